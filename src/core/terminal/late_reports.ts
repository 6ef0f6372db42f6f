/**
 * Keeps mouse and focus reports that are on their way from reaching the shell as typing.
 * @module
 */

import { readSome, SystemError } from "../../../ffi/system/descriptors.ts";
import { waitFor } from "../../../ffi/system/readiness.ts";
import { bytesOf, sequenceOf } from "../../../ffi/system/strings.ts";
import { pendingBytes, terminalName, unread } from "../../../ffi/system/tty.ts";
import type { Reporting } from "../state/modes.ts";

/** How long to wait for a first report. */
const FIRST_REPORT_MS = 30;
/** Once one has come, the mouse is in use over a slow link: how long to wait for each further one. */
const NEXT_REPORT_MS = 150;
/** How long to go on in all. */
const LIMIT_MS = 1000;

const NOTHING = new Uint8Array(0);
/** Whole mouse and focus reports, and the tail of a mouse report whose start was read earlier. */
// deno-lint-ignore no-control-regex
const REPORTS = /\x1b\[(?:<[\d;]+[Mm]|M[^]{3}|[IO])|^[[<\d;]*;\d+[Mm]/g;

/**
 * Drops the reports that the terminal sent before it heard that they are off. Call it just after
 * turning them off.
 *
 * A terminal's input queue cannot be looked at without being read. So this reads it, and puts the
 * keys back for the shell. If too few bytes wait to hold a report, it reads nothing.
 *
 * Without `expectsMore`, it drops those that have arrived, and does not wait for a first one. Returns
 * the keys that the system would not take back.
 */
export function discardReports(
  keyboard: number,
  { mouse, focus }: Pick<Reporting, "mouse" | "focus">,
  expectsMore = true,
): Uint8Array {
  if (!mouse && !focus || terminalName(keyboard) === null) return NOTHING;
  const shortestReport = focus ? "\x1b[I".length : "\x1b[M###".length;
  const deadline = performance.now() + LIMIT_MS;
  if (expectsMore && pendingBytes(keyboard) < shortestReport) waitFor([], [], FIRST_REPORT_MS);
  if (pendingBytes(keyboard) < shortestReport) return NOTHING;

  const buffer = new Uint8Array(4096);
  let text = "";
  try {
    for (;;) {
      const count = readSome(keyboard, buffer);
      if (count <= 0) break;
      text += sequenceOf(buffer.subarray(0, count));
      const timeoutMs = text.search(REPORTS) >= 0 ? NEXT_REPORT_MS : 0;
      if (performance.now() > deadline || waitFor([keyboard], [], timeoutMs).length === 0) break;
    }
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
  return unread(keyboard, bytesOf(text.replace(REPORTS, "")));
}
