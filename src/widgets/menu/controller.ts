/**
 * A menu's key and mouse bindings.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { ClickTracker, NO_TARGET } from "../parts/click.ts";
import {
  type Controller,
  ESCAPE_CANCELS,
  HANDLED,
  type Highlight,
  IGNORED,
  keysIf,
  type KeyUse,
} from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import { LabelFilter } from "../parts/label_filter.ts";
import { TypeAhead } from "../parts/type_ahead.ts";
import type { Outcome } from "../host/types.ts";
import { sameKey } from "../settings.ts";
import type { Item, MenuSettings } from "./settings.ts";
import { MenuView } from "./view.ts";

export class MenuController implements Controller<unknown> {
  readonly editing = false;
  readonly settings: MenuSettings;
  /** The place of the highlight among the items that are shown; -1 if there are none. */
  #current: number;
  /** Without the `filter` option its text stays empty, and letters go to `#search`. */
  #filter: LabelFilter<Item>;
  #view: MenuView;
  #search: TypeAhead;
  readonly #click = new ClickTracker<unknown>();

  constructor(settings: MenuSettings) {
    this.settings = settings;
    this.#filter = new LabelFilter(settings.items);
    this.#view = new MenuView(settings, this.#filter);
    this.#search = new TypeAhead(settings.items);
    this.#current = Math.min(settings.index, settings.items.length - 1);
  }

  get #item(): Item | undefined {
    return this.#filter.shown[this.#current];
  }

  get highlight(): Highlight | null {
    return this.#item ? { row: this.#item.value, key: this.#item.value } : null;
  }

  setItems(items: Item[]): void {
    const before = this.#item, { text } = this.#filter, { top } = this.#view;
    // Where values repeat, the first new item takes after the first old one, and so on.
    const olds = Map.groupBy(this.settings.items.toReversed(), ({ value }) => value);
    let successor: Item | undefined;
    for (const item of items) {
      const old = olds.get(item.value)?.pop();
      // The user could not uncheck a disabled item, so the program decides for that.
      if (old && !item.disabled) item.checked = old.checked;
      if (old && old === before) successor = item;
    }
    const { pattern } = this.#search;
    this.settings.items = items;
    this.#filter = new LabelFilter(items);
    this.#filter.set(text);
    this.#view = new MenuView(this.settings, this.#filter);
    this.#view.top = top;
    this.#search = new TypeAhead(items);
    if (successor?.label === before?.label) this.#search.pattern = pattern;
    const { shown } = this.#filter, found = shown.indexOf(successor!);
    const inItsPlace = before ? this.#current : shown.findIndex(({ disabled }) => !disabled);
    this.#current = found >= 0 ? found : Math.min(Math.max(inItsPlace, 0), shown.length - 1);
  }

  /** The position of the highlighted item among all the items, or -1. */
  get index(): number {
    return this.settings.items.indexOf(this.#item!);
  }

  set index(index: number) {
    this.#filter.set("");
    this.#highlight(index);
  }

  /** The checked values or, with a single choice, the current one; `null` if there is none. */
  get value(): unknown {
    const { items, multiple } = this.settings;
    if (multiple) return items.filter(({ checked }) => checked).map(({ value }) => value);
    return this.#canChoose ? this.#item!.value : null;
  }

  /** Checks the items that have these values, and no others. */
  check(values: readonly unknown[]): void {
    const wanted = new Set(values);
    for (const item of this.settings.items) item.checked = wanted.has(item.value);
  }

  /** Highlights the first item that has a value, or none if no item has it. */
  highlightValue(wanted: unknown): void {
    this.index = this.settings.items.findIndex(({ value }) => sameKey(value, wanted));
  }

  get takesText(): boolean {
    return this.settings.filter;
  }

  get keys(): KeyUse[] {
    const { multiple, filter, isDialog } = this.settings;
    return [
      { chords: ["ArrowUp", "ArrowDown"], label: "move" },
      { chords: ["PageUp", "PageDown"], label: "move by a page" },
      { chords: ["Home", "End"], label: "go to the first or last item" },
      ...keysIf(
        multiple,
        { chords: [" "], label: "check or uncheck", hint: "check" },
        { chords: ["Enter"], label: "take those that are checked", hint: "done", finishes: true },
      ),
      ...keysIf(!multiple, { chords: ["Enter"], label: "choose", hint: "choose", finishes: true }),
      ...keysIf(isDialog, ESCAPE_CANCELS),
      ...keysIf(multiple, { chords: ["Ctrl-a"], label: "check or uncheck all", hint: "all" }),
      ...keysIf(filter, { chords: ["Ctrl-u"], label: "clear the filter" }),
    ];
  }

  /** For a dialog. */
  sizeWithin(maxCols: number): Size {
    return this.#view.sizeWithin(maxCols);
  }

  get #canChoose(): boolean {
    return this.#item?.disabled === false;
  }

  #highlight(index: number): void {
    this.#search.pattern = "";
    this.#current = index;
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#current, this.#search.pattern);
  }

  /** Moves the view, which drags the highlight along at its edge. */
  scrollTo(top: number): void {
    const { columns, lines } = this.#view, row = Math.floor(this.#current / columns);
    const nearest = Math.max(top, Math.min(row, top + lines - 1));
    this.#view.top = top;
    this.#highlight(
      Math.min(this.#current + (nearest - row) * columns, this.#filter.shown.length - 1),
    );
  }

  react(input: Input, size: Size): Outcome<unknown> {
    this.#view.fit(size, this.#current);
    if (input.kind !== "other" && input.kind !== "release") this.#view.isRefused = false;
    switch (input.kind) {
      case "command":
        return this.#command(input.chord);
      case "typed":
        if (input.text === " " && this.settings.multiple) return this.#toggle();
        if (this.settings.filter) return this.#addToFilter(input.text);
        return this.#goToMatch(this.#search.type(input.text, this.#current));
      case "pasted":
        if (this.settings.filter) return this.#addToFilter(input.text.trim());
        return this.#goToMatch(this.#search.find(input.text.trim(), 0));
      case "wheelUp":
        return this.#move("ArrowUp");
      case "wheelDown":
        return this.#move("ArrowDown");
      case "press":
        return this.#press(this.#view.itemAt(input.y, input.x));
      case "release": {
        const index = this.#view.itemAt(input.y, input.x);
        return this.#click.release(
          this.#valueAt(index),
          () => !this.settings.multiple && index === this.#current ? this.submit() : HANDLED,
        );
      }
      default:
        return IGNORED;
    }
  }

  #command(chord: string): Outcome<unknown> {
    const isFiltered = this.#filter.text !== "";
    switch (chord) {
      case "Backspace":
        if (isFiltered) return this.#refilter(() => this.#filter.eraseLast());
        if (this.#search.pattern === "") return IGNORED;
        this.#search.erase();
        return HANDLED;
      case "Ctrl-u":
        return isFiltered ? this.#refilter(() => this.#filter.set("")) : IGNORED;
      case "Ctrl-a":
        return this.settings.multiple ? this.#toggleAll() : IGNORED;
      case "Enter":
        this.#search.pattern = "";
        return this.submit();
      default:
        return this.#move(chord);
    }
  }

  #addToFilter(text: string): Outcome<never> {
    return this.#refilter(() => this.#filter.set(this.#filter.text + text));
  }

  /** The highlight goes to the best match or, once the filter is empty, stays with its item. */
  #refilter(change: () => void): Outcome<never> {
    const before = this.#item;
    change();
    const { text, shown } = this.#filter;
    const wanted = text === "" && before
      ? shown.indexOf(before)
      : shown.findIndex(({ disabled }) => !disabled);
    this.#highlight(Math.min(Math.max(wanted, 0), shown.length - 1));
    return HANDLED;
  }

  #move(chord: string): Outcome<never> {
    const { columns, rows, lines } = this.#view;
    const from = this.#current;
    const last = this.#filter.shown.length - 1;
    let to = from;
    switch (chord) {
      case "ArrowUp":
      case "Ctrl-p":
        if (from >= columns) to -= columns;
        break;
      case "ArrowDown":
      case "Ctrl-n":
        // A short last row may have nothing straight below, and then its last item serves.
        if (from < (rows - 1) * columns) to += columns;
        break;
      case "ArrowLeft":
      case "ArrowRight":
        if (this.settings.columns === 1) return IGNORED;
        if (chord === "ArrowLeft" && from % columns > 0) to--;
        if (chord === "ArrowRight" && from % columns < columns - 1) to++;
        break;
      case "PageUp":
      case "PageDown": {
        const distance = chord === "PageUp" ? -lines : lines;
        to += distance * columns;
        this.#view.top += distance;
        break;
      }
      case "Home":
      case "End":
        to = chord === "Home" ? 0 : last;
        break;
      default:
        return IGNORED;
    }
    this.#highlight(Math.min(Math.max(to, 0), last));
    return HANDLED;
  }

  #goToMatch(match: number): Outcome<never> {
    if (match < 0) return IGNORED;
    this.#current = match;
    return HANDLED;
  }

  #toggle(): Outcome<never> {
    this.#search.pattern = "";
    if (this.#canChoose) this.#item!.checked = !this.#item!.checked;
    return HANDLED;
  }

  /** Checks every item that is shown or, if they all are checked, unchecks them. */
  #toggleAll(): Outcome<never> {
    const items = this.#filter.shown.filter(({ disabled }) => !disabled);
    const checked = !items.every((item) => item.checked);
    for (const item of items) item.checked = checked;
    return HANDLED;
  }

  submit(): Outcome<unknown> {
    const matchesNothing = this.#filter.text !== "" && this.#item === undefined;
    const ready = this.settings.multiple ? !matchesNothing : this.#canChoose;
    const { items, refusalStyle } = this.settings;
    this.#view.isRefused = refusalStyle !== undefined && !items.some(({ checked }) => checked);
    return ready && !this.#view.isRefused ? { status: "submitted", value: this.value } : HANDLED;
  }

  #valueAt(index: number): unknown {
    return index < 0 ? NO_TARGET : this.#filter.shown[index].value;
  }

  #press(index: number): Outcome<never> {
    this.#click.press(this.#valueAt(index));
    if (index < 0) return IGNORED;
    this.#highlight(index);
    return this.settings.multiple ? this.#toggle() : HANDLED;
  }
}
