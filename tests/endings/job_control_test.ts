// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Stopping, continuing and restarting, under a real interactive shell.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LISTENERS_MUST_STAY } from "../../ffi/system/platform.ts";
import { SOURCE_ONLY } from "../support/internals.ts";
import { assertStopsOnce, stopped } from "../support/job_control.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const OPEN = `const screen = curses.openScreen({ mouse: true, cursor: false }), win = screen.stdscr;
  const show = (text) => { win.drawText(1, 0, String(text), { width: 80 }); win.refresh(); };
  win.addstr("ready"); win.refresh();`;
const LOOPS = {
  "a blocking read": `for (let key; (key = win.getkey()) !== "q";) show(key);`,
  "an asynchronous read":
    `for await (const { key } of win.events()) { if (key === "q") break; show(key === "ArrowUp" ? "KEY_UP" : key); }`,
};
const SHELLS = {
  bash: ["bash", "--norc", "--noediting", "-i"],
  dash: ["dash", "-i"],
};

async function assertWorksAgain(pty) {
  await pty.waitFor(() => pty.lines()[0] === "ready" && pty.damage().includes("tty modes"));
  pty.type("\x1bOA");
  await pty.waitFor("KEY_UP");
  assertEquals([pty.text(), pty.cursor().visible], ["ready\nKEY_UP", false]);
  pty.type("q");
  await pty.prompt();
  assertEquals(pty.damage(), []);
}

for (const [wait, loop] of Object.entries(LOOPS)) {
  describe(`during ${wait}`, () => {
    it("kill -STOP and fg bring back the modes and the picture", async () => {
      await using pty = new Pty().runInShell(OPEN + `show("running");` + loop);
      await pty.waitFor("running");
      pty.kill("SIGSTOP", pty.foreground);
      await stopped(pty);
      pty.type("fg\n");
      await pty.waitFor(() => !pty.text().includes("Stopped"));
      await assertWorksAgain(pty);
    });

    for (const [name, shell] of Object.entries(SHELLS)) {
      itWith("dash", `Ctrl-Z and bg write nothing and take no key, under ${name}`, async () => {
        await using pty = new Pty().runInShell(OPEN + loop, { shell });
        await pty.waitFor("ready");
        pty.type("\x1a");
        await stopped(pty);
        const before = pty.output.length;
        pty.type("bg\nsleep 0.3; jobs; echo the$((1 + 1))end\n");
        await pty.waitFor("the2end");
        await pty.prompt();
        assertEquals([pty.output.slice(before).includes("\x1b"), pty.damage()], [false, []]);
        assert(pty.text().includes("Running"), pty.text());
        pty.type("fg\n");
        await assertWorksAgain(pty);
      });
    }
  });
}

it("a SIGCONT that comes as the terminal is taken does not have it restored twice", async () => {
  // Leaving the alternate screen again would move the shell's cursor back over its own output.
  await using pty = new Pty().run(`import { current } from "${ROOT}src/core/state/current.ts";
    import { isReleased } from "${ROOT}ffi/system/watchdog/mod.ts";
    import { raise } from "${ROOT}ffi/system/signals.ts";
    ${OPEN}
    curses.suspend(() => {
      current.terminal.restoreAtExit = () => {
        delete current.terminal.restoreAtExit;
        raise("SIGCONT");
        while (!isReleased());
      };
    });
    win.addstr(1, 0, "back"); win.getch();`);
  await pty.waitFor("back");
  pty.type("q");
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  assertEquals(pty.output.match(/(?<=\[\?1049)[hl]/g).join(""), "hlhlhl");
});

/** Programs that get `signal` while their dialog, which shows "ready", is being painted. */
function signalledAsDialogPaints(signal) {
  // A dialog calls `tcflush` just before it sends its picture.
  const program = (send, before = "") =>
    `import { alert } from "${ROOT}src/dialog.ts";
    import { libc } from "${ROOT}ffi/system/libc.ts";
    import { getAction, numberOf, raise, swapAction } from "${ROOT}ffi/system/signals.ts";
    libc.tcflush = () => { libc.tcflush = () => {}; ${send} };
    ${before}
    await alert("ready");`;
  // SIGURG has Deno's own handler, which the signal had until signals were held.
  const sendToDeno = `const held = swapAction(numberOf("${signal}"), getAction(numberOf("SIGURG")));
    raise("${signal}");
    swapAction(numberOf("${signal}"), held);`;
  // Once another thread has news for it, here SIGUSR2, a Deno whose event loop always has work ready
  // puts off all such news for some 30 turns. Timers fire meanwhile.
  const keepBusy = `import { setImmediate } from "node:timers";
    const spin = (ms) => { for (const end = performance.now() + ms; performance.now() < end;); };
    const work = (turns) => { spin(2); if (turns > 0) setImmediate(work, turns - 1); };
    Deno.addSignalListener("SIGUSR2", () => {});
    await new Promise((resolve) => setTimeout(resolve, 10));
    raise("SIGUSR2");
    spin(20);
    work(100);`;
  return {
    "if it is held": program(`raise("${signal}");`),
    "if Deno had it already, and acts on it late": program(sendToDeno),
    "if timers fire before Deno calls the listener": program(sendToDeno, keepBusy),
  };
}

describe(
  "a Ctrl-Z as a dialog paints ahead of the watchdog stops it once, with the terminal restored",
  SOURCE_ONLY,
  () => {
    for (const [name, program] of Object.entries(signalledAsDialogPaints("SIGTSTP"))) {
      it(name, async () => {
        await using pty = new Pty().runInShell(program);
        await assertStopsOnce(pty, "ready");
      });
    }
  },
);

describe("a SIGTERM at that moment ends it, with the terminal restored", SOURCE_ONLY, () => {
  for (const [name, program] of Object.entries(signalledAsDialogPaints("SIGTERM"))) {
    it(name, async () => {
      await using pty = new Pty().run(program);
      assertEquals([(await pty.exited()).status, pty.damage()], [143, []]);
      assert(pty.output.includes("ready"), "it ended before it painted");
    });
  }
});

it("a program that draws goes on working in the background, and ends there without a byte", async () => {
  const done = Deno.makeTempFileSync();
  await using pty = new Pty().runInShell(
    `${OPEN} for (let n = 0; !Deno.readTextFileSync("${done}"); n++) show(n), curses.napms(5);
    curses.raw(); curses.beep(); screen.setTitle("late"); show("last"); screen.close();`,
    { flags: "--allow-ffi --allow-read" },
  );
  await pty.waitFor("ready");
  pty.type("\x1a");
  await stopped(pty);
  const before = pty.output.length;
  pty.type(`bg; echo x > ${done}; wait %1; echo status $?\n`);
  await pty.waitFor("status 0");
  Deno.removeSync(done);
  assertEquals([/[^\P{Cc}\r\n]/u.test(pty.output.slice(before)), pty.damage()], [false, []]);
});

it("a stopped job can be killed, and its cleaning up runs", async () => {
  await using pty = new Pty().runInShell(
    `curses.onExit(() => console.log("cleaned")); ${OPEN} win.getch();`,
  );
  await pty.waitFor("ready");
  pty.type("\x1a");
  await stopped(pty);
  pty.type("kill %1\n");
  await pty.waitFor("cleaned");
  assertEquals(pty.damage(), []);
});

it("a program started in the background waits for fg", async () => {
  await using pty = new Pty().runInShell(OPEN + LOOPS["a blocking read"], {
    line: "% & wait %1; echo status $?",
  });
  await pty.waitFor(/status 1\d\d/);
  assertEquals([pty.output.includes("\x1b"), pty.damage()], [false, []]);
  pty.type("fg\n");
  await assertWorksAgain(pty);
});

it("Ctrl-Z stops a program that does nothing but update, every time", async () => {
  await using pty = new Pty().runInShell(
    `${OPEN} for (let n = 0;; n++) { for (let y = 2; y < 23; y++) win.addstr(y, 0, String(n + y).repeat(9)); win.refresh(); }`,
  );
  for (let round = 0; round < 10; round++) {
    await pty.waitFor(() => pty.lines()[0] === "ready");
    pty.type("\x1a");
    await pty.prompt();
    assertEquals(pty.damage(), []);
    pty.type("fg\n");
  }
});

it("a program's own listener for Ctrl-Z keeps it, on a second screen too", async () => {
  await using pty = new Pty().runInShell(`curses.wrapper((win) => win.refresh());
    Deno.addSignalListener("SIGTSTP", () => show("mine")); ${OPEN} await win.nextEvent();`);
  await pty.waitFor("ready");
  pty.type("\x1a");
  await pty.waitFor("mine");
  assertEquals(pty.text(), "ready\nmine");
});

describe("after a program with the mouse on", () => {
  const WHEEL = "\x1b[<65;10;5M";
  it("reports that were on their way do not reach the shell", async () => {
    await using pty = new Pty().runInShell(OPEN + LOOPS["a blocking read"]);
    await pty.waitFor("ready");
    pty.type("q" + WHEEL.repeat(3));
    await pty.prompt();
    pty.type("echo clean$((1 + 1))\n");
    await pty.waitFor(/^clean2$/m);
    assert(!pty.text().includes("65;"), pty.text());
  });

  it("a few keys typed ahead do", async () => {
    await using pty = new Pty().run(OPEN + "win.getch();", {
      shell: `"$@"; echo got $(head -c 4)`,
    });
    await pty.waitFor("ready");
    pty.type("qnext\n");
    await pty.waitFor("got next");
  });
});

it("deno run --watch keeps the terminal's size, and its guard, through a restart", async () => {
  await using pty = new Pty({ lines: 40, cols: 120 });
  const source = (n) =>
    `${OPEN} show("run ${n} " + curses.LINES + "x" + curses.COLS); await win.nextEvent();`;
  const path = pty.script(source(1));
  pty.runFile(path, { flags: ["--allow-ffi", "--watch"] });
  await pty.waitFor("run 1 40x120");
  const saving = setInterval(() => Deno.copyFileSync(second, path), 1000),
    second = pty.script(source(2));
  await pty.waitFor("run 2").finally(() => clearInterval(saving));
  await pty.waitFor("run 2 40x120");
  // See LISTENERS_MUST_STAY: there, the first run's thread decides what a signal does.
  if (LISTENERS_MUST_STAY) return;
  pty.kill("SIGQUIT");
  await pty.exited();
  assertEquals(pty.damage(), []);
});

it("putp works after a screen that was stopped and then ended with no refresh", async () => {
  await using pty = new Pty().runInShell(
    `${OPEN} new Deno.Command("sh", { args: ["-c", "kill -TSTP 0; sleep 0.2"] }).outputSync();
    curses.endwin(); curses.putp("sent" + 2);`,
    { flags: "-A" },
  );
  await stopped(pty);
  pty.type("fg\n");
  await pty.waitFor("sent2");
});

describe("with no controlling terminal, tty: true", () => {
  const PROGRAM = `using screen = curses.openScreen({ tty: true }); screen.stdscr.addstr("ready");
    Deno.exit(screen.stdscr.getch());`;
  for (
    const [stream, redirect] of Object.entries({ stdout: "2>/dev/null", stderr: ">/dev/null" })
  ) {
    itWith("Linux", `uses the terminal on ${stream}`, async () => {
      await using pty = new Pty().run(PROGRAM, {
        shell: `echo input | setsid -w "$@" ${redirect}`,
      });
      await pty.waitFor("ready");
      pty.type("a");
      assertEquals([(await pty.exited()).code, pty.damage()], [97, []]);
    });
  }

  itWith("Linux", "throws if neither is one", async () => {
    await using pty = new Pty().run(PROGRAM, { shell: `setsid -w "$@" 2>&1 | cat` });
    await pty.waitFor("openScreen() failed: cannot open /dev/");
  });
});
