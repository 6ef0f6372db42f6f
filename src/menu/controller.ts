/**
 * A menu's key and mouse bindings.
 * @module
 */

import type { Size } from "../state/screen_size.ts";
import type { Canvas } from "../widget/canvas.ts";
import { ClickTracker } from "../widget/click.ts";
import { type Controller, HANDLED, IGNORED } from "../widget/host.ts";
import type { Input } from "../widget/input.ts";
import { TypeAhead } from "../widget/type_ahead.ts";
import type { Outcome } from "../widget/types.ts";
import type { MenuSettings } from "./settings.ts";
import { MenuView } from "./view.ts";

export class MenuController implements Controller<unknown> {
  readonly editing = false;
  readonly settings: MenuSettings;
  #current: number;
  readonly #view: MenuView;
  readonly #search: TypeAhead;
  readonly #click = new ClickTracker();

  constructor(settings: MenuSettings) {
    this.settings = settings;
    this.#view = new MenuView(settings);
    this.#search = new TypeAhead(settings.items);
    this.#current = Math.min(settings.index, settings.items.length - 1);
  }

  /** The highlighted item; -1 if there are none. */
  get current(): number {
    return this.#current;
  }

  /** The checked values or, with a single choice, the current one; `null` if there is none. */
  get value(): unknown {
    const { items, multiple } = this.settings;
    if (multiple) return items.filter(({ checked }) => checked).map(({ value }) => value);
    return this.#canChoose ? items[this.#current].value : null;
  }

  get wanted(): Size {
    return this.#view.wanted;
  }

  get #canChoose(): boolean {
    return this.settings.items[this.#current]?.disabled === false;
  }

  highlight(index: number): void {
    this.#search.pattern = "";
    this.#current = index;
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#current, this.#search.pattern);
  }

  react(input: Input, size: Size): Outcome<unknown> {
    this.#view.fit(size, this.#current);
    switch (input.kind) {
      case "command":
        return this.#command(input.chord, size.lines);
      case "typed":
        if (input.text === " " && this.settings.multiple) return this.#toggle();
        return this.#goToMatch(this.#search.type(input.text, this.#current));
      case "pasted":
        return this.#goToMatch(this.#search.find(input.text.trim(), 0));
      case "wheelUp":
        return this.#command("ArrowUp", size.lines);
      case "wheelDown":
        return this.#command("ArrowDown", size.lines);
      case "press":
        return this.#press(this.#view.itemAt(input.y, input.x));
      case "release":
        return this.#click.release(
          this.#view.itemAt(input.y, input.x),
          (index) => !this.settings.multiple && index === this.#current ? this.#submit() : HANDLED,
        );
      default:
        return IGNORED;
    }
  }

  #command(chord: string, lines: number): Outcome<unknown> {
    const { columns, rows } = this.#view,
      from = this.#current,
      last = this.settings.items.length - 1;
    let to = from;
    switch (chord) {
      case "Backspace":
        if (this.#search.pattern === "") return IGNORED;
        this.#search.erase();
        return HANDLED;
      case "Enter":
        this.#search.pattern = "";
        return this.#submit();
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
        this.#view.scroll(distance);
        break;
      }
      case "Home":
      case "End":
        to = chord === "Home" ? 0 : last;
        break;
      default:
        return IGNORED;
    }
    this.highlight(Math.min(Math.max(to, 0), last));
    return HANDLED;
  }

  #goToMatch(match: number): Outcome<never> {
    if (match < 0) return IGNORED;
    this.#current = match;
    return HANDLED;
  }

  #toggle(): Outcome<never> {
    const item = this.settings.items[this.#current];
    this.#search.pattern = "";
    if (this.#canChoose) item.checked = !item.checked;
    return HANDLED;
  }

  #submit(): Outcome<unknown> {
    const ready = this.settings.multiple || this.#canChoose;
    return ready ? { status: "submitted", value: this.value } : HANDLED;
  }

  #press(index: number): Outcome<never> {
    this.#click.press(index);
    if (index < 0) return IGNORED;
    this.highlight(index);
    return this.settings.multiple ? this.#toggle() : HANDLED;
  }
}
