/**
 * Edits text of many lines, with the keys of a form's fields.
 * @module
 */

import { type EditResult, TextEditor } from "../editing/text_editor.ts";
import { type Input, replaceInPieces } from "../host/input.ts";
import { LineBuffer } from "./lines.ts";

/** In UTF-16 code units: half of the longest string that V8 can make. */
export const MAX_LENGTH = 256 * 1024 * 1024;

export class MultilineEditor extends TextEditor<LineBuffer> {
  /** The cursor starts at the start. */
  constructor(text: string) {
    super(new LineBuffer(text), MAX_LENGTH, false);
    this.moveTo(0);
  }

  /** The cursor's line. */
  get line(): number {
    return this.buffer.lineAt(this.cursor);
  }

  protected override lineStart(): number {
    return this.buffer.startOf(this.line);
  }

  protected override lineEnd(): number {
    return Math.max(this.cursor, this.buffer.endOf(this.line));
  }

  /** The end of the cursor's line or, if that has none, of the line before. */
  #ownLineEnd(): string {
    const { buffer } = this, line = Math.min(this.line, buffer.lineCount - 2);
    return line < 0 ? "\n" : buffer.slice(buffer.endOf(line), buffer.startOf(line + 1));
  }

  /** A terminal ends a paste's lines with a carriage return, whatever was copied. */
  protected override adapt(text: string, how: "pasted" | "yanked"): string {
    if (how === "yanked") return text;
    return replaceInPieces(text, /\r\n?|\n/g, this.#ownLineEnd());
  }

  override move(chord: string): boolean {
    if (chord !== "Ctrl-Home" && chord !== "Ctrl-End") return super.move(chord);
    this.moveTo(chord === "Ctrl-Home" ? 0 : this.buffer.length);
    return true;
  }

  override react(input: Input): EditResult {
    const chord = input.kind === "command" ? input.chord : "";
    if (chord === "Enter") return this.insert(this.#ownLineEnd());
    return chord === "Ctrl-t" ? this.insert("\t", "typing") : super.react(input);
  }
}
