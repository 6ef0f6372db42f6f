/**
 * Input that has arrived and has not been delivered to the program.
 *
 * Every kind of read, blocking or not, decodes from this one queue, and removes bytes from it only
 * once it has a complete result. That is why no abort, timeout or mixing of reads can lose a key.
 * @module
 */

import { decodeCharacter, type Decoded } from "../../../ffi/system/locale.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";

/** A mouse event as `getmouse` returns it. */
export type MouseState = readonly [id: number, x: number, y: number, z: number, bstate: number];

/** A byte or a key code from `ungetch`, or a mouse event from `ungetmouse`. */
export type PushedItem = number | MouseState;

/**
 * Tells a decoder whether the rest of an incomplete sequence may still arrive.
 *
 * - `open`: it may, so the decoder should wait.
 * - `timeout`: it did not arrive in time, so the decoder must make do with what is there.
 * - `end`: input has ended.
 */
export type InputState = "open" | "timeout" | "end";

/**
 * Whether the program has been told that input has ended. This keeps a loop of reads from spinning.
 *
 * - `unseen`: no read has reported the end.
 * - `reported`: a read has. Asynchronous reads now sleep before they report it again.
 * - `exhausted`: a `getch` or similar read with no timeout has. The next such read throws.
 */
class EndOfInput {
  #state: "unseen" | "reported" | "exhausted" = "unseen";

  get isReported(): boolean {
    return this.#state !== "unseen";
  }
  get isExhausted(): boolean {
    return this.#state === "exhausted";
  }
  report(): void {
    if (this.#state === "unseen") this.#state = "reported";
  }
  exhaust(): void {
    this.#state = "exhausted";
  }
  /** Call this when input has arrived, or the terminal has been taken again. */
  reset(): void {
    this.#state = "unseen";
  }
}

const INITIAL_CAPACITY = 256;
/** A buffer that has grown past this size, as for a large paste, is let go once it is empty. */
const MAX_IDLE_CAPACITY = 1 << 20;

/** Offsets in this class count from the front of the queue: 0 is the next byte to be delivered. */
export class InputQueue {
  readonly endOfInput: EndOfInput = new EndOfInput();

  /** The queued bytes are those from `#start` to before `#end`. */
  #buffer = new Uint8Array(INITIAL_CAPACITY);
  #start = 0;
  #end = 0;
  #arrivedAt = -Infinity;
  /** How long after `#arrivedAt` to wait for more bytes; `Infinity` if no decoder has set a limit. */
  #sequenceTimeoutMs = Infinity;

  /** A stack: the last item is read first. */
  readonly #pushed: PushedItem[] = [];
  /**
   * How many items were in `#pushed` when a resize was queued; `null` if none is queued. Those items
   * are read after the resize, and any that were pushed since are read before it.
   */
  #pushedBeforeResize: number | null = null;

  /** The events behind the last `KEY_MOUSE`, oldest first. */
  #mouseEvents: MouseState[] = [];
  #lastButton = 1;
  #mouseWasUsed = false;

  #inPaste = false;
  #pasteScanned = 0;
  #pasteInterrupted = false;

  #isBlind = false;

  #listener: (() => void) | null = null;

  // Looking at the bytes

  get length(): number {
    return this.#end - this.#start;
  }

  /** When the newest byte arrived, by `performance.now`. */
  get arrivedAt(): number {
    return this.#arrivedAt;
  }

  /** The byte at an offset; -1 past the end. */
  at(offset: number): number {
    return offset < this.length ? this.#buffer[this.#start + offset] : -1;
  }

