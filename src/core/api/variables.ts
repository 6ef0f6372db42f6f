/**
 * The variables that describe the current screen.
 * @module
 */

import { current, subscribe } from "../state/current.ts";
import { publicObjectsOf } from "./screen.ts";
import { type Window, wrapSurface } from "./window.ts";

/** The current screen's height, less any ripped-off lines. Follows resizes; 0 with no screen. */
export let LINES = 0;
/** The current screen's width. Follows resizes; 0 with no screen. */
export let COLS = 0;
/** How many colours the terminal has; 0 until `start_color`. */
export let COLORS = 0;
/** How many colour pairs the terminal has; 0 until `start_color`. */
export let COLOR_PAIRS = 0;

/**
 * What the current screen's terminal shows. Refreshing it repaints a display that something else
 * has garbled. With no screen, its methods throw `CursesError`.
 */
export let curscr: Window = wrapSurface(null);

const absent = curscr;

subscribe(() => {
  LINES = current?.usableLines ?? 0;
  COLS = current?.cols ?? 0;
  COLORS = current?.pairs?.colorCount ?? 0;
  COLOR_PAIRS = current?.pairs?.pairCount ?? 0;
  curscr = current ? publicObjectsOf(current).curscr : absent;
});
