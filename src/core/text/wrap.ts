/**
 * Breaks text into lines.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { arity, type Flag, flag, int, options, string } from "../arguments.ts";
import { coloredSlicer, readAnsi, type StyledText } from "./ansi.ts";
import { nextBoundary } from "./clusters.ts";
import { clipIndex, measure } from "./width.ts";

/** Options for {@linkcode wrapText}. */
export interface WrapTextOptions {
  /**
   * Colour and attribute sequences take no room, and each line carries those that it needs, for
   * `drawText` with `ansi`.
   */
  ansi?: Flag;
}

export const TAB_STOP = 8;
/** Closing punctuation, small kana and the no-break space, with which no line may start. */
const NEVER_STARTS =
  /[、。，．：；！？）］｝〉》」』】〕ー々・ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)\]}\u00a0]/;
/** Opening brackets and the no-break space, with which no line may end. */
const NEVER_ENDS = /[（［｛〈《「『【〔([{\u00a0]/;
/** Scripts that put no spaces between words, and break between any two characters. */
const UNSPACED = /[\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uff60]/;
/** An indent, or a first column and the gap after it. Two spaces after a sentence are no gap. */
const FIRST_COLUMN = /^ *(?:\S.*?(?<!\w[.!?]) {2,})?(?=\S)/;

/** The text with spaces for its tabs, and its pens moved to match. */
export function expandTabs(styled: StyledText): StyledText {
  const source = styled.text;
  if (!source.includes("\t")) return styled;
  const pens = styled.pens.map((pen) => ({ ...pen }));
  let text = "", from = 0, column = 0, pen = 0;
  const movePens = (end: number) => {
    while (pen < pens.length && pens[pen].start <= end) pens[pen++].start += text.length - from;
  };
  for (let tab = source.indexOf("\t"); tab >= 0; tab = source.indexOf("\t", from)) {
    const before = source.slice(from, tab), lineStart = before.lastIndexOf("\n") + 1;
    if (lineStart > 0) column = 0;
    column += measure(before.slice(lineStart), before.length - lineStart);
    movePens(tab);
    text += before + " ".repeat(TAB_STOP - column % TAB_STOP);
    column = 0;
    from = tab + 1;
  }
  movePens(Infinity);
  return { text: text + source.slice(from), pens };
}

function canBreakAt(text: string, index: number): boolean {
  const before = text[index - 1], after = text[index];
  if (codeWidth(text.codePointAt(index)!) === 0) return false;
  if (before === " " || after === " ") return true;
  return (UNSPACED.test(before) || UNSPACED.test(after)) && !NEVER_ENDS.test(before) &&
    !NEVER_STARTS.test(after);
}

function skipSpaces(text: string, index: number): number {
  while (text[index] === " ") index++;
  return index;
}

/** Where the first line of a paragraph ends. It takes a character even if that does not fit. */
function lineEnd(text: string, columns: number): number {
  const limit = clipIndex(text, columns);
  if (limit === text.length) return limit;
  if (limit === 0) return nextBoundary(text, 0);
  const firstWord = skipSpaces(text, 0);
  for (let end = limit; end > firstWord; end--) if (canBreakAt(text, end)) return end;
  return limit;
}

/**
 * Calls `emit` with each line's place in the text, and the spaces to put before it. With `hang`, a
 * line that wraps goes on under its indent, or under its second column.
 */
export function breakLines(
  text: string,
  columns: number,
  hang: boolean,
  emit: (start: number, end: number, indent: number) => void,
): void {
  let offset = 0;
  for (const line of text.split("\n")) {
    const paragraph = line.endsWith("\r") ? line.slice(0, -1) : line;
    const head = hang && FIRST_COLUMN.exec(paragraph.slice(0, (columns >> 1) + 1))?.[0] || "";
    const hanging = Math.min(measure(head, head.length), columns >> 1);
    // An indent that leaves no room for any text is dropped.
    let start = skipSpaces(paragraph, 0), indent = 0;
    if (start + 1 < columns) start = 0;
    do {
      let end = start + lineEnd(paragraph.slice(start), columns - indent);
      const next = skipSpaces(paragraph, end);
      while (end > start && paragraph[end - 1] === " ") end--;
      emit(offset + start, offset + end, indent);
      start = next;
      indent = hanging;
    } while (start < paragraph.length);
    offset += line.length + 1;
  }
}

function wrap(text: string, columns: number, ansi: boolean): string[] {
  const styled = expandTabs(ansi ? readAnsi(text) : { text, pens: [] });
  const cut = ansi
    ? coloredSlicer(styled)
    : (start: number, end: number) => styled.text.slice(start, end);
  const lines: string[] = [];
  breakLines(styled.text, Math.max(columns, 1), false, (start, end) => lines.push(cut(start, end)));
  return lines;
}

/**
 * Breaks `text` into lines of at most `columns`, as {@linkcode textWidth} counts them: at its line
 * ends, between words, and between Chinese or Japanese characters. Tabs become spaces, and spaces at
 * a break are dropped; all others are kept.
 *
 * A word that is too long is broken between characters. A character wider than `columns` gets a
 * line to itself.
 */
export function wrapText(text: string, columns: number, settings?: WrapTextOptions): string[] {
  const name = "wrapText";
  arity(name, arguments.length, 2, 3);
  const { ansi = false } = options(name, settings);
  return wrap(string(name, text), int(name, columns), flag(name, ansi));
}
