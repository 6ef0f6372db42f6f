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

/** How long a frame may keep the program waiting, where frames merge. */
const GRACE_MS = 20;
/** Past this many bytes in the watchdog's hands, even such a program waits. */
const MAX_UNSENT = 1024 * 1024;

export function sinkFor(fd: number): Sink {
  return { fd, unsent: new Int32Array(new SharedArrayBuffer(4)) };
}

/** Waits until the watchdog has written all but `most` of an outlet's bytes, or has taken over. */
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

  /** Sends at once, afterwards, all that `fn` sends. */
  batch(fn: () => void): void {
    if (this.#batch) return fn();
    const pieces: Uint8Array[] = this.#batch = [];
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
    if (this.#batch) return void this.#batch.push(bytes.slice(0, length));
    let deadline: number | undefined;
    while (length > 0 && beginChange()) {
      const stalled = this.isStalled, count = stalled ? 0 : this.#write(bytes, length);
      if (count === length) break;
      bytes = bytes.subarray(count, length);
      length -= count;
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

  #write(bytes: Uint8Array, length: number): number {
    const { fd } = this.sink, toggled = this.#blocks && !setNonblocking(fd, true);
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
