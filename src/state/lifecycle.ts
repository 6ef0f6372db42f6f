/**
 * The life of a screen, as one state machine.
 * @module
 */

/**
 * - `active`: curses has the terminal.
 * - `stopped`: the shell has it, after Ctrl-Z. Curses takes it again in the foreground.
 * - `suspended`: lent out by `suspend`.
 * - `ended`: given back. A refresh takes it again, and asynchronous reads report the end of input.
 * - `paused`: as `ended`, but an asynchronous read of a changed window takes it again too.
 */
type Phase = "active" | "stopped" | "suspended" | "paused" | "ended" | "closed";

/** For each event, the phases in which it counts, and the phase that it leads to. */
const TRANSITIONS = {
  take: [["stopped", "suspended", "paused", "ended"], "active"],
  stop: [["active"], "stopped"],
  suspend: [["active", "stopped"], "suspended"],
  endwin: [["active", "stopped", "suspended"], "paused"],
  end: [["active", "stopped", "suspended", "paused"], "ended"],
  offer: [["ended"], "paused"],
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
  /** Whether it has been given back until the next refresh. */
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
