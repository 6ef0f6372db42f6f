/**
 * The one record of who holds a window: its occupant, the page of a box that it is, and the focus
 * that it has joined. docs/architecture.md has the rules.
 * @module
 */

import { cellHolderOf, hasRoom, isOnScreen } from "../../core/draw/panes.ts";
import { isHiddenByPanels } from "../../core/panel/stack.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { Scroll } from "./canvas.ts";
import type { Flush } from "./flush.ts";
import type { Input } from "./input.ts";

/** What draws in a window: one of our widgets, a box, or a widget of the program's own. */
export interface Occupant {
  /** The public object that it draws for. */
  readonly widget: object;
  /** Whether it is shown by the flush even outside a box or a focus. */
  readonly showsItself: boolean;
  /** Whether the cursor shows while it has the keyboard. `null` leaves that to `curs_set`. */
  readonly showsCursor: boolean | null;
  /** Draws in the window's cells. It may run the program's callbacks. */
  paint(): void;
  /** Whether a window is meant to lie inside this one's picture, as a box's page does. */
  holds?(surface: Surface): boolean;
  /** Scrolls to a position, in the units of the {@linkcode Scroll} that it reports. */
  scrollTo?(top: number): void;
  /** Takes Tab (1) or Shift-Tab (-1) to another stop of its own. False at its last. */
  nextStop?(step: 1 | -1): boolean;
  /** Goes to its first stop (1) or its last (-1), since the focus has come in from that side. */
  enter?(step: 1 | -1): void;
}

/** One page of a box, as a widget sees it. Widgets do not load `./layout`, where boxes are. */
export interface Page {
  readonly box: Occupant & { readonly slot: Slot };
  /** False while the box is too small for a border. */
  readonly hasBorder: boolean;
  bringToFront(): void;
  /** Acts on the mouse at the box's scroll bar. False if the input is not meant for that. */
  useScrollBar(input: Input): boolean;
}

/** A widget's place in a `Focus`. */
export interface Seat {
  readonly hasFocus: boolean;
}

/** The public objects of our widgets, once they are disposed. A `Focus` passes over them. */
export const disposedWidgets: WeakSet<object> = new WeakSet();

/**
 * What has become of the occupant's picture.
 *
 * - `shown`: it is in the window's cells, or will be at the next flush.
 * - `failed`: a callback threw as it was drawn. Only a change or a resize tries again.
 * - `erased`: the program has just erased it, and may be about to draw it again.
 * - `gone`: it was still erased at a flush, or another window's occupant has painted over it.
 */
type Picture = "shown" | "failed" | "erased" | "gone";

/** Whether two windows use some of the same cells or, with `"all"`, the first uses all of the second's. */
function sharesCells(outer: Surface, inner: Surface, how: "some" | "all"): boolean {
  if (cellHolderOf(outer) !== cellHolderOf(inner)) return false;
  if (inner.isWithin(outer)) return true;
  if (!hasRoom(outer) || !hasRoom(inner)) return false;
  const a = outer.memory, b = inner.memory;
  const meets = (start: number, length: number, from: number, count: number) =>
    how === "all"
      ? start <= from && from + count <= start + length
      : start < from + count && from < start + length;
  return meets(a.top, a.lines, b.top, b.lines) && meets(a.left, a.cols, b.left, b.cols);
}

/** The part of a window that a shrink has left on the screen; or all of it, if none is there. */
function areaOf(surface: Surface): Area {
  const { memory, screen } = surface;
  const within = (length: number, room: number) =>
    isOnScreen(surface) ? Math.min(length, room) : length;
  return {
    top: 0,
    left: 0,
    get lines() {
      return within(memory.lines, screen.lines - memory.top - memory.topOffset);
    },
    get cols() {
      return within(memory.cols, screen.cols - memory.left);
    },
  };
}

export class Slot {
  /** What a widget fills, so that its highlight is never off the screen. It follows any resize. */
  readonly area: Area;
  /** Set while the window is a page of a box that has not been disposed. */
  page: Page | null = null;
  /** Where the occupant left the cursor. */
  cursor = { y: 0, x: 0 };
  /** Weak, so that a widget which does not show itself can be collected, and its window with it. */
  #occupant: WeakRef<Occupant> | null = null;
  /** A strong reference to an occupant that shows itself. */
  #keptAlive: Occupant | null = null;
  #picture: Picture = "gone";
  /** The claim on another window that painted over this one. */
  #cover: { slot: Slot; occupant: WeakRef<Occupant> } | null = null;
  /** A seat for each focus that the window has joined. The last one counts. */
  #seats: Seat[] = [];
  #scroll: Scroll | null = null;

  constructor(readonly flush: Flush, readonly surface: Surface) {
    this.area = areaOf(surface);
  }

  get occupant(): Occupant | null {
    return this.#keptAlive ?? this.#occupant?.deref() ?? null;
  }

  /** The pages that the window lies in, from the inside out. */
  get pages(): Page[] {
    const pages = [];
    for (let each: Surface | null = this.surface; each; each = each.parent) {
      const page = this.flush.slots.get(each)?.page;
      if (page) pages.push(page);
    }
    return pages;
  }

  get seat(): Seat | null {
    return this.#seats.at(-1) ?? null;
  }

  /** Whether the window is in a box or a focus, where any widget shows itself. */
  get isManaged(): boolean {
    return this.#seats.length > 0 || this.pages.length > 0;
  }

  /** Whether the flush shows its occupant, and draws it again after a resize. */
  get isLive(): boolean {
    return this.#occupant !== null && (this.occupant?.showsItself || this.isManaged);
  }

