/**
 * The lines of a text view.
 *
 * Text is kept as it was written, in blocks of whole lines, and a line is parsed only when it is looked
 * at. So writing costs little more than finding the line ends, and no key's cost depends on the total.
 *
 * Lines are numbered from the first that was ever written, so dropping old ones renumbers none.
 * @module
 */

import { type Pen, penAfter, PLAIN, type StyledText } from "../../core/text/ansi.ts";

/** Old lines also go once the text is longer than this for each of `maxLines`, and than `MIN_CAPACITY`. */
const CAPACITY_PER_LINE = 256, MIN_CAPACITY = 16 * 1024 * 1024;

/** How a line, as it was written, becomes what is shown. */
export interface LineFormat {
  /** Whether a line can set colours, which then hold for the next. */
  readonly hasColors: boolean;
  /** Whether a carriage return starts the line again. */
  readonly restartsAtReturn?: boolean;
  /** What shows of a line, without its colours. It still has its tabs. */
  textOf(source: string): string;
  styledOf(source: string, pen: Pen): StyledText;
}

/** A line has ended, was broken for its length and goes on in a later one, or may yet get more text. */
export type Ending = "ended" | "broken" | "open";

/** Text as it was written, the colours at its start, and how its last line ends. */
export interface Source {
  readonly text: string;
  readonly pen: Pen;
  readonly ending: Ending;
}

/** One or more lines, without the end of the last. */
interface Block extends Source {
  readonly firstLine: number;
  /** Those of its lines that have been drawn again, by their numbers. */
  replaced?: Map<number, Source>;
  /** The length of all its text. */
  size: number;
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export class LineStore {
  /** Goes up whenever a numbered line changes, so that what has been worked out from it can be dropped. */
  revision = 0;
  /** How many times it has been cleared. */
  clearings = 0;
  #blocks: Block[] = [];
  /** How many of the blocks, from the start, hold only dropped lines. They are removed in batches. */
  #droppedBlocks = 0;
  /** The size of the other blocks. */
  #size = 0;
  #first = 0;
  #finished = 0;
  /** Each writer's unfinished line. These come after all finished ones. */
  readonly #unfinished = new Map<object, Source>();
  /** The block that was last looked at, split into lines. Their pens are worked out on demand. */
  #open: { block: Block; lines: string[]; pens: Pen[] } | null = null;

  constructor(readonly format: LineFormat, readonly maxLines: number) {}

  /** The number of the oldest line that is kept. */
  get first(): number {
    return this.#first;
  }

  /** The number of the next line to be added. */
  get finished(): number {
    return this.#finished;
  }

  /** The number after that of the last line. */
  get end(): number {
    return this.#finished + this.#unfinished.size;
  }

  add({ text, pen, ending }: Source): void {
    this.#blocks.push({ firstLine: this.#finished, text, pen, ending, size: text.length + 1 });
    this.#finished += countLines(text);
    this.#size += text.length + 1;
  }

  /** Puts another line in the place of one that was added, unless that has been dropped. */
  replace(line: number, source: Source): void {
    if (line < this.#first) return;
    const block = this.#blocks[this.#indexOfBlock(line)], old = block.replaced?.get(line);
    if (old?.text === source.text && old.pen === source.pen && old.ending === source.ending) return;
    const growth = source.text.length - (old?.text.length ?? 0);
    (block.replaced ??= new Map()).set(line, source);
    block.size += growth;
    this.#size += growth;
    this.revision++;
  }

  /** Takes a line back, if it is the last that was added. */
  removeLast(line: number): boolean {
    if (line !== this.#finished - 1 || line < this.#first) return false;
    this.#finished--;
    if (this.#blocks.at(-1)!.firstLine === line) this.#size -= this.#blocks.pop()!.size;
    this.#open = null;
    this.revision++;
    return true;
  }

  /** Sets a writer's unfinished line, or `null` for none, and drops old lines. End every write with it. */
  setUnfinished(writer: object, source: Source | null): void {
    if (source) this.#unfinished.set(writer, source);
    else this.#unfinished.delete(writer);
    this.#dropOldLines();
  }

  /** The number of a writer's unfinished line. If it has none, this is {@linkcode end}. */
  unfinishedLineOf(writer: object): number {
    const index = [...this.#unfinished.keys()].indexOf(writer);
    return index < 0 ? this.end : this.#finished + index;
  }

  /** Drops every line, unfinished ones too. */
  clear(): void {
    this.clearings++;
    this.#unfinished.clear();
    this.#first = this.#finished;
    this.#blocks = [];
    this.#droppedBlocks = 0;
    this.#size = 0;
    this.#open = null;
  }

  #dropOldLines(): void {
    const { maxLines } = this, blocks = this.#blocks;
    const capacity = Math.max(MIN_CAPACITY, maxLines * CAPACITY_PER_LINE);
    this.#first = Math.max(this.#first, Math.min(this.end - maxLines, this.#finished));
    while (this.#droppedBlocks < blocks.length) {
      const blockEnd = this.#endOfBlock(this.#droppedBlocks);
      if (blockEnd > this.#first && this.#size <= capacity) break;
      this.#first = Math.max(this.#first, blockEnd);
      this.#size -= blocks[this.#droppedBlocks++].size;
    }
    if (this.#droppedBlocks * 8 > blocks.length) {
      this.#blocks = blocks.slice(this.#droppedBlocks);
      this.#droppedBlocks = 0;
    }
  }

  #endOfBlock(index: number): number {
    return this.#blocks[index + 1]?.firstLine ?? this.#finished;
  }

  #indexOfBlock(line: number): number {
    let low = 0;
    for (let high = this.#blocks.length - 1; low < high;) {
      const middle = low + high + 1 >> 1;
      if (this.#blocks[middle].firstLine <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The block that holds a finished line. */
  #openAt(line: number): { block: Block; lines: string[]; pens: Pen[] } {
    const open = this.#open;
    const offset = line - (open?.block.firstLine ?? 0);
    if (open && offset >= 0 && offset < open.lines.length) return open;
    const index = this.#indexOfBlock(line), block = this.#blocks[index];
    // Its last lines may have been taken back.
    const lines = block.text.split("\n", this.#endOfBlock(index) - block.firstLine);
    return this.#open = { block, lines, pens: [block.pen] };
  }

  /** Without `needsPen`, the result's pen may be wrong. Finding it means reading the lines before. */
  sourceAt(line: number, needsPen = true): Source {
    if (line >= this.#finished) return [...this.#unfinished.values()][line - this.#finished];
    const { block, lines, pens } = this.#openAt(line), index = line - block.firstLine;
    while (needsPen && this.format.hasColors && pens.length <= index) {
      pens.push(penAfter(lines[pens.length - 1], pens.at(-1)!));
    }
    return block.replaced?.get(line) ??
      { text: lines[index], pen: pens[index] ?? PLAIN, ending: block.ending };
  }

  /** A line's text, without its sequences. It still has its tabs. */
  textAt(line: number): string {
    return this.format.textOf(this.sourceAt(line, false).text);
  }

  /** The same, with its colours. */
  styledAt(line: number): StyledText {
    const { text, pen } = this.sourceAt(line);
    return this.format.styledOf(text, pen);
  }

  /** Every line that is kept, as {@linkcode textAt} gives it. */
  get text(): string {
    const parts: string[] = [];
    for (let line = this.#first; line < this.end; line++) {
      const { text, ending } = this.sourceAt(line, false);
      const isEnded = ending === "ended" || ending === "open" && line + 1 < this.end;
      parts.push(this.format.textOf(text), isEnded ? "\n" : "");
    }
    return parts.join("");
  }
}
