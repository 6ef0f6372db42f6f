/**
 * Decodes input the way `getch` and `get_wch` deliver it.
 * @module
 */

import { bytesOf } from "../../ffi/system/strings.ts";
import { KEY_BACKSPACE, KEY_MOUSE, KEY_RESIZE } from "../constants/keys.ts";
import { refresh } from "../display/update.ts";
import { echoInput } from "../draw/write.ts";
import { select } from "../state/current.ts";
import type { InputQueue, Urgency } from "../state/queue.ts";
import type { Surface } from "../state/surface.ts";
import { matchFrame } from "./frames.ts";
import { codeOfSequence, listedSequence, plainSequence } from "./key_bytes.ts";
import { keyOfFrame } from "./key_sequences.ts";
import { takeMouseStates } from "./mouse.ts";
import { matchReport } from "./reports.ts";
import {
  awaitRest,
  type Match,
  matchCharacter,
  matchListed,
  PARTIAL,
  type Partial,
  peek,
} from "./sequences.ts";

/** Takes one thing off the queue of the window's screen; `undefined` if nothing is complete. */
export type Decoder<T> = (surface: Surface, urgency: Urgency) => T | undefined;

/** Text, or something else that the caller must decode, is at the front of the queue. */
export const TEXT = Symbol("text");
/** A key code, or {@linkcode TEXT}; `undefined` if nothing is complete. */
type Taken = number | typeof TEXT | undefined;

function wait({ terminal, memory }: Surface): undefined {
  if (!memory.option("_notimeout")) awaitRest(terminal);
}

/**
 * Takes a key code that stands for no typed key: a resize, what was pushed back, or the mouse.
 * Passes over the marks of a paste, or with `stopAtPaste` stops inside the first.
 */
export function takeUntyped(surface: Surface, urgency: Urgency, stopAtPaste = false): Taken {
  const { terminal, memory } = surface, { input, reporting } = terminal;
  if (input.takeResize()) return KEY_RESIZE;
  const pushed = input.pushed.at(-1);
  if (typeof pushed === "object") {
    input.mouse = [input.pushed.pop() as typeof pushed];
    return KEY_MOUSE;
  }
  if (pushed !== undefined) return pushed > 0xff ? input.pushed.pop() as number : TEXT;

  const keypad = memory.option("_use_keypad");
  while (input.length > 0) {
    if (stopAtPaste && input.inPaste) return TEXT;
    const marked = reporting.paste || reporting.focus || input.inPaste;
    const report = keypad || marked ? matchReport(terminal, 0) : null;
    if (report === PARTIAL) return urgency === "open" ? wait(surface) : TEXT;
    if (report?.kind === "mouse") {
      if (!keypad || input.inPaste) return TEXT;
      const states = takeMouseStates(terminal, report, urgency);
      if (states === undefined) return undefined;
      if (states.length === 0) continue;
      input.mouse = states;
      return KEY_MOUSE;
    }
    if (!report || !marked || input.inPaste && report.kind !== "pasteEnd") return TEXT;
    // These reports have no key code. Pasted text comes through as characters.
    input.consume(report.length);
    input.setPasting(report.kind === "pasteStart");
  }
  return undefined;
}

/**
 * Puts what a terminal would ordinarily send in place of the enhanced key at the front of the
 * queue, so that a program that compares with 27 or `KEY_UP` goes on working. Gives the key code
 * that this has, if any.
 */
function undoEnhancement(
  { terminal, memory }: Surface,
  urgency: Urgency,
): Match | Partial | null {
  const { input } = terminal, keypad = memory.option("_use_keypad");
  const frame = "\x1b[".startsWith(peek(input, 0, 2)) ? matchFrame(input, 0, urgency) : null;
  if (frame === null || frame === PARTIAL) return frame;
  const event = keyOfFrame(frame, terminal.reporting)?.event;
  select(terminal);
  const sequence = event && (keypad && listedSequence(event) || plainSequence(event));
  if (!sequence) return null;
  input.replaceFront(frame.length, bytesOf(sequence));
  const code = keypad ? codeOfSequence(sequence) : undefined;
  return code === undefined ? null : { code, length: sequence.length };
}

/** Takes a key code if one is next. */
function takeKeyCode(surface: Surface, urgency: Urgency): Taken {
  const { terminal, memory } = surface, { input, reporting } = terminal;
  const untyped = takeUntyped(surface, urgency);
  if (untyped !== TEXT || input.pushed.length > 0 || input.inPaste) return untyped;
  const key = (memory.option("_use_keypad") ? matchListed(terminal, 0) : null) ??
    (reporting.enhancedKeys ? undoEnhancement(surface, urgency) : null);
  if (key === PARTIAL && urgency === "open") return wait(surface);
  if (key === PARTIAL || key === null) return TEXT;
  input.consume(key.length);
  return key.code;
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
function takeShownKeyCode(surface: Surface, urgency: Urgency): Taken {
  const typed = surface.terminal.input.pushed.length === 0, code = takeKeyCode(surface, urgency);
  if (code === KEY_BACKSPACE && typed) show(surface, "\b");
  return code;
}

/** A key code or a byte. */
export const decodeByte: Decoder<number> = (surface, urgency) => {
  const code = takeShownKeyCode(surface, urgency);
  if (code !== TEXT) return code;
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
  if (code !== TEXT) return code;
  const { input, modes: { nl } } = surface.terminal;
  const typed = input.pushed.length === 0;
  const character = takeCharacter(input, urgency);
  if (character !== undefined && typed) show(surface, character);
  return character === "\r" && nl && typed ? "\n" : character;
};
