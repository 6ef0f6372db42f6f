/**
 * Signal listeners on the program's thread. This has Deno install its handler, keeps a signal ignored
 * if the parent process ignored it, and finds out which signals the program itself listens for.
 * @module
 */

import { libc } from "../libc.ts";
import { LISTENERS_MUST_STAY, SIG_DFL, SIG_IGN } from "../platform.ts";
import {
  ENDING_SIGNALS,
  getAction,
  handlerOf,
  holdSignals,
  numberOf,
  setHandler,
} from "../signals.ts";
import { opening } from "./opening.ts";

const noop = () => {};
/** The signals for which this thread has `noop` as a listener. */
const withNoopListener = new Set<Deno.Signal>();
/** The signals that {@linkcode install} has dealt with. Deno never removes its handler again. */
const installed = new Set<Deno.Signal>();
/** Each signal that the parent ignored, as `nohup` does, with the action that Deno put in its place. */
const ignoredByParent = new Map<Deno.Signal, DataView>();
/** Whether the watchdog has a listener of its own for each signal in `ignoredByParent`. */
let watchdogListens = false;

const handlerFor = (name: Deno.Signal) => handlerOf(getAction(numberOf(name)));

/**
 * Has Deno install its handler for these signals. While no thread has a listener, that handler still
 * gives each signal its default effect.
 */
export function install(names: readonly Deno.Signal[]): void {
  // A newer Deno installs its handler for the ending signals with the first listener for any
  // signal, so this is the last chance to see whether they were ignored. SIGURG is the watchdog's.
  const all = new Set([...names, ...ENDING_SIGNALS, "SIGURG"] as const);
  const fresh = [...all].filter((name) => !installed.has(name));
  const ignored = fresh.filter((name) => handlerFor(name) === SIG_IGN);
  // The ignored signals get their listeners first. Otherwise Deno would handle them for a moment
  // with no listener, and one that arrived then would kill the process.
  for (const name of ignored) {
    Deno.addSignalListener(name, noop);
    withNoopListener.add(name);
    ignoredByParent.set(name, getAction(numberOf(name)));
  }
  for (const name of fresh) {
    installed.add(name);
    const hasHandler = handlerFor(name) > SIG_IGN;
    if (hasHandler || ignoredByParent.has(name)) continue;
    Deno.addSignalListener(name, noop);
    Deno.removeSignalListener(name, noop);
  }
}

/** Records that the watchdog now listens, permanently, for each signal that the parent ignored. */
export function noteWatchdogListens(): void {
  watchdogListens = true;
}

/** Whether the parent process had this signal ignored. Call {@linkcode install} first. */
export function isIgnored(name: Deno.Signal): boolean {
  return installed.has(name) ? ignoredByParent.has(name) : handlerFor(name) === SIG_IGN;
}

/**
 * Gives this thread the no-op listeners that it needs while the watchdog listens for `watched`, and
 * removes the rest. Call it inside `holdSignals`.
 *
 * An older Deno lets a signal kill the process unless this thread listens for it too (see
 * `LISTENERS_MUST_STAY`). A newer one gets no-op listeners only for what the parent ignored: for any
 * other signal, such a listener would swallow one that is already on its way.
 */
export function setNoopListeners(watched: readonly Deno.Signal[]): void {
  const needed = [...(LISTENERS_MUST_STAY ? watched : []), ...ignoredByParent.keys()];
  for (const name of new Set([...withNoopListener, ...needed])) {
    if (needed.includes(name)) {
      Deno.addSignalListener(name, noop);
      withNoopListener.add(name);
    } else {
      Deno.removeSignalListener(name, noop);
      withNoopListener.delete(name);
    }
  }
}

/**
 * Chooses how the signals that the parent ignored stay harmless.
 *
 * With `fully` they are set to SIG_IGN, unless the program listens for them. Child processes inherit
 * that, but a listener that the program adds later is never called. Otherwise they go to Deno's
 * handler, and so to our no-op listener.
 */
export function keepIgnored(fully: boolean): void {
  for (const [name, denoAction] of ignoredByParent) {
    if (fully && !programListens(name)) setHandler(numberOf(name), SIG_IGN);
    else libc.sigaction(numberOf(name), denoAction, null);
  }
}

/**
 * How many different signals this thread listens for. Deno holds one resource for each, and lists
 * those only through its internals (docs/deno-internals.md). Without the list this gives 0.
 */
function countSignalResources(): number {
  const { core } = Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
  return Object.values(core?.resources?.() ?? {}).filter((kind) => kind === "signal").length;
}

/** Whether the program has a handler or a listener of its own. Call {@linkcode install} first. */
export function programListens(name: Deno.Signal): boolean {
  if (opening.catches(name)) return false;
  // The test below removes our listener for a moment. A signal that the parent ignored would then
  // kill the process, unless the watchdog listens for it too.
  if (ignoredByParent.has(name) && !watchdogListens) return false;
  // A handler that is not Deno's is the program's. Deno's own, which SIGURG has by now, proves
  // nothing: an earlier isolate, under `--watch` for example, leaves it behind with no listener.
  if (!installed.has(name) && handlerFor(name) !== handlerFor("SIGURG")) {
    return handlerFor(name) !== SIG_DFL;
  }
  if (withNoopListener.size === 0 && countSignalResources() === 0) return false;
  // If adding our listener creates no new resource, the program has a listener for this signal.
  const releaseSignals = holdSignals();
  Deno.removeSignalListener(name, noop);
  const countWithoutOurs = countSignalResources();
  Deno.addSignalListener(name, noop);
  const listens = countWithoutOurs > 0 && countSignalResources() === countWithoutOurs;
  if (!withNoopListener.has(name)) Deno.removeSignalListener(name, noop);
  releaseSignals();
  return listens;
}
