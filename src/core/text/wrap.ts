/**
 * Breaks text into lines.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { A_REVERSE, A_UNDERLINE } from "../constants/attributes.ts";
import type { StyledText } from "./ansi.ts";
import { nextBoundary } from "./clusters.ts";
import { clipIndex, measure } from "./width.ts";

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
 * The text, with no-break spaces for the blanks that can be seen, as in a coloured bar. Those must not be
 * dropped at a break. A single one between two words still may be.
 */
function withSolidBlanks({ text, pens }: StyledText): string {
  let result = "";
  for (const [i, { start, attrs, bg }] of pens.entries()) {
    if (bg < 0 && (attrs & (A_REVERSE | A_UNDERLINE)) === 0) continue;
    const run = text.slice(start, pens[i + 1]?.start);
    result += text.slice(result.length, start) + run.replace(/(?<!\S) | (?!\S)/g, "\u00a0");
  }
  return result + text.slice(result.length);
}

/**
 * Calls `emit` with each line's place in the text, and the spaces to put before it. With `hang`, a
 * line that wraps goes on under its indent, or under its second column.
 */
export function breakLines(
  styled: StyledText,
  columns: number,
  hang: boolean,
  emit: (start: number, end: number, indent: number) => void,
): void {
  const filledEnds = new Set(styled.pens.filter((pen) => pen.fillsLine).map((pen) => pen.start));
  let offset = 0;
  for (const line of withSolidBlanks(styled).split("\n")) {
    const paragraph = line.endsWith("\r") ? line.slice(0, -1) : line;
    const head = hang && FIRST_COLUMN.exec(paragraph.slice(0, (columns >> 1) + 1))?.[0] || "";
    const hanging = Math.min(measure(head, head.length), columns >> 1);
    // An indent that leaves no room for any text is dropped.
    let start = skipSpaces(paragraph, 0), indent = 0;
    if (start + 1 < columns) start = 0;
    do {
      let end = start + lineEnd(paragraph.slice(start), columns - indent);
      const next = skipSpaces(paragraph, end);
      // The blanks before a colour that fills the rest of the row are not part of it.
      const isFilled = next === end && filledEnds.has(offset + end);
      while (end > start && paragraph[end - 1] === " " && !isFilled) end--;
      emit(offset + start, offset + end, indent);
      start = next;
      indent = hanging;
    } while (start < paragraph.length);
    offset += line.length + 1;
  }
}
