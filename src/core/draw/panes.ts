/**
 * Panes: subwindows that are laid out again whenever their parent moves or changes size.
 *
 * ncurses has no window smaller than one cell. A pane with no room is therefore put below the
 * screen, where no refresh or click reaches it, and its one cell is in a scratch pad instead of in
 * its parent.
 *
 * A *page* is a pane that shares its place with others, as a box's tabs do. While it is not in front, it
 * too lies below the screen, and its cells are in a pad of its own.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { MAX_EXTENT } from "../arguments.ts";
import type { Area, Size } from "../state/screen_size.ts";
import type { Surface } from "../state/surface.ts";
import { createChild, createPad, resizeSurface } from "./geometry.ts";

interface Pane {
  /**
   * The pane's place in a parent of some size. It is called during a resize, so it must not call any
   * of the program's code.
   */
  areaIn(parent: Size): Area;
  hasRoom: boolean;
  /** The pad that holds its one cell while it has no room. Made when that is first needed. */
  scratch?: Surface;
  /** For a page: the pad that holds its cells while it is behind. */
  backing: Surface | null;
  isBehind: boolean;
  /** For a page: whether what it shows is still its own, and so should move with it in a resize. */
  keepsPicture?: () => boolean;
}

const panes = new WeakMap<Surface, Pane>();

export function isPane(surface: Surface): boolean {
  return panes.has(surface);
}

function layOutPane(name: string, surface: Surface, pane: Pane): void {
  const { memory, screen } = surface, parent = surface.parent!, outer = parent.memory;
  const { top, left, lines, cols } = pane.areaIn(outer);
  pane.hasRoom = lines > 0 && cols > 0 && panes.get(parent)?.hasRoom !== false;
  if (!pane.hasRoom) {
    pane.scratch ??= surface.own(createPad(name, screen, 1, 1));
    memory.followParent(pane.scratch.memory);
    memory.top = screen.lines;
    // The program cannot erase or replace a picture that is kept there, so it must not come back.
    if (pane.backing) ncurses.werase(pane.backing.memory.pointer);
    return;
  }
  memory.setParentOffset(top, left);
  memory.followParent(outer);
  resizeSurface(name, surface, lines, cols);
  updateScreenPosition(surface);
  if (!pane.isBehind) return;
  resizeSurface(name, pane.backing!, lines, cols);
  memory.setParentOffset(0, 0);
  memory.followParent(pane.backing!.memory);
  memory.top = screen.lines;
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
  const isPlacedByUs = isPane(window) ||
    window === window.root && window.screen.overlays.levelOf(window) >= 0;
  const moved = new Set<Surface>(isPlacedByUs ? [window] : []);
  for (const surface of window.family().slice(1)) {
    const pane = panes.get(surface);
    if (pane) {
      layOutPane(name, surface, pane);
    } else {
      // An ordinary subwindow moves only if it is inside a pane or a layer.
      if (!moved.has(surface.parent!)) continue;
      surface.memory.followParent(surface.parent!.memory);
      updateScreenPosition(surface);
    }
    moved.add(surface);
    surface.touchAll();
  }
}

/** Creates a pane. It has `syncok` on, so that refreshing the parent shows the changes in every pane. */
export function createPane(name: string, parent: Surface, areaIn: Pane["areaIn"]): Surface {
  const surface = createChild(name, parent, 0, 0, 0, 0);
  const pane = { areaIn, hasRoom: true, backing: null, isBehind: false };
  surface.syncs = true;
  panes.set(surface, pane);
  layOutPane(name, surface, pane);
  return surface;
}

/** Creates a blank page, which starts behind. */
export function createPage(
  name: string,
  parent: Surface,
  areaIn: Pane["areaIn"],
  keepsPicture: () => boolean,
): Surface {
  const surface = createPane(name, parent, areaIn), pane = panes.get(surface)!;
  const backing = surface.own(createPad(name, surface.screen, 1, 1));
  ncurses.wbkgrndset(backing.memory.pointer, surface.memory.readBackground(new Cell()).bytes);
  ncurses.werase(backing.memory.pointer);
  pane.backing = backing;
  pane.keepsPicture = keepsPicture;
  pane.isBehind = true;
  layOutPane(name, surface, pane);
  return surface;
}

/** Moves a page, with all that is drawn in it, behind or to the front. */
export function movePage(name: string, page: Surface, to: "behind" | "front"): void {
  const { memory } = page, pane = panes.get(page)!;
  const rows = Array.from({ length: memory.lines }, (_, y) => memory.row(y).slice());
  pane.isBehind = to === "behind";
  layOutPane(name, page, pane);
  layOutPanes(name, page);
  // The sizes differ only if the program has resized the page itself.
  for (const [y, row] of rows.slice(0, memory.lines).entries()) {
    memory.row(y).set(row.subarray(0, memory.row(y).length));
  }
  page.touchAll();
  ncurses.wsyncup(memory.pointer);
}

/**
 * Runs `resize` with every page among `surfaces` behind. A page then keeps its picture wherever it moves, and no old
 * border is left inside it.
 */
export function keepingPages(name: string, surfaces: Iterable<Surface>, resize: () => void): void {
  const inFront = [...surfaces].filter((surface) => {
    const pane = panes.get(surface);
    return pane?.keepsPicture?.() && !pane.isBehind;
  });
  for (const page of inFront) movePage(name, page, "behind");
  resize();
  for (const page of inFront) movePage(name, page, "front");
}

/**
 * The window or page in whose memory a window's cells lie. Two windows can overlap only if it is
 * the same.
 */
export function cellHolderOf(surface: Surface): Surface {
  while (surface.parent && !panes.get(surface)?.isBehind) surface = surface.parent;
  return surface;
}

/** False for a pane that a small screen has no room for, and anything inside that. */
export function hasRoom(surface: Surface): boolean {
  for (let each: Surface | null = surface; each; each = each.parent) {
    if (panes.get(each)?.hasRoom === false) return false;
  }
  return true;
}

/**
 * False for a pane with no room, a page that is behind, anything inside either, and a window that a
 * shrink has left outside.
 */
export function isOnScreen({ memory, screen }: Surface): boolean {
  return memory.top + memory.topOffset < screen.lines && memory.left < screen.cols;
}
