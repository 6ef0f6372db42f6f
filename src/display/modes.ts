/**
 * Changes a screen's modes, and the terminal's with them.
 * @module
 */

import { capabilityBytes, ncurses } from "../../ffi/curses/ncurses.ts";
import { decodeCharacter, encodeText } from "../../ffi/system/locale.ts";
import { sequenceOf } from "../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { LineMode, Reporting } from "../state/modes.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import { isControl } from "../text/width.ts";
import { announceModes, isEmulator } from "./restore.ts";
import { sendRaw, whenActive } from "./session.ts";
import { realDevice } from "./wire.ts";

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
  terminal.modes.set({ cursorVisibility, cursorChanged: true });
  whenActive(terminal, "curs_set", () => ncurses.curs_set(cursorVisibility));
  return true;
}

/** Tells the terminal whether to send the sequences that terminfo lists for its keys. */
export function setKeypad(terminal: Terminal, keypad: boolean): void {
  if (terminal.modes.keypad === keypad) return;
  terminal.modes.set({ keypad });
  whenActive(terminal, "keypad", () => ncurses.keypad(terminal.newscr.memory.pointer, keypad));
}

/** Taking the terminal announces the modes anyway. */
function announce(terminal: Terminal): void {
  if (terminal.life.isActive) whenActive(terminal, "modes", () => announceModes(terminal));
}

export function setReporting(terminal: Terminal, changes: Partial<Reporting>): void {
  terminal.reporting.set(changes);
  announce(terminal);
}

/** Control characters are shown as `drawText` shows them, and what the locale lacks as `?`. */
export function setTitle(terminal: Terminal, text: string): void {
  const characters = Array.from(text, (character) => {
    const code = character.codePointAt(0)!;
    if (isControl(code)) return `^${String.fromCharCode(code ^ 0x40)}`;
    const bytes = encodeText(code >= 0x80 && code < 0xa0 ? "\ufffd" : character.toWellFormed());
    return bytes ? sequenceOf(bytes) : "?";
  });
  terminal.modes.set({ title: characters.join("") });
  announce(terminal);
}

/** OSC 52. The text goes as base 64, so nothing in it can end the sequence. */
export function copyToClipboard(terminal: Terminal, text: string): void {
  select(terminal);
  if (!isEmulator()) return;
  const sequence = `\x1b]52;c;${btoa(sequenceOf(new TextEncoder().encode(text)))}\x07`;
  if (terminal.life.isEnded) return sendRaw(terminal, sequence);
  whenActive(terminal, "copy", () => terminal.device.write(sequence));
}

/** Sends the first of these capabilities that the terminal has. One bell is enough for a stalled one. */
export function alertUser(terminal: Terminal, ...capabilities: ("bel" | "flash")[]): void {
  select(terminal);
  const bytes = capabilities.map(capabilityBytes).find((each) => each !== null);
  if (!bytes || realDevice(terminal)?.output.isStalled) return;
  // A flash is two sequences with a pause between them.
  sequenceOf(bytes).split(/\$<([\d.]+)[*/]*>/).forEach((piece, i) => {
    if (i % 2 === 0) terminal.device.write(piece);
    else if (terminal.restorer) ncurses.napms(Math.ceil(Number(piece)));
  });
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
