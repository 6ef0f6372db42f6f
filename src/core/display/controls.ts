/**
 * Controls the terminal apart from its picture: line modes, the cursor, reports, the title, the bell.
 * @module
 */

import { capabilityBytes, ncurses } from "../../../ffi/curses/ncurses.ts";
import { decodeCharacter, encodeText } from "../../../ffi/system/locale.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { LineMode, Reporting } from "../state/modes.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability } from "../terminfo/capabilities.ts";
import { isControl } from "../text/width.ts";
import { isEmulator, sendPrivateModes } from "./restore.ts";
import { sendRaw, whenActive } from "./session.ts";

/** Output to a file or a test terminal has no modes to set, so the C call's failure is ignored. */
export function setLineMode(screen: ScreenState, mode: LineMode): void {
  screen.modes.setLineMode(mode);
  whenActive(screen, mode, () => {
    ncurses[mode]();
    screen.terminal.adjustLineMode(screen.modes.cbreak);
  });
}

export const CURSOR_CAPABILITIES: readonly string[] = ["civis", "cnorm", "cvvis"];

function canShowCursor(screen: ScreenState, visibility: number): boolean {
  select(screen);
  return capability(CURSOR_CAPABILITIES[visibility]) !== null;
}

/** `curs_set`. It takes effect once no grab has the cursor. False if the terminal cannot do it. */
export function setCursor(screen: ScreenState, cursorVisibility: number): boolean {
  const { modes } = screen;
  if (cursorVisibility !== modes.cursorVisibility && !canShowCursor(screen, cursorVisibility)) {
    return false;
  }
  modes.set({ cursorVisibility });
  if (cursorVisibility > 0) screen.widgets?.yieldCursor();
  updateCursor(screen);
  return true;
}

/** Shows or hides the cursor, as the top grab wants or, with none, as the program does. */
export function updateCursor(screen: ScreenState): void {
  const { modes, grabs } = screen;
  const cursorShown = grabs.cursorVisibility(modes.cursorVisibility);
  if (cursorShown === modes.cursorShown || !canShowCursor(screen, cursorShown)) return;
  modes.set({ cursorShown, cursorChanged: true });
  whenActive(screen, "curs_set", () => ncurses.curs_set(cursorShown));
}

/** Tells the terminal whether to send the sequences that terminfo lists for its keys. */
export function setKeypad(screen: ScreenState, keypad: boolean): void {
  if (screen.modes.keypad === keypad) return;
  screen.modes.set({ keypad });
  whenActive(screen, "keypad", () => ncurses.keypad(screen.newscr.memory.pointer, keypad));
  // The encoding of mouse reports may depend on it.
  if (screen.reporting.mouse) updatePrivateModes(screen);
}

/** Nothing has to wait if curses does not have the terminal, since `enter` sends these modes anyway. */
function updatePrivateModes(screen: ScreenState): void {
  if (screen.lifecycle.isActive) whenActive(screen, "modes", () => sendPrivateModes(screen));
}

export function setReporting(screen: ScreenState, changes: Partial<Reporting>): void {
  screen.reporting.set(changes);
  updatePrivateModes(screen);
}

/** Control characters are shown as `drawText` shows them, and what the locale lacks as `?`. */
export function setTitle(screen: ScreenState, text: string): void {
  const characters = Array.from(text, (character) => {
    const code = character.codePointAt(0)!;
    if (isControl(code)) return `^${String.fromCharCode(code ^ 0x40)}`;
    const bytes = encodeText(code >= 0x80 && code < 0xa0 ? "\ufffd" : character.toWellFormed());
    return bytes ? sequenceOf(bytes) : "?";
  });
  screen.modes.set({ title: characters.join("") });
  updatePrivateModes(screen);
}

/** OSC 52. The text goes as base 64, so nothing in it can end the sequence. */
export function copyToClipboard(screen: ScreenState, text: string): void {
  select(screen);
  if (!isEmulator()) return;
  const sequence = `\x1b]52;c;${btoa(sequenceOf(new TextEncoder().encode(text)))}\x07`;
  if (screen.lifecycle.isEnded) return sendRaw(screen, sequence);
  whenActive(screen, "copy", () => screen.terminal.write(sequence));
}

/** Sends the first of these capabilities that the terminal has. */
export function alertUser(screen: ScreenState, ...capabilities: ("bel" | "flash")[]): void {
  const { terminal } = screen;
  select(screen);
  const bytes = capabilities.map(capabilityBytes).find((each) => each !== null);
  // Bells must not pile up behind a terminal that is not reading.
  if (!bytes || terminal.isStalled) return;
  // A flash is two sequences with a delay such as `$<100/>` between them. Odd pieces are the delays.
  sequenceOf(bytes).split(/\$<([\d.]+)[*/]*>/).forEach((piece, i) => {
    if (i % 2 === 0) terminal.write(piece);
    else ncurses.napms(terminal.realWait(Math.ceil(Number(piece))));
  });
}

/** Delete and Ctrl-U. */
const USUAL_EDITING_KEYS = { erasechar: "\x7f", killchar: "\x15" };

/** One of the user's line-editing keys; the usual one where there is no terminal to ask. */
export function editingKey(screen: ScreenState, which: "erasechar" | "killchar"): string {
  const byte = screen.terminal.hasModes ? ncurses[which]() & 0xff : 0;
  const { code, length } = decodeCharacter(Uint8Array.of(byte), 0, 1);
  return byte !== 0 && length === 1 ? String.fromCodePoint(code) : USUAL_EDITING_KEYS[which];
}
