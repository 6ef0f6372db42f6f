/**
 * Where a method draws: at the cursor, or at a given position. The method moves there only after it
 * has checked all its arguments, so a bad argument leaves the cursor where it was.
 * @module
 */

import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { int } from "../arguments.ts";
import { moveTo } from "../errors.ts";

export type Place = { readonly y: number; readonly x: number } | typeof CURSOR;

export const CURSOR = Symbol("at the cursor");

const position = { y: 0, x: 0 };

/** Checks a position. To avoid allocating, every call overwrites and returns the same object. */
export function at(name: string, y: unknown, x: unknown): Place {
  position.y = int(name, y);
  position.x = int(name, x);
  return position;
}

/** Moves the cursor to `place`. Throws if that is outside the window. */
export function goTo(name: string, memory: WindowMemory, place: Place): void {
  if (place !== CURSOR) moveTo(name, memory, place.y, place.x);
}
