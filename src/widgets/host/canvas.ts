/**
 * Draws a widget on its window.
 * @module
 */

import type { Attribute } from "../../core/draw/attribute.ts";
import { A_BOLD, A_NORMAL } from "../../core/constants/attributes.ts";
import { putLineCharacter } from "../../core/draw/put_cell.ts";
import type { StyledText } from "../../core/text/ansi.ts";
import { defaultEllipsis } from "../../core/text/width.ts";
import { drawField } from "../../core/draw/draw_text.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import { renditionOf, withoutAccent } from "./rendition.ts";

/** The narrowest window that can spare a column for the scroll arrows. */
const MIN_COLS_FOR_ARROWS = 8;

/** Which part of a list or a text is in view: `shown` of `total` rows, beginning with row `top`. */
export interface Scroll {
  top: number;
  shown: number;
  total: number;
}

export interface CanvasOptions {
  /** The part of the window to draw on. The default is all of it. */
  area?: Area;
  /** False while another widget has the focus. */
  hasFocus?: boolean;
  /** Whether a border around it shows a scroll bar, so that it needs no arrows. */
  hasScrollBar?: boolean;
  /** False outside a focus or a dialog, where a widget keeps to the program's colours. */
  hasAccent?: boolean;
}

/** A live window, for the length of one drawing. Nothing throws for position or content. */
export class Canvas {
  readonly hasFocus: boolean;
  /** What the widget has said of its position, for a scroll bar. */
  scroll: Scroll | null = null;
  /** The lines that scroll, if those are not all. A dialog draws the bar beside them. */
  scrolledLines: { top: number; lines: number } | null = null;
  readonly #surface: Surface;
  readonly #area: Area | undefined;
  readonly #top: number;
  readonly #left: number;
  readonly #hasScrollBar: boolean;
  readonly #hasAccent: boolean;

  constructor(
    surface: Surface,
    { area, hasFocus = true, hasScrollBar = false, hasAccent = true }: CanvasOptions = {},
  ) {
    this.#surface = surface;
    this.#area = area;
    this.#top = area?.top ?? 0;
    this.#left = area?.left ?? 0;
    this.hasFocus = hasFocus;
    this.#hasScrollBar = hasScrollBar;
    this.#hasAccent = hasAccent;
  }

  get lines(): number {
    return (this.#area ?? this.#surface.memory).lines;
  }

  get cols(): number {
    return (this.#area ?? this.#surface.memory).cols;
  }

  /** A canvas for a part of this one. */
  part(
    { top, left, lines, cols }: Area,
    options: Pick<CanvasOptions, "hasFocus" | "hasScrollBar"> = {},
  ): Canvas {
    const area = { top: this.#top + top, left: this.#left + left, lines, cols };
    const { hasFocus = this.hasFocus, hasScrollBar = this.#hasScrollBar } = options;
    return new Canvas(this.#surface, { area, hasFocus, hasScrollBar, hasAccent: this.#hasAccent });
  }

  /** Says that what scrolls is a part of this canvas, which has just been drawn. */
  takeScrollOf(part: Canvas): void {
    const { top = 0, lines = part.lines } = part.scrolledLines ?? {};
    this.scroll = part.scroll;
    this.scrolledLines = { top: part.#top - this.#top + top, lines };
  }

  /** How a widget's highlight looks: as `style` says if it has the focus, and otherwise just bold. */
  highlight(style: Attribute): Attribute {
    if (!this.hasFocus) return A_BOLD;
    return this.#hasAccent ? style : withoutAccent(style);
  }

  /** Fills `width` columns with text, which may have colours of its own. */
  text(
    y: number,
    x: number,
    width: number,
    content: string | StyledText,
    ...styles: Attribute[]
  ): void {
    if (y < 0 || y >= this.lines) return;
    const { text, pens } = typeof content === "string" ? { text: content, pens: [] } : content;
    const [attrs, pair] = renditionOf(this.#surface, styles);
    const room = Math.min(width, this.cols - x), ellipsis = room < 2 ? "" : defaultEllipsis();
    const [line, column] = [this.#top + y, this.#left + x];
    const colors = pens.length > 0 ? pens : undefined;
    drawField(this.#surface, line, column, text, attrs, pair, room, "left", ellipsis, true, colors);
  }

  /** Draws one of the `ACS_` characters `count` times, from left to right. */
  line(y: number, x: number, count: number, character: number, ...styles: Attribute[]): void {
    const [attrs, pair] = renditionOf(this.#surface, styles);
    for (let column = x; column < x + count; column++) {
      putLineCharacter(
        this.#surface.memory,
        this.#top + y,
        this.#left + column,
        character,
        attrs,
        pair,
      );
    }
  }

  clear(): void {
    for (let y = 0; y < this.lines; y++) this.text(y, 0, this.cols, "", A_NORMAL);
  }

  moveCursor(y: number, x: number): void {
    this.#surface.memory.move(this.#top + y, this.#left + Math.min(x, this.cols - 1));
  }

  /**
   * Draws an arrow at each end of a list where there is more to see. The list starts on line `y`,
   * and shows `shown` of its `total` rows, beginning with row `top`.
   */
  scrollArrows(y: number, top: number, shown: number, total: number): void {
    this.scroll = { top, shown, total };
    if (this.#hasScrollBar || this.cols < MIN_COLS_FOR_ARROWS) return;
    if (top > 0) this.text(y, this.cols - 1, 1, "↑");
    if (top + shown < total) this.text(y + shown - 1, this.cols - 1, 1, "↓");
  }
}

/** The columns that a list of `total` rows has beside its scroll arrows. */
export function listWidth(cols: number, shown: number, total: number): number {
  return total > shown && cols >= MIN_COLS_FOR_ARROWS ? cols - 1 : cols;
}

/**
 * The first row to show after scrolling from `top` as little as brings `row` into view. The list is
 * never scrolled past its end.
 */
export function scrolledTo(row: number, top: number, shown: number, total: number): number {
  return Math.max(0, row - shown + 1, Math.min(top, row, total - shown));
}
