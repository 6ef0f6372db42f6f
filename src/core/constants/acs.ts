/**
 * Line-drawing characters as chtypes. ncurses picks the glyph when it updates the terminal, so they
 * are the same on every screen, and can be used before there is one.
 * @module
 */

/** Upper left corner: ┌ */
export const ACS_ULCORNER = 0x40006c;
/** Lower left corner: └ */
export const ACS_LLCORNER = 0x40006d;
/** Upper right corner: ┐ */
export const ACS_URCORNER = 0x40006b;
/** Lower right corner: ┘ */
export const ACS_LRCORNER = 0x40006a;
/** Tee pointing right: ├ */
export const ACS_LTEE = 0x400074;
/** Tee pointing left: ┤ */
export const ACS_RTEE = 0x400075;
/** Tee pointing up: ┴ */
export const ACS_BTEE = 0x400076;
/** Tee pointing down: ┬ */
export const ACS_TTEE = 0x400077;
/** Horizontal line: ─ */
export const ACS_HLINE = 0x400071;
/** Vertical line: │ */
export const ACS_VLINE = 0x400078;
/** Crossing lines: ┼ */
export const ACS_PLUS = 0x40006e;
/** Scan line 1: ⎺ */
export const ACS_S1 = 0x40006f;
/** Scan line 3: ⎻ */
export const ACS_S3 = 0x400070;
/** Scan line 7: ⎼ */
export const ACS_S7 = 0x400072;
/** Scan line 9: ⎽ */
export const ACS_S9 = 0x400073;
/** Diamond: ◆ */
export const ACS_DIAMOND = 0x400060;
/** Stipple: ▒ */
export const ACS_CKBOARD = 0x400061;
/** Degree sign: ° */
export const ACS_DEGREE = 0x400066;
/** Plus or minus: ± */
export const ACS_PLMINUS = 0x400067;
/** Bullet: · */
export const ACS_BULLET = 0x40007e;
/** Left arrow: ← */
export const ACS_LARROW = 0x40002c;
/** Right arrow: → */
export const ACS_RARROW = 0x40002b;
/** Down arrow: ↓ */
export const ACS_DARROW = 0x40002e;
/** Up arrow: ↑ */
export const ACS_UARROW = 0x40002d;
/** Board of squares: ▒ */
export const ACS_BOARD = 0x400068;
/** Lantern: ☃ */
export const ACS_LANTERN = 0x400069;
/** Solid block: ▮ */
export const ACS_BLOCK = 0x400030;
/** Less than or equal: ≤ */
export const ACS_LEQUAL = 0x400079;
/** Greater than or equal: ≥ */
export const ACS_GEQUAL = 0x40007a;
/** Pi: π */
export const ACS_PI = 0x40007b;
/** Not equal: ≠ */
export const ACS_NEQUAL = 0x40007c;
/** Pound sign: £ */
export const ACS_STERLING = 0x40007d;

/** Another name for {@linkcode ACS_ULCORNER}. */
export const ACS_BSSB: number = ACS_ULCORNER;
/** Another name for {@linkcode ACS_LLCORNER}. */
export const ACS_SSBB: number = ACS_LLCORNER;
/** Another name for {@linkcode ACS_URCORNER}. */
export const ACS_BBSS: number = ACS_URCORNER;
/** Another name for {@linkcode ACS_LRCORNER}. */
export const ACS_SBBS: number = ACS_LRCORNER;
/** Another name for {@linkcode ACS_RTEE}. */
export const ACS_SBSS: number = ACS_RTEE;
/** Another name for {@linkcode ACS_LTEE}. */
export const ACS_SSSB: number = ACS_LTEE;
/** Another name for {@linkcode ACS_BTEE}. */
export const ACS_SSBS: number = ACS_BTEE;
/** Another name for {@linkcode ACS_TTEE}. */
export const ACS_BSSS: number = ACS_TTEE;
/** Another name for {@linkcode ACS_HLINE}. */
export const ACS_BSBS: number = ACS_HLINE;
/** Another name for {@linkcode ACS_VLINE}. */
export const ACS_SBSB: number = ACS_VLINE;
/** Another name for {@linkcode ACS_PLUS}. */
export const ACS_SSSS: number = ACS_PLUS;
