/**
 * Draws a widget on its window.
 * @module
 */

import { type Attribute, attributeBits, attributePair } from "../draw/attribute.ts";
import { A_NORMAL } from "../constants/attributes.ts";
import { readAnsi } from "../text/ansi.ts";
import { defaultEllipsis } from "../text/width.ts";
import { drawField } from "../draw/draw_text.ts";
import type { Size } from "../state/screen_size.ts";
import type { Surface } from "../state/surface.ts";

/** The narrowest window that can spare a column for the scroll arrows. */
const MIN_COLS_FOR_ARROWS = 8;

/** A rectangle in a window, or on the screen. */
export interface Area extends Size {
  top: number;
  left: number;
}

/** A live window, for the length of one drawing. Nothing throws for position or content. */
export class Canvas {
  readonly lines: number;
  readonly cols: number;
  readonly #surface: Surface;
  readonly #top: number;
  readonly #left: number;

  /** With an `area`, it is that part of the window. */
  constructor(surface: Surface, area?: Area) {
    this.#surface = surface;
    this.#top = area?.top ?? 0;
    this.#left = area?.left ?? 0;
    this.lines = (area ?? surface.memory).lines;
    this.cols = (area ?? surface.memory).cols;
  }

  /** Fills `width` columns with text. The styles add to the window's own; the last colour wins. */
  text(y: number, x: number, width: number, text: string, ...styles: Attribute[]): void {
    if (y < 0 || y >= this.lines) return;
    const surface = this.#surface;
    let { attrs, pair } = surface.memory;
    for (const style of styles) {
      attrs |= attributeBits("draw", style);
      pair = attributePair(surface.screen, style) || pair;
    }
    const room = Math.min(width, this.cols - x), ellipsis = room < 2 ? "" : defaultEllipsis();
    drawField(surface, this.#top + y, this.#left + x, text, attrs, pair, room, "left", ellipsis);
  }

  /** Fills a line with a command's output, in its own colours. */
  ansi(y: number, output: string): void {
    const { text, pens } = readAnsi(output), { attrs, pair } = this.#surface.memory;
    drawField(
      this.#surface,
      this.#top + y,
      this.#left,
      text,
      attrs,
      pair,
      this.cols,
      "left",
      "",
      true,
      pens,
    );
  }

  clear(): void {
    for (let y = 0; y < this.lines; y++) this.text(y, 0, this.cols, "", A_NORMAL);
  }

  moveCursor(y: number, x: number): void {
    this.#surface.memory.move(this.#top + y, this.#left + Math.min(x, this.cols - 1));
  }

  /**
   * Draws an arrow at each end of a list where there is more to see. The list starts on line `y`,
   * and shows `shown` of its `total` rows, beginning with row `top`.
   */
  scrollArrows(y: number, top: number, shown: number, total: number): void {
    if (this.cols < MIN_COLS_FOR_ARROWS) return;
    if (top > 0) this.text(y, this.cols - 1, 1, "↑");
    if (top + shown < total) this.text(y + shown - 1, this.cols - 1, 1, "↓");
  }
}

/** The columns that a list of `total` rows has beside its scroll arrows. */
export function listWidth(cols: number, shown: number, total: number): number {
  return total > shown && cols >= MIN_COLS_FOR_ARROWS ? cols - 1 : cols;
}

/**
 * The first row to show after scrolling from `top` as little as brings `row` into view. The list is
 * never scrolled past its end.
 */
export function scrolledTo(row: number, top: number, shown: number, total: number): number {
  return Math.max(0, row - shown + 1, Math.min(top, row, total - shown));
}
