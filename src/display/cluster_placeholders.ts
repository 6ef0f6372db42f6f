/**
 * Keeps disputed clusters from ncurses during an update, and sends them so that their width cannot
 * matter: the cells are cleared, and the cursor is placed by its column before and after the text.
 *
 * In `newscr`, and in `curscr` if it has the same row, a cluster's cells become placeholders, which
 * come out of ncurses as markers. Every other cell of the row gets a tag, which ncurses compares but
 * never sends. So a row that is as it was, or has scrolled, is left alone, and any other is drawn
 * whole, which repairs whatever a glyph wider than its cells has covered.
 * @module
 */

import * as cells from "../../ffi/curses/cell.ts";
import type { WindowMemory } from "../../ffi/curses/window_memory.ts";
import { A_ALTCHARSET } from "../constants/attributes.ts";
import {
  clusterEnd,
  codeCount,
  EMOJI_STYLE,
  isDisputed,
  JOINER,
  KEYCAP,
  nextCell,
} from "./disputed_clusters.ts";
import type { Frame } from "./frame.ts";

const { ATTR, CODE, CODES_PER_CELL, PAIR, PART_MASK } = cells;
const ESC = 0x1b, SPACE = 0x20;
export const WRAP_OFF = "\x1b[?7l", WRAP_ON = "\x1b[?7h";

/** The place of a cell's last mark. After an empty place, it is not sent. */
const TAG = CODE + CODES_PER_CELL - 1;
/** The tag of a row in `curscr` that no row in `newscr` is the same as. */
const GONE = -1;

/**
 * A placeholder is a space with three marks: Escape, which no text holds, and two numbers. Those are
 * code points from `FIRST_NUMBER` up, so each is four bytes, of which the first is `MARKER`.
 */
const FIRST_NUMBER = 0x10000;
export const MARKER = 0xf0;

/**
 * A span is a cluster and up to this many blanks after it, which the glyph may spread into. Some
 * terminals erase a glyph if a part of it is written over, so the blanks must go first.
 */
const ROOM = 2;

/**
 * What a placeholder does. The first and last of a span change places, renditions included, so that
 * the glyph comes last.
 */
const LAST_BLANK = 0, INNER_BLANK = 1, GLYPH = 2, ROLES = 3;

/** A row as it was before it was masked. */
interface Original {
  words: Int32Array;
  hash: number;
  /** The first line of `newscr` that has it. */
  line: number;
}

/** The numbers in a marker, from its UTF-8. */
function numberAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at + 1] & 0x3f) << 12 | (bytes[at + 2] & 0x3f) << 6 | bytes[at + 3] & 0x3f) -
    FIRST_NUMBER;
}

function hashOf(row: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < row.length; i++) hash = Math.imul(hash, 31) + row[i] | 0;
  return hash >> 2;
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

export class ClusterPlaceholders {
  readonly #newscr: WindowMemory;
  readonly #curscr: WindowMemory;
  readonly #frame: Frame;
  /** The different rows that are masked, and after them spare ones. An index is a row's id. */
  readonly #originals: Original[] = [];
  #count = 0;
  /** For each line: whether `newscr` may have a cluster there, whether `curscr` may, and its id. */
  #wanted = new Uint8Array(0);
  #shown = new Uint8Array(0);
  #ids = new Int32Array(0);
  #stride = 0;

  constructor(newscr: WindowMemory, curscr: WindowMemory, frame: Frame) {
    this.#newscr = newscr;
    this.#curscr = curscr;
    this.#frame = frame;
  }

  /** Whether this update has placeholders. */
  get areOn(): boolean {
    return this.#count > 0;
  }

  /** Says that a line of `newscr` has gained a disputed cluster. */
  notice(y: number): void {
    this.#fit();
    this.#wanted[y] = 1;
  }

  /** A resize can move rows, so then every line is suspect. */
  #fit(): void {
    const { lines } = this.#newscr;
    if (this.#ids.length === lines) return;
    this.#wanted = new Uint8Array(lines).fill(1);
    this.#shown = new Uint8Array(lines).fill(this.#ids.length > 0 ? 1 : 0);
    this.#ids = new Int32Array(lines);
  }

