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

/** The reason with which a read is aborted when its widget has submitted with no event. */
export class LateOutcome {
  constructor(readonly value: unknown) {}
}

/** How far one notch of the mouse wheel scrolls. */
export const WHEEL_ROWS = 3;

/** The highlighted row of a table or a menu, and what it is known by. */
export interface Highlight {
  row: unknown;
  key: unknown;
}

/** Keys that do one thing in a widget, as the user is told of them. */
export interface KeyUse {
  /** As `keyChord` gives them. The first is the one for a hint. */
  readonly chords: readonly string[];
  /** What they do, for a key bar's help. */
  readonly label: string;
  /** A word or two for a dialog's line of hints, if the key is not obvious. */
  readonly hint?: string;
  /** Whether they submit, and so go on to a key bar even while the widget takes text. */
  readonly finishes?: boolean;
}

/** `keys`, if a widget has them as it now is. */
export function keysIf(condition: unknown, ...keys: KeyUse[]): KeyUse[] {
  return condition ? keys : [];
}

/** For a dialog in which it is not obvious how to get out. */
export const ESCAPE_CANCELS: KeyUse = { chords: ["Escape"], label: "cancel", hint: "cancel" };

export interface Controller<R> {
  /** Its keys as it now is, but for Escape where that only cancels. The last hints are left out first. */
  readonly keys?: readonly KeyUse[];
  /** Whether letters are text to it, even while it shows no cursor. */
  readonly takesText?: boolean;
  /** Whether every key but Escape and Tab is input to it, as while a command takes keys. */
  readonly takesAnyKey?: boolean;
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
  /** For `onChange`: a count that grows whenever the user changes what the widget holds. */
  readonly changes?: number;

  /** Set by whatever shows the widget. Whether nothing around it has a use for Tab. */
  isTabFree?(): boolean;

  // For a widget that does something which takes time.
  /** True while `run` or a dialog waits for its outcome. */
  isRunning?: boolean;
  /** Gives up what is under way. It is called when the user cancels, when `run` or a dialog ends, and on dispose. */
  stop?(): void;
  /**
   * Set by whatever shows the widget. The controller calls it to take a step that no event has caused, as
   * when a slow check ends. The widget is then drawn, and what waits for it gets the outcome or the error.
   */
  actLater?(step: () => Outcome<R>): void;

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
