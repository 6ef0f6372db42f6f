/**
 * Lays a form out in its window, and draws it: a page's text, the fields, a line for messages, then the
 * buttons. In a dialog, a refusal goes under its field instead.
 *
 * A *row* is a line of the list of fields, which may scroll. Most fields have one.
 * @module
 */

import { A_BOLD, A_NORMAL, A_UNDERLINE } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { textWidth } from "../../core/text/width.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import { ButtonRow } from "../parts/buttons.ts";
import { Heading } from "./heading.ts";
import type { Page, Pages } from "./pages.ts";
import type { FormSettings, LiveField } from "./settings.ts";
import type { Refusal } from "./validation.ts";

const GAP = 2;
/** The columns that a value gets when the form can choose its size. */
const VALUE_COLS = 36;
/** The columns kept for a validator's messages, so that a dialog does not grow when one appears. */
const MESSAGE_COLS = 72;
/** The columns kept for the hints of a form of several fields, which change with the focus. */
const HINT_COLS = 50;
/** After the label of a required field, in a dialog. */
const REQUIRED_SIGN = " *";
/** Before a refusal in a dialog, if it fits, so that it stands out where there is no colour. */
const REFUSAL_SIGN = "! ";

const NEXT = "Next";

export type Button = "submit" | "back" | "cancel";
export type Stop = LiveField | Button;

/** What is under the mouse. `y` and `x` count within a field's value, so `x` is negative on its label. */
export interface Hit {
  stop: Stop;
  y: number;
  x: number;
}

interface Placement {
  field: LiveField;
  row: number;
  lines: number;
}

export class FormView {
  /** How many rows are in view, at the last size. */
  shown = 1;
  /** The first row in view. */
  top = 0;
  readonly heading: Heading;
  readonly #settings: FormSettings;
  readonly #pages: Pages;
  #placements: Placement[] = [];
  #rows = 0;
  /** The row that has the refusal, or -1 if that is on the line for messages. */
  #refusalRow = -1;
  #labelWidth = 0;
  #fieldLeft = 0;
  #width = 0;
  #cols = 0;
  #focus: Stop | undefined;
  /** -1 while there is no room for the buttons. */
  #buttonLine = -1;

  constructor(settings: FormSettings, pages: Pages) {
    this.#settings = settings;
    this.#pages = pages;
    this.heading = new Heading(pages);
  }

  /** The buttons that can be pressed, from left to right. */
  get buttons(): Button[] {
    return this.#allButtons.filter((button) => !this.#isDisabled(button));
  }

  /** A wizard has all three on every page, so that no button moves from under the mouse. */
  get #allButtons(): Button[] {
    if (this.#settings.buttons === null) return [];
    return this.#pages.areSeveral ? ["back", "submit", "cancel"] : ["submit", "cancel"];
  }

