/**
 * Moves bytes on the watchdog's thread, without ever blocking: output that a terminal has not taken,
 * captured output, and relayed keys. It is sent there as source text.
 * @module
 */

import type { Calls } from "./calls.ts";
import type { Route, Setup, Sink, TerminalSnapshot } from "./protocol.ts";

export interface Pump {
  /** Names the terminals that curses has. Captured output of any other is let through. */
  serve(terminals: TerminalSnapshot[], held: boolean): void;
  write(to: Sink, bytes: Uint8Array): void;
  /** Forgets what waits for an outlet. */
  discard(sink: Sink): void;
  /** True once nothing waits any more; false once no byte has been taken for half a second. */
  drained(sink?: Sink): Promise<boolean>;
}

/** `wake` is called when an outlet has taken all that waited for it. */
export function createPump(c: Calls, { pipe, platform }: Setup, wake: () => void): Pump {
  const CAPTURE_LIMIT = 4 * 1024 * 1024, STALL_MS = 500;
  const { INT, QUIT, TSTP } = platform.SIGNALS;
  const SIGNAL_KEYS: Record<string, number> = { 67: INT, 99: INT, 90: TSTP, 122: TSTP, 92: QUIT };
  /** kitty's `key:shifted:base ; modifiers u`, and xterm's `27 ; modifiers ; key ~`. */
  const ENCODED_KEY = /\p{Cc}\[(?:(\d+)(?::\d*(?::(\d+))?)?;(\d+)u|27;(\d+);(\d+)~)/gu;
  const UNFINISHED_KEY = /\p{Cc}\[\d[\d:;]{0,30}$/u;

  const queues = new Map<number, { to: Sink; chunks: Uint8Array[] }>();
  /** A ring of the newest bytes; `end` counts all that have come since it was last emptied. */
  const captures = new Map<number, Route & { ring: Uint8Array; end: number; open: boolean }>();
  const buffer = new Uint8Array(65536);
  let holding: number[] = [], relays: NonNullable<TerminalSnapshot["relay"]>[] = [];
  let unfinished = "", progress = 0, waiting = false;

  function enqueue(to: Sink, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    Atomics.add(to.unsent, 0, bytes.length);
    if (!queues.has(to.fd)) queues.set(to.fd, { to, chunks: [] });
    queues.get(to.fd)!.chunks.push(bytes);
  }

  function discard({ fd, unsent }: Sink): void {
    for (const chunk of queues.get(fd)?.chunks ?? []) Atomics.sub(unsent, 0, chunk.length);
    queues.delete(fd);
  }

  function moveCaptured(): void {
    for (const capture of captures.values()) {
      const { from, to, ring } = capture;
      // A bounded number of reads, or a writer that never stops would starve the signals.
      for (let reads = 0, count = 1; capture.open && count > 0 && reads < 32; reads++) {
        count = c.transfer("read", from, ring.subarray(capture.end % CAPTURE_LIMIT));
        capture.end += Math.max(count, 0);
        capture.open = count >= 0;
      }
      if (holding.includes(from) || queues.has(to.fd)) continue;
      const dropped = capture.end - CAPTURE_LIMIT, at = capture.end % CAPTURE_LIMIT;
      if (dropped > 0) {
        enqueue(
          to,
          new TextEncoder().encode(`[${dropped} bytes of earlier output were dropped]\n`),
        );
      }
      if (dropped >= 0) enqueue(to, ring.slice(at));
      enqueue(to, ring.slice(0, at));
      capture.end = 0;
      if (capture.open || queues.has(to.fd)) continue;
      captures.delete(from);
      for (const fd of [from, to.fd]) c.int.close(fd);
    }
  }

  function moveKeys(): void {
    for (const relay of relays.filter(({ to }) => !queues.has(to.fd))) {
      const count = c.transfer("read", relay.from, buffer.subarray(0, 4096));
      if (count < 0) {
        // Ends the reader's input, and leaves the number for its owner to close.
        c.int.dup2(pipe[0], relay.to.fd);
        relays = relays.filter((other) => other !== relay);
      }
      if (count <= 0) continue;
      const text = unfinished + String.fromCharCode(...buffer.subarray(0, count));
      unfinished = UNFINISHED_KEY.exec(text)?.[0] ?? "";
      const keys = text.slice(0, text.length - unfinished.length).replace(
        ENCODED_KEY,
        (whole, key, base, modifiers, xtermModifiers, xtermKey) => {
          const signal = SIGNAL_KEYS[key ?? xtermKey] ?? (key > 127 && SIGNAL_KEYS[base]);
          // Control alone, whatever Caps Lock and Num Lock say.
          const control = ((modifiers ?? xtermModifiers) - 1 & 63) === 4;
          if (!(relay.signals && signal && control && whole[0] === "\x1b")) return whole;
          c.int.kill(0, signal);
          return "";
        },
      );
      enqueue(relay.to, Uint8Array.from(keys, (character) => character.charCodeAt(0)));
    }
  }

  function moveQueued(): void {
    for (const { to, chunks } of queues.values()) {
      for (let count; chunks.length > 0 && (count = c.transfer("write", to.fd, chunks[0]));) {
        // After a hang-up there is nobody to write to.
        if (count < 0) count = chunks[0].length;
        if (count === chunks[0].length) chunks.shift();
        else chunks[0] = chunks[0].subarray(count);
        Atomics.sub(to.unsent, 0, count);
        progress++;
      }
      if (chunks.length > 0) continue;
      queues.delete(to.fd);
      if (!relays.some((relay) => relay.to.fd === to.fd)) wake();
    }
  }

  function step(): void {
    // Twice, for what was captured while the outlet was busy.
    for (const move of [moveKeys, moveQueued, moveCaptured, moveQueued, moveCaptured]) move();
    if (waiting) return void c.transfer("write", pipe[1], buffer.subarray(0, 1));
    const routes = [
      ...[...captures.values()].filter(({ open }) => open),
      ...relays.filter(({ to }) => !queues.has(to.fd)),
    ];
    if (routes.length + queues.size === 0) return;
    waiting = true;
    c.select([pipe[0], ...routes.map(({ from }) => from)], [...queues.keys()]).then(() => {
      waiting = false;
      c.transfer("read", pipe[0], buffer);
      step();
    });
  }

  return {
    discard,
    serve(terminals, held) {
      const active = held ? terminals.filter(({ lent }) => !lent) : [];
      for (const { capture } of terminals) {
        if (!capture || captures.has(capture.from)) continue;
        captures.set(capture.from, {
          ...capture,
          ring: new Uint8Array(CAPTURE_LIMIT),
          end: 0,
          open: true,
        });
      }
      holding = active.flatMap(({ capture }) => capture?.from ?? []);
      const wanted = active.flatMap(({ relay }) => relay ?? []);
      for (const { to } of relays) if (!wanted.some((relay) => relay.to.fd === to.fd)) discard(to);
      relays = wanted;
      step();
    },
    write(to, bytes) {
      enqueue(to, bytes);
      step();
    },
    async drained(sink) {
      for (let seen = -1, since = 0; sink ? queues.has(sink.fd) : queues.size > 0; step()) {
        if (seen !== progress) [seen, since] = [progress, performance.now()];
        if (performance.now() - since > STALL_MS) return false;
        await new Promise((resolve) => setTimeout(resolve, 2));
      }
      return true;
    },
  };
}
