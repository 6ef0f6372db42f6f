/**
 * Changes a screen's modes, and the terminal's with them.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { decodeCharacter } from "../../ffi/system/locale.ts";
import { select } from "../state/current.ts";
import type { LineMode, Reporting } from "../state/modes.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import { armRestorer, reportingSequence } from "./restore.ts";
import { whenActive } from "./session.ts";

/** Output to a file or a test terminal has no modes to set, so the C call's failure is ignored. */
export function setLineMode(terminal: Terminal, mode: LineMode): void {
  terminal.modes.setLineMode(mode);
  whenActive(terminal, mode, () => ncurses[mode]());
}

export const CURSOR_CAPABILITIES: readonly string[] = ["civis", "cnorm", "cvvis"];

/** Shows or hides the cursor. False if the terminal cannot. */
export function setCursor(terminal: Terminal, cursorVisibility: number): boolean {
  if (terminal.modes.cursorVisibility === cursorVisibility) return true;
  select(terminal);
  if (capability(CURSOR_CAPABILITIES[cursorVisibility]) === null) return false;
  terminal.modes.set({ cursorVisibility });
  whenActive(terminal, "curs_set", () => ncurses.curs_set(cursorVisibility));
  return true;
}

/** Tells the terminal whether to send the sequences that terminfo lists for its keys. */
export function setKeypad(terminal: Terminal, on: boolean): void {
  if (terminal.modes.keypad === on) return;
  terminal.modes.set({ keypad: on });
  if (terminal.life.isActive) ncurses.keypad(terminal.newscr.memory.pointer, on);
}

export function setReporting(terminal: Terminal, changes: Partial<Reporting>): void {
  select(terminal);
  const off = reportingSequence(terminal.reporting, false);
  terminal.reporting.set(changes);
  if (!terminal.life.isActive) return;
  armRestorer(terminal);
  terminal.device.write(off + reportingSequence(terminal.reporting, true));
}

/** One of the user's line-editing keys; the usual one where there is no terminal to ask. */
export function editingKey(terminal: Terminal, which: "erasechar" | "killchar"): string {
  const byte = terminal.device.hasModes ? ncurses[which]() & 0xff : 0;
  const { code, length } = decodeCharacter(Uint8Array.of(byte), 0, 1);
  return byte !== 0 && length === 1
    ? String.fromCodePoint(code)
    : which === "erasechar"
    ? "\x7f"
    : "\x15";
}

const keysLoaded = new WeakSet<Terminal>();

/** ncurses reads the terminal's keys when the keypad is first turned on, and not before. */
export function loadKeys(terminal: Terminal): void {
  if (keysLoaded.has(terminal) || terminal.life.isSuspended) return;
  const { pointer } = terminal.newscr.memory;
  ncurses.keypad(pointer, true);
  if (!terminal.modes.keypad || !terminal.life.isActive) ncurses.keypad(pointer, false);
  keysLoaded.add(terminal);
}
