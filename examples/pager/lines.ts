// Holds text by line number. It keeps large blocks, since millions of small strings would take
// several times the memory and stall the garbage collector.

interface Block {
  readonly firstLine: number;
  /** Whole lines, without the last one's "\n". */
  readonly text: string;
}

export class Lines {
  /** The length of all the text. */
  size = 0;
  /** How many lines have their line end. */
  finished = 0;
  readonly #blocks: Block[] = [];
  #unfinished = "";
  #open = { firstLine: 0, lines: [] as string[] };

  get count(): number {
    return this.finished + (this.#unfinished === "" ? 0 : 1);
  }

  append(text: string): void {
    this.size += text.length;
    const last = text.lastIndexOf("\n");
    if (last < 0) {
      this.#unfinished += text;
      return;
    }
    this.#blocks.push({ firstLine: this.finished, text: this.#unfinished + text.slice(0, last) });
    this.#unfinished = text.slice(last + 1);
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) this.finished++;
  }

  /** The line at `index`, which counts from 0. Past the end it is empty. */
  at(index: number): string {
    if (index >= this.finished) return index === this.finished ? this.#unfinished : "";
    if (index < this.#open.firstLine || index >= this.#open.firstLine + this.#open.lines.length) {
      const { firstLine, text } = this.#blockOf(index);
      this.#open = { firstLine, lines: text.split("\n") };
    }
    return this.#open.lines[index - this.#open.firstLine];
  }

  #blockOf(index: number): Block {
    let low = 0, high = this.#blocks.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#blocks[middle].firstLine <= index) low = middle;
      else high = middle - 1;
    }
    return this.#blocks[low];
  }
}
