/**
 * One line of a command's output, as cells that can be overwritten and erased.
 * @module
 */

import { isSamePen, type Pen, PLAIN, type StyledText } from "./ansi.ts";
import { TAB_STOP } from "./wrap.ts";

/** In the columns after the first of a wide character or a tab. */
const CONTINUED = "";

/** What erasing leaves: a blank in the pen's background colour, with no attribute. */
const blankOf = ({ bg }: Pen): Pen => bg < 0 ? PLAIN : { ...PLAIN, bg };

export class OutputLine {
  /** Whether it was broken for its length, and goes on in the next. */
  isBroken = false;
  readonly #cells: string[] = [];
  readonly #pens: Pen[] = [];
  /** The look of everything after the last cell. */
  #rest: Pen = PLAIN;
  #styled: StyledText | null = null;

  /** In columns. */
  get length(): number {
    return this.#cells.length;
  }

  get isEmpty(): boolean {
    return this.length === 0 && this.#rest === PLAIN;
  }

  /** The same object until the line next changes. */
  get styled(): StyledText {
    if (this.#styled) return this.#styled;
    const pens: Pen[] = [];
    let start = 0;
    this.#cells.forEach((cell, x) => {
      const pen = this.#pens[x];
      if (x === 0 || !isSamePen(pen, this.#pens[x - 1])) pens.push({ ...pen, start });
      start += cell.length;
    });
    if (pens.length === 0) pens.push(PLAIN);
    if (this.#rest !== PLAIN) pens.push({ ...this.#rest, start, fillsLine: true });
    return this.#styled = { text: this.#cells.join(""), pens };
  }

  /** The column where the character that covers column `x` starts. */
  startOf(x: number): number {
    while (this.#cells[x] === CONTINUED) x--;
    return x;
  }

  textAt(x: number): string {
    return this.#cells[x] ?? " ";
  }

  penAt(x: number): Pen {
    return this.#pens[x] ?? this.#rest;
  }

  /** Makes the line at least `x` long, with a boundary between two characters there. */
  #prepare(x: number, pen: Pen): void {
    const cells = this.#cells, pens = this.#pens;
    this.#styled = null;
    while (cells.length < x) {
      cells.push(" ");
      pens.push(this.#rest);
    }
    if (cells[x] !== CONTINUED) return;
    const start = this.startOf(x), isTab = cells[start] === "\t";
    for (let at = start; at === start || cells[at] === CONTINUED; at++) {
      cells[at] = " ";
      if (!isTab) pens[at] = pen;
    }
  }

  put(x: number, text: string, width: number, pen: Pen): void {
    this.#prepare(x, pen);
    if (x + width < this.length) this.#prepare(x + width, pen);
    for (let i = 0; i < width; i++) {
      this.#cells[x + i] = i === 0 ? text : CONTINUED;
      this.#pens[x + i] = pen;
    }
  }

  addMark(x: number, mark: string): void {
    this.#styled = null;
    this.#cells[x] += mark;
  }

  /** Returns the next tab stop. A tab paints nothing, but at the end of the line it is kept as text. */
  tab(x: number): number {
    const width = TAB_STOP - x % TAB_STOP;
    if (x >= this.length && this.#rest === PLAIN) this.put(x, "\t", width, PLAIN);
    return x + width;
  }

  /** Erases from column `from` to before `to`, which may be `Infinity`. */
  erase(from: number, to: number, pen: Pen): void {
    const blank = blankOf(pen);
    const reachesEnd = to === Infinity || to >= this.length && blank.bg === this.#rest.bg;
    if (reachesEnd && from >= this.length && blank.bg === this.#rest.bg) return;
    this.#prepare(from, blank);
    if (reachesEnd) {
      this.#cells.length = this.#pens.length = from;
      this.#rest = blank;
      return;
    }
    this.#prepare(to, blank);
    this.#cells.fill(" ", from, to);
    this.#pens.fill(blank, from, to);
  }

  /** Inserts blanks at column `x` or, for a negative count, deletes columns there. */
  shift(x: number, count: number, pen: Pen): void {
    if (x >= this.length && count > 0) return this.erase(x, x + count, pen);
    if (x >= this.length) return;
    const blank = blankOf(pen), removed = Math.min(Math.max(0, -count), this.length - x);
    // A tab that has moved would no longer have the same width.
    for (let at = this.#cells.indexOf("\t"); at >= 0; at = this.#cells.indexOf("\t", at)) {
      if (this.#cells[at + 1] === CONTINUED) this.#prepare(at + 1, blank);
      this.#cells[at] = " ";
    }
    this.#prepare(x, blank);
    this.#prepare(x + removed, blank);
    this.#cells.splice(x, removed, ...Array(Math.max(0, count)).fill(" "));
    this.#pens.splice(x, removed, ...Array(Math.max(0, count)).fill(blank));
  }
}
