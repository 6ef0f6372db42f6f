/**
 * The body of an alert or a question: buttons alone.
 * @module
 */

import type { Attribute } from "../../core/draw/attribute.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { ButtonRow } from "../parts/buttons.ts";
import type { Canvas } from "../host/canvas.ts";
import { ClickTracker, NO_TARGET } from "../parts/click.ts";
import { HANDLED, IGNORED } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import type { Body } from "./view.ts";

const STEPS = new Map([["Tab", 1], ["ArrowRight", 1], ["Shift-Tab", -1], ["ArrowLeft", -1]]);

/** A row of buttons. The value that it submits is the index of the button that was pressed. */
export class Buttons implements Body<number> {
  readonly editing = false;
  /** Whether the answer was given by a letter, such as `y`. */
  answeredByLetter = false;
  readonly #row: ButtonRow;
  readonly #letters: readonly string[];
  /** The index of the button that has the focus, or -1. */
  focus: number;
  readonly #click = new ClickTracker<number>();

  /**
   * `letters` has a shortcut for each button, or `""`. With a `focus` of -1 no button has the focus,
   * so Enter and Space press nothing.
   */
  constructor(
    labels: readonly string[],
    letters: readonly string[],
    focus: number,
    readonly style: Attribute,
  ) {
    this.#row = new ButtonRow(labels);
    this.#letters = letters;
    this.focus = focus;
  }

  sizeWithin(): Size {
    return { lines: 1, cols: this.#row.width };
  }

  /** `forEnter` is the index of a button that Enter presses, though it does not have the focus. */
  draw(canvas: Canvas, forEnter?: number): void {
    this.#row.draw(canvas, canvas.lines - 1, this.style, { focus: this.focus, forEnter });
  }

  react(input: Input, { lines, cols }: Size): Outcome<number> {
    const press = (value: number): Outcome<number> =>
      value < 0 ? IGNORED : { status: "submitted", value };
    if (input.kind === "press" || input.kind === "release") {
      const index = input.y === lines - 1 ? this.#row.at(input.x, this.focus, cols) : -1;
      if (input.kind === "release") return this.#click.release(index, press);
      this.#click.press(index < 0 ? NO_TARGET : index);
      return HANDLED;
    }
    if (input.kind === "typed") {
      if (input.text === " ") return press(this.focus);
      const index = this.#letters.indexOf(input.text.toLowerCase());
      this.answeredByLetter = index >= 0;
      return press(index);
    }
    if (input.kind !== "command" || this.focus < 0) return IGNORED;
    if (input.chord === "Enter") return press(this.focus);
    const step = STEPS.get(input.chord), count = this.#letters.length;
    if (step === undefined) return IGNORED;
    this.focus = (this.focus + step + count) % count;
    return HANDLED;
  }
}
