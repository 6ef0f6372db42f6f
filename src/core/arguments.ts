/**
 * Run-time checks of arguments. A wrong type or count is a `TypeError`, a wrong value a `RangeError`.
 * @module
 */

/** A yes-or-no argument. As in Python, 0 and 1 work too. */
export type Flag = boolean | 0 | 1;

/** The most lines or columns that a window can have: ncurses keeps them in a `short`. */
export const MAX_EXTENT = 32767;
const MAX_CELLS = 64_000_000;

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  const got = value === null || value === undefined
    ? value
    : Array.isArray(value)
    ? "an array"
    : typeof value;
  return new TypeError(`${name}(): expected ${expected}, got ${got}`);
}

export function wrongCount(name: string, count: number, expected: string): TypeError {
  return new TypeError(
    `${name}() takes ${expected} argument${expected === "1" ? "" : "s"}, got ${count}`,
  );
}

export function arity(name: string, count: number, min: number, max: number = min): void {
  if (count < min || count > max) {
    throw wrongCount(name, count, min === max ? `${min}` : `${min} to ${max}`);
  }
}

/** A C `int`. Pass the result on, not the argument: Deno refuses -0 for an integer parameter. */
export function int(name: string, value: unknown): number {
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  throw notAnInteger(name, value);
}

/** A set of 32 bits, signed or unsigned. Returns it signed. */
export function bits(name: string, value: unknown): number {
  if (typeof value === "number" && ((value | 0) === value || value >>> 0 === value)) {
    return value | 0;
  }
  throw notAnInteger(name, value);
}

function notAnInteger(name: string, value: unknown): Error {
  if (typeof value !== "number") return wrongType(name, "an integer", value);
  const problem = Number.isInteger(value) ? "does not fit in 32 bits" : "is not an integer";
  return new RangeError(`${name}(): ${value} ${problem}`);
}

export function intBetween(
  name: string,
  what: string,
  value: unknown,
  min: number,
  max = 0x7fffffff,
): number {
  const number = int(name, value);
  if (number >= min && number <= max) return number;
  const range = max === 0x7fffffff ? `at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name}(): ${what} must be ${range}, got ${number}`);
}

/** A count or offset, cut to a size that still covers any window but cannot overflow in C. */
export function distance(name: string, value: unknown): number {
  return Math.max(-2 * MAX_EXTENT, Math.min(int(name, value), 2 * MAX_EXTENT));
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value !== "number") throw wrongType(name, "a boolean", value);
  return int(name, value) !== 0;
}

export function string(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
}

/** A string that C can take. */
export function stringWithoutNul(name: string, value: unknown): string {
  const index = string(name, value).indexOf("\0");
  if (index >= 0) throw new RangeError(`${name}(): the text has a NUL at index ${index}`);
  return value as string;
}

export function callback(name: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(name, "a function", value);
}

const NO_OPTIONS = Object.freeze({});

/** An options object, which may be left out. */
export function options<T extends object>(name: string, value: T | undefined): Partial<T> {
  if (value === undefined) return NO_OPTIONS;
  if (typeof value !== "object" || value === null) {
    throw wrongType(name, "an options object", value);
  }
  return value;
}

export function abortSignal(name: string, value: unknown): AbortSignal | undefined {
  if (value === undefined || value instanceof AbortSignal) return value;
  throw wrongType(name, "an AbortSignal", value);
}

/** Refuses a size past the limits, before anything is allocated. */
export function checkSize(name: string, lines: number, cols: number): void {
  if (lines <= MAX_EXTENT && cols <= MAX_EXTENT && (lines <= 0 || lines * cols <= MAX_CELLS)) {
    return;
  }
  throw new RangeError(
    `${name}(): ${lines} lines by ${cols} columns is too large; the limits are ${MAX_EXTENT} ` +
      `lines, ${MAX_EXTENT} columns and ${MAX_CELLS} cells`,
  );
}
