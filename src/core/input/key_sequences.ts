/**
 * The keys that escape sequences spell out, whatever terminfo says: in the styles of xterm, rxvt,
 * the Linux console and kitty.
 * @module
 */

import type { KeyEvent } from "./event_types.ts";
import type { EscapeSequence } from "./escape_syntax.ts";
import {
  ALT_KEY,
  CTRL_KEY,
  keyEvent,
  keyOfCharacter,
  plainKeyNames,
  SHIFT_KEY,
  UNIDENTIFIED,
} from "./key_names.ts";

/** Keys by the final byte of `CSI 1 ; modifiers X` or `SS3 X`. */
export const KEYS_BY_FINAL: Readonly<Record<string, string>> = {
  A: "ArrowUp",
  B: "ArrowDown",
  C: "ArrowRight",
  D: "ArrowLeft",
  H: "Home",
  F: "End",
  E: "Clear",
  G: "Clear",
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
  29: "ContextMenu",
  57427: "Clear",
};

const numbered = (first: number, keys: string[]) =>
  keys.map((key, index) => [first + index, key] as const);

/** The keys that kitty's protocol numbers in Unicode's private use area. */
const KITTY_KEYS = new Map([
  ...numbered(57358, ["CapsLock", "ScrollLock", "NumLock", "PrintScreen", "Pause", "ContextMenu"]),
  ...numbered(57376, Array.from({ length: 23 }, (_, index) => `F${13 + index}`)),
  // The keypad.
  ...numbered(57399, [..."0123456789./*-+", "Enter", "=", ","]),
  ...numbered(57417, ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "PageUp", "PageDown"]),
  ...numbered(57423, ["Home", "End", "Insert", "Delete", "Clear"]),
]);

/** Whether some key that is no character has a name. */
export function isKeyName(name: string): boolean {
  const names = [...plainKeyNames(), ...Object.values(KEYS_BY_NUMBER), ...KITTY_KEYS.values()];
  return /^F([1-5]?\d|6[0-3])$/.test(name) || name.length > 1 && names.includes(name);
}

const PRIVATE_USE_END = 0xf8ff, SURROGATES_START = 0xd800;

/** Modifier bits past Control: xterm's Meta, or kitty's Super, Hyper and Meta; then kitty's locks. */
const META_KEYS = 8 | 16 | 32, CAPS_LOCK = 64, LOCKS = CAPS_LOCK | 128;
const RELEASE = 3;

const RXVT_MODIFIERS: Readonly<Record<string, number>> = {
  "~": 0,
  "$": SHIFT_KEY,
  "^": CTRL_KEY,
  "@": CTRL_KEY | SHIFT_KEY,
};

/** A key that a sequence spells out. */
export interface SpelledKey {
  event: KeyEvent;
  /**
   * Whether to believe it before terminfo, which calls Shift-F1 "F13", a VT100's keypad 5 "F6" and
   * a VT220's Home "Find".
   */
  certain: boolean;
}

/** Whether a key is one character, with a small and a capital form that are one character too. */
function isLetter(key: string): boolean {
  const [small, capital] = [key.toLowerCase(), key.toUpperCase()];
  return small !== capital && small.length === 1 && capital.length === 1;
}

/** The key for a character that comes as its code point, with Shift already applied to it. */
function keyOfShifted(code: number, modifiers: number): KeyEvent {
  if (code >= SURROGATES_START && code <= PRIVATE_USE_END || !(code <= 0x10ffff)) {
    return keyEvent(KITTY_KEYS.get(code) ?? UNIDENTIFIED, modifiers);
  }
  // xterm and tmux spell out Shift-Space, which is how a space is often typed between capitals.
  if (code === 0x20 && modifiers === SHIFT_KEY) return keyEvent(" ");
  if (code <= 0x20 || code === 0x7f) return keyOfCharacter(code, modifiers);
  const character = String.fromCodePoint(code);
  // Ctrl with a letter has always been the small one, whatever Shift and Caps Lock do.
  return modifiers & CTRL_KEY && isLetter(character)
    ? keyEvent(character.toLowerCase(), modifiers)
    : keyEvent(character, modifiers & ~SHIFT_KEY);
}

