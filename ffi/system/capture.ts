/**
 * Turns stdout and stderr into a pipe that the watchdog reads, where they are one terminal.
 * @module
 */

import {
  closeDescriptor,
  duplicate,
  openPipe,
  redirect,
  setNonblocking,
  STDERR,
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
    for (const stream of this.#streams) redirect(stream, this.#pipe);
  }

  stop(): void {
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
