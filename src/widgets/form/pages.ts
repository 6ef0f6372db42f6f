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

  /** The fields of the current page that are not hidden. */
  get fields(): LiveField[] {
    return this.#current.fields.filter(isShown);
  }

  /** The pages that are not skipped. */
  get #visited(): Page[] {
    return this.all.filter((page) => page === this.#current || page.fields.some(isShown));
  }

  /** The current page's number from 1, and how many there are, as the values now stand. */
  get position(): { number: number; count: number } {
    const visited = this.#visited;
    return { number: visited.indexOf(this.#current) + 1, count: visited.length };
  }

  /** Goes to the next page (1) or the one before (-1). False if there is none. */
  turn(step: 1 | -1): boolean {
    const page = this.#visited[this.position.number - 1 + step];
    if (page) this.#current = page;
    return page !== undefined;
  }

  turnTo(field: LiveField): void {
    this.#current = this.all.find(({ fields }) => fields.includes(field))!;
  }
}
