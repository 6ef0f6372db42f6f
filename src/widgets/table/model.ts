/**
 * A table's rows, their order and filter, the highlight and the checks. It knows no window.
 *
 * A *position* counts in the rows as given, a tree's open rows included, and an *index* in those
 * that are shown. Every change runs the program's callbacks first and stores its results last, so
 * one that throws changes nothing.
 * @module
 */

import { foldedSearch } from "../../core/text/fold.ts";
import type { TableSettings } from "./settings.ts";
import { sortedPositions } from "./sort.ts";
import { Tree } from "./tree.ts";
import type { TableFilter, TableSort } from "./types.ts";

export class TableModel {
  readonly #settings: TableSettings;
  #rows: readonly unknown[] = [];
  /** `null` unless the table has `children`. */
  #tree: Tree | null;
  #filter: TableFilter<unknown> = "";
  #sort: TableSort | null = null;
  /** Every position, sorted; `null` for the order given. Kept, so that a new filter needs no sort. */
  #order: Uint32Array | null = null;
  /** For each position, whether it passes the filter; `null` if there is none. */
  #passes: Uint8Array | null = null;
  /** The position at each index. */
  #positions: Uint32Array = new Uint32Array();
  /** The index of the highlight, or -1. It is kept while there are no rows, for when some arrive. */
  #highlight = 0;
  /**
   * Whether the user or the program has moved the highlight. If so, it follows its row through a
   * sort or a filter. Until then it stays on whichever row comes first.
   */
  #placed = false;
  /** The position of a row that lost the highlight to a filter, and gets it back; otherwise -1. */
  #displaced = -1;
  #checked = new Set<number>();
  #frozenRows: readonly unknown[] | undefined;
  #frozenShown: readonly unknown[] | undefined;

  constructor(settings: TableSettings, rows: readonly unknown[], index: number) {
    this.#settings = settings;
    this.#tree = settings.children && new Tree(settings, rows, new Set());
    this.#rows = this.#tree?.rows ?? rows;
    this.#arrange(-1, 0);
    if (index !== 0) this.highlight(index);
  }

  get rows(): readonly unknown[] {
    return this.#frozenRows ??= Object.freeze((this.#tree?.roots ?? this.#rows).slice());
  }

  get shown(): readonly unknown[] {
    return this.#frozenShown ??= Object.freeze(Array.from(this.#positions, (at) => this.#rows[at]));
  }

  get filter(): TableFilter<unknown> {
    return this.#filter;
  }

  get sort(): TableSort | null {
    return this.#sort;
  }

  /** How many rows are shown. */
  get count(): number {
    return this.#positions.length;
  }

  /** The highlighted row; -1 if there is none. */
  get index(): number {
    return this.count === 0 ? -1 : this.#highlight;
  }

