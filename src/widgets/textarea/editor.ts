/**
 * Edits text of many lines, with the keys of a form's fields.
 * @module
 */

import { type Input, replaceInPieces } from "../host/input.ts";
import { type EditResult, TextEditor } from "../editing/text_editor.ts";

/** In UTF-16 code units: half of the longest string that V8 can make. */
export const MAX_LENGTH = 256 * 1024 * 1024;

export const LF = 0x0a, CR = 0x0d;

export class MultilineEditor extends TextEditor {
  /** The cursor starts at the start. */
  constructor(text: string) {
    super(text, MAX_LENGTH, false);
    this.moveTo(0);
  }

  protected override lineStart(): number {
    return this.buffer.lastIndexOf(LF, 0, this.cursor) + 1;
  }

  protected override lineEnd(): number {
    const { buffer, cursor } = this;
    const at = buffer.indexOf(LF, cursor, buffer.length);
    if (at < 0) return buffer.length;
    return at > cursor && buffer.charCodeAt(at - 1) === CR ? at - 1 : at;
  }

  /** The end of the cursor's line or, if that has none, of the line before. */
  #ownLineEnd(): string {
    const { buffer, cursor } = this;
    let at = buffer.indexOf(LF, cursor, buffer.length);
    if (at < 0) at = buffer.lastIndexOf(LF, 0, cursor);
    return at > 0 && buffer.charCodeAt(at - 1) === CR ? "\r\n" : "\n";
  }

  /** A terminal ends a paste's lines with a carriage return, whatever was copied. */
  protected override adapt(text: string, how: "pasted" | "yanked"): string {
    if (how === "yanked") return text;
    return replaceInPieces(text, /\r\n?|\n/g, this.#ownLineEnd());
  }

  override react(input: Input): EditResult {
    const chord = input.kind === "command" ? input.chord : "";
    if (chord === "Enter") return this.insert(this.#ownLineEnd());
    if (chord === "Ctrl-t") return this.insert("\t", "typing");
    if (chord !== "Ctrl-Home" && chord !== "Ctrl-End") return super.react(input);
    this.moveTo(chord === "Ctrl-Home" ? 0 : this.buffer.length);
    return "handled";
  }
}
