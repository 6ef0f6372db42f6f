/**
 * The input methods of `Window`.
 * @module
 */

import { abortSignal, options, wrongType } from "../arguments.ts";
import { ERR } from "../constants/attributes.ts";
import { failure } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import { delayOf, ENDED, noteEnd } from "./attempt.ts";
import { read } from "./blocking_reads.ts";
import type { AbortOptions, NextEventOptions, TerminalEvent } from "./event_types.ts";
import { decodeEvent } from "./events.ts";
import { nameOfCode } from "./key_names.ts";
import { decodeByte, decodeKey } from "./keys.ts";
import { readAsync, type ReadRequest } from "./async_reads.ts";

/** Finds a window's surface. It is called late, since reading an option can run the caller's code. */
type Lookup = () => Surface;

export function getch(surface: Surface): number {
  const result = read("getch", surface, decodeByte);
  return typeof result === "number" ? result : ERR;
}

export function getWide(name: string, surface: Surface): number | string {
  const result = read(name, surface, decodeKey);
  if (typeof result !== "symbol") return result;
  throw failure(name, result === ENDED ? "no input: it has ended" : "no input");
}

export function getKey(surface: Surface): string {
  const key = getWide("getkey", surface);
  return typeof key === "string" ? key : nameOfCode(key);
}

export async function getchAsync(
  lookUp: Lookup,
  settings: AbortOptions | undefined,
): Promise<number> {
  const name = "getchAsync", signal = abortSignal(name, options(name, settings).signal);
  const surface = lookUp(), delay = delayOf(surface), keypad = surface.memory.option("_use_keypad");
  const read = readAsync({ name, surface, decode: decodeByte, keypad, delay, signal });
  const repeated = surface.screen.input.endOfInput.isExhausted, result = await read;
  if (result === ENDED && delay === Infinity) noteEnd(name, surface, repeated);
  return typeof result === "number" ? result : ERR;
}

function eventRequest(
  name: string,
  surface: Surface,
  delay: number,
  signal: AbortSignal | undefined,
): ReadRequest<TerminalEvent> {
  return { name, surface, decode: decodeEvent, keypad: true, delay, signal };
}

export async function nextEvent(
  lookUp: Lookup,
  settings: NextEventOptions | undefined,
): Promise<TerminalEvent | null> {
  const name = "nextEvent", { signal, timeout = Infinity } = options(name, settings);
  if (typeof timeout !== "number") throw wrongType(name, "a timeout in milliseconds", timeout);
  if (!(timeout >= 0)) {
    throw new RangeError(`${name}(): the timeout must be at least 0, got ${timeout}`);
  }
  const result = await readAsync(eventRequest(name, lookUp(), timeout, abortSignal(name, signal)));
  return typeof result === "symbol" ? null : result;
}

export function events(
  lookUp: Lookup,
  settings: AbortOptions | undefined,
): AsyncGenerator<TerminalEvent, void, undefined> {
  const name = "events", signal = abortSignal(name, options(name, settings).signal);
  const { screen } = lookUp();
  const stop = new AbortController();
  const abort = () => stop.abort();
  const stream = (async function* () {
    signal?.addEventListener("abort", abort);
    try {
      while (!signal?.aborted && !screen.lifecycle.isClosed) {
        const request = eventRequest(name, lookUp(), Infinity, stop.signal);
        const event = await readAsync(request).catch((error): typeof ENDED => {
          if (stop.signal.aborted) return ENDED;
          throw error;
        });
        if (typeof event === "symbol") return;
        yield event;
      }
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  })();
  // A generator's own return() would queue behind a pending read, and so wait for a key.
  const finish = stream.return.bind(stream);
  stream.return = () => {
    abort();
    return finish();
  };
  return stream;
}
