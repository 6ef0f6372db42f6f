/**
 * What a terminal sends for a key press, a click or a paste.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { encodeText } from "../../../ffi/system/locale.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";
import { flag } from "../arguments.ts";
import type { Flag, MouseButton } from "../types.ts";
import { usesSgrMouse } from "../display/restore.ts";
import { BUTTONS } from "../input/events.ts";
import type { KeyEvent, Modifiers } from "../input/event_types.ts";
import {
  characterOf,
  controlOf,
  listedSequence,
  NAMED_KEYS,
  plainSequence,
} from "../input/key_bytes.ts";
import { modifiersOf } from "../input/key_names.ts";
import { ALT, CONTROL, MOTION, SHIFT } from "../input/reports.ts";
import { select } from "../state/current.ts";
import type { Action } from "./scripted_terminal.ts";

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
): Modifiers {
  return {
    ctrlKey: flag(name, ctrlKey),
    altKey: flag(name, altKey),
    shiftKey: flag(name, shiftKey),
  };
}

/** Text in the locale's character set, with a code unit for each byte. */
export function encoded(name: string, text: string): string {
  const bytes = encodeText(text);
  if (bytes === null) {
    throw new RangeError(`${name}(): the locale's character set cannot hold this text`);
  }
  return sequenceOf(bytes);
}

/** Whether a key that sends a character comes as its code point, in kitty's form. */
function isEncoded(event: KeyEvent, character: string, enhanced: boolean): boolean {
  const { key, ctrlKey, altKey, shiftKey } = event;
  if (enhanced) return ctrlKey || altKey || key === "Escape" || shiftKey && key !== character;
  // A terminal would drop Ctrl here. A test that holds it means it.
  return ctrlKey && controlOf(character) === undefined && !(key === "Tab" && shiftKey);
}

export function keyPress(name: string, keys: HeldKeys): Action {
  const modifiers = held("press", keys), key = name === "Space" ? " " : name;
  const event: KeyEvent = { type: "key", key, ...modifiers }, character = characterOf(key);
  const upper = key.toUpperCase();
  const typed = modifiers.shiftKey && character === key && characterOf(upper) ? upper : key;
  if (character === key) encoded("press", typed);
  const plain = plainSequence({ ...event, key: typed });
  if (plain === undefined) {
    throw new RangeError(
      `press(): unknown key ${quote(key)}; use a character, Space, ${
        NAMED_KEYS.join(", ")
      } or F1 to F12`,
    );
  }
  return (reader) => {
    if (character && isEncoded(event, character, reader.reporting.enhancedKeys)) {
      return `\x1b[${character.codePointAt(0)};${modifiersOf(modifiers) + 1}u`;
    }
    select(reader);
    return listedSequence(event) ?? plain;
  };
}

/** One use of the mouse, as a test describes it. */
interface MouseStep {
  action: string;
  y: number;
  x: number;
  button: MouseButton;
  keys: HeldKeys;
}

/** How a mouse report names an X button: 3 for none, 0 to 2, then from 64 for the wheel, and from 128. */
function buttonCode(button: number): number {
  if (button === 0) return 3;
  if (button < 4) return button - 1;
  return button < 8 ? 64 + button - 4 : 128 + button - 8;
}

export function mouseReport(name: string, { action, y, x, button, keys }: MouseStep): Action {
  const number = BUTTONS.indexOf(button);
  if (number < 0) {
    throw new RangeError(`${name}(): the button must be one of ${BUTTONS.join(", ")}`);
  }
  const { ctrlKey, altKey, shiftKey } = held(name, keys);
  const code = buttonCode(number) | (ctrlKey ? CONTROL : 0) | (altKey ? ALT : 0) |
    (shiftKey ? SHIFT : 0);
  const steps = new Map(Object.entries({
    click: button.startsWith("wheel") ? ["press"] : ["press", "release"],
    press: ["press"],
    release: ["release"],
    drag: ["drag"],
  })).get(action);
  if (steps === undefined) {
    throw new RangeError(`${name}(): the action must be "press", "release" or "drag"`);
  }
  const report = (step: string, inSgr: boolean) => {
    const state = step === "drag" ? code | MOTION : code;
    if (inSgr) return `\x1b[<${state};${x + 1};${y + 1}${step === "release" ? "m" : "M"}`;
    // The oldest encoding has a byte for each number, and does not say which button was released.
    const numbers = [step === "release" ? state | 3 : state, x + 1, y + 1];
    return `\x1b[M${String.fromCharCode(...numbers.map((each) => Math.min(each + 32, 255)))}`;
  };
  return (reader) => {
    const { mouse } = reader.reporting;
    if (!mouse || action === "drag" && mouse !== "drags") return "";
    select(reader);
    return steps.map((step) => report(step, usesSgrMouse(reader))).join("");
  };
}
