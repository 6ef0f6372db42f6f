/**
 * Terminal modes. A change made after `endwin` takes effect with the next refresh, so that it cannot
 * leave the shell in a broken state.
 * @module
 */

import { ncurses, tabSize } from "../../../ffi/curses/ncurses.ts";
import { arity, type Flag, flag, int, intBetween, MAX_EXTENT } from "../arguments.ts";
import { envNumber, preferences } from "../display/create.ts";
import { CURSOR_CAPABILITIES, setCursor, setLineMode } from "../display/controls.ts";
import { updateRestoreSequence } from "../display/restore.ts";
import { enter, whenActive } from "../display/session.ts";
import { spooled } from "../display/send.ts";
import { failure } from "../errors.ts";
import { current, useCurrent } from "../state/current.ts";
import type { Modes } from "../state/modes.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** Makes each key available as it is typed. Ctrl-C and Ctrl-Z still send their signals. */
export function cbreak(on: Flag = true): void {
  setLineMode(
    useCurrent("cbreak", arguments.length, 0, 1),
    flag("cbreak", on) ? "cbreak" : "nocbreak",
  );
}

/** Returns to reading whole lines, and ends {@linkcode halfdelay}. */
export function nocbreak(): void {
  setLineMode(useCurrent("nocbreak", arguments.length, 0), "nocbreak");
}

/** As {@linkcode cbreak}, but Ctrl-C, Ctrl-Z and flow control arrive as keys too. */
export function raw(on: Flag = true): void {
  setLineMode(useCurrent("raw", arguments.length, 0, 1), flag("raw", on) ? "raw" : "noraw");
}

/** Leaves raw mode, and returns to reading whole lines. */
export function noraw(): void {
  setLineMode(useCurrent("noraw", arguments.length, 0), "noraw");
}

/** As {@linkcode cbreak}, but a read gives up after `tenths` (1 to 255) tenths of a second. */
export function halfdelay(tenths: number): void {
  const screen = useCurrent("halfdelay", arguments.length, 1);
  intBetween("halfdelay", "the delay", tenths, 0, 255);
  if (tenths === 0) {
    throw failure("halfdelay", "the delay must be from 1 to 255; use nodelay() for none");
  }
  setLineMode(screen, "cbreak");
  screen.modes.set({ halfDelay: tenths * 100 });
}

/** Has `getch` and its relatives show what is typed in their window. On at first. */
export function echo(on: Flag = true): void {
  useCurrent("echo", arguments.length, 0, 1).modes.set({ echo: flag("echo", on) });
}

/** Stops showing what is typed. */
export function noecho(): void {
  useCurrent("noecho", arguments.length, 0).modes.set({ echo: false });
}

/** Has the Enter key read as a newline (10). On at first. */
export function nl(on: Flag = true): void {
  useCurrent("nl", arguments.length, 0, 1).modes.set({ nl: flag("nl", on) });
}

/** Has the Enter key read as a carriage return (13). */
export function nonl(): void {
  useCurrent("nonl", arguments.length, 0).modes.set({ nl: false });
}

/** Whether keys are available as they are typed. */
export function is_cbreak(): boolean {
  return useCurrent("is_cbreak", arguments.length, 0).modes.cbreak;
}

/** Whether raw mode is on. */
export function is_raw(): boolean {
  return useCurrent("is_raw", arguments.length, 0).modes.raw;
}

/** Whether typed characters are shown. */
export function is_echo(): boolean {
  return useCurrent("is_echo", arguments.length, 0).modes.echo;
}

/** Whether the Enter key reads as a newline. */
export function is_nl(): boolean {
  return useCurrent("is_nl", arguments.length, 0).modes.nl;
}

/** With `false`, `getch` clears the top bit of each byte. */
export function meta(on: Flag): void {
  const screen = useCurrent("meta", arguments.length, 1);
  screen.modes.set({ meta: flag("meta", on) });
  whenActive(screen, "meta", () => ncurses.meta(null, screen.modes.meta));
}

function setFlushing(screen: ScreenState, on: boolean): void {
  whenActive(screen, "qiflush", () => on ? ncurses.qiflush() : ncurses.noqiflush());
}

/** Sets whether the interrupt, quit and suspend keys discard pending input and output. */
export function qiflush(on: Flag = true): void {
  setFlushing(useCurrent("qiflush", arguments.length, 0, 1), flag("qiflush", on));
}

/** The same as `qiflush(false)`. */
export function noqiflush(): void {
  setFlushing(useCurrent("noqiflush", arguments.length, 0), false);
}

