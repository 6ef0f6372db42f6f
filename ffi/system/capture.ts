/**
 * Turns stdout and stderr into a pipe that the watchdog reads, where they are one terminal.
 * @module
 */

import {
  closeDescriptor,
  duplicate,
  foreignCopies,
  openPipe,
  redirect,
  setNonblocking,
  STDERR,
  STDIN,
  STDOUT,
} from "./descriptors.ts";
import { outletFor } from "./output.ts";
import { reopen, terminalName } from "./tty.ts";
import type { Feed } from "./watchdog/protocol.ts";

export class Capture {
  readonly feed: Feed;
  readonly #streams: number[];
  readonly #pipe: number;
  #originals: number[] = [];

  /** `null` if neither stream is the terminal behind `fd`. */
  static of(fd: number): Capture | null {
    const name = terminalName(fd);
    const streams = [STDOUT, STDERR].filter((stream) => terminalName(stream) === name);
    return name !== null && streams.length > 0 ? new Capture(streams) : null;
  }

  private constructor(streams: number[]) {
    const [from, pipe] = openPipe();
    setNonblocking(from, true);
    this.#streams = streams;
    this.#pipe = pipe;
    this.feed = { from, to: outletFor(reopen(streams[0], "write") ?? duplicate(streams[0])) };
  }

  start(): void {
    if (this.#originals.length > 0) return;
    this.#originals = this.#streams.map(duplicate);
    // What Deno's children inherit is not the stream, but a copy that Deno made as it started.
    for (const copy of new Set(this.#streams.flatMap(foreignCopies))) {
      const before = Deno.stdin.isTerminal();
      redirect(copy, this.#pipe);
      // Some versions read stdin through one that looks just the same.
      if (Deno.stdin.isTerminal() !== before) redirect(copy, STDIN);
    }
    for (const stream of this.#streams) redirect(stream, this.#pipe);
  }

  stop(): void {
    if (this.#originals.length === 0) return;
    for (const copy of foreignCopies(this.#pipe)) redirect(copy, this.#originals[0]);
    this.#originals.splice(0).forEach((original, i) => {
      redirect(this.#streams[i], original);
      closeDescriptor(original);
    });
  }

  /** Children may write on. The watchdog closes the rest when they have finished. */
  close(): void {
    closeDescriptor(this.#pipe);
  }
}
