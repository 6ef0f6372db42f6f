/**
 * A dialog's text. A question must hide nothing, so what is not obeyed shows as text.
 * @module
 */

import { coloredSlicer, PLAIN, readAnsi, REWRITES } from "../../core/text/ansi.ts";
import { TextViewController } from "../textview/controller.ts";
import { type LineFormat, LineStore } from "../textview/line_store.ts";
import { Writer } from "../textview/writer.ts";
import type { DialogSettings } from "./settings.ts";

function formatFor(ansi: boolean): LineFormat {
  const styledOf: LineFormat["styledOf"] = (source, pen) => {
    const text = source.endsWith("\r") ? source.slice(0, -1) : source;
    return ansi ? readAnsi(text, pen) : { text, pens: [PLAIN] };
  };
  return { hasColors: ansi, styledOf, textOf: (source) => styledOf(source, PLAIN).text };
}

/** Whether the text is a command's output that does more than set colours, as a spinner's does. */
export function rewritesItself({ text, ansi }: DialogSettings): boolean {
  return ansi && REWRITES.test(readAnsi(text).text.replace(/\r$/gm, ""));
}

/** The settings, with the text that a terminal would be left with. Few dialogs need the code for that. */
export async function withFinalText(settings: DialogSettings): Promise<DialogSettings> {
  const { readOutput } = await import("../../core/text/output_reader.ts");
  const output = readOutput(settings.text), slice = coloredSlicer(output), lines: string[] = [];
  let start = 0;
  for (const { length } of output.text.split("\n")) {
    lines.push(slice(start, start + length));
    start += length + 1;
  }
  return { ...settings, text: lines.join("\n") };
}

/** A text view that wraps a list of keys or the like under its columns. */
export function dialogText(text: string, ansi: boolean): TextViewController {
  const lines = new LineStore(formatFor(ansi), Infinity), writer = new Writer(lines);
  writer.write(text.trimEnd());
  writer.finish();
  return new TextViewController(lines, true);
}
