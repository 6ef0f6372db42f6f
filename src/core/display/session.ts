/**
 * Takes a terminal for curses and gives it back. docs/watchdog.md follows Ctrl-Z through this file.
 * @module
 */

import { ncurses, resuming } from "../../../ffi/curses/ncurses.ts";
import * as watchdog from "../../../ffi/system/watchdog/mod.ts";
import { KeyboardInterrupt } from "../errors.ts";
import { current, openScreens, select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Terminal } from "../state/terminal.ts";
import {
  checkSignals,
  endUnlessProgramListens,
  guard,
  guardedScreens,
  guardWhileLent,
  setRestoreSequence,
  unguard,
} from "./guard.ts";
import { callToPaint, paint } from "./paint.ts";
import { followTerminalSize } from "./resize.ts";
import { restoreSequence, sendPrivateModes, updateRestoreSequence } from "./restore.ts";
import { beginSending, silently, spooled } from "./send.ts";

/**
 * Changes the terminal now if that is possible, and otherwise as soon as it is. Of the changes that
 * have to wait, only the newest of each `kind` is made.
 */
export function whenActive(screen: ScreenState, kind: string, change: () => void): void {
  recover(screen);
  if (beginSending(screen)) sendChanges(screen, [change]);
  else screen.pending.addChange(kind, change);
}

function sendChanges(screen: ScreenState, changes: (() => void)[]): void {
  spooled(screen, () => {
    for (const change of changes) change();
    updateRestoreSequence(screen);
  });
}

/** Sends a sequence, even to a terminal that has been given back, but not from the background. */
export function sendRaw(screen: ScreenState, sequence: string): void {
  recover(screen);
  screen.terminal.write(sequence);
}

/** Only one screen can have a terminal at a time. Ends the screen that has this one, and returns it. */
export function endOtherScreen(terminal: Terminal, except?: ScreenState): ScreenState | null {
  if (terminal.identity === null) return null;
  const holder = [...openScreens].find((other) =>
    other !== except && other.terminal.identity === terminal.identity &&
    (other.lifecycle.isActive || other.lifecycle.isStopped)
  );
  if (holder) leave(holder, "end");
  return holder ?? null;
}

/**
 * `newterm` sets the terminal's modes before the watchdog knows of it. This tells ncurses that they
 * have been put back, and returns the sequences with which ncurses would have started, for
 * {@linkcode takeFirstTime} to send.
 */
export function undoOpening(screen: ScreenState): string {
  // The first `keypad(true)` has ncurses load the terminal's keys, and flush what it has buffered.
  const initSequence = silently(screen, () => {
    ncurses.keypad(screen.newscr.memory.pointer, true);
    ncurses.keypad(screen.newscr.memory.pointer, false);
  });
  // Until a screen has been ended and resumed once, ncurses flushes after every move of the cursor.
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
  const canSend = beginSending(screen);
  screen.pending.setFramePending(!canSend);
  if (!canSend) return;
  paint(screen);
  screen.terminal.observe(screen, "updated");
}

/**
 * Takes the terminal, and sends as one change all that `start` writes. In the background the screen
 * is only marked as stopped, and {@linkcode recover} takes the terminal after `fg`.
 */
function take(screen: ScreenState, start: () => void): void {
  const { lifecycle, input, terminal } = screen;
  reclaim();
  lifecycle.on("take");
  guard(screen, {
    giveBack: () => leave(screen, "end"),
    catchUp() {
      catchUp(screen);
      input.wake();
    },
  });
  if (terminal.acquire()) {
    terminal.batch(() => {
      start();
      updateRestoreSequence(screen);
    });
  } else {
    resetNcurses(screen);
    lifecycle.on("stop");
    setRestoreSequence(screen, null);
  }
}

/** Takes the terminal for the first time. As in any curses, nothing is cleared until a refresh. */
export function takeFirstTime(screen: ScreenState, initSequence: string): void {
  take(screen, () => {
    screen.terminal.write(initSequence);
    spooled(screen, () => {
      ncurses.reset_prog_mode();
      screen.terminal.adjustLineMode(true);
    });
  });
}

/** Takes the terminal again, repaints it, and sets every mode that the program wants. */
export function enter(screen: ScreenState): void {
  const { input, terminal, pending } = screen;
  endOtherScreen(terminal, screen);
  select(screen);
  followTerminalSize(screen);
  input.noteTerminalRetaken();
  take(screen, () => {
    resuming(() => paint(screen));
    pending.setFramePending(false);
    spooled(screen, () => {
      for (const change of pending.takeChanges()) change();
      if (screen.modes.keypad) ncurses.keypad(screen.newscr.memory.pointer, true);
      sendPrivateModes(screen);
    });
    if (screen.grabs.isAsking) terminal.discardTypeAhead(screen);
  });
  terminal.observe(screen, "updated");
  input.wake();
}

