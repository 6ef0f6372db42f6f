/**
 * The list in a field: a checklist's items, a choice's matches, or what could complete some text. It has
 * a highlight, and scrolls to keep that in view.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";

/** The most rows that show under a line of text. */
export const MAX_ROWS_UNDER_TEXT = 5;

export class PickList {
  /** The highlighted row, or -1. */
  current: number;
  readonly #length: number;
  readonly #first: number;
  #top = 0;
  /** The size that the rows had when they were last drawn, without the arrows. */
  #lines = 1;
  #cols = Infinity;

  /** The highlight starts at `first`, and goes no higher. -1 is the text above the list. */
  constructor(length: number, first: -1 | 0) {
    this.#length = length;
    this.current = this.#first = Math.min(first, length - 1);
  }

  /** How far a key or the wheel moves the highlight down; 0 if it does not. */
  distanceOf(key: string): number {
    const page = this.#lines;
    return { ArrowUp: -1, wheelUp: -1, ArrowDown: 1, wheelDown: 1, PageUp: -page, PageDown: page }[
      key
    ] ?? 0;
  }

  /** False if the highlight stays where it was. */
  move(key: string): boolean {
    const from = this.current;
    this.current = Math.max(this.#first, Math.min(from + this.distanceOf(key), this.#length - 1));
    return this.current !== from;
  }

  /** Highlights the row under a click. False if that is on the arrows, which move by a page. */
  click(y: number, x: number): boolean {
    if (x < this.#cols) this.current = Math.min(this.#top + y, this.#length - 1);
    else this.move(y < this.#lines >> 1 ? "PageUp" : "PageDown");
    return x < this.#cols;
  }

  /** Draws the rows from line `y` to the bottom, and returns the line of the highlight. */
  draw(canvas: Canvas, y: number, textOf: (row: number) => string, highlight: Attribute): number {
    const lines = Math.min(canvas.lines - y, this.#length);
    if (lines === 0) return y;
    this.#lines = lines;
    this.#cols = listWidth(canvas.cols, lines, this.#length);
    this.#top = scrolledTo(Math.max(this.current, 0), this.#top, lines, this.#length);
    for (let row = this.#top; row < this.#top + lines; row++) {
      const style = row === this.current ? highlight : A_NORMAL;
      canvas.text(y + row - this.#top, 0, this.#cols, textOf(row), style);
    }
    canvas.scrollArrows(y, this.#top, lines, this.#length);
    return y + this.current - this.#top;
  }
}
