/**
 * Limits how often something is drawn.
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

  constructor(draw: () => void, intervalMs: number, burst: number) {
    this.#draw = draw;
    this.#intervalMs = intervalMs;
    this.#burst = burst;
  }

  /** Draws at once if the limit allows, and otherwise as soon as it does. */
  request(): void {
    if (this.#stopped) return;
    const wait = this.#fullAt - (this.#burst - 1) * this.#intervalMs - performance.now();
    if (wait <= 0) this.#drawNow();
    else this.#timer ??= setTimeout(() => this.#drawNow(), wait);
  }

  #drawNow(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#draw();
    this.#fullAt = Math.max(this.#fullAt, performance.now()) + this.#intervalMs;
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }
}
