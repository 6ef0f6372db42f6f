/**
 * Module functions that describe the terminal.
 * @module
 */

import {
  capabilityBytes,
  ncurses,
  pointerVariable,
  terminalNames,
} from "../../../ffi/curses/ncurses.ts";
import { STDOUT, writeAll } from "../../../ffi/system/descriptors.ts";
import { bytesOf, cString, readString, sequenceOf } from "../../../ffi/system/strings.ts";
import { arity, int, intBetween, stringWithoutNul, wrongType } from "../arguments.ts";
import { ERR } from "../constants/attributes.ts";
import { editingKey } from "../display/controls.ts";
import { sendRaw } from "../display/session.ts";
import { failure, withSystem } from "../errors.ts";
import { current, select, useCurrent } from "../state/current.ts";
import { withoutPadding } from "../terminfo/capabilities.ts";
import { expand } from "../terminfo/expand.ts";
import { loadDescription } from "../terminfo/lookup.ts";

/** The description that `setupterm` loaded, which answers while there is no screen. */
let standalone: Deno.PointerValue = null;

function useDescription(name: string, count: number, min: number, max: number = min): void {
  arity(name, count, min, max);
  if (current === null && standalone === null) {
    throw failure(name, "there is no terminal description; call setupterm() or initscr() first");
  }
  select(current);
  if (current === null) ncurses.set_curterm(standalone);
}

/**
 * Loads a terminal's description for `tigetstr` and its relatives, without starting curses. While
 * there is a current screen, they describe that screen's terminal instead.
 *
 * @param term The terminal's type. The default is `TERM`, or its nearest relative that is installed.
 * @param fd The descriptor whose size gives `lines` and `cols`. The default, -1, is stdout.
 */
export function setupterm(term: string | null = null, fd: number = -1): void {
  const name = "setupterm";
  arity(name, arguments.length, 0, 2);
  const descriptor = intBetween(name, "the file descriptor", fd, -1, 0x7fff);
  const type = term === null ? null : stringWithoutNul(name, term);
  // With a screen selected, ncurses would give that screen the new description.
  select(null);
  const previous = standalone;
  standalone = loadDescription(name, type, (candidate) => {
    const status = new Int32Array(1);
    const result = ncurses.setupterm(
      cString(candidate),
      descriptor < 0 ? STDOUT : descriptor,
      status,
    );
    return result === ERR ? null : pointerVariable("cur_term");
  });
  if (previous !== null) ncurses.del_curterm(previous);
}

/** A boolean capability: 1 or 0, or -1 if `capname` is not the name of one. */
export function tigetflag(capname: string): number {
  useDescription("tigetflag", arguments.length, 1);
  return ncurses.tigetflag(cString(stringWithoutNul("tigetflag", capname)));
}

/** A numeric capability; -1 if the terminal lacks it, -2 if `capname` is not the name of one. */
export function tigetnum(capname: string): number {
  useDescription("tigetnum", arguments.length, 1);
  return ncurses.tigetnum(cString(stringWithoutNul("tigetnum", capname)));
}

/** A string capability; `null` if the terminal lacks it or `capname` is not the name of one. */
export function tigetstr(capname: string): Uint8Array | null {
  useDescription("tigetstr", arguments.length, 1);
  return capabilityBytes(stringWithoutNul("tigetstr", capname));
}

function sequenceArgument(name: string, value: unknown): string {
  if (typeof value === "string") value = new TextEncoder().encode(value);
  if (!(value instanceof Uint8Array)) throw wrongType(name, "a Uint8Array or a string", value);
  return stringWithoutNul(name, sequenceOf(value));
}

/**
 * Fills in up to nine parameters of a capability: `tparm(tigetstr("cup")!, 5, 3)`. A parameter that
 * the capability prints with `%s` must be a string or bytes, and any other a number; otherwise this
 * throws `TypeError`.
 */
export function tparm(
  str: Uint8Array | string,
  ...parameters: (number | string | Uint8Array)[]
): Uint8Array {
  useDescription("tparm", arguments.length, 1, 10);
  const values = parameters.map((value) =>
    typeof value === "string" || value instanceof Uint8Array
      ? sequenceArgument("tparm", value)
      : int("tparm", value)
  );
  return bytesOf(expand(sequenceArgument("tparm", str), values));
}

/** Writes a capability to stdout at once, without its padding. The terminal obeys these bytes. */
export function putp(str: Uint8Array | string): void {
  useDescription("putp", arguments.length, 1);
  const sequence = withoutPadding(sequenceArgument("putp", str));
  if (current?.terminal.isDefault) return sendRaw(current, sequence);
  withSystem("putp", "cannot write to stdout", () => writeAll(STDOUT, bytesOf(sequence)));
}

/** The terminal's type, such as `"xterm-256color"`: a relative's, if one stands in for `TERM`. */
export function termname(): string {
  useCurrent("termname", arguments.length, 0);
  return readString(ncurses.termname()) ?? "";
}

/** The description of the terminal's type in terminfo. */
export function longname(): string {
  useCurrent("longname", arguments.length, 0);
  return terminalNames().split("|").at(-1)!;
}

/** The line's speed in bits per second. A terminal emulator reports a fixed one. */
export function baudrate(): number {
  useCurrent("baudrate", arguments.length, 0);
  return ncurses.baudrate();
}

/** The `A_*` attributes that the terminal can show. */
export function termattrs(): number {
  useCurrent("termattrs", arguments.length, 0);
  return ncurses.termattrs();
}

/** The `WA_*` attributes that the terminal can show. */
export function term_attrs(): number {
  useCurrent("term_attrs", arguments.length, 0);
  return ncurses.term_attrs();
}

/** Whether the terminal can insert and delete characters. */
export function has_ic(): boolean {
  useCurrent("has_ic", arguments.length, 0);
  return ncurses.has_ic();
}

/** Whether the terminal can insert and delete lines. */
export function has_il(): boolean {
  useCurrent("has_il", arguments.length, 0);
  return ncurses.has_il();
}

/** The key that erases a character, as `stty` has it. */
export function erasechar(): string {
  return editingKey(useCurrent("erasechar", arguments.length, 0), "erasechar");
}

/** The key that erases a line, as `stty` has it. */
export function killchar(): string {
  return editingKey(useCurrent("killchar", arguments.length, 0), "killchar");
}

/** The same as {@linkcode erasechar}. */
export function erasewchar(): string {
  return editingKey(useCurrent("erasewchar", arguments.length, 0), "erasechar");
}

/** The same as {@linkcode killchar}. */
export function killwchar(): string {
  return editingKey(useCurrent("killwchar", arguments.length, 0), "killchar");
}
