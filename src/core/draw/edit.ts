/**
 * Inserts, deletes and erases characters. ncurses' own insertion writes past the row for a wide
 * character in the last column, and gives each combining mark a cell to itself.
 * @module
 */

import { Cell, LEFT_HALF } from "../../../ffi/curses/cell.ts";
import { ncurses, tabSize } from "../../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { A_ALTCHARSET } from "../constants/attributes.ts";
import type { Surface } from "../state/surface.ts";
import { isControl } from "../text/width.ts";
import { textBits, textPair } from "./attribute.ts";
import {
  characterArgument,
  endOfCodePoints,
  fillCellFrom,
  fillFromComplexchar,
  textArgument,
} from "./characters.ts";
import { goTo, type Place } from "./place.ts";
import {
  addMarkAt,
  dropStrayHalf,
  putCell,
  spanOf,
  splitAt,
  startOfCharacter,
} from "./put_cell.ts";
import { addCell } from "./write.ts";

const cell = new Cell();
const [BACKSPACE, TAB, NEWLINE, RETURN, SPACE, CARET] = [0x08, 0x09, 0x0a, 0x0d, 0x20, 0x5e];

/** Inserts a rendered cell, and returns its width. Cells pushed past the end of the row are lost. */
function insertAt(memory: WindowMemory, y: number, x: number, character: Cell): number {
  const span = spanOf(character), last = memory.cols - 1;
  if (x > last) return span;
  splitAt(memory, y, x);
  memory.shiftRight(y, x, span);
  if (memory.partAt(y, last) === LEFT_HALF) memory.blank(y, last);
  memory.blank(y, x);
  if (span === 2 && x < last) memory.blank(y, x + 1);
  putCell(memory, y, x, character);
  memory.touch(y, x, last);
  return span;
}

/** Inserts cells one after another from the cursor, and then puts the cursor back. */
class Inserter {
  #memory!: WindowMemory;
  #attrs = 0;
  #pair = 0;
  #startY = 0;
  #startX = 0;
  /** The column for the next cell. Unlike the cursor, it may be just past the right edge. */
  #x = 0;

  begin(memory: WindowMemory, attrs: number, pair: number): void {
    this.#memory = memory;
    this.#attrs = attrs;
    this.#pair = pair;
    this.#startY = memory.y;
    this.#startX = memory.x;
    this.#x = memory.x;
  }

  add(character: Cell): void {
    const { code, attrs, pair } = character;
    if (codeWidth(code) === 0) this.#addMarks(character);
    else if (!isControl(code) || attrs & A_ALTCHARSET) this.#insert(character);
    else if (code === TAB) {
      const size = tabSize();
      for (let spaces = size - this.#x % size; spaces > 0; spaces--) {
        this.#insert(character.set(SPACE, attrs, pair));
      }
    } else if (code === NEWLINE || code === RETURN || code === BACKSPACE) {
      this.#moveCursor(character);
    } else {
      this.#insert(character.set(CARET, attrs, pair));
      this.#insert(character.set(code ^ 0x40, attrs, pair));
    }
  }

