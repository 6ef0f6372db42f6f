/**
 * Text with a cursor, in which an edit costs no more than its own length.
 * @module
 */

import { clusterAt } from "../text/width.ts";

/** Longer clusters are taken in pieces, so that a step costs the same in any text. */
const MAX_CLUSTER = 64;

/** Latin, Greek, Cyrillic, kana, ideographs and Hangul syllables, no two of which ever join. */
function isLetter(unit: number): boolean {
  return unit < 0x300 || unit >= 0x370 && unit <= 0x482 || unit >= 0x3041 && unit <= 0x3096 ||
    unit >= 0x30a1 && unit <= 0x9fff || unit >= 0xac00 && unit <= 0xd7a3;
}

/** UTF-16 code units, with the spare room at the cursor. Any string comes back as it went in. */
export class GapBuffer {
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

  /** `undefined` outside the text. */
  at(index: number): number {
    return this.#units[index < this.#cursor ? index : index + this.#gap];
  }

  slice(start: number, end: number): string {
    let text = "";
    for (let from = start; from < end; from += 4096) {
      const piece: number[] = [];
      for (let i = from; i < Math.min(from + 4096, end); i++) piece.push(this.at(i));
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

  #splitsPair(index: number): boolean {
    return (this.at(index) & 0xfc00) === 0xdc00 && (this.at(index - 1) & 0xfc00) === 0xd800;
  }

  #clusterIn(start: number, end: number, index: number): string {
    return clusterAt(this.slice(start, end), index - start).segment;
  }

  /** The end of the grapheme cluster that starts at `index`. */
  next(index: number): number {
    if (index + 1 >= this.length) return this.length;
    if (isLetter(this.at(index)) && isLetter(this.at(index + 1))) return index + 1;
    const end = Math.min(index + MAX_CLUSTER, this.length);
    return index + this.#clusterIn(index, this.#splitsPair(end) ? end - 1 : end, index).length;
  }

  /** The start of the grapheme cluster that ends at `index`. */
  previous(index: number): number {
    if (index <= 1) return 0;
    if (isLetter(this.at(index - 1)) && isLetter(this.at(index - 2))) return index - 1;
    const start = Math.max(index - MAX_CLUSTER, 0);
    return index -
      this.#clusterIn(this.#splitsPair(start) ? start + 1 : start, index, index - 1).length;
  }
}
