/**
 * Pairs the press of the mouse button with its release.
 * @module
 */

import { HANDLED, IGNORED } from "../host/controller.ts";
import type { Outcome } from "../host/types.ts";
import { sameKey } from "../settings.ts";

export const DOUBLE_CLICK_MS = 400;

export const NO_TARGET: unique symbol = Symbol("no target");

/**
 * Whatever ends a widget must wait for the button's release. If it acted on the press, the release
 * would reach whatever reads the terminal next, even a shell.
 *
 * A target is what was under the mouse: a button's number, an item, or a row's key. It must not be a
 * place in a list that can change, or the click could choose what has moved there meanwhile.
 */
export class ClickTracker<T> {
  #pressed: T | typeof NO_TARGET = NO_TARGET;

  press(target: T | typeof NO_TARGET): void {
    this.#pressed = target;
  }

  /** Calls `onClick` if the button came up on the target where it went down. */
  release<R>(target: T | typeof NO_TARGET, onClick: (target: T) => Outcome<R>): Outcome<R> {
    const pressed = this.#pressed;
    this.#pressed = NO_TARGET;
    if (pressed === NO_TARGET) return IGNORED;
    return sameKey(target, pressed) ? onClick(pressed) : HANDLED;
  }
}
