/**
 * The state behind a `Box`: its pages, and the drawing of its border.
 * @module
 */

import { A_BOLD, A_NORMAL, A_UNDERLINE } from "../../core/constants/attributes.ts";
import { afterChange } from "../../core/display/update.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { createPage, movePage } from "../../core/draw/panes.ts";
import { encloses, isCovered } from "../../core/panel/stack.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import { textWidth } from "../../core/text/width.ts";
import { Canvas } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";
import type { Occupant, Page } from "../host/occupant.ts";
import type { Slot } from "../host/slot.ts";
import { ACCENT, BOLD_ACCENT, QUIET, REVERSE_ACCENT } from "../parts/accent.ts";
import { CORNER_COLS, drawEdges, drawLabel, fitTitle } from "../parts/border.ts";
import { ScrollBar } from "../parts/scroll_bar.ts";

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
  readonly slot: Slot;

  constructor(readonly box: BoxState, readonly index: number) {
    const { flush, surface } = box.slot;
    this.slot = flush.slotOf(createPage("Box", surface, pageAreaIn, () => box.isShown));
    this.slot.page = this;
  }

  get hasBorder(): boolean {
    return hasRoomForBorder(this.box.slot.surface.memory);
  }

  bringToFront(): void {
    this.box.choose(this.index);
  }

  useScrollBar(input: Input): boolean {
    return this.box.useScrollBar(input);
  }
}

/** The boxes that a window lies in, from the inside out. */
export function boxesAround({ pages }: Slot): BoxState[] {
  return pages.map((page) => (page as BoxPage).box);
}

export class BoxState implements Occupant {
  readonly widget: object = this;
  readonly showsItself = true;
  readonly showsCursor = false;
  readonly pages: readonly BoxPage[];
  title = "";
  note = "";
  styles: { readonly frame?: Attribute; readonly title?: Attribute } = {};
  isDisposed = false;
  readonly #tabs: readonly string[];
  #tab = 0;
  /** The page that has the window's cells. It lags behind `#tab` while another occupant has the window. */
  #front: BoxPage | null = null;
  /** The columns that each tab's name had when it was last drawn. */
  #tabPlaces: { index: number; start: number; end: number }[] = [];
  readonly #scrollBar = new ScrollBar();

  /** With no `tabs`, it has one page. */
  constructor(readonly slot: Slot, tabs: readonly string[]) {
    this.#tabs = tabs;
    this.pages = Array.from({ length: tabs.length || 1 }, (_, index) => new BoxPage(this, index));
  }

  get tab(): number {
    return this.#tab;
  }

  get isShown(): boolean {
    return this.slot.occupant === this && this.slot.hasPicture;
  }

  holds(surface: Surface): boolean {
    return this.pages.some((page) => surface.isWithin(page.slot.surface));
  }

  /** Claims the window, and draws the border now. */
  draw(): void {
    this.slot.claim(this);
    this.slot.flush.drawOne(this.slot);
  }

  /** Has a change drawn, unless another occupant has the window. */
  change(): void {
    this.slot.change(this);
  }

  choose(tab: number): void {
    if (tab === this.#tab) return;
    this.#tab = tab;
    this.change();
    if (this.isShown) this.#turnPage();
  }

  #turnPage(): void {
    const before = this.#front?.slot.surface, after = this.pages[this.#tab].slot.surface;
    if (before === after) return;
    this.#front = this.pages[this.#tab];
    if (before && !before.freed) movePage("tab", before, "behind");
    if (after.freed) new Canvas(this.slot.surface).clear();
    else movePage("tab", after, "front");
  }

  /** Whether the user can see the box at a cell of the screen. */
  isAt(y: number, x: number): boolean {
    const { surface } = this.slot;
    return this.isShown && encloses(surface, y, x) && !isCovered(surface, y, x);
  }

