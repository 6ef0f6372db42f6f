/**
 * File descriptors and streams, through the C library: Deno's own files do not reveal theirs.
 * @module
 */

import { bind, bindPlain, findSymbol } from "./binding.ts";
import { errnoCell, libc, libcLibrary } from "./libc.ts";
import { waitFor } from "./readiness.ts";
import { cString, readString } from "./strings.ts";
import * as P from "./platform.ts";

export const STDIN = 0, STDOUT = 1, STDERR = 2;

/** A failed system call. The message is the system's reason. */
export class SystemError extends Error {
  constructor(readonly errno: number) {
    super(readString(libc.strerror(errno))!);
  }
}

/** Makes a system call, and throws {@linkcode SystemError} if its result is negative. */
function checked(call: () => number | bigint): number {
  const errno = errnoCell();
  const result = Number(call());
  if (result >= 0) return result;
  throw new SystemError(errno[0]);
}

/** As {@linkcode checked}, for a call that returns a `FILE *`, or NULL on failure. */
function checkedStream(call: () => Deno.PointerValue): Deno.PointerObject {
  const errno = errnoCell();
  const stream = call();
  if (stream === null) throw new SystemError(errno[0]);
  return stream;
}

const OPEN_FLAGS = {
  read: P.O_RDONLY,
  write: P.O_WRONLY,
  both: P.O_RDWR,
  create: P.O_WRONLY | P.O_CREAT | P.O_TRUNC,
};

export function openPath(path: string, mode: keyof typeof OPEN_FLAGS): number {
  const name = cString(path);
  return checked(() => libc.open(name, OPEN_FLAGS[mode] | P.O_CLOEXEC | P.O_NOCTTY, 0o666));
}

/** The descriptors that {@linkcode duplicate} has made, and that are still open. */
const ownCopies = new Set<number>();

/** A copy of a descriptor that child processes do not inherit. */
export function duplicate(fd: number): number {
  const copy = checked(() => libc.fcntl(fd, P.F_DUPFD_CLOEXEC, 3));
  ownCopies.add(copy);
  return copy;
}

/** Deno makes its duplicates as a thread starts, so they have low numbers. We look below this one. */
const HIGHEST_COPY = 1024;

/** The private copies of `fd` that other code in this process has made. */
export function foreignCopies(fd: number): number[] {
  const query = bindPlain(libcLibrary(), "fcntl", [["i32", "i32"], "i32"] as const);
  const flags = query(fd, P.F_GETFL);
  const alike = [...Array(HIGHEST_COPY).keys()].filter((other) =>
    other > STDERR && !ownCopies.has(other) && query(other, P.F_GETFL) === flags &&
    query(other, P.F_GETFD) === P.FD_CLOEXEC
  );
  // Duplicates share their status flags. So flip O_APPEND, which means nothing to a terminal or a
  // pipe, and see on which descriptors it has changed.
  libc.fcntl(fd, P.F_SETFL, flags ^ P.O_APPEND);
  const copies = alike.filter((other) => query(other, P.F_GETFL) === (flags ^ P.O_APPEND));
  libc.fcntl(fd, P.F_SETFL, flags);
  return copies;
}

/** The reading and writing ends of a pipe that child processes do not inherit. */
export function openPipe(): number[] {
  const ends = new Int32Array(2);
  checked(() => libc.pipe(ends));
  const copies = [...ends].map(duplicate);
  ends.forEach(closeDescriptor);
  return copies;
}

/** An empty file with no name, in memory where the system can do that. */
export function openScratchFile(): number {
  const [name, signature, MFD_CLOEXEC] = ["memfd_create", [["buffer", "u32"], "i32"], 1] as const;
  const fd = findSymbol(libcLibrary(), name) === null
    ? -1
    : bindPlain(libcLibrary(), name, signature)(cString("curses"), MFD_CLOEXEC);
  if (fd >= 0) return fd;
  const stream = checkedStream(() => libc.tmpfile());
  const copy = duplicate(libc.fileno(stream));
  libc.fclose(stream);
  return copy;
}

export function closeDescriptor(fd: number): void {
  ownCopies.delete(fd);
  libc.close(fd);
}

/** A `FILE *` that writes to `fd`, and closes it when it is closed. */
export function openStream(fd: number): Deno.PointerObject {
  const mode = cString("w");
  return checkedStream(() => libc.fdopen(fd, mode));
}

export function closeStream(stream: Deno.PointerObject): void {
  ownCopies.delete(libc.fileno(stream));
  libc.fclose(stream);
}

/** Reads once. Returns the count, 0 at the end of input, or -1 if it is worth trying again. */
export function readSome(fd: number, into: Uint8Array): number {
  const errno = errnoCell();
  const count = Number(libc.read(fd, into, BigInt(into.length)));
  if (count >= 0) return count;
  if (errno[0] === P.EINTR || errno[0] === P.EAGAIN) return -1;
  throw new SystemError(errno[0]);
}

// `write` is called for every frame, and a bigint result would be allocated each time. So the result is
// declared as 32 bits, and the length is passed as a number.
const frames = bind({ write: [["i32", "buffer", "usize"], "i32"] } as const, libcLibrary);

/** Writes once, from the first `length` of `bytes`. Returns the count, which is 0 if there is no room. */
export function writeSome(fd: number, bytes: Uint8Array, length: number): number {
  const errno = errnoCell();
  const count = frames.write(fd, bytes, length as never);
  if (count >= 0 || errno[0] === P.EINTR || errno[0] === P.EAGAIN) return Math.max(count, 0);
  throw new SystemError(errno[0]);
}

/** Writes all of `bytes`, however long that takes. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  let rest = bytes;
  while (true) {
    rest = rest.subarray(writeSome(fd, rest, rest.length));
    if (rest.length === 0) return;
    waitFor([], [fd], Infinity);
  }
}

/** Sets or clears `O_NONBLOCK`, for every copy of the descriptor. Returns whether it was set. */
export function setNonblocking(fd: number, on: boolean): boolean {
  const flags = libc.fcntl(fd, P.F_GETFL, 0);
  libc.fcntl(fd, P.F_SETFL, on ? flags | P.O_NONBLOCK : flags & ~P.O_NONBLOCK);
  return (flags & P.O_NONBLOCK) !== 0;
}

/** Makes `fd` a copy of `source`. Children inherit it only if it is a standard stream. */
export function redirect(fd: number, source: number): void {
  libc.dup2(source, fd);
  if (fd > STDERR) libc.fcntl(fd, P.F_SETFD, P.FD_CLOEXEC);
}

/** Whether `fd` is a file, which never makes a writer wait. */
export function isSeekable(fd: number): boolean {
  return !libc.isatty(fd) && libc.lseek(fd, 0n, P.SEEK_CUR) >= 0;
}

/** Waits until no other thread or process holds the lock on an open file, and takes it. */
export function lockExclusively(fd: number): void {
  const errno = errnoCell();
  while (libc.flock(fd, P.LOCK_EX) < 0 && errno[0] === P.EINTR) continue;
}
