/**
 * The one record of who holds a window: its occupant, the page of a box that it is, and the focus
 * that it has joined. docs/architecture.md has the rules.
 * @module
 */

import { isOnScreen } from "../../core/draw/panes.ts";
import { isHiddenByPanels } from "../../core/panel/stack.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { Scroll } from "./canvas.ts";
import { isBlank, isTouched, sharesCells, usableAreaOf } from "./cells.ts";
import type { Flush } from "./flush.ts";
import { type Occupant, type Page, type Seat, tenantsOfLayers } from "./occupant.ts";
import { isThere, type Picture, pictureAfter, type PictureEvent } from "./picture.ts";

/**
 * Whether the user can see a window. It is `hidden` on a page that is behind, in a pane with no room, and
 * in or under a panel that hides it. It is `covered` while layers lie over all of it.
 */
export type Sight = "visible" | "hidden" | "covered";

export class Slot {
  /** What a widget fills, so that its highlight is never off the screen. */
  readonly area: Area;
  /** Set while the window is a page of a box that has not been disposed. */
  page: Page | null = null;
  /** Where the occupant left the cursor. */
  cursor = { y: 0, x: 0 };
  /** Weak, so that a widget which does not show itself can be collected, and its window with it. */
  #occupant: WeakRef<Occupant> | null = null;
  /** A strong reference to an occupant that shows itself, or has yet to be painted. */
  #keptAlive: Occupant | null = null;
  /**
   * Whether the last occupant ended in a focus. Other widgets in the window were then put aside on
   * purpose, as logs that take turns are, and must not come forward by themselves.
   */
  #wasLeftInFocus = false;
  #picture: Picture = "gone";
  /** While the picture is `replaced`, the window whose occupant has painted over it. */
  #replacedBy: Slot | null = null;
  /** Whether the last erasing was of a larger window, as when the program goes to another page. */
  #wasErasedWithMore = false;
  /** The window's place and size at the last painting. */
  #paintedAt = { top: 0, left: 0, lines: 0, cols: 0 };
  /** A seat for each focus that the window has joined. The last one counts. */
  #seats: Seat[] = [];
  #scroll: Scroll | null = null;

