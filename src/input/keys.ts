/**
 * Decodes input the way `getch` and `get_wch` deliver it.
 * @module
 */

import { KEY_BACKSPACE, KEY_MOUSE, KEY_RESIZE } from "../constants/keys.ts";
import type { Surface } from "../state/surface.ts";
import { refresh } from "../display/update.ts";
import { echoInput } from "../draw/write.ts";
import { takeMouseState } from "./mouse.ts";
import type { InputQueue, Urgency } from "../state/queue.ts";
import { awaitRest, matchCharacter, matchKey, matchReport, PARTIAL } from "./sequences.ts";

/** Takes one thing off the queue of the window's screen; `undefined` if nothing is complete. */
export type Decoder<T> = (surface: Surface, urgency: Urgency) => T | undefined;

/** Takes a key code if one is next. `null` if text is next instead. */
export function takeKeyCode(
  { terminal, memory }: Surface,
  urgency: Urgency,
  stopAtPaste = false,
): number | null | undefined {
  const { input, reporting } = terminal;
  if (input.resized) {
    input.resized = false;
    return KEY_RESIZE;
  }
  const pushed = input.pushed.at(-1);
  if (typeof pushed === "object") {
    input.mouse = input.pushed.pop() as typeof pushed;
    return KEY_MOUSE;
  }
  if (pushed !== undefined) return pushed > 0xff ? input.pushed.pop() as number : null;

  const keypad = memory.option("_use_keypad");
  const wait = () => memory.option("_notimeout") ? undefined : awaitRest(terminal);
  while (input.length > 0) {
    if (stopAtPaste && input.inPaste) return null;
    const marked = reporting.paste || reporting.focus || input.inPaste;
    const report = keypad || marked ? matchReport(terminal, 0) : null;
    if (report === PARTIAL) {
      if (urgency === "open") return wait();
    } else if (report?.kind === "mouse") {
      if (!keypad || input.inPaste) return null;
      const state = takeMouseState(terminal, report, urgency);
      if (state === undefined) return undefined;
      if (state === null) continue;
      input.mouse = state;
      return KEY_MOUSE;
    } else if (report && marked && (report.kind === "pasteEnd" || !input.inPaste)) {
      // These reports have no key code. Pasted text comes through as characters.
      input.consume(report.length);
      input.setPasting(report.kind === "pasteStart");
      continue;
    }
    const key = keypad && !input.inPaste ? matchKey(terminal, 0) : null;
    if (key === PARTIAL && urgency === "open") return wait();
    if (key === PARTIAL || key === null) return null;
    input.consume(key.length);
    return key.code;
  }
  return undefined;
}

/** Takes a whole character, whose first bytes may be ones that were pushed back. */
export function takeCharacter(input: InputQueue, urgency: Urgency): string | undefined {
  const { pushed } = input;
  const ahead: number[] = [];
  for (let i = pushed.length - 1; ahead.length < 8; i--) {
    const item = pushed[i];
    if (typeof item !== "number" || item > 0xff) break;
    ahead.push(item);
  }
  const fromPushed = ahead.length, blocked = fromPushed < pushed.length;
  for (let i = 0; !blocked && i < 8 && i < input.length; i++) ahead.push(input.at(i));
  const match = matchCharacter(Uint8Array.from(ahead), 0, ahead.length, blocked ? "end" : urgency);
  if (match === PARTIAL) return undefined;
  pushed.length -= Math.min(match.length, fromPushed);
  input.consume(Math.max(0, match.length - fromPushed));
  return String.fromCodePoint(match.code);
}

function show(surface: Surface, typed: number | string): void {
  if (!surface.terminal.modes.echo || surface.memory.isPad) return;
  echoInput(surface, typed);
  refresh(surface);
}

/** As {@linkcode takeKeyCode}, with the echo of the one key code that has any. */
function takeShownKeyCode(surface: Surface, urgency: Urgency): number | null | undefined {
  const typed = surface.terminal.input.pushed.length === 0, code = takeKeyCode(surface, urgency);
  if (code === KEY_BACKSPACE && typed) show(surface, "\b");
  return code;
}

/** A key code or a byte. */
export const decodeByte: Decoder<number> = (surface, urgency) => {
  const code = takeShownKeyCode(surface, urgency);
  if (code !== null) return code;
  const { input, modes: { nl, meta } } = surface.terminal;
  if (input.pushed.length > 0) return input.pushed.pop() as number;
  const byte = input.at(0);
  input.consume(1);
  show(surface, byte);
  return byte === 0x0d && nl ? 0x0a : meta ? byte : byte & 0x7f;
};

/** A key code or a character. */
export const decodeKey: Decoder<number | string> = (surface, urgency) => {
  const code = takeShownKeyCode(surface, urgency);
  if (code !== null) return code;
  const { input, modes: { nl } } = surface.terminal;
  const typed = input.pushed.length === 0;
  const character = takeCharacter(input, urgency);
  if (character !== undefined && typed) show(surface, character);
  return character === "\r" && nl && typed ? "\n" : character;
};
