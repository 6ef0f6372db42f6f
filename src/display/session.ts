/**
 * Takes a terminal for curses and gives it back.
 * @module
 */

import { ncurses, tabSize } from "../../ffi/curses/ncurses.ts";
import { select, terminals } from "../state/current.ts";
import type { Device } from "../state/device.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import { guard, unguard } from "./guard.ts";
import { callToPaint, paint } from "./paint.ts";
import { followDevice } from "./resize.ts";
import { reportingSequence } from "./restore.ts";

/** Changes the terminal now if curses has it, and otherwise when curses takes it again. */
export function whenActive(terminal: Terminal, kind: string, change: () => void): void {
  recoverFromStop(terminal);
  if (terminal.life.isActive) return change();
  terminal.tenancy.defer(kind, change);
}

/** Ends the screen that has a device's terminal, since only one can at a time, and returns it. */
export function vacate(device: Device): Terminal | null {
  const holder = device.identity === null
    ? undefined
    : [...terminals].find((other) =>
      other.life.isActive && other.device.identity === device.identity
    );
  if (holder) leave(holder, "end");
  return holder ?? null;
}

/** Has the terminal given back however the process ends. */
export function watchOver(terminal: Terminal): void {
  guard(terminal, { giveBack: () => leave(terminal, "end"), catchUp: () => catchUp(terminal) });
}

/** Shows the virtual screen, unless the terminal is lent out. Takes the terminal if need be. */
export function present(terminal: Terminal): void {
  if (terminal.life.isEnded) return enter(terminal);
  if (!terminal.life.isActive) return;
  paint(terminal);
  terminal.device.observe?.(terminal, "updated");
}

const SIGNAL_SETTLING_MS = 5;

/** Takes the terminal again, and repaints it. */
export function enter(terminal: Terminal): void {
  vacate(terminal.device);
  select(terminal);
  followDevice(terminal);
  terminal.life.on("take");
  terminal.input.pasteInterrupted = true;
  terminal.input.ending.forget();
  watchOver(terminal);
  // A signal that Deno's handler has just taken kills from another thread, a moment later, and
  // restores nothing. Let that happen before the terminal is touched.
  if (terminal.restorer) ncurses.napms(SIGNAL_SETTLING_MS);
  // Starting again, ncurses forgets the tab size, and in some builds looks at the size itself.
  const tabs = tabSize();
  paint(terminal);
  ncurses.set_tabsize(tabs);
  terminal.newscr.memory.reload();
  terminal.curscr.memory.reload();
  terminal.tenancy.applyDeferred();
  if (terminal.modes.keypad) ncurses.keypad(terminal.newscr.memory.pointer, true);
  terminal.device.write(reportingSequence(terminal.reporting, true));
  terminal.device.observe?.(terminal, "updated");
  terminal.input.wake();
}

/** Gives the terminal back as it was found. Does no harm if it has been given back already. */
export function leave(terminal: Terminal, event: "end" | "endwin" | "suspend"): void {
  const wasActive = terminal.life.isActive;
  terminal.life.on(event);
  if (wasActive) {
    select(terminal);
    // With colours of its own, endwin clears the last line of curscr.
    terminal.device.observe?.(terminal, "forgetting");
    // After Ctrl-Z the terminal is on its main screen, which ncurses does not know.
    if (terminal.restorer?.hasRun) terminal.device.write(capability("smcup") ?? "");
    terminal.device.write(reportingSequence(terminal.reporting, false));
    // This fails, harmlessly, when the output is not a terminal.
    callToPaint(terminal, "endwin");
    unguard(terminal);
    terminal.device.observe?.(terminal, "left");
  }
  terminal.input.wake();
}

function recoverFromStop(terminal: Terminal): void {
  if (!terminal.life.isActive || !terminal.restorer?.hasRun) return;
  leave(terminal, "suspend");
  enter(terminal);
}

/** Deals with what signals have done since the last look: a stop and continue, or a resize. */
export function catchUp(terminal: Terminal): void {
  if (!terminal.life.isActive) return;
  recoverFromStop(terminal);
  followDevice(terminal);
}