  constructor(readonly flush: Flush, readonly surface: Surface) {
    this.area = usableAreaOf(surface);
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

  /** This slot, and then those of the boxes around it. */
  get withBoxes(): Slot[] {
    return [this, ...this.pages.map(({ box }) => box.slot)];
  }

  get seat(): Seat | null {
    return this.#seats.at(-1) ?? null;
  }

  /** What has been made in the layer that the window lies in, and ends with that. `null` outside a layer. */
  get tenants(): Set<Disposable> | null {
    return tenantsOfLayers.get(this.surface.root) ?? null;
  }

  /** Whether the window is in a box, a focus or a layer. */
  get isManaged(): boolean {
    return this.#seats.length > 0 || this.pages.length > 0 || this.tenants !== null;
  }

  /** Whether the flush stages the window, and paints it again after a resize. If not, the program does. */
  get showsItself(): boolean {
    return this.#occupant !== null && (this.occupant?.showsItself || this.isManaged);
  }

  get picture(): Picture {
    return this.#picture;
  }

  get hasPicture(): boolean {
    return isThere(this.#picture);
  }

  /** Whether the flush sees to its picture, and the program has not moved, resized or drawn over that. */
  get isUpToDate(): boolean {
    if (!this.showsItself) return false;
    if (this.#picture !== "painted") return this.#picture === "stale";
    const { memory } = this.surface, { top, left, lines, cols } = this.#paintedAt;
    return memory.top === top && memory.left === left && memory.lines === lines &&
      memory.cols === cols && (this.flush.staging.waiting.has(this) || !isTouched(this.surface));
  }

  get sight(): Sight {
    const { surface } = this;
    if (surface.freed || !isOnScreen(surface) || isHiddenByPanels(surface)) return "hidden";
    return surface.screen.overlays.isUnderLayers(surface) ? "covered" : "visible";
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

  /** Gives the window to `occupant`, which the next flush paints. The boxes around it come back too. */
  claim(occupant: Occupant): void {
    const isNew = occupant !== this.occupant;
    if (isNew) this.#occupant = new WeakRef(occupant);
    for (const { box } of this.pages.reverse()) {
      if (box.slot.occupant !== box || !box.slot.hasPicture) box.slot.claim(box);
    }
    this.#keptAlive = occupant;
    if (isNew || !this.hasPicture) this.#replaceOthers(occupant);
    this.#on("change");
  }

  /** A new picture replaces those that it hides, and the erased ones whose place it takes. */
  #replaceOthers(occupant: Occupant): void {
    for (const other of this.flush.slots.values()) {
      const { surface } = other;
      if (other === this || occupant.holds?.(surface)) continue;
      if (other.occupant?.holds?.(this.surface)) continue;
      if (!sharesCells(this.surface, surface, other.hasPicture ? "all" : "some")) continue;
      other.#replacedBy = this;
      other.#on("replace");
    }
  }

  #uncoverOthers(): void {
    for (const other of this.flush.slots.values()) {
      if (other.#replacedBy === this) other.#on("uncover");
    }
  }

  /** Gives up the window, its cursor and its scroll bar, if `occupant` has them. */
  release(occupant: Occupant): void {
    if (occupant !== this.occupant) return;
    this.#occupant = this.#keptAlive = null;
    this.#wasLeftInFocus = this.seat !== null;
    this.scroll = null;
    this.#on("release");
    this.#uncoverOthers();
    this.flush.cursor.release(this);
    this.flush.schedule();
  }

  /** Has the window follow a focus, in place of any that it has joined before. */
  join(seat: Seat): void {
    this.#seats = [...this.#seats.filter((each) => each !== seat), seat];
  }

  leave(seat: Seat): void {
    const wasActive = seat === this.seat;
    this.#seats = this.#seats.filter((each) => each !== seat);
    if (!wasActive) return;
    this.flush.cursor.release(this);
    this.markBoxes();
    if (this.seat) this.mark();
    else this.updateReference();
  }

  /** Call this when the window may have stopped showing itself. */
  updateReference(): void {
    this.#keptAlive = this.showsItself || this.#picture === "stale" ? this.occupant : null;
  }

  // Its picture

  /** The one place where the picture's state changes. The flush's queue has the windows that are stale. */
  #on(event: PictureEvent): void {
    const hadPicture = this.hasPicture;
    this.#picture = pictureAfter(this.#picture, event);
    if (this.#picture !== "replaced") this.#replacedBy = null;
    if (this.#picture !== "stale") this.flush.dequeue(this);
    else if (event === "change" || event === "mark") this.flush.enqueue(this);
    if (hadPicture && !this.hasPicture) {
      this.#uncoverOthers();
      this.flush.schedule();
    }
  }

  /** Has the next flush paint the occupant, if its picture is there. */
  mark(): void {
    if (this.#occupant) this.#on("mark");
  }

  markBoxes(): void {
    for (const { box } of this.pages) box.slot.mark();
  }

  /**
   * Marks a widget after a change by the program, unless another has its window or its place. So an
   * erased widget shows again, and one whose window has been given up.
   */
  change(changed: Occupant | null = this.occupant): void {
    const { occupant } = this;
    if (changed === null || (occupant ? occupant !== changed : this.#wasLeftInFocus)) return;
    if (occupant !== null && this.hasPicture) this.#on("change");
    else if (!this.withBoxes.some(({ picture }) => picture === "replaced")) this.claim(changed);
  }

  /** As {@linkcode change}, for text that streams in. That must not break into another page. */
  changeUnlessOnOtherPage(changed: Occupant): void {
    if (this.hasPicture || !this.#wasErasedWithMore || isBlank(this.surface)) this.change(changed);
  }

  /** For the flush. What the occupant's callbacks throw comes out of this. */
  paint(): void {
    let ending: PictureEvent = "fail";
    this.#on("paint");
    try {
      this.occupant?.paint();
      ending = "finish";
    } finally {
      this.#on(ending);
      this.updateReference();
    }
    if (this.surface.freed) return;
    const { y, x, top, left, lines, cols } = this.surface.memory;
    this.#paintedAt = { top, left, lines, cols };
    this.cursor = { y, x };
  }

  afterErase(erased: Surface): void {
    if (!sharesCells(erased, this.surface, "all")) return;
    this.#wasErasedWithMore = !sharesCells(this.surface, erased, "all");
    this.#on("erase");
  }

  afterFlush(): void {
    this.#on("flush");
  }
}
