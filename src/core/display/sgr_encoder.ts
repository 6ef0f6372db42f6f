/**
 * Turns the colour markers in ncurses' output into SGR sequences (`ESC [ ... m`) that set only what has
 * to change. state/color_codes.ts says what the markers are.
 *
 * A marker only records the colours that are wanted. They are sent when something is about to be drawn
 * in them, so a run of markers costs one sequence at most.
 * @module
 */

import {
  BACKGROUND,
  type ColorCodes,
  type ColorSide,
  FOREGROUND,
  PAIR_MARKER,
  RESET_MARKER,
} from "../state/color_codes.ts";
import type { PairTable } from "../state/pairs.ts";
import { TRUE_COLOR } from "../state/palette.ts";
import type { Frame } from "./frame.ts";

const DEFAULT = -1, UNKNOWN = -2;
const ESC = 0x1b, SPACE = 0x20, BRACKET = 0x5b;
const ZERO = 0x30, NINE = 0x39, SEMICOLON = 0x3b, FIRST_FINAL = 0x40, SGR = 0x6d;
const CACHED_PAIRS = 256;

/** Follows, through a frame, the colours that the terminal is drawing with. */
export class SgrEncoder {
  readonly #pairs: PairTable;
  readonly #codes: ColorCodes;
  readonly #frame: Frame;
  /** A cache for one frame, indexed by a pair's low bits: the pair, and its two colours. */
  readonly #cached = new Int32Array(CACHED_PAIRS);
  readonly #colors = new Int32Array(2 * CACHED_PAIRS);
  /** The colours that the terminal has been sent. */
  #fg = UNKNOWN;
  #bg = UNKNOWN;
  /** The colours that ncurses has asked for. */
  #wantedFg = UNKNOWN;
  #wantedBg = UNKNOWN;
  /** Whether all attributes are known to be off. */
  #isNormal = false;

  constructor(pairs: PairTable, codes: ColorCodes, frame: Frame) {
    this.#pairs = pairs;
    this.#codes = codes;
    this.#frame = frame;
  }

  /** Between frames a pair may change, and anything may be written to the terminal. */
  startFrame(): void {
    this.#cached.fill(-1);
    this.#assume(UNKNOWN, false);
  }

  #assume(color: number, isNormal: boolean): void {
    this.#fg = color;
    this.#bg = color;
    this.#wantedFg = color;
    this.#wantedBg = color;
    this.#isNormal = isNormal;
  }

  /**
   * Translates ncurses' output from `start`, for as long as that is markers, SGR sequences, or spaces
   * that look the same in either colours. Then sends the wanted colours, and returns where it stopped.
   */
  take(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end) {
      const next = bytes[at] === SPACE
        ? this.#takeBlank(bytes, at)
        : this.#takeSequence(bytes, at, end);
      if (next === at) break;
      at = next;
    }
    this.#sendColors();
    return at;
  }

  /** With no attribute on, a space shows only its background, so a new foreground can wait. */
  #takeBlank(bytes: Uint8Array, at: number): number {
    if (!this.#isNormal || this.#wantedBg !== this.#bg) return at;
    // This space is a placeholder for a cluster, which does need the foreground.
    if (bytes[at + 1] === ESC && bytes[at + 2] !== BRACKET) return at;
    this.#frame.addByte(SPACE);
    return at + 1;
  }

  /** Returns the end of the marker or SGR sequence at `start`, or `start` if there is none. */
  #takeSequence(bytes: Uint8Array, start: number, end: number): number {
    if (bytes[start] !== ESC || bytes[start + 1] !== BRACKET) return start;
    let at = start + 2;
    let firstParameter = 0;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= NINE; at++) {
      firstParameter = firstParameter * 10 + bytes[at] - ZERO;
    }
    const isOnlyParameter = bytes[at] >= FIRST_FINAL;
    while (at < end && bytes[at] < FIRST_FINAL) at++;
    const final = at < end ? bytes[at] : 0;
    if (final === PAIR_MARKER) this.#want(firstParameter);
    else if (final === RESET_MARKER) this.#reset();
    else if (final !== SGR) return start;
    // "Default foreground" and "default background" are another way in which ncurses selects pair 0.
    else if (isOnlyParameter && (firstParameter === 39 || firstParameter === 49)) this.#want(0);
    else {
      // A change of attributes, which is passed on. If it starts with 0, it resets the colours too.
      const resets = firstParameter === 0;
      if (!resets) this.#sendColors();
      for (let i = start; i <= at; i++) this.#frame.addByte(bytes[i]);
      this.#assume(resets ? DEFAULT : UNKNOWN, false);
    }
    return at + 1;
  }

  #reset(): void {
    this.#wantedFg = DEFAULT;
    this.#wantedBg = DEFAULT;
    if (this.#isNormal) return;
    this.#frame.addAscii(this.#codes.reset);
    this.#assume(DEFAULT, true);
  }

  #want(pair: number): void {
    const slot = pair % CACHED_PAIRS;
    if (this.#cached[slot] !== pair) {
      this.#cached[slot] = pair;
      this.#pairs.readShown(pair, this.#colors, 2 * slot);
    }
    this.#wantedFg = this.#colors[2 * slot];
    this.#wantedBg = this.#colors[2 * slot + 1];
  }

  #sendColors(): void {
    const frame = this.#frame;
    const fg = this.#wantedFg;
    const bg = this.#wantedBg;
    if (fg === this.#fg && bg === this.#bg) return;
    frame.addAscii("\x1b[");
    if (fg !== this.#fg) this.#add(FOREGROUND, fg);
    if (fg !== this.#fg && bg !== this.#bg) frame.addByte(SEMICOLON);
    if (bg !== this.#bg) this.#add(BACKGROUND, bg);
    frame.addByte(SGR);
    this.#fg = fg;
    this.#bg = bg;
  }

  #add(side: ColorSide, color: number): void {
    const frame = this.#frame;
    if (color < TRUE_COLOR) return frame.addBytes(this.#codes.parameters(side, color));
    frame.addAscii(side === FOREGROUND ? "38;2" : "48;2");
    for (let shift = 16; shift >= 0; shift -= 8) {
      frame.addByte(SEMICOLON);
      frame.addDecimal(color >> shift & 0xff);
    }
  }
}
