/**
 * Runs a form's validators, and keeps track of those that answer with a promise.
 *
 * Whoever gets `UNDECIDED` asks again after `onVerdict`. A slow check that has passed is remembered
 * until a value changes, so that it is not started over. A refusal is not, so the user can try again.
 * @module
 */

import type { FormSettings, LiveField } from "./settings.ts";
import { checkField, checkTogether, type Refusal, type Verdict } from "./validation.ts";

export const UNDECIDED: unique symbol = Symbol("undecided");

/** What the user is told meanwhile. */
export const CHECKING = "Checking...";

/** A check is *outdated* if it still runs, but some other field has changed since it began. */
interface SlowCheck {
  state: "running" | "outdated" | "passed";
}

export class Checks {
  /** Whether any validator has ever answered with a promise. */
  haveBeenSlow = false;
  readonly #settings: FormSettings;
  readonly #ensureAlive: () => void;
  readonly #onVerdict: (verdict: () => Refusal | null) => void;
  /** By field, or under `null` for the form's own `validate`. The verdict of any other is dropped. */
  readonly #slow = new Map<LiveField | null, SlowCheck>();

  /**
   * `ensureAlive` is called after each validator, which may have disposed of anything. `onVerdict` gets a
   * function that gives a slow check's verdict, or throws what that threw.
   */
  constructor(
    settings: FormSettings,
    ensureAlive: () => void,
    onVerdict: (verdict: () => Refusal | null) => void,
  ) {
    this.#settings = settings;
    this.#ensureAlive = ensureAlive;
    this.#onVerdict = onVerdict;
  }

  get areRunning(): boolean {
    return [...this.#slow.values()].some(({ state }) => state !== "passed");
  }

  /** The first refusal that is known at once. Slow checks run side by side. */
  ofFields(fields: readonly LiveField[]): Refusal | null | typeof UNDECIDED {
    let result: null | typeof UNDECIDED = null;
    for (const field of fields) {
      const verdict = this.#run(field, () => checkField(field));
      if (verdict === UNDECIDED) result = verdict;
      else if (verdict) return verdict;
    }
    return result;
  }

  together(): Refusal | null | typeof UNDECIDED {
    return this.#run(null, () => checkTogether(this.#settings));
  }

  #run(key: LiveField | null, check: () => Verdict): Refusal | null | typeof UNDECIDED {
    const state = this.#slow.get(key)?.state;
    if (state === "passed") return null;
    if (state === "running") return UNDECIDED;
    this.#slow.delete(key);
    const verdict = check();
    if (verdict instanceof Promise) this.#follow(key, verdict);
    this.#ensureAlive();
    return verdict instanceof Promise ? UNDECIDED : verdict;
  }

  #follow(key: LiveField | null, verdict: Promise<Refusal | null>): void {
    const check: SlowCheck = { state: "running" };
    this.#slow.set(key, check);
    this.haveBeenSlow = true;
    const end = (hasPassed: boolean, give: () => Refusal | null) => {
      if (this.#slow.get(key) !== check) return;
      if (hasPassed && check.state === "running") check.state = "passed";
      else this.#slow.delete(key);
      this.#onVerdict(give);
    };
    verdict.then(
      (refusal) => end(refusal === null, () => refusal),
      (error) =>
        end(false, () => {
          throw error;
        }),
    );
  }

  /** Drops the checks of fields that have changed. A validator may read any field, so no pass stands. */
  noteChange(fields: readonly LiveField[]): void {
    for (const [key, check] of this.#slow) {
      if (key === null || fields.includes(key) || check.state === "passed") this.#slow.delete(key);
      else check.state = "outdated";
    }
  }

  dropAll(): void {
    this.#slow.clear();
  }
}
