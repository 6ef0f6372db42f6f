/**
 * Keeps how wide the text of a table's columns is, and shares a window's width among them.
 * @module
 */

import { type Cell, widthOf } from "./cells.ts";
import type { Column } from "./columns.ts";

/** Between one column and the next. */
export const GAP = 1;
/** A column of no fixed width is never squeezed below this. The table scrolls sideways instead. */
const MIN_WIDTH = 10;
/** In a table that scrolls sideways, text is cut to this, or to half the window if that is less. */
const MAX_SCROLLING_WIDTH = 40;
/** Replacing the rows resets any remembered width over this. */
const MAX_REMEMBERED = 24;

/** What is known of a column's cells. It never shrinks while scrolling, so that the table stands still. */
export class Extent {
  #hasBars = false;
  #widest = 0;
  #widestNumber = 0;
  /** With room for the arrow of a sort. */
  readonly #title: number;

  constructor(readonly column: Column) {
    this.#title = widthOf(column.title) + 1;
  }

  include({ width, kind, text }: Cell): void {
    this.#widest = Math.max(this.#widest, width);
    if (kind === "number") this.#widestNumber = Math.max(this.#widestNumber, width);
    if (kind === "bar" && text.trim() !== "") this.#hasBars = true;
  }

  /** An empty bar has no blocks. It is known by the others in its column. */
  isBar({ kind, text }: Cell): boolean {
    return kind === "bar" || this.#hasBars && (kind !== "text" || text === "");
  }

  forgetIfWide(): void {
    if (this.#widest > MAX_REMEMBERED) this.#widest = this.#widestNumber = 0;
  }

  /** The width that cuts nothing, unless it is fixed. */
  get wanted(): number {
    return this.column.width ?? Math.max(this.#widest, this.#title);
  }

  /** The least width in which the column can be read: its numbers whole, and its text in part. */
  get legible(): number {
    return Math.min(this.wanted, Math.max(MIN_WIDTH, this.#widestNumber));
  }

  /** Its width where text is cut to `cap`. */
  cappedAt(cap: number): number {
    return this.column.width ?? Math.max(this.legible, Math.min(this.wanted, cap));
  }
}

/** The width of some columns side by side. */
export function spanOf(widths: number[]): number {
  return widths.reduce((total, width) => total + width + GAP, -GAP);
}

/** Cuts the widest text as little as makes the columns fit, if anything does. A binary search. */
function squeezed(widthsAt: (cap: number) => number[], room: number): number[] {
  let cap = 0;
  for (let step = 2 ** 14; step >= 1; step /= 2) {
    if (spanOf(widthsAt(cap + step)) <= room) cap += step;
  }
  return widthsAt(cap);
}

/**
 * For columns that can all fit. Those that `"fill"` share the room to spare. With none, it goes to the
 * last column that is cut, or else to the last of no fixed width that aligns left.
 */
function fitting(extents: Extent[], room: number): number[] {
  const widthsAt = (cap: number) =>
    extents.map((each) => each.cappedAt(each.column.fills ? 0 : cap));
  const widths = squeezed(widthsAt, room);
  const takers = extents.flatMap(({ column }, i) => column.fills ? [i] : []);
  if (takers.length === 0) {
    const cut = extents.findLastIndex(({ wanted }, i) => wanted > widths[i]);
    const elastic = extents.findLastIndex(({ column }) => !column.width && !column.alignsRight);
    if (cut >= 0 || elastic >= 0) takers.push(cut >= 0 ? cut : elastic);
  }
  const spare = room - spanOf(widths);
  takers.forEach((taker, i) => widths[taker] += Math.floor((spare + i) / takers.length));
  return widths;
}

/**
 * The width of each column, and how many stay while the rest scroll. That is fewer than `frozen` if so
 * many would leave no room to read the rest.
 */
export function shareWidth(
  extents: Extent[],
  room: number,
  frozen: number,
): { widths: number[]; staying: number } {
  const least = extents.map((each) => each.cappedAt(0));
  if (spanOf(least) <= room) return { widths: fitting(extents, room), staying: 0 };

  const limit = Math.min(MAX_SCROLLING_WIDTH, room >> 1);
  const widths = extents.map((each) => each.cappedAt(limit));
  for (let staying = Math.min(frozen, extents.length - 1); staying > 0; staying--) {
    const still = extents.slice(0, staying), rest = extents.slice(staying);
    const needed = Math.max(...rest.map(({ legible }) => legible));
    if (spanOf([...least.slice(0, staying), needed]) > room) continue;
    const reserved = Math.max(needed, ...rest.map(({ wanted }) => Math.min(wanted, limit)));
    const widthsAt = (cap: number) => still.map((each) => each.cappedAt(Math.min(cap, limit)));
    widths.splice(0, staying, ...squeezed(widthsAt, room - GAP - reserved));
    return { widths, staying };
  }
  return { widths, staying: 0 };
}
