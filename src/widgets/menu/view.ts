/**
 * Lays a menu out in its window, and draws it: the filter's line, the items, and below them the whole of
 * a label that its row cannot show.
 * @module
 */

import { A_BOLD, A_DIM, A_NORMAL, A_UNDERLINE } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { clipIndex, headOf, tailOf, textWidth } from "../../core/text/width.ts";
import { type Canvas, listWidth, scrolledTo } from "../host/canvas.ts";
import type { LabelFilter } from "../parts/label_filter.ts";
import { Lookalikes } from "../parts/lookalikes.ts";
import type { Item, MenuSettings } from "./settings.ts";

const GAP = 2;
/** The menu uses fewer columns sooner than cut a long label shorter than this. */
const MIN_LABEL_WIDTH = 12;
/** The columns that a filter's line wants. */
const FILTER_COLS = 32;
const REFUSAL = "! Check at least one";

export class MenuView {
  /** The items in each row, at the last size. */
  columns = 1;
  /** The lines that the items have, at the last size. */
  lines = 0;
  /** Whether to say that nothing is checked. */
  isRefused = false;
  /** The first row in sight. The next `fit` moves it as far as the current item needs. */
  top = 0;
  readonly #settings: MenuSettings;
  readonly #filter: LabelFilter<Item>;
  readonly #lookalikes: Lookalikes;
  readonly #prefixWidth: number;
  readonly #labelWidth: number = 0;
  readonly #descriptionWidth: number = 0;
  #cellWidth = 0;
  /** The lines above the items, and below them. */
  #filterLines = 0;
  #footerLines = 0;

  constructor(settings: MenuSettings, filter: LabelFilter<Item>) {
    this.#settings = settings;
    this.#filter = filter;
    this.#lookalikes = new Lookalikes(settings.items);
    this.#prefixWidth = settings.multiple ? "> [x] ".length : "> ".length;
    for (const { label, description } of settings.items) {
      this.#labelWidth = Math.max(this.#labelWidth, textWidth(label));
      this.#descriptionWidth = Math.max(this.#descriptionWidth, textWidth(description));
    }
  }

  /** The size that shows every item, with a column for the scroll arrows, in at most `maxCols`. */
  sizeWithin(maxCols: number): Size {
    const { items: { length }, columns, filter } = this.#settings;
    const across = Math.min(columns, length || 1);
    const cell = this.#prefixWidth + this.#labelWidth +
      (this.#descriptionWidth && GAP + this.#descriptionWidth);
    const cols = Math.min(
      maxCols,
      Math.max(across * (cell + GAP) - GAP + 1, filter ? FILTER_COLS : 0),
    );
    this.#fitColumns(cols, Infinity);
    const rows = Math.ceil(length / this.columns) || 1;
    return {
      lines: (filter ? 1 : 0) + rows + this.#footerLinesIn(cols) + this.#refusalLines,
      cols,
    };
  }

  /** A last line is kept for a refusal, so that the dialog does not grow. */
  get #refusalLines(): number {
    return this.#settings.refusalStyle === undefined ? 0 : 1;
  }

  get rows(): number {
    return Math.ceil(this.#filter.shown.length / this.columns);
  }

  #fitColumns(cols: number, lines: number): void {
    const { items, columns } = this.#settings;
    const narrowest = this.#prefixWidth + Math.min(this.#labelWidth, MIN_LABEL_WIDTH);
    const columnsIn = (width: number) =>
      Math.max(1, Math.min(columns, items.length, Math.floor((width + GAP) / (narrowest + GAP))));
    const width = listWidth(cols, lines, Math.ceil(items.length / columnsIn(cols)));
    this.columns = columnsIn(width);
    this.#cellWidth = Math.floor((width + GAP) / this.columns) - GAP;
  }

