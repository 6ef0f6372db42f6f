/**
 * Writes text at the cursor. All text that wraps and scrolls goes through here.
 *
 * Ordinary characters are stored straight into the window's cells, which is many times faster than
 * `waddstr`. Whatever needs more (a control character, a combining mark, the right edge) goes through
 * `addCell`, one character at a time, and the fast loop then carries on.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { ncurses } from "../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../ffi/curses/window_memory.ts";
import { codeWidth, decodeCharacter } from "../../ffi/system/locale.ts";
import { ERR } from "../constants/attributes.ts";
import { type CursesError, failureAt, moveTo } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import { REPLACEMENT } from "../text/encoding.ts";
import { attributeBits, attributePair, textBits, textPair } from "./attribute.ts";
import {
  characterArgument,
  endOfCodePoints,
  fillCellAs,
  rawByte,
  storable,
  textArgument,
} from "./characters.ts";
import { startOfCharacter } from "./put_cell.ts";

const cell = new Cell();
const neighbor = new Cell();
const NEWLINE = 0x0a;

/**
 * Adds combining marks to the character before the cursor. ncurses would put them on just one half
 * of a wide character, which half depending on its version, and would touch neither.
 */
function putMarks(memory: WindowMemory, marks: Cell): void {
  const { y, x } = memory;
  memory.touch(y, x, x);
  if (x === 0 && y === 0) return;
  const row = x > 0 ? y : y - 1, last = (x > 0 ? x : memory.cols) - 1;
  const first = startOfCharacter(memory, row, last);
  memory.read(row, first, neighbor);
  for (const mark of marks.text) neighbor.addMark(mark.codePointAt(0)!);
  for (let column = first; column <= last; column++) {
    memory.write(row, column, neighbor, memory.partAt(row, column));
  }
  memory.touch(row, first, last);
}

/** `wadd_wch`. False if the cursor could not move on. */
export function addCell(memory: WindowMemory, character: Cell): boolean {
  if (codeWidth(character.code) === 0) {
    putMarks(memory, character);
    return true;
  }
  const { y, regionBottom } = memory;
  // Below the scrolling region, ncurses moves the cursor past the last line and writes there.
  const unguarded = y === memory.lines - 1 && regionBottom !== y;
  const scrolls = unguarded && memory.option("_scroll");
  if (unguarded) {
    memory.regionBottom = y;
    memory.setOption("_scroll", false);
  }
  const moved = ncurses.wadd_wch(memory.pointer, character.bytes) !== ERR;
  if (unguarded) {
    memory.regionBottom = regionBottom;
    memory.setOption("_scroll", scrolls);
  }
  memory.clampCursor();
  return moved;
}

function cannotAdvance(name: string, memory: WindowMemory, code: number): CursesError {
  const lastLine = memory.lines - 1, what = code === NEWLINE ? "a newline" : "wrapping";
  const problem = codeWidth(code) > memory.cols
    ? "too few for a wide character"
    : memory.y < lastLine
    ? `and ${what} on the last line of its scrolling region needs scrollok(true)`
    : code === NEWLINE && memory.regionBottom < lastLine
    ? "and a newline cannot scroll its last line, which is below the scrolling region"
    : code === NEWLINE
    ? "and a newline on its last line needs scrollok(true)"
    : "and the text reached its last cell, past which the cursor cannot move; use drawText() or insstr() there";
  return failureAt(name, memory, memory.y, memory.x, problem);
}

/** Writes one code point as if the window had the given rendition. */
function putCode(memory: WindowMemory, code: number, attrs: number, pair: number): boolean {
  const ownAttrs = memory.attrs, ownPair = memory.pair;
  memory.setRendition(attrs, pair);
  const moved = addCell(memory, cell.set(storable(code), 0, 0));
  memory.setRendition(ownAttrs, ownPair);
  return moved;
}

/**
 * Writes `text` up to index `end`. Returns the failure that stopped it, if any: what came before
 * still has to be shown. Without `tuned`, every character goes through ncurses.
 */
