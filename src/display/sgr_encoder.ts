/**
 * Turns the colour markers in ncurses' output into sequences that set only what has to change.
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
const ZERO = 0x30, SEMICOLON = 0x3b, FIRST_FINAL = 0x40, SGR = 0x6d;
const CACHED_PAIRS = 256;

/** The colours that the terminal is drawing with, as a frame goes by. */
export class SgrEncoder {
  readonly #pairs: PairTable;
  readonly #codes: ColorCodes;
  readonly #frame: Frame;
  /** Pairs that this frame has used, by their low bits, and the two colours of each. */
  readonly #cached = new Int32Array(CACHED_PAIRS);
  readonly #colors = new Int32Array(2 * CACHED_PAIRS);
  #fg = UNKNOWN;
  #bg = UNKNOWN;
  /** The colours that ncurses takes it to have. */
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
    this.#fg =
      this.#bg =
      this.#wantedFg =
      this.#wantedBg =
        color;
    this.#isNormal = isNormal;
  }

  /**
   * Adds to the frame what the bytes from `start` come to, as far as they are markers, SGR sequences,
   * or blanks that the change does not matter to. Returns where it stopped.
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
    this.#settle();
    return at;
  }

  /** A blank shows only its background. One before another kind of marker stands for a cluster. */
  #takeBlank(bytes: Uint8Array, at: number): number {
    if (!this.#isNormal || this.#wantedBg !== this.#bg) return at;
    if (bytes[at + 1] === ESC && bytes[at + 2] !== BRACKET) return at;
    this.#frame.addByte(SPACE);
    return at + 1;
  }

  #takeSequence(bytes: Uint8Array, start: number, end: number): number {
    if (bytes[start] !== ESC || bytes[start + 1] !== BRACKET) return start;
    let at = start + 2, first = 0;
    while (at < end && (bytes[at] - ZERO) >>> 0 < 10) first = first * 10 + bytes[at++] - ZERO;
    const isAlone = bytes[at] >= FIRST_FINAL;
    while (at < end && bytes[at] < FIRST_FINAL) at++;
    const final = at < end ? bytes[at] : 0;
    if (final === PAIR_MARKER) this.#want(first);
    else if (final === RESET_MARKER) this.#reset();
    else if (final !== SGR) return start;
    else if (isAlone && (first === 39 || first === 49)) this.#want(0);
    else {
      if (first !== 0) this.#settle();
      for (let i = start; i <= at; i++) this.#frame.addByte(bytes[i]);
      this.#assume(first === 0 ? DEFAULT : UNKNOWN, false);
    }
    return at + 1;
  }

  #reset(): void {
    this.#wantedFg = this.#wantedBg = DEFAULT;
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

  #settle(): void {
    const frame = this.#frame, fg = this.#wantedFg, bg = this.#wantedBg;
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
