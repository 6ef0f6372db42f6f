/**
 * A stream that writes to a text view.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import type { TextSink } from "./writer.ts";

/** A source that always has more would never let the event loop turn. So we do, this often. */
const TURN_MS = 20;
/** V8 can make no string of more than some 500 million code units. */
const MAX_DECODED = 1 << 24;

export function streamTo(sink: TextSink): WritableStream<Uint8Array | string> {
  const decoder = new TextDecoder();
  let lastTurn = performance.now();
  const finish = () => {
    sink.write(decoder.decode());
    sink.finish();
  };
  return new WritableStream({
    async write(chunk) {
      if (typeof chunk === "string") {
        sink.write(chunk);
      } else if (chunk instanceof Uint8Array) {
        for (let at = 0; at < chunk.length; at += MAX_DECODED) {
          sink.write(decoder.decode(chunk.subarray(at, at + MAX_DECODED), { stream: true }));
        }
      } else {
        throw wrongType("write", "a Uint8Array or a string", chunk);
      }
      if (performance.now() - lastTurn < TURN_MS) return;
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    },
    close: finish,
    abort: finish,
  });
}
