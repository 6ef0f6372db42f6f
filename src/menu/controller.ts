/**
 * A menu's key and mouse bindings.
 * @module
 */

import type { ItemGrid } from "../../ffi/item_grid.ts";
import type { Size } from "../state/terminal.ts";
import type { Canvas } from "../widget/canvas.ts";
import { type Controller, HANDLED, IGNORED } from "../widget/host.ts";
import type { Input } from "../widget/input.ts";
import { TypeAhead } from "../widget/type_ahead.ts";
import type { Outcome } from "../widget/types.ts";
import type { MenuSettings } from "./settings.ts";
import { MenuView } from "./view.ts";

export class MenuController implements Controller<unknown> {
  readonly editing = false;
  readonly settings: MenuSettings;
  readonly #grid: ItemGrid;
  readonly #view: MenuView;
  readonly #search: TypeAhead;
  /** The item on which the button went down, or -1. */
  #pressed = -1;

  constructor(settings: MenuSettings, grid: ItemGrid) {
    this.settings = settings;
    this.#grid = grid;
    this.#view = new MenuView(settings, grid);
    this.#search = new TypeAhead(settings.items);
    settings.items.forEach(({ checked }, index) => checked && grid.setChecked(index, true));
    grid.current = settings.index;
  }

  /** The checked values or, with a single choice, the current one; `null` if there is none. */
  get value(): unknown {
    const { items, multiple } = this.settings;
    if (multiple) return this.#grid.checkedIndexes().map((index) => items[index].value);
    return this.#canChoose ? items[this.#grid.current].value : null;
  }

  get #canChoose(): boolean {
    return this.settings.items[this.#grid.current]?.disabled === false;
  }

  highlight(index: number): void {
    this.#search.pattern = "";
    this.#grid.current = index;
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#search.pattern);
  }

  react(input: Input, size: Size): Outcome<unknown> {
    this.#view.fit(size);
    switch (input.kind) {
      case "command":
        return this.#command(input.chord, size.lines);
      case "typed":
        if (input.text === " " && this.settings.multiple) return this.#toggle();
        return this.#show(this.#search.type(input.text, this.#grid.current));
      case "pasted":
        return this.#show(this.#search.find(input.text.trim(), 0));
      case "wheelUp":
        return this.#command("ArrowUp", size.lines);
      case "wheelDown":
        return this.#command("ArrowDown", size.lines);
      case "press":
        return this.#press(this.#view.itemAt(input.y, input.x));
      case "release":
        return this.#release(this.#view.itemAt(input.y, input.x));
      default:
        return IGNORED;
    }
  }

  #command(chord: string, lines: number): Outcome<unknown> {
    const grid = this.#grid, last = this.settings.items.length - 1;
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
        grid.move("up");
        break;
      case "ArrowDown":
      case "Ctrl-n":
        // A short last row may have nothing straight below.
        if (!grid.move("down") && grid.current < (this.#view.rows - 1) * this.#view.columns) {
          grid.current = last;
        }
        break;
      case "ArrowLeft":
      case "ArrowRight":
        if (this.settings.columns === 1) return IGNORED;
        grid.move(chord === "ArrowLeft" ? "left" : "right");
        break;
      case "PageUp":
      case "PageDown": {
        const rows = chord === "PageUp" ? -lines : lines;
        grid.current = Math.max(0, Math.min(grid.current + rows * this.#view.columns, last));
        this.#view.scroll(rows);
        break;
      }
      case "Home":
        grid.current = 0;
        break;
      case "End":
        grid.current = last;
        break;
      default:
        return IGNORED;
    }
    this.#search.pattern = "";
    return HANDLED;
  }

  #show(match: number): Outcome<never> {
    if (match < 0) return IGNORED;
    this.#grid.current = match;
    return HANDLED;
  }

  #toggle(): Outcome<never> {
    const { current } = this.#grid;
    this.#search.pattern = "";
    if (this.#canChoose) this.#grid.setChecked(current, !this.#grid.isChecked(current));
    return HANDLED;
  }

  #submit(): Outcome<unknown> {
    const ready = this.settings.multiple || this.#canChoose;
    return ready ? { status: "submitted", value: this.value } : HANDLED;
  }

  #press(index: number): Outcome<never> {
    this.#pressed = index;
    if (index < 0) return IGNORED;
    this.highlight(index);
    return this.settings.multiple ? this.#toggle() : HANDLED;
  }

  /** Choosing waits for the release, which would otherwise reach whatever reads next, even a shell. */
  #release(index: number): Outcome<unknown> {
    const pressed = this.#pressed;
    this.#pressed = -1;
    if (pressed < 0) return IGNORED;
    const chooses = !this.settings.multiple && index === pressed && index === this.#grid.current;
    return chooses ? this.#submit() : HANDLED;
  }
}
