/**
 * Text with a cursor, and a shell's keys for editing it. It draws nothing.
 * @module
 */

import { nextBoundary, previousBoundary } from "../../core/text/clusters.ts";
import type { GapBuffer } from "./gap_buffer.ts";
import { History } from "./history.ts";
import type { KeyUse } from "../host/controller.ts";
import { type Input, oneLine } from "../host/input.ts";
import type { KillBuffer } from "../host/kill_buffer.ts";

/** `"full"` means that text was refused, all of it, for its length. */
export type EditResult = "ignored" | "handled" | "changed" | "full";

/** A *token* ends at white space. A *word* ends at anything but a letter or a digit, such as a `/`. */
type Target =
  | "lineStart"
  | "lineEnd"
  | "previous"
  | "next"
  | "previousToken"
  | "nextToken"
  | "previousWord"
  | "nextWord";

const MOVES = new Map<string, Target>([
  ["Home", "lineStart"],
  ["Ctrl-a", "lineStart"],
  ["End", "lineEnd"],
  ["Ctrl-e", "lineEnd"],
  ["ArrowLeft", "previous"],
  ["Ctrl-b", "previous"],
  ["ArrowRight", "next"],
  ["Ctrl-f", "next"],
  ["Ctrl-ArrowLeft", "previousToken"],
  ["Alt-ArrowLeft", "previousToken"],
  ["Alt-b", "previousToken"],
  ["Ctrl-ArrowRight", "nextToken"],
  ["Alt-ArrowRight", "nextToken"],
  ["Alt-f", "nextToken"],
]);
const DELETIONS = new Map<string, Target>([
  ["Backspace", "previous"],
  ["Delete", "next"],
  ["Ctrl-d", "next"],
]);
/** Deletions that Ctrl-Y can paste. */
const KILLS = new Map<string, Target>([
  ["Ctrl-w", "previousToken"],
  ["Alt-Backspace", "previousWord"],
  ["Ctrl-Backspace", "previousWord"],
  ["Alt-d", "nextWord"],
  ["Ctrl-Delete", "nextWord"],
  ["Ctrl-u", "lineStart"],
  ["Ctrl-k", "lineEnd"],
]);
/** Most terminals send Ctrl-_ for all of the first three. Ctrl-Z is a key only in raw mode. */
const UNDO_KEYS = ["Ctrl-_", "Ctrl-/", "Ctrl--", "Ctrl-z"];

/** What the help says of those keys. */
export const EDITING_KEYS: readonly KeyUse[] = [
  { chords: ["Home", "End", "Ctrl-a", "Ctrl-e"], label: "go to the line's start or end" },
  { chords: ["ArrowLeft", "ArrowRight", "Ctrl-b", "Ctrl-f"], label: "move by a character" },
  { chords: ["Ctrl-ArrowLeft", "Ctrl-ArrowRight"], label: "move by a word" },
  { chords: ["Backspace", "Delete", "Ctrl-d"], label: "delete a character" },
  { chords: ["Ctrl-w"], label: "cut a word" },
  { chords: ["Ctrl-u"], label: "cut to the line's start" },
  { chords: ["Ctrl-k"], label: "cut to the line's end" },
  { chords: ["Ctrl-y"], label: "paste what was cut" },
  { chords: ["Ctrl-_"], label: "undo" },
  { chords: ["Ctrl-r"], label: "redo" },
];

// These patterns are strings, since V8 takes 3 ms to load a module with the second as a literal.
const IN_TOKEN = "[^ \\t\\r\\n]";
/** It is tried on one code unit at a time, so either half of a surrogate pair counts as a letter. */
const IN_WORD = "[\\p{L}\\p{N}\\p{M}\\p{Cs}]";

/**
 * The kind of the last key. A run of one kind is undone in one step, though typing only a word at a
 * time.
 */
type Run = "typing" | "deleting" | "killing" | null;

/** Edits one line. A subclass can make it several, by saying where lines begin and end. */
export class TextEditor<Buffer extends GapBuffer = GapBuffer> {
  readonly buffer: Buffer;
  readonly #maxLength: number;
  readonly #isSecret: boolean;
  readonly #history = new History();
  #cursor: number;
  #run: Run = null;

  /** The cursor starts at the end. A secret is never put in the kill buffer. */
  constructor(buffer: Buffer, maxLength: number, isSecret: boolean) {
    this.buffer = buffer;
    this.#cursor = buffer.length;
    this.#maxLength = maxLength;
    this.#isSecret = isSecret;
  }

  get text(): string {
    return this.buffer.slice(0, this.buffer.length);
  }

  get cursor(): number {
    return this.#cursor;
  }

  moveTo(index: number): void {
    this.#cursor = index;
    this.#run = null;
  }

  protected lineStart(): number {
    return 0;
  }

  protected lineEnd(): number {
    return this.buffer.length;
  }

  /** What to insert for text that was pasted or yanked. */
  protected adapt(text: string, _how: "pasted" | "yanked"): string {
    return oneLine(text);
  }

