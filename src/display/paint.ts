/**
 * Has ncurses send the virtual screen to the terminal.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { ncurses } from "../../ffi/curses/ncurses.ts";
import { UNCHANGED } from "../../ffi/curses/window_memory.ts";
import { select } from "../state/current.ts";
import type { Terminal } from "../state/terminal.ts";

const PLAIN_BLANK = new Cell().set(0x20, 0, 0);

/** Makes one of the two calls in which ncurses paints cells. The terminal must be selected. */
export function callToPaint(terminal: Terminal, call: "doupdate" | "endwin"): void {
  const { memory } = terminal.newscr;
  // In a single column the last cell has no neighbour, and ncurses would print what lies before it.
  if (terminal.lastCellNeedsNeighbor && memory.cols === 1) {
    memory.withMargin(memory.lines - 1, PLAIN_BLANK, ncurses[call]);
  } else ncurses[call]();
}

/** `doupdate`, sent as one frame. */
export function paint(terminal: Terminal): void {
  select(terminal);
  const { newscr: { memory }, spool, device } = terminal;
  // ncurses trusts that every half of a wide character has its other half.
  for (let y = 0, { lines } = memory; y < lines; y++) {
    const first = memory.firstChanged(y);
    if (first !== UNCHANGED) memory.mend(y, first, memory.lastChanged(y));
  }
  spool.begin();
  callToPaint(terminal, "doupdate");
  const length = spool.end();
  device.send(spool.bytes, length);
}
