/**
 * Lays a form out in its window, and draws it: a page's text, the fields, a line for messages, then the
 * buttons. In a dialog, a refusal goes under its field instead.
 *
 * A *row* is a line of the list of fields, which may scroll. Most fields have one.
 * @module
 */

import { A_BOLD, A_NORMAL } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { textWidth } from "../../core/text/width.ts";
import { breakLines } from "../../core/text/wrap.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import { ACCENT } from "../parts/accent.ts";
import { ButtonRow } from "../parts/buttons.ts";
import { drawHint } from "../parts/hints.ts";
import type { Page, Pages } from "./pages.ts";
import type { FormSettings, LiveField } from "./settings.ts";
import type { Refusal } from "./validation.ts";

const GAP = 2;
/** The columns that a value gets when the form can choose its size. */
const VALUE_COLS = 36;
/** The columns kept for a validator's messages, so that a dialog does not grow when one appears. */
const MESSAGE_COLS = 72;
/** Before a refusal in a dialog, if it fits, so that it stands out where there is no colour. */
const REFUSAL_SIGN = "! ";

const NEXT = "Next", BACK = "Back";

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

function wrapped(text: string, cols: number): string[] {
  const lines: string[] = [];
  if (text === "") return lines;
  breakLines(
    { text, pens: [] },
    Math.max(1, cols),
    false,
    (start, end) => lines.push(text.slice(start, end)),
  );
  return lines;
}

