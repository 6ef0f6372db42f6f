/**
 * Shares a window's width among a table's columns.
 * @module
 */

import type { Column } from "./settings.ts";

/** Between one column and the next. */
export const GAP = 1;
/** A column of no fixed width is never squeezed below this. The table scrolls sideways instead. */
const MIN_WIDTH = 10;

const sum = (widths: number[]) => widths.reduce((total, width) => total + width, 0);

/**
 * The widths of columns whose text needs `wanted`. Room to spare goes to the last left-aligned
 * column of no fixed width, and the widest such columns give up what is lacking. If that cannot make
 * them fit, each gets what it wants.
 */
export function shareWidth(columns: Column[], wanted: number[], cols: number): number[] {
  const room = cols - GAP * (columns.length - 1);
  const cappedAt = (cap: number) =>
    columns.map(({ width }, i) => width ?? Math.min(wanted[i], cap));
  if (sum(cappedAt(MIN_WIDTH)) > room) return cappedAt(Infinity);

  // A binary search for the largest cap on widths under which the columns fit.
  let cap = MIN_WIDTH;
  for (let step = 2 ** 14; step >= 1; step /= 2) if (sum(cappedAt(cap + step)) <= room) cap += step;
  const widths = cappedAt(cap);
  const cut = columns.findLastIndex(({ width }, i) => width === undefined && wanted[i] > cap);
  const elastic = columns.findLastIndex((each) => each.width === undefined && !each.alignsRight);
  const taker = cut >= 0 ? cut : elastic;
  if (taker >= 0) widths[taker] += room - sum(widths);
  return widths;
}
