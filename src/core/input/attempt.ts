/**
 * One try at a read, shared by the blocking and the asynchronous readers.
 * @module
 */

import { KEY_MOUSE, KEY_RESIZE } from "../constants/keys.ts";
import { checkSignals, throwIfInterrupted } from "../display/guard.ts";
import { setKeypad } from "../display/controls.ts";
import { catchUp, present } from "../display/session.ts";
import { needsRefresh, stageForRefresh } from "../display/update.ts";
import { failure } from "../errors.ts";
import { select } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";
import type { Decoder } from "./keys.ts";
import { takeLateEnter } from "./late_enter.ts";
import { closePaste, pasteExpiry } from "./paste.ts";

export const TIMED_OUT = Symbol("timed out");
export const ENDED = Symbol("end of input");
export type ReadResult<T> = T | typeof TIMED_OUT | typeof ENDED;

/** How long a read of this window waits, in milliseconds. */
export function delayOf(surface: Surface): number {
  return surface.screen.modes.halfDelay || ownDelayOf(surface);
}

/** The window's own timeout in milliseconds, whatever `halfdelay` says. */
export function ownDelayOf({ memory }: Surface): number {
  return memory.delay < 0 ? Infinity : memory.delay;
}

/** Shows what widgets have changed. Their callbacks may delete the window, or close its screen. */
export function showWidgets(name: string, surface: Surface): void {
  const { screen } = surface;
  screen.widgets?.beforeRead();
  if (surface.freed && !screen.lifecycle.isClosed) {
    throw failure(name, "the window has been deleted");
  }
}

/** Shows the window, and has the terminal send key sequences if the read will decode them. */
export function prepare(surface: Surface, keypad: boolean): void {
  const { screen } = surface;
  catchUp(screen);
  select(screen);
  setKeypad(screen, keypad);
  if (!needsRefresh(surface)) return;
  // Not `refresh`, which would catch up a second time between a key and its picture.
  stageForRefresh(surface);
  present(screen);
}

/** Whether what a read has decoded is a key or a paste. It is an event, a key code or text. */
function isTyped(result: unknown): boolean {
  const { type = "key" } = result as { type?: string };
  return result !== KEY_RESIZE && result !== KEY_MOUSE && (type === "key" || type === "paste");
}

/**
 * Decodes and receives until there is a result or the time `deadline` has passed. With `block`, it
 * also waits out the Escape delay, as ncurses does; without, it never waits.
 */
export function attempt<T>(
  surface: Surface,
  decode: Decoder<T>,
  deadline: number,
  block: boolean,
): ReadResult<T> {
  const { screen } = surface, { input, terminal } = screen;
  for (;;) {
    if (block) checkSignals();
    else throwIfInterrupted();
    input.clearSequenceTimeout();
    let result = decode(surface, "open");
    if (result === undefined) {
      const expiry = input.sequenceDeadline;
      const until = expiry ?? Math.min(deadline, pasteExpiry(screen));
      const received = terminal.receive(
        screen,
        block ? Math.max(0, until - performance.now()) : 0,
        block,
      );
      if (received === "interrupted") catchUp(screen);
      if (received === "data" || received === "interrupted") continue;
      if (received === "end") return decode(surface, "end") ?? ENDED;
      if (pasteExpiry(screen) <= performance.now()) {
        closePaste(input);
        continue;
      }
      if (expiry === null && block && until < deadline) continue;
      if (expiry === null || !block && expiry > performance.now()) return TIMED_OUT;
      result = decode(surface, "timeout");
    }
    if (result !== undefined) {
      const isKey = isTyped(result);
      input.noteDelivery(isKey);
      if (!isKey || !takeLateEnter(terminal, result)) return result;
    }
  }
}

/**
 * Lets one endless read report the end of input in its usual way. One that began after that, and so
 * is `repeated`, throws, since a loop that waits for a key would otherwise spin for ever.
 */
export function noteEnd(name: string, { screen: { input } }: Surface, repeated: boolean): void {
  if (repeated) {
    throw failure(
      name,
      "end of input: the terminal hung up or was given back, or there is nothing more to read",
    );
  }
  input.endOfInput.exhaust();
}
