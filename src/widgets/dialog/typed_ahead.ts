/**
 * Decides what becomes of keys that were typed before a dialog was shown.
 *
 * Over the program's own screen they stay, since the user knows what is coming. On a screen that a
 * dialog has opened, or one that has just come back from the shell, they were typed blind, and are
 * dropped. The exception is text that runs on from one answer into the next, as when a password
 * manager types a name and a password.
 * @module
 */

import type { ScreenState } from "../../core/state/screen_state.ts";

/** A dialog that opens within this time of an answer follows it directly. */
const DIRECTLY_MS = 500;

/** `unread` is input that the answered dialog's screen had taken from the terminal, and not used. */
let lastAnswer: { identity: unknown; at: number; unread: Uint8Array } | null = null;

/** Call this when a dialog has closed, and has left its screen. */
export function noteClosing(screen: ScreenState, wasAnswered: boolean): void {
  const { terminal: { identity }, input, lifecycle } = screen;
  const unread = lifecycle.isClosed ? input.view().slice() : new Uint8Array(0);
  lastAnswer = wasAnswered ? { identity, at: performance.now(), unread } : null;
}

/**
 * Call this just before a dialog's first picture is sent. `takesText` is true for `prompt` and `ask`, and
 * `calledAt` is when the program asked for the dialog.
 */
export function settleTypedAhead(screen: ScreenState, takesText: boolean, calledAt: number): void {
  const answer = lastAnswer;
  lastAnswer = null;
  if (screen.ownership.owner !== "dialog" && !screen.input.isBlind) return;
  const followsAnswer = answer !== null && answer.identity === screen.terminal.identity &&
    calledAt - answer.at < DIRECTLY_MS;
  if (takesText && followsAnswer && !screen.input.isBlind) screen.input.append(answer.unread);
  else screen.terminal.discardTypeAhead(screen);
}
