/**
 * Reads that wait on the event loop. They are served in the order in which they were made, except
 * that the read of a dialog or a running widget gets all the input, and the others only resizes.
 * @module
 */

import { failure } from "../errors.ts";
import { catchUp } from "../display/session.ts";
import type { Grab } from "../state/grabs.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { refreshIfChanged } from "../display/update.ts";
import type { Surface } from "../state/surface.ts";
import { attempt, ENDED, prepare, type ReadResult, showWidgets, TIMED_OUT } from "./attempt.ts";
import { takeResize } from "./under_dialog.ts";
import type { Decoder } from "./keys.ts";
import { pasteExpiry } from "./paste.ts";

export interface ReadRequest<T> {
  name: string;
  surface: Surface;
  decode: Decoder<T>;
  /** Whether the terminal must send its keypad's sequences. */
  keypad: boolean;
  delay: number;
  signal: AbortSignal | undefined;
  /** The grab whose holder is reading, if it is not the program itself. */
  grab?: Grab;
}

interface Reader extends ReadRequest<unknown> {
  /** False until the window has been shown, which waits while the screen is suspended. */
  prepared: boolean;
  /** True from when a grab blocks it until the next turn of the event loop after that has gone. */
  wasCovered?: boolean;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** The longest delay that `setTimeout` keeps. */
const MAX_TIMER_MS = 0x7fffffff;
/** Input that never lets up must not starve timers: after this many results, they get a turn. */
const RESULTS_PER_TURN = 1024;

/** How often a read looks whether a program that was sent to the background has the terminal again. */
const STOPPED_POLL_MS = 100;

/** Even `clearTimeout(undefined)` has Deno load Node's timers, which takes 10 ms the first time. */
function cancelTimer(timer: ReturnType<typeof setTimeout> | undefined): void {
  if (timer !== undefined) clearTimeout(timer);
}

/** The readers of one screen. */
class Dispatcher {
  readonly readers: Set<Reader> = new Set();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #scheduled = false;
  #watching = false;
  #served = 0;

  constructor(readonly screen: ScreenState) {}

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
    cancelTimer(this.#timer);
    const waits = this.#serveInOrder(false), coveredWait = this.#serveInOrder(true);
    if (!waits) this.screen.terminal.stopWatching();
    if (!waits && !coveredWait) this.screen.input.listen(null);
  }

  /** A run that layers cover goes last, since it would only drop what it read. */
  #inOrder(): Iterable<Reader> {
    const { grabs, overlays } = this.screen;
    if (overlays.all.length === 0 || this.readers.size < 2) return this.readers;
    const rankOf = ({ grab }: Reader) => grabs.isCovered(grab) ? 1 : 0;
    return [...this.readers].sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** Serves the readers that a grab blocks, or the others. True if any has to go on waiting. */
  #serveInOrder(covered: boolean): boolean {
    let waits = false;
    for (const reader of this.#inOrder()) {
      if (!this.readers.has(reader)) continue;
      if (this.screen.grabs.blocks(reader.surface, reader.grab) !== covered) continue;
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
    const { screen } = this, { input, terminal, lifecycle } = screen;
    if (lifecycle.isSuspended) {
      terminal.stopWatching();
      // The timer keeps a program in the background alive.
      return lifecycle.isStopped && this.#retryIn(STOPPED_POLL_MS);
    }
    if (lifecycle.isEnded || lifecycle.isClosed) {
      lifecycle.on("reportEnd");
      reader.resolve(ENDED);
      return true;
    }
    if (reader.surface.freed) throw failure(reader.name, "the window has been deleted");
    if (covered) return this.#tryCovered(reader);
    // One dialog may lead straight to another, and what was typed ahead is meant for that.
    if (reader.wasCovered) return this.#retryIn(0, () => reader.wasCovered = false);
    if (++this.#served % RESULTS_PER_TURN === 0) return this.#retryIn(0);
    if (reader.prepared) catchUp(screen);
    else prepare(reader.surface, reader.keypad);
    reader.prepared = true;
    const result = attempt(reader.surface, reader.decode, 0, false);
    if (result !== TIMED_OUT) {
      reader.resolve(result);
      return true;
    }
    this.#served = 0;
    if (!this.#watching) {
      const watch = terminal.watch();
      this.#watching = true;
      watch.then(() => {
        this.#watching = false;
        this.serve();
      });
    }
    const expiry = input.sequenceDeadline ?? pasteExpiry(screen);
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
    cancelTimer(this.#timer);
    this.#timer = setTimeout(() => {
      first?.();
      this.serve();
    }, Math.min(Math.ceil(ms), MAX_TIMER_MS));
    return false;
  }
}

const dispatchers = new WeakMap<ScreenState, Dispatcher>();

/**
 * Rejects one of the reads that wait on a window's screen: the run of a widget in that window, or else
 * any but a dialog's, or else a dialog's. False if none is waiting.
 */
export function rejectWaitingRead(surface: Surface, error: unknown): boolean {
  const readers = [...dispatchers.get(surface.screen)?.readers ?? []];
  const reader = readers.find((each) => each.grab?.surface === surface) ??
    readers.find((each) => !each.surface.memory.isPad) ?? readers.at(-1);
  reader?.reject(error);
  return reader !== undefined;
}

function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal!.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** How long an endless read takes to report the end of input yet again. */
const END_REPEAT_MS = 100;

/** Waits for one thing. Rejects with the signal's reason on an abort. */
export function readAsync<T>(request: ReadRequest<T>): Promise<ReadResult<T>> {
  const { surface, signal, delay } = request, { screen } = surface;
  signal?.throwIfAborted();
  showWidgets(request.name, surface);
  // A widget's callback may have closed the screen, or aborted this read.
  if (screen.lifecycle.isClosed) return Promise.resolve(ENDED);
  signal?.throwIfAborted();
  if (screen.lifecycle.resumesOnRead) refreshIfChanged(surface);
  // A loop of reads must not spin at the end of input.
  if (!screen.input.endOfInput.isReported) return enqueue(request);
  return enqueue(request).then(async (result): Promise<ReadResult<T>> => {
    if (result === ENDED) await sleep(delay > MAX_TIMER_MS ? END_REPEAT_MS : delay, signal);
    return result;
  });
}

function enqueue<T>(request: ReadRequest<T>): Promise<ReadResult<T>> {
  const { surface, signal, delay } = request, { screen } = surface;
  const prepared = screen.lifecycle.isActive;
  if (prepared) prepare(surface, request.keypad || screen.grabs.blocks(surface, request.grab));
  const dispatcher = dispatchers.get(screen) ?? new Dispatcher(screen);
  dispatchers.set(screen, dispatcher);

  return new Promise((resolve, reject) => {
    const settle = (finish: (value: never) => void) => (value: unknown) => {
      dispatcher.readers.delete(reader);
      cancelTimer(timer);
      signal?.removeEventListener("abort", abort);
      surface.offFree(wake);
      dispatcher.wake();
      finish(value as never);
    };
    const reader: Reader = {
      ...request,
      prepared,
      resolve: settle((result: ReadResult<T>) => {
        if (result === ENDED) screen.input.endOfInput.report();
        resolve(result);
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
    screen.input.listen(dispatcher.wake);
    dispatcher.serve();
  });
}
