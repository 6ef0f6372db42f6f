/**
 * The `capture` option. Where stdout or stderr is the screen's terminal, it is redirected into a pipe.
 * The watchdog reads the pipe, and prints what it holds when curses gives the terminal back.
 * @module
 */

import {
  closeDescriptor,
  copiesOf,
  duplicate,
  foreignDescriptors,
  openPipe,
  redirect,
  setNonblocking,
  STDERR,
  STDIN,
  STDOUT,
} from "./descriptors.ts";
import { rerouteNodeStream } from "./node_streams.ts";
import { sinkFor } from "./output.ts";
import { reopen, terminalName } from "./tty.ts";
import type { Route } from "./watchdog/protocol.ts";

/** For each stream that is being captured, a duplicate that still leads to the terminal. */
const originals = new Map<number, number>();

/** Where a descriptor would write if nothing were being captured. */
export function uncaptured(fd: number): number {
  return originals.get(fd) ?? fd;
}

export class Capture {
  readonly route: Route;
  readonly #streams: number[];
  readonly #pipe: number;
  #state: "unused" | "on" | "off" = "unused";
  #undoRerouting: (() => void)[] = [];

  /** `null` if neither stream is the terminal behind `fd`. */
  static of(fd: number): Capture | null {
    const name = terminalName(fd);
    const streams = [STDOUT, STDERR].filter((stream) => terminalName(uncaptured(stream)) === name);
    return name !== null && streams.length > 0 ? new Capture(fd, streams) : null;
  }

  private constructor(fd: number, streams: number[]) {
    const [from, pipe] = openPipe();
    setNonblocking(from, true);
    this.#streams = streams;
    this.#pipe = pipe;
    this.route = { from, to: sinkFor(reopen(fd, "write") ?? duplicate(fd)) };
  }

  start(): void {
    if (this.#state === "on") return;
    this.#state = "on";
    for (const stream of this.#streams) originals.set(stream, duplicate(stream));
    const foreign = foreignDescriptors();
    const copies = new Set(this.#streams.flatMap((stream) => copiesOf(stream, foreign)));
    // Loading `process` takes long, so it is left alone unless it seems to have opened the terminal.
    const name = terminalName(this.#streams[0]);
    if (foreign.some((fd) => !copies.has(fd) && terminalName(fd) === name)) {
      this.#undoRerouting = this.#streams.map(rerouteNodeStream);
    }
    // A child process does not inherit the stream itself, but a duplicate that Deno made at start-up
    // (docs/deno-internals.md). So those duplicates are redirected too.
    for (const copy of copies) {
      const before = Deno.stdin.isTerminal();
      redirect(copy, this.#pipe);
      // Some versions of Deno read stdin through such a duplicate. If this was it, put it back.
      if (Deno.stdin.isTerminal() !== before) redirect(copy, STDIN);
    }
    for (const stream of this.#streams) redirect(stream, this.#pipe);
  }

  stop(): void {
    if (this.#state !== "on") return;
    this.#state = "off";
    for (const undo of this.#undoRerouting.splice(0)) undo();
    for (const copy of copiesOf(this.#pipe, foreignDescriptors())) {
      redirect(copy, uncaptured(this.#streams[0]));
    }
    for (const stream of this.#streams) {
      redirect(stream, uncaptured(stream));
      closeDescriptor(uncaptured(stream));
      originals.delete(stream);
    }
  }

  /** Closes our write end. Children may still write, so the watchdog closes the route after the last. */
  close(): void {
    closeDescriptor(this.#pipe);
    if (this.#state === "unused") [this.route.from, this.route.to.fd].forEach(closeDescriptor);
  }
}
