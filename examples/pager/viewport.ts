// The part of the text that is in sight. drawText obeys colours, and shows every other control.
import { type Style, style, textWidth, type Window } from "../../mod.ts";
import type { Document } from "./document.ts";
import type { Lines } from "./lines.ts";
import { expandTabs, MARK_STEP, Ruler } from "./ruler.ts";
import type { Position, Search } from "./search.ts";

const MATCH = style({ fg: "yellow", reverse: true });
const CURRENT_MATCH = style({ fg: "green", reverse: true, underline: true });
const MARGIN = style({ fg: "blue", bold: true });
/** Code units to allow for each column, since combining marks take none. */
const UNITS_PER_COLUMN = 8;

export class Viewport {
  top = 0;
  left = 0;
  /** Whether the text last drawn was all ASCII, which any locale can show. */
  isAscii = true;
  /** Whether a line in sight went past the right edge when it was last drawn. */
  #overflows = false;
  readonly #window: Window;
  readonly #document: Document;
  /** By `Lines`, so that a reload starts afresh. */
  readonly #rulers = new WeakMap<Lines, Map<number, Ruler>>();

  constructor(window: Window, document: Document) {
    this.#window = window;
    this.#document = document;
  }

  get height(): number {
    return this.#window.getmaxyx()[0];
  }

  get width(): number {
    return this.#window.getmaxyx()[1];
  }

  /** The index after the last line in sight. */
  get bottom(): number {
    return Math.min(this.top + this.height, this.#document.lines.count);
  }

  scrollTo(line: number): void {
    this.top = Math.max(0, Math.min(line, this.#document.lines.count - this.height));
  }

  /** Scrolls by half a screen, but not to the right of all the text. */
  scrollSideways(direction: 1 | -1): void {
    if (direction > 0 && !this.#overflows) return;
    this.left = Math.max(0, this.left + direction * Math.ceil(this.width / 2));
  }

  /** Scrolls, if need be, to show `length` code units at a position. */
  reveal({ line, index }: Position, length: number): void {
    if (line < this.top || line >= this.bottom) this.scrollTo(line - Math.floor(this.height / 4));
    const text = this.#document.lines.at(line), ruler = this.#rulerFor(line, text);
    const start = ruler.columnAt(text, index), end = ruler.columnAt(text, index + length);
    if (end < this.width) this.left = 0;
    else if (start < this.left || end >= this.left + this.width) {
      this.left = Math.max(0, start - Math.floor(this.width / 4));
    }
  }

  draw(search: Search | null, current: Position | null): void {
    const { lines, atEnd } = this.#document;
    this.#window.erase();
    this.#overflows = false;
    this.isAscii = true;
    for (let y = 0; y < this.height; y++) {
      const line = this.top + y;
      if (line < lines.count) this.#drawLine(line, search, current);
      else if (atEnd) this.#window.drawText(y, 0, "~", { attr: MARGIN });
    }
  }

  /** Looks only at the stretch of the line that is near the screen. */
  #drawLine(line: number, search: Search | null, current: Position | null): void {
    const { lines, colors } = this.#document, y = line - this.top, whole = lines.at(line);
    // Starting early catches a match that begins to the left of the screen.
    const lead = search ? textWidth(search.query) : 0;
    const from = this.#rulerFor(line, whole)
      .lastMark(whole, ({ column }) => column + lead <= this.left);
    const length = MARK_STEP + (this.width + 2 * lead) * UNITS_PER_COLUMN;
    const text = whole.slice(from.index, from.index + length);
    this.isAscii &&= !/\P{ASCII}/u.test(text);

    let { column } = from, drawn = 0;
    const drawRun = (length: number, look: string, attr?: Style) => {
      // What is left of an escape is text, even if it has come to look like a colour.
      const run = expandTabs(text.slice(drawn, drawn + length), column).replaceAll("\x1b", "^[");
      this.#window.drawText(y, column - this.left, look + run, { attr, ansi: true });
      column += textWidth(run);
      drawn += length;
    };
    const offset = lines.offsetOf(line) + from.index;
    const drawUpTo = (end: number) => {
      for (const { length, look } of colors.runs(offset + drawn, offset + end)) {
        drawRun(length, look);
      }
    };
    for (const [start, end] of search?.spans(text) ?? []) {
      drawUpTo(start);
      const isCurrent = current?.line === line && current.index === from.index + start;
      drawRun(end - start, "", isCurrent ? CURRENT_MATCH : MATCH);
    }
    drawUpTo(text.length);

    if (column <= this.left + this.width) return;
    this.#overflows = true;
    if (this.width > 1) this.#window.drawText(y, this.width - 1, ">", { attr: MARGIN });
  }

  #rulerFor(line: number, text: string): Ruler {
    if (text.length < 8 * MARK_STEP) return new Ruler();
    const { lines } = this.#document;
    const rulers = this.#rulers.get(lines) ?? new Map<number, Ruler>();
    this.#rulers.set(lines, rulers);
    if (!rulers.has(line)) rulers.set(line, new Ruler());
    return rulers.get(line)!;
  }
}
