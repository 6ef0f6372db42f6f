/**
 * Characters and strings that carry their own attributes and colour.
 * @module
 */

import { type Cell, CODES_PER_CELL } from "../../ffi/curses/cell.ts";
import { codeWidth } from "../../ffi/system/locale.ts";
import { arity, int, intBetween, stringWithoutNul, wrongType } from "../arguments.ts";
import { type Attribute, attributeBits } from "./attribute.ts";
import { type Look, lookOf } from "./style.ts";
import { A_COLOR } from "../constants/attributes.ts";
import { current } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** One immutable cell: a character with its combining marks, attributes and colour pair. */
export interface complexchar {
  /** The character and its marks. */
  readonly text: string;
  /** The video attributes, without colour. */
  readonly attr: number;
  /** The colour pair, which may be past 255. For a style, it is the style's on the current screen. */
  readonly pair: number;
  /** Whether `other` is a cell with the same text, attributes and pair. */
  equals(other: unknown): boolean;
  /** The text. */
  toString(): string;
}

/** An immutable run of cells. A wide character is one cell of it. */
export interface complexstr extends Iterable<complexchar> {
  /** How many cells there are. */
  readonly length: number;
  /** The cell at an index. */
  readonly [index: number]: complexchar;
  /** The cells' text. */
  readonly text: string;
  /** The cell at an index, which counts from the end if it is negative. */
  at(index: number): complexchar | undefined;
  /** A part of the run, as `Array.prototype.slice` selects it. */
  slice(start?: number, end?: number): complexstr;
  /** This run followed by others. */
  concat(...others: complexstr[]): complexstr;
  /** Whether `other` is a run of equal cells. */
  equals(other: unknown): boolean;
  /** The text. */
  toString(): string;
}

/** Makes a {@linkcode complexchar}, with or without `new`. */
export interface ComplexcharConstructor {
  /** `text` is one character and up to four combining marks. */
  (text: string, attr?: Attribute, pair?: number): complexchar;
  /** The same as the call without `new`. */
  new (text: string, attr?: Attribute, pair?: number): complexchar;
  /** For `instanceof`. */
  readonly prototype: complexchar;
}

/** Makes a {@linkcode complexstr}, with or without `new`. */
export interface ComplexstrConstructor {
  /** A string is split into cells. `attr` and `pair` go to every cell that is given as text. */
  (cells: string | Iterable<complexchar | string>, attr?: Attribute, pair?: number): complexstr;
  /** The same as the call without `new`. */
  new (cells: string | Iterable<complexchar | string>, attr?: Attribute, pair?: number): complexstr;
  /** For `instanceof`. */
  readonly prototype: complexstr;
}

// Kept apart from the classes: a cell made any other way has not been checked.
const genuine = new WeakSet<object>();
/** The styles of cells whose pair depends on the screen. */
const looks = new WeakMap<complexchar, Look>();

/** The colour pair that a cell is drawn with on a screen. */
export function pairOfCell(cell: complexchar, screen: ScreenState): number {
  return looks.get(cell)?.pairOn(screen) ?? cell.pair;
}

class ComplexChar implements complexchar {
  constructor(readonly text: string, readonly attr: number, readonly pair: number) {}

  equals(other: unknown): boolean {
    return isComplexchar(other) && other.text === this.text && other.attr === this.attr &&
      other.pair === this.pair && (current !== null || sameColors(this, other));
  }

  toString(): string {
    return this.text;
  }
}

class ComplexStr implements complexstr {
  readonly [index: number]: complexchar;
  readonly length: number;

  constructor(cells: readonly complexchar[]) {
    Object.assign(this, cells);
    this.length = cells.length;
  }

  get text(): string {
    return [...this].join("");
  }

  at(index: number): complexchar | undefined {
    return this[int("at", index) < 0 ? index + this.length : index];
  }

  slice(start?: number, end?: number): complexstr {
    return runOf(Array.prototype.slice.call(this, start, end));
  }

  concat(...others: complexstr[]): complexstr {
    return runOf([this, ...others].flatMap((run) => {
      if (!isComplexstr(run)) throw wrongType("concat", "a complexstr", run);
      return [...run];
    }));
  }

  equals(other: unknown): boolean {
    return isComplexstr(other) && other.length === this.length &&
      [...this].every((cell, i) => cell.equals(other[i]));
  }

