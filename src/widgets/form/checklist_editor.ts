/**
 * Checks several of a field's choices.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import { textWidth } from "../../core/text/width.ts";
import type { EditResult, ListEditor, ListLook } from "../editing/field_editor.ts";
import { type Canvas, distanceOf, keyOfArrow, listWidth, scrolledTo } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";
import { TypeAhead } from "../parts/type_ahead.ts";
import type { Choice } from "./types.ts";

/** A longer list scrolls. */
const MAX_LINES = 8;

export class ChecklistEditor implements ListEditor {
  readonly hasCursor = false;
  readonly mostLines: number;
  readonly mostCols: number;
  /** For each choice, whether it is checked. */
  checked: boolean[];
  readonly #choices: readonly Choice[];
  readonly #search: TypeAhead;
  #current = 0;
  #top = 0;
  /** The size that the items had when they were last drawn, without the arrows. */
  #height = 1;
  #width = Infinity;

  constructor(choices: readonly Choice[]) {
    this.#choices = choices;
    this.#search = new TypeAhead(choices);
    this.checked = choices.map(() => false);
    this.mostLines = Math.min(choices.length, MAX_LINES);
    const widest = choices.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
    this.mostCols = "[x] ".length + widest + "↓".length;
  }

  linesWhen(): number {
    return this.mostLines;
  }

  navigate(key: string): EditResult {
    const last = this.#choices.length - 1;
    const to = Math.max(0, Math.min(this.#current + distanceOf(key, this.#height), last));
    // At either end the key is the form's, which goes on to another field.
    return to === this.#current ? "ignored" : this.#moveTo(to);
  }

  react(input: Input): EditResult {
    if (input.kind === "typed" && input.text === " ") return this.#toggle();
    if (input.kind === "typed") {
      return this.#goToMatch(this.#search.type(input.text, this.#current));
    }
    if (input.kind === "pasted") return this.#goToMatch(this.#search.find(input.text.trim(), 0));
    switch (input.kind === "command" && input.chord) {
      case "Home":
        return this.#moveTo(0);
      case "End":
        return this.#moveTo(this.#choices.length - 1);
      case "Ctrl-a":
        this.checked.fill(this.checked.includes(false));
        return "changed";
      default:
        return "ignored";
    }
  }

  #moveTo(index: number): EditResult {
    this.#search.pattern = "";
    this.#current = index;
    return "handled";
  }

  #goToMatch(index: number): EditResult {
    if (index < 0) return "ignored";
    this.#current = index;
    return "handled";
  }

  #toggle(): EditResult {
    this.#search.pattern = "";
    this.checked[this.#current] = !this.checked[this.#current];
    return "changed";
  }

  click(x: number, _hadFocus: boolean, y: number): EditResult {
    if (x >= this.#width) return this.navigate(keyOfArrow(y, this.#height));
    this.#moveTo(Math.min(this.#top + y, this.#choices.length - 1));
    return this.#toggle();
  }

  #textOf(index: number, width: number): string {
    const sign = this.checked[index] ? "x" : " ";
    return width < 3 ? sign : `[${sign}] ${this.#choices[index].label}`;
  }

  drawList(canvas: Canvas, { isFocused, current }: ListLook): void {
    const { lines, cols } = canvas,
      { length } = this.#choices,
      width = listWidth(cols, lines, length);
    [this.#height, this.#width] = [lines, width];
    this.#top = scrolledTo(this.#current, this.#top, lines, length);
    for (let y = 0; y < lines; y++) {
      const index = this.#top + y, isCurrent = isFocused && index === this.#current;
      canvas.text(y, 0, width, this.#textOf(index, width), isCurrent ? current : A_NORMAL);
      if (isCurrent) canvas.moveCursor(y, 1);
    }
    canvas.scrollArrows(0, this.#top, lines, length);
  }
}
