/**
 * The terminal behind a `TestTerminal`: scripted input, and output that goes nowhere.
 * @module
 */

import {
  closeDescriptor,
  closeStream,
  lockExclusively,
  openPath,
  openStream,
  SystemError,
} from "../../ffi/system/descriptors.ts";
import { bytesOf, sequenceOf } from "../../ffi/system/strings.ts";
import { beginTest, isCatching } from "../display/guard.ts";
import { CursesError, KeyboardInterrupt } from "../errors.ts";
import type { Change, ReceiveResult, Terminal } from "../state/terminal.ts";
import type { InputQueue } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";

/**
 * One user action. It becomes bytes only when it is read, since what a terminal sends depends on
 * the modes that the program has set by then.
 */
export type Action = (reader: ScreenState) => string;

/** Ctrl-C. It cannot end the process, as the real one would, since that is the test's too. */
export const INTERRUPT: Action = ({ modes }) => {
  if (modes.raw) return "\x03";
  if (isCatching()) throw new KeyboardInterrupt();
  throw new CursesError("Ctrl-C would end the program here; call catchInterrupt(true) to catch it");
};

/** A loop of timed reads, or of reads with no delay, that gets this far is waiting for input. */
const MAX_TIMEOUTS = 10_000, MAX_POLLS = 100_000;

let users = 0;
let stream: Deno.PointerObject;
let lock: number | null = null;

/** `deno test --parallel` runs files on threads that share one ncurses, so they must take turns. */
function acquire(): void {
  if (users++ > 0) return;
  stream = openStream(openPath("/dev/null", "write"));
  try {
    lockExclusively(lock = openPath("/proc/self", "read"));
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
}

function release(): void {
  if (--users > 0) return;
  closeStream(stream);
  if (lock !== null) closeDescriptor(lock);
  lock = null;
}

export class ScriptedTerminal implements Terminal {
  readonly identity: object = this;
  readonly stream: Deno.PointerObject;
  readonly isDefault = true;
  readonly fd = null;
  readonly hasModes = false;
  observe: (screen: ScreenState, change: Change) => void = () => {};
  /** Hears when a read finds nothing left to take. */
  onIdle: () => void = () => {};

  /** Whether the last read found nothing left to take. */
  idle = false;

  #actions: Action[] = [];
  #next = 0;
  #timeouts = 0;
  readonly #endTest = beginTest();
  #watch: PromiseWithResolvers<void> | null = null;

  constructor(public lines: number, public cols: number) {
    acquire();
    this.stream = stream;
  }

  /** Takes back what a screen has received and not read, as a real terminal would still hold it. */
  takeBack(input: InputQueue): void {
    if (input.length === 0 || input.inPaste) return;
    const unread = sequenceOf(input.bytes.subarray(input.start, input.end));
    input.consume(input.length);
    this.#actions.splice(this.#next, 0, () => unread);
  }

  enqueue(action: Action): void {
    this.#actions.push(action);
    this.#timeouts = 0;
    this.idle = false;
    this.stopWatching();
  }

  size(): number {
    return this.lines << 16 | this.cols;
  }

  send(): void {}
  write(): void {}
  batch(fn: () => void): void {
    fn();
  }

  takeInterrupt(): boolean {
    const index = this.#actions.indexOf(INTERRUPT, this.#next);
    return index >= 0 && isCatching() && this.#actions.splice(index, 1).length > 0;
  }

  receive(screen: ScreenState, ms: number, synchronous: boolean): ReceiveResult {
    const { input } = screen;
    // Actions are apart in time: Escape and then "a" is not Alt-A.
    if (input.sequenceTimeoutMs !== Infinity) return "timeout";
    if (this.#next === this.#actions.length) {
      this.discardInput();
      this.idle = true;
      this.onIdle();
      const limit = ms === Infinity ? 0 : ms === 0 ? MAX_POLLS : MAX_TIMEOUTS;
      if (!synchronous || ++this.#timeouts < limit) return "timeout";
      this.#timeouts = 0;
      throw new CursesError(
        "A blocking read on a test terminal has no input and would wait for ever; " +
          "call type() or press() before the read, or read asynchronously",
      );
    }
    input.append(bytesOf(this.#actions[this.#next++](screen)));
    input.arrivedAt = -Infinity;
    return "data";
  }

  watch(): Promise<void> {
    return (this.#watch ??= Promise.withResolvers()).promise;
  }

  stopWatching(): void {
    this.#watch?.resolve();
    this.#watch = null;
  }

  discardInput(): void {
    this.#actions = [];
    this.#next = 0;
  }

  // Screens come and go on this device. It is the test terminal that closes it.
  closeInput(): void {}
  closeOutput(): void {}

  close(): void {
    this.stopWatching();
    this.#endTest();
    release();
  }
}
