/**
 * One character cell, in the layout of `cchar_t`.
 * @module
 */

import { CCHAR_T } from "./layout.ts";

/** A cell holds one spacing character and up to four combining marks. */
export const CODES_PER_CELL = 5;

/** The low byte of a cell's attributes says which half of a wide character it is, if either. */
export const PART_MASK = 0xff;
export const WHOLE = 0;
export const LEFT_HALF = 1;
export const RIGHT_HALF = 2;

export const COLOR_BITS = 0xff00;

/** Word indexes in a cell. */
export const ATTR: number = CCHAR_T.attr / 4;
export const CODE: number = CCHAR_T.chars / 4;
export const PAIR: number = CCHAR_T.ext_color / 4;

/** Attributes with their colour bits set for `pair`, which stop at 255. */
export function withPair(attrs: number, pair: number): number {
  return attrs & ~COLOR_BITS | (pair > 255 ? 255 : pair) << 8;
}

/** A cell outside any window, to be filled and reused. */
export class Cell {
  readonly words: Int32Array = new Int32Array(CCHAR_T.size / 4);
  /** The same memory, in the form that Deno passes to C fastest. */
  readonly bytes: Uint8Array = new Uint8Array(this.words.buffer);

  /** Video attributes, without colour. */
  get attrs(): number {
    return this.words[ATTR] & ~(COLOR_BITS | PART_MASK);
  }

  get pair(): number {
    return this.words[PAIR];
  }

  /** The spacing character. */
  get code(): number {
    return this.words[CODE];
  }

  /** The character and its marks. */
  get text(): string {
    let text = String.fromCodePoint(this.code);
    for (let i = 1; i < CODES_PER_CELL && this.words[CODE + i] !== 0; i++) {
      text += String.fromCodePoint(this.words[CODE + i]);
    }
    return text;
  }

  get hasMarks(): boolean {
    return this.words[CODE + 1] !== 0;
  }

  equals({ words }: Cell): boolean {
    for (let i = 0; i < words.length; i++) if (words[i] !== this.words[i]) return false;
    return true;
  }

  set(code: number, attrs: number, pair: number): this {
    this.words[CODE] = code;
    for (let i = 1; i < CODES_PER_CELL; i++) this.words[CODE + i] = 0;
    return this.setRendition(attrs, pair);
  }

  setRendition(attrs: number, pair: number): this {
    this.words[ATTR] = withPair(attrs & ~PART_MASK, pair);
    this.words[PAIR] = pair;
    return this;
  }

  /** Puts a space before the text, for a mark that has no character to sit on. */
  prependSpace(): void {
    this.words.copyWithin(CODE + 1, CODE, CODE + CODES_PER_CELL - 1)[CODE] = 0x20;
  }

  /** Adds a combining mark. False if the cell is full. */
  addMark(code: number): boolean {
    const free = this.words.indexOf(0, CODE + 1);
    if (free < 0 || free >= CODE + CODES_PER_CELL) return false;
    this.words[free] = code;
    return true;
  }
}
