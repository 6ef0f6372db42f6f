/**
 * Gives every terminal back however the process ends.
 *
 * This is the program's thread's half of the work. It sends the policy for signals to the watchdog,
 * which acts on it from another thread. docs/watchdog.md describes both.
 * @module
 */

import { SIGNALS } from "../../../ffi/system/platform.ts";
import { dieOf, ENDING_SIGNALS, numberOf, raise } from "../../../ffi/system/signals.ts";
import { isWatching as isInWatchMode } from "../../../ffi/system/watch_mode.ts";
import { keepIgnored, programListens } from "../../../ffi/system/watchdog/listeners.ts";
import * as watchdog from "../../../ffi/system/watchdog/mod.ts";
import { opening } from "../../../ffi/system/watchdog/opening.ts";
import type { TerminalSnapshot } from "../../../ffi/system/watchdog/protocol.ts";
import { KeyboardInterrupt } from "../errors.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Terminal } from "../state/terminal.ts";
import { hasExitHooks, listenForExit, runExitHooks } from "./exits.ts";
import { decidePolicy, demands, NO_POLICY } from "./signal_policy.ts";

/** What the guard can ask of a screen. They are callbacks because session.ts imports this file. */
export interface ScreenCallbacks {
  /** Restores the terminal, as the process ends. */
  giveBack(): void;
  /** Acts on whatever the watchdog has just reported. */
  catchUp(): void;
}

interface GuardedScreen extends ScreenCallbacks {
  /** What the watchdog must send to restore the terminal; `null` while curses does not have it. */
  restoreSequence: Uint8Array | null;
}

const guarded = new Map<ScreenState, GuardedScreen>();
/** Worked out only when a screen, a hook or `catchInterrupt` changes, since asking Deno takes time. */
let policy = NO_POLICY;

/** False if any screen was opened with `signals: false`. */
function ownsSignals(): boolean {
  return [...guarded.keys()].every(({ ownership }) => ownership.handlesSignals);
}

function isGuarding(): boolean {
  return guarded.size > 0 || opening.isUnderWay;
}

function snapshotOf(screen: ScreenState, { restoreSequence }: GuardedScreen): TerminalSnapshot {
  const { lifecycle, modes, reporting } = screen;
  const { relay, ...descriptors } = screen.terminal.watched!;
  return {
    ...descriptors,
    restoreSequence: restoreSequence ?? new Uint8Array(0),
    reports: reporting.mouse !== false || reporting.focus,
    lent: lifecycle.isSuspended && !lifecycle.isStopped,
    // Keys are relayed only while curses has the terminal. In raw mode, Ctrl-C is just a key.
    relay: relay && restoreSequence ? { ...relay, signals: !modes.raw } : null,
  };
}

function configureWatchdog(): void {
  const terminals = [...guarded].map(([screen, entry]) => snapshotOf(screen, entry));
  watchdog.configure({ ...policy, terminals });
}

/** If the watchdog cannot start, closing the screen must not try again. */
function startingWatchdog(fn: () => void): void {
  try {
    fn();
  } catch (error) {
    policy = NO_POLICY;
    opening.stopCatching();
    throw error;
  }
}

/** Works out anew what each signal does, and waits until the watchdog does that. */
export function updatePolicy(): void {
  const hasWorkAtExit = guarded.size > 0 || hasExitHooks() || demands.catchesInterrupt;
  listenForExit(hasWorkAtExit ? onExit : null);
  const wasWatching = Object.keys(policy.actions).length > 0;
  policy = decidePolicy({ hasScreen: isGuarding(), ownsSignals: ownsSignals() });
  const isWatching = Object.keys(policy.actions).length > 0;
  if (!isGuarding()) opening.stopCatching();
  if (!isWatching && !wasWatching) return;
  if (isWatching) addEventListener("beforeunload", onIdle);
  // While a screen opens, signals are held, and SIG_IGN would be taken to mean that one had arrived.
  if (!opening.isUnderWay) keepIgnored(isGuarding() && ownsSignals());
  startingWatchdog(configureWatchdog);
}

