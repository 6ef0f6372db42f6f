/**
 * A form's key and mouse bindings. Those that edit a value are in its editor.
 * @module
 */

import type { Direction, FocusRing } from "../../ffi/focus_ring.ts";
import type { Size } from "../state/terminal.ts";
import type { Canvas } from "../widget/canvas.ts";
import { CANCELED, type Controller, HANDLED, type Host, IGNORED } from "../widget/host.ts";
import type { Input } from "../widget/input.ts";
import type { Outcome } from "../widget/types.ts";
import type { Reaction } from "./editor.ts";
import type { FormSettings } from "./settings.ts";
import { checkField, checkForm, type Refusal, valuesOf } from "./validation.ts";
import { FormView, type Hit } from "./view.ts";

const DIRECTIONS = new Map<string, Direction>([
  ["Tab", "next"],
  ["Shift-Tab", "previous"],
  ["ArrowUp", "up"],
  ["Ctrl-p", "up"],
  ["ArrowDown", "down"],
  ["Ctrl-n", "down"],
]);

/** Where libform is to think that the fields and buttons are. */
export function placesOf({ fields, buttons }: FormSettings): [y: number, x: number][] {
  return [
    ...fields.map((_, y): [number, number] => [y, 0]),
    ...buttons.map((_, x): [number, number] => [fields.length, x]),
  ];
}

export class FormController implements Controller<unknown> {
  /** Shown until the next key, paste or click that the form uses. */
  refusal: Refusal | null = null;
  readonly settings: FormSettings;
  readonly #host: Host<FocusRing>;
  readonly #ring: FocusRing;
  readonly #view: FormView;
  /** The field that the user has changed since it got the focus, or -1. */
  #changed = -1;
  /** The field or button on which the mouse button went down, or -1. */
  #pressed = -1;

  constructor(settings: FormSettings, host: Host<FocusRing>) {
    this.settings = settings;
    this.#host = host;
    this.#ring = host.native;
    this.#view = new FormView(settings);
  }

  get editing(): boolean {
    return this.settings.fields[this.#ring.current]?.editor.hasCursor ?? false;
  }

  /** Shows a refusal, and gives the focus to its field. */
  refuse(refusal: Refusal): void {
    this.refusal = refusal;
    this.#ring.current = refusal.index;
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#ring.current, this.refusal);
  }

  react(input: Input, size: Size): Outcome<unknown> {
    const focus = this.#ring.current;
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
        return this.#release(this.#view.hit(input.y, input.x));
    }
    const chord = input.kind === "command" ? input.chord : "", direction = DIRECTIONS.get(chord);
    if (direction) return this.#leave(() => this.#ring.move(direction));
    if (chord === "PageUp") return this.#skip(-this.#view.shown);
    if (chord === "PageDown") return this.#skip(this.#view.shown);
    if (chord === "Enter") return this.#activate(focus);

    const field = this.settings.fields[focus];
    if (field) return this.#edited(focus, field.editor.react(input));
    if (input.kind === "typed" && input.text === " ") return this.#activate(focus);
    if (chord !== "ArrowLeft" && chord !== "ArrowRight") return IGNORED;
    return this.#leave(() => this.#ring.move(chord === "ArrowLeft" ? "left" : "right"));
  }

  #edited(index: number, reaction: Reaction): Outcome<never> {
    if (reaction === "ignored") return IGNORED;
    if (reaction === "changed") this.#changed = index;
    const { label } = this.settings.fields[index];
    this.refusal = reaction === "full"
      ? { message: `${label} cannot hold that much`, index }
      : null;
    return HANDLED;
  }

  /** Moves the focus. A changed field is checked as it is left, but never holds the focus back. */
  #leave(move: () => void): Outcome<never> {
    const from = this.#ring.current;
    this.refusal = null;
    move();
    if (this.#changed !== from || this.#ring.current === from) return HANDLED;
    this.#changed = -1;
    this.refusal = checkField(this.settings, from);
    this.#host.use("handle");
    return HANDLED;
  }

  /** Moves the focus by some fields, as far as the first or the last. */
  #skip(count: number): Outcome<never> {
    const last = this.settings.fields.length - 1, from = Math.min(this.#ring.current, last + 1);
    if (from > last && count > 0) return HANDLED;
    return this.#leave(() => this.#ring.current = Math.max(0, Math.min(from + count, last)));
  }

  /** What Enter does on a field or button. */
  #activate(index: number): Outcome<unknown> {
    this.refusal = null;
    if (index > this.settings.fields.length) return CANCELED;
    this.#changed = -1;
    const refusal = checkForm(this.settings, () => this.#host.use("handle"));
    if (refusal === null) return { status: "submitted", value: valuesOf(this.settings) };
    this.refuse(refusal);
    return HANDLED;
  }

  #press(hit: Hit | null): Outcome<never> {
    this.#pressed = hit?.index ?? -1;
    if (hit === null) return IGNORED;
    const { index, x } = hit, hadFocus = index === this.#ring.current;
    this.#leave(() => this.#ring.current = index);
    const reaction = x >= 0 && this.settings.fields[index]?.editor.click(x, hadFocus);
    if (reaction === "changed") this.#changed = index;
    return HANDLED;
  }

  /** A button acts on the release, which would otherwise reach whatever reads next, even a shell. */
  #release(hit: Hit | null): Outcome<unknown> {
    const pressed = this.#pressed;
    this.#pressed = -1;
    if (pressed < 0) return IGNORED;
    const clicked = pressed >= this.settings.fields.length && hit?.index === pressed;
    return clicked ? this.#activate(pressed) : HANDLED;
  }
}
