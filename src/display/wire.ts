/**
 * Decides whether a change can reach the terminal now, and sends what ncurses writes for it.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { sequenceOf } from "../../ffi/system/strings.ts";
import { beginChange } from "../../ffi/system/watchdog/mod.ts";
import { select } from "../state/current.ts";
import { DescriptorDevice } from "../state/descriptor_device.ts";
import type { Terminal } from "../state/terminal.ts";

/** The device of a screen that is not on a test terminal. */
export function realDevice({ device }: Terminal): DescriptorDevice | null {
  return device instanceof DescriptorDevice ? device : null;
}

/**
 * Whether curses has the terminal, and it has taken all that was sent. If so a change has begun, which
 * the next `send` ends.
 */
export function beginSending(terminal: Terminal): boolean {
  const device = realDevice(terminal);
  return terminal.life.isActive && (!device || !device.output.isStalled && beginChange());
}

/** Calls ncurses, and sends what it writes. */
export function spooled(terminal: Terminal, fn: () => void): void {
  const { spool, device } = terminal;
  select(terminal);
  device.batch(() => {
    spool.begin();
    try {
      fn();
      // Not every call flushes, but a delay does.
      ncurses.delay_output(0);
    } finally {
      const length = spool.end();
      device.send(spool.bytes, length);
    }
  });
}

/** Calls ncurses so that it neither writes nor sets a mode. Returns what it would have written. */
export function silently(terminal: Terminal, fn: () => void): string {
  const { spool } = terminal, device = realDevice(terminal);
  select(terminal);
  spool.begin();
  if (device) device.detached(fn);
  else fn();
  const length = spool.end();
  return sequenceOf(spool.bytes.subarray(0, length));
}
