/**
 * `drawText`: draws one line of untrusted text at any position, clipped to the window.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { quote } from "../../../ffi/system/error.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { type Flag, string, wrongType } from "../arguments.ts";
import { A_ALTCHARSET } from "../constants/attributes.ts";
import type { Surface } from "../state/surface.ts";
import type { Pen, StyledText } from "../text/ansi.ts";
import { REPLACEMENT } from "../text/encoding.ts";
import { letterOfGlyph } from "../text/line_drawing.ts";
import { clipIndex, defaultEllipsis, isControl, measure } from "../text/width.ts";
import { type Attribute, textBits, textPair } from "./attribute.ts";
import { pairOfPen } from "./pen.ts";
import { addMarkAt, putCell, spanOf, splitAt } from "./put_cell.ts";

/** Options for `Window.drawText`. */
export interface DrawTextOptions {
  /** Replaces the window's attributes for this text. */
  attr?: Attribute;
  /**
   * The width of a field that the text is clipped to and padded to with spaces. `Infinity` is the
   * rest of the row.
   */
  width?: number;
  /** Where the text lies in the field or, with no `width`, in the rest of the row. */
  align?: "left" | "center" | "right";
  /** What to show at the end of clipped text: `true` for "…", or a string. The default is nothing. */
  ellipsis?: boolean | string;
  /**
   * The text is a command's output. Its colours are obeyed, on top of `attr`, and so is what overwrites
   * or erases part of a line. Any other sequence shows as text.
   */
  ansi?: Flag;
}

const cell = new Cell();
const [SPACE, QUESTION_MARK, CARET] = [0x20, 0x3f, 0x5e];

/** Bidirectional controls have no width, and would make a terminal reorder the text around them. */
function isBidiControl(code: number): boolean {
  return code >= 0x202a && code <= 0x202e || code >= 0x2066 && code <= 0x2069;
}

/** Draws one code point, or a replacement if it is unprintable, and returns its width. */
function drawCode(
  memory: WindowMemory,
  y: number,
  x: number,
  code: number,
  attrs: number,
  pair: number,
): number {
  const letter = codeWidth(code) < 0 ? letterOfGlyph(code) : 0;
  if (letter !== 0) cell.set(letter, A_ALTCHARSET, 0);
  else if (codeWidth(code) > 0) cell.set(code, 0, 0);
  else cell.set(codeWidth(REPLACEMENT) === 1 ? REPLACEMENT : QUESTION_MARK, 0, 0);
  const span = spanOf(cell);
  if (x === -1 && span === 2) {
    // Only the right half of this wide character is inside the window, so show a space instead.
    putCell(memory, y, 0, memory.render(cell.set(SPACE, 0, 0), attrs, pair));
  } else {
    putCell(memory, y, x, memory.render(cell, attrs, pair));
  }
  return span;
}

/** Draws `text` up to index `end` from column `x`, and returns the column after it. */
function drawRun(
  memory: WindowMemory,
  y: number,
  x: number,
  text: string,
  end: number,
  attrs: number,
  pair: number,
  tuned: boolean,
): number {
  // The column of the last character drawn, for combining marks. Negative if it is not in the window.
  let previous = -1;
  for (let i = 0; i < end && x <= memory.cols;) {
    if (tuned && x >= 0 && x < memory.cols - 1 && codeWidth(text.codePointAt(i)!) > 0) {
      splitAt(memory, y, x);
      memory.x = x;
      const stopped = memory.putText(text, i, end, memory.cols - 1, attrs, pair);
      if (stopped > i) {
        i = stopped;
        x = memory.x;
        splitAt(memory, y, x);
        previous = x - spanOf(memory.read(y, x - 1, cell));
        continue;
      }
    }
    const code = text.codePointAt(i)!;
    i += code > 0xffff ? 2 : 1;
    if (codeWidth(code) === 0) {
      if (previous >= 0 && !isBidiControl(code)) addMarkAt(memory, y, previous, code);
      continue;
    }
    if (isControl(code)) x += drawCode(memory, y, x, CARET, attrs, pair);
    previous = x < memory.cols ? x : -1;
    x += drawCode(memory, y, x, isControl(code) ? code ^ 0x40 : code, attrs, pair);
  }
  return x;
}

/** Whether the code unit at `index` starts a combining mark or ends a surrogate pair. */
function continuesCell(text: string, index: number): boolean {
  return text.codePointAt(index - 1)! > 0xffff || codeWidth(text.codePointAt(index)!) === 0;
}

