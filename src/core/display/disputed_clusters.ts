/**
 * Finds, in a row of cells, the *disputed* grapheme clusters: those whose width terminals disagree on,
 * such as flags, joined emoji and Indic conjuncts.
 *
 * ncurses adds up `wcwidth` for each code point. A terminal may do the same with other tables, or may
 * measure the whole cluster.
 *
 * Here a `row` is the 32-bit words of its cells, a `cell` is the index of that cell's first word, and
 * the `stride` is the number of words in a cell.
 * @module
 */

import * as cells from "../../../ffi/curses/cell.ts";
import { A_ALTCHARSET } from "../constants/attributes.ts";

// Copied, because V8 folds only a module's own constants into the code.
const { ATTR, CODE, CODES_PER_CELL, LEFT_HALF, PART_MASK } = cells;

export const JOINER = 0x200d, EMOJI_STYLE = 0xfe0f, KEYCAP = 0x20e3;

// What is known of a code point, as bits.
/** It has been classified. */
const KNOWN = 1;
/** Its own width is disputed. */
const DISPUTED = 2;
/** A combining mark that every terminal gives no width. */
const PLAIN_MARK = 4;
/** It has a cell of its own, but belongs to the cluster before it. */
const EXTENDS = 8;
/** An emoji, which a joiner attaches to the cluster before it. */
const PICTURE = 16;
/** A regional indicator, two of which make a flag. */
const FLAG = 32;
/** A virama that joins the next consonant to its cluster. */
const LINKER = 64;

/** Spacing marks, skin tones, Thai and Lao AM, and half-width voicing marks. */
const EXTENDERS = "\\p{Mc}\\p{Emoji_Modifier}\\u0e33\\u0eb3\\uff9e\\uff9f";
/** The viramas that make one cluster of two consonants. */
const LINKERS = "\\u094d\\u09cd\\u0acd\\u0b4d\\u0c4d\\u0d4d\\u1039\\u17d2";
/** Emoji that many terminals' tables are too old for, and symbols that Unicode 16 made wide. */
const RECENT =
  "\\u{1f6d5}-\\u{1f6df}\\u{1f6f7}-\\u{1f6ff}\\u{1f7e0}-\\u{1f7ff}\\u{1f900}-\\u{1faff}" +
  "\\u2630-\\u2637\\u268a-\\u268f\\u4dc0-\\u4dff\\u{1d300}-\\u{1d376}";

const CLASSES: [kind: number, members: string][] = [
  [DISPUTED, `[${EXTENDERS}${RECENT}\\p{Regional_Indicator}\\p{Cf}]`],
  [PLAIN_MARK, `(?![\\ufe0e\\ufe0f${LINKERS}])\\p{Mn}`],
  [EXTENDS, `[${EXTENDERS}]`],
  [PICTURE, "\\p{Extended_Pictographic}"],
  [FLAG, "\\p{Regional_Indicator}"],
  [LINKER, `[${LINKERS}]`],
];

let patterns: RegExp[] | undefined;
const kinds = new Uint8Array(0x110000);

function kindOf(code: number): number {
  return kinds[code] || classify(code);
}

function classify(code: number): number {
  if (!(code >= 0 && code < kinds.length)) return KNOWN;
  patterns ??= CLASSES.map(([, members]) => new RegExp(members, "u"));
  const text = String.fromCodePoint(code);
  let kind = KNOWN;
  for (let i = 0; i < patterns.length; i++) if (patterns[i].test(text)) kind |= CLASSES[i][0];
  kinds[code] = kind;
  return kind;
}

/**
 * Box-drawing and block characters. Most programs draw some, and should not pay for compiling the
 * patterns.
 */
const isDrawing = (code: number) => code >= 0x2500 && code < 0x2600;

/** How many code points a cell holds. */
export function codeCount(row: Int32Array, cell: number): number {
  let count = 1;
  while (count < CODES_PER_CELL && row[cell + CODE + count] !== 0) count++;
  return count;
}

/** Whether a cell makes the cluster that it is in a disputed one. */
export function isDisputed(row: Int32Array, cell: number): boolean {
  const code = row[cell + CODE];
  // In the alternate character set a letter stands for a line, and ncurses sends none of its marks.
  if (code < 0x80 && row[cell + ATTR] & A_ALTCHARSET) return false;
  if (code >= 0x80 && !isDrawing(code) && kindOf(code) & DISPUTED) return true;
  for (let i = 1, count = codeCount(row, cell); i < count; i++) {
    if (!(kindOf(row[cell + CODE + i]) & PLAIN_MARK)) return true;
  }
  return false;
}

/** The cell after a character, which may be wide. */
export function nextCell(row: Int32Array, cell: number, stride: number): number {
  return cell + ((row[cell + ATTR] & PART_MASK) === LEFT_HALF ? 2 * stride : stride);
}

/** Whether the cell `next` continues the cluster of `cell`. `isFirst` says that `cell` starts it. */
function joins(row: Int32Array, cell: number, next: number, isFirst: boolean): boolean {
  const code = row[cell + CODE];
  const nextCode = row[next + CODE];
  if (code < 0x80 || nextCode < 0x80) return false;
  const kind = kindOf(nextCode);
  const count = codeCount(row, cell);
  if (kind & EXTENDS) return true;
  if (kind & FLAG) return isFirst && (kindOf(code) & FLAG) !== 0;
  if (kind & PICTURE) return row[cell + CODE + count - 1] === JOINER;
  for (let i = 1; i < count; i++) {
    const mark = row[cell + CODE + i];
    // A virama joins only a letter of its own script, and each of these has one block of 128 code points.
    if (kindOf(mark) & LINKER && mark >> 7 === nextCode >> 7) return true;
  }
  return false;
}

/** The cell after the cluster that starts at `start`. */
export function clusterEnd(row: Int32Array, start: number, stride: number): number {
  for (let cell = start;;) {
    const next = nextCell(row, cell, stride);
    if (next >= row.length || !joins(row, cell, next, cell === start)) {
      return Math.min(next, row.length);
    }
    cell = next;
  }
}