/**
 * Tells ncurses that the terminal has been given back, by an `endwin` that reaches no terminal. Its
 * next update then sets the modes again and repaints everything.
 */
function resetNcurses(screen: ScreenState): void {
  // If the colours are not the terminal's defaults, `endwin` clears the last line of `curscr`.
  screen.terminal.observe(screen, "forgetting");
  silently(screen, () => {
    callToPaint(screen, "endwin");
    screen.terminal.cancelRestoreAtExit();
  });
  screen.modes.set({ privateModes: [] });
}

/** Sends the last frame and the restore sequence, and sets the shell's modes. */
function restore(screen: ScreenState): void {
  const { terminal } = screen;
  terminal.drain();
  sendPending(screen);
  // Once the terminal has the sequence, a signal must not make the watchdog send it again.
  terminal.restore(screen, restoreSequence(screen), () => setRestoreSequence(screen, null));
}

/** Gives the terminal back as it was found. Does no harm if it has been given back already. */
export function leave(screen: ScreenState, event: "end" | "endwin" | "suspend"): void {
  const { lifecycle, input, terminal } = screen;
  const wasActive = lifecycle.isActive;
  if (wasActive) {
    restore(screen);
    resetNcurses(screen);
  } else if (lifecycle.isStopped) {
    // The watchdog may still be restoring the terminal.
    watchdog.catchUpWithWatchdog();
  }
  lifecycle.on(event);
  terminal.stopCapturing();
  if (event === "suspend") guardWhileLent(screen);
  else unguard(screen);
  terminal.drainCaptured();
  if (wasActive) terminal.observe(screen, "left");
  input.wake();
  endUnlessProgramListens();
}

/** If the watchdog has given the terminals back, as on Ctrl-Z, marks their screens as stopped. */
function noteRelease(): void {
  if (!watchdog.isReleased()) return;
  for (const screen of guardedScreens()) {
    if (!screen.lifecycle.isActive) continue;
    resetNcurses(screen);
    screen.lifecycle.on("stop");
  }
}

/** Notes any release, and takes custody back if the watchdog allows. Returns whether it is now held. */
function reclaim(): boolean {
  // Read first. A whole stop and `fg` could come after `noteRelease`, and must not go unnoted.
  const isAllowed = watchdog.isReclaimable();
  noteRelease();
  if (isAllowed) {
    // These sequences have been sent. A signal that came before `enter` would have them sent again,
    // which moves the shell's cursor back to where it once was.
    for (const screen of guardedScreens()) {
      if (screen.lifecycle.isStopped) setRestoreSequence(screen, null);
    }
    watchdog.reclaim();
  }
  return !watchdog.isReleased();
}

/** Sends what was held back while the terminal was stalled, if it no longer is. */
function sendPending(screen: ScreenState): void {
  const { lifecycle, pending } = screen;
  if (pending.hasChanges && beginSending(screen)) sendChanges(screen, pending.takeChanges());
  if (pending.hasFrame && lifecycle.isActive) present(screen);
}

/**
 * Acts on what the watchdog has done since this thread last looked: ends the process after a fatal
 * signal, takes the terminal again after Ctrl-Z and `fg`, and sends what a stall held back.
 */
function recover(screen: ScreenState): void {
  endUnlessProgramListens();
  const hasCustody = reclaim();
  select(screen);
  if (hasCustody && screen.lifecycle.isStopped) enter(screen);
  sendPending(screen);
}

/** As {@linkcode recover}, and also follows a resize. Every read and every refresh starts with it. */
export function catchUp(screen: ScreenState): void {
  recover(screen);
  if (screen.lifecycle.isActive) followTerminalSize(screen);
}

/** Sleeps, and meanwhile follows signals as a blocking read would. It neither reads nor resizes. */
export function nap(ms: number): void {
  const until = performance.now() + ms;
  for (let remaining = ms;; remaining = until - performance.now()) {
    checkSignals();
    if (current?.terminal.takeInterrupt()) throw new KeyboardInterrupt();
    for (const screen of [...openScreens]) recover(screen);
    if (remaining <= 0) return;
    watchdog.sleep([], [], remaining);
  }
}
