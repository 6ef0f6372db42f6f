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
import type {
  SignalActions,
  TerminalSnapshot,
  WatchdogConfig,
} from "../../ffi/system/watchdog/protocol.ts";
import { KeyboardInterrupt } from "../errors.ts";
import type { RealTerminal } from "../state/real_terminal.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { listenForExit } from "./exits.ts";

/** What the guard can ask of a screen. */
export interface ScreenCallbacks {
  giveBack(): void;
  catchUp(): void;
}

/** Each guarded screen, with what restores its terminal; `null` while that is not curses' to do. */
const guarded = new Map<ScreenState, ScreenCallbacks & { restoreSequence: Uint8Array | null }>();
/** Oldest first. */
const hooks = new Set<{ run(): void }>();
const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long a busy program may run after a signal: one that has something to clean up, and any other. */
const CPU_LIMIT_MS = { toCleanUp: 1000, otherwise: 250 };

let catching = false, underTest = 0;
/** Found when the signals' jobs change, since asking the runtime takes time. */
let policy: Omit<WatchdogConfig, "terminals"> = { actions: {}, cpuLimitMs: 0 };

const ownsSignals = () => [...guarded.keys()].every(({ tenancy }) => tenancy.handlesSignals);

function decide(): typeof policy {
  const hasScreen = guarded.size > 0, actions: SignalActions = {};
  // A test runner's signals are its own.
  const wanted = hasScreen || underTest === 0 && (catching || hooks.size > 0);
  if (!wanted) return { actions, cpuLimitMs: 0 };
  install([]);
  const ours = ownsSignals();
  if (hasScreen) {
    Object.assign(actions, { SIGWINCH: "wake", SIGCONT: "continue" });
    if (!programListens("SIGTSTP")) actions.SIGTSTP = "stop";
  }
  if ((hasScreen || hooks.size > 0) && !programListens("SIGQUIT")) actions.SIGQUIT = "end";
  for (const name of ENDINGS) {
    if (isIgnored(name)) actions[name] = "ignore";
    else if (catching && name === "SIGINT") actions[name] = "interrupt";
    else if (ours && (hasScreen || hooks.size > 0 && !programListens(name))) {
      actions[name] = "end";
    }
  }
  const cleansUp = hooks.size > 0 || ENDINGS.some(programListens);
  return { actions, cpuLimitMs: CPU_LIMIT_MS[cleansUp ? "toCleanUp" : "otherwise"] };
}

function snapshotOf(screen: ScreenState, restoreSequence: Uint8Array | null): TerminalSnapshot {
  const { output: { sink }, control, shellModes, capture, relay } = screen
    .terminal as RealTerminal;
  return {
    sink,
    control,
    shellModes,
    restoreSequence: restoreSequence ?? new Uint8Array(0),
    reports: !!screen.reporting.mouse || screen.reporting.focus,
    lent: screen.lifecycle.isSuspended && !screen.lifecycle.isStopped,
    capture: capture?.route ?? null,
    relay: restoreSequence && relay && { ...relay, signals: !screen.modes.raw },
  };
}

function configureWatchdog(): void {
  const terminals = [...guarded].map(([screen, { restoreSequence }]) =>
    snapshotOf(screen, restoreSequence)
  );
  watchdog.configure({ ...policy, terminals });
}

/** Works out anew what each signal does, and waits until it does that. */
function updatePolicy(): void {
  const before = policy;
  listenForExit(guarded.size > 0 || hooks.size > 0 || catching ? onExit : null);
  policy = decide();
  const watching = Object.keys(policy.actions).length > 0;
  if (!watching && Object.keys(before.actions).length === 0) return;
  if (watching) addEventListener("beforeunload", onIdle);
  keepIgnored(guarded.size > 0 && ownsSignals());
  configureWatchdog();
}

