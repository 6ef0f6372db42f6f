/**
 * Lays a table out in its window, and draws it. Only the rows in sight are looked at.
 * @module
 */

import { MAX_EXTENT } from "../../core/arguments.ts";
import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { type Pen, PLAIN, type StyledText } from "../../core/text/ansi.ts";
import { nextBoundary } from "../../core/text/clusters.ts";
import { clipIndex, defaultEllipsis, measure } from "../../core/text/width.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import type { TableModel } from "./model.ts";
import type { Column, TableSettings } from "./settings.ts";
import { GAP, shareWidth } from "./widths.ts";

/**
 * Columns never shrink while scrolling, so that the table stands still. Replacing the rows resets any
 * remembered width over this.
 */
const MAX_REMEMBERED = 24;

interface TableCell {
  text: string;
  pens: Pen[];
  width: number;
  style: Attribute;
}

/** A row in sight, with one cell for each placement. */
interface Line {
  style: Attribute;
  cells: TableCell[];
}

interface Placement {
  /** The position in `columns`. */
  column: number;
  x: number;
  width: number;
  /** How far its text is scrolled. */
  shift: number;
}

function cellOf(text: string, style: Attribute, pens: Pen[] = []): TableCell {
  return { text, pens, style, width: measure(text, clipIndex(text, MAX_EXTENT)) };
}

/** Gives `text`, which ends as the text of `original` does, the same colours. */
function withPensOf(original: StyledText, text: string): StyledText {
  const shift = text.length - original.text.length;
  const pens = original.pens.map((pen) => ({ ...pen, start: Math.max(0, pen.start + shift) }));
  return { text, pens: pens.length > 0 && shift > 0 ? [PLAIN, ...pens] : pens };
}

/** `text` without its first `columns`, and with an ellipsis to say so. */
function scrolledText(text: string, columns: number): string {
  if (columns <= 0) return text;
  let end = clipIndex(text, columns + 1);
  if (end < text.length && measure(text, end) <= columns) end = nextBoundary(text, end);
  const sign = text.slice(0, end).trim() === "" ? " " : defaultEllipsis();
  return sign.padEnd(measure(text, end) - columns) + text.slice(end);
}

export class TableView {
  /** The index of the first row in sight. */
  top = 0;
  /** How far the table is scrolled sideways. */
  left = 0;
  /** How many rows fit, at the last size. */
  height = 1;
  /** The columns before the first cell, for the `>` of the highlight and the checkbox. */
  readonly margin: number;
  readonly #settings: TableSettings;
  readonly #model: TableModel;
  #widest: number[];
  #headerLines = 0;
  #cols = 0;
  /** The column after the last that cells may use. */
  #right = 0;
  #placements: Placement[] = [];
  /** The placement that shows the indents of a tree. */
  #treeColumn = 0;
  #lines: Line[] = [];

  constructor(settings: TableSettings, model: TableModel) {
    this.#settings = settings;
    this.#model = model;
    this.margin = settings.multiple ? "> [x] ".length : "> ".length;
    this.#widest = settings.columns.map(() => 0);
  }

  /** The positions of the columns that a window has room for. If it has room for none, the first. */
  columnsAt(cols: number): number[] {
    const kept = this.#settings.columns.flatMap(({ minCols }, i) => cols >= minCols ? [i] : []);
    return kept.length > 0 ? kept : [0];
  }

  forgetWidths(): void {
    this.#widest = this.#widest.map((width) => width > MAX_REMEMBERED ? 0 : width);
  }

  /** Fits the table to a height, and scrolls the highlight into view. */
  fit(lines: number): void {
    const { index, count } = this.#model;
    this.#headerLines = this.#settings.header && lines > 1 ? 1 : 0;
    this.height = lines - this.#headerLines;
    this.top = scrolledTo(index < 0 ? this.top : index, this.top, this.height, count);
    this.top = Math.max(0, Math.min(this.top, count - this.height));
  }

  /** The index of the row on a line of the window, or -1. */
  rowAt(y: number): number {
    const line = y - this.#headerLines;
    return line >= 0 && this.top + line < this.#model.count ? this.top + line : -1;
  }