  /** Whether the program has left the occupant's picture in the window. */
  get hasPicture(): boolean {
    return this.#picture === "shown" || this.#picture === "failed";
  }

  /** Whether its picture has gone, or that of a box around it. A page that is behind keeps its own. */
  get isGone(): boolean {
    return this.#picture === "gone" || this.pages.some(({ box }) => box.slot.#picture === "gone");
  }

  /** False on a page that is behind, in a pane with no room, and in or under a panel that hides it. */
  get isInSight(): boolean {
    const { surface } = this;
    return !surface.freed && isOnScreen(surface) && !isHiddenByPanels(surface);
  }

  /** Whether another window's occupant has painted over this one, and is still there. */
  get isCovered(): boolean {
    const cover = this.#cover;
    return cover !== null && cover.slot.#occupant === cover.occupant && cover.slot.hasPicture;
  }

  /** What the occupant has said of its position, for the scroll bar of its box. */
  get scroll(): Scroll | null {
    return this.#scroll;
  }

  set scroll(scroll: Scroll | null) {
    const before = this.#scroll;
    this.#scroll = scroll;
    const isSame = before?.top === scroll?.top && before?.shown === scroll?.shown &&
      before?.total === scroll?.total;
    if (!isSame) this.page?.box.slot.mark();
  }

  // Who holds it

  /** Gives the window to `occupant`, which the next flush draws. The boxes around it come back too. */
  claim(occupant: Occupant): void {
    if (occupant !== this.occupant) {
      this.#occupant = new WeakRef(occupant);
      this.#keptAlive = occupant;
      this.#picture = "gone";
    }
    for (const { box } of this.pages.reverse()) {
      if (box.slot.occupant !== box || !box.slot.hasPicture) box.slot.claim(box);
    }
    if (!this.hasPicture) this.#coverOthers(occupant);
    this.#picture = "shown";
    this.#cover = null;
    this.mark();
  }

  /** A new picture replaces those that it hides, and the erased ones whose place it takes. */
  #coverOthers(occupant: Occupant): void {
    for (const other of this.flush.slots.values()) {
      const { surface } = other;
      if (other === this || other.#occupant === null || occupant.holds?.(surface)) continue;
      if (other.occupant?.holds?.(this.surface)) continue;
      if (!sharesCells(this.surface, surface, other.hasPicture ? "all" : "some")) continue;
      other.#losePicture("gone");
      other.#cover = { slot: this, occupant: this.#occupant! };
    }
  }

  /** Gives up the window, its cursor and its scroll bar, if `occupant` has them. */
  release(occupant: Occupant): void {
    if (occupant !== this.occupant) return;
    this.#occupant = this.#keptAlive = null;
    this.scroll = null;
    this.flush.forget(this);
  }

  /** Has the window follow a focus, in place of any that it has joined before. */
  join(seat: Seat): void {
    this.#seats = [...this.#seats.filter((each) => each !== seat), seat];
  }

  leave(seat: Seat): void {
    const wasActive = seat === this.seat;
    this.#seats = this.#seats.filter((each) => each !== seat);
    if (!wasActive) return;
    this.flush.releaseCursor(this);
    this.markBoxes();
    if (this.seat) this.mark();
    else this.updateReference();
  }

  /** Call this when the window may have stopped being live. */
  updateReference(): void {
    this.#keptAlive = this.isLive ? this.occupant : null;
  }

  // Its picture

  /** Has the next flush draw the occupant, if its picture is there. */
  mark(): void {
    if (this.#picture === "shown" && this.#occupant) this.flush.mark(this);
  }

  markBoxes(): void {
    for (const { box } of this.pages) box.slot.mark();
  }

  /**
   * Marks the occupant after a change by the program. An erased widget shows again; a replaced one
   * does not.
   */
  change(): void {
    const { occupant } = this;
    if (this.hasPicture) this.#picture = "shown";
    else if (occupant && !this.isCovered) this.claim(occupant);
    this.mark();
  }

  /**
   * For text from a stream or a command: marks the occupant only if the window is blank or has its
   * picture.
   */
  changeUnlessReplaced(): void {
    if (this.hasPicture || this.#isBlank()) this.change();
  }

  #isBlank(): boolean {
    const { memory } = this.surface, blank = memory.codeAt(0, 0);
    for (let y = 0; y < memory.lines; y++) {
      for (let x = 0; x < memory.cols; x++) if (memory.codeAt(y, x) !== blank) return false;
    }
    return true;
  }

  /** Draws the occupant now. What its callbacks throw comes out of this. */
  draw(): void {
    let picture: Picture = "failed";
    try {
      this.occupant?.paint();
      picture = "shown";
    } finally {
      // Last, since a widget of the program's own may erase its window as it draws.
      this.#picture = picture;
      this.flush.unmark(this);
      this.updateReference();
    }
    if (this.surface.freed) return;
    const { y, x } = this.surface.memory;
    this.cursor = { y, x };
    this.flush.afterDraw(this);
  }

  /** Whether drawing in another window changes some of this one's cells. */
  sharesCellsWith(other: Slot): boolean {
    return sharesCells(other.surface, this.surface, "some");
  }

  afterErase(erased: Surface): void {
    if (this.hasPicture && sharesCells(erased, this.surface, "all")) this.#losePicture("erased");
  }

  /** A flush has come, so the user can see that an erased picture is not there. */
  afterFlush(): void {
    if (this.#picture === "erased") this.#picture = "gone";
  }

  #losePicture(picture: "erased" | "gone"): void {
    this.#picture = picture;
    this.flush.unmark(this);
    this.flush.schedule();
  }
}
