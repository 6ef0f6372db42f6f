/**
 * Subwindows that keep their shares of a window, whatever its size.
 *
 * ncurses has no window smaller than one cell. A pane with no room is therefore put below the
 * screen, where no refresh or click reaches it, and given a cell that belongs to nobody.
 * @module
 */

import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { createChild, createPad, resizeSurface } from "./geometry.ts";

/** A pane's part of its parent's lines or columns. */
export interface Span {
  start: number;
  length: number;
}

interface Pane {
  axis: "lines" | "cols";
  /** It runs inside a resize, so it must call none of the program's code. */
  spanIn(total: number): Span;
  hidden: boolean;
}

const panes = new WeakMap<Surface, Pane>();
const spareCells = new WeakMap<ScreenState, Surface>();

export function isPane(surface: Surface): boolean {
  return panes.has(surface);
}

function place(name: string, surface: Surface, pane: Pane): void {
  const { memory, screen } = surface, parent = surface.parent!, outer = parent.memory;
  const { start, length } = pane.spanIn(outer[pane.axis]);
  pane.hidden = length === 0 || panes.get(parent)?.hidden === true;
  if (pane.hidden) {
    if (!spareCells.has(screen)) spareCells.set(screen, createPad(name, screen, 1, 1));
    memory.followParent(spareCells.get(screen)!.memory);
    memory.top = screen.lines;
    return;
  }
  const [y, x, lines, cols] = pane.axis === "lines"
    ? [start, 0, length, outer.cols]
    : [0, start, outer.lines, length];
  memory.setParentOffset(y, x);
  memory.followParent(outer);
  resizeSurface(name, surface, lines, cols);
  follow(surface);
}

/** Puts a subwindow on the screen where it is in its parent. */
function follow({ memory, parent }: Surface): void {
  memory.top = Math.min(parent!.memory.top + memory.parentY, 0x7fff);
  memory.left = Math.min(parent!.memory.left + memory.parentX, 0x7fff);
  memory.topOffset = parent!.memory.topOffset;
}

/** Lays out every pane inside a window that has been moved or resized. */
export function layOutPanes(name: string, window: Surface): void {
  if (!window.children) return;
  const moved = new Set<Surface>(isPane(window) ? [window] : []);
  for (const surface of window.family().slice(1)) {
    const pane = panes.get(surface);
    if (pane) place(name, surface, pane);
    else if (moved.has(surface.parent!)) {
      surface.memory.followParent(surface.parent!.memory);
      follow(surface);
    } else continue;
    moved.add(surface);
    surface.touchAll();
  }
}

/** A new pane. Its changes count as its parent's too, so that one refresh shows every pane. */
export function createPane(
  name: string,
  parent: Surface,
  axis: Pane["axis"],
  spanIn: Pane["spanIn"],
): Surface {
  const surface = createChild(name, parent, 0, 0, 0, 0), pane = { axis, spanIn, hidden: false };
  surface.syncs = true;
  panes.set(surface, pane);
  place(name, surface, pane);
  return surface;
}
