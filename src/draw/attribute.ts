/**
 * Splits an attribute argument into video attributes and a colour pair.
 * @module
 */

import { bits, wrongType } from "../arguments.ts";
import { A_CHARTEXT, A_COLOR } from "../constants/attributes.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Surface } from "../state/surface.ts";
import { lookOf, type Style } from "./style.ts";

/** `A_*` attributes and a `color_pair`, joined with `|`, or a {@linkcode Style}. */
export type Attribute = number | Style;

/** Checks an attribute argument, and returns its video attributes. */
export function attributeBits(name: string, value: unknown): number {
  if (typeof value === "number") return bits(name, value) & ~(A_COLOR | A_CHARTEXT);
  const look = lookOf(value);
  if (look === null) throw wrongType(name, "an attribute or a Style", value);
  return look.attrs;
}

/** The colour pair of an argument that {@linkcode attributeBits} has accepted. */
export function attributePair(screen: ScreenState, value: unknown): number {
  return typeof value === "number" ? (value & A_COLOR) >> 8 : lookOf(value)!.pairOn(screen);
}

/** The video attributes of text: as in Python, an argument replaces the window's, not adds to them. */
export function textBits(name: string, surface: Surface, attr: unknown): number {
  return attr === undefined ? surface.memory.attrs : attributeBits(name, attr);
}

/** The colour pair that goes with {@linkcode textBits}. */
export function textPair(surface: Surface, attr: unknown): number {
  return attr === undefined ? surface.memory.pair : attributePair(surface.screen, attr);
}
