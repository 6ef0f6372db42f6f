/**
 * The errors that curses calls throw.
 * @module
 */

import { SystemError } from "../../ffi/system/descriptors.ts";
import { CursesError } from "../../ffi/system/error.ts";
import type { WindowStruct } from "../../ffi/curses/window_struct.ts";
import { ERR } from "./constants/attributes.ts";

export { CursesError };

export function failure(name: string, reason: string, cause?: unknown): CursesError {
  const options = cause === undefined ? { functionName: name } : { functionName: name, cause };
  return new CursesError(`${name}() failed: ${reason}`, options);
}

/** Throws if a C function returned `ERR`. */
export function check(name: string, result: number, reason: string): void {
  if (result === ERR) throw failure(name, reason);
}

/** Runs `fn`, and reports a failed system call as a failure of `name` on `subject`. */
export function withSystem<T>(name: string, subject: string, fn: () => T): T {
  try {
    return fn();
  } catch (error) {
    throw error instanceof SystemError
      ? failure(name, `${subject}: ${error.message}`, error)
      : error;
  }
}

export function describeSize({ lines, cols }: { lines: number; cols: number }): string {
  return `${lines} line${lines === 1 ? "" : "s"} and ${cols} column${cols === 1 ? "" : "s"}`;
}

/** A failure at a position in a window. `problem` continues a sentence about the window's size. */
export function failureAt(
  name: string,
  window: WindowStruct,
  y: number,
  x: number,
  problem: string,
): CursesError {
  const message = `${name}() failed at (${y}, ${x}): the window has ${
    describeSize(window)
  }, ${problem}`;
  return new CursesError(message, { functionName: name });
}

/** Moves the cursor, or throws. */
export function moveTo(name: string, window: WindowStruct, y: number, x: number): void {
  if (!window.move(y, x)) throw failureAt(name, window, y, x, "so the position is outside it");
}

/**
 * What a read or `napms` throws for Ctrl-C while `catchInterrupt` is on. If nothing catches it, the
 * terminal is restored and the process exits with status 130, with no stack trace.
 *
 * ```ts
 * import { catchInterrupt, KeyboardInterrupt, openScreen } from "@deno-curses/curses";
 *
 * using screen = openScreen();
 * catchInterrupt(true);
 * try {
 *   await screen.stdscr.nextEvent();
 * } catch (error) {
 *   if (!(error instanceof KeyboardInterrupt)) throw error;
 *   screen.stdscr.drawText(0, 0, "Interrupted");
 * }
 * ```
 */
export class KeyboardInterrupt extends Error {
  /** Always `"KeyboardInterrupt"`. */
  override name = "KeyboardInterrupt";
}
