/**
 * Runs a task under a bar.
 * @module
 */

import { Throttle } from "../host/throttle.ts";
import { Modal } from "./modal.ts";
import { Bar, STEP_MS } from "./progress_bar.ts";
import { LogPane, logTo, STDERR_LOG } from "./progress_log.ts";
import type { DialogSettings } from "./settings.ts";
import { rewritesItself, withFinalText } from "./text.ts";
import type { Progress } from "./types.ts";

/** However often the task reports, the bar is drawn this often at most, after a burst of `BURST` frames. */
const FRAME_MS = 50, BURST = 8;

export async function follow<T>(
  settings: DialogSettings,
  task: (progress: Progress) => T,
): Promise<Awaited<T>> {
  if (rewritesItself(settings)) settings = await withFinalText(settings);
  const bar = new Bar(settings);
  using modal = Modal.open(settings, bar, "shared");
  if (modal !== null) return await runUnder(modal, bar, settings.signal, task);
  return await runUnattended(bar, settings.signal, task);
}

async function runUnattended<T>(
  bar: Bar,
  outer: AbortSignal | undefined,
  task: (progress: Progress) => T,
): Promise<Awaited<T>> {
  const stop = new AbortController(), abort = () => stop.abort(outer!.reason);
  outer?.addEventListener("abort", abort);
  try {
    return await task({
      update: (fraction, detail) => bar.update(fraction, detail),
      signal: stop.signal,
      log: logTo(STDERR_LOG),
    });
  } catch (error) {
    stop.abort(error);
    throw error;
  } finally {
    outer?.removeEventListener("abort", abort);
  }
}

/**
 * Shows what the task has thrown. A message of several lines goes into the log too, where it can be
 * read.
 */
function showFailure(bar: Bar, log: LogPane, error: unknown): void {
  const message = error instanceof Error ? error.message || error.name : Deno.inspect(error);
  const [firstLine] = message.split("\n", 1);
  bar.fail(firstLine);
  if (firstLine === message && message.length < 60) return;
  // Users' text stays text, so its escapes are not obeyed.
  const output = log.newOutput();
  output.write(message.replace(/[^\P{Cc}\n\t]/gu, "?"));
  output.finish();
}

async function runUnder<T>(
  modal: Modal<number>,
  bar: Bar,
  outer: AbortSignal | undefined,
  task: (progress: Progress) => T,
): Promise<Awaited<T>> {
  const stop = new AbortController();
  // A task often reports a few times in a row and then blocks, so that no timer can draw the last report.
  const throttle = new Throttle(() => modal.draw(), FRAME_MS, BURST);
  const log = bar.log = new LogPane((isFirstUse) =>
    isFirstUse ? modal.draw() : throttle.requestLater()
  );
  const animation = setInterval(() => {
    if (bar.fraction === null) modal.draw();
  }, STEP_MS);
  const update = (fraction: number | null, detail?: string) => {
    bar.update(fraction, detail);
    throttle.request();
  };

  const result = Promise.withResolvers<Awaited<T>>();
  /** Set while the dialog stays open to show what the task has thrown. */
  let failure: { error: unknown } | null = null;
  let finished = false;
  const cancel = (reason?: unknown) => {
    if (failure) return result.reject(failure.error);
    bar.canceled = true;
    modal.draw();
    stop.abort(reason);
  };
  const abort = () => cancel(outer!.reason);
  outer?.addEventListener("abort", abort);
  const watchKeys = async () => {
    while (!finished) {
      const outcome = await modal.next();
      if (!finished) cancel();
      if (outcome === "ended") break;
    }
  };
  const runTask = async () => {
    try {
      const value = await task({ update, signal: stop.signal, log: logTo(log) });
      await log.loaded;
      result.resolve(value);
    } catch (error) {
      // What else the task has started must not run on unseen.
      stop.abort(error);
      await log.loaded;
      // A user who has canceled does not want to read why the task then stopped.
      if (!log.isUsed || bar.canceled || finished) throw error;
      failure = { error };
      showFailure(bar, log, error);
      modal.showAfresh();
    }
  };
  try {
    // A read that throws, as for Ctrl-C, cannot wait for a task that may never look at its signal.
    watchKeys().catch((error) => {
      if (finished) return;
      result.reject(error);
      stop.abort(error);
    });
    runTask().catch(result.reject);
    return await result.promise;
  } finally {
    finished = true;
    result.promise.catch(() => {});
    outer?.removeEventListener("abort", abort);
    clearInterval(animation);
    throttle.stop();
    log.close();
  }
}
