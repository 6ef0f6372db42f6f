/**
 * Catches what ncurses would write to the terminal.
 *
 * ncurses writes with `write`, in many pieces, and blocks or spins if the terminal does not read. So
 * for the length of a call its descriptor is that of a file in memory. The descriptor is a private
 * field, but has been the second of `SCREEN` since ncurses 6.0, and is checked against its neighbours.
 * @module
 */

import { CursesError } from "../../src/errors.ts";
import { closeDescriptor, openScratchFile } from "../system/descriptors.ts";
import { libc } from "../system/libc.ts";
import { ncursesLibrary } from "./loader.ts";

const IFD = 0, OFD = 1, OFP = 8;
const SEEK_SET = 0, SEEK_CUR = 1;

export class Spool {
  /** What the last call wrote, up to the length that {@linkcode end} gave. */
  bytes: Uint8Array = new Uint8Array(4096);
  readonly #fields: Int32Array;
  readonly #file = openScratchFile();
  /** Where ncurses writes at other times, which only raw calls make it do. */
  readonly #usual: number;

  /** `screen` was made with `stream` for both output and input. */
  constructor(screen: Deno.PointerObject, stream: Deno.PointerObject, output: number | null) {
    this.#fields = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(screen, OFP));
    const fd = libc.fileno(stream), ofp = new Deno.UnsafePointerView(screen).getPointer(OFP);
    if (
      this.#fields[IFD] !== fd || this.#fields[OFD] !== fd ||
      !Deno.UnsafePointer.equals(ofp, stream)
    ) {
      this.close();
      throw new CursesError(
        `${ncursesLibrary().description} lays out its screens in an unknown way; set CURSES_LIBRARY to libncursesw 6`,
      );
    }
    this.#fields[OFD] = this.#usual = output ?? fd;
  }

  begin(): void {
    this.#fields[OFD] = this.#file;
  }

  /** Returns how many {@linkcode bytes} ncurses has flushed since {@linkcode begin}. */
  end(): number {
    this.#fields[OFD] = this.#usual;
    const length = Number(libc.lseek(this.#file, 0n, SEEK_CUR));
    if (length <= 0) return 0;
    if (length > this.bytes.length) this.bytes = new Uint8Array(2 * length);
    libc.lseek(this.#file, 0n, SEEK_SET);
    return Number(libc.pread(this.#file, this.bytes, BigInt(length), 0n));
  }

  close(): void {
    closeDescriptor(this.#file);
  }
}
