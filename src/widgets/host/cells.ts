/**
 * Questions about the cells that windows use.
 * @module
 */

import { cellHolderOf, hasRoom, isOnScreen } from "../../core/draw/panes.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";

/** Whether two windows use some of the same cells or, with `"all"`, the first uses all of the second's. */
export function sharesCells(outer: Surface, inner: Surface, how: "some" | "all"): boolean {
  if (cellHolderOf(outer) !== cellHolderOf(inner)) return false;
  if (inner.isWithin(outer)) return true;
  if (!hasRoom(outer) || !hasRoom(inner)) return false;
  const a = outer.memory, b = inner.memory;
  const meets = (start: number, length: number, from: number, count: number) =>
    how === "all"
      ? start <= from && from + count <= start + length
      : start < from + count && from < start + length;
  return meets(a.top, a.lines, b.top, b.lines) && meets(a.left, a.cols, b.left, b.cols);
}

/**
 * The part of a window that a shrink has left on the screen; or all of it, if none is there. It follows
 * any resize.
 */
export function usableAreaOf(surface: Surface): Area {
  const { memory, screen } = surface;
  const within = (length: number, room: number) =>
    isOnScreen(surface) ? Math.min(length, room) : length;
  return {
    top: 0,
    left: 0,
    get lines() {
      return within(memory.lines, screen.lines - memory.top - memory.topOffset);
    },
    get cols() {
      return within(memory.cols, screen.cols - memory.left);
    },
  };
}

/** Whether a window, or one whose cells it uses, has been drawn in since it was last staged. */
export function isTouched({ root: { memory } }: Surface): boolean {
  return memory.nextChangedLine(0) < memory.lines;
}

export function isBlank({ memory }: Surface): boolean {
  const blank = memory.codeAt(0, 0);
  for (let y = 0; y < memory.lines; y++) {
    for (let x = 0; x < memory.cols; x++) if (memory.codeAt(y, x) !== blank) return false;
  }
  return true;
}
