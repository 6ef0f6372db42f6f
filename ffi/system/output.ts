/**
 * Writes to a terminal that may not be reading, and never after the watchdog has given it back.
 * @module
 */

import {
  closeDescriptor,
  duplicate,
  isSeekable,
  setNonblocking,
  SystemError,
  writeSome,
} from "./descriptors.ts";
import { joinBytes } from "./strings.ts";
import { reopen } from "./tty.ts";
import { beginChange, endChange, handOver, isReleased, sleep } from "./watchdog/mod.ts";
import type { Sink } from "./watchdog/protocol.ts";

/** With `merges`, how long a frame may wait for the terminal before it is left to the watchdog. */
const GRACE_MS = 20;
/** Once the watchdog has this many bytes to write, `send` waits even with `merges`. */
const MAX_UNSENT = 1024 * 1024;

export function sinkFor(fd: number): Sink {
  return { fd, unsent: new Int32Array(new SharedArrayBuffer(4)) };
}

/** Waits until the watchdog has written all but `most` of a sink's bytes, or has taken over. */
export function awaitSent({ unsent }: Sink, most = 0): void {
  while (Atomics.load(unsent, 0) > most && !isReleased()) sleep([], [], Infinity);
}

export class Output {
  readonly sink: Sink;
  /** Whether writing blocks, unless `O_NONBLOCK` is set for the moment. */
  readonly #blocks: boolean;
  #batch: Uint8Array[] | null = null;

  /** With `merges`, what the terminal does not take is left to the watchdog, and not waited for. */
  constructor(fd: number, readonly merges: boolean) {
    const reopened = reopen(fd, "write");
    this.sink = sinkFor(reopened ?? duplicate(fd));
    this.#blocks = reopened === null && !isSeekable(fd);
  }

  /** Whether the terminal has yet to take what was sent. */
  get isStalled(): boolean {
    return Atomics.load(this.sink.unsent, 0) > 0;
  }

  /** Collects all that `fn` sends, and then sends it in one piece. */
  batch(fn: () => void): void {
    if (this.#batch) return fn();
    const pieces: Uint8Array[] = [];
    this.#batch = pieces;
    try {
      fn();
    } finally {
      this.#batch = null;
      const bytes = joinBytes(pieces);
      this.send(bytes, bytes.length);
    }
  }

  /** Sends the first `length` of `bytes`. Outside a batch, it ends any change that has begun. */
  send(bytes: Uint8Array, length: number): void {
    if (this.#batch) {
      this.#batch.push(bytes.slice(0, length));
      return;
    }
    let deadline: number | undefined;
    while (length > 0 && beginChange()) {
      // Bytes that the watchdog has yet to write must go first.
      const stalled = this.isStalled;
      const count = stalled ? 0 : this.#write(bytes, length);
      if (count === length) break;
      bytes = bytes.subarray(count, length);
      length -= count;
      // We are about to wait, and the watchdog must be free to restore the terminal meanwhile.
      endChange();
      deadline ??= performance.now() + (this.merges ? GRACE_MS : Infinity);
      if (!stalled && performance.now() < deadline) {
        sleep([], [this.sink.fd], Math.max(0, deadline - performance.now()));
        continue;
      }
      awaitSent(this.sink, this.merges ? MAX_UNSENT : 0);
      if (!this.merges) continue;
      if (beginChange()) handOver(this.sink, bytes.slice());
      break;
    }
    endChange();
  }

  /** Writes once, without blocking. Returns how many bytes are dealt with. */
  #write(bytes: Uint8Array, length: number): number {
    const { fd } = this.sink;
    const toggled = this.#blocks && !setNonblocking(fd, true);
    try {
      return writeSome(fd, bytes, length);
    } catch (error) {
      // After a hang-up there is nobody to tell. The next read reports the end of input.
      if (error instanceof SystemError) return length;
      throw error;
    } finally {
      if (toggled) setNonblocking(fd, false);
    }
  }

  close(): void {
    closeDescriptor(this.sink.fd);
  }
}
