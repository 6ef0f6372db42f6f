/**
 * A text area's scrolling and drawing, and the keys that move between rows.
 * @module
 */

import { A_REVERSE } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { clipText } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import { type Controller, HANDLED, IGNORED, WHEEL_ROWS } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { MAX_LENGTH, MultilineEditor } from "./editor.ts";
import { columnOf, indexAt, type Row, Rows } from "./rows.ts";

const BYTE_ORDER_MARK = "\ufeff";

export class TextAreaController implements Controller<string> {
  readonly editing = true;
  #editor!: MultilineEditor;
  /** A byte-order mark that the text starts with. It is kept from the editor, so that it stays first. */
  #mark = "";
  /** A position in the first row in sight. */
  #top = 0;
  /** How many code units were last drawn. */
  #shown = 0;
  /** The column that moving up and down aims for, so that a short row on the way does not lose it. */
  #goalColumn: number | null = null;
  /** Whether the last text was refused for its length. */
  #isFull = false;

  /** `name` is for messages. */
  constructor(name: string, value: string) {
    this.setValue(name, value);
  }

  get value(): string {
    return this.#mark + this.#editor.text;
  }

  setValue(name: string, value: string): void {
    if (value.length > MAX_LENGTH) {
      throw new RangeError(`${name}(): a text area holds at most ${MAX_LENGTH} code units`);
    }
    this.#mark = value.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    this.#editor = new MultilineEditor(value.slice(this.#mark.length));
    this.#top = 0;
    this.#goalColumn = null;
  }

  moveToEnd(): void {
    this.#editor.moveTo(this.#editor.buffer.length);
  }

  /** Scrolls as little as brings the cursor into view, and never past the end. Returns the first row. */
  #scrollToCursor(rows: Rows, height: number): Row {
    const { cursor, buffer } = this.#editor;
    const highest = rows.from(rows.at(cursor), 1 - height);
    const wanted = rows.at(Math.max(highest.start, Math.min(this.#top, cursor, buffer.length)));
    const top = rows.from(rows.from(wanted, height - 1), 1 - height);
    this.#top = top.start;
    return top;
  }

  react(input: Input, { lines, cols }: Size): Outcome<string> {
    const editor = this.#editor;
    const rows = new Rows(editor.buffer, cols);
    const key = input.kind === "command" ? input.chord : input.kind;
    if (key === "Ctrl-g") return { status: "submitted", value: this.value };
    if (key === "ArrowUp" || key === "Ctrl-p") return this.#moveBy(rows, -1);
    if (key === "ArrowDown" || key === "Ctrl-n") return this.#moveBy(rows, 1);
    if (key === "PageUp" || key === "PageDown") {
      const count = key === "PageUp" ? -lines : lines;
      this.#top = rows.from(this.#scrollToCursor(rows, lines), count).start;
      return this.#moveBy(rows, count);
    }
    if (key === "wheelUp") return this.#scroll(rows, -WHEEL_ROWS, lines);
    if (key === "wheelDown") return this.#scroll(rows, WHEEL_ROWS, lines);

    if (input.kind === "press") {
      editor.moveTo(indexAt(rows.from(this.#scrollToCursor(rows, lines), input.y), input.x));
    } else {
      const result = editor.react(input);
      if (result === "ignored") return IGNORED;
      this.#isFull = result === "full";
    }
    this.#goalColumn = null;
    return HANDLED;
  }

  #moveTo(rows: Rows, row: Row): Outcome<never> {
    const { cursor } = this.#editor;
    this.#goalColumn ??= columnOf(rows.at(cursor), cursor);
    this.#editor.moveTo(indexAt(row, this.#goalColumn));
    return HANDLED;
  }

  #moveBy(rows: Rows, count: number): Outcome<never> {
    return this.#moveTo(rows, rows.from(rows.at(this.#editor.cursor), count));
  }

  /** Moves the view, which drags the cursor along at its edge. */
  #scroll(rows: Rows, count: number, height: number): Outcome<never> {
    return this.#showFrom(rows, rows.from(this.#scrollToCursor(rows, height), count), height);
  }

  scrollTo(top: number, { lines, cols }: Size): void {
    const { buffer } = this.#editor, rows = new Rows(buffer, cols);
    const row = rows.at(Math.min(top, buffer.length));
    // How much is in view depends on the place, so the end of the bar may fall short of the text's.
    const isAtEnd = top > 0 && top + this.#shown > buffer.length;
    this.#showFrom(rows, isAtEnd ? rows.at(buffer.length) : row, lines);
  }

  #showFrom(rows: Rows, first: Row, height: number): Outcome<never> {
    const bottom = rows.from(first, height - 1);
    const top = rows.from(bottom, 1 - height), { cursor } = this.#editor;
    this.#top = top.start;
    if (cursor < top.start) return this.#moveTo(rows, top);
    return cursor >= bottom.end ? this.#moveTo(rows, bottom) : HANDLED;
  }

  draw(canvas: Canvas): void {
    const { cursor, buffer } = this.#editor, { lines, cols } = canvas;
    const rows = new Rows(buffer, cols);
    const top = this.#scrollToCursor(rows, lines);
    let row = top;
    canvas.clear();
    for (let y = 0; y < lines; y++) {
      canvas.text(y, 0, cols, clipText(row.glyphs.map(({ text }) => text).join(""), cols));
      if (cursor >= row.start && cursor < row.end) canvas.moveCursor(y, columnOf(row, cursor));
      if (row.end > buffer.length || y === lines - 1) break;
      row = rows.at(row.end);
    }
    this.#shown = row.end - top.start;
    canvas.scroll = { top: top.start, shown: this.#shown, total: buffer.length + 1 };
    if (this.#isFull) canvas.text(lines - 1, 0, cols, "It cannot hold that much", A_REVERSE);
  }
}
