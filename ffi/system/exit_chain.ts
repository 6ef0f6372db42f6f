/**
 * Runs C calls when no JavaScript can: as the process exits or crashes.
 *
 * `__cxa_atexit(fn, argument, key)` has `exit` call `fn(argument)`, and `__cxa_finalize(key)` makes the
 * calls of one key early, once. That takes locks, so it is a signal handler only for a process that has
 * crashed already, as a best effort.
 * @module
 */

import { requireSymbol } from "./binding.ts";
import { openPipe } from "./descriptors.ts";
import { libc, libcLibrary } from "./libc.ts";
import { SIG_DFL, SIGNALS } from "./platform.ts";
import { getAction, handlerOf, setHandler } from "./signals.ts";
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
 * Prepares chains that set a flag, raise SIGURG for the watchdog, and keep the crashing thread waiting
 * until that has ended the process. Returns each signal with the address of its flag.
 */
export function prepareForCrashes(): [signal: number, flag: bigint][] {
  const [silent] = openPipe(), stream = libc.fdopen(silent, cString("r"));
  const flags = CRASHES.map((signal): [number, bigint] => {
    const flag = libc.calloc(1n, 8n);
    atExit(signal, [["time", flag], ["alarm", CRASH_WAIT_SECONDS], ["raise", SIGNALS.URG], [
      "fgetc",
      stream,
    ]]);
    return [signal, Deno.UnsafePointer.value(flag)];
  });
  // `exit` runs those chains too, after this one, which makes them harmless.
  atExit(null, [["sigignore", SIGNALS.URG], ["close", silent]]);
  return flags;
}

const caught = new Set<number>();

/** Starts or stops running those chains for a crash. A handler of the program's own stays. */
export function catchCrashes(on: boolean): void {
  for (const signal of CRASHES) {
    if (!on && caught.delete(signal)) setHandler(signal, SIG_DFL);
    if (!on || handlerOf(getAction(signal)) !== SIG_DFL) continue;
    setHandler(signal, "__cxa_finalize");
    caught.add(signal);
  }
}
