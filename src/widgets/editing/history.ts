/**
 * Undo and redo.
 * @module
 */

/** At index `start`, the text `removed` was replaced with `inserted`. */
export interface Edit {
  start: number;
  removed: string;
  inserted: string;
  /** Where the cursor was before. */
  cursor: number;
}

export class History {
  readonly #done: Edit[] = [];
  readonly #undone: Edit[] = [];

  /** With `joins`, the edit touches the last one and is of its kind, and they are undone together. */
  record(edit: Edit, joins: boolean): void {
    this.#undone.length = 0;
    const last = this.#done.at(-1);
    if (!joins || !last) {
      this.#done.push(edit);
    } else if (edit.start < last.start) {
      last.start = edit.start;
      last.removed = edit.removed + last.removed;
    } else {
      last.removed += edit.removed;
      last.inserted += edit.inserted;
    }
  }

  /** The edit to take back, if any. */
  undo(): Edit | undefined {
    const edit = this.#done.pop();
    if (edit) this.#undone.push(edit);
    return edit;
  }

  /** The edit to make again, if any. */
  redo(): Edit | undefined {
    const edit = this.#undone.pop();
    if (edit) this.#done.push(edit);
    return edit;
  }
}
