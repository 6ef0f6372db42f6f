/**
 * Run-time checks of the plain data that widgets are made from.
 * @module
 */

import { quote } from "../../ffi/system/error.ts";
import { wrongType } from "../core/arguments.ts";
import { type Attribute, attributeBits } from "../core/draw/attribute.ts";

/** The most items in a menu, and choices in a field. */
export const MAX_ITEMS = 32767;

/** An object that must be given. With `known`, any other property is refused as a misspelling. */
export function record(
  name: string,
  what: string,
  value: unknown,
  known?: readonly string[],
): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw wrongType(name, what, value);
  }
  const unknown = known && Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value as Record<string, unknown>;
  throw new TypeError(
    `${name}(): unknown property ${quote(unknown)} in ${what}; use ${known!.join(", ")}`,
  );
}

/** As {@linkcode record}, for an object that may be left out. */
export function optionalRecord(
  name: string,
  what: string,
  value: unknown,
  known: readonly string[],
): Record<string, unknown> {
  return record(name, what, value === undefined ? {} : value, known);
}

/** A copy of an array of `min` to `max` elements. */
export function list(
  name: string,
  what: string,
  value: unknown,
  min: number,
  max: number,
): unknown[] {
  if (!Array.isArray(value)) throw wrongType(name, `an array of ${what}`, value);
  const { length } = value;
  if (length >= min && length <= max) return Array.from({ length }, (_, i) => value[i]);
  throw new RangeError(`${name}(): there must be from ${min} to ${max} ${what}, got ${length}`);
}

export function text(name: string, what: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(name, `a string for ${what}`, value);
  return value;
}

/** A menu's item or a field's choice. A string is its own label and value. */
export function labeled(
  name: string,
  what: string,
  entry: unknown,
): { label: string; value: unknown; source: Record<string, unknown> } {
  if (typeof entry === "string") return { label: entry, value: entry, source: {} };
  const source = record(name, `a string or an object for ${what}`, entry);
  const label = text(name, `the label of ${what}`, source.label);
  if (!("value" in source)) throw new TypeError(`${name}(): ${what} has a label but no value`);
  return { label, value: source.value, source };
}

/** Checks a `styles` option, and copies those that it has. */
export function givenStyles<K extends string>(
  name: string,
  given: unknown,
  keys: readonly K[],
): Partial<Record<K, Attribute>> {
  const source = optionalRecord(name, "the styles", given, keys);
  const chosen: Partial<Record<K, Attribute>> = {};
  for (const key of keys) {
    const value = source[key];
    if (value === undefined) continue;
    attributeBits(name, value);
    chosen[key] = value as Attribute;
  }
  return chosen;
}

/** `defaults`, with those that the caller gave in their place. */
export function styles<K extends string>(
  name: string,
  given: unknown,
  defaults: Record<K, Attribute>,
): Record<K, Attribute> {
  return { ...defaults, ...givenStyles(name, given, Object.keys(defaults) as K[]) };
}

/** Reads what a callback has returned: now or, if that is a promise, once it has resolved. */
export function whenKnown<T>(result: unknown, read: (result: unknown) => T): T | Promise<T> {
  const isPromise = typeof (result as PromiseLike<unknown> | null)?.then === "function";
  return isPromise ? Promise.resolve(result).then(read) : read(result);
}

/** Compares the keys of rows, or the values of items, as a `Map` does, so that `NaN` equals itself. */
export function sameKey(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

export type HighlightListener = (row: unknown, signal: AbortSignal) => unknown;

function listener<F>(name: string, option: string, value: unknown): F | null {
  if (value === undefined) return null;
  if (typeof value !== "function") throw wrongType(name, `a function for ${option}`, value);
  return value as F;
}

/** The `onHighlight` option, or `null`. */
export function highlightListener(name: string, value: unknown): HighlightListener | null {
  return listener(name, "onHighlight", value);
}

/** The `onChange` option, or `null`. */
export function changeListener(name: string, value: unknown): (() => unknown) | null {
  return listener(name, "onChange", value);
}
