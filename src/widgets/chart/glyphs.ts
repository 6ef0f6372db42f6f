/**
 * The characters that charts are drawn in, by what the locale and the terminal have.
 * @module
 */

import { CursesError, termname, textWidth } from "../../../mod.ts";

export interface Glyphs {
  /** A bar's cell, from empty to full, in equal steps. */
  readonly bar: string;
  /** How many dots of a graph a cell holds, side by side and one above another. */
  readonly across: number;
  readonly down: number;
  /**
   * The character for each pattern of dots. Its index has a bit for each dot: the first column's from
   * the top down, and then the second's.
   */
  readonly dots: string;
}

/** Unicode numbers the dots of the bottom row last, since braille first had only three rows. */
const BRAILLE = String.fromCharCode(...Array.from({ length: 256 }, (_, dots) => {
  const code = dots & 0x87 | (dots & 0x70) >> 1 | (dots & 0x08) << 3;
  return code === 0 ? 0x20 : 0x2800 + code;
}));

const UNICODE: Glyphs = { bar: " ▏▎▍▌▋▊▉█", across: 2, down: 4, dots: BRAILLE };
/** The Linux console's usual fonts have the full block and the shades, but not even half blocks. */
const CONSOLE: Glyphs = { bar: " ▒█", across: 1, down: 3, dots: " '-▒_▒▒█" };
const ASCII: Glyphs = { bar: " #", across: 1, down: 3, dots: ` '-"_:.:` };

function terminalType(): string {
  try {
    return termname();
  } catch (error) {
    // A bar can be made before any screen is open.
    if (error instanceof CursesError) return "";
    throw error;
  }
}

/** For the current screen. */
export function availableGlyphs(): Glyphs {
  // Only Unicode has this combining arrow. Any other locale gives it a column, for a question mark.
  if (textWidth("\u20d7") > 0) return ASCII;
  const type = terminalType();
  return type.startsWith("linux") ? CONSOLE : /^vt\d/.test(type) ? ASCII : UNICODE;
}
