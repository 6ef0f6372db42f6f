/**
 * A line of buttons.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import { optionalRecord, text } from "../settings.ts";

const GAP = 2, BRACKET = 2;

/** The labels in a `buttons` option, for submitting and for cancelling. */
export function buttonLabels(name: string, given: unknown, yes: string, no: string): string[] {
  const source = optionalRecord(name, "the buttons", given, ["submit", "cancel"]);
  const { submit = yes, cancel = no } = source;
  return [submit, cancel].map((label) => text(name, "a button", label));
}

export class ButtonRow {
  /** The columns that show all of them. */
  readonly width: number;
  readonly #buttons: { label: string; left: number; width: number }[] = [];

  /** `room` has the columns to keep for some labels, so that later buttons stay put. `null` is a gap. */
  constructor(labels: readonly (string | null)[], room: readonly number[] = []) {
    let left = 0;
    for (const [i, label] of labels.entries()) {
      const width = textWidth(label ?? "") + 2 * BRACKET;
      if (label !== null) this.#buttons.push({ label, left, width });
      left += Math.max(width, (room[i] ?? 0) + 2 * BRACKET) + GAP;
    }
    this.width = Math.max(0, left - GAP);
  }

  /** How far the line is scrolled, so that the button with the focus is in view. */
  #shift(focus: number, cols: number): number {
    const { left = 0, width = 0 } = this.#buttons[focus] ?? {};
    return left + width <= cols ? 0 : width <= cols ? left : left + BRACKET;
  }

  /** The button at a column, or -1. */
  at(x: number, focus: number, cols: number): number {
    const column = x + this.#shift(focus, cols);
    if (x < 0 || x >= cols) return -1;
    return this.#buttons.findIndex(({ left, width }) => column >= left && column < left + width);
  }

  /** If `focus` is not the index of a button, none is highlighted. */
  draw(canvas: Canvas, y: number, focus: number, current: Attribute): void {
    const shift = this.#shift(focus, canvas.cols);
    canvas.text(y, 0, canvas.cols, "");
    this.#buttons.forEach(({ label, left, width }, i) => {
      const x = left - shift, look = i === focus ? current : A_NORMAL;
      if (x >= 0) canvas.text(y, x, width, `[ ${label} ]`, look);
      else if (i === focus) canvas.text(y, 0, width - 2 * BRACKET, label, look);
      if (i === focus) canvas.moveCursor(y, x + BRACKET);
    });
  }
}
