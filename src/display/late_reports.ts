/**
 * Keeps mouse and focus reports that are on their way from reaching the shell as typing.
 * @module
 */

import { readSome, SystemError } from "../../ffi/system/descriptors.ts";
import { waitFor } from "../../ffi/system/readiness.ts";
import { bytesOf, sequenceOf } from "../../ffi/system/strings.ts";
import { pendingBytes, terminalName, unread } from "../../ffi/system/tty.ts";
import type { Reporting } from "../state/modes.ts";

/** How long to wait for a first report, and then for each further one; and in all. */
const QUIET_MS = 30, STREAMING_MS = 150, LIMIT_MS = 1000;

const NOTHING = new Uint8Array(0);
// deno-lint-ignore no-control-regex
const REPORTS = /\x1b\[(?:<[\d;]+[Mm]|M[^]{3}|[IO])|^[[<\d;]*;\d+[Mm]/g;

/**
 * Call it just after turning reports off. A terminal's queue cannot be looked at without being read,
 * so keys are put back afterwards, and so few bytes that they hold no report are not read at all.
 * Returns the keys that could not be put back.
 */
export function discardReports(keyboard: number, { mouse, focus }: Reporting): Uint8Array {
  if (!mouse && !focus || terminalName(keyboard) === null) return NOTHING;
  const shortest = focus ? "\x1b[I".length : "\x1b[M###".length;
  const deadline = performance.now() + LIMIT_MS, buffer = new Uint8Array(4096);
  if (pendingBytes(keyboard) < shortest) waitFor([], [], QUIET_MS);
  if (pendingBytes(keyboard) < shortest) return NOTHING;
  let text = "";
  try {
    for (let count; (count = readSome(keyboard, buffer)) > 0;) {
      text += sequenceOf(buffer.subarray(0, count));
      const timeoutMs = text.search(REPORTS) >= 0 ? STREAMING_MS : 0;
      if (performance.now() > deadline || waitFor([keyboard], [], timeoutMs).length === 0) break;
    }
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
  return unread(keyboard, bytesOf(text.replace(REPORTS, "")));
}
