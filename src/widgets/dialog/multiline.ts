/**
 * The body of a `prompt` of several lines: a text area between two rules, and buttons. A refusal
 * takes the place of the lower rule.
 * @module
 */

import { ACS_HLINE } from "../../core/constants/acs.ts";
import { A_DIM } from "../../core/constants/attributes.ts";
import type { FormSettings } from "../form/settings.ts";
import { checkField } from "../form/validation.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import { TextAreaController } from "../textarea/controller.ts";
import type { Canvas } from "../host/canvas.ts";
import { CANCELED, HANDLED, IGNORED } from "../host/controller.ts";
import { type Input, within } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { Buttons } from "./buttons.ts";
import type { Body } from "./view.ts";

const EDITOR_SIZE = { lines: 8, cols: 60 };
/** With fewer lines than this, there are no buttons and no upper rule. */
const MIN_LINES_FOR_RULES = 4;

export class MultilinePrompt implements Body<string> {
  readonly takesText = true;
  readonly hints = ["Ctrl-G done", "Esc cancel"];
  readonly #form: FormSettings;
  readonly #editor: TextAreaController;
  readonly #buttons: Buttons;
  /** 0 for the text area, and from 1 for the buttons. */
  #focus = 0;
  #refusal = "";

  /** `form` has one text field, whose default and checks this takes over. */
  constructor(form: FormSettings) {
    this.#form = form;
    this.#editor = new TextAreaController("prompt", form.fields[0].read().value as string);
    this.#editor.moveToEnd();
    this.#buttons = new Buttons(form.buttons, form.buttons.map(() => ""), -1, form.styles.current);
  }

  get editing(): boolean {
    return this.#focus === 0;
  }

  sizeWithin(): Size {
    return {
      lines: EDITOR_SIZE.lines + (this.#form.buttons.length > 0 ? 3 : 2),
      cols: EDITOR_SIZE.cols,
    };
  }

  #showsButtons(lines: number): boolean {
    return this.#form.buttons.length > 0 && lines >= MIN_LINES_FOR_RULES;
  }

  #editorArea({ lines, cols }: Size): Area {
    const top = lines >= MIN_LINES_FOR_RULES ? 1 : 0;
    return {
      top,
      left: 0,
      lines: Math.max(1, lines - top - (this.#showsButtons(lines) ? 2 : 1)),
      cols,
    };
  }

  #setFocus(focus: number): void {
    this.#focus = focus;
    this.#buttons.focus = focus - 1;
  }

  scrollTo(top: number, size: Size): void {
    this.#editor.scrollTo(top, this.#editorArea(size));
  }

  react(input: Input, { lines, cols }: Size): Outcome<string> {
    const chord = input.kind === "command" ? input.chord : "";
    const area = this.#editorArea({ lines, cols });
    const stops = 1 + (this.#showsButtons(lines) ? this.#form.buttons.length : 0);
    if (input.kind !== "other" && input.kind !== "release") this.#refusal = "";
    if (chord === "Ctrl-g") return this.#submit();
    if (chord === "Tab" || chord === "Shift-Tab") {
      this.#setFocus((this.#focus + (chord === "Tab" ? 1 : stops - 1)) % stops);
      return HANDLED;
    }
    const isOnButtons = "y" in input ? input.y === lines - 1 : !this.editing;
    if (!isOnButtons || stops === 1) {
      const own = within(input, area);
      if (own?.kind === "press") this.#setFocus(0);
      return own ? this.#editor.react(own, area) : IGNORED;
    }
    const outcome = this.#buttons.react(input, { lines, cols });
    this.#focus = this.#buttons.focus + 1;
    if (outcome.status !== "submitted") return outcome;
    return outcome.value === 0 ? this.#submit() : CANCELED;
  }

  #submit(): Outcome<string> {
    const { value } = this.#editor, [field] = this.#form.fields;
    const refusal = checkField({
      ...this.#form,
      fields: [{ ...field, read: () => ({ value, empty: value === "" }) }],
    }, 0);
    if (refusal === null) return { status: "submitted", value };
    this.#refusal = refusal.message;
    this.#setFocus(0);
    return HANDLED;
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = canvas, area = this.#editorArea(canvas), below = area.top + area.lines;
    if (!this.#showsButtons(lines)) this.#setFocus(0);
    const editor = canvas.part(area);
    this.#editor.draw(editor);
    canvas.scroll = editor.scroll;
    if (area.top > 0) canvas.line(0, 0, cols, ACS_HLINE, A_DIM);
    if (below < lines) canvas.line(below, 0, cols, ACS_HLINE, A_DIM);
    if (this.#refusal !== "") {
      canvas.text(Math.min(below, lines - 1), 0, cols, this.#refusal, this.#form.styles.error);
    }
    if (this.#showsButtons(lines)) this.#buttons.draw(canvas);
  }
}