  #isDisabled(button: Button): boolean {
    return button === "back" && this.#pages.position.number === 1;
  }

  get #buttonRow(): ButtonRow {
    const labels = { ...this.#settings.buttons! }, { areSeveral, isLast } = this.#pages;
    if (areSeveral) {
      const label = isLast ? labels.submit : NEXT;
      const spare = Math.max(NEXT.length, textWidth(labels.submit)) - textWidth(label);
      labels.submit = " ".repeat(spare >> 1) + label + " ".repeat(spare + 1 >> 1);
    }
    return new ButtonRow(this.#allButtons.map((button) => labels[button]));
  }

  /** A dialog marks a required field with a sign. A plain form has its label in bold. */
  #signOf({ label, required }: LiveField): string {
    return required && label !== "" && this.#settings.isDialog ? REQUIRED_SIGN : "";
  }

  #widestLabelOf(fields: readonly LiveField[]): number {
    return Math.max(...fields.map((field) => textWidth(field.label) + this.#signOf(field).length));
  }

  /**
   * For a dialog: one size that shows every page whole, whatever is hidden and whichever field has
   * the focus.
   */
  sizeWithin(maxCols: number): Size {
    const { fields, buttons, validate } = this.#settings, pages = this.#pages.all;
    const label = this.#widestLabelOf(fields);
    const widths = [
      label + GAP + Math.max(label, VALUE_COLS),
      ...fields.map(({ editor }) => label + GAP + (editor.mostCols ?? 0)),
      this.#buttonRow.width,
      fields.length > 1 ? HINT_COLS : 0,
      ...fields.map(({ description }) => textWidth(description)),
      ...pages.map(({ text }) => Math.min(textWidth(text) + GAP + 8, MESSAGE_COLS)),
      validate || fields.some((field) => field.validate) ? MESSAGE_COLS : 0,
    ];
    const cols = Math.min(maxCols, Math.max(...widths));
    const linesOfPage = (page: Page) => {
      const editors = page.fields.map(({ editor }) => editor);
      const atRest = editors.map((editor) => editor.linesWhen?.(false) ?? 1);
      const growth = Math.max(...editors.map(({ mostLines = 1 }, i) => mostLines - atRest[i]));
      return this.heading.of(page, cols).length + atRest.reduce((sum, lines) => sum + lines) +
        growth;
    };
    return { lines: Math.max(...pages.map(linesOfPage)) + (buttons ? 3 : 1), cols };
  }

  /** Fits the form to a size, and scrolls the field that has the focus into view. */
  fit({ lines, cols }: Size, focus: Stop | undefined, refusal: Refusal | null): void {
    const { buttons, isDialog } = this.#settings, { fields, current } = this.#pages;
    const below = Math.min(lines - 1, buttons ? 2 : 1);
    // The fields come first, but leave the heading one line if they can.
    const spare = lines - below - 1;
    this.heading.fit(Math.max(spare + 1 - Math.min(fields.length, 3), Math.min(spare, 1)), cols);
    const room = lines - below - this.heading.lines;
    // With no buttons, a dialog's last line is free for a refusal to take.
    const hasRoomForRefusal = isDialog && lines - this.heading.lines > 1;
    const refused = hasRoomForRefusal && refusal?.field;

    this.#rows = 0;
    this.#refusalRow = -1;
    this.#placements = fields.map((field) => {
      const height = Math.min(field.editor.linesWhen?.(field === focus) ?? 1, room);
      field.editor.fit?.(room);
      const placement = { field, row: this.#rows, lines: height };
      this.#rows += height;
      if (field === refused) this.#refusalRow = this.#rows++;
      return placement;
    });
    this.shown = Math.min(this.#rows, room + (this.#refusalRow >= 0 ? 1 : 0));
    const inView = (row: number) => this.top = scrolledTo(row, this.top, this.shown, this.#rows);
    inView(this.#refusalRow >= 0 ? this.#refusalRow : this.top);
    const focused = this.#placements.find(({ field }) => field === focus);
    if (focused) [focused.row + focused.lines - 1, focused.row].forEach(inView);

    // With no line of their own, the buttons take a field's while one of them has the focus.
    const ownLine = isDialog ? lines - 1 : this.shown + 1;
    this.#buttonLine = below === 2 ? ownLine : typeof focus === "string" ? 0 : -1;
    this.#cols = cols;
    this.#focus = focus;
    this.#width = listWidth(cols, this.shown, this.#rows);
    const widest = this.#widestLabelOf(current.fields);
    this.#labelWidth = Math.max(0, Math.min(widest, (this.#width - GAP) >> 1));
    this.#fieldLeft = this.#labelWidth && this.#labelWidth + GAP;
  }

  /** The fields that would show if `top` were the first row in view. */
  fieldsFrom(top: number): LiveField[] {
    return this.#placements.filter(({ row, lines }) => row + lines > top && row < top + this.shown)
      .map(({ field }) => field);
  }

  /** What is at a position in the window. */
  hit(y: number, x: number): Hit | null {
    if (y < 0 || x < 0) return null;
    if (y === this.#buttonLine) {
      const buttons = this.#allButtons;
      const stop =
        buttons[this.#buttonRow.at(x, buttons.indexOf(this.#focus as Button), this.#cols)];
      return stop && !this.#isDisabled(stop) ? { stop, y: 0, x } : null;
    }
    const line = y - this.heading.lines, row = this.top + line;
    const placement = this.#placements.find((each) =>
      row >= each.row && row < each.row + each.lines
    );
    if (!placement || line < 0 || line >= this.shown || x >= this.#width) return null;
    // A list that is partly out of view is drawn in the lines that are left.
    return {
      stop: placement.field,
      y: row - Math.max(placement.row, this.top),
      x: x - this.#fieldLeft,
    };
  }

  /** `status` takes the place of the description, unless it is empty. */
  draw(canvas: Canvas, focus: Stop | undefined, refusal: Refusal | null, status: string): void {
    this.fit(canvas, focus, refusal);
    canvas.clear();
    this.heading.draw(canvas);
    const first = this.heading.lines;
    for (const { field, row, lines } of this.#placements) {
      const start = Math.max(row, this.top), end = Math.min(row + lines, this.top + this.shown);
      if (start >= end) continue;
      const area = {
        top: first + start - this.top,
        left: 0,
        lines: end - start,
        cols: this.#width,
      };
      this.#drawField(
        canvas.part(area, { hasScrollBar: false }),
        field,
        field === focus,
        field === refusal?.field,
      );
    }
    canvas.scrollArrows(first, this.top, this.shown, this.#rows);
    if (this.#buttonLine >= 0) this.#drawButtons(canvas, focus);
    this.#drawMessage(canvas, refusal, status, typeof focus === "object" ? focus.description : "");
  }

  #drawButtons(canvas: Canvas, focus: Stop | undefined): void {
    const buttons = this.#allButtons;
    // In a field's list, Enter may pick instead.
    const isEnterTaken = typeof focus !== "object" ||
      focus.editor.keys.some(({ chords }) => chords.includes("Enter"));
    this.#buttonRow.draw(
      canvas,
      this.#buttonLine,
      canvas.highlight(this.#settings.styles.current),
      {
        focus: buttons.indexOf(focus as Button),
        forEnter: isEnterTaken || !canvas.hasFocus ? -1 : buttons.indexOf("submit"),
        disabled: buttons.findIndex((button) => this.#isDisabled(button)),
      },
    );
  }

  #drawField(canvas: Canvas, field: LiveField, isFocused: boolean, isRefused: boolean): void {
    const { styles, isDialog } = this.#settings, current = canvas.highlight(styles.current);
    // In reverse video, a refusal's colour would be a background, on which text is hard to read.
    const look = isRefused
      ? [styles.error, isFocused ? A_UNDERLINE : A_NORMAL]
      : [isFocused ? current : A_NORMAL];
    if (field.required && !isDialog) look.push(A_BOLD);
    const label = field.label + this.#signOf(field);
    canvas.text(0, 0, this.#labelWidth, label, styles.label, ...look);
    const left = this.#fieldLeft;
    field.editor.draw(
      canvas.part({ top: 0, left, lines: canvas.lines, cols: canvas.cols - left }),
      { isFocused, field: styles.field, choice: styles.choice, current },
    );
  }

  #drawMessage(canvas: Canvas, refusal: Refusal | null, status: string, description: string): void {
    const { styles, isDialog } = this.#settings, { cols } = canvas, first = this.heading.lines;
    const row = this.#refusalRow - this.top,
      isByField = this.#refusalRow >= 0 && row >= 0 && row < this.shown;
    // In a window of one line, a refusal covers the field until the next key.
    const lowest = canvas.lines - (this.#refusalRow >= 0 && this.#buttonLine > 0 ? 2 : 1);
    const line = isByField ? first + row : Math.min(first + this.shown, lowest);
    if (refusal) {
      const signed = REFUSAL_SIGN + refusal.message;
      const message = isDialog && textWidth(signed) <= this.#width ? signed : refusal.message;
      const left = isByField
        ? Math.max(0, Math.min(this.#fieldLeft, this.#width - textWidth(message)))
        : 0;
      canvas.text(line, left, (isByField ? this.#width : cols) - left, message, styles.error);
    } else if (status !== "") {
      // On the only line, it leaves as much of the field in view as it can.
      const left = line > 0 ? 0 : Math.max(0, cols - status.length);
      canvas.text(line, left, cols - left, status, A_BOLD);
    } else if (line > 0 && description !== "") {
      canvas.text(line, 0, cols, description, styles.description);
    }
  }
}
