/**
 * Reads that wait on the event loop. They are served in the order in which they were made, except
 * that while a dialog covers the screen, its read gets all the input and the others only resizes.
 * @module
 */

import { failure } from "../errors.ts";
import { isCovered } from "../display/covers.ts";
import { catchUp } from "../display/session.ts";
import type { Terminal } from "../state/terminal.ts";
import { refreshIfChanged } from "../display/update.ts";
import type { Surface } from "../state/surface.ts";
import { attempt, ENDED, type Outcome, prepare, TIMED_OUT } from "./attempt.ts";
import { takeResize } from "./covered.ts";
import type { Decoder } from "./keys.ts";
import { pasteExpiry } from "./paste.ts";

export interface Request<T> {
  name: string;
  surface: Surface;
  decode: Decoder<T>;
  /** Whether the terminal must send its keypad's sequences. */
  keypad: boolean;
  delay: number;
  signal: AbortSignal | undefined;
}

interface Reader extends Request<unknown> {
  /** False until the window has been shown, which waits while the screen is suspended. */
  prepared: boolean;
  /** True from when a cover is over it until the next turn of the event loop after that has gone. */
  wasCovered?: boolean;
  resolve(outcome: unknown): void;
  reject(reason: unknown): void;
}

/** The longest delay that `setTimeout` keeps. */
const MAX_TIMER_MS = 0x7fffffff;
/** Input that never lets up must not starve timers: after this many results, they get a turn. */
const RESULTS_PER_TURN = 1024;

/** How often a read looks whether a program that was sent to the background has the terminal again. */
const STOPPED_POLL_MS = 100;

/** The readers of one screen. */
class Dispatcher {
  readonly readers: Set<Reader> = new Set();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #scheduled = false;
  #watching = false;
  #served = 0;

  constructor(readonly terminal: Terminal) {}

  /** Has the readers looked at soon: never at once, since the caller may be in the middle of a change. */
  readonly wake = (): void => {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.serve();
    });
  };

  serve(): void {
    clearTimeout(this.#timer);
    const waits = this.#serveInOrder(false), coveredWait = this.#serveInOrder(true);
    if (!waits) this.terminal.device.stopWatching();
    if (!waits && !coveredWait) this.terminal.input.listen(null);
  }

  /** Serves the readers that are under a cover, or the others. True if any has to go on waiting. */
  #serveInOrder(covered: boolean): boolean {
    let waits = false;
    for (const reader of this.readers) {
      if (isCovered(reader.surface) !== covered) continue;
      try {
        waits = !this.#tryReader(reader, covered) || waits;
      } catch (error) {
        reader.reject(error);
      }
      if (waits && !covered) break;
    }
    return waits;
  }

  /** False if the reader has to go on waiting, and so those behind it too. */
  #tryReader(reader: Reader, covered: boolean): boolean {
    const { terminal } = this, { input, device, life } = terminal;
    if (life.isSuspended) {
      device.stopWatching();
      // The timer keeps a program in the background alive.
      return life.isStopped && this.#retryIn(STOPPED_POLL_MS);
    }
    if (life.isEnded || life.isClosed) {
      life.on("reportEnd");
      reader.resolve(ENDED);
      return true;
    }
    if (reader.surface.freed) throw failure(reader.name, "the window has been deleted");
    if (covered) return this.#tryCovered(reader);
    // One dialog may lead straight to another, and what was typed ahead is meant for that.
    if (reader.wasCovered) return this.#retryIn(0, () => reader.wasCovered = false);
    if (++this.#served % RESULTS_PER_TURN === 0) return this.#retryIn(0);
    if (reader.prepared) catchUp(terminal);
    else prepare(reader.surface, reader.keypad);
    reader.prepared = true;
    const outcome = attempt(reader.surface, reader.decode, 0, false);
    if (outcome !== TIMED_OUT) {
      reader.resolve(outcome);
      return true;
    }
    this.#served = 0;
    if (!this.#watching) {
      const watch = device.watch();
      this.#watching = true;
      watch.then(() => {
        this.#watching = false;
        this.serve();
      });
    }
    const expiry = input.patience === Infinity
      ? pasteExpiry(terminal)
      : input.arrivedAt + input.patience;
    return expiry !== Infinity && this.#retryIn(expiry - performance.now());
  }

  #tryCovered(reader: Reader): boolean {
    // The dialog's reads set the keypad's mode for themselves.
    reader.prepared = false;
    reader.wasCovered = true;
    const resize = takeResize(reader.surface, reader.decode);
    if (resize !== undefined) reader.resolve(resize);
    return resize !== undefined;
  }

  #retryIn(ms: number, first?: () => void): false {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => (first?.(), this.serve()),
      Math.min(Math.ceil(ms), MAX_TIMER_MS),
    );
    return false;
  }
}

const dispatchers = new WeakMap<Terminal, Dispatcher>();

function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => (clearTimeout(timer), reject(signal!.reason));
    const timer = setTimeout(() => (signal?.removeEventListener("abort", abort), resolve()), ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** How long an endless read takes to report the end of input yet again. */
const END_REPEAT_MS = 100;

/** Waits for one thing. Rejects with the signal's reason on an abort. */
export function readAsync<T>(request: Request<T>): Promise<Outcome<T>> {
  const { surface, signal, delay } = request, { terminal } = surface;
  signal?.throwIfAborted();
  if (terminal.life.resumesOnRead) refreshIfChanged(surface);
  // A loop of reads must not spin at the end of input.
  if (!terminal.input.ending.isReported) return enqueue(request);
  return enqueue(request).then(async (outcome): Promise<Outcome<T>> => {
    if (outcome === ENDED) await sleep(delay > MAX_TIMER_MS ? END_REPEAT_MS : delay, signal);
    return outcome;
  });
}

function enqueue<T>(request: Request<T>): Promise<Outcome<T>> {
  const { surface, signal, delay } = request, { terminal } = surface;
  const prepared = terminal.life.isActive;
  if (prepared) prepare(surface, request.keypad || isCovered(surface));
  const dispatcher = dispatchers.get(terminal) ?? new Dispatcher(terminal);
  dispatchers.set(terminal, dispatcher);

  return new Promise((resolve, reject) => {
    const settle = (finish: (value: never) => void) => (value: unknown) => {
      dispatcher.readers.delete(reader);
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      surface.offFree(wake);
      dispatcher.wake();
      finish(value as never);
    };
    const reader: Reader = {
      ...request,
      prepared,
      resolve: settle((outcome: Outcome<T>) => {
        if (outcome === ENDED) terminal.input.ending.report();
        resolve(outcome);
      }),
      reject: settle(reject),
    };
    const abort = () => reader.reject(signal!.reason);
    const wake = () => dispatcher.wake();
    const timer = delay > MAX_TIMER_MS ? undefined : setTimeout(() => {
      // Input that came while the event loop was busy is in time.
      dispatcher.serve();
      reader.resolve(TIMED_OUT);
    }, delay);
    signal?.addEventListener("abort", abort);
    surface.onFree(wake);
    dispatcher.readers.add(reader);
    terminal.input.listen(dispatcher.wake);
    dispatcher.serve();
  });
}
