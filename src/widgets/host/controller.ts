/**
 * The behaviour of a widget, apart from any window. A `WidgetHost` or a dialog gives it one.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "./canvas.ts";
import type { Input } from "./input.ts";
import type { Outcome } from "./types.ts";

export const HANDLED: Outcome<never> = Object.freeze({ status: "handled" });
export const IGNORED: Outcome<never> = Object.freeze({ status: "ignored" });
export const CANCELED: Outcome<never> = Object.freeze({ status: "canceled" });

/** How far one notch of the mouse wheel scrolls. */
export const WHEEL_ROWS = 3;

/** The highlighted row of a table or a menu, and what it is known by. */
export interface Highlight {
  row: unknown;
  key: unknown;
}

export interface Controller<R> {
  /** Whether text is being edited, so that the cursor should show. */
  readonly editing: boolean;
  /** Whether it has a use for Escape just now, which otherwise cancels. */
  readonly takesEscape?: boolean;
  /** A mouse position is relative to the window and, but for a release, inside it. */
  react(input: Input, size: Size): Outcome<R>;
  /** It calls none of the program's code. */
  draw(canvas: Canvas): void;
  /** Scrolls to a position, in the units of the `Scroll` that it leaves on the canvas. */
  scrollTo?(top: number, size: Size): void;

  /** Whether it shows each change by itself, even outside a box or a focus. */
  readonly showsItself?: boolean;
  /** For `onHighlight`. */
  readonly highlight?: Highlight | null;

  // For a widget that has several stops for Tab. See `Occupant`.
  nextStop?(step: 1 | -1): boolean;
  enter?(step: 1 | -1): void;

  // For a widget that has to ask the program what to draw.
  /** Reads what `draw` needs from the program's callbacks. */
  layOut?(size: Size): void;
  /** Whether `draw` has what it needs for a size. */
  isLaidOut?(size: Size): boolean;
  /** Whether those callbacks may be running. */
  readonly isBusy?: boolean;
}
