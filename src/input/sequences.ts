/**
 * Recognises characters, keys and the terminal's reports in the input queue, without taking them.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { decodeCharacter } from "../../ffi/system/locale.ts";
import { sequenceOf } from "../../ffi/system/strings.ts";
import { ERR } from "../constants/attributes.ts";
import { select } from "../state/current.ts";
import type { InputQueue, Urgency } from "../state/queue.ts";
import type { Terminal } from "../state/terminal.ts";
import { REPLACEMENT } from "../text/encoding.ts";

export const ESCAPE = 0x1b;

/** The bytes so far are the start of something longer. */
export const PARTIAL = Symbol("partial");
export type Partial = typeof PARTIAL;

export interface Match {
  code: number;
  length: number;
}

/** A mouse report. `code` is xterm's: the button, plus 4 for Shift, 8 Alt, 16 Control, 32 motion. */
export interface MouseReport extends Match {
  kind: "mouse";
  y: number;
  x: number;
  released: boolean;
}

export type Report = MouseReport | {
  kind: "pasteStart" | "pasteEnd" | "focusIn" | "focusOut";
  length: number;
};

/** Nobody types `ESC [` by hand, so once a sequence is under way a slow link gets this long. */
const SEQUENCE_PATIENCE_MS = 500;

/** Has the reader wait for the rest of the sequence at the front of the queue. */
export function awaitRest({ input, modes: { escapeDelay } }: Terminal): undefined {
  if (input.inPaste) return;
  const lone = input.at(input.length - 1) === ESCAPE && input.length <= 2;
  input.patience = lone ? escapeDelay : Math.max(escapeDelay, SEQUENCE_PATIENCE_MS);
}

/** Up to `count` bytes from `offset`, as the code units of a string. */
export function peek(input: InputQueue, offset: number, count: number): string {
  const from = input.start + offset;
  return sequenceOf(input.bytes.subarray(from, Math.min(from + count, input.end)));
}

/** The character at `offset`. An invalid byte is U+FFFD, and takes only itself. */
export function matchCharacter(
  bytes: Uint8Array,
  start: number,
  end: number,
  urgency: Urgency,
): Match | Partial {
  const match = decodeCharacter(bytes, start, end);
  if (match.length > 0) return match;
  return match.length === 0 && urgency !== "end" ? PARTIAL : { code: REPLACEMENT, length: 1 };
}

/** The longest sequence that `define_key` accepts. */
export const MAX_KEY_LENGTH = 255;
const candidate = new Uint8Array(MAX_KEY_LENGTH + 1);

/** The key, from terminfo or `define_key`, whose sequence is at `offset`. */
export function matchKey(terminal: Terminal, offset: number): Match | Partial | null {
  select(terminal);
  for (let length = 1; length <= MAX_KEY_LENGTH; length++) {
    const byte = terminal.input.at(offset + length - 1);
    if (byte < 0) return PARTIAL;
    candidate[length - 1] = byte;
    candidate[length] = 0;
    const code = byte === 0 ? 0 : ncurses.key_defined(candidate);
    if (code !== ERR) return code === 0 ? null : { code, length };
  }
  return null;
}

const REPORT = /^\[(?:<(\d{1,5});(\d{1,5});(\d{1,5})([Mm])|M([^]{3})|20([01])~|([IO]))/;
const REPORT_START = /^(?:\[(?:<[\d;]{0,17}|M[^]{0,2}|2(?:0[01]?)?)?)?$/;

/** The mouse, paste or focus report at `offset`. */
export function matchReport(
  { input, reporting }: Terminal,
  offset: number,
): Report | Partial | null {
  if (input.at(offset) !== ESCAPE) return null;
  const text = peek(input, offset + 1, 24);
  // With these reports off, the same bytes are keys on some terminals.
  if (
    text[1] === "M" && !reporting.mouse || (text[1] === "I" || text[1] === "O") && !reporting.focus
  ) return null;
  const match = REPORT.exec(text);
  if (match === null) return REPORT_START.test(text) ? PARTIAL : null;
  const [whole, code, column, line, final, legacy, paste, focus] = match;
  const length = whole.length + 1;
  if (paste) return { kind: paste === "0" ? "pasteStart" : "pasteEnd", length };
  if (focus) return { kind: focus === "I" ? "focusIn" : "focusOut", length };
  if (final) {
    return {
      kind: "mouse",
      length,
      code: Number(code),
      x: Number(column) - 1,
      y: Number(line) - 1,
      released: final === "m",
    };
  }
  const [state, x, y] = [0, 1, 2].map((i) => legacy.charCodeAt(i) - 32 & 0xff);
  const released = (state & 0xe3) === 3;
  if (!released && state < 32) input.lastButton = state & 3;
  return {
    kind: "mouse",
    length,
    code: released ? state & ~3 | input.lastButton : state,
    x: x - 1,
    y: y - 1,
    released,
  };
}
