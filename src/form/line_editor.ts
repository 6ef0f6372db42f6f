/**
 * Edits one line of text that scrolls sideways.
 * @module
 */

import { nextBoundary, previousBoundary } from "../text/clusters.ts";
import { textWidth } from "../text/width.ts";
import type { Input } from "../widget/input.ts";
import type { EditResult, FieldEditor, Shown } from "./field_editor.ts";
import { GapBuffer } from "./gap_buffer.ts";

/** In UTF-16 code units. Far below the length at which V8 can no longer join or search a string. */
export const MAX_TEXT_LENGTH = 16 * 1024 * 1024;

const SPACE = 0x20;

type Target = "start" | "end" | "previous" | "next" | "previousWord" | "nextWord";

const MOVES = new Map<string, Target>([
  ["Home", "start"],
  ["Ctrl-a", "start"],
  ["End", "end"],
  ["Ctrl-e", "end"],
  ["ArrowLeft", "previous"],
  ["Ctrl-b", "previous"],
  ["ArrowRight", "next"],
  ["Ctrl-f", "next"],
  ["Ctrl-ArrowLeft", "previousWord"],
  ["Alt-b", "previousWord"],
  ["Ctrl-ArrowRight", "nextWord"],
  ["Alt-f", "nextWord"],
]);
const DELETIONS = new Map<string, Target>([
  ["Backspace", "previous"],
  ["Delete", "next"],
  ["Ctrl-d", "next"],
  ["Ctrl-w", "previousWord"],
  ["Alt-Backspace", "previousWord"],
  ["Ctrl-u", "start"],
  ["Ctrl-k", "end"],
]);

export class LineEditor implements FieldEditor {
  readonly hasCursor = true;
  readonly #masked: boolean;
  #buffer = new GapBuffer();
  /** The index of the first character in view. */
  #start = 0;

  constructor(masked: boolean) {
    this.#masked = masked;
  }

  get text(): string {
    return this.#buffer.slice(0, this.#buffer.length);
  }

  set text(text: string) {
    this.#buffer = new GapBuffer();
    this.#buffer.insert(text);
    this.#start = 0;
  }

  react(input: Input): EditResult {
    const buffer = this.#buffer, { length } = buffer;
    if (input.kind === "typed" || input.kind === "pasted") {
      if (length + input.text.length > MAX_TEXT_LENGTH) return "full";
      buffer.insert(input.text);
    } else if (input.kind === "command" && MOVES.has(input.chord)) {
      buffer.cursor = this.#indexOf(MOVES.get(input.chord)!);
    } else if (input.kind === "command" && DELETIONS.has(input.chord)) {
      buffer.deleteTo(this.#indexOf(DELETIONS.get(input.chord)!));
    } else return "ignored";
    return buffer.length === length ? "handled" : "changed";
  }

  click(x: number): EditResult {
    const buffer = this.#buffer;
    let index = Math.min(this.#start, buffer.length);
    while (index < buffer.length) {
      const next = nextBoundary(buffer, index);
      x -= textWidth(this.#glyph(index, next));
      if (x < 0) break;
      index = next;
    }
    buffer.cursor = index;
    return "handled";
  }

  #indexOf(target: Target): number {
    const buffer = this.#buffer, { length } = buffer;
    let index = buffer.cursor;
    // A password counts as one word. Otherwise the cursor would reveal where its spaces are.
    if (target === "start" || target === "previousWord" && this.#masked) return 0;
    if (target === "end" || target === "nextWord" && this.#masked) return length;
    if (target === "previous") return previousBoundary(buffer, index);
    if (target === "next") return nextBoundary(buffer, index);
    if (target === "previousWord") {
      while (index > 0 && buffer.charCodeAt(index - 1) === SPACE) index--;
      while (index > 0 && buffer.charCodeAt(index - 1) !== SPACE) index--;
    } else {
      while (index < length && buffer.charCodeAt(index) === SPACE) index++;
      while (index < length && buffer.charCodeAt(index) !== SPACE) index++;
    }
    return index;
  }

  /** How a cluster is shown. A zero-width cluster gets a column, so that it can be seen and deleted. */
  #glyph(start: number, end: number): string {
    if (this.#masked) return "*";
    const cluster = this.#buffer.slice(start, end);
    return textWidth(cluster) === 0 ? ` ${cluster}` : cluster;
  }

  /** The least index, down to `floor`, from which the text up to `end` fits in `width` columns. */
  #reachBack(end: number, width: number, floor: number): number {
    while (end > floor) {
      const start = previousBoundary(this.#buffer, end);
      width -= textWidth(this.#glyph(start, end));
      if (width < 0) break;
      end = start;
    }
    return end;
  }

  /** Scrolls as little as shows the character at the cursor, and back if there is room to spare. */
  #scroll(width: number): void {
    const buffer = this.#buffer, { cursor, length } = buffer;
    const under = cursor < length
      ? textWidth(this.#glyph(cursor, nextBoundary(buffer, cursor)))
      : 1;
    const floor = Math.min(this.#start, this.#reachBack(length, width - 1, 0));
    this.#start = this.#reachBack(cursor, width - under, floor);
  }

  show(width: number, focused: boolean): Shown {
    const buffer = this.#buffer;
    if (focused) this.#scroll(width);
    else this.#start = 0;
    let text = "", used = 0, cursor = 0;
    // Without the focus, take one character more than fits, so that drawing adds an ellipsis.
    for (let index = this.#start; index < buffer.length && used <= width;) {
      const next = nextBoundary(buffer, index), glyph = this.#glyph(index, next);
      used += textWidth(glyph);
      if (focused && used > width) break;
      text += glyph;
      if (next <= buffer.cursor) cursor = used;
      index = next;
    }
    return { text, cursor };
  }
}
