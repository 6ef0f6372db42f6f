/**
 * An editor's text, which knows where each of its lines starts.
 * @module
 */

import { GapBuffer } from "../editing/gap_buffer.ts";

export const LF = 0x0a, CR = 0x0d;

/**
 * The line feeds' positions are a gap buffer too. Those before its gap count from the start of the
 * text, and those after it from the end, so an edit changes none but the ones that it adds or
 * removes.
 */
export class LineBuffer extends GapBuffer {
  #feeds = new Uint32Array(16);
  /** How many lie before the gap, and after it. */
  #before = 0;
  #after = 0;

  constructor(text: string) {
    super(text);
    this.#addFeeds(0, text);
  }

  get lineCount(): number {
    return this.#before + this.#after + 1;
  }

  /** The position of the line feed that ends a line. */
  #feedOf(line: number): number {
    const feeds = this.#feeds;
    if (line < this.#before) return feeds[line];
    return this.length - feeds[feeds.length - this.#after + line - this.#before];
  }

  startOf(line: number): number {
    return line === 0 ? 0 : this.#feedOf(line - 1) + 1;
  }

  /** The position of a line's end, which is before any carriage return that is part of it. */
  endOf(line: number): number {
    if (line === this.lineCount - 1) return this.length;
    const feed = this.#feedOf(line);
    return feed > 0 && this.charCodeAt(feed - 1) === CR ? feed - 1 : feed;
  }

  /** The line that holds a position. */
  lineAt(index: number): number {
    let low = 0;
    for (let high = this.lineCount - 1; low < high;) {
      const middle = low + high >>> 1;
      if (this.#feedOf(middle) < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  override replace(start: number, end: number, text: string): void {
    const first = this.lineAt(start), removed = this.lineAt(end) - first;
    const feeds = this.#feeds, { length } = this;
    while (this.#before > first) {
      feeds[feeds.length - ++this.#after] = length - feeds[--this.#before];
    }
    while (this.#before < first) {
      feeds[this.#before++] = length - feeds[feeds.length - this.#after--];
    }
    this.#after -= removed;
    super.replace(start, end, text);
    this.#addFeeds(start, text);
  }

  #addFeeds(start: number, text: string): void {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      if (this.#before + this.#after === this.#feeds.length) this.#grow();
      this.#feeds[this.#before++] = start + at;
    }
  }

  #grow(): void {
    const old = this.#feeds;
    this.#feeds = new Uint32Array(2 * old.length);
    this.#feeds.set(old.subarray(0, this.#before));
    this.#feeds.set(old.subarray(this.#before), this.#feeds.length - this.#after);
  }
}
