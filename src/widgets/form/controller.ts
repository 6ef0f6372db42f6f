/**
 * What a form does with each key and click, from editing a field to submitting. The keys that edit a
 * value are in its editor, and those that move the focus in `stops.ts`.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { EditResult } from "../editing/field_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import { CANCELED, type Controller, HANDLED, IGNORED, type KeyUse } from "../host/controller.ts";
import { cancels, type Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { CHECKING, Checks, UNDECIDED } from "./checks.ts";
import { Pages } from "./pages.ts";
import type { FormSettings, LiveField } from "./settings.ts";
import { Stops } from "./stops.ts";
import { type Refusal, subject, updateFields, valuesOf } from "./validation.ts";
import { type Button, FormView, type Stop } from "./view.ts";

/** Other names for the keys that move up and down. */
const SAME_KEYS = new Map([["Ctrl-p", "ArrowUp"], ["Ctrl-n", "ArrowDown"]]);

const CHECKED = "Checked. Enter submits";

export class FormController implements Controller<unknown> {
  readonly settings: FormSettings;
  readonly takesText = true;
  changes = 0;
  /** For a dialog: see `Body`. */
  turns = 0;
  actLater?: (step: () => Outcome<unknown>) => void;
  isRunning = false;
  readonly #ensureAlive: () => void;
  readonly #pages: Pages;
  readonly #view: FormView;
  readonly #stops: Stops;
  readonly #checks: Checks;
  /** Shown until the next key, paste or click that the form uses. */
  #refusal: Refusal | null = null;
  /** The field that the user has changed since it got the focus. */
  #changed?: LiveField;
  /**
   * `"waiting"` while Enter or Next waits for slow checks. `"ready"` if those have passed in a
   * form that is fed through `handle`. That gives an outcome only for an event, so it takes another Enter.
   */
  #submission: "waiting" | "ready" | null = null;

  /** `ensureAlive` is called after each of the program's callbacks, which may have disposed of anything. */
  constructor(settings: FormSettings, ensureAlive: () => void = () => {}) {
    this.settings = settings;
    this.#ensureAlive = ensureAlive;
    updateFields(settings);
    this.#pages = new Pages(settings);
    this.#view = new FormView(settings, this.#pages);
    this.#stops = new Stops(this.#pages, this.#view);
    this.#checks = new Checks(
      settings,
      ensureAlive,
      (verdict) => this.actLater?.(() => this.#hear(verdict)),
    );
  }

  get editing(): boolean {
    return this.#stops.field?.editor.hasCursor ?? false;
  }

  get takesEscape(): boolean {
    return this.#stops.field?.editor.takesEscape ?? false;
  }

  /** A program's own loop could not know when to refresh for a slow check's verdict. */
  get showsItself(): boolean {
    return this.#checks.haveBeenSlow;
  }

  get keys(): KeyUse[] {
    return this.#stops.keys(this.settings.isDialog);
  }

  /** For a dialog. */
  sizeWithin(maxCols: number): Size {
    return this.#view.sizeWithin(maxCols);
  }

