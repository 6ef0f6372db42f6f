/**
 * Steps over grapheme clusters: what a reader takes for one character, such as a letter with its
 * combining marks, a flag or an emoji sequence.
 * @module
 */

/** UTF-16 text. A string will do, and so will an editor's buffer. */
export interface CodeUnits {
  readonly length: number;
  charCodeAt(index: number): number;
  slice(start: number, end: number): string;
}

/** A step crosses a longer cluster in pieces, so that it costs the same in any text. */
const MAX_STEP = 64;

/**
 * Latin, Greek, Cyrillic, kana, ideographs and Hangul syllables. No two of these ever join, so most
 * text needs no `Intl.Segmenter`, which is slow to load and to call. A carriage return is left out
 * because it joins a line feed.
 */
function standsAlone(unit: number): boolean {
  if (unit < 0x300) return unit !== 0x0d;
  return unit >= 0x370 && unit <= 0x482 ||
    unit >= 0x3041 && unit <= 0x3096 ||
    unit >= 0x30a1 && unit <= 0x30fa ||
    unit >= 0x4e00 && unit <= 0x9fff ||
    unit >= 0xac00 && unit <= 0xd7a3;
}

function isPlainBoundary(text: CodeUnits, index: number): boolean {
  return standsAlone(text.charCodeAt(index - 1)) && standsAlone(text.charCodeAt(index));
}

export function splitsSurrogatePair(text: CodeUnits, index: number): boolean {
  return (text.charCodeAt(index - 1) & 0xfc00) === 0xd800 &&
    (text.charCodeAt(index) & 0xfc00) === 0xdc00;
}

let segmenter: Intl.Segmenter | undefined;

function segmentAt(text: string, index: number): Intl.SegmentData {
  segmenter ??= new Intl.Segmenter();
  return segmenter.segment(text).containing(index)!;
}

/**
 * What the segmenter has said so far. Whether a code point joins a cluster depends only on what the
 * cluster has before it. So each node stands for the start of one, and has a child for each code
 * point that joins it, and `null` for each that does not. Hindi, Thai or Arabic text needs a few
 * thousand.
 */
type Starts = Map<number, Starts | null>;
let knownStarts: Starts = new Map();
let knownCount = 0;
const MAX_KNOWN = 100_000;

function codePointAt(text: CodeUnits, index: number): number {
  const unit = text.charCodeAt(index);
  if (!splitsSurrogatePair(text, index + 1)) return unit;
  return 0x10000 + (unit - 0xd800 << 10) + text.charCodeAt(index + 1) - 0xdc00;
}

/** The end of the cluster that starts at `index`, or the end of the text. */
export function nextBoundary(text: CodeUnits, index: number): number {
  if (index + 1 >= text.length) return text.length;
  if (isPlainBoundary(text, index + 1)) return index + 1;
  if (knownCount > MAX_KNOWN) [knownStarts, knownCount] = [new Map(), 0];
  let end = index;
  for (let node = knownStarts; end < text.length;) {
    const code = codePointAt(text, end), after = end + (code > 0xffff ? 2 : 1);
    if (after - index > MAX_STEP) break;
    let next = node.get(code);
    if (next === undefined) {
      const joins = segmentAt(text.slice(index, after), 0).segment.length === after - index;
      node.set(code, next = joins ? new Map() : null);
      knownCount++;
    }
    if (next === null) break;
    node = next;
    end = after;
  }
  return end;
}

/** The start of the cluster that ends at `index`, or 0. */
export function previousBoundary(text: CodeUnits, index: number): number {
  if (index <= 1) return 0;
  if (isPlainBoundary(text, index - 1)) return index - 1;
  let start = Math.max(index - MAX_STEP, 0);
  if (splitsSurrogatePair(text, start)) start++;
  return start + segmentAt(text.slice(start, index), index - 1 - start).index;
}

/** The start of the cluster that holds the code unit at `index`. */
export function clusterStart(text: string, index: number): number {
  if (index === 0 || isPlainBoundary(text, index)) return index;
  // All that comes before is needed: a run of flags is paired off from its beginning.
  return segmentAt(text.slice(0, index + 2), index).index;
}
