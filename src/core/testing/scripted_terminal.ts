/**
 * The terminal behind a `TestTerminal`: scripted input, and output that goes nowhere.
 * @module
 */

import { releaseLock, retainLock } from "../../../ffi/curses/thread_lock.ts";
import { closeStream, openPath, openStream } from "../../../ffi/system/descriptors.ts";
import { bytesOf } from "../../../ffi/system/strings.ts";
import { updatePolicy } from "../display/guard.ts";
import { isCatchingInterrupt } from "../display/interrupts.ts";
import { demands } from "../display/signal_policy.ts";
import { CursesError, KeyboardInterrupt } from "../errors.ts";
import type { ReceiveResult, ScreenEvent, Terminal } from "../state/terminal.ts";
import type { InputQueue } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { decodeLocale } from "../text/encoding.ts";

/**
 * One user action. It becomes bytes only when it is read, since what a terminal sends depends on
 * the modes that the program has set by then.
 */
export type Action = (reader: ScreenState) => string;

/** Ctrl-C. It cannot end the process, as the real one would, since that is the test's too. */
export const INTERRUPT: Action = ({ modes }) => {
  if (modes.raw) return "\x03";
  if (isCatchingInterrupt()) throw new KeyboardInterrupt();
  throw new CursesError("Ctrl-C would end the program here; call catchInterrupt(true) to catch it");
};

/** OSC 2 and OSC 52. */
// deno-lint-ignore no-control-regex
const TITLE_OR_COPY = /\x1b\](?:2;([^\x07]*)|52;c;([\w+/=]*))\x07/g;

function textOfBase64(base64: string): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesOf(atob(base64)));
}

/** A loop of timed reads, or of reads with no delay, that gets this far is waiting for input. */
const MAX_TIMEOUTS = 10_000, MAX_POLLS = 100_000;

function timeoutsAllowed(ms: number): number {
  if (ms === Infinity) return 0;
  return ms === 0 ? MAX_POLLS : MAX_TIMEOUTS;
}

/** How many test terminals this thread has open. They share one stream. */
let users = 0;
let stream: Deno.PointerObject;

/** `deno test --parallel` runs files on threads that share one ncurses, so they must take turns. */
function takeTurn(): void {
  retainLock(Infinity);
  if (users === 0) stream = openStream(openPath("/dev/null", "write"));
  users++;
}

function endTurn(): void {
  users--;
  if (users === 0) closeStream(stream);
  releaseLock();
}

/**
 * Keeps `onExit` and `catchInterrupt` from taking the test runner's signals, until the result is
 * called.
 */
function beginTest(): () => void {
  demands.testTerminals++;
  updatePolicy();
  return () => {
    demands.testTerminals--;
  };
}

export class ScriptedTerminal implements Terminal {
  readonly identity: object = this;
  readonly stream: Deno.PointerObject;
  readonly isDefault = true;
  readonly fd = null;
  readonly hasModes = false;
  readonly followsEnvironment = false;
  readonly isRemote = false;
  readonly mouseDelaysEscape = false;
  readonly watched = null;
  readonly isStalled = false;
  observe: (screen: ScreenState, event: ScreenEvent) => void = () => {};
  /** Hears when a read finds nothing left to take, or the title or the clipboard may have changed. */
  onChange: () => void = () => {};
  title: string | null = null;
  clipboard: string | null = null;

  /** Whether the last read found nothing left to take. */
  idle = false;
  /** For each screen that has been read from, whether only dialogs have read from it. */
  readonly #onlyDialogsRead = new WeakMap<ScreenState, boolean>();

  #actions: Action[] = [];
  #next = 0;
  #timeouts = 0;
  readonly #endTest = beginTest();
  #watch: PromiseWithResolvers<void> | null = null;

  constructor(public lines: number, public cols: number) {
    takeTurn();
    this.stream = stream;
  }

