/**
 * Reads cells back from a window.
 * @module
 */

import { Cell, RIGHT_HALF, withPair } from "../../../ffi/curses/cell.ts";
import { encodeText } from "../../../ffi/system/locale.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";

const cell = new Cell();

/** Attributes and a pair as one number. A pair above 255 does not fit, and is left out. */
export function packRendition({ attrs, pair }: { attrs: number; pair: number }): number {
  return withPair(attrs, pair > 255 ? 0 : pair);
}

/** A cell as a chtype. Its character is the locale's byte for it, or its Latin-1 code, or else 0. */
export function chtypeOf(source: Cell): number {
  const { code } = source;
  const bytes = code < 0x80 ? null : encodeText(String.fromCodePoint(code));
  if (bytes?.length === 1) return packRendition(source) | bytes[0];
  return packRendition(source) | (code <= 0xff ? code : 0);
}

/** The cell at the cursor. The next call into this module overwrites the result. */
export function cellAtCursor(memory: WindowMemory): Cell {
  return memory.read(memory.y, memory.x, cell);
}

export function backgroundOf(memory: WindowMemory): Cell {
  return memory.readBackground(cell);
}

/**
 * Converts up to `limit` characters, from `(y, x)` to the end of the row. A wide character counts as
 * one.
 */
export function readRow<T>(
  memory: WindowMemory,
  y: number,
  x: number,
  limit: number,
  convert: (cell: Cell) => T,
): T[] {
  const characters: T[] = [];
  for (; x < memory.cols && characters.length < limit; x++) {
    if (memory.partAt(y, x) !== RIGHT_HALF) characters.push(convert(memory.read(y, x, cell)));
  }
  return characters;
}

/** Up to `limit` characters, from the cursor to the end of its row. */
export function textAtCursor(memory: WindowMemory, limit: number): string {
  return readRow(memory, memory.y, memory.x, limit, (cell) => cell.text).join("");
}
