/**
 * Copies windows to the virtual screen, and that to the terminal.
 *
 * ncurses trusts that a line's changed range lies on the screen and that every half of a wide
 * character has its other half. Neither need be so, and it then reads or writes outside the line.
 * @module
 */

import { Cell, LEFT_HALF, RIGHT_HALF } from "../../ffi/curses/cell.ts";
import { ncurses } from "../../ffi/curses/ncurses.ts";
import { UNCHANGED } from "../../ffi/curses/window_memory.ts";
import { ERR } from "../constants/attributes.ts";
import { describeSize, failure } from "../errors.ts";
import { select } from "../state/current.ts";
import { catchUp, enter } from "./session.ts";
import type { Terminal } from "../state/terminal.ts";
import type { Surface } from "../state/surface.ts";

const PLAIN_BLANK = new Cell().set(0x20, 0, 0);

/** Blanks a right half in a row's first column, unless a parent holds its left half. */
export function dropStrayHalf(surface: Surface, y: number): void {
  if (surface.memory.partAt(y, 0) !== RIGHT_HALF) return;
  let root = surface, rootY = y, rootX = 0;
  for (; root.parent; root = root.parent) {
    rootY += root.memory.parentY;
    rootX += root.memory.parentX;
  }
  if (root.memory.partAt(rootY, rootX - 1) !== LEFT_HALF) surface.memory.blank(y, 0);
}

/** `wnoutrefresh`. A pad is shown where it last was. */
export function stage(surface: Surface): void {
  const { memory, terminal } = surface;
  if (memory.isPad) {
    stagePad(surface, memory.padView);
    return;
  }
  if (surface.parent) ncurses.wsyncdown(memory.pointer);
  const rows = Math.min(memory.lines, terminal.lines - memory.top - memory.topOffset);
  const limit = Math.min(memory.cols, terminal.cols - memory.left) - 1;
  for (let y = 0; y < rows; y++) {
    const first = memory.firstChanged(y);
    if (first === UNCHANGED) continue;
    const last = Math.min(memory.lastChanged(y), limit);
    if (first < 0 || first > last) memory.setChanged(y, UNCHANGED, UNCHANGED);
    else {
      memory.setChanged(y, first, last);
      if (first === 0) dropStrayHalf(surface, y);
    }
  }
  // Seeing the parent, ncurses would take its ranges again, unclipped.
  if (surface.parent) memory.withoutParent(ncurses.wnoutrefresh);
  else ncurses.wnoutrefresh(memory.pointer);
  terminal.newscr.memory.clampCursor();
}

function stagePad({ memory, terminal }: Surface, view: ArrayLike<number>): boolean {
  const result = ncurses.pnoutrefresh(
    memory.pointer,
    view[0],
    view[1],
    view[2],
    view[3],
    view[4],
    view[5],
  );
  terminal.newscr.memory.clampCursor();
  return result !== ERR;
}

/** `pnoutrefresh`, with its six numbers in `view`. */
export function stageView(name: string, surface: Surface, view: ArrayLike<number>): void {
  if (stagePad(surface, view)) return;
  throw failure(
    name,
    `the rectangle (${Array.from(view).join(", ")}) is empty or does not fit; the pad has ` +
      `${describeSize(surface.memory)}, the screen ${describeSize(surface.terminal)}`,
  );
}

/** Makes one of the two calls in which ncurses paints cells on the terminal. */
export function paint(terminal: Terminal, call: "doupdate" | "endwin"): void {
  select(terminal);
  const { memory } = terminal.newscr;
  // In a single column the last cell has no neighbour, and ncurses would print what lies before it.
  if (terminal.lastCellNeedsNeighbor && memory.cols === 1) {
    memory.withMargin(memory.lines - 1, PLAIN_BLANK, ncurses[call]);
  } else ncurses[call]();
}

/** `doupdate`. */
export function update(terminal: Terminal): void {
  if (terminal.state === "suspended") return;
  catchUp(terminal);
  const { memory } = terminal.newscr;
  const lines = memory.lines;
  for (let y = 0; y < lines; y++) {
    const first = memory.firstChanged(y);
    if (first !== UNCHANGED) memory.mend(y, first, memory.lastChanged(y));
  }
  if (terminal.state === "ended") return enter(terminal);
  paint(terminal, "doupdate");
  terminal.device.observe?.(terminal, "updated");
}

/** `wrefresh`. */
export function refresh(surface: Surface): void {
  if (surface === surface.terminal.curscr) surface.memory.setOption("_clear", true);
  else stage(surface);
  update(surface.terminal);
}

/** What a read does first: shows the window if it has changed. */
export function refreshIfChanged(surface: Surface): void {
  const { memory } = surface;
  if (!memory.isPad && (memory.hasMoved || ncurses.is_wintouched(memory.pointer))) refresh(surface);
}

/** Ends every call that changes a window's cells, for `immedok` and `syncok`. */
export function afterChange(surface: Surface): void {
  if (surface.immediate) refresh(surface);
  if (surface.syncs) ncurses.wsyncup(surface.memory.pointer);
}

/** `wredrawln`: forgets what the terminal shows on some of a window's lines. */
export function redrawLines(name: string, surface: Surface, first: number, count: number): void {
  const { memory, terminal } = surface;
  const { top, left, topOffset } = memory;
  let result: number;
  if (left < 0 || top < 0 || left >= terminal.cols || top + topOffset >= terminal.lines) {
    result = ncurses.wtouchln(memory.pointer, Math.max(first, 0), count, 1);
  } else {
    terminal.device.observe?.(terminal, "forgetting");
    // ncurses leaves out the ripped-off lines here.
    memory.top = top + topOffset;
    result = ncurses.wredrawln(memory.pointer, first, count);
    memory.top = top;
  }
  if (result === ERR) {
    throw failure(
      name,
      `${count} lines from line ${first} are not on the screen; the window has ${
        describeSize(memory)
      }`,
    );
  }
}
