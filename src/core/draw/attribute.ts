/**
 * Splits an attribute argument into video attributes and a colour pair.
 * @module
 */

import { bits, wrongType } from "../arguments.ts";
import { A_CHARTEXT, A_COLOR } from "../constants/attributes.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Surface } from "../state/surface.ts";
import { parsedStyleOf, type Style } from "./style.ts";

/** `A_*` attributes and a `color_pair`, joined with `|`, or a {@linkcode Style}. */
export type Attribute = number | Style;

/** Checks an attribute argument, and returns its video attributes. */
export function attributeBits(name: string, value: unknown): number {
  if (typeof value === "number") return bits(name, value) & ~(A_COLOR | A_CHARTEXT);
  const parsed = parsedStyleOf(value);
  if (parsed === null) throw wrongType(name, "an attribute or a Style", value);
  return parsed.attrs;
}

/** The colour pair of an argument that {@linkcode attributeBits} has accepted. */
export function attributePair(screen: ScreenState, value: unknown): number {
  return typeof value === "number" ? (value & A_COLOR) >> 8 : parsedStyleOf(value)!.pairOn(screen);
}

/**
 * The video attributes to draw text with. As in Python, an `attr` argument replaces the window's
 * attributes instead of adding to them.
 */
export function textBits(name: string, surface: Surface, attr: unknown): number {
  return attr === undefined ? surface.memory.attrs : attributeBits(name, attr);
}

/** The colour pair to draw text with: the pair in `attr` if that is given, or else the window's. */
export function textPair(surface: Surface, attr: unknown): number {
  return attr === undefined ? surface.memory.pair : attributePair(surface.screen, attr);
}