/** `CSI code : shifted : base ; modifiers u`, whose code is that of the key without Shift. */
function keyOfUnshifted(
  [code, shifted, base]: number[],
  modifiers: number,
  bits: number,
): KeyEvent {
  // Ctrl-A and Alt-A are where A would be, on a Cyrillic keyboard too. With Alt and Shift, kitty
  // ordinarily sends the layout's own character.
  const isShortcut = modifiers & CTRL_KEY || modifiers === ALT_KEY;
  if (isShortcut && code > 0x7f && base) return keyOfUnshifted([base], modifiers, bits);
  if (shifted) return keyOfShifted(shifted, modifiers);
  const event = keyOfShifted(code, modifiers), { key } = event;
  if (isLetter(key)) {
    const capital = !event.ctrlKey && !(bits & SHIFT_KEY) !== !(bits & CAPS_LOCK);
    return capital ? { ...event, key: key.toUpperCase() } : event;
  }
  // Only the terminal knows what Shift makes of a digit or a sign, so it stays a modifier.
  return modifiers & (CTRL_KEY | ALT_KEY) ? keyEvent(key, modifiers) : event;
}

/** The key that a sequence spells out; `null` if it is a reply, or the release of a key. */
export function keyOfSequence(
  { parts }: EscapeSequence,
  { enhancedKeys } = { enhancedKeys: false },
): SpelledKey | null {
  if (!parts) return null;
  const { introducer, parameters, final } = parts;
  if (introducer === "[[") {
    return { event: keyEvent(`F${final.charCodeAt(0) - 0x40}`), certain: false };
  }
  if (/[^\d:;]/.test(parameters)) return null;
  const fields = parameters.split(";").map((field) => field.split(":").map(Number));
  const isNumbered = introducer === "[" && (final === "u" || final in RXVT_MODIFIERS);
  // The older way to modify a key that has no number leaves out the "1;".
  if (!isNumbered && fields.length === 1) fields.unshift([1]);
  const [[number], [held, eventType] = [1], [third] = []] = fields;
  if (eventType === RELEASE) return null;
  const bits = Math.max(held, 1) - 1;
  const modifiers = bits & (SHIFT_KEY | ALT_KEY | CTRL_KEY) | (bits & META_KEYS ? ALT_KEY : 0);
  const named = (key: string | undefined, implied = 0, certain = held > 1): SpelledKey => ({
    event: keyEvent(key ?? UNIDENTIFIED, modifiers | implied),
    certain: certain && key !== undefined,
  });

  if (isNumbered) {
    if (parameters === "") return null;
    if (final === "u") return { event: keyOfUnshifted(fields[0], modifiers, bits), certain: false };
    if (number === 27 && third) return { event: keyOfShifted(third, modifiers), certain: false };
    const certain = held > 1 || final !== "~" || number === 1 || number === 4;
    return named(KEYS_BY_NUMBER[number], RXVT_MODIFIERS[final], certain);
  }
  if (number > 1 || fields.length > 2) return null;
  // `CSI 1 ; column R` reports the cursor, unless the column is also a set of modifiers for F3.
  const mayBeF3 = parameters !== "1;1" && (enhancedKeys ? bits & ~LOCKS : bits) < 16;
  if (final === "R" && !mayBeF3) return null;
  if (final === "Z") return named("Tab", SHIFT_KEY);
  if (/[a-d]/.test(final) && parameters === "") {
    return named(KEYS_BY_FINAL[final.toUpperCase()], introducer === "O" ? CTRL_KEY : SHIFT_KEY);
  }
  if (introducer === "[") return final in KEYS_BY_FINAL ? named(KEYS_BY_FINAL[final]) : null;
  // The numeric keypad, in application mode.
  if (!/[IMXj-y]/.test(final)) return named(KEYS_BY_FINAL[final]);
  const code = final === "X" ? 0x3d : final.charCodeAt(0) - 0x40;
  return { event: keyOfShifted(code, modifiers), certain: final >= "j" };
}
