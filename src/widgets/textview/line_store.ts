/**
 * The lines of a text view.
 *
 * Text is kept as it was written, in blocks of whole lines, and a line is parsed only when it is looked
 * at. So writing costs little more than finding the line ends, and no key's cost depends on the total.
 *
 * Lines are numbered from the first that was ever written, so dropping old ones renumbers none.
 * @module
 */

import {
  ANY_SEQUENCE,
  type Pen,
  penAfter,
  PLAIN,
  readAnsi,
  type StyledText,
} from "../../core/text/ansi.ts";

/** A longer line is broken into several. In UTF-16 code units, with its sequences. */
export const MAX_LINE_LENGTH = 16_384;
/** Old lines also go once the text is longer than this for each of `maxLines`, and than `MIN_CAPACITY`. */
const CAPACITY_PER_LINE = 256, MIN_CAPACITY = 16 * 1024 * 1024;

export interface LineStoreOptions {
  ansi: boolean;
  maxLines: number;
  /** Whether carriage returns, and sequences that are no colour, are shown. A question must hide nothing. */
  isLiteral?: boolean;
}

interface Block {
  readonly firstLine: number;
  /** One or more lines, without the end of the last. */
  readonly text: string;
  /** The colours at its start. */
  readonly pen: Pen;
  /** Whether its last line was broken for its length, and goes on in a later block. */
  readonly isBroken: boolean;
}

/** Something that writes to the store. Each has its own colours, and its own unfinished line. */
export class Writer {
  pen: Pen = PLAIN;
  unfinished = "";
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export class LineStore {
  readonly #options: LineStoreOptions;
  #blocks: Block[] = [];
  /** How many of the blocks, from the start, hold only dropped lines. They are removed in batches. */
  #droppedBlocks = 0;
  /** The length of the other blocks' text. */
  #size = 0;
  #first = 0;
  #finished = 0;
  /** The writers that have an unfinished line. Those lines come after all finished ones. */
  #writers: Writer[] = [];
  /** The block that was last looked at, split into lines. Their pens are worked out on demand. */
  #open: { block: Block; lines: string[]; pens: Pen[] } | null = null;

  constructor(options: LineStoreOptions) {
    this.#options = options;
  }

  /** The number of the oldest line that is kept. */
  get first(): number {
    return this.#first;
  }

  /** The number after that of the last line. */
  get end(): number {
    return this.#finished + this.#writers.length;
  }

  /** Whether a line will never change again. */
  isFinished(line: number): boolean {
    return line < this.#finished;
  }

  write(writer: Writer, text: string): void {
    const source = writer.unfinished + text;
    let start = 0;
    // Without this test, each small write to a long line would search all of it again.
    if (text.includes("\n") || source.length > MAX_LINE_LENGTH) {
      for (
        let taken;
        (taken = this.#take(writer, source.slice(start, start + MAX_LINE_LENGTH + 1))) > 0;
      ) {
        start += taken;
      }
    }
    this.#setUnfinished(writer, source.slice(start));
  }

  /** Ends a writer's unfinished line, if it has one. */
  finish(writer: Writer): void {
    if (this.#writers.includes(writer)) this.#add(writer, writer.unfinished, false);
    this.#setUnfinished(writer, "");
  }

  /** Drops every line, unfinished ones too. */
  clear(): void {
    for (const writer of this.#writers.splice(0)) writer.unfinished = "";
    this.#first = this.#finished;
    this.#blocks = [];
    this.#droppedBlocks = 0;
    this.#size = 0;
    this.#open = null;
  }

  /**
   * Stores what it can of the start of `text`, which is at most one longer than a line. Returns its
   * length.
   */
  #take(writer: Writer, text: string): number {
    const lineEnd = text.lastIndexOf("\n");
    if (lineEnd >= 0) {
      this.#add(writer, text.slice(0, lineEnd), false);
      return lineEnd + 1;
    }
    if (text.length <= MAX_LINE_LENGTH) return 0;

    // A progress line that never ends: all but its newest state will not be shown anyway.
    const restart = this.#options.isLiteral ? -1 : text.lastIndexOf("\r", MAX_LINE_LENGTH / 2);
    if (restart > 0) {
      writer.pen = this.#penAfter(text.slice(0, restart), writer.pen);
      return restart;
    }
    // Break neither a surrogate pair nor a sequence.
    const escape = this.#options.ansi ? text.lastIndexOf("\x1b", MAX_LINE_LENGTH - 1) : -1;
    let end = MAX_LINE_LENGTH;
    if (escape > MAX_LINE_LENGTH / 2) end = escape;
    else if (text.codePointAt(end - 1)! > 0xffff) end--;
    this.#add(writer, text.slice(0, end), true);
    return end;
  }

  #add(writer: Writer, text: string, isBroken: boolean): void {
    this.#blocks.push({ firstLine: this.#finished, text, pen: writer.pen, isBroken });
    this.#finished += countLines(text);
    this.#size += text.length + 1;
    writer.pen = this.#penAfter(text, writer.pen);
  }

  #penAfter(text: string, pen: Pen): Pen {
    return this.#options.ansi ? penAfter(text, pen) : pen;
  }

  #setUnfinished(writer: Writer, text: string): void {
    writer.unfinished = text;
    // A reset that follows the last line end is no line yet.
    const isLine = text !== "" && (!text.startsWith("\x1b") || this.#plain(text) !== "");
    const index = this.#writers.indexOf(writer);
    if (isLine && index < 0) this.#writers.push(writer);
    if (!isLine && index >= 0) this.#writers.splice(index, 1);
    this.#dropOldLines();
  }

  #dropOldLines(): void {
    const { maxLines } = this.#options, blocks = this.#blocks;
    const capacity = Math.max(MIN_CAPACITY, maxLines * CAPACITY_PER_LINE);
    this.#first = Math.max(this.#first, Math.min(this.end - maxLines, this.#finished));
    while (this.#droppedBlocks < blocks.length) {
      const blockEnd = blocks[this.#droppedBlocks + 1]?.firstLine ?? this.#finished;
      if (blockEnd > this.#first && this.#size <= capacity) break;
      this.#first = Math.max(this.#first, blockEnd);
      this.#size -= blocks[this.#droppedBlocks++].text.length + 1;
    }
    if (this.#droppedBlocks * 8 > blocks.length) {
      this.#blocks = blocks.slice(this.#droppedBlocks);
      this.#droppedBlocks = 0;
    }
  }

  /** The block that holds a finished line. */
  #openAt(line: number): { block: Block; lines: string[]; pens: Pen[] } {
    const open = this.#open;
    const index = line - (open?.block.firstLine ?? 0);
    if (open && index >= 0 && index < open.lines.length) return open;
    let low = 0;
    for (let high = this.#blocks.length - 1; low < high;) {
      const middle = low + high + 1 >> 1;
      if (this.#blocks[middle].firstLine <= line) low = middle;
      else high = middle - 1;
    }
    const block = this.#blocks[low];
    return this.#open = { block, lines: block.text.split("\n"), pens: [block.pen] };
  }

  #sourceOf(line: number): string {
    if (!this.isFinished(line)) return this.#writers[line - this.#finished].unfinished;
    const { block, lines } = this.#openAt(line);
    return lines[line - block.firstLine];
  }

  #penOf(line: number): Pen {
    if (!this.isFinished(line)) return this.#writers[line - this.#finished].pen;
    const { block, lines, pens } = this.#openAt(line), index = line - block.firstLine;
    while (pens.length <= index) pens.push(this.#penAfter(lines[pens.length - 1], pens.at(-1)!));
    return pens[index];
  }

  #plain(source: string): string {
    const { ansi, isLiteral } = this.#options;
    if (!ansi) return source;
    return isLiteral ? readAnsi(source).text : source.replace(ANY_SEQUENCE, "");
  }

