/**
 * Decides whether a change can reach the terminal now, and sends what ncurses writes for it.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";

/**
 * Whether curses has the terminal, and the terminal has taken all that was sent. If so a change has
 * begun: the watchdog leaves the terminal alone until the next `send`.
 */
export function beginSending({ lifecycle, terminal }: ScreenState): boolean {
  return lifecycle.isActive && !terminal.isStalled && terminal.beginChange();
}

/** Runs `fn`, which calls ncurses, and sends in one piece all that ncurses writes meanwhile. */
export function spooled(screen: ScreenState, fn: () => void): void {
  const { spool, terminal } = screen;
  select(screen);
  terminal.batch(() => {
    spool.begin();
    try {
      fn();
      // Some calls leave their output in ncurses' buffer. A delay, even of 0, flushes that.
      ncurses.delay_output(0);
    } finally {
      const length = spool.end();
      terminal.send(spool.bytes, length);
    }
  });
}

/**
 * Runs `fn`, which calls ncurses, so that nothing is written and no mode is set. Returns what ncurses
 * would have written.
 */
export function silently(screen: ScreenState, fn: () => void): string {
  const { spool, terminal } = screen;
  select(screen);
  spool.begin();
  terminal.withoutModeChanges(fn);
  const length = spool.end();
  return sequenceOf(spool.bytes.subarray(0, length));
}
