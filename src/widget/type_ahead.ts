/**
 * Finds a label from its first letters.
 * @module
 */

/** After this pause, a letter that does not continue the search begins another. */
const PAUSE_MS = 1000;
/** Normalizing a run of marks takes quadratic time, so only this much of any text is compared. */
const MAX_COMPARED = 1024;

function fold(text: string): string {
  return text.slice(0, MAX_COMPARED).normalize("NFD").replace(/[\u0300-\u036f]/g, "").toUpperCase();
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

  /** Searches for `pattern` from an index onwards, and round from the start. */
  find(pattern: string, from: number): number {
    const wanted = fold(pattern), { length } = this.#entries;
    for (let step = 0; step < length && wanted !== ""; step++) {
      const index = (Math.max(from, 0) + step) % length, entry = this.#entries[index];
      if (entry.disabled || !(this.#folded[index] ??= fold(entry.label)).startsWith(wanted)) {
        continue;
      }
      this.pattern = pattern.slice(0, MAX_COMPARED);
      return index;
    }
    return -1;
  }

  /** Adds a character to the search. The same one again goes on to the next match. */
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
