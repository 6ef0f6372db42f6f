/**
 * The keys that move between a text area's rows, and what the program can do with its cursor.
 * @module
 */

import { A_REVERSE } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { previousBoundary, splitsSurrogatePair } from "../../core/text/clusters.ts";
import { EDITING_KEYS } from "../editing/text_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import {
  type Controller,
  HANDLED,
  IGNORED,
  keysIf,
  type KeyUse,
  WHEEL_ROWS,
} from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import type { Search } from "../parts/search.ts";
import { MAX_LENGTH, MultilineEditor } from "./editor.ts";
import { columnOf, indexAt, type Row, type Rows } from "./rows.ts";
import { EditorView } from "./view.ts";

const BYTE_ORDER_MARK = "\ufeff";

export class TextAreaController implements Controller<string> {
  readonly editing = true;
  view!: EditorView;
  readOnly = false;
  search: Search | null = null;
  changes = 0;
  isTabFree = (): boolean => false;
  /** A byte-order mark that the text starts with. It is kept from the editor, so that it stays first. */
  #mark = "";
  /** The column that moving up and down aims for, so that a short row on the way does not lose it. */
  #goalColumn: number | null = null;
  /** Whether the last text was refused for its length. */
  #isFull = false;
  /** The text, until the next edit. A program may compare it with the saved text after every key. */
  #value: string | null = null;

  /** `name` is for messages. */
  constructor(name: string, value: string) {
    this.setValue(name, value);
  }

