/**
 * Refreshes: staging a window, and then updating the terminal.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { catchUp, present } from "./session.ts";
import { stage } from "./stage.ts";

/** `doupdate`. */
export function update(screen: ScreenState): void {
  catchUp(screen);
  present(screen);
}

/** `wnoutrefresh`, as the program asks for it. A widget that is running stays on top. */
export function stageForProgram(surface: Surface): void {
  stage(surface);
  surface.screen.overlays.afterStage(surface);
  surface.screen.widgets?.afterStage(surface);
}

/** The first half of `wrefresh`. For `curscr`, that is to have everything painted again. */
export function stageForRefresh(surface: Surface): void {
  if (surface === surface.screen.curscr) surface.memory.setOption("_clear", true);
  else stageForProgram(surface);
}

/** `wrefresh`. */
export function refresh(surface: Surface): void {
  stageForRefresh(surface);
  update(surface.screen);
}

/** Updates the terminal, unless that would take it again after the program has given it back. */
export function showChanges(screen: ScreenState): void {
  if (!screen.lifecycle.isEnded && !screen.lifecycle.isClosed) update(screen);
}

/** Ctrl-L: clears the terminal and paints everything again, as after another program has written to it. */
export function repaint(screen: ScreenState): void {
  screen.curscr.memory.setOption("_clear", true);
  showChanges(screen);
}

/** Whether a read must first show the window. */
export function needsRefresh({ memory }: Surface): boolean {
  return !memory.isPad && (memory.hasMoved || memory.nextChangedLine(0) < memory.lines);
}

export function refreshIfChanged(surface: Surface): void {
  if (needsRefresh(surface)) refresh(surface);
}

/** Ends every call that changes a window's cells, for `immedok` and `syncok`. */
export function afterChange(surface: Surface): void {
  if (surface.immediate) refresh(surface);
  if (surface.syncs) ncurses.wsyncup(surface.memory.pointer);
}
