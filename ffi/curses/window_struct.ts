/**
 * The fields of a `WINDOW`, read and written in place.
 * @module
 */

import * as cells from "./cell.ts";
import { type Cell, withPair } from "./cell.ts";
import { WINDOW_FLAGS, WINDOW_STRUCT as W } from "./layout.ts";
import { ncursesLibrary } from "./loader.ts";

/** The on-or-off options of a window, by their C names. */
export type WindowOption =
  | "_notimeout"
  | "_clear"
  | "_leaveok"
  | "_scroll"
  | "_idlok"
  | "_idcok"
  | "_use_keypad";

// Copied, because V8 folds only a module's own constants into the code.
const { ATTR, CODE, CODES_PER_CELL, COLOR_BITS, PAIR, PART_MASK } = cells;
const CURY = W._cury / 2, CURX = W._curx / 2, MAXY = W._maxy / 2, MAXX = W._maxx / 2;
const FLAGS = W._flags / 2, ATTRS = W._attrs / 4, COLOR = W._color / 4;
const BACKGROUND = W._bkgrnd / 4;
const { _HASMOVED, _ISPAD, _SUBWIN, _WRAPPED } = WINDOW_FLAGS;
const SPACE = 0x20;

/** A view of a live `WINDOW`. It must not be used after the window is freed. */
export class WindowStruct {
  readonly pointer: Deno.PointerObject;
  /** Whether the library has room for pairs past 255, in windows and in cells. */
  protected readonly extended: boolean;
  readonly #shorts: Int16Array;
  readonly #ints: Int32Array;

  constructor(pointer: Deno.PointerObject) {
    this.pointer = pointer;
    this.extended = ncursesLibrary().extendedColors;
    const buffer = Deno.UnsafePointerView.getArrayBuffer(pointer, W.size);
    this.#shorts = new Int16Array(buffer);
    this.#ints = new Int32Array(buffer);
  }

  get y(): number {
    return this.#shorts[CURY];
  }
  set y(value: number) {
    this.#shorts[CURY] = value;
  }

  get x(): number {
    return this.#shorts[CURX];
  }
  set x(value: number) {
    this.#shorts[CURX] = value;
  }

  get lines(): number {
    return this.#shorts[MAXY] + 1;
  }
  get cols(): number {
    return this.#shorts[MAXX] + 1;
  }

  /** The screen line of the first row, not counting {@linkcode topOffset}. */
  get top(): number {
    return this.#shorts[W._begy / 2];
  }
  set top(value: number) {
    this.#shorts[W._begy / 2] = value;
  }

  get left(): number {
    return this.#shorts[W._begx / 2];
  }
  set left(value: number) {
    this.#shorts[W._begx / 2] = value;
  }

  /** How many lines were ripped off the top of the screen. */
  get topOffset(): number {
    return this.#shorts[W._yoffset / 2];
  }
  set topOffset(value: number) {
    this.#shorts[W._yoffset / 2] = value;
  }

  get regionTop(): number {
    return this.#shorts[W._regtop / 2];
  }
  set regionTop(value: number) {
    this.#shorts[W._regtop / 2] = value;
  }

  get regionBottom(): number {
    return this.#shorts[W._regbottom / 2];
  }
  set regionBottom(value: number) {
    this.#shorts[W._regbottom / 2] = value;
  }

  get parentY(): number {
    return this.#ints[W._pary / 4];
  }
  get parentX(): number {
    return this.#ints[W._parx / 4];
  }

  /** The read timeout in milliseconds; negative to wait for ever. */
  get delay(): number {
    return this.#ints[W._delay / 4];
  }
  set delay(value: number) {
    this.#ints[W._delay / 4] = value;
  }

  get flags(): number {
    return this.#shorts[FLAGS];
  }
  get isPad(): boolean {
    return (this.flags & _ISPAD) !== 0;
  }

  /** Whether the cursor was moved since the last refresh. */
  get hasMoved(): boolean {
    return (this.flags & _HASMOVED) !== 0;
  }

  /** The arguments of a pad's last refresh, in their order there; -1 before the first. */
  get padView(): Int16Array {
    return this.#shorts.subarray(W._pad / 2, W._pad / 2 + 6);
  }

  /** The video attributes for new text, without colour. */
  get attrs(): number {
    return this.#ints[ATTRS] & ~COLOR_BITS;
  }

