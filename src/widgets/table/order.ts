/**
 * Puts a table's rows in order: by group, then by the sorted column and, in a tree, under their parents.
 * @module
 */

import type { Column } from "./columns.ts";
import { range } from "./positions.ts";
import { sortedPositions } from "./sort.ts";
import type { Tree } from "./tree.ts";
import type { TableSort } from "./types.ts";

/** What decides the order. */
export interface Ordering {
  columns: readonly Column[];
  sort: TableSort | null;
  group: ((row: unknown) => number) | null;
}

/** Puts lower groups first, and keeps the order inside each. */
function grouped(positions: Uint32Array, groups: number[]): Uint32Array {
  const members = Map.groupBy(positions, (at) => groups[at]);
  const ordered = new Uint32Array(positions.length);
  let next = 0;
  for (const group of Float64Array.from(members.keys()).sort()) {
    ordered.set(members.get(group)!, next);
    next += members.get(group)!.length;
  }
  return ordered;
}

/** The positions of `rows` in order; `null` if that is the order given. */
export function orderOf(
  rows: readonly unknown[],
  { columns, sort, group }: Ordering,
): Uint32Array | null {
  const sorted = sort && sortedPositions(rows, columns[sort.column], sort.descending);
  return group ? grouped(sorted ?? range(0, rows.length), rows.map(group)) : sorted;
}

/** Takes the positions of all that is under `root`, from the least up, and gives them as they are shown. */
export function orderUnder(
  tree: Tree,
  root: number,
  positions: Uint32Array,
  ordering: Ordering,
): Uint32Array {
  const order = orderOf(Array.from(positions, (at) => tree.rows[at]), ordering);
  return tree.group(order?.map((i) => positions[i]) ?? positions, root);
}
