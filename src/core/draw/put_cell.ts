/**
 * Stores single cells anywhere in a window, and keeps wide characters whole.
 *
 * A wide character takes two cells, its left half and its right half. A "rendered" cell is one that
 * `WindowMemory.render` has combined with the window's attributes, colour pair and background.
 * @module
 */

import { Cell, LEFT_HALF, RIGHT_HALF, WHOLE } from "../../../ffi/curses/cell.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { A_ALTCHARSET, A_CHARTEXT } from "../constants/attributes.ts";
import type { Surface } from "../state/surface.ts";

const base = new Cell();

/** How many columns a cell's character covers: 1 or 2. */
export function spanOf(cell: Cell): number {
  return codeWidth(cell.code) === 2 ? 2 : 1;
}

/** If column `x` holds the right half of a wide character, blanks both halves. */
export function splitAt(memory: WindowMemory, y: number, x: number): void {
  if (x >= memory.cols || memory.partAt(y, x) !== RIGHT_HALF) return;
  if (memory.partAt(y, x - 1) === LEFT_HALF) memory.blank(y, x - 1);
  memory.blank(y, x);
}

/** Stores a rendered cell without moving the cursor. Returns its width, or 0 if it does not fit. */
export function putCell(memory: WindowMemory, y: number, x: number, cell: Cell): number {
  const span = spanOf(cell);
  if (x < 0 || x + span > memory.cols) return 0;
  splitAt(memory, y, x);
  splitAt(memory, y, x + span);
  memory.write(y, x, cell, span === 2 ? LEFT_HALF : WHOLE);
  if (span === 2) memory.write(y, x + 1, cell, RIGHT_HALF);
  memory.touch(y, x, x + span - 1);
  return span;
}

/** Adds a combining mark to the character that starts at `(y, x)`. False if its cell is full. */
export function addMarkAt(memory: WindowMemory, y: number, x: number, mark: number): boolean {
  return memory.read(y, x, base).addMark(mark) && putCell(memory, y, x, base) > 0;
}

/** The column at which the character that covers column `x` starts. */
export function startOfCharacter(memory: WindowMemory, y: number, x: number): number {
  return memory.partAt(y, x) === RIGHT_HALF && memory.partAt(y, x - 1) === LEFT_HALF ? x - 1 : x;
}

/**
 * Blanks the first cell of row `y` if it is the right half of a wide character that has no left half.
 * In a subwindow, the left half may be just outside, in an ancestor. The cell is then left alone.
 */
export function dropStrayHalf(surface: Surface, y: number): void {
  if (surface.memory.partAt(y, 0) !== RIGHT_HALF) return;
  let root = surface, rootY = y, rootX = 0;
  while (root.parent) {
    rootY += root.memory.parentY;
    rootX += root.memory.parentX;
    root = root.parent;
  }
  if (root.memory.partAt(rootY, rootX - 1) !== LEFT_HALF) surface.memory.blank(y, 0);
}

const lineCell = new Cell();

/** Stores one of the `ACS_` characters, if the position is in the window. */
export function putLineCharacter(
  memory: WindowMemory,
  y: number,
  x: number,
  character: number,
  attrs: number,
  pair: number,
): void {
  if (y < 0 || y >= memory.lines) return;
  putCell(
    memory,
    y,
    x,
    memory.render(lineCell.set(character & A_CHARTEXT, A_ALTCHARSET, 0), attrs, pair),
  );
}
