/**
 * Runs C calls when no JavaScript can: as the process exits or crashes.
 *
 * `__cxa_atexit(fn, argument, key)` has `exit` call `fn(argument)`. The calls that share a key are a
 * chain, and `__cxa_finalize(key)` runs one chain early, once.
 *
 * A signal handler is called with the signal's number. So with that number as a chain's key,
 * `__cxa_finalize` can serve as the handler. It takes locks, which a handler must not do, so we use it
 * only in a process that has crashed already, as a best effort.
 * @module
 */

import { requireSymbol } from "./binding.ts";
import { openPipe } from "./descriptors.ts";
import { libc, libcLibrary } from "./libc.ts";
import { SIG_DFL, SIGNALS } from "./platform.ts";
import { addressOf, getAction, handlerOf, setHandler, swapAction } from "./signals.ts";
import { cString } from "./strings.ts";

/** A function, by its address or its name in the C library, and its one argument. */
export type Step = readonly [fn: Deno.PointerObject | string, argument: Deno.PointerValue | number];

const asPointer = (value: Step[1]) =>
  typeof value === "number" ? Deno.UnsafePointer.create(BigInt(value)) : value;

/** Has `exit`, or `__cxa_finalize(key)`, make these calls in order. The key is only compared. */
export function atExit(key: Step[1], steps: readonly Step[]): void {
  for (const [fn, argument] of steps.toReversed()) {
    const address = typeof fn === "string" ? requireSymbol(libcLibrary(), fn) : fn;
    libc.__cxa_atexit(address, asPointer(argument), asPointer(key));
  }
}

/** V8 ends with one of these when it runs out of memory. */
const CRASHES = [SIGNALS.ABRT, SIGNALS.TRAP];
const CRASH_WAIT_SECONDS = 5;

/**
 * Prepares a chain for each signal of a crash, which tells the watchdog and then blocks the crashing
 * thread. The watchdog restores the terminal and ends the process. Returns each signal with the address
 * of a flag that is nonzero once it has arrived.
 */
export function prepareForCrashes(): [signal: number, flag: bigint][] {
  // Nothing is ever written to this pipe, so reading it blocks.
  const [silentPipe] = openPipe();
  const silentStream = libc.fdopen(silentPipe, cString("r"));
  const flags = CRASHES.map((signal): [number, bigint] => {
    const flag = libc.calloc(1n, 8n);
    atExit(signal, [
      // `time` is a function of one argument that stores something nonzero at an address.
      ["time", flag],
      // If the watchdog does not end the process, SIGALRM does.
      ["alarm", CRASH_WAIT_SECONDS],
      ["raise", SIGNALS.URG],
      ["fgetc", silentStream],
    ]);
    return [signal, Deno.UnsafePointer.value(flag)];
  });
  // An ordinary `exit` runs every chain, newest first. This one keeps those above from raising or blocking.
  atExit(null, [["sigignore", SIGNALS.URG], ["close", silentPipe]]);
  return flags;
}

/** For each signal that is being caught, the action that it had. */
const caught = new Map<number, DataView>();

/**
 * Starts or stops running those chains for a crash. A native handler stays. Deno's own does not: a
 * package such as signal-exit listens for these signals, but no listener runs in a crash.
 */
export function catchCrashes(on: boolean): void {
  for (const signal of CRASHES) {
    if (on === caught.has(signal)) continue;
    const handler = handlerOf(getAction(signal));
    if (on) {
      const denosHandler = handlerOf(getAction(SIGNALS.URG));
      if (handler !== SIG_DFL && handler !== denosHandler) continue;
      caught.set(signal, setHandler(signal, "__cxa_finalize"));
    } else {
      // A listener that was added meanwhile has had Deno install its handler, which calls ours.
      if (handler === addressOf("__cxa_finalize")) swapAction(signal, caught.get(signal)!);
      caught.delete(signal);
    }
  }
}
