/**
 * Keeps busy work from holding up the keys: it limits how often something is drawn, and how long a
 * loop runs.
 * @module
 */

/** A token bucket: it draws up to `burst` times in a row, and then once in each `intervalMs`. */
export class Throttle {
  readonly #draw: () => void;
  readonly #intervalMs: number;
  readonly #burst: number;
  /** When the bucket will be full again. Each drawing puts that off by one interval. */
  #fullAt = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopped = false;

  constructor(draw: () => void, intervalMs: number, burst = 1) {
    this.#draw = draw;
    this.#intervalMs = intervalMs;
    this.#burst = burst;
  }

  /** Draws at once if the limit allows, and otherwise as soon as it does. */
  request(): void {
    if (this.#stopped) return;
    if (this.#waitMs() <= 0) this.#drawNow();
    else this.requestLater();
  }

  /** As {@linkcode request}, but never draws at once. The wait does not keep the process alive. */
  requestLater(): void {
    if (this.#stopped || this.#timer !== undefined) return;
    this.#timer = setTimeout(() => this.#drawNow(), Math.max(0, this.#waitMs()));
    Deno.unrefTimer(this.#timer);
  }

  #waitMs(): number {
    return this.#fullAt - (this.#burst - 1) * this.#intervalMs - performance.now();
  }

  #drawNow(): void {
    this.cancel();
    this.#draw();
    this.#fullAt = Math.max(this.#fullAt, performance.now()) + this.#intervalMs;
  }

  /** Drops a request that is waiting. */
  cancel(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  stop(): void {
    this.#stopped = true;
    this.cancel();
  }
}

/**
 * For a loop whose source always has more, and so would never let the event loop turn. Call and await
 * the result at each step: it gives a turn once `intervalMs` have passed since the last.
 */
export function takingTurns(intervalMs: number): () => Promise<void> | undefined {
  let lastTurn = performance.now();
  async function turn(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    lastTurn = performance.now();
  }
  return () => performance.now() - lastTurn < intervalMs ? undefined : turn();
}
