/**
 * Creates and frees ncurses screens.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { nothingListed } from "../../ffi/curses/window_list.ts";
import { releaseTrampolines } from "../../ffi/system/binding.ts";
import { holdSignals } from "../../ffi/system/signals.ts";
import { awaitForeground } from "../../ffi/system/tty.ts";
import { checkSize } from "../arguments.ts";
import { current, makeCurrent, openScreens, register, select } from "../state/current.ts";
import { RealTerminal } from "../state/real_terminal.ts";
import type { Terminal } from "../state/terminal.ts";
import { ScreenSize, type Size } from "../state/screen_size.ts";
import { Tenancy } from "../state/tenancy.ts";
import { ScreenState } from "../state/screen_state.ts";
import { createNative, envNumber, preferences } from "./create.ts";
import { resizeWindows } from "./resize.ts";
import { endOtherScreen, enter, leave, takeFirstTime, undoOpening } from "./session.ts";
import { requeueRippedLines } from "./ripped_lines.ts";

export interface Opening {
  /** The public function, for messages. */
  name: string;
  term: string | null;
  terminal: Terminal;
  handlesSignals?: boolean;
  /** Used if neither `ESCDELAY` nor `set_escdelay` gives one. */
  escapeDelay?: number;
}

function giveBackTo(displaced: ScreenState | null): void {
  if (!displaced?.lifecycle.isEnded) return;
  // A placeholder would paint over the program's last picture, so it waits to be used.
  if (displaced.tenancy.owner === "testTerminal") displaced.lifecycle.on("offer");
  else enter(displaced);
}

/** Opens a screen, which then owns the device. It is not yet the current one. */
export function createScreen(
  { name, term, terminal, handlesSignals = true, escapeDelay = 1000 }: Opening,
): ScreenState {
  const isReal = terminal.fd !== null;
  const pinned: Partial<Size> = isReal && preferences.useEnv
    ? { lines: envNumber("LINES") || undefined, cols: envNumber("COLUMNS") || undefined }
    : {};
  const size = new ScreenSize(terminal.size(), pinned);
  const inherited = current?.tenancy.owner === "testTerminal" && current.terminal === terminal
    ? current.tenancy.presets
    : null;
  let screen: ScreenState,
    initSequence: string,
    displaced: ScreenState | null = null,
    releaseSignals = () => {};
  try {
    checkSize(name, size.wanted.lines || 24, size.wanted.cols || 80);
    displaced = endOtherScreen(terminal);
    if (terminal instanceof RealTerminal) {
      awaitForeground(terminal.control);
      // ncurses sets the terminal's modes as it starts, and nothing guards them yet.
      releaseSignals = holdSignals();
      terminal.saveShellModes();
    }
    const pointer = createNative(name, term, terminal);
    register(
      screen = new ScreenState(pointer, terminal, size, new Tenancy(displaced, handlesSignals)),
    );
    initSequence = undoOpening(screen);
  } catch (error) {
    terminal.closeInput();
    terminal.closeOutput();
    giveBackTo(displaced);
    throw error;
  } finally {
    releaseSignals();
  }

  if (preferences.filter) pinned.lines = 1;
  if (isReal && !preferences.useEnv) {
    Object.assign(pinned, { lines: screen.lines, cols: screen.cols });
  }
  // ncurses may have another idea: it stops at 512 from 6.5, and under --watch an earlier run misleads it.
  resizeWindows(
    screen,
    name,
    size.wanted.lines || screen.lines,
    size.wanted.cols || screen.cols,
  );
  screen.modes.set({
    escapeDelay: envNumber("ESCDELAY") ?? inherited?.escapeDelay ?? preferences.escapeDelay ??
      escapeDelay,
  });
  const tabSize = inherited?.tabSize ?? preferences.tabSize;
  if (tabSize !== undefined) ncurses.set_tabsize(tabSize);
  requeueRippedLines(inherited?.rippedLines.splice(0) ?? []);
  // ncurses would poll for type-ahead several times in each update, and then ignore the answer.
  ncurses.typeahead(-1);
  try {
    takeFirstTime(screen, initSequence);
  } catch (error) {
    closeScreen(screen);
    throw error;
  }
  return screen;
}

/** Closed screens that `delscreen` cannot be given yet. */
const unfreed: ScreenState[] = [];

/** Gives the terminal back and frees the screen with all its windows. */
export function closeScreen(screen: ScreenState): void {
  if (screen.lifecycle.isClosed) return;
  leave(screen, "end");
  screen.lifecycle.on("close");
  screen.restorer?.close();
  screen.spool.close();
  screen.terminal.closeInput();
  select(screen);
  for (const surface of [...screen.surfaces, screen.curscr, screen.newscr]) surface.free();
  openScreens.delete(screen);
  const survivor = [...openScreens].at(-1) ?? null;
  if (current === screen) makeCurrent(survivor);
  giveBackTo(screen.tenancy.displaced);

  // delscreen frees the listed windows of every screen, and, if it is given the selected screen,
  // the line-drawing table that they all share.
  select(survivor);
  unfreed.push(screen);
  if (survivor !== null && !nothingListed()) return;
  for (const { pointer, terminal } of unfreed.splice(0)) {
    // As the last screen it does free that table, so the next one builds it for its own terminal.
    if (survivor === null) ncurses.set_term(pointer);
    ncurses.delscreen(pointer);
    terminal.closeOutput();
  }
  if (survivor === null) releaseTrampolines();
}
