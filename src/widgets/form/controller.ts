/**
 * A form's key and mouse bindings. Those that edit a value are in its editor.
 *
 * A *stop* is a place for the focus: a field that shows or, after those, a button.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { EditResult } from "../editing/field_editor.ts";
import { EDITING_KEYS } from "../editing/text_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import {
  CANCELED,
  type Controller,
  HANDLED,
  IGNORED,
  keysIf,
  type KeyUse,
} from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { ClickTracker, DOUBLE_CLICK_MS, NO_TARGET } from "../parts/click.ts";
import { Pages } from "./pages.ts";
import type { FormSettings, LiveField } from "./settings.ts";
import {
  checkField,
  checkTogether,
  type Refusal,
  subject,
  updateHidden,
  valuesOf,
} from "./validation.ts";
import { type Button, FormView, type Stop } from "./view.ts";

/** Other names for the keys that move up and down. */
const SAME_KEYS = new Map([
  ["Ctrl-p", "ArrowUp"],
  ["Ctrl-n", "ArrowDown"],
  ["wheelUp", "ArrowUp"],
  ["wheelDown", "ArrowDown"],
]);

/**
 * The index of the stop to which a key moves the focus, or `undefined` if it does not. The fields come
 * first, one under another, and then the buttons, which share a line.
 */
function neighbor(key: string, from: number, fields: number, buttons: number): number | undefined {
  const all = fields + buttons,
    lines = fields + Math.min(buttons, 1),
    line = Math.min(from, fields);
  if (all === 0) return undefined;
  if (key === "Tab") return (from + 1) % all;
  if (key === "Shift-Tab") return (from + all - 1) % all;
  if (key === "ArrowUp") return (line + lines - 1) % lines;
  if (key === "ArrowDown") return (line + 1) % lines;
  const sideways = key === "ArrowLeft" || key === "ArrowRight";
  return sideways && from >= fields ? fields + (from - fields + 1) % buttons : undefined;
}

export class FormController implements Controller<unknown> {
  readonly settings: FormSettings;
  readonly takesText = true;
  /** How many times the user has changed a value. */
  changes = 0;
  /** For a dialog: see `Body`. */
  turns = 0;
  readonly #ensureAlive: () => void;
  readonly #pages: Pages;
  readonly #view: FormView;
  /** Shown until the next key, paste or click that the form uses. */
  #refusal: Refusal | null = null;
  /** `undefined` only if every field is hidden, and there is no button. */
  #focus: Stop | undefined;
  /** The fields that have had the focus. */
  readonly #visited = new Set<Stop | undefined>();
  /** The field that the user has changed since it got the focus. */
  #changed?: LiveField;
  /** The fields of the pages that the user has gone on from. */
  readonly #passed = new Set<LiveField>();
  readonly #click = new ClickTracker<Stop>();
  /** The last press of the mouse button. It may have opened or closed a list, and so moved other stops. */
  #lastPress: { y: number; x: number; stop: Stop | undefined; time: number } | null = null;

  /** `ensureAlive` is called after each of the program's callbacks, which may have disposed of anything. */
  constructor(settings: FormSettings, ensureAlive: () => void = () => {}) {
    this.settings = settings;
    this.#ensureAlive = ensureAlive;
    updateHidden(settings);
    this.#pages = new Pages(settings);
    this.#view = new FormView(settings, this.#pages);
    this.#setFocus(this.#stops[0]);
  }

  get #stops(): Stop[] {
    return [...this.#pages.fields, ...this.#view.buttons];
  }

