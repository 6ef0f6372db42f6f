// Turns chunks of bytes into text with "\n" line ends, wherever the chunks happen to be cut.
import { UserError } from "../shared/program.ts";
import { joined } from "./bytes.ts";
import { findMark, findUtf16, isPartOfMark } from "./encoding.ts";

export class Decoder {
  /** Says why some of the text does not look right, or is empty. */
  warning = "";
  readonly #requested: string | null;
  #head: Uint8Array = new Uint8Array();
  #lenient: TextDecoder | null = null;
  /** Reads the same bytes, to tell an invalid one from a U+FFFD that the text really holds. */
  #strict: TextDecoder | null = null;
  #afterReturn = false;
  /** The number of the line that the next chunk starts on. */
  #line = 1;

  /** A byte-order mark overrules the `requested` encoding. With neither, UTF-8 is the default. */
  constructor(requested: string | null) {
    this.#requested = requested;
  }

  get encoding(): string {
    return this.#lenient?.encoding ?? this.#requested ?? "utf-8";
  }

  /** Decodes the next chunk. `null` ends the text, so nothing is held back. */
  decode(chunk: Uint8Array | null): string {
    const options = { stream: chunk !== null };
    let bytes = chunk ?? new Uint8Array();
    if (!this.#lenient) {
      this.#head = joined(this.#head, bytes);
      if (this.#head.length === 0 || chunk && isPartOfMark(this.#head)) return "";
      const mark = findMark(this.#head);
      this.#start(mark?.encoding ?? this.#requested ?? findUtf16(this.#head) ?? "utf-8");
      bytes = this.#head.subarray(mark?.length);
    }
    const text = this.#unifyLineEnds(this.#lenient!.decode(bytes, options));
    if (this.#strict && text.includes("\0")) {
      this.#warn("Binary data: NUL shows as ^@. For UTF-16, pass --encoding");
    }
    try {
      this.#strict?.decode(bytes, options);
    } catch {
      const at = this.#line + text.slice(0, text.indexOf("\ufffd")).split("\n").length - 1;
      const fix = this.encoding === "utf-8"
        ? "--encoding, e.g. windows-1252"
        : "another --encoding";
      this.#warn(`Line ${at} is not ${this.encoding.toUpperCase()}; pass ${fix}`);
    }
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) this.#line++;
    return text;
  }

  #start(encoding: string): void {
    if (encoding.startsWith("utf-32")) {
      throw new UserError("the text is UTF-32; convert it with iconv -f UTF-32 -t UTF-8");
    }
    this.#lenient = new TextDecoder(encoding, { ignoreBOM: true });
    this.#strict = new TextDecoder(encoding, { ignoreBOM: true, fatal: true });
  }

  /** The first problem is the one that is reported. */
  #warn(warning: string): void {
    this.warning = warning;
    this.#strict = null;
  }

  #unifyLineEnds(text: string): string {
    if (text === "") return text;
    const rest = this.#afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    this.#afterReturn = text.endsWith("\r");
    return rest.replace(/\r\n?/g, "\n");
  }
}
