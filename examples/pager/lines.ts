// Holds text by line number. It keeps large blocks, since millions of small strings would take
// several times the memory and stall the garbage collector.

interface Block {
  readonly firstLine: number;
  readonly offset: number;
  /** Whole lines, without the last one's "\n". */
  readonly text: string;
}

interface OpenBlock {
  readonly firstLine: number;
  readonly lines: readonly string[];
  readonly offsets: readonly number[];
}

export class Lines {
  /** The length of all the text. */
  size = 0;
  /** How many lines have their line end. */
  finished = 0;
  readonly #blocks: Block[] = [];
  #unfinished = "";
  #open: OpenBlock = { firstLine: 0, lines: [], offsets: [] };

  get count(): number {
    return this.finished + (this.#unfinished === "" ? 0 : 1);
  }

  append(text: string): void {
    const firstLine = this.finished, offset = this.offsetOf(firstLine);
    this.size += text.length;
    const last = text.lastIndexOf("\n");
    if (last < 0) {
      this.#unfinished += text;
      return;
    }
    this.#blocks.push({ firstLine, offset, text: this.#unfinished + text.slice(0, last) });
    this.#unfinished = text.slice(last + 1);
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) this.finished++;
  }

  /** The line at `index`, which counts from 0. Past the end it is empty. */
  at(index: number): string {
    if (index >= this.finished) return index === this.finished ? this.#unfinished : "";
    const { firstLine, lines } = this.#openAt(index);
    return lines[index - firstLine];
  }

  /** Where a line starts in the whole text. */
  offsetOf(index: number): number {
    if (index >= this.finished) return this.size - this.#unfinished.length;
    const { firstLine, offsets } = this.#openAt(index);
    return offsets[index - firstLine];
  }

  #openAt(index: number): OpenBlock {
    if (index < this.#open.firstLine || index >= this.#open.firstLine + this.#open.lines.length) {
      const block = this.#blocks[lastIndexWhere(this.#blocks, (each) => each.firstLine <= index)];
      const lines = block.text.split("\n"), offsets = [block.offset];
      for (const line of lines) offsets.push(offsets.at(-1)! + line.length + 1);
      this.#open = { firstLine: block.firstLine, lines, offsets };
    }
    return this.#open;
  }
}

/** A binary search, in a list where `holds` is true of the first item and of none after a false one. */
export function lastIndexWhere<T>(list: readonly T[], holds: (item: T) => boolean): number {
  let low = 0, high = list.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(list[middle])) low = middle;
    else high = middle - 1;
  }
  return low;
}
