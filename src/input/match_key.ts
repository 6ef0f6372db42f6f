/**
 * Recognises the key at a place in the input queue, by terminfo and by syntax together.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { readString } from "../../ffi/system/strings.ts";
import { KEY_MOUSE } from "../constants/keys.ts";
import type { Urgency } from "../state/queue.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import type { KeyEvent } from "./event_types.ts";
import { type Frame, matchFrame, trimUnfinished } from "./frames.ts";
import {
  keyEvent,
  keyOfCharacter,
  keyOfCode,
  modifiersOf,
  nameOfCode,
  UNIDENTIFIED,
} from "./key_names.ts";
import { keyOfFrame, type SpelledKey } from "./key_sequences.ts";
import { matchReport } from "./reports.ts";
import {
  awaitRest,
  ESCAPE,
  matchCharacter,
  matchListed,
  PARTIAL,
  type Partial,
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
function spell(terminal: Terminal, frame: Frame): SpelledKey | null {
  const { parts } = frame;
  const key = parts?.introducer === "O" && parts.parameters === "" && PUTTY_KEYPAD.get(parts.final);
  return key && readString(ncurses.termname())?.startsWith("putty") &&
      capability("kf1") !== "\x1bOP"
    ? { event: keyEvent(key), certain: true }
    : keyOfFrame(frame, terminal.reporting);
}

/** The sequence at `offset`. It is partial only while `urgency` is `"open"`. */
export function matchSequence(
  terminal: Terminal,
  offset: number,
  urgency: Urgency,
): KeyMatch | Partial | null {
  const listed = matchListed(terminal, offset);
  if (listed === PARTIAL && urgency === "open") return PARTIAL;
  const frame = matchFrame(terminal.input, offset, urgency);
  const spelled = frame && frame !== PARTIAL ? spell(terminal, frame) : null;
  // What terminfo lists for the mouse is only how a report starts.
  if (listed === PARTIAL || listed === null || listed.code === KEY_MOUSE) {
    return frame === PARTIAL ? frame : frame && { length: frame.length, event: spelled?.event };
  }
  const { code, length } = listed;
  const same = frame !== PARTIAL && frame?.length === length ? spelled : null;
  if (same?.certain) {
    const misnamed = nameOfCode(code) !== "" && modifiersOf(same.event) === 0;
    return { length, event: same.event, code: misnamed ? undefined : code };
  }
  const character = length === 1 ? keyOfCharacter(terminal.input.at(offset)) : undefined;
  return {
    length,
    code,
    event: keyOfCode(code) ?? same?.event ?? character ?? keyEvent(UNIDENTIFIED),
  };
}

/** The sequence or character at `offset`. */
function matchOne(terminal: Terminal, offset: number, urgency: Urgency): KeyMatch | Partial {
  const { input } = terminal, sequence = matchSequence(terminal, offset, urgency);
  if (sequence) return sequence;
  const character = matchCharacter(input.bytes, input.start + offset, input.end, urgency);
  return character === PARTIAL
    ? character
    : { event: keyOfCharacter(character.code), length: character.length };
}

/** The key at the front of the queue, with an Escape before it taken as Alt. */
export function matchKey(terminal: Terminal, urgency: Urgency): KeyMatch | Partial {
  const { input } = terminal, first = matchOne(terminal, 0, urgency);
  const isEscape = first !== PARTIAL && first.length === 1 && input.at(0) === ESCAPE;
  if (!isEscape || input.length === 1) return first;
  const report = matchReport(terminal, 1);
  if (report === PARTIAL && urgency === "open") return PARTIAL;
  if (report !== PARTIAL && report !== null) return first;
  const next = matchOne(terminal, 1, urgency);
  if (next === PARTIAL) return urgency === "open" ? next : first;
  // Two Escapes are two presses, not Alt-Escape.
  if (!next.event || next.event.key === "Escape") return first;
  return { event: { ...next.event, altKey: true }, length: next.length + 1 };
}

/** Has the reader wait for the rest of a partial match. */
export function awaitKey(terminal: Terminal): undefined {
  trimUnfinished(terminal.input);
  // Half a character waits for as long as it takes: the next byte settles it.
  if (terminal.input.at(0) < 0x80) awaitRest(terminal);
}
