/**
 * Panes that follow every resize, boxes around them, the focus among the widgets inside, and layers
 * for further screens and pop-ups.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { splitColumns, splitRows } from "@deno-curses/curses/layout";
 *
 * using screen = openScreen();
 * const [header, body, footer] = splitRows(screen.stdscr, [1, "fill", 1]);
 * const [list, details] = splitColumns(body, ["fill", "30%"]);
 * header.drawText(0, 0, "Services");
 * list.box();
 * details.box();
 * footer.drawText(0, 0, "Press a key");
 * await screen.stdscr.nextEvent();
 * ```
 * @module
 */

import { surfaceOf, wrapSurface } from "./core/api/window.ts";
import { arity } from "./core/arguments.ts";
import type { Window } from "./core/types.ts";
import { createPane } from "./core/draw/panes.ts";
import { failure } from "./core/errors.ts";
import { type PaneRange, rangesOf, sharesOf } from "./widgets/layout/shares.ts";
import type { Size } from "./core/state/screen_size.ts";

export { Box, type BoxOptions, type BoxStyles } from "./widgets/layout/box.ts";
export { Drawing } from "./widgets/layout/drawing.ts";
export { Focus } from "./widgets/layout/focus.ts";
export { Layer, type LayerOptions } from "./widgets/layout/layer.ts";
export type * from "./widgets/layout/types.ts";
export type { Outcome } from "./widgets/host/types.ts";

/**
 * A pane's height or width: a number of cells, a percentage of the window, or `"fill"` for an equal
 * part of the space that the other panes leave. With `minTotal`, the pane is hidden while the window
 * has fewer lines or columns than that.
 */
export type PaneSize =
  | number
  | `${number}%`
  | "fill"
  | { readonly size: number | `${number}%` | "fill"; readonly minTotal?: number };

/** A window for each size. */
export type Panes<Sizes extends readonly PaneSize[]> = { -readonly [I in keyof Sizes]: Window };

function split(name: string, axis: "lines" | "cols", win: Window, sizes: unknown): Window[] {
  const shares = sharesOf(name, sizes), parent = surfaceOf(name, win);
  if (parent.memory.isPad) {
    throw failure(name, "a pad has no place on the screen, so it cannot hold panes");
  }
  // Every pane asks for its range on each resize, so the ranges are worked out once and cached.
  let cachedTotal = -1;
  let ranges: PaneRange[];
  return shares.map((_, index) => {
    const areaIn = ({ lines, cols }: Size) => {
      const total = axis === "lines" ? lines : cols;
      if (total !== cachedTotal) {
        cachedTotal = total;
        ranges = rangesOf(shares, total);
      }
      const { start, length } = ranges[index];
      return axis === "lines"
        ? { top: start, left: 0, lines: length, cols }
        : { top: 0, left: start, lines, cols: length };
    };
    return wrapSurface(createPane(name, parent, areaIn), win);
  });
}

/**
 * Splits `win` into panes, from top to bottom. They are subwindows, so they can be drawn in, split
 * again or given to a menu, and refreshing `win` shows them all. When `win` changes size, the panes
 * are moved and resized before the program is told of it, so it only has to draw them again.
 *
 * If there is too little room, each `"fill"` pane gets one line first, then the panes with fixed sizes
 * get theirs, and those with percentages come last. A pane that gets no room measures 1 by 1, and
 * what is drawn in it is not shown.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { splitRows } from "@deno-curses/curses/layout";
 *
 * using screen = openScreen();
 * const [header, body, footer] = splitRows(screen.stdscr, [1, "fill", { size: 1, minTotal: 10 }]);
 * ```
 */
export function splitRows<const Sizes extends readonly PaneSize[]>(
  win: Window,
  sizes: Sizes,
): Panes<Sizes> {
  arity("splitRows", arguments.length, 2);
  return split("splitRows", "lines", win, sizes) as Panes<Sizes>;
}

/**
 * As {@linkcode splitRows}, from left to right.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { splitColumns } from "@deno-curses/curses/layout";
 *
 * using screen = openScreen();
 * const [list, details] = splitColumns(screen.stdscr, ["30%", "fill"]);
 * ```
 */
export function splitColumns<const Sizes extends readonly PaneSize[]>(
  win: Window,
  sizes: Sizes,
): Panes<Sizes> {
  arity("splitColumns", arguments.length, 2);
  return split("splitColumns", "cols", win, sizes) as Panes<Sizes>;
}
