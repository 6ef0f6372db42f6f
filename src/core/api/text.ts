/**
 * Measuring, clipping and wrapping text.
 * @module
 */

import { arity, type Flag, flag, int, options, string } from "../arguments.ts";
import { coloredSlicer, type StyledText } from "../text/ansi.ts";
import { readOutput } from "../text/output_reader.ts";
import { clipIndex, measure } from "../text/width.ts";
import { breakLines, expandTabs } from "../text/wrap.ts";

/** Options for {@linkcode textWidth} and {@linkcode clipText}. */
export interface TextWidthOptions {
  /** The text is a command's output, as in `drawText` with `ansi`. Its sequences take no room. */
  ansi?: Flag;
}

/** Options for {@linkcode wrapText}. */
export interface WrapTextOptions {
  /**
   * The text is a command's output. Its sequences take no room, and each line carries the colours that
   * it needs, for `drawText` with `ansi`.
   */
  ansi?: Flag;
}

/** Checks a text and its options. Without `ansi` it has no pens. */
function styledOf(name: string, text: string, settings: TextWidthOptions | undefined): StyledText {
  const { ansi = false } = options(name, settings), source = string(name, text);
  return flag(name, ansi) ? readOutput(source) : { text: source, pens: [] };
}

function slicerOf(styled: StyledText): (start: number, end: number) => string {
  return styled.pens.length > 0
    ? coloredSlicer(styled)
    : (start, end) => styled.text.slice(start, end);
}

/**
 * How many columns `text` takes, as this system's ncurses counts them: two for CJK and most emoji,
 * none for a combining mark. A control character counts as the `^X` that `drawText` shows for it.
 *
 * ```ts
 * import { textWidth } from "@deno-curses/curses";
 *
 * textWidth("世界"); // 4
 * textWidth("\x1b[31mred\x1b[0m", { ansi: true }); // 3
 * ```
 */
export function textWidth(text: string, settings?: TextWidthOptions): number {
  arity("textWidth", arguments.length, 1, 2);
  const plain = styledOf("textWidth", text, settings).text;
  return measure(plain, plain.length);
}

/**
 * The longest start of `text` that fits in `columns`. It never splits a wide character, a letter
 * from its marks, or an emoji sequence, so it may be narrower. With no room it is empty. With `ansi` it
 * keeps its colours, and ends by turning them off.
 *
 * ```ts
 * import { clipText } from "@deno-curses/curses";
 *
 * clipText("報告書.txt", 5); // "報告"
 * ```
 */
export function clipText(text: string, columns: number, settings?: TextWidthOptions): string {
  const name = "clipText";
  arity(name, arguments.length, 2, 3);
  const styled = styledOf(name, text, settings);
  return slicerOf(styled)(0, clipIndex(styled.text, int(name, columns)));
}

/**
 * Breaks `text` into lines of at most `columns`, as {@linkcode textWidth} counts them: at its line
 * ends, between words, and between Chinese or Japanese characters. Tabs become spaces, and spaces at
 * a break are dropped; all others are kept.
 *
 * A word that is too long is broken between characters. A character wider than `columns` gets a
 * line to itself. With `ansi`, sequences take no room, and each line carries its own colours.
 *
 * ```ts
 * import { wrapText } from "@deno-curses/curses";
 *
 * wrapText("the unit failed to start", 15); // ["the unit failed", "to start"]
 * ```
 */
export function wrapText(text: string, columns: number, settings?: WrapTextOptions): string[] {
  const name = "wrapText";
  arity(name, arguments.length, 2, 3);
  const styled = expandTabs(styledOf(name, text, settings)), slice = slicerOf(styled);
  const lines: string[] = [], room = Math.max(int(name, columns), 1);
  breakLines(styled, room, false, (start, end) => lines.push(slice(start, end)));
  return lines;
}
