/**
 * The fields of a `WINDOW`, read and written in place.
 * @module
 */

import * as cells from "./cell.ts";
import { type Cell, withPair } from "./cell.ts";
import { CCHAR_T, WINDOW_FLAGS, type WindowLayout } from "./layout.ts";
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
const { _HASMOVED, _ISPAD, _SUBWIN, _WRAPPED } = WINDOW_FLAGS;
const SPACE = 0x20;

/** A layout as indexes: into an array of coordinates, or of the type that the field has. */
function indexesOf({ coordinate, window, line }: WindowLayout, cellSize: number) {
  return {
    coordinate,
    window,
    line,
    cury: window._cury / coordinate,
    curx: window._curx / coordinate,
    maxy: window._maxy / coordinate,
    maxx: window._maxx / coordinate,
    begy: window._begy / coordinate,
    begx: window._begx / coordinate,
    yoffset: window._yoffset / coordinate,
    regtop: window._regtop / coordinate,
    regbottom: window._regbottom / coordinate,
    pad: window._pad / coordinate,
    flags: window._flags / 2,
    attrs: window._attrs / 4,
    color: window._color / 4,
    background: window._bkgrnd / 4,
    delay: window._delay / 4,
    pary: window._pary / 4,
    parx: window._parx / 4,
    parent: window._parent / 4,
    firstchar: line.firstchar / coordinate,
    lastchar: line.lastchar / coordinate,
    lineCoordinates: line.size / coordinate,
    linePointers: line.size / 8,
    cellWords: cellSize / 4,
    /** Whether cells and windows have a field for the pair, besides the bits of their attributes. */
    hasPair: cellSize === CCHAR_T.size,
  };
}

/** The layout in use. Each property is set just once, and so V8 folds it like a constant. */
export const INDEXES = {} as Readonly<ReturnType<typeof indexesOf>>;
const AT = INDEXES;

/** Says how windows are laid out. It must be called once, before the first is viewed. */
export function adoptLayout(layout: WindowLayout): void {
  Object.defineProperties(
    INDEXES,
    Object.getOwnPropertyDescriptors(indexesOf(layout, ncursesLibrary().cellSize)),
  );
}

export type Coordinates = Int16Array | Int32Array;

/** A view of a live `WINDOW`. It must not be used after the window is freed. */
export class WindowStruct {
  readonly pointer: Deno.PointerObject;
  readonly #shorts: Int16Array;
  readonly #ints: Int32Array;
  readonly #coordinates: Coordinates;

  constructor(pointer: Deno.PointerObject) {
    this.pointer = pointer;
    const buffer = Deno.UnsafePointerView.getArrayBuffer(pointer, AT.window.size);
    this.#shorts = new Int16Array(buffer);
    this.#ints = new Int32Array(buffer);
    this.#coordinates = AT.coordinate === 2 ? this.#shorts : this.#ints;
  }

  get y(): number {
    return this.#coordinates[AT.cury];
  }
  set y(value: number) {
    this.#coordinates[AT.cury] = value;
  }

  get x(): number {
    return this.#coordinates[AT.curx];
  }
  set x(value: number) {
    this.#coordinates[AT.curx] = value;
  }

  get lines(): number {
    return this.#coordinates[AT.maxy] + 1;
  }
  get cols(): number {
    return this.#coordinates[AT.maxx] + 1;
  }

  /** The screen line of the first row, not counting {@linkcode topOffset}. */
  get top(): number {
    return this.#coordinates[AT.begy];
  }
  set top(value: number) {
    this.#coordinates[AT.begy] = value;
  }

  get left(): number {
    return this.#coordinates[AT.begx];
  }
  set left(value: number) {
    this.#coordinates[AT.begx] = value;
  }

  /** How many lines were ripped off the top of the screen. */
  get topOffset(): number {
    return this.#coordinates[AT.yoffset];
  }
  set topOffset(value: number) {
    this.#coordinates[AT.yoffset] = value;
  }

  get regionTop(): number {
    return this.#coordinates[AT.regtop];
  }
  set regionTop(value: number) {
    this.#coordinates[AT.regtop] = value;
  }

  get regionBottom(): number {
    return this.#coordinates[AT.regbottom];
  }
  set regionBottom(value: number) {
    this.#coordinates[AT.regbottom] = value;
  }

  get parentY(): number {
    return this.#ints[AT.pary];
  }
  get parentX(): number {
    return this.#ints[AT.parx];
  }

