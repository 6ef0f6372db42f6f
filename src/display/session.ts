/**
 * Takes a terminal for curses and gives it back.
 * @module
 */

import * as watchdog from "../../ffi/system/watchdog/mod.ts";
import { ncurses, resuming } from "../../ffi/curses/ncurses.ts";
import { awaitSent } from "../../ffi/system/output.ts";
import { waitFor } from "../../ffi/system/readiness.ts";
import { inBackground, protectOutput, setModes } from "../../ffi/system/tty.ts";
import { KeyboardInterrupt } from "../errors.ts";
import { current, openScreens, select } from "../state/current.ts";
import type { RealTerminal } from "../state/real_terminal.ts";
import type { Terminal } from "../state/terminal.ts";
import type { ScreenState } from "../state/screen_state.ts";
import {
  checkSignals,
  endUnlessProgramListens,
  guard,
  setRestoreSequence,
  unguard,
} from "./guard.ts";
import { callToPaint, paint } from "./paint.ts";
import { discardReports } from "./late_reports.ts";
import { followTerminalSize } from "./resize.ts";
import { announceModes, armRestorer, restoreSequence } from "./restore.ts";
import { beginSending, realTerminal, silently, spooled } from "./send.ts";

/** Changes the terminal now if that is possible, and otherwise as soon as it is. */
export function whenActive(screen: ScreenState, kind: string, change: () => void): void {
  recover(screen);
  if (beginSending(screen)) sendChanges(screen, [change]);
  else screen.tenancy.defer(kind, change);
}

function sendChanges(screen: ScreenState, changes: (() => void)[]): void {
  spooled(screen, () => {
    for (const change of changes) change();
    armRestorer(screen);
  });
}

/** Sends a sequence, even to a terminal that has been given back, but not from the background. */
export function sendRaw(screen: ScreenState, sequence: string): void {
  recover(screen);
  screen.terminal.write(sequence);
}

/** Ends the screen that has a device's terminal, since only one can at a time, and returns it. */
export function endOtherScreen(terminal: Terminal, except?: ScreenState): ScreenState | null {
  const holder = [...openScreens].find((other) =>
    other !== except && (other.lifecycle.isActive || other.lifecycle.isStopped) &&
    terminal.identity !== null && other.terminal.identity === terminal.identity
  );
  if (holder) leave(holder, "end");
  return holder ?? null;
}

/**
 * Undoes what ncurses did to the terminal in making the screen, which nothing guards yet. Returns what
 * it would have sent.
 */
export function undoOpening(screen: ScreenState): string {
  // ncurses reads the terminal's keys when the keypad is first turned on, which also flushes.
  const initSequence = silently(screen, () => {
    for (const on of [true, false]) ncurses.keypad(screen.newscr.memory.pointer, on);
  });
  const terminal = realTerminal(screen);
  if (!terminal) return initSequence;
  if (terminal.shellModes) setModes(terminal.control, terminal.shellModes);
  // Until a screen has been through this once, ncurses flushes after every move of the cursor.
  silently(screen, () => {
    callToPaint(screen, "endwin");
    resuming(() => callToPaint(screen, "doupdate"));
  });
  screen.curscr.memory.setOption("_clear", true);
  return initSequence;
}

/** Shows the virtual screen, now or as soon as the terminal can. Takes the terminal if need be. */
export function present(screen: ScreenState): void {
  if (screen.lifecycle.isEnded) return enter(screen);
  const sends = beginSending(screen);
  screen.tenancy.oweFrame(!sends);
  if (!sends) return;
  paint(screen);
  screen.terminal.observe?.(screen, "updated");
}

/** Takes the terminal, and runs `start` as one change. In the background, leaves that for later. */
function take(screen: ScreenState, start: () => void): void {
  const { lifecycle, input, terminal } = screen, real = realTerminal(screen);
  noteRelease();
  lifecycle.on("take");
  guard(screen, {
    giveBack: () => leave(screen, "end"),
    catchUp: () => (catchUp(screen), input.wake()),
  });
  real?.capture?.start();
  if (real && watchdog.reclaim() && inBackground(real.control)) watchdog.relinquish();
  if (real && !watchdog.beginChange()) {
    resetNcurses(screen);
    lifecycle.on("stop");
    return setRestoreSequence(screen, null);
  }
  terminal.batch(() => {
    start();
    armRestorer(screen);
  });
}

/** Takes the terminal for the first time. As in any curses, nothing is cleared until a refresh. */
export function takeFirstTime(screen: ScreenState, initSequence: string): void {
  take(screen, () => {
    screen.terminal.write(initSequence);
    spooled(screen, ncurses.reset_prog_mode);
  });
}

