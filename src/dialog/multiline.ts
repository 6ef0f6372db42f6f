/**
 * The body of a `prompt` of several lines: a text area, a line for a refusal, and buttons.
 * @module
 */

import { ACS_HLINE } from "../constants/acs.ts";
import { A_DIM } from "../constants/attributes.ts";
import type { FormSettings } from "../form/settings.ts";
import { checkField } from "../form/validation.ts";
import type { Size } from "../state/screen_size.ts";
import { TextAreaController } from "../textarea/controller.ts";
import type { Canvas } from "../widget/canvas.ts";
import { CANCELED, HANDLED } from "../widget/controller.ts";
import type { Input } from "../widget/input.ts";
import type { Outcome } from "../widget/types.ts";
import { Buttons } from "./buttons.ts";
import type { Body } from "./view.ts";

const EDITOR_SIZE = { lines: 8, cols: 60 };
/** With fewer lines than this, the text area has them all. */
const MIN_LINES_FOR_BUTTONS = 4;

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
      lines: EDITOR_SIZE.lines + (this.#form.buttons.length > 0 ? 2 : 1),
      cols: EDITOR_SIZE.cols,
    };
  }

  #showsButtons(lines: number): boolean {
    return this.#form.buttons.length > 0 && lines >= MIN_LINES_FOR_BUTTONS;
  }

  #editorLines(lines: number): number {
    return Math.max(1, lines - (this.#showsButtons(lines) ? 2 : 1));
  }

  #setFocus(focus: number): void {
    this.#focus = focus;
    this.#buttons.focus = focus - 1;
  }

  react(input: Input, { lines, cols }: Size): Outcome<string> {
    const chord = input.kind === "command" ? input.chord : "";
    const editorLines = this.#editorLines(lines);
    const stops = 1 + (this.#showsButtons(lines) ? this.#form.buttons.length : 0);
    if (input.kind !== "other" && input.kind !== "release") this.#refusal = "";
    if (chord === "Ctrl-g") return this.#submit();
    if (chord === "Tab" || chord === "Shift-Tab") {
      this.#setFocus((this.#focus + (chord === "Tab" ? 1 : stops - 1)) % stops);
      return HANDLED;
    }
    const isForEditor = "y" in input ? input.y < editorLines : this.editing;
    if (isForEditor || stops === 1) {
      if (input.kind === "press") this.#setFocus(0);
      return this.#editor.react(input, { lines: editorLines, cols });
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
    const { lines, cols } = canvas, editorLines = this.#editorLines(lines);
    if (!this.#showsButtons(lines)) this.#setFocus(0);
    const editor = canvas.part({ top: 0, left: 0, lines: editorLines, cols });
    this.#editor.draw(editor);
    canvas.scroll = editor.scroll;
    // A rule shows where the text area ends.
    canvas.line(editorLines, 0, editorLines < lines ? cols : 0, ACS_HLINE, A_DIM);
    if (this.#refusal !== "") {
      canvas.text(
        Math.min(editorLines, lines - 1),
        0,
        cols,
        this.#refusal,
        this.#form.styles.error,
      );
    }
    if (this.#showsButtons(lines)) this.#buttons.draw(canvas);
  }
}
