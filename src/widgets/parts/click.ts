/**
 * Pairs the press of the mouse button with its release.
 * @module
 */

import { HANDLED, IGNORED } from "../host/controller.ts";
import type { Outcome } from "../host/types.ts";

/**
 * Whatever ends a widget must wait for the button's release. If it acted on the press, the release
 * would reach whatever reads the terminal next, even a shell.
 *
 * A target is the index of an item, a row or a button, and -1 stands for none.
 */
export class ClickTracker {
  #pressed = -1;

  press(target: number): void {
    this.#pressed = target;
  }

  /** Calls `onClick` if the button came up on the target where it went down. */
  release<R>(target: number, onClick: (target: number) => Outcome<R>): Outcome<R> {
    const pressed = this.#pressed;
    this.#pressed = -1;
    if (pressed < 0) return IGNORED;
    return target === pressed ? onClick(target) : HANDLED;
  }
}
