/**
 * Writes a command's output to a `LineStore`, as a terminal would show it.
 *
 * Most output is whole lines that change no other. Those are stored as they came, and read only when they
 * are looked at. The rest goes through an `OutputReader`, whose lines are then stored as text and colours.
 * @module
 */

import { coloredSlicer, type Pen, PLAIN, REWRITES, type StyledText } from "../../core/text/ansi.ts";
import { OutputLine } from "../../core/text/output_line.ts";
import { CONTROLS, MAX_REACH, OutputReader } from "../../core/text/output_reader.ts";
import type { Ending, LineFormat, Source } from "./line_store.ts";
import { type Cursor, MAX_LINE_LENGTH, Writer } from "./writer.ts";

/**
 * Finds whatever reaches beyond its own line, as a character set does, or depends on the terminal's
 * width.
 */
// deno-lint-ignore no-control-regex
const REACHES_OUT = /\x1b(?:\[(?:\d*[ABEFJLMSsu]|\d{3,}[CG]|4h)|[78DEM]|[()]0|\)B)|[\v\f\x0e]/g;
/**
 * Fewer code units than this, between two such lines, are read with them. That is quicker than
 * changing over.
 */
const MIN_STORED_RUN = 1024;
/** The start of a sequence, or half of a surrogate pair, whose rest has yet to come. */
// deno-lint-ignore no-control-regex
const UNFINISHED = /(?:\x1b(?:\[[ -?]*|[\]PX^_][^\x07\x1b\n]*|[ -/]*)|[\ud800-\udbff])$/;
/** No sequence that is obeyed is this long, so no more of one needs keeping. */
const MAX_SEQUENCE_LENGTH = 300;

function lineOf(source: string, pen: Pen): OutputLine {
  const reader = new OutputReader({ pen });
  reader.read(source);
  return reader.lines[0];
}

export const OUTPUT: LineFormat = {
  hasColors: true,
  styledOf: (source, pen) => lineOf(source, pen).styled,
  textOf(source) {
    // A search reads every line, and few need more than to lose their sequences.
    const text = source.endsWith("\r") ? source.slice(0, -1) : source;
    if (REWRITES.test(text)) return lineOf(text, PLAIN).styled.text;
    return text.replace(CONTROLS, (control) => control === "\t" ? control : "");
  },
};

/**
 * A line's text with the sequences for its colours, which is worked out once for each state of the
 * line.
 */
const sources = new WeakMap<StyledText, string>();

function sourceOf({ styled, isBroken }: OutputLine, ending: Ending): Source {
  if (!sources.has(styled)) sources.set(styled, coloredSlicer(styled)(0, styled.text.length));
  return { text: sources.get(styled)!, pen: PLAIN, ending: isBroken ? "broken" : ending };
}

export class OutputWriter extends Writer {
  /** The width of the terminal that the command has been given, if that is known. */
  cols = Infinity;
  #reader = this.#newReader();
  /** Whether the reader has the unfinished line and the pen. Otherwise it is at rest, and they are here. */
  #isReading = false;
  /**
   * The numbers in the store of the reader's lines. There may be fewer, or more if some have been
   * erased.
   */
  #numbers: number[] = [];
  /** The numbers of this writer's lines before those, as runs. Only the last few are kept. */
  #earlier: { first: number; end: number }[] = [];
  /** The end of the last write, if that was inside a sequence. */
  #held = "";

