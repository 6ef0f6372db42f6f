/**
 * The watchdog: a Worker that hears signals while the program's thread is busy or blocked, and gives
 * the terminals back. This is the side of it that the program's thread sees.
 *
 * That thread changes a terminal only between {@linkcode beginChange} and {@linkcode endChange}. The
 * watchdog first forbids new changes, and waits for the last to end, so no drawing follows a restore.
 * @module
 */

import * as platform from "../platform.ts";
import { CursesError } from "../error.ts";
import { openPipe, readSome, setNonblocking } from "../descriptors.ts";
import { catchCrashes, prepareForCrashes } from "../exit_chain.ts";
import { waitFor } from "../readiness.ts";
import { holdSignals, setOneShot } from "../signals.ts";
import { isWatching } from "../watch_mode.ts";
import { bindCalls } from "./calls.ts";
import { install, listenIdly, noteBackup } from "./listeners.ts";
import {
  CUSTODY,
  type Message,
  type Setup,
  type Sink,
  SLOTS,
  type WatchdogConfig,
} from "./protocol.ts";
import { createPump } from "./pump.ts";
import { withoutProgressBar } from "./progress_bar.ts";
import { watch } from "./thread.ts";

const { busy: BUSY, custody: CUSTODY_SLOT } = SLOTS, { HELD, RELEASED, RECLAIMABLE } = CUSTODY;
/** So that a watchdog that has died cannot hang the program. */
const ANSWER_LIMIT_SECONDS = 20;

const shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOTS).length));
let thread: { worker: Worker; wakeFd: number; keepsAlive: boolean } | undefined;
let config: WatchdogConfig = { actions: {}, terminals: [], cpuLimitMs: 0 };
let listener: () => void = () => {};

/** Names who is to hear, on the event loop, that the watchdog has news. */
export function onNotification(callback: () => void): void {
  listener = callback;
}

function start(): NonNullable<typeof thread> {
  // `deno bundle --keep-names` makes functions call a helper, whose name a sample shows.
  const helper = /([\w$]+)\(\(\)/.exec(`${() => {
    const sample = () => {};
    return sample;
  }}`)?.[1];
  const source = `const ${helper ?? "unused"} = (named) => named;
  onmessage = ({ data }) => {
    try {
      const take = (${watch})(data, () => postMessage(0), ${bindCalls}, ${createPump});
      onmessage = ({ data }) => take(data);
    } catch {
      Atomics.store(data.shared, ${SLOTS.done}, -1);
      Atomics.notify(data.shared, ${SLOTS.done});
    }
  };`;
  // A data: URL needs no permission, and no file that a bundle would lack.
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, {
    type: "module",
  });
  // It must not keep the program alive. The `unref` of node:worker_threads takes 120 ms more to load.
  const ref = Object.getOwnPropertySymbols(Worker.prototype).find((symbol) => !symbol.description);
  if (ref) Reflect.get(worker, ref).call(worker, false);
  const [wake, pipe] = [openPipe(), openPipe()];
  for (const fd of [...wake, ...pipe]) setNonblocking(fd, true);
  worker.addEventListener("message", () => {
    Atomics.store(shared, SLOTS.posted, 0);
    listener();
  });
  const facts = { slots: SLOTS, custody: CUSTODY, platform: { ...platform } };
  worker.postMessage(
    {
      shared,
      ...facts,
      wakeFd: wake[1],
      pipe,
      watching: isWatching(),
      crashes: prepareForCrashes(),
    } satisfies Setup,
  );
  return { worker, wakeFd: wake[0], keepsAlive: !ref };
}

/**
 * Under `--watch`, Deno announces a restart by calling the listeners for SIGTERM. So there its handler
 * resets itself, by which the watchdog tells a real signal.
 */
function markTerm(): void {
  if (isWatching()) setOneShot("SIGTERM", config.actions.SIGTERM === "end");
}

function post(message: Message): number {
  const number = Atomics.add(shared, SLOTS.sent, 1) + 1;
  thread!.worker.postMessage(message);
  return number;
}

