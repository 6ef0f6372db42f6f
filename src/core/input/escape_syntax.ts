/**
 * Finds where an escape sequence ends, by its syntax alone, so that no part of one is taken for
 * typed text and no typed text for part of one.
 *
 * Each kind of sequence starts as Alt with some key does. One that is never finished was that key,
 * and what followed it was typed, unless it began as only a terminal's own sequences do.
 * @module
 */

import type { InputQueue, InputState } from "../state/input_queue.ts";
import { ESCAPE, INCOMPLETE, type Incomplete } from "./sequences.ts";

/** The parts of a sequence that may name a key. */
export interface Parts {
  /** CSI, SS3, or the Linux console's form for F1 to F5. */
  introducer: "[" | "O" | "[[";
  parameters: string;
  final: string;
}

export interface EscapeSequence {
  length: number;
  /** Absent if it cannot be a key. */
  parts?: Parts;
}

/** How many bytes of an unfinished sequence are held. */
export const MAX_SEQUENCE_BYTES = 4096;
const MAX_PARAMETER_BYTES = 48;

const BELL = 0x07, DOLLAR = 0x24, BACKSLASH = 0x5c;

/** How reports and replies start, after their Escape: CSI, OSC, DCS and APC. */
const NOT_TYPED = /^(?:\[(?:[<=>?]\d|\d+;)|\]\d+;|P[\d;]*[!$+=>][a-z|~]|_G[a-zA-Z]=)/;

const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
const isFinal = (byte: number) => byte >= 0x40 && byte <= 0x7e;

/** Steps through the sequence that starts at an offset in the queue. */
class Scanner {
  /** What has been passed: at first the Escape and the byte after it. */
  length = 2;
  readonly #fromTerminal: boolean;

  constructor(
    readonly input: InputQueue,
    readonly offset: number,
    readonly inputState: InputState,
  ) {
    this.#fromTerminal = NOT_TYPED.test(input.peek(offset + 1, 16));
  }

  /** A byte that has not been passed; -1 if it has yet to come. */
  next(ahead = 0): number {
    return this.input.at(this.offset + this.length + ahead);
  }

  skip(accepts: (byte: number) => boolean): void {
    const limit = this.#fromTerminal ? Infinity : MAX_SEQUENCE_BYTES;
    while (this.length < limit && accepts(this.next())) this.length++;
  }

  /** The sequence has not ended with what has been passed. Waits if the byte `ahead` may do it. */
  unfinished(ahead = 0): EscapeSequence | Incomplete | null {
    if (this.inputState === "open" && this.next(ahead) < 0) return INCOMPLETE;
    return this.#fromTerminal ? { length: this.length } : null;
  }

  /** The next byte ends the sequence. */
  finish(introducer: Parts["introducer"]): EscapeSequence {
    const start = 1 + introducer.length, count = this.length - start, length = this.length + 1;
    if (count > MAX_PARAMETER_BYTES) return { length };
    const parameters = this.input.peek(this.offset + start, count);
    return { length, parts: { introducer, parameters, final: String.fromCharCode(this.next()) } };
  }
}

function controlSequence(scanner: Scanner): EscapeSequence | Incomplete | null {
  const first = String.fromCharCode(scanner.next());
  if (first === "[") {
    scanner.length++;
    return /[A-E]/.test(String.fromCharCode(scanner.next()))
      ? scanner.finish("[[")
      : scanner.unfinished();
  }
  // The oldest mouse report has three bytes of any value after what would be its final one.
  if (first === "M") return scanner.next(3) < 0 ? scanner.unfinished(3) : { length: 6 };
  scanner.skip(isDigit);
  // rxvt ends a shifted key with "$", after which the standard has more to come.
  if (scanner.length > 2 && scanner.next() === DOLLAR) return scanner.finish("[");
  scanner.skip((byte) => byte >= 0x20 && byte < 0x40);
  return isFinal(scanner.next()) ? scanner.finish("[") : scanner.unfinished();
}

function singleShift(scanner: Scanner): EscapeSequence | Incomplete | null {
  scanner.skip((byte) => isDigit(byte) || byte === 0x3b);
  return isFinal(scanner.next()) ? scanner.finish("O") : scanner.unfinished();
}

/** DCS and APC, which end with `ESC \`. Any other control character breaks one off. */
function controlString(scanner: Scanner): EscapeSequence | Incomplete | null {
  scanner.skip((byte) => byte >= 0x20 && byte !== 0x7f);
  if (scanner.next() !== ESCAPE) return scanner.unfinished();
  return scanner.next(1) === BACKSLASH ? { length: scanner.length + 2 } : scanner.unfinished(1);
}

/** OSC, which starts with a number, or `l` or `L` for a title, and may also end with a bell. */
function systemCommand(scanner: Scanner): EscapeSequence | Incomplete | null {
  if (!/[\dlL]/.test(String.fromCharCode(scanner.next()))) return scanner.unfinished();
  const escape = controlString(scanner);
  return scanner.next() === BELL ? { length: scanner.length + 1 } : escape;
}

const SYNTAXES = new Map(Object.entries({
  "[": controlSequence,
  "O": singleShift,
  "]": systemCommand,
  "P": controlString,
  "_": controlString,
}));

/** The escape sequence at `offset`. It is incomplete only while `inputState` is `"open"`. */
export function matchEscapeSequence(
  input: InputQueue,
  offset: number,
  inputState: InputState,
): EscapeSequence | Incomplete | null {
  if (input.at(offset) !== ESCAPE) return null;
  if (input.length === offset + 1) return inputState === "open" ? INCOMPLETE : null;
  const syntax = SYNTAXES.get(String.fromCharCode(input.at(offset + 1)));
  return syntax?.(new Scanner(input, offset, inputState)) ?? null;
}

/**
 * Keeps the unfinished sequence that fills the queue from growing without end. Only a reply gets
 * this long, so its start and its last byte are all that matter.
 */
export function trimUnfinished(input: InputQueue): void {
  const kept = MAX_SEQUENCE_BYTES + 2;
  if (input.length > kept + 1) input.cut(kept, input.length - 1);
}
