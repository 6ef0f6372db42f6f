// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A clock that moves only when a test says so.

const TIMER_FUNCTIONS = ["setTimeout", "setInterval", "clearTimeout", "clearInterval"];

/**
 * Replaces `performance.now` and the global timers until it is disposed. Meanwhile a timer fires
 * only during `advance`, so a test terminal's `waitFor` never times out.
 *
 * ```ts
 * using clock = new FakeClock();
 * clock.advance(400);
 * ```
 */
export class FakeClock {
  // A whole number, so that sums are exact, and no earlier than any time already recorded.
  #now = Math.ceil(performance.now());
  /** Each is `{ due, callback, repeatMs }`, and is its own id. */
  #timers = new Set();
  #real = Object.fromEntries(TIMER_FUNCTIONS.map((name) => [name, globalThis[name]]));

  constructor() {
    performance.now = () => this.#now;
    globalThis.setTimeout = (callback, ms = 0, ...args) => this.#add(() => callback(...args), ms);
    globalThis.setInterval = (callback, ms = 0, ...args) =>
      this.#add(() => callback(...args), ms, Math.max(ms, 1));
    globalThis.clearTimeout = globalThis.clearInterval = (timer) => {
      // A timer from before this clock is a real one.
      if (!this.#timers.delete(timer)) this.#real.clearTimeout.call(globalThis, timer);
    };
  }

  #add(callback, ms, repeatMs = null) {
    const timer = { due: this.#now + Math.max(ms, 0), callback, repeatMs };
    this.#timers.add(timer);
    return timer;
  }

  /** Moves time on, and calls each timer that falls due, in order and at its own time. */
  advance(ms) {
    const end = this.#now + ms;
    while (true) {
      const [next] = [...this.#timers].sort((a, b) => a.due - b.due);
      if (!next || next.due > end) break;
      this.#now = next.due;
      if (next.repeatMs === null) this.#timers.delete(next);
      else next.due += next.repeatMs;
      next.callback();
    }
    this.#now = end;
  }

  [Symbol.dispose]() {
    // The real method is on the prototype.
    delete performance.now;
    Object.assign(globalThis, this.#real);
  }
}
