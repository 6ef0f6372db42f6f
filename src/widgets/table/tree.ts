/**
 * A table's top rows, and the children of those that are open, in one list.
 *
 * A *position* counts in that list. A row comes after its parent and after its earlier siblings. Opening
 * a row appends its descendants, and closing one leaves them in the list unused, so that neither has
 * to look at any other row.
 * @module
 */

import { MAX_ROWS, type TableSettings } from "./settings.ts";

/** A row's sign. Unless `hasChildren` says so, a row is known to be a leaf only once it is opened. */
const SIGNS = { closed: "+ ", open: "- ", leaf: "  " };
const INDENT = "  ";
/** Deeper rows are indented no further, so that drawing one stays cheap. */
const MAX_INDENTS = 1000;
/**
 * A key that is open in several places shows its children in each. Where nodes refer to each other, as
 * in a graph, that grows exponentially, so it has a limit that is quickly reached.
 */
const MAX_REPEATED_ROWS = 250_000;

type State = keyof typeof SIGNS;

/** Collects functions that take a change back. They are called last to first. */
export type UndoLog = (() => void)[];

export class Tree {
  readonly rows: unknown[] = [];
  /** For each position, its parent's; -1 for a top row. */
  readonly parents: number[] = [];
  readonly #settings: TableSettings;
  readonly #depths: number[] = [];
  readonly #states: State[] = [];
  /** The positions of the rows that have been under a row when it closed. */
  readonly #unused = new Set<number>();
  /** The positions of each key, up to `#keyed`. It is filled in when a row opens or closes. */
  readonly #places = new Map<unknown, number[]>();
  #keyed = 0;

  /** Calls `children` for each row whose key is among `openKeys`, which it takes over. */
  constructor(
    settings: TableSettings,
    readonly roots: readonly unknown[],
    readonly openKeys: Set<unknown>,
  ) {
    this.#settings = settings;
    this.#append(-1, roots);
  }

  /** Whether so much of the list is unused that it should be made anew. */
  get isWasteful(): boolean {
    return this.#unused.size > 1000 + this.rows.length / 2;
  }

  /** Appends the children of the row at `parent`, and those of any of them that are open. */
  #append(parent: number, siblings: readonly unknown[]): void {
    const { key, children, hasChildren } = this.#settings, { openKeys } = this;
    const firstDepth = parent < 0 ? 0 : this.#depths[parent] + 1;
    // A stack in place of recursion, since a tree can be deep.
    const stack = [{ siblings, next: 0, parent, key: undefined as unknown }];
    let ancestorKeys: Set<unknown> | undefined, repeatedRows = 0;
    const openedKeys = new Set<unknown>();
    while (stack.length > 0) {
      const level = stack.at(-1)!;
      if (level.next === level.siblings.length) {
        stack.pop();
        ancestorKeys?.delete(level.key);
        continue;
      }
      if (this.rows.length - this.#unused.size === MAX_ROWS) {
        throw new RangeError(`Table(): a tree can have at most ${MAX_ROWS} rows open`);
      }
      const row = level.siblings[level.next++], rowKey = openKeys.size > 0 ? key(row) : undefined;
      const canOpen = hasChildren(row);
      // A row that is its own ancestor stays closed, or the list would never end.
      const isOpen = canOpen && openKeys.has(rowKey) &&
        !(ancestorKeys ??= this.#keysUpFrom(parent)).has(rowKey);
      const siblings = isOpen ? children!(row) : [];
      this.rows.push(row);
      this.parents.push(level.parent);
      this.#depths.push(firstDepth + stack.length - 1);
      this.#states.push(stateOf(canOpen, isOpen, siblings));
      if (siblings.length === 0) continue;
      if (openedKeys.has(rowKey)) repeatedRows += siblings.length;
      if (repeatedRows > MAX_REPEATED_ROWS) {
        throw new RangeError(
          `Table(): a tree can repeat at most ${MAX_REPEATED_ROWS} rows under keys that are open in ` +
            "several places; give each place its own key, such as its path",
        );
      }
      openedKeys.add(rowKey);
      ancestorKeys!.add(rowKey);
      stack.push({ siblings, next: 0, parent: this.rows.length - 1, key: rowKey });
    }
  }

