/**
 * Checks and copies a table's options.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { flag, intBetween, MAX_EXTENT, wrongType } from "../../core/arguments.ts";
import { A_BOLD, A_NORMAL } from "../../core/constants/attributes.ts";
import { type Attribute, attributeBits } from "../../core/draw/attribute.ts";
import type { StyledText } from "../../core/text/ansi.ts";
import { readOutput } from "../../core/text/output_reader.ts";
import { REVERSE_ACCENT } from "../parts/accent.ts";
import {
  type HighlightListener,
  highlightListener,
  list,
  record,
  styles,
  text,
} from "../settings.ts";
import { isValue, plainText, type Value } from "./values.ts";
import type { TableFilter, TableStyles } from "./types.ts";

/** A column whose functions wrap the program's callbacks, and check what those return. */
export interface Column {
  title: string;
  width: number | undefined;
  alignsRight: boolean;
  descending: boolean;
  natural: boolean;
  ansi: boolean;
  minCols: number;
  value(row: unknown): Value;
  /** Without any colours. */
  text(row: unknown): string;
  styled(row: unknown): StyledText;
  style(row: unknown): Attribute;
}

export interface TableSettings {
  columns: Column[];
  key(row: unknown): unknown;
  /** `null` unless the table is a tree. */
  children: ((row: unknown) => unknown[]) | null;
  hasChildren(row: unknown): boolean;
  header: boolean;
  sortable: boolean;
  filterable: boolean;
  onHighlight: HighlightListener | null;
  multiple: boolean;
  empty: string;
  style(row: unknown): Attribute;
  styles: Required<TableStyles>;
}

const NAME = "Table";
const MAX_COLUMNS = 1000;
/** The checked rows are kept in a `Set`, which V8 limits to about 16 million. */
export const MAX_ROWS = 10_000_000;
const OPTIONS = [
  "columns",
  "rows",
  "key",
  "children",
  "hasChildren",
  "header",
  "sortable",
  "filterable",
  "onHighlight",
  "multiple",
  "index",
  "empty",
  "style",
  "styles",
];
const COLUMN = [
  "title",
  "value",
  "format",
  "width",
  "align",
  "descending",
  "natural",
  "ansi",
  "minCols",
  "style",
];

type Callback = (...values: unknown[]) => unknown;

const itself = (row: unknown) => row;

function functionFor(what: string, value: unknown): Callback {
  if (typeof value !== "function") throw wrongType(NAME, `a function for ${what}`, value);
  return value as Callback;
}

function styleOf(what: string, given: unknown): (row: unknown) => Attribute {
  if (given === undefined) return () => A_NORMAL;
  const choose = functionFor(what, given);
  return (row) => {
    const style = choose(row) ?? A_NORMAL;
    attributeBits(NAME, style);
    return style as Attribute;
  };
}

function columnOf(entry: unknown, index: number): Column {
  const what = `column ${index}`, source = record(NAME, `an object for ${what}`, entry, COLUMN);
  const { format, width, align = "left", descending = false, minCols = 0 } = source;
  const { natural = false, ansi = false } = source, hasColors = flag(NAME, ansi);
  const side = text(NAME, `the align of ${what}`, align);
  if (side !== "left" && side !== "right") {
    throw new RangeError(`${NAME}(): ${what} must align "left" or "right", got ${quote(side)}`);
  }
  const read = functionFor(`the value of ${what}`, source.value);
  const formatted = `the result of the format of ${what}`;
  const write = format === undefined ? null : functionFor(`the format of ${what}`, format);
  const value = (row: unknown) => {
    const cell = read(row);
    if (isValue(cell)) return cell;
    throw wrongType(NAME, `a string, number, bigint, boolean or Date from ${what}`, cell);
  };
  const written = (row: unknown) => {
    const cell = value(row);
    if (cell === null || cell === undefined) return "";
    return write ? text(NAME, formatted, write(cell, row)) : plainText(cell);
  };
  return {
    title: text(NAME, `the title of ${what}`, source.title),
    width: width === undefined
      ? undefined
      : intBetween(NAME, `the width of ${what}`, width, 1, MAX_EXTENT),
    alignsRight: side === "right",
    descending: flag(NAME, descending),
    natural: flag(NAME, natural),
    ansi: hasColors,
    minCols: intBetween(NAME, `the minCols of ${what}`, minCols, 0),
    value,
    text: hasColors ? (row) => readOutput(written(row)).text : written,
    styled: (row) => hasColors ? readOutput(written(row)) : { text: written(row), pens: [] },
    style: styleOf(`the style of ${what}`, source.style),
  };
}

export function rowList(name: string, value: unknown): unknown[] {
  return list(name, "rows", value, 0, MAX_ROWS);
}

/** -1 means no highlight. 0 is allowed with no rows, where it means the first to come. */
export function rowIndex(name: string, value: unknown, count: number): number {
  return intBetween(name, "the index", value, -1, Math.max(0, count - 1));
}

export function rowFilter(name: string, value: unknown): TableFilter<unknown> {
  if (typeof value === "string" || typeof value === "function") {
    return value as TableFilter<unknown>;
  }
  throw wrongType(name, "a string or a function", value);
}

/** The rows are returned apart from the settings, so that they can be freed once they are replaced. */
export function tableOptions(
  value: unknown,
): { settings: TableSettings; rows: unknown[]; index: number } {
  const source = record(NAME, "the options", value, OPTIONS);
  const { key, multiple = false, index = 0, empty = "", filterable = false } = source;
  const { children, hasChildren = () => true, header = true, sortable = true } = source;
  const childrenOf = children === undefined ? null : functionFor("children", children);
  const isParent = functionFor("hasChildren", hasChildren);
  const rows = rowList(NAME, source.rows);
  const settings: TableSettings = {
    columns: list(NAME, "columns", source.columns, 1, MAX_COLUMNS).map(columnOf),
    key: key === undefined ? itself : functionFor("the key", key),
    children: childrenOf && ((row) => rowList("children", childrenOf(row) ?? [])),
    hasChildren: (row) => Boolean(isParent(row)),
    header: flag(NAME, header),
    sortable: flag(NAME, sortable),
    filterable: flag(NAME, filterable),
    onHighlight: highlightListener(NAME, source.onHighlight),
    multiple: flag(NAME, multiple),
    empty: text(NAME, "empty", empty),
    style: styleOf("the style", source.style),
    styles: styles(NAME, source.styles, {
      header: A_BOLD,
      sorted: A_NORMAL,
      current: REVERSE_ACCENT,
    }),
  };
  return { settings, rows, index: rowIndex(NAME, index, rows.length) };
}
