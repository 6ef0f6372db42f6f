/**
 * The web's names for keys, from characters and from curses' key codes.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { readString } from "../../../ffi/system/strings.ts";
import { KEY_F0, KEY_F63 } from "../constants/keys.ts";
import type { KeyEvent, Modifiers } from "./event_types.ts";

/** Modifier bits, as in xterm's parameter less one. */
export const SHIFT_KEY = 1, ALT_KEY = 2, CTRL_KEY = 4;

export const UNIDENTIFIED = "Unidentified";

export function modifiersOf({ ctrlKey, altKey, shiftKey }: Modifiers): number {
  return (ctrlKey ? CTRL_KEY : 0) | (altKey ? ALT_KEY : 0) | (shiftKey ? SHIFT_KEY : 0);
}

export function keyEvent(key: string, modifiers = 0): KeyEvent {
  return {
    type: "key",
    key,
    ctrlKey: (modifiers & CTRL_KEY) !== 0,
    altKey: (modifiers & ALT_KEY) !== 0,
    shiftKey: (modifiers & SHIFT_KEY) !== 0,
  };
}

const CONTROL_NAMES: Record<number, string> = {
  8: "Backspace",
  9: "Tab",
  10: "Enter",
  13: "Enter",
  27: "Escape",
  127: "Backspace",
};

export function keyOfCharacter(code: number, modifiers = 0): KeyEvent {
  if (CONTROL_NAMES[code]) return keyEvent(CONTROL_NAMES[code], modifiers);
  if (code >= 0x20) return keyEvent(String.fromCodePoint(code), modifiers);
  return keyEvent(
    code === 0 ? " " : String.fromCharCode(code + 0x40).toLowerCase(),
    modifiers | CTRL_KEY,
  );
}

/** By `keyname`, less its `KEY_` or `k`. A leading S, or a modifier digit at the end, is handled apart. */
const CURSES_NAMES = new Map(Object.entries({
  UP: "ArrowUp",
  DOWN: "ArrowDown",
  DN: "ArrowDown",
  LEFT: "ArrowLeft",
  LFT: "ArrowLeft",
  RIGHT: "ArrowRight",
  RIT: "ArrowRight",
  HOME: "Home",
  HOM: "Home",
  END: "End",
  PPAGE: "PageUp",
  PREVIOUS: "PageUp",
  PRV: "PageUp",
  NPAGE: "PageDown",
  NEXT: "PageDown",
  NXT: "PageDown",
  DC: "Delete",
  IC: "Insert",
  BACKSPACE: "Backspace",
  ENTER: "Enter",
  BEG: "Clear",
  B2: "Clear",
  CLEAR: "Clear",
  FIND: "Find",
  SELECT: "Select",
  HELP: "Help",
  UNDO: "Undo",
  REDO: "Redo",
  COPY: "Copy",
  CANCEL: "Cancel",
  PRINT: "PrintScreen",
  EOL: "EraseEof",
  BREAK: "Pause",
}));
/** The names that keys get from a control character or from terminfo, but for function keys. */
export const plainKeyNames =
  (): string[] => [...Object.values(CONTROL_NAMES), ...CURSES_NAMES.values()];

const SHIFTED = new Map(Object.entries({ SR: "ArrowUp", SF: "ArrowDown", BTAB: "Tab" }));

/** What the selected screen calls a key code; empty for one that only `define_key` knows. */
export function nameOfCode(code: number): string {
  return readString(ncurses.keyname(code)) ?? "";
}

/** The key for one of the selected screen's key codes; `null` if the web has no name for it. */
export function keyOfCode(code: number): KeyEvent | null {
  if (code >= KEY_F0 && code <= KEY_F63) return keyEvent(`F${code - KEY_F0}`);
  const name = nameOfCode(code);
  const extended = /^k([A-Z]+)(\d*)$/.exec(name);
  const base = extended?.[1] ?? name.replace(/^KEY_/, "");
  const plain = CURSES_NAMES.get(base);
  if (plain) return keyEvent(plain, extended ? Number(extended[2] || 2) - 1 : 0);
  const shifted = SHIFTED.get(base) ??
    (base[0] === "S" ? CURSES_NAMES.get(base.slice(1)) : undefined);
  return shifted ? keyEvent(shifted, SHIFT_KEY) : null;
}
