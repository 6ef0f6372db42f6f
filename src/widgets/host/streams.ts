/**
 * Paces the windows into which text streams, so that a flood makes few frames and several logs share each.
 * @module
 */

import type { Slot } from "./slot.ts";
import { Throttle } from "./throttle.ts";

/** Text that streams in is painted this often at most. */
const FRAME_MS = 33;

export class Streams {
  readonly #waiting = new Set<Slot>();
  readonly #throttle = new Throttle(() => this.markNow(), FRAME_MS);

  /** Has a window marked in time for the next frame. */
  add(slot: Slot): void {
    this.#waiting.add(slot);
    this.#throttle.requestLater();
  }

  remove(slot: Slot): void {
    if (this.#waiting.delete(slot) && this.#waiting.size === 0) this.#throttle.cancel();
  }

  markNow(): void {
    if (this.#waiting.size === 0) return;
    for (const slot of this.#waiting) slot.changeUnlessReplaced();
    this.#waiting.clear();
    this.#throttle.cancel();
  }
}