/** From now on, a signal or the end of the process restores this screen's terminal. */
export function guard(screen: ScreenState, callbacks: ScreenCallbacks): void {
  if (screen.terminal.watched === null || guarded.has(screen)) return;
  guarded.set(screen, { ...callbacks, restoreSequence: null });
  updatePolicy();
}

/**
 * Runs `open`, which opens a screen on `terminal` and paints it, and only then starts the watchdog, so
 * that the picture does not wait for a Worker. Signals are held meanwhile. Therefore `open` must run
 * none of the program's code. If it is never called, the terminal is closed.
 */
export function openThenGuard(terminal: Terminal, open: () => void): void {
  if (terminal.watched === null || watchdog.hasStarted()) return open();
  try {
    // Before signals are held, so that a job that waits in the background can be killed.
    terminal.awaitForeground();
    watchdog.prepare();
  } catch (error) {
    terminal.close();
    terminal.closeStream();
    throw error;
  }
  opening.begin();
  try {
    updatePolicy();
    catchLateSignals();
    open();
  } finally {
    try {
      startingWatchdog(watchdog.startNow);
    } finally {
      opening.end();
    }
    updatePolicy();
    afterProgramsListeners(() => opening.stopCatching());
  }
}

/** Adds a catcher for each signal that ends or stops the process, and that has no listener. */
function catchLateSignals(): void {
  for (const name of Object.keys(policy.actions) as Deno.Signal[]) {
    const action = policy.actions[name];
    if (action !== "end" && action !== "stop" || programListens(name)) continue;
    // To announce a restart, `--watch` calls the SIGTERM listeners though no signal has come.
    if (name === "SIGTERM" && isInWatchMode()) continue;
    const passOn = action === "end" ? passOnLateEnding : passOnLateStop;
    opening.catchLateSignal(name, () => passOn(name));
  }
}

/** Sends again a fatal signal that came before the watchdog was listening. */
function passOnLateEnding(name: Deno.Signal): void {
  opening.stopCatching();
  if (watchdog.endingSignal() === 0) raise(name);
}

/** The same for SIGTSTP. One that the watchdog heard too must not stop the process a second time. */
function passOnLateStop(name: Deno.Signal): void {
  if (!watchdog.hasHeardStop()) raise(name);
}

export function isGuarded(screen: ScreenState): boolean {
  return guarded.has(screen);
}

export function guardedScreens(): Iterable<ScreenState> {
  return guarded.keys();
}

/** Tells the watchdog what to send to restore a terminal, or with `null` that there is nothing. */
export function setRestoreSequence(screen: ScreenState, sequence: Uint8Array | null): void {
  const entry = guarded.get(screen);
  if (!entry) return;
  entry.restoreSequence = sequence;
  configureWatchdog();
}

/**
 * For `suspend`. The screen stays guarded, so that if this process is killed, the watchdog undoes the
 * modes that the child has set. Returns once the watchdog has stopped reading the terminal.
 */
export function guardWhileLent(screen: ScreenState): void {
  if (!guarded.has(screen)) return;
  setRestoreSequence(screen, null);
  watchdog.catchUpWithWatchdog();
}

export function unguard(screen: ScreenState): void {
  if (!guarded.delete(screen)) return;
  updatePolicy();
  watchdog.catchUpWithWatchdog();
  // With no terminal left to wait for, the next screen must not find them marked as given back.
  if (guarded.size === 0) watchdog.reclaim();
}

/** Restores every terminal, and runs the program's hooks. The newest of each goes first. */
function cleanUp(): void {
  for (const callbacks of [...guarded.values()].reverse()) callbacks.giveBack();
  runExitHooks();
}

