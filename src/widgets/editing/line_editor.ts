/**
 * Edits one line of text that scrolls sideways.
 * @module
 */

import { localeEncoding } from "../../../ffi/system/locale.ts";
import { nextBoundary, previousBoundary } from "../../core/text/clusters.ts";
import { textWidth } from "../../core/text/width.ts";
import type { EditResult, FieldEditor, FieldLook } from "./field_editor.ts";
import { GapBuffer } from "./gap_buffer.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import { EDITING_KEYS, TextEditor } from "./text_editor.ts";

/** In UTF-16 code units. Far below the length at which V8 can no longer join or search a string. */
export const MAX_TEXT_LENGTH = 16 * 1024 * 1024;

/** What bytes that are no character in the locale are read as. */
const UNREADABLE = "\ufffd";

export class LineEditor implements FieldEditor {
  readonly hasCursor = true;
  readonly #masked: boolean;
  #editor: TextEditor;
  /** The index of the first character in view. */
  #start = 0;
  /** Whether the user has entered {@linkcode UNREADABLE}, as opposed to the program. */
  #enteredUnreadable = false;

  constructor(masked: boolean) {
    this.#masked = masked;
    this.#editor = new TextEditor(new GapBuffer(""), MAX_TEXT_LENGTH, masked);
  }

  get #buffer(): GapBuffer {
    return this.#editor.buffer;
  }

  get text(): string {
    return this.#editor.text;
  }

  set text(text: string) {
    this.#editor = new TextEditor(new GapBuffer(text), MAX_TEXT_LENGTH, this.#masked);
    this.#start = 0;
    this.#enteredUnreadable = false;
  }

  get keys(): readonly KeyUse[] {
    return EDITING_KEYS;
  }

  protected get length(): number {
    return this.#buffer.length;
  }

  /** As setting `text`, but the user can undo it. */
  protected replaceAll(text: string): EditResult {
    if (text.length > MAX_TEXT_LENGTH) return "full";
    this.#start = 0;
    return this.#editor.replaceAll(text);
  }

  /**
   * Whether the text is not what the user typed, because the locale could not decode that. In UTF-8,
   * U+FFFD may be meant, so there it counts only in a password, where the user cannot see it.
   */
  get isGarbled(): boolean {
    return this.#enteredUnreadable && (this.#masked || localeEncoding() !== "UTF-8") &&
      this.text.includes(UNREADABLE);
  }

  react(input: Input): EditResult {
    if ("text" in input && input.text.includes(UNREADABLE)) this.#enteredUnreadable = true;
    return this.#editor.react(input);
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
    this.#editor.moveTo(index);
    return "handled";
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
    const buffer = this.#buffer;
    const { length } = buffer;
    const { cursor } = this.#editor;
    const under = cursor < length
      ? textWidth(this.#glyph(cursor, nextBoundary(buffer, cursor)))
      : 1;
    const floor = Math.min(this.#start, this.#reachBack(length, width - 1, 0));
    this.#start = this.#reachBack(cursor, width - under, floor);
  }

  draw(canvas: Canvas, { isFocused, field }: FieldLook): void {
    const { text, cursor } = this.show(canvas.cols, isFocused);
    canvas.text(0, 0, canvas.cols, text, field);
    if (isFocused) canvas.moveCursor(0, cursor);
  }

  /** The part of the text that is in view, and the cursor's column in it. */
  show(width: number, focused: boolean): { text: string; cursor: number } {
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
      if (next <= this.#editor.cursor) cursor = used;
      index = next;
    }
    return { text, cursor };
  }
}
