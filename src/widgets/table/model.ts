/**
 * A table's rows, their order and filter, the highlight and the checks. It knows no window.
 *
 * A *position* counts in the rows as given, or in a {@linkcode Tree}'s list, and an *index* in the
 * rows that are shown. A change runs the program's callbacks, so it belongs inside
 * {@linkcode TableModel.atomically}.
 * @module
 */

import { sameKey } from "../settings.ts";
import { type Column, positionAmong } from "./columns.ts";
import { matching, narrows, positionsWithKeys, rowContains } from "./matching.ts";
import { type Ordering, orderOf, orderUnder } from "./order.ts";
import { range, splice } from "./positions.ts";
import type { TableSettings } from "./settings.ts";
import { Tree, type UndoLog } from "./tree.ts";
import type { TableFilter, TableSort } from "./types.ts";

/**
 * A key that has more places in a tree than this is opened by making the tree anew, which is then
 * quicker.
 */
const MAX_PLACES = 16;

export class TableModel {
  readonly #settings: TableSettings;
  #columns: readonly Column[];
  #rows: readonly unknown[] = [];
  /** `null` unless the table has `children`. */
  #tree: Tree | null;
  #filter: TableFilter<unknown> = "";
  #sort: TableSort | null = null;
  /**
   * Every position in use, sorted. Kept, so that a new filter needs no sort. It is `null` for the order
   * given, unless the table is a tree.
   */
  #order: Uint32Array | null = null;
  /** For each position, whether it matches the filter; `null` if there is none. */
  #matches: Uint8Array | null = null;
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
  /** What takes back the parts of the present change that were made in place. */
  #undo: UndoLog = [];
  /** Where in `#order` a row was last opened or closed. The next is usually just after it. */
  #lastOpened = 0;
  #frozenRows: readonly unknown[] | undefined;
  #frozenShown: readonly unknown[] | undefined;

  constructor(settings: TableSettings, columns: Column[], rows: unknown[], index: number) {
    this.#settings = settings;
    this.#columns = columns;
    this.#tree = settings.children && new Tree(settings, rows, new Set());
    this.#rows = this.#tree?.rows ?? rows;
    this.#order = this.#tree && range(0, rows.length);
    if (settings.group) this.#reorder();
    this.#arrange(-1, 0);
    if (index !== 0) this.highlight(index);
  }

