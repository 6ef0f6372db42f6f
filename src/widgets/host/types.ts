/**
 * The public types that widgets share.
 * @module
 */

import type { AbortOptions } from "../../core/types.ts";

/**
 * What became of an event given to `handle`. Tell them apart by `status`:
 *
 * - `"submitted"`: the user has finished, and `value` is the result.
 * - `"canceled"`: the user has backed out.
 * - `"handled"`: the event was used, and the user has not finished.
 * - `"ignored"`: the event is the program's to use. A resize always is.
 */
export type Outcome<T> =
  | { readonly status: "submitted"; readonly value: T }
  | { readonly status: "canceled" | "handled" | "ignored" };

/** Options for `run`. */
export interface RunOptions extends AbortOptions {
  /**
   * Called when the terminal has been resized, before the window is drawn again: the place to move
   * or resize it, and to draw what surrounds it. Without this, the program's next read after `run`
   * reports the resize.
   */
  onResize?: () => void;
}
