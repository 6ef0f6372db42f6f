// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { Pty, ROOT } from "./pty.ts";

/**
 * Runs a program whose parent ignores SIGHUP. Deno takes that signal half a second after it starts,
 * which on a loaded machine can be before the program does, so then this tries again.
 */
export async function runUnderNohup(source, options = {}) {
  const CHECK = `import { getAction, handlerOf } from "${ROOT}ffi/system/signals.ts";
    if (handlerOf(getAction(1)) !== 1n) Deno.exit(99);`;
  for (let tries = 0; tries < 50; tries++) {
    const pty = new Pty().run(CHECK + source, { ...options, shell: `trap '' HUP; exec "$@"` });
    await pty.waitFor(() => pty.output !== "" || pty.result);
    if (pty.result?.code !== 99) return pty;
    await pty[Symbol.asyncDispose]();
  }
  throw new Error("Deno always took SIGHUP before the program started");
}