export class FormView {
  /** How many rows are in view, at the last size. */
  shown = 1;
  /** The first row in view. */
  top = 0;
  readonly #settings: FormSettings;
  readonly #pages: Pages;
  #placements: Placement[] = [];
  #rows = 0;
  /** The row that has the refusal, or -1 if that is on the line for messages. */
  #refusalRow = -1;
  /** The lines above the fields: as much of the page's text as fits, and a blank one. */
  #heading: string[] = [];
  /** For the page whose text does not fit: the first line in view, and the most that this can be. */
  #headingScroll: { page: Page; top: number; most: number } | null = null;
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
  }

  /** Back comes second, so that Tab from the last field reaches Next. */
  get buttons(): Button[] {
    if (this.#settings.buttons.length === 0) return [];
    return this.#pages.position.number > 1 ? ["submit", "back", "cancel"] : ["submit", "cancel"];
  }

  get #buttonRow(): ButtonRow {
    const { buttons, buttons: [submit, cancel] } = this.#settings;
    if (!this.#pages.areSeveral) return new ButtonRow(buttons);
    // Each has one place on every page, so that one click too many on Back cannot land on Cancel.
    const { number, count } = this.#pages.position;
    return new ButtonRow(
      [number < count ? NEXT : submit, number > 1 ? BACK : null, cancel],
      [Math.max(NEXT.length, textWidth(submit)), BACK.length],
    );
  }

  #headingOf(text: string, cols: number): string[] {
    // Each page's number stands at the right of its first line.
    const count = this.#pages.all.length,
      counter = this.#pages.areSeveral ? GAP + `${count} of ${count}`.length : 0;
    const lines = wrapped(text, cols - counter);
    if (lines.length === 0 && this.#pages.areSeveral) lines.push("");
    return lines.length > 0 ? [...lines, ""] : [];
  }

  /**
   * For a dialog: one size that shows every page whole, whatever is hidden and whichever field has
   * the focus.
   */
  sizeWithin(maxCols: number): Size {
    const { fields, buttons, validate } = this.#settings, pages = this.#pages.all;
    const label = Math.max(...fields.map(({ label }) => textWidth(label)));
    const widths = [
      label + GAP + Math.max(label, VALUE_COLS),
      ...fields.map(({ editor }) => label + GAP + (editor.mostCols ?? 0)),
      this.#buttonRow.width,
      ...fields.map(({ description }) => textWidth(description)),
      ...pages.map(({ text }) => Math.min(textWidth(text) + GAP + 8, MESSAGE_COLS)),
      validate || fields.some((field) => field.validate) ? MESSAGE_COLS : 0,
    ];
    const cols = Math.min(maxCols, Math.max(...widths));
    const linesOfPage = ({ text, fields }: Page) => {
      const editors = fields.map(({ editor }) => editor);
      const atRest = editors.map((editor) => editor.linesWhen?.(false) ?? 1);
      const growth = Math.max(...editors.map(({ mostLines = 1 }, i) => mostLines - atRest[i]));
      return this.#headingOf(text, cols).length + atRest.reduce((sum, lines) => sum + lines) +
        growth;
    };
    return { lines: Math.max(...pages.map(linesOfPage)) + (buttons.length > 0 ? 3 : 1), cols };
  }

  /** Fits the form to a size, and scrolls the field that has the focus into view. */
  fit({ lines, cols }: Size, focus: Stop | undefined, refusal: Refusal | null): void {
    const { buttons, isDialog } = this.#settings, { fields, current } = this.#pages;
    const below = Math.min(lines - 1, buttons.length > 0 ? 2 : 1);
    // The fields come first, but leave the heading one line if they can.
    const spare = lines - below - 1;
    this.#fitHeading(Math.max(spare + 1 - Math.min(fields.length, 3), Math.min(spare, 1)), cols);
    const room = lines - below - this.#heading.length;
    // With no buttons, a dialog's last line is free for a refusal to take.
    const hasRoomForRefusal = isDialog && lines - this.#heading.length > 1;
    const refused = hasRoomForRefusal && refusal?.field;

    this.#rows = 0;
    this.#refusalRow = -1;
    this.#placements = fields.map((field) => {
      const height = Math.min(field.editor.linesWhen?.(field === focus) ?? 1, room);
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
    const widest = Math.max(...current.fields.map(({ label }) => textWidth(label)));
    this.#labelWidth = Math.max(0, Math.min(widest, (this.#width - GAP) >> 1));
    this.#fieldLeft = this.#labelWidth && this.#labelWidth + GAP;
  }

  /** In too few lines, the heading gives up its blank one. In fewer still it scrolls. */
  #fitHeading(lines: number, cols: number): void {
    const page = this.#pages.current, heading = this.#headingOf(page.text, cols);
    if (heading.length - 1 <= lines || lines < 2) {
      this.#heading = heading.slice(0, Math.max(0, lines));
      this.#headingScroll = null;
      return;
    }
    // The last line says that there is more.
    const most = heading.length - lines, before = this.#headingScroll;
    const top = before?.page === page ? Math.min(before.top, most) : 0;
    this.#headingScroll = { page, top, most };
    this.#heading = [...heading.slice(top, top + lines - 1), ""];
  }

  /** Scrolls a page's text that does not fit. `y` is the mouse's line. False if the key is not for that. */
  scrollHeading(key: string, y: number | null): boolean {
    const scroll = this.#headingScroll, { length } = this.#heading;
    const steps: Record<string, number> = y === null
      ? { PageUp: 1 - length, PageDown: length - 1 }
      : { wheelUp: -1, wheelDown: 1 };
    if (scroll === null || !(key in steps) || (y ?? 0) >= length) return false;
    scroll.top = Math.max(0, Math.min(scroll.top + steps[key], scroll.most));
    return true;
  }

  /** The lines that a field had at the last `fit`. */
  linesOf(field: LiveField): number {
    return this.#placements.find((placement) => placement.field === field)?.lines ?? 1;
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
      const { buttons } = this;
      const stop =
        buttons[this.#buttonRow.at(x, buttons.indexOf(this.#focus as Button), this.#cols)];
      return stop ? { stop, y: 0, x } : null;
    }
    const line = y - this.#heading.length, row = this.top + line;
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

  draw(canvas: Canvas, focus: Stop | undefined, refusal: Refusal | null): void {
    const { styles } = this.#settings;
    this.fit(canvas, focus, refusal);
    canvas.clear();
    this.#drawHeading(canvas);
    const first = this.#heading.length;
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
    if (this.#buttonLine >= 0) {
      const index = this.buttons.indexOf(focus as Button);
      this.#buttonRow.draw(canvas, this.#buttonLine, index, canvas.highlight(styles.current));
    }
    this.#drawMessage(canvas, refusal, typeof focus === "object" ? focus.description : "");
  }

  #drawHeading(canvas: Canvas): void {
    this.#heading.forEach((line, y) => canvas.text(y, 0, canvas.cols, line, A_BOLD));
    const scroll = this.#headingScroll;
    if (scroll) {
      const y = this.#heading.length - 1, hasMore = scroll.top < scroll.most;
      const hint = hasMore
        ? { chord: "PageDown", label: "for more" }
        : { chord: "PageUp", label: "back" };
      canvas.text(y, 0, canvas.cols, "");
      drawHint(canvas, y, 0, hint, ACCENT);
    }
    if (!this.#pages.areSeveral || this.#heading.length === 0) return;
    const { number, count } = this.#pages.position, counter = `${number} of ${count}`;
    canvas.text(0, Math.max(0, canvas.cols - counter.length), counter.length, counter);
  }

  #drawField(
    canvas: Canvas,
    { label, editor }: LiveField,
    isFocused: boolean,
    isRefused: boolean,
  ): void {
    const { styles } = this.#settings, current = canvas.highlight(styles.current);
    // A refusal's colour shows through the highlight.
    const look = [
      styles.label,
      isFocused ? current : A_NORMAL,
      isRefused ? styles.error : A_NORMAL,
    ];
    canvas.text(0, 0, this.#labelWidth, label, ...look);
    const left = this.#fieldLeft, room = Math.min(canvas.cols - left, editor.width ?? Infinity);
    if ("drawList" in editor) {
      const part = canvas.part({ top: 0, left, lines: canvas.lines, cols: room });
      return editor.drawList(part, { isFocused, field: styles.field, current });
    }
    const { text, cursor } = editor.show(room, isFocused);
    canvas.text(0, left, room, text, styles.field);
    if (isFocused) canvas.moveCursor(0, left + cursor);
  }

  #drawMessage(canvas: Canvas, refusal: Refusal | null, description: string): void {
    const { styles, isDialog } = this.#settings, { cols } = canvas, first = this.#heading.length;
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
    } else if (line > 0 && description !== "") {
      canvas.text(line, 0, cols, description, styles.description);
    }
  }
}
