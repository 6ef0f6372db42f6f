/**
 * The web's names for keys, from curses' key codes and from xterm's sequences.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { readString } from "../../ffi/system/strings.ts";
import { KEY_F0, KEY_F63 } from "../constants/keys.ts";
import type { KeyEvent } from "./event_types.ts";

/** Modifier bits, as in xterm's parameter less one. 8 is Meta, which counts as Alt. */
export const SHIFT_KEY = 1, ALT_KEY = 2, CTRL_KEY = 4;

export function keyEvent(key: string, modifiers = 0): KeyEvent {
  return {
    type: "key",
    key,
    ctrlKey: (modifiers & CTRL_KEY) !== 0,
    altKey: (modifiers & (ALT_KEY | 8)) !== 0,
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
const SHIFTED = new Map(Object.entries({ SR: "ArrowUp", SF: "ArrowDown", BTAB: "Tab" }));

/** The key for one of the selected screen's key codes; `null` if the web has no name for it. */
export function keyOfCode(code: number): KeyEvent | null {
  if (code >= KEY_F0 && code <= KEY_F63) return keyEvent(`F${code - KEY_F0}`);
  const name = readString(ncurses.keyname(code)) ?? "";
  const extended = /^k([A-Z]+)(\d*)$/.exec(name);
  const base = extended?.[1] ?? name.replace(/^KEY_/, "");
  const plain = CURSES_NAMES.get(base);
  if (plain) return keyEvent(plain, extended ? Number(extended[2] || 2) - 1 : 0);
  const shifted = SHIFTED.get(base) ??
    (base[0] === "S" ? CURSES_NAMES.get(base.slice(1)) : undefined);
  return shifted ? keyEvent(shifted, SHIFT_KEY) : null;
}

/** Keys by the final byte of `CSI 1 ; modifiers X` or `SS3 X`. */
export const KEYS_BY_FINAL: Readonly<Record<string, string>> = {
  A: "ArrowUp",
  B: "ArrowDown",
  C: "ArrowRight",
  D: "ArrowLeft",
  H: "Home",
  F: "End",
  E: "Clear",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};

/** Keys by the number in `CSI number ; modifiers ~`. */
export const KEYS_BY_NUMBER: Readonly<Record<string, string>> = {
  1: "Home",
  2: "Insert",
  3: "Delete",
  4: "End",
  5: "PageUp",
  6: "PageDown",
  7: "Home",
  8: "End",
  11: "F1",
  12: "F2",
  13: "F3",
  14: "F4",
  15: "F5",
  17: "F6",
  18: "F7",
  19: "F8",
  20: "F9",
  21: "F10",
  23: "F11",
  24: "F12",
};

/** The key for a sequence in xterm's style, which terminals send whatever terminfo says. */
export function keyOfSequence(
  introducer: string,
  parameters: string,
  final: string,
): KeyEvent | null {
  const [first, second, third] = parameters.split(";").map((digits) => parseInt(digits));
  const modifiers = Math.max(0, (second || 1) - 1);
  // With modifyOtherKeys or the kitty protocol, a modified character comes as its code point.
  const code = final === "u" && introducer === "["
    ? first
    : final === "~" && first === 27
    ? third
    : NaN;
  if (code >= 0 && code <= 0x10ffff) return keyOfCharacter(code, modifiers);
  if (final === "Z") return keyEvent("Tab", modifiers | SHIFT_KEY);
  // The numeric keypad, in application mode.
  if (introducer === "O" && /[Mj-yX]/.test(final)) {
    return keyOfCharacter(final === "X" ? 0x3d : final.charCodeAt(0) - 0x40);
  }
  const key = final === "~" ? KEYS_BY_NUMBER[first] : KEYS_BY_FINAL[final];
  return key ? keyEvent(key, modifiers) : null;
}