/** Sends a message, and waits until the watchdog has acted on it. False if it cannot. */
function ask(message: Message): boolean {
  const number = post(message);
  // Second by second, so that time for which the process was stopped counts as one.
  for (let done, seconds = 0; (done = Atomics.load(shared, SLOTS.done)) < number;) {
    if (done < 0 || seconds === ANSWER_LIMIT_SECONDS) return false;
    if (Atomics.wait(shared, SLOTS.done, done, 1000) === "timed-out") seconds++;
  }
  return true;
}

function stopWorker(): void {
  thread?.worker.terminate();
  thread = undefined;
  shared.fill(0);
}

/** Gives new orders. If they name other signals than the last, waits until it listens for those. */
export function configure(next: WatchdogConfig): void {
  const names = Object.keys(next.actions) as Deno.Signal[],
    before = Object.keys(config.actions);
  config = next;
  if (`${names}` === `${before}`) {
    catchCrashes(config.terminals.length > 0);
    return void (thread && post({ config }));
  }
  install(names);
  markTerm();
  // Meanwhile, a signal could reach a thread that is about to stop listening, or is too busy to act.
  const releaseSignals = holdSignals();
  try {
    if (thread && before.length > 0) ask({ flush: true });
    listenIdly(names);
    if (thread) ask({ config });
    else if (names.length > 0 && !withoutProgressBar(() => (thread = start(), ask({ config })))) {
      stopWorker();
      listenIdly([]);
      config = { ...config, actions: {} };
      throw new CursesError(
        "curses cannot start the Worker that restores the terminal after a signal",
      );
    }
    // One that met no listener is about to kill, and must do so before the terminal is touched.
    if (names.length > before.length) catchUpWithWatchdog();
    noteBackup();
    catchCrashes(!!thread && config.terminals.length > 0);
    if (thread?.keepsAlive && names.length === 0) stopWorker();
  } finally {
    releaseSignals();
    markTerm();
  }
}

/** Waits until the watchdog has acted on its orders, and on every signal that has come so far. */
export function catchUpWithWatchdog(): void {
  if (thread) ask({ flush: true });
}

/** Has the watchdog write what a terminal has not taken. Call it inside a change. */
export function handOver(to: Sink, bytes: Uint8Array): void {
  Atomics.add(to.unsent, 0, bytes.length);
  post({ write: { to, bytes } });
}

/** False if the terminals are not curses' to change: the process is stopped, or is ending. */
export function beginChange(): boolean {
  Atomics.store(shared, BUSY, 1);
  if (!isReleased()) return true;
  endChange();
  return false;
}

export function endChange(): void {
  Atomics.store(shared, BUSY, 0);
}

/** Whether the watchdog has given the terminals back, or is about to. */
export function isReleased(): boolean {
  return Atomics.load(shared, CUSTODY_SLOT) !== HELD;
}

/** Says that the process is in the background. The watchdog reports when it no longer is. */
export function relinquish(): void {
  Atomics.store(shared, CUSTODY_SLOT, RELEASED);
}

/** Takes the terminals back from the watchdog. False if it is too soon. */
export function reclaim(): boolean {
  return Atomics.compareExchange(shared, CUSTODY_SLOT, RECLAIMABLE, HELD) !== RELEASED;
}

/** The signal that is ending the process, or 0. */
export function endingSignal(): number {
  return Atomics.load(shared, SLOTS.ending);
}

/** Has the watchdog leave the ending to this thread. False if it has been told so already. */
export function claimEnding(): boolean {
  return Atomics.exchange(shared, SLOTS.claimed, 1) === 0;
}

/** Lets the process live after all. */
export function callOffEnding(): void {
  ask({ callOff: true });
}

/** Whether a Ctrl-C was waiting to be thrown. It no longer is. */
export function takeInterrupt(): boolean {
  return Atomics.exchange(shared, SLOTS.interrupt, 0) === 1;
}

const scrap = new Uint8Array(256);

/** Blocks until a descriptor is ready (and then gives true), the watchdog has news, or `ms` pass. */
export function sleep(
  readable: readonly number[],
  writable: readonly number[],
  ms: number,
): boolean {
  if (!thread) return waitFor(readable, writable, ms).length > 0;
  const ready = waitFor([...readable, thread.wakeFd], writable, ms);
  if (!ready.includes(thread.wakeFd)) return ready.length > 0;
  readSome(thread.wakeFd, scrap);
  return false;
}
