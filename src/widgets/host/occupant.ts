/**
 * What a `Slot` knows of the things that use its window. Widgets do not load `./layout`, so they see
 * the box and the focus around them only through these.
 * @module
 */

import type { Surface } from "../../core/state/surface.ts";
import type { KeyUse } from "./controller.ts";
import type { Input } from "./input.ts";
import type { Slot } from "./slot.ts";

/** What paints in a window: one of our widgets, a box, or a widget of the program's own. */
export interface Occupant {
  /** The public object that it paints for. */
  readonly widget: object;
  /** Whether the flush stages its window even outside a box, a focus or a layer. */
  readonly showsItself: boolean;
  /** Whether the cursor shows while it has the keyboard. `null` leaves that to `curs_set`. */
  readonly showsCursor: boolean | null;
  /** Its keys, as it now is. */
  readonly keys?: readonly KeyUse[];
  /** Whether letters are text to it just now; and whether every key but Escape and Tab is. */
  readonly takesText?: boolean;
  readonly takesAnyKey?: boolean;
  /** Paints in the window's cells. It may run the program's callbacks. */
  paint(): void;
  /** Whether a window is meant to lie inside this one's picture, as a box's page does. */
  holds?(surface: Surface): boolean;
  /** Scrolls to a position, in the units of the `Scroll` that it reports. */
  scrollTo?(top: number): void;
  /** Takes Tab (1) or Shift-Tab (-1) to another stop of its own. False at its last. */
  nextStop?(step: 1 | -1): boolean;
  /** Goes to its first stop (1) or its last (-1), since the focus has come in from that side. */
  enter?(step: 1 | -1): void;
}

/** One page of a box. */
export interface Page {
  readonly box: Occupant & { readonly slot: Slot };
  /** False while the box is too small for a border. */
  readonly hasBorder: boolean;
  bringToFront(): void;
  /** Acts on the mouse at the box's scroll bar. False if the input is not meant for that. */
  useScrollBar(input: Input): boolean;
}

/** A widget's place in a `Focus`. */
export interface Seat {
  readonly hasFocus: boolean;
  /** Only for the lone target of a key bar: whether the bar has no use for Tab. */
  readonly isTabFree?: () => boolean;
}

/** The occupant behind each of our widgets. A widget of the program's own has none. */
export const hosts: WeakMap<object, Occupant & { readonly isDisposed: boolean }> = new WeakMap();

/** For the window of each layer, the widgets, boxes and focuses that end with it. */
export const tenantsOfLayers: WeakMap<Surface, Set<Disposable>> = new WeakMap();
