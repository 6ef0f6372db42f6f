/**
 * Makes sure in advance that the system can spare some descriptors or threads. Deno ends the process if
 * a Worker cannot get its own, and ncurses takes a description that it cannot open for a missing one.
 * @module
 */

import { array, callback, int, opaque, size_t } from "../symbols/c_types.ts";
import { bind, findSymbol, openSharedObject, requireSymbol } from "./binding.ts";
import { checked, closeDescriptor, SystemError } from "./descriptors.ts";
import { libc, libcLibrary } from "./libc.ts";

export function requireDescriptors(count: number): void {
  const opened: number[] = [];
  const ends = new Int32Array(2);
  try {
    while (opened.length < count) {
      checked(() => libc.pipe(ends), `curses needs ${count} more file descriptors`);
      opened.push(...ends);
    }
  } finally {
    opened.forEach(closeDescriptor);
  }
}

const THREAD_FUNCTIONS = {
  pthread_create: [[array, opaque, callback, array], int],
  pthread_join: [[size_t, opaque], int],
  pthread_rwlock_init: [[array, opaque], int],
  pthread_rwlock_wrlock: [[array], int],
  pthread_rwlock_unlock: [[array], int],
} as const;

export function requireThreads(count: number): void {
  // Before glibc 2.34 these functions have a library of their own.
  const library = findSymbol(libcLibrary(), "pthread_create")
    ? libcLibrary()
    : openSharedObject("libpthread.so.0");
  if (typeof library === "string") return;
  const c = bind(THREAD_FUNCTIONS, () => library);

  // All that each thread does is wait for this lock, so that they all exist at the same time.
  const lock = new Uint8Array(256);
  const waitForLock = requireSymbol(library, "pthread_rwlock_rdlock");
  c.pthread_rwlock_init(lock, null);
  c.pthread_rwlock_wrlock(lock);
  const threads: bigint[] = [];
  const thread = new BigUint64Array(1);
  let error = 0;
  while (error === 0 && threads.length < count) {
    error = c.pthread_create(thread, null, waitForLock, lock);
    if (error === 0) threads.push(thread[0]);
  }
  c.pthread_rwlock_unlock(lock);
  for (const each of threads) c.pthread_join(each, null);
  // Using the lock here keeps the garbage collector from freeing it while the threads do.
  lock.fill(0);
  if (error !== 0) throw new SystemError(error, `curses needs ${count} more threads`);
}
