/**
 * The program's own thread's part in listening for signals: it has Deno install its handler, keeps
 * what the parent ignored ignored, and finds out what the program itself listens for.
 * @module
 */

import { libc } from "../libc.ts";
import { LISTENERS_MUST_STAY, SIG_DFL, SIG_IGN } from "../platform.ts";
import { getAction, handlerOf, holdSignals, numberOf, setHandler } from "../signals.ts";

const idle = () => {};
const listening = new Set<Deno.Signal>();
/** The signals whose handler was installed for this library. It is never removed. */
const installed = new Set<Deno.Signal>();
/** What the parent ignores, as under `nohup`, with the action that Deno put in its place. */
const inherited = new Map<Deno.Signal, DataView>();
let isBackedUp = false;

const handlerFor = (name: Deno.Signal) => handlerOf(getAction(numberOf(name)));

/** Has Deno install its handler. With no listener, each signal still has its usual effect. */
export function install(names: readonly Deno.Signal[]): void {
  // A newer Deno takes these three with its first listener for anything.
  const fresh = [...new Set([...names, "SIGHUP", "SIGINT", "SIGTERM", "SIGURG"] as const)]
    .filter((name) => !installed.has(name));
  const ignored = fresh.filter((name) => handlerFor(name) === SIG_IGN);
  // These first, or for a moment Deno would have them with no listener, and they would kill.
  for (const name of ignored) {
    Deno.addSignalListener(name, idle);
    listening.add(name);
    inherited.set(name, getAction(numberOf(name)));
  }
  for (const name of fresh) {
    installed.add(name);
    if (handlerFor(name) > SIG_IGN || inherited.has(name)) continue;
    Deno.addSignalListener(name, idle);
    Deno.removeSignalListener(name, idle);
  }
}

/** Says that the watchdog now listens, for good, for each signal that the parent ignores. */
export function noteBackup(): void {
  isBackedUp = true;
}

/** Whether the parent has this signal ignored. */
export function isIgnored(name: Deno.Signal): boolean {
  return inherited.has(name);
}

/**
 * An older Deno lets a signal kill unless this thread listens too, so there it keeps an idle listener
 * for each of these. On a newer one, that would swallow a signal that is on its way. Signals must be held.
 */
export function listenIdly(wanted: readonly Deno.Signal[]): void {
  const names = [...LISTENERS_MUST_STAY ? wanted : [], ...inherited.keys()];
  for (const name of new Set([...listening, ...names])) {
    Deno[names.includes(name) ? "addSignalListener" : "removeSignalListener"](name, idle);
    listening[names.includes(name) ? "add" : "delete"](name);
  }
}

/**
 * What the parent ignored does nothing in either case. With `fully`, children inherit that, but a
 * listener that the program adds later is not called.
 */
export function keepIgnored(fully: boolean): void {
  for (const [name, action] of inherited) {
    if (fully && !programListens(name)) setHandler(numberOf(name), SIG_IGN);
    else libc.sigaction(numberOf(name), action, null);
  }
}

/** How many signals this thread listens for. Deno says so only through its internals. */
function countListened(): number {
  const { core } = Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
  return Object.values(core?.resources?.() ?? {}).filter((kind) => kind === "signal").length;
}

/** Whether the program has a handler or a listener of its own. Call `install` first. */
export function programListens(name: Deno.Signal): boolean {
  // Asking drops our listener for a moment, which is safe for these only once the watchdog has its own.
  if (inherited.has(name) && !isBackedUp) return false;
  // An earlier isolate, under --watch say, leaves Deno's handler behind, with no listener.
  if (!installed.has(name) && handlerFor(name) !== handlerFor("SIGURG")) {
    return handlerFor(name) !== SIG_DFL;
  }
  if (listening.size === 0 && countListened() === 0) return false;
  const release = holdSignals();
  Deno.removeSignalListener(name, idle);
  const without = countListened();
  Deno.addSignalListener(name, idle);
  const listens = without > 0 && countListened() === without;
  if (!listening.has(name)) Deno.removeSignalListener(name, idle);
  release();
  return listens;
}
