/**
 * Lines and borders. ncurses' own put a wide character in single cells, and garble the row.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { codeWidth } from "../../ffi/system/locale.ts";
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
const cells = BORDER_DEFAULTS.map(() => new Cell());

/** A rendered cell for a line. Character 0 stands for the `ACS_` character `fallback`. */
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

/** Draws up to `count` copies of a character. */
export function drawLine(
  name: "hline" | "vline",
  surface: Surface,
  place: Place,
  value: unknown,
  count: number,
  attr?: unknown,
): void {
  const { memory } = surface, across = name === "hline";
  const cell = lineCell(name, surface, value, attr, across ? ACS_HLINE : ACS_VLINE, cells[0]);
  goTo(name, memory, place);
  for (let row = memory.y, column = memory.x; count > 0 && row < memory.lines; count--) {
    const span = putCell(memory, row, column, cell);
    if (span === 0) break;
    if (across) column += span;
    else row++;
  }
}

/** Takes `border`'s characters in its order. Any of them may be missing. */
export function drawBorder(name: string, surface: Surface, sides: ArrayLike<unknown>): void {
  const { memory } = surface, { lines, cols } = memory;
  for (let i = 0; i < cells.length; i++) {
    lineCell(
      name,
      surface,
      sides[i] === undefined ? 0 : sides[i],
      undefined,
      BORDER_DEFAULTS[i],
      cells[i],
    );
  }
  for (let y = 0; y < lines; y++) {
    const edge = y === lines - 1 ? 1 : y === 0 ? 0 : -1;
    const left = cells[edge < 0 ? 0 : 4 + 2 * edge], right = cells[edge < 0 ? 1 : 5 + 2 * edge];
    if (edge >= 0) {
      const fill = cells[2 + edge];
      for (let x = spanOf(left); x < cols - 1; x += spanOf(fill)) putCell(memory, y, x, fill);
    }
    putCell(memory, y, 0, left);
    putCell(memory, y, cols - spanOf(right), right);
  }
}
