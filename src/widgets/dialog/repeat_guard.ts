/**
 * Keeps a doubled or held Enter, and a double click, from acting on what the first one has brought up.
 * @module
 */

import { keyChord } from "../../core/input/chord.ts";
import type { TerminalEvent } from "../../core/input/event_types.ts";
import type { InputGrab } from "../../core/input/grab.ts";
import type { Terminal } from "../../core/state/terminal.ts";

/** A second Enter or click within this time is half of a double one. */
const DOUBLE_MS = 300;
/** A key that is held down starts to repeat within this time. X11's default, 660 ms, is the longest. */
const FIRST_REPEAT_MS = 750;
/** It then repeats at least this often. */
const REPEAT_MS = 150;

/** What the terminal sends for Enter: on the main keyboard, on the keypad, and on that in kitty. */
const ENTERS = ["\r", "\n", "\x1bOM", "\x1b[57414u"];

type Action = "Enter" | "click";

interface Guard {
  identity: unknown;
  actions: Action[];
  since: number;
  dropsUntil: number;
  /** Whether its time starts again when the next question shows. */
  awaitsQuestion?: boolean;
}

/** It outlives a screen, since the next dialog may open another. */
let guard: Guard | null = null;

function actionOf(event: TerminalEvent): Action | null {
  if (event.type === "mouse") {
    return event.action === "press" || event.action === "release" ? "click" : null;
  }
  return keyChord(event) === "Enter" ? "Enter" : null;
}

/** Call this when something new has come up: because of an event or, with none, by itself. */
export function guardAgainstRepeats(terminal: Terminal, cause?: TerminalEvent): void {
  // A test terminal delivers every key.
  if (terminal.realWait(DOUBLE_MS) === 0) return;
  const action = cause && actionOf(cause), since = performance.now();
  const actions: Action[] = action ? [action] : ["Enter", "click"];
  guard = { identity: terminal.identity, actions, since, dropsUntil: since + DOUBLE_MS };
}

/**
 * As {@linkcode guardAgainstRepeats}, for a dialog that is closing. The program may work for any time
 * before its next question, while a second Enter waits to be read, or the key is still held.
 */
export function guardNextQuestion(terminal: Terminal, cause?: TerminalEvent): void {
  guardAgainstRepeats(terminal, cause);
  if (guard?.identity === terminal.identity) guard!.awaitsQuestion = true;
}

/** Call this when a question has been shown. */
export function renewGuard(terminal: Terminal): void {
  if (!guard?.awaitsQuestion || guard.identity !== terminal.identity) return;
  const since = performance.now();
  guard = { ...guard, since, dropsUntil: since + DOUBLE_MS, awaitsQuestion: false };
}

/**
 * For an action that may bring up a question or another screen, at any time until it is disposed. If Enter
 * is the `cause`, and is still held by then, it is dropped. A second press is the user's to make.
 */
export function guardAgainstHeldEnter(terminal: Terminal, cause: TerminalEvent): Disposable | null {
  if (actionOf(cause) !== "Enter" || terminal.realWait(REPEAT_MS) === 0) return null;
  const own = guard = {
    identity: terminal.identity,
    actions: ["Enter"],
    since: Infinity,
    dropsUntil: 0,
  };
  return { [Symbol.dispose]: () => void (guard === own && (guard = null)) };
}

/** Whether an event may be a repeat. If not, {@linkcode isRepeat} need not be asked. */
export function isSuspect(terminal: Terminal, event: TerminalEvent): boolean {
  if (guard === null || guard.identity !== terminal.identity) return false;
  const action = actionOf(event);
  // Any other key shows that the user has seen what is there.
  if (action === null && (event.type === "key" || event.type === "paste")) guard = null;
  return action !== null && guard!.actions.includes(action);
}

/** Whether a suspect event is to be dropped. It may have to wait for a moment, to see what follows. */
export async function isRepeat(
  name: string,
  event: TerminalEvent,
  grab: InputGrab,
): Promise<boolean> {
  const watched = guard!, now = performance.now();
  // The first repeat of a held key differs from a fresh Enter only in that another comes at once.
  const mayBeHeld = event.type === "key" && now < watched.since + FIRST_REPEAT_MS;
  if (now >= watched.dropsUntil) {
    const next = mayBeHeld ? await grab.peek(name, REPEAT_MS) : "";
    if (!ENTERS.some((enter) => next.startsWith(enter))) {
      // The key has been let go, so no later press needs to wait.
      if (watched.since === Infinity) watched.since = -Infinity;
      return false;
    }
  }
  watched.dropsUntil = Math.max(watched.dropsUntil, performance.now() + REPEAT_MS);
  return true;
}
