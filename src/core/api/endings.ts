/**
 * Cleaning up when the process ends, and catching Ctrl-C.
 * @module
 */

import { arity, callback, type Flag, flag } from "../arguments.ts";
import { addExitHook } from "../display/exits.ts";
import { updatePolicy } from "../display/guard.ts";
import { setCatchesInterrupt } from "../display/interrupts.ts";

export { KeyboardInterrupt } from "../errors.ts";

/**
 * Has `fn` run once as the process ends, after the terminal is restored: on a normal end, `Deno.exit`
 * or an uncaught error, and on SIGINT, SIGTERM, SIGHUP or SIGQUIT during an `await`, a blocking
 * read or `napms`. The newest runs first, and the exit status stays what it would have been.
 * Nothing that `fn` awaits will happen, so it must be synchronous. Disposing of the result removes
 * it without running it.
 *
 * ```ts
 * import { onExit } from "@deno-curses/curses";
 *
 * Deno.writeTextFileSync("backup.lock", `${Deno.pid}`, { createNew: true });
 * onExit(() => Deno.removeSync("backup.lock"));
 * ```
 */
export function onExit(fn: () => void): Disposable {
  arity("onExit", arguments.length, 1);
  callback("onExit", fn);
  return { [Symbol.dispose]: addExitHook(() => fn(), updatePolicy) };
}

/**
 * While on, Ctrl-C makes the waiting or the next read, or `napms`, throw
 * {@linkcode KeyboardInterrupt}, so that `catch` and `finally` work as in Python. A second Ctrl-C
 * before the first was thrown ends the process. So does turning this off with one pending.
 *
 * ```ts
 * import { catchInterrupt, napms, wrapper } from "@deno-curses/curses";
 *
 * catchInterrupt(true);
 * try {
 *   wrapper(() => napms(60_000));
 * } finally {
 *   console.log("This runs after Ctrl-C too.");
 * }
 * ```
 */
export function catchInterrupt(on: Flag): void {
  arity("catchInterrupt", arguments.length, 1);
  setCatchesInterrupt(flag("catchInterrupt", on));
}