  #labelRoom(hasDescription: boolean): number {
    const room = this.#cellWidth - this.#prefixWidth;
    if (!hasDescription) return room;
    const share = Math.max(Math.ceil(room * 2 / 3), room - GAP - this.#descriptionWidth);
    return Math.min(this.#labelWidth, share);
  }

  /** The lines that would show any clipped label whole, after a blank one; 0 if that is not needed. */
  #footerLinesIn(cols: number): number {
    const room = this.#labelRoom(this.#descriptionWidth > 0);
    if (this.#labelWidth <= room) return 0;
    if (!this.#settings.isDialog && !this.#lookalikes.existIn(room)) return 0;
    // A wide character may leave the last column of a line empty.
    return 1 + Math.ceil(this.#labelWidth / Math.max(1, cols - 1));
  }

  /** Fits the menu to a size, and scrolls the current item into view. */
  fit({ lines, cols }: Size, current: number): void {
    this.#filterLines = this.#settings.filter && lines > 1 ? 1 : 0;
    const room = Math.max(1, lines - this.#filterLines - this.#refusalLines);
    this.#fitColumns(cols, room);
    // The items keep the lines that they need, up to half of the room.
    const rows = Math.ceil(this.#settings.items.length / this.columns);
    const spare = room - Math.min(rows, Math.ceil(room / 2));
    this.#footerLines = Math.min(this.#footerLinesIn(cols), spare);
    this.lines = room - this.#footerLines;
    this.#fitColumns(cols, this.lines);
    this.top = scrolledTo(Math.floor(current / this.columns), this.top, this.lines, this.rows);
  }

  /** The place among the shown items of the one at a position in the window, or -1. */
  itemAt(y: number, x: number): number {
    const line = y - this.#filterLines;
    const pitch = this.#cellWidth + GAP;
    const column = Math.floor(x / pitch);
    const index = (this.top + line) * this.columns + column;
    const hit = line >= 0 && line < this.lines && x >= 0 && column < this.columns &&
      x % pitch < this.#cellWidth && index < this.#filter.shown.length;
    return hit ? index : -1;
  }

  /** `pattern` is what type-ahead has matched of the current label. */
  draw(canvas: Canvas, current: number, pattern: string): void {
    const { shown, text } = this.#filter;
    this.fit(canvas, current);
    canvas.clear();
    canvas.moveCursor(0, 0);
    if (this.#filterLines > 0) this.#drawFilter(canvas);
    if (shown.length === 0 && text !== "") {
      canvas.text(this.#filterLines, 0, canvas.cols, "  No match");
    }
    const first = this.top * this.columns;
    const end = Math.min(shown.length, first + this.lines * this.columns);
    for (let index = first; index < end; index++) {
      const y = this.#filterLines + Math.floor((index - first) / this.columns);
      const x = index % this.columns * (this.#cellWidth + GAP);
      this.#drawItem(canvas, y, x, shown[index], index === current ? pattern : null);
      if (index === current) canvas.moveCursor(y, x);
    }
    canvas.scrollArrows(this.#filterLines, this.top, this.lines, this.rows);
    if (this.#footerLines > 0 && current >= 0) this.#drawWholeLabel(canvas, shown[current]);
    if (this.isRefused) {
      canvas.text(canvas.lines - 1, 0, canvas.cols, REFUSAL, this.#settings.refusalStyle!);
    }
  }

  #drawFilter(canvas: Canvas): void {
    const { shown, text } = this.#filter;
    const count = ` ${shown.length}/${this.#settings.items.length}`;
    const room = canvas.cols > 2 * count.length ? canvas.cols - count.length : canvas.cols;
    if (text === "") canvas.text(0, 0, room, "Type to filter", A_DIM);
    else canvas.text(0, 0, room, tailOf(`Filter: ${text}`, room), A_BOLD);
    canvas.text(0, room, canvas.cols - room, count);
  }

  /** `pattern` is `null` for any item but the current one. */
  #drawItem(canvas: Canvas, y: number, x: number, item: Item, pattern: string | null): void {
    const { multiple, styles } = this.#settings;
    const { label, description, disabled, checked } = item;
    const look = [
      disabled ? styles.disabled : A_NORMAL,
      pattern === null ? A_NORMAL : canvas.highlight(styles.current),
    ];
    const box = !multiple ? "" : checked ? "[x] " : "[ ] ";
    const prefix = (pattern === null ? "  " : "> ") + box;
    canvas.text(y, x, this.#cellWidth, prefix.slice(0, this.#cellWidth), ...look);

    const left = x + this.#prefixWidth;
    const labelRoom = this.#labelRoom(description !== "");
    canvas.text(y, left, labelRoom, label, ...look);
    if (pattern) {
      const clipped = headOf(label, labelRoom) !== label;
      const matched = headOf(label, Math.min(textWidth(pattern), labelRoom - (clipped ? 1 : 0)));
      canvas.text(y, left, textWidth(matched), matched, ...look, A_UNDERLINE);
    }
    const offset = labelRoom + GAP;
    const room = this.#cellWidth - this.#prefixWidth - offset;
    canvas.text(y, left + offset, room, description, styles.description, ...look);
  }

  /** If even the footer cannot hold the label, it ends with the label's end. The row has its start. */
  #drawWholeLabel(canvas: Canvas, { label, description }: Item): void {
    if (clipIndex(label, this.#labelRoom(description !== "")) === label.length) return;
    const { cols } = canvas, lines = this.#filterLines + this.lines + this.#footerLines;
    const hasBlankLine = this.#footerLines === this.#footerLinesIn(cols);
    let rest = label;
    for (let y = lines - this.#footerLines + (hasBlankLine ? 1 : 0); y < lines; y++) {
      const part = y === lines - 1 ? tailOf(rest, cols) : headOf(rest, cols);
      canvas.text(y, 0, cols, part);
      rest = rest.slice(part.length);
    }
  }
}
