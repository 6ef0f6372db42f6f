/**
 * Restores terminals from inside a signal handler, where no JavaScript can run.
 *
 * A Deno listener waits for the event loop, so it never runs in a busy loop. A real handler must be
 * native code, and this package has none. But `__cxa_finalize(key)` calls, newest first and once
 * each, the functions registered by `__cxa_atexit(fn, argument, key)`. Installed as a handler it gets
 * the signal's number as its key, and so runs any chain of one-argument C calls:
 *
 *     for each terminal:  set_term(screen), reset_shell_mode(), fflush(the reset sequence)
 *     then:               signal(number, SIG_DFL), raise(number)
 *
 * None of these allocates. `exit` runs every chain as well, whatever its key. That restores the
 * terminals after an exit that fires no event, and the signals are blocked first so that the
 * `raise` calls do nothing.
 * @module
 */

import { requireSymbol, type SharedObject } from "./binding.ts";
import { closeStream, duplicate, openPipe, openStream, readSome } from "./descriptors.ts";
import { libc, libcLibrary } from "./libc.ts";
import * as P from "./platform.ts";

type Step = readonly [fn: Deno.PointerObject, argument: Deno.PointerValue];

const functions = new Map<string, Deno.PointerObject>();

function step(name: string, argument: Deno.PointerValue | number): Step {
  if (!functions.has(name)) functions.set(name, requireSymbol(libcLibrary(), name));
  return [functions.get(name)!, typeof argument === "number" ? key(argument) : argument];
}

/** Keys are compared and never followed. These small ones cannot be a library's own. */
const key = (value: number) => Deno.UnsafePointer.create(BigInt(value));
const ALL_TERMINALS = 0x100;
const CHAIN_OF_SIGNAL = 0x200;

function register(chain: Deno.PointerValue, steps: readonly Step[]): void {
  for (const [fn, argument] of steps.toReversed()) libc.__cxa_atexit(fn, argument, chain);
}

/** Memory that a chain can set, with `time(&flag)`, to show that it ran. */
class Flag {
  readonly pointer = libc.calloc(1n, 8n)!;
  readonly #word = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(this.pointer, 4));

  get isSet(): boolean {
    return this.#word[0] !== 0;
  }
  clear(): void {
    this.#word[0] = 0;
  }
}

let armedCount = 0;

/** What it takes to give one terminal back, held ready for a signal or an exit. */
export class Restorer {
  readonly #screen: Deno.PointerObject;
  readonly #stream: Deno.PointerObject;
  readonly #ran = new Flag();
  #armed = false;

