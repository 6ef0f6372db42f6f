/**
 * Whether a `Host` or a `Match` line applies.
 * @module
 */

import { type Directive, keyOf, splitWords } from "./config.ts";

/** Ordered, so that the least of several is their "and". */
export const NO = 0, MAYBE = 1, YES = 2;

/** What is known of a connection so far. `undefined` is unknown. */
export interface Connection {
  /** As typed after `ssh`. */
  originalhost: string;
  host?: string;
  user?: string;
}

/** The name may be a pattern too. Then this tells whether every name that fits it would match. */
function matches(name: string, pattern: string): boolean {
  if (!/[*?]/.test(pattern)) return name === pattern;
  const source = pattern.replace(
    /\*+|\W/g,
    (s) => s[0] === "*" ? ".*" : s === "?" ? "[^*]" : `\\${s}`,
  );
  return new RegExp(`^${source}$`, "s").test(name);
}

export function matchesList(name: string, patterns: string[]): boolean {
  const vetoes = (pattern: string) => pattern.startsWith("!") && matches(name, pattern.slice(1));
  return !patterns.some(vetoes) && patterns.some((pattern) => matches(name, pattern));
}

/** Takes one criterion and its argument off `words`. It never runs an `exec`. */
function takeCriterion(words: string[], connection: Connection): number {
  const [, not, word, joined] = /^(!?)([^=]*)(?:=(.*))?$/s.exec(words.shift()!)!;
  const criterion = word.toLowerCase(), verdict = (holds: boolean) => holds === !not ? YES : NO;
  if (criterion === "all") return verdict(true);
  // These hold only in a second pass over the file, when the first has taken its values.
  if (criterion === "final" || criterion === "canonical") return verdict(false);

  const list = joined ?? words.shift() ?? "";
  const known = new Map(Object.entries(connection)).get(criterion);
  if (known === undefined) return MAYBE;
  const fold = (text: string) => criterion === "user" ? text : text.toLowerCase();
  return verdict(matchesList(fold(known), fold(list).split(",")));
}

export function applies(header: Directive, connection: Connection): number {
  const { words } = splitWords(header.argument);
  if (keyOf(header) === "host") return matchesList(connection.originalhost, words) ? YES : NO;
  let verdict = YES;
  while (words.length > 0) verdict = Math.min(verdict, takeCriterion(words, connection));
  return verdict;
}
