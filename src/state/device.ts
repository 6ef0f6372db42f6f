/**
 * What a screen reads from and writes to: file descriptors, or a test terminal's queue.
 * @module
 */

import {
  closeDescriptor,
  closeStream,
  duplicate,
  duplicateForReading,
  openStream,
  type Readiness,
  ReadinessWatcher,
  readSome,
  SystemError,
  terminalName,
  terminalSize,
  waitReadable,
  writeAll,
} from "../../ffi/system/descriptors.ts";
import { withResizeAlarm } from "../../ffi/system/signals.ts";
import { bytesOf } from "../../ffi/system/strings.ts";
import type { Terminal } from "./terminal.ts";

/** `"forgetting"` comes just before `curscr` stops telling what the terminal shows. */
export type Change = "updated" | "left" | "forgetting";
export type Reception = "data" | "timeout" | "interrupted" | "end";

export interface Device {
  /** Equal for two devices on the same terminal, and `null` for a file or pipe. */
  readonly identity: unknown;
  /** The `FILE *` that ncurses writes to. */
  readonly stream: Deno.PointerObject;
  /** The descriptor of a terminal that must be restored; `null` for a test terminal. */
  readonly fd: number | null;
  /** Whether it has terminal modes for ncurses to set. */
  readonly hasModes: boolean;
  /** `lines * 65536 + columns`, or 0 if it has no size. */
  size(): number;
  /** Sends the first `length` of some bytes. */
  send(bytes: Uint8Array, length: number): void;
  /** Sends bytes, given as the code units of a string, past ncurses. */
  write(sequence: string): void;
  /**
   * Adds input to the terminal's queue, blocking for up to `ms` if there is none. `synchronous`
   * says that the caller is not going back to the event loop.
   */
  receive(terminal: Terminal, ms: number, synchronous: boolean): Reception;
  /** Resolves when input may be there, or after `stopWatching`. */
  watch(): Promise<void>;
  stopWatching(): void;
  /** Hears what happens to the screens on this device. */
  observe?(terminal: Terminal, change: Change): void;
  /** Drops input that the device holds and ncurses cannot flush. */
  discardInput?(): void;
  closeInput(): void;
  /** Called once ncurses has let go of the stream. */
  closeOutput(): void;
}

export const STDIN = 0, STDOUT = 1, STDERR = 2;

/** Reading single bytes leaves type-ahead for the shell, until so many come that it is a burst. */
const BURST_LENGTH = 256, BURST_GAP_MS = 2, BURST_READ = 65536;

let stdoutStream: Deno.PointerObject | undefined;

export class DescriptorDevice implements Device {
  readonly identity: string | null;
  readonly stream: Deno.PointerObject;
  readonly fd: number;
  readonly hasModes: boolean;
  readonly #control: number;
  readonly #input: number;
  #watcher: ReadinessWatcher | null = null;
  #streak = 0;

  /** Works on copies, so the caller may close the descriptors. */
  constructor(output: number, input: number) {
    const opened = [this.#input = duplicateForReading(input)];
    try {
      // Stdout keeps its number: ncurses then sets the modes on stderr if stdout is redirected.
      if (output === STDOUT) this.fd = STDOUT;
      else opened.push(this.fd = duplicate(output));
      this.stream = output === STDOUT ? stdoutStream ??= openStream(STDOUT) : openStream(this.fd);
    } catch (error) {
      opened.forEach(closeDescriptor);
      throw error;
    }
    this.identity = terminalName(this.fd);
    this.#control = this.identity === null && output === STDOUT ? STDERR : this.fd;
    this.hasModes = this.identity !== null || terminalName(this.#control) !== null;
  }

  size(): number {
    return this.hasModes ? terminalSize(this.#control) : 0;
  }

  write(sequence: string): void {
    this.send(bytesOf(sequence), sequence.length);
  }

  send(bytes: Uint8Array, length: number): void {
    try {
      writeAll(this.fd, bytes.subarray(0, length));
    } catch (error) {
      // After a hang-up there is nobody to tell. The next read reports the end of input.
      if (!(error instanceof SystemError)) throw error;
    }
  }

  #wait(terminal: Terminal, ms: number): Readiness {
    const now = waitReadable(this.#input, 0);
    if (now === "ready" || ms === 0) return now;
    return withResizeAlarm((alarmFd) => {
      const missed = terminal.restorer?.hasRun || this.size() !== terminal.extent.deviceSize;
      return missed ? "interrupted" : waitReadable(this.#input, ms, alarmFd);
    });
  }

  receive(terminal: Terminal, ms: number): Reception {
    const { input } = terminal, readiness = this.#wait(terminal, ms);
    if (readiness !== "ready") return readiness;
    this.#streak = performance.now() - input.arrivedAt < BURST_GAP_MS ? this.#streak + 1 : 0;
    const wanted = input.inPaste || this.#streak > BURST_LENGTH ? BURST_READ : 1;
    try {
      const count = readSome(this.#input, input.reserve(wanted));
      if (count <= 0) return count === 0 ? "end" : "interrupted";
      input.commit(count);
      return "data";
    } catch (error) {
      if (error instanceof SystemError) return "end";
      throw error;
    }
  }

  watch(): Promise<void> {
    return (this.#watcher ??= new ReadinessWatcher(this.#input)).wait();
  }

  stopWatching(): void {
    this.#watcher?.cancel();
  }

  closeInput(): void {
    if (this.#watcher) this.#watcher.close();
    else closeDescriptor(this.#input);
  }

  closeOutput(): void {
    if (this.stream !== stdoutStream) closeStream(this.stream);
  }
}
