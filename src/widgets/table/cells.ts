/**
 * Reads a table's cells, and fits their text to a width.
 * @module
 */

import { MAX_EXTENT } from "../../core/arguments.ts";
import { PLAIN, type StyledText } from "../../core/text/ansi.ts";
import { nextBoundary } from "../../core/text/clusters.ts";
import { clipIndex, defaultEllipsis, measure } from "../../core/text/width.ts";
import type { Column } from "./columns.ts";
import { isBlank, type Value } from "./values.ts";

/** A longer run of digits is an identifier or data, and may be cut as any text is. */
const MAX_NUMBER_LENGTH = 40;
/** A number may have any unit. Its `format` may also give words, if it is only a key to sort by. */
const FORMATTED_NUMBER = /^[^a-z]*\d/i;
/** A command's output has its numbers as strings. */
const NUMERAL = /^ *[-+]?\d[\d.,]*[%a-z]? *$/i;
/** Unicode's block elements, of which bars are made. */
const BLOCKS = /[\u2580-\u259f]/;

export interface Cell extends StyledText {
  width: number;
  /** A number is never cut, since its first digits would pass for a smaller one. */
  kind: "blank" | "number" | "bar" | "text";
  /** The start of the text that is a tree's indent and sign. */
  prefix: string;
}

function kindOf(value: Value, text: string): Cell["kind"] {
  if (isBlank(value)) return "blank";
  if (BLOCKS.test(text) || /^ +$/.test(text)) return "bar";
  const pattern = typeof value === "number" || typeof value === "bigint"
    ? FORMATTED_NUMBER
    : NUMERAL;
  return text.length <= MAX_NUMBER_LENGTH && pattern.test(text) ? "number" : "text";
}

/** Beyond the widest window, each code unit counts as one column, so that a huge text costs no more. */
export function widthOf(text: string): number {
  const end = clipIndex(text, MAX_EXTENT);
  return measure(text, end) + text.length - end;
}

/** Gives `text`, which ends as the text of `original` does, the same colours. */
function withPensOf(original: StyledText, text: string): StyledText {
  const shift = text.length - original.text.length;
  const pens = original.pens.map((pen) => ({ ...pen, start: Math.max(0, pen.start + shift) }));
  return { text, pens: pens.length > 0 && shift > 0 ? [PLAIN, ...pens] : pens };
}

/** It runs the column's `value` and `format`. */
export function readCell(column: Column, row: unknown, prefix: string): Cell {
  const value = column.value(row), styled = column.styled(value, row);
  const { text, pens } = withPensOf(styled, prefix + styled.text);
  return { text, pens, width: widthOf(text), kind: kindOf(value, styled.text), prefix };
}

/** `text` without its first `columns`, and with an ellipsis to say so. */
function scrolledText(text: string, columns: number): string {
  if (columns <= 0) return text;
  let end = clipIndex(text, columns + 1);
  if (end < text.length && measure(text, end) <= columns) end = nextBoundary(text, end);
  const sign = text.slice(0, end).trim() === "" ? " " : defaultEllipsis();
  return sign.padEnd(measure(text, end) - columns) + text.slice(end);
}

/** Where a cell's text goes. */
export interface Field {
  width: number;
  alignsRight: boolean;
  /** How far text that is too wide is scrolled. */
  shift: number;
}

/** What a cell shows in a field: aligned, scrolled, and no wider than the field. */
export function fitted(cell: Cell, { width, alignsRight, shift }: Field): StyledText {
  const spare = width - cell.width;
  if (spare >= 0) return alignsRight ? withPensOf(cell, " ".repeat(spare) + cell.text) : cell;
  if (cell.kind === "number") {
    const text = cell.prefix.slice(0, width - 1) + defaultEllipsis();
    return { text: alignsRight ? text.padStart(width) : text, pens: [] };
  }
  const { text, pens } = withPensOf(cell, scrolledText(cell.text, Math.min(shift, -spare)));
  if (clipIndex(text, width) === text.length) return { text, pens };
  const ellipsis = width < 2 ? "" : defaultEllipsis(),
    end = clipIndex(text, width - ellipsis.length);
  // The ellipsis is the table's own, so it has none of the text's colours.
  const kept = pens.length > 0
    ? [...pens.filter(({ start }) => start < end), { ...PLAIN, start: end }]
    : pens;
  return { text: text.slice(0, end) + ellipsis, pens: kept };
}
