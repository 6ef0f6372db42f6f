/**
 * Recognises the key at a place in the input queue, by terminfo and by syntax together.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { readString } from "../../../ffi/system/strings.ts";
import { KEY_MOUSE } from "../constants/keys.ts";
import type { InputState } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability } from "../terminfo/capabilities.ts";
import type { KeyEvent } from "./event_types.ts";
import { type EscapeSequence, matchEscapeSequence, trimUnfinished } from "./escape_syntax.ts";
import {
  keyEvent,
  keyOfCharacter,
  keyOfCode,
  modifiersOf,
  nameOfCode,
  UNIDENTIFIED,
} from "./key_names.ts";
import { keyOfSequence, type SpelledKey } from "./key_sequences.ts";
import { matchReport } from "./reports.ts";
import {
  awaitRest,
  ESCAPE,
  INCOMPLETE,
  type Incomplete,
  matchCharacter,
  matchListed,
} from "./sequences.ts";

export interface KeyMatch {
  length: number;
  /** Absent for a sequence that is no key, such as a terminal's reply. */
  event?: KeyEvent;
  /** The key code that terminfo or `define_key` gives it, unless that is another key's. */
  code?: number;
}

/** PuTTY sends for these what others send for F1 to F4 and a comma. Its older descriptions omit them. */
const PUTTY_KEYPAD = new Map(Object.entries({ P: "NumLock", Q: "/", R: "*", S: "-", l: "+" }));

/** The key that a sequence spells out on the selected terminal. */
function spell(screen: ScreenState, escape: EscapeSequence): SpelledKey | null {
  const { parts } = escape;
  const key = parts?.introducer === "O" && parts.parameters === "" && PUTTY_KEYPAD.get(parts.final);
  return key && readString(ncurses.termname())?.startsWith("putty") &&
      capability("kf1") !== "\x1bOP"
    ? { event: keyEvent(key), certain: true }
    : keyOfSequence(escape, screen.reporting);
}

/** The sequence at `offset`. It is incomplete only while `inputState` is `"open"`. */
export function matchSequence(
  screen: ScreenState,
  offset: number,
  inputState: InputState,
): KeyMatch | Incomplete | null {
  const listed = matchListed(screen, offset);
  if (listed === INCOMPLETE && inputState === "open") return INCOMPLETE;
  const escape = matchEscapeSequence(screen.input, offset, inputState);
  const spelled = escape && escape !== INCOMPLETE ? spell(screen, escape) : null;
  // What terminfo lists for the mouse is only how a report starts.
  if (listed === INCOMPLETE || listed === null || listed.code === KEY_MOUSE) {
    return escape === INCOMPLETE
      ? escape
      : escape && { length: escape.length, event: spelled?.event };
  }
  const { code, length } = listed;
  const same = escape !== INCOMPLETE && escape?.length === length ? spelled : null;
  if (same?.certain) {
    const misnamed = nameOfCode(code) !== "" && modifiersOf(same.event) === 0;
    return { length, event: same.event, code: misnamed ? undefined : code };
  }
  const character = length === 1 ? keyOfCharacter(screen.input.at(offset)) : undefined;
  return {
    length,
    code,
    event: keyOfCode(code) ?? same?.event ?? character ?? keyEvent(UNIDENTIFIED),
  };
}

/** The sequence or character at `offset`. */
function matchOne(
  screen: ScreenState,
  offset: number,
  inputState: InputState,
): KeyMatch | Incomplete {
  const { input } = screen, sequence = matchSequence(screen, offset, inputState);
  if (sequence) return sequence;
  const character = matchCharacter(input.characterAt(offset), inputState);
  return character === INCOMPLETE
    ? character
    : { event: keyOfCharacter(character.code), length: character.length };
}

/** The key at the front of the queue, with an Escape before it taken as Alt. */
export function matchKey(screen: ScreenState, inputState: InputState): KeyMatch | Incomplete {
  const { input } = screen, first = matchOne(screen, 0, inputState);
  const isEscape = first !== INCOMPLETE && first.length === 1 && input.at(0) === ESCAPE;
  if (!isEscape || input.length === 1) return first;
  const report = matchReport(screen, 1);
  if (report === INCOMPLETE && inputState === "open") return INCOMPLETE;
  if (report !== INCOMPLETE && report !== null) return first;
  const next = matchOne(screen, 1, inputState);
  if (next === INCOMPLETE) return inputState === "open" ? next : first;
  // Two Escapes are two presses, not Alt-Escape.
  if (!next.event || next.event.key === "Escape") return first;
  return { event: { ...next.event, altKey: true }, length: next.length + 1 };
}

/** Has the reader wait for the rest of a partial match. */
export function awaitKey(screen: ScreenState): undefined {
  trimUnfinished(screen.input);
  // Half a character waits for as long as it takes: the next byte settles it.
  if (screen.input.at(0) < 0x80) awaitRest(screen);
}
