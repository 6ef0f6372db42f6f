/**
 * Catches what ncurses would write to the terminal.
 *
 * ncurses writes with `write`, in many pieces, and blocks or spins if the terminal does not read. So
 * for the length of a call its descriptor is that of a file in memory. The descriptor is a private
 * field, but has been the second of `SCREEN` since ncurses 6.0, and is checked against its neighbours.
 * @module
 */

import { array, int, long, size_t } from "../symbols/c_types.ts";
import { bind } from "../system/binding.ts";
import { checked, closeDescriptor, openScratchFile, SystemError } from "../system/descriptors.ts";
import { CursesError } from "../system/error.ts";
import { libc, libcLibrary } from "../system/libc.ts";
import { SEEK_CUR, SEEK_SET } from "../system/platform.ts";
import { ncursesLibrary } from "./loader.ts";

/** The first fields of `SCREEN`: the input and output descriptors, as indexes of 32-bit words. */
const IFD = 0, OFD = 1;
/** The byte offset of the field after those, the output `FILE *`. */
const OFP = 8;

// These are called for every frame, and must allocate no bigint. So their results are declared as ints,
// which no frame outgrows, and a size is rounded up to one of the constants in `POWERS_OF_TWO`.
const file = bind(
  {
    lseek: [[int, long, int], int],
    pread: [[int, array, size_t, long], int],
    write: [[int, array, size_t], int],
  } as const,
  libcLibrary,
);
const POWERS_OF_TWO = Array.from({ length: 32 }, (_, i) => 1n << BigInt(i));

const FIRST_SIZE = 4096;

/**
 * Has the file take `count` more bytes, or throws. Where it cannot be in memory, its disk may be full,
 * and ncurses drops what it cannot write without a word.
 */
function requireRoom(fd: number, count: number): void {
  const attempt = "cannot write to a temporary file; free some space, or set TMPDIR";
  const bytes = new Uint8Array(count);
  for (let left = count; left > 0;) {
    left -= checked(() => file.write(fd, bytes, BigInt(left)), attempt);
  }
}

/** A file for a {@linkcode Spool}, with room for any change of modes. */
export function openSpoolFile(): number {
  const fd = openScratchFile();
  try {
    requireRoom(fd, FIRST_SIZE);
  } catch (error) {
    closeDescriptor(fd);
    throw error;
  }
  return fd;
}

export class Spool {
  /** What the last call wrote, up to the length that {@linkcode end} gave. */
  bytes: Uint8Array = new Uint8Array(FIRST_SIZE);
  readonly #fields: Int32Array;
  /** Why the last call's output is incomplete, if it is. */
  failure: SystemError | null = null;
  readonly #file: number;
  /** How many bytes the file is known to have room for. */
  #capacity = FIRST_SIZE;
  #isRewound = false;
  /** Where ncurses writes at other times, which only raw calls make it do. */
  readonly #usual: number;

  /** `screen` was made with `stream` for both output and input. `fd` is from {@linkcode openSpoolFile}. */
  constructor(
    fd: number,
    screen: Deno.PointerObject,
    stream: Deno.PointerObject,
    output: number | null,
  ) {
    this.#file = fd;
    this.#fields = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(screen, OFP));
    const streamFd = libc.fileno(stream), ofp = new Deno.UnsafePointerView(screen).getPointer(OFP);
    if (
      this.#fields[IFD] !== streamFd || this.#fields[OFD] !== streamFd ||
      !Deno.UnsafePointer.equals(ofp, stream)
    ) {
      throw new CursesError(
        `${ncursesLibrary().description} lays out its screens in an unknown way; set CURSES_LIBRARY to libncursesw 6`,
      );
    }
    this.#usual = output ?? streamFd;
    this.#fields[OFD] = this.#usual;
  }

  /** Gets ready for the next call. {@linkcode begin} would do it, but then a key waits for it. */
  rewind(): void {
    if (!this.#isRewound) file.lseek(this.#file, 0n, SEEK_SET);
    this.#isRewound = true;
  }

  begin(): void {
    this.rewind();
    this.#fields[OFD] = this.#file;
  }

  /** Returns how many {@linkcode bytes} ncurses has flushed since {@linkcode begin}. */
  end(): number {
    this.#fields[OFD] = this.#usual;
    const length = file.lseek(this.#file, 0n, SEEK_CUR);
    this.failure = null;
    if (length <= 0) return 0;
    if (length >= this.#capacity) this.#checkGrowth(length);
    const power = 32 - Math.clz32(length - 1);
    if (length > this.bytes.length) this.bytes = new Uint8Array(2 ** power);
    this.#isRewound = false;
    return Math.min(length, file.pread(this.#file, this.bytes, POWERS_OF_TWO[power], 0n));
  }

  /** If the file can grow no more, it has probably lost the end of what was written. */
  #checkGrowth(length: number): void {
    try {
      requireRoom(this.#file, 1);
      this.#capacity = length + 1;
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.failure = error;
    }
  }

  close(): void {
    closeDescriptor(this.#file);
  }
}
