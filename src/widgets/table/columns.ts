/**
 * Checks and copies a table's columns.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { flag, intBetween, MAX_EXTENT, wrongType } from "../../core/arguments.ts";
import { A_NORMAL } from "../../core/constants/attributes.ts";
import { type Attribute, attributeBits } from "../../core/draw/attribute.ts";
import type { StyledText } from "../../core/text/ansi.ts";
import { readOutput } from "../../core/text/output_reader.ts";
import { list, record, text } from "../settings.ts";
import { isBlank, isValue, plainText, type Value } from "./values.ts";

/** A column whose functions wrap the program's callbacks, and check what those return. */
export interface Column {
  /** The program's own object, and the `value` function that it had. */
  given: object;
  givenValue: unknown;
  title: string;
  /** `undefined` unless the width is fixed. */
  width: number | undefined;
  fills: boolean;
  alignsRight: boolean;
  descending: boolean;
  natural: boolean;
  ansi: boolean;
  minCols: number;
  value(row: unknown): Value;
  /** Without any colours. */
  text(row: unknown): string;
  styled(value: Value, row: unknown): StyledText;
  style(row: unknown): Attribute;
}

export const MAX_COLUMNS = 1000;
/** The name in a message about what a callback has returned. */
const TABLE = "Table";
const PROPERTIES = [
  "title",
  "value",
  "format",
  "blank",
  "width",
  "align",
  "descending",
  "natural",
  "ansi",
  "minCols",
  "style",
];

type Callback = (...values: unknown[]) => unknown;

export function functionFor(name: string, what: string, value: unknown): Callback {
  if (typeof value !== "function") throw wrongType(name, `a function for ${what}`, value);
  return value as Callback;
}

export function styleOf(name: string, what: string, given: unknown): (row: unknown) => Attribute {
  if (given === undefined) return () => A_NORMAL;
  const choose = functionFor(name, what, given);
  return (row) => {
    const style = choose(row) ?? A_NORMAL;
    attributeBits(TABLE, style);
    return style as Attribute;
  };
}

function fixedWidth(name: string, what: string, width: unknown): number | undefined {
  if (width === undefined || width === "fill") return undefined;
  if (typeof width === "string") throw wrongType(name, `a number or "fill" for ${what}`, width);
  return intBetween(name, what, width, 1, MAX_EXTENT);
}

function columnOf(name: string, entry: unknown, index: number): Column {
  const what = `column ${index}`, given = record(name, `an object for ${what}`, entry, PROPERTIES);
  const { format, width, align = "left", descending = false, minCols = 0 } = given;
  const { natural = false, ansi = false, blank = "" } = given, hasColors = flag(name, ansi);
  const side = text(name, `the align of ${what}`, align);
  if (side !== "left" && side !== "right") {
    throw new RangeError(`${name}(): ${what} must align "left" or "right", got ${quote(side)}`);
  }
  const read = functionFor(name, `the value of ${what}`, given.value);
  const blankText = text(name, `the blank of ${what}`, blank);
  const formatted = `the result of the format of ${what}`;
  const write = format === undefined ? null : functionFor(name, `the format of ${what}`, format);
  const value = (row: unknown) => {
    const cell = read(row);
    if (isValue(cell)) return cell;
    throw wrongType(TABLE, `a string, number, bigint, boolean or Date from ${what}`, cell);
  };
  const written = (cell: Value, row: unknown) => {
    if (isBlank(cell)) return blankText;
    return write ? text(TABLE, formatted, write(cell, row)) : plainText(cell);
  };
  const styled = (cell: Value, row: unknown) =>
    hasColors ? readOutput(written(cell, row)) : { text: written(cell, row), pens: [] };
  return {
    given,
    givenValue: read,
    title: text(name, `the title of ${what}`, given.title),
    width: fixedWidth(name, `the width of ${what}`, width),
    fills: width === "fill",
    alignsRight: side === "right",
    descending: flag(name, descending),
    natural: flag(name, natural),
    ansi: hasColors,
    minCols: intBetween(name, `the minCols of ${what}`, minCols, 0),
    value,
    text: hasColors ? (row) => styled(value(row), row).text : (row) => written(value(row), row),
    styled,
    style: styleOf(name, `the style of ${what}`, given.style),
  };
}

export function columnList(name: string, value: unknown): Column[] {
  return list(name, "columns", value, 1, MAX_COLUMNS).map((entry, i) => columnOf(name, entry, i));
}

/**
 * The position of a column among new ones, or -1. A program may make its columns anew each time, so
 * failing the same object, the same title will do, and then the same `value` function.
 */
export function positionAmong(columns: readonly Column[], old: Column): number {
  for (const property of ["given", "title", "givenValue"] as const) {
    const position = columns.findIndex((column) => column[property] === old[property]);
    if (position >= 0) return position;
  }
  return -1;
}
