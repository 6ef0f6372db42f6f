/**
 * The cells of a `WINDOW`, read and written in place.
 * @module
 */

import * as cells from "./cell.ts";
import { type Cell, withPair } from "./cell.ts";
import { CCHAR_T } from "./layout.ts";
import { codeWidth } from "../system/locale.ts";
import { type Coordinates, INDEXES, WindowStruct } from "./window_struct.ts";

/** `firstChanged` of a line that has not changed. */
export const UNCHANGED = -1;

// V8 folds a module's own constants into the code, but loads an imported one at every use.
const { ATTR, CODE, CODES_PER_CELL, COLOR_BITS, LEFT_HALF, PAIR, PART_MASK, RIGHT_HALF, WHOLE } =
  cells;
const AT = INDEXES;
const SPACE = 0x20;
const NO_MEMORY = new ArrayBuffer(0);

function coordinatesIn(buffer: ArrayBuffer): Coordinates {
  return AT.coordinate === 2 ? new Int16Array(buffer) : new Int32Array(buffer);
}

/**
 * A view of a live `WINDOW` and its cells. Positions are not checked, but rows are typed arrays, so
 * a wrong column does no harm. Call {@linkcode reload} whenever ncurses may have moved the rows.
 */
export class WindowMemory extends WindowStruct {
  #lineTable!: Coordinates;
  #rows: (Int32Array | undefined)[] = [];

  constructor(pointer: Deno.PointerObject) {
    super(pointer);
    this.reload();
  }

  reload(): void {
    const table = new Deno.UnsafePointerView(this.pointer).getPointer(AT.window._line)!;
    const size = this.lines * AT.line.size;
    this.#lineTable = coordinatesIn(Deno.UnsafePointerView.getArrayBuffer(table, size));
    this.#rows = new Array(this.lines);
  }

  /** Drops every view of the rows, before they are freed. */
  release(): void {
    this.#lineTable = coordinatesIn(NO_MEMORY);
    this.#rows = [];
  }

  /** The words of a row's cells. */
  row(y: number): Int32Array {
    return this.#rows[y] ?? this.#mapRow(y);
  }

  #mapRow(y: number): Int32Array {
    const text = Deno.UnsafePointer.create(this.#rowAddresses()[y * AT.linePointers])!;
    const size = this.cols * AT.cellWords * 4;
    return this.#rows[y] = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(text, size));
  }

  #rowAddresses(): BigUint64Array {
    return new BigUint64Array(this.#lineTable.buffer);
  }

  /** Fits a subwindow inside its parent again, and points its rows at the parent's. */
  followParent(parent: WindowMemory): void {
    const y = Math.min(this.parentY, parent.lines - 1), x = Math.min(this.parentX, parent.cols - 1);
    this.setParentOffset(y, x);
    this.truncate(parent.lines - y, parent.cols - x);
    this.clampCursor();
    this.reload();
    const own = this.#rowAddresses(), theirs = parent.#rowAddresses();
    const offset = BigInt(x * AT.cellWords * 4);
    for (let i = 0; i < this.lines; i++) {
      own[i * AT.linePointers] = theirs[(y + i) * AT.linePointers] + offset;
    }
  }

