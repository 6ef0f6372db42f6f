/**
 * Sends disputed clusters (see disputed_clusters.ts) so that their width cannot shift the rest of the
 * row: the cluster's cells are cleared, and the cursor is put in its column before and after the text.
 *
 * ncurses cannot be told to do that, so it never sees these clusters:
 *
 * 1. Before `doupdate`, `apply` replaces each cluster's cells in `newscr` with placeholders. It does
 *    the same in `curscr` for any row that is the same there.
 * 2. ncurses sends a placeholder as a space and a marker. `expand` turns that into the real output.
 * 3. After `doupdate`, `restore` puts the real cells back.
 *
 * Every other cell of such a row gets a *tag*, the id of the row's content, in a place that ncurses
 * compares but never sends. So a row that is unchanged, or has only scrolled, is left alone. Any other
 * differs in every cell and is drawn whole, which repairs whatever a glyph wider than its cells covered.
 * @module
 */

import * as cells from "../../../ffi/curses/cell.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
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

/** A tag goes in a cell's last place for a mark. ncurses stops sending marks at the first empty place. */
const TAG = CODE + CODES_PER_CELL - 1;
/** The tag of a row in `curscr` that no row in `newscr` is the same as. */
const GONE = -1;

/**
 * A placeholder is a space with three "marks": Escape, which no text holds, the row's id, and a number
 * for its column and role. The two numbers are stored as code points from `FIRST_NUMBER` up, so in UTF-8
 * each is four bytes, of which the first is `MARKER`.
 */
const FIRST_NUMBER = 0x10000, NUMBER_BYTES = 4;
export const MARKER = 0xf0;

/**
 * A span is a cluster and up to this many blanks after it, which the glyph may spread into. Some
 * terminals erase a glyph if a part of it is written over, so the blanks must go first.
 */
const ROOM = 2;

/**
 * A placeholder's role. ncurses sends a row from left to right, but the glyph must be sent last. So the
 * first cell of a span clears its last column, and the last cell draws the glyph in its first column.
 * The two also swap their attributes and colours.
 */
const LAST_BLANK = 0, INNER_BLANK = 1, GLYPH = 2, ROLES = 3;

/** A row as it was before its placeholders were put in. */
interface Original {
  words: Int32Array;
  hash: number;
  /** The first line of `newscr` that has it. */
  line: number;
}

