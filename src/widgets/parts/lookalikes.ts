/**
 * Finds out whether labels that differ would look the same once they are clipped.
 * @module
 */

import { clipIndex } from "../../core/text/width.ts";

export class Lookalikes {
  readonly #entries: readonly { label: string }[];
  /** The last answer, since a widget asks each time that it draws. */
  #known = { columns: NaN, exist: false };

  constructor(entries: readonly { label: string }[]) {
    this.#entries = entries;
  }

  existIn(columns: number): boolean {
    if (columns !== this.#known.columns) this.#known = { columns, exist: this.#search(columns) };
    return this.#known.exist;
  }

  #search(columns: number): boolean {
    // With room for the ellipsis alone, there is no room to show the difference either.
    if (columns < 2) return false;
    const labelsByStart = new Map<string, string>();
    for (const { label } of this.#entries) {
      if (clipIndex(label, columns) === label.length) continue;
      const start = label.slice(0, clipIndex(label, columns - 1));
      if ((labelsByStart.get(start) ?? label) !== label) return true;
      labelsByStart.set(start, label);
    }
    return false;
  }
}
