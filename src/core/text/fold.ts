/**
 * Compares text without regard to case and accents, for sorting, filters and type-ahead.
 * `Intl.Collator` would be slower, and would differ between machines.
 * @module
 */

const NOT_ASCII = /[\x80-\uffff]/;
const ACCENTS = /[\u0300-\u036f]/g;
/** Normalizing a run of combining marks takes quadratic time, so long text is done in pieces. */
const PIECE_LENGTH = 1024;
/** How much of the wanted text goes into a search's regular expression. */
const PREFIX_LENGTH = 32;

function foldPiece(text: string): string {
  // Going through upper case turns "ß" into "ss". A sigma has two lower cases, and one is kept.
  return text.normalize("NFD").replace(ACCENTS, "").toUpperCase().toLowerCase()
    .replaceAll("ς", "σ");
}

/** The text in lower case and without accents, whether those were composed or not. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  let folded = "";
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    folded += foldPiece(text.slice(start, start + PIECE_LENGTH));
  }
  return folded;
}

/** The source of a regular expression that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Makes a test of whether a text contains `wanted`, when both are folded. */
export function foldedSearch(wanted: string): (text: string) => boolean {
  const folded = fold(wanted);
  // Most texts are ASCII and do not match. One scan, with no new string, rules those out.
  const prefix = literalPattern(folded.slice(0, PREFIX_LENGTH));
  const mayMatch = new RegExp(`${prefix}|${NOT_ASCII.source}`, "i");
  return (text) => mayMatch.test(text) && fold(text).includes(folded);
}
