/**
 * Checks the layout of `WINDOW`, which cannot be seen until there is a screen.
 * @module
 */

import { Cell } from "./cell.ts";
import { ncurses } from "./ncurses.ts";
import { WindowMemory } from "./window_memory.ts";
import { WindowStruct } from "./window_struct.ts";

/** Whether a window that ncurses drew in reads back as drawn. Needs a current screen. */
export function windowLayoutIsKnown(): boolean {
  const pad = ncurses.newpad(3, 5)!;
  try {
    const [bold, pair, letter] = [0x200000, 7, 0x41];
    ncurses.wtouchln(pad, 0, 3, 0);
    ncurses.wattrset(pad, bold | pair << 8);
    ncurses.mvwaddch(pad, 1, 2, letter);
    // The plain fields come first: the pointer to the lines is followed only if they are right.
    const struct = new WindowStruct(pad);
    const fields = [struct.y, struct.x, struct.lines, struct.cols, struct.attrs, struct.pair];
    const rest = [struct.delay, struct.regionBottom, struct.parentX, struct.hasBlankBackground];
    if (`${fields},${rest}` !== `1,3,3,5,${bold},${pair},-1,2,-1,true`) return false;
    const memory = new WindowMemory(pad);
    const changes = [0, 1, 2].flatMap((y) => [memory.firstChanged(y), memory.lastChanged(y)]);
    if (`${changes}` !== "-1,-1,2,2,-1,-1") return false;
    const cell = memory.read(1, 2, new Cell());
    return cell.code === letter && cell.attrs === bold && cell.pair === pair;
  } finally {
    ncurses.delwin(pad);
  }
}
