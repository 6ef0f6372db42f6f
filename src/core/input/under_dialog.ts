/**
 * Reads while a dialog covers the screen. It has the keys, and the program still gets resizes.
 * @module
 */

import { catchUp, nap } from "../display/session.ts";
import { refreshIfChanged } from "../display/update.ts";
import { failure } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import type { Decoder } from "./keys.ts";

/**
 * A decoder for a dialog's own reads. A dialog follows a resize by itself, so the event is left
 * for the program.
 */
export function withoutResizes<T>(decode: Decoder<T>): Decoder<T> {
  return (surface, inputState) =>
    surface.screen.input.ignoringResizes(() => decode(surface, inputState));
}

/** A read under a dialog can get only a resize. A lower dialog's read does not get even that. */
export function takeResize<T>(surface: Surface, decode: Decoder<T>): T | undefined {
  const { screen } = surface;
  if (!screen.input.hasResize || screen.overlays.isDialog(surface)) return undefined;
  // Move the resize ahead of any key that was pushed back since, because that key is the dialog's.
  screen.input.queueResize();
  return decode(surface, "open");
}

/** For how long blocking reads may keep a dialog from running, each counted as a millisecond or more. */
const MAX_HELD_MS = 1000;
let held = 0;

/** A blocking read under a dialog. It gives `undefined` when its time is up. */
export function readUnderDialog<T>(
  name: string,
  surface: Surface,
  decode: Decoder<T>,
  delay: number,
): T | undefined {
  // A loop of reads that waits for a key would never let the dialog have one, and so never end.
  if (delay === Infinity || held >= MAX_HELD_MS) {
    throw failure(name, "a dialog has the keys; await it first, or use an asynchronous read");
  }
  if (held === 0) queueMicrotask(() => held = 0);
  held += Math.max(delay, 1);
  catchUp(surface.screen);
  refreshIfChanged(surface);
  const resize = takeResize(surface, decode);
  if (resize === undefined) nap(surface.screen.terminal.realWait(delay));
  return resize;
}
