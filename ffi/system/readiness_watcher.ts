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
 * Waits on another thread for a descriptor to become ready, without using it. A wait keeps the
 * process alive, so it can be cut short through a pipe.
 */
export class ReadinessWatcher {
  /** The read and write ends of the pipe through which {@linkcode cancel} ends a `select`. */
  readonly #wake = openPipe();
  readonly #select = bindNonblocking(libcLibrary(), SELECT, SELECT_SIGNATURE);
  #waiting: Promise<void> | null = null;
  #cancelled = false;

  /** Resolves when one of them may be ready, or after {@linkcode cancel}. A wait under way is shared. */
  wait(readable: readonly number[], writable: readonly number[] = []): Promise<void> {
    return this.#waiting ??= this.#run([...readable, this.#wake[0]], writable);
  }

  async #run(readable: readonly number[], writable: readonly number[]): Promise<void> {
    const limit = Math.max(...readable, ...writable) + 1;
    const bits = descriptorSet(limit, readable), { length } = bits;
    // `select` writes to the sets as it returns, which can be after this isolate has ended. An older
    // Deno has freed the isolate's buffers by then, so the sets must be in C's memory.
    const memory = libc.calloc(2n, BigInt(length))!;
    const sets = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(memory, 2 * length));
    sets.set(bits);
    sets.set(descriptorSet(limit, writable), length);
    await this.#select(limit, sets.subarray(0, length), sets.subarray(length), null, null);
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

  /** Closes the pipe and some watched descriptors, as soon as the other thread has let go of them. */
  async close(watched: readonly number[]): Promise<void> {
    this.cancel();
    if (this.#waiting) await this.#waiting;
    [...watched, ...this.#wake].forEach(closeDescriptor);
  }
}
