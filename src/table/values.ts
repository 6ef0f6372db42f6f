/**
 * How the values in a table's cells are shown, compared and searched.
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
export function sortKey(text: string): string {
  const lower = text.toLowerCase();
  if (!NOT_ASCII.test(lower) || lower.length > MAX_NORMALIZED) return lower;
  return lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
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
