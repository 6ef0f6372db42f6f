/**
 * Lays a table out in its window, and draws it.
 * @module
 */

import { A_DIM, A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { headOf, textWidth } from "../../core/text/width.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import { type Cell, fitted, readCell } from "./cells.ts";
import type { Column } from "./columns.ts";
import { HighlightedRow } from "./highlight.ts";
import type { TableModel } from "./model.ts";
import { FEW_ROWS, type TableSettings } from "./settings.ts";
import { ColumnLayout, type SidewaysScroll, type Track, UNSCROLLED } from "./sideways.ts";
import { Extent, GAP } from "./widths.ts";

const [POINTER, CHECKED, UNCHECKED] = ["> ", "[x]", "[ ]"];

/** A row in sight, with a cell and a style for each track. */
interface Line {
  style: Attribute;
  cells: Cell[];
  cellStyles: Attribute[];
}

export class TableView {
  /** The index of the first row in sight. */
  top = 0;
  sideways: SidewaysScroll = UNSCROLLED;
  /** How many rows fit, at the last size. */
  height = 1;
  /** `null` until it is first laid out. */
  layout: ColumnLayout | null = null;
  /** The columns before the first cell, for the `>` of the highlight and the checkbox. */
  readonly #margin: number;
  readonly #settings: TableSettings;
  readonly #model: TableModel;
  readonly #extents = new WeakMap<Column, Extent>();
  /** The rows whose widths the extents include, whether or not they have been in sight. */
  readonly #measured = new Set<unknown>();
  #headerLines = 0;
  #cols = 0;
  /** The column after the last that cells may use. */
  #right = 0;
  #tracks: Track[] = [];
  #lines: Line[] = [];

  constructor(settings: TableSettings, model: TableModel) {
    this.#settings = settings;
    this.#model = model;
    this.#margin = POINTER.length + (settings.multiple ? CHECKED.length + GAP : 0);
  }

  /** The positions of the columns that a window has room for. If it has room for none, the first. */
  columnsAt(cols: number): number[] {
    const kept = this.#model.columns.flatMap(({ minCols }, i) => cols >= minCols ? [i] : []);
    return kept.length > 0 ? kept : [0];
  }

  #extentOf(column: Column): Extent {
    if (!this.#extents.has(column)) this.#extents.set(column, new Extent(column));
    return this.#extents.get(column)!;
  }

  /** Call this when the rows or the columns have been replaced. */
  forgetWidths(): void {
    for (const column of this.#model.columns) this.#extentOf(column).forgetIfWide();
    this.#measured.clear();
  }

  /** Fits the table to a height, and scrolls the highlight into view. */
  fit(lines: number): void {
    const { index, count } = this.#model;
    this.#headerLines = this.#settings.header && lines > 1 ? 1 : 0;
    this.height = lines - this.#headerLines;
    this.top = scrolledTo(index < 0 ? this.top : index, this.top, this.height, count);
    this.top = Math.max(0, Math.min(this.top, count - this.height));
  }

  // What was last drawn at a place in the window

  /** The index of the row on a line, or -1. */
  rowAt(y: number): number {
    const line = y - this.#headerLines;
    return line >= 0 && this.top + line < this.#model.count ? this.top + line : -1;
  }

  /** The position of the column whose title is there, or -1. */
  titleAt(y: number, x: number): number {
    const found = this.layout!.placements.find((at) => x >= at.x && x < at.x + at.width + GAP);
    return found && y < this.#headerLines ? this.#tracks[found.track].position : -1;
  }

  /** The direction of the header's arrow there, or 0. */
  arrowAt(y: number, x: number): -1 | 0 | 1 {
    if (y >= this.#headerLines) return 0;
    if (x === 0 && this.layout!.hasMoreLeft) return -1;
    return x === this.#cols - 1 && this.layout!.hasMoreRight ? 1 : 0;
  }

  isOnBox(x: number): boolean {
    return this.#settings.multiple && x >= POINTER.length && x < POINTER.length + CHECKED.length;
  }

  /** Whether column `x` of a tree's row in sight is in its indent or its sign. */
  isOnSign(index: number, x: number): boolean {
    const cells = this.#lines[index - this.top]?.cells ?? [];
    return this.layout!.placements.some((at) =>
      x >= at.x && x < at.x + (cells[at.track]?.prefix.length ?? 0)
    );
  }

  // Laying out

  /** Reads the rows in sight and places the columns. This is what runs the program's callbacks. */
  layOut({ lines, cols }: Size): void {
    this.fit(lines);
    if (cols !== this.#cols) {
      this.sideways = UNSCROLLED;
      // A wider window may have more columns.
      this.#measured.clear();
    }
    const model = this.#model, positions = this.columnsAt(cols);
    const extents = positions.map((position) => this.#extentOf(model.columns[position]));
    const read = Array.from({ length: Math.min(this.height, model.count) }, (_, line): Line => {
      const row = model.rowAt(this.top + line), cells = this.#readRow(this.top + line, extents);
      const cellStyles = extents.map(({ column }) => column.style(row));
      return { style: this.#settings.style(row), cells, cellStyles };
    });
    if (model.count <= FEW_ROWS) this.#measureTheRest(extents);

    this.#cols = cols;
    this.#lines = read;
    this.#right = listWidth(cols, this.height, model.count);
    this.#tracks = extents.map((extent, i) => {
      const widths = read.map(({ cells }) => cells[i].kind === "number" ? 0 : cells[i].width);
      return { position: positions[i], extent, textWidth: Math.max(0, ...widths) };
    });
    const { frozen } = this.#settings;
    this.layout = new ColumnLayout(this.#tracks, this.#margin, this.#right, frozen, this.sideways);
    this.sideways = this.layout.scroll;
  }

  #readRow(index: number, extents: Extent[]): Cell[] {
    const model = this.#model, row = model.rowAt(index);
    // A tree is indented in the first column that aligns left.
    const indented = extents.find(({ column }) => !column.alignsRight) ?? extents[0];
    return extents.map((extent) => {
      const cell = readCell(extent.column, row, extent === indented ? model.prefixAt(index) : "");
      extent.include(cell);
      return cell;
    });
  }

  /** Measures the rows that are out of sight, each once, so that no column moves when they come. */
  #measureTheRest(extents: Extent[]): void {
    for (let index = 0; index < this.#model.count; index++) {
      const row = this.#model.rowAt(index);
      if (this.#measured.has(row)) continue;
      this.#measured.add(row);
      if (index >= this.top && index < this.top + this.height) continue;
      try {
        this.#readRow(index, extents);
      } catch {
        // One bad row must not keep the rest from showing. It throws again if it comes into sight.
      }
    }
  }

  // Drawing what `layOut` has read

  draw(canvas: Canvas): void {
    const first = this.#headerLines, { count } = this.#model, margin = this.#margin;
    canvas.clear();
    canvas.moveCursor(0, 0);
    if (first > 0) this.#drawHeader(canvas);
    if (count === 0) canvas.text(first, margin, canvas.cols - margin, this.#settings.empty);
    this.#lines.forEach((line, i) => this.#drawLine(canvas, first + i, this.top + i, line));
    canvas.scrollArrows(first, this.top, this.height, count);
  }

  #drawHeader(canvas: Canvas): void {
    const { styles } = this.#settings, { sort } = this.#model;
    const { placements, hasMoreLeft, hasMoreRight } = this.layout!;
    const end = this.#cols - (hasMoreRight ? 1 : 0);
    canvas.text(0, 0, canvas.cols, hasMoreLeft ? "←" : "", styles.header);
    for (const { track, x, width: full, alignsRight } of placements) {
      const { position, extent: { column } } = this.#tracks[track], width = Math.min(full, end - x);
      const isSorted = position === sort?.column;
      const title = isSorted
        ? headOf(column.title, Math.max(0, width - 1)) + (sort.descending ? "↓" : "↑")
        : column.title;
      const indent = " ".repeat(alignsRight ? Math.max(0, width - textWidth(title)) : 0);
      canvas.text(0, x, width, indent + title, styles.header, isSorted ? styles.sorted : A_NORMAL);
    }
    if (hasMoreRight) canvas.text(0, end, 1, "→", styles.header);
  }

  #drawLine(canvas: Canvas, y: number, index: number, line: Line): void {
    const { multiple, styles } = this.#settings, model = this.#model, right = this.#right;
    const isChecked = multiple && model.isChecked(index);
    const box = !multiple ? "" : isChecked ? CHECKED : UNCHECKED;
    const rowStyles = isChecked ? [line.style, styles.checked] : [line.style];
    const highlight = canvas.highlight(styles.current);
    const current = index === model.index ? new HighlightedRow(highlight, rowStyles) : null;
    const signs = ((current ? POINTER : "  ") + box).slice(0, right);
    canvas.text(y, 0, right, signs, ...current?.band ?? rowStyles);
    if (current) canvas.text(y, 0, Math.min(right, POINTER.length), signs[0], highlight);

    for (const at of this.layout!.placements) {
      const cell = line.cells[at.track], style = line.cellStyles[at.track];
      const text = fitted(cell, at), isDim = cell.kind === "blank" && cell.text !== cell.prefix;
      // Reversed, the full part of a bar would look empty. So the highlight stops a gap short of one.
      if (current && !this.#tracks[at.track].extent.isBar(cell)) {
        current.drawCell(canvas, y, at, text, style, isDim);
        continue;
      }
      const from = at.x - GAP, to = Math.min(at.x + at.width + GAP, right);
      if (current) canvas.text(y, from, to - from, "", ...rowStyles);
      canvas.text(y, at.x, at.width, text, ...rowStyles, style, isDim ? A_DIM : A_NORMAL);
    }
    if (current && y < canvas.lines) canvas.moveCursor(y, 0);
  }
}
