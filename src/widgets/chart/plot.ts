/**
 * Turns numbers into rows of dots. It knows no window. `NaN` stands for a missing value.
 * @module
 */

import type { Glyphs } from "./glyphs.ts";

/** The values at the bottom and the top of a graph. They differ, and zero is never outside them. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** The least range that holds the finite values, and has a side for an infinite one to fill. */
export function rangeOf(values: readonly number[], max: number | undefined): Range {
  let low = 0, high = 0;
  for (const value of values) {
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  high = max ?? high;
  if (low === 0 && values.includes(-Infinity)) low = -high || -1;
  if (high === 0 && (low === 0 || values.includes(Infinity))) high = -low || 1;
  return { low, high };
}

const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(value, most));

/**
 * Gives the row of dots for a value, counted from the top. However small the value, that is not the row of
 * zero, so that a lone spike shows.
 */
function dotRows({ low, high }: Range, height: number): (value: number) => number {
  // `high - low` could overflow.
  const unit = Math.max(high, -low), top = high / unit, span = top - low / unit, last = height - 1;
  const nearest = (value: number) => Math.round((top - value / unit) / span * last);
  const zero = clamp(nearest(0), high > 0 ? 1 : 0, low < 0 ? last - 1 : last);
  return (value) => {
    if (value === 0) return zero;
    const row = value > 0 ? Math.min(nearest(value), zero - 1) : Math.max(nearest(value), zero + 1);
    return clamp(row, 0, last);
  };
}

/** Each value is a column of dots that reaches from zero. The last is at the right, and all must fit. */
export function plot(
  values: readonly number[],
  range: Range,
  lines: number,
  cols: number,
  { across, down, dots }: Glyphs,
): string[] {
  const rowOf = dotRows(range, lines * down), zero = rowOf(0), full = (1 << down) - 1;
  const patterns = new Uint8Array(lines * cols), start = cols * across - values.length;
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const row = rowOf(value), first = Math.min(row, zero), last = Math.max(row, zero);
    const x = Math.floor((start + i) / across), shift = (start + i) % across * down;
    const firstLine = Math.floor(first / down), lastLine = Math.floor(last / down);
    for (let y = firstLine; y <= lastLine; y++) {
      let column = full;
      if (y === firstLine) column &= full << first % down;
      if (y === lastLine) column &= full >> down - 1 - last % down;
      patterns[y * cols + x] |= column << shift;
    }
  });
  const codes = new Array<number>(cols).fill(0);
  return Array.from({ length: lines }, (_, y) => {
    for (let x = 0; x < cols; x++) codes[x] = dots.charCodeAt(patterns[y * cols + x]);
    return String.fromCharCode(...codes);
  });
}
