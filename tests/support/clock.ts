// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A clock that moves only when a test says so.

const TIMER_FUNCTIONS = ["setTimeout", "setInterval", "clearTimeout", "clearInterval"];
/** Shared by all clocks, since a timer can be cleared after its own clock has gone. */
let lastId = 0;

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
  /** Each is `{ id, due, callback, repeatMs }`. The ids are negative, so no real timer has one. */
  #timers = new Map();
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
    const id = --lastId;
    this.#timers.set(id, { id, due: this.#now + Math.max(ms, 0), callback, repeatMs });
    return id;
  }

  /** Moves time on, and calls each timer that falls due, in order and at its own time. */
  advance(ms) {
    const end = this.#now + ms;
    while (true) {
      const [next] = [...this.#timers.values()].sort((a, b) => a.due - b.due);
      if (!next || next.due > end) break;
      this.#now = next.due;
      if (next.repeatMs === null) this.#timers.delete(next.id);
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