  /** The field that has the focus, if one has. */
  get #field(): LiveField | undefined {
    return typeof this.#focus === "object" ? this.#focus : undefined;
  }

  get editing(): boolean {
    return this.#field?.editor.hasCursor ?? false;
  }

  /** Has `listener` called when a field has something new to show, with no event. */
  set onUpdate(listener: () => void) {
    for (const { editor } of this.settings.fields) if (editor.onUpdate) editor.onUpdate = listener;
  }

  get keys(): KeyUse[] {
    const editors = this.#pages.current.fields.map(({ editor }) => editor);
    const hint = this.settings.fields.length > 1 ? "next" : undefined;
    return [
      { chords: ["Tab", "ArrowDown"], label: "go to the next field", hint },
      { chords: ["Shift-Tab", "ArrowUp"], label: "go to the field before" },
      ...keysIf(
        editors.some(({ hasCursor }) => !hasCursor),
        { chords: [" "], label: "change a choice, or check a box", hint: "change" },
      ),
      ...keysIf(
        editors.some(({ hasCursor, navigate }) => hasCursor && navigate),
        { chords: ["ArrowDown"], label: "pick from a path's list", hint: "pick" },
      ),
      { chords: ["Enter"], label: "submit", finishes: true },
      ...keysIf(this.editing, ...EDITING_KEYS),
    ];
  }

  /** For a dialog. */
  sizeWithin(maxCols: number): Size {
    return this.#view.sizeWithin(maxCols);
  }

  // For the program

  /** Shows a refusal, and gives the focus to its field, on whichever page that is. */
  refuse(refusal: Refusal): void {
    this.#refusal = refusal;
    if (refusal.field) this.focus(refusal.field);
  }

  setValue(field: LiveField, value: unknown): void {
    field.write("setValue", value);
    if (this.#refusal?.field === field) this.#refusal = null;
    this.#updateHidden();
  }

  /** A hidden field cannot have the focus, which then stays where it is. */
  focus(field: LiveField): void {
    if (field.isHidden) return;
    if (!this.#pages.fields.includes(field)) this.turns++;
    this.#pages.turnTo(field);
    this.#setFocus(field);
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#focus, this.#refusal);
  }

  nextStop(step: 1 | -1): boolean {
    // A field with a list of its own comes first, as in `react`.
    const field = this.#field;
    const result = field?.editor.navigate?.(
      step > 0 ? "Tab" : "Shift-Tab",
      this.#view.linesOf(field),
    );
    if (result && result !== "ignored") return this.#edited(field!, result) === HANDLED;
    const stops = this.#stops, next = stops[stops.indexOf(this.#focus!) + step];
    if (next) this.#moveTo(next);
    else this.#leaveField();
    return next !== undefined;
  }

  enter(step: 1 | -1): void {
    this.#setFocus(this.#stops.at(step > 0 ? 0 : -1));
  }

  /** Moves the view, which drags the focus along at its edge. */
  scrollTo(top: number): void {
    const inView = this.#view.fieldsFrom(top), field = this.#field;
    if (field && !inView.includes(field)) this.#moveTo(inView.at(top > this.#view.top ? 0 : -1)!);
    this.#view.top = top;
  }

  react(input: Input, size: Size): Outcome<unknown> {
    const field = this.#field;
    this.#view.fit(size, this.#focus, this.#refusal);
    if (input.kind === "other") return IGNORED;
    if (input.kind === "press") return this.#press(input.y, input.x);
    if (input.kind === "release") return this.#release(input.y, input.x);
    const given = input.kind === "command" ? input.chord : input.kind;
    if (this.#view.scrollHeading(given, "y" in input ? input.y : null)) return HANDLED;
    const key = SAME_KEYS.get(given) ?? given;
    // A field with a list of its own comes first.
    const result = field?.editor.navigate?.(key, this.#view.linesOf(field)) ?? "ignored";
    if (result !== "ignored") return this.#edited(field!, result);

    if ("y" in input) return this.#skip(key === "ArrowUp" ? -1 : 1);
    const stops = this.#stops, { length } = this.#pages.fields;
    const next = neighbor(key, stops.indexOf(this.#focus!), length, stops.length - length);
    if (next !== undefined) return this.#moveTo(stops[next]);
    if (key === "PageUp") return this.#skip(-this.#view.shown);
    if (key === "PageDown") return this.#skip(this.#view.shown);
    const button = typeof this.#focus === "string" ? this.#focus : undefined;
    if (key === "Enter") return this.#activate(button);
    if (field) return this.#edited(field, field.editor.react(input));
    return button && input.kind === "typed" && input.text === " "
      ? this.#activate(button)
      : IGNORED;
  }

  #edited(field: LiveField, result: EditResult): Outcome<never> {
    if (result === "ignored") return IGNORED;
    const message = `${subject(field.label)} cannot hold that much`;
    this.#refusal = result === "full" ? { message, field } : null;
    if (result === "changed") this.#noteChange(field);
    return HANDLED;
  }

  #noteChange(field: LiveField): void {
    this.#changed = field;
    this.changes++;
    this.#updateHidden();
  }

  /** If the focus's own field is hidden now, it goes to the next stop. */
  #updateHidden(): void {
    const before = this.#stops;
    updateHidden(this.settings);
    this.#ensureAlive();
    const stops = this.#stops;
    if (this.#refusal?.field?.isHidden) this.#refusal = null;
    if (stops.includes(this.#focus!)) return;
    const later = before.slice(before.indexOf(this.#focus!) + 1);
    this.#setFocus(later.find((stop) => stops.includes(stop)) ?? stops.at(-1));
  }

  #setFocus(stop: Stop | undefined): void {
    if (stop !== this.#focus) this.#field?.editor.leave?.();
    this.#focus = stop;
    this.#visited.add(stop);
  }

  /** A changed field is validated as it is left. A refusal is only shown. */
  #leaveField(): void {
    if (!this.#changed || this.#changed !== this.#focus) return;
    this.#refusal = checkField(this.#changed);
    this.#ensureAlive();
    this.#changed = undefined;
  }

  #moveTo(stop: Stop): Outcome<never> {
    this.#refusal = null;
    // Before the focus moves. If the validator throws, the user goes on typing in the same field.
    if (stop !== this.#focus) this.#leaveField();
    this.#setFocus(stop);
    return HANDLED;
  }

  /** Moves the focus by some fields, as far as the first or the last. */
  #skip(count: number): Outcome<never> {
    const { fields } = this.#pages, field = this.#field;
    if (fields.length === 0 || !field && count > 0) return HANDLED;
    const from = field ? fields.indexOf(field) : fields.length;
    return this.#moveTo(fields[Math.max(0, Math.min(from + count, fields.length - 1))]);
  }

  #firstRefusal(fields: readonly LiveField[]): Refusal | null {
    for (const field of fields) {
      const refusal = checkField(field);
      this.#ensureAlive();
      if (refusal) return refusal;
    }
    return null;
  }

  /** Presses a button or, with none, does what Enter does in a field. */
  #activate(button: Button | undefined): Outcome<unknown> {
    const pages = this.#pages;
    this.#refusal = null;
    if (button === "cancel") return CANCELED;
    this.#changed = undefined;
    if (button === "back") return this.#turn(-1);

    const { number, count } = pages.position, isLast = number === count;
    // At the end every page is checked again, since a later answer may have changed what an earlier
    // one shows.
    let refusal = this.#firstRefusal(isLast ? this.settings.fields : pages.fields);
    if (refusal === null) {
      for (const field of pages.fields) this.#passed.add(field);
      if (!isLast) return this.#turn(1);
      // What has come to show on an earlier page must be seen before it is submitted.
      const unseen = this.settings.fields.find((each) => !each.isHidden && !this.#passed.has(each));
      if (unseen) {
        this.focus(unseen);
        return HANDLED;
      }
    }
    refusal ??= checkTogether(this.settings);
    this.#ensureAlive();
    if (refusal === null) {
      // The dialog that follows a wizard, such as its summary, is one more page to the user.
      if (pages.areSeveral) this.turns++;
      return { status: "submitted", value: valuesOf(this.settings) };
    }
    // Many people press Enter to go to the next field, and have made no mistake.
    const goesOn = !button && refusal.isForEmpty && !this.#visited.has(refusal.field);
    if (goesOn) this.focus(refusal.field!);
    else this.refuse(refusal);
    return HANDLED;
  }

  #turn(step: 1 | -1): Outcome<never> {
    this.#pages.turn(step);
    this.turns++;
    this.#setFocus(this.#stops[0]);
    return HANDLED;
  }

  /** The last press, if that was on the same cell. */
  #lastPressAt(y: number, x: number): { stop: Stop | undefined; time: number } | null {
    return this.#lastPress?.y === y && this.#lastPress.x === x ? this.#lastPress : null;
  }

  #press(y: number, x: number): Outcome<never> {
    const hit = this.#view.hit(y, x), first = this.#lastPressAt(y, x), time = performance.now();
    // The second half of a double click is not meant for a stop that has moved under the mouse.
    const isStray = first?.stop && first.stop !== hit?.stop &&
      time - first.time < DOUBLE_CLICK_MS &&
      this.#stops.includes(first.stop);
    this.#lastPress = isStray ? null : { y, x, stop: hit?.stop, time };
    this.#click.press(hit && !isStray ? hit.stop : NO_TARGET);
    if (hit === null || isStray) return IGNORED;
    const { stop } = hit, hadFocus = stop === this.#focus;
    this.#moveTo(stop);
    if (typeof stop === "string" || hit.x < 0) return HANDLED;
    const { editor } = stop;
    if (editor.click(hit.x, hadFocus, hit.y) !== "changed") return HANDLED;
    // A click changes text only by picking a name, whose list is then replaced.
    if (editor.hasCursor) this.turns++;
    this.#noteChange(stop);
    return HANDLED;
  }

  #release(y: number, x: number): Outcome<unknown> {
    const stop = (this.#lastPressAt(y, x) ?? this.#view.hit(y, x))?.stop;
    return this.#click.release(
      stop ?? NO_TARGET,
      (clicked) => typeof clicked === "string" ? this.#activate(clicked) : HANDLED,
    );
  }
}
