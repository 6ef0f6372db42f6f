/**
 * What could not be sent yet, because the terminal is stalled, or has been given back.
 * @module
 */

export class PendingOutput {
  /** By kind, such as `"curs_set"`, oldest first. */
  readonly #changes = new Map<string, () => void>();
  #hasFrame = false;

  /** Keeps a change for when the terminal can take it. It replaces any earlier one of its kind. */
  addChange(kind: string, change: () => void): void {
    this.#changes.delete(kind);
    this.#changes.set(kind, change);
  }

  get hasChanges(): boolean {
    return this.#changes.size > 0;
  }

  takeChanges(): (() => void)[] {
    const changes = [...this.#changes.values()];
    this.#changes.clear();
    return changes;
  }

  /** Whether a refresh was held back. Nothing of it is stored: the virtual screen has the picture. */
  get hasFrame(): boolean {
    return this.#hasFrame;
  }

  setFramePending(pending: boolean): void {
    this.#hasFrame = pending;
  }
}
