/**
 * Turns character and string arguments into cells and text.
 * @module
 */

import type { Cell } from "../../../ffi/curses/cell.ts";
import { codeWidth, decodeCharacter } from "../../../ffi/system/locale.ts";
import { bits, stringWithoutNul, wrongType } from "../arguments.ts";
import { attributeBits, attributePair } from "./attribute.ts";
import { A_ALTCHARSET, A_CHARTEXT, A_COLOR } from "../constants/attributes.ts";
import type { Surface } from "../state/surface.ts";
import {
  checkCellText,
  type complexchar,
  type complexstr,
  isComplexchar,
  isComplexstr,
  pairOfCell,
} from "./complexchar.ts";
import { decode, REPLACEMENT } from "../text/encoding.ts";
import { letterOfGlyph } from "../text/line_drawing.ts";

/**
 * A chtype (a byte joined by `|` with attributes), a string of one character with its combining
 * marks, a `Uint8Array` of one byte, or a `complexchar`.
 */
export type Character = number | string | Uint8Array | complexchar;

/** A string, bytes in the window's `encoding`, or a `complexstr`. */
export type Text = string | Uint8Array | complexstr;

/** Returns a code point unchanged, except that a lone surrogate becomes U+FFFD. */
export function storable(code: number): number {
  return code >= 0xd800 && code <= 0xdfff ? REPLACEMENT : code;
}

/**
 * Fills a cell from the character at index `start` and the combining marks after it, and returns the
 * index past them. A line-drawing character that the locale lacks becomes its `ACS_` equivalent.
 */
export function fillCellFrom(
  cell: Cell,
  text: string,
  start: number,
  end: number,
  attrs: number,
  pair: number,
): number {
  const code = text.codePointAt(start)!;
  const letter = code > 0x7f && codeWidth(code) < 0 ? letterOfGlyph(code) : 0;
  cell.set(letter || storable(code), letter ? attrs | A_ALTCHARSET : attrs, pair);
  let i = start + (code > 0xffff ? 2 : 1);
  while (i < end) {
    const mark = text.codePointAt(i)!;
    if (codeWidth(mark) !== 0) break;
    cell.addMark(mark);
    i += mark > 0xffff ? 2 : 1;
  }
  return i;
}

/** Fills a cell from text that is known to fit in a single cell. */
function fillCell(cell: Cell, text: string, attrs: number, pair: number): Cell {
  fillCellFrom(cell, text, 0, text.length, attrs, pair);
  return cell;
}

/** Fills a cell from a `complexchar` that is to be drawn in a window. */
export function fillFromComplexchar(cell: Cell, source: complexchar, { screen }: Surface): Cell {
  return fillCell(cell, source.text, source.attr, pairOfCell(source, screen));
}

/** The byte in a character argument, if it may be part of a multibyte character; otherwise `null`. */
export function partialByte(surface: Surface, value: unknown): number | null {
  if (typeof value === "number") {
    return value & 0x80 && !(value & A_ALTCHARSET) ? value & A_CHARTEXT : null;
  }
  return value instanceof Uint8Array && decode(value, surface.encoding) === null ? value[0] : null;
}

/** Decodes a single byte in the locale, or as Latin-1 if it is not a whole character there. */
function codeOfByte(byte: number): number {
  if (byte < 0x80) return byte;
  const { code, length } = decodeCharacter(Uint8Array.of(byte), 0, 1);
  return length === 1 ? code : byte;
}

/** Fills `cell` from a character argument and an optional attribute argument. */
export function characterArgument(
  name: string,
  surface: Surface,
  value: unknown,
  attr: unknown,
  cell: Cell,
): Cell {
  const attrs = attr === undefined ? 0 : attributeBits(name, attr);
  const pair = attr === undefined ? 0 : attributePair(surface.screen, attr);
  if (typeof value === "number") {
    const chtype = bits(name, value), byte = chtype & A_CHARTEXT;
    const code = (chtype | attrs) & A_ALTCHARSET ? byte : codeOfByte(byte);
    return cell.set(code, chtype | attrs, pair || (chtype & A_COLOR) >> 8);
  }
  if (typeof value === "string") {
    checkCellText(name, value);
    return fillCell(cell, value, attrs, pair);
  }
  if (value instanceof Uint8Array) {
    if (value.length !== 1) {
      throw new TypeError(`${name}(): expected one byte, got ${value.length}`);
    }
    return cell.set(decode(value, surface.encoding)?.codePointAt(0) ?? value[0], attrs, pair);
  }
  if (!isComplexchar(value)) {
    throw wrongType(name, "a character (a number, string, Uint8Array or complexchar)", value);
  }
  if (attr !== undefined) throw hasOwnAttributes(name, "complexchar");
  return fillFromComplexchar(cell, value, surface);
}

function hasOwnAttributes(name: string, type: string): TypeError {
  return new TypeError(`${name}(): a ${type} has its own attributes, so none can be given`);
}

/** Checks a string argument, and decodes it if it is bytes. */
export function textArgument(
  name: string,
  surface: Surface,
  value: unknown,
  attr: unknown,
): string | complexstr {
  if (typeof value === "string") return stringWithoutNul(name, value);
  if (value instanceof Uint8Array) {
    const text = decode(value, surface.encoding);
    if (text !== null) return stringWithoutNul(name, text);
    throw new RangeError(
      `${name}(): the bytes are not valid ${surface.encoding.trim()}; set the window's encoding`,
    );
  }
  if (!isComplexstr(value)) {
    throw wrongType(name, "text (a string, Uint8Array or complexstr)", value);
  }
  if (attr !== undefined) throw hasOwnAttributes(name, "complexstr");
  return value;
}

/** The index just past the first `count` code points of `text`; its length if `count` is negative. */
export function endOfCodePoints(text: string, count: number): number {
  if (count < 0 || count >= text.length) return text.length;
  let end = 0;
  for (let i = 0; i < count && end < text.length; i++) {
    end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  }
  return end;
}
