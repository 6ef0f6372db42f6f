/**
 * Cuts text into lines for a `LineStore`, however it arrives.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { type Pen, penAfter, PLAIN } from "../../core/text/ansi.ts";
import { previousBoundary } from "../../core/text/clusters.ts";
import { takingTurns } from "../host/throttle.ts";
import type { Ending, LineStore } from "./line_store.ts";

/** A longer line is broken into several. In UTF-16 code units, with its sequences. */
export const MAX_LINE_LENGTH = 16_384;

/** Where the text of one source goes. */
export interface TextSink {
  write(text: string): void;
  /** Ends the unfinished line, if there is one. */
  finish(): void;
}

/** Where a source's next character goes. The line may be one that has yet to be added. */
export interface Cursor {
  line: number;
  /** `null` for the end of the line. */
  column: number | null;
}

/** How a terminal echoes a Backspace. */
const RUB_OUT = "\b \b";

/** One source of text. Each has its own colours and its own unfinished line. */
export class Writer implements TextSink {
  /** Whether a line is being edited in its text, so that a backspace there is part of the editing. */
  expectsEditing = false;
  /** The colours at the start of `unfinished`. */
  protected pen: Pen = PLAIN;
  protected unfinished = "";
  /** The number of the line that shows `unfinished`, once that has been told to keep its place. */
  protected place: number | null = null;
  #clearings: number;

  constructor(protected readonly store: LineStore) {
    this.#clearings = store.clearings;
  }

  get cursor(): Cursor {
    this.catchUp();
    return { line: this.place ?? this.store.unfinishedLineOf(this), column: null };
  }

  write(text: string): void {
    this.catchUp();
    if (!this.expectsEditing) return this.append(text);
    for (const [i, piece] of text.split(RUB_OUT).entries()) {
      const line = this.unfinished;
      if (i > 0 && line !== "") {
        this.unfinished = line.slice(0, previousBoundary(line, line.length));
      }
      this.append(piece);
    }
  }

  finish(): void {
    this.catchUp();
    if (this.#hasLine || this.place !== null) this.#add(this.unfinished, "ended");
    this.#setUnfinished("");
  }

  /** Has the unfinished line stay where it is. Otherwise it sinks below the lines that others add. */
  keepPlace(): void {
    this.catchUp();
    if (this.place !== null || !this.#hasLine) return;
    this.place = this.store.finished;
    this.store.add({ text: this.unfinished, pen: this.pen, ending: "open" });
    this.store.setUnfinished(this, null);
  }

  protected catchUp(): void {
    if (this.#clearings !== this.store.clearings) this.forgetLines();
    this.#clearings = this.store.clearings;
    if (this.place !== null && this.place < this.store.first) this.place = null;
  }

  /** Called when the store has been cleared. */
  protected forgetLines(): void {
    this.unfinished = "";
    this.place = null;
  }

  protected append(text: string): void {
    const source = this.unfinished + text;
    let start = 0;
    // Without this test, each small write to a long line would search all of it again.
    if (text.includes("\n") || source.length > MAX_LINE_LENGTH) {
      for (let taken; (taken = this.#take(source.slice(start, start + MAX_LINE_LENGTH + 1))) > 0;) {
        start += taken;
      }
    }
    this.#setUnfinished(source.slice(start));
  }

  /**
   * Stores what it can of the start of `text`, which is at most one longer than a line. Returns its
   * length.
   */
  #take(text: string): number {
    const lineEnd = this.place === null ? text.lastIndexOf("\n") : text.indexOf("\n");
    if (lineEnd >= 0) {
      this.#add(text.slice(0, lineEnd), "ended");
      return lineEnd + 1;
    }
    if (text.length <= MAX_LINE_LENGTH) return 0;

    // A progress line that never ends: all but its newest state will not be shown anyway.
    const { restartsAtReturn, hasColors } = this.store.format;
    const restart = restartsAtReturn ? text.lastIndexOf("\r", MAX_LINE_LENGTH / 2) : -1;
    if (restart > 0) return restart;
    // Break neither a surrogate pair nor a sequence.
    const escape = hasColors ? text.lastIndexOf("\x1b", MAX_LINE_LENGTH - 1) : -1;
    let end = MAX_LINE_LENGTH;
    if (escape > MAX_LINE_LENGTH / 2) end = escape;
    else if (text.codePointAt(end - 1)! > 0xffff) end--;
    this.#add(text.slice(0, end), "broken");
    return end;
  }

  #add(text: string, ending: Ending): void {
    const { store, place } = this, first = store.finished, source = { text, pen: this.pen, ending };
    if (place === null) store.add(source);
    else store.replace(place, source);
    this.afterLines(place ?? first, place === null ? store.finished : place + 1);
    this.place = null;
    if (store.format.hasColors) this.pen = penAfter(text, this.pen);
  }

  /** Called with the numbers of lines that have just been finished. */
  protected afterLines(_first: number, _end: number): void {}

  /** A reset that follows the last line end is no line yet. */
  get #hasLine(): boolean {
    const text = this.unfinished, { format } = this.store;
    const startsWithControl = format.hasColors && text.charCodeAt(0) < 0x20;
    return text !== "" && (!startsWithControl || format.textOf(text) !== "");
  }

  #setUnfinished(text: string): void {
    this.unfinished = text;
    const source = { text, pen: this.pen, ending: "open" } as const;
    if (this.place !== null) this.store.replace(this.place, source);
    this.store.setUnfinished(this, this.place === null && this.#hasLine ? source : null);
  }
}

/** A stream that always has more gives the keys a turn this often. */
const TURN_MS = 20;
/** V8 can make no string of more than some 500 million code units. */
const MAX_DECODED = 1 << 24;

/** A stream of UTF-8 bytes or of strings. */
export function streamTo(sink: TextSink): WritableStream<Uint8Array | string> {
  const decoder = new TextDecoder();
  const giveTurn = takingTurns(TURN_MS);
  const finish = () => {
    sink.write(decoder.decode());
    sink.finish();
  };
  return new WritableStream({
    async write(chunk) {
      if (typeof chunk === "string") {
        sink.write(chunk);
      } else if (chunk instanceof Uint8Array) {
        for (let at = 0; at < chunk.length; at += MAX_DECODED) {
          sink.write(decoder.decode(chunk.subarray(at, at + MAX_DECODED), { stream: true }));
        }
      } else {
        throw wrongType("write", "a Uint8Array or a string", chunk);
      }
      await giveTurn();
    },
    close: finish,
    abort: finish,
  });
}
