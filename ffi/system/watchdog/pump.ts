/**
 * The pump copies bytes on the watchdog's thread, without ever blocking: output that a stalled
 * terminal has not taken, captured output, and relayed input.
 *
 * {@linkcode createPump} is sent to the Worker as source text, so it must refer to nothing outside
 * itself but types and globals.
 * @module
 */

import type { Calls } from "./calls.ts";
import type { Route, Setup, Sink, TerminalSnapshot } from "./protocol.ts";

export interface Pump {
  /**
   * Says which terminals are guarded, and whether custody is `HELD`. While curses has a terminal, its
   * input is relayed and its captured output is held back. All other captured output is written out.
   */
  setTerminals(terminals: TerminalSnapshot[], held: boolean): void;
  /** Queues bytes, and writes as many as the sink takes at once. */
  write(to: Sink, bytes: Uint8Array): void;
  /** Drops the bytes that are queued for a sink. */
  discard(sink: Sink): void;
  /**
   * Resolves to true when nothing is queued for `sink`, or with no argument for any sink. Resolves
   * to false if no byte could be written for half a second.
   */
  drained(sink?: Sink): Promise<boolean>;
}

type Relay = NonNullable<TerminalSnapshot["relay"]>;

interface CaptureBuffer extends Route {
  /** A ring buffer of the newest bytes. */
  ring: Uint8Array;
  /** How many bytes have been read since the ring was last emptied, overwritten ones included. */
  total: number;
  /** False once every writer has closed the pipe. */
  open: boolean;
}

