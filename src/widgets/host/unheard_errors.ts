/**
 * Errors that a program's callback throws in a flush, where no call of the program's can receive them.
 * @module
 */

import { rejectWaitingRead } from "../../core/input/async_reads.ts";
import type { Surface } from "../../core/state/surface.ts";

export class UnheardErrors {
  /** The first error from each source, oldest first. */
  readonly #errors = new Map<object, unknown>();

  /** Rejects a read that is waiting, by preference one of `surface`. Otherwise the error is kept. */
  report(source: object, surface: Surface, error: unknown): void {
    if (rejectWaitingRead(surface, error) || this.#errors.has(source)) return;
    this.#errors.set(source, error);
    // If the program makes no further call, the error is uncaught as the process ends.
    addEventListener("unload", this.throwAll);
  }

  /** Throws what has been kept, if anything: one error as it is, and several as an `AggregateError`. */
  readonly throwAll = (): void => {
    if (this.#errors.size === 0) return;
    const errors = [...new Set(this.#errors.values())];
    this.#errors.clear();
    removeEventListener("unload", this.throwAll);
    throw errors.length === 1
      ? errors[0]
      : new AggregateError(errors, "Several widgets' callbacks failed");
  };
}
