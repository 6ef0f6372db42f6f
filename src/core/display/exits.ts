/**
 * Notices each way in which the process can end with JavaScript still running, and keeps the program's
 * `onExit` functions for then.
 * @module
 */

import { unlock } from "../../../ffi/curses/thread_lock.ts";

/** `error` is the uncaught error or rejection, if one is ending the process. */
type ExitListener = (error?: unknown) => void;

let listener: ExitListener | null = null;

interface NodeProcess {
  listenerCount(name: string): number;
  emit(...args: unknown[]): boolean;
}

const nodeProcess = () => (globalThis as unknown as { process?: NodeProcess }).process;
let watchingNode = false;

/**
 * If a handler from `process.on("uncaughtException")` or `"unhandledRejection"` throws, Deno ends the
 * process with no further event. So `process.emit` is wrapped while the present error is dispatched.
 */
function watchNodeHandlers(): void {
  const process = nodeProcess();
  if (!process || watchingNode) return;
  const { emit } = process;
  watchingNode = true;
  process.emit = (...args) => {
    try {
      return emit.apply(process, args);
    } catch (error) {
      if (args[0] === "uncaughtException" || args[0] === "unhandledRejection") listener?.(error);
      throw error;
    }
  };
  queueMicrotask(() => {
    process.emit = emit;
    watchingNode = false;
  });
}

/** A `process.on` handler for a rejection keeps the process alive, but without cancelling the event. */
function nodeWillHandle({ type }: Event): boolean {
  return type === "unhandledrejection" &&
    ["unhandledRejection", "uncaughtException"].some((name) => nodeProcess()?.listenerCount(name));
}

const errorOf = (event: Event) =>
  (event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason;

/**
 * The terminal must be restored before Deno prints the error, but only if no listener handles it, and
 * the program's listeners run after this one. Deno reads the event's `defaultPrevented` when they all
 * have run, just before it prints. So a getter for that property is where we decide.
 */
function onUncaught(event: Event): void {
  if (!event.cancelable || !listener) return;
  watchNodeHandlers();
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const handled = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (!handled && event.eventPhase === Event.NONE && !nodeWillHandle(event)) {
        listener?.(errorOf(event));
      }
      return handled;
    },
  });
}

// Added at import, so that it comes before the listener that `process.on("uncaughtException")` adds.
// If the program's handler throws there, Deno calls no later listener.
addEventListener("error", onUncaught);

function onUnload(): void {
  listener?.();
  // Restoring the terminals may have taken the lock again, after its own listener let it go.
  unlock();
}

/** Sets the function to call just before the process ends, and before any error is printed. */
export function listenForExit(next: ExitListener | null): void {
  listener = next;
  if (next) {
    addEventListener("unhandledrejection", onUncaught);
    addEventListener("unload", onUnload);
  } else {
    removeEventListener("unhandledrejection", onUncaught);
    removeEventListener("unload", onUnload);
  }
}

/** The program's `onExit` functions, oldest first. Each is in an object, so one can be there twice. */
const exitHooks = new Set<{ run(): void }>();

export function hasExitHooks(): boolean {
  return exitHooks.size > 0;
}

/**
 * The result removes the hook. `onChange` is called when the first is added, and when the last is
 * removed.
 */
export function addExitHook(run: () => void, onChange: () => void): () => void {
  const hook = { run };
  exitHooks.add(hook);
  if (exitHooks.size === 1) onChange();
  return () => {
    if (exitHooks.delete(hook) && exitHooks.size === 0) onChange();
  };
}

/** The newest goes first. */
export function runExitHooks(): void {
  // One at a time, since a hook may add or remove others.
  while (exitHooks.size > 0) {
    const hook = [...exitHooks].at(-1)!;
    exitHooks.delete(hook);
    try {
      hook.run();
    } catch (error) {
      console.error("An onExit function failed:", error);
    }
  }
}
