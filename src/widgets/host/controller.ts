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

export interface Controller<R> {
  /** Whether text is being edited, so that the cursor should show. */
  readonly editing: boolean;
  /** Whether it has a use for Escape just now, which otherwise cancels. */
  readonly takesEscape?: boolean;
  /** A mouse position is relative to the window and, but for a release, inside it. */
  react(input: Input, size: Size): Outcome<R>;
  draw(canvas: Canvas): void;
}
