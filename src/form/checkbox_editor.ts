/**
 * Checks and unchecks a box.
 * @module
 */

import type { Input } from "../widget/input.ts";
import type { Editor, Reaction, Shown } from "./editor.ts";

export class CheckboxEditor implements Editor {
  readonly hasCursor = false;
  readonly width = 3;
  checked = false;

  react(input: Input): Reaction {
    return input.kind === "typed" && input.text === " " ? this.#toggle() : "ignored";
  }

  click(x: number): Reaction {
    return x < this.width ? this.#toggle() : "handled";
  }

  #toggle(): Reaction {
    this.checked = !this.checked;
    return "changed";
  }

  show(width: number): Shown {
    const mark = this.checked ? "x" : " ";
    return width < this.width ? { text: mark, cursor: 0 } : { text: `[${mark}]`, cursor: 1 };
  }
}
