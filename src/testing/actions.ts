/**
 * What a terminal sends for a key press, a click or a paste.
 * @module
 */

import { quote } from "../../ffi/system/error.ts";
import { encodeText } from "../../ffi/system/locale.ts";
import { sequenceOf } from "../../ffi/system/strings.ts";
import { flag } from "../arguments.ts";
import type { Flag, MouseButton } from "../core_types.ts";
import { BUTTONS } from "../input/events.ts";
import { ALT_KEY, CTRL_KEY, KEYS_BY_FINAL, KEYS_BY_NUMBER, SHIFT_KEY } from "../input/key_names.ts";
import { ALT, CONTROL, MOTION, SHIFT } from "../input/mouse.ts";
import { select } from "../state/current.ts";
import { capability } from "../terminfo/capabilities.ts";
import type { Action } from "./device.ts";

/** Modifier keys to hold, named as in events. */
export interface HeldKeys {
  /** Control. */
  ctrlKey?: Flag;
  /** Alt. */
  altKey?: Flag;
  /** Shift. */
  shiftKey?: Flag;
}

function held(
  name: string,
  { ctrlKey = false, altKey = false, shiftKey = false }: HeldKeys,
  ctrl: number,
  alt: number,
  shift: number,
): number {
  return (flag(name, ctrlKey) ? ctrl : 0) | (flag(name, altKey) ? alt : 0) |
    (flag(name, shiftKey) ? shift : 0);
}

/** Text in the locale's character set, with a code unit for each byte. */
export function encoded(name: string, text: string): string {
  const bytes = encodeText(text);
  if (bytes === null) {
    throw new RangeError(`${name}(): the locale's character set cannot hold this text`);
  }
  return sequenceOf(bytes);
}

const CHARACTERS = new Map(
  Object.entries({ Enter: "\r", Tab: "\t", Escape: "\x1b", Backspace: "\x7f", Space: " " }),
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
}));

function xtermSequence(key: string, modifiers: number): string | null {
  const find = (table: Readonly<Record<string, string>>) =>
    Object.keys(table).find((code) => table[code] === key);
  const final = find(KEYS_BY_FINAL), number = find(KEYS_BY_NUMBER);
  if (final) return modifiers ? `\x1b[1;${modifiers + 1}${final}` : `\x1bO${final}`;
  return number ? `\x1b[${number}${modifiers ? `;${modifiers + 1}` : ""}~` : null;
}

function characterSequence(character: string, modifiers: number): string {
  if (character === "\t" && modifiers & SHIFT_KEY) {
    return characterSequence("\x1b[Z", modifiers & ALT_KEY);
  }
  if (modifiers & SHIFT_KEY) character = character.toUpperCase();
  if (modifiers & CTRL_KEY && /^[ @-_a-z]$/.test(character)) {
    character = String.fromCharCode(character.charCodeAt(0) & 0x1f);
  } else if (modifiers & CTRL_KEY) return `\x1b[${character.codePointAt(0)};${modifiers + 1}u`;
  return (modifiers & ALT_KEY ? "\x1b" : "") + encoded("press", character);
}

export function keyPress(key: string, keys: HeldKeys): Action {
  const modifiers = held("press", keys, CTRL_KEY, ALT_KEY, SHIFT_KEY);
  const character = CHARACTERS.get(key) ?? ([...key].length === 1 ? key : null);
  const fallback = character === null
    ? xtermSequence(key, modifiers)
    : characterSequence(character, modifiers);
  if (fallback === null) {
    const names = [...CHARACTERS.keys(), ...CAPABILITIES.keys()];
    throw new RangeError(
      `press(): unknown key ${quote(key)}; use a character, ${
        [...new Set(names)].join(", ")
      } or F1 to F12`,
    );
  }
  const name = modifiers === 0
    ? CAPABILITIES.get(key) ?? /^F(\d+)$/.exec(key)?.[1].replace(/^/, "kf")
    : undefined;
  return (reader) => {
    select(reader);
    return name && capability(name) || fallback;
  };
}

export function mouseReport(
  name: string,
  action: string,
  y: number,
  x: number,
  button: MouseButton,
  keys: HeldKeys,
): Action {
  const number = BUTTONS.indexOf(button);
  if (number < 0) {
    throw new RangeError(`${name}(): the button must be one of ${BUTTONS.join(", ")}`);
  }
  const code =
    (number === 0 ? 3 : number < 4 ? number - 1 : number < 8 ? 60 + number : 120 + number) |
    held(name, keys, CONTROL, ALT, SHIFT);
  const report = (state: number, final: string) => `\x1b[<${state};${x + 1};${y + 1}${final}`;
  const [press, release] = [report(code, "M"), report(code, "m")];
  const sequence = new Map(Object.entries({
    click: button.startsWith("wheel") ? press : press + release,
    press,
    release,
    drag: report(code | MOTION, "M"),
  })).get(action);
  if (sequence === undefined) {
    throw new RangeError(`${name}(): the action must be "press", "release" or "drag"`);
  }
  return ({ reporting }) =>
    reporting.mouse === "drags" || reporting.mouse && action !== "drag" ? sequence : "";
}
