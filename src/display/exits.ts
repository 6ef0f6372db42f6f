/**
 * Notices each way in which the process can end with JavaScript still running.
 * @module
 */

/** `error` is what nothing has caught, if that is the cause. */
type ExitListener = (error?: unknown) => void;

let listener: ExitListener | null = null;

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
      if (args[0] === "uncaughtException" || args[0] === "unhandledRejection") listener?.(error);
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

const errorOf = (event: Event) =>
  (event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason;

/**
 * A listener that runs later may still handle the error, and then the screen must stay. The runtime
 * reads `defaultPrevented` once all have run and before it prints, so that is the moment to decide.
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

// At import, to come before the listener that `process.on` adds: if that one throws, no later one runs.
addEventListener("error", onUncaught);

const onUnload = () => listener?.();

/** Names who is to hear just before the process ends, and before any error is printed. */
export function listenForExit(next: ExitListener | null): void {
  listener = next;
  const method = next ? "addEventListener" : "removeEventListener";
  globalThis[method]("unhandledrejection", onUncaught);
  globalThis[method]("unload", onUnload);
}
