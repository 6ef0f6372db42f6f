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
const SHADE = /(?<=[[;][345]8)(?:;5;\d+|;2;\d+;\d+;\d+|:[\d:]+)/g;
const MAX_IN_FORCE = 32;
const MAX_STEPS = 4096;
/** What it costs to remember a change, in characters. */
const OVERHEAD = 16;

/** Adds a sequence to a look, and drops those that it undoes: all for a reset, else its own kind. */
function lookAfter(look: string, codes: string): string {
  const added = `\x1b[${codes}m`, kindOf = (sequence: string) => sequence.replace(SHADE, "");
  if (/^0*$/.test(codes)) return "";
  if (/^0*;/.test(codes)) return added;
  const kept = look.split(/(?<=m)/).filter((sequence) => kindOf(sequence) !== kindOf(added));
  return kept.slice(-MAX_IN_FORCE).join("") + added;
}

export class Colors {
  /** The memory in use, in characters. */
  size = 0;
  readonly #offsets = [0];
  /** For each offset, the sequences that lead from plain text to the look that starts there. */
  readonly #looks = [""];
  /** What `lookAfter` has given. A command takes the same few steps over and over. */
  readonly #steps = new Map<string, string>();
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
    const before = this.#looks.at(-1)!, step = before + codes;
    let look = this.#steps.get(step);
    if (look === undefined) {
      if (this.#steps.size === MAX_STEPS) this.#steps.clear();
      this.#steps.set(step, look = lookAfter(before, codes));
      this.size += look.length;
    }
    if (offset > this.#offsets.at(-1)!) this.#offsets.push(offset);
    this.#looks[this.#offsets.length - 1] = look;
    this.size += OVERHEAD;
  }
}
