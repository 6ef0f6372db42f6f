/**
 * Writes text at the cursor. All text that wraps and scrolls goes through here.
 *
 * On the tuned path, ordinary characters are stored straight into the window's cells, which is many
 * times faster than `waddstr`. A character that needs more work (a control character, a combining
 * mark, or a character at the right edge) goes through `addCell`. The tuned path then carries on.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { codeWidth, decodeCharacter } from "../../../ffi/system/locale.ts";
import { ERR } from "../constants/attributes.ts";
import { type CursesError, failureAt, moveTo } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import { REPLACEMENT } from "../text/encoding.ts";
import { attributeBits, attributePair, textBits, textPair } from "./attribute.ts";
import {
  characterArgument,
  endOfCodePoints,
  fillFromComplexchar,
  partialByte,
  storable,
  textArgument,
} from "./characters.ts";
import { startOfCharacter } from "./put_cell.ts";

const cell = new Cell();
const neighbor = new Cell();
const NEWLINE = 0x0a;

/**
 * Adds combining marks to the character before the cursor. ncurses would put them on just one half
 * of a wide character (which half depends on its version), and would record neither half as changed.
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

/** `wadd_wch`. Returns false if the cursor could not advance. */
export function addCell(memory: WindowMemory, character: Cell): boolean {
  if (codeWidth(character.code) === 0) {
    putMarks(memory, character);
    return true;
  }
  const { y, regionBottom } = memory;
  // If the window's last line is below the scrolling region, ncurses moves the cursor past that line
  // and writes there. For this call, end the region on that line and turn scrolling off.
  const belowRegion = y === memory.lines - 1 && regionBottom !== y;
  const couldScroll = belowRegion && memory.option("_scroll");
  if (belowRegion) {
    memory.regionBottom = y;
    memory.setOption("_scroll", false);
  }
  const moved = ncurses.wadd_wch(memory.pointer, character.bytes) !== ERR;
  if (belowRegion) {
    memory.regionBottom = regionBottom;
    memory.setOption("_scroll", couldScroll);
  }
  memory.clampCursor();
  return moved;
}

/** Why the cursor could not advance past `code`. It continues a sentence about the window's size. */
function whyCannotAdvance(memory: WindowMemory, code: number): string {
  if (codeWidth(code) > memory.cols) return "too few for a wide character";
  const lastLine = memory.lines - 1;
  if (memory.y < lastLine) {
    const what = code === NEWLINE ? "a newline" : "wrapping";
    return `and ${what} on the last line of its scrolling region needs scrollok(true)`;
  }
  if (code !== NEWLINE) {
    return "and the text reached its last cell, past which the cursor cannot move; use drawText() or insstr() there";
  }
  if (memory.regionBottom < lastLine) {
    return "and a newline cannot scroll its last line, which is below the scrolling region";
  }
  return "and a newline on its last line needs scrollok(true)";
}

function cannotAdvance(name: string, memory: WindowMemory, code: number): CursesError {
  return failureAt(name, memory, memory.y, memory.x, whyCannotAdvance(memory, code));
}

/** Writes one code point as if the window had these attributes and this colour pair. */
function putCode(memory: WindowMemory, code: number, attrs: number, pair: number): boolean {
  const ownAttrs = memory.attrs, ownPair = memory.pair;
  memory.setRendition(attrs, pair);
  const moved = addCell(memory, cell.set(storable(code), 0, 0));
  memory.setRendition(ownAttrs, ownPair);
  return moved;
}

/**
 * Writes `text` up to index `end`. An error is returned instead of thrown, because the caller must
 * still call `afterChange` for the part that was written.
 *
 * @param tuned Tests pass `false`, which sends every character through ncurses, and compare the results.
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
    if (tuned) {
      i = memory.putText(text, i, end, memory.cols - 1, attrs, pair);
      if (i >= end) break;
    }
    const code = text.codePointAt(i)!;
    i += code > 0xffff ? 2 : 1;
    if (!putCode(memory, code, attrs, pair)) return cannotAdvance(name, memory, code);
  }
}

/** `addstr` and `addnstr`. `y` is `null` to write at the cursor. A negative `limit` means no limit. */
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
    if (!addCell(memory, fillFromComplexchar(cell, text[i], surface))) {
      return cannotAdvance(name, memory, cell.code);
    }
  }
}

/**
 * Collects the bytes of a multibyte character, so that `addch(getch())` works. Returns the code point
 * once the character is complete, and `null` until then.
 */
function assemble(surface: Surface, byte: number): number | null {
  const { partial, memory: { y, x } } = surface;
  const bytes = partial?.y === y && partial.x === x ? [...partial.bytes, byte] : [byte];
  const { code, length } = decodeCharacter(Uint8Array.from(bytes), 0, bytes.length);
  surface.partial = length === 0 ? { bytes, y, x } : null;
  if (length === 0) return null;
  if (length > 0) return code;
  // The sequence is invalid. Drop any earlier bytes, and try this byte as the start of a character.
  return bytes.length > 1 ? assemble(surface, byte) : REPLACEMENT;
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
  // The tuned path is for a string of one code unit, or an ASCII code with no attributes.
  let code = -1;
  if (typeof value === "string" && value.length === 1) code = value.charCodeAt(0);
  else if (typeof value === "number" && (value & 0x7f) === value) code = value;
  if (code >= 0) {
    const attrs = attr === undefined ? memory.attrs : attributeBits(name, attr) | memory.attrs;
    const pair = attr !== undefined && attributePair(surface.screen, attr) || memory.pair;
    if (y !== null) moveTo(name, memory, y, x);
    if (memory.putAscii(code, attrs, pair)) return;
  }
  addAnyCharacter(name, surface, y, x, value, attr);
}

/** `addch` for every character that the tuned path cannot store. */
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
  const byte = partialByte(surface, value);
  if (byte !== null) {
    const code = assemble(surface, byte);
    if (code === null) return;
    cell.set(code, cell.attrs, cell.pair);
  }
  if (!addCell(surface.memory, cell)) throw cannotAdvance(name, surface.memory, cell.code);
}

/** Shows a typed character or byte. Unlike `addch`, it does not throw at the window's last cell. */
export function echoInput(surface: Surface, typed: number | string): void {
  let code: number | null;
  if (typeof typed === "string") code = typed.codePointAt(0)!;
  else if (typed < 0x80) code = typed;
  else code = assemble(surface, typed);
  if (code !== null) addCell(surface.memory, cell.set(code, 0, 0));
}
