/**
 * The watchdog is a Worker that receives signals while the program's thread is busy or blocked, and
 * restores the terminals. This file is its interface, and runs on the program's thread.
 * docs/watchdog.md describes the whole.
 *
 * The program's thread changes a terminal only between {@linkcode beginChange} and
 * {@linkcode endChange}. Before it restores, the watchdog forbids new changes and waits for the
 * present one to end, so nothing is drawn on a restored terminal.
 * @module
 */

import * as platform from "../platform.ts";
import { CursesError } from "../error.ts";
import { openPipe, readSome, setNonblocking } from "../descriptors.ts";
import { catchCrashes, prepareForCrashes } from "../exit_chain.ts";
import { waitFor } from "../readiness.ts";
import { requireDescriptors, requireThreads } from "../resources.ts";
import { holdSignals, setOneShot } from "../signals.ts";
import { isWatching } from "../watch_mode.ts";
import { addressesOfCalls } from "./calls.ts";
import { install, noteWatchdogListens, setNoopListeners } from "./listeners.ts";
import {
  CUSTODY,
  type Message,
  type Setup,
  type Sink,
  SLOTS,
  type WatchdogConfig,
} from "./protocol.ts";
import { opening } from "./opening.ts";
import { hideProgressBar } from "./progress_bar.ts";
import { createWorker, type WatchdogWorker } from "./worker.ts";

const { busy: BUSY, custody: CUSTODY_SLOT } = SLOTS;
const { HELD, RELEASED, RECLAIMABLE } = CUSTODY;
/** How long to wait for an acknowledgement, so that a dead watchdog cannot hang the program. */
const ANSWER_LIMIT_SECONDS = 20;
/** What the Worker, Deno's thread for signals and our waits for input take, with a little to spare. */
const DESCRIPTORS_NEEDED = 32, THREADS_NEEDED = 6;

interface Thread {
  worker: WatchdogWorker;
  /** The read end of the pipe to which the watchdog writes a byte with each notification. */
  wakeFd: number;
}

const shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOTS).length));
let thread: Thread | undefined;
let config: WatchdogConfig = { actions: {}, terminals: [], cpuLimitMs: 0 };
let notificationCallback: () => void = () => {};

/** Sets the function that the event loop calls when the watchdog has something to report. */
export function onNotification(callback: () => void): void {
  notificationCallback = callback;
}

function createThread(): Thread {
  const worker = createWorker(() => {
    Atomics.store(shared, SLOTS.posted, 0);
    notificationCallback();
  });
  const [wakeReadEnd, wakeWriteEnd] = openPipe();
  const pipe = openPipe();
  for (const fd of [wakeReadEnd, wakeWriteEnd, ...pipe]) setNonblocking(fd, true);
  const setup: Setup = {
    shared,
    slots: SLOTS,
    custody: CUSTODY,
    // A module's namespace object cannot be cloned into a message, but a plain copy can.
    platform: { ...platform },
    addresses: addressesOfCalls(),
    wakeFd: wakeWriteEnd,
    pipe,
    watching: isWatching(),
    crashes: prepareForCrashes(),
  };
  worker.postMessage(setup);
  return { worker, wakeFd: wakeReadEnd };
}

/**
 * Call this before anything else. It has Deno install its own signal handler, and throws if the system
 * cannot spare what the watchdog will need.
 */
export function prepare(): void {
  if (thread || opening.postponesStart) return;
  requireDescriptors(DESCRIPTORS_NEEDED);
  requireThreads(THREADS_NEEDED);
  // Before the Worker adds its first listener, which would hide what the parent process ignored.
  install([]);
}

/** Starts the Worker, and runs `meanwhile` while that loads. Throws if the Worker does not answer. */
function startWorker(meanwhile: () => void): void {
  const stopHidingProgressBar = hideProgressBar();
  try {
    thread = createThread();
    meanwhile();
  } finally {
    if (thread && !postAndWait({})) stopWorker();
    stopHidingProgressBar();
  }
  if (thread) return;
  throw new CursesError("curses cannot start the Worker that restores the terminal after a signal");
}

function stopWorker(): void {
  thread?.worker.terminate();
  thread = undefined;
  shared.fill(0);
}

