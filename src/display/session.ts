/**
 * Takes a terminal for curses and gives it back.
 * @module
 */

import * as watchdog from "../../ffi/system/watchdog/mod.ts";
import { ncurses, resuming } from "../../ffi/curses/ncurses.ts";
import { awaitSent } from "../../ffi/system/output.ts";
import { waitFor } from "../../ffi/system/readiness.ts";
import { inBackground, protectOutput, setModes } from "../../ffi/system/tty.ts";
import { KeyboardInterrupt } from "../errors.ts";
import { current, select, terminals } from "../state/current.ts";
import type { DescriptorDevice } from "../state/descriptor_device.ts";
import type { Device } from "../state/device.ts";
import type { Terminal } from "../state/terminal.ts";
import { endIfUnheeded, guard, heedSignals, setFarewell, unguard } from "./guard.ts";
import { callToPaint, paint } from "./paint.ts";
import { discardReports } from "./reports.ts";
import { followDevice } from "./resize.ts";
import { announceModes, armRestorer, farewell } from "./restore.ts";
import { beginSending, realDevice, silently, spooled } from "./wire.ts";

/** Changes the terminal now if that is possible, and otherwise as soon as it is. */
export function whenActive(terminal: Terminal, kind: string, change: () => void): void {
  recover(terminal);
  if (beginSending(terminal)) sendChanges(terminal, [change]);
  else terminal.tenancy.defer(kind, change);
}

function sendChanges(terminal: Terminal, changes: (() => void)[]): void {
  spooled(terminal, () => {
    for (const change of changes) change();
    armRestorer(terminal);
  });
}

/** Sends a sequence, even to a terminal that has been given back, but not from the background. */
export function sendRaw(terminal: Terminal, sequence: string): void {
  recover(terminal);
  terminal.device.write(sequence);
}

/** Ends the screen that has a device's terminal, since only one can at a time, and returns it. */
export function vacate(device: Device, except?: Terminal): Terminal | null {
  const holder = [...terminals].find((other) =>
    other !== except && (other.life.isActive || other.life.isStopped) &&
    device.identity !== null && other.device.identity === device.identity
  );
  if (holder) leave(holder, "end");
  return holder ?? null;
}

/**
 * Undoes what ncurses did to the terminal in making the screen, which nothing guards yet. Returns what
 * it would have sent.
 */
export function undoOpening(terminal: Terminal): string {
  // ncurses reads the terminal's keys when the keypad is first turned on, which also flushes.
  const greeting = silently(terminal, () => {
    for (const on of [true, false]) ncurses.keypad(terminal.newscr.memory.pointer, on);
  });
  const device = realDevice(terminal);
  if (!device) return greeting;
  if (device.shellModes) setModes(device.control, device.shellModes);
  // Until a screen has been through this once, ncurses flushes after every move of the cursor.
  silently(terminal, () => {
    callToPaint(terminal, "endwin");
    resuming(() => callToPaint(terminal, "doupdate"));
  });
  terminal.curscr.memory.setOption("_clear", true);
  return greeting;
}

/** Shows the virtual screen, now or as soon as the terminal can. Takes the terminal if need be. */
export function present(terminal: Terminal): void {
  if (terminal.life.isEnded) return enter(terminal);
  const sends = beginSending(terminal);
  terminal.tenancy.oweFrame(!sends);
  if (!sends) return;
  paint(terminal);
  terminal.device.observe?.(terminal, "updated");
}

/** Takes the terminal, and runs `start` as one change. In the background, leaves that for later. */
function take(terminal: Terminal, start: () => void): void {
  const { life, input, device } = terminal, real = realDevice(terminal);
  noteRelease();
  life.on("take");
  guard(terminal, {
    giveBack: () => leave(terminal, "end"),
    catchUp: () => (catchUp(terminal), input.wake()),
  });
  real?.capture?.start();
  if (real && watchdog.reclaim() && inBackground(real.control)) watchdog.relinquish();
  if (real && !watchdog.beginChange()) {
    rewind(terminal);
    life.on("stop");
    return setFarewell(terminal, null);
  }
  device.batch(() => {
    start();
    armRestorer(terminal);
  });
}

/** Takes the terminal for the first time. As in any curses, nothing is cleared until a refresh. */
export function greet(terminal: Terminal, greeting: string): void {
  take(terminal, () => {
    terminal.device.write(greeting);
    spooled(terminal, ncurses.reset_prog_mode);
  });
}