  #insert(character: Cell): void {
    const memory = this.#memory;
    const rendered = memory.render(character, this.#attrs, this.#pair);
    const span = insertAt(memory, memory.y, this.#x, rendered);
    this.#x = Math.min(this.#x + span, memory.cols);
  }

  /**
   * Adds combining marks that came without a base character to the previous character. In the first
   * column there is none, so they are inserted on a space.
   */
  #addMarks(marks: Cell): void {
    const memory = this.#memory, { y } = memory;
    if (this.#x === 0) {
      marks.prependSpace();
      this.#insert(marks);
      return;
    }
    const x = startOfCharacter(memory, y, this.#x - 1);
    for (const mark of marks.text) addMarkAt(memory, y, x, mark.codePointAt(0)!);
  }

  /** Obeys a newline, a carriage return or a backspace. */
  #moveCursor(control: Cell): void {
    const memory = this.#memory;
    if (this.#x === memory.cols && control.code === BACKSPACE) this.#x--;
    else if (this.#x === memory.cols && control.code === NEWLINE) {
      // The row is full, so there is nothing for the newline to clear.
      const moved = memory.y === memory.regionBottom
        ? ncurses.wscrl(memory.pointer, 1) === 0
        : memory.move(memory.y + 1, 0);
      if (moved) this.#x = 0;
    } else {
      const x = Math.min(this.#x, memory.cols - 1);
      memory.x = x;
      addCell(memory, control);
      if (memory.x !== x || control.code === RETURN) this.#x = memory.x;
    }
  }

  finish(): void {
    this.#memory.y = this.#startY;
    this.#memory.x = this.#startX;
  }
}

const inserter = new Inserter();

/** `insch`. */
export function insertCharacter(
  name: string,
  surface: Surface,
  place: Place,
  value: unknown,
  attr: unknown,
): void {
  characterArgument(name, surface, value, attr, cell);
  goTo(name, surface.memory, place);
  inserter.begin(surface.memory, surface.memory.attrs, surface.memory.pair);
  inserter.add(cell);
  inserter.finish();
}

/** `insstr` and `insnstr`. A `limit` of 0 or less means no limit. */
export function insertText(
  name: string,
  surface: Surface,
  place: Place,
  value: unknown,
  limit: number,
  attr: unknown,
): void {
  const { memory } = surface;
  const text = textArgument(name, surface, value, attr);
  const attrs = textBits(name, surface, attr), pair = textPair(surface, attr);
  goTo(name, memory, place);
  inserter.begin(memory, attrs, pair);
  if (typeof text === "string") {
    const end = endOfCodePoints(text, limit || -1);
    let i = 0;
    while (i < end) {
      i = fillCellFrom(cell, text, i, end, 0, 0);
      inserter.add(cell);
    }
  } else {
    const count = limit > 0 ? Math.min(limit, text.length) : text.length;
    for (let i = 0; i < count; i++) {
      inserter.add(fillFromComplexchar(cell, text[i], surface));
    }
  }
  inserter.finish();
}

/** Deletes the character that covers `(y, x)`, both halves if it is wide. The cursor does not move. */
export function deleteAt(memory: WindowMemory, y: number, x: number): void {
  const { y: cursorY, x: cursorX } = memory;
  memory.y = y;
  memory.x = startOfCharacter(memory, y, x);
  const wide = startOfCharacter(memory, y, memory.x + 1) === memory.x;
  ncurses.wdelch(memory.pointer);
  if (wide) ncurses.wdelch(memory.pointer);
  memory.y = cursorY;
  memory.x = cursorX;
}

export function erase(surface: Surface): void {
  blankCells(surface);
  surface.screen.widgets?.afterErase(surface);
}

/** `werase`, which no widget hears of. */
export function blankCells(surface: Surface): void {
  // If a subwindow's row starts with the right half of a wide character, `werase` walks left until it
  // finds a left half. With no left half there, it would walk out of the row's memory.
  if (surface.parent) {
    for (let y = 0; y < surface.memory.lines; y++) dropStrayHalf(surface, y);
  }
  ncurses.werase(surface.memory.pointer);
}

/**
 * Limits a signed count to the number of lines that can move. Given a larger count, ncurses before 6.2
 * also blanks lines outside that range.
 */
function clampCount(lines: number, count: number): number {
  return Math.max(-lines, Math.min(count, lines));
}

/** `winsdelln`: inserts lines at the cursor's line, or deletes them if `count` is negative. */
export function shiftLines({ memory }: Surface, count: number): void {
  ncurses.winsdelln(memory.pointer, clampCount(memory.lines - memory.y, count));
}

/** `wscrl`. */
export function scrollRegion({ memory }: Surface, count: number): number {
  return ncurses.wscrl(
    memory.pointer,
    clampCount(memory.regionBottom - memory.regionTop + 1, count),
  );
}
