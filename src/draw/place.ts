/**
 * Where a method draws: at the cursor, or at a position that it moves to once its arguments pass.
 * @module
 */

import type { WindowMemory } from "../../ffi/curses/window_memory.ts";
import { int } from "../arguments.ts";
import { moveTo } from "../errors.ts";

export type Place = { readonly y: number; readonly x: number } | typeof CURSOR;

export const CURSOR = Symbol("at the cursor");

const position = { y: 0, x: 0 };

/** Checks a position. So that drawing allocates nothing, the result lasts until the next call. */
export function at(name: string, y: unknown, x: unknown): Place {
  position.y = int(name, y);
  position.x = int(name, x);
  return position;
}

export function goTo(name: string, memory: WindowMemory, place: Place): void {
  if (place !== CURSOR) moveTo(name, memory, place.y, place.x);
}
