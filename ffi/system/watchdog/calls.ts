/**
 * The watchdog's own binding of the C library. Like all that runs on its thread, this function is
 * sent there as source text, so it must refer to nothing outside itself.
 * @module
 */

import type { Setup } from "./protocol.ts";

export interface Calls {
  /** Functions that take and return integers. */
  int: Record<"close" | "dup2" | "kill" | "raise" | "tcflow" | "tcflush" | "_exit", IntFunction>;
  /** Functions of the form `(int, in, out)`. */
  sigaction: Exchange;
  pthread_sigmask: Exchange;
  /** The CPU time that the process has used, in microseconds. It wraps round at 32 bits. */
  clock(): number;
  getModes(fd: number): Uint8Array;
  setModes(fd: number, modes: Uint8Array): void;
  inBackground(fd: number): boolean;
  /** Never blocks. The count; 0 if there is no room or nothing to read; -1 at the end or an error. */
  transfer(call: "read" | "write", fd: number, bytes: Uint8Array): number;
  /** Waits, on yet another thread, until one of the descriptors is ready. */
  select(readable: number[], writable: number[]): Promise<unknown>;
}

type IntFunction = (a: number, b?: number) => number;
type Exchange = (what: number, given: Uint8Array | null, previous: Uint8Array | null) => number;

export function bindCalls(P: Setup["platform"]): Calls {
  const row = (...parameters: string[]) => ({ parameters, result: "i32" });
  const ints = [
    "close",
    "dup2",
    "kill",
    "raise",
    "tcflow",
    "tcflush",
    "_exit",
    "tcgetpgrp",
    "getpgrp",
  ];
  const c = Deno.dlopen(P.LIBC, {
    ...Object.fromEntries(ints.map((name) => [name, row("i32", "i32")])),
    clock: row(),
    sigaction: row("i32", "buffer", "buffer"),
    pthread_sigmask: { ...row("i32", "buffer", "buffer"), name: P.THREAD_SIGMASK },
    tcgetattr: row("i32", "buffer"),
    tcsetattr: row("i32", "i32", "buffer"),
    read: row("i32", "buffer", "usize"),
    write: row("i32", "buffer", "usize"),
    // The variadic argument is the third on most systems, and the ninth on Apple's arm64.
    fcntl: row(...Array(9).fill("i32")),
    select: { ...row("i32", ...Array(4).fill("buffer")), name: P.SELECT, nonblocking: true },
    errno: { name: P.ERRNO_LOCATION, parameters: [], result: "pointer" },
  } as Deno.ForeignLibraryInterface).symbols as Record<string, (...args: unknown[]) => number>;
  const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(c.errno() as never, 4));
  const fcntl = (fd: number, command: number, value = 0) =>
    c.fcntl(fd, command, ...Array(7).fill(value));
  return {
    int: Object.fromEntries(
      ints.map((name) => [name, (a: number, b = 0) => c[name](a, b)]),
    ) as never,
    clock: c.clock,
    sigaction: c.sigaction,
    pthread_sigmask: c.pthread_sigmask,
    getModes(fd) {
      const modes = new Uint8Array(P.TERMIOS.size);
      c.tcgetattr(fd, modes);
      return modes;
    },
    setModes: (fd, modes) => void c.tcsetattr(fd, P.TCSANOW, modes),
    inBackground(fd) {
      const group = c.tcgetpgrp(fd, 0);
      return group > 0 && group !== c.getpgrp(0, 0);
    },
    transfer(call, fd, bytes) {
      const flags = fcntl(fd, P.F_GETFL), blocks = !(flags & P.O_NONBLOCK);
      if (blocks) fcntl(fd, P.F_SETFL, flags | P.O_NONBLOCK);
      const count = c[call](fd, bytes, BigInt(bytes.length)), reason = errno[0];
      if (blocks) fcntl(fd, P.F_SETFL, flags);
      return count > 0 ? count : count < 0 && (reason === P.EAGAIN || reason === P.EINTR) ? 0 : -1;
    },
    async select(readable, writable) {
      const limit = Math.max(...readable, ...writable) + 1;
      const sets = [readable, writable].map((fds) => {
        const set = new Uint8Array((limit >> 6) * 8 + 8);
        for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
        return set;
      });
      await c.select(limit, ...sets, null, null);
      // Used after the call, so that they are not collected during it.
      return sets;
    },
  };
}
