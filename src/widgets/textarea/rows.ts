/**
 * Cuts an editor's text into rows, in which every position has a column. Finding the row around any
 * position takes a fixed amount of work, however long its line is.
 * @module
 */

import { nextBoundary, splitsSurrogatePair } from "../../core/text/clusters.ts";
import { measure } from "../../core/text/width.ts";
import { TAB_STOP } from "../../core/text/wrap.ts";
import { CR, LF, type LineBuffer } from "./lines.ts";

/** A line is cut at each multiple of this that comes at least this far after its start. */
const CUT_STEP = 1024;

/** A cluster, as it is shown. The last of a line stands for its end, and is blank. */
interface Glyph {
  index: number;
  text: string;
  width: number;
}

export interface Row {
  start: number;
  /** The start of the next row; past the end of the text for the last. */
  end: number;
  glyphs: Iterable<Glyph>;
}

function glyphAt(index: number, cluster: string, column: number): Glyph {
  const text = cluster === "\t" ? " ".repeat(TAB_STOP - column % TAB_STOP) : cluster;
  const width = measure(text, text.length);
  // A zero-width cluster gets a column, so that it can be seen and deleted.
  return width > 0 ? { index, text, width } : { index, text: ` ${text}`, width: 1 };
}

/** The column of a position in its row. */
export function columnOf({ glyphs }: Row, index: number): number {
  let column = 0, width = 0;
  for (const glyph of glyphs) {
    if (glyph.index > index) break;
    column += width;
    width = glyph.width;
  }
  return column;
}

/** The position that is shown at a column of a row, or else its last. */
export function indexAt({ start, glyphs }: Row, column: number): number {
  let last = start;
  for (const { index, width } of glyphs) {
    last = index;
    column -= width;
    if (column < 0) break;
  }
  return last;
}

/** The rows of a text. They must be made anew after each edit. */
export abstract class Rows {
  /** How many code units at the start of each line have no glyph, and count as a column each. */
  readonly skipped: number = 0;

  constructor(protected readonly buffer: LineBuffer) {}

  /** The row that holds a position from 0 to the text's length. */
  abstract at(index: number): Row;

  /** The row that is `count` below, or above for a negative count, as far as there are any. */
  from(row: Row, count: number): Row {
    for (; count > 0 && row.end <= this.buffer.length; count--) row = this.at(row.end);
    for (; count < 0 && row.start > 0; count++) row = this.at(row.start - 1);
    return row;
  }
}

/** A row for each line. Far along a very long one, columns count from shortly before the cursor. */
export class UnwrappedRows extends Rows {
  override readonly skipped: number;

  constructor(buffer: LineBuffer, cursor: number) {
    super(buffer);
    const offset = cursor - buffer.startOf(buffer.lineAt(cursor));
    this.skipped = Math.max(0, offset - offset % CUT_STEP - CUT_STEP);
  }

  at(index: number): Row {
    const { buffer, skipped } = this, line = buffer.lineAt(index);
    const start = buffer.startOf(line), lineEnd = buffer.endOf(line);
    const first = Math.min(
      start + skipped - (skipped > 0 && splitsSurrogatePair(buffer, start + skipped) ? 1 : 0),
      lineEnd,
    );
    function* glyphs(): Generator<Glyph> {
      let column = 0;
      for (let at = first, next; at < lineEnd; at = next) {
        next = Math.min(nextBoundary(buffer, at), lineEnd);
        const glyph = glyphAt(at, buffer.slice(at, next), column);
        column += glyph.width;
        yield glyph;
      }
      yield glyphAt(lineEnd, "", column);
    }
    const end = line + 1 < buffer.lineCount ? buffer.startOf(line + 1) : buffer.length + 1;
    return { start, end, glyphs: { [Symbol.iterator]: glyphs } };
  }
}

/**
 * Rows of one width. Wrapping starts afresh at each *paragraph*. That is a line, except that a very
 * long line is cut into several at fixed positions.
 */
export class WrappedRows extends Rows {
  readonly #cols: number;
  /** The rows of each paragraph that has been looked at, by its start. */
  readonly #paragraphs = new Map<number, Row[]>();

  constructor(buffer: LineBuffer, cols: number) {
    super(buffer);
    this.#cols = cols;
  }

  at(index: number): Row {
    const start = this.#paragraphStart(index);
    if (!this.#paragraphs.has(start)) this.#paragraphs.set(start, this.#wrap(start));
    return this.#paragraphs.get(start)!.findLast((row) => row.start <= index)!;
  }

  /** Where a line is cut for a multiple of `CUT_STEP`, or -1 if it is not. */
  #cutAt(multiple: number): number {
    const buffer = this.buffer;
    const isCut = multiple > 0 && multiple < buffer.length &&
      buffer.indexOf(LF, multiple - CUT_STEP, multiple + 1) < 0;
    if (!isCut) return -1;
    return splitsSurrogatePair(buffer, multiple) ? multiple + 1 : multiple;
  }

  #paragraphStart(index: number): number {
    for (let multiple = index - index % CUT_STEP;; multiple -= CUT_STEP) {
      const lineEnd = this.buffer.lastIndexOf(LF, multiple, index), cut = this.#cutAt(multiple);
      if (lineEnd >= 0 || multiple === 0) return lineEnd + 1;
      if (cut >= 0 && cut <= index) return cut;
    }
  }

  /** The text of a paragraph, and the length of its line end: 0 at a cut, and 1 at the end of the text. */
  #paragraph(start: number): { text: string; endLength: number } {
    const buffer = this.buffer, { length } = buffer;
    const upTo = (end: number, endLength: number) => ({
      text: buffer.slice(start, end),
      endLength,
    });
    for (let multiple = start - start % CUT_STEP + CUT_STEP;; multiple += CUT_STEP) {
      const lineEnd = buffer.indexOf(LF, start, Math.min(multiple, length));
      if (lineEnd > start && buffer.charCodeAt(lineEnd - 1) === CR) return upTo(lineEnd - 1, 2);
      if (lineEnd >= 0) return upTo(lineEnd, 1);
      if (multiple >= length) return upTo(length, 1);
      const cut = this.#cutAt(multiple);
      if (cut >= 0) return upTo(cut, 0);
    }
  }

  /** Rows break after a space where they can. A glyph that is too wide gets a row to itself. */
  #wrap(paragraphStart: number): Row[] {
    const { text, endLength } = this.#paragraph(paragraphStart);
    const rows: Row[] = [];
    // One more position, for the cursor at the end of the line.
    const length = text.length + (endLength > 0 ? 1 : 0);
    for (let at = 0; at < length;) {
      const start = paragraphStart + at, glyphs: Glyph[] = [];
      let column = 0, fitsWhole = true;
      while (at < length) {
        const next = at < text.length ? nextBoundary(text, at) : at + 1;
        const glyph = glyphAt(paragraphStart + at, text.slice(at, next), column);
        column += glyph.width;
        fitsWhole = column <= this.#cols || glyphs.length === 0;
        if (!fitsWhole) break;
        glyphs.push(glyph);
        at = next;
      }
      const lastSpace = glyphs.findLastIndex((glyph) => glyph.text.trim() === "");
      if (!fitsWhole && at < text.length && lastSpace > 0 && lastSpace + 1 < glyphs.length) {
        at = glyphs.splice(lastSpace + 1)[0].index - paragraphStart;
      }
      const end = paragraphStart + (at < length ? at : text.length + endLength);
      rows.push({ start, end, glyphs });
    }
    return rows;
  }
}
