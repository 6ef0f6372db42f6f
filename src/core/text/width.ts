/**
 * Measures and clips text in columns.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { clusterStart, previousBoundary } from "./clusters.ts";

export function isControl(code: number): boolean {
  return code < 0x20 || code === 0x7f;
}

/** The columns of a code point as drawn: two for `^X`, one for anything else that is unprintable. */
export function columnsOf(code: number): number {
  if (code < 0x80) return isControl(code) ? 2 : 1;
  const width = codeWidth(code);
  return width < 0 ? 1 : width;
}

/** The columns of `text` from index 0 to `end`. */
export function measure(text: string, end: number): number {
  let columns = 0;
  for (let i = 0; i < end; i++) {
    const code = text.codePointAt(i)!;
    columns += columnsOf(code);
    if (code > 0xffff) i++;
  }
  return columns;
}

/** The sign that ends clipped text: a tilde where the locale has no ellipsis. */
export function defaultEllipsis(): string {
  return codeWidth(0x2026) > 0 ? "…" : "~";
}

/** The index at which to cut `text` so that it fits in `columns`, between two grapheme clusters. */
export function clipIndex(text: string, columns: number): number {
  let end = 0;
  while (end < text.length) {
    const code = text.codePointAt(end)!;
    columns -= columnsOf(code);
    if (columns < 0) break;
    end += code > 0xffff ? 2 : 1;
  }
  return end === text.length ? end : clusterStart(text, end);
}

/** `text` if it fits in `columns`. Otherwise an ellipsis, and as much of its end as fits. */
export function tailOf(text: string, columns: number): string {
  if (clipIndex(text, columns) === text.length) return text;
  let start = text.length;
  for (let room = columns - 1; start > 0;) {
    const previous = previousBoundary(text, start);
    room -= measure(text.slice(previous, start), start - previous);
    if (room < 0) break;
    start = previous;
  }
  return defaultEllipsis() + text.slice(start);
}

/** How many columns all of `text` takes. */
export function textWidth(text: string): number {
  return measure(text, text.length);
}

/** The longest start of `text` that fits in `columns`. */
export function headOf(text: string, columns: number): string {
  return text.slice(0, clipIndex(text, columns));
}
