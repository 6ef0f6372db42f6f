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

/** Makes one of the two calls in which ncurses paints cells on the terminal. */
export function paint(terminal: Terminal, call: "doupdate" | "endwin"): void {
  select(terminal);
  const { memory } = terminal.newscr;
  // ncurses trusts that every half of a wide character has its other half.
  for (let y = 0, { lines } = memory; y < lines; y++) {
    const first = memory.firstChanged(y);
    if (first !== UNCHANGED) memory.mend(y, first, memory.lastChanged(y));
  }
  // In a single column the last cell has no neighbour, and ncurses would print what lies before it.
  if (terminal.lastCellNeedsNeighbor && memory.cols === 1) {
    memory.withMargin(memory.lines - 1, PLAIN_BLANK, ncurses[call]);
  } else ncurses[call]();
}
