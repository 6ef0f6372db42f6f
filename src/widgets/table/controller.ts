/**
 * A table's key and mouse bindings, and the guard around the program's callbacks.
 * @module
 */

import { failure } from "../../core/errors.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { promptKeys } from "../editing/prompt_line.ts";
import type { Canvas } from "../host/canvas.ts";
import {
  type Controller,
  HANDLED,
  type Highlight,
  IGNORED,
  keysIf,
  type KeyUse,
  WHEEL_ROWS,
} from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { type Column, positionAmong } from "./columns.ts";
import { FilterLine } from "./filter_line.ts";
import { TableModel } from "./model.ts";
import { RowClicks } from "./mouse.ts";
import type { TableSettings } from "./settings.ts";
import { UNSCROLLED } from "./sideways.ts";
import type { TableFilter } from "./types.ts";
import { TableView } from "./view.ts";

/** The keys that move the highlight while a filter is typed. The rest edit its text. */
const KEYS_BESIDE_FILTER = ["ArrowUp", "ArrowDown", "PageUp", "PageDown", "Ctrl-p", "Ctrl-n"];

export class TableController implements Controller<unknown> {
  readonly settings: TableSettings;
  readonly model: TableModel;
  readonly filterLine: FilterLine;
  /** Kept only for `onHighlight`. */
  highlight: Highlight | null = null;
  /** Whether the program's callbacks may be running. */
  isBusy = false;
  changes = 0;
  readonly #view: TableView;
  readonly #clicks: RowClicks;
  /** The size for which the rows in sight were last read. */
  #laidOutFor: Size | null = null;

  constructor(settings: TableSettings, columns: Column[], rows: unknown[], index: number) {
    this.settings = settings;
    this.model = new TableModel(settings, columns, rows, index);
    this.filterLine = new FilterLine(
      this.model,
      settings.filterable,
      (text) => this.setFilter(text),
    );
    this.#view = new TableView(settings, this.model);
    this.#clicks = new RowClicks(settings, this.model, this.#view);
  }

  get editing(): boolean {
    return this.filterLine.isOpen;
  }

  get takesEscape(): boolean {
    return this.editing;
  }

  get keys(): KeyUse[] {
    if (this.editing) return promptKeys("keep the filter", "clear the filter");
    const { children, sortable, filterable, multiple } = this.settings;
    const sideways = ["ArrowLeft", "ArrowRight"];
    return [
      { chords: ["ArrowUp", "ArrowDown", "k", "j"], label: "move" },
      { chords: ["PageUp", "PageDown"], label: "move by a page" },
      { chords: ["Home", "End", "g", "G"], label: "go to the first or last row" },
      ...keysIf(children, { chords: sideways, label: "close or open a row" }),
      { chords: sideways.map((key) => children ? `Ctrl-${key}` : key), label: "scroll sideways" },
      ...keysIf(this.#view.layout?.hasCutText, { chords: ["[", "]"], label: "scroll cut text" }),
      ...keysIf(
        sortable,
        { chords: ["<", ">"], label: "sort by another column" },
        { chords: ["r"], label: "reverse the order" },
      ),
      ...keysIf(filterable, { chords: ["/"], label: "filter" }),
      ...keysIf(
        multiple,
        { chords: [" "], label: "check or uncheck" },
        { chords: ["Ctrl-a"], label: "check or uncheck all" },
      ),
    ];
  }

  /** The checked rows or, without `multiple`, the highlighted one; `null` if there is none. */
  get value(): unknown {
    const { model } = this;
    if (this.settings.multiple) return model.checkedRows;
    return model.index < 0 ? null : model.rowAt(model.index);
  }

  /**
   * Makes a change, and reads the rows that it brings into sight. The program's callbacks may read the
   * table meanwhile, but not change it. If one throws, the change is taken back. Otherwise the table
   * would show one thing and hold another.
   */
  change<T>(name: string, size: Size, work: () => T): T {
    if (this.isBusy) throw failure(name, "a table's own callbacks cannot change or draw it");
    const { model, filterLine } = this, view = this.#view, { top, sideways } = view;
    const workAndLayOut = () => {
      const result = work(), highlight = this.#findHighlight();
      view.layOut(filterLine.sizeAbove(size));
      this.#laidOutFor = { lines: size.lines, cols: size.cols };
      this.highlight = highlight;
      return result;
    };
    this.isBusy = true;
    try {
      return filterLine.atomically(() => model.atomically(workAndLayOut));
    } catch (error) {
      if (this.#laidOutFor) view.fit(filterLine.sizeAbove(this.#laidOutFor).lines);
      Object.assign(view, { top, sideways });
      throw error;
    } finally {
      this.isBusy = false;
    }
  }

  /** As {@linkcode change}, and counts it if it is one for `onChange`. */
  #changeForUser<T>(size: Size, work: () => T): T {
    const { model, model: { filter, sort, checkedCount } } = this;
    const result = this.change("handle", size, work);
    // No key both checks and unchecks, so the count tells whether the checks have changed.
    const isSame = model.filter === filter && model.sort === sort &&
      model.checkedCount === checkedCount;
    if (!isSame) this.changes++;
    return result;
  }

  #findHighlight(): Highlight | null {
    const { model, settings } = this;
    if (!settings.onHighlight || model.index < 0) return null;
    const row = model.rowAt(model.index);
    return { row, key: settings.key(row) };
  }

