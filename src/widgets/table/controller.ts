/**
 * A table's key and mouse bindings, and the guard around the program's callbacks.
 * @module
 */

import { failure } from "../../core/errors.ts";
import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { ClickTracker } from "../parts/click.ts";
import { type Controller, HANDLED, IGNORED, WHEEL_ROWS } from "../host/controller.ts";
import type { WidgetHost } from "../host/host.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { TableModel } from "./model.ts";
import type { TableSettings } from "./settings.ts";
import type { TableFilter } from "./types.ts";
import { TableView } from "./view.ts";

const SIDEWAYS_COLUMNS = 8;
const DOUBLE_CLICK_MS = 400;

export class TableController implements Controller<unknown> {
  readonly editing = false;
  readonly settings: TableSettings;
  readonly model: TableModel;
  readonly #host: WidgetHost;
  readonly #view: TableView;
  /** Whether the program's callbacks may be running. */
  #busy = false;
  /** Whether a change has just read the rows in sight, so that the drawing that follows need not. */
  #isLaidOut = false;
  /** The press that the next one would turn into a double click. */
  #firstPress: { index: number; time: number } | null = null;
  readonly #doubleClick = new ClickTracker();

  constructor(host: WidgetHost, settings: TableSettings, rows: unknown[], index: number) {
    this.#host = host;
    this.settings = settings;
    this.model = new TableModel(settings, rows, index);
    this.#view = new TableView(settings, this.model);
  }

  /** The checked rows or, without `multiple`, the highlighted one; `null` if there is none. */
  get value(): unknown {
    const { model } = this;
    if (this.settings.multiple) return model.checkedRows;
    return model.index < 0 ? null : model.rowAt(model.index);
  }

  /** Runs something that calls the program, which may read the table meanwhile but not change it. */
  #guarded<T>(name: string, work: () => T): T {
    if (this.#busy) throw failure(name, "a table's own callbacks cannot change or draw it");
    this.#busy = true;
    try {
      return work();
    } finally {
      this.#busy = false;
    }
  }

  /**
   * Makes a change, and reads the rows that it brings into sight. If a callback throws, the change is
   * taken back. Otherwise the table would show one thing and hold another.
   */
  change<T>(name: string, work: () => T): T {
    return this.#guarded(name, () => {
      const restore = this.model.save();
      const { top, left } = this.#view;
      try {
        const result = work();
        this.#view.layOut(this.#host.use(name).memory);
        this.#isLaidOut = true;
        return result;
      } catch (error) {
        restore();
        Object.assign(this.#view, { top, left });
        throw error;
      }
    });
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
    if (!this.#isLaidOut) this.#guarded("draw", () => this.#view.layOut(canvas));
    this.#isLaidOut = false;
    // A callback may have deleted the window.
    this.#host.use("draw");
    this.#view.draw(canvas);
  }

  react(input: Input, size: Size): Outcome<unknown> {
    return this.change("handle", () => {
      this.#view.fit(size.lines);
      switch (input.kind) {
        case "command":
          return this.#key(input.chord, size);
        case "typed":
          return this.#key(input.text, size);
        case "pasted":
          return this.#find(input.text.trim());
        case "wheelUp":
        case "wheelDown":
          return this.#scroll(input.kind === "wheelUp" ? -WHEEL_ROWS : WHEEL_ROWS);
        case "press":
          return this.#press(input.y, input.x);
        case "release":
          return this.#doubleClick.release(
            this.#view.rowAt(input.y),
            (index) => index === this.model.index ? this.#submit() : HANDLED,
          );
        default:
          return IGNORED;
      }
    });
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

  #press(y: number, x: number): Outcome<never> {
    const column = this.#view.titleAt(y, x), index = this.#view.rowAt(y);
    const first = this.#firstPress, time = performance.now();
    const isSecond = !this.settings.multiple && index === first?.index &&
      index === this.model.index && time - first.time < DOUBLE_CLICK_MS;
    this.#firstPress = isSecond ? null : { index, time };
    this.#doubleClick.press(isSecond ? index : -1);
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
