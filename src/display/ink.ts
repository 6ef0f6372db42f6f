/**
 * Turns the colour markers in ncurses' output into sequences that set only what has to change.
 * @module
 */

import {
  BACKGROUND,
  type ColorCodes,
  END_OF_MARKER,
  FOREGROUND,
  type Layer,
} from "../state/color_codes.ts";
import type { PairTable } from "../state/pairs.ts";
import { TRUE_COLOR } from "../state/palette.ts";
import type { Frame } from "./frame.ts";

const DEFAULT = -1, UNKNOWN = -2;
const ZERO = 0x30, SEMICOLON = 0x3b, FIRST_FINAL = 0x40, SGR = 0x6d;
const CACHED_PAIRS = 256;

/** The colours that the terminal is drawing with, as a frame goes by. */
export class Ink {
  readonly #pairs: PairTable;
  readonly #codes: ColorCodes;
  readonly #frame: Frame;
  /** Pairs that this frame has used, by their low bits, and the two colours of each. */
  readonly #cached = new Int32Array(CACHED_PAIRS);
  readonly #colors = new Int32Array(2 * CACHED_PAIRS);
  #fg = UNKNOWN;
  #bg = UNKNOWN;

  constructor(pairs: PairTable, codes: ColorCodes, frame: Frame) {
    this.#pairs = pairs;
    this.#codes = codes;
    this.#frame = frame;
  }

  /** Between frames a pair may change, and anything may be written to the terminal. */
  startFrame(): void {
    this.#cached.fill(-1);
    this.#fg = this.#bg = UNKNOWN;
  }

  /**
   * Looks at the control sequence whose parameters start at `start`. If it is a change of pair,
   * adds that to the frame and returns where it ends. Otherwise returns -1.
   */
  take(bytes: Uint8Array, start: number, end: number): number {
    let at = start, first = 0;
    while (at < end && (bytes[at] - ZERO) >>> 0 < 10) first = first * 10 + bytes[at++] - ZERO;
    const isAlone = bytes[at] >= FIRST_FINAL;
    while (at < end && bytes[at] < FIRST_FINAL) at++;
    if (at === end) return -1;
    if (bytes[at] === END_OF_MARKER) this.#select(first);
    else if (bytes[at] !== SGR) return -1;
    else if (isAlone && (first === 39 || first === 49)) this.#select(0);
    else {
      this.#fg = this.#bg = first === 0 ? DEFAULT : UNKNOWN;
      return -1;
    }
    return at + 1;
  }

  #select(pair: number): void {
    const slot = pair % CACHED_PAIRS, frame = this.#frame;
    if (this.#cached[slot] !== pair) {
      this.#cached[slot] = pair;
      this.#pairs.readShown(pair, this.#colors, 2 * slot);
    }
    const fg = this.#colors[2 * slot], bg = this.#colors[2 * slot + 1];
    if (fg === this.#fg && bg === this.#bg) return;
    frame.addAscii("\x1b[");
    if (fg !== this.#fg) this.#add(FOREGROUND, fg);
    if (fg !== this.#fg && bg !== this.#bg) frame.addByte(SEMICOLON);
    if (bg !== this.#bg) this.#add(BACKGROUND, bg);
    frame.addByte(SGR);
    this.#fg = fg;
    this.#bg = bg;
  }

  #add(layer: Layer, color: number): void {
    const frame = this.#frame;
    if (color < TRUE_COLOR) return frame.addBytes(this.#codes.parameters(layer, color));
    frame.addAscii(layer === FOREGROUND ? "38;2" : "48;2");
    for (let shift = 16; shift >= 0; shift -= 8) {
      frame.addByte(SEMICOLON);
      frame.addDecimal(color >> shift & 0xff);
    }
  }
}