  layOut(size: Size): void {
    this.change("draw", size, () => {});
  }

  isLaidOut({ lines, cols }: Size): boolean {
    return this.#laidOutFor?.lines === lines && this.#laidOutFor.cols === cols;
  }

  setRows(rows: unknown[]): void {
    this.model.setRows(rows);
    this.#view.forgetWidths();
  }

  /** The table stays scrolled to its first column in sight, if that is still there. */
  setColumns(columns: Column[]): void {
    const view = this.#view, { column, shift } = view.sideways;
    const kept = column === 0 ? 0 : positionAmong(columns, this.model.columns[column]);
    this.model.setColumns(columns);
    view.forgetWidths();
    view.sideways = kept < 0 ? UNSCROLLED : { column: kept, shift };
  }

  setFilter(filter: TableFilter<unknown>): void {
    this.filterLine.forgetTyped();
    // The same text changes nothing, but the same function may answer differently by now.
    if (typeof filter === "string" && filter === this.model.filter) return;
    this.model.setFilter(filter);
    this.#view.top = 0;
  }

  /** With no direction, a column starts in its own, and the sorted column is reversed. */
  sortBy(column: number | null, descending?: boolean): void {
    const { sort } = this.model;
    this.model.setSort(
      column === null ? null : {
        column,
        descending: descending ??
          (column === sort?.column ? !sort.descending : this.model.columns[column].descending),
      },
    );
    this.#view.top = 0;
  }

