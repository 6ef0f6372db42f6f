/**
 * Decides what each signal does, and gives every terminal back however the process ends.
 * @module
 */

import * as watchdog from "../../ffi/system/watchdog/mod.ts";
import { SIGNALS } from "../../ffi/system/platform.ts";
import { dieOf, ignoreInterrupts, numberOf, raise } from "../../ffi/system/signals.ts";
import {
  install,
  isIgnored,
  keepIgnored,
  programListens,
} from "../../ffi/system/watchdog/listeners.ts";
import type { Charge, Orders, Reactions } from "../../ffi/system/watchdog/protocol.ts";
import { KeyboardInterrupt } from "../errors.ts";
import type { DescriptorDevice } from "../state/descriptor_device.ts";
import type { Terminal } from "../state/terminal.ts";
import { listenForExit } from "./exits.ts";

/** What the guard can ask of a screen. */
export interface Ward {
  giveBack(): void;
  catchUp(): void;
}

/** Each guarded screen, with what restores its terminal; `null` while that is not curses' to do. */
const guarded = new Map<Terminal, Ward & { farewell: Uint8Array | null }>();
/** Oldest first. */
const hooks = new Set<{ run(): void }>();
const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long a busy program may run after a signal: one that has something to clean up, and any other. */
const PATIENCE_MS = { toCleanUp: 1000, otherwise: 250 };

let catching = false, underTest = 0;
/** Found when the signals' jobs change, since asking the runtime takes time. */
let policy: Omit<Orders, "charges"> = { reactions: {}, patience: 0 };

const ownsSignals = () => [...guarded.keys()].every(({ tenancy }) => tenancy.handlesSignals);

function decide(): typeof policy {
  const hasScreen = guarded.size > 0, reactions: Reactions = {};
  // A test runner's signals are its own.
  const wanted = hasScreen || underTest === 0 && (catching || hooks.size > 0);
  if (!wanted) return { reactions, patience: 0 };
  install([]);
  const ours = ownsSignals();
  if (hasScreen) {
    Object.assign(reactions, { SIGWINCH: "wake", SIGCONT: "continue" });
    if (!programListens("SIGTSTP")) reactions.SIGTSTP = "stop";
  }
  if ((hasScreen || hooks.size > 0) && !programListens("SIGQUIT")) reactions.SIGQUIT = "end";
  for (const name of ENDINGS) {
    if (isIgnored(name)) reactions[name] = "ignore";
    else if (catching && name === "SIGINT") reactions[name] = "interrupt";
    else if (ours && (hasScreen || hooks.size > 0 && !programListens(name))) {
      reactions[name] = "end";
    }
  }
  const cleansUp = hooks.size > 0 || ENDINGS.some(programListens);
  return { reactions, patience: PATIENCE_MS[cleansUp ? "toCleanUp" : "otherwise"] };
}

function chargeOf(terminal: Terminal, farewell: Uint8Array | null): Charge {
  const { output: { outlet }, control, shellModes, capture, relay } = terminal
    .device as DescriptorDevice;
  return {
    outlet,
    control,
    shellModes,
    farewell: farewell ?? new Uint8Array(0),
    reports: !!terminal.reporting.mouse || terminal.reporting.focus,
    lent: terminal.life.isSuspended && !terminal.life.isStopped,
    capture: capture?.feed ?? null,
    relay: farewell && relay && { ...relay, signals: !terminal.modes.raw },
  };
}

function giveOrders(): void {
  const charges = [...guarded].map(([terminal, { farewell }]) => chargeOf(terminal, farewell));
  watchdog.order({ ...policy, charges });
}

/** Works out anew what each signal does, and waits until it does that. */
function review(): void {
  const before = policy;
  listenForExit(guarded.size > 0 || hooks.size > 0 || catching ? onExit : null);
  policy = decide();
  const watching = Object.keys(policy.reactions).length > 0;
  if (!watching && Object.keys(before.reactions).length === 0) return;
  if (watching) addEventListener("beforeunload", onIdle);
  keepIgnored(guarded.size > 0 && ownsSignals());
  giveOrders();
}

