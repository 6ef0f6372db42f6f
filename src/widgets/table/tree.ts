/**
 * Turns a table's top rows, and the children of those that are open, into one list.
 *
 * A *position* counts in that list, in which each row is followed by its descendants.
 * @module
 */

import { MAX_ROWS, type TableSettings } from "./settings.ts";

/** A row's sign. Unless `hasChildren` says so, a row is known to be a leaf only once it is opened. */
const SIGNS = { closed: "+ ", open: "- ", leaf: "  " };
const INDENT = "  ";
/** Deeper rows are indented no further, so that drawing one stays cheap. */
const MAX_INDENTS = 1000;

export class Tree {
  readonly rows: unknown[] = [];
  /** For each position, its parent's; -1 for a top row. */
  readonly parents: number[] = [];
  readonly #depths: number[] = [];
  readonly #states: (keyof typeof SIGNS)[] = [];

  /** Calls `children` for each row whose key is among `openKeys`. */
  constructor(
    { key, children, hasChildren }: TableSettings,
    readonly roots: readonly unknown[],
    readonly openKeys: ReadonlySet<unknown>,
  ) {
    // A stack in place of recursion, since a tree can be deep.
    const stack = [{ siblings: roots, next: 0, parent: -1, key: undefined as unknown }];
    const ancestorKeys = new Set<unknown>();
    while (stack.length > 0) {
      const level = stack.at(-1)!;
      if (level.next === level.siblings.length) {
        ancestorKeys.delete(stack.pop()!.key);
        continue;
      }
      if (this.rows.length === MAX_ROWS) {
        throw new RangeError(`Table(): a tree can have at most ${MAX_ROWS} rows open`);
      }
      const row = level.siblings[level.next++], rowKey = openKeys.size > 0 ? key(row) : undefined;
      const canOpen = hasChildren(row);
      // A row that is its own ancestor stays closed, or the list would never end.
      const isOpen = canOpen && openKeys.has(rowKey) && !ancestorKeys.has(rowKey);
      const siblings = isOpen ? children!(row) : [];
      this.rows.push(row);
      this.parents.push(level.parent);
      this.#depths.push(stack.length - 1);
      this.#states.push(canOpen && !isOpen ? "closed" : siblings.length > 0 ? "open" : "leaf");
      if (siblings.length === 0) continue;
      ancestorKeys.add(rowKey);
      stack.push({ siblings, next: 0, parent: this.rows.length - 1, key: rowKey });
    }
  }

  stateAt(position: number): keyof typeof SIGNS {
    return this.#states[position];
  }

  /** What goes before a row's text: its indent and its sign. */
  prefixAt(position: number): string {
    return INDENT.repeat(Math.min(this.#depths[position], MAX_INDENTS)) +
      SIGNS[this.#states[position]];
  }

  /** Takes all positions in sorted order, and puts each after its parent. Siblings stay sorted. */
  group(sorted: Uint32Array): Uint32Array {
    const childrenOf = Map.groupBy(sorted.toReversed(), (position) => this.parents[position]);
    const grouped = new Uint32Array(sorted.length), stack = childrenOf.get(-1) ?? [];
    for (let i = 0; i < grouped.length; i++) {
      grouped[i] = stack.pop()!;
      for (const child of childrenOf.get(grouped[i]) ?? []) stack.push(child);
    }
    return grouped;
  }

  /** Lets the ancestors of each row that passes a filter pass too. */
  keepAncestors(passes: Uint8Array): void {
    for (let position = passes.length - 1; position >= 0; position--) {
      if (passes[position] && this.parents[position] >= 0) passes[this.parents[position]] = 1;
    }
  }
}
