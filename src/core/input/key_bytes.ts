/**
 * What a terminal sends for a key when it has not been asked for enhanced keys.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { encodeText } from "../../../ffi/system/locale.ts";
import { bytesOf, cString, sequenceOf } from "../../../ffi/system/strings.ts";
import { capability } from "../terminfo/capabilities.ts";
import type { KeyEvent } from "./event_types.ts";
import { modifiersOf } from "./key_names.ts";
import { KEYS_BY_FINAL, KEYS_BY_NUMBER } from "./key_sequences.ts";

const CHARACTERS = new Map(
  Object.entries({ Enter: "\r", Tab: "\t", Escape: "\x1b", Backspace: "\x7f" }),
);
const CAPABILITIES = new Map(Object.entries({
  ArrowUp: "kcuu1",
  ArrowDown: "kcud1",
  ArrowLeft: "kcub1",
  ArrowRight: "kcuf1",
  Home: "khome",
  End: "kend",
  PageUp: "kpp",
  PageDown: "knp",
  Insert: "kich1",
  Delete: "kdch1",
  Backspace: "kbs",
  Clear: "kbeg",
}));

/** The everyday keys that have a name, function keys apart. */
export const NAMED_KEYS: readonly string[] = [
  ...new Set([...CHARACTERS.keys(), ...CAPABILITIES.keys()]),
];

/** The character that a key sends by itself, if it sends one. */
export function characterOf(key: string): string | undefined {
  return CHARACTERS.get(key) ?? ([...key].length === 1 ? key : undefined);
}

/** The character that Ctrl makes of another, if it makes one. */
export function controlOf(character: string): string | undefined {
  return /^[ @-_a-z]$/.test(character)
    ? String.fromCharCode(character.charCodeAt(0) & 0x1f)
    : undefined;
}

/** What Ctrl makes of the keys that ASCII gives no control character, on most terminals. */
const OTHER_CONTROLS = new Map(Object.entries({
  "2": "\x00",
  "`": "\x00",
  "3": "\x1b",
  "{": "\x1b",
  "4": "\x1c",
  "|": "\x1c",
  "5": "\x1d",
  "}": "\x1d",
  "6": "\x1e",
  "~": "\x1e",
  "7": "\x1f",
  "/": "\x1f",
  "-": "\x1f",
  "8": "\x7f",
  "?": "\x7f",
  "\x7f": "\b",
}));

/** What the selected terminal's description lists for a key. */
export function listedSequence(event: KeyEvent): string | undefined {
  const name = CAPABILITIES.get(event.key) ?? /^F(\d+)$/.exec(event.key)?.[1].replace(/^/, "kf");
  return name && modifiersOf(event) === 0 && capability(name) || undefined;
}

/** The key code that the selected screen has for exactly this sequence. */
export function codeOfSequence(sequence: string): number | undefined {
  const code = sequence.includes("\0") ? 0 : ncurses.key_defined(cString(bytesOf(sequence)));
  return code > 0 ? code : undefined;
}

/** What xterm sends for a key, with a code unit for each byte; `undefined` if it sends nothing. */
export function plainSequence(event: KeyEvent): string | undefined {
  const { key, ctrlKey, altKey, shiftKey } = event;
  const character = characterOf(key), prefix = altKey ? "\x1b" : "";
  if (key === "Tab" && shiftKey) return `${prefix}\x1b[Z`;
  if (character !== undefined) {
    const control = ctrlKey ? OTHER_CONTROLS.get(character) ?? controlOf(character) : undefined;
    const bytes = encodeText(control ?? character);
    return bytes ? prefix + sequenceOf(bytes) : undefined;
  }
  const find = (table: Readonly<Record<string, string>>) =>
    Object.keys(table).find((code) => table[code] === key);
  const final = find(KEYS_BY_FINAL), number = find(KEYS_BY_NUMBER), held = modifiersOf(event) + 1;
  if (final) return `\x1b${held > 1 ? `[1;${held}` : final >= "P" ? "O" : "["}${final}`;
  return number && `\x1b[${number}${held > 1 ? `;${held}` : ""}~`;
}
