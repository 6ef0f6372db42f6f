/**
 * Keeps Deno from erasing part of the screen when it starts a Worker.
 * @module
 */

import {
  closeDescriptor,
  duplicate,
  openScratchFile,
  redirect,
  STDERR,
  writeAll,
} from "../descriptors.ts";
import { libc } from "../libc.ts";
import { SEEK_CUR } from "../platform.ts";
import { bytesOf, sequenceOf } from "../strings.ts";

const CLEAR_PROGRESS_BAR = "\x1b[0G\x1b[2K\x1b[J";

/**
 * When `deno run` has loaded a module, it clears its progress bar, which erases the screen from the
 * cursor down (docs/deno-internals.md). This redirects stderr to a file. The result puts it back,
 * and writes to it everything in that file but the clearing sequence.
 */
export function hideProgressBar(): () => void {
  const scratch = openScratchFile();
  const original = duplicate(STDERR);
  redirect(STDERR, scratch);
  return () => {
    redirect(STDERR, original);
    const bytes = new Uint8Array(Number(libc.lseek(scratch, 0n, SEEK_CUR)));
    libc.pread(scratch, bytes, BigInt(bytes.length), 0n);
    closeDescriptor(original);
    closeDescriptor(scratch);
    const rest = sequenceOf(bytes).replaceAll(CLEAR_PROGRESS_BAR, "");
    if (rest !== "") writeAll(STDERR, bytesOf(rest));
  };
}