/** As {@linkcode drawRun}, for text with SGR sequences. Each pen applies on top of `attrs` and `pair`. */
function drawPens(
  surface: Surface,
  y: number,
  x: number,
  text: string,
  end: number,
  attrs: number,
  pair: number,
  pens: readonly Pen[],
): number {
  for (let i = 0, start = 0; start < end; i++) {
    let stop = Math.max(start, Math.min(pens[i + 1]?.start ?? end, end));
    // A cell has one colour, so combining marks keep the pen of their base character.
    while (stop < end && continuesCell(text, stop)) stop++;
    if (stop === start) continue;
    const run = text.slice(start, stop), penPair = pairOfPen(surface, pens[i], pair);
    x = drawRun(surface.memory, y, x, run, run.length, attrs | pens[i].attrs, penPair, true);
    start = stop;
  }
  return x;
}

/** Fills the columns from `from` up to `to` with spaces, clipped to the window. */
function fillWithSpaces(
  memory: WindowMemory,
  y: number,
  from: number,
  to: number,
  attrs: number,
  pair: number,
): void {
  const first = Math.max(from, 0), end = Math.min(to, memory.cols);
  if (first >= end) return;
  splitAt(memory, y, first);
  splitAt(memory, y, end);
  memory.render(cell.set(SPACE, 0, 0), attrs, pair);
  memory.fill(y, first, end, cell);
  memory.touch(y, first, end - 1);
}

/**
 * Does the work of `drawText`, with arguments that have been checked. Returns the columns drawn.
 *
 * @param tuned Whether to store ordinary characters in bulk, as write.ts describes. Tests pass
 * `false`, which stores one character at a time, and compare the results.
 */
export function drawField(
  surface: Surface,
  y: number,
  x: number,
  text: string,
  attrs: number,
  pair: number,
  width: number | undefined,
  align: string,
  ellipsis: string,
  tuned = true,
  pens?: readonly Pen[],
): number {
  const { memory } = surface;
  const room = Math.min(width ?? Infinity, memory.cols - x);
  if (!(y >= 0 && y < memory.lines && room > 0 && room < Infinity)) return 0;

  let end = clipIndex(text, room), ellipsisEnd = 0;
  if (end < text.length && ellipsis !== "") {
    ellipsisEnd = clipIndex(ellipsis, room);
    end = clipIndex(text, room - measure(ellipsis, ellipsisEnd));
  }
  const spare = align === "left" ? 0 : room - measure(text, end) - measure(ellipsis, ellipsisEnd);
  const start = x + (align === "center" ? Math.floor(spare / 2) : spare);

  const { y: cursorY, x: cursorX } = memory;
  memory.y = y;
  let after = pens
    ? drawPens(surface, y, start, text, end, attrs, pair, pens)
    : drawRun(memory, y, start, text, end, attrs, pair, tuned);
  after = drawRun(memory, y, after, ellipsis, ellipsisEnd, attrs, pair, tuned);
  memory.y = cursorY;
  memory.x = cursorX;
  const filling = pens?.at(-1)?.fillsLine ? pens.at(-1) : undefined;
  if (width !== undefined) fillWithSpaces(memory, y, x, start, attrs, pair);
  if (width !== undefined || filling) {
    const restPair = filling ? pairOfPen(surface, filling, pair) : pair;
    fillWithSpaces(memory, y, after, x + room, attrs, restPair);
    after = x + room;
  }
  const drawn = width === undefined ? after - Math.max(start, 0) : x + room - Math.max(x, 0);
  return Math.max(0, drawn);
}

/** Checks a position or a width. Any number is accepted, and is rounded down. */
function wholeNumber(value: unknown): number {
  if (typeof value !== "number") throw wrongType("drawText", "a number", value);
  return Math.floor(value);
}

/** The text that the `ellipsis` option asks for. */
function ellipsisText(option: unknown): string {
  if (option === true) return defaultEllipsis();
  if (option === false) return "";
  return string("drawText", option);
}

/**
 * `drawText`. The caller reads the options object before it looks up `surface`, because a getter on
 * that object can run the program's code, which could free the window.
 * With `ansi`, the caller also reads the text's sequences, and passes the result as `styled`.
 */
export function drawText(
  surface: Surface,
  y: unknown,
  x: unknown,
  text: unknown,
  attr: unknown,
  width: unknown,
  align: unknown = "left",
  ellipsis: unknown = false,
  styled?: StyledText,
): number {
  const name = "drawText";
  if (align !== "left" && align !== "center" && align !== "right") {
    throw new RangeError(
      `${name}(): align must be "left", "center" or "right", got ${quote(string(name, align))}`,
    );
  }
  const tail = ellipsisText(ellipsis);
  const attrs = textBits(name, surface, attr), pair = textPair(surface, attr);
  return drawField(
    surface,
    wholeNumber(y),
    wholeNumber(x),
    styled?.text ?? string(name, text),
    attrs,
    pair,
    width === undefined ? width : wholeNumber(width),
    align,
    tail,
    true,
    styled?.pens,
  );
}