  apply(): void {
    this.#fit();
    const newscr = this.#newscr, { lines, cols } = newscr;
    this.#stride = newscr.row(0).length / cols;
    this.#count = 0;
    for (let y = 0; y < lines; y++) if (this.#wanted[y]) this.#maskWanted(y);
    for (let y = 0; y < lines; y++) {
      if (this.#shown[y]) this.#maskShown(y);
      // So that ncurses leaves in `curscr` just what `newscr` has.
      if (this.#shown[y] || this.#wanted[y]) newscr.touch(y, 0, cols - 1);
    }
  }

  restore(): void {
    this.#shown.set(this.#wanted);
    if (!this.areOn) return;
    for (let y = 0; y < this.#wanted.length; y++) {
      if (!this.#wanted[y]) continue;
      const { words } = this.#originals[this.#ids[y]];
      this.#newscr.row(y).set(words);
      this.#curscr.row(y).set(words);
    }
  }

  #find(row: Int32Array, hash: number): number {
    for (let id = 0; id < this.#count; id++) {
      const original = this.#originals[id];
      if (original.hash === hash && areEqual(original.words, row)) return id;
    }
    return -1;
  }

  #keep(row: Int32Array, hash: number, line: number): number {
    const original = this.#originals[this.#count] ??= { words: row.slice(), hash, line };
    if (original.words.length === row.length) original.words.set(row);
    else original.words = row.slice();
    original.hash = hash;
    original.line = line;
    return this.#count++;
  }

  #maskWanted(y: number): void {
    const row = this.#newscr.row(y), stride = this.#stride;
    let cell = 0;
    while (cell < row.length && !isDisputed(row, cell)) cell += stride;
    if (cell === row.length) {
      this.#wanted[y] = 0;
      return;
    }
    const hash = hashOf(row), known = this.#find(row, hash);
    const id = this.#ids[y] = known >= 0 ? known : this.#keep(row, hash, y);
    const { words } = this.#originals[id];
    for (let start = 0; start < row.length;) {
      const end = clusterEnd(words, start, stride);
      if (this.#needsSpan(words, start, end)) start = this.#maskSpan(row, id, start, end);
      else for (; start < end; start += stride) row[start + TAG] = id + 1;
    }
  }

  #maskShown(y: number): void {
    const row = this.#curscr.row(y), id = this.#find(row, hashOf(row));
    if (id >= 0) row.set(this.#newscr.row(this.#originals[id].line));
    else for (let cell = 0; cell < row.length; cell += this.#stride) row[cell + TAG] = GONE;
  }

  /** A cell with no room for a tag is sent in the same way. */
  #needsSpan(row: Int32Array, start: number, end: number): boolean {
    for (let cell = start; cell < end; cell += this.#stride) {
      if (isDisputed(row, cell) || row[cell + TAG - 1] !== 0) return true;
    }
    return false;
  }

  #spanEnd(row: Int32Array, clusterEnd: number): number {
    const limit = Math.min(row.length, clusterEnd + ROOM * this.#stride);
    let end = clusterEnd;
    while (end < limit && row[end + CODE] === SPACE && row[end + CODE + 1] === 0) {
      end += this.#stride;
    }
    return end;
  }

  /** Returns where the span ends. */
  #maskSpan(row: Int32Array, id: number, start: number, clusterEnd: number): number {
    const { words } = this.#originals[id], stride = this.#stride;
    const end = this.#spanEnd(words, clusterEnd), last = end - stride;
    for (let cell = start; cell < end; cell += stride) {
      const role = cell === last ? GLYPH : cell === start ? LAST_BLANK : INNER_BLANK;
      const source = role === GLYPH ? start : role === LAST_BLANK ? last : cell;
      row[cell + ATTR] = words[source + ATTR] & ~(PART_MASK | A_ALTCHARSET);
      if (stride > PAIR) row[cell + PAIR] = words[source + PAIR];
      row[cell + CODE] = SPACE;
      row[cell + CODE + 1] = ESC;
      row[cell + CODE + 2] = FIRST_NUMBER + id;
      row[cell + CODE + 3] = FIRST_NUMBER + start / stride * ROLES + role;
      row[cell + TAG] = 0;
    }
    return end;
  }

  /**
   * Obeys the marker whose numbers start at `at`, and whose space is the last byte of the frame.
   * Returns where it ends.
   */
  expand(bytes: Uint8Array, at: number): number {
    const { words } = this.#originals[numberAt(bytes, at)], place = numberAt(bytes, at + 4);
    const role = place % ROLES, stride = this.#stride, start = (place - role) / ROLES * stride;
    if (role === INNER_BLANK) return at + 8;
    const textEnd = clusterEnd(words, start, stride), end = this.#spanEnd(words, textEnd);
    this.#frame.length--;
    this.#moveTo(role === GLYPH ? start : end - stride);
    this.#frame.addByte(SPACE);
    if (role === GLYPH) this.#addGlyph(words, start, textEnd, end - start > stride);
    this.#moveTo(role === GLYPH ? Math.min(end, words.length - stride) : start + stride);
    return at + 8;
  }

  #addGlyph(row: Int32Array, start: number, end: number, canBeWide: boolean): void {
    const frame = this.#frame, stride = this.#stride;
    let widest = 0;
    for (let cell = start; cell < end; cell = nextCell(row, cell, stride)) {
      widest += 2 * codeCount(row, cell);
    }
    const mayWrap = start + widest * stride > row.length;
    this.#moveTo(start);
    if (mayWrap) frame.addAscii(WRAP_OFF);
    for (let cell = start, next; cell < end; cell = next) {
      next = nextCell(row, cell, stride);
      for (let i = 0, count = codeCount(row, cell); i < count; i++) {
        const code = row[cell + CODE + i];
        // Drawn wide with no room, it would be erased by its neighbour. As text it is still seen.
        if ((code === EMOJI_STYLE || code === KEYCAP) && !canBeWide) continue;
        // tmux would join the next character that it is sent, wherever that is.
        if (code === JOINER && next >= end && i === count - 1) continue;
        frame.addUtf8(code);
      }
    }
    if (mayWrap) frame.addAscii(WRAP_ON);
  }

  /** By two sequences that even a VT100 has. The line is not given, as the row may be on several. */
  #moveTo(cell: number): void {
    const frame = this.#frame;
    frame.addAscii("\r");
    if (cell === 0) return;
    frame.addAscii("\x1b[");
    frame.addDecimal(cell / this.#stride);
    frame.addAscii("C");
  }
}