/** Starts to guard a screen. */
export function guard(screen: ScreenState, callbacks: ScreenCallbacks): void {
  if (!screen.restorer || guarded.has(screen)) return;
  guarded.set(screen, { ...callbacks, restoreSequence: null });
  updatePolicy();
}

export function setRestoreSequence(screen: ScreenState, restoreSequence: Uint8Array | null): void {
  const entry = guarded.get(screen);
  if (!entry) return;
  entry.restoreSequence = restoreSequence;
  configureWatchdog();
}

export function unguard(screen: ScreenState): void {
  if (!guarded.delete(screen)) return;
  updatePolicy();
  watchdog.catchUpWithWatchdog();
  if (guarded.size === 0) watchdog.reclaim();
}

let lent = 0, stopIgnoringInterrupts: () => void;

/** Leaves Ctrl-C to a child that has been lent the terminal, until the result is called. */
export function lendToChild(screen: ScreenState): () => void {
  if (!screen.restorer || !screen.tenancy.handlesSignals && !catching) return () => {};
  if (lent++ === 0) stopIgnoringInterrupts = ignoreInterrupts();
  return () => void (--lent === 0 && stopIgnoringInterrupts());
}

/** Leaves the process's signals alone until the result is called. */
export function beginTest(): () => void {
  underTest++;
  updatePolicy();
  return () => void underTest--;
}

export function addHook(run: () => void): () => void {
  const hook = { run };
  hooks.add(hook);
  if (hooks.size === 1) updatePolicy();
  return () => void (hooks.delete(hook) && hooks.size === 0 && updatePolicy());
}

export function setCatching(on: boolean): void {
  catching = on;
  updatePolicy();
  if (!on && watchdog.takeInterrupt()) raise("SIGINT");
}

export function isCatching(): boolean {
  return catching;
}

/** Restores every terminal, and runs the program's hooks. */
function cleanUp(): void {
  for (const callbacks of [...guarded.values()].reverse()) callbacks.giveBack();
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
  if (error === undefined) endUnlessProgramListens();
  else endIfSignalled();
  if (error instanceof KeyboardInterrupt) Deno.exit(128 + SIGNALS.INT);
}

/** A program that has run out of work, perhaps because its listener told it to, still dies of the signal. */
function onIdle(): void {
  watchdog.catchUpWithWatchdog();
  endIfSignalled();
}

const programListensFor = (signal: number) =>
  ENDINGS.some((name) => numberOf(name) === signal && programListens(name));

/** As {@linkcode endIfSignalled}, unless a listener of the program's is still to hear of the signal. */
export function endUnlessProgramListens(): void {
  const signal = watchdog.endingSignal();
  if (signal !== 0 && !programListensFor(signal)) endIfSignalled();
}

/** If a signal is ending the process, cleans up and lets it. */
function endIfSignalled(): void {
  const signal = watchdog.endingSignal();
  if (signal === 0) return;
  // With no screen to restore, a signal that the program listens for would not have ended it.
  if (!watchdog.isReleased() && programListensFor(signal)) return watchdog.callOffEnding();
  if (!watchdog.claimEnding()) return;
  watchdog.catchUpWithWatchdog();
  cleanUp();
  dieOf(signal);
}

/** What each blocking wait does between two sleeps. */
export function checkSignals(): void {
  endIfSignalled();
  throwIfInterrupted();
}

export function throwIfInterrupted(): void {
  if (catching && watchdog.takeInterrupt()) throw new KeyboardInterrupt();
}

watchdog.onNotification(() => {
  endUnlessProgramListens();
  if (watchdog.endingSignal() !== 0) {
    // The news can overtake the signal. Once Deno has handed that on, one whole turn of the event loop
    // calls the program's listeners.
    watchdog.catchUpWithWatchdog();
    setTimeout(() => setTimeout(endIfSignalled));
  }
  if (guarded.size === 0) watchdog.reclaim();
  for (const callbacks of [...guarded.values()]) callbacks.catchUp();
});
