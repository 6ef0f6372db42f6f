/**
 * Module functions for keys and the mouse.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { quote } from "../../../ffi/system/error.ts";
import { encodeText } from "../../../ffi/system/locale.ts";
import { cString, readString, sequenceOf } from "../../../ffi/system/strings.ts";
import {
  bits,
  type Flag,
  flag,
  int,
  intBetween,
  stringWithoutNul,
  wrongType,
} from "../arguments.ts";
import { A_CHARTEXT } from "../constants/attributes.ts";
import { ALL_MOUSE_EVENTS, REPORT_MOUSE_POSITION } from "../constants/mouse.ts";
import { setReporting } from "../display/controls.ts";
import type { Character } from "../draw/characters.ts";
import { checkCellText, isComplexchar } from "../draw/complexchar.ts";
import { check, failure } from "../errors.ts";
import { hasMouse } from "../input/mouse.ts";
import { MAX_KEY_LENGTH } from "../input/sequences.ts";
import { useCurrent } from "../state/current.ts";
import type { PushedItem } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { isControl } from "../text/width.ts";

function push(screen: ScreenState, items: ArrayLike<PushedItem>): void {
  screen.input.pushBack(items);
  screen.input.wake();
}

function encode(name: string, text: string): Uint8Array {
  const bytes = encodeText(text);
  if (bytes === null) {
    throw new RangeError(
      `${name}(): the locale's character set cannot hold ${quote(text)}`,
    );
  }
  return bytes;
}

/** A character argument that is not a number: its text, or its one byte. */
function textOrByte(name: string, ch: unknown): string | number {
  if (ch instanceof Uint8Array && ch.length === 1) return ch[0];
  const text = isComplexchar(ch) ? ch.text : ch;
  if (typeof text !== "string") {
    throw wrongType(name, "a character (a number, string, or Uint8Array of one byte)", ch);
  }
  checkCellText(name, text);
  return text;
}

function pushCharacter(name: string, screen: ScreenState, ch: unknown): void {
  const value = textOrByte(name, ch);
  push(screen, typeof value === "number" ? [value] : encode(name, value));
}

/** Makes a byte, key code or character the next thing read. Any number of them can be pushed. */
export function ungetch(ch: Character): void {
  const screen = useCurrent("ungetch", arguments.length, 1);
  if (typeof ch === "number") push(screen, [intBetween("ungetch", "the key", ch, 0)]);
  else pushCharacter("ungetch", screen, ch);
}

/** As {@linkcode ungetch}, but a number is a Unicode code point. */
export function unget_wch(ch: Character): void {
  const name = "unget_wch", screen = useCurrent(name, arguments.length, 1);
  pushCharacter(
    name,
    screen,
    typeof ch === "number"
      ? String.fromCodePoint(intBetween(name, "the code point", ch, 0, 0x10ffff))
      : ch,
  );
}

/** Throws away whatever has been typed or pushed back and not yet read. */
export function flushinp(): void {
  const screen = useCurrent("flushinp", arguments.length, 0);
  if (screen.lifecycle.isActive) ncurses.flushinp();
  screen.terminal.discardInput();
  screen.input.clear();
}

/** The name of a key: `"a"`, `"^A"`, `"M-a"`, `"KEY_UP"`. Empty if the code has none. */
export function keyname(k: number): string {
  useCurrent("keyname", arguments.length, 1);
  const code = intBetween("keyname", "the key", k, 0), isMeta = code >= 0x80 && code <= 0xff;
  return (isMeta ? "M-" : "") + (readString(ncurses.keyname(isMeta ? code - 0x80 : code)) ?? "");
}

function printable(code: number): string {
  if (isControl(code)) return `^${String.fromCharCode(code ^ 0x40)}`;
  return code >= 0x80 && code < 0xa0
    ? `~${String.fromCharCode(code - 0x40)}`
    : String.fromCodePoint(code);
}

/** A character in printable form: `"^C"` for Ctrl-C. A byte from 160 up is written as in `"M-a"`. */
export function unctrl(ch: Character): string {
  useCurrent("unctrl", arguments.length, 1);
  const value = typeof ch === "number" ? bits("unctrl", ch) & A_CHARTEXT : textOrByte("unctrl", ch);
  if (typeof value === "string") {
    return [...value].map((each) => printable(each.codePointAt(0)!)).join("");
  }
  return value < 0xa0
    ? printable(value)
    : value === 0xff
    ? "~?"
    : `M-${String.fromCharCode(value - 0x80)}`;
}

/** As {@linkcode unctrl}, but a number is a Unicode code point. */
export function wunctrl(ch: Character): string {
  const name = "wunctrl";
  useCurrent(name, arguments.length, 1);
  const value = typeof ch === "number"
    ? intBetween(name, "the code point", ch, 0, 0x10ffff)
    : textOrByte(name, ch);
  return typeof value === "number" ? printable(value) : unctrl(value);
}

