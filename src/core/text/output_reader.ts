/**
 * Reads a command's output as a terminal would, as far as programs that write lines need it: colours,
 * overwriting, erasing, and moving up a few lines to draw them again.
 *
 * It is no terminal emulator. Lines do not wrap, and nothing can address or clear the screen.
 * @module
 */

import { A_BOLD, A_UNDERLINE } from "../constants/attributes.ts";
import { type Pen, PLAIN, readAnsi, REWRITES, type StyledText, withSgr } from "./ansi.ts";
import { terminalGlyphOf } from "./line_drawing.ts";
import { OutputLine } from "./output_line.ts";
import { columnsOf } from "./width.ts";
import { TAB_STOP } from "./wrap.ts";

/** The cursor can go up this many lines from the lowest that it has reached. */
export const MAX_REACH = 200;
/** Nor can it go above lines that have this many columns together, since reading those takes time. */
const MAX_REACHED_COLUMNS = 100_000;
/** A move can take the cursor no further right than this, or than the end of its line. */
const MAX_COLUMN = 1000;
/** In code units. Further combining marks get a cell of their own. */
const MAX_CELL_LENGTH = 64;

/**
 * A control that is acted on, or any escape sequence, finished or not: a control sequence, with its
 * parameters and final byte in the groups; a string, such as a link's address; or a short one. A string
 * ends with its line, so that a stray start of one cannot swallow all that follows.
 */
export const CONTROLS: RegExp =
  // deno-lint-ignore no-control-regex
  /[\x07-\x0f]|\x1b(?:\[([ -?]*)([@-~]?)|[\]PX^_][^\x07\x1b\n]*\x07?|[ -/]*[0-~]?)/g;

export interface OutputReaderOptions {
  /** The pen at the start. */
  pen?: Pen;
  /** Whether a control or a sequence that is not obeyed stays as text. Otherwise it is dropped. */
  showsUnknown?: boolean;
  /** A longer line is broken. In columns. */
  maxLength?: number;
  /** Gives the line above the first of {@linkcode OutputReader.lines}, when the cursor goes there. */
  fetchAbove?: () => OutputLine;
}

export class OutputReader {
  /** The lines that are at hand. The cursor is in one of them. */
  readonly lines: OutputLine[] = [new OutputLine()];
  pen: Pen;
  /**
   * The width that the program believes it has. It counts a longer line as several rows when it
   * moves up.
   */
  cols = Infinity;
  readonly #options: OutputReaderOptions;
  #y = 0;
  #x = 0;
  /** The cursor's row within its line, were that wrapped at `cols`. */
  #row = 0;
  /** How many lines the cursor can go up. */
  #headroom = 0;
  /** Whether each of the character sets G0 and G1 draws lines, and which is in use. */
  readonly #drawsLines = [false, false];
  #shift = 0;
  /** Insert mode, in which a character pushes the rest of its line to the right. */
  #inserts = false;
  /** `below` is how many lines the cursor has gone down since. It can be restored more than once. */
  #saved: { x: number; pen: Pen; below: number; wasRestored: boolean } | null = null;
  /**
   * True from a jump to some place on the screen until the cursor is restored, as for apt's
   * progress bar.
   */
  #isAway = false;
  /** The column of the character just written, and whether only backspaces have followed it. */
  #last: { x: number; isStruck: boolean } | null = null;

  constructor(options: OutputReaderOptions = {}) {
    this.#options = options;
    this.pen = options.pen ?? PLAIN;
  }

  get #line(): OutputLine {
    return this.lines[this.#y];
  }

  /** `y` is an index into {@linkcode lines}. */
  get cursor(): { y: number; x: number } {
    return { y: this.#y, x: this.#x };
  }

  get #awaitsRestore(): boolean {
    return this.#saved?.wasRestored === false;
  }

  /** Whether the cursor is at the start of an empty last line, and only the pen bears on the next text. */
  get isAtRest(): boolean {
    return this.#x === 0 && this.#y === this.lines.length - 1 && this.#line.isEmpty &&
      !this.#awaitsRestore && this.#shift === 0 && !this.#drawsLines[0] && !this.#inserts;
  }

