// Finds plain text. Case matters only if the query has a capital letter.
import type { Document } from "./document.ts";

export interface Position {
  readonly line: number;
  readonly index: number;
}

/** How long a search runs before keys get a turn. */
const SLICE_MS = 10;
/** How much of a long line a backward search takes at a time. */
const STRIDE = 65536;

export class Search {
  readonly query: string;
  readonly #pattern: RegExp;

  constructor(query: string) {
    this.query = query;
    const literal = query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.#pattern = new RegExp(literal, query === query.toLowerCase() ? "giu" : "gu");
  }

  /** The start and the end of each match in a short text. */
  spans(text: string): [start: number, end: number][] {
    this.#pattern.lastIndex = 0;
    return Array.from(text.matchAll(this.#pattern), (m) => [m.index, m.index + m[0].length]);
  }

  /**
   * The first match at or after `from`, or the last one before it; `null` if there is none or on an
   * abort. Going forward, it waits for text that is yet to be read.
   */
  async find(
    document: Document,
    from: Position,
    direction: 1 | -1,
    signal: AbortSignal,
  ): Promise<Position | null> {
    let { line, index } = from;
    let deadline = performance.now() + SLICE_MS;
    while (line >= 0 && !signal.aborted) {
      const { lines } = document;
      const text = lines.at(line);
      const found = direction > 0 ? this.#first(text, index) : this.#last(text, index);
      if (found >= 0) return { line, index: found };

      if (direction > 0 && line >= lines.finished) {
        if (document.atEnd) break;
        index = Math.max(index, text.length - this.query.length);
        await document.changed();
        continue;
      }
      line += direction;
      index = direction > 0 ? 0 : Infinity;
      if (line % 64 === 0 && performance.now() > deadline) {
        await new Promise((resolve) => setTimeout(resolve));
        deadline = performance.now() + SLICE_MS;
      }
    }
    return null;
  }

  #first(text: string, from: number): number {
    this.#pattern.lastIndex = from;
    return this.#pattern.exec(text)?.index ?? -1;
  }

  #last(text: string, before: number): number {
    for (let end = Math.min(before, text.length); end > 0; end -= STRIDE) {
      const start = Math.max(0, end - STRIDE);
      const piece = text.slice(start, end + this.query.length - 1);
      if (this.#first(piece, 0) >= 0) return start + this.spans(piece).at(-1)![0];
    }
    return -1;
  }
}
