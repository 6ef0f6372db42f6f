/**
 * Characters and strings that carry their own attributes and colour.
 * @module
 */

import { type Cell, CODES_PER_CELL } from "../../../ffi/curses/cell.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { arity, int, intBetween, stringWithoutNul, wrongType } from "../arguments.ts";
import { type Attribute, attributeBits } from "./attribute.ts";
import { type ParsedStyle, parsedStyleOf } from "./style.ts";
import { A_COLOR } from "../constants/attributes.ts";
import { current } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** One immutable cell: a character with its combining marks, attributes and colour pair. */
export interface complexchar {
  /** The character and its combining marks. */
  readonly text: string;
  /** The video attributes, without colour. */
  readonly attr: number;
  /**
   * The colour pair, which may be above 255. For a cell made with a style, it is the pair that the
   * style has on the current screen.
   */
  readonly pair: number;
  /** Whether `other` is a cell with the same text, attributes and pair. */
  equals(other: unknown): boolean;
  /** The text. */
  toString(): string;
}

/** An immutable run of cells. A wide character counts as one cell. */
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
  /** A string is split into cells. `attr` and `pair` apply to every cell that is given as text. */
  (cells: string | Iterable<complexchar | string>, attr?: Attribute, pair?: number): complexstr;
  /** The same as the call without `new`. */
  new (cells: string | Iterable<complexchar | string>, attr?: Attribute, pair?: number): complexstr;
  /** For `instanceof`. */
  readonly prototype: complexstr;
}

/**
 * The objects that this module has made. `instanceof` is not enough: a program can reach the classes
 * through `prototype`, and make an instance whose contents have not been checked.
 */
const validated = new WeakSet<object>();
/** The style of each cell that was made with a coloured style, whose pair depends on the screen. */
const cellStyles = new WeakMap<complexchar, ParsedStyle>();

/** The colour pair that a cell is drawn with on a screen. */
export function pairOfCell(cell: complexchar, screen: ScreenState): number {
  return cellStyles.get(cell)?.pairOn(screen) ?? cell.pair;
}

class ComplexChar implements complexchar {
  constructor(readonly text: string, readonly attr: number, readonly pair: number) {}

  equals(other: unknown): boolean {
    if (!isComplexchar(other)) return false;
    if (other.text !== this.text || other.attr !== this.attr) return false;
    return other.pair === this.pair && (current !== null || sameColors(this, other));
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
    return complexstrOf(Array.prototype.slice.call(this, start, end));
  }

  concat(...others: complexstr[]): complexstr {
    return complexstrOf([this, ...others].flatMap((run) => {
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

/** Compares the colours of two cells' styles. That is needed with no screen, when both have pair 0. */
function sameColors(first: complexchar, second: complexchar): boolean {
  const firstStyle = cellStyles.get(first);
  const secondStyle = cellStyles.get(second);
  return firstStyle?.fg === secondStyle?.fg && firstStyle?.bg === secondStyle?.bg;
}

/** Freezes a new cell or run, and records that it is valid. */
function seal<T extends object>(value: T): T {
  validated.add(value);
  return Object.freeze(value);
}

export function isComplexchar(value: unknown): value is complexchar {
  return value instanceof ComplexChar && validated.has(value);
}

export function isComplexstr(value: unknown): value is complexstr {
  return value instanceof ComplexStr && validated.has(value);
}

/** A cell for a `WACS_` constant. Its text is not checked, since that would load libc on import. */
export function glyph(text: string): complexchar {
  return seal(new ComplexChar(text, 0, 0));
}

export function complexcharOf(cell: Cell): complexchar {
  return seal(new ComplexChar(cell.text, cell.attrs, cell.pair));
}

export function complexstrOf(cells: readonly complexchar[]): complexstr {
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
    } else {
      cells.push(character);
    }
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

function checkedCell(name: string, text: unknown, attr: unknown, pair: unknown): complexchar {
  const checked = stringWithoutNul(name, text), attrs = attributeBits(name, attr);
  checkCellText(name, checked);
  const pairInAttr = typeof attr === "number" ? (attr & A_COLOR) >> 8 : 0;
  const pairNumber = intBetween(name, "the colour pair", pair, 0) || pairInAttr;
  const cell = new ComplexChar(checked, attrs, pairNumber);
  const parsed = parsedStyleOf(attr);
  if (pairNumber === 0 && parsed?.hasColor) {
    cellStyles.set(cell, parsed);
    Object.defineProperty(cell, "pair", { get: () => current ? parsed.pairOn(current) : 0 });
  }
  return seal(cell);
}

function makeChar(text: string, attr: Attribute = 0, pair = 0): complexchar {
  arity("complexchar", arguments.length, 1, 3);
  return checkedCell("complexchar", text, attr, pair);
}
makeChar.prototype = ComplexChar.prototype;

function makeStr(
  cells: string | Iterable<complexchar | string>,
  attr: Attribute = 0,
  pair = 0,
): complexstr {
  const name = "complexstr";
  arity(name, arguments.length, 1, 3);
  // Checks `attr` and `pair` even if there are no cells, and shows whether they ask for anything.
  const blank = checkedCell(name, " ", attr, pair);
  if (typeof cells?.[Symbol.iterator] !== "function") {
    throw wrongType(name, "a string or an iterable of cells", cells);
  }
  const given = typeof cells === "string" ? splitCells(cells) : [...cells];
  return complexstrOf(given.map((cell) => {
    if (!isComplexchar(cell)) return checkedCell(name, cell, attr, pair);
    if (blank.attr === 0 && !cellStyles.has(blank) && blank.pair === 0) return cell;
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
