/**
 * Stages windows: copies their changed cells to the virtual screen, `newscr`.
 *
 * ncurses trusts that each line's range of changed columns lies on the screen. For a window that hangs
 * over the edge it does not, and ncurses would read or write past the line. So ranges are clipped first.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { UNCHANGED } from "../../../ffi/curses/window_memory.ts";
import { ERR } from "../constants/attributes.ts";
import { isPane } from "../draw/panes.ts";
import { dropStrayHalf } from "../draw/put_cell.ts";
import { describeSize, failure } from "../errors.ts";
import { select } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";

/** `wnoutrefresh`. A pad is shown where it last was. */
export function stage(surface: Surface): void {
  const { memory, screen } = surface;
  if (memory.isPad) {
    stagePad(surface, memory.padView);
    return;
  }
  if (screen.overlays.levelOf(surface) >= 0) return stageInLayer(surface);
  if (surface.parent) {
    surface.syncDown();
    // Drawing in a pane touches its parent too, so the next read refreshes the parent. Give the parent
    // this cursor, or that refresh would move it away.
    if (isPane(surface)) ncurses.wcursyncup(memory.pointer);
  }
  const rows = Math.min(memory.lines, screen.lines - memory.top - memory.topOffset);
  const limit = Math.min(memory.cols, screen.cols - memory.left) - 1;
  for (let y = memory.nextChangedLine(0); y < rows; y = memory.nextChangedLine(y + 1)) {
    const first = memory.firstChanged(y);
    const last = Math.min(memory.lastChanged(y), limit);
    if (first < 0 || first > last) memory.setChanged(y, UNCHANGED, UNCHANGED);
    else {
      memory.setChanged(y, first, last);
      if (first === 0) dropStrayHalf(surface, y);
    }
  }
  // Apple's ncurses stages on the selected screen, whichever the window is on.
  select(screen);
  // For a subwindow, ncurses would copy the parent's changed ranges again, and undo the clipping.
  if (surface.parent) memory.withoutParent(ncurses.wnoutrefresh);
  else ncurses.wnoutrefresh(memory.pointer);
  screen.newscr.memory.clampCursor();
}

/** Each update takes a layer's cells from its window, so none may be left on the virtual screen. */
function stageInLayer(surface: Surface): void {
  const { memory, screen } = surface;
  surface.untouchAll();
  memory.clearMoved();
  if (memory.option("_clear")) screen.newscr.memory.setOption("_clear", true);
  memory.setOption("_clear", false);
}

function stagePad({ memory, screen }: Surface, view: ArrayLike<number>): boolean {
  select(screen);
  const result = ncurses.pnoutrefresh(
    memory.pointer,
    view[0],
    view[1],
    view[2],
    view[3],
    view[4],
    view[5],
  );
  screen.newscr.memory.clampCursor();
  return result !== ERR;
}

/** `pnoutrefresh`, with its six numbers in `view`. */
export function stageView(name: string, surface: Surface, view: ArrayLike<number>): void {
  if (stagePad(surface, view)) return;
  throw failure(
    name,
    `the rectangle (${Array.from(view).join(", ")}) is empty or does not fit; the pad has ` +
      `${describeSize(surface.memory)}, the screen ${describeSize(surface.screen)}`,
  );
}

/** `wredrawln`: forgets what the terminal shows on some of a window's lines. */
export function redrawLines(name: string, surface: Surface, first: number, count: number): void {
  const { memory, screen } = surface;
  const { top, left, topOffset } = memory;
  let result: number;
  if (left < 0 || top < 0 || left >= screen.cols || top + topOffset >= screen.lines) {
    result = ncurses.wtouchln(memory.pointer, Math.max(first, 0), count, 1);
  } else {
    screen.terminal.observe(screen, "forgetting");
    select(screen);
    // `wredrawln` forgets to add the lines that are ripped off the top, so they are added for it.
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
