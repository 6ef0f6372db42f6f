/**
 * Checks what charts are given, with the same messages as the rest of the library.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { attributeBits } from "../../core/draw/attribute.ts";
import type { Attribute } from "../../core/types.ts";

export { arity, callback, intBetween, MAX_EXTENT, wrongType } from "../../core/arguments.ts";
export { optionalRecord, text as string } from "../settings.ts";

/** A measurement, or `null` for one that is missing. */
export function reading(name: string, what: string, value: unknown): number | null {
  if (typeof value === "number" || value === null) return value;
  throw wrongType(name, `a number or null for ${what}`, value);
}

export function attribute(name: string, value: unknown): Attribute {
  attributeBits(name, value);
  return value as Attribute;
}
