/**
 * What a `Focus` asks of a widget, and what it gives one.
 * @module
 */

import type { TerminalEvent, Window } from "../../core/types.ts";
import type { Outcome } from "../host/types.ts";

/** What a `Focus` needs of a widget. Tables, menus, forms, text views and text areas have it. */
export interface Widget {
  /** The window that it fills. It is read once. */
  readonly window: Window;
  /** Acts on an event. A mouse position is on the screen. Returning nothing counts as `"ignored"`. */
  handle(event: TerminalEvent): Outcome<unknown> | void;
  /**
   * Draws it in its window. A focus passes one `context`, and any other caller may pass none, so
   * declare the parameter as optional: `draw(context?: DrawContext)`.
   */
  draw(...context: DrawContext[]): void;
}

/** What a `Focus` passes to a widget's `draw`. */
export interface DrawContext {
  /** Whether the widget has the focus. */
  readonly focused: boolean;
  /**
   * Draws a scroll bar in the widget's box: `shown` of `total` rows are in view, from row `top`. A
   * click or a drag on it reaches the widget as turns of the wheel.
   */
  readonly scrollBar: (top: number, shown: number, total: number) => void;
}

/** What became of an event, and the widget that it went to, or else the one that has the focus. */
export type FocusOutcome<W extends Widget> = W extends unknown ?
    & (ReturnType<W["handle"]> extends Outcome<unknown> ? ReturnType<W["handle"]>
      : Outcome<unknown>)
    & {
      readonly widget: W;
    }
  : never;
