/**
 * Narrows a menu or a choice to the labels that contain what the user has typed.
 * @module
 */

import { previousBoundary } from "../../core/text/clusters.ts";
import { fold } from "../../core/text/fold.ts";

/** No more than this is kept of a paste, so that a huge one stays cheap. It shows as far as it is kept. */
const MAX_LENGTH = 4096;

/** A list of more items than this is searched by a filter, rather than by first letters. */
export const MAX_ITEMS_UNFILTERED = 10;

export class LabelFilter<Item extends { readonly label: string }> {
  readonly #items: readonly Item[];
  /** The labels without case and accents. Made at the first key. */
  #folded: string[] | undefined;
  #text = "";
  #shown: readonly Item[];

  constructor(items: readonly Item[]) {
    this.#items = items;
    this.#shown = items;
  }

  get text(): string {
    return this.#text;
  }

  /** A label that equals the text comes first, then those that start with it, and then the rest. */
  get shown(): readonly Item[] {
    return this.#shown;
  }

  set(text: string): void {
    this.#text = text.slice(0, MAX_LENGTH);
    this.#shown = text === "" ? this.#items : this.#matches(fold(this.#text));
  }

  /** Whether any label contains a text. */
  finds(text: string): boolean {
    return this.#matches(fold(text)).length > 0;
  }

  eraseLast(): void {
    this.set(this.#text.slice(0, previousBoundary(this.#text, this.#text.length)));
  }

  #matches(wanted: string): Item[] {
    this.#folded ??= this.#items.map(({ label }) => fold(label));
    const equal: Item[] = [], starting: Item[] = [], containing: Item[] = [];
    for (const [i, label] of this.#folded.entries()) {
      if (label === wanted) equal.push(this.#items[i]);
      else if (label.startsWith(wanted)) starting.push(this.#items[i]);
      else if (label.includes(wanted)) containing.push(this.#items[i]);
    }
    return [...equal, ...starting, ...containing];
  }
}
