/**
 * The part of a text view's lines that is in sight. Only those lines are ever wrapped.
 *
 * A *row* is what a line of the window shows: a whole line of text or, with `wrap`, a part of one.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import { sliceStyled, type StyledText } from "../../core/text/ansi.ts";
import { nextBoundary } from "../../core/text/clusters.ts";
import { clipIndex, measure } from "../../core/text/width.ts";
import { breakLines, expandTabs } from "../../core/text/wrap.ts";
import type { Canvas, Scroll } from "../host/canvas.ts";
import type { LineStore } from "./line_store.ts";
import type { Match, Search } from "../parts/search.ts";
import type { Cursor } from "./writer.ts";

/** `start` and `end` are indexes into the line's text, with its tabs expanded. */
interface Row {
  line: number;
  start: number;
  end: number;
  indent: number;
}

/** A line as it is shown. `rows` are for a width, or for `Infinity` without `wrap`. */
interface Layout {
  styled: StyledText;
  width: number;
  rows: Row[];
}

const MAX_LAYOUTS = 1024;
/** More than a line has rows. */
const STEPS_PER_LINE = 2 ** 20;

export class Viewport {
  wrap = true;
  /** Whether it stays at the end as lines are added. */
  follow = false;
  /** Whether the program has asked it to follow, as opposed to the user's End. */
  #isMeantToFollow = false;
  /** Whether the user has left the end while it followed, so that it follows again once they are back. */
  #resumesAtEnd = false;
  /** The store's revision that `#layouts` are for. */
  #revision = 0;
  readonly #lines: LineStore;
  readonly #hangs: boolean;
  /** The layouts of finished lines that have been in sight, by line number. */
  readonly #layouts = new Map<number, Layout>();
  #size: Size = { lines: 1, cols: 1 };
  /** The reader's place: the first row holds this character. Only scrolling changes it, and no resize. */
  #place = { line: 0, index: 0 };
  /** How many columns it is scrolled sideways. */
  #left = 0;

  /** With `hangs`, a line that wraps goes on under its indent, or under its second column. */
  constructor(lines: LineStore, hangs: boolean) {
    this.#lines = lines;
    this.#hangs = hangs;
  }

  get height(): number {
    return this.#size.lines;
  }

  fit({ lines, cols }: Size): void {
    this.#size = { lines, cols: Math.max(1, cols) };
  }