  /** Acts on a key that only moves the cursor. False for any other. */
  move(chord: string): boolean {
    if (MOVES.has(chord)) this.moveTo(this.#indexOf(MOVES.get(chord)!));
    return MOVES.has(chord);
  }

  react(input: Input): EditResult {
    if (input.kind === "typed") return this.#type(input.text);
    if (input.kind === "pasted") return this.insert(this.adapt(input.raw, "pasted"));
    if (input.kind !== "command") return "ignored";

    const { chord, killBuffer } = input;
    if (this.move(chord)) return "handled";
    if (DELETIONS.has(chord)) {
      return this.#edit(this.#indexOf(DELETIONS.get(chord)!), "", "deleting");
    }
    if (KILLS.has(chord)) return this.#kill(KILLS.get(chord)!, killBuffer);
    if (chord === "Ctrl-y" && killBuffer.text !== "") {
      return this.insert(this.adapt(killBuffer.text, "yanked"));
    }
    if (UNDO_KEYS.includes(chord)) return this.#undo();
    return chord === "Ctrl-r" ? this.#redo() : "ignored";
  }

  /** Each word that is typed is undone by itself, with the spaces after it. A password counts as one. */
  #type(text: string): EditResult {
    const followsSpace = /\s/.test(this.buffer.slice(Math.max(0, this.#cursor - 1), this.#cursor));
    if (followsSpace && /\S/.test(text) && !this.#isSecret) this.#run = null;
    return this.insert(text, "typing");
  }

  /** Replaces all the text, as one step that can be undone. */
  replaceAll(text: string): EditResult {
    this.moveTo(this.buffer.length);
    return this.#edit(0, text, null);
  }

  protected insert(text: string, run: Run = null): EditResult {
    if (this.buffer.length + text.length > this.#maxLength) return "full";
    return this.#edit(this.#cursor, text, run);
  }

  /** Replaces what lies between the cursor and `to`, which may be on either side of it. */
  #edit(to: number, inserted: string, run: Run): EditResult {
    const cursor = this.#cursor;
    const [start, end] = to < cursor ? [to, cursor] : [cursor, to];
    if (start === end && inserted === "") return "handled";
    const removed = this.buffer.slice(start, end);
    this.#history.record({ start, removed, inserted, cursor }, run !== null && run === this.#run);
    this.buffer.replace(start, end, inserted);
    this.#cursor = start + inserted.length;
    this.#run = run;
    return "changed";
  }

  /** As in a shell, kills in a row add up, so that one Ctrl-Y brings them all back. */
  #kill(target: Target, killBuffer: KillBuffer): EditResult {
    const cursor = this.#cursor;
    let to = this.#indexOf(target);
    // At the end of a line, Ctrl-K takes the line end.
    if (target === "lineEnd" && to === cursor) to = this.#indexOf("next");
    if (to !== cursor && !this.#isSecret) {
      const earlier = this.#run === "killing" ? killBuffer.text : "";
      killBuffer.text = to < cursor
        ? this.buffer.slice(to, cursor) + earlier
        : earlier + this.buffer.slice(cursor, to);
    }
    return this.#edit(to, "", "killing");
  }

  #undo(): EditResult {
    const edit = this.#history.undo();
    if (!edit) return "ignored";
    this.buffer.replace(edit.start, edit.start + edit.inserted.length, edit.removed);
    this.moveTo(edit.cursor);
    return "changed";
  }

  #redo(): EditResult {
    const edit = this.#history.redo();
    if (!edit) return "ignored";
    this.buffer.replace(edit.start, edit.start + edit.removed.length, edit.inserted);
    this.moveTo(edit.start + edit.inserted.length);
    return "changed";
  }

  #indexOf(target: Target): number {
    switch (target) {
      case "lineStart":
        return this.lineStart();
      case "lineEnd":
        return this.lineEnd();
      case "previous":
        return previousBoundary(this.buffer, this.#cursor);
      case "next":
        return nextBoundary(this.buffer, this.#cursor);
      case "previousToken":
        return this.#acrossWord(-1, IN_TOKEN);
      case "nextToken":
        return this.#acrossWord(1, IN_TOKEN);
      case "previousWord":
        return this.#acrossWord(-1, IN_WORD);
      case "nextWord":
        return this.#acrossWord(1, IN_WORD);
    }
  }

  /** The far edge of the next run of characters that match `pattern`, backwards (-1) or forwards (1). */
  #acrossWord(step: -1 | 1, pattern: string): number {
    const { buffer } = this;
    const limit = step < 0 ? 0 : buffer.length;
    // A password counts as one word. Otherwise the cursor would reveal where its spaces are.
    if (this.#isSecret) return limit;
    const inWord = new RegExp(pattern, "u");
    let index = this.#cursor;
    const nextIsInWord = () =>
      inWord.test(String.fromCharCode(buffer.charCodeAt(step < 0 ? index - 1 : index)));
    while (index !== limit && !nextIsInWord()) index += step;
    while (index !== limit && nextIsInWord()) index += step;
    return index;
  }
}
