/**
 * The `onHighlight` option of tables and menus.
 * @module
 */

import { type HighlightListener, sameKey } from "../settings.ts";
import type { Highlight } from "./controller.ts";
import type { Slot } from "./slot.ts";

const NO_ROW = Symbol("no row"), NOT_YET_KNOWN = Symbol("not yet known");

export class HighlightWatcher {
  readonly #slot: Slot;
  readonly #listener: HighlightListener;
  #key: unknown = NOT_YET_KNOWN;
  #row: unknown = null;
  /** Aborts the signal of the last call. */
  #stop = new AbortController();
  #isOver = false;

  constructor(slot: Slot, listener: HighlightListener) {
    this.#slot = slot;
    this.#listener = listener;
    slot.surface.onFree(this.#endSoon);
  }

  /** Call this after anything that may have moved the highlight. It can run the program's code. */
  note(highlight: Highlight | null): void {
    const key = highlight ? highlight.key : NO_ROW;
    this.#row = highlight ? highlight.row : null;
    if (sameKey(key, this.#key)) return;
    this.#key = key;
    this.#slot.flush.callSoon(this.#call);
    this.#stop.abort();
  }

  readonly #call = (): void => {
    if (this.#isOver) return;
    const { flush, surface } = this.#slot, listener = this.#listener;
    const report = (error: unknown) => flush.errors.report(this, surface, error);
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    try {
      Promise.resolve(listener(this.#row, signal)).catch((error) => {
        if (!signal.aborted) report(error);
      });
    } catch (error) {
      report(error);
    }
  };

  /** An abort runs the program's listeners, which must not happen while a window is being freed. */
  readonly #endSoon = (): void => {
    this.#isOver = true;
    queueMicrotask(() => this.end());
  };

  end(): void {
    this.#isOver = true;
    this.#row = this.#key = null;
    this.#slot.surface.offFree(this.#endSoon);
    this.#stop.abort();
  }
}
