/**
 * Picks one of a field's choices.
 * @module
 */

import { tailOf, textWidth } from "../../core/text/width.ts";
import type { EditResult, OneLineEditor, Shown } from "../editing/field_editor.ts";
import type { Input } from "../host/input.ts";
import { Lookalikes } from "../parts/lookalikes.ts";
import { TypeAhead } from "../parts/type_ahead.ts";
import type { Choice } from "./types.ts";

export class ChoiceEditor implements OneLineEditor {
  readonly hasCursor = false;
  /** -1 while nothing is chosen. */
  index = -1;
  readonly #choices: readonly Choice[];
  readonly #search: TypeAhead;
  readonly #lookalikes: Lookalikes;

  constructor(choices: readonly Choice[]) {
    this.#choices = choices;
    this.#search = new TypeAhead(choices);
    this.#lookalikes = new Lookalikes(choices);
  }

  react(input: Input): EditResult {
    const search = this.#search;
    if (input.kind === "pasted") return this.#choose(search.find(input.text.trim(), 0));
    if (input.kind === "typed") {
      const match = input.text === " " && search.pattern === ""
        ? -1
        : search.type(input.text, this.index);
      return match < 0 && input.text === " " ? this.#step(1) : this.#choose(match);
    }
    switch (input.kind === "command" && input.chord) {
      case "ArrowLeft":
        return this.#step(-1);
      case "ArrowRight":
        return this.#step(1);
      case "Backspace":
        search.erase();
        return "handled";
      default:
        return "ignored";
    }
  }

  /** The first click only brings the focus. Then the `<` goes back, and the rest onwards. */
  click(x: number, hadFocus: boolean): EditResult {
    return hadFocus ? this.#step(x < 2 ? -1 : 1) : "handled";
  }

  #step(by: 1 | -1): EditResult {
    const { length } = this.#choices;
    this.#search.pattern = "";
    return this.#choose(
      (this.index < 0 && by < 0 ? length - 1 : this.index + by + length) % length,
    );
  }

  #choose(index: number): EditResult {
    if (index < 0) return "ignored";
    if (index === this.index) return "handled";
    this.index = index;
    return "changed";
  }

  show(width: number, focused: boolean): Shown {
    if (!focused) this.#search.pattern = "";
    const label = this.#choices[this.index]?.label ?? "";
    // The start of the label may be all that fits, and be the start of another too.
    const room = width - "< ".length;
    const showsEnd = textWidth(label) > room && this.#lookalikes.existIn(room);
    return { text: `< ${showsEnd ? tailOf(label, room - " >".length) : label} >`, cursor: 2 };
  }
}
