/**
 * The colours that dialogs, boxes and forms use. None is ever the only sign of anything.
 * @module
 */

import { A_BOLD, A_NORMAL, A_REVERSE } from "../../core/constants/attributes.ts";
import { createStyle, ParsedStyle, type Style } from "../../core/draw/style.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";

/**
 * This blue, #0087d7, has a contrast of 3.9 to 1 on white and 5.4 on black. Of the eight basic colours
 * only red and magenta reach 3 on both, and red would look like an error.
 */
const BLUE = 32, MAGENTA = 5;
/** This red, #d70000, has a contrast of 5.4 to 1 on white and 3.9 on black. */
const RED = 160, BASIC_RED = 1;

class Accent extends ParsedStyle {
  readonly #basic: ParsedStyle;

  /** `basic` is the colour for a terminal that has fewer than 256. */
  constructor(attrs: number, color: number, basic: number) {
    super(attrs, color, -1);
    this.#basic = new ParsedStyle(A_NORMAL, basic, -1);
  }

  /** Starting colour would change the background of a program that has not asked for any. */
  override pairOn(screen: ScreenState): number {
    if (screen.pairs === null) return 0;
    return screen.pairs.colorCount >= 256 ? super.pairOn(screen) : this.#basic.pairOn(screen);
  }
}

const accent = (attrs: number): Style => createStyle(new Accent(attrs, BLUE, MAGENTA));

export const ACCENT: Style = accent(A_NORMAL);
export const BOLD_ACCENT: Style = accent(A_BOLD);
export const REVERSE_ACCENT: Style = accent(A_REVERSE);
export const ERROR: Style = createStyle(new Accent(A_BOLD, RED, BASIC_RED));

const GREY = new ParsedStyle(A_NORMAL, 247, -1);

/** For text behind a dialog. Dimming alone does nothing to black text in xterm. */
export function greyPairOn(screen: ScreenState): number {
  return (screen.pairs?.colorCount ?? 0) >= 256 ? GREY.pairOn(screen) : 0;
}
