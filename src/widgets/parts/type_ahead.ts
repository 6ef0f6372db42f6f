/**
 * Finds a label from its first letters.
 * @module
 */

import { fold } from "../../core/text/fold.ts";

/** After this pause, a letter that does not continue the search begins another. */
const PAUSE_MS = 1000;
/** Only this much of a label or a paste is compared, so that huge ones stay cheap. */
const MAX_COMPARED = 1024;

function foldStart(text: string): string {
  return fold(text.slice(0, MAX_COMPARED));
}

/** A search that ignores case and accents. Its methods return an index, or -1 for no match. */
export class TypeAhead {
  /** What has been typed and matched so far. */
  pattern = "";
  readonly #entries: readonly { label: string; disabled?: boolean }[];
  readonly #folded: string[] = [];
  #typedAt = 0;

  constructor(entries: readonly { label: string; disabled?: boolean }[]) {
    this.#entries = entries;
  }

  /** Searches for `pattern` from an index onwards, wrapping round at the end. */
  find(pattern: string, from: number): number {
    const wanted = foldStart(pattern), { length } = this.#entries;
    for (let step = 0; step < length && wanted !== ""; step++) {
      const index = (Math.max(from, 0) + step) % length, entry = this.#entries[index];
      this.#folded[index] ??= foldStart(entry.label);
      if (entry.disabled || !this.#folded[index].startsWith(wanted)) continue;
      this.pattern = pattern.slice(0, MAX_COMPARED);
      return index;
    }
    return -1;
  }

  /** Adds a character to the search. Repeating a single letter goes on to its next match. */
  type(character: string, current: number): number {
    const now = performance.now(), paused = now - this.#typedAt > PAUSE_MS;
    this.#typedAt = now;
    const found = this.find(this.pattern + character, current);
    const again = paused || fold(this.pattern) === fold(character);
    return found < 0 && again ? this.find(character, current + 1) : found;
  }

  /** Takes the last character back. */
  erase(): void {
    this.pattern = this.pattern.replace(/.$/su, "");
  }
}
