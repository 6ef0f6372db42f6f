/**
 * What a click does in a table.
 * @module
 */

import { HANDLED, IGNORED } from "../host/controller.ts";
import type { Outcome } from "../host/types.ts";
import { ClickTracker, DOUBLE_CLICK_MS, NO_TARGET } from "../parts/click.ts";
import { sameKey } from "../settings.ts";
import type { TableModel } from "./model.ts";
import type { TableSettings } from "./settings.ts";
import type { TableView } from "./view.ts";

export class RowClicks {
  readonly #settings: TableSettings;
  readonly #model: TableModel;
  readonly #view: TableView;
  /** The press that the next one would turn into a double click, and the key of its row. */
  #firstPress: { key: unknown; time: number } | null = null;
  readonly #doubleClick = new ClickTracker<unknown>();

  constructor(settings: TableSettings, model: TableModel, view: TableView) {
    this.#settings = settings;
    this.#model = model;
    this.#view = view;
  }

  #keyAt(index: number): unknown {
    return index < 0 ? NO_TARGET : this.#settings.key(this.#model.rowAt(index));
  }

  /** With `multiple`, a click opens a tree's row only on its sign, since it may also check. */
  #actionAt(index: number, x: number): "open" | "check" | "highlight" {
    const { children, multiple, checkOnClick } = this.#settings, view = this.#view;
    if (children && (!multiple || view.isOnSign(index, x))) return "open";
    return multiple && (checkOnClick || view.isOnBox(x)) ? "check" : "highlight";
  }

  /** `index` is the row under the mouse, or -1. */
  press(index: number, x: number): Outcome<never> {
    const model = this.#model, action = this.#actionAt(index, x);
    // Quick clicks on a box or a sign check or open, and must not submit.
    const canSubmit = index >= 0 && (!this.#settings.multiple || action === "highlight");
    const key = canSubmit ? this.#keyAt(index) : NO_TARGET;
    const first = this.#firstPress, time = performance.now();
    const isSecond = canSubmit && first !== null && sameKey(key, first.key) &&
      index === model.index && time - first.time < DOUBLE_CLICK_MS;
    this.#firstPress = isSecond ? null : { key, time };
    this.#doubleClick.press(isSecond ? key : NO_TARGET);
    if (index < 0) return IGNORED;
    // The second click of a double click must not close what the first has opened.
    if (isSecond) return HANDLED;

    model.highlight(index);
    if (action === "check") model.toggle(index);
    else if (action === "open" && model.stateAt(index) !== "leaf") {
      model.setOpen(model.rowAt(index), model.stateAt(index) === "closed");
    }
    return HANDLED;
  }

  /** Calls `submit` if this ends a double click on the highlighted row. */
  release<R>(index: number, submit: () => Outcome<R>): Outcome<R> {
    return this.#doubleClick.release(
      this.#keyAt(index),
      () => index === this.#model.index ? submit() : HANDLED,
    );
  }
}
