/**
 * The public types of a key bar.
 * @module
 */

import type { RunOptions } from "../host/types.ts";

/** A key, its hint and its action. */
export interface KeyBinding {
  /**
   * A chord as `keyChord` gives it, such as `"q"`, `"Ctrl-s"` or `" "`, or several. The first is the one
   * in the hint. One that no key gives, such as `"Esc"`, is refused.
   */
  readonly key: string | readonly string[];
  /** What it does, in a word or two. */
  readonly label: string;
  /** Its action, which is awaited. With none, the key ends the bar's `run`. */
  readonly run?: () => void;
  /** While this gives false, the binding is hidden and does nothing. It is asked after every change. */
  readonly when?: () => unknown;
  /** With `false`, it shows only in the help. */
  readonly hint?: boolean;
}

/** What a key bar is made from. */
export interface KeyBarOptions {
  /** Up to 1,000 bindings, in the order of their hints. Where several have a key, the first counts. */
  // The tuple, and the `void` of `run`, keep TypeScript from working out what each action returns. For an
  // action that ends in `bar.say(...)`, that would need the type of `bar` before it is known.
  readonly keys: readonly KeyBinding[] | readonly [];
}

/** Options for a key bar's `run`. */
export interface KeyBarRunOptions extends RunOptions {
  /** Takes what a binding throws, so that `run` goes on. It is awaited. */
  onError?: (error: unknown) => unknown;
  /** Called once the target or a binding has acted on an event: the place to update a status line. */
  onEvent?: () => void;
}
