/**
 * Lists of the positions of a table's rows.
 * @module
 */

import type { UndoLog } from "./tree.ts";

/** The numbers from `start` to before `end`. */
export function range(start: number, end: number): Uint32Array {
  const positions = new Uint32Array(end - start);
  for (let i = 0; i < positions.length; i++) positions[i] = start + i;
  return positions;
}

/**
 * Puts `inserted` in the place of what lies from `start` to before `end`, and returns the new list. It
 * works in the list's own memory if that has room, so the old list is valid only after an undo.
 */
export function splice(
  list: Uint32Array,
  start: number,
  end: number,
  inserted: Uint32Array,
  undo: UndoLog,
): Uint32Array {
  const length = list.length - (end - start) + inserted.length, after = start + inserted.length;
  let memory = new Uint32Array(list.buffer);
  if (length > memory.length) {
    memory = new Uint32Array(2 * length);
    memory.set(list);
  } else {
    const removed = list.slice(start, end);
    undo.push(() => memory.copyWithin(end, after, length).set(removed, start));
  }
  memory.copyWithin(after, end, list.length).set(inserted, start);
  return memory.subarray(0, length);
}
