/**
 * File descriptors and streams, through the C library: Deno's own files do not reveal theirs.
 * @module
 */

import { bind, bindPlain, findSymbol } from "./binding.ts";
import { CursesError } from "./error.ts";
import { errnoCell, getEnv, libc, libcLibrary } from "./libc.ts";
import { waitFor } from "./readiness.ts";
import { cString, readString } from "./strings.ts";
import * as P from "./platform.ts";

export const STDIN = 0, STDOUT = 1, STDERR = 2;

/** A failed system call. The message is the system's reason. */
export class SystemError extends CursesError {
  /** `attempt` says what could not be done, where no caller will. */
  constructor(readonly errno: number, attempt?: string) {
    super((attempt ? `${attempt}: ` : "") + readString(libc.strerror(errno)));
  }
}

/** Makes a system call, and throws {@linkcode SystemError} if its result is negative. */
export function checked(call: () => number | bigint, attempt?: string): number {
  const errno = errnoCell();
  const result = Number(call());
  if (result >= 0) return result;
  throw new SystemError(errno[0], attempt);
}

/** The descriptors that this module has made, and that are still open. */
const ownDescriptors = new Set<number>();

function own(fd: number): number {
  ownDescriptors.add(fd);
  return fd;
}

const OPEN_FLAGS = {
  read: P.O_RDONLY,
  write: P.O_WRONLY,
  both: P.O_RDWR,
  create: P.O_WRONLY | P.O_CREAT | P.O_TRUNC,
};

export function openPath(path: string, mode: keyof typeof OPEN_FLAGS, moreFlags = 0): number {
  const name = cString(path);
  const flags = OPEN_FLAGS[mode] | moreFlags | P.O_CLOEXEC | P.O_NOCTTY;
  return own(checked(() => libc.open(name, flags, 0o666)));
}

/** A copy of a descriptor that child processes do not inherit. */
export function duplicate(fd: number): number {
  return own(checked(() => libc.fcntl(fd, P.F_DUPFD_CLOEXEC, 3)));
}

/** Deno makes its duplicates as a thread starts, so they have low numbers. We look below this one. */
const HIGHEST_COPY = 1024;

/** The descriptors that other code in this process has opened, and that children do not inherit. */
export function foreignDescriptors(): number[] {
  // One `poll` finds those that are closed. Each `struct pollfd` is a descriptor and two shorts.
  const entries = new Int32Array(2 * HIGHEST_COPY);
  for (let fd = 0; fd < HIGHEST_COPY; fd++) entries[2 * fd] = fd;
  libc.poll(entries, BigInt(HIGHEST_COPY), 0);
  const found = [];
  for (let fd = STDERR + 1; fd < HIGHEST_COPY; fd++) {
    if (entries[2 * fd + 1] >> 16 === P.POLLNVAL || ownDescriptors.has(fd)) continue;
    if (getFlags(fd, P.F_GETFD) === P.FD_CLOEXEC) found.push(fd);
  }
  return found;
}

let plainFcntl: ((fd: number, command: number) => number) | undefined;

/** `fcntl`, for a command with no argument. It is quicker than the variadic form. */
function getFlags(fd: number, command: number): number {
  plainFcntl ??= bindPlain(libcLibrary(), "fcntl", [["i32", "i32"], "i32"] as const);
  return plainFcntl(fd, command);
}

/** Those of `others` that are duplicates of `fd`. */
export function copiesOf(fd: number, others: readonly number[]): number[] {
  const flags = getFlags(fd, P.F_GETFL);
  const alike = others.filter((other) => getFlags(other, P.F_GETFL) === flags);
  // Duplicates share their status flags. So flip O_APPEND, which means nothing to a terminal or a
  // pipe, and see on which descriptors it has changed.
  libc.fcntl(fd, P.F_SETFL, flags ^ P.O_APPEND);
  const copies = alike.filter((other) => getFlags(other, P.F_GETFL) === (flags ^ P.O_APPEND));
  libc.fcntl(fd, P.F_SETFL, flags);
  return copies;
}

/** The reading and writing ends of a pipe that child processes do not inherit. */
export function openPipe(): number[] {
  const ends = new Int32Array(2);
  checked(() => libc.pipe(ends));
  const copies: number[] = [];
  try {
    // A copy is never 0, 1 or 2, as an end would be if a standard stream were closed.
    for (const end of ends) copies.push(duplicate(end));
    return copies;
  } catch (error) {
    copies.forEach(closeDescriptor);
    throw error;
  } finally {
    ends.forEach(closeDescriptor);
  }
}

/** An empty file with no name, in memory where the system can do that. */
export function openScratchFile(): number {
  const [name, signature, MFD_CLOEXEC] = ["memfd_create", [["buffer", "u32"], "i32"], 1] as const;
  const inMemory = findSymbol(libcLibrary(), name) === null
    ? -1
    : bindPlain(libcLibrary(), name, signature)(cString("curses"), MFD_CLOEXEC);
  if (inMemory >= 0) return own(inMemory);

  // Not `tmpfile`, which on macOS sets the signal mask of every thread, the watchdog's too.
  const folder = getEnv("TMPDIR") || "/tmp";
  const path = cString(`${folder}/curses.XXXXXX`);
  const fd = checked(() => libc.mkstemp(path), `cannot make a temporary file in ${folder}`);
  libc.unlink(path);
  libc.fcntl(fd, P.F_SETFD, P.FD_CLOEXEC);
  return own(fd);
}

export function closeDescriptor(fd: number): void {
  ownDescriptors.delete(fd);
  libc.close(fd);
}

/** A `FILE *` that writes to `fd`, and closes it when it is closed. */
export function openStream(fd: number): Deno.PointerObject {
  const mode = cString("w");
  const errno = errnoCell();
  const stream = libc.fdopen(fd, mode);
  if (stream === null) throw new SystemError(errno[0]);
  return stream;
}

export function closeStream(stream: Deno.PointerObject): void {
  ownDescriptors.delete(libc.fileno(stream));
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
  const flags = getFlags(fd, P.F_GETFL);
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
