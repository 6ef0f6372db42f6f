/**
 * Finds in the input queue what every kind of read needs: a character, or a key that terminfo lists.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { decodeCharacter, type Decoded } from "../../../ffi/system/locale.ts";
import { ERR } from "../constants/attributes.ts";
import { select } from "../state/current.ts";
import type { InputQueue, InputState, PushedItem } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { REPLACEMENT } from "../text/encoding.ts";

export const ESCAPE = 0x1b;

/** The bytes so far are the start of something longer. */
export const INCOMPLETE = Symbol("incomplete");
export type Incomplete = typeof INCOMPLETE;

export interface Match {
  code: number;
  length: number;
}

/** Nobody types `ESC [` by hand, so once a sequence is under way a slow link gets this long. */
const SEQUENCE_TIMEOUT_MS = 500;

/** What is far more often a whole key than the start of a sequence: Escape, Alt-], Alt-P and Alt-_. */
// deno-lint-ignore no-control-regex
const LIKELY_WHOLE = /^[^]?\x1b[\]P_]?$/;

/** Has the reader wait for the rest of the sequence at `offset`. */
export function awaitRest({ input, modes: { escapeDelay } }: ScreenState, offset = 0): undefined {
  if (input.inPaste) return;
  const likelyWhole = LIKELY_WHOLE.test(input.peek(offset, 4));
  input.setSequenceTimeout(likelyWhole ? escapeDelay : Math.max(escapeDelay, SEQUENCE_TIMEOUT_MS));
}

/** The character at `offset`. An invalid byte is U+FFFD, and takes only itself. */
export function matchCharacter(decoded: Decoded, inputState: InputState): Match | Incomplete {
  if (decoded.length > 0) return decoded;
  if (decoded.length === 0 && inputState !== "end") return INCOMPLETE;
  return { code: REPLACEMENT, length: 1 };
}

/** The longest sequence that `define_key` accepts. */
export const MAX_KEY_LENGTH = 255;
const candidate = new Uint8Array(MAX_KEY_LENGTH + 1);

/** The key, from terminfo or `define_key`, whose sequence is at `offset`. */
export function matchListed(screen: ScreenState, offset: number): Match | Incomplete | null {
  select(screen);
  for (let length = 1; length <= MAX_KEY_LENGTH; length++) {
    const byte = screen.input.at(offset + length - 1);
    if (byte < 0) return INCOMPLETE;
    candidate[length - 1] = byte;
    candidate[length] = 0;
    const code = byte === 0 ? 0 : ncurses.key_defined(candidate);
    if (code !== ERR) return code === 0 ? null : { code, length };
  }
  return null;
}

/** Whether a pushed item is a byte of text, rather than a key code or a mouse event. */
export function isByte(item: PushedItem | undefined): boolean {
  return typeof item === "number" && item <= 0xff;
}

/** Enough for one character in any locale. */
const MAX_CHARACTER_BYTES = 8;

/** Takes a whole character, whose first bytes may be ones that were pushed back. */
export function takeCharacter(input: InputQueue, inputState: InputState): string | undefined {
  const bytes: number[] = [];
  while (bytes.length < MAX_CHARACTER_BYTES && isByte(input.peekPushed(bytes.length))) {
    bytes.push(input.peekPushed(bytes.length) as number);
  }
  const fromPushed = bytes.length;
  // If another pushed item comes before the typed bytes, they cannot complete the character.
  const isCutOff = fromPushed < input.pushedCount;
  const fromTyped = isCutOff ? 0 : Math.min(input.length, MAX_CHARACTER_BYTES);
  for (let i = 0; i < fromTyped; i++) bytes.push(input.at(i));

  const decoded = decodeCharacter(Uint8Array.from(bytes), 0, bytes.length);
  const match = matchCharacter(decoded, isCutOff ? "end" : inputState);
  if (match === INCOMPLETE) return undefined;
  input.consumePushed(Math.min(match.length, fromPushed));
  input.consume(Math.max(0, match.length - fromPushed));
  return String.fromCodePoint(match.code);
}
