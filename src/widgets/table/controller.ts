/**
 * A table's key and mouse bindings, and the guard around the program's callbacks.
 * @module
 */

import { failure } from "../../core/errors.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { promptKeys, PromptLine } from "../editing/prompt_line.ts";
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
import { ClickTracker, DOUBLE_CLICK_MS, NO_TARGET } from "../parts/click.ts";
import { sameKey } from "../settings.ts";
import { TableModel } from "./model.ts";
import type { TableSettings } from "./settings.ts";
import type { TableFilter } from "./types.ts";
import { TableView } from "./view.ts";

const SIDEWAYS_COLUMNS = 8;
/** The keys that move the highlight while a filter is typed. The rest edit its text. */
const KEYS_BESIDE_FILTER = ["ArrowUp", "ArrowDown", "PageUp", "PageDown", "Ctrl-p", "Ctrl-n"];

export class TableController implements Controller<unknown> {
  readonly settings: TableSettings;
  readonly model: TableModel;
  /** Kept only for `onHighlight`. */
  highlight: Highlight | null = null;
  /** Whether the program's callbacks may be running. */
  isBusy = false;
  readonly #view: TableView;
  /** The size for which the rows in sight were last read. */
  #laidOutFor: Size | null = null;
  /** The line on which the filter is being typed. */
  #prompt: PromptLine | null = null;
  /** The press that the next one would turn into a double click, and the key of its row. */
  #firstPress: { key: unknown; time: number } | null = null;
  readonly #doubleClick = new ClickTracker<unknown>();

  constructor(settings: TableSettings, rows: unknown[], index: number) {
    this.settings = settings;
    this.model = new TableModel(settings, rows, index);
    this.#view = new TableView(settings, this.model);
  }

  get editing(): boolean {
    return this.#prompt !== null;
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

  /** The filter's text; `""` if it is a function. */
  get #filterText(): string {
    return typeof this.model.filter === "string" ? this.model.filter : "";
  }

  /** Whether the last line shows the filter. It stays while rows are hidden, so that the user knows. */
  get #showsFilter(): boolean {
    return this.editing || this.settings.filterable && this.#filterText !== "";
  }

  /** The size that the titles and the rows have. On one line, the filter covers them while it is typed. */
  #listSize({ lines, cols }: Size): Size {
    return { lines: this.#showsFilter && lines > 1 ? lines - 1 : lines, cols };
  }

  /**
   * Makes a change, and reads the rows that it brings into sight. The program's callbacks may read the
   * table meanwhile, but not change it. If one throws, the change is taken back. Otherwise the table
   * would show one thing and hold another.
   */
  change<T>(name: string, size: Size, work: () => T): T {
    if (this.isBusy) throw failure(name, "a table's own callbacks cannot change or draw it");
    const view = this.#view, { top, left } = view, prompt = this.#prompt;
    this.isBusy = true;
    try {
      return this.model.atomically(() => {
        const result = work(), highlight = this.#findHighlight();
        view.layOut(this.#listSize(size));
        this.#laidOutFor = { lines: size.lines, cols: size.cols };
        this.highlight = highlight;
        return result;
      });
    } catch (error) {
      this.#prompt = prompt;
      if (this.#laidOutFor) view.fit(this.#listSize(this.#laidOutFor).lines);
      Object.assign(view, { top, left });
      throw error;
    } finally {
      this.isBusy = false;
      // The program may have set the filter, or a callback may have refused what was typed.
      if (this.#prompt && this.#prompt.text !== this.#filterText) {
        this.#prompt = new PromptLine(this.#filterText);
      }
    }
  }

  #findHighlight(): Highlight | null {
    const { model, model: { index } } = this;
    if (!this.settings.onHighlight || index < 0) return null;
    return { row: model.rowAt(index), key: this.#keyAt(index) };
  }

  #keyAt(index: number): unknown {
    return index < 0 ? NO_TARGET : this.settings.key(this.model.rowAt(index));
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

  setFilter(filter: TableFilter<unknown>): void {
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
          (column === sort?.column ? !sort.descending : this.settings.columns[column].descending),
      },
    );
    this.#view.top = 0;
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = this.#listSize(canvas);
    const list = canvas.part({ top: 0, left: 0, lines, cols });
    this.#view.draw(list);
    canvas.takeScrollOf(list);
    if (this.#prompt) this.#prompt.draw(canvas);
    else if (lines < canvas.lines) canvas.text(lines, 0, cols, `/${this.#filterText}`);
  }

  scrollTo(top: number, size: Size): void {
    this.change("handle", size, () => this.#scroll(top - this.#view.top));
  }

  react(input: Input, size: Size): Outcome<unknown> {
    return this.change("handle", size, () => {
      const list = this.#listSize(size);
      this.#view.fit(list.lines);
      const isForList = "y" in input ||
        input.kind === "command" && KEYS_BESIDE_FILTER.includes(input.chord);
      if (this.#prompt && !isForList) return this.#editFilter(this.#prompt, input);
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
          return this.#doubleClick.release(
            this.#keyAt(index),
            () => index === this.model.index ? this.#submit() : HANDLED,
          );
        default:
          return IGNORED;
      }
    });
  }

  #editFilter(prompt: PromptLine, input: Input): Outcome<never> {
    const result = prompt.react(input);
    if (result === "ignored") return IGNORED;
    if (result === "submitted" || result === "canceled") this.#prompt = null;
    const text = result === "canceled" ? "" : prompt.text;
    // A function that the program has set stays until the user types something.
    if (text !== this.#filterText) this.setFilter(text);
    return HANDLED;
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
        view.left += key.endsWith("Left") ? -SIDEWAYS_COLUMNS : SIDEWAYS_COLUMNS;
        return HANDLED;
      case "<":
      case ">": {
        const columns = view.columnsAt(cols);
        const next = key === ">"
          ? columns.find((column) => column > (sort?.column ?? -1)) ?? columns[0]
          : columns.findLast((column) => column < (sort?.column ?? 0)) ?? columns.at(-1)!;
        this.sortBy(next);
        return HANDLED;
      }
      case "r":
        this.sortBy(sort?.column ?? view.columnsAt(cols)[0]);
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
        this.#prompt = new PromptLine(this.#filterText);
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
    const column = this.#view.titleAt(y, x), key = this.#keyAt(index);
    const first = this.#firstPress, time = performance.now();
    const isSecond = !this.settings.multiple && index >= 0 && first !== null &&
      sameKey(key, first.key) &&
      index === this.model.index && time - first.time < DOUBLE_CLICK_MS;
    this.#firstPress = isSecond ? null : { key, time };
    this.#doubleClick.press(isSecond ? key : NO_TARGET);
    if (column >= 0 && this.settings.sortable) this.sortBy(column);
    else if (index < 0) return IGNORED;
    // The second click of a double click must not close what the first has opened.
    else if (!isSecond) this.#clickRow(index, x);
    return HANDLED;
  }

  /** A click opens or closes a tree's row. With `multiple`, only one on its sign does, and others check. */
  #clickRow(index: number, x: number): void {
    const { model, settings: { children, multiple } } = this;
    this.#moveTo(index);
    if (children && (!multiple || this.#view.isOnSign(index, x))) {
      const state = model.stateAt(index);
      if (state !== "leaf") model.setOpen(model.rowAt(index), state === "closed");
    } else if (multiple) {
      model.toggle(index);
    }
  }
}