/** Decodes one of a marker's numbers from its UTF-8. */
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
  /** Each different row that has placeholders, up to `#count`; the rest are for reuse. An index is an id. */
  readonly #originals: Original[] = [];
  #count = 0;
  /** For each line, whether `newscr` may have a disputed cluster there. */
  #inNewscr = new Uint8Array(0);
  /** The same for `curscr`. */
  #inCurscr = new Uint8Array(0);
  /** For each line of `newscr` that has one, the id of its row. */
  #ids = new Int32Array(0);
  #stride = 0;

  constructor(newscr: WindowMemory, curscr: WindowMemory, frame: Frame) {
    this.#newscr = newscr;
    this.#curscr = curscr;
    this.#frame = frame;
  }

  /** Whether this update has placeholders. */
  get areApplied(): boolean {
    return this.#count > 0;
  }

  /** Says that a line of `newscr` has gained a disputed cluster. */
  notice(y: number): void {
    this.#fit();
    this.#inNewscr[y] = 1;
  }

  /** Follows a change of height. That can move rows, so every line has to be looked at again. */
  #fit(): void {
    const { lines } = this.#newscr;
    if (this.#ids.length === lines) return;
    this.#inNewscr = new Uint8Array(lines).fill(1);
    this.#inCurscr = new Uint8Array(lines).fill(this.#ids.length > 0 ? 1 : 0);
    this.#ids = new Int32Array(lines);
  }

  apply(): void {
    this.#fit();
    const newscr = this.#newscr;
    const { lines, cols } = newscr;
    this.#stride = newscr.row(0).length / cols;
    this.#count = 0;
    for (let y = 0; y < lines; y++) if (this.#inNewscr[y]) this.#applyToNewscr(y);
    for (let y = 0; y < lines; y++) {
      if (this.#inCurscr[y]) this.#applyToCurscr(y);
      // Have ncurses compare the whole row, so that afterwards `curscr` is exactly what `newscr` is.
      if (this.#inCurscr[y] || this.#inNewscr[y]) newscr.touch(y, 0, cols - 1);
    }
  }

  restore(): void {
    this.#inCurscr.set(this.#inNewscr);
    if (!this.areApplied) return;
    for (let y = 0; y < this.#inNewscr.length; y++) {
      if (!this.#inNewscr[y]) continue;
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
    this.#originals[this.#count] ??= { words: row.slice(), hash, line };
    const original = this.#originals[this.#count];
    if (original.words.length === row.length) original.words.set(row);
    else original.words = row.slice();
    original.hash = hash;
    original.line = line;
    return this.#count++;
  }

  #applyToNewscr(y: number): void {
    const row = this.#newscr.row(y);
    const stride = this.#stride;
    let cell = 0;
    while (cell < row.length && !isDisputed(row, cell)) cell += stride;
    if (cell === row.length) {
      this.#inNewscr[y] = 0;
      return;
    }
    const hash = hashOf(row);
    const known = this.#find(row, hash);
    const id = known >= 0 ? known : this.#keep(row, hash, y);
    this.#ids[y] = id;
    const { words } = this.#originals[id];
    for (let start = 0; start < row.length;) {
      const end = clusterEnd(words, start, stride);
      if (this.#needsSpan(words, start, end)) start = this.#replaceSpan(row, id, start, end);
      else for (; start < end; start += stride) row[start + TAG] = id + 1;
    }
  }

  #applyToCurscr(y: number): void {
    const row = this.#curscr.row(y);
    const id = this.#find(row, hashOf(row));
    if (id >= 0) row.set(this.#newscr.row(this.#originals[id].line));
    else for (let cell = 0; cell < row.length; cell += this.#stride) row[cell + TAG] = GONE;
  }

  /** Whether a cluster needs placeholders: it is disputed, or has so many marks that a tag would be sent. */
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
  #replaceSpan(row: Int32Array, id: number, start: number, clusterEnd: number): number {
    const { words } = this.#originals[id];
    const stride = this.#stride;
    const end = this.#spanEnd(words, clusterEnd);
    const last = end - stride;
    for (let cell = start; cell < end; cell += stride) {
      let role = INNER_BLANK;
      let source = cell;
      if (cell === last) {
        role = GLYPH;
        source = start;
      } else if (cell === start) {
        role = LAST_BLANK;
        source = last;
      }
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
   * Adds to the frame what a placeholder stands for. Its space is already the frame's last byte, and
   * its two numbers start at `at` in ncurses' output. Returns where they end.
   */
  expand(bytes: Uint8Array, at: number): number {
    const { words } = this.#originals[numberAt(bytes, at)];
    const columnAndRole = numberAt(bytes, at + NUMBER_BYTES);
    const markerEnd = at + 2 * NUMBER_BYTES;
    const role = columnAndRole % ROLES;
    if (role === INNER_BLANK) return markerEnd;

    const stride = this.#stride;
    const start = (columnAndRole - role) / ROLES * stride;
    const textEnd = clusterEnd(words, start, stride);
    const end = this.#spanEnd(words, textEnd);
    // Take the space back, and put it at the other end of the span.
    this.#frame.length--;
    this.#moveTo(role === GLYPH ? start : end - stride);
    this.#frame.addByte(SPACE);
    if (role === GLYPH) this.#addGlyph(words, start, textEnd, end - start > stride);
    // Leave the cursor where ncurses takes it to be.
    this.#moveTo(role === GLYPH ? Math.min(end, words.length - stride) : start + stride);
    return markerEnd;
  }

  #addGlyph(row: Int32Array, start: number, end: number, canBeWide: boolean): void {
    const frame = this.#frame;
    const stride = this.#stride;
    // At worst a terminal gives each code point two columns. Near the edge, that must not wrap.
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
        // These make a narrow character a wide emoji. In a span of one column, the next character would
        // erase that, so the plain form is drawn instead.
        if ((code === EMOJI_STYLE || code === KEYCAP) && !canBeWide) continue;
        // After a trailing joiner, tmux would attach the next character that it is sent, on any line.
        if (code === JOINER && next >= end && i === count - 1) continue;
        frame.addUtf8(code);
      }
    }
    if (mayWrap) frame.addAscii(WRAP_ON);
  }

  /**
   * Moves to a cell's column by a carriage return and a move to the right, which even a VT100 has. The
   * line is unknown here, since rows that are the same share an id.
   */
  #moveTo(cell: number): void {
    const frame = this.#frame;
    frame.addAscii("\r");
    if (cell === 0) return;
    frame.addAscii("\x1b[");
    frame.addDecimal(cell / this.#stride);
    frame.addAscii("C");
  }
}
