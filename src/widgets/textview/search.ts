/**
 * Finds matches in a text view, and marks them.
 * @module
 */

import { A_BOLD, A_REVERSE, A_UNDERLINE } from "../../core/constants/attributes.ts";
import type { Pen, StyledText } from "../../core/text/ansi.ts";
import { literalPattern } from "../../core/text/fold.ts";
import type { LineStore } from "./line_store.ts";

/** Where a match lies in a line's text, before its tabs are expanded. */
export interface Match {
  line: number;
  start: number;
  end: number;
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
  find(lines: LineStore, from: number, index: number, direction: 1 | -1): Match | null {
    for (let line = from; line >= lines.first && line < lines.end; line += direction) {
      const matches = this.#matchesIn(line, lines.textAt(line));
      const match = direction > 0
        ? matches.find(({ start }) => line > from || start >= index)
        : matches.findLast(({ start }) => line < from || start < index);
      if (match) return match;
    }
    return null;
  }

  /** A line with pens added for its matches. They keep their colours. */
  mark(line: number, { text, pens }: StyledText): StyledText {
    const matches = this.#matchesIn(line, text);
    const edges = new Set([
      ...pens.map(({ start }) => start),
      ...matches.flatMap(({ start, end }) => [start, end]),
    ]);
    let [pen, match] = [0, 0];
    const penAt = (index: number): Pen => {
      while (pens[pen + 1]?.start <= index) pen++;
      while (matches[match]?.end <= index) match++;
      const { attrs } = pens[pen], start = matches[match]?.start ?? Infinity;
      const isCurrent = this.current?.line === line && this.current.start === start;
      const added = start > index ? 0 : isCurrent ? CURRENT_MATCH : MATCH;
      return { ...pens[pen], start: index, attrs: attrs | added };
    };
    return { text, pens: [...edges].sort((a, b) => a - b).map(penAt) };
  }
}
