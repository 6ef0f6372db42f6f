/**
 * Waits for descriptors. With `select`, not `poll`, which on macOS does not work on terminals.
 * @module
 */

import { bind } from "./binding.ts";
import { errnoCell, libcLibrary, SELECT_SIGNATURE } from "./libc.ts";
import { EINTR, SELECT } from "./platform.ts";

const functions = bind({ [SELECT]: SELECT_SIGNATURE }, libcLibrary);

/** An `fd_set` for descriptors below `limit`: one bit for each, in whole words of 64 bits. */
export function descriptorSet(limit: number, fds: readonly number[]): Uint8Array {
  const set = new Uint8Array((limit >> 6) * 8 + 8);
  for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
  return set;
}

/** A `struct timeval`: seconds, and then microseconds. */
function timevalOf(ms: number): Uint8Array {
  const micros = Math.ceil(ms * 1000);
  const fields = BigInt64Array.of(BigInt(Math.floor(micros / 1e6)), BigInt(micros % 1e6));
  return new Uint8Array(fields.buffer);
}

/**
 * Blocks until a descriptor is ready, a signal comes or `ms` (which may be `Infinity`) pass. Returns
 * those that are ready. After a failure that is all of them, so that using one reports what is wrong.
 */
export function waitFor(
  readable: readonly number[],
  writable: readonly number[],
  ms: number,
): number[] {
  const all = [...readable, ...writable];
  const limit = Math.max(-1, ...all) + 1;
  const reads = descriptorSet(limit, readable);
  const writes = descriptorSet(limit, writable);
  const timeval = ms === Infinity ? null : timevalOf(ms);
  const errno = errnoCell();
  if (functions[SELECT](limit, reads, writes, null, timeval) < 0) {
    return errno[0] === EINTR ? [] : all;
  }
  return all.filter((fd) => (reads[fd >> 3] | writes[fd >> 3]) & 1 << (fd & 7));
}