/**
 * Runs `fn`, which changes a terminal that the watchdog does not know of yet, with signals held. If the
 * watchdog has yet to start, it loads meanwhile, on its own thread. `fn` must not use stderr, nor
 * {@linkcode configure}.
 */
export function whileUnguarded(fn: () => void): void {
  if (opening.postponesStart) return fn();
  prepare();
  // Deno acts on a signal some time after it arrives, so one that came before this could still kill
  // the process during `fn`. A running watchdog flushes it out, and starting one gives it time.
  const releaseSignals = holdSignals();
  try {
    if (!thread) return startWorker(fn);
    catchUpWithWatchdog();
    fn();
  } finally {
    releaseSignals();
  }
}

/**
 * To announce a restart, `--watch` calls the SIGTERM listeners without sending a signal. We set
 * SA_RESETHAND, so the signal was real only if the handler is now SIG_DFL. `isRestart` in thread.ts
 * checks that.
 */
function makeSigtermOneShot(): void {
  if (isWatching()) setOneShot("SIGTERM", config.actions.SIGTERM === "end");
}

/** Sends a message without waiting. Returns its number, counting from 1. */
function post(message: Message): number {
  const number = Atomics.add(shared, SLOTS.sent, 1) + 1;
  thread!.worker.postMessage(message);
  return number;
}

/** Sends a message, and blocks until the watchdog has acted on it. False if it never does. */
function postAndWait(message: Message): boolean {
  const number = post(message);
  // One-second timeouts are counted instead of reading a clock. However long the process is stopped
  // by Ctrl-Z, that then uses up only one second of the limit.
  let seconds = 0;
  while (true) {
    const done = Atomics.load(shared, SLOTS.done);
    if (done >= number) return true;
    if (done < 0 || seconds === ANSWER_LIMIT_SECONDS) return false;
    if (Atomics.wait(shared, SLOTS.done, done, 1000) === "timed-out") seconds++;
  }
}

/**
 * Replaces the watchdog's config, and starts the watchdog if this is the first to name a signal. If
 * the set of signals changes, it blocks until the watchdog listens for the new set. While a dialog's screen
 * is opening, it only holds signals, and leaves the rest to {@linkcode startNow}.
 */
export function configure(next: WatchdogConfig): void {
  const signals = Object.keys(next.actions) as Deno.Signal[];
  const previousSignals = Object.keys(config.actions);
  config = next;
  if (signals.join() === previousSignals.join()) {
    if (!thread) return;
    catchCrashes(config.terminals.length > 0);
    post({ config });
    return;
  }
  install(signals);
  makeSigtermOneShot();
  if (opening.postponesStart) return opening.hold();
  // While the listeners change, a signal could be lost: it might go to a thread that is about to
  // remove its listener, or that is too busy to run it.
  const releaseSignals = holdSignals();
  try {
    listenAsConfigured(previousSignals.length);
  } finally {
    releaseSignals();
  }
}

/**
 * Has the watchdog listen for the config's signals, in place of `previousCount` others. Hold
 * signals first.
 */
function listenAsConfigured(previousCount: number): void {
  try {
    changeListeners(Object.keys(config.actions) as Deno.Signal[], previousCount);
  } catch (error) {
    setNoopListeners([]);
    config = { ...config, actions: {} };
    throw error;
  }
}

function changeListeners(signals: Deno.Signal[], previousCount: number): void {
  // Signals that have arrived already are handled under the old config.
  if (previousCount > 0) catchUpWithWatchdog();
  setNoopListeners(signals);
  if (!thread && signals.length > 0) startWorker(() => {});
  if (thread) postAndWait({ config });
  // A signal that arrived before our listener existed will kill the process. Wait for it here,
  // before the caller changes the terminal's modes.
  if (signals.length > previousCount) catchUpWithWatchdog();
  noteWatchdogListens();
  catchCrashes(thread !== undefined && config.terminals.length > 0);
}

export function hasStarted(): boolean {
  return thread !== undefined;
}

/**
 * Starts the Worker if an opening has postponed that. This thread must call it before it waits for
 * anything.
 */
export function startNow(): void {
  opening.startWatchdog(() => listenAsConfigured(0));
}

/** Blocks until the watchdog has acted on every message sent, and every signal received, so far. */
export function catchUpWithWatchdog(): void {
  startNow();
  if (thread) postAndWait({ flush: true });
}

