/**
 * Finds matches in a text view or an editor, and marks them.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { A_BOLD, A_REVERSE, A_UNDERLINE } from "../../core/constants/attributes.ts";
import type { Pen, StyledText } from "../../core/text/ansi.ts";
import { literalPattern } from "../../core/text/fold.ts";

/** Where a match lies in a line's text, before its tabs are expanded. */
export interface Match {
  line: number;
  start: number;
  end: number;
}

/** The lines to search, from `first` to before `end`. */
interface Lines {
  readonly first: number;
  readonly end: number;
  textAt(line: number): string;
}

/** V8 refuses a much longer regular expression. */
export const MAX_QUERY_LENGTH = 1024;

const MATCH = A_REVERSE, CURRENT_MATCH = A_REVERSE | A_BOLD | A_UNDERLINE;

export class Search {
  /** The match that was last gone to. */
  current: Match | null = null;
  readonly #pattern: RegExp;

  /** Text ignores case, unless it has a capital letter. */
  constructor(readonly query: string | RegExp) {
    this.#pattern = typeof query === "string"
      ? new RegExp(literalPattern(query), query === query.toLowerCase() ? "giu" : "gu")
      : new RegExp(query.source, `${query.flags.replace(/[gy]/g, "")}g`);
  }

  /** An empty match does not count. */
  #matchesIn(line: number, text: string): Match[] {
    if (text.search(this.#pattern) < 0) return [];
    return Array.from(text.matchAll(this.#pattern))
      .filter(([found]) => found !== "")
      .map(({ 0: found, index }) => ({ line, start: index, end: index + found.length }));
  }

  /** The first match that starts at `index` of a line or later or, with -1, the last one before that. */
  find(lines: Lines, from: number, index: number, direction: 1 | -1): Match | null {
    for (let line = from; line >= lines.first && line < lines.end; line += direction) {
      const matches = this.#matchesIn(line, lines.textAt(line));
      const match = direction > 0
        ? matches.find(({ start }) => line > from || start >= index)
        : matches.findLast(({ start }) => line < from || start < index);
      if (match) return match;
    }
    return null;
  }

  /**
   * Makes a function that gives the attributes which mark each index of a line, asked from left to right.
   * `text` is the line from index `offset` on.
   */
  marksIn(line: number, text: string, offset = 0): (index: number) => number {
    return this.#marker(this.#matchesIn(line, text), offset);
  }

  #marker(matches: Match[], offset: number): (index: number) => number {
    let at = 0;
    return (index) => {
      while (matches[at]?.end + offset <= index) at++;
      const match = matches[at];
      if (!match || match.start + offset > index) return 0;
      const isCurrent = this.current?.line === match.line &&
        this.current.start === match.start + offset;
      return isCurrent ? CURRENT_MATCH : MATCH;
    };
  }

  /** A line with pens added for its matches. They keep their colours. */
  mark(line: number, { text, pens }: StyledText): StyledText {
    const matches = this.#matchesIn(line, text), marksAt = this.#marker(matches, 0);
    const edges = new Set([
      ...pens.map(({ start }) => start),
      ...matches.flatMap(({ start, end }) => [start, end]),
    ]);
    let pen = 0;
    const penAt = (index: number): Pen => {
      while (pens[pen + 1]?.start <= index) pen++;
      return { ...pens[pen], start: index, attrs: pens[pen].attrs | marksAt(index) };
    };
    return { text, pens: [...edges].sort((a, b) => a - b).map(penAt) };
  }
}

/** Checks a `search` option or property. */
export function searchFor(name: string, query: unknown): Search | null {
  if (query === null || query === "") return null;
  if (query instanceof RegExp) return new Search(query);
  if (typeof query !== "string") throw wrongType(name, "a string, a RegExp or null", query);
  if (query.length <= MAX_QUERY_LENGTH) return new Search(query);
  throw new RangeError(`${name}(): a search has at most ${MAX_QUERY_LENGTH} code units`);
}

/** Checks the argument of `findNext`. */
export function directionOf(direction: unknown): 1 | -1 {
  if (typeof direction !== "number") throw wrongType("findNext", "1 or -1", direction);
  if (direction === 1 || direction === -1) return direction;
  throw new RangeError("findNext(): the direction must be 1 or -1");
}
