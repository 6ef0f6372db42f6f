/**
 * The line that `/` opens at the bottom of a widget, for a search or a filter.
 * @module
 */

import { A_BOLD } from "../../core/constants/attributes.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";
import { cancels, type Input } from "../host/input.ts";
import { LineEditor } from "./line_editor.ts";
import { EDITING_KEYS } from "./text_editor.ts";

/** The keys of such a line. `enter` and `escape` say what those two do. */
export function promptKeys(enter: string, escape: string): KeyUse[] {
  return [
    { chords: ["Enter"], label: enter },
    { chords: ["Escape"], label: escape },
    ...EDITING_KEYS,
  ];
}

export class PromptLine {
  readonly #editor = new LineEditor(false);

  constructor(text = "") {
    this.#editor.text = text;
  }

  get text(): string {
    return this.#editor.text;
  }

  /** As in `less`, Backspace with nothing left to delete cancels. */
  react(input: Input): "submitted" | "canceled" | "handled" | "ignored" {
    const chord = input.kind === "command" ? input.chord : "";
    if (cancels(input) || chord === "Backspace" && this.text === "") return "canceled";
    if (chord === "Enter") return "submitted";
    return this.#editor.react(input) === "ignored" ? "ignored" : "handled";
  }

  draw(canvas: Canvas): void {
    const { text, cursor } = this.#editor.show(canvas.cols - 1, true), y = canvas.lines - 1;
    canvas.text(y, 0, canvas.cols, `/${text}`, A_BOLD);
    canvas.moveCursor(y, 1 + cursor);
  }
}
