/**
 * Resizes a screen and the windows on it.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { withListed } from "../../../ffi/curses/window_list.ts";
import { checkSize, MAX_EXTENT } from "../arguments.ts";
import { resizeSurface } from "../draw/geometry.ts";
import { keepingPages, layOutPanes } from "../draw/panes.ts";
import { check } from "../errors.ts";
import { publish, select } from "../state/current.ts";
import type { Size } from "../state/screen_size.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { updateRestoreSequence } from "./restore.ts";
import { stage } from "./stage.ts";

/**
 * A window's size and top line after a resize, by ncurses' rule: a window that spanned the screen goes
 * on spanning it, one that lay below it moves with the bottom edge, and none is larger than the screen.
 */
function afterResize(
  { memory }: Surface,
  from: Size,
  to: Size,
  ripped: number,
): Size & { top: number } {
  let { lines, top } = memory;
  if (top >= from.lines - ripped + memory.topOffset) {
    top = Math.max(0, Math.min(top + to.lines - from.lines, MAX_EXTENT));
  } else if (lines === from.lines - ripped) lines = to.lines - ripped;
  else if (lines === from.lines) lines = to.lines;
  const cols = memory.cols === from.cols ? to.cols : Math.min(memory.cols, to.cols);
  return { lines: Math.min(lines, to.lines), cols, top };
}

/**
 * Makes the ripped-off lines as wide as the screen, and stacks them inwards from its edges. That is the
 * last step in placing windows, so this also lays out every window's panes.
 */
export function placeRippedLines(screen: ScreenState, name: string): void {
  let above = 0;
  let below = screen.lines;
  for (const { surface, atTop } of screen.size.rippedLines) {
    const { memory } = surface;
    resizeSurface(name, surface, memory.lines, screen.cols);
    if (atTop) {
      memory.top = 0;
      memory.topOffset = above;
      above += memory.lines;
    } else {
      below -= memory.lines;
      memory.top = below;
      memory.topOffset = 0;
    }
  }
  for (const surface of screen.surfaces) if (!surface.parent) layOutPanes(name, surface);
}

/** Returns whether the size changed. The screen always keeps one line besides those ripped off. */
export function resizeWindows(
  screen: ScreenState,
  name: string,
  lines: number,
  cols: number,
): boolean {
  const ripped = screen.size.ripped("inAll");
  const from = { lines: screen.lines, cols: screen.cols };
  const to = { lines: Math.max(lines, ripped + 1), cols };
  checkSize(name, to.lines, to.cols);
  if (to.lines === from.lines && to.cols === from.cols) return false;
  keepingPages(name, screen.surfaces, () => {
    screen.widgets?.beforeResize();
    resizeAll(screen, name, from, to);
  });
  for (const overlay of screen.overlays.all) overlay.onResize();
  return true;
}

function resizeAll(screen: ScreenState, name: string, from: Size, to: Size): void {
  const ripped = screen.size.ripped("inAll");
  const rippedLines = new Set(screen.size.rippedLines.map((rippedLine) => rippedLine.surface));
  const plan = [...screen.surfaces]
    .filter((surface) => !surface.memory.isPad && !rippedLines.has(surface))
    .map((surface) => ({ surface, ...afterResize(surface, from, to, ripped) }));

  // `resize_term` resizes the windows on ncurses' list. It is shown only the two that it must resize
  // itself, and the others follow below.
  select(screen);
  const own = [screen.newscr, screen.curscr];
  const result = withListed(
    own.map(({ memory }) => memory.pointer),
    () => {
      // If one side grows and the other shrinks, ncurses grows first. From very wide to very tall, it
      // would allocate a huge square on the way. So shrink first.
      if ((to.lines - from.lines) * (to.cols - from.cols) < 0) {
        ncurses.resize_term(Math.min(from.lines, to.lines), Math.min(from.cols, to.cols));
      }
      return ncurses.resize_term(to.lines, to.cols);
    },
  );
  for (const { memory } of [...own, ...screen.surfaces]) memory.reload();
  check(name, result, "out of memory");

  for (const { surface, lines, cols, top } of plan) {
    const { memory, parent } = surface;
    memory.top = top;
    resizeSurface(
      name,
      surface,
      parent ? Math.min(lines, parent.memory.lines - memory.parentY) : lines,
      parent ? Math.min(cols, parent.memory.cols - memory.parentX) : cols,
    );
  }
  screen.size.countResize();
  placeRippedLines(screen, name);
  updateRestoreSequence(screen);
  publish();
}

/** Resizes, has the next update repaint everything, and queues one `KEY_RESIZE`. */
export function resizeAndAnnounce(
  screen: ScreenState,
  name: string,
  lines: number,
  cols: number,
): void {
  if (!resizeWindows(screen, name, lines, cols)) return;
  screen.curscr.memory.setOption("_clear", true);
  for (const { surface, onResize } of screen.size.rippedLines) {
    onResize?.();
    surface.touchAll();
    stage(surface);
  }
  screen.input.queueResize();
  screen.input.wake();
}

/** The side of the largest square that `checkSize` allows. */
const LARGEST_SQUARE = 8000;

/** Resizes the screen if its terminal has changed size. */
export function followTerminalSize(screen: ScreenState): void {
  if (!screen.size.noteTerminalSize(screen.terminal.size())) return;
  const { lines, cols } = screen.size.wanted;
  // Nobody asked for this resize, so a size past the limits is cut down, not refused.
  resizeAndAnnounce(
    screen,
    "resizeterm",
    Math.min(lines, LARGEST_SQUARE),
    Math.min(cols, LARGEST_SQUARE),
  );
}
