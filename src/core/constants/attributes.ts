/**
 * Attributes and colour numbers. Bit sets are signed 32-bit, as JavaScript's bit operators give them.
 * @module
 */

/** No attributes. */
export const A_NORMAL = 0;
/** The terminal's most visible highlight. */
export const A_STANDOUT = 0x10000;
/** Underlined. */
export const A_UNDERLINE = 0x20000;
/** Foreground and background swapped. */
export const A_REVERSE = 0x40000;
/** Blinking. */
export const A_BLINK = 0x80000;
/** Half bright. */
export const A_DIM = 0x100000;
/** Bold, or extra bright. */
export const A_BOLD = 0x200000;
/** Drawn from the line-drawing character set. */
export const A_ALTCHARSET = 0x400000;
/** Invisible. */
export const A_INVIS = 0x800000;
/** Protected from erasure by the terminal. */
export const A_PROTECT = 0x1000000;
/** Horizontal highlight. */
export const A_HORIZONTAL = 0x2000000;
/** Left highlight. */
export const A_LEFT = 0x4000000;
/** Low highlight. */
export const A_LOW = 0x8000000;
/** Right highlight. */
export const A_RIGHT = 0x10000000;
/** Top highlight. */
export const A_TOP = 0x20000000;
/** Vertical highlight. */
export const A_VERTICAL = 0x40000000;
/** Italic. */
export const A_ITALIC: number = 1 << 31;

/** Mask for the attributes and colour pair of a chtype. */
export const A_ATTRIBUTES: number = ~0xff;
/** Mask for the character of a chtype. */
export const A_CHARTEXT = 0xff;
/** Mask for the colour pair of a chtype. */
export const A_COLOR = 0xff00;

/** {@linkcode A_NORMAL}, under the name that goes with `attr_set`. */
export const WA_NORMAL: number = A_NORMAL;
/** {@linkcode A_STANDOUT}, under the name that goes with `attr_set`. */
export const WA_STANDOUT: number = A_STANDOUT;
/** {@linkcode A_UNDERLINE}, under the name that goes with `attr_set`. */
export const WA_UNDERLINE: number = A_UNDERLINE;
/** {@linkcode A_REVERSE}, under the name that goes with `attr_set`. */
export const WA_REVERSE: number = A_REVERSE;
/** {@linkcode A_BLINK}, under the name that goes with `attr_set`. */
export const WA_BLINK: number = A_BLINK;
/** {@linkcode A_DIM}, under the name that goes with `attr_set`. */
export const WA_DIM: number = A_DIM;
/** {@linkcode A_BOLD}, under the name that goes with `attr_set`. */
export const WA_BOLD: number = A_BOLD;
/** {@linkcode A_ALTCHARSET}, under the name that goes with `attr_set`. */
export const WA_ALTCHARSET: number = A_ALTCHARSET;
/** {@linkcode A_INVIS}, under the name that goes with `attr_set`. */
export const WA_INVIS: number = A_INVIS;
/** {@linkcode A_PROTECT}, under the name that goes with `attr_set`. */
export const WA_PROTECT: number = A_PROTECT;
/** {@linkcode A_HORIZONTAL}, under the name that goes with `attr_set`. */
export const WA_HORIZONTAL: number = A_HORIZONTAL;
/** {@linkcode A_LEFT}, under the name that goes with `attr_set`. */
export const WA_LEFT: number = A_LEFT;
/** {@linkcode A_LOW}, under the name that goes with `attr_set`. */
export const WA_LOW: number = A_LOW;
/** {@linkcode A_RIGHT}, under the name that goes with `attr_set`. */
export const WA_RIGHT: number = A_RIGHT;
/** {@linkcode A_TOP}, under the name that goes with `attr_set`. */
export const WA_TOP: number = A_TOP;
/** {@linkcode A_VERTICAL}, under the name that goes with `attr_set`. */
export const WA_VERTICAL: number = A_VERTICAL;
/** {@linkcode A_ITALIC}, under the name that goes with `attr_set`. */
export const WA_ITALIC: number = A_ITALIC;
/** {@linkcode A_ATTRIBUTES}, under the name that goes with `attr_set`. */
export const WA_ATTRIBUTES: number = A_ATTRIBUTES;

/** The colour number of black. */
export const COLOR_BLACK = 0;
/** The colour number of red. */
export const COLOR_RED = 1;
/** The colour number of green. */
export const COLOR_GREEN = 2;
/** The colour number of yellow. */
export const COLOR_YELLOW = 3;
/** The colour number of blue. */
export const COLOR_BLUE = 4;
/** The colour number of magenta. */
export const COLOR_MAGENTA = 5;
/** The colour number of cyan. */
export const COLOR_CYAN = 6;
/** The colour number of white. */
export const COLOR_WHITE = 7;

/** What `getch` returns when there is no input. */
export const ERR: number = -1;
/** What `napms` returns. */
export const OK = 0;
