/**
 * The watchdog's own binding of the C library. {@linkcode bindCalls} is sent to the Worker as source
 * text, so it must refer to nothing outside itself but types and globals.
 * @module
 */

import { ERRNO_LOCATION, SELECT, THREAD_SIGMASK } from "../platform.ts";
import { addressOf } from "../signals.ts";
import type { Setup } from "./protocol.ts";

export interface Calls {
  /** Functions that take and return integers. */
  int: Record<"close" | "dup2" | "kill" | "raise" | "tcflow" | "tcflush" | "_exit", IntFunction>;
  sigaction: SetAndGet;
  pthread_sigmask: SetAndGet;
  /** The CPU time that the process has used, in microseconds. It wraps round at 32 bits. */
  clock(): number;
  getModes(fd: number): Uint8Array;
  setModes(fd: number, modes: Uint8Array): void;
  /** Whether `fd` is the controlling terminal, and another process group is in the foreground. */
  inBackground(fd: number): boolean;
  /**
   * Reads or writes once, without blocking. Returns the count of bytes; 0 if the call would have
   * blocked or was interrupted; -1 at the end of input or after any other error.
   */
  transfer(call: "read" | "write", fd: number, bytes: Uint8Array): number;
  /** Resolves when one of the descriptors is ready. The wait is on a thread of Deno's pool. */
  select(readable: number[], writable: number[]): Promise<void>;
}

type IntFunction = (first: number, second?: number) => number;
/** A C function that installs `next` and stores the old value in `previous`. Either may be null. */
type SetAndGet = (what: number, next: Uint8Array | null, previous: Uint8Array | null) => number;

/** Looks the functions up for {@linkcode bindCalls}. `Deno.dlopen` there would take 10 ms. */
export function addressesOfCalls(): Setup["addresses"] {
  const plain = "close dup2 kill raise tcflow tcflush _exit tcgetpgrp getpgrp clock sigaction " +
    "tcgetattr tcsetattr read write fcntl calloc free";
  return {
    ...Object.fromEntries(plain.split(" ").map((name) => [name, addressOf(name)])),
    pthread_sigmask: addressOf(THREAD_SIGMASK),
    select: addressOf(SELECT),
    errno: addressOf(ERRNO_LOCATION),
  };
}

export function bindCalls({ platform, addresses }: Setup): Calls {
  const returnsInt = (...parameters: string[]) => ({ parameters, result: "i32" });
  const definitions: Record<string, object> = {
    clock: returnsInt(),
    sigaction: returnsInt("i32", "buffer", "buffer"),
    pthread_sigmask: returnsInt("i32", "buffer", "buffer"),
    tcgetattr: returnsInt("i32", "buffer"),
    tcsetattr: returnsInt("i32", "i32", "buffer"),
    read: returnsInt("i32", "buffer", "usize"),
    write: returnsInt("i32", "buffer", "usize"),
    // Most systems read the variadic argument from the third position, and Apple's arm64 from the
    // ninth. So `fcntl` below passes the same value in all seven.
    fcntl: returnsInt(...Array(9).fill("i32")),
    select: { ...returnsInt("i32", "buffer", "buffer", "buffer", "buffer"), nonblocking: true },
    calloc: { parameters: ["usize", "usize"], result: "pointer" },
    free: { parameters: ["pointer"], result: "void" },
    errno: { parameters: [], result: "pointer" },
  };
  // The rest take integers, and are declared with two. C ignores those that a function does not have.
  const intFunctions = Object.keys(addresses).filter((name) => !(name in definitions));
  const libc: Record<string, (...args: unknown[]) => number> = {};
  for (const [name, address] of Object.entries(addresses)) {
    const definition = (definitions[name] ?? returnsInt("i32", "i32")) as Deno.ForeignFunction;
    const foreign = new Deno.UnsafeFnPointer(
      Deno.UnsafePointer.create(address)! as never,
      definition,
    );
    libc[name] = foreign.call.bind(foreign) as typeof libc[string];
  }
  const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(libc.errno() as never, 4));
  const fcntl = (fd: number, command: number, value = 0) =>
    libc.fcntl(fd, command, ...Array(7).fill(value));
  const int: Record<string, IntFunction> = {};
  for (const name of intFunctions) int[name] = (first, second = 0) => libc[name](first, second);

  return {
    int: int as Calls["int"],
    clock: libc.clock,
    sigaction: libc.sigaction,
    pthread_sigmask: libc.pthread_sigmask,
    getModes(fd) {
      const modes = new Uint8Array(platform.TERMIOS.size);
      libc.tcgetattr(fd, modes);
      return modes;
    },
    setModes(fd, modes) {
      libc.tcsetattr(fd, platform.TCSANOW, modes);
    },
    inBackground(fd) {
      const foregroundGroup = libc.tcgetpgrp(fd, 0);
      return foregroundGroup > 0 && foregroundGroup !== libc.getpgrp(0, 0);
    },
    transfer(call, fd, bytes) {
      // The shell may share this descriptor's flags, so O_NONBLOCK is set only for the one call.
      const flags = fcntl(fd, platform.F_GETFL);
      const blocks = (flags & platform.O_NONBLOCK) === 0;
      if (blocks) fcntl(fd, platform.F_SETFL, flags | platform.O_NONBLOCK);
      const count = libc[call](fd, bytes, BigInt(bytes.length));
      const error = errno[0];
      if (blocks) fcntl(fd, platform.F_SETFL, flags);
      if (count > 0) return count;
      const canRetry = count < 0 && (error === platform.EAGAIN || error === platform.EINTR);
      return canRetry ? 0 : -1;
    },
    async select(readable, writable) {
      const limit = Math.max(...readable, ...writable) + 1;
      // An `fd_set` has one bit for each descriptor, in whole words of 64 bits.
      const size = (limit >> 6) * 8 + 8;
      // The sets are in C's memory, for the reason given in readiness_watcher.ts.
      const memory = libc.calloc(2n, BigInt(size)) as never;
      const sets = [readable, writable].map((fds, i) => {
        const set = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(memory, size, i * size));
        for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
        return set;
      });
      await libc.select(limit, ...sets, null, null);
      libc.free(memory);
    },
  };
}
