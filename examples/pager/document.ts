// The text being paged. It is read in the background, and only as far as it is wanted, so an
// endless producer waits for the reader.
import { reasonOf } from "../shared/program.ts";
import { Colors } from "./colors.ts";
import { Decoder } from "./decoder.ts";
import { Lines } from "./lines.ts";
import { openSource, type Source } from "./source.ts";

const CHUNK_BYTES = 256 * 1024;
/** Everything read stays in memory, and V8 allows no string to be much longer than this. */
const MAX_CHARACTERS = 500_000_000;
const POLL_MS = 200;
const MIN_NOTIFY_MS = 30;

export class Document implements Disposable {
  /** A reload replaces these two. */
  lines = new Lines();
  colors = new Colors();
  /** Whether everything there is has been read. */
  atEnd = false;
  /** Called when there is news, but no more often than is worth drawing. */
  onChange = () => {};
  readonly #requestedEncoding: string | null;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  #source: Source;
  #decoder: Decoder;
  #failure = "";
  #wanted = 0;
  #following = false;
  #mustReload = false;
  #endedInCharacter = false;
  #busy = false;
  #closed = false;
  #notifier: ReturnType<typeof setTimeout> | undefined;
  #notifyMs = MIN_NOTIFY_MS;
  #nextChange = Promise.withResolvers<void>();

  constructor(source: Source, encoding: string | null) {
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

  /** Has `lines` lines read. With `follow`, also watches for the file to grow. */
  want(lines: number, follow: boolean): void {
    this.#wanted = lines;
    this.#following = follow && this.path !== null;
    this.#work();
  }

  /** Starts again from the file's present content. */
  reload(): void {
    this.#mustReload = true;
    this.#work();
  }

  /** Resolves after the next `onChange`. */
  changed(): Promise<void> {
    return this.#nextChange.promise;
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.#source.close();
  }

  /** One step at a time, so that a reload never cuts into a read. */
  async #work(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    try {
      while (!this.#closed) {
        if (this.#mustReload) await this.#reopen();
        else if (this.#failure) break;
        else if (!this.atEnd && this.lines.count < this.#wanted) await this.#read();
        else if (this.atEnd && this.#following) await this.#poll();
        else break;
      }
    } catch (error) {
      this.#failure = `Stopped reading: ${reasonOf(error)}`;
      this.atEnd = true;
      this.#notify();
    }
    this.#busy = false;
  }

  async #read(): Promise<void> {
    if (this.lines.size + this.colors.size >= MAX_CHARACTERS) {
      throw new Error(`the limit is ${MAX_CHARACTERS / 1e6} million characters`);
    }
    const count = await this.#source.read(this.#buffer);
    if (count === null && this.atEnd) return;
    this.atEnd = count === null;
    // The rest of a character or a colour may yet be written to a file that is being followed.
    if (count !== null || !this.#following) {
      const chunk = count === null ? null : this.#buffer.subarray(0, count);
      const decoded = this.#decoder.decode(chunk, this.lines.finished + 1);
      const text = this.colors.extract(decoded, chunk === null);
      this.#endedInCharacter = chunk === null && text !== "";
      this.lines.append(text);
    }
    this.#notify();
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
    this.lines = new Lines();
    this.colors = new Colors();
    this.atEnd = this.#endedInCharacter = false;
    this.#failure = "";
  }

  #notify(): void {
    this.#notifier ??= setTimeout(() => {
      this.#notifier = undefined;
      if (this.#closed) return;
      const start = performance.now();
      this.onChange();
      // Drawing a huge line that is still growing copies it, so reading must get most of the time.
      this.#notifyMs = Math.max(MIN_NOTIFY_MS, 4 * (performance.now() - start));
      this.#nextChange.resolve();
      this.#nextChange = Promise.withResolvers();
    }, this.#notifyMs);
  }
}
