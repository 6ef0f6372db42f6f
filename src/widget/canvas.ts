/**
 * Draws a menu or form on its window.
 * @module
 */

import { type Attribute, attributeBits, attributePair } from "../draw/attribute.ts";
import { A_NORMAL } from "../constants/attributes.ts";
import { defaultEllipsis } from "../text/width.ts";
import { drawField } from "../draw/draw_text.ts";
import type { Surface } from "../state/surface.ts";

/** The narrowest window that can spare a column for the scroll marks. */
const MIN_COLS_FOR_MARKS = 8;

/** A live window, for the length of one drawing. Nothing throws for position or content. */
export class Canvas {
  readonly lines: number;
  readonly cols: number;
  readonly #surface: Surface;

  constructor(surface: Surface) {
    this.#surface = surface;
    this.lines = surface.memory.lines;
    this.cols = surface.memory.cols;
  }

  /** Fills `width` columns with text. The styles add to the window's own; the last colour wins. */
  text(y: number, x: number, width: number, text: string, ...styles: Attribute[]): void {
    const surface = this.#surface;
    let { attrs, pair } = surface.memory;
    for (const style of styles) {
      attrs |= attributeBits("draw", style);
      pair = attributePair(surface.terminal, style) || pair;
    }
    const ellipsis = width < 2 ? "" : defaultEllipsis();
    drawField(surface, y, x, text, attrs, pair, width, "left", ellipsis);
  }

  clear(): void {
    for (let y = 0; y < this.lines; y++) this.text(y, 0, this.cols, "", A_NORMAL);
  }

  moveCursor(y: number, x: number): void {
    this.#surface.memory.move(y, Math.min(x, this.cols - 1));
  }

  /** Marks the ends of a list at which there is more to see. */
  scrollMarks(top: number, shown: number, total: number): void {
    if (this.cols < MIN_COLS_FOR_MARKS) return;
    if (top > 0) this.text(0, this.cols - 1, 1, "↑");
    if (top + shown < total) this.text(shown - 1, this.cols - 1, 1, "↓");
  }
}

/** The columns that a list of `total` rows has beside its scroll marks. */
export function listWidth(cols: number, shown: number, total: number): number {
  return total > shown && cols >= MIN_COLS_FOR_MARKS ? cols - 1 : cols;
}

/** The first row to show, as near `top` as can be, so that `row` is in view and no room is wasted. */
export function scrolledTo(row: number, top: number, shown: number, total: number): number {
  return Math.max(0, row - shown + 1, Math.min(top, row, total - shown));
}
