/**
 * Text with a cursor, in which an edit costs no more than its own length.
 * @module
 */

import type { CodeUnits } from "../text/clusters.ts";

/** UTF-16 code units, with the spare room at the cursor. Any string comes back as it went in. */
export class GapBuffer implements CodeUnits {
  #units = new Uint16Array(0);
  #cursor = 0;
  #gap = 0;

  get length(): number {
    return this.#units.length - this.#gap;
  }

  get cursor(): number {
    return this.#cursor;
  }

  set cursor(to: number) {
    const from = this.#cursor, gap = this.#gap;
    if (to < from) this.#units.copyWithin(to + gap, to, from);
    else this.#units.copyWithin(from, from + gap, to + gap);
    this.#cursor = to;
  }

  charCodeAt(index: number): number {
    return this.#units[index < this.#cursor ? index : index + this.#gap] ?? NaN;
  }

  slice(start: number, end: number): string {
    let text = "";
    for (let from = start; from < end; from += 4096) {
      const piece: number[] = [];
      for (let i = from; i < Math.min(from + 4096, end); i++) piece.push(this.charCodeAt(i));
      text += String.fromCharCode(...piece);
    }
    return text;
  }

  insert(text: string): void {
    if (text.length > this.#gap) {
      const { length } = this, units = new Uint16Array(2 * length + text.length);
      units.set(this.#units.subarray(0, this.#cursor));
      const after = this.#units.subarray(this.#cursor + this.#gap);
      units.set(after, units.length - after.length);
      this.#units = units;
      this.#gap = units.length - length;
    }
    for (let i = 0; i < text.length; i++) this.#units[this.#cursor++] = text.charCodeAt(i);
    this.#gap -= text.length;
  }

  /** Deletes what lies between the cursor and an index on either side of it. */
  deleteTo(index: number): void {
    this.#gap += Math.abs(index - this.#cursor);
    this.#cursor = Math.min(index, this.#cursor);
  }
}
