/**
 * The dispositions of signals.
 *
 * The handler is nearly always Deno's own, which only writes to a pipe; the watchdog acts on what it
 * reports. The two handlers that are installed here are functions of the C library that make one system
 * call and take no lock, on glibc, musl and macOS alike.
 * @module
 */

import { requireSymbol } from "./binding.ts";
import { libc, libcLibrary } from "./libc.ts";

import * as P from "./platform.ts";

const { HUP, INT, QUIT, TERM, TSTP, WINCH } = P.SIGNALS;

export function numberOf(name: Deno.Signal): number {
  return P.SIGNALS[name.slice("SIG".length) as keyof typeof P.SIGNALS];
}

export function getAction(signal: number): DataView {
  const action = new DataView(new ArrayBuffer(P.SIGACTION.size));
  libc.sigaction(signal, null, action);
  return action;
}

export const handlerOf = (action: DataView): bigint => action.getBigUint64(0, true);

/** Makes a disposition, or a function of the C library, the handler. Returns the action before. */
export function setHandler(signal: number, handler: bigint | string): DataView {
  const action = new DataView(new ArrayBuffer(P.SIGACTION.size));
  const previous = new DataView(new ArrayBuffer(P.SIGACTION.size));
  action.setBigUint64(0, typeof handler === "string" ? addressOf(handler) : handler, true);
  action.setInt32(P.SIGACTION.flags, P.SA_RESTART, true);
  libc.sigaction(signal, action, previous);
  return previous;
}

/** Sets whether a signal's handler gives way to the default as it runs. */
export function setOneShot(name: Deno.Signal, on: boolean): void {
  const action = getAction(numberOf(name)), flags = action.getInt32(P.SIGACTION.flags, true);
  action.setInt32(P.SIGACTION.flags, on ? flags | P.SA_RESETHAND : flags & ~P.SA_RESETHAND, true);
  libc.sigaction(numberOf(name), action, null);
}

function addressOf(name: string): bigint {
  return Deno.UnsafePointer.value(requireSymbol(libcLibrary(), name));
}

/** Has a function handle some signals until the result is called, and then calls `after` for each. */
function displace(
  signals: readonly number[],
  handler: string,
  after?: (signal: number, found: bigint) => void,
): () => void {
  const saved = signals.filter((signal) => handlerOf(getAction(signal)) !== P.SIG_IGN)
    .map((signal) => [signal, setHandler(signal, handler)] as const)
    // Another thread has got there first, and knows the real handler.
    .filter(([, previous]) => handlerOf(previous) !== addressOf(handler));
  return () => {
    const found = saved.map(([signal, action]) => {
      libc.sigaction(signal, action, action);
      return handlerOf(action);
    });
    saved.forEach(([signal], i) => after?.(signal, found[i]));
  };
}

let holding = false;

/**
 * Holds back the signals that end or stop the process, on every thread, until the result is called.
 * Their handler is `sigignore`, so one that has come shows as ignored, and is then raised again.
 */
export function holdSignals(): () => void {
  if (holding) return () => {};
  holding = true;
  const restore = displace([HUP, INT, QUIT, TERM, TSTP], "sigignore", (signal, found) => {
    if (found === P.SIG_IGN) libc.raise(signal);
  });
  return () => {
    holding = false;
    restore();
  };
}

/**
 * Has Ctrl-C and Ctrl-\ do nothing to this process until the result is called, as `system` does while
 * its child runs. Unlike `SIG_IGN`, a handler is not inherited by the child.
 */
export function ignoreInterrupts(): () => void {
  return displace([INT, QUIT], "getpid");
}

/**
 * Runs `fn`, which calls `newterm`. Finding handlers in place, ncurses installs none of its own, and
 * never ignores Ctrl-Z during an update.
 */
export function keepingSignalHandlers<T>(fn: () => T): T {
  const release = holdSignals(), action = getAction(WINCH);
  try {
    return fn();
  } finally {
    libc.sigaction(WINCH, action, null);
    release();
  }
}

/** Sends a signal to this process. */
export function raise(name: Deno.Signal): void {
  libc.raise(numberOf(name));
}

/** Ends the process as the signal does when nothing handles it. */
export function dieOf(signal: number): void {
  setHandler(signal, P.SIG_DFL);
  libc.raise(signal);
  // Process 1, in a container, is not killed by its own signals.
  libc._exit(128 + signal);
}
