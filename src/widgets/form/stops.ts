/**
 * Where a form's focus is, and where keys and the mouse take it.
 *
 * A *stop* is a place for the focus: a field that shows or, after those, a button.
 * @module
 */

import { ESCAPE_CANCELS, keysIf, type KeyUse } from "../host/controller.ts";
import type { Outcome } from "../host/types.ts";
import { ClickTracker, DOUBLE_CLICK_MS, NO_TARGET } from "../parts/click.ts";
import type { Pages } from "./pages.ts";
import type { LiveField } from "./settings.ts";
import type { Button, FormView, Hit, Stop } from "./view.ts";

export class Stops {
  readonly #pages: Pages;
  readonly #view: FormView;
  #current: Stop | undefined;
  /** Those that have had the focus. */
  readonly #visited = new Set<Stop | undefined>();
  readonly #click = new ClickTracker<Stop>();
  /** The last press of the mouse button. It may have opened or closed a list, and so moved other stops. */
  #lastPress: { y: number; x: number; stop: Stop | undefined; time: number } | null = null;

  constructor(pages: Pages, view: FormView) {
    this.#pages = pages;
    this.#view = view;
    this.current = this.all[0];
  }

  /** In the order of Tab. Next comes straight after the fields, though Back stands to its left. */
  get all(): Stop[] {
    const { buttons } = this.#view, order: Button[] = ["submit", "back", "cancel"];
    return [...this.#pages.fields, ...order.filter((button) => buttons.includes(button))];
  }

  /** `undefined` only if every field is hidden, and there is no button. */
  get current(): Stop | undefined {
    return this.#current;
  }

  set current(stop: Stop | undefined) {
    if (stop !== this.#current) this.field?.editor.leave?.();
    this.#current = stop;
    this.#visited.add(stop);
  }

  /** The field that has the focus, if one has. */
  get field(): LiveField | undefined {
    return typeof this.#current === "object" ? this.#current : undefined;
  }

  get button(): Button | undefined {
    return typeof this.#current === "string" ? this.#current : undefined;
  }

  wasVisited(field: LiveField): boolean {
    return this.#visited.has(field);
  }

  /** If the focus's own stop is hidden now, it goes to the next of those that there were `before`. */
  recover(before: readonly Stop[]): void {
    const { all } = this;
    if (all.includes(this.#current!)) return;
    const later = before.slice(before.indexOf(this.#current!) + 1);
    this.current = later.find((stop) => all.includes(stop)) ?? all.at(-1);
  }

  /** The keys of the stop that has the focus, and those of the form's that it leaves free. */
  keys(isDialog: boolean): KeyUse[] {
    const { field, button } = this, own = field?.editor.keys ?? [];
    const use = button === "cancel" || button === "back"
      ? button
      : this.#pages.isLast
      ? "submit"
      : "continue";
    const hint = this.#pages.fields.length > 1 || button ? "next" : undefined;
    const general: KeyUse[] = [
      { chords: ["Tab", "ArrowDown"], label: "go to the next field", hint },
      { chords: ["Shift-Tab", "ArrowUp"], label: "go to the field before" },
      {
        chords: button ? ["Enter", " "] : ["Enter"],
        label: use,
        hint: use,
        finishes: use !== button,
      },
      ...keysIf(isDialog, ESCAPE_CANCELS),
    ];
    const taken = new Set(own.flatMap(({ chords }) => chords));
    const free = general.flatMap((key) => {
      const chords = key.chords.filter((chord) => !taken.has(chord));
      if (chords.length === 0) return [];
      return { ...key, chords, hint: chords[0] === key.chords[0] ? key.hint : undefined };
    });
    // The way out is the last hint, whoever has it.
    const isEscape = ({ chords }: KeyUse) => chords[0] === "Escape";
    const hinted = own.filter((key) => key.hint && !isEscape(key));
    return [...hinted, ...free, ...own.filter((key) => !hinted.includes(key))];
  }

  /** The stop to which a key or the wheel moves the focus, or `undefined` if it does not. */
  after(key: string): Stop | undefined {
    const { all } = this, { fields } = this.#pages, { buttons, shown } = this.#view;
    const around = (stops: readonly Stop[], step: 1 | -1, from = this.#current!) =>
      stops.at((stops.indexOf(from) + step) % stops.length);
    switch (key) {
      case "Tab":
      case "Shift-Tab":
        return around(all, key === "Tab" ? 1 : -1);
      case "ArrowDown":
      case "ArrowUp":
        // The buttons share a line.
        return around(
          all.slice(0, fields.length + 1),
          key === "ArrowDown" ? 1 : -1,
          this.field ?? "submit",
        );
      case "ArrowRight":
      case "ArrowLeft":
        return this.button && around(buttons, key === "ArrowRight" ? 1 : -1);
      case "PageDown":
      case "PageUp":
        return this.#fieldsAway(key === "PageDown" ? shown : -shown);
      case "wheelDown":
      case "wheelUp":
        return this.#fieldsAway(key === "wheelDown" ? 1 : -1);
    }
  }

  /** It goes as far as the first field or the last. */
  #fieldsAway(count: number): Stop | undefined {
    const { fields } = this.#pages, { field } = this;
    if (fields.length === 0 || !field && count > 0) return this.#current;
    const from = field ? fields.indexOf(field) : fields.length;
    return fields[Math.max(0, Math.min(from + count, fields.length - 1))];
  }

  /** The last press, if that was on the same cell. */
  #lastPressAt(y: number, x: number): { stop: Stop | undefined; time: number } | null {
    return this.#lastPress?.y === y && this.#lastPress.x === x ? this.#lastPress : null;
  }

  /** What a press of the mouse button is meant for, if anything. */
  press(y: number, x: number): Hit | null {
    const hit = this.#view.hit(y, x), first = this.#lastPressAt(y, x), time = performance.now();
    // The second half of a double click is not meant for a stop that has moved under the mouse.
    const isStray = first?.stop && first.stop !== hit?.stop &&
      time - first.time < DOUBLE_CLICK_MS &&
      this.all.includes(first.stop);
    this.#lastPress = isStray ? null : { y, x, stop: hit?.stop, time };
    this.#click.press(hit && !isStray ? hit.stop : NO_TARGET);
    return isStray ? null : hit;
  }

  /** Calls `onClick` if the button has come up on the stop where it went down. */
  release<R>(y: number, x: number, onClick: (stop: Stop) => Outcome<R>): Outcome<R> {
    const stop = (this.#lastPressAt(y, x) ?? this.#view.hit(y, x))?.stop;
    return this.#click.release(stop ?? NO_TARGET, onClick);
  }
}
