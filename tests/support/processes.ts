// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Processes that a test has started. Linux's `ps` and Apple's both have these options.
import { outputOf } from "./needs.ts";

/** Every process that has not ended, as `{ pid, command }`. */
export function processes() {
  const rows = outputOf("ps", ["-Aww", "-o", "pid=", "-o", "state=", "-o", "args="]);
  return Array.from(rows.matchAll(/^ *(\d+) +[^Z ]\S* +(.*)$/gm), ([, pid, command]) => ({
    pid: Number(pid),
    command,
  }));
}

export const isRunning = (pid) => processes().some((each) => each.pid === pid);

export const isStopped = (pid) =>
  outputOf("ps", ["-o", "state=", "-p", `${pid}`])?.trim()[0] === "T";

/** Ends a process by its id, unless it has gone. */
export function end(pid) {
  try {
    Deno.kill(pid, "SIGKILL");
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}
