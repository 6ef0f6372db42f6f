// Takes the colour sequences out of a command's output, and remembers where each was. Searching and
// measuring then see plain text, and any stretch can be drawn without reading what is above it.
// deno-lint-ignore-file no-control-regex
import { lastIndexWhere } from "./lines.ts";

/**
 * A colour (SGR), or what commands send along with one and means nothing here: grep's "erase to the
 * end of the line", the "ASCII again" of `tput sgr0`, and the address of a hyperlink.
 */
const SEQUENCE = /\x1b(?:\[([\d;:]{0,99})m|\[0?K|\(B|\]8;[^\0-\x1f]{0,4096}(?:\x07|\x1b\\))/g;
const UNFINISHED = /\x1b(?:\[[\d;:]{0,99}|\(|\]8?|\]8;[^\0-\x1f]{0,4096}\x1b?)?$/;
/** The numbers that pick one of 256 colours, or of millions. */
const SHADE = /(?<=\b[345]8)(?:;5;\d+|;2;\d+;\d+;\d+|:[\d:]+)/g;
const MAX_IN_FORCE = 32;
/** What it costs to remember a change, in characters. */
const OVERHEAD = 32;

export class Colors {
  /** The memory in use, in characters. */
  size = 0;
  readonly #offsets = [0];
  /** For each offset, the sequences that lead from plain text to the look that starts there. */
  readonly #looks = [""];
  /** Those since the last reset, oldest first, without any that a later one of its kind has undone. */
  readonly #inForce = new Map<string, string>();
  #length = 0;
  #held = "";

  /** Gives the plain part of the next piece of text. Only the `last` may stop inside a sequence. */
  extract(piece: string, last: boolean): string {
    const text = this.#held + piece;
    this.#held = last ? "" : UNFINISHED.exec(text)?.[0] ?? "";
    let removed = 0;
    const plain = text.slice(0, text.length - this.#held.length)
      .replace(SEQUENCE, (sequence, codes: string | undefined, index: number) => {
        if (codes !== undefined) this.#change(this.#length + index - removed, codes);
        removed += sequence.length;
        return "";
      });
    this.#length += plain.length;
    return plain;
  }

  /** The stretches of one look that make up a range of the plain text. */
  *runs(start: number, end: number): Generator<{ length: number; look: string }> {
    for (let i = lastIndexWhere(this.#offsets, (offset) => offset <= start); start < end; i++) {
      const next = Math.min(end, this.#offsets[i + 1] ?? end);
      yield { length: next - start, look: this.#looks[i] };
      start = next;
    }
  }

  #change(offset: number, codes: string): void {
    const inForce = this.#inForce, kind = codes.replace(SHADE, "");
    if (/^0*(;|$)/.test(codes)) inForce.clear();
    inForce.delete(kind);
    if (!/^0*$/.test(codes)) inForce.set(kind, `\x1b[${codes}m`);
    if (inForce.size > MAX_IN_FORCE) inForce.delete(inForce.keys().next().value!);

    const look = [...inForce.values()].join("");
    if (offset > this.#offsets.at(-1)!) this.#offsets.push(offset);
    this.#looks[this.#offsets.length - 1] = look;
    this.size += look.length + OVERHEAD;
  }
}