  /** Calls `fn` while a row of one cell, and the memory just before it, read as `cell`. */
  withMargin(y: number, cell: Cell, fn: () => void): void {
    const scratchRow = new Int32Array(2 * CCHAR_T.size / 4), addresses = this.#rowAddresses();
    scratchRow.set(cell.words);
    scratchRow.set(cell.words, AT.cellWords);
    const original = addresses[y * AT.linePointers];
    addresses[y * AT.linePointers] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(scratchRow)) +
      BigInt(AT.cellWords * 4);
    fn();
    addresses[y * AT.linePointers] = original;
    // Used after the call, so that it is not collected during it.
    scratchRow.fill(0);
  }

  firstChanged(y: number): number {
    return this.#lineTable[y * AT.lineCoordinates + AT.firstchar];
  }
  lastChanged(y: number): number {
    return this.#lineTable[y * AT.lineCoordinates + AT.lastchar];
  }

  /** The first line from `y` on that has changed, or `lines`. After a key, most lines have not. */
  nextChangedLine(y: number): number {
    const table = this.#lineTable, { lines } = this, { lineCoordinates, firstchar } = AT;
    while (y < lines && table[y * lineCoordinates + firstchar] === UNCHANGED) y++;
    return y;
  }

  setChanged(y: number, first: number, last: number): void {
    this.#lineTable[y * AT.lineCoordinates + AT.firstchar] = first;
    this.#lineTable[y * AT.lineCoordinates + AT.lastchar] = last;
  }

  /** Adds columns `first` to `last` to what the next refresh copies. */
  touch(y: number, first: number, last: number): void {
    const table = this.#lineTable, line = y * AT.lineCoordinates;
    const known = table[line + AT.firstchar];
    if (known === UNCHANGED || known > first) table[line + AT.firstchar] = first;
    if (known === UNCHANGED || table[line + AT.lastchar] < last) table[line + AT.lastchar] = last;
  }

  /** Touches what has been touched in a subwindow's parent, as `wsyncdown` does at each level. */
  touchLike(parent: WindowMemory): void {
    const { parentY, parentX, lines, cols } = this;
    for (let y = 0; y < lines; y++) {
      const first = parent.firstChanged(parentY + y), last = parent.lastChanged(parentY + y);
      if (first >= 0) {
        this.touch(y, Math.max(first - parentX, 0), Math.min(last - parentX, cols - 1));
      }
    }
  }

  codeAt(y: number, x: number): number {
    return this.row(y)[x * AT.cellWords + CODE];
  }

  /** `WHOLE`, `LEFT_HALF` or `RIGHT_HALF`; `WHOLE` past either end of the row. */
  partAt(y: number, x: number): number {
    return this.row(y)[x * AT.cellWords + ATTR] & PART_MASK;
  }

  /** Whether a cell holds a space with no marks. */
  isBlankAt(y: number, x: number): boolean {
    return this.codeAt(y, x) === SPACE && this.row(y)[x * AT.cellWords + CODE + 1] === 0;
  }

  read(y: number, x: number, cell: Cell): Cell {
    const row = this.row(y), at = x * AT.cellWords;
    for (let i = CODE; i < CODE + CODES_PER_CELL; i++) cell.words[i] = row[at + i];
    const pair = AT.hasPair && row[at + PAIR] || (row[at + ATTR] & COLOR_BITS) >> 8;
    return cell.setRendition(row[at + ATTR], pair);
  }

  /** Stores a cell as it is. Touches nothing. */
  write(y: number, x: number, cell: Cell, part: number): void {
    const row = this.row(y), at = x * AT.cellWords;
    for (let i = 0; i < AT.cellWords; i++) row[at + i] = cell.words[i];
    row[at + ATTR] |= part;
  }

  /** Stores a narrow cell in the columns from `first` up to `end`, at least one. Touches nothing. */
  fill(y: number, first: number, end: number, cell: Cell): void {
    const row = this.row(y), start = first * AT.cellWords, total = (end - first) * AT.cellWords;
    this.write(y, first, cell, WHOLE);
    // Each copy doubles what has been filled, which is far quicker than a cell at a time.
    for (let done = AT.cellWords; done < total; done *= 2) {
      row.copyWithin(start + done, start, start + Math.min(done, total - done));
    }
  }

  /**
   * Takes a row's colours away, and all attributes but `kept`. Its text gets `attrs` and `pair`.
   * Touches nothing.
   */
  restyleRow(y: number, kept: number, attrs: number, pair: number): void {
    const row = this.row(y), { cellWords, hasPair } = AT, added = withPair(attrs, pair);
    for (let at = 0; at < row.length; at += cellWords) {
      const isBlank = row[at + CODE] === SPACE;
      row[at + ATTR] = row[at + ATTR] & (kept | PART_MASK) | (isBlank ? 0 : added);
      if (hasPair) row[at + PAIR] = isBlank ? 0 : pair;
    }
  }

  /** Turns a cell into a space of the same rendition, and touches it. */
  blank(y: number, x: number): void {
    const row = this.row(y), at = x * AT.cellWords;
    row[at + ATTR] &= ~PART_MASK;
    row[at + CODE] = SPACE;
    row.fill(0, at + CODE + 1, at + CODE + CODES_PER_CELL);
    this.touch(y, x, x);
  }

  /** Moves the cells from column `x` onwards right by `count`, off the end. Touches nothing. */
  shiftRight(y: number, x: number, count: number): void {
    this.row(y).copyWithin((x + count) * AT.cellWords, x * AT.cellWords);
  }

  /**
   * Blanks whatever no terminal can show in and next to columns `first` to `last`: half of a wide
   * character without its other half, and control codes.
   */
  repair(y: number, first: number, last: number): void {
    const row = this.row(y), stride = AT.cellWords;
    const end = Math.min(last + 1, this.cols - 1);
    let x = Math.max(first - 1, 0);
    if (x > 0 && this.partAt(y, x - 1) === LEFT_HALF) x--;
    for (; x <= end; x++) {
      const at = x * stride, code = row[at + CODE], part = row[at + ATTR] & PART_MASK;
      if (part === WHOLE) {
        if (code >= SPACE && code < 0x7f) continue;
        if (code < 0xa0 || codeWidth(code) === 2) this.blank(y, x);
      } else if (
        part === LEFT_HALF && this.partAt(y, x + 1) === RIGHT_HALF &&
        row[at + stride + CODE] === code
      ) {
        x++;
      } else this.blank(y, x);
    }
  }

  /**
   * Writes at the cursor what `wadd_wch` would for one ASCII character with the given rendition,
   * unless that needs a wrap or the background character. Returns whether it did.
   */
  putAscii(code: number, attrs: number, pair: number): boolean {
    const y = this.y, x = this.x;
    if (code < SPACE || code > 0x7e || x >= this.cols - 1) return false;
    if (code === SPACE && !this.hasBlankBackground) return false;
    pair ||= this.backgroundPair;
    store(this.row(y), x * AT.cellWords, code, withPair(attrs | this.backgroundAttrs, pair), pair);
    this.touch(y, x, x);
    this.x = x + 1;
    return true;
  }

  /**
   * Writes at the cursor what `waddnwstr` would for `text` from index `start`, in a window with
   * the given rendition. Stops at `end`, at column `limit`, or at the first character that needs
   * more than storing: a control character, a combining mark, a space that shows the background.
   * Returns the index that it stopped at. `limit` must be less than the window's width.
   */
  putText(
    text: string,
    start: number,
    end: number,
    limit: number,
    attrs: number,
    pair: number,
  ): number {
    pair ||= this.backgroundPair;
    attrs = withPair(attrs | this.backgroundAttrs, pair);
    const y = this.y, from = this.x, row = this.row(y), stride = AT.cellWords;
    const lowest = this.hasBlankBackground ? SPACE : SPACE + 1;
    let x = from, i = start;
    while (i < end && x < limit) {
      let code = text.charCodeAt(i);
      const at = x * stride;
      if (code < 0x7f) {
        const count =
          storeAscii(row, at, text, i, Math.min(end, i + limit - x), lowest, attrs, pair) -
          i;
        if (count === 0) break;
        x += count;
        i += count;
        continue;
      }
      if (code >= 0xd800 && code < 0xdc00) code = text.codePointAt(i)!;
      const width = codeWidth(code);
      if (width < 1 || x + width > limit) break;
      if (width === 1) store(row, at, code, attrs, pair);
      else {
        // ncurses blanks onwards through a run of stray right halves.
        const third = row[at + 2 * stride + ATTR] & PART_MASK;
        if (third === RIGHT_HALF && (row[at + stride + ATTR] & PART_MASK) === RIGHT_HALF) break;
        store(row, at, code, attrs | LEFT_HALF, pair);
        store(row, at + stride, code, attrs | RIGHT_HALF, pair);
      }
      x += width;
      i += code > 0xffff ? 2 : 1;
    }
    if (x > from) {
      this.touch(y, from, x - 1);
      this.x = x;
    }
    return i;
  }
}

/** Stores a character without marks in the cell that starts at word `at`. */
function store(
  row: Int32Array,
  at: number,
  code: number,
  attrs: number,
  pair: number,
): void {
  row[at + ATTR] = attrs;
  row[at + CODE] = code;
  if (row[at + CODE + 1] !== 0) {
    row[at + CODE + 1] =
      row[at + CODE + 2] =
      row[at + CODE + 3] =
      row[at + CODE + 4] =
        0;
  }
  if (AT.hasPair) row[at + PAIR] = pair;
}

/**
 * Stores characters from `lowest` to `~`, and returns the index of the first other one. A loop with
 * no call in it lets V8 check the row and the string once, which makes it twice as fast.
 */
function storeAscii(
  row: Int32Array,
  at: number,
  text: string,
  start: number,
  end: number,
  lowest: number,
  attrs: number,
  pair: number,
): number {
  let i = start;
  for (; i < end; i++, at += AT.cellWords) {
    const code = text.charCodeAt(i);
    if (code < lowest || code > 0x7e) break;
    store(row, at, code, attrs, pair);
  }
  return i;
}