  #newReader(): OutputReader {
    return new OutputReader({ maxLength: MAX_LINE_LENGTH, fetchAbove: () => this.#fetchAbove() });
  }

  override get cursor(): Cursor {
    const cursor = super.cursor;
    if (!this.#isReading) return cursor;
    const { y, x } = this.#reader.cursor;
    return { line: this.#numbers[y] ?? cursor.line, column: x };
  }

  override write(text: string): void {
    this.catchUp();
    // A line editor goes left with backspaces. What it then writes replaces, and is not struck over.
    if (this.expectsEditing) text = text.replaceAll("\b", "\x1b[D");
    for (let start = 0; start < text.length; start += MAX_LINE_LENGTH) {
      const piece = this.#held + text.slice(start, start + MAX_LINE_LENGTH);
      const lastEscape = piece.lastIndexOf("\x1b");
      const [held = ""] = UNFINISHED.exec(piece.slice(lastEscape)) ?? [];
      this.#held = held.slice(0, MAX_SEQUENCE_LENGTH);
      this.#writePiece(piece.slice(0, piece.length - held.length));
    }
  }

  /** Reads the lines of a piece that reach out, and passes on the runs of lines between them. */
  #writePiece(piece: string): void {
    let start = 0, end = 0;
    for (const { index } of piece.matchAll(REACHES_OUT)) {
      if (index < end) continue;
      const lineStart = piece.lastIndexOf("\n", index) + 1;
      if (lineStart - end >= MIN_STORED_RUN) {
        if (start < end) this.#read(piece.slice(start, end));
        this.#writeLines(piece.slice(end, lineStart));
        start = lineStart;
      }
      end = piece.indexOf("\n", index) + 1 || piece.length;
    }
    if (start < end) this.#read(piece.slice(start, end));
    if (end < piece.length) this.#writeLines(piece.slice(end));
  }

  /** Takes text that changes no other line. It stores as much as it can as it is, and reads the rest. */
  #writeLines(piece: string): void {
    if (this.#isReading) {
      const lineEnd = piece.indexOf("\n") + 1 || piece.length;
      this.#read(piece.slice(0, lineEnd));
      piece = piece.slice(lineEnd);
      if (!this.#stopReading()) return this.#read(piece);
    }
    // A spinner's line never ends, so its states must not pile up.
    const tailStart = piece.lastIndexOf("\n") + 1;
    if (!REWRITES.test(piece.slice(tailStart))) return this.append(piece);
    this.append(piece.slice(0, tailStart));
    this.#read(piece.slice(tailStart));
  }

  #read(text: string): void {
    const reader = this.#reader;
    if (!this.#isReading) {
      this.#isReading = true;
      reader.pen = this.pen;
      text = this.unfinished + text;
      this.unfinished = "";
      if (this.place !== null) this.#numbers.push(this.place);
      this.place = null;
    }
    // An unfinished line that kept its place, and has been dropped there, goes on at the bottom.
    const numbers = this.#numbers;
    if (numbers.length === reader.lines.length && numbers.at(-1)! < this.store.first) numbers.pop();
    reader.cols = this.cols;
    reader.read(text);
    this.#storeLines();
  }

  #stopReading(): boolean {
    const reader = this.#reader;
    if (!reader.isAtRest || this.#numbers.length >= reader.lines.length) return false;
    this.#letGo(0);
    this.pen = reader.pen;
    this.#isReading = false;
    return true;
  }

  /** Brings the store up to date with the reader's lines. */
  #storeLines(keepsPlace = false): void {
    const { store } = this, { lines } = this.#reader, numbers = this.#numbers;
    const last = lines.at(-1)!, filled = lines.length - (last.isEmpty ? 1 : 0);
    while (numbers.length > filled && store.removeLast(numbers.at(-1)!)) numbers.pop();
    // Another writer's lines lie below these, so they stay, blank, until this one has a use for them.
    for (const number of numbers.slice(lines.length)) {
      store.replace(number, { text: "", pen: PLAIN, ending: "open" });
    }
    let unfinished: Source | null = null;
    for (const [i, line] of lines.entries()) {
      const source = sourceOf(line, line === last ? "open" : "ended");
      if (i < numbers.length) store.replace(numbers[i], source);
      else if (line !== last || keepsPlace && !last.isEmpty) {
        numbers.push(store.finished);
        store.add(source);
      } else if (!last.isEmpty) unfinished = source;
    }
    store.setUnfinished(this, unfinished);
    this.#letGo(MAX_REACH);
  }

  /** Takes from the reader the lines above the cursor but for the `kept` nearest. */
  #letGo(kept: number): void {
    for (const number of this.#numbers.splice(0, this.#reader.dropAbove(kept))) {
      this.#remember(number, number + 1);
    }
  }

  #remember(first: number, end: number): void {
    const run = this.#earlier.at(-1);
    if (run?.end === first) run.end = end;
    else if (this.#earlier.push({ first, end }) > MAX_REACH) this.#earlier.shift();
  }

  #fetchAbove(): OutputLine {
    const run = this.#earlier.at(-1)!, number = --run.end;
    if (run.end === run.first) this.#earlier.pop();
    this.#numbers.unshift(number);
    if (number < this.store.first) return new OutputLine();
    const { text, pen, ending } = this.store.sourceAt(number);
    return Object.assign(lineOf(text, pen), { isBroken: ending === "broken" });
  }

  protected override afterLines(first: number, end: number): void {
    this.#remember(first, end);
    this.#reader.countLines(end - first);
  }

  protected override forgetLines(): void {
    super.forgetLines();
    if (this.#isReading) this.pen = this.#reader.pen;
    this.#reader = this.#newReader();
    this.#isReading = false;
    this.#numbers = [];
    this.#earlier = [];
  }

  override keepPlace(): void {
    this.catchUp();
    if (!this.#isReading) super.keepPlace();
    else if (this.#numbers.length < this.#reader.lines.length) this.#storeLines(true);
  }

  override finish(): void {
    this.catchUp();
    this.#held = "";
    if (!this.#isReading) return super.finish();
    this.#reader.finish();
    this.#storeLines();
  }
}