/** Takes the terminal again, and repaints it. */
export function enter(screen: ScreenState): void {
  const { input, terminal, tenancy } = screen;
  endOtherScreen(terminal, screen);
  select(screen);
  followTerminalSize(screen);
  input.pasteInterrupted = true;
  input.ending.forget();
  take(screen, () => {
    resuming(() => paint(screen));
    tenancy.oweFrame(false);
    spooled(screen, () => {
      for (const change of tenancy.takeDeferred()) change();
      if (screen.modes.keypad) ncurses.keypad(screen.newscr.memory.pointer, true);
      announceModes(screen);
    });
  });
  terminal.observe?.(screen, "updated");
  input.wake();
}

/** Has ncurses take the terminal for given back, so that its next update starts afresh. */
function resetNcurses(screen: ScreenState): void {
  // With colours of its own, endwin clears the last line of curscr.
  screen.terminal.observe?.(screen, "forgetting");
  silently(screen, () => {
    callToPaint(screen, "endwin");
    screen.restorer?.disarm();
  });
  screen.tenancy.setUndo("");
}

/** A moment for the kernel to hand the farewell over, while a signal key cannot make it drop that. */
const HANDOVER_MS = 1;

/** Sends the farewell and sets the shell's modes, unless the watchdog gets there first. */
function restore(screen: ScreenState, terminal: RealTerminal): void {
  awaitSent(terminal.output.sink);
  sendOwed(screen);
  if (watchdog.beginChange()) protectOutput(terminal.control);
  terminal.write(restoreSequence(screen));
  awaitSent(terminal.output.sink);
  if (!watchdog.isReleased()) {
    setRestoreSequence(screen, null);
    if (terminal.hasModes) waitFor([], [], HANDOVER_MS);
    // The watchdog must have stopped reading.
    if (terminal.relay) watchdog.catchUpWithWatchdog();
    screen.input.append(discardReports(terminal.keyboard, screen.reporting));
  }
  if (!watchdog.beginChange()) return watchdog.catchUpWithWatchdog();
  if (terminal.shellModes) setModes(terminal.control, terminal.shellModes);
  watchdog.endChange();
}

/** Gives the terminal back as it was found. Does no harm if it has been given back already. */
export function leave(screen: ScreenState, event: "end" | "endwin" | "suspend"): void {
  const { lifecycle, input, terminal } = screen,
    real = realTerminal(screen),
    had = lifecycle.isActive;
  if (real && had) restore(screen, real);
  else if (lifecycle.isStopped) watchdog.catchUpWithWatchdog();
  if (had) resetNcurses(screen);
  lifecycle.on(event);
  real?.capture?.stop();
  // A suspended screen stays guarded, so that a child's modes are undone if this process is killed.
  if (event !== "suspend") unguard(screen);
  else if (real) {
    setRestoreSequence(screen, null);
    watchdog.catchUpWithWatchdog();
  }
  if (real?.capture) awaitSent(real.capture.route.to);
  if (had) terminal.observe?.(screen, "left");
  input.wake();
  endUnlessProgramListens();
}

/** If the watchdog has given the terminals back, tells every screen that had one. */
function noteRelease(): void {
  if (!watchdog.isReleased()) return;
  for (const screen of openScreens) {
    if (!screen.restorer || !screen.lifecycle.isActive) continue;
    resetNcurses(screen);
    screen.lifecycle.on("stop");
  }
}

/** Sends what was held back while the terminal was stalled, if it no longer is. */
function sendOwed(screen: ScreenState): void {
  const { lifecycle, tenancy } = screen;
  if (tenancy.hasDeferred && beginSending(screen)) sendChanges(screen, tenancy.takeDeferred());
  if (tenancy.owesFrame && lifecycle.isActive) present(screen);
}

/** Follows an ending, a stop and continue, or a stall. */
function recover(screen: ScreenState): void {
  if (!screen.restorer) return;
  endUnlessProgramListens();
  noteRelease();
  select(screen);
  if (watchdog.reclaim() && screen.lifecycle.isStopped) enter(screen);
  sendOwed(screen);
}

/** Deals with what has happened since the last look: a stop and continue, a stall, or a resize. */
export function catchUp(screen: ScreenState): void {
  recover(screen);
  if (screen.lifecycle.isActive) followTerminalSize(screen);
}

/** Sleeps, and meanwhile does all that a blocking read would but read and resize. */
export function nap(ms: number): void {
  const until = performance.now() + ms;
  for (let left = ms;; left = until - performance.now()) {
    checkSignals();
    if (current?.terminal.takeInterrupt?.()) throw new KeyboardInterrupt();
    for (const screen of [...openScreens]) recover(screen);
    if (left <= 0) return;
    watchdog.sleep([], [], left);
  }
}
