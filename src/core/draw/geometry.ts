/**
 * Creates, moves, resizes and copies between windows. ncurses adds positions and sizes without
 * checking for overflow, so each is checked here first.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { withListed } from "../../../ffi/curses/window_list.ts";
import { checkSize, MAX_EXTENT } from "../arguments.ts";
import { ERR } from "../constants/attributes.ts";
import { check, describeSize, failure } from "../errors.ts";
import { select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { Surface } from "../state/surface.ts";

/** Wraps the `WINDOW` that ncurses has just made. Throws if it could not make it. */
function newSurface(
  name: string,
  screen: ScreenState,
  pointer: Deno.PointerValue,
  parent: Surface | null,
): Surface {
  if (pointer === null) throw failure(name, "out of memory");
  const surface = new Surface(screen, pointer, parent);
  surface.memory.topOffset = parent?.memory.topOffset ?? screen.size.ripped("atTop");
  return surface;
}

function checkOrigin(name: string, y: number, x: number): void {
  if (y > MAX_EXTENT || x > MAX_EXTENT) {
    throw new RangeError(`${name}(): the position (${y}, ${x}) is past the limit of ${MAX_EXTENT}`);
  }
}

/** `newwin`. A size of 0 extends the window to the edge of the screen. */
export function createWindow(
  name: string,
  screen: ScreenState,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Surface {
  checkOrigin(name, y, x);
  if (y < 0 || x < 0) throw failure(name, `the position (${y}, ${x}) is off the screen`);
  const size = {
    lines: lines || screen.usableLines - y,
    cols: cols || screen.cols - x,
  };
  checkSize(name, size.lines, size.cols);
  if (size.lines <= 0 || size.cols <= 0) {
    throw failure(name, `the window would have ${describeSize(size)}`);
  }
  select(screen);
  return newSurface(name, screen, ncurses.newwin(size.lines, size.cols, y, x), null);
}

export function createPad(name: string, screen: ScreenState, lines: number, cols: number): Surface {
  checkSize(name, lines, cols);
  if (lines <= 0 || cols <= 0) {
    throw failure(name, `the pad would have ${describeSize({ lines, cols })}`);
  }
  select(screen);
  return newSurface(name, screen, ncurses.newpad(lines, cols), null);
}

/** Throws for `curscr`, which must keep the screen's size and position, and have no subwindows. */
export function refuseCurscr(name: string, surface: Surface): void {
  if (surface === surface.screen.curscr) throw failure(name, "this cannot be done with curscr");
}

/** `derwin`. `y` and `x` are relative to the parent. A size of 0 extends to the parent's edge. */
export function createChild(
  name: string,
  parent: Surface,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Surface {
  refuseCurscr(name, parent);
  // The depth is limited because every refresh of a subwindow visits all its ancestors.
  if (parent.depth === MAX_EXTENT) {
    throw new RangeError(`${name}(): subwindows can be nested at most ${MAX_EXTENT} deep`);
  }
  checkSize(name, lines, cols);
  const { memory, screen } = parent;
  const fits = Math.min(lines, cols, y, x) >= 0 && y + (lines || 1) <= memory.lines &&
    x + (cols || 1) <= memory.cols;
  if (!fits) {
    throw failure(
      name,
      `${describeSize({ lines, cols })} at (${y}, ${x}) do not fit in the parent, which has ${
        describeSize(memory)
      }`,
    );
  }
  if (!memory.isPad) checkOrigin(name, memory.top + y, memory.left + x);
  select(screen);
  return newSurface(name, screen, ncurses.derwin(memory.pointer, lines, cols, y, x), parent);
}

export function duplicate(name: string, original: Surface): Surface {
  const { memory, screen, encoding, immediate, syncs } = original;
  select(screen);
  const copy = newSurface(name, screen, ncurses.dupwin(memory.pointer), null);
  copy.encoding = encoding;
  copy.immediate = immediate;
  copy.syncs = syncs;
  copy.memory.setParentOffset(-1, -1);
  copy.memory.setRendition(memory.attrs, memory.pair);
  return copy;
}

/** After ncurses has moved a window's rows in memory, points all its subwindows at the new rows. */
function realignSubwindows(surface: Surface): void {
  surface.memory.reload();
  for (const { memory, parent } of surface.family().slice(1)) memory.followParent(parent!.memory);
}

export function resizeSurface(name: string, surface: Surface, lines: number, cols: number): void {
  const { memory, parent } = surface;
  checkSize(name, lines, cols);
  if (lines === memory.lines && cols === memory.cols) return;
  if (lines <= 0 || cols <= 0) {
    throw failure(name, `the window would have ${describeSize({ lines, cols })}`);
  }
  // When `wresize` widens a line, it forgets which of the old columns had changed. Save the first
  // changed column of each line, and touch it again afterwards.
  const firstChanged = Array.from(
    { length: cols > memory.cols ? Math.min(lines, memory.lines) : 0 },
    (_, y) => memory.firstChanged(y),
  );
  select(surface.screen);
  const result = withListed([], () => ncurses.wresize(memory.pointer, lines, cols));
  check(
    name,
    result,
    parent
      ? `the window would not fit in its parent, which has ${describeSize(parent.memory)}`
      : "out of memory",
  );
  realignSubwindows(surface);
  for (const [y, first] of firstChanged.entries()) {
    if (first >= 0 && first < cols) memory.touch(y, first, first);
  }
}

export function moveWindow(name: string, surface: Surface, y: number, x: number): void {
  const { memory, screen } = surface;
  refuseCurscr(name, surface);
  if (memory.isPad) throw failure(name, "a pad has no position; give one to its refresh()");
  if (y < 0 || x < 0 || y + memory.lines > screen.lines || x + memory.cols > screen.cols) {
    throw failure(
      name,
      `${describeSize(memory)} at (${y}, ${x}) do not fit on the screen, which has ${
        describeSize(screen)
      }`,
    );
  }
  select(screen);
  ncurses.mvwin(memory.pointer, y, x);
}

export function moveInParent(name: string, surface: Surface, y: number, x: number): void {
  const { memory, parent } = surface;
  if (parent === null) throw failure(name, "the window has no parent");
  if (
    y < 0 || x < 0 || y + memory.lines > parent.memory.lines || x + memory.cols > parent.memory.cols
  ) {
    throw failure(
      name,
      `${describeSize(memory)} at (${y}, ${x}) do not fit in the parent, which has ${
        describeSize(parent.memory)
      }`,
    );
  }
  ncurses.mvderwin(memory.pointer, y, x);
  realignSubwindows(surface);
}

/** Copies the cells in the area where two windows overlap on the screen. */
export function copyOverlap(name: "overlay" | "overwrite", source: Surface, target: Surface): void {
  check(
    name,
    ncurses[name](source.memory.pointer, target.memory.pointer),
    "the windows do not overlap",
  );
}

/** `area` is `copywin`'s six numbers: the source's corner, then the target's two corners. */
export function copyArea(
  name: string,
  source: Surface,
  target: Surface,
  area: number[],
  skipBlanks: boolean,
): void {
  const [fromY, fromX, top, left, bottom, right] = area;
  // `copywin` accepts a source rectangle that is one line or column too large, and then reads past
  // the end of the window.
  const fits = area.every((value) => Math.abs(value) <= MAX_EXTENT) &&
    fromY + bottom - top < source.memory.lines && fromX + right - left < source.memory.cols;
  const result = fits
    ? ncurses.copywin(
      source.memory.pointer,
      target.memory.pointer,
      fromY,
      fromX,
      top,
      left,
      bottom,
      right,
      Number(skipBlanks),
    )
    : ERR;
  check(
    name,
    result,
    `the rectangle (${area.join(", ")}) is empty or does not fit; the source has ` +
      `${describeSize(source.memory)}, the destination ${describeSize(target.memory)}`,
  );
}
