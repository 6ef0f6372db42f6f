/**
 * Checks and unchecks a box.
 * @module
 */

import type { Input } from "../widget/input.ts";
import type { Editor, Reaction, Shown } from "./editor.ts";

export class CheckboxEditor implements Editor {
  readonly hasCursor = false;
  checked = false;

  react(input: Input): Reaction {
    return input.kind === "typed" && input.text === " " ? this.click() : "ignored";
  }

  click(): Reaction {
    this.checked = !this.checked;
    return "changed";
  }

  show(width: number): Shown {
    const mark = this.checked ? "x" : " ";
    return width < 3 ? { text: mark, cursor: 0 } : { text: `[${mark}]`, cursor: 1 };
  }
}
