/**
 * Input that has arrived and has not been delivered.
 *
 * Every kind of read, blocking or not, decodes from this one queue, and takes bytes off it only
 * with the result in hand. That is why no abort, timeout or mixing of reads can lose a key.
 * @module
 */

/** A mouse event as `getmouse` returns it. */
export type MouseState = readonly [id: number, x: number, y: number, z: number, bstate: number];

/** Whether more bytes may yet complete a sequence: `"open"` if so, or why not. */
export type InputState = "open" | "timeout" | "end";

/**
 * What reads have said of the end of input, so that a loop of them cannot spin. Once it is
 * `reported`, asynchronous reads take their time to report it again. Once an endless `getch` or
 * relative has reported it, it is `exhausted`, and the next such read throws.
 */
class InputEnd {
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
  /** Input has come, or the terminal has been taken again. */
  forget(): void {
    this.#state = "unseen";
  }
}

const SMALL = 256;

export class InputQueue {
  bytes: Uint8Array = new Uint8Array(SMALL);
  start = 0;
  end = 0;
  /** When the newest byte came, by `performance.now`. */
  arrivedAt = -Infinity;
  /** Set by a decoder that has part of a sequence: how long after `arrivedAt` to wait for the rest. */
  sequenceTimeoutMs = Infinity;

  /** What `ungetch` and `ungetmouse` pushed back, last to be read first. */
  readonly pushed: (number | MouseState)[] = [];
  /** While a resize is unreported: how many of those were pushed before it, and so come after it. */
  #pushedBeforeResize: number | null = null;
  /** The events behind the last `KEY_MOUSE`, oldest first. */
  mouse: MouseState[] = [];
  /** The mouse button that was last pressed. */
  lastButton = 1;

  /** Whether the bytes are inside a bracketed paste, and how many are known not to end it. */
  inPaste = false;
  pasteScanned = 0;
  /** Whether the terminal has been given back since the paste began, so that others have read it. */
  pasteInterrupted = false;
  readonly ending: InputEnd = new InputEnd();
  #listener: (() => void) | null = null;

  /** Names who is to hear, while asynchronous reads wait, of a change to the input or the screen. */
  listen(listener: (() => void) | null): void {
    this.#listener = listener;
  }

  wake(): void {
    this.#listener?.();
  }

  /** Whether there is a resize to report. Setting it is like pushing `KEY_RESIZE` back, once. */
  get resized(): boolean {
    return this.#pushedBeforeResize !== null;
  }

  set resized(resized: boolean) {
    this.#pushedBeforeResize = resized ? this.pushed.length : null;
  }

  /** Takes the resize, if that is what comes next. */
  takeResize(): boolean {
    const isNext = this.pushed.length <= (this.#pushedBeforeResize ?? -1);
    if (isNext) this.resized = false;
    return isNext;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The byte at an offset from the front; -1 past the end. */
  at(offset: number): number {
    return offset < this.length ? this.bytes[this.start + offset] : -1;
  }

  /** Room for `count` more bytes. {@linkcode commit} says how many were put there. */
  reserve(count: number): Uint8Array {
    const { length } = this;
    if (this.end + count > this.bytes.length) {
      const pending = this.bytes.subarray(this.start, this.end);
      if ((length + count) * 2 > this.bytes.length) {
        this.bytes = new Uint8Array((length + count) * 2);
      }
      this.bytes.set(pending);
      this.start = 0;
      this.end = length;
    }
    return this.bytes.subarray(this.end, this.end + count);
  }

  commit(count: number): void {
    this.end += count;
    this.arrivedAt = performance.now();
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes);
    this.commit(bytes.length);
  }

  /** Removes the bytes between two offsets. */
  cut(from: number, to: number): void {
    this.bytes.copyWithin(this.start + from, this.start + to, this.end);
    this.end -= to - from;
  }

  /** Puts other bytes in place of the first `count`. */
  replaceFront(count: number, bytes: Uint8Array): void {
    const growth = bytes.length - count;
    if (growth > 0) {
      this.reserve(growth);
      this.bytes.copyWithin(this.start + growth, this.start, this.end);
      this.end += growth;
    } else this.start -= growth;
    this.bytes.set(bytes, this.start);
  }

  setPasting(on: boolean): void {
    this.inPaste = on;
    this.pasteInterrupted = false;
  }

  consume(count: number): void {
    this.start += count;
    this.pasteScanned = Math.max(0, this.pasteScanned - count);
    if (this.start < this.end) return;
    this.start = this.end = 0;
    if (this.bytes.length > 1 << 20) this.bytes = new Uint8Array(SMALL);
  }

  /** Discards everything typed. A resize is not typed, and stays. */
  clear(): void {
    this.consume(this.length);
    this.pushed.length = 0;
    this.#pushedBeforeResize &&= 0;
    this.inPaste = false;
  }
}
