// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What macOS does differently, as far as Linux can imitate it. A shim changes what a call of the real
// C library answers.
import { assert, assertEquals } from "@std/assert";
import { itWith, outputOf } from "../support/needs.ts";
import { opening } from "../support/programs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";

itWith("Linux", "newterm draws on another session's terminal, and not on its own", async () => {
  await using other = new Pty().spawn(["sleep", "60"]);
  await using pty = new Pty().run(`import { libc } from "${ROOT}ffi/system/libc.ts";
    libc.tcgetsid = () => 1;
    const { stdscr } = curses.newterm(null, "${other.path}", "${other.path}");
    stdscr.addstr("there"); stdscr.refresh();`);
  await pty.exited();
  await other.waitFor(() => other.output.includes("there"));
  assertEquals(pty.output, "");
});

itWith("Linux", "IEXTEN is off while keys arrive as they are typed", async () => {
  await using pty = new Pty().run(`${opening()}
    const steps = [() => {}, () => curses.suspend(() => {}), curses.nocbreak, curses.noraw, curses.cbreak];
    for (const [i, step] of steps.entries()) {
      step();
      show("step " + i);
      await win.nextEvent();
    }`);
  const seen = [];
  for (let i = 0; i < 5; i++) {
    await pty.waitFor(`step ${i}`);
    seen.push(!outputOf("stty", ["-aF", pty.path]).includes("-iexten"));
    pty.type("\r");
  }
  await pty.exited();
  assertEquals([seen, pty.damage()], [[false, false, true, true, false], []]);
});

itWith("Linux", "a write to a command whose terminal has been revoked is dropped", async () => {
  const { code, err } = await runScript(
    `import { libc } from "REPO/ffi/system/libc.ts";
    import { openTestTerminal } from "REPO/src/testing.ts";
    import { TextView } from "REPO/src/textview.ts";
    // Writing at the start of a process's memory gives EIO, so that takes the master's place.
    const { ptsname } = libc;
    let master;
    libc.ptsname = (fd) => ptsname(master = fd);
    const child = new TextView(openTestTerminal().stdscr).spawn("true");
    libc.dup2(libc.open(new TextEncoder().encode("/proc/self/mem\\0"), 2, 0), master);
    child.write("late");
    await child.status;`,
    { flags: ["-A"] },
  );
  assertEquals([code, err], [0, ""]);
});

itWith("Linux", "SA_RESETHAND lasts, though sigaction does not report it", async () => {
  const { out } = await runScript(`import { libc } from "REPO/ffi/system/libc.ts";
    import { SA_RESETHAND, SIGACTION, SIGNALS } from "REPO/ffi/system/platform.ts";
    import { holdSignals, setOneShot } from "REPO/ffi/system/signals.ts";
    const { sigaction } = libc, flagsOf = (action) => action.getInt32(SIGACTION.flags, true);
    libc.sigaction = (signal, next, previous) => {
      sigaction(signal, next, previous);
      previous?.setInt32(SIGACTION.flags, flagsOf(previous) & ~SA_RESETHAND, true);
    };
    Deno.addSignalListener("SIGTERM", () => {});
    setOneShot("SIGTERM", true);
    holdSignals()();
    const action = new DataView(new ArrayBuffer(SIGACTION.size));
    sigaction(SIGNALS.TERM, null, action);
    console.log((flagsOf(action) & SA_RESETHAND) !== 0);`);
  assertEquals(out, "true\n");
});

itWith("Linux", "with no memfd_create, tmpfile is not called and no file is left", async () => {
  const TMPDIR = Deno.makeTempDirSync();
  const { code, out } = await runScript(
    `import { libc } from "REPO/ffi/system/libc.ts";
    import { refuse } from "REPO/tests/support/seccomp.ts";
    refuse("ENOSYS", "memfd_create");
    libc.tmpfile = () => Deno.exit(9);
    curses.wrapper((win) => (win.addstr("drawn"), win.refresh()));`,
    { env: { TMPDIR } },
  );
  assert(out.includes("drawn"));
  assertEquals([code, [...Deno.readDirSync(TMPDIR)]], [0, []]);
  Deno.removeSync(TMPDIR);
});
