/**
 * Lines taken from the top and bottom of the screen. ncurses' own list of them is shared by all
 * screens and outlives their windows, so it is not used.
 * @module
 */

import { createWindow, resizeSurface } from "../draw/geometry.ts";
import { failure } from "../errors.ts";
import { publish, select } from "../state/current.ts";
import type { StripRequest } from "../state/extent.ts";
import type { Terminal } from "../state/terminal.ts";
import { placeStrips, resizeWindows } from "./resize.ts";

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
    terminal.tenancy.presets.strips.push(request);
    if (terminal.life.isClosed) {
      throw failure(name, "the screen was closed while it was being opened");
    }
    select(terminal);
    resizeWindows(
      terminal,
      name,
      Math.max(terminal.lines, terminal.extent.ripped("inAll") + lines + 1),
      terminal.cols,
    );
    const strip = { surface: createWindow(name, terminal, lines, terminal.cols, 0, 0), atTop };
    terminal.extent.addStrip(strip);
    resizeSurface(name, terminal.stdscr, terminal.usableLines, terminal.cols);
    terminal.stdscr.memory.topOffset = terminal.extent.ripped("atTop");
    placeStrips(terminal, name);
    publish();
    init(strip);
  }
}