/** The same as {@linkcode qiflush}. */
export function intrflush(on: Flag): void {
  setFlushing(useCurrent("intrflush", arguments.length, 1), flag("intrflush", on));
}

/** Names a descriptor that updates check for pending input; -1, as at first, for none. */
export function typeahead(fd: number): void {
  useCurrent("typeahead", arguments.length, 1);
  ncurses.typeahead(int("typeahead", fd));
}

/**
 * Makes the cursor invisible (0), normal (1) or very visible (2), and returns what it was. Throws
 * `CursesError` if the terminal cannot do that, as a `vt100` cannot hide it.
 */
export function curs_set(visibility: number | boolean): number {
  const screen = useCurrent("curs_set", arguments.length, 1);
  const wanted = typeof visibility === "boolean" ? Number(visibility) : int("curs_set", visibility);
  const previous = screen.modes.cursorVisibility, needed = CURSOR_CAPABILITIES[wanted];
  if (needed === undefined) {
    throw failure("curs_set", `the visibility must be 0, 1 or 2, got ${wanted}`);
  }
  if (setCursor(screen, wanted)) return previous;
  throw failure("curs_set", `the terminal has no "${needed}" capability`);
}

/** Saves the terminal's present modes as those to use inside curses. */
export function def_prog_mode(): void {
  if (useCurrent("def_prog_mode", arguments.length, 0).lifecycle.isActive) ncurses.def_prog_mode();
}

/** Saves the terminal's present modes as those that `endwin` goes back to. */
export function def_shell_mode(): void {
  const screen = useCurrent("def_shell_mode", arguments.length, 0);
  ncurses.def_shell_mode();
  screen.terminal.saveShellModes();
  updateRestoreSequence(screen);
}

/** Puts back the modes used inside curses. After `endwin`, takes the terminal again. */
export function reset_prog_mode(): void {
  const screen = useCurrent("reset_prog_mode", arguments.length, 0);
  if (screen.lifecycle.isEnded) return enter(screen);
  whenActive(screen, "reset_mode", () => {
    ncurses.reset_prog_mode();
    if (screen.modes.keypad) ncurses.keypad(screen.newscr.memory.pointer, true);
  });
}

/** Puts back the modes that the shell uses, without leaving the screen. */
export function reset_shell_mode(): void {
  const screen = useCurrent("reset_shell_mode", arguments.length, 0);
  if (screen.lifecycle.isEnded) spooled(screen, ncurses.reset_shell_mode);
  else if (screen.lifecycle.isActive) whenActive(screen, "reset_mode", ncurses.reset_shell_mode);
}

const savedModes = new WeakMap<ScreenState, Partial<Modes>>();

/** Saves the terminal's modes for {@linkcode resetty}. */
export function savetty(): void {
  const screen = useCurrent("savetty", arguments.length, 0);
  const { cbreak, raw, halfDelay } = screen.modes;
  savedModes.set(screen, { cbreak, raw, halfDelay });
  ncurses.savetty();
}

/** Puts back the modes that {@linkcode savetty} saved. Throws `CursesError` if it saved none. */
export function resetty(): void {
  const screen = useCurrent("resetty", arguments.length, 0);
  const saved = savedModes.get(screen);
  if (!saved) throw failure("resetty", "no modes have been saved; call savetty() first");
  screen.modes.set(saved);
  whenActive(screen, "resetty", () => {
    if (ncurses.resetty() === 0) ncurses.def_prog_mode();
  });
}

/** How many milliseconds a lone Escape waits for the rest of a key's sequence. */
export function get_escdelay(): number {
  arity("get_escdelay", arguments.length, 0);
  return current?.modes.escapeDelay ?? preferences.escapeDelay ?? envNumber("ESCDELAY") ?? 1000;
}

/** Sets the Escape delay of the current screen or, if there is none, of screens opened later. */
export function set_escdelay(ms: number): void {
  arity("set_escdelay", arguments.length, 1);
  const escapeDelay = intBetween("set_escdelay", "the delay", ms, 0);
  if (current) {
    current.presets.set({ escapeDelay });
    current.modes.set({ escapeDelay });
  } else {
    preferences.escapeDelay = escapeDelay;
  }
}

/** How many columns lie between tab stops. */
export function get_tabsize(): number {
  arity("get_tabsize", arguments.length, 0);
  return tabSize();
}

/** Sets how many columns lie between tab stops. */
export function set_tabsize(size: number): void {
  arity("set_tabsize", arguments.length, 1);
  ncurses.set_tabsize(intBetween("set_tabsize", "the size", size, 1, MAX_EXTENT));
  if (current) current.presets.set({ tabSize: size });
  else preferences.tabSize = size;
}
