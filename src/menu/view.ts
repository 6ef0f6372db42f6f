/**
 * Lays a menu out in its window, and draws it.
 * @module
 */

import { A_NORMAL, A_UNDERLINE } from "../constants/attributes.ts";
import type { Size } from "../state/screen_size.ts";
import { clipText, textWidth } from "../text/width.ts";
import { type Canvas, listWidth, scrolledTo } from "../widget/canvas.ts";
import type { MenuSettings } from "./settings.ts";

const GAP = 2;
/** The menu uses fewer columns sooner than cut a long label shorter than this. */
const MIN_LABEL_WIDTH = 12;

export class MenuView {
  /** The items in each row, at the last size. */
  columns = 1;
  readonly #settings: MenuSettings;
  readonly #prefixWidth: number;
  readonly #labelWidth: number = 0;
  readonly #descriptionWidth: number = 0;
  #cellWidth = 0;
  #lines = 0;
  #top = 0;

  constructor(settings: MenuSettings) {
    this.#settings = settings;
    this.#prefixWidth = settings.multiple ? "> [x] ".length : "> ".length;
    for (const { label, description } of settings.items) {
      this.#labelWidth = Math.max(this.#labelWidth, textWidth(label));
      this.#descriptionWidth = Math.max(this.#descriptionWidth, textWidth(description));
    }
  }

  /** The size that shows every item whole, with a column for the scroll arrows. */
  get wanted(): Size {
    const { items: { length }, columns } = this.#settings, across = Math.min(columns, length || 1);
    const cell = this.#prefixWidth + this.#labelWidth +
      (this.#descriptionWidth && GAP + this.#descriptionWidth);
    return { lines: Math.ceil(length / across) || 1, cols: across * (cell + GAP) - GAP + 1 };
  }

  get rows(): number {
    return Math.ceil(this.#settings.items.length / this.columns);
  }

  /** Fits the menu to a size, and scrolls the current item into view. */
  fit({ lines, cols }: Size, current: number): void {
    const { items, columns } = this.#settings;
    const narrowest = this.#prefixWidth + Math.min(this.#labelWidth, MIN_LABEL_WIDTH);
    const columnsIn = (width: number) =>
      Math.max(1, Math.min(columns, items.length, Math.floor((width + GAP) / (narrowest + GAP))));
    const width = listWidth(cols, lines, Math.ceil(items.length / columnsIn(cols)));
    this.columns = columnsIn(width);
    this.#cellWidth = Math.floor((width + GAP) / this.columns) - GAP;
    this.#lines = lines;
    const row = Math.floor(current / this.columns);
    this.#top = scrolledTo(row, this.#top, lines, this.rows);
  }

  /** Moves the view, as far as the current item allows at the next `fit`. */
  scroll(rows: number): void {
    this.#top += rows;
  }

  /** The index of the item at a position in the window, or -1. */
  itemAt(y: number, x: number): number {
    const pitch = this.#cellWidth + GAP, column = Math.floor(x / pitch);
    const index = (this.#top + y) * this.columns + column;
    const hit = y >= 0 && y < this.#lines && x >= 0 && column < this.columns &&
      x % pitch < this.#cellWidth && index < this.#settings.items.length;
    return hit ? index : -1;
  }

  /** `pattern` is what type-ahead has matched of the current label. */
  draw(canvas: Canvas, current: number, pattern: string): void {
    this.fit(canvas, current);
    canvas.clear();
    canvas.moveCursor(0, 0);
    const first = this.#top * this.columns;
    const end = Math.min(this.#settings.items.length, first + canvas.lines * this.columns);
    for (let index = first; index < end; index++) {
      const y = Math.floor((index - first) / this.columns);
      const x = index % this.columns * (this.#cellWidth + GAP);
      this.#drawItem(canvas, y, x, index, index === current ? pattern : null);
      if (index === current) canvas.moveCursor(y, x);
    }
    canvas.scrollArrows(0, this.#top, canvas.lines, this.rows);
  }

  /** `pattern` is `null` for any item but the current one. */
  #drawItem(canvas: Canvas, y: number, x: number, index: number, pattern: string | null): void {
    const { items, multiple, styles } = this.#settings;
    const { label, description, disabled, checked } = items[index];
    const look = [
      disabled ? styles.disabled : A_NORMAL,
      pattern === null ? A_NORMAL : styles.current,
    ];
    const box = !multiple ? "" : checked ? "[x] " : "[ ] ";
    const prefix = (pattern === null ? "  " : "> ") + box;
    canvas.text(y, x, this.#cellWidth, prefix.slice(0, this.#cellWidth), ...look);

    const left = x + this.#prefixWidth, room = this.#cellWidth - this.#prefixWidth;
    const labelRoom = description === "" ? room : Math.min(
      this.#labelWidth,
      Math.max(Math.ceil(room * 2 / 3), room - GAP - this.#descriptionWidth),
    );
    canvas.text(y, left, labelRoom, label, ...look);
    if (pattern) {
      const clipped = clipText(label, labelRoom) !== label;
      const matched = clipText(label, Math.min(textWidth(pattern), labelRoom - (clipped ? 1 : 0)));
      canvas.text(y, left, textWidth(matched), matched, ...look, A_UNDERLINE);
    }
    const offset = labelRoom + GAP;
    canvas.text(y, left + offset, room - offset, description, styles.description, ...look);
  }
}
