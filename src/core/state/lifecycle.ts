/**
 * The lifecycle of a screen, as one state machine.
 * @module
 */

/**
 * - `active`: curses has the terminal.
 * - `stopped`: the shell has it, after Ctrl-Z. Curses takes it again in the foreground.
 * - `suspended`: `suspend` has lent it to another program.
 * - `ended`: it has been given back. A refresh takes it again, and asynchronous reads report the end
 *   of input. A screen also starts here, until it first takes the terminal.
 * - `paused`: as `ended`, but an asynchronous read of a changed window takes it again too.
 * - `closed`: the screen has been freed.
 */
type Phase = "active" | "stopped" | "suspended" | "paused" | "ended" | "closed";

/** For each event, the phases in which it counts, and the phase that it leads to. */
const TRANSITIONS = {
  /** The screen takes the terminal. */
  take: [["stopped", "suspended", "paused", "ended"], "active"],
  /** The watchdog has given the terminal back, or the process is in the background. */
  stop: [["active"], "stopped"],
  /** The program calls `suspend`. */
  suspend: [["active", "stopped"], "suspended"],
  /** The program calls `endwin`. */
  endwin: [["active", "stopped", "suspended"], "paused"],
  /** `wrapper` returns, the screen is closing, or another screen takes its terminal. */
  end: [["active", "stopped", "suspended", "paused"], "ended"],
  /** The terminal is free again, for a screen that is to take it only when it is next used. */
  offer: [["ended"], "paused"],
  /** An asynchronous read has reported the end of input. */
  reportEnd: [["paused"], "ended"],
  close: [["ended"], "closed"],
} satisfies Record<string, [from: Phase[], to: Phase]>;

export class Lifecycle {
  #phase: Phase = "ended";

  on(event: keyof typeof TRANSITIONS): void {
    const [from, to]: [Phase[], Phase] = TRANSITIONS[event];
    if (from.includes(this.#phase)) this.#phase = to;
  }

  get isActive(): boolean {
    return this.#phase === "active";
  }
  get isStopped(): boolean {
    return this.#phase === "stopped";
  }
  /** Whether another program has the terminal for now, so that refreshes and reads wait. */
  get isSuspended(): boolean {
    return this.#phase === "suspended" || this.isStopped;
  }
  /** Whether the terminal has been given back until the next refresh. */
  get isEnded(): boolean {
    return this.#phase === "ended" || this.resumesOnRead;
  }
  get resumesOnRead(): boolean {
    return this.#phase === "paused";
  }
  get isClosed(): boolean {
    return this.#phase === "closed";
  }
}
