// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A command that is still running ends with the program, however that ends.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { STARTS_SESSIONS } from "../../ffi/system/platform.ts";
import { tempFolder } from "../support/folder.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { isRunning } from "../support/processes.ts";
import { Pty, ROOT } from "../support/pty.ts";

/** It survives SIGHUP. On SIGTERM it prints more than a terminal holds, and then removes its lock. */
const TIDY = `trap '' HUP; trap 'seq 30000; rm lock; exit' TERM`;
/** It survives SIGTERM too, and notes each, a moment later. A signal in that moment counts as a duplicate. */
const STUBBORN = `trap '' HUP; trap 'sleep 0.2; echo >> terms' TERM`;

/** Runs a program in which `start(log)` spawns a script with these traps, and waits until that is ready. */
async function run(traps, source, options) {
  const folder = tempFolder(), pty = new Pty();
  const script = `${traps}; echo $$ > new; mv new lock; while :; do sleep 0.02 & wait; done`;
  pty.run(
    `import { progress } from "${ROOT}src/dialog.ts";
    const start = (log) => log.spawn("sh", { args: ["-c", ${
      JSON.stringify(script)
    }], cwd: "${folder.path}" });
    ${source}`,
    { flags: ["-A"], ...options },
  );
  const read = (name) => outputOf("cat", [`${folder.path}/${name}`]);
  const pid = Number(await pty.waitFor(() => read("lock")));
  return {
    pty,
    read,
    /** The program's status, whether the command is left, and whether its lock is. */
    async outcome() {
      const { status } = await pty.exited();
      return [status, isRunning(pid), read("lock") !== null];
    },
    async [Symbol.asyncDispose]() {
      await pty[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

const UNDER_PROGRESS = `await progress("Working", ({ log }) => start(log).status);`;
/** SIGUSR2 has the program run some code. */
const onCue = (code) => `Deno.addSignalListener("SIGUSR2", () => { ${code} }); ${UNDER_PROGRESS}`;
const cue = ({ pid }) => Deno.kill(pid, "SIGUSR2");
const interrupt = (pty) => pty.type("\x03");

describe(
  "a running command gets SIGTERM, and time to act on it",
  { ignore: !STARTS_SESSIONS },
  () => {
    for (
      const [name, source, end, status, options] of [
        ["on Ctrl-C", UNDER_PROGRESS, interrupt, 130],
        ["on SIGTERM", UNDER_PROGRESS, (pty) => pty.kill("SIGTERM"), 143],
        ["on a hang-up", UNDER_PROGRESS, (pty) => pty.hangUp(), 129],
        ["on Deno.exit", onCue("Deno.exit(3)"), cue, 3],
        ["on a throw from a timer", onCue("setTimeout(() => JSON.parse('{'))"), cue, 1],
        [
          "on an uncaught KeyboardInterrupt",
          `curses.catchInterrupt(true); ${UNDER_PROGRESS}`,
          interrupt,
          130,
        ],
        [
          "after its screen has closed",
          `await (await progress("", ({ log }) => start(log))).status;`,
          (pty) => pty.kill("SIGTERM"),
          143,
        ],
        ["under a parent that ignores SIGHUP", UNDER_PROGRESS, interrupt, 130, {
          shell: `trap '' HUP; exec "$@"`,
        }],
      ]
    ) {
      it(name, async () => {
        await using program = await run(TIDY, source, options);
        await end(program.pty);
        assertEquals(await program.outcome(), [status, false, false]);
      });
    }
  },
);

describe("a command that survives SIGTERM", { ignore: !STARTS_SESSIONS }, () => {
  it("is killed in the end, though a listener has chosen the status and has disposed it", async () => {
    await using program = await run(
      STUBBORN,
      `let child;
      Deno.addSignalListener("SIGTERM", () => (child[Symbol.asyncDispose](), Deno.exit(7)));
      await progress("", ({ log }) => (child = start(log)).status);`,
    );
    program.pty.kill("SIGTERM");
    assertEquals([await program.outcome(), program.read("terms")], [[7, false, true], "\n"]);
  });

  for (const [first, end, status] of [["Ctrl-C", interrupt, 130], ["Deno.exit", cue, 3]]) {
    it(`is waited for after ${first} with the terminal restored, until Ctrl-C`, async () => {
      // The clock stands still after half a second of the wait, so that only Ctrl-C can end it.
      const source = `const now = performance.now.bind(performance);
        let limit = Infinity;
        performance.now = () => Math.min(now(), limit);
        curses.onExit(() => console.log("older hook"));
        Deno.addSignalListener("SIGUSR2", () => Deno.exit(3));
        await progress("", ({ log }) => {
          const child = start(log);
          curses.onExit(() => limit = now() + 500);
          return child.status;
        });`;
      await using program = await run(STUBBORN, source);
      const { pty } = program;
      await end(pty);
      await pty.waitFor(() => program.read("terms") && pty.damage().length === 0);
      await interrupt(pty);
      assertEquals(await program.outcome(), [status, false, true]);
      assertMatch(pty.text(), /older hook/);
    });
  }
});

if (STARTS_SESSIONS) {
  itWith("Linux", "disposing leaves no zombie, where orphans come to this process", async () => {
    // A subreaper inherits orphans as process 1 does.
    await using pty = new Pty().run(
      `import { progress } from "${ROOT}src/dialog.ts";
      const PR_SET_CHILD_SUBREAPER = 36;
      Deno.dlopen("libc.so.6", { prctl: { parameters: ["i32", "usize"], result: "i32" } })
        .symbols.prctl(PR_SET_CHILD_SUBREAPER, 1n);
      const pid = await progress("", async ({ log, signal }) => {
        await using child = log.spawn("sh", { args: ["-c", "sleep 60 | (echo ready; exec cat)"] });
        await new Promise((resolve) => signal.onabort = resolve);
        return child.pid;
      });
      try {
        Deno.kill(-pid, "SIGCONT");
      } catch (error) {
        console.log(error.name);
      }`,
      { flags: ["-A"] },
    );
    await pty.waitFor("ready");
    pty.type("\x1b");
    await pty.exited();
    assertEquals(pty.text(), "NotFound");
  });
}
