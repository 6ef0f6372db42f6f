/**
 * The life of a screen, as one state machine.
 * @module
 */

/**
 * - `active`: curses has the terminal.
 * - `ended`: given back. A refresh takes it again, and asynchronous reads report the end of input.
 * - `paused`: as `ended`, but an asynchronous read of a changed window takes it again too.
 * - `suspended`: lent out by `suspend`. Refreshes are held back, and asynchronous reads wait.
 */
type Phase = "active" | "paused" | "ended" | "suspended" | "closed";

/** Where each event leads from each phase. In any other phase it changes nothing. */
const TRANSITIONS = {
  take: { paused: "active", ended: "active", suspended: "active" },
  endwin: { active: "paused", suspended: "paused" },
  end: { active: "ended", paused: "ended", suspended: "ended" },
  suspend: { active: "suspended" },
  offer: { ended: "paused" },
  reportEnd: { paused: "ended" },
  close: { ended: "closed" },
} satisfies Record<string, Partial<Record<Phase, Phase>>>;

export class Life {
  #phase: Phase = "active";

  on(event: keyof typeof TRANSITIONS): void {
    this.#phase = (TRANSITIONS[event] as Record<string, Phase>)[this.#phase] ?? this.#phase;
  }

  get isActive(): boolean {
    return this.#phase === "active";
  }
  /** Whether it has been given back until the next refresh. */
  get isEnded(): boolean {
    return this.#phase === "ended" || this.resumesOnRead;
  }
  get resumesOnRead(): boolean {
    return this.#phase === "paused";
  }
  get isSuspended(): boolean {
    return this.#phase === "suspended";
  }
  get isClosed(): boolean {
    return this.#phase === "closed";
  }
}
