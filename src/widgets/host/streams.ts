/**
 * Paces the windows into which text streams, so that a flood makes few frames and several logs share each.
 * @module
 */

import type { Occupant } from "./occupant.ts";
import type { Slot } from "./slot.ts";
import { Throttle } from "./throttle.ts";

/** Text that streams in is painted this often at most. */
const FRAME_MS = 33;

export class Streams {
  readonly #waiting = new Map<Slot, Occupant>();
  readonly #throttle = new Throttle(() => this.markNow(), FRAME_MS);

  /** Has a widget marked in time for the next frame, unless another has its window. */
  add(slot: Slot, widget: Occupant): void {
    if ((slot.occupant ?? widget) !== widget) return;
    this.#waiting.set(slot, widget);
    this.#throttle.requestLater();
  }

  /** Call this when a widget has ended. */
  remove(slot: Slot, widget: Occupant): void {
    if (this.#waiting.get(slot) === widget) this.#waiting.delete(slot);
    if (this.#waiting.size === 0) this.#throttle.cancel();
  }

  markNow(): void {
    if (this.#waiting.size === 0) return;
    for (const [slot, widget] of this.#waiting) {
      if (!slot.surface.freed) slot.changeUnlessOnOtherPage(widget);
    }
    this.#waiting.clear();
    this.#throttle.cancel();
  }
}
