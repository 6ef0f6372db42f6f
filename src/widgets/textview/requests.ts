/**
 * What a command's output asks of its terminal, besides showing text: replies, and how to send keys.
 * @module
 */

/** By what follows `ESC [`. `gh` waits for the cursor's place, and bat and fish for the device's type. */
const REPLIES: Record<string, string> = {
  "5n": "\x1b[0n",
  "6n": "\x1b[1;1R",
  "c": "\x1b[?1;2c",
  "0c": "\x1b[?1;2c",
};
/** A query, or the numbers of private modes with `h` to set them or `l` to reset them. */
// deno-lint-ignore no-control-regex
const REQUEST = /\x1b\[(?:([56]n|0?c)|\?([\d;]{1,28})([hl]))/g;
const MAX_REQUEST_LENGTH = 32;

export interface KeyModes {
  /** Whether the arrows send `ESC O A` and so on, in place of `ESC [ A`. */
  readonly applicationCursor: boolean;
  readonly bracketedPaste: boolean;
}

export class Requests implements KeyModes {
  applicationCursor = false;
  bracketedPaste = false;
  /** The end of the output so far, which may be the start of a request. */
  #tail = "";

  /** Takes the next piece of output. Returns the replies to its queries, and whether one is its end. */
  read(text: string): { replies: string; endsWithQuery: boolean } {
    const output = this.#tail + text;
    let replies = "", end = 0, endsWithQuery = false;
    for (const match of output.matchAll(REQUEST)) {
      const [request, query, modes = "", action] = match;
      end = match.index + request.length;
      endsWithQuery = query !== undefined && end === output.length;
      replies += REPLIES[query] ?? "";
      for (const mode of modes.split(";")) {
        if (mode === "1") this.applicationCursor = action === "h";
        if (mode === "2004") this.bracketedPaste = action === "h";
      }
    }
    this.#tail = output.slice(Math.max(end, output.length - MAX_REQUEST_LENGTH));
    return { replies, endsWithQuery };
  }
}
