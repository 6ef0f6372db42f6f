/**
 * Makes `process.stdout` and `process.stderr` write to descriptors 1 and 2.
 *
 * Once a program has touched one of them, even to read `isTTY`, it writes to a descriptor that Deno has
 * opened on the terminal anew. That cannot be redirected, since the stream also asks it for the
 * terminal's size. So the stream's `_write` is replaced, which Node documents for such use.
 * @module
 */

import { STDOUT, writeAll } from "./descriptors.ts";

interface NodeStream {
  _write(chunk: string | Uint8Array, encoding: string, done: () => void): void;
  _writev: unknown;
}

interface NodeGlobals {
  process: Record<"stdout" | "stderr", NodeStream>;
  Buffer: { from(text: string, encoding: string): Uint8Array };
}

/** Call it while `fd` is still the terminal. The result undoes it. */
export function rerouteNodeStream(fd: number): () => void {
  const { process, Buffer } = globalThis as unknown as NodeGlobals;
  const stream = fd === STDOUT ? process.stdout : process.stderr;
  const { _write, _writev } = stream;
  stream._writev = null;
  stream._write = (chunk, encoding, done) => {
    writeAll(fd, typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk);
    done();
  };
  return () => Object.assign(stream, { _write, _writev });
}
