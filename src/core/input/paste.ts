/**
 * Collects a bracketed paste.
 * @module
 */

import { bytesOf } from "../../../ffi/system/strings.ts";
import type { InputQueue, InputState } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { decodeLocale } from "../text/encoding.ts";
import { ALT_KEY, CTRL_KEY } from "./key_names.ts";
import { ESCAPE } from "./sequences.ts";

/** A longer paste comes in pieces of about this many bytes, and none of it is lost. */
export const MAX_PASTE_BYTES: number = 64 * 1024 * 1024;

const END = "\x1b[201~";

/** How long a paste may fall silent, and how long once another program may have read its end. */
const SILENCE_LIMIT_MS = 10_000, INTERRUPTED_SILENCE_LIMIT_MS = 200;

/**
 * When to stop waiting for the end of the paste under way, by `performance.now`. A signal key makes
 * a terminal drop its queue, the end marker included, and every later key would join the paste.
 */
export function pasteExpiry({ input, terminal }: ScreenState): number {
  if (!input.inPaste || !terminal.hasModes) return Infinity;
  return input.arrivedAt +
    (input.pasteInterrupted ? INTERRUPTED_SILENCE_LIMIT_MS : SILENCE_LIMIT_MS);
}

/** Supplies the end marker that was lost. */
export function closePaste(input: InputQueue): void {
  input.append(bytesOf(END));
}

/** Ctrl, Alt or Shift with a character, in xterm's form or in that of `CSI u`. */
// deno-lint-ignore no-control-regex
const ENCODED_KEY = /\x1b\[(?:27;([2-8]);(\d{1,7})~|(\d{1,7});([2-8])u)/g;

/**
 * Under `enhancedKeys`, tmux 3.5 takes pasted text for keys, and spells out its control characters: a line
 * feed comes as the sequence for Ctrl-J. This gives the text that was pasted.
 */
export function withoutEncodedKeys(text: string): string {
  return text.replace(ENCODED_KEY, (whole, xtermHeld, xtermCode, csiCode, csiHeld) => {
    const code = Number(xtermCode ?? csiCode), modifiers = Number(xtermHeld ?? csiHeld) - 1;
    if (code > (modifiers & CTRL_KEY ? 0x7f : 0x10ffff)) return whole;
    const character = String.fromCodePoint(modifiers & CTRL_KEY ? code & 0x1f : code);
    return modifiers & ALT_KEY ? `\x1b${character}` : character;
  });
}

/**
 * Takes the paste that the queue is inside; `undefined` until it is whole. Of a paste that is longer
 * than `maxBytes` it takes one piece, and the queue is then still `inPaste`. Looks at each byte once.
 */
export function takePaste(
  { input, reporting }: ScreenState,
  inputState: InputState,
  maxBytes: number = MAX_PASTE_BYTES,
): string | undefined {
  const pending = input.view();
  let length = pending.indexOf(ESCAPE, input.pasteScanned);
  while (length >= 0 && !END.startsWith(input.peek(length, END.length))) {
    length = pending.indexOf(ESCAPE, length + 1);
  }
  const closed = length >= 0 && length + END.length <= pending.length;
  if (length < 0 || !closed && inputState === "end") length = pending.length;
  input.notePasteScanned(length);

  const isPiece = length > maxBytes;
  if (isPiece) {
    // Cut before a byte that cannot continue a UTF-8 character.
    length = maxBytes;
    while (length > maxBytes - 3 && (pending[length] & 0xc0) === 0x80) length--;
  } else if (closed || inputState === "end") {
    input.endPaste();
  } else {
    return undefined;
  }
  const text = decodeLocale(pending.subarray(0, length), false)!;
  input.consume(closed && !isPiece ? length + END.length : length);
  return reporting.enhancedKeys ? withoutEncodedKeys(text) : text;
}
