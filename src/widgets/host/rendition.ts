/**
 * Works out the attributes and the colour pair for text to which several styles apply.
 * @module
 */

import { type Attribute, attributeBits, attributePair } from "../../core/draw/attribute.ts";
import { pairOver } from "../../core/draw/pen.ts";
import { ParsedStyle, parsedStyleOf, type Style } from "../../core/draw/style.ts";
import type { Surface } from "../../core/state/surface.ts";

interface Looks {
  /** With 256 colours or more; with fewer; and with none, or before the program has started them. */
  rich: ParsedStyle;
  basic: ParsedStyle;
  plain: ParsedStyle;
  /** In a window that has a background colour, if that calls for another look. */
  onColor?: ParsedStyle;
}

/** A style of the library's own, which suits itself to the terminal and the window. */
export class AdaptiveStyle extends ParsedStyle {
  constructor(readonly looks: Looks) {
    super(looks.plain.attrs, -1, -1);
  }

  lookIn({ screen: { pairs }, memory }: Surface): ParsedStyle {
    const { rich, basic, plain, onColor } = this.looks, base = memory.pair || memory.backgroundPair;
    // Starting colour would change the background of a program that has not asked for any.
    if (pairs === null || pairs.colorCount === 0 || pairs.plainStyles) return plain;
    if (onColor && base !== 0 && pairs.colorsOf(base)[1] >= 0) return onColor;
    return pairs.colorCount >= 256 ? rich : basic;
  }
}

function lookOf(style: ParsedStyle, surface: Surface): ParsedStyle {
  return style instanceof AdaptiveStyle ? style.lookIn(surface) : style;
}

/** The colour that a style gives text in a window; -1 for none. */
export function colorOf(style: Style, surface: Surface): number {
  return lookOf(parsedStyleOf(style)!, surface).fg;
}

/** A style of the library's own without its colour. Any other stays as it is. */
export function withoutAccent(style: Attribute): Attribute {
  const parsed = parsedStyleOf(style);
  return parsed instanceof AdaptiveStyle ? parsed.attrs : style;
}

/**
 * The styles add to the window's own. The last colour wins, for the text and for the background apart,
 * so a style that has only one of the two leaves the other as it was.
 */
export function renditionOf(surface: Surface, styles: Attribute[]): [attrs: number, pair: number] {
  const { screen, memory } = surface;
  let { attrs, pair } = memory;
  for (const style of styles) {
    const given = parsedStyleOf(style);
    if (given === null) {
      attrs |= attributeBits("draw", style);
      pair = attributePair(screen, style) || pair;
      continue;
    }
    const look = lookOf(given, surface);
    attrs |= look.attrs;
    // A style keeps the pair that it has by itself, which saves looking that up.
    const isAlone = pair === 0 && memory.backgroundPair === 0;
    pair = isAlone ? look.pairOn(screen) : pairOver(surface, look.fg, look.bg, pair);
  }
  return [attrs, pair];
}