/**
 * Has the watchdog write bytes that a stalled terminal has not taken. Call it between `beginChange`
 * and `endChange`, so that the bytes cannot be queued after the restore sequence.
 */
export function handOver(to: Sink, bytes: Uint8Array): void {
  startNow();
  Atomics.add(to.unsent, 0, bytes.length);
  post({ write: { to, bytes } });
}

/**
 * Asks to change a terminal. If this returns true, the watchdog waits for {@linkcode endChange}
 * before it restores any, so the caller must not block meanwhile. It returns false if the process
 * is stopping, is in the background or is ending, or has yet to {@linkcode reclaim} the terminals.
 */
export function beginChange(): boolean {
  // A change that has begun may finish. It may have posted a restore sequence that undoes it already.
  if (Atomics.load(shared, BUSY) === 1) return true;
  // We set `busy` and then read `custody`. The watchdog sets `custody` and then reads `busy`. So at
  // least one of the two threads sees what the other has written.
  Atomics.store(shared, BUSY, 1);
  if (!isReleased()) return true;
  endChange();
  return false;
}

export function endChange(): void {
  Atomics.store(shared, BUSY, 0);
}

/** Whether custody is not `HELD`, so that this thread must leave the terminals alone. */
export function isReleased(): boolean {
  return Atomics.load(shared, CUSTODY_SLOT) !== HELD;
}

/**
 * Gives up custody, because the process is in the background. After its next message the watchdog
 * polls for the foreground, and sends a notification when the process is there.
 */
export function relinquish(): void {
  Atomics.store(shared, CUSTODY_SLOT, RELEASED);
}

/** Whether custody is `RECLAIMABLE`, so that the watchdog has finished restoring. */
export function isReclaimable(): boolean {
  return Atomics.load(shared, CUSTODY_SLOT) === RECLAIMABLE;
}

/** Changes custody from `RECLAIMABLE` to `HELD`. Returns whether it is now `HELD`. */
export function reclaim(): boolean {
  return Atomics.compareExchange(shared, CUSTODY_SLOT, RECLAIMABLE, HELD) !== RELEASED;
}

/** The signal that is ending the process, or 0. */
export function endingSignal(): number {
  return Atomics.load(shared, SLOTS.ending);
}

/**
 * Tells the watchdog that this thread will clean up and then end the process, so that it need not.
 * False if an earlier call has done that already.
 */
export function claimEnding(): boolean {
  return Atomics.exchange(shared, SLOTS.claimed, 1) === 0;
}

/** Tells the watchdog to forget the fatal signal, because the program handles it itself. */
export function callOffEnding(): void {
  postAndWait({ callOff: true });
}

/** Returns whether a signal whose action is `report` has arrived, and clears that. */
export function takeReport(): boolean {
  return Atomics.exchange(shared, SLOTS.reported, 0) === 1;
}

/** Whether `--watch` is about to end this run, and the watchdog has given the terminals back for good. */
export function isRestarting(): boolean {
  return Atomics.load(shared, SLOTS.restarting) === 1;
}

/** Whether the watchdog has heard a SIGTSTP, among all the signals received since it started. */
export function hasHeardStop(): boolean {
  catchUpWithWatchdog();
  return Atomics.load(shared, SLOTS.heardStop) === 1;
}

/** Returns whether a Ctrl-C is waiting to be thrown, and clears it. */
export function takeInterrupt(): boolean {
  return Atomics.exchange(shared, SLOTS.interrupt, 0) === 1;
}

/** Receives the bytes of the wake-up pipe, whose values mean nothing. */
const discarded = new Uint8Array(256);

/**
 * Blocks until one of the descriptors is ready, the watchdog sends a notification, or `ms` pass.
 * Returns true only if a descriptor is ready and there was no notification.
 */
export function sleep(
  readable: readonly number[],
  writable: readonly number[],
  ms: number,
): boolean {
  startNow();
  if (!thread) return waitFor(readable, writable, ms).length > 0;
  const ready = waitFor([...readable, thread.wakeFd], writable, ms);
  if (!ready.includes(thread.wakeFd)) return ready.length > 0;
  readSome(thread.wakeFd, discarded);
  return false;
}
