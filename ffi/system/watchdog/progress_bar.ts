/**
 * Keeps the start of a Worker from marking the picture.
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
 * When it has loaded a module, `deno run` clears its progress bar, and so the screen from the cursor
 * down. This runs `fn` with stderr diverted, and then passes on all else that was written there.
 */
export function withoutProgressBar<T>(fn: () => T): T {
  const [original, scratch] = [duplicate(STDERR), openScratchFile()];
  redirect(STDERR, scratch);
  try {
    return fn();
  } finally {
    redirect(STDERR, original);
    const bytes = new Uint8Array(Number(libc.lseek(scratch, 0n, SEEK_CUR)));
    libc.pread(scratch, bytes, BigInt(bytes.length), 0n);
    [original, scratch].forEach(closeDescriptor);
    const rest = sequenceOf(bytes).replaceAll(CLEAR_PROGRESS_BAR, "");
    if (rest !== "") writeAll(STDERR, bytesOf(rest));
  }
}
