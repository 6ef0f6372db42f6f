/**
 * Which of a form's fields show: those whose `when` holds, on the page that the user has reached.
 * @module
 */

import type { FormSettings, LiveField } from "./settings.ts";

export interface Page {
  text: string;
  fields: LiveField[];
}

const isShown = ({ isHidden }: LiveField) => !isHidden;

/** A form that has no field with a `page` has just one. */
export class Pages {
  readonly all: Page[] = [];
  #current: Page;
  /** The fields that the user has gone on from, as they now are. */
  readonly #seen = new Set<LiveField>();

  constructor({ fields }: FormSettings) {
    for (const field of fields) {
      if (field.page !== undefined || this.all.length === 0) {
        this.all.push({ text: field.page ?? "", fields: [] });
      }
      this.all.at(-1)!.fields.push(field);
    }
    this.#current = this.all.find(({ fields }) => fields.some(isShown)) ?? this.all[0];
  }

  get current(): Page {
    return this.#current;
  }

  get areSeveral(): boolean {
    return this.all.length > 1;
  }

  /** The fields of the current page that are not hidden. */
  get fields(): LiveField[] {
    return this.#current.fields.filter(isShown);
  }

  get #unskipped(): Page[] {
    return this.all.filter((page) => page === this.#current || page.fields.some(isShown));
  }

  /** The current page's number from 1, and how many there are, as the values now stand. */
  get position(): { number: number; count: number } {
    const pages = this.#unskipped;
    return { number: pages.indexOf(this.#current) + 1, count: pages.length };
  }

  get isLast(): boolean {
    return this.#unskipped.at(-1) === this.#current;
  }

  /** Call this when the user goes on from the current page. */
  markSeen(): void {
    for (const field of this.fields) this.#seen.add(field);
  }

  markUnseen(fields: readonly LiveField[]): void {
    for (const field of fields) this.#seen.delete(field);
  }

  get firstUnseen(): LiveField | undefined {
    return this.all.flatMap(({ fields }) => fields)
      .find((field) => isShown(field) && !this.#seen.has(field));
  }

  /** Goes to the next page (1) or the one before (-1), if there is one. */
  turn(step: 1 | -1): void {
    const pages = this.#unskipped;
    this.#current = pages[pages.indexOf(this.#current) + step] ?? this.#current;
  }

  turnTo(field: LiveField): void {
    this.#current = this.all.find(({ fields }) => fields.includes(field))!;
  }
}
