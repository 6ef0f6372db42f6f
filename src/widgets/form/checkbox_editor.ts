/**
 * Checks and unchecks a box.
 * @module
 */

import type { EditResult, FieldEditor, FieldLook } from "../editing/field_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";

const WIDTH = "[x]".length;

export const SPACE_CHECKS: KeyUse = { chords: [" "], label: "check or uncheck", hint: "check" };

/** In too few columns, a box is only its sign. */
export function boxText(isChecked: boolean, cols: number): string {
  const sign = isChecked ? "x" : " ";
  return cols < WIDTH ? sign : `[${sign}]`;
}

export class CheckboxEditor implements FieldEditor {
  readonly hasCursor = false;
  readonly keys = [SPACE_CHECKS];
  checked = false;

  react(input: Input): EditResult {
    return input.kind === "typed" && input.text === " " ? this.#toggle() : "ignored";
  }

  click(x: number): EditResult {
    return x < WIDTH ? this.#toggle() : "handled";
  }

  #toggle(): EditResult {
    this.checked = !this.checked;
    return "changed";
  }

  draw(canvas: Canvas, { isFocused, choice }: FieldLook): void {
    const text = boxText(this.checked, canvas.cols);
    canvas.text(0, 0, text.length, text, choice);
    if (isFocused) canvas.moveCursor(0, text.length >> 1);
  }
}
