/**
 * The opening of a dialog's own screen, which is painted before the watchdog starts. docs/watchdog.md has a
 * table of its states.
 * @module
 */

import { holdSignals } from "../signals.ts";

type State =
  /** No screen is opening. The last opening's listeners for late signals may still be installed. */
  | { name: "idle" }
  /** The watchdog has yet to be configured. */
  | { name: "begun" }
  /** Signals are held, in place of the watchdog, while the screen is painted. */
  | { name: "holding"; releaseSignals: () => void }
  /** The watchdog runs, and the screen may not be up yet. */
  | { name: "watched" };

class Opening {
  #state: State = { name: "idle" };
  /** The listeners of {@linkcode catchLateSignal}. */
  readonly #catchers = new Map<Deno.Signal, () => void>();

  get isUnderWay(): boolean {
    return this.#state.name !== "idle";
  }

  /** Whether the watchdog's start is to be left for {@linkcode startWatchdog}. */
  get postponesStart(): boolean {
    return this.#state.name === "begun" || this.#state.name === "holding";
  }

  begin(): void {
    this.#state = { name: "begun" };
  }

  /** Holds signals until the watchdog has started. Calling it again changes nothing. */
  hold(): void {
    if (this.#state.name === "begun") {
      this.#state = { name: "holding", releaseSignals: holdSignals() };
    }
  }

  /** Calls `start` if the watchdog's start has been postponed, and then lets the held signals through. */
  startWatchdog(start: () => void): void {
    const before = this.#state;
    if (!this.postponesStart) return;
    this.#state = { name: "watched" };
    if (before.name !== "holding") return;
    try {
      start();
    } finally {
      before.releaseSignals();
    }
  }

  /** Call {@linkcode startWatchdog} first, or signals would stay held. */
  end(): void {
    this.#state = { name: "idle" };
  }

  /**
   * Deno acts on a signal some time after it arrives, on a thread of its own. So one that came just before
   * signals were held can still kill or stop the process a little later, unless it has a listener. This
   * adds such a listener, a *catcher*.
   */
  catchLateSignal(name: Deno.Signal, catcher: () => void): void {
    this.#catchers.set(name, catcher);
    Deno.addSignalListener(name, catcher);
  }

  catches(name: Deno.Signal): boolean {
    return this.#catchers.has(name);
  }

  stopCatching(): void {
    for (const [name, catcher] of this.#catchers) Deno.removeSignalListener(name, catcher);
    this.#catchers.clear();
  }
}

export const opening: Opening = new Opening();
