/**
 * Decides whether a change can reach the terminal now, and sends what ncurses writes for it.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { sequenceOf } from "../../ffi/system/strings.ts";
import { beginChange } from "../../ffi/system/watchdog/mod.ts";
import { select } from "../state/current.ts";
import { RealTerminal } from "../state/real_terminal.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** The device of a screen that is not on a test terminal. */
export function realTerminal({ terminal }: ScreenState): RealTerminal | null {
  return terminal instanceof RealTerminal ? terminal : null;
}

/**
 * Whether curses has the terminal, and it has taken all that was sent. If so a change has begun, which
 * the next `send` ends.
 */
export function beginSending(screen: ScreenState): boolean {
  const terminal = realTerminal(screen);
  return screen.lifecycle.isActive && (!terminal || !terminal.output.isStalled && beginChange());
}

/** Calls ncurses, and sends what it writes. */
export function spooled(screen: ScreenState, fn: () => void): void {
  const { spool, terminal } = screen;
  select(screen);
  terminal.batch(() => {
    spool.begin();
    try {
      fn();
      // Not every call flushes, but a delay does.
      ncurses.delay_output(0);
    } finally {
      const length = spool.end();
      terminal.send(spool.bytes, length);
    }
  });
}

/** Calls ncurses so that it neither writes nor sets a mode. Returns what it would have written. */
export function silently(screen: ScreenState, fn: () => void): string {
  const { spool } = screen, terminal = realTerminal(screen);
  select(screen);
  spool.begin();
  if (terminal) terminal.detached(fn);
  else fn();
  const length = spool.end();
  return sequenceOf(spool.bytes.subarray(0, length));
}
