/**
 * Checks and unchecks a box.
 * @module
 */

import type { EditResult, OneLineEditor, Shown } from "../editing/field_editor.ts";
import type { Input } from "../host/input.ts";

export class CheckboxEditor implements OneLineEditor {
  readonly hasCursor = false;
  readonly width = 3;
  checked = false;

  react(input: Input): EditResult {
    return input.kind === "typed" && input.text === " " ? this.#toggle() : "ignored";
  }

  click(x: number): EditResult {
    return x < this.width ? this.#toggle() : "handled";
  }

  #toggle(): EditResult {
    this.checked = !this.checked;
    return "changed";
  }

  show(width: number): Shown {
    const sign = this.checked ? "x" : " ";
    return width < this.width ? { text: sign, cursor: 0 } : { text: `[${sign}]`, cursor: 1 };
  }
}
