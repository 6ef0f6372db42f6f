/**
 * Line-drawing characters as cells. In a locale that lacks one, the nearest `ACS_` character is drawn.
 * @module
 */

import { type complexchar, glyph } from "../draw/complexchar.ts";

/** Upper left corner. */
export const WACS_ULCORNER: complexchar = glyph("┌");
/** Lower left corner. */
export const WACS_LLCORNER: complexchar = glyph("└");
/** Upper right corner. */
export const WACS_URCORNER: complexchar = glyph("┐");
/** Lower right corner. */
export const WACS_LRCORNER: complexchar = glyph("┘");
/** Tee pointing right. */
export const WACS_LTEE: complexchar = glyph("├");
/** Tee pointing left. */
export const WACS_RTEE: complexchar = glyph("┤");
/** Tee pointing up. */
export const WACS_BTEE: complexchar = glyph("┴");
/** Tee pointing down. */
export const WACS_TTEE: complexchar = glyph("┬");
/** Horizontal line. */
export const WACS_HLINE: complexchar = glyph("─");
/** Vertical line. */
export const WACS_VLINE: complexchar = glyph("│");
/** Crossing lines. */
export const WACS_PLUS: complexchar = glyph("┼");
/** Scan line 1. */
export const WACS_S1: complexchar = glyph("⎺");
/** Scan line 3. */
export const WACS_S3: complexchar = glyph("⎻");
/** Scan line 7. */
export const WACS_S7: complexchar = glyph("⎼");
/** Scan line 9. */
export const WACS_S9: complexchar = glyph("⎽");
/** Diamond. */
export const WACS_DIAMOND: complexchar = glyph("◆");
/** Stipple. */
export const WACS_CKBOARD: complexchar = glyph("▒");
/** Degree sign. */
export const WACS_DEGREE: complexchar = glyph("°");
/** Plus or minus. */
export const WACS_PLMINUS: complexchar = glyph("±");
/** Bullet. */
export const WACS_BULLET: complexchar = glyph("·");
/** Left arrow. */
export const WACS_LARROW: complexchar = glyph("←");
/** Right arrow. */
export const WACS_RARROW: complexchar = glyph("→");
/** Down arrow. */
export const WACS_DARROW: complexchar = glyph("↓");
/** Up arrow. */
export const WACS_UARROW: complexchar = glyph("↑");
/** Board of squares. */
export const WACS_BOARD: complexchar = glyph("▒");
/** Lantern. */
export const WACS_LANTERN: complexchar = glyph("☃");
/** Solid block. */
export const WACS_BLOCK: complexchar = glyph("▮");
/** Less than or equal. */
export const WACS_LEQUAL: complexchar = glyph("≤");
/** Greater than or equal. */
export const WACS_GEQUAL: complexchar = glyph("≥");
/** Pi. */
export const WACS_PI: complexchar = glyph("π");
/** Not equal. */
export const WACS_NEQUAL: complexchar = glyph("≠");
/** Pound sign. */
export const WACS_STERLING: complexchar = glyph("£");

/** Upper left corner, thick. */
export const WACS_T_ULCORNER: complexchar = glyph("┏");
/** Lower left corner, thick. */
export const WACS_T_LLCORNER: complexchar = glyph("┗");
/** Upper right corner, thick. */
export const WACS_T_URCORNER: complexchar = glyph("┓");
/** Lower right corner, thick. */
export const WACS_T_LRCORNER: complexchar = glyph("┛");
/** Tee pointing right, thick. */
export const WACS_T_LTEE: complexchar = glyph("┣");
/** Tee pointing left, thick. */
export const WACS_T_RTEE: complexchar = glyph("┫");
/** Tee pointing up, thick. */
export const WACS_T_BTEE: complexchar = glyph("┻");
/** Tee pointing down, thick. */
export const WACS_T_TTEE: complexchar = glyph("┳");
/** Horizontal line, thick. */
export const WACS_T_HLINE: complexchar = glyph("━");
/** Vertical line, thick. */
export const WACS_T_VLINE: complexchar = glyph("┃");
/** Crossing lines, thick. */
export const WACS_T_PLUS: complexchar = glyph("╋");

/** Upper left corner, double. */
export const WACS_D_ULCORNER: complexchar = glyph("╔");
/** Lower left corner, double. */
export const WACS_D_LLCORNER: complexchar = glyph("╚");
/** Upper right corner, double. */
export const WACS_D_URCORNER: complexchar = glyph("╗");
/** Lower right corner, double. */
export const WACS_D_LRCORNER: complexchar = glyph("╝");
/** Tee pointing right, double. */
export const WACS_D_LTEE: complexchar = glyph("╠");
/** Tee pointing left, double. */
export const WACS_D_RTEE: complexchar = glyph("╣");
/** Tee pointing up, double. */
export const WACS_D_BTEE: complexchar = glyph("╩");
/** Tee pointing down, double. */
export const WACS_D_TTEE: complexchar = glyph("╦");
/** Horizontal line, double. */
export const WACS_D_HLINE: complexchar = glyph("═");
/** Vertical line, double. */
export const WACS_D_VLINE: complexchar = glyph("║");
/** Crossing lines, double. */
export const WACS_D_PLUS: complexchar = glyph("╬");