/** Takes the terminal again, and repaints it. */
export function enter(terminal: Terminal): void {
  const { input, device, tenancy } = terminal;
  vacate(device, terminal);
  select(terminal);
  followDevice(terminal);
  input.pasteInterrupted = true;
  input.ending.forget();
  take(terminal, () => {
    resuming(() => paint(terminal));
    tenancy.oweFrame(false);
    spooled(terminal, () => {
      for (const change of tenancy.takeDeferred()) change();
      if (terminal.modes.keypad) ncurses.keypad(terminal.newscr.memory.pointer, true);
      announceModes(terminal);
    });
  });
  device.observe?.(terminal, "updated");
  input.wake();
}

/** Has ncurses take the terminal for given back, so that its next update starts afresh. */
function rewind(terminal: Terminal): void {
  // With colours of its own, endwin clears the last line of curscr.
  terminal.device.observe?.(terminal, "forgetting");
  silently(terminal, () => {
    callToPaint(terminal, "endwin");
    terminal.restorer?.disarm();
  });
  terminal.tenancy.setUndo("");
}

/** A moment for the kernel to hand the farewell over, while a signal key cannot make it drop that. */
const HANDOVER_MS = 1;

/** Sends the farewell and sets the shell's modes, unless the watchdog gets there first. */
function restore(terminal: Terminal, device: DescriptorDevice): void {
  awaitSent(device.output.outlet);
  sendOwed(terminal);
  if (watchdog.beginChange()) protectOutput(device.control);
  device.write(farewell(terminal));
  awaitSent(device.output.outlet);
  if (!watchdog.isReleased()) {
    setFarewell(terminal, null);
    if (device.hasModes) waitFor([], [], HANDOVER_MS);
    // The watchdog must have stopped reading.
    if (device.relay) watchdog.catchUpWithWatchdog();
    terminal.input.append(discardReports(device.keyboard, terminal.reporting));
  }
  if (!watchdog.beginChange()) return watchdog.catchUpWithWatchdog();
  if (device.shellModes) setModes(device.control, device.shellModes);
  watchdog.endChange();
}

/** Gives the terminal back as it was found. Does no harm if it has been given back already. */
export function leave(terminal: Terminal, event: "end" | "endwin" | "suspend"): void {
  const { life, input, device } = terminal, real = realDevice(terminal), had = life.isActive;
  if (real && had) restore(terminal, real);
  else if (life.isStopped) watchdog.catchUpWithWatchdog();
  if (had) rewind(terminal);
  life.on(event);
  real?.capture?.stop();
  // A suspended screen stays guarded, so that a child's modes are undone if this process is killed.
  if (event !== "suspend") unguard(terminal);
  else if (real) {
    setFarewell(terminal, null);
    watchdog.catchUpWithWatchdog();
  }
  if (real?.capture) awaitSent(real.capture.feed.to);
  if (had) device.observe?.(terminal, "left");
  input.wake();
  endIfUnheeded();
}

/** If the watchdog has given the terminals back, tells every screen that had one. */
function noteRelease(): void {
  if (!watchdog.isReleased()) return;
  for (const terminal of terminals) {
    if (!terminal.restorer || !terminal.life.isActive) continue;
    rewind(terminal);
    terminal.life.on("stop");
  }
}

/** Sends what was held back while the terminal was stalled, if it no longer is. */
function sendOwed(terminal: Terminal): void {
  const { life, tenancy } = terminal;
  if (tenancy.hasDeferred && beginSending(terminal)) sendChanges(terminal, tenancy.takeDeferred());
  if (tenancy.owesFrame && life.isActive) present(terminal);
}

/** Follows an ending, a stop and continue, or a stall. */
function recover(terminal: Terminal): void {
  if (!terminal.restorer) return;
  endIfUnheeded();
  noteRelease();
  select(terminal);
  if (watchdog.reclaim() && terminal.life.isStopped) enter(terminal);
  sendOwed(terminal);
}

/** Deals with what has happened since the last look: a stop and continue, a stall, or a resize. */
export function catchUp(terminal: Terminal): void {
  recover(terminal);
  if (terminal.life.isActive) followDevice(terminal);
}

/** Sleeps, and meanwhile does all that a blocking read would but read and resize. */
export function nap(ms: number): void {
  const until = performance.now() + ms;
  for (let left = ms;; left = until - performance.now()) {
    heedSignals();
    if (current?.device.takeInterrupt?.()) throw new KeyboardInterrupt();
    for (const terminal of [...terminals]) recover(terminal);
    if (left <= 0) return;
    watchdog.sleep([], [], left);
  }
}
