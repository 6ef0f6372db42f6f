/**
 * Checks and copies a table's options.
 * @module
 */

import { flag, intBetween, wrongType } from "../../core/arguments.ts";
import { A_BOLD, A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { REVERSE_ACCENT } from "../parts/accent.ts";
import {
  changeListener,
  type HighlightListener,
  highlightListener,
  list,
  record,
  styles,
  text,
} from "../settings.ts";
import { type Column, columnList, functionFor, MAX_COLUMNS, styleOf } from "./columns.ts";
import type { TableFilter, TableStyles } from "./types.ts";

export interface TableSettings {
  frozen: number;
  key(row: unknown): unknown;
  /** `null` unless the table is a tree. */
  children: ((row: unknown) => unknown[]) | null;
  hasChildren(row: unknown): boolean;
  group: ((row: unknown) => number) | null;
  header: boolean;
  sortable: boolean;
  filterable: boolean;
  onHighlight: HighlightListener | null;
  onChange: (() => unknown) | null;
  multiple: boolean;
  checkOnClick: boolean;
  empty: string;
  style(row: unknown): Attribute;
  styles: Required<TableStyles>;
}

const NAME = "Table";
/** The checked rows are kept in a `Set`, which V8 limits to about 16 million. */
export const MAX_ROWS = 10_000_000;
/** So few rows can all be measured, or filtered for each letter, with no delay that shows. */
export const FEW_ROWS = 1000;
const OPTIONS = [
  "columns",
  "rows",
  "frozen",
  "key",
  "children",
  "hasChildren",
  "group",
  "header",
  "sortable",
  "filterable",
  "onHighlight",
  "onChange",
  "multiple",
  "checkOnClick",
  "index",
  "empty",
  "style",
  "styles",
];

const itself = (row: unknown) => row;

function groupOf(given: unknown): TableSettings["group"] {
  if (given === undefined) return null;
  const choose = functionFor(NAME, "group", given);
  return (row) => {
    const group = choose(row);
    if (typeof group !== "number") throw wrongType(NAME, "a number from group", group);
    if (Number.isNaN(group)) throw new RangeError(`${NAME}(): group must give a number, got NaN`);
    return group;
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

/** The columns and the rows are apart from the settings, so that they can be freed once replaced. */
export function tableOptions(
  value: unknown,
): { settings: TableSettings; columns: Column[]; rows: unknown[]; index: number } {
  const source = record(NAME, "the options", value, OPTIONS);
  const { key, multiple = false, index = 0, empty = "", filterable = false } = source;
  const { children, hasChildren = () => true, header = true, sortable = true } = source;
  const { frozen = 0, checkOnClick = true } = source;
  const childrenOf = children === undefined ? null : functionFor(NAME, "children", children);
  const isParent = functionFor(NAME, "hasChildren", hasChildren);
  const rows = rowList(NAME, source.rows), columns = columnList(NAME, source.columns);
  const settings: TableSettings = {
    frozen: intBetween(NAME, "frozen", frozen, 0, MAX_COLUMNS),
    key: key === undefined ? itself : functionFor(NAME, "the key", key),
    children: childrenOf && ((row) => rowList("children", childrenOf(row) ?? [])),
    hasChildren: (row) => Boolean(isParent(row)),
    group: groupOf(source.group),
    header: flag(NAME, header),
    sortable: flag(NAME, sortable),
    filterable: flag(NAME, filterable),
    onHighlight: highlightListener(NAME, source.onHighlight),
    onChange: changeListener(NAME, source.onChange),
    multiple: flag(NAME, multiple),
    checkOnClick: flag(NAME, checkOnClick),
    empty: text(NAME, "empty", empty),
    style: styleOf(NAME, "the style", source.style),
    styles: styles(NAME, source.styles, {
      header: A_BOLD,
      sorted: A_NORMAL,
      checked: A_NORMAL,
      current: REVERSE_ACCENT,
    }),
  };
  return { settings, columns, rows, index: rowIndex(NAME, index, rows.length) };
}
