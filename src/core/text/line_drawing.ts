/**
 * Converts between the letters of the alternate character set and the glyphs that they stand for.
 * @module
 */

const LETTERS = "lmkjtuvwqxnoprs`afg~,+.-hi0yz{|}" + "lmkjtuvwqxn".repeat(2);
const GLYPHS = "┌└┐┘├┤┴┬─│┼⎺⎻⎼⎽◆▒°±·←→↓↑▒☃▮≤≥π≠£" + "┏┗┓┛┣┫┻┳━┃╋" + "╔╚╗╝╠╣╩╦═║╬";

/** The glyph that a letter shows under `A_ALTCHARSET`; any other text unchanged. */
export function glyphOfLetter(letter: string): string {
  return letter.length === 1 && GLYPHS[LETTERS.indexOf(letter)] || letter;
}

/** The code of the `A_ALTCHARSET` letter nearest to a glyph; 0 if there is none. */
export function letterOfGlyph(code: number): number {
  return LETTERS.charCodeAt(GLYPHS.indexOf(String.fromCodePoint(code))) || 0;
}

/** What a VT100 shows for the characters from `` ` `` to `~`. Curses gives a few of them other meanings. */
const VT100_GLYPHS = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

/** The glyph that a terminal shows for a character in its line-drawing set. Most are unchanged. */
export function terminalGlyphOf(character: string): string {
  return VT100_GLYPHS[character.charCodeAt(0) - 0x60] ?? character;
}
