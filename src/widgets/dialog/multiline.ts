/**
 * The body of a `prompt` of several lines: a text area between two rules. A message takes the place of
 * the lower rule.
 * @module
 */

import { ACS_HLINE } from "../../core/constants/acs.ts";
import { A_BOLD, A_DIM } from "../../core/constants/attributes.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import { CHECKING, Checks, UNDECIDED } from "../form/checks.ts";
import type { FormSettings, LiveField } from "../form/settings.ts";
import type { Refusal } from "../form/validation.ts";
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
  actLater?: (step: () => Outcome<string>) => void;
  readonly #form: FormSettings;
  readonly #editor: TextAreaController;
  readonly #field: LiveField;
  readonly #checks: Checks;
  #refusal = "";

  /** `form` has one text field, whose default and checks this takes over. */
  constructor(form: FormSettings) {
    const [field] = form.fields;
    const editor = new TextAreaController("prompt", field.read().value as string);
    editor.moveToEnd();
    // It gets Tab only if there are no buttons for that to go to.
    editor.isTabFree = () => true;
    this.#form = form;
    this.#editor = editor;
    this.#field = { ...field, read: () => ({ value: editor.value, empty: editor.value === "" }) };
    this.#checks = new Checks(
      form,
      () => {},
      (verdict) => this.actLater?.(() => this.#actOn(verdict())),
    );
  }

  get changes(): number {
    return this.#editor.changes;
  }

  stop(): void {
    this.#checks.dropAll();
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
    const { changes } = this, outcome = own ? this.#editor.react(own, area) : IGNORED;
    if (this.changes !== changes) this.stop();
    return outcome.status === "submitted" ? this.submit() : outcome;
  }

  submit(): Outcome<string> {
    const verdict = this.#checks.ofFields([this.#field]);
    return verdict === UNDECIDED ? HANDLED : this.#actOn(verdict);
  }

  #actOn(refusal: Refusal | null): Outcome<string> {
    if (refusal === null) return { status: "submitted", value: this.#editor.value };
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
    const y = Math.min(below, lines - 1);
    if (this.#checks.areRunning) canvas.text(y, 0, cols, CHECKING, A_BOLD);
    else if (this.#refusal !== "") canvas.text(y, 0, cols, this.#refusal, this.#form.styles.error);
  }
}
