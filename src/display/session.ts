/**
 * Takes a terminal for curses and gives it back.
 * @module
 */

import { ncurses, tabSize } from "../../ffi/curses/ncurses.ts";
import { capability, cursorAddress } from "../terminfo/capabilities.ts";
import { paint } from "./update.ts";
import { select, terminals } from "../state/current.ts";
import { bytesOf, type Device } from "../state/device.ts";
import { guard, unguard } from "./guard.ts";
import { followDevice } from "./resize.ts";
import type { Reporting, Terminal } from "../state/terminal.ts";

/** xterm's private modes. Terminfo has no names for these on most terminals that obey them. */
function reportingSequence({ mouse, paste, focus }: Reporting, on: boolean): string {
  if (!mouse && !paste && !focus || !capability("cup")?.startsWith("\x1b[")) return "";
  const tracking = !on ? [1003, 1002, 1000] : mouse === "drags" ? [1000, 1002] : [1000];
  const modes = [
    ...mouse ? [...tracking, 1006] : [],
    ...paste ? [2004] : [],
    ...focus ? [1004] : [],
  ];
  return modes.map((mode) => `\x1b[?${mode}${on ? "h" : "l"}`).join("");
}

/** Prepares what a signal handler must send in place of `endwin`. Call it when that changes. */
export function armRestorer(terminal: Terminal): void {
  if (terminal.state !== "active" || !terminal.restorer) return;
  select(terminal);
  const sequence = [
    reportingSequence(terminal.reporting, false),
    capability("sgr0"),
    capability("op"),
    terminal.paletteChanged ? capability("oc") : "",
    cursorAddress(terminal.lines - 1),
    capability("cnorm"),
    capability("rmcup"),
    "\r",
  ];
  terminal.restorer.arm(bytesOf(sequence.join("")));
}

export function setReporting(terminal: Terminal, changes: Partial<Reporting>): void {
  const off = reportingSequence(terminal.reporting, false);
  Object.assign(terminal.reporting, changes);
  if (terminal.state !== "active") return;
  armRestorer(terminal);
  terminal.device.write(off + reportingSequence(terminal.reporting, true));
}

/** Changes the terminal now if curses has it, and otherwise when curses takes it again. */
export function whenActive(terminal: Terminal, kind: string, change: () => void): void {
  recoverFromStop(terminal);
  if (terminal.state === "active") return change();
  terminal.deferred.delete(kind);
  terminal.deferred.set(kind, change);
}

/** Tells the terminal whether to send the sequences that terminfo lists for its keys. */
export function setKeypad(terminal: Terminal, on: boolean): void {
  if (terminal.keypad === on) return;
  terminal.keypad = on;
  if (terminal.state === "active") ncurses.keypad(terminal.newscr.memory.pointer, on);
}

/** Ends the screen that has a device's terminal, since only one can at a time, and returns it. */
export function vacate(device: Device): Terminal | null {
  const holder = device.identity === null
    ? undefined
    : [...terminals].find((other) =>
      other.state === "active" && other.device.identity === device.identity
    );
  if (holder) leave(holder, "ended");
  return holder ?? null;
}

const SIGNAL_SETTLING_MS = 5;

/** Takes the terminal again, and repaints it. */
export function enter(terminal: Terminal): void {
  vacate(terminal.device);
  select(terminal);
  followDevice(terminal);
  terminal.state = "active";
  terminal.input.pasteInterrupted = true;
  terminal.input.sawEnd = terminal.input.reportedEnd = terminal.resumesOnRead = false;
  guard(terminal);
  // A signal that Deno's handler has just taken kills from another thread, a moment later, and
  // restores nothing. Let that happen before the terminal is touched.
  if (terminal.restorer) ncurses.napms(SIGNAL_SETTLING_MS);
  // Starting again, ncurses forgets the tab size, and in some builds looks at the size itself.
  const tabs = tabSize();
  paint(terminal, "doupdate");
  ncurses.set_tabsize(tabs);
  terminal.newscr.memory.reload();
  terminal.curscr.memory.reload();
  for (const change of terminal.deferred.values()) change();
  terminal.deferred.clear();
  if (terminal.keypad) ncurses.keypad(terminal.newscr.memory.pointer, true);
  terminal.device.write(reportingSequence(terminal.reporting, true));
  terminal.device.observe?.(terminal, "updated");
  terminal.wake?.();
}

/** Gives the terminal back as it was found. Does no harm if it has been given back already. */
export function leave(terminal: Terminal, state: "ended" | "suspended"): void {
  if (terminal.state === "closed") return;
  const wasActive = terminal.state === "active";
  terminal.state = state;
  terminal.resumesOnRead = false;
  if (wasActive) {
    select(terminal);
    // With colours of its own, endwin clears the last line of curscr.
    terminal.device.observe?.(terminal, "forgetting");
    // After Ctrl-Z the terminal is on its main screen, which ncurses does not know.
    if (terminal.restorer?.hasRun) terminal.device.write(capability("smcup") ?? "");
    terminal.device.write(reportingSequence(terminal.reporting, false));
    // This fails, harmlessly, when the output is not a terminal.
    paint(terminal, "endwin");
    unguard(terminal);
    terminal.device.observe?.(terminal, "left");
  }
  terminal.wake?.();
}

function recoverFromStop(terminal: Terminal): void {
  if (terminal.state !== "active" || !terminal.restorer?.hasRun) return;
  leave(terminal, "suspended");
  enter(terminal);
}

/** Deals with what signals have done since the last look: a stop and continue, or a resize. */
export function catchUp(terminal: Terminal): void {
  if (terminal.state !== "active") return;
  recoverFromStop(terminal);
  followDevice(terminal);
}
