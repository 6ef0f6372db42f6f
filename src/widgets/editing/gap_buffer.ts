/**
 * Text in which an edit near the last one costs no more than its own length.
 * @module
 */

import type { CodeUnits } from "../../core/text/clusters.ts";

/** How many code units become the arguments of one call. */
const PIECE_LENGTH = 4096;

function stringOf(units: Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += PIECE_LENGTH) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + PIECE_LENGTH));
  }
  return text;
}

/** UTF-16 code units, with spare room where the last edit was. Any string comes back as it went in. */
export class GapBuffer implements CodeUnits {
  #units = new Uint16Array(0);
  #gapStart = 0;
  #gapLength = 0;

  constructor(text: string) {
    this.#replace(0, 0, text);
  }

  get length(): number {
    return this.#units.length - this.#gapLength;
  }

  charCodeAt(index: number): number {
    return this.#units[index < this.#gapStart ? index : index + this.#gapLength] ?? NaN;
  }

  /** The code units from `start` to `end`, as those before the gap and those after it. */
  #halves(start: number, end: number): [Uint16Array, Uint16Array] {
    const middle = Math.max(start, Math.min(this.#gapStart, end));
    return [
      this.#units.subarray(start, middle),
      this.#units.subarray(middle + this.#gapLength, end + this.#gapLength),
    ];
  }

  slice(start: number, end: number): string {
    // An editor with no wrapping asks for one character at a time.
    if (end === start + 1) return String.fromCharCode(this.charCodeAt(start));
    const [before, after] = this.#halves(start, end);
    return stringOf(before) + stringOf(after);
  }

  /** The first index of a code unit from `start` to before `end`, or -1. */
  indexOf(unit: number, start: number, end: number): number {
    const [before, after] = this.#halves(start, end);
    const inBefore = before.indexOf(unit);
    if (inBefore >= 0) return start + inBefore;
    const inAfter = after.indexOf(unit);
    return inAfter < 0 ? -1 : start + before.length + inAfter;
  }

  /** The last such index, or -1. */
  lastIndexOf(unit: number, start: number, end: number): number {
    const [before, after] = this.#halves(start, end);
    const inAfter = after.lastIndexOf(unit);
    if (inAfter >= 0) return start + before.length + inAfter;
    const inBefore = before.lastIndexOf(unit);
    return inBefore < 0 ? -1 : start + inBefore;
  }

  /** Puts `text` in the place of what lies from `start` to before `end`. */
  replace(start: number, end: number, text: string): void {
    this.#replace(start, end, text);
  }

  #replace(start: number, end: number, text: string): void {
    this.#moveGap(start);
    this.#gapLength += end - start;
    if (text.length > this.#gapLength) this.#grow(text.length);
    for (let i = 0; i < text.length; i++) this.#units[start + i] = text.charCodeAt(i);
    this.#gapStart += text.length;
    this.#gapLength -= text.length;
  }

  #moveGap(to: number): void {
    const from = this.#gapStart;
    const gap = this.#gapLength;
    if (to < from) this.#units.copyWithin(to + gap, to, from);
    else this.#units.copyWithin(from, from + gap, to + gap);
    this.#gapStart = to;
  }

  /** Makes room for `count` code units, and half as much again as the text will then have. */
  #grow(count: number): void {
    const { length } = this;
    const [before, after] = this.#halves(0, length);
    this.#units = new Uint16Array(Math.ceil((length + count) * 1.5));
    this.#units.set(before);
    this.#units.set(after, this.#units.length - after.length);
    this.#gapLength = this.#units.length - length;
  }
}
