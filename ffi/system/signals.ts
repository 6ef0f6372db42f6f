/**
 * The dispositions of signals.
 *
 * A signal's handler is nearly always Deno's own, which only writes to a pipe, and the watchdog acts on
 * what Deno reads from that. JavaScript cannot be a handler. Where this file needs another one, it uses a
 * function of the C library, `sigignore` or `getpid`. Each makes one system call and takes no lock.
 * @module
 */

import { requireSymbol } from "./binding.ts";
import { libc, libcLibrary } from "./libc.ts";
import * as P from "./platform.ts";

/**
 * The signals that would end or stop the process, and that an open screen guards against. Every list of
 * such signals is derived from this table, so one more that ends the process needs only its line here.
 *
 * One that `ends` the process does so even if the program listens for it, unless that has passed
 * `signals: false`. SIGQUIT and SIGTSTP each have a rule of their own, in `decidePolicy`.
 */
const GUARDED = {
  SIGHUP: { ends: true },
  SIGINT: { ends: true, interrupts: true },
  SIGTERM: { ends: true },
  SIGQUIT: { interrupts: true },
  SIGTSTP: {},
} satisfies { [Name in `SIG${keyof typeof P.SIGNALS}`]?: Guarded };

interface Guarded {
  ends?: boolean;
  /** Whether a key sends it to a child too, which the user then means to interrupt. */
  interrupts?: boolean;
}

function signalsWhere(test: (signal: Guarded) => unknown): readonly Deno.Signal[] {
  return Object.entries(GUARDED).flatMap(([name, each]) => test(each) ? [name as Deno.Signal] : []);
}

export const ENDING_SIGNALS: readonly Deno.Signal[] = signalsWhere(({ ends }) => ends);
const HELD_SIGNALS = signalsWhere(() => true);
const INTERRUPTS = signalsWhere(({ interrupts }) => interrupts);

export function numberOf(name: Deno.Signal): number {
  return P.SIGNALS[name.slice("SIG".length) as keyof typeof P.SIGNALS];
}

/** The signals that {@linkcode setOneShot} has given SA_RESETHAND, which macOS never reports. */
const oneShots = new Set<number>();

/** Installs `next`, unless that is `null`. Returns the action before, fit to be installed again. */
export function swapAction(signal: number, next: DataView | null): DataView {
  const previous = new DataView(new ArrayBuffer(P.SIGACTION.size));
  libc.sigaction(signal, next, previous);
  if (oneShots.has(signal)) setResetHand(previous, true);
  return previous;
}

function setResetHand(action: DataView, on: boolean): void {
  const flags = action.getInt32(P.SIGACTION.flags, true);
  action.setInt32(P.SIGACTION.flags, on ? flags | P.SA_RESETHAND : flags & ~P.SA_RESETHAND, true);
}

export function getAction(signal: number): DataView {
  return swapAction(signal, null);
}

export const handlerOf = (action: DataView): bigint => action.getBigUint64(0, true);

/** Makes a disposition, or a function of the C library, the handler. Returns the action before. */
export function setHandler(signal: number, handler: bigint | string): DataView {
  const action = new DataView(new ArrayBuffer(P.SIGACTION.size));
  action.setBigUint64(0, typeof handler === "string" ? addressOf(handler) : handler, true);
  action.setInt32(P.SIGACTION.flags, P.SA_RESTART, true);
  return swapAction(signal, action);
}

/** Sets or clears SA_RESETHAND, with which the handler becomes SIG_DFL when the signal arrives. */
export function setOneShot(name: Deno.Signal, on: boolean): void {
  const signal = numberOf(name);
  const action = getAction(signal);
  setResetHand(action, on);
  swapAction(signal, action);
  if (on) oneShots.add(signal);
  else oneShots.delete(signal);
}

const addresses = new Map<string, bigint>();

/** The address of a function of the C library. */
export function addressOf(name: string): bigint {
  if (!addresses.has(name)) {
    addresses.set(name, Deno.UnsafePointer.value(requireSymbol(libcLibrary(), name)));
  }
  return addresses.get(name)!;
}

/**
 * Makes a function of the C library the handler of each signal that is not being ignored. The result
 * puts the old actions back, and returns the signals whose handler had become SIG_IGN meanwhile.
 */
function displace(names: readonly Deno.Signal[], handler: string): () => number[] {
  const saved = new Map<number, DataView>();
  for (const signal of names.map(numberOf)) {
    if (handlerOf(getAction(signal)) === P.SIG_IGN) continue;
    const previous = setHandler(signal, handler);
    // If another thread has displaced this signal already, it is that thread's to put back.
    if (handlerOf(previous) !== addressOf(handler)) saved.set(signal, previous);
  }
  return () => {
    const ignored: number[] = [];
    for (const [signal, action] of saved) {
      if (handlerOf(swapAction(signal, action)) === P.SIG_IGN) ignored.push(signal);
    }
    return ignored;
  };
}

let holding = false;

/**
 * Holds back the signals that end or stop the process, on every thread, until the result is called.
 *
 * A signal mask would not do, since it covers only one thread. Instead the handler is `sigignore`, which
 * sets the signal that it is called with to SIG_IGN. That shows afterwards which signals have arrived,
 * and they are raised again.
 */
export function holdSignals(): () => void {
  if (holding) return () => {};
  holding = true;
  const restore = displace(HELD_SIGNALS, "sigignore");
  return () => {
    holding = false;
    for (const signal of restore()) libc.raise(signal);
  };
}

/**
 * Has Ctrl-C and Ctrl-\ do nothing to this process until the result is called, as `system` does while
 * its child runs. Unlike `SIG_IGN`, a handler is not inherited by the child.
 */
export function ignoreInterrupts(): () => void {
  return displace(INTERRUPTS, "getpid");
}

/** A wrapper such as `timeout` or `npx` passes a signal on, which can then come twice within this time. */
const ECHO_MS = 50;

/**
 * For a wait as the process ends. Calls `step` until that returns false, or a further Ctrl-C, Ctrl-\ or
 * SIGTERM comes. No signal ends or stops the process meanwhile, so the caller can always finish its work.
 * SIGHUP does nothing, since a terminal that closes can send it twice.
 */
export function repeatUntilInterrupted(step: () => boolean): void {
  const stopIgnoring = displace(HELD_SIGNALS, "getpid"), start = performance.now();
  try {
    for (let goesOn = true; goesOn;) {
      const arrived = displace([...INTERRUPTS, "SIGTERM"], "sigignore");
      goesOn = step();
      if (arrived().length > 0 && performance.now() - start > ECHO_MS) goesOn = false;
    }
  } finally {
    stopIgnoring();
  }
}

/**
 * Runs `fn`, which calls `newterm`. ncurses installs its own handler for any signal that has none, and
 * would then ignore Ctrl-Z during each update. While the signals are held, each has a handler, so it
 * leaves them alone. It takes SIGWINCH regardless, so that is put back afterwards.
 */
export function keepingSignalHandlers<T>(fn: () => T): T {
  const release = holdSignals();
  const action = getAction(P.SIGNALS.WINCH);
  try {
    return fn();
  } finally {
    libc.sigaction(P.SIGNALS.WINCH, action, null);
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
