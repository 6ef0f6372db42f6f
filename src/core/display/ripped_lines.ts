/**
 * Lines taken from the top and bottom of the screen. ncurses' own list of them is shared by all
 * screens and outlives their windows, so it is not used.
 * @module
 */

import { createWindow, resizeSurface } from "../draw/geometry.ts";
import { failure } from "../errors.ts";
import { publish, select } from "../state/current.ts";
import type { RipRequest } from "../state/screen_size.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { placeRippedLines, resizeWindows } from "./resize.ts";

const MAX_REQUESTS = 5;
const pending: RipRequest[] = [];

export function requestRippedLine(name: string, request: RipRequest): void {
  if (pending.length >= MAX_REQUESTS) {
    throw failure(name, `at most ${MAX_REQUESTS} lines can be ripped off`);
  }
  pending.push(request);
}

/** Has these lines ripped off the next screen too, before any others. */
export function requeueRippedLines(requests: RipRequest[]): void {
  pending.unshift(...requests);
}

/** Rips off a screen the lines that were asked for since the last one was opened. */
export function ripOffPending(screen: ScreenState, name: string): void {
  for (const request of pending.splice(0)) {
    const { atTop, lines, init } = request;
    screen.presets.addRipRequest(request);
    // An earlier request's `init` is the program's code.
    if (screen.lifecycle.isClosed) {
      throw failure(name, "the screen was closed while it was being opened");
    }
    select(screen);
    resizeWindows(
      screen,
      name,
      Math.max(screen.lines, screen.size.ripped("inAll") + lines + 1),
      screen.cols,
    );
    const rippedLine = { surface: createWindow(name, screen, lines, screen.cols, 0, 0), atTop };
    screen.size.addRippedLine(rippedLine);
    resizeSurface(name, screen.stdscr, screen.usableLines, screen.cols);
    screen.stdscr.memory.topOffset = screen.size.ripped("atTop");
    placeRippedLines(screen, name);
    publish();
    init(rippedLine);
  }
}