  get #editor(): MultilineEditor {
    return this.view.editor;
  }

  get value(): string {
    return this.#value ??= this.#mark + this.#editor.text;
  }

  get keys(): KeyUse[] {
    return [
      { chords: ["Ctrl-g"], label: "finish", hint: "done", finishes: true },
      { chords: ["ArrowUp", "ArrowDown", "Ctrl-p", "Ctrl-n"], label: "move by a line" },
      { chords: ["PageUp", "PageDown"], label: "move by a page" },
      { chords: ["Ctrl-Home", "Ctrl-End"], label: "go to the text's start or end" },
      ...keysIf(!this.readOnly, ...EDITING_KEYS, { chords: ["Enter"], label: "split the line" }, {
        chords: this.isTabFree() ? ["Ctrl-t", "Tab"] : ["Ctrl-t"],
        label: "type a tab",
        hint: "tab",
      }),
    ];
  }

  setValue(name: string, value: string): void {
    if (value.length > MAX_LENGTH) {
      throw new RangeError(`${name}(): a text area holds at most ${MAX_LENGTH} code units`);
    }
    const { wrap = true, lineNumbers = false } = this.view ?? {};
    this.#mark = value.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    this.view = new EditorView(new MultilineEditor(value.slice(this.#mark.length)));
    Object.assign(this.view, { wrap, lineNumbers });
    this.#value = value;
    this.#forgetPlace();
  }

  #forgetPlace(): void {
    this.#goalColumn = null;
    if (this.search) this.search.current = null;
  }

  get cursor(): { line: number; column: number } {
    const { line, cursor, buffer } = this.#editor;
    return { line, column: cursor - buffer.startOf(line) };
  }

  /** Goes to the nearest place that is inside the text, and between two characters. */
  jumpTo(line: number, column: number, size: Size): void {
    const { buffer } = this.#editor, inText = Math.max(0, Math.min(line, buffer.lineCount - 1));
    const start = buffer.startOf(inText), end = buffer.endOf(inText);
    const index = Math.max(start, Math.min(start + column, end));
    const after = index + (splitsSurrogatePair(buffer, index + 1) ? 2 : 1);
    this.#editor.moveTo(index === end ? end : previousBoundary(buffer, after));
    this.#forgetPlace();
    this.view.centerCursor(size);
  }

  moveToEnd(): void {
    this.#editor.moveTo(this.#editor.buffer.length);
  }

  /** A match at the cursor counts as the next, unless that is the one last gone to. */
  findNext(direction: 1 | -1, size: Size): boolean {
    const { search } = this, { buffer } = this.#editor, { line, column } = this.cursor;
    if (search === null) return false;
    const lines = {
      first: 0,
      end: buffer.lineCount,
      textAt: (at: number) => buffer.slice(buffer.startOf(at), buffer.endOf(at)),
    };
    const from = search.current ? search.current[direction > 0 ? "end" : "start"] : column;
    const match = search.find(lines, line, from, direction);
    if (match === null) return false;
    this.jumpTo(match.line, match.start, size);
    search.current = match;
    return true;
  }

  react(input: Input, size: Size): Outcome<string> {
    const editor = this.#editor, { view } = this, { lines, cols } = size, rows = view.rowsIn(size);
    const key = input.kind === "command" ? input.chord : input.kind;
    if (key === "Ctrl-g") return { status: "submitted", value: this.value };
    if (key === "ArrowUp" || key === "Ctrl-p") return this.#moveBy(rows, -1);
    if (key === "ArrowDown" || key === "Ctrl-n") return this.#moveBy(rows, 1);
    if (key === "PageUp" || key === "PageDown") {
      const count = key === "PageUp" ? -lines : lines;
      view.top = rows.from(view.scrollToCursor(rows, lines), count).start;
      return this.#moveBy(rows, count);
    }
    if (key === "wheelUp" || key === "wheelDown") {
      const count = key === "wheelUp" ? -WHEEL_ROWS : WHEEL_ROWS;
      return this.#showFrom(rows, rows.from(view.scrollToCursor(rows, lines), count), lines);
    }

    if (input.kind === "press") {
      const column = view.left + Math.max(0, input.x - view.gutterIn(cols));
      editor.moveTo(indexAt(rows.from(view.scrollToCursor(rows, lines), input.y), column));
    } else if (this.readOnly) {
      if (!editor.move(key)) return IGNORED;
    } else {
      // Otherwise Tab is left for a focus, or for the program.
      const isTab = key === "Tab" && this.isTabFree();
      const result = editor.react(isTab ? { kind: "typed", text: "\t" } : input);
      if (result === "ignored") return IGNORED;
      this.#isFull = result === "full";
      if (result === "changed") {
        this.#value = null;
        this.changes++;
      }
    }
    this.#forgetPlace();
    return HANDLED;
  }

  #moveTo(rows: Rows, row: Row): Outcome<never> {
    const { cursor } = this.#editor;
    const goal = this.#goalColumn ?? rows.skipped + columnOf(rows.at(cursor), cursor);
    this.#editor.moveTo(indexAt(row, goal - rows.skipped));
    this.#forgetPlace();
    this.#goalColumn = goal;
    return HANDLED;
  }

  #moveBy(rows: Rows, count: number): Outcome<never> {
    return this.#moveTo(rows, rows.from(rows.at(this.#editor.cursor), count));
  }

  scrollTo(top: number, size: Size): void {
    const { buffer } = this.#editor, rows = this.view.rowsIn(size);
    // How much is in view depends on the place, so the end of the bar may fall short of the text's.
    const isAtEnd = top > 0 && top + this.view.shown > buffer.length;
    this.#showFrom(
      rows,
      rows.at(isAtEnd ? buffer.length : Math.min(top, buffer.length)),
      size.lines,
    );
  }

  /** Moves the view, which drags the cursor along at its edge. */
  #showFrom(rows: Rows, first: Row, height: number): Outcome<never> {
    const bottom = rows.from(first, height - 1);
    const top = rows.from(bottom, 1 - height), { cursor } = this.#editor;
    this.view.top = top.start;
    if (cursor < top.start) return this.#moveTo(rows, top);
    return cursor >= bottom.end ? this.#moveTo(rows, bottom) : HANDLED;
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = canvas;
    this.view.draw(canvas, this.search);
    if (this.#isFull) canvas.text(lines - 1, 0, cols, "It cannot hold that much", A_REVERSE);
  }
}
