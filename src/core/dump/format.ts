/**
 * The names in ncurses' text dump of a window, which scr_dump(5) describes.
 * @module
 */

import type { WindowOption } from "../../../ffi/curses/window_struct.ts";
import * as A from "../constants/attributes.ts";

/** Four bytes, as the code units of a string. The library's version follows on the same line. */
export const MAGIC = "\x88\x88\x88\x88";

export const ATTRIBUTES: ReadonlyMap<string, number> = new Map(Object.entries({
  STANDOUT: A.A_STANDOUT,
  UNDERLINE: A.A_UNDERLINE,
  REVERSE: A.A_REVERSE,
  BLINK: A.A_BLINK,
  DIM: A.A_DIM,
  BOLD: A.A_BOLD,
  ALTCHARSET: A.A_ALTCHARSET,
  INVIS: A.A_INVIS,
  PROTECT: A.A_PROTECT,
  HORIZONTAL: A.A_HORIZONTAL,
  LEFT: A.A_LEFT,
  LOW: A.A_LOW,
  RIGHT: A.A_RIGHT,
  TOP: A.A_TOP,
  VERTICAL: A.A_VERTICAL,
  ITALIC: A.A_ITALIC,
}));

export const OPTIONS: readonly WindowOption[] = [
  "_notimeout",
  "_clear",
  "_leaveok",
  "_scroll",
  "_idlok",
  "_idcok",
  "_use_keypad",
];

/** In the order of a pad's refresh. */
export const PAD_FIELDS: readonly string[] = ["y", "x", "top", "left", "bottom", "right"].map((
  name,
) => `_pad._pad_${name}`);

export interface Rendition {
  attrs: number;
  pair: number;
}

export const PLAIN: Rendition = { attrs: 0, pair: 0 };