  get #status(): string {
    return this.#checks.areRunning ? CHECKING : this.#submission === "ready" ? CHECKED : "";
  }

  draw(canvas: Canvas): void {
    this.#view.draw(canvas, this.#stops.current, this.#refusal, this.#status);
  }

  // For the program

  /** Has the field with the focus look up its list. Call it when the form is first shown, and after `stop`. */
  lookUp(): void {
    this.#stops.field?.editor.lookUp?.((show) => this.actLater?.(() => (show(), HANDLED)));
    this.#ensureAlive();
  }

  /** Gives up whatever is under way: slow checks, the Enter that waits for them, and a look-up. */
  stop(): void {
    this.#submission = null;
    this.#checks.dropAll();
    this.#stops.field?.editor.stop?.();
  }

  /** Shows a refusal, and gives the focus to its field, on whichever page that is. */
  refuse(refusal: Refusal): void {
    this.#submission = null;
    this.#refusal = refusal.message === "" ? null : refusal;
    if (refusal.field) this.focus(refusal.field);
  }

  setValue(field: LiveField, value: unknown): void {
    field.write("setValue", value);
    if (this.#refusal?.field === field) this.#refusal = null;
    this.#afterChange(field);
  }

  /** A hidden field cannot have the focus, which then stays where it is. */
  focus(field: LiveField): void {
    if (field.isHidden) return;
    if (!this.#pages.fields.includes(field)) this.turns++;
    this.#pages.turnTo(field);
    this.#setFocus(field);
  }

  // Moving and editing

  nextStop(step: 1 | -1): boolean {
    if (this.#offerToList(step > 0 ? "Tab" : "Shift-Tab")) return true;
    const { all, current } = this.#stops, next = all[all.indexOf(current!) + step];
    if (next) this.#moveTo(next);
    else this.#leaveField();
    return next !== undefined;
  }

  enter(step: 1 | -1): void {
    this.#setFocus(this.#stops.all.at(step > 0 ? 0 : -1));
  }

  /** Moves the view, which drags the focus along at its edge. */
  scrollTo(top: number): void {
    const inView = this.#view.fieldsFrom(top), { field } = this.#stops;
    if (field && !inView.includes(field)) this.#moveTo(inView.at(top > this.#view.top ? 0 : -1)!);
    this.#view.top = top;
  }

  react(input: Input, size: Size): Outcome<unknown> {
    const { current, field, button } = this.#stops;
    this.#view.fit(size, current, this.#refusal);
    if (input.kind === "other") return IGNORED;
    if (input.kind === "press") return this.#press(input.y, input.x);
    if (input.kind === "release") {
      const click = (stop: Stop) => typeof stop === "string" ? this.#activate(stop) : HANDLED;
      return this.#stops.release(input.y, input.x, click);
    }
    const given = input.kind === "command" ? input.chord : input.kind;
    if (this.#view.heading.scroll(given, "y" in input ? input.y : null)) return HANDLED;
    const key = SAME_KEYS.get(given) ?? given;
    if (this.#offerToList(key)) return HANDLED;
    if (cancels(input)) return CANCELED;
    const next = this.#stops.after(key);
    if (next) return this.#moveTo(next);
    if (key === "Enter") return this.#activate(button);
    if (field) return this.#edited(field, field.editor.react(input));
    return button && input.kind === "typed" && input.text === " "
      ? this.#activate(button)
      : IGNORED;
  }

  /** A field with a list of its own gets a key first. False if it has no use for the key. */
  #offerToList(key: string): boolean {
    const { field } = this.#stops, result = field?.editor.navigate?.(key) ?? "ignored";
    return this.#edited(field!, result) === HANDLED;
  }

  #press(y: number, x: number): Outcome<never> {
    const hit = this.#stops.press(y, x);
    if (hit === null) return IGNORED;
    const { stop } = hit, hadFocus = stop === this.#stops.current;
    this.#moveTo(stop);
    if (typeof stop === "string" || hit.x < 0) return HANDLED;
    const isText = stop.editor.hasCursor, result = stop.editor.click(hit.x, hadFocus, hit.y);
    if (result !== "changed") return HANDLED;
    // A click changes text only by picking from its list, which is then replaced.
    if (isText) this.turns++;
    this.#noteEdit(stop);
    return HANDLED;
  }

  #edited(field: LiveField, result: EditResult): Outcome<never> {
    if (result === "ignored") return IGNORED;
    const message = `${subject(field.label)} cannot hold that much`;
    this.#refusal = result === "full" ? { message, field } : null;
    if (result === "changed") this.#noteEdit(field);
    else this.lookUp();
    return HANDLED;
  }

  #noteEdit(field: LiveField): void {
    this.#changed = field;
    this.changes++;
    this.#afterChange(field);
  }

  #afterChange(field: LiveField): void {
    // First, so that no verdict on the old value stands even if a callback throws.
    this.#submission = null;
    this.#checks.noteChange([field]);
    const before = this.#stops.all, affected = updateFields(this.settings);
    this.#ensureAlive();
    this.#checks.noteChange(affected);
    this.#pages.markUnseen(affected);
    if (affected.includes(this.#refusal?.field!)) this.#refusal = null;
    this.#stops.recover(before);
    this.lookUp();
  }

  #setFocus(stop: Stop | undefined): void {
    this.#stops.current = stop;
    this.lookUp();
  }

  /** A changed field is validated as it is left. A refusal is only shown. */
  #leaveField(): void {
    if (!this.#changed || this.#changed !== this.#stops.current) return;
    const verdict = this.#checks.ofFields([this.#changed]);
    this.#refusal = verdict === UNDECIDED ? null : verdict;
    this.#changed = undefined;
  }

  #moveTo(stop: Stop): Outcome<never> {
    this.#refusal = null;
    // Before the focus moves. If the validator throws, the user goes on typing in the same field.
    if (stop !== this.#stops.current) this.#leaveField();
    this.#setFocus(stop);
    return HANDLED;
  }

  // Submitting

  /** Presses a button or, with none, does what Enter does in a field. */
  #activate(button: Button | undefined): Outcome<unknown> {
    this.#refusal = null;
    if (button === "cancel") return CANCELED;
    this.#changed = undefined;
    if (button !== "back") return this.#goOn(button ? "button" : "Enter");
    this.stop();
    return this.#turn(-1);
  }

  /** Acts on the verdict of a slow check. */
  #hear(verdict: () => Refusal | null): Outcome<unknown> {
    const isWaiting = this.#submission === "waiting";
    if (isWaiting) this.#submission = null;
    const refusal = verdict();
    if (refusal === null) return isWaiting ? this.#goOn("verdict") : HANDLED;
    if (isWaiting) this.refuse(refusal);
    else if (this.#pages.fields.includes(refusal.field!)) this.#refusal ??= refusal;
    return HANDLED;
  }

  /** Checks the page, and then turns it or submits the form. */
  #goOn(cause: "Enter" | "button" | "verdict"): Outcome<unknown> {
    const pages = this.#pages, { isLast } = pages;
    this.#submission = null;
    // At the end every page is checked again, since a later answer may have changed what an earlier
    // one shows.
    let verdict = this.#checks.ofFields(isLast ? this.settings.fields : pages.fields);
    if (verdict === null) {
      pages.markSeen();
      if (!isLast) return this.#turn(1);
      // What has come to show, or changed, on an earlier page must be seen before it is submitted.
      const unseen = pages.firstUnseen;
      if (unseen) {
        this.focus(unseen);
        return HANDLED;
      }
      // The dialog that follows a wizard, such as its summary, is one more page to the user. The form's
      // own `validate` may open it.
      if (pages.areSeveral) this.turns++;
      verdict = this.#checks.together();
    }
    if (verdict === UNDECIDED) this.#submission = "waiting";
    else if (verdict !== null) this.#stopAt(verdict, cause === "Enter");
    else if (cause === "verdict" && !this.isRunning) this.#submission = "ready";
    else {
      this.stop();
      return { status: "submitted", value: valuesOf(this.settings) };
    }
    return HANDLED;
  }

  /** Many people press Enter to go to the next field, and have made no mistake. */
  #stopAt(refusal: Refusal, isForEnter: boolean): void {
    const { field, isForEmpty } = refusal;
    if (isForEnter && isForEmpty && !this.#stops.wasVisited(field!)) this.focus(field!);
    else this.refuse(refusal);
  }

  #turn(step: 1 | -1): Outcome<never> {
    this.#pages.turn(step);
    this.turns++;
    this.#setFocus(this.#stops.all[0]);
    return HANDLED;
  }
}
