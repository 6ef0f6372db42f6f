/**
 * Reads that block: single keys, and lines with simple editing.
 * @module
 */

import { encodeText } from "../../../ffi/system/locale.ts";
import { KEY_BACKSPACE, KEY_DOWN, KEY_ENTER, KEY_LEFT, KEY_RESIZE } from "../constants/keys.ts";
import { alertUser, editingKey } from "../display/controls.ts";
import { enter, nap } from "../display/session.ts";
import { refreshIfChanged } from "../display/update.ts";
import { failure } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import {
  attempt,
  delayOf,
  ENDED,
  noteEnd,
  ownDelayOf,
  prepare,
  type ReadResult,
  showWidgets,
  TIMED_OUT,
} from "./attempt.ts";
import { InputGrab } from "./grab.ts";
import { readUnderDialog } from "./under_dialog.ts";
import { decodeKeystroke } from "./keystrokes.ts";
import type { Decoder } from "./keys.ts";
import { LineEcho } from "./line_echo.ts";

/** Reads one thing, whatever the line mode. */
export function readNow<T>(
  name: string,
  surface: Surface,
  decode: Decoder<T>,
  delay = delayOf(surface),
): ReadResult<T> {
  const { screen, memory } = surface;
  showWidgets(name, surface);
  if (screen.lifecycle.isClosed) throw failure(name, "the screen has been closed");
  if (screen.lifecycle.isSuspended && !screen.lifecycle.isStopped) {
    throw failure(name, "the terminal is suspended; use an asynchronous read, which waits");
  }
  if (screen.lifecycle.isEnded) enter(screen);
  if (surface.screen.overlays.isUnderDialog(surface)) {
    return readUnderDialog(name, surface, decode, delay) ?? TIMED_OUT;
  }
  prepare(surface, memory.option("_use_keypad"));
  const result = attempt(surface, decode, performance.now() + delay, true);
  // What this read took in and did not use belongs to any asynchronous one that is waiting.
  screen.input.wake();
  if (result !== ENDED) return result;
  if (delay === Infinity) noteEnd(name, surface, screen.input.endOfInput.isExhausted);
  else if (delay > 0) nap(delay);
  return ENDED;
}

/** Edits a line of up to `limit` characters. `entered` is false if time or input ran out first. */
export function readLine(
  name: string,
  surface: Surface,
  limit: number,
): { text: string; entered: boolean } {
  const { screen } = surface;
  const erase = [editingKey(screen, "erasechar"), "\b", "\x7f", KEY_BACKSPACE, KEY_LEFT];
  const kill = editingKey(screen, "killchar");
  const line = new LineEcho(surface, limit);
  using grab = new InputGrab("plain", surface);
  while (true) {
    const key = readNow(name, surface, decodeKeystroke, ownDelayOf(surface));
    if (key === TIMED_OUT || key === ENDED) return { text: line.text, entered: false };
    if (key === "\n" || key === "\r" || key === KEY_ENTER || key === KEY_DOWN) {
      line.finish();
      refreshIfChanged(surface);
      return { text: line.text, entered: true };
    }
    if (key === KEY_RESIZE) grab.passOnResize();
    else if (erase.includes(key)) line.eraseLast();
    else if (key === kill) line.eraseAll();
    else if (typeof key === "number" || !line.add(key)) alertUser(screen, "bel", "flash");
  }
}

/** Reads as `getch` does: outside cbreak mode, nothing is delivered until a line has been entered. */
export function read<T>(name: string, surface: Surface, decode: Decoder<T>): ReadResult<T> {
  const { input, modes: { cbreak }, terminal } = surface.screen;
  if (cbreak || terminal.identity === null || input.pushedCount > 0 || input.hasResize) {
    return readNow(name, surface, decode);
  }
  const { text, entered } = readLine(name, surface, Infinity);
  input.pushBack(encodeText(entered ? text + "\n" : text) ?? []);
  return decode(surface, "end") ?? (input.endOfInput.isExhausted ? ENDED : TIMED_OUT);
}
