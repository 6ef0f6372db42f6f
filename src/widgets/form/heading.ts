/**
 * What stands above a form's fields: the page's text, which may scroll, and the page's number.
 * @module
 */

import { A_BOLD } from "../../core/constants/attributes.ts";
import { breakLines } from "../../core/text/wrap.ts";
import type { Canvas } from "../host/canvas.ts";
import { ACCENT } from "../parts/accent.ts";
import { drawHint } from "../parts/hints.ts";
import type { Page, Pages } from "./pages.ts";

/** Between the text and the number. */
const GAP = 2;

function wrapped(text: string, cols: number): string[] {
  const lines: string[] = [];
  if (text === "") return lines;
  breakLines(
    { text, pens: [] },
    Math.max(1, cols),
    false,
    (start, end) => lines.push(text.slice(start, end)),
  );
  return lines;
}

export class Heading {
  readonly #pages: Pages;
  /** As much of the page's text as fits, and a blank line. */
  #shown: string[] = [];
  /** For the page whose text does not fit: the first line in view, and the most that this can be. */
  #scroll: { page: Page; top: number; most: number } | null = null;

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  /** How many lines it has, at the last size. */
  get lines(): number {
    return this.#shown.length;
  }

  /** All the lines of a page's heading. */
  of({ text }: Page, cols: number): string[] {
    // Each page's number stands at the right of its first line.
    const count = this.#pages.all.length,
      counter = this.#pages.areSeveral ? GAP + `${count} of ${count}`.length : 0;
    const lines = wrapped(text, cols - counter);
    if (lines.length === 0 && this.#pages.areSeveral) lines.push("");
    return lines.length > 0 ? [...lines, ""] : [];
  }

  /** In too few lines, it gives up its blank one. In fewer still it scrolls. */
  fit(lines: number, cols: number): void {
    const page = this.#pages.current, heading = this.of(page, cols);
    if (heading.length - 1 <= lines || lines < 2) {
      this.#shown = heading.slice(0, Math.max(0, lines));
      this.#scroll = null;
      return;
    }
    // The last line says that there is more.
    const most = heading.length - lines, before = this.#scroll;
    const top = before?.page === page ? Math.min(before.top, most) : 0;
    this.#scroll = { page, top, most };
    this.#shown = [...heading.slice(top, top + lines - 1), ""];
  }

  /** Scrolls a text that does not fit. `y` is the mouse's line. False if the key is not for that. */
  scroll(key: string, y: number | null): boolean {
    const scroll = this.#scroll, { lines } = this;
    const steps: Record<string, number> = y === null
      ? { PageUp: 1 - lines, PageDown: lines - 1 }
      : { wheelUp: -1, wheelDown: 1 };
    if (scroll === null || !(key in steps) || (y ?? 0) >= lines) return false;
    scroll.top = Math.max(0, Math.min(scroll.top + steps[key], scroll.most));
    return true;
  }

  draw(canvas: Canvas): void {
    this.#shown.forEach((line, y) => canvas.text(y, 0, canvas.cols, line, A_BOLD));
    const scroll = this.#scroll;
    if (scroll) {
      const y = this.lines - 1, hasMore = scroll.top < scroll.most;
      const hint = hasMore
        ? { chord: "PageDown", label: "for more" }
        : { chord: "PageUp", label: "back" };
      canvas.text(y, 0, canvas.cols, "");
      drawHint(canvas, y, 0, hint, ACCENT);
    }
    if (!this.#pages.areSeveral || this.lines === 0) return;
    const { number, count } = this.#pages.position, counter = `${number} of ${count}`;
    canvas.text(0, Math.max(0, canvas.cols - counter.length), counter.length, counter);
  }
}
