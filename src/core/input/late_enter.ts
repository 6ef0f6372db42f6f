/**
 * Many people type `y` and then Enter, as a shell's questions need. `confirm` is answered by the `y`
 * alone, so that Enter would answer whatever is asked next.
 * @module
 */

import { KEY_ENTER } from "../constants/keys.ts";
import type { Terminal } from "../state/terminal.ts";

const LATE_ENTER_MS = 500;

/** The next dialog may be on another screen, so this is kept by the terminal's identity. */
let expected: { identity: unknown; until: number } | null = null;

/** Call this when a letter has answered a question. */
export function expectLateEnter(terminal: Terminal): void {
  const until = performance.now() + terminal.realWait(LATE_ENTER_MS);
  expected = { identity: terminal.identity, until };
}

/** What the various reads give for Enter. */
const ENTERS: readonly unknown[] = [0x0a, 0x0d, KEY_ENTER, "\n", "\r", "Enter"];

/**
 * Whether a key that a read has decoded is the Enter that belongs to such an answer. Only the very
 * next can be.
 */
export function takeLateEnter(terminal: Terminal, result: unknown): boolean {
  if (expected === null || expected.identity !== terminal.identity) return false;
  const isInTime = performance.now() < expected.until;
  expected = null;
  return isInTime && ENTERS.includes((result as { key?: string }).key ?? result);
}
