/**
 * Waits for descriptors. With `select`, not `poll`, which on macOS does not work on terminals.
 * @module
 */

import { bind } from "./binding.ts";
import { errnoCell, libcLibrary, SELECT_SIGNATURE } from "./libc.ts";
import { EINTR, SELECT } from "./platform.ts";

const functions = bind({ [SELECT]: SELECT_SIGNATURE }, libcLibrary);

export function descriptorSet(limit: number, fds: readonly number[]): Uint8Array {
  const set = new Uint8Array((limit >> 6) * 8 + 8);
  for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
  return set;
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
  const micros = Math.ceil(ms * 1000), all = [...readable, ...writable];
  const timeval = ms === Infinity ? null : new Uint8Array(
    BigInt64Array.of(BigInt(Math.floor(micros / 1e6)), BigInt(micros % 1e6)).buffer,
  );
  const errno = errnoCell(), limit = Math.max(-1, ...all) + 1;
  const reads = descriptorSet(limit, readable), writes = descriptorSet(limit, writable);
  if (functions[SELECT](limit, reads, writes, null, timeval) < 0) {
    return errno[0] === EINTR ? [] : all;
  }
  return all.filter((fd) => (reads[fd >> 3] | writes[fd >> 3]) & 1 << (fd & 7));
}
