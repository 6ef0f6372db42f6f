// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { Pty } from "./pty.ts";

/**
 * Runs a program whose parent ignores SIGHUP. Deno takes that signal half a second after it starts,
 * which on a loaded machine can be before the program does, so then this tries again.
 */
export async function runUnderNohup(source, options = {}) {
  // A `struct sigaction` starts with the handler. SIGHUP and SIG_IGN are both 1.
  const CHECK = `{
    const libc = Deno.dlopen(Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
      sigaction: { parameters: ["i32", "pointer", "buffer"], result: "i32" },
    });
    const action = new BigUint64Array(32);
    libc.symbols.sigaction(1, null, action);
    libc.close();
    if (action[0] !== 1n) Deno.exit(99);
  }`;
  for (let tries = 0; tries < 50; tries++) {
    const pty = new Pty().run(CHECK + source, { ...options, shell: `trap '' HUP; exec "$@"` });
    await pty.waitFor(() => pty.output !== "" || pty.result);
    if (pty.result?.code !== 99) return pty;
    await pty[Symbol.asyncDispose]();
  }
  throw new Error("Deno always took SIGHUP before the program started");
}
