/**
 * Creates and frees ncurses screens.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { openSpoolFile } from "../../../ffi/curses/spool.ts";
import { releaseLock, retainLock } from "../../../ffi/curses/thread_lock.ts";
import { nothingListed } from "../../../ffi/curses/window_list.ts";
import { closeDescriptor } from "../../../ffi/system/descriptors.ts";
import { checkSize } from "../arguments.ts";
import { current, makeCurrent, openScreens, register, select } from "../state/current.ts";
import { Ownership } from "../state/ownership.ts";
import type { Presets } from "../state/presets.ts";
import { ScreenSize } from "../state/screen_size.ts";
import { ScreenState } from "../state/screen_state.ts";
import type { Terminal } from "../state/terminal.ts";
import { createNcursesScreen, envNumber, preferences } from "./create.ts";
import { resizeWindows } from "./resize.ts";
import { requeueRippedLines } from "./ripped_lines.ts";
import { endOtherScreen, enter, leave, takeFirstTime, undoOpening } from "./session.ts";

export interface Opening {
  /** The public function, for messages. */
  name: string;
  /** The terminal's type; `null` for the one that `TERM` names. */
  term: string | null;
  terminal: Terminal;
  handlesSignals?: boolean;
  /** Used if neither `ESCDELAY` nor `set_escdelay` gives one. */
  escapeDelay?: number;
}

/** Hands a terminal back to the screen that had it before the one that has just gone. */
function giveBackTo(displaced: ScreenState | null): void {
  if (!displaced?.lifecycle.isEnded) return;
  // A test terminal's own screen would paint over the program's last picture, which the test is about
  // to read. So it takes the terminal only when it is next used.
  if (displaced.ownership.owner === "testTerminal") displaced.lifecycle.on("offer");
  else enter(displaced);
}

function initialSize(terminal: Terminal): ScreenSize {
  const size = new ScreenSize(terminal.size());
  if (terminal.followsEnvironment && preferences.useEnv) {
    size.pin({ lines: envNumber("LINES") || undefined, cols: envNumber("COLUMNS") || undefined });
  }
  return size;
}

function applySize(name: string, screen: ScreenState): void {
  const { size, terminal } = screen;
  if (preferences.filter) size.pin({ lines: 1 });
  // After `use_env(false)`, the size stays the one that ncurses has found in terminfo.
  if (terminal.followsEnvironment && !preferences.useEnv) {
    size.pin({ lines: screen.lines, cols: screen.cols });
  }
  // ncurses may have chosen another size. From 6.5 it stops at 512 lines or columns, and under
  // `--watch` it remembers the size of an earlier run.
  resizeWindows(screen, name, size.wanted.lines || screen.lines, size.wanted.cols || screen.cols);
}

/** Applies what the program asked for before it opened this screen. */
function applyPresets(screen: ScreenState, inherited: Presets | null, usualDelay: number): void {
  const presetDelay = inherited?.escapeDelay ?? preferences.escapeDelay;
  screen.modes.set({ escapeDelay: envNumber("ESCDELAY") ?? presetDelay ?? usualDelay });
  const tabSize = inherited?.tabSize ?? preferences.tabSize;
  if (tabSize !== undefined) ncurses.set_tabsize(tabSize);
  requeueRippedLines(inherited?.takeRipRequests() ?? []);
}

function createState(
  { name, term, terminal }: Opening,
  size: ScreenSize,
  ownership: Ownership,
): ScreenState {
  const spoolFile = openSpoolFile();
  try {
    const pointer = createNcursesScreen(name, term, terminal);
    const screen = new ScreenState(pointer, terminal, size, ownership, spoolFile);
    register(screen);
    return screen;
  } catch (error) {
    closeDescriptor(spoolFile);
    throw error;
  }
}

/** Opens a screen, which takes the terminal and will close it. It is not yet the current screen. */
export function createScreen(opening: Opening): ScreenState {
  const { name, terminal, handlesSignals = true, escapeDelay = 1000 } = opening;
  const size = initialSize(terminal);
  const inherited = current?.ownership.owner === "testTerminal" && current.terminal === terminal
    ? current.presets
    : null;
  let screen!: ScreenState;
  let initSequence = "";
  let displaced: ScreenState | null = null;
  let hasLock = false;
  try {
    checkSize(name, size.wanted.lines || 24, size.wanted.cols || 80);
    retainLock();
    hasLock = true;
    displaced = endOtherScreen(terminal);
    const wasInBackground = terminal.awaitForeground();
    terminal.whileOpening(() => {
      screen = createState(opening, size, new Ownership(displaced, handlesSignals));
      initSequence = undoOpening(screen);
      applySize(name, screen);
      applyPresets(screen, inherited, escapeDelay);
      // ncurses would poll for type-ahead several times in each update, and then ignore the answer.
      ncurses.typeahead(-1);
    });
    if (wasInBackground) screen.input.noteTerminalRetaken();
    takeFirstTime(screen, initSequence);
    return screen;
  } catch (error) {
    if (screen) {
      closeScreen(screen);
    } else {
      terminal.close();
      terminal.closeStream();
      giveBackTo(displaced);
      if (hasLock) releaseLock();
    }
    throw error;
  }
}

/** Closed screens that `delscreen` cannot be given yet. */
const unfreed: ScreenState[] = [];

/**
 * Calls `delscreen` as soon as that is safe. It frees every window on ncurses' list, whichever screen
 * the window is on. Given the selected screen, it also frees the line-drawing table that all share.
 */
function freeScreen(screen: ScreenState, survivor: ScreenState | null): void {
  select(survivor);
  unfreed.push(screen);
  if (survivor !== null && !nothingListed()) return;
  for (const { pointer, terminal } of unfreed.splice(0)) {
    // With no screen left, that table should go, so that the next screen builds it for its own terminal.
    if (survivor === null) ncurses.set_term(pointer);
    ncurses.delscreen(pointer);
    terminal.closeStream();
  }
}

/** Gives the terminal back and frees the screen with all its windows. */
export function closeScreen(screen: ScreenState): void {
  if (screen.lifecycle.isClosed) return;
  leave(screen, "end");
  screen.lifecycle.on("close");
  screen.spool.close();
  screen.terminal.close();
  select(screen);
  for (const surface of [...screen.surfaces, screen.curscr, screen.newscr]) surface.free();
  openScreens.delete(screen);
  const survivor = [...openScreens].at(-1) ?? null;
  if (current === screen) makeCurrent(survivor);
  giveBackTo(screen.ownership.displaced);
  freeScreen(screen, survivor);
  releaseLock();
}