  get columns(): readonly Column[] {
    return this.#columns;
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

  /** How many rows a new filter may have to test. */
  get total(): number {
    return (this.#order ?? this.#rows).length;
  }

  /** How many rows are shown. */
  get count(): number {
    return this.#positions.length;
  }

  /** The highlighted row; -1 if there is none. */
  get index(): number {
    return this.count === 0 ? -1 : this.#highlight;
  }

  get checkedCount(): number {
    return this.#checked.size;
  }

  /** In the order given, and whether or not they pass the filter. */
  get checkedRows(): unknown[] {
    const checked = this.#checked;
    const positions = this.#tree && checked.size > 1
      ? this.#inOrderGiven().filter((at) => checked.has(at))
      : Uint32Array.from(checked).sort();
    return Array.from(positions, (at) => this.#rows[at]);
  }

  #inOrderGiven(): Uint32Array {
    return this.#tree?.group(this.#order!.toSorted(), -1) ?? range(0, this.#rows.length);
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
    const tree = this.#tree!, wanted = this.#settings.key(row), places = tree.placesOf(wanted);
    tree.setKeyOpen(wanted, isOpen, this.#undo);
    // A highlight inside a row that closes goes to that row.
    const closing = new Set(isOpen ? [] : places);
    for (let at = this.#highlightedPosition; at >= 0 && closing.size > 0; at = tree.parents[at]) {
      if (closing.has(at)) this.highlight(this.#positions.indexOf(at));
    }
    if (places.length > MAX_PLACES || tree.isWasteful) this.setRows(tree.roots);
    else for (const place of places) this.#reread(tree, place, isOpen);
  }

  /** Replaces what lies under one row of a tree. Without a filter, it looks at no other row. */
  #reread(tree: Tree, place: number, isOpen: boolean): void {
    const { key } = this.#settings, order = this.#order!;
    const near = order.indexOf(place, this.#lastOpened);
    const at = this.#lastOpened = near >= 0 ? near : order.indexOf(place);
    const end = tree.endOfBranch(order, at), dropped = order.slice(at + 1, end);
    const added = range(tree.reread(place, isOpen, dropped, this.#undo), tree.rows.length);
    const branch = orderUnder(tree, place, added, this.#ordering);
    const matches = matching(tree.rows, this.#columns, this.#filter, added);
    matches?.set(this.#matches!);

    // A row that was open already may have new children. The highlight and the checks stay with their keys.
    const successorsOf = (old: number[]) =>
      positionsWithKeys(key, old.map((position) => tree.rows[position]), tree.rows, added);
    const follow = (position: number) =>
      dropped.includes(position) ? [...successorsOf([position])][0] ?? -1 : position;
    const checked = [...dropped].filter((position) => this.#checked.has(position));
    for (const position of checked) this.#setChecked(position, false);
    for (const position of successorsOf(checked)) this.#setChecked(position, true);
    const index = this.#highlight, before = this.#highlightedPosition, after = follow(before);
    this.#displaced = follow(this.#displaced);

    this.#order = splice(order, at + 1, end, branch, this.#undo);
    this.#matches = matches;
    if (matches || after !== before) return this.#arrange(after, index);
    this.#positions = this.#order;
    this.#frozenShown = undefined;
    if (index >= end) this.#highlight += branch.length - dropped.length;
  }

  isChecked(index: number): boolean {
    return this.#checked.has(this.#positions[index]);
  }

  toggle(index: number): void {
    const at = this.#positions[index];
    this.#setChecked(at, !this.#checked.has(at));
  }

  #setChecked(position: number, isChecked: boolean): void {
    const checked = this.#checked, was = checked.has(position);
    const set = (on: boolean) => on ? checked.add(position) : checked.delete(position);
    set(isChecked);
    this.#undo.push(() => set(was));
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

  /** Makes a change. If that throws, everything is put back. */
  atomically<T>(change: () => T): T {
    const rows = this.#rows, tree = this.#tree, filter = this.#filter, sort = this.#sort;
    const order = this.#order, matches = this.#matches, positions = this.#positions;
    const highlight = this.#highlight, placed = this.#placed, displaced = this.#displaced;
    const checked = this.#checked, columns = this.#columns;
    try {
      return change();
    } catch (error) {
      for (const undo of this.#undo.reverse()) undo();
      [this.#rows, this.#tree, this.#filter, this.#sort] = [rows, tree, filter, sort];
      [this.#order, this.#matches, this.#positions] = [order, matches, positions];
      [this.#highlight, this.#placed, this.#displaced] = [highlight, placed, displaced];
      [this.#checked, this.#columns] = [checked, columns];
      this.#frozenRows = undefined;
      this.#frozenShown = undefined;
      throw error;
    } finally {
      this.#undo = [];
    }
  }

  /** Highlights the row that has the key of `row`, or none. */
  highlightRow(row: unknown): void {
    const { key } = this.#settings, wanted = key(row);
    this.highlight(this.#positions.findIndex((at) => sameKey(key(this.#rows[at]), wanted)));
  }

  /** Checks the rows that have the keys of `rows`, and no others. */
  check(rows: readonly unknown[]): void {
    const inUse = this.#tree && this.#inOrderGiven();
    this.#checked = positionsWithKeys(this.#settings.key, rows, this.#rows, inUse);
  }

  /** The index of the first row in which some column holds `text`, or -1. */
  search(text: string): number {
    const contains = rowContains(this.#columns, text);
    return this.#positions.findIndex((at) => contains(this.#rows[at]));
  }

  setRows(given: readonly unknown[]): void {
    const tree = this.#tree && new Tree(this.#settings, given, this.#tree.openKeys);
    const rows = tree?.rows ?? given, ordering = this.#ordering;
    let order = tree ? range(0, rows.length) : orderOf(rows, ordering);
    // A new tree's list is in the order given.
    if (tree && (ordering.sort || ordering.group)) order = orderUnder(tree, -1, order!, ordering);
    const matches = matching(rows, this.#columns, this.#filter, null);
    const checked = positionsWithKeys(this.#settings.key, this.checkedRows, rows, null);
    const followed = this.#follow(this.#highlightedPosition, rows);
    this.#displaced = this.#follow(this.#displaced, rows);
    this.#rows = rows;
    this.#tree = tree;
    this.#frozenRows = undefined;
    this.#order = order;
    this.#matches = matches;
    this.#checked = checked;
    this.#arrange(followed, this.#highlight);
  }

  /** The sort stays if its column does. The text of a filter is looked for in the new columns. */
  setColumns(columns: readonly Column[]): void {
    const sort = this.#sort;
    const column = sort ? positionAmong(columns, this.#columns[sort.column]) : -1;
    this.#columns = columns;
    this.#sort = sort && column >= 0 ? Object.freeze({ ...sort, column }) : null;
    if (sort) this.#reorder();
    if (typeof this.#filter === "string") this.#match(this.#filter, null);
    this.#arrange(this.#highlightedPosition, this.#highlight);
  }

  setFilter(filter: TableFilter<unknown>): void {
    this.#match(filter, narrows(this.#filter, filter) ? this.#matches : null);
    this.#filter = filter;
    this.#rearrange();
  }

  #match(filter: TableFilter<unknown>, candidates: Uint8Array | null): void {
    const inUse = this.#tree && this.#order;
    this.#matches = matching(this.#rows, this.#columns, filter, inUse, candidates);
  }

  setSort(sort: TableSort | null): void {
    this.#sort = sort && Object.freeze(sort);
    this.#reorder();
    this.#rearrange();
  }

  get #ordering(): Ordering {
    return { columns: this.#columns, sort: this.#sort, group: this.#settings.group };
  }

  #reorder(): void {
    this.#order = this.#tree
      ? orderUnder(this.#tree, -1, this.#order!.toSorted(), this.#ordering)
      : orderOf(this.#rows, this.#ordering);
  }

  get #highlightedPosition(): number {
    return this.index < 0 ? -1 : this.#positions[this.index];
  }

  /** The position among new rows of the row that is now at position `at`, or -1. */
  #follow(at: number, rows: readonly unknown[]): number {
    if (at < 0) return -1;
    const { key } = this.#settings, wanted = key(this.#rows[at]);
    const matches = (row: unknown) => sameKey(key(row), wanted);
    // In a tree that has been opened bit by bit, a row's position is not its place in the order given.
    const same = this.#tree ? this.#inOrderGiven().indexOf(at) : at;
    return same < rows.length && matches(rows[same]) ? same : rows.findIndex(matches);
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
    const order = this.#order, matches = this.#matches, { length } = order ?? this.#rows;
    const passes = matches && (this.#tree?.withAncestors(matches, order!) ?? matches);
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
