// Reads a file or a pipe into a text view, in the background. It stays only so far ahead of the reader,
// so an endless producer waits.
import type { TextView } from "../../src/textview.ts";
import { reasonOf } from "../shared/program.ts";
import { Decoder } from "./decoder.ts";
import { openSource, type Source } from "./source.ts";

const READ_AHEAD_LINES = 2_000_000;
/** Everything read stays in memory. */
const MAX_CHARACTERS = 500_000_000;
const POLL_MS = 200;

export class Document implements Disposable {
  /** Whether everything there is has been read. */
  atEnd = false;
  /** Whether all that has been read is ASCII, which any locale can show. */
  isAscii = true;
  onChange = () => {};
  readonly #view: TextView;
  readonly #requestedEncoding: string | null;
  #source: Source;
  #decoder: Decoder;
  #characters = 0;
  #failure = "";
  #mustReload = false;
  /** The line that was at the top before a reload, until the text has reached it again. */
  #lineToRestore: number | null = null;
  #endedInCharacter = false;
  #busy = false;
  #closed = false;

  constructor(view: TextView, source: Source, encoding: string | null) {
    this.#view = view;
    this.#source = source;
    this.#requestedEncoding = encoding;
    this.#decoder = new Decoder(encoding);
  }

  get name(): string {
    return this.#source.name;
  }

  /** `null` for a pipe. */
  get path(): string | null {
    return this.#source.path;
  }

  get encoding(): string {
    return this.#decoder.encoding;
  }

  /** Why some of the text is missing or does not look right, or empty. */
  get warning(): string {
    return this.#failure || this.#decoder.warning;
  }

  /** Starts again from the file's present content. */
  reload(): void {
    this.#mustReload = true;
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.#source.close();
  }

  /** Call it after each key. It takes one step at a time, so that a reload never cuts into a read. */
  async readOn(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    const view = this.#view;
    try {
      while (!this.#closed) {
        const top = this.#lineToRestore ?? view.topLine;
        if (this.#mustReload) await this.#reopen();
        else if (this.#failure) break;
        else if (!this.atEnd && view.lineCount < top + READ_AHEAD_LINES) await this.#read();
        else if (this.atEnd && this.#followsFile) await this.#poll();
        else break;
      }
    } catch (error) {
      this.#failure = `Stopped reading: ${reasonOf(error)}`;
      this.atEnd = true;
      if (!this.#closed) this.onChange();
    }
    this.#busy = false;
  }

  get #followsFile(): boolean {
    return this.#view.follow && this.path !== null;
  }

  async #read(): Promise<void> {
    if (this.#characters >= MAX_CHARACTERS) {
      throw new Error(`the limit is ${MAX_CHARACTERS / 1e6} million characters`);
    }
    const view = this.#view, chunk = await this.#source.read();
    if (chunk === null && this.atEnd) return;
    this.atEnd = chunk === null;
    // The rest of a character may yet be written to a file that is being followed.
    if (chunk !== null || !this.#followsFile) {
      const text = this.#decoder.decode(chunk);
      this.#endedInCharacter = chunk === null && text !== "";
      this.#characters += text.length;
      this.isAscii &&= !/[\x80-\uffff]/.test(text);
      view.write(text);
    }
    const line = this.#lineToRestore;
    if (line !== null && (this.atEnd || view.lineCount > line + view.window.getmaxyx()[0])) {
      view.topLine = line;
      this.#lineToRestore = null;
    }
    if (this.atEnd) view.draw();
    this.onChange();
  }

  async #poll(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (this.#closed) return;
    if (this.#endedInCharacter || await this.#source.isStale()) this.#mustReload = true;
    else await this.#read();
  }

  async #reopen(): Promise<void> {
    this.#mustReload = false;
    const source = await openSource(this.path);
    this.#source.close();
    this.#source = source;
    this.#decoder = new Decoder(this.#requestedEncoding);
    const { follow, topLine } = this.#view;
    this.#lineToRestore = follow ? null : topLine;
    Object.assign(this.#view, { text: "", follow });
    this.#characters = 0;
    this.atEnd = this.#endedInCharacter = false;
    this.#failure = "";
  }
}
