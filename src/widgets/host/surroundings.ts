/**
 * What a widget can learn of the box and the focus around its window. Both are in `./layout`, which a
 * widget does not load.
 * @module
 */

import type { Surface } from "../../core/state/surface.ts";
import type { Scroll } from "./canvas.ts";

/** One page of a box, as a widget sees it. */
export interface Page {
  /** False while the box is too small for one. */
  readonly hasBorder: boolean;
  showScroll(scroll: Scroll | null): void;
  bringToFront(): void;
}

export const pages: WeakMap<Surface, Page> = new WeakMap();

/** For the window of each widget that has joined a focus, whether it has the focus now. */
export const focusStates: WeakMap<Surface, boolean> = new WeakMap();

/** The pages that a window lies in, from the inside out. */
export function pagesAround(surface: Surface): Page[] {
  const found = [];
  for (let each: Surface | null = surface; each; each = each.parent) {
    if (pages.has(each)) found.push(pages.get(each)!);
  }
  return found;
}
