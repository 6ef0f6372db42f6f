/**
 * A dialog's text, wrapped and scrolled.
 * @module
 */

import { readAnsi } from "../text/ansi.ts";
import { textWidth } from "../text/width.ts";
import { wrap } from "../text/wrap.ts";
import type { Canvas } from "../widget/canvas.ts";
import type { Input } from "../widget/input.ts";

const WHEEL_LINES = 3;

export class ScrollingText {
  lines: string[] = [];
  /** The columns of the widest line. */
  width = 0;
  readonly #source: string;
  readonly #ansi: boolean;
  #wrappedTo = 0;
  #top = 0;

  constructor(source: string, ansi: boolean) {
    this.#source = source.trimEnd();
    this.#ansi = ansi;
  }

  wrapTo(columns: number): void {
    if (columns === this.#wrappedTo || this.#source === "") return;
    const place = this.#top / (this.lines.length || 1);
    this.#wrappedTo = columns;
    this.lines = wrap(this.#source, columns, this.#ansi, true);
    this.#top = Math.round(place * this.lines.length);
    const widthOf = (line: string) => textWidth(this.#ansi ? readAnsi(line).text : line);
    this.width = this.lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  }

  /** Acts on a key or the wheel, with `shown` lines in view. */
  scroll(input: Input, shown: number): void {
    const distances: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      "Ctrl-p": -1,
      "Ctrl-n": 1,
      PageUp: -shown,
      PageDown: shown,
      Home: -this.lines.length,
      End: this.lines.length,
      wheelUp: -Math.min(WHEEL_LINES, shown),
      wheelDown: Math.min(WHEEL_LINES, shown),
    };
    this.#top += distances[input.kind === "command" ? input.chord : input.kind] ?? 0;
  }

  draw(canvas: Canvas): void {
    const { lines } = this;
    this.#top = Math.max(0, Math.min(this.#top, lines.length - canvas.lines));
    lines.slice(this.#top, this.#top + canvas.lines).forEach((line, y) => {
      if (this.#ansi) canvas.ansi(y, line);
      else canvas.text(y, 0, canvas.cols, line);
    });
    canvas.scrollArrows(0, this.#top, canvas.lines, lines.length);
  }
}
