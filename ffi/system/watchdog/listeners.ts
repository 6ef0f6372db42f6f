/**
 * The program's own thread's part in listening for signals: it has Deno install its handler, keeps
 * what the parent ignored ignored, and finds out what the program itself listens for.
 * @module
 */

import { libc } from "../libc.ts";
import { SIG_DFL, SIG_IGN } from "../platform.ts";
import { getAction, handlerOf, holdSignals, numberOf, setHandler } from "../signals.ts";

const idle = () => {};
const listening = new Set<Deno.Signal>();
/** The signals whose handler was installed for this library. It is never removed. */
const installed = new Set<Deno.Signal>();
/** What the parent ignores, as under `nohup`, with the action that Deno put in its place. */
const inherited = new Map<Deno.Signal, DataView>();

const handlerFor = (name: Deno.Signal) => handlerOf(getAction(numberOf(name)));

/** Has Deno install its handler. With no listener, each signal still has its usual effect. */
export function install(names: readonly Deno.Signal[]): void {
  // A newer Deno takes these three with its first listener for anything.
  const fresh = [...new Set([...names, "SIGHUP", "SIGINT", "SIGTERM"] as const)]
    .filter((name) => !installed.has(name));
  const ignored = fresh.filter((name) => handlerFor(name) === SIG_IGN);
  for (const name of fresh) {
    installed.add(name);
    if (handlerFor(name) > SIG_IGN) continue;
    Deno.addSignalListener(name, idle);
    Deno.removeSignalListener(name, idle);
  }
  for (const name of ignored) inherited.set(name, setHandler(numberOf(name), SIG_IGN));
}

/** Whether the parent has this signal ignored. */
export function isIgnored(name: Deno.Signal): boolean {
  return inherited.has(name);
}

/** Keeps a listener that does nothing for each of these, and no others. Signals must be held. */
export function listenIdly(names: readonly Deno.Signal[]): void {
  for (const name of new Set([...listening, ...names])) {
    Deno[names.includes(name) ? "addSignalListener" : "removeSignalListener"](name, idle);
    listening[names.includes(name) ? "add" : "delete"](name);
  }
}

/** Ignores what the parent did, unless the program listens for it or, if `mayListen`, is about to. */
export function keepIgnored(mayListen: boolean): void {
  for (const [name, action] of inherited) {
    if (mayListen || programListens(name)) libc.sigaction(numberOf(name), action, null);
    else setHandler(numberOf(name), SIG_IGN);
  }
}

/** How many signals this thread listens for. Deno says so only through its internals. */
function countListened(): number {
  const { core } = Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
  return Object.values(core?.resources?.() ?? {}).filter((kind) => kind === "signal").length;
}

/** Whether the program has a handler or a listener of its own. False where that cannot be told. */
export function programListens(name: Deno.Signal): boolean {
  if (!installed.has(name)) return handlerFor(name) !== SIG_DFL;
  const release = holdSignals();
  Deno.removeSignalListener(name, idle);
  const without = countListened();
  Deno.addSignalListener(name, idle);
  const listens = without > 0 && countListened() === without;
  if (!listening.has(name)) Deno.removeSignalListener(name, idle);
  release();
  return listens;
}
