/**
 * A line of buttons.
 * @module
 */

import { A_BOLD, A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import { optionalRecord, text } from "../settings.ts";
import { QUIET } from "./accent.ts";

const GAP = 2, BRACKET = 2;

/** Checks a `buttons` option, and gives `defaults` with the labels that it has in their place. */
export function buttonLabels<K extends string>(
  name: string,
  given: unknown,
  defaults: Record<K, string>,
): Record<K, string> {
  const keys = Object.keys(defaults) as K[], labels = { ...defaults };
  const source = optionalRecord(name, "the buttons", given, keys);
  for (const key of keys) {
    const label = source[key];
    if (label !== undefined) labels[key] = text(name, "a button", label);
  }
  return labels;
}

export const OK_AND_CANCEL = { submit: "OK", cancel: "Cancel" };

/** The index of the button that is in each state. -1, or none, if no button is. */
export interface ButtonStates {
  focus: number;
  /** The one that Enter presses while the focus is on none. */
  forEnter?: number;
  disabled?: number;
}

export class ButtonRow {
  /** The columns that show all of them. */
  readonly width: number;
  readonly #buttons: { label: string; left: number; width: number }[] = [];

  constructor(labels: readonly string[]) {
    let left = 0;
    for (const label of labels) {
      const width = textWidth(label) + 2 * BRACKET;
      this.#buttons.push({ label, left, width });
      left += width + GAP;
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

  /** `current` is the style of the button that has the focus. */
  draw(
    canvas: Canvas,
    y: number,
    current: Attribute,
    { focus, forEnter, disabled }: ButtonStates,
  ): void {
    const shift = this.#shift(focus, canvas.cols);
    canvas.text(y, 0, canvas.cols, "");
    this.#buttons.forEach(({ label, left, width }, i) => {
      const atRest = i === forEnter ? A_BOLD : i === disabled ? QUIET : A_NORMAL;
      const x = left - shift, look = i === focus ? current : atRest;
      if (x >= 0) canvas.text(y, x, width, `[ ${label} ]`, look);
      else if (i === focus) canvas.text(y, 0, width - 2 * BRACKET, label, look);
      if (i === focus) canvas.moveCursor(y, x + BRACKET);
    });
  }
}
