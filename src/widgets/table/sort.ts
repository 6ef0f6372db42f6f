/**
 * Sorts a table's rows, reading each value once.
 *
 * One large sort spends most of its time missing the cache, so that ten times the rows take thirty
 * times as long. This is a sample sort: the rows are first distributed into ranges of
 * values, each small enough to stay in the cache while it is sorted.
 * @module
 */

import { readOutput } from "../../core/text/output_reader.ts";
import { fold } from "../../core/text/fold.ts";
import type { Column } from "./columns.ts";
import type { Value } from "./values.ts";

const RANGE_ROWS = 4096;
const SAMPLES_PER_RANGE = 8;

/** `NaN` stands for a blank. */
type Key = string | number | bigint;

/** Puts before each number its count of digits, so that comparing text puts 9 before 10. */
function naturalKey(text: string): string {
  return text.replace(/0*(\d+)/g, (_, digits: string) => {
    return `0${String.fromCharCode(Math.min(digits.length, 0xffff))}${digits}`;
  });
}

function keyOf(value: Value, { ansi, natural }: Column): Key {
  if (typeof value === "string") {
    const folded = fold(ansi ? readOutput(value).text : value);
    return natural ? naturalKey(folded) : folded;
  }
  return typeof value === "bigint" ? value : Number(value ?? NaN);
}

/** Numbers come before text. Neither may be a blank. */
function precedes(a: Key, b: Key): boolean {
  return (typeof a === "string") === (typeof b === "string") ? a < b : typeof b === "string";
}

const compare = (a: Key, b: Key) => a === b ? 0 : precedes(a, b) ? -1 : precedes(b, a) ? 1 : 0;

/** The splitters: keys, in order, that divide `keys` into ranges of about the same size. */
function boundsOf(keys: Key[]): Key[] {
  const length = Math.floor(keys.length / RANGE_ROWS) * SAMPLES_PER_RANGE;
  return Array.from({ length }, (_, i) => keys[Math.floor(i * keys.length / length)])
    .filter((key) => !Number.isNaN(key))
    .sort(compare)
    .filter((_, i) => i > 0 && i % SAMPLES_PER_RANGE === 0);
}

/** How many of the bounds are at or below `key`. */
function rangeOf(key: Key, bounds: Key[]): number {
  let low = 0;
  for (let high = bounds.length; low < high;) {
    const middle = low + high >> 1;
    if (precedes(key, bounds[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The positions of `rows` in the order of their values. Blanks and `NaN` come last in both
 * directions, and ties keep their order.
 */
export function sortedPositions(
  rows: readonly unknown[],
  column: Column,
  descending: boolean,
): Uint32Array {
  const keys = rows.map((row) => keyOf(column.value(row), column)), bounds = boundsOf(keys);
  const blanks = bounds.length + 1, ranges = new Uint16Array(keys.length);
  // Where each range's next position goes. In the end, that is where the range ends.
  const next = new Uint32Array(blanks + 2);
  for (let at = 0; at < keys.length; at++) {
    const range = Number.isNaN(keys[at]) ? blanks : rangeOf(keys[at], bounds);
    ranges[at] = descending && range < blanks ? bounds.length - range : range;
    next[ranges[at] + 1]++;
  }
  for (let range = 1; range <= blanks; range++) next[range] += next[range - 1];
  const positions = new Uint32Array(keys.length);
  for (let at = 0; at < keys.length; at++) positions[next[ranges[at]]++] = at;

  const sign = descending ? -1 : 1;
  for (let range = 0, start = 0; range < blanks; start = next[range++]) {
    const members = positions.slice(start, next[range]),
      memberKeys: Key[] = [],
      order: number[] = [];
    for (let i = 0; i < members.length; i++) {
      memberKeys.push(keys[members[i]]);
      order.push(i);
    }
    order.sort((a, b) => sign * compare(memberKeys[a], memberKeys[b]));
    for (let i = 0; i < members.length; i++) positions[start + i] = members[order[i]];
  }
  return positions;
}
