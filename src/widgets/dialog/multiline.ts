/**
 * The body of a `prompt` of several lines: a text area between two rules. A refusal takes the place of
 * the lower rule.
 * @module
 */

import { ACS_HLINE } from "../../core/constants/acs.ts";
import { A_DIM } from "../../core/constants/attributes.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { FormSettings } from "../form/settings.ts";
import { checkField } from "../form/validation.ts";
import type { Canvas } from "../host/canvas.ts";
import { ESCAPE_CANCELS, HANDLED, IGNORED, type KeyUse } from "../host/controller.ts";
import { type Input, within } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { TextAreaController } from "../textarea/controller.ts";
import type { Submittable } from "./with_buttons.ts";

const SIZE = { lines: 10, cols: 60 };
/** With fewer lines than this, there is no upper rule. */
const MIN_LINES_FOR_RULES = 3;

function editorAreaIn({ lines, cols }: Size): Area {
  const top = lines >= MIN_LINES_FOR_RULES ? 1 : 0;
  return { top, left: 0, lines: Math.max(1, lines - top - 1), cols };
}

export class MultilinePrompt implements Submittable<string> {
  readonly editing = true;
  readonly takesText = true;
  readonly #form: FormSettings;
  readonly #editor: TextAreaController;
  #refusal = "";

  /** `form` has one text field, whose default and checks this takes over. */
  constructor(form: FormSettings) {
    this.#form = form;
    this.#editor = new TextAreaController("prompt", form.fields[0].read().value as string);
    this.#editor.moveToEnd();
  }

  get keys(): KeyUse[] {
    return [...this.#editor.keys, ESCAPE_CANCELS];
  }

  sizeWithin(): Size {
    return SIZE;
  }

  scrollTo(top: number, size: Size): void {
    this.#editor.scrollTo(top, editorAreaIn(size));
  }

  react(input: Input, size: Size): Outcome<string> {
    const area = editorAreaIn(size), own = within(input, area);
    if (input.kind !== "other" && input.kind !== "release") this.#refusal = "";
    const outcome = own ? this.#editor.react(own, area) : IGNORED;
    return outcome.status === "submitted" ? this.submit() : outcome;
  }

  submit(): Outcome<string> {
    const { value } = this.#editor, [field] = this.#form.fields;
    const refusal = checkField({ ...field, read: () => ({ value, empty: value === "" }) });
    if (refusal === null) return { status: "submitted", value };
    this.#refusal = refusal.message;
    return HANDLED;
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = canvas, area = editorAreaIn(canvas), below = area.top + area.lines;
    const editor = canvas.part(area);
    this.#editor.draw(editor);
    canvas.takeScrollOf(editor);
    if (area.top > 0) canvas.line(0, 0, cols, ACS_HLINE, A_DIM);
    if (below < lines) canvas.line(below, 0, cols, ACS_HLINE, A_DIM);
    if (this.#refusal !== "") {
      canvas.text(Math.min(below, lines - 1), 0, cols, this.#refusal, this.#form.styles.error);
    }
  }
}
