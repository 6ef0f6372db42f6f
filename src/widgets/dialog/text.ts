/**
 * A dialog's text. A question must hide nothing, so unlike a text view it obeys nothing that overwrites.
 * @module
 */

import { PLAIN, readAnsi } from "../../core/text/ansi.ts";
import { terminalGlyphOf } from "../../core/text/line_drawing.ts";
import { TextViewController } from "../textview/controller.ts";
import { type LineFormat, LineStore } from "../textview/line_store.ts";
import { Writer } from "../textview/writer.ts";

function formatFor(ansi: boolean): LineFormat {
  const styledOf: LineFormat["styledOf"] = (source, pen) => {
    const text = source.endsWith("\r") ? source.slice(0, -1) : source;
    return ansi ? readAnsi(text, pen) : { text, pens: [PLAIN] };
  };
  return { hasColors: ansi, styledOf, textOf: (source) => styledOf(source, PLAIN).text };
}

/** Rewrites what hides nothing: the bold and the underlining of `man`, and the line-drawing set. */
function withPlainGlyphs(output: string): string {
  return output
    .replace(/(\S)[\b]\1/gu, "\x1b[1m$1\x1b[22m")
    .replace(/_[\b](\P{Cc})/gu, "\x1b[4m$1\x1b[24m")
    // deno-lint-ignore no-control-regex
    .replace(/\x1b\(0([^\x1b]*)/g, (_, letters) => letters.replace(/[`-~]/g, terminalGlyphOf));
}

/** A text view that wraps a list of keys or the like under its columns. */
export function dialogText(text: string, ansi: boolean): TextViewController {
  const lines = new LineStore(formatFor(ansi), Infinity), writer = new Writer(lines);
  writer.write((ansi ? withPlainGlyphs(text) : text).trimEnd());
  writer.finish();
  return new TextViewController(lines, true);
}