  /** The position of the column whose title was last drawn at a place in the window, or -1. */
  titleAt(y: number, x: number): number {
    if (y >= this.#headerLines || x < this.margin) return -1;
    return this.#placements.find((at) => x >= at.x && x < at.x + at.width + GAP)?.column ?? -1;
  }

  /** Whether column `x` of a tree's row is in its indent or its sign. */
  isOnSign(index: number, x: number): boolean {
    const start = this.#placements[this.#treeColumn].x;
    return x >= start && x < start + this.#model.prefixAt(index).length;
  }

  /** Reads the rows in sight and places the columns. This is what runs the program's callbacks. */
  layOut({ lines, cols }: Size): void {
    this.fit(lines);
    if (cols !== this.#cols) this.left = 0;
    this.#cols = cols;
    const model = this.#model, positions = this.columnsAt(cols);
    const columns = positions.map((position) => this.#settings.columns[position]);
    // A tree is indented in the first column that aligns left.
    const treeColumn = Math.max(0, columns.findIndex(({ alignsRight }) => !alignsRight));
    this.#treeColumn = treeColumn;
    this.#lines = Array.from({ length: Math.min(this.height, model.count) }, (_, line) => {
      const row = model.rowAt(this.top + line);
      const cells = columns.map((column, i) => {
        const styled = column.styled(row),
          prefix = i === treeColumn ? model.prefixAt(this.top + line) : "";
        const { text, pens } = withPensOf(styled, prefix + styled.text);
        return cellOf(text, column.style(row), pens);
      });
      return { style: this.#settings.style(row), cells };
    });
    this.#right = listWidth(cols, this.height, model.count);
    this.#place(columns, positions);
  }

  /**
   * Gives each column its place and width. If the columns do not all fit, scrolling sideways moves
   * them. If they do, it moves the text inside those that are too narrow for it.
   */
  #place(columns: Column[], positions: number[]): void {
    const needed = columns.map(({ title }, i) =>
      this.#lines.reduce(
        (widest, { cells }) => Math.max(widest, cells[i].width),
        cellOf(`${title}↑`, A_NORMAL).width,
      )
    );
    const wanted = positions.map((at, i) =>
      this.#widest[at] = Math.max(this.#widest[at], needed[i])
    );
    const room = this.#right - this.margin, widths = shareWidth(columns, wanted, room);
    const overflow = widths.reduce((total, width) => total + width + GAP, -GAP) - room;
    const cut = columns.map(({ width }, i) => width ? 0 : Math.max(0, needed[i] - widths[i]));
    this.left = Math.max(0, Math.min(this.left, Math.max(overflow, ...cut)));

    let next = this.margin - (overflow > 0 ? this.left : 0);
    this.#placements = positions.map((column, i) => {
      const x = next;
      next += widths[i] + GAP;
      return { column, x, width: widths[i], shift: Math.min(this.left, cut[i]) };
    });
  }

  /** Draws what `layOut` has read. */
  draw(canvas: Canvas): void {
    const { empty, multiple, styles } = this.#settings, model = this.#model;
    const first = this.#headerLines, highlight = canvas.highlight(styles.current);
    canvas.clear();
    canvas.moveCursor(0, 0);
    if (first > 0) this.#drawHeader(canvas);
    if (model.count === 0) canvas.text(first, this.margin, canvas.cols - this.margin, empty);

    this.#lines.forEach(({ style, cells }, line) => {
      const y = first + line, index = this.top + line, current = index === model.index;
      const box = !multiple ? "" : model.isChecked(index) ? "[x]" : "[ ]";
      const signs = `${current ? ">" : " "} ${box}`.slice(0, this.#right);
      canvas.text(y, 0, this.#right, signs, current ? highlight : style);
      this.#placements.forEach((placement, i) => {
        const looks = current ? [highlight] : [style, cells[i].style];
        this.#drawCell(canvas, y, placement, current ? { ...cells[i], pens: [] } : cells[i], looks);
      });
      if (current && y < canvas.lines) canvas.moveCursor(y, 0);
    });
    canvas.scrollArrows(first, this.top, this.height, model.count);
  }

  #drawHeader(canvas: Canvas): void {
    const { columns, styles } = this.#settings, { sort } = this.#model;
    canvas.text(0, 0, canvas.cols, "", styles.header);
    for (const placement of this.#placements) {
      let { title } = columns[placement.column];
      const sorted = placement.column === sort?.column;
      if (sorted) {
        title = title.slice(0, clipIndex(title, placement.width - 1)) +
          (sort.descending ? "↓" : "↑");
      }
      const cell = cellOf(title, sorted ? styles.sorted : A_NORMAL);
      this.#drawCell(canvas, 0, { ...placement, shift: 0 }, cell, [styles.header, cell.style]);
    }
  }

  #drawCell(canvas: Canvas, y: number, at: Placement, cell: TableCell, looks: Attribute[]): void {
    const from = Math.max(at.x, this.margin), to = Math.min(at.x + at.width, this.#right);
    if (from >= to) return;
    const spare = this.#settings.columns[at.column].alignsRight ? at.width - cell.width : 0;
    const shift = Math.min(at.shift, Math.max(0, cell.width - at.width));
    const text = " ".repeat(Math.max(0, spare)) + cell.text;
    canvas.text(
      y,
      from,
      to - from,
      withPensOf(cell, scrolledText(text, from - at.x + shift)),
      ...looks,
    );
  }
}