/** `wake` is called whenever a sink, other than a relay's, has taken all that was queued for it. */
export function createPump(libc: Calls, { pipe, platform }: Setup, wake: () => void): Pump {
  const CAPTURE_LIMIT = 4 * 1024 * 1024;
  /** Without a limit, a writer that never stops would keep this thread from handling signals. */
  const MAX_READS_PER_STEP = 32;
  const STALL_MS = 500;

  const { INT, QUIT, TSTP } = platform.SIGNALS;
  /** The signal for Ctrl with each key, by the codes of `C`, `c`, `Z`, `z` and the backslash. */
  const SIGNAL_KEYS: Record<string, number> = { 67: INT, 99: INT, 90: TSTP, 122: TSTP, 92: QUIT };
  /** kitty's `CSI key:shifted:base ; modifiers u`, and xterm's `CSI 27 ; modifiers ; key ~`. */
  // deno-lint-ignore no-control-regex
  const ENCODED_KEY = /\x1b\[(?:(\d+)(?::\d*(?::(\d+))?)?;(\d+)u|27;(\d+);(\d+)~)/g;
  /** The start of such a sequence, at the end of what has been read. */
  // deno-lint-ignore no-control-regex
  const UNFINISHED_KEY = /\x1b\[\d[\d:;]{0,30}$/;
  /** Bits of the modifiers, which are sent plus 1. Caps Lock and Num Lock are above the mask. */
  const CONTROL = 4, MODIFIER_MASK = 63;

  const [selfPipeReadEnd, selfPipeWriteEnd] = pipe;
  const buffer = new Uint8Array(65536);
  /** The bytes that wait to be written, by the sink's descriptor. An empty queue is removed. */
  const queues = new Map<number, { to: Sink; chunks: Uint8Array[] }>();
  /** By the descriptor that each is read from. */
  const captures = new Map<number, CaptureBuffer>();
  /** The keys in `captures` of those that are being held back. */
  let heldCaptures: number[] = [];
  let relays: Relay[] = [];
  /** Input that matched `UNFINISHED_KEY`, and waits for the rest of its sequence. */
  let unfinishedKey = "";
  /** Counts the writes that have made progress, so that `drained` can tell a stall. */
  let writeCount = 0;
  let isSelecting = false;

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

  function fillRing(capture: CaptureBuffer): void {
    for (let reads = 0; capture.open && reads < MAX_READS_PER_STEP; reads++) {
      const space = capture.ring.subarray(capture.total % CAPTURE_LIMIT);
      const count = libc.transfer("read", capture.from, space);
      if (count < 0) capture.open = false;
      if (count <= 0) return;
      capture.total += count;
    }
  }

  /** Queues what a ring holds, oldest first, after a line that says how much was overwritten. */
  function emptyRing(capture: CaptureBuffer): void {
    const { to, ring, total } = capture;
    if (total > CAPTURE_LIMIT) {
      const notice = `[${total - CAPTURE_LIMIT} bytes of earlier output were dropped]\n`;
      enqueue(to, new TextEncoder().encode(notice));
    }
    const writePosition = total % CAPTURE_LIMIT;
    if (total >= CAPTURE_LIMIT) enqueue(to, ring.slice(writePosition));
    enqueue(to, ring.slice(0, writePosition));
    capture.total = 0;
  }

  function moveCaptured(): void {
    for (const capture of captures.values()) {
      const { from, to } = capture;
      fillRing(capture);
      // While the sink is stalled the bytes stay in the ring, whose size is bounded.
      if (heldCaptures.includes(from) || queues.has(to.fd)) continue;
      emptyRing(capture);
      if (capture.open || queues.has(to.fd)) continue;
      captures.delete(from);
      libc.int.close(from);
      libc.int.close(to.fd);
    }
  }

  /**
   * Removes each encoded Ctrl-C, Ctrl-Z and Ctrl-\ from `input`, and sends its signal to the process
   * group, as the kernel does for the plain control character.
   */
  function signalEncodedKeys(input: string): string {
    return input.replace(
      ENCODED_KEY,
      (sequence, kittyKey, baseKey, kittyModifiers, xtermModifiers, xtermKey) => {
        let signal = SIGNAL_KEYS[kittyKey ?? xtermKey];
        // With a non-Latin layout, kitty also reports the key at that place on a US keyboard.
        if (kittyKey > 127) signal ??= SIGNAL_KEYS[baseKey];
        const modifiers = ((kittyModifiers ?? xtermModifiers) - 1) & MODIFIER_MASK;
        if (!signal || modifiers !== CONTROL) return sequence;
        libc.int.kill(0, signal);
        return "";
      },
    );
  }

  /** A relay is not read while its last input is still queued, so that the queue stays short. */
  function readableRelays(): Relay[] {
    return relays.filter(({ to }) => !queues.has(to.fd));
  }

  function moveInput(): void {
    for (const relay of readableRelays()) {
      const count = libc.transfer("read", relay.from, buffer.subarray(0, 4096));
      if (count < 0) {
        // The terminal's input has ended. Closing the relay's write end passes that on to the
        // program. `dup2` closes it but keeps its number in use, since `RealTerminal` will close that.
        libc.int.dup2(selfPipeReadEnd, relay.to.fd);
        relays = relays.filter((other) => other !== relay);
      }
      if (count <= 0) continue;
      const text = unfinishedKey + String.fromCharCode(...buffer.subarray(0, count));
      unfinishedKey = UNFINISHED_KEY.exec(text)?.[0] ?? "";
      const complete = text.slice(0, text.length - unfinishedKey.length);
      const input = relay.signals ? signalEncodedKeys(complete) : complete;
      enqueue(relay.to, Uint8Array.from(input, (character) => character.charCodeAt(0)));
    }
  }

  function writeQueued(): void {
    for (const { to, chunks } of queues.values()) {
      while (chunks.length > 0) {
        let count = libc.transfer("write", to.fd, chunks[0]);
        if (count === 0) break;
        // After a hang-up every write fails, and the bytes are dropped.
        if (count < 0) count = chunks[0].length;
        if (count === chunks[0].length) chunks.shift();
        else chunks[0] = chunks[0].subarray(count);
        Atomics.sub(to.unsent, 0, count);
        writeCount++;
      }
      if (chunks.length > 0) continue;
      queues.delete(to.fd);
      if (!relays.some((relay) => relay.to.fd === to.fd)) wake();
    }
  }

  /** Moves every byte that can move now, and arranges to be called again when more can. */
  function step(): void {
    moveInput();
    writeQueued();
    moveCaptured();
    // Again, for output that was captured while its sink still had a queue.
    writeQueued();
    moveCaptured();

    if (isSelecting) {
      // The descriptors to wait for may have changed. End the `select`, so that it starts afresh.
      libc.transfer("write", selfPipeWriteEnd, buffer.subarray(0, 1));
      return;
    }
    const openCaptures = [...captures.values()].filter(({ open }) => open);
    const sources = [...openCaptures, ...readableRelays()].map(({ from }) => from);
    if (sources.length === 0 && queues.size === 0) return;
    isSelecting = true;
    libc.select([selfPipeReadEnd, ...sources], [...queues.keys()]).then(() => {
      isSelecting = false;
      libc.transfer("read", selfPipeReadEnd, buffer);
      step();
    });
  }

  function setTerminals(terminals: TerminalSnapshot[], held: boolean): void {
    for (const { capture } of terminals) {
      if (!capture || captures.has(capture.from)) continue;
      const ring = new Uint8Array(CAPTURE_LIMIT);
      captures.set(capture.from, { ...capture, ring, total: 0, open: true });
    }
    const active = held ? terminals.filter(({ lent }) => !lent) : [];
    heldCaptures = active.flatMap(({ capture }) => capture?.from ?? []);
    const activeRelays = active.flatMap(({ relay }) => relay ?? []);
    for (const { to } of relays) {
      const isStillActive = activeRelays.some((relay) => relay.to.fd === to.fd);
      if (!isStillActive) discard(to);
    }
    relays = activeRelays;
    step();
  }

  function write(to: Sink, bytes: Uint8Array): void {
    enqueue(to, bytes);
    step();
  }

  async function drained(sink?: Sink): Promise<boolean> {
    const hasQueue = () => sink ? queues.has(sink.fd) : queues.size > 0;
    let lastWriteCount = writeCount;
    let lastProgressAt = performance.now();
    while (hasQueue()) {
      if (writeCount !== lastWriteCount) {
        lastWriteCount = writeCount;
        lastProgressAt = performance.now();
      }
      if (performance.now() - lastProgressAt > STALL_MS) return false;
      await new Promise((resolve) => setTimeout(resolve, 2));
      step();
    }
    return true;
  }

  return { setTerminals, write, discard, drained };
}
