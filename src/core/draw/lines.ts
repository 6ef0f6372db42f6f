/**
 * Draws lines and borders. ncurses' own functions store a wide character in a single cell, which
 * garbles the row.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import {
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "../constants/acs.ts";
import { A_ALTCHARSET, A_CHARTEXT } from "../constants/attributes.ts";
import type { Surface } from "../state/surface.ts";
import { characterArgument } from "./characters.ts";
import { goTo, type Place } from "./place.ts";
import { putCell, spanOf } from "./put_cell.ts";

/** The default for each of `border`'s arguments. */
const BORDER_DEFAULTS = [
  ACS_VLINE,
  ACS_VLINE,
  ACS_HLINE,
  ACS_HLINE,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_LLCORNER,
  ACS_LRCORNER,
];
/** A reusable cell for each of `border`'s arguments, so that drawing allocates nothing. */
const cells = BORDER_DEFAULTS.map(() => new Cell());
const [leftSide, rightSide, topSide, bottomSide, topLeft, topRight, bottomLeft, bottomRight] =
  cells;

/** Fills and renders `cell` from a character argument. 0 means the `ACS_` character `fallback`. */
function lineCell(
  name: string,
  surface: Surface,
  value: unknown,
  attr: unknown,
  fallback: number,
  cell: Cell,
): Cell {
  characterArgument(name, surface, value, attr, cell);
  if (cell.code === 0) cell.set(fallback & A_CHARTEXT, cell.attrs | A_ALTCHARSET, cell.pair);
  else if (codeWidth(cell.code) === 0) cell.prependSpace();
  return surface.memory.render(cell, surface.memory.attrs, surface.memory.pair);
}

/** `hline` and `vline`: draws up to `count` copies of a character. */
export function drawLine(
  name: "hline" | "vline",
  surface: Surface,
  place: Place,
  value: unknown,
  count: number,
  attr?: unknown,
): void {
  const { memory } = surface, horizontal = name === "hline";
  const cell = lineCell(name, surface, value, attr, horizontal ? ACS_HLINE : ACS_VLINE, cells[0]);
  goTo(name, memory, place);
  for (let row = memory.y, column = memory.x; count > 0 && row < memory.lines; count--) {
    const span = putCell(memory, row, column, cell);
    if (span === 0) break;
    if (horizontal) column += span;
    else row++;
  }
}

/** Draws the top or bottom row of a border. */
function drawBorderRow(memory: WindowMemory, y: number, left: Cell, fill: Cell, right: Cell): void {
  const last = memory.cols - 1;
  for (let x = spanOf(left); x < last; x += spanOf(fill)) putCell(memory, y, x, fill);
  drawRowEnds(memory, y, left, right);
}

function drawRowEnds(memory: WindowMemory, y: number, left: Cell, right: Cell): void {
  putCell(memory, y, 0, left);
  putCell(memory, y, memory.cols - spanOf(right), right);
}

/** `border` and `box`. `sides` has `border`'s arguments in order. Any of them may be missing. */
export function drawBorder(name: string, surface: Surface, sides: ArrayLike<unknown>): void {
  for (let i = 0; i < cells.length; i++) {
    const side = sides[i] === undefined ? 0 : sides[i];
    lineCell(name, surface, side, undefined, BORDER_DEFAULTS[i], cells[i]);
  }
  const { memory } = surface;
  const lastLine = memory.lines - 1;
  // A window of one line shows only the bottom row.
  if (lastLine > 0) drawBorderRow(memory, 0, topLeft, topSide, topRight);
  for (let y = 1; y < lastLine; y++) drawRowEnds(memory, y, leftSide, rightSide);
  drawBorderRow(memory, lastLine, bottomLeft, bottomSide, bottomRight);
}