  /** The user must see what a key has sorted by. */
  #sortInSight(column: number): void {
    this.sortBy(column);
    this.#view.sideways = { ...this.#view.sideways, reveal: column };
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = this.filterLine.sizeAbove(canvas);
    const list = canvas.part({ top: 0, left: 0, lines, cols });
    this.#view.draw(list);
    canvas.takeScrollOf(list);
    this.filterLine.draw(canvas);
  }

  scrollTo(top: number, size: Size): void {
    this.change("handle", size, () => this.#scroll(top - this.#view.top));
  }

  react(input: Input, size: Size): Outcome<unknown> {
    return this.#changeForUser(size, () => {
      const list = this.filterLine.sizeAbove(size);
      const isForList = "y" in input ||
        input.kind === "command" && KEYS_BESIDE_FILTER.includes(input.chord);
      if (this.editing && !isForList) return this.filterLine.react(input);
      this.filterLine.applyTyped();
      this.#view.fit(list.lines);
      const index = "y" in input && input.y < list.lines ? this.#view.rowAt(input.y) : -1;
      switch (input.kind) {
        case "command":
          return this.#key(input.chord, list);
        case "typed":
          return this.#key(input.text, list);
        case "pasted":
          return this.#find(input.text.trim());
        case "wheelUp":
        case "wheelDown":
          return this.#scroll(input.kind === "wheelUp" ? -WHEEL_ROWS : WHEEL_ROWS);
        case "press":
          return this.#press(index, input.y, input.x);
        case "release":
          return this.#clicks.release(index, () => this.#submit());
        default:
          return IGNORED;
      }
    });
  }

  catchUp(size: Size): void {
    this.#changeForUser(size, () => this.filterLine.applyTyped());
  }

  #key(key: string, { cols }: Size): Outcome<unknown> {
    const view = this.#view, { index, count, sort } = this.model;
    const { children, sortable } = this.settings;
    if (!sortable && ["<", ">", "r"].includes(key)) return IGNORED;
    if (children && key === "ArrowRight") return this.#goIn();
    if (children && key === "ArrowLeft") return this.#goOut();
    switch (key) {
      case "ArrowUp":
      case "Ctrl-p":
      case "k":
        return this.#moveTo(index < 0 ? view.top : index - 1);
      case "ArrowDown":
      case "Ctrl-n":
      case "j":
        return this.#moveTo(index < 0 ? view.top : index + 1);
      case "PageUp":
      case "PageDown": {
        const distance = key === "PageUp" ? -view.height : view.height;
        const from = index < 0 ? view.top : index;
        this.#scroll(distance);
        return this.#moveTo(from + distance);
      }
      case "Home":
      case "g":
        return this.#moveTo(0);
      case "End":
      case "G":
        return this.#moveTo(count - 1);
      case "ArrowLeft":
      case "ArrowRight":
      case "Ctrl-ArrowLeft":
      case "Ctrl-ArrowRight":
        if (!children && key.startsWith("Ctrl")) return IGNORED;
        view.sideways = view.layout!.byColumn(key.endsWith("Left") ? -1 : 1);
        return HANDLED;
      case "[":
      case "]":
        if (!view.layout!.hasCutText) return IGNORED;
        view.sideways = view.layout!.byText(key === "[" ? -1 : 1);
        return HANDLED;
      case "<":
      case ">": {
        const columns = view.columnsAt(cols);
        const next = key === ">"
          ? columns.find((column) => column > (sort?.column ?? -1)) ?? columns[0]
          : columns.findLast((column) => column < (sort?.column ?? 0)) ?? columns.at(-1)!;
        this.#sortInSight(next);
        return HANDLED;
      }
      case "r":
        this.#sortInSight(sort?.column ?? view.columnsAt(cols)[0]);
        return HANDLED;
      case " ":
        if (!this.settings.multiple) return IGNORED;
        if (index >= 0) this.model.toggle(index);
        return HANDLED;
      case "Ctrl-a":
        if (!this.settings.multiple) return IGNORED;
        this.model.toggleAll();
        return HANDLED;
      case "/":
        if (!this.settings.filterable) return IGNORED;
        this.filterLine.open();
        return HANDLED;
      case "Enter":
        return this.#submit();
      default:
        return IGNORED;
    }
  }

  /** Opens a tree's highlighted row or, if that is open, goes to its first child. */
  #goIn(): Outcome<never> {
    const { model } = this, { index } = model;
    if (index < 0) return HANDLED;
    if (model.stateAt(index) === "closed") model.setOpen(model.rowAt(index), true);
    else if (index + 1 < model.count && model.parentOf(index + 1) === index) {
      this.#moveTo(index + 1);
    }
    return HANDLED;
  }

  /** Closes a tree's highlighted row or, if nothing shows under it, goes to its parent. */
  #goOut(): Outcome<never> {
    const { model } = this, { index } = model;
    if (index < 0) return HANDLED;
    if (model.stateAt(index) === "open") model.setOpen(model.rowAt(index), false);
    else if (model.parentOf(index) >= 0) this.#moveTo(model.parentOf(index));
    return HANDLED;
  }

  #moveTo(index: number): Outcome<never> {
    this.model.highlight(Math.max(0, Math.min(index, this.model.count - 1)));
    return HANDLED;
  }

  /** Moves the view, which drags the highlight along at its edge. */
  #scroll(rows: number): Outcome<never> {
    const view = this.#view, { index, count } = this.model;
    view.top = Math.max(0, Math.min(view.top + rows, count - view.height));
    const nearest = Math.max(view.top, Math.min(index, view.top + view.height - 1));
    return index < 0 || index === nearest ? HANDLED : this.#moveTo(nearest);
  }

  #find(text: string): Outcome<never> {
    const index = text === "" ? -1 : this.model.search(text);
    return index < 0 ? IGNORED : this.#moveTo(index);
  }

  #submit(): Outcome<unknown> {
    const ready = this.settings.multiple || this.model.index >= 0;
    return ready ? { status: "submitted", value: this.value } : HANDLED;
  }

  #press(index: number, y: number, x: number): Outcome<never> {
    const view = this.#view, arrow = view.arrowAt(y, x), column = view.titleAt(y, x);
    const outcome = this.#clicks.press(index, x);
    if (arrow !== 0) view.sideways = view.layout!.byColumn(arrow);
    else if (column >= 0 && this.settings.sortable) this.#sortInSight(column);
    else return outcome;
    return HANDLED;
  }
}
