/**
 * Decodes input the way `getch` and `get_wch` deliver it.
 * @module
 */

import { encodeText } from "../../../ffi/system/locale.ts";
import { bytesOf } from "../../../ffi/system/strings.ts";
import { KEY_BACKSPACE, KEY_MOUSE, KEY_RESIZE } from "../constants/keys.ts";
import { refresh } from "../display/update.ts";
import { echoInput } from "../draw/write.ts";
import { select } from "../state/current.ts";
import type { InputState } from "../state/input_queue.ts";
import type { Surface } from "../state/surface.ts";
import { matchEscapeSequence } from "./escape_syntax.ts";
import { codeOfSequence, listedSequence, plainSequence } from "./key_bytes.ts";
import { keyOfSequence } from "./key_sequences.ts";
import { takeMouseStates } from "./mouse.ts";
import { withoutEncodedKeys } from "./paste.ts";
import { matchReport } from "./reports.ts";
import {
  awaitRest,
  INCOMPLETE,
  type Incomplete,
  isByte,
  type Match,
  matchListed,
  takeCharacter,
} from "./sequences.ts";

/** Takes one thing off the queue of the window's screen; `undefined` if nothing is complete. */
export type Decoder<T> = (surface: Surface, inputState: InputState) => T | undefined;

/** Text, or something else that the caller must decode, is at the front of the queue. */
export const TEXT = Symbol("text");
/** A key code, or {@linkcode TEXT}; `undefined` if nothing is complete. */
type Taken = number | typeof TEXT | undefined;

function wait({ screen, memory }: Surface): undefined {
  if (!memory.option("_notimeout")) awaitRest(screen);
}

/**
 * Takes a key code that stands for no typed key: a resize, what was pushed back, or the mouse.
 * Passes over the marks of a paste, or with `stopAtPaste` stops inside the first.
 */
export function takeUntyped(surface: Surface, inputState: InputState, stopAtPaste = false): Taken {
  const { screen, memory } = surface, { input, reporting } = screen;
  if (input.takeResize()) return KEY_RESIZE;
  const pushed = input.peekPushed();
  if (pushed !== undefined) {
    if (isByte(pushed)) return TEXT;
    input.consumePushed(1);
    if (typeof pushed === "number") return pushed;
    input.storeMouseEvents([pushed]);
    return KEY_MOUSE;
  }

  const keypad = memory.option("_use_keypad");
  while (input.length > 0) {
    if (stopAtPaste && input.inPaste) return TEXT;
    const marked = reporting.paste || reporting.focus || input.inPaste;
    const report = keypad || marked ? matchReport(screen, 0) : null;
    if (report === INCOMPLETE) return inputState === "open" ? wait(surface) : TEXT;
    if (report?.kind === "mouse") {
      if (!keypad || input.inPaste) return TEXT;
      const states = takeMouseStates(screen, report, inputState);
      if (states === undefined) return undefined;
      if (states.length === 0) continue;
      input.storeMouseEvents(states);
      return KEY_MOUSE;
    }
    if (!report || !marked || input.inPaste && report.kind !== "pasteEnd") return TEXT;
    // These reports have no key code. Pasted text comes through as characters.
    input.consume(report.length);
    if (report.kind === "pasteStart") input.beginPaste();
    else input.endPaste();
  }
  return undefined;
}

/**
 * Puts what a terminal would ordinarily send in place of the enhanced key at the front of the
 * queue, so that a program that compares with 27 or `KEY_UP` goes on working. Gives the key code
 * that this has, if any.
 */
function undoEnhancement(
  { screen, memory }: Surface,
  inputState: InputState,
): Match | Incomplete | null {
  const { input } = screen, keypad = memory.option("_use_keypad");
  const escape = "\x1b[".startsWith(input.peek(0, 2))
    ? matchEscapeSequence(input, 0, inputState)
    : null;
  if (escape === null || escape === INCOMPLETE) return escape;
  const event = keyOfSequence(escape, screen.reporting)?.event;
  select(screen);
  const sequence = event && (keypad && listedSequence(event) || plainSequence(event));
  if (!sequence) return null;
  input.replaceFront(escape.length, bytesOf(sequence));
  const code = keypad ? codeOfSequence(sequence) : undefined;
  return code === undefined ? null : { code, length: sequence.length };
}

/**
 * If a pasted character at the front of the queue has been spelled out as a key, puts the character
 * there.
 */
function decodePastedKey(surface: Surface, inputState: InputState): Taken {
  const { input } = surface.screen;
  const escape = input.peek(0, 2) === "\x1b[" ? matchEscapeSequence(input, 0, inputState) : null;
  if (escape === INCOMPLETE) return wait(surface);
  const sequence = escape ? input.peek(0, escape.length) : "", text = withoutEncodedKeys(sequence);
  const bytes = text !== sequence && encodeText(text);
  if (bytes) input.replaceFront(sequence.length, bytes);
  return TEXT;
}

/** Takes a key code if one is next. */
function takeKeyCode(surface: Surface, inputState: InputState): Taken {
  const { screen, memory } = surface, { input, reporting } = screen;
  const untyped = takeUntyped(surface, inputState);
  if (untyped !== TEXT || input.pushedCount > 0) return untyped;
  if (input.inPaste) return reporting.enhancedKeys ? decodePastedKey(surface, inputState) : TEXT;
  const key = (memory.option("_use_keypad") ? matchListed(screen, 0) : null) ??
    (reporting.enhancedKeys ? undoEnhancement(surface, inputState) : null);
  if (key === INCOMPLETE && inputState === "open") return wait(surface);
  if (key === INCOMPLETE || key === null) return TEXT;
  input.consume(key.length);
  return key.code;
}

function show(surface: Surface, typed: number | string): void {
  if (!surface.screen.modes.echo || surface.memory.isPad) return;
  echoInput(surface, typed);
  refresh(surface);
}

/** As {@linkcode takeKeyCode}, with the echo of the one key code that has any. */
function takeShownKeyCode(surface: Surface, inputState: InputState): Taken {
  const typed = surface.screen.input.pushedCount === 0, code = takeKeyCode(surface, inputState);
  if (code === KEY_BACKSPACE && typed) show(surface, "\b");
  return code;
}

/** A key code or a byte. */
export const decodeByte: Decoder<number> = (surface, inputState) => {
  const code = takeShownKeyCode(surface, inputState);
  if (code !== TEXT) return code;
  const { input, modes: { nl, meta } } = surface.screen;
  if (input.pushedCount > 0) {
    const pushed = input.peekPushed() as number;
    input.consumePushed(1);
    return pushed;
  }
  const byte = input.at(0);
  input.consume(1);
  show(surface, byte);
  return byte === 0x0d && nl ? 0x0a : meta ? byte : byte & 0x7f;
};

/** A key code or a character. */
export const decodeKey: Decoder<number | string> = (surface, inputState) => {
  const code = takeShownKeyCode(surface, inputState);
  if (code !== TEXT) return code;
  const { input, modes: { nl } } = surface.screen;
  const typed = input.pushedCount === 0;
  const character = takeCharacter(input, inputState);
  if (character !== undefined && typed) show(surface, character);
  return character === "\r" && nl && typed ? "\n" : character;
};