/** Another name for {@linkcode WACS_ULCORNER}. */
export const WACS_BSSB: complexchar = WACS_ULCORNER;
/** Another name for {@linkcode WACS_LLCORNER}. */
export const WACS_SSBB: complexchar = WACS_LLCORNER;
/** Another name for {@linkcode WACS_URCORNER}. */
export const WACS_BBSS: complexchar = WACS_URCORNER;
/** Another name for {@linkcode WACS_LRCORNER}. */
export const WACS_SBBS: complexchar = WACS_LRCORNER;
/** Another name for {@linkcode WACS_RTEE}. */
export const WACS_SBSS: complexchar = WACS_RTEE;
/** Another name for {@linkcode WACS_LTEE}. */
export const WACS_SSSB: complexchar = WACS_LTEE;
/** Another name for {@linkcode WACS_BTEE}. */
export const WACS_SSBS: complexchar = WACS_BTEE;
/** Another name for {@linkcode WACS_TTEE}. */
export const WACS_BSSS: complexchar = WACS_TTEE;
/** Another name for {@linkcode WACS_HLINE}. */
export const WACS_BSBS: complexchar = WACS_HLINE;
/** Another name for {@linkcode WACS_VLINE}. */
export const WACS_SBSB: complexchar = WACS_VLINE;
/** Another name for {@linkcode WACS_PLUS}. */
export const WACS_SSSS: complexchar = WACS_PLUS;
/** Another name for {@linkcode WACS_T_ULCORNER}. */
export const WACS_BTTB: complexchar = WACS_T_ULCORNER;
/** Another name for {@linkcode WACS_T_LLCORNER}. */
export const WACS_TTBB: complexchar = WACS_T_LLCORNER;
/** Another name for {@linkcode WACS_T_URCORNER}. */
export const WACS_BBTT: complexchar = WACS_T_URCORNER;
/** Another name for {@linkcode WACS_T_LRCORNER}. */
export const WACS_TBBT: complexchar = WACS_T_LRCORNER;
/** Another name for {@linkcode WACS_T_RTEE}. */
export const WACS_TBTT: complexchar = WACS_T_RTEE;
/** Another name for {@linkcode WACS_T_LTEE}. */
export const WACS_TTTB: complexchar = WACS_T_LTEE;
/** Another name for {@linkcode WACS_T_BTEE}. */
export const WACS_TTBT: complexchar = WACS_T_BTEE;
/** Another name for {@linkcode WACS_T_TTEE}. */
export const WACS_BTTT: complexchar = WACS_T_TTEE;
/** Another name for {@linkcode WACS_T_HLINE}. */
export const WACS_BTBT: complexchar = WACS_T_HLINE;
/** Another name for {@linkcode WACS_T_VLINE}. */
export const WACS_TBTB: complexchar = WACS_T_VLINE;
/** Another name for {@linkcode WACS_T_PLUS}. */
export const WACS_TTTT: complexchar = WACS_T_PLUS;
/** Another name for {@linkcode WACS_D_ULCORNER}. */
export const WACS_BDDB: complexchar = WACS_D_ULCORNER;
/** Another name for {@linkcode WACS_D_LLCORNER}. */
export const WACS_DDBB: complexchar = WACS_D_LLCORNER;
/** Another name for {@linkcode WACS_D_URCORNER}. */
export const WACS_BBDD: complexchar = WACS_D_URCORNER;
/** Another name for {@linkcode WACS_D_LRCORNER}. */
export const WACS_DBBD: complexchar = WACS_D_LRCORNER;
/** Another name for {@linkcode WACS_D_RTEE}. */
export const WACS_DBDD: complexchar = WACS_D_RTEE;
/** Another name for {@linkcode WACS_D_LTEE}. */
export const WACS_DDDB: complexchar = WACS_D_LTEE;
/** Another name for {@linkcode WACS_D_BTEE}. */
export const WACS_DDBD: complexchar = WACS_D_BTEE;
/** Another name for {@linkcode WACS_D_TTEE}. */
export const WACS_BDDD: complexchar = WACS_D_TTEE;
/** Another name for {@linkcode WACS_D_HLINE}. */
export const WACS_BDBD: complexchar = WACS_D_HLINE;
/** Another name for {@linkcode WACS_D_VLINE}. */
export const WACS_DBDB: complexchar = WACS_D_VLINE;
/** Another name for {@linkcode WACS_D_PLUS}. */
export const WACS_DDDD: complexchar = WACS_D_PLUS;