  /** The read timeout in milliseconds; negative to wait for ever. */
  get delay(): number {
    return this.#ints[AT.delay];
  }
  set delay(value: number) {
    this.#ints[AT.delay] = value;
  }

  get flags(): number {
    return this.#shorts[AT.flags];
  }
  get isPad(): boolean {
    return (this.flags & _ISPAD) !== 0;
  }

  /** Whether the cursor was moved since the last refresh. */
  get hasMoved(): boolean {
    return (this.flags & _HASMOVED) !== 0;
  }

  /** Forgets that the cursor has moved, as a refresh does. */
  clearMoved(): void {
    this.#shorts[AT.flags] = this.flags & ~_HASMOVED;
  }

  /** The arguments of a pad's last refresh, in their order there; -1 before the first. */
  get padView(): Coordinates {
    return this.#coordinates.subarray(AT.pad, AT.pad + 6);
  }

  /** The video attributes for new text, without colour. */
  get attrs(): number {
    return this.#ints[AT.attrs] & ~COLOR_BITS;
  }

  /** The colour pair for new text. */
  get pair(): number {
    return AT.hasPair && this.#ints[AT.color] || (this.#ints[AT.attrs] & COLOR_BITS) >> 8;
  }

  setRendition(attrs: number, pair: number): void {
    this.#ints[AT.attrs] = withPair(attrs & ~PART_MASK, pair);
    if (AT.hasPair) this.#ints[AT.color] = pair;
  }

  get backgroundAttrs(): number {
    return this.#ints[AT.background + ATTR] & ~COLOR_BITS;
  }

  get backgroundPair(): number {
    return AT.hasPair && this.#ints[AT.background + PAIR] ||
      (this.#ints[AT.background + ATTR] & COLOR_BITS) >> 8;
  }

  /** Whether the background character is a bare space. */
  get hasBlankBackground(): boolean {
    return this.#ints[AT.background + CODE] === SPACE && this.#ints[AT.background + CODE + 1] === 0;
  }

  readBackground(cell: Cell): Cell {
    for (let i = CODE; i < CODE + CODES_PER_CELL; i++) {
      cell.words[i] = this.#ints[AT.background + i];
    }
    return cell.setRendition(this.backgroundAttrs, this.backgroundPair);
  }

  /** Replaces the background, and nothing else. */
  writeBackground(cell: Cell): void {
    this.#ints.set(AT.hasPair ? cell.words : cell.words.subarray(0, PAIR), AT.background);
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
    return (this.#shorts[AT.window[name] >> 1] >> (AT.window[name] & 1) * 8 & 0xff) !== 0;
  }

  setOption(name: WindowOption, on: boolean): void {
    const index = AT.window[name] >> 1, shift = (AT.window[name] & 1) * 8;
    this.#shorts[index] = this.#shorts[index] & ~(0xff << shift) | (on ? 1 : 0) << shift;
  }

  /** Does what `wmove` does, without the call. */
  move(y: number, x: number): boolean {
    const coordinates = this.#coordinates;
    if (y < 0 || x < 0 || y > coordinates[AT.maxy] || x > coordinates[AT.maxx]) return false;
    coordinates[AT.cury] = y;
    coordinates[AT.curx] = x;
    this.#shorts[AT.flags] = this.flags & ~_WRAPPED | _HASMOVED;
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
    this.#ints[AT.pary] = y;
    this.#ints[AT.parx] = x;
  }

  /** Makes a subwindow smaller without reallocating its lines. */
  protected truncate(lines: number, cols: number): void {
    this.#coordinates[AT.maxy] = Math.min(lines, this.lines) - 1;
    this.#coordinates[AT.maxx] = Math.min(cols, this.cols) - 1;
  }

  /** Calls `fn` with this window's pointer while ncurses cannot see its parent. */
  withoutParent(fn: (pointer: Deno.PointerObject) => number): number {
    const index = AT.parent, low = this.#ints[index], high = this.#ints[index + 1];
    this.#ints[index] = this.#ints[index + 1] = 0;
    const result = fn(this.pointer);
    this.#ints[index] = low;
    this.#ints[index + 1] = high;
    return result;
  }

  /** Readies the window for `delwin`, which leaves other windows untouched only for a pad. */
  prepareToFree(): void {
    this.#shorts[AT.flags] = this.flags & _SUBWIN | _ISPAD;
    this.#ints.fill(0, AT.parent, AT.parent + 2);
  }
}
