/**
 * Checks several of a field's choices.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import { textWidth } from "../../core/text/width.ts";
import type { EditResult, FieldEditor, FieldLook } from "../editing/field_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";
import { TypeAhead } from "../parts/type_ahead.ts";
import { boxText, SPACE_CHECKS } from "./checkbox_editor.ts";
import { PickList } from "./pick_list.ts";
import type { Choice } from "./types.ts";

/** A longer list scrolls. */
const MAX_LINES = 8;

export class ChecklistEditor implements FieldEditor {
  readonly hasCursor = false;
  readonly keys = [SPACE_CHECKS, { chords: ["Ctrl-a"], label: "check or uncheck all" }, {
    chords: ["ArrowDown", "ArrowUp"],
    label: "move",
  }];
  mostCols = 0;
  /** For each choice, whether it is checked. */
  #checked: boolean[] = [];
  readonly #varies: boolean;
  #choices: readonly Choice[] = [];
  #search = new TypeAhead([]);
  #list = new PickList(0, 0);

  /** If its choices vary, it asks a dialog for the room that any list could need. */
  constructor(varies: boolean) {
    this.#varies = varies;
  }

  /** Replaces the choices, and checks none. */
  offer(choices: readonly Choice[]): void {
    this.#choices = choices;
    this.#search = new TypeAhead(choices);
    this.#list = new PickList(choices.length, 0);
    this.#checked = choices.map(() => false);
    const widest = choices.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
    this.mostCols = "[x] ".length + widest + "↓".length;
  }

  /** The indexes of the choices that are checked. */
  get selected(): number[] {
    return this.#checked.flatMap((isChecked, i) => isChecked ? i : []);
  }

  set selected(indexes: number[]) {
    this.#checked.fill(false);
    for (const index of indexes) this.#checked[index] = true;
  }

  get mostLines(): number {
    return this.#varies ? MAX_LINES : this.linesWhen();
  }

  linesWhen(): number {
    return Math.max(1, Math.min(this.#choices.length, MAX_LINES));
  }

  navigate(key: string): EditResult {
    // At either end the key is the form's, which goes on to another field.
    return this.#list.move(key) ? this.#moveTo(this.#list.current) : "ignored";
  }

  react(input: Input): EditResult {
    if (this.#choices.length === 0) return "ignored";
    if (input.kind === "typed" && input.text === " ") return this.#toggle();
    if (input.kind === "typed") {
      return this.#goToMatch(this.#search.type(input.text, this.#list.current));
    }
    if (input.kind === "pasted") return this.#goToMatch(this.#search.find(input.text.trim(), 0));
    switch (input.kind === "command" && input.chord) {
      case "Home":
        return this.#moveTo(0);
      case "End":
        return this.#moveTo(this.#choices.length - 1);
      case "Ctrl-a":
        this.#checked.fill(this.#checked.includes(false));
        return "changed";
      default:
        return "ignored";
    }
  }

  #moveTo(index: number): EditResult {
    this.#search.pattern = "";
    this.#list.current = index;
    return "handled";
  }

  #goToMatch(index: number): EditResult {
    if (index < 0) return "ignored";
    this.#list.current = index;
    return "handled";
  }

  #toggle(): EditResult {
    const { current } = this.#list;
    this.#search.pattern = "";
    this.#checked[current] = !this.#checked[current];
    return "changed";
  }

  click(x: number, _hadFocus: boolean, y: number): EditResult {
    return this.#choices.length > 0 && this.#list.click(y, x) ? this.#toggle() : "handled";
  }

  draw(canvas: Canvas, { isFocused, current }: FieldLook): void {
    const textOf = (index: number) => {
      const box = boxText(this.#checked[index], canvas.cols);
      return box.length === 1 ? box : `${box} ${this.#choices[index].label}`;
    };
    const y = this.#list.draw(canvas, 0, textOf, isFocused ? current : A_NORMAL);
    if (isFocused) canvas.moveCursor(y, 1);
  }
}
