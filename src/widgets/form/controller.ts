/**
 * A form's key and mouse bindings. Those that edit a value are in its editor.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { ClickTracker, NO_TARGET } from "../parts/click.ts";
import { CANCELED, type Controller, HANDLED, IGNORED } from "../host/controller.ts";
import type { EditResult } from "../editing/field_editor.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import type { FormSettings } from "./settings.ts";
import { checkField, checkForm, type Refusal, subject, valuesOf } from "./validation.ts";
import { FormView, type Hit } from "./view.ts";

/**
 * Where a key moves the focus, or `undefined` if it does not. The fields are numbered first, one to a
 * line, and then the buttons, which share a line.
 */
function neighbor(
  chord: string,
  from: number,
  fields: number,
  buttons: number,
): number | undefined {
  const all = fields + buttons,
    lines = fields + Math.min(buttons, 1),
    line = Math.min(from, fields);
  if (chord === "Tab") return (from + 1) % all;
  if (chord === "Shift-Tab") return (from + all - 1) % all;
  if (chord === "ArrowUp" || chord === "Ctrl-p") return (line + lines - 1) % lines;
  if (chord === "ArrowDown" || chord === "Ctrl-n") return (line + 1) % lines;
  const sideways = chord === "ArrowLeft" || chord === "ArrowRight";
  return sideways && from >= fields ? fields + (from - fields + 1) % buttons : undefined;
}

export class FormController implements Controller<unknown> {
  /** Shown until the next key, paste or click that the form uses. */
  refusal: Refusal | null = null;
  readonly settings: FormSettings;
  readonly takesText = true;
  /** How many times the user has changed a value. */
  changes = 0;
  readonly #ensureAlive: () => void;
  readonly #view: FormView;
  #focus = 0;
  /** The field that the user has changed since it got the focus. */
  #changed?: number;
  readonly #click = new ClickTracker<number>();

  /** `ensureAlive` is called after each validator, which may have disposed of anything. */
  constructor(settings: FormSettings, ensureAlive: () => void = () => {}) {
    this.settings = settings;
    this.#ensureAlive = ensureAlive;
    this.#view = new FormView(settings);
  }

  get editing(): boolean {
    return this.settings.fields[this.#focus]?.editor.hasCursor ?? false;
  }

  /** For a dialog. */
  get hints(): string[] {
    const editors = this.settings.fields.map(({ editor }) => editor);
    const hasChoices = editors.some(({ hasCursor }) => !hasCursor);
    return [...editors.length > 1 ? ["Tab next"] : [], ...hasChoices ? ["Space change"] : []];
  }

  sizeWithin(): Size {
    return this.#view.wanted;
  }

  /** Shows a refusal, and gives the focus to its field. */
  refuse(refusal: Refusal): void {
    this.refusal = refusal;
    this.#focus = refusal.index ?? this.#focus;
  }

  setValue(index: number, value: unknown): void {
    this.settings.fields[index].write("setValue", value);
    if (this.refusal?.index === index) this.refusal = null;
  }

  focus(index: number): void {
    this.#focus = index;
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#focus, this.refusal);
  }

  get #lastStop(): number {
    return this.settings.fields.length + this.settings.buttons.length - 1;
  }

  nextStop(step: 1 | -1): boolean {
    const next = this.#focus + step, isInside = next >= 0 && next <= this.#lastStop;
    if (isInside) this.#moveTo(next);
    else this.#leaveField();
    return isInside;
  }

  enter(step: 1 | -1): void {
    this.#focus = step > 0 ? 0 : this.#lastStop;
  }

  /** Moves the view, which drags the focus along at its edge. */
  scrollTo(top: number): void {
    const focus = this.#focus, last = top + this.#view.shown - 1;
    const isOnField = focus < this.settings.fields.length;
    if (isOnField && (focus < top || focus > last)) this.#moveTo(focus < top ? top : last);
    this.#view.top = top;
  }

  react(input: Input, size: Size): Outcome<unknown> {
    const focus = this.#focus;
    this.#view.fit(size, focus);
    switch (input.kind) {
      case "other":
        return IGNORED;
      case "wheelUp":
      case "wheelDown":
        return this.#skip(input.kind === "wheelUp" ? -1 : 1);
      case "press":
        return this.#press(this.#view.hit(input.y, input.x));
      case "release":
        return this.#click.release(
          this.#view.hit(input.y, input.x)?.index ?? NO_TARGET,
          (index) => index >= this.settings.fields.length ? this.#activate(index) : HANDLED,
        );
    }
    const chord = input.kind === "command" ? input.chord : "", { fields, buttons } = this.settings;
    const next = neighbor(chord, focus, fields.length, buttons.length);
    if (next !== undefined) return this.#moveTo(next);
    if (chord === "PageUp") return this.#skip(-this.#view.shown);
    if (chord === "PageDown") return this.#skip(this.#view.shown);
    if (chord === "Enter") return this.#activate(focus);

    if (focus < fields.length) return this.#edited(focus, fields[focus].editor.react(input));
    return input.kind === "typed" && input.text === " " ? this.#activate(focus) : IGNORED;
  }

  #noteChange(index: number): void {
    this.#changed = index;
    this.changes++;
  }

  #edited(index: number, result: EditResult): Outcome<never> {
    if (result === "ignored") return IGNORED;
    if (result === "changed") this.#noteChange(index);
    const { label } = this.settings.fields[index];
    this.refusal = result === "full"
      ? { message: `${subject(label)} cannot hold that much`, index }
      : null;
    return HANDLED;
  }

  /** A changed field is validated as it is left. A refusal is only shown. */
  #leaveField(): void {
    if (this.#changed !== this.#focus) return;
    this.refusal = checkField(this.settings, this.#focus);
    this.#ensureAlive();
    this.#changed = undefined;
  }

  #moveTo(index: number): Outcome<never> {
    this.refusal = null;
    // Before the focus moves. If the validator throws, the user goes on typing in the same field.
    if (index !== this.#focus) this.#leaveField();
    this.#focus = index;
    return HANDLED;
  }

  /** Moves the focus by some fields, as far as the first or the last. */
  #skip(count: number): Outcome<never> {
    const last = this.settings.fields.length - 1, from = Math.min(this.#focus, last + 1);
    if (from > last && count > 0) return HANDLED;
    return this.#moveTo(Math.max(0, Math.min(from + count, last)));
  }

  /** What Enter does on a field or button. */
  #activate(index: number): Outcome<unknown> {
    this.refusal = null;
    if (index > this.settings.fields.length) return CANCELED;
    this.#changed = undefined;
    const refusal = checkForm(this.settings, this.#ensureAlive);
    if (refusal === null) return { status: "submitted", value: valuesOf(this.settings) };
    this.refuse(refusal);
    return HANDLED;
  }

  #press(hit: Hit | null): Outcome<never> {
    this.#click.press(hit?.index ?? NO_TARGET);
    if (hit === null) return IGNORED;
    const { index, x } = hit, hadFocus = index === this.#focus;
    this.#moveTo(index);
    const result = x >= 0 && this.settings.fields[index]?.editor.click(x, hadFocus);
    if (result === "changed") this.#noteChange(index);
    return HANDLED;
  }
}
