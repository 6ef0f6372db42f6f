/**
 * File descriptors and streams, through the C library: Deno's own files do not reveal theirs.
 * @module
 */

import { bindNonblocking, bindPlain, findSymbol } from "./binding.ts";
import { errnoCell, libc, LIBC_FUNCTIONS, libcLibrary } from "./libc.ts";
import { cString, readString } from "./strings.ts";
import * as P from "./platform.ts";

/** A failed system call. The message is the system's reason. */
export class SystemError extends Error {}

function checked(call: () => number | bigint): number {
  const errno = errnoCell();
  const result = Number(call());
  if (result >= 0) return result;
  throw new SystemError(readString(libc.strerror(errno[0]))!);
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

/** A copy of a descriptor that child processes do not inherit. */
export function duplicate(fd: number): number {
  return checked(() => libc.fcntl(fd, P.F_DUPFD_CLOEXEC, 3));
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
  let stream: Deno.PointerValue = null;
  checked(() => (stream = libc.tmpfile()) === null ? -1 : 0);
  const copy = duplicate(libc.fileno(stream));
  libc.fclose(stream);
  return copy;
}

export function closeDescriptor(fd: number): void {
  libc.close(fd);
}

/** A `FILE *` that writes to `fd`, and closes it when it is closed. */
export function openStream(fd: number): Deno.PointerObject {
  const mode = cString("w");
  let stream: Deno.PointerValue = null;
  checked(() => (stream = libc.fdopen(fd, mode)) === null ? -1 : 0);
  return stream!;
}

export function closeStream(stream: Deno.PointerObject): void {
  libc.fclose(stream);
}

/** The name of the terminal behind `fd`, the same however it was opened; `null` if it is none. */
export function terminalName(fd: number): string | null {
  if (!libc.isatty(fd)) return null;
  // Only the controlling terminal tells its session, and only it has two names.
  return libc.tcgetsid(fd) >= 0 ? "/dev/tty" : readString(libc.ttyname(fd)) ?? `descriptor ${fd}`;
}

/**
 * A descriptor for reading what `fd` reads. A signal key empties a terminal's queue, even between
 * `select` and `read`, so for a terminal it is one that never blocks. That takes a new opening:
 * `O_NONBLOCK` on a copy would be the shell's too.
 */
export function duplicateForReading(fd: number): number {
  // The name of a pty's master side would open a new pty.
  const name = libc.ptsname(fd) === null ? terminalName(fd) : null;
  const flags = P.O_RDONLY | P.O_NONBLOCK | P.O_CLOEXEC | P.O_NOCTTY;
  const reopened = name?.startsWith("/") ? libc.open(cString(name), flags) : -1;
  return reopened >= 0 ? reopened : duplicate(fd);
}

const winsize = new Uint16Array(4);
const winsizeBytes = new Uint8Array(winsize.buffer);

/** A terminal's size as `lines * 65536 + columns`; 0 if it has none. Allocates nothing. */
export function terminalSize(fd: number): number {
  const known = libc.ioctl(fd, P.TIOCGWINSZ, winsizeBytes) === 0 && winsize[0] > 0 &&
    winsize[1] > 0;
  return known ? Math.min(winsize[0], 0x7fff) << 16 | winsize[1] : 0;
}

/** Reads once. Returns the count, 0 at the end of input, or -1 if it is worth trying again. */
export function readSome(fd: number, into: Uint8Array): number {
  const errno = errnoCell();
  const count = Number(libc.read(fd, into, BigInt(into.length)));
  if (count >= 0) return count;
  if (errno[0] === P.EINTR || errno[0] === P.EAGAIN) return -1;
  throw new SystemError(readString(libc.strerror(errno[0]))!);
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  const errno = errnoCell();
  for (let rest = bytes; rest.length > 0;) {
    const count = Number(libc.write(fd, rest, BigInt(rest.length)));
    if (count >= 0) rest = rest.subarray(count);
    else if (errno[0] === P.EAGAIN) libc.select(fd + 1, null, descriptorSet(fd), null, null);
    else if (errno[0] !== P.EINTR) throw new SystemError(readString(libc.strerror(errno[0]))!);
  }
}

/** Waits until no other thread or process holds the lock on an open file, and takes it. */
export function lockExclusively(fd: number): void {
  const errno = errnoCell();
  while (libc.flock(fd, P.LOCK_EX) < 0 && errno[0] === P.EINTR);
}

// select, not poll: on macOS, poll does not work on terminals.
function descriptorSet(...fds: number[]): Uint8Array {
  const set = new Uint8Array((Math.max(...fds) >> 6) * 8 + 8);
  for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
  return set;
}

export type Readiness = "ready" | "timeout" | "interrupted";

/**
 * Blocks until `fd` can be read or `ms` (which may be `Infinity`) pass. A signal interrupts it, and
 * so does `wakeFd` becoming readable.
 */
export function waitReadable(fd: number, ms: number, wakeFd: number = fd): Readiness {
  const micros = Math.ceil(ms * 1000);
  const timeval = ms === Infinity ? null : new Uint8Array(
    BigInt64Array.of(BigInt(Math.floor(micros / 1e6)), BigInt(micros % 1e6)).buffer,
  );
  const errno = errnoCell();
  const set = descriptorSet(fd, wakeFd);
  const count = libc.select(Math.max(fd, wakeFd) + 1, set, null, null, timeval);
  if (count === 0) return "timeout";
  if (count > 0 && !(set[fd >> 3] & 1 << (fd & 7))) return "interrupted";
  // After any other failure, the read reports what is wrong.
  return count < 0 && errno[0] === P.EINTR ? "interrupted" : "ready";
}

/**
 * Waits on another thread for a descriptor to become readable, without reading it. A wait keeps the
 * process alive, so it can be cut short through a pipe.
 */
export class ReadinessWatcher {
  readonly #fd: number;
  readonly #wake: number[];
  readonly #select = bindNonblocking(libcLibrary(), "select", LIBC_FUNCTIONS.select);
  #waiting: Promise<void> | null = null;
  #cancelled = false;

  constructor(fd: number) {
    this.#fd = fd;
    this.#wake = openPipe();
  }

  /** Resolves when there may be something to read, or after {@linkcode cancel}. */
  wait(): Promise<void> {
    return this.#waiting ??= this.#run();
  }

  async #run(): Promise<void> {
    const set = descriptorSet(this.#fd, this.#wake[0]);
    await this.#select(Math.max(this.#fd, this.#wake[0]) + 1, set, null, null, null);
    if (this.#cancelled) readSome(this.#wake[0], set);
    this.#cancelled = false;
    this.#waiting = null;
  }

  cancel(): void {
    if (this.#waiting === null || this.#cancelled) return;
    this.#cancelled = true;
    writeAll(this.#wake[1], new Uint8Array(1));
  }

  /** Closes the pipe and the watched descriptor, as soon as the other thread has let go of them. */
  close(): void {
    const closeAll = () => [this.#fd, ...this.#wake].forEach(closeDescriptor);
    this.cancel();
    if (this.#waiting) this.#waiting.then(closeAll);
    else closeAll();
  }
}
