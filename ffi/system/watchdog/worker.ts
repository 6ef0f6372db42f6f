/**
 * Makes the watchdog's Worker, which must not keep the process alive.
 * @module
 */

import { bindCalls } from "./calls.ts";
import { SLOTS } from "./protocol.ts";
import { createPump } from "./pump.ts";
import { watch } from "./thread.ts";

/** What the two kinds of Worker have in common. */
export interface WatchdogWorker {
  postMessage(message: unknown): void;
  terminate(): void;
}

interface NodeWorker extends WatchdogWorker {
  on(event: "message" | "error", listener: () => void): void;
  unref(): void;
}

interface NodeProcess {
  getBuiltinModule(name: "node:worker_threads"): { Worker: new (url: URL) => NodeWorker };
}

/**
 * `deno bundle --keep-names` wraps each inner function in a call to a helper, as in
 * `__name(() => {}, "sample")`. The Worker's source must define that helper too. A minifier renames
 * it, so its name is read from the text of a sample. `undefined` if there is no such helper.
 */
function bundlerHelperName(): string | undefined {
  const outer = () => {
    const sample = () => {};
    return sample;
  };
  return /([\w$]+)\(\(\)/.exec(outer.toString())?.[1];
}

/**
 * The Worker's module, ready for a `data:` URL. That needs no permission, and no file that a bundle
 * would lack. Its first message is a `Setup`, and each later one a `Message`. If the setup fails, it
 * reports that in shared memory, and ignores the rest.
 *
 * `connection` is code that defines `sendMessage`, and passes each message to `receiveMessage`.
 */
function workerSource(connection: string): string {
  return encodeURIComponent(`${connection}
  const ${bundlerHelperName() ?? "unused"} = (named) => named;
  let receiveMessage = (setup) => {
    try {
      receiveMessage = (${watch})(setup, sendMessage, ${bindCalls}, ${createPump});
    } catch {
      receiveMessage = () => {};
      Atomics.store(setup.shared, ${SLOTS.done}, -1);
      Atomics.notify(setup.shared, ${SLOTS.done});
    }
  };`);
}

function createWebWorker(onMessage: () => void, setRef: (on: boolean) => void): WatchdogWorker {
  const source = workerSource(`const sendMessage = () => postMessage(0);
    onmessage = ({ data }) => receiveMessage(data);`);
  const worker = new Worker(`data:text/javascript,${source}`, { type: "module" });
  setRef.call(worker, false);
  worker.addEventListener("message", onMessage);
  return worker;
}

function createNodeWorker(onMessage: () => void): WatchdogWorker {
  const source = workerSource(`import { parentPort } from "node:worker_threads";
    const sendMessage = () => parentPort.postMessage(0);
    parentPort.on("message", (data) => receiveMessage(data));`);
  const { process } = globalThis as unknown as { process: NodeProcess };
  const { Worker: NodeWorker } = process.getBuiltinModule("node:worker_threads");
  const worker = new NodeWorker(new URL(`data:text/javascript,${source}`));
  worker.on("message", onMessage);
  worker.unref();
  return worker;
}

/**
 * A web Worker's method for letting the process end is private, under a symbol with no description
 * (docs/deno-internals.md). Node's `unref` is public, but its Worker takes three times as long to start.
 */
export function createWorker(onMessage: () => void): WatchdogWorker {
  const symbol = Object.getOwnPropertySymbols(Worker.prototype).find((each) => !each.description);
  const setRef = symbol && Object.getOwnPropertyDescriptor(Worker.prototype, symbol)?.value;
  return typeof setRef === "function"
    ? createWebWorker(onMessage, setRef)
    : createNodeWorker(onMessage);
}
