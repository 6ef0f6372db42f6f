/**
 * Module functions that act on the screen as a whole: new windows, updates, size, alerts.
 * @module
 */

import { arity, callback, int, wrongCount } from "../arguments.ts";
import { OK } from "../constants/attributes.ts";
import { alertUser } from "../display/controls.ts";
import { resizeAndAnnounce, resizeWindows } from "../display/resize.ts";
import { catchUp, nap } from "../display/session.ts";
import { requestRippedLine } from "../display/ripped_lines.ts";
import { update } from "../display/update.ts";
import { createPad, createWindow } from "../draw/geometry.ts";
import { failure, moveTo } from "../errors.ts";
import { useCurrent } from "../state/current.ts";
import { type Pad, type Window, wrapSurface } from "./window.ts";

/**
 * Creates a window, at the top left corner unless a position is given. A size of 0 reaches to the
 * edge of the screen.
 */
export function newwin(nlines: number, ncols: number): Window;
/** Creates a window whose top left corner is at `(begin_y, begin_x)` on the screen. */
export function newwin(nlines: number, ncols: number, begin_y: number, begin_x: number): Window;
export function newwin(nlines: number, ncols: number, y?: number, x?: number): Window {
  const name = "newwin", count = arguments.length;
  if (count !== 2 && count !== 4) throw wrongCount(name, count, "2 or 4");
  const screen = useCurrent(name, count, count);
  const [top, left] = count === 4 ? [int(name, y), int(name, x)] : [0, 0];
  return wrapSurface(createWindow(name, screen, int(name, nlines), int(name, ncols), top, left));
}

/** Creates a pad: a window that may be larger than the screen, and is shown a part at a time. */
export function newpad(nlines: number, ncols: number): Pad {
  const screen = useCurrent("newpad", arguments.length, 2);
  return wrapSurface(
    createPad("newpad", screen, int("newpad", nlines), int("newpad", ncols)),
  ) as Pad;
}

/** Sends to the terminal what `noutrefresh` calls have staged. */
export function doupdate(): void {
  update(useCurrent("doupdate", arguments.length, 0));
}

/** Where the next update leaves the cursor; `[-1, -1]` if `leaveok` lets it stay anywhere. */
export function getsyx(): readonly [y: number, x: number] {
  const { memory } = useCurrent("getsyx", arguments.length, 0).newscr;
  return memory.option("_leaveok") ? [-1, -1] : [memory.y, memory.x];
}

/** Sets where the next update leaves the cursor. `(-1, -1)` lets it stay anywhere. */
export function setsyx(y: number, x: number): void {
  const { memory } = useCurrent("setsyx", arguments.length, 2).newscr;
  const [line, column] = [int("setsyx", y), int("setsyx", x)];
  const anywhere = line === -1 && column === -1;
  if (!anywhere) moveTo("setsyx", memory, line, column);
  memory.setOption("_leaveok", anywhere);
}

function screenSize(name: string, nlines: unknown, ncols: unknown): [number, number] {
  const [lines, cols] = [int(name, nlines), int(name, ncols)];
  if (lines > 0 && cols > 0) return [lines, cols];
  throw failure(name, `the size must be positive, got ${lines} lines and ${cols} columns`);
}

/**
 * Changes the size that curses takes the screen to have, and its windows with it. If that is a
 * change, the next update repaints everything and the next read gives `KEY_RESIZE`. A real resize
 * needs no call: it is noticed by itself.
 */
export function resizeterm(nlines: number, ncols: number): void {
  const name = "resizeterm";
  resizeAndAnnounce(
    useCurrent(name, arguments.length, 2),
    name,
    ...screenSize(name, nlines, ncols),
  );
}

/** As {@linkcode resizeterm}, but it only resizes: no repaint, and no `KEY_RESIZE`. */
export function resize_term(nlines: number, ncols: number): void {
  const name = "resize_term";
  resizeWindows(useCurrent(name, arguments.length, 2), name, ...screenSize(name, nlines, ncols));
}

/** Whether {@linkcode resize_term} would change anything. */
export function is_term_resized(nlines: number, ncols: number): boolean {
  const name = "is_term_resized", screen = useCurrent(name, arguments.length, 2);
  const [lines, cols] = [int(name, nlines), int(name, ncols)];
  return lines > 0 && cols > 0 && (lines !== screen.lines || cols !== screen.cols);
}

/** Looks at the terminal's size now. `LINES` and `COLS` also follow it without this call. */
export function update_lines_cols(): void {
  catchUp(useCurrent("update_lines_cols", arguments.length, 0));
}

/** Sounds the terminal's bell or, if it has none, flashes it. */
export function beep(): void {
  alertUser(useCurrent("beep", arguments.length, 0), "bel", "flash");
}

/** Flashes the terminal or, if it cannot, sounds its bell. */
export function flash(): void {
  alertUser(useCurrent("flash", arguments.length, 0), "flash", "bel");
}

/** Sleeps, and blocks the event loop, for `ms` milliseconds. Returns `OK`. */
export function napms(ms: number): number {
  arity("napms", arguments.length, 1);
  nap(int("napms", ms));
  return OK;
}

/** Pauses the output for `ms` milliseconds. */
export function delay_output(ms: number): void {
  useCurrent("delay_output", arguments.length, 1);
  nap(int("delay_output", ms));
}

/**
 * Takes one line from the top (`line` > 0) or the bottom (`line` < 0) of the next screen to be
 * opened, for a title or a status bar; 0 does nothing. Call it before `initscr`, up to five times.
 * As the screen opens, `init` gets the line's window and its width. `stdscr` and `LINES` leave the
 * line out.
 *
 * ```ts
 * import { ripoffline, wrapper } from "@deno-curses/curses";
 *
 * ripoffline(-1, (status) => {
 *   status.addstr(0, 0, "Press a key");
 *   status.noutrefresh();
 * });
 * wrapper((stdscr) => stdscr.getch());
 * ```
 */
export function ripoffline(line: number, init: (window: Window, cols: number) => void): void {
  arity("ripoffline", arguments.length, 2);
  callback("ripoffline", init);
  if (int("ripoffline", line) === 0) return;
  requestRippedLine("ripoffline", {
    atTop: line > 0,
    lines: 1,
    init: ({ surface }) => init(wrapSurface(surface), surface.memory.cols),
  });
}