  /** In the order given, and whether or not they pass the filter. */
  get checkedRows(): unknown[] {
    return Array.from(Uint32Array.from(this.#checked).sort(), (at) => this.#rows[at]);
  }

  rowAt(index: number): unknown {
    return this.#rows[this.#positions[index]];
  }

  /** In a tree, the indent and the sign that go before a row's text. */
  prefixAt(index: number): string {
    return this.#tree?.prefixAt(this.#positions[index]) ?? "";
  }

  stateAt(index: number): "closed" | "open" | "leaf" {
    return this.#tree!.stateAt(this.#positions[index]);
  }

  /** The index of a row's parent, or -1. */
  parentOf(index: number): number {
    return this.#positions.lastIndexOf(this.#tree!.parents[this.#positions[index]], index);
  }

  /** Opens or closes the rows of a tree that have the key of `row`. */
  setOpen(row: unknown, isOpen: boolean): void {
    const tree = this.#tree!, { key } = this.#settings, wanted = key(row);
    const openKeys = new Set(tree.openKeys);
    if (isOpen) openKeys.add(wanted);
    else openKeys.delete(wanted);
    // A highlight inside the row that closes goes to that row.
    for (let at = this.#highlightedPosition; at >= 0 && !isOpen; at = tree.parents[at]) {
      if (sameKey(key(this.#rows[at]), wanted)) this.highlight(this.#positions.indexOf(at));
    }
    this.setRows(tree.roots, openKeys);
  }

  isChecked(index: number): boolean {
    return this.#checked.has(this.#positions[index]);
  }

  toggle(index: number): void {
    if (!this.#checked.delete(this.#positions[index])) this.#checked.add(this.#positions[index]);
  }

  highlight(index: number): void {
    this.#highlight = index;
    this.#placed = this.index >= 0;
    this.#displaced = -1;
  }

  /** Checks every row that is shown or, if they all are checked, unchecks them. */
  toggleAll(): void {
    const checked = new Set(this.#checked);
    const checks = !this.#positions.every((at) => checked.has(at));
    for (const at of this.#positions) {
      if (checks) checked.add(at);
      else checked.delete(at);
    }
    this.#checked = checked;
  }

  /** Returns a function that puts the rows, their order and the highlight back as they are now. */
  save(): () => void {
    const rows = this.#rows, tree = this.#tree, filter = this.#filter, sort = this.#sort;
    const order = this.#order, passes = this.#passes, positions = this.#positions;
    const highlight = this.#highlight, placed = this.#placed, displaced = this.#displaced;
    const checked = this.#checked;
    return () => {
      [this.#rows, this.#tree, this.#filter, this.#sort] = [rows, tree, filter, sort];
      [this.#order, this.#passes, this.#positions] = [order, passes, positions];
      [this.#highlight, this.#placed, this.#displaced] = [highlight, placed, displaced];
      this.#checked = checked;
      this.#frozenRows = undefined;
      this.#frozenShown = undefined;
    };
  }

  /** Highlights the row that has the key of `row`, or none. */
  highlightRow(row: unknown): void {
    const { key } = this.#settings, wanted = key(row);
    this.highlight(this.#positions.findIndex((at) => sameKey(key(this.#rows[at]), wanted)));
  }

  /** Checks the rows that have the keys of `rows`, and no others. */
  check(rows: readonly unknown[]): void {
    this.#checked = this.#find(rows, this.#rows);
  }

  /** The index of the first row in which some column holds `text`, or -1. */
  search(text: string): number {
    const contains = this.#rowContains(text);
    return this.#positions.findIndex((at) => contains(this.#rows[at]));
  }

  setRows(given: readonly unknown[], openKeys = this.#tree?.openKeys): void {
    const tree = openKeys ? new Tree(this.#settings, given, openKeys) : null;
    const rows = tree?.rows ?? given;
    const order = this.#ordered(rows, tree, this.#sort);
    const passes = this.#passing(rows, tree, this.#filter);
    const checked = this.#find(this.checkedRows, rows);
    const followed = this.#follow(this.#highlightedPosition, rows);
    this.#displaced = this.#follow(this.#displaced, rows);
    this.#rows = rows;
    this.#tree = tree;
    this.#frozenRows = undefined;
    this.#order = order;
    this.#passes = passes;
    this.#checked = checked;
    this.#arrange(followed, this.#highlight);
  }

  setFilter(filter: TableFilter<unknown>): void {
    this.#passes = this.#passing(this.#rows, this.#tree, filter);
    this.#filter = filter;
    this.#rearrange();
  }

  setSort(sort: TableSort | null): void {
    this.#order = this.#ordered(this.#rows, this.#tree, sort);
    this.#sort = sort && Object.freeze(sort);
    this.#rearrange();
  }

  #ordered(
    rows: readonly unknown[],
    tree: Tree | null,
    sort: TableSort | null,
  ): Uint32Array | null {
    if (sort === null) return null;
    const sorted = sortedPositions(rows, this.#settings.columns[sort.column], sort.descending);
    return tree ? tree.group(sorted) : sorted;
  }

  #rowContains(text: string): (row: unknown) => boolean {
    const contains = foldedSearch(text), { columns } = this.#settings;
    return (row) => {
      for (const column of columns) if (contains(column.text(row))) return true;
      return false;
    };
  }

  #passing(
    rows: readonly unknown[],
    tree: Tree | null,
    filter: TableFilter<unknown>,
  ): Uint8Array | null {
    if (filter === "") return null;
    const test = typeof filter === "string" ? this.#rowContains(filter) : filter;
    const passes = new Uint8Array(rows.length);
    for (let at = 0; at < rows.length; at++) passes[at] = test(rows[at]) ? 1 : 0;
    tree?.keepAncestors(passes);
    return passes;
  }

  /**
   * The positions in `rows` that have the keys of `wanted`. Where keys repeat, each wanted row is
   * matched with one row at most.
   */
  #find(wanted: readonly unknown[], rows: readonly unknown[]): Set<number> {
    const { key } = this.#settings, claims = new Map<unknown, number>(), found = new Set<number>();
    for (const each of wanted.map((row) => key(row))) claims.set(each, (claims.get(each) ?? 0) + 1);
    for (let at = 0; at < rows.length && found.size < wanted.length; at++) {
      const each = key(rows[at]), left = claims.get(each);
      if (!left) continue;
      claims.set(each, left - 1);
      found.add(at);
    }
    return found;
  }

  get #highlightedPosition(): number {
    return this.index < 0 ? -1 : this.#positions[this.index];
  }

  /** The position among new rows of the row that is now at position `at`, or -1. */
  #follow(at: number, rows: readonly unknown[]): number {
    if (at < 0) return -1;
    const { key } = this.#settings, wanted = key(this.#rows[at]);
    const matches = (row: unknown) => sameKey(key(row), wanted);
    return at < rows.length && matches(rows[at]) ? at : rows.findIndex(matches);
  }

  /** After a new sort or filter, the highlight goes to the row where it was put, or else to the first. */
  #rearrange(): void {
    let wanted = this.#displaced;
    if (wanted < 0 && this.#placed) wanted = this.#highlightedPosition;
    this.#arrange(wanted, 0);
    this.#placed = wanted >= 0 && this.#highlightedPosition === wanted;
    this.#displaced = this.#placed ? -1 : wanted;
  }

  /**
   * Works out which rows are shown, and in what order. The highlight goes to the row at `position`
   * or, if that row is not shown, to `index`.
   */
  #arrange(position: number, index: number): void {
    const order = this.#order, passes = this.#passes, { length } = this.#rows;
    const positions = new Uint32Array(length);
    let count = 0, found = -1;
    for (let i = 0; i < length; i++) {
      const at = order ? order[i] : i;
      if (at === position) found = count;
      positions[count] = at;
      count += passes ? passes[at] : 1;
    }
    this.#positions = positions.subarray(0, count);
    this.#frozenShown = undefined;
    if (this.#highlight < 0) return;
    const kept = this.#positions[found] === position;
    this.#highlight = kept ? found : Math.max(0, Math.min(index, count - 1));
    this.#placed &&= kept || this.#highlight > 0;
  }
}

/** Compares keys as a `Map` does, so that `NaN` equals itself. */
function sameKey(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
