/**
 * How a terminal sets its colours, if it does that by plain SGR sequences (`ESC [ ... m`).
 *
 * At each change of pair, ncurses works out and sends both colours, which is most of the cost of a
 * colourful frame. It also knows only the colours that terminfo lists, so none of `#rrggbb`.
 *
 * But if terminfo has a string for `scp` (set colour pair), ncurses sends only that, with the pair's
 * number. So during an update we give it an `scp` that is a marker, and display/sgr_encoder.ts
 * replaces each marker in the output with the real colours.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { CapabilityOverrides } from "../../../ffi/curses/capability_overrides.ts";
import { bytesOf, cString } from "../../../ffi/system/strings.ts";
import { capability } from "../terminfo/capabilities.ts";
import { expand } from "../terminfo/expand.ts";

/**
 * A marker looks like a control sequence, with a final byte that no real one has. `ESC [ n 0x7f`
 * stands for pair n, and `ESC [ 0x80` for `sgr0`, which turns all attributes off.
 */
export const PAIR_MARKER = 0x7f, RESET_MARKER = 0x80;

const MARKERS = {
  scp: "\x1b[%p1%d\x7f",
  // To select pair 0, ncurses sends `op` (or SGR 39 or 49), and then any colours that
  // `assume_default_colors` has given that pair. Those would use the four strings below.
  op: "\x1b[\x7f",
  setaf: null,
  setab: null,
  setf: null,
  setb: null,
  // ncurses sends `sgr0` at each change to pair 0, even with no attribute on. As a marker, it can be
  // dropped when it would do nothing.
  sgr0: "\x1b[\x80",
};

const ONE_COLOR = /^.\[([349][0-7]|10[0-7]|[34]8[;:][\d;:]+)m$/;
const ANY_SGR = /\[.*m/;
const BOTH_DEFAULTS = /^.\[39(;|m.\[)49m$/;
/** The bit of `ncv` that has ncurses show reverse video by swapping the colours. */
const NO_REVERSE = 4;

export const FOREGROUND = 0, BACKGROUND = 1;
export type ColorSide = typeof FOREGROUND | typeof BACKGROUND;

export class ColorCodes {
  /** `setaf` and `setab`. */
  readonly #templates: string[];
  /** For each side, the parameters of the colours that have been used. SGR 39 and 49 are the defaults. */
  readonly #known = ["39", "49"].map((code) => new Map([[-1, bytesOf(code)]]));

  /** For the selected terminal; `null` if its colours must be left to ncurses. */
  static find(colorCount: number): ColorCodes | null {
    if (colorCount < 8) return null;
    const templates = ["setaf", "setab"].map((name) => capability(name) ?? "");
    const ncv = Math.max(0, ncurses.tigetnum(cString("ncv")));
    const samples = [0, 8, 16].filter((color) => color < colorCount);
    const reset = capability("sgr0");
    // The encoder must notice when an attribute is turned on, so `sgr` has to use SGR for that too.
    const isPlain = !(ncv & NO_REVERSE) && capability("scp") === null && reset !== null &&
      ANY_SGR.test(capability("sgr") ?? "") &&
      BOTH_DEFAULTS.test(capability("op") ?? "") &&
      templates.every((each) => samples.every((color) => ONE_COLOR.test(expand(each, [color]))));
    const markers = isPlain ? CapabilityOverrides.of(MARKERS) : null;
    return markers && new ColorCodes(markers, reset!, templates);
  }

  private constructor(
    readonly markers: CapabilityOverrides,
    readonly reset: string,
    templates: string[],
  ) {
    this.#templates = templates;
  }

  /** What goes between `ESC [` and `m` for one of the terminal's colours, or -1. */
  parameters(side: ColorSide, color: number): Uint8Array {
    let bytes = this.#known[side].get(color);
    if (bytes) return bytes;
    bytes = bytesOf(expand(this.#templates[side], [color]).slice(2, -1));
    // A direct-colour terminal has millions of colours, so the cache has a limit.
    if (this.#known[side].size < 0x10000) this.#known[side].set(color, bytes);
    return bytes;
  }
}