/** Starts to guard a screen. */
export function guard(terminal: Terminal, ward: Ward): void {
  if (!terminal.restorer || guarded.has(terminal)) return;
  guarded.set(terminal, { ...ward, farewell: null });
  review();
}

export function setFarewell(terminal: Terminal, farewell: Uint8Array | null): void {
  const entry = guarded.get(terminal);
  if (!entry) return;
  entry.farewell = farewell;
  giveOrders();
}

export function unguard(terminal: Terminal): void {
  if (!guarded.delete(terminal)) return;
  review();
  watchdog.catchUpWithWatchdog();
  if (guarded.size === 0) watchdog.reclaim();
}

let lent = 0, heedInterrupts: () => void;

/** Leaves Ctrl-C to a child that has been lent the terminal, until the result is called. */
export function lend(terminal: Terminal): () => void {
  if (!terminal.restorer || !terminal.tenancy.handlesSignals && !catching) return () => {};
  if (lent++ === 0) heedInterrupts = ignoreInterrupts();
  return () => void (--lent === 0 && heedInterrupts());
}

/** Leaves the process's signals alone until the result is called. */
export function beginTest(): () => void {
  underTest++;
  review();
  return () => void underTest--;
}

export function addHook(run: () => void): () => void {
  const hook = { run };
  hooks.add(hook);
  if (hooks.size === 1) review();
  return () => void (hooks.delete(hook) && hooks.size === 0 && review());
}

export function setCatching(on: boolean): void {
  catching = on;
  review();
  if (!on && watchdog.takeInterrupt()) raise("SIGINT");
}

export function isCatching(): boolean {
  return catching;
}

/** Restores every terminal, and runs the program's hooks. */
function cleanUp(): void {
  for (const ward of [...guarded.values()].reverse()) ward.giveBack();
  for (let hook; (hook = [...hooks].at(-1));) {
    hooks.delete(hook);
    try {
      hook.run();
    } catch (error) {
      console.error("An onExit function failed:", error);
    }
  }
}

function onExit(error?: unknown): void {
  cleanUp();
  // A hang-up, say, makes a read throw, but it is the signal that ends the process.
  if (error === undefined) endIfUnheeded();
  else endIfSignalled();
  if (error instanceof KeyboardInterrupt) Deno.exit(128 + SIGNALS.INT);
}

/** A program that has run out of work, perhaps because its listener told it to, still dies of the signal. */
function onIdle(): void {
  watchdog.catchUpWithWatchdog();
  endIfSignalled();
}

const isHeeded = (signal: number) =>
  ENDINGS.some((name) => numberOf(name) === signal && programListens(name));

/** As {@linkcode endIfSignalled}, unless a listener of the program's is still to hear of the signal. */
export function endIfUnheeded(): void {
  const signal = watchdog.endingSignal();
  if (signal !== 0 && !isHeeded(signal)) endIfSignalled();
}

/** If a signal is ending the process, cleans up and lets it. */
function endIfSignalled(): void {
  const signal = watchdog.endingSignal();
  if (signal === 0) return;
  // With no screen to restore, a signal that the program listens for would not have ended it.
  if (!watchdog.isReleased() && isHeeded(signal)) return watchdog.callOffEnding();
  if (!watchdog.claimEnding()) return;
  watchdog.catchUpWithWatchdog();
  cleanUp();
  dieOf(signal);
}

/** What each blocking wait does between two sleeps. */
export function heedSignals(): void {
  endIfSignalled();
  throwIfInterrupted();
}

export function throwIfInterrupted(): void {
  if (catching && watchdog.takeInterrupt()) throw new KeyboardInterrupt();
}

watchdog.onNews(() => {
  endIfUnheeded();
  if (watchdog.endingSignal() !== 0) {
    // The news can overtake the signal. Once Deno has handed that on, one whole turn of the event loop
    // calls the program's listeners.
    watchdog.catchUpWithWatchdog();
    setTimeout(() => setTimeout(endIfSignalled));
  }
  if (guarded.size === 0) watchdog.reclaim();
  for (const ward of [...guarded.values()]) ward.catchUp();
});