/** The process is about to end: normally, by `Deno.exit`, or for an `error` that nothing caught. */
function onExit(error?: unknown): void {
  // A signal can cause the error, as a hang-up makes a read throw. The exit status must then be the
  // signal's. With no error, a listener of the program's may have called `Deno.exit` to choose one.
  const endIfDue = error === undefined ? endUnlessProgramListens : endIfSignalled;
  if (hasExitHooks()) {
    // A hook may take seconds, and after a signal the watchdog waits that long only for a claimed ending.
    watchdog.catchUpWithWatchdog();
    endIfDue();
    if (watchdog.endingSignal() !== 0) watchdog.claimEnding();
  }
  cleanUp();
  endIfDue();
  if (error instanceof KeyboardInterrupt) Deno.exit(128 + SIGNALS.INT);
}

/**
 * The event loop is empty, perhaps because the program's own listener for a fatal signal has stopped
 * its work. The process must still die of that signal, and not exit with 0.
 */
function onIdle(): void {
  watchdog.catchUpWithWatchdog();
  if (watchdog.takeReport()) quitUnlessProgramListens();
  endIfSignalled();
}

/**
 * A listener for SIGQUIT may remove itself and send the signal again, to die of it, as npm's signal-exit
 * does. So once no listener is left, the signal is fatal after all.
 */
function quitUnlessProgramListens(): void {
  if (programListens("SIGQUIT")) return;
  updatePolicy();
  watchdog.catchUpWithWatchdog();
  raise("SIGQUIT");
  watchdog.catchUpWithWatchdog();
  endIfSignalled();
}

function programListensFor(signal: number): boolean {
  return ENDING_SIGNALS.some((name) => numberOf(name) === signal && programListens(name));
}

/**
 * As {@linkcode endIfSignalled}, unless the program listens for the signal. Its listener then gets a
 * turn of the event loop first.
 */
export function endUnlessProgramListens(): void {
  const signal = watchdog.endingSignal();
  if (signal !== 0 && !programListensFor(signal)) endIfSignalled();
}

/** If the watchdog has seen a fatal signal, cleans up and dies of it. */
function endIfSignalled(): void {
  const signal = watchdog.endingSignal();
  if (signal === 0) return;
  // No terminal was given back, so there is no screen, and the watchdog listens only for `onExit`.
  // The program has since added a listener of its own, so the signal is no longer fatal.
  if (!watchdog.isReleased() && programListensFor(signal)) return watchdog.callOffEnding();
  // `cleanUp` leads back here, and must not start again.
  if (!watchdog.claimEnding()) return;
  watchdog.catchUpWithWatchdog();
  cleanUp();
  dieOf(signal);
}

/** What each blocking wait does between two sleeps. No listener of the program's can run there. */
export function checkSignals(): void {
  if (watchdog.takeReport()) quitUnlessProgramListens();
  endIfSignalled();
  throwIfInterrupted();
}

export function throwIfInterrupted(): void {
  if (demands.catchesInterrupt && watchdog.takeInterrupt()) throw new KeyboardInterrupt();
}

/**
 * Calls `fn` once this thread's listeners have been called, for every signal that has arrived so far.
 *
 * When the watchdog has caught up, Deno has queued those calls. A timer can still overtake them, by
 * dozens of turns of the event loop. A message cannot, since it joins the same queue
 * (docs/deno-internals.md). The timer then lets the rest of that turn pass.
 */
function afterProgramsListeners(fn: () => void): void {
  watchdog.catchUpWithWatchdog();
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    port2.close();
    setTimeout(fn);
  };
  port2.postMessage(null);
}

watchdog.onNotification(() => {
  endUnlessProgramListens();
  if (watchdog.endingSignal() !== 0) afterProgramsListeners(endIfSignalled);
  if (watchdog.takeReport()) afterProgramsListeners(quitUnlessProgramListens);
  if (watchdog.isRestarting()) {
    // The screens stay open, so that no read ends and no script runs on past its question.
    for (const { terminal } of guarded.keys()) terminal.stopCapturing();
    runExitHooks();
  }
  if (guarded.size === 0) watchdog.reclaim();
  for (const callbacks of [...guarded.values()]) callbacks.catchUp();
});
