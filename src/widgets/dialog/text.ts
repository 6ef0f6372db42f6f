/**
 * A dialog's text.
 * @module
 */

import { TextViewController } from "../textview/controller.ts";
import { LineStore, Writer } from "../textview/line_store.ts";

/** A text view that hides nothing of its text, and wraps a list of keys or the like under its columns. */
export function dialogText(text: string, ansi: boolean): TextViewController {
  const lines = new LineStore({ ansi, maxLines: Infinity, isLiteral: true }), writer = new Writer();
  lines.write(writer, text.trimEnd());
  lines.finish(writer);
  return new TextViewController(lines, true);
}
