// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A terminal that has stopped reading: after Ctrl-S, or when a link hangs.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";

const FRAME =
  `const frame = (n) => { for (let y = 0; y < 23; y++) win.drawText(y, 0, ((n * 7919 + y) + " ").repeat(40));
  win.drawText(23, 0, "frame " + n, { width: 80 }); win.refresh(); };`;
const STALLS = {
  "Ctrl-S": [(pty) => pty.type("\x13"), (pty) => pty.type("\x11")],
  "a link that hangs": [(pty) => pty.stalled = true, (pty) => pty.stalled = false],
};
const FILES = { flags: ["--allow-ffi", "--allow-write"] };

for (const [cause, [stall, resume]] of Object.entries(STALLS)) {
  describe(`after ${cause}`, () => {
    for (
      const [wait, body] of Object.entries({
        "a blocking read": "win.getch();",
        "an await": "await win.nextEvent();",
      })
    ) {
      it(`timers go on under openScreen, and the newest picture comes during ${wait}`, async () => {
        const done = Deno.makeTempFileSync();
        await using pty = new Pty().run(
          `const win = curses.openScreen().stdscr; ${FRAME} frame(0); win.getch();
          for (let n = 1; n <= 500; n++) frame(n), curses.curs_set(n % 2), curses.beep(), await new Promise((resolve) => setTimeout(resolve));
          Deno.writeTextFileSync("${done}", "done"); ${body}`,
          FILES,
        );
        await pty.waitFor("frame 0");
        await stall(pty);
        pty.type("k");
        await pty.waitFor(() => Deno.readTextFileSync(done));
        Deno.removeSync(done);
        resume(pty);
        await pty.waitFor(() => pty.lines()[23] === "frame 500" && !pty.cursor().visible);
        assertEquals(pty.lines()[22], `${500 * 7919 + 22} `.repeat(10).trim());
        assert(pty.output.length < 200_000, `${pty.output.length} bytes: the frames did not merge`);
        pty.type("k");
        assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
      });
    }

    for (
      const [how, prefix] of Object.entries({
        "": "",
        ", with O_NONBLOCK too": `python3 -c "import os; os.set_blocking(1, False)";`,
      })
    ) {
      itWith(
        "Linux",
        `a refresh under wrapper sleeps in the kernel, and SIGTERM ends it${how}`,
        async () => {
          await using pty = new Pty().run(
            `curses.wrapper((win) => { ${FRAME} frame(0); win.getch(); for (let n = 1;; n++) frame(n); });`,
            { shell: `${prefix} exec "$@"` },
          );
          await pty.waitFor("frame 0");
          await stall(pty);
          pty.type("k");
          // A thread that spun would go on being scheduled.
          const runs = () => Deno.readTextFileSync(`/proc/${pty.pid}/schedstat`);
          let last, same = 0;
          await pty.waitFor(() => (same = last === (last = runs()) ? same + 1 : 0) >= 5);
          pty.kill("SIGTERM");
          assertEquals([(await pty.exited()).signal, pty.damage()], [15, []]);
        },
      );
    }
  });
}