  /** The colour pair for new text. */
  get pair(): number {
    return this.extended && this.#ints[COLOR] || (this.#ints[ATTRS] & COLOR_BITS) >> 8;
  }

  setRendition(attrs: number, pair: number): void {
    this.#ints[ATTRS] = withPair(attrs & ~PART_MASK, pair);
    if (this.extended) this.#ints[COLOR] = pair;
  }

  get backgroundAttrs(): number {
    return this.#ints[BACKGROUND + ATTR] & ~COLOR_BITS;
  }

  get backgroundPair(): number {
    return this.extended && this.#ints[BACKGROUND + PAIR] ||
      (this.#ints[BACKGROUND + ATTR] & COLOR_BITS) >> 8;
  }

  /** Whether the background character is a bare space. */
  get hasBlankBackground(): boolean {
    return this.#ints[BACKGROUND + CODE] === SPACE && this.#ints[BACKGROUND + CODE + 1] === 0;
  }

  readBackground(cell: Cell): Cell {
    for (let i = CODE; i < CODE + CODES_PER_CELL; i++) cell.words[i] = this.#ints[BACKGROUND + i];
    return cell.setRendition(this.backgroundAttrs, this.backgroundPair);
  }

  /** Replaces the background, and nothing else. */
  writeBackground(cell: Cell): void {
    this.#ints.set(this.extended ? cell.words : cell.words.subarray(0, PAIR), BACKGROUND);
  }

  /** Merges a rendition and the background into `cell`, by ncurses' rule for written text. */
  render(cell: Cell, attrs: number, pair: number): Cell {
    const ownAttrs = cell.attrs, ownPair = cell.pair;
    if (cell.code === SPACE && !cell.hasMarks && ownAttrs === 0 && ownPair === 0) {
      this.readBackground(cell);
    }
    return cell.setRendition(
      ownAttrs | attrs | this.backgroundAttrs,
      ownPair || pair || this.backgroundPair,
    );
  }

  option(name: WindowOption): boolean {
    return (this.#shorts[W[name] >> 1] >> (W[name] & 1) * 8 & 0xff) !== 0;
  }

  setOption(name: WindowOption, on: boolean): void {
    const index = W[name] >> 1, shift = (W[name] & 1) * 8;
    this.#shorts[index] = this.#shorts[index] & ~(0xff << shift) | (on ? 1 : 0) << shift;
  }

  /** Does what `wmove` does, without the call. */
  move(y: number, x: number): boolean {
    const shorts = this.#shorts;
    if (y < 0 || x < 0 || y > shorts[MAXY] || x > shorts[MAXX]) return false;
    shorts[CURY] = y;
    shorts[CURX] = x;
    shorts[FLAGS] = shorts[FLAGS] & ~_WRAPPED | _HASMOVED;
    return true;
  }

  /** Pulls the cursor and the scrolling region back inside the window. */
  clampCursor(): void {
    const last = this.lines - 1;
    this.y = Math.max(0, Math.min(this.y, last));
    this.x = Math.max(0, Math.min(this.x, this.cols - 1));
    this.regionTop = Math.min(this.regionTop, last);
    this.regionBottom = Math.min(this.regionBottom, last);
  }

  setParentOffset(y: number, x: number): void {
    this.#ints[W._pary / 4] = y;
    this.#ints[W._parx / 4] = x;
  }

  /** Makes a subwindow smaller without reallocating its lines. */
  protected truncate(lines: number, cols: number): void {
    this.#shorts[MAXY] = Math.min(lines, this.lines) - 1;
    this.#shorts[MAXX] = Math.min(cols, this.cols) - 1;
  }

  /** Calls `fn` with this window's pointer while ncurses cannot see its parent. */
  withoutParent(fn: (pointer: Deno.PointerObject) => number): number {
    const index = W._parent / 4, low = this.#ints[index], high = this.#ints[index + 1];
    this.#ints[index] = this.#ints[index + 1] = 0;
    const result = fn(this.pointer);
    this.#ints[index] = low;
    this.#ints[index + 1] = high;
    return result;
  }

  /** Readies the window for `delwin`, which leaves other windows untouched only for a pad. */
  prepareToFree(): void {
    this.#shorts[FLAGS] = this.flags & _SUBWIN | _ISPAD;
    this.#ints.fill(0, W._parent / 4, W._parent / 4 + 2);
  }
}
