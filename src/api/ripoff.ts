/**
 * Lines taken from the top and bottom of the screen. ncurses' own list of them is shared by all
 * screens and outlives their windows, so it is not used.
 * @module
 */

import { arity, callback, int } from "../arguments.ts";
import { failure } from "../errors.ts";
import { createWindow, resizeSurface } from "../draw/geometry.ts";
import { type Window, wrapSurface } from "./window.ts";
import { publish, select } from "../state/current.ts";
import { placeStrips, resizeWindows } from "../display/resize.ts";
import type { StripRequest, Terminal } from "../state/terminal.ts";

const MAX_REQUESTS = 5;
const pending: StripRequest[] = [];

export function requestStrip(name: string, request: StripRequest): void {
  if (pending.length >= MAX_REQUESTS) {
    throw failure(name, `at most ${MAX_REQUESTS} lines can be ripped off`);
  }
  pending.push(request);
}

/** Has the next screen get these strips too, before the others. */
export function requeueStrips(requests: StripRequest[]): void {
  pending.unshift(...requests);
}

/** Gives a screen the strips that were asked for since the last one was opened. */
export function ripOffPending(terminal: Terminal, name: string): void {
  for (const request of pending.splice(0)) {
    const { atTop, lines, init } = request;
    terminal.presets.strips.push(request);
    if (terminal.state === "closed") {
      throw failure(name, "the screen was closed while it was being opened");
    }
    select(terminal);
    resizeWindows(
      terminal,
      name,
      Math.max(terminal.lines, terminal.rippedLines() + lines + 1),
      terminal.cols,
    );
    const strip = { surface: createWindow(name, terminal, lines, terminal.cols, 0, 0), atTop };
    terminal.strips.push(strip);
    resizeSurface(name, terminal.stdscr, terminal.usableLines, terminal.cols);
    terminal.stdscr.memory.topOffset = terminal.rippedLines(true);
    placeStrips(terminal, name);
    publish();
    init(strip);
  }
}

/**
 * Takes one line from the top (`line` > 0) or the bottom (`line` < 0) of the next screen to be
 * opened, for a title or a status bar; 0 does nothing. Call it before `initscr`, up to five times.
 * As the screen opens, `init` gets the line's window and its width. `stdscr` and `LINES` leave the
 * line out.
 */
export function ripoffline(line: number, init: (window: Window, cols: number) => void): void {
  arity("ripoffline", arguments.length, 2);
  callback("ripoffline", init);
  if (int("ripoffline", line) === 0) return;
  requestStrip("ripoffline", {
    atTop: line > 0,
    lines: 1,
    init: ({ surface }) => init(wrapSurface(surface), surface.memory.cols),
  });
}
