/**
 * Many people type `y` and then Enter, as a shell's questions need. `confirm` is answered by the `y`
 * alone, so that Enter would answer whatever is asked next.
 * @module
 */

import type { Terminal } from "../state/terminal.ts";
import type { TerminalEvent } from "./event_types.ts";

const LATE_ENTER_MS = 500;

/** The next dialog may be on another screen, so this is kept by the terminal's identity. */
let expected: { identity: unknown; until: number } | null = null;

/** Call this when a letter has answered a question. */
export function expectLateEnter(terminal: Terminal): void {
  const until = performance.now() + terminal.realWait(LATE_ENTER_MS);
  expected = { identity: terminal.identity, until };
}

/** Whether an event is the Enter that belongs to such an answer. Only the very next key can be. */
export function takeLateEnter(terminal: Terminal, event: TerminalEvent): boolean {
  if (expected === null || expected.identity !== terminal.identity) return false;
  if (event.type !== "key" && event.type !== "paste") return false;
  const isInTime = performance.now() < expected.until;
  expected = null;
  return isInTime && event.type === "key" && event.key === "Enter";
}
