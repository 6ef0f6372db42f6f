/**
 * Gives every terminal back however the process ends.
 * @module
 */

import { catchSignals, releaseSignals } from "../../ffi/signals.ts";
import { armRestorer, catchUp, leave } from "./session.ts";
import type { Terminal } from "./terminal.ts";

const guarded = new Set<Terminal>();

function leaveAll(): void {
  for (const terminal of [...guarded].reverse()) leave(terminal, "ended");
}

/** Node's `process.on` handlers for a rejection run after the event, and do not cancel it. */
function nodeWillHandle(event: Event): boolean {
  if (event.type !== "unhandledrejection") return false;
  const { process } = globalThis as { process?: { listenerCount(name: string): number } };
  return ["unhandledRejection", "uncaughtException"].some((name) => process?.listenerCount(name));
}

/**
 * A listener that runs later may still handle the error, and then the screen must stay. The runtime
 * reads `defaultPrevented` once all have run and before it prints, so that is the moment to decide.
 */
function onUncaught(event: Event): void {
  if (!event.cancelable) return;
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const handled = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (!handled && event.eventPhase === Event.NONE && !nodeWillHandle(event)) leaveAll();
      return handled;
    },
  });
}

/** Having a handler at all is also what makes a resize interrupt a blocking read. */
function onResize(): void {
  for (const terminal of [...guarded]) catchUp(terminal);
}

function listen(on: boolean): void {
  const method = on ? "addEventListener" : "removeEventListener";
  globalThis[method]("error", onUncaught, { capture: true });
  globalThis[method]("unhandledrejection", onUncaught, { capture: true });
  globalThis[method]("unload", leaveAll, { capture: true });
  Deno[on ? "addSignalListener" : "removeSignalListener"]("SIGWINCH", onResize);
}

function updateSignals(): void {
  if (guarded.size === 0) releaseSignals();
  else catchSignals([...guarded].every((terminal) => terminal.handlesSignals));
}

export function guard(terminal: Terminal): void {
  if (!terminal.restorer) return;
  // First, because Deno's first listener installs handlers that would displace ours.
  if (guarded.size === 0) listen(true);
  guarded.add(terminal);
  armRestorer(terminal);
  updateSignals();
}

export function unguard(terminal: Terminal): void {
  if (!guarded.delete(terminal)) return;
  updateSignals();
  terminal.restorer!.disarm();
  if (guarded.size === 0) listen(false);
}
