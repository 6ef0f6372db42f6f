/**
 * The NULL-terminated arrays that libmenu and libform keep a pointer to.
 * @module
 */

import { CursesError } from "./system/error.ts";
import { libc } from "./system/libc.ts";

/** Throws if a C function that allocates returned NULL. */
export function allocated(name: string, pointer: Deno.PointerValue): Deno.PointerObject {
  if (pointer !== null) return pointer;
  throw new CursesError(`${name}() failed: out of memory`, { functionName: name });
}

/** A copy of `pointers` in C's heap, where no collection can take it. `libc.free` frees it. */
export function pointerList(pointers: readonly Deno.PointerObject[]): Deno.PointerObject {
  const list = allocated("calloc", libc.calloc(BigInt(pointers.length + 1), 8n));
  const slots = Deno.UnsafePointerView.getArrayBuffer(list, (pointers.length + 1) * 8);
  new BigUint64Array(slots).set(pointers.map((pointer) => Deno.UnsafePointer.value(pointer)));
  return list;
}