  constructor(readonly ncurses: SharedObject, screen: Deno.PointerObject, outputFd: number) {
    this.#screen = screen;
    this.#stream = openStream(duplicate(outputFd));
    libc.setvbuf(this.#stream, null, P.FULLY_BUFFERED, 4096n);
  }

  /** Whether a signal has restored the terminal and the process has lived on: Ctrl-Z, then `fg`. */
  get hasRun(): boolean {
    return this.#ran.isSet;
  }

  /** Arms the chain, or changes the bytes that it will send. */
  arm(sequence: Uint8Array): void {
    if (this.hasRun) return;
    this.#discard();
    libc.fwrite(sequence, 1n, BigInt(sequence.length), this.#stream);
    if (this.#armed) return;
    this.#armed = true;
    armedCount++;
    register(this.#stream, [
      // Not reset_shell_mode_sp, which gives one screen's modes to the selected screen's terminal.
      [requireSymbol(this.ncurses, "set_term"), this.#screen],
      [requireSymbol(this.ncurses, "reset_shell_mode"), null],
      step("fflush", this.#stream),
      step("time", this.#ran.pointer),
    ]);
    register(key(ALL_TERMINALS), [step("__cxa_finalize", this.#stream)]);
  }

  /** Call this just after `endwin`: a chain can only be removed by running it, harmlessly then. */
  disarm(): void {
    if (!this.#armed) return;
    this.#armed = false;
    this.#discard();
    libc.__cxa_finalize(--armedCount === 0 ? key(ALL_TERMINALS) : this.#stream);
    this.#ran.clear();
  }

  close(): void {
    this.disarm();
    closeStream(this.#stream);
    libc.free(this.#ran.pointer);
  }

  #discard(): void {
    libc[P.PURGE_STREAM](this.#stream);
  }
}

const { ABRT, HUP, INT, QUIT, TERM, TRAP, TSTP, TTOU, WINCH } = P.SIGNALS;

/** Deno installs a handler for all of these as soon as any signal has a listener. */
const ENDING = [INT, TERM, HUP];
/** A handler for one of these is the program's own, and is left alone. */
const OTHERS = [TSTP, QUIT, ABRT, TRAP];

function getAction(signal: number): DataView {
  const action = new DataView(new ArrayBuffer(P.SIGACTION.size));
  libc.sigaction(signal, null, action);
  return action;
}

function actionFor(handler: bigint, flags: number): DataView {
  const action = new DataView(new ArrayBuffer(P.SIGACTION.size));
  action.setBigUint64(0, handler, true);
  // Blocking SIGTTOU lets the modes be reset after the shell has taken the terminal back.
  action.setUint32(P.SIGACTION.mask, 1 << TTOU - 1, true);
  action.setInt32(P.SIGACTION.flags, P.SA_RESTART | flags, true);
  return action;
}

const handlerOf = (action: DataView) => action.getBigUint64(0, true);
const ourHandler = () => Deno.UnsafePointer.value(step("__cxa_finalize", null)[0]);

/** Does nothing. Unlike `SIG_IGN`, it is not inherited by child processes. */
const idleHandler = () => Deno.UnsafePointer.value(step("getpid", null)[0]);

const chains = new Map<number, Flag>();
const displaced = new Map<number, DataView>();

function ensureChain(signal: number): void {
  const known = chains.get(signal);
  if (known && !known.isSet) return;
  const ran = known ?? new Flag();
  ran.clear();
  chains.set(signal, ran);
  const chain = key(CHAIN_OF_SIGNAL + signal);
  // Only `exit` runs these two: the first before the chain, the second after it.
  register(null, [step("sigignore", signal)]);
  register(chain, [
    step("__cxa_finalize", ALL_TERMINALS),
    step("time", ran.pointer),
    ...P.FINALIZE_PASSES_ZERO ? [step("signal", signal)] : [],
    step("raise", signal),
    // Only a stopped process gets this far. Whatever waits for input also wakes for a resize.
    step("raise", WINCH),
  ]);
  // One entry for the whole chain, so that a second signal on another thread cannot run ahead.
  register(key(signal), [step("__cxa_finalize", chain)]);
  register(null, [step("sighold", signal)]);
}

/** Handles Ctrl-Z and the signals of a crash and, if `ending`, SIGINT, SIGTERM and SIGHUP. */
export function catchSignals(ending: boolean): void {
  releaseSignals();
  const action = actionFor(
    ourHandler(),
    P.SA_NODEFER | (P.FINALIZE_PASSES_ZERO ? 0 : P.SA_RESETHAND),
  );
  for (const signal of ending ? [...ENDING, ...OTHERS] : OTHERS) {
    const previous = getAction(signal);
    const handler = handlerOf(previous);
    if (ENDING.includes(signal) ? handler === P.SIG_IGN : handler !== P.SIG_DFL) continue;
    ensureChain(signal);
    displaced.set(signal, previous);
    libc.sigaction(signal, action, null);
  }
}

/** Has Ctrl-C and Ctrl-\ do nothing to this process, as `system` does while its child runs. */
export function ignoreInterrupts(): void {
  const action = actionFor(idleHandler(), 0);
  for (const signal of [INT, QUIT]) {
    if (!displaced.has(signal)) displaced.set(signal, getAction(signal));
    libc.sigaction(signal, action, null);
  }
}

/** Puts back the handlers that {@linkcode catchSignals} and {@linkcode ignoreInterrupts} displaced. */
export function releaseSignals(): void {
  for (const [signal, previous] of displaced) {
    if ([ourHandler(), idleHandler()].includes(handlerOf(getAction(signal)))) {
      libc.sigaction(signal, previous, null);
    }
  }
  displaced.clear();
}

let resizeAlarm:
  | { readable: number; stream: Deno.PointerObject; rung: Flag; armed: boolean }
  | undefined;

/**
 * Runs `wait` with a descriptor that SIGWINCH makes readable. Without that, a blocking read would
 * sleep through a resize that came just after it had looked at the size.
 */
export function withResizeAlarm<T>(wait: (alarmFd: number) => T): T {
  if (!resizeAlarm) {
    const [readable, writable] = openPipe();
    resizeAlarm = { readable, stream: openStream(writable), rung: new Flag(), armed: false };
  }
  const alarm = resizeAlarm, byte = new Uint8Array(1);
  if (!alarm.armed) {
    libc.fwrite(byte, 1n, 1n, alarm.stream);
    register(key(WINCH), [step("time", alarm.rung.pointer), step("fflush", alarm.stream)]);
    alarm.armed = true;
  }
  const previous = getAction(WINCH);
  libc.sigaction(WINCH, actionFor(ourHandler(), 0), null);
  try {
    return wait(alarm.readable);
  } finally {
    libc.sigaction(WINCH, previous, null);
    if (alarm.rung.isSet) {
      while (readSome(alarm.readable, byte) < 0);
      alarm.rung.clear();
      alarm.armed = false;
      // The program's own listeners have yet to hear of it.
      libc.raise(WINCH);
    }
  }
}

/** Runs `fn`, which calls `newterm`, and removes the signal handlers that ncurses installs there. */
export function keepingSignalHandlers<T>(fn: () => T): T {
  const saved = [INT, TERM, TSTP, WINCH].map((signal) => [signal, getAction(signal)] as const);
  try {
    return fn();
  } finally {
    for (const [signal, action] of saved) libc.sigaction(signal, action, null);
  }
}
