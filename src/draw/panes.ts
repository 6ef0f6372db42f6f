/**
 * Panes: subwindows that are laid out again whenever their parent moves or changes size.
 *
 * ncurses has no window smaller than one cell. A pane with no room is therefore put below the
 * screen, where no refresh or click reaches it, and its one cell is in a scratch pad instead of in
 * its parent.
 * @module
 */

import { MAX_EXTENT } from "../arguments.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { createChild, createPad, resizeSurface } from "./geometry.ts";

/** The lines or columns of its parent that a pane covers. */
export interface PaneRange {
  start: number;
  length: number;
}

interface Pane {
  axis: "lines" | "cols";
  /**
   * The pane's range when the parent has `total` lines or columns. It is called during a resize, so
   * it must not call any of the program's code.
   */
  rangeIn(total: number): PaneRange;
  hidden: boolean;
}

const panes = new WeakMap<Surface, Pane>();
/** For each screen, the pad of one cell that all its hidden panes share. */
const scratchPads = new WeakMap<ScreenState, Surface>();

export function isPane(surface: Surface): boolean {
  return panes.has(surface);
}

function layOutPane(name: string, surface: Surface, pane: Pane): void {
  const { memory, screen } = surface, parent = surface.parent!, outer = parent.memory;
  const { start, length } = pane.rangeIn(outer[pane.axis]);
  pane.hidden = length === 0 || panes.get(parent)?.hidden === true;
  if (pane.hidden) {
    if (!scratchPads.has(screen)) scratchPads.set(screen, createPad(name, screen, 1, 1));
    memory.followParent(scratchPads.get(screen)!.memory);
    memory.top = screen.lines;
    return;
  }
  const [y, x, lines, cols] = pane.axis === "lines"
    ? [start, 0, length, outer.cols]
    : [0, start, outer.lines, length];
  memory.setParentOffset(y, x);
  memory.followParent(outer);
  resizeSurface(name, surface, lines, cols);
  updateScreenPosition(surface);
}

/** Sets a subwindow's position on the screen from its parent's position and its offset in the parent. */
function updateScreenPosition({ memory, parent }: Surface): void {
  memory.top = Math.min(parent!.memory.top + memory.parentY, MAX_EXTENT);
  memory.left = Math.min(parent!.memory.left + memory.parentX, MAX_EXTENT);
  memory.topOffset = parent!.memory.topOffset;
}

/** Lays out every pane inside a window that has been moved or resized. */
export function layOutPanes(name: string, window: Surface): void {
  if (!window.children) return;
  const moved = new Set<Surface>(isPane(window) ? [window] : []);
  for (const surface of window.family().slice(1)) {
    const pane = panes.get(surface);
    if (pane) {
      layOutPane(name, surface, pane);
    } else {
      // An ordinary subwindow moves only if it is inside a pane.
      if (!moved.has(surface.parent!)) continue;
      surface.memory.followParent(surface.parent!.memory);
      updateScreenPosition(surface);
    }
    moved.add(surface);
    surface.touchAll();
  }
}

/** Creates a pane. It has `syncok` on, so that refreshing the parent shows the changes in every pane. */
export function createPane(
  name: string,
  parent: Surface,
  axis: Pane["axis"],
  rangeIn: Pane["rangeIn"],
): Surface {
  const surface = createChild(name, parent, 0, 0, 0, 0), pane = { axis, rangeIn, hidden: false };
  surface.syncs = true;
  panes.set(surface, pane);
  layOutPane(name, surface, pane);
  return surface;
}
