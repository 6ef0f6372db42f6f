/**
 * A real terminal, or any other pair of descriptors.
 * @module
 */

import { Capture, uncaptured } from "../../ffi/system/capture.ts";
import {
  closeDescriptor,
  closeStream,
  duplicate,
  openPath,
  openPipe,
  openStream,
  readSome,
  redirect,
  setNonblocking,
  STDERR,
  STDOUT,
  SystemError,
} from "../../ffi/system/descriptors.ts";
import { Output, sinkFor } from "../../ffi/system/output.ts";
import { waitFor } from "../../ffi/system/readiness.ts";
import { ReadinessWatcher } from "../../ffi/system/readiness_watcher.ts";
import { bytesOf } from "../../ffi/system/strings.ts";
import { getModes, reopen, terminalName, terminalSize } from "../../ffi/system/tty.ts";
import { catchUpWithWatchdog, isReleased, sleep } from "../../ffi/system/watchdog/mod.ts";
import type { Route } from "../../ffi/system/watchdog/protocol.ts";
import type { ReceiveResult, Terminal } from "./terminal.ts";
import type { ScreenState } from "./screen_state.ts";

/** Reading single bytes leaves type-ahead for the shell, until so many come that it is a burst. */
const BURST_LENGTH = 256, BURST_GAP_MS = 2, BURST_READ = 65536;

export interface TerminalOptions {
  /** Whether frames merge while the terminal does not read, so that a refresh never waits long. */
  merges?: boolean;
  /** Whether other output to the terminal is held back. */
  captures?: boolean;
  /** Whether input goes by way of the watchdog, which can then find an encoded Ctrl-C in it. */
  relays?: boolean;
}

export class RealTerminal implements Terminal {
  readonly identity: string | null;
  readonly isDefault: boolean;
  readonly stream: Deno.PointerObject;
  readonly fd: number;
  readonly hasModes: boolean;
  /** The descriptor whose modes are set. */
  readonly control: number;
  readonly output: Output;
  /** The terminal's own input. It is not read directly if there is a `relay`. */
  readonly keyboard: number;
  readonly capture: Capture | null = null;
  readonly relay: Route | null = null;
  /** The copy of `control` that is in `stream`. */
  readonly #lentToNcurses: number;
  readonly #input: number;
  #shellModes: Uint8Array | null = null;
  #watcher: ReadinessWatcher | null = null;
  #streak = 0;

  /** Works on copies, so the caller may close the descriptors. */
  constructor(
    output: number,
    input: number,
    { merges = false, captures, relays }: TerminalOptions,
  ) {
    // A signal key empties a terminal's queue, even between `select` and `read`, which must not block.
    const opened = [this.keyboard = this.#input = reopen(input, "read") ?? duplicate(input)];
    try {
      this.isDefault = output === STDOUT;
      this.identity = terminalName(output = uncaptured(output));
      // As in ncurses, the modes are set on stderr if stdout is redirected.
      const byStderr = this.identity === null && this.isDefault &&
        terminalName(uncaptured(STDERR)) !== null;
      this.hasModes = this.identity !== null || byStderr;
      opened.push(this.fd = duplicate(output));
      opened.push(this.control = duplicate(byStderr ? uncaptured(STDERR) : output));
      opened.push(this.#lentToNcurses = duplicate(this.control));
      this.output = new Output(output, merges);
      opened.push(this.output.sink.fd);
      this.stream = openStream(this.#lentToNcurses);
    } catch (error) {
      opened.forEach(closeDescriptor);
      throw error;
    }
    if (captures) this.capture = Capture.of(output);
    if (relays && terminalName(input) !== null) {
      const ends = openPipe();
      for (const fd of ends) setNonblocking(fd, true);
      this.#input = ends[0];
      this.relay = { from: this.keyboard, to: sinkFor(ends[1]) };
    }
  }

  /** The modes to go back to; `null` if it has none. */
  get shellModes(): Uint8Array | null {
    return this.#shellModes;
  }

  saveShellModes(): void {
    this.#shellModes = getModes(this.control);
  }

  /** Runs `fn` while ncurses can set no mode. */
  detached(fn: () => void): void {
    const nothing = openPath("/dev/null", "write");
    redirect(this.#lentToNcurses, nothing);
    closeDescriptor(nothing);
    try {
      fn();
    } finally {
      redirect(this.#lentToNcurses, this.control);
    }
  }

  size(): number {
    return this.hasModes ? terminalSize(this.control) : 0;
  }

  send(bytes: Uint8Array, length: number): void {
    this.output.send(bytes, length);
  }

  write(sequence: string): void {
    this.send(bytesOf(sequence), sequence.length);
  }

  batch(fn: () => void): void {
    this.output.batch(fn);
  }

  #wait(ms: number): "ready" | "timeout" | "interrupted" {
    // In the background, what is typed is the shell's.
    const readable = isReleased() ? [] : [this.#input];
    if (waitFor(readable, [], 0).length > 0) return "ready";
    if (ms === 0) return "timeout";
    return sleep(readable, [], ms) && !isReleased() ? "ready" : "interrupted";
  }

  receive({ input }: ScreenState, ms: number): ReceiveResult {
    const readiness = this.#wait(ms);
    if (readiness !== "ready") return readiness;
    this.#streak = performance.now() - input.arrivedAt < BURST_GAP_MS ? this.#streak + 1 : 0;
    const wanted = input.inPaste || this.#streak > BURST_LENGTH ? BURST_READ : 1;
    try {
      const count = readSome(this.#input, input.reserve(wanted));
      if (count < 0) return "interrupted";
      if (count > 0) return input.commit(count), "data";
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
    }
    // If this is a hang-up, its signal comes first: the program must not act on half a line.
    if (this.hasModes) catchUpWithWatchdog();
    return isReleased() ? "interrupted" : "end";
  }

  watch(): Promise<void> {
    return (this.#watcher ??= new ReadinessWatcher(this.#input)).wait();
  }

  stopWatching(): void {
    this.#watcher?.cancel();
  }

  discardInput(): void {
    while (this.relay && readSome(this.#input, new Uint8Array(BURST_READ)) > 0);
  }

  closeInput(): void {
    if (this.#watcher) this.#watcher.close();
    else closeDescriptor(this.#input);
    if (this.relay) [this.relay.from, this.relay.to.fd].forEach(closeDescriptor);
  }

  closeOutput(): void {
    this.capture?.close();
    this.output.close();
    [this.fd, this.control].forEach(closeDescriptor);
    closeStream(this.stream);
  }
}
