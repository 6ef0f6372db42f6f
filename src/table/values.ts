/**
 * How the values in a table's cells are shown, ordered and searched.
 * @module
 */

import type { TableValue } from "./types.ts";

export type Value = TableValue | null | undefined;

/** Normalizing a run of marks takes quadratic time, so longer text is taken as it is. */
const MAX_NORMALIZED = 1024;
const NOT_ASCII = /[^ -~]/;

export function isValue(value: unknown): value is Value {
  if (typeof value === "object") return value === null || value instanceof Date;
  return typeof value !== "function" && typeof value !== "symbol";
}

/** The text of a value whose column has no `format`. A date is in local time, to the minute. */
export function plainText(value: TableValue): string {
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return String(value);
  const [month, day, hour, minute] = [
    value.getMonth() + 1,
    value.getDate(),
    value.getHours(),
    value.getMinutes(),
  ].map((part) => String(part).padStart(2, "0"));
  return `${value.getFullYear()}-${month}-${day} ${hour}:${minute}`;
}

/** Text without its case and accents. A collator would be slower, and differ between machines. */
function sortKey(text: string): string {
  const lower = text.toLowerCase();
  if (!NOT_ASCII.test(lower) || lower.length > MAX_NORMALIZED) return lower;
  return lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}

/**
 * The positions of `rows` in the order of their values: numbers, then text. Blanks and `NaN` come
 * last in both directions, and ties keep their order.
 */
export function sortedPositions(
  rows: readonly unknown[],
  valueOf: (row: unknown) => Value,
  descending: boolean,
): number[] {
  const numbers: number[] = [], texts: number[] = [], blanks: number[] = [];
  const sizes = new Float64Array(rows.length);
  // Text, and each bigint, which its size may not tell from its neighbours.
  const keys = new Array<string | bigint>(rows.length);
  let hasBigints = false;
  for (let i = 0; i < rows.length; i++) {
    const value = valueOf(rows[i]);
    if (typeof value === "string") {
      keys[i] = sortKey(value);
      texts.push(i);
      continue;
    }
    if (typeof value === "bigint") [keys[i], hasBigints] = [value, true];
    sizes[i] = Number(value ?? NaN);
    (Number.isNaN(sizes[i]) ? blanks : numbers).push(i);
  }
  const sign = descending ? -1 : 1;
  numbers.sort((a, b) => {
    if (sizes[a] !== sizes[b]) return sizes[a] < sizes[b] ? -sign : sign;
    if (!hasBigints) return 0;
    const first = keys[a] ?? sizes[a], second = keys[b] ?? sizes[b];
    return first < second ? -sign : first > second ? sign : 0;
  });
  texts.sort((a, b) => keys[a] < keys[b] ? -sign : keys[a] === keys[b] ? 0 : sign);
  return descending ? texts.concat(numbers, blanks) : numbers.concat(texts, blanks);
}

/** A test of whether text holds `wanted`, in either case, with its accents composed or apart. */
export function textSearch(wanted: string): (text: string) => boolean {
  if (!NOT_ASCII.test(wanted)) {
    const lower = wanted.toLowerCase();
    return (text) => text.toLowerCase().includes(lower);
  }
  // The lower case of a sigma depends on its place in a word.
  const fold = /[Σσς]/.test(wanted)
    ? (text: string) => text.toUpperCase()
    : (text: string) => text.toLowerCase();
  const forms = wanted.length > MAX_NORMALIZED
    ? [wanted]
    : [wanted, wanted.normalize("NFC"), wanted.normalize("NFD")];
  const distinct = [...new Set(forms.map(fold))];
  return (text) => {
    const folded = fold(text);
    return distinct.some((form) => folded.includes(form));
  };
}
