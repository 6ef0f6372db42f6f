/**
 * Finds a table's rows: those that pass its filter, and those that have certain keys.
 * @module
 */

import { fold, foldedSearch } from "../../core/text/fold.ts";
import type { Column } from "./columns.ts";
import type { TableFilter } from "./types.ts";

/** Makes a test of whether some column of a row holds `text`. */
export function rowContains(columns: readonly Column[], text: string): (row: unknown) => boolean {
  const contains = foldedSearch(text);
  return (row) => {
    for (const column of columns) if (contains(column.text(row))) return true;
    return false;
  };
}

/** Whether no row can pass `next` that has failed `last`, as when the user types another letter. */
export function narrows(last: TableFilter<unknown>, next: TableFilter<unknown>): boolean {
  return typeof last === "string" && typeof next === "string" && fold(next).includes(fold(last));
}

/**
 * For each position in `rows`, whether it passes; `null` if there is no filter. It tests the rows at the
 * positions `among` or, with `null`, all of them, but not those that `candidates` has already failed.
 */
export function matching(
  rows: readonly unknown[],
  columns: readonly Column[],
  filter: TableFilter<unknown>,
  among: Uint32Array | null,
  candidates: Uint8Array | null = null,
): Uint8Array | null {
  if (filter === "") return null;
  const test = typeof filter === "string" ? rowContains(columns, filter) : filter;
  const matches = new Uint8Array(rows.length);
  for (let i = 0; i < (among ?? rows).length; i++) {
    const at = among ? among[i] : i;
    if (candidates?.[at] !== 0 && test(rows[at])) matches[at] = 1;
  }
  return matches;
}

/**
 * The positions in `rows` that have the keys of `wanted`, among some or, with `null`, among all. Where
 * keys repeat, each wanted row is matched with one row at most.
 */
export function positionsWithKeys(
  key: (row: unknown) => unknown,
  wanted: readonly unknown[],
  rows: readonly unknown[],
  among: Uint32Array | null,
): Set<number> {
  const claims = new Map<unknown, number>(), found = new Set<number>();
  for (const each of wanted.map((row) => key(row))) claims.set(each, (claims.get(each) ?? 0) + 1);
  for (let i = 0; i < (among ?? rows).length && found.size < wanted.length; i++) {
    const at = among ? among[i] : i, each = key(rows[at]), left = claims.get(each);
    if (!left) continue;
    claims.set(each, left - 1);
    found.add(at);
  }
  return found;
}
