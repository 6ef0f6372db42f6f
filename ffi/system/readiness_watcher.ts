/**
 * Waits for input without blocking the event loop.
 * @module
 */

import { bindNonblocking } from "./binding.ts";
import { closeDescriptor, openPipe, readSome, writeAll } from "./descriptors.ts";
import { libc, libcLibrary, SELECT_SIGNATURE } from "./libc.ts";
import { SELECT } from "./platform.ts";
import { descriptorSet } from "./readiness.ts";

/**
 * Waits on another thread for a descriptor to become readable, without reading it. A wait keeps the
 * process alive, so it can be cut short through a pipe.
 */
export class ReadinessWatcher {
  readonly #fd: number;
  /** The read and write ends of the pipe through which {@linkcode cancel} ends a `select`. */
  readonly #wake: number[];
  readonly #select = bindNonblocking(libcLibrary(), SELECT, SELECT_SIGNATURE);
  #waiting: Promise<void> | null = null;
  #cancelled = false;

  constructor(fd: number) {
    this.#fd = fd;
    this.#wake = openPipe();
  }

  /** Resolves when there may be something to read, or after {@linkcode cancel}. */
  wait(): Promise<void> {
    return this.#waiting ??= this.#run();
  }

  async #run(): Promise<void> {
    const fds = [this.#fd, this.#wake[0]];
    const limit = Math.max(...fds) + 1;
    const bits = descriptorSet(limit, fds);
    // `select` writes to the set as it returns, which can be after this isolate has ended. An older
    // Deno has freed the isolate's buffers by then, so the set must be in C's memory.
    const memory = libc.calloc(1n, BigInt(bits.length))!;
    const set = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(memory, bits.length));
    set.set(bits);
    await this.#select(limit, set, null, null, null);
    libc.free(memory);
    if (this.#cancelled) readSome(this.#wake[0], bits);
    this.#cancelled = false;
    this.#waiting = null;
  }

  cancel(): void {
    if (this.#waiting === null || this.#cancelled) return;
    this.#cancelled = true;
    writeAll(this.#wake[1], new Uint8Array(1));
  }

  /** Closes the pipe and the watched descriptor, as soon as the other thread has let go of them. */
  close(): void {
    const closeAll = () => [this.#fd, ...this.#wake].forEach(closeDescriptor);
    this.cancel();
    if (this.#waiting) this.#waiting.then(closeAll);
    else closeAll();
  }
}
