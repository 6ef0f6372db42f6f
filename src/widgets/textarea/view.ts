/**
 * The part of an editor's text that is in sight, and the drawing of it.
 * @module
 */

import { A_DIM } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { type Pen, PLAIN } from "../../core/text/ansi.ts";
import { defaultEllipsis } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import type { Search } from "../parts/search.ts";
import type { MultilineEditor } from "./editor.ts";
import { columnOf, type Row, type Rows, UnwrappedRows, WrappedRows } from "./rows.ts";

/** Line numbers are left out sooner than leave the text fewer columns than this. */
const MIN_TEXT_COLS = 4;
/** Of a very long line, a search is marked only this far around what is in sight. */
const SEARCH_MARGIN = 4096;

export class EditorView {
  wrap = true;
  lineNumbers = false;
  /** A position in the first row in sight. */
  top = 0;
  /** How many code units were last drawn. */
  shown = 0;
  /** Without `wrap`, how many columns it is scrolled sideways. */
  left = 0;

  constructor(readonly editor: MultilineEditor) {}

  /** The columns that the line numbers take, with the blank after them. */
  gutterIn(cols: number): number {
    const width = `${this.editor.buffer.lineCount}`.length + 1;
    return this.lineNumbers && cols - width >= MIN_TEXT_COLS ? width : 0;
  }

  /** They are valid until the next edit. */
  rowsIn({ cols }: Size): Rows {
    const { buffer, cursor } = this.editor;
    return this.wrap
      ? new WrappedRows(buffer, cols - this.gutterIn(cols))
      : new UnwrappedRows(buffer, cursor);
  }

  /** Scrolls as little as brings the cursor into view, and never past the end. Returns the first row. */
  scrollToCursor(rows: Rows, height: number): Row {
    const { cursor, buffer } = this.editor;
    const highest = rows.from(rows.at(cursor), 1 - height);
    const wanted = rows.at(Math.max(highest.start, Math.min(this.top, cursor, buffer.length)));
    const top = rows.from(rows.from(wanted, height - 1), 1 - height);
    this.top = top.start;
    return top;
  }

  /**
   * After a jump: if the cursor is out of sight, it goes to the middle, so that what surrounds it
   * shows.
   */
  centerCursor(size: Size): void {
    const rows = this.rowsIn(size), { cursor, buffer } = this.editor;
    const top = rows.at(Math.min(this.top, buffer.length));
    if (cursor >= top.start && cursor < rows.from(top, size.lines - 1).end) return;
    this.top = rows.from(rows.at(cursor), -(size.lines - 1 >> 1)).start;
  }

  /** Scrolls by half a window when the cursor reaches an edge, where an ellipsis may stand. */
  #scrollSideways(column: number, width: number): void {
    const isInSight = column > this.left && column < this.left + width - 2;
    if (this.wrap || column < width - 2) this.left = 0;
    else if (!isInSight) this.left = column - (width >> 1);
  }

  draw(canvas: Canvas, search: Search | null): void {
    const { cursor, buffer } = this.editor, { lines, cols } = canvas;
    const gutter = this.gutterIn(cols), width = cols - gutter, rows = this.rowsIn(canvas);
    const top = this.scrollToCursor(rows, lines), column = columnOf(rows.at(cursor), cursor);
    this.#scrollSideways(column, width);
    canvas.clear();
    let row = top;
    for (let y = 0; y < lines; y++) {
      const line = buffer.lineAt(row.start);
      if (gutter > 0 && row.start === buffer.startOf(line)) {
        canvas.text(y, 0, gutter, `${line + 1}`.padStart(gutter - 1), A_DIM);
      }
      this.#drawRow(
        canvas.part({ top: y, left: gutter, lines: 1, cols: width }),
        row,
        line,
        search,
      );
      if (cursor >= row.start && cursor < row.end) {
        canvas.moveCursor(y, gutter + column - this.left);
      }
      if (row.end > buffer.length || y === lines - 1) break;
      row = rows.at(row.end);
    }
    this.shown = row.end - top.start;
    canvas.scroll = { top: top.start, shown: this.shown, total: buffer.length + 1 };
  }

  #drawRow(canvas: Canvas, row: Row, line: number, search: Search | null): void {
    const { left } = this, { cols } = canvas, lineEnd = this.editor.buffer.endOf(line);
    const pens: Pen[] = [];
    let text = "", column = 0, attrsAt: ((index: number) => number) | undefined;
    let isCutLeft = false, isCutRight = false;
    for (const { index, text: glyph, width } of row.glyphs) {
      if (index >= lineEnd) break;
      const start = column;
      column += width;
      isCutLeft ||= start < left || !this.wrap && start === 0 && index > row.start;
      isCutRight = column > left + cols;
      if (isCutRight) break;
      if (column <= left) continue;
      if (search) {
        const attrs = (attrsAt ??= this.#marksNear(index, line, search))(index);
        if (attrs !== pens.at(-1)?.attrs) pens.push({ ...PLAIN, start: text.length, attrs });
      }
      // A wide character that the left edge cuts in two is left out.
      text += start < left ? " ".repeat(column - left) : glyph;
    }
    canvas.text(0, 0, cols, { text, pens });
    if (this.wrap || cols < MIN_TEXT_COLS) return;
    if (isCutLeft) canvas.text(0, 0, 1, defaultEllipsis(), A_DIM);
    if (isCutRight) canvas.text(0, cols - 1, 1, defaultEllipsis(), A_DIM);
  }

  /** Makes a function that gives the attributes of each position in turn, from `index` on. */
  #marksNear(index: number, line: number, search: Search): (index: number) => number {
    const { buffer } = this.editor, lineStart = buffer.startOf(line);
    const from = Math.max(lineStart, index - SEARCH_MARGIN);
    const text = buffer.slice(from, Math.min(buffer.endOf(line), index + SEARCH_MARGIN));
    const attrsAt = search.marksIn(line, text, from - lineStart);
    return (at) => attrsAt(at - lineStart);
  }
}