  /** The keys of a row and of its ancestors. */
  #keysUpFrom(position: number): Set<unknown> {
    const keys = new Set<unknown>();
    for (let at = position; at >= 0; at = this.parents[at]) {
      keys.add(this.#settings.key(this.rows[at]));
    }
    return keys;
  }

  /** The positions of the rows that have a key, but for any that is under another of them. */
  placesOf(wanted: unknown): number[] {
    for (const { key } = this.#settings; this.#keyed < this.rows.length; this.#keyed++) {
      const each = key(this.rows[this.#keyed]), places = this.#places.get(each);
      if (places) places.push(this.#keyed);
      else this.#places.set(each, [this.#keyed]);
    }
    const places = new Set(this.#places.get(wanted)?.filter((at) => !this.#unused.has(at)));
    if (places.size < 2) return [...places];
    return [...places].filter((place) => {
      let above = this.parents[place];
      while (above >= 0 && !places.has(above)) above = this.parents[above];
      return above < 0;
    });
  }

  setKeyOpen(key: unknown, isOpen: boolean, undo: UndoLog): void {
    const wasOpen = this.openKeys.has(key);
    const set = (on: boolean) => on ? this.openKeys.add(key) : this.openKeys.delete(key);
    set(isOpen);
    undo.push(() => set(wasOpen));
  }

  /**
   * Drops the `descendants` of the row at `position` and, if it is to be open, appends its present ones.
   * Returns the position of the first.
   */
  reread(position: number, isOpen: boolean, descendants: Uint32Array, undo: UndoLog): number {
    const start = this.rows.length, state = this.#states[position];
    undo.push(() => {
      for (const list of [this.rows, this.parents, this.#depths, this.#states]) list.length = start;
      this.#states[position] = state;
      for (const at of descendants) this.#unused.delete(at);
      if (this.#keyed <= start) return;
      this.#places.clear();
      this.#keyed = 0;
    });
    for (const at of descendants) this.#unused.add(at);
    const row = this.rows[position], canOpen = this.#settings.hasChildren(row);
    const siblings = canOpen && isOpen ? this.#settings.children!(row) : [];
    this.#states[position] = stateOf(canOpen, isOpen, siblings);
    this.#append(position, siblings);
    return start;
  }

  stateAt(position: number): State {
    return this.#states[position];
  }

  /** The end of the run of descendants that follows the row at index `at` of `order`. */
  endOfBranch(order: Uint32Array, at: number): number {
    const depth = this.#depths[order[at]];
    let end = at + 1;
    while (end < order.length && this.#depths[order[end]] > depth) end++;
    return end;
  }

  /** What goes before a row's text: its indent and its sign. */
  prefixAt(position: number): string {
    return INDENT.repeat(Math.min(this.#depths[position], MAX_INDENTS)) +
      SIGNS[this.#states[position]];
  }

  /**
   * Takes the positions of all that is under `root`, and puts each after its parent. Siblings keep
   * their order.
   */
  group(positions: Uint32Array, root: number): Uint32Array {
    const childrenOf = Map.groupBy(positions.toReversed(), (position) => this.parents[position]);
    const grouped = new Uint32Array(positions.length), stack = childrenOf.get(root) ?? [];
    for (let i = 0; i < grouped.length; i++) {
      grouped[i] = stack.pop()!;
      for (const child of childrenOf.get(grouped[i]) ?? []) stack.push(child);
    }
    return grouped;
  }

  /** The rows that match a filter, and their ancestors. `order` has each row after its parent. */
  withAncestors(matches: Uint8Array, order: Uint32Array): Uint8Array {
    const passes = matches.slice();
    for (let i = order.length - 1; i >= 0; i--) {
      const parent = this.parents[order[i]];
      if (passes[order[i]] && parent >= 0) passes[parent] = 1;
    }
    return passes;
  }
}

function stateOf(canOpen: boolean, isOpen: boolean, children: readonly unknown[]): State {
  return canOpen && !isOpen ? "closed" : children.length > 0 ? "open" : "leaf";
}