  #layoutOf(line: number): Layout {
    const width = this.wrap ? this.#size.cols : Infinity;
    if (this.#revision !== this.#lines.revision) this.#layouts.clear();
    this.#revision = this.#lines.revision;
    const known = this.#layouts.get(line);
    if (known?.width === width) return known;
    const styled = known?.styled ?? expandTabs(this.#lines.styledAt(line));
    const rows: Row[] = [];
    const addRow = (start: number, end: number, indent: number) =>
      rows.push({ line, start, end, indent });
    if (this.wrap) breakLines(styled, width, this.#hangs, addRow);
    else addRow(0, styled.text.length, 0);
    if (this.#layouts.size === MAX_LAYOUTS) this.#layouts.clear();
    const layout = { styled, width, rows };
    if (line < this.#lines.finished) this.#layouts.set(line, layout);
    return layout;
  }

  /** Up to `count` rows, from the one that holds a character onwards or, with -1, backwards. */
  #rowsFrom(line: number, index: number, count: number, direction: 1 | -1): Row[] {
    const { first, end } = this.#lines, found: Row[] = [];
    for (let at = line; at >= first && at < end && found.length < count; at += direction) {
      const { rows } = this.#layoutOf(at);
      let i = direction > 0 ? 0 : rows.length - 1;
      if (at === line) i = Math.max(0, rows.findLastIndex(({ start }) => start <= index));
      for (; rows[i] && found.length < count; i += direction) found.push(rows[i]);
    }
    return found;
  }

  /** The rows in sight. The window is left partly empty only if there are no more. */
  get rows(): Row[] {
    const { first, end } = this.#lines, { line, index } = this.#place, { height } = this;
    if (!this.follow) {
      const rows = this.#rowsFrom(Math.max(line, first), line < first ? 0 : index, height, 1);
      if (rows.length === height) return rows;
    }
    return this.#rowsFrom(end - 1, Infinity, height, -1).reverse();
  }

  /** The size that the first `maxRows` rows take, when they can have `cols` columns. */
  measure(cols: number, maxRows: number): Size {
    this.fit({ lines: this.height, cols });
    const rows = this.#rowsFrom(this.#lines.first, 0, maxRows, 1);
    const widths = rows.map((row) => row.indent + this.#widthOf(row));
    return { lines: rows.length, cols: Math.max(0, ...widths) };
  }

  #widthOf({ line, start, end }: Row): number {
    return measure(this.#layoutOf(line).styled.text.slice(start, end), end - start);
  }

  /** Whether some of the text is above or below what is in sight. */
  get overflows(): boolean {
    const { height } = this;
    return this.#rowsFrom(this.#lines.first, 0, height + 1, 1).length > height;
  }

  /** Stops following, and puts a character's row at the top, as far as the end of the text allows. */
  goTo(line: number, index = 0): void {
    this.#resumesAtEnd ||= this.follow;
    this.follow = false;
    this.#place = { line, index };
    const [top] = this.rows;
    this.#place = top
      ? { line: top.line, index: top.start }
      : { line: this.#lines.first, index: 0 };
  }

  /** The program's choice. */
  setFollow(follow: boolean): void {
    if (follow) this.follow = true;
    else this.#stay();
    this.#isMeantToFollow = follow;
    this.#resumesAtEnd = false;
  }

  /** Call this when the user has scrolled. */
  #resumeIfAtEnd(): void {
    if (this.#resumesAtEnd) this.follow = this.#endsText(this.rows);
  }

  /** Whether no row follows these. */
  #endsText(rows: Row[]): boolean {
    const last = rows.at(-1);
    return !last || this.#rowsFrom(last.line, last.start, 2, 1).length < 2;
  }

  /** Stops following, and stays where it is. */
  #stay(): void {
    const [top] = this.rows;
    if (this.follow) this.goTo(top?.line ?? 0, top?.start);
  }

  /** Scrolls down, or up for a negative count. Going up stops following. */
  scroll(count: number): void {
    const [top] = this.rows;
    if (!top || this.follow && count >= 0) return;
    const { line, start } = this.#rowsFrom(
      top.line,
      top.start,
      Math.abs(count) + 1,
      count < 0 ? -1 : 1,
    ).at(-1)!;
    this.goTo(line, start);
    this.#resumeIfAtEnd();
  }

  /** Scrolls to a position on the scroll bar. */
  scrollTo(position: number): void {
    const { first, end } = this.#lines, { rows } = this;
    if (rows.length === 0) return;
    const { shown, total } = this.#scrollOf(rows[0], rows.at(-1)!);
    // How much is in view depends on the place, so the end of the bar may fall short of the text's.
    if (position + shown >= total) {
      this.goTo(end);
      return this.#resumeIfAtEnd();
    }
    const line = first + Math.floor(position / STEPS_PER_LINE), inLine = this.#layoutOf(line).rows;
    const row = Math.round(position % STEPS_PER_LINE / STEPS_PER_LINE * inLine.length);
    if (row < inLine.length) this.goTo(line, inLine[row].start);
    else this.goTo(line + 1);
  }

  /** Scrolls by half a window, but not to the right of all that is in sight. */
  scrollSideways(direction: 1 | -1): void {
    const { cols } = this.#size;
    if (direction > 0 && !this.rows.some((row) => this.#widthOf(row) > this.#left + cols)) return;
    this.#left = Math.max(0, this.#left + direction * Math.ceil(cols / 2));
  }

  /** Goes back to the start of an emptied text. */
  reset(): void {
    this.follow &&= this.#isMeantToFollow;
    this.#resumesAtEnd &&= this.#isMeantToFollow;
    this.#place = { line: this.#lines.first, index: 0 };
    this.#left = 0;
    this.#layouts.clear();
  }

  /** The index of a line's character once its tabs are expanded. */
  #expanded(line: number, index: number): number {
    return expandTabs({ text: this.#lines.textAt(line).slice(0, index), pens: [] }).text.length;
  }

  /** Whether the start of a match is on a row in sight. */
  shows({ line, start }: Match): boolean {
    const { rows } = this;
    if (!rows.some((row) => row.line === line)) return false;
    const [holder] = this.#rowsFrom(line, this.#expanded(line, start), 1, 1);
    return rows.some((row) => row.line === line && row.start === holder.start);
  }

  /** Stops following, and scrolls to a match unless it is in sight. Some of what precedes it shows too. */
  reveal(match: Match): void {
    const { line } = match, { cols } = this.#size;
    const [start, end] = [match.start, match.end].map((index) => this.#expanded(line, index));
    this.#stay();
    if (!this.shows(match)) {
      const top = this.#rowsFrom(line, start, (this.height >> 2) + 1, -1).at(-1)!;
      this.goTo(top.line, top.start);
    }
    if (this.wrap) return;
    const [from, to] = [start, end].map((index) =>
      measure(this.#layoutOf(line).styled.text, index)
    );
    if (to < cols) this.#left = 0;
    else if (from < this.#left || to >= this.#left + cols) {
      this.#left = Math.max(0, from - (cols >> 2));
    }
  }

  /** Where a cursor is among some rows, before any scrolling sideways; `null` if it is not. */
  #locate({ line, column }: Cursor, rows: Row[]): { y: number; x: number } | null {
    if (line >= this.#lines.end) return this.#endsText(rows) ? { y: rows.length, x: 0 } : null;
    if (!rows.some((row) => row.line === line)) return null;
    const { text } = this.#layoutOf(line).styled;
    column ??= measure(text, text.length);
    const [{ start, indent }] = this.#rowsFrom(line, clipIndex(text, column), 1, 1);
    const y = rows.findIndex((row) => row.line === line && row.start === start);
    return y < 0 ? null : { y, x: indent + column - measure(text, start) };
  }

  /** With a command's `cursor`, it puts the window's there if that is in sight. */
  draw(canvas: Canvas, search: Search | null, cursor: Cursor | null): void {
    const { rows } = this, place = cursor && this.#locate(cursor, rows);
    // A cursor below the last line needs a row of its own.
    if (place?.y === this.height && this.follow && rows.length > 1) {
      rows.shift();
      place.y--;
    }
    // While the arrows go to a command, only its cursor can scroll the view sideways.
    const left = this.wrap ? 0 : place ? Math.max(0, place.x - canvas.cols + 1) : this.#left;
    let styled!: StyledText;
    canvas.clear();
    rows.forEach((row, y) => {
      const { line } = row;
      if (line !== rows[y - 1]?.line) {
        styled = search
          ? expandTabs(search.mark(line, this.#lines.styledAt(line)))
          : this.#layoutOf(line).styled;
      }
      let { start, indent } = row;
      if (left > 0) {
        // A wide character that the left edge cuts in two is left out.
        start = clipIndex(styled.text, left);
        if (measure(styled.text, start) < left) start = nextBoundary(styled.text, start);
        indent = Math.max(0, measure(styled.text, start) - left);
      }
      canvas.text(y, indent, canvas.cols, sliceStyled(styled, start, row.end));
    });
    if (rows.length > 0) canvas.scroll = this.#scrollOf(rows[0], rows.at(-1)!);
    const bottom = Math.max(0, canvas.lines - 1);
    canvas.moveCursor(Math.min(place?.y ?? bottom, bottom), place ? place.x - left : 0);
  }

  /**
   * For a scroll bar. A row counts as its share of its line, so that the bar also moves within one
   * line.
   */
  #scrollOf(firstRow: Row, lastRow: Row): Scroll {
    const { first, end } = this.#lines;
    const positionOf = ({ line, start }: Row, rowsOn: number) => {
      const { rows } = this.#layoutOf(line);
      const share = (rows.findIndex((row) => row.start === start) + rowsOn) / rows.length;
      // In whole steps, since a sum of fractions could fall just short of the total.
      return Math.round((line - first + share) * STEPS_PER_LINE);
    };
    const top = positionOf(firstRow, 0);
    return { top, shown: positionOf(lastRow, 1) - top, total: (end - first) * STEPS_PER_LINE };
  }
}