export function writeText(
  name: string,
  { memory }: Surface,
  text: string,
  end: number,
  attrs: number,
  pair: number,
  tuned: boolean,
): CursesError | void {
  for (let i = 0; i < end;) {
    if (tuned && (i = memory.putText(text, i, end, memory.cols - 1, attrs, pair)) >= end) break;
    const code = text.codePointAt(i)!;
    i += code > 0xffff ? 2 : 1;
    if (!putCode(memory, code, attrs, pair)) return cannotAdvance(name, memory, code);
  }
}

/** `addstr` and `addnstr`. `y` is `null` to write at the cursor; a negative `limit` is none. */
export function addText(
  name: string,
  surface: Surface,
  y: number | null,
  x: number,
  value: unknown,
  limit: number,
  attr: unknown,
): CursesError | void {
  const { memory } = surface;
  const text = textArgument(name, surface, value, attr);
  const attrs = textBits(name, surface, attr), pair = textPair(surface, attr);
  if (y !== null) moveTo(name, memory, y, x);
  if (typeof text === "string") {
    return writeText(name, surface, text, endOfCodePoints(text, limit), attrs, pair, true);
  }
  const count = limit < 0 ? text.length : Math.min(limit, text.length);
  for (let i = 0; i < count; i++) {
    if (!addCell(memory, fillCellAs(cell, text[i], surface))) {
      return cannotAdvance(name, memory, cell.code);
    }
  }
}

/** Collects the bytes of a character, so that `addch(getch())` works. `null` until it is whole. */
function assemble(surface: Surface, byte: number): number | null {
  const { partial, memory: { y, x } } = surface;
  const bytes = partial?.y === y && partial.x === x ? [...partial.bytes, byte] : [byte];
  const { code, length } = decodeCharacter(Uint8Array.from(bytes), 0, bytes.length);
  surface.partial = length === 0 ? { bytes, y, x } : null;
  if (length < 0 && bytes.length > 1) return assemble(surface, byte);
  return length === 0 ? null : length > 0 ? code : REPLACEMENT;
}

/** `addch`. `y` is `null` to write at the cursor. */
export function addCharacter(
  name: string,
  surface: Surface,
  y: number | null,
  x: number,
  value: unknown,
  attr: unknown,
): void {
  const { memory } = surface;
  const code = typeof value === "string" && value.length === 1
    ? value.charCodeAt(0)
    : typeof value === "number" && (value & 0x7f) === value
    ? value
    : -1;
  if (code >= 0) {
    const attrs = attr === undefined ? memory.attrs : attributeBits(name, attr) | memory.attrs;
    const pair = attr !== undefined && attributePair(surface.screen, attr) || memory.pair;
    if (y !== null) moveTo(name, memory, y, x);
    if (memory.putAscii(code, attrs, pair)) return;
  }
  addAnyCharacter(name, surface, y, x, value, attr);
}

function addAnyCharacter(
  name: string,
  surface: Surface,
  y: number | null,
  x: number,
  value: unknown,
  attr: unknown,
): void {
  characterArgument(name, surface, value, attr, cell);
  if (y !== null) moveTo(name, surface.memory, y, x);
  const byte = rawByte(surface, value);
  if (byte !== null) {
    const code = assemble(surface, byte);
    if (code === null) return;
    cell.set(code, cell.attrs, cell.pair);
  }
  if (!addCell(surface.memory, cell)) throw cannotAdvance(name, surface.memory, cell.code);
}

/** Shows a typed character or byte. Unlike `addch`, it does not mind reaching the last cell. */
export function echoInput(surface: Surface, typed: number | string): void {
  const code = typeof typed === "string"
    ? typed.codePointAt(0)!
    : typed < 0x80
    ? typed
    : assemble(surface, typed);
  if (code !== null) addCell(surface.memory, cell.set(code, 0, 0));
}