  /** Chooses the tab whose name is at a cell of the screen. False if there is none. */
  clickTab(y: number, x: number): boolean {
    const { top, topOffset, left } = this.slot.surface.memory;
    if (y !== top + topOffset || !this.isAt(y, x)) return false;
    const place = this.#tabPlaces.find(({ start, end }) => x - left >= start && x - left < end);
    if (place) this.choose(place.index);
    return place !== undefined;
  }

  /** Acts on the mouse at the scroll bar. False if the input is not meant for that. */
  useScrollBar(input: Input): boolean {
    if (!("y" in input) || !this.isShown) return false;
    if (input.kind === "press" && !this.isAt(input.y, input.x)) return false;
    const { top, topOffset, left } = this.slot.surface.memory;
    return this.#scrollBar.react(
      { kind: input.kind, y: input.y - top - topOffset, x: input.x - left },
      (to) => this.pages[this.#tab].slot.occupant?.scrollTo?.(to),
    );
  }

  /** Whether the widget that has the focus is inside. */
  get #hasFocus(): boolean {
    return !this.isDisposed &&
      [...this.slot.flush.slots.values()].some(({ seat, surface }) =>
        seat?.hasFocus && this.holds(surface)
      );
  }

  paint(): void {
    const { surface } = this.slot;
    this.#turnPage();
    this.#tabPlaces = [];
    this.#scrollBar.hide();
    if (!hasRoomForBorder(surface.memory)) return;
    const canvas = new Canvas(surface), { lines, cols } = canvas;
    const hasFocus = this.#hasFocus, { frame = hasFocus ? A_NORMAL : QUIET, title } = this.styles;
    drawEdges(canvas, hasFocus ? BOLD_ACCENT : A_NORMAL, frame);
    if (cols >= MIN_COLS_FOR_PADDING) {
      for (let y = 1; y < lines - 1; y++) for (const x of [1, cols - 2]) canvas.text(y, x, 1, "");
    }
    // Reverse video shows the focus where there is no colour. With tabs, it is on the one in front.
    const titleStyles = hasFocus && this.#tabs.length === 0
      ? [REVERSE_ACCENT, title ?? A_NORMAL]
      : [title ?? A_BOLD];
    const shown = fitTitle(canvas, this.title);
    this.#drawTabs(canvas, drawLabel(canvas, 0, CORNER_COLS, shown, ...titleStyles), hasFocus);
    const noteStart = Math.max(CORNER_COLS, cols - CORNER_COLS - textWidth(this.note) - 2);
    drawLabel(canvas, lines - 1, noteStart, this.note);
    const scroll = this.isDisposed ? null : this.pages[this.#tab].slot.scroll;
    this.#scrollBar.draw(canvas, 1, lines - 2, scroll, hasFocus ? ACCENT : A_NORMAL, frame);
    afterChange(surface);
  }

  /** Where the names do not all fit, the first ones are left out, until the one in front does. */
  #drawTabs(canvas: Canvas, x: number, hasFocus: boolean): void {
    if (this.#tabs.length === 0) return;
    const widthOf = (index: number) => textWidth(this.#tabs[index]) + 2;
    let first = this.#tab;
    let spare = canvas.cols - CORNER_COLS - x - widthOf(first);
    while (first > 0 && spare >= widthOf(first - 1)) spare -= widthOf(--first);
    const frontStyle = hasFocus ? REVERSE_ACCENT : A_BOLD | A_UNDERLINE;
    for (let index = first; index < this.#tabs.length; index++) {
      const style = index === this.#tab ? frontStyle : A_NORMAL;
      const end = drawLabel(canvas, 0, x, this.#tabs[index], style);
      this.#tabPlaces.push({ index, start: x, end });
      x = end;
    }
  }

  /** Its picture stays, without the highlight and the scroll bar. Its pages become plain panes. */
  dispose(): void {
    const { slot, slot: { flush } } = this;
    flush.draw();
    this.isDisposed = true;
    if (this.isShown) {
      this.draw();
      flush.stageLastPicture(this.pages[this.#tab].slot);
    }
    slot.release(this);
    for (const page of this.pages) page.slot.page = null;
    for (const inner of flush.slots.values()) inner.updateReference();
  }
}
