/**
 * Replaces some string capabilities in a terminal's description, for the length of a call.
 *
 * `TERMINAL` starts with a `TERMTYPE`, which is public. From 6.1, ncurses reads a private copy with
 * the same layout instead, at an offset that differs between versions. So each part of the block
 * that looks like a `TERMTYPE` is tried, and `tigetstr` says which one is in use.
 * @module
 */

import { opaque, size_t } from "../symbols/c_types.ts";
import { bindPlain } from "../system/binding.ts";
import { libcLibrary } from "../system/libc.ts";
import { bytesOf, cString } from "../system/strings.ts";
import { ncurses, pointerVariable } from "./ncurses.ts";

/** `counts` are six shorts: how many flags, numbers and strings it has, and how many are extended. */
const TERMTYPE = { Strings: 32, counts: 56, num_Strings: 60, size: 72 } as const;

/** Places in `Strings`, which the format of compiled descriptions fixes. */
const SLOTS = {
  ed: 7,
  cub1: 14,
  sgr0: 39,
  rep: 121,
  sgr: 131,
  smam: 151,
  rmam: 152,
  op: 297,
  scp: 301,
  setf: 302,
  setb: 303,
  setaf: 359,
  setab: 360,
} as const;

const BLOCK_SIZE = Deno.build.os === "darwin" ? "malloc_size" : "malloc_usable_size";

/** A pointer as two words, which unlike a bigint can be copied without allocating. */
function wordsOf(bytes: Uint8Array | null): Int32Array {
  const address = bytes ? Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes)) : 0n;
  return new Int32Array(BigUint64Array.of(address).buffer);
}

function isInUse(strings: Int32Array): boolean {
  const at = 2 * SLOTS.scp, original = strings.slice(at, at + 2), probe = cString("probe");
  strings.set(wordsOf(probe), at);
  const found = ncurses.tigetstr(cString("scp"));
  strings.set(original, at);
  return Deno.UnsafePointer.equals(found, Deno.UnsafePointer.of(probe));
}

/** The pointers to the selected terminal's strings; `null` if they cannot be found. */
function findStrings(): Int32Array | null {
  const terminal = pointerVariable("cur_term")!, view = new Deno.UnsafePointerView(terminal);
  const size = Number(bindPlain(libcLibrary(), BLOCK_SIZE, [[opaque], size_t] as const)(terminal));
  if (size < TERMTYPE.size) return null;
  const block = new Uint16Array(Deno.UnsafePointerView.getArrayBuffer(terminal, size & ~7));
  const counts = block.subarray(TERMTYPE.counts / 2, TERMTYPE.counts / 2 + 6);
  const count = block[TERMTYPE.num_Strings / 2];
  if (count <= SLOTS.setab) return null;
  for (let at = 0; at + TERMTYPE.size <= size; at += 8) {
    const alike = counts.every((each, i) => block[(at + TERMTYPE.counts) / 2 + i] === each);
    const table = alike ? view.getPointer(at + TERMTYPE.Strings) : null;
    const strings = table &&
      new Int32Array(Deno.UnsafePointerView.getArrayBuffer(table, 8 * count));
    if (strings && isInUse(strings)) return strings;
  }
  return null;
}

export type Capabilities = Partial<Record<keyof typeof SLOTS, string | null>>;

export class CapabilityOverrides {
  readonly #strings: Int32Array;
  /** The description points into these, so they must not be garbage-collected. */
  readonly #texts: (Uint8Array | null)[];
  readonly #places: number[];
  /** The words that are not in the description at present. */
  readonly #spare: Int32Array;

  /** Strings for the selected terminal, or `null` for one to be absent. Gives `null` if it cannot. */
  static of(overrides: Capabilities): CapabilityOverrides | null {
    const strings = findStrings();
    return strings && new CapabilityOverrides(strings, overrides);
  }

  private constructor(strings: Int32Array, overrides: Capabilities) {
    const names = Object.keys(overrides) as (keyof Capabilities)[];
    this.#strings = strings;
    this.#texts = Object.values(overrides).map((text) =>
      text === null ? null : cString(bytesOf(text))
    );
    this.#places = names.flatMap((name) => [2 * SLOTS[name], 2 * SLOTS[name] + 1]);
    this.#spare = Int32Array.from(this.#texts.flatMap((text) => [...wordsOf(text)]));
  }

  /** Puts the overrides into the description. The next call takes them out again. */
  swap(): void {
    const strings = this.#strings, places = this.#places, spare = this.#spare;
    for (let i = 0; i < places.length; i++) {
      const word = strings[places[i]];
      strings[places[i]] = spare[i];
      spare[i] = word;
    }
  }
}
