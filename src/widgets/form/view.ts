/**
 * Lays a form out in its window, and draws it: the fields, a line for messages, then the buttons.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { textWidth } from "../../core/text/width.ts";
import { ButtonRow } from "../parts/buttons.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import type { FormSettings } from "./settings.ts";
import type { Refusal } from "./validation.ts";

const GAP = 2;
/** The columns that a value gets when the form can choose its size. */
const VALUE_COLS = 36;
/** The columns kept for a validator's messages, so that a dialog does not grow when one appears. */
const MESSAGE_COLS = 72;

/** A field or a button, by its place in the order of focus. `x` is negative on a field's label. */
export interface Hit {
  index: number;
  x: number;
}

export class FormView {
  /** How many fields are in view, at the last size. */
  shown = 1;
  /** The first field in view. */
  top = 0;
  readonly #settings: FormSettings;
  readonly #widestLabel: number;
  readonly #buttons: ButtonRow;
  #labelWidth = 0;
  #fieldLeft = 0;
  #width = 0;
  #cols = 0;
  #focus = 0;
  /** -1 while there is no room for the buttons. */
  #buttonLine = -1;

  constructor(settings: FormSettings) {
    this.#settings = settings;
    this.#widestLabel = Math.max(...settings.fields.map(({ label }) => textWidth(label)));
    this.#buttons = new ButtonRow(settings.buttons);
  }

  /** The size that shows every label, description and button whole. */
  get wanted(): Size {
    const { fields, buttons, validate } = this.#settings, label = this.#widestLabel;
    const widths = fields.map(({ description }) => textWidth(description));
    if (validate || fields.some((field) => field.validate)) widths.push(MESSAGE_COLS);
    return {
      lines: fields.length + (buttons.length > 0 ? 2 : 1),
      cols: Math.max(label + GAP + Math.max(label, VALUE_COLS), this.#buttons.width, ...widths),
    };
  }

  /** Fits the form to a size, and scrolls the field that has the focus into view. */
  fit({ lines, cols }: Size, focus: number): void {
    const { fields: { length }, buttons } = this.#settings;
    const below = Math.min(lines - 1, buttons.length > 0 ? 2 : 1);
    this.shown = Math.min(length, lines - below);
    this.top = scrolledTo(focus < length ? focus : this.top, this.top, this.shown, length);
    // With no line of their own, the buttons take a field's while one of them has the focus.
    this.#buttonLine = below === 2 ? this.shown + 1 : focus >= length ? 0 : -1;
    this.#cols = cols;
    this.#focus = focus;
    this.#width = listWidth(cols, this.shown, length);
    this.#labelWidth = Math.max(0, Math.min(this.#widestLabel, (this.#width - GAP) >> 1));
    this.#fieldLeft = this.#labelWidth && this.#labelWidth + GAP;
  }

  /** What is at a position in the window. */
  hit(y: number, x: number): Hit | null {
    const { fields } = this.#settings;
    if (y < 0 || x < 0) return null;
    if (y === this.#buttonLine) {
      const button = this.#buttons.at(x, this.#focus - fields.length, this.#cols);
      return button < 0 ? null : { index: fields.length + button, x };
    }
    return y < this.shown && x < this.#width
      ? { index: this.top + y, x: x - this.#fieldLeft }
      : null;
  }

  draw(canvas: Canvas, focus: number, refusal: Refusal | null): void {
    const { fields, styles } = this.#settings;
    this.fit(canvas, focus);
    canvas.clear();
    for (let y = 0; y < this.shown; y++) {
      const index = this.top + y, { label, editor } = fields[index], focused = index === focus;
      const look = [
        styles.label,
        index === refusal?.index ? styles.error : A_NORMAL,
        focused ? canvas.highlight(styles.current) : A_NORMAL,
      ];
      canvas.text(y, 0, this.#labelWidth, label, ...look);
      const room = Math.min(this.#width - this.#fieldLeft, editor.width ?? Infinity);
      const { text, cursor } = editor.show(room, focused);
      canvas.text(y, this.#fieldLeft, room, text, styles.field);
      if (focused) canvas.moveCursor(y, this.#fieldLeft + cursor);
    }
    canvas.scrollArrows(0, this.top, this.shown, fields.length);
    if (this.#buttonLine >= 0) {
      this.#buttons.draw(
        canvas,
        this.#buttonLine,
        focus - fields.length,
        canvas.highlight(styles.current),
      );
    }
    // In a window of one line, a refusal covers the field until the next key.
    const line = Math.min(this.shown, canvas.lines - 1);
    if (refusal) canvas.text(line, 0, canvas.cols, refusal.message, styles.error);
    else if (line > 0 && fields[focus]?.description) {
      canvas.text(line, 0, canvas.cols, fields[focus].description, styles.description);
    }
  }
}