/** Whether the terminal has a key with this code. */
export function has_key(ch: number): boolean {
  useCurrent("has_key", arguments.length, 1);
  return int("has_key", ch) > 0 && ncurses.has_key(ch) !== 0;
}

function definitionArgument(name: string, value: unknown): Uint8Array {
  const bytes = value instanceof Uint8Array ? value : encode(name, stringWithoutNul(name, value));
  if (bytes.length === 0 || bytes.length > MAX_KEY_LENGTH) {
    throw new RangeError(
      `${name}(): a key's sequence has from 1 to ${MAX_KEY_LENGTH} bytes, got ${bytes.length}`,
    );
  }
  stringWithoutNul(name, sequenceOf(bytes));
  return cString(bytes);
}

const MAX_KEY_CODE = 0x7fff;

/**
 * Has a sequence read as `keycode` when the keypad is on. A `definition` of `null` removes every
 * sequence for the code, and a `keycode` of 0 or less removes the sequence.
 */
export function define_key(definition: string | Uint8Array | null, keycode: number): void {
  const name = "define_key";
  useCurrent(name, arguments.length, 2);
  const code = intBetween(name, "the key code", keycode, -0x80000000, MAX_KEY_CODE);
  const sequence = definition === null ? null : definitionArgument(name, definition);
  const reason = sequence && code > 0
    ? "the sequence overlaps another key's"
    : "there is no such definition";
  check(name, ncurses.define_key(sequence, code), reason);
}

/** The key code of a sequence; 0 if it has none, -1 if it is the start of a longer one. */
export function key_defined(definition: string | Uint8Array): number {
  useCurrent("key_defined", arguments.length, 1);
  return ncurses.key_defined(definitionArgument("key_defined", definition));
}

/** Turns the decoding of one key's sequences off, or on again. */
export function keyok(keycode: number, enable: Flag): void {
  useCurrent("keyok", arguments.length, 2);
  const code = intBetween("keyok", "the key code", keycode, 1, MAX_KEY_CODE),
    on = flag("keyok", enable);
  check(
    "keyok",
    ncurses.keyok(code, on),
    `key ${code} is not defined, or is already ${on ? "on" : "off"}`,
  );
}

/** Whether the terminal can report the mouse. */
export function has_mouse(): boolean {
  useCurrent("has_mouse", arguments.length, 0);
  return hasMouse();
}

/**
 * Chooses the mouse events for which `getch` gives `KEY_MOUSE`; 0 turns the mouse off. Returns those
 * that will be reported (0 if the terminal has no mouse), and the previous mask.
 */
export function mousemask(newmask: number): readonly [availmask: number, oldmask: number] {
  const screen = useCurrent("mousemask", arguments.length, 1),
    previous = screen.reporting.mouseMask;
  const wanted = bits("mousemask", newmask) & (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION);
  const mask = hasMouse() ? wanted : 0;
  screen.reporting.set({ mouseMask: mask });
  const mouse = mask === 0
    ? false
    : mask & REPORT_MOUSE_POSITION
    ? "drags"
    : screen.reporting.mouse || "buttons";
  if (mouse !== screen.reporting.mouse) setReporting(screen, { mouse });
  return [mask, previous];
}

/**
 * Sets the most milliseconds between a press and a release that make a click, and returns the
 * previous value, at first 166. With 0, presses and releases are reported as such, and a negative
 * value changes nothing. If the mask has clicks and not presses, a click may take any time.
 */
export function mouseinterval(interval: number): number {
  const screen = useCurrent("mouseinterval", arguments.length, 1),
    previous = screen.reporting.clickInterval;
  if (int("mouseinterval", interval) >= 0) screen.reporting.set({ clickInterval: interval });
  return previous;
}

/**
 * The event behind the `KEY_MOUSE` that was just read. Note that `x` comes before `y`. Quick clicks
 * in one place give one `KEY_MOUSE`, for the last of them; further calls give the earlier ones.
 */
export function getmouse(): readonly [id: number, x: number, y: number, z: number, bstate: number] {
  const { input } = useCurrent("getmouse", arguments.length, 0);
  const state = input.takeMouseEvent();
  if (!state) {
    throw failure(
      "getmouse",
      "there is no mouse event; call it after getch() has returned KEY_MOUSE",
    );
  }
  return [...state];
}

/** Makes `KEY_MOUSE`, with this event behind it, the next thing read. */
export function ungetmouse(id: number, x: number, y: number, z: number, bstate: number): void {
  const name = "ungetmouse", screen = useCurrent(name, arguments.length, 5);
  push(screen, [[
    intBetween(name, "the id", id, -0x8000, 0x7fff),
    int(name, x),
    int(name, y),
    int(name, z),
    bits(name, bstate),
  ]]);
}