  /** Lets go of the lines above the cursor but for the `kept` nearest, and returns how many there were. */
  dropAbove(kept: number): number {
    const { length } = this.lines.splice(0, Math.max(0, this.#y - kept));
    this.#y -= length;
    return length;
  }

  /** Counts lines that the cursor has gone down. Call it, at rest, for lines that it was not given. */
  countLines(count: number): void {
    this.#headroom = Math.min(this.#headroom + count, MAX_REACH);
    if (this.#saved && (this.#saved.below += count) > MAX_REACH) this.#saved = null;
  }

  /** `source` must not end inside a sequence, unless nothing follows. */
  read(source: string): void {
    let from = 0;
    for (const match of source.matchAll(CONTROLS)) {
      this.#write(source, from, match.index);
      from = match.index + match[0].length;
      const [control, parameters, final] = match, last = this.#last;
      this.#last = control === "\b" && last ? { x: last.x, isStruck: true } : null;
      const isObeyed = final === undefined
        ? this.#obey(control)
        : this.#obeyCsi(parameters, final, last?.x);
      if (!isObeyed && this.#options.showsUnknown) this.#write(source, match.index, from);
      // The cursor may have come from a long line, and this one must not be padded to that length.
      this.#x = Math.min(this.#x, Math.max(this.#line.length, MAX_COLUMN));
    }
    this.#write(source, from, source.length);
    while (this.lines.length - 1 > this.#y && this.lines.at(-1)!.isEmpty) this.lines.pop();
  }

  /** Puts the cursor at the start of a new line below all others, as the end of the output does. */
  finish(): void {
    this.#y = this.lines.length - 1;
    if (!this.#line.isEmpty) this.#newLine();
    this.#x = 0;
  }

  #write(source: string, start: number, end: number): void {
    if (start === end || this.#isAway) return;
    const drawsLines = this.#drawsLines[this.#shift], { maxLength = Infinity } = this.#options;
    for (let i = start; i < end;) {
      const code = source.codePointAt(i)!, character = source.slice(i, i += code > 0xffff ? 2 : 1);
      const width = columnsOf(code);
      if (width === 0 && this.#addMark(character)) continue;
      if (this.#x >= maxLength) {
        this.#line.isBroken = true;
        this.#newLine();
      }
      this.#put(drawsLines ? terminalGlyphOf(character) : character, width || 1);
    }
    this.#row = this.#rowBefore(this.#x);
  }

  #addMark(mark: string): boolean {
    const line = this.#line;
    if (this.#x === 0 || this.#x > line.length) return false;
    const x = line.startOf(this.#x - 1), text = line.textAt(x);
    if (text === "\t" || text.length >= MAX_CELL_LENGTH) return false;
    line.addMark(x, mark);
    return true;
  }

  /** As in `less`, a character struck over itself is bold, and over or under `_` it is underlined. */
  #put(character: string, width: number): void {
    const line = this.#line, last = this.#last;
    let { pen } = this;
    if (last?.isStruck && this.#x >= last.x && character !== " ") {
      const under = line.textAt(last.x);
      const isUnderlined = under === "_" || character === "_";
      const added = under === character ? A_BOLD : isUnderlined ? A_UNDERLINE : 0;
      if (added !== 0) {
        pen = { ...pen, attrs: pen.attrs | line.penAt(last.x).attrs | added };
        this.#x = last.x;
        if (character === "_") [character, width] = [under, columnsOf(under.codePointAt(0)!) || 1];
      }
    }
    if (this.#inserts && this.#x < line.length) this.#shiftCells(width);
    line.put(this.#x, character, width, pen);
    this.#last = { x: this.#x, isStruck: false };
    this.#x += width;
  }

  /** Inserts blanks at the cursor or, for a negative count, deletes columns there. */
  #shiftCells(count: number): void {
    // Shifting costs as much as the line is long, and no line editor shows a longer one.
    if (this.#line.length <= MAX_COLUMN) this.#line.shift(this.#x, count, this.pen);
  }

  /** Inserts blank lines at the cursor's or, for a negative count, deletes lines there. */
  #shiftLines(count: number): void {
    const { lines } = this, y = this.#y;
    // The lines that are pushed down must stay within the cursor's reach.
    const length = Math.min(count, MAX_REACH - (lines.length - y));
    const blanks = Array.from({ length }, () => new OutputLine());
    for (const blank of blanks) blank.erase(0, Infinity, this.pen);
    lines.splice(y, Math.max(0, -count), ...blanks);
    lines[y] ??= new OutputLine();
    this.#x = this.#row = 0;
  }

  /** Goes down a line, and keeps the column. */
  #index(): void {
    const x = this.#x;
    this.#newLine();
    this.#x = x;
  }

  /** Acts on a control or a short sequence. False if it is not one that is obeyed. */
  #obey(control: string): boolean {
    switch (control.replace("\x1b", "ESC ")) {
      case "\n":
      case "ESC E":
        this.#newLine();
        break;
      case "\v":
      case "\f":
        // Outside a view they show as text, like any other control.
        if (this.#options.showsUnknown) return false;
        this.#index();
        break;
      case "ESC D":
        this.#index();
        break;
      case "\r":
        this.#x = 0;
        break;
      case "\b":
        this.#x = Math.max(0, this.#x - 1);
        break;
      case "\t":
        if (this.#x < (this.#options.maxLength ?? Infinity)) this.#x = this.#line.tab(this.#x);
        else this.#write(" ", 0, 1);
        break;
      case "\x0e":
      case "\x0f":
        this.#shift = control === "\x0e" ? 1 : 0;
        break;
      case "ESC (0":
      case "ESC (B":
      case "ESC )0":
      case "ESC )B":
        this.#drawsLines[control[1] === "(" ? 0 : 1] = control[2] === "0";
        break;
      case "ESC M":
        this.#moveRows(-1);
        break;
      case "ESC 7":
        this.#saved = { x: this.#x, pen: this.pen, below: 0, wasRestored: false };
        break;
      case "ESC 8":
        this.#restore();
        break;
      default:
        return false;
    }
    return true;
  }

  /** The same, for a control sequence. `lastX` is the column of any character just before it. */
  #obeyCsi(parameters: string, final: string, lastX: number | undefined): boolean {
    if (final === "m") {
      const pen = withSgr(this.pen, parameters);
      this.pen = pen ?? this.pen;
      return pen !== null;
    }
    if ("Hf".includes(final) && final !== "") this.#isAway = this.#awaitsRestore;
    if (!/^\d{0,9}$/.test(parameters) || this.#isAway && final !== "u") return false;
    const given = Number(parameters), count = Math.min(given || 1, MAX_COLUMN);
    const line = this.#line, x = this.#x;
    switch (final) {
      case "A":
      case "B":
      case "E":
      case "F":
        this.#moveRows("AF".includes(final) ? -count : count);
        if (final === "E" || final === "F") this.#x = 0;
        break;
      case "C":
      case "G":
        this.#x = Math.min(
          (final === "C" ? x : -1) + (given || 1),
          Math.max(x, line.length, Math.min(this.cols, MAX_COLUMN) - 1),
        );
        break;
      case "D":
        this.#x = Math.max(0, x - (given || 1));
        break;
      case "J":
        if (given !== 0) return false;
        line.erase(x, Infinity, this.pen);
        this.lines.length = this.#y + 1;
        break;
      case "K":
        if (given > 2) return false;
        line.erase(given === 0 ? x : 0, given === 1 ? x + 1 : Infinity, this.pen);
        break;
      case "X":
        line.erase(x, x + count, this.pen);
        break;
      case "P":
      case "@":
        this.#shiftCells(final === "P" ? -count : count);
        break;
      case "L":
      case "M":
        this.#shiftLines(final === "M" ? -count : count);
        break;
      case "S":
        // To scroll the screen up under the cursor is to move the cursor down the text.
        this.#moveRows(count);
        break;
      case "Z":
        this.#x = Math.max(0, Math.ceil(x / TAB_STOP) - count) * TAB_STOP;
        break;
      case "b": {
        const room = lastX === undefined ? 0 : Math.max(0, MAX_COLUMN - x);
        const text = line.textAt(lastX ?? 0).repeat(Math.min(count, room));
        this.#write(text, 0, text.length);
        break;
      }
      case "h":
      case "l":
        if (given !== 4) return false;
        this.#inserts = final === "h";
        break;
      case "s":
      case "u":
        return this.#obey(final === "s" ? "\x1b7" : "\x1b8");
      default:
        return false;
    }
    return true;
  }

  #newLine(): void {
    this.#step(1);
    this.#x = this.#row = 0;
    this.#isAway = false;
    this.#last = null;
  }

  /** Goes to the line below (1) or above (-1). */
  #step(by: 1 | -1): void {
    this.countLines(by);
    if (this.#y + by < 0) this.#fetchAbove();
    else this.#y += by;
    if (this.#y === this.lines.length) this.lines.push(new OutputLine());
  }

  #fetchAbove(): void {
    this.lines.unshift(this.#options.fetchAbove!());
    const columns = this.lines.reduce((sum, { length }) => sum + length, 0);
    if (columns > MAX_REACHED_COLUMNS) this.#headroom = 0;
  }

  /** The row of the character before column `x`, were its line wrapped at `cols`. */
  #rowBefore(x: number): number {
    return Math.floor(Math.max(0, x - 1) / this.cols);
  }

  get #lastRow(): number {
    return this.#rowBefore(this.#line.length);
  }

  /** Moves down or, for a negative count, up. As on a screen, it stops at the top and at the bottom. */
  #moveRows(count: number): void {
    for (; count < 0 && (this.#row > 0 || this.#headroom > 0); count++) {
      if (this.#row-- > 0) continue;
      this.#step(-1);
      this.#row = this.#lastRow;
    }
    for (; count > 0 && (this.#row < this.#lastRow || this.#headroom < MAX_REACH); count--) {
      if (this.#row++ < this.#lastRow) continue;
      this.#step(1);
      this.#row = 0;
    }
  }

  #restore(): void {
    const saved = this.#saved;
    this.#isAway = false;
    if (saved === null) return;
    saved.wasRestored = true;
    while (saved.below > 0 && this.#headroom > 0) this.#step(-1);
    while (saved.below < 0) this.#step(1);
    this.#x = saved.x;
    this.#row = this.#rowBefore(saved.x);
    this.pen = saved.pen;
  }
}

/**
 * What the `ansi` option makes of a whole text, outside a text view. Lines stay apart by `"\n"`, and a
 * sequence that is not obeyed stays as text.
 */
export function readOutput(source: string): StyledText {
  if (!REWRITES.test(source)) return readAnsi(source);
  const reader = new OutputReader({ showsUnknown: true }), pens: Pen[] = [];
  reader.read(source);
  let text = "";
  for (const [i, { styled }] of reader.lines.entries()) {
    if (i > 0) text += "\n";
    for (const pen of styled.pens) pens.push({ ...pen, start: text.length + pen.start });
    text += styled.text;
  }
  return { text, pens };
}
