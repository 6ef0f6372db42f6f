/**
 * Puts a button to submit and one to cancel under a list or an editor.
 * @module
 */

import type { Attribute } from "../../core/draw/attribute.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { CANCELED, ESCAPE_CANCELS, HANDLED, IGNORED, type KeyUse } from "../host/controller.ts";
import { type Input, within } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { Buttons } from "./buttons.ts";
import type { Body } from "./view.ts";

/** With fewer lines than this, there are no buttons. */
const MIN_LINES = 4;

const BUTTON_KEYS: KeyUse[] = [
  { chords: ["Tab"], label: "go to the next button", hint: "next" },
  { chords: ["Enter", " "], label: "press the button", hint: "press" },
  ESCAPE_CANCELS,
];

/** A body that a button can submit. */
export interface Submittable<R> extends Body<R> {
  /** Gives its value, or else shows why it cannot. */
  submit(): Outcome<R>;
}

export class WithButtons<R> implements Body<R> {
  readonly #inner: Submittable<R>;
  /** Their focus is -1 while the keys go to the body. */
  readonly #buttons: Buttons;
  /** The lines under the body: the buttons, and any blank one above them. */
  readonly #below: number;

  constructor(
    inner: Submittable<R>,
    labels: { submit: string; cancel: string },
    style: Attribute,
    gap: 0 | 1,
  ) {
    this.#inner = inner;
    this.#buttons = new Buttons([labels.submit, labels.cancel], ["", ""], -1, style);
    this.#below = 1 + gap;
  }

  get editing(): boolean {
    return this.#buttons.focus < 0 && this.#inner.editing;
  }

  get keys(): readonly KeyUse[] | undefined {
    return this.#buttons.focus < 0 ? this.#inner.keys : BUTTON_KEYS;
  }

  get changes(): number | undefined {
    return this.#inner.changes;
  }

  set actLater(actLater: Body<R>["actLater"]) {
    this.#inner.actLater = actLater;
  }

  stop(): void {
    this.#inner.stop?.();
  }

  get takesText(): boolean | undefined {
    return this.#inner.takesText;
  }

  sizeWithin(maxCols: number): Size {
    const { lines, cols } = this.#inner.sizeWithin(maxCols);
    // A list of one item has too few lines to get its buttons otherwise.
    const total = Math.max(lines + this.#below, MIN_LINES);
    return { lines: total, cols: Math.max(cols, this.#buttons.sizeWithin().cols) };
  }

  #innerArea({ lines, cols }: Size): Area {
    return { top: 0, left: 0, lines: lines < MIN_LINES ? lines : lines - this.#below, cols };
  }

  scrollTo(top: number, size: Size): void {
    this.#inner.scrollTo?.(top, this.#innerArea(size));
  }

  react(input: Input, size: Size): Outcome<R> {
    const buttons = this.#buttons, area = this.#innerArea(size);
    if (area.lines === size.lines) return this.#inner.react(input, size);
    const chord = input.kind === "command" ? input.chord : "";
    if (chord === "Tab" || chord === "Shift-Tab") {
      buttons.focus = (buttons.focus + (chord === "Tab" ? 2 : 3)) % 3 - 1;
      return HANDLED;
    }
    // A click on a button is over when the mouse comes up, wherever that is.
    if ("y" in input ? input.y >= area.lines || input.kind === "release" : buttons.focus >= 0) {
      const outcome = buttons.react(input, size);
      if (outcome.status === "submitted") {
        buttons.focus = -1;
        return outcome.value === 0 ? this.#inner.submit() : CANCELED;
      }
      if (outcome.status !== "ignored") return outcome;
    }
    // Whatever else the user does goes back to the body.
    const own = within(input, area), outcome = own ? this.#inner.react(own, area) : IGNORED;
    if (outcome.status !== "ignored") buttons.focus = -1;
    return outcome;
  }

  draw(canvas: Canvas): void {
    const area = this.#innerArea(canvas), hasButtons = area.lines < canvas.lines;
    if (!hasButtons) this.#buttons.focus = -1;
    const inner = canvas.part(area, { hasFocus: this.#buttons.focus < 0 });
    this.#inner.draw(inner);
    canvas.takeScrollOf(inner);
    // Enter submits a list, but in an editor it ends a line.
    const submitsOnEnter = this.#buttons.focus < 0 && !this.#inner.editing;
    if (hasButtons) this.#buttons.draw(canvas, submitsOnEnter ? 0 : -1);
  }
}
