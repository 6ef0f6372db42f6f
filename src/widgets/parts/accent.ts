/**
 * The colours that widgets, boxes and dialogs use. None is ever the only sign of anything.
 * @module
 */

import { A_BOLD, A_DIM, A_NORMAL, A_REVERSE } from "../../core/constants/attributes.ts";
import { createStyle, ParsedStyle, type Style } from "../../core/draw/style.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { AdaptiveStyle } from "../host/rendition.ts";

/**
 * This blue, #0087d7, has a contrast of 3.9 to 1 on white and 5.4 on black. Of the eight basic colours
 * only red and magenta reach 3 on both, and red would look like an error.
 */
const BLUE = 32, MAGENTA = 5;
/** This red, #d70000, has a contrast of 5.4 to 1 on white and 3.9 on black. */
const RED = 160, BASIC_RED = 1;
/** This grey, #808080, has a contrast of 3.9 to 1 on white and 5.3 on black. */
const MID_GREY = 244;

const look = (attrs: number, color = -1) => new ParsedStyle(attrs, color, -1);

/** `basic` is the colour for a terminal that has fewer than 256. */
function colored(attrs: number, color: number, basic: number, onColor?: ParsedStyle): Style {
  const looks = {
    rich: look(attrs, color),
    basic: look(attrs, basic),
    plain: look(attrs),
    onColor,
  };
  return createStyle(new AdaptiveStyle(looks));
}

export const ACCENT: Style = colored(A_NORMAL, BLUE, MAGENTA);
export const BOLD_ACCENT: Style = colored(A_BOLD, BLUE, MAGENTA);
/** For a highlight. Its text has the background's colour, which might not be legible on the accent. */
export const REVERSE_ACCENT: Style = colored(A_REVERSE, BLUE, MAGENTA, look(A_REVERSE));
export const ERROR: Style = colored(A_BOLD, RED, BASIC_RED);

const DIM = look(A_DIM);

/** For what should not draw the eye, such as the frames that do not have the focus. */
export const QUIET: Style = createStyle(
  new AdaptiveStyle({ rich: look(A_NORMAL, MID_GREY), basic: DIM, plain: DIM, onColor: DIM }),
);

const BACKDROP = look(A_NORMAL, 247);

/** For text behind a dialog. Dimming alone does nothing to black text in xterm. */
export function greyPairOn(screen: ScreenState): number {
  return (screen.pairs?.colorCount ?? 0) >= 256 ? BACKDROP.pairOn(screen) : 0;
}
