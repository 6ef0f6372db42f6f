/**
 * Types a paste into a `Textbox`. Nothing in it acts as a command.
 * @module
 */

import type { CellEditor } from "./cell_editor.ts";

/** One paste, which may come in several pieces. Once the box is full, the rest is not even looked at. */
export class Paste {
  /** Gives the editor, or throws if the box has gone. A validator may have deleted its window. */
  readonly #editor: () => CellEditor;
  /** Gives what to type for a character: `""` to drop it. */
  readonly #accept: (character: string) => string;
  /** Text that has been accepted and not yet typed. In insert mode, typing much at once is quicker. */
  #pending = "";
  #afterCarriageReturn = false;
  /** Whether the text last typed filled its line, and so moved the cursor to the next already. */
  #wrapped = false;
  #isFull = false;

  constructor(editor: () => CellEditor, accept: (character: string) => string) {
    this.#editor = editor;
    this.#accept = accept;
  }

  /** Whether some of the paste did not fit. */
  get isFull(): boolean {
    return this.#isFull;
  }

  add(piece: string): void {
    const { lines, cols } = this.#editor().memory;
    for (const character of piece) {
      if (this.#isFull) return;
      const isSecondHalf = character === "\n" && this.#afterCarriageReturn;
      this.#afterCarriageReturn = character === "\r";
      if (isSecondHalf) continue;
      const endsLine = character === "\r" || character === "\n";
      if (endsLine && lines > 1) this.#endLine();
      else this.#pending += this.#accept(endsLine || character === "\t" ? " " : character);
      if (this.#pending.length > lines * cols) this.#typePending();
    }
    this.#typePending();
  }

  #typePending(): void {
    if (this.#pending === "") return;
    const editor = this.#editor();
    const { memory } = editor;
    const { y } = memory;
    this.#isFull = !editor.type(this.#pending);
    this.#pending = "";
    this.#wrapped = memory.y > y && memory.x === 0;
  }

  #endLine(): void {
    this.#typePending();
    if (!this.#isFull && !this.#wrapped) this.#isFull = !this.#editor().nextLine();
    this.#wrapped = false;
  }
}