  /** Takes back what a screen has received and not read, as a real terminal would still hold it. */
  takeBack(input: InputQueue): void {
    if (input.length === 0 || input.inPaste) return;
    const unread = input.peek(0, input.length);
    input.consume(input.length);
    this.#actions.splice(this.#next, 0, () => unread);
  }

  enqueue(action: Action): void {
    this.#actions.push(action);
    this.#timeouts = 0;
    this.idle = false;
    this.stopWatching();
  }

  /** Whether dialogs, and nothing else, have read from a screen, and have taken all the input. */
  dialogsTookAllInput(screen: ScreenState): boolean {
    return this.#onlyDialogsRead.get(screen) === true && this.#next === this.#actions.length;
  }

  size(): number {
    return this.lines << 16 | this.cols;
  }

  // It has no modes, no shell to go back to, and no other output to hold back.
  awaitForeground(): boolean {
    return false;
  }
  whileOpening(fn: () => void): void {
    fn();
  }
  adjustLineMode(): void {}
  saveShellModes(): void {}
  restoreShellModes(): void {}
  withoutModeChanges(fn: () => void): void {
    fn();
  }
  acquire(): boolean {
    return true;
  }
  restoreAtExit(): void {}
  cancelRestoreAtExit(): void {}
  restore(): void {}
  stopCapturing(): void {}
  drainCaptured(): void {}

  // Output goes nowhere, but for the title and the clipboard. A test reads the picture from
  // ncurses' `curscr`.
  beginChange(): boolean {
    return true;
  }
  send(): void {}
  write(sequences: string): void {
    for (const [, title, copied] of sequences.matchAll(TITLE_OR_COPY)) {
      if (title !== undefined) this.title = decodeLocale(bytesOf(title), false);
      else this.clipboard = textOfBase64(copied);
    }
    this.onChange();
  }
  batch(fn: () => void): void {
    fn();
  }
  drain(): void {}

  realWait(): number {
    return 0;
  }

  takeInterrupt(): boolean {
    const index = this.#actions.indexOf(INTERRUPT, this.#next);
    return index >= 0 && isCatchingInterrupt() && this.#actions.splice(index, 1).length > 0;
  }

  receive(screen: ScreenState, ms: number, synchronous: boolean): ReceiveResult {
    const { input, overlays } = screen;
    this.#onlyDialogsRead.set(
      screen,
      overlays.hasDialog && this.#onlyDialogsRead.get(screen) !== false,
    );
    // Actions are apart in time: Escape and then "a" is not Alt-A.
    if (input.sequenceDeadline !== null) return "timeout";
    if (this.#next === this.#actions.length) {
      this.discardInput();
      this.idle = true;
      this.onChange();
      if (!synchronous || ++this.#timeouts < timeoutsAllowed(ms)) return "timeout";
      this.#timeouts = 0;
      throw new CursesError(
        "A blocking read on a test terminal has no input and would wait for ever; " +
          "call type() or press() before the read, or read asynchronously",
      );
    }
    const action = this.#actions[this.#next++];
    // The bytes count as having arrived long ago, so that no read waits out the Escape delay.
    input.append(bytesOf(action(screen)), -Infinity);
    return "data";
  }

  watch(): Promise<void> {
    this.#watch ??= Promise.withResolvers();
    return this.#watch.promise;
  }

  stopWatching(): void {
    this.#watch?.resolve();
    this.#watch = null;
  }

  discardInput(): void {
    this.#actions = [];
    this.#next = 0;
  }

  // Every queued action is meant for the program, and no child process can see them.
  discardTypeAhead(): void {}
  discardMouseReports(): void {}
  shareInput(): void {}

  // Screens come and go on this terminal, so closing one leaves it open.
  close(): void {}
  closeStream(): void {}

  /** Called when the `TestTerminal` is closed. */
  dispose(): void {
    this.stopWatching();
    this.#endTest();
    endTurn();
  }
}