  toString(): string {
    return this.text;
  }

  [Symbol.iterator](): Iterator<complexchar> {
    return Array.prototype.values.call(this);
  }
}

/** With no screen, cells made with styles have no pairs to tell them apart by. */
function sameColors(a: complexchar, b: complexchar): boolean {
  return looks.get(a)?.fg === looks.get(b)?.fg && looks.get(a)?.bg === looks.get(b)?.bg;
}

function seal<T extends object>(value: T): T {
  genuine.add(value);
  return Object.freeze(value);
}

export function isComplexchar(value: unknown): value is complexchar {
  return value instanceof ComplexChar && genuine.has(value);
}

export function isComplexstr(value: unknown): value is complexstr {
  return value instanceof ComplexStr && genuine.has(value);
}

/** A cell for a constant. Checking its text would open the C library on import. */
export function glyph(text: string): complexchar {
  return seal(new ComplexChar(text, 0, 0));
}

export function complexcharOf(cell: Cell): complexchar {
  return seal(new ComplexChar(cell.text, cell.attrs, cell.pair));
}

export function runOf(cells: readonly complexchar[]): complexstr {
  if (!cells.every(isComplexchar)) {
    throw new TypeError("A complexstr can hold only complexchar cells");
  }
  return seal(new ComplexStr(cells));
}

/** Splits text into cells: each is a character and the combining marks after it. */
function splitCells(text: string): string[] {
  const cells: string[] = [];
  for (const character of text) {
    if (cells.length > 0 && codeWidth(character.codePointAt(0)!) === 0) {
      cells[cells.length - 1] += character;
    } else cells.push(character);
  }
  return cells;
}

/** Throws unless `text` fits in one cell. */
export function checkCellText(name: string, text: string): void {
  if (text.length === 1) return;
  const count = splitCells(text).length;
  if (count !== 1) {
    throw new TypeError(`${name}(): expected one character, got a string of ${count}`);
  }
  if ([...text].length > CODES_PER_CELL) {
    throw new RangeError(`${name}(): a cell holds at most ${CODES_PER_CELL - 1} combining marks`);
  }
}

function cellOf(name: string, text: unknown, attr: unknown, pair: unknown): complexchar {
  const checked = stringWithoutNul(name, text), attrs = attributeBits(name, attr);
  checkCellText(name, checked);
  const number = intBetween(name, "the colour pair", pair, 0) ||
    (typeof attr === "number" ? (attr & A_COLOR) >> 8 : 0);
  const cell = new ComplexChar(checked, attrs, number), look = lookOf(attr);
  if (number === 0 && look?.hasColor) {
    looks.set(cell, look);
    Object.defineProperty(cell, "pair", { get: () => current ? look.pairOn(current) : 0 });
  }
  return seal(cell);
}

function makeChar(text: string, attr: Attribute = 0, pair = 0): complexchar {
  arity("complexchar", arguments.length, 1, 3);
  return cellOf("complexchar", text, attr, pair);
}
makeChar.prototype = ComplexChar.prototype;

function makeStr(
  cells: string | Iterable<complexchar | string>,
  attr: Attribute = 0,
  pair = 0,
): complexstr {
  const name = "complexstr";
  arity(name, arguments.length, 1, 3);
  const blank = cellOf(name, " ", attr, pair);
  if (typeof cells?.[Symbol.iterator] !== "function") {
    throw wrongType(name, "a string or an iterable of cells", cells);
  }
  return runOf((typeof cells === "string" ? splitCells(cells) : [...cells]).map((cell) => {
    if (!isComplexchar(cell)) return cellOf(name, cell, attr, pair);
    if (blank.attr === 0 && !looks.has(blank) && blank.pair === 0) return cell;
    throw new TypeError(
      `${name}(): a complexchar has its own attributes and pair, so none can be given`,
    );
  }));
}
makeStr.prototype = ComplexStr.prototype;

/** Makes a cell that any method which takes a character accepts: `complexchar("é", A_BOLD, 300)`. */
export const complexchar: ComplexcharConstructor = makeChar as ComplexcharConstructor;

/** Makes a run of cells that `addstr`, `addnstr`, `insstr` and `insnstr` accept. */
export const complexstr: ComplexstrConstructor = makeStr as ComplexstrConstructor;
