/**
 * Lets one thread at a time use ncurses, which has one state for the whole process. Workers are threads,
 * and so are the files of `deno test --parallel`.
 *
 * A thread takes the lock with its first call of ncurses. It keeps it while it has a screen open, and
 * otherwise until its present task ends. A function with a trampoline does not pass through here, so
 * those are released with the lock.
 * @module
 */

import { int, long, opaque } from "../symbols/c_types.ts";
import { bind, releaseTrampolines, requireSymbol, type SharedObject } from "../system/binding.ts";
import { CursesError } from "../system/error.ts";
import { libcLibrary } from "../system/libc.ts";
import { SYSCALLS } from "../system/platform.ts";
import { waitFor } from "../system/readiness.ts";
import { ncursesLibrary } from "./loader.ts";

/** How long to wait for another thread, which may itself be waiting for this one. */
const WAIT_LIMIT_MS = 5000;
const POLL_MS = 1;

const MACOS = Deno.build.os === "darwin";
const c = bind(
  {
    syscall: [[int, int, int, int], long],
    pthread_self: [[], opaque],
    pthread_mach_thread_np: [[opaque], int],
    pthread_from_mach_thread_np: [[int], opaque],
  } as const,
  libcLibrary,
);

function ownThreadId(): number {
  if (MACOS) return c.pthread_mach_thread_np(c.pthread_self());
  return Number(c.syscall(SYSCALLS.gettid, 0, 0, 0));
}

function isAlive(threadId: number): boolean {
  if (MACOS) return c.pthread_from_mach_thread_np(threadId) !== null;
  return Number(c.syscall(SYSCALLS.tgkill, Deno.pid, threadId, 0)) === 0;
}

let word: Int32Array | undefined;

/**
 * The id of the thread that has the lock, or 0. Threads that know nothing of each other share only the
 * C library's memory. So this borrows a variable there, which nothing but `getdate` uses.
 */
function holderWord(): Int32Array {
  return word ??= new Int32Array(
    Deno.UnsafePointerView.getArrayBuffer(requireSymbol(libcLibrary(), "getdate_err"), 4),
  );
}

let isHeld = false;
/** How many screens and test terminals need the lock to stay held. */
let users = 0;

function tryLock(): boolean {
  const own = ownThreadId();
  const holder = Atomics.load(holderWord(), 0);
  // A Worker may have ended with a screen open, or an earlier run on this thread, under `--watch`.
  const isFree = holder === 0 || holder === own || !isAlive(holder);
  return isFree && Atomics.compareExchange(holderWord(), 0, holder, own) === holder;
}

function lock(limitMs: number): void {
  if (isHeld) return;
  const deadline = performance.now() + limitMs;
  while (!tryLock()) {
    if (performance.now() > deadline) {
      throw new CursesError(
        "another thread is using curses, which has one state for the process; close its screens first",
      );
    }
    waitFor([], [], POLL_MS);
  }
  isHeld = true;
  // The thread of a test file lives on after the file has ended.
  addEventListener("unload", unlock);
  queueMicrotask(unlockIfUnused);
}

/** Lets the lock go, whatever is open. The next call of ncurses takes it again. */
export function unlock(): void {
  if (!isHeld) return;
  isHeld = false;
  removeEventListener("unload", unlock);
  releaseTrampolines();
  Atomics.store(holderWord(), 0, 0);
}

function unlockIfUnused(): void {
  if (users === 0) unlock();
}

/** The library, for a call from this thread. */
export function lockedLibrary(): SharedObject {
  lock(WAIT_LIMIT_MS);
  return ncursesLibrary();
}

/** Takes the lock, and keeps it until {@linkcode releaseLock}. */
export function retainLock(limitMs = WAIT_LIMIT_MS): void {
  lock(limitMs);
  users++;
}

export function releaseLock(): void {
  users--;
  unlockIfUnused();
}