  /** The part of a line that shows. A carriage return starts the line again, if any text follows it. */
  #shownRange(source: string): [start: number, end: number] {
    let end = source.length;
    if (this.#options.isLiteral) return [0, source.endsWith("\r") ? end - 1 : end];
    while (true) {
      const start = end === 0 ? 0 : source.lastIndexOf("\r", end - 1) + 1;
      if (start === 0 || this.#plain(source.slice(start, end)) !== "") return [start, end];
      end = start - 1;
    }
  }

  /** A line's text, without its sequences. It still has its tabs. */
  textAt(line: number): string {
    const source = this.#sourceOf(line);
    return this.#plain(source.includes("\r") ? source.slice(...this.#shownRange(source)) : source);
  }

  /** The same, with its colours. */
  styledAt(line: number): StyledText {
    const { ansi, isLiteral } = this.#options;
    if (!ansi) return { text: this.textAt(line), pens: [PLAIN] };
    const source = this.#sourceOf(line), [start, end] = this.#shownRange(source);
    const pen = penAfter(source.slice(0, start), this.#penOf(line));
    return readAnsi(source.slice(start, end), pen, isLiteral ? undefined : ANY_SEQUENCE);
  }

  /** Every line that is kept, as {@linkcode textAt} gives it. */
  get text(): string {
    const parts: string[] = [];
    for (let line = this.#first; line < this.end; line++) {
      const isEnded = this.isFinished(line)
        ? !this.#openAt(line).block.isBroken
        : line + 1 < this.end;
      parts.push(this.textAt(line), isEnded ? "\n" : "");
    }
    return parts.join("");
  }
}