  /** Up to `count` bytes from an offset, as a string with one code unit for each byte. */
  peek(offset: number, count: number): string {
    const from = this.#start + offset;
    return sequenceOf(this.#buffer.subarray(from, Math.min(from + count, this.#end)));
  }

  /** Decodes the character at an offset in the locale's character set, and leaves it queued. */
  characterAt(offset: number): Decoded {
    return decodeCharacter(this.#buffer, this.#start + offset, this.#end);
  }

  /** All the queued bytes. It is not a copy, so it is valid only until the queue next changes. */
  view(): Readonly<Uint8Array> {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  // Adding and removing bytes

  /** Returns room for `count` more bytes. Read into it, and then call {@linkcode commit}. */
  reserve(count: number): Uint8Array {
    const { length } = this;
    if (this.#end + count > this.#buffer.length) {
      const queued = this.view();
      const capacity = (length + count) * 2;
      if (capacity > this.#buffer.length) this.#buffer = new Uint8Array(capacity);
      this.#buffer.set(queued);
      this.#start = 0;
      this.#end = length;
    }
    return this.#buffer.subarray(this.#end, this.#end + count);
  }

  /** Queues the first `count` bytes of the room that {@linkcode reserve} returned. */
  commit(count: number, arrivedAt: number = performance.now()): void {
    this.#end += count;
    this.#arrivedAt = arrivedAt;
  }

  append(bytes: Uint8Array, arrivedAt?: number): void {
    this.reserve(bytes.length).set(bytes);
    this.commit(bytes.length, arrivedAt);
  }

  /** Removes the first `count` bytes. */
  consume(count: number): void {
    this.#start += count;
    this.#pasteScanned = Math.max(0, this.#pasteScanned - count);
    if (this.#start < this.#end) return;
    this.#start = 0;
    this.#end = 0;
    if (this.#buffer.length > MAX_IDLE_CAPACITY) this.#buffer = new Uint8Array(INITIAL_CAPACITY);
  }

  /** Removes the bytes from offset `from` to before offset `to`. */
  cut(from: number, to: number): void {
    this.#buffer.copyWithin(this.#start + from, this.#start + to, this.#end);
    this.#end -= to - from;
  }

  /** Replaces the first `count` bytes with `bytes`. */
  replaceFront(count: number, bytes: Uint8Array): void {
    const growth = bytes.length - count;
    if (growth > 0) {
      this.reserve(growth);
      this.#buffer.copyWithin(this.#start + growth, this.#start, this.#end);
      this.#end += growth;
    } else {
      this.#start -= growth;
    }
    this.#buffer.set(bytes, this.#start);
  }

  /** Discards everything that was typed or pushed back, for `flushinp`. A queued resize stays. */
  clear(): void {
    this.consume(this.length);
    this.#pushed.length = 0;
    if (this.hasResize) this.queueResize();
    this.endPaste();
  }

  // Waiting for the rest of a sequence

  /** A decoder calls this when it has part of a sequence. The wait counts from the newest byte. */
  setSequenceTimeout(ms: number): void {
    this.#sequenceTimeoutMs = ms;
  }

  clearSequenceTimeout(): void {
    this.#sequenceTimeoutMs = Infinity;
  }

  /** When that wait ends, by `performance.now`; `null` if no timeout is set. */
  get sequenceDeadline(): number | null {
    if (this.#sequenceTimeoutMs === Infinity) return null;
    return this.#arrivedAt + this.#sequenceTimeoutMs;
  }

  // Items that were pushed back. They are read before the bytes.

  /** Makes these items the next to be read, in the order given. */
  pushBack(items: ArrayLike<PushedItem>): void {
    for (let i = items.length - 1; i >= 0; i--) this.#pushed.push(items[i]);
  }

  get pushedCount(): number {
    return this.#pushed.length;
  }

  /** The pushed item that is to be read next or, with an `index`, that many items later. */
  peekPushed(index = 0): PushedItem | undefined {
    return this.#pushed.at(-1 - index);
  }

  /** Removes the next `count` pushed items. */
  consumePushed(count: number): void {
    this.#pushed.length -= count;
  }

  // Resizes

  /** Whether there is a resize that no read has reported yet. */
  get hasResize(): boolean {
    return this.#pushedBeforeResize !== null;
  }

  /** Makes a resize the next thing read, as if `KEY_RESIZE` were pushed back. Only one is kept. */
  queueResize(): void {
    this.#pushedBeforeResize = this.#pushed.length;
  }

  /**
   * Puts back a resize that an editor or a widget has read, so that the program hears of it too. If a
   * newer resize is queued already, that one keeps its place.
   */
  requeueResize(): void {
    if (!this.hasResize) this.queueResize();
  }

  /** Removes the resize and returns true, if a resize is the next thing to be read. */
  takeResize(): boolean {
    if (this.#pushedBeforeResize === null) return false;
    if (this.#pushed.length > this.#pushedBeforeResize) return false;
    this.#pushedBeforeResize = null;
    return true;
  }

  /**
   * Runs `fn` with no resize queued, and drops any that `fn` queues. A resize that was queued before
   * is then the next thing read.
   */
  ignoringResizes<T>(fn: () => T): T {
    const { hasResize } = this;
    this.#pushedBeforeResize = null;
    try {
      return fn();
    } finally {
      this.#pushedBeforeResize = hasResize ? this.#pushed.length : null;
    }
  }

  // The mouse

  /** Stores the events, oldest first, behind the `KEY_MOUSE` that a read is about to return. */
  storeMouseEvents(events: MouseState[]): void {
    this.#mouseEvents = events;
  }

  /**
   * For `getmouse`: removes and returns the newest stored event. With none left, it returns the next
   * event that `ungetmouse` pushed back, which stays queued.
   */
  takeMouseEvent(): MouseState | undefined {
    return this.#mouseEvents.pop() ?? this.#pushed.findLast((item) => typeof item === "object");
  }

  /** The mouse button that was last pressed. */
  get lastButton(): number {
    return this.#lastButton;
  }

  /** Whether any mouse report has been read. */
  get mouseWasUsed(): boolean {
    return this.#mouseWasUsed;
  }

  noteMouseReport(action: string, button: number): void {
    this.#mouseWasUsed = true;
    // The buttons from 4 up are the wheel and extras, whose release is never left unnamed.
    if (action === "press" && button >= 1 && button <= 3) this.#lastButton = button;
  }

  // Bracketed paste

  /** Whether the start marker of a paste has been consumed, and its end marker has not. */
  get inPaste(): boolean {
    return this.#inPaste;
  }

  beginPaste(): void {
    this.#inPaste = true;
    this.#pasteInterrupted = false;
  }

  endPaste(): void {
    this.#inPaste = false;
  }

  /** How many bytes at the front have been searched for the end marker, and do not start it. */
  get pasteScanned(): number {
    return this.#pasteScanned;
  }

  notePasteScanned(count: number): void {
    this.#pasteScanned = count;
  }

  /** Whether another program has had the terminal during the paste, and may have read its end. */
  get pasteInterrupted(): boolean {
    return this.#pasteInterrupted;
  }

  /** Call this when the screen takes the terminal again, after the shell or a child has had it. */
  noteTerminalRetaken(): void {
    this.#pasteInterrupted = true;
    this.#isBlind = true;
    this.endOfInput.reset();
  }

  /** Whether no key has been read since then, so that any that waits was typed before the screen showed. */
  get isBlind(): boolean {
    return this.#isBlind;
  }

  /** Call this when a read has taken something from the queue. */
  noteDelivery(isKey: boolean): void {
    this.endOfInput.reset();
    if (isKey) this.#isBlind = false;
  }

  // Asynchronous reads

  /** Sets the function that {@linkcode wake} calls. There is one while asynchronous reads wait. */
  listen(listener: (() => void) | null): void {
    this.#listener = listener;
  }

  /** Tells the waiting asynchronous reads that the input or the screen has changed. */
  wake(): void {
    this.#listener?.();
  }
}
