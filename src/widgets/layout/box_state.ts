/**
 * The state behind a `Box`: its pages, and the drawing of its border.
 * @module
 */

import { A_BOLD, A_NORMAL, A_UNDERLINE } from "../../core/constants/attributes.ts";
import { afterChange } from "../../core/display/update.ts";
import { createPage, movePage } from "../../core/draw/panes.ts";
import { isCovered } from "../../core/panel/stack.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import { textWidth } from "../../core/text/width.ts";
import { ACCENT, BOLD_ACCENT, REVERSE_ACCENT } from "../parts/accent.ts";
import { CORNER_COLS, drawEdges, drawLabel, drawScrollBar } from "../parts/border.ts";
import { Canvas, type Scroll } from "../host/canvas.ts";
import { type Occupant, occupy } from "../host/live.ts";
import { type Page, pages, pagesAround } from "../host/surroundings.ts";

/** A smaller window gives all its room to the page. */
const MIN_LINES = 3, MIN_COLS = 3;
/** From this width, a blank column lies inside each side. */
const MIN_COLS_FOR_PADDING = 16;

const hasRoomForBorder = ({ lines, cols }: Size) => lines >= MIN_LINES && cols >= MIN_COLS;

function pageAreaIn(size: Size): Area {
  const { lines, cols } = size;
  if (!hasRoomForBorder(size)) return { top: 0, left: 0, lines, cols };
  const left = cols >= MIN_COLS_FOR_PADDING ? 2 : 1;
  return { top: 1, left, lines: lines - 2, cols: cols - 2 * left };
}

class BoxPage implements Page {
  readonly surface: Surface;
  scroll: Scroll | null = null;

  constructor(readonly box: BoxState, readonly index: number) {
    this.surface = createPage("Box", box.surface, pageAreaIn);
    pages.set(this.surface, this);
  }

  get hasBorder(): boolean {
    return hasRoomForBorder(this.box.surface.memory);
  }

  showScroll(scroll: Scroll | null): void {
    this.scroll = scroll;
    if (this.box.tab === this.index) this.box.redraw();
  }

  bringToFront(): void {
    this.box.choose(this.index);
  }
}

/** The boxes that a window lies in, from the inside out. */
export function boxesAround(surface: Surface): BoxState[] {
  return pagesAround(surface).map((page) => (page as BoxPage).box);
}

export class BoxState implements Occupant {
  readonly pages: readonly BoxPage[];
  title = "";
  note = "";
  /** Whether the widget that has the focus is inside. */
  hasFocus = false;
  /** Each is called when another page has come to the front. */
  readonly tabListeners: Set<() => void> = new Set();
  readonly #tabs: readonly string[];
  #tab = 0;
  /** The columns that each tab's name had when it was last drawn. */
  #tabPlaces: { index: number; start: number; end: number }[] = [];

  /** With no `tabs`, it has one page. */
  constructor(readonly surface: Surface, tabs: readonly string[]) {
    this.#tabs = tabs;
    this.pages = Array.from({ length: tabs.length || 1 }, (_, index) => new BoxPage(this, index));
    movePage("Box", this.pages[0].surface, "front");
  }

  get tab(): number {
    return this.#tab;
  }

  choose(tab: number): void {
    if (tab === this.#tab) return;
    const [before, after] = [this.#tab, tab].map((index) => this.pages[index].surface);
    this.#tab = tab;
    if (!before.freed) movePage("tab", before, "behind");
    if (after.freed) new Canvas(this.surface).clear();
    else movePage("tab", after, "front");
    this.redraw();
    for (const listener of this.tabListeners) listener();
  }

  /** Chooses the tab whose name is at a cell of the screen. False if there is none. */
  click(y: number, x: number): boolean {
    const { top, topOffset, left } = this.surface.memory;
    if (y !== top + topOffset || isCovered(this.surface, y, x)) return false;
    const place = this.#tabPlaces.find(({ start, end }) => x - left >= start && x - left < end);
    if (place) this.choose(place.index);
    return place !== undefined;
  }

  redraw(): void {
    const { surface } = this;
    this.#tabPlaces = [];
    occupy(surface, this);
    if (!hasRoomForBorder(surface.memory)) return;
    const canvas = new Canvas(surface), { lines, cols } = canvas;
    const edge = this.hasFocus ? ACCENT : A_NORMAL;
    drawEdges(canvas, this.hasFocus ? BOLD_ACCENT : A_NORMAL);
    if (cols >= MIN_COLS_FOR_PADDING) {
      for (let y = 1; y < lines - 1; y++) for (const x of [1, cols - 2]) canvas.text(y, x, 1, "");
    }
    // Reverse video shows the focus where there is no colour. With tabs, it is on the one in front.
    const titleStyle = this.hasFocus && this.#tabs.length === 0 ? REVERSE_ACCENT : A_BOLD;
    this.#drawTabs(canvas, drawLabel(canvas, 0, CORNER_COLS, this.title, titleStyle));
    const noteStart = Math.max(CORNER_COLS, cols - CORNER_COLS - textWidth(this.note) - 2);
    drawLabel(canvas, lines - 1, noteStart, this.note, A_NORMAL);
    drawScrollBar(canvas, 1, lines - 2, this.pages[this.#tab].scroll, edge);
    afterChange(surface);
  }

  /** Where the names do not all fit, the first ones are left out, until the one in front does. */
  #drawTabs(canvas: Canvas, x: number): void {
    if (this.#tabs.length === 0) return;
    const widthOf = (index: number) => textWidth(this.#tabs[index]) + 2;
    let first = this.#tab;
    let spare = canvas.cols - CORNER_COLS - x - widthOf(first);
    while (first > 0 && spare >= widthOf(first - 1)) spare -= widthOf(--first);
    const frontStyle = this.hasFocus ? REVERSE_ACCENT : A_BOLD | A_UNDERLINE;
    for (let index = first; index < this.#tabs.length; index++) {
      const style = index === this.#tab ? frontStyle : A_NORMAL;
      const end = drawLabel(canvas, 0, x, this.#tabs[index], style);
      this.#tabPlaces.push({ index, start: x, end });
      x = end;
    }
  }
}
