/**
 * How the values in a table's cells are checked and shown.
 * @module
 */

import type { TableValue } from "./types.ts";

export type Value = TableValue | null | undefined;

export function isBlank(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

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
