/**
 * A widget in a `Focus`. Ours and the program's own are treated alike: the member claims the window,
 * and the flush has it call the widget's `draw`. One of ours then becomes the occupant itself.
 * @module
 */

import { callback, wrongType } from "../../core/arguments.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { TerminalEvent, Window } from "../../core/types.ts";
import { IGNORED } from "../host/controller.ts";
import { slotFor } from "../host/host.ts";
import { hosts, type Occupant, type Seat } from "../host/occupant.ts";
import type { Sight, Slot } from "../host/slot.ts";
import type { Outcome } from "../host/types.ts";
import { record } from "../settings.ts";
import type { Widget } from "./types.ts";

/** One move of a scroll bar turns the wheel no further than this. */
const MAX_NOTCHES = 100_000;

function scrollNumber(value: unknown): number {
  if (typeof value !== "number") throw wrongType("scrollBar", "a number", value);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new RangeError(`scrollBar(): each number must be finite and at least 0, got ${value}`);
}

export class Member implements Occupant, Seat {
  readonly showsItself = true;
  readonly showsCursor = null;
  readonly slot: Slot;
  /**
   * A strong reference. A user's widget may return another widget's window, which must not be collected
   * while we use it.
   */
  readonly window: Window;
  hasFocus = false;
  isTabFree?: () => boolean;
  /**
   * Whether its `draw` has another widget draw. Whichever widget is in its window then counts as
   * this one.
   */
  #delegates = false;
  /** The part of its window to whose widget it last handed on an event. */
  #lastPart: Slot | null = null;

  /** `name` is for messages. */
  constructor(name: string, readonly widget: Widget) {
    const { window, handle, draw } = record(name, "a widget", widget);
    callback(name, handle);
    callback(name, draw);
    this.window = window as Window;
    this.slot = slotFor(name, "widget", this.window);
    if (Symbol.dispose in widget && !hosts.has(widget)) {
      this.slot.tenants?.add(widget as Disposable);
    }
  }

  get isAlive(): boolean {
    return !this.slot.surface.freed && !hosts.get(this.widget)?.isDisposed;
  }

  /** False while a newer focus has the window. */
  get isSeated(): boolean {
    return this.slot.seat === this;
  }

  get isOccupant(): boolean {
    const { occupant } = this.slot;
    return occupant !== null && (this.#delegates || occupant.widget === this.widget);
  }

  /** As its window's, but `hidden` once it is dead, and `displaced` if it is not in that window. */
  get sight(): Sight | "displaced" {
    const sight = this.isAlive ? this.slot.sight : "hidden";
    return sight === "visible" && this.isDisplaced ? "displaced" : sight;
  }

  /** Whether the user has seen its picture go, or that of a box around it. */
  get isDisplaced(): boolean {
    return !this.isOccupant ||
      this.slot.withBoxes.some(({ picture }) => picture === "gone" || picture === "replaced");
  }

  /**
   * The window whose occupant has the cursor, and the stops for Tab. A widget of the program's own may
   * hand its events on to one of ours, such as a form, in a part of its window.
   */
  get keyedSlot(): Slot {
    const { slot } = this;
    if (slot.occupant !== this) return slot;
    const parts = [...slot.flush.slots.values()].filter((part) =>
      part !== slot && part.occupant && part.hasPicture && part.sight !== "hidden" &&
      this.holds(part.surface)
    );
    return parts.find((part) => part === this.#lastPart) ??
      parts.find(({ occupant }) => occupant!.showsCursor) ?? slot;
  }

  handle(event: TerminalEvent): Outcome<unknown> {
    const { slot } = this, outcome = this.widget.handle(event) ?? IGNORED;
    this.#lastPart = slot.flush.cursor.fed;
    // The flush has drawn it for a resize already.
    const isNews = event.type !== "resize" || outcome.status !== "ignored";
    if (isNews && slot.occupant === this) slot.change();
    return outcome;
  }

  /**
   * Claims the window, unless another widget runs over it. The next flush draws it, and the boxes
   * around it.
   */
  show(): void {
    const { slot } = this;
    if (!slot.flush.runs.isOver(slot.surface, this.widget)) slot.claim(this);
    slot.markBoxes();
  }

  leave(): void {
    this.hasFocus = false;
    this.slot.leave(this);
    this.slot.release(this);
  }

  /** A widget of the program's own may draw other widgets in parts of its window. */
  holds(surface: Surface): boolean {
    return surface.isWithin(this.slot.surface);
  }

  paint(): void {
    if (!this.isAlive) return;
    const { slot } = this;
    slot.scroll = null;
    this.widget.draw({
      focused: this.hasFocus,
      scrollBar: (...numbers) => {
        const [top, shown, total] = [0, 1, 2].map((i) => scrollNumber(numbers[i]));
        if (slot.occupant === this) slot.scroll = { top, shown, total };
      },
    });
    this.#delegates = slot.occupant !== null && slot.occupant.widget !== this.widget;
  }

  /** The widget is told by turns of the wheel. The first shows how far each one scrolls. */
  scrollTo(top: number): void {
    const { slot } = this, from = slot.scroll?.top ?? top;
    if (top === from) return;
    const { memory } = slot.surface;
    const notch: TerminalEvent = Object.freeze({
      type: "mouse",
      action: "wheel",
      button: top < from ? "wheelUp" : "wheelDown",
      y: memory.top + memory.topOffset,
      x: memory.left,
      ctrlKey: false,
      altKey: false,
      shiftKey: false,
    });
    this.widget.handle(notch);
    slot.change();
    slot.flush.draw();
    const step = Math.abs((slot.scroll?.top ?? from) - from);
    // At an end, too many turns do no harm, and too few would leave a row out of sight.
    const count = step === 0 ? 0 : Math.min(Math.ceil(Math.abs(top - from) / step), MAX_NOTCHES);
    for (let i = 1; i < count; i++) this.widget.handle(notch);
    slot.change();
  }
}
