/**
 * Gives every terminal back however the process ends.
 * @module
 */

import { catchSignals, ignoreInterrupts, releaseSignals } from "../../ffi/system/signals.ts";
import type { Terminal } from "../state/terminal.ts";
import { armRestorer } from "./restore.ts";

/** What the guard can ask of a screen. */
interface Ward {
  giveBack(): void;
  catchUp(): void;
}

const guarded = new Map<Terminal, Ward>();
let lent = 0;

function leaveAll(): void {
  for (const ward of [...guarded.values()].reverse()) ward.giveBack();
}

interface NodeProcess {
  listenerCount(name: string): number;
  emit(...args: unknown[]): boolean;
}

const nodeProcess = () => (globalThis as unknown as { process?: NodeProcess }).process;
let watchingNode = false;

/** A `process.on` handler that throws ends the process with no further event, so look out for it. */
function watchNodeHandlers(): void {
  const process = nodeProcess();
  if (!process || watchingNode) return;
  const { emit } = process;
  watchingNode = true;
  process.emit = (...args) => {
    try {
      return emit.apply(process, args);
    } catch (error) {
      if (args[0] === "uncaughtException" || args[0] === "unhandledRejection") leaveAll();
      throw error;
    }
  };
  queueMicrotask(() => {
    process.emit = emit;
    watchingNode = false;
  });
}

/** Node's `process.on` handlers for a rejection run after the event, and do not cancel it. */
function nodeWillHandle({ type }: Event): boolean {
  return type === "unhandledrejection" &&
    ["unhandledRejection", "uncaughtException"].some((name) => nodeProcess()?.listenerCount(name));
}

/**
 * A listener that runs later may still handle the error, and then the screen must stay. The runtime
 * reads `defaultPrevented` once all have run and before it prints, so that is the moment to decide.
 */
function onUncaught(event: Event): void {
  if (!event.cancelable || guarded.size === 0) return;
  watchNodeHandlers();
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const handled = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (!handled && event.eventPhase === Event.NONE && !nodeWillHandle(event)) leaveAll();
      return handled;
    },
  });
}

// At import, to come before the listener that `process.on` adds: if that one throws, no later one runs.
addEventListener("error", onUncaught);

function onResize(): void {
  for (const ward of [...guarded.values()]) ward.catchUp();
}

function listen(on: boolean): void {
  const method = on ? "addEventListener" : "removeEventListener";
  globalThis[method]("unhandledrejection", onUncaught);
  globalThis[method]("unload", leaveAll);
  Deno[on ? "addSignalListener" : "removeSignalListener"]("SIGWINCH", onResize);
}

function updateSignals(): void {
  if (guarded.size === 0) releaseSignals();
  else catchSignals([...guarded.keys()].every((terminal) => terminal.tenancy.handlesSignals));
  if (lent > 0) ignoreInterrupts();
}

/** Leaves Ctrl-C to a child that has been lent the terminal, until the result is called. */
export function lend(terminal: Terminal): () => void {
  const change = (count: number) => {
    if (!terminal.restorer || !terminal.tenancy.handlesSignals) return;
    lent += count;
    updateSignals();
  };
  change(1);
  return () => change(-1);
}

export function guard(terminal: Terminal, ward: Ward): void {
  if (!terminal.restorer) return;
  // First, because Deno's first listener installs handlers that would displace ours.
  if (guarded.size === 0) listen(true);
  guarded.set(terminal, ward);
  armRestorer(terminal);
  updateSignals();
}

export function unguard(terminal: Terminal): void {
  if (!guarded.delete(terminal)) return;
  updateSignals();
  terminal.restorer!.disarm();
  if (guarded.size === 0) listen(false);
}
