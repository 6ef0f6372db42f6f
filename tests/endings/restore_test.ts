// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// However a program ends, the shell gets its terminal back.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Pty, SIGNALS } from "../support/pty.ts";

const DRAW = `
  curses.curs_set(0);
  curses.mousemask(curses.ALL_MOUSE_EVENTS);
  win.addstr(0, 0, "ready", curses.style({ fg: "red", bold: true }));
  win.refresh();`;

const STARTS = {
  wrapper: (body) => `await curses.wrapper(async (win) => { ${DRAW} ${body} });`,
  openScreen: (body) =>
    `{ using screen = curses.openScreen({ mouse: true, paste: true, focus: true }); const win = screen.stdscr; ${DRAW} ${body} }`,
  initscr: (body) =>
    `const win = curses.initscr(); curses.noecho(); win.keypad(true); ${DRAW} ${body}`,
  newterm: (body) =>
    `const win = curses.newterm(null, "/dev/tty", "/dev/tty").stdscr; win.keypad(true); ${DRAW} ${body}`,
};

const FOREVER = "await new Promise((resolve) => setTimeout(resolve, 1e6));";
const ENDINGS = {
  "a normal end": ["", 0],
  "endwin": ["curses.endwin();", 0],
  "endwin twice, and changes of mode after it": [
    "curses.endwin(); curses.endwin(); curses.raw(); win.keypad(true); curses.curs_set(2); curses.mousemask(4);",
    0,
  ],
  "a throw": [`throw new Error("boom");`, 1],
  "a throw in a timer": [`setTimeout(() => { throw new Error("boom"); }); ${FOREVER}`, 1],
  "a throw in a timer during a read": [
    `setTimeout(() => { throw new Error("boom"); }); await win.nextEvent();`,
    1,
  ],
  "an unhandled rejection": [`Promise.reject(new Error("boom")); ${FOREVER}`, 1],
  "a rejection that process.on throws again": [
    `process.on("unhandledRejection", (e) => { throw e; }); Promise.reject(new Error("boom")); ${FOREVER}`,
    1,
  ],
  "an error that process.on throws again": [
    `process.on("uncaughtException", (e) => { throw e; }); setTimeout(() => { throw new Error("boom"); }); ${FOREVER}`,
    1,
  ],
  "a rejection that process.on takes for an error and throws again": [
    `process.on("uncaughtException", (e) => { throw e; }); Promise.reject(new Error("boom")); ${FOREVER}`,
    1,
  ],
  "Deno.exit": ["Deno.exit(7);", 7],
};
const WAITS = {
  "a blocking read": "win.getch();",
  "a busy loop": "for (;;);",
  "an await": FOREVER,
  "an asynchronous read": "await win.nextEvent();",
};

for (const [start, program] of Object.entries(STARTS)) {
  describe(`with ${start}, the terminal is restored after`, () => {
    for (const [ending, [body, status]] of Object.entries(ENDINGS)) {
      it(ending, async () => {
        await using pty = new Pty().run(program(`win.getch(); ${body}`));
        await pty.waitFor("ready");
        assert(pty.damage().includes("tty modes") && pty.damage().includes("mouse"));
        pty.type("x");
        assertEquals((await pty.exited()).code, status);
        assertEquals(pty.damage(), []);
        assertEquals(pty.text().includes("Error: boom"), status === 1, pty.text());
      });
    }
    for (const [wait, body] of Object.entries(WAITS)) {
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
        it(`${signal} during ${wait}`, async () => {
          await using pty = new Pty().run(program(body));
          await pty.waitFor("ready");
          if (signal === "SIGINT") pty.type("\x03");
          else pty.kill(signal);
          assertEquals((await pty.exited()).signal, SIGNALS[signal]);
          assertEquals(pty.damage(), []);
        });
      }
    }
  });
}

describe("signals", () => {
  const LISTEN =
    `Deno.addSignalListener("SIGINT", () => {}); Deno.addSignalListener("SIGWINCH", () => {});`;
  for (
    const [when, source] of Object.entries({
      before: LISTEN + STARTS.openScreen("for (;;);"),
      after: STARTS.openScreen(`${LISTEN} win.addstr(" set"); win.refresh(); for (;;);`),
    })
  ) {
    it(`end a busy program that added listeners ${when} opening the screen`, async () => {
      await using pty = new Pty().run(source);
      await pty.waitFor(when === "after" ? "ready set" : "ready");
      pty.type("\x03");
      assertEquals([(await pty.exited()).status, pty.damage()], [130, []]);
    });
  }

  it("restore a program that is drawing as fast as it can", async () => {
    const draw =
      `for (let i = 0;; i++) { win.addstr(1 + i % 20, 0, String(i).repeat(8), curses.style({ bg: i % 8 })); win.refresh(); }`;
    await using pty = new Pty().run(STARTS.openScreen(draw));
    await pty.waitFor(/\d{24}/);
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).status, pty.damage()], [143, []]);
  });

  it("restore after Ctrl-\\", async () => {
    await using pty = new Pty().run(STARTS.openScreen("for (;;);"));
    await pty.waitFor("ready");
    pty.type("\x1c");
    assertEquals([(await pty.exited()).signal, pty.damage()], [SIGNALS.SIGQUIT, []]);
  });

  it("are the program's own with signals: false", async () => {
    await using pty = new Pty().run(`
      const { stdscr } = curses.openScreen({ signals: false, paste: true });
      Deno.addSignalListener("SIGINT", () => { stdscr.addstr(1, 0, "caught"); stdscr.refresh(); });
      Deno.addSignalListener("SIGTERM", () => Deno.exit(3));
      stdscr.addstr("ready");
      await stdscr.nextEvent();`);
    await pty.waitFor("ready");
    pty.type("\x03");
    await pty.waitFor("caught");
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).code, pty.damage()], [3, []]);
  });

  it("reach the program's listeners again once the screen is closed", async () => {
    await using pty = new Pty().run(`
      Deno.addSignalListener("SIGINT", () => Deno.exit(5));
      curses.wrapper(() => {});
      console.log("closed");
      ${FOREVER}`);
    await pty.waitFor("closed");
    pty.type("\x03");
    assertEquals((await pty.exited()).code, 5);
  });

  it("restore every screen of the process", async () => {
    await using other = new Pty();
    await using pty = new Pty().run(STARTS.openScreen(`
      const second = curses.newterm("xterm", "${other.path}", "${other.path}").stdscr;
      curses.curs_set(0);
      second.addstr("second");
      second.refresh();
      for (;;);`));
    await other.waitFor("second");
    pty.kill("SIGTERM");
    await pty.exited();
    await other.drain();
    assertEquals([pty.damage(), other.damage()], [[], []]);
  });

  it("end the process when the terminal hangs up", async () => {
    await using pty = new Pty().run(STARTS.wrapper("for (;;) win.getch();"));
    await pty.waitFor("ready");
    await pty.hangUp();
    assert((await pty.exited()).status > 0);
  });
});

describe("an error that the program handles leaves the screen alone", () => {
  const HANDLERS = {
    "an error listener": [
      `addEventListener("error", (e) => { e.preventDefault(); done(); });`,
      `setTimeout(() => { throw new Error(); });`,
    ],
    "a rejection listener": [
      `addEventListener("unhandledrejection", (e) => { e.preventDefault(); done(); });`,
      `Promise.reject(new Error());`,
    ],
    "process.on for errors": [
      `(await import("node:process")).default.on("uncaughtException", done);`,
      `setTimeout(() => { throw new Error(); });`,
    ],
    "process.on": [
      `(await import("node:process")).default.on("unhandledRejection", done);`,
      `Promise.reject(new Error());`,
    ],
  };
  for (const [name, [handler, fault]] of Object.entries(HANDLERS)) {
    it(`with ${name} added later`, async () => {
      await using pty = new Pty().run(STARTS.openScreen(`
        const { promise, resolve: done } = Promise.withResolvers();
        ${handler} ${fault}
        await promise;
        win.addstr(1, 0, "survived");
        await win.nextEvent();`));
      await pty.waitFor("survived");
      assert(!pty.output.includes("\x1b[?1049l"), "the program left the alternate screen");
    });
  }
});

describe("an error is printed after restoring when a process.on handler throws", () => {
  const RETHROW = "(error) => { throw error; }";
  for (
    const [name, [handlers, fault]] of Object.entries({
      "that was added before the screen opened": [
        `process.on("uncaughtException", ${RETHROW});`,
        `setTimeout(() => { throw new Error("boom"); });`,
      ],
      "for rejections, beside one for errors": [
        `process.on("unhandledRejection", ${RETHROW}); process.on("uncaughtException", ${RETHROW});`,
        `Promise.reject(new Error("boom"));`,
      ],
    })
  ) {
    it(name, async () => {
      await using pty = new Pty().run(handlers + STARTS.openScreen(fault + FOREVER));
      assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
      assertStringIncludes(pty.text(), "Error: boom");
    });
  }
});

describe("Ctrl-Z and fg", () => {
  const LOOPS = {
    "a blocking read": `for (let n = 1; win.getch() !== 113; n++) win.addstr(1, 0, "keys " + n);`,
    "an asynchronous read":
      `let n = 0; for await (const { key } of win.events()) { if (key === "q") break; if (key) win.addstr(1, 0, "keys " + ++n); }`,
  };
  for (const [name, loop] of Object.entries(LOOPS)) {
    it(`work, again and again, during ${name}`, async () => {
      await using pty = new Pty().runInShell(STARTS.openScreen(loop));
      await pty.waitFor("ready");
      for (const round of [1, 2]) {
        pty.type("\x1a");
        await pty.waitFor(() =>
          pty.text().split("Stopped").length === round + 1 && pty.text().endsWith("shell>")
        );
        assertEquals(pty.damage(), []);
        pty.type("fg\n");
        await pty.waitFor(() => pty.damage().length === 7 && pty.lines()[0] === "ready");
        pty.type("k");
        await pty.waitFor(`keys ${round}`);
      }
      pty.type("q");
      await pty.waitFor(() => pty.text().endsWith("shell>"));
      assertEquals(pty.damage(), []);
    });
  }
});

describe("suspend", () => {
  for (
    const [kind, run] of Object.entries({
      synchronous: "outputSync()",
      asynchronous: "spawn().status",
    })
  ) {
    it(`lends the terminal to a ${kind} child, and then restores modes and picture`, async () => {
      await using pty = new Pty().run(
        STARTS.openScreen(`
        const pending = win.nextEvent();
        const child = new Deno.Command("sh", { args: ["-c", "echo child; read line; test $line = typed"], stdin: "inherit", stdout: "inherit" });
        const { success } = await curses.suspend(() => { win.addstr(1, 0, "held"); win.refresh(); return child.${run}; });
        win.addstr(2, 0, "back " + success);
        win.refresh();
        win.addstr(3, 0, "then " + (await pending).key);
        await win.nextEvent();`),
        { flags: ["--allow-ffi", "--allow-run"] },
      );
      await pty.waitFor("child");
      assertEquals(pty.damage(), []);
      pty.type("typed\n");
      await pty.waitFor("back");
      pty.type("k");
      await pty.waitFor("then");
      assertEquals(pty.text(), "ready\nheld\nback true\nthen k");
      assertEquals(pty.damage(), [
        "tty modes",
        "alternate screen",
        "hidden cursor",
        "mouse",
        "paste",
        "focus",
        "keypad",
      ]);
    });
  }
});

it("Ctrl-C during suspend ends the child alone, and the program afterwards", async () => {
  await using pty = new Pty().run(
    STARTS.openScreen(`
    const child = new Deno.Command("sh", { args: ["-c", "echo child; exec sleep 999"] });
    win.addstr(1, 0, "ended by " + (await curses.suspend(() => child.spawn().status)).signal);
    win.getch();`),
    { flags: ["--allow-ffi", "--allow-run"] },
  );
  for (const shown of ["child", "ended by SIGINT"]) {
    await pty.waitFor(shown);
    pty.type("\x03");
  }
  assertEquals([(await pty.exited()).status, pty.damage()], [130, []]);
});

it("wrapper returns its function's result, and prints an error on the main screen", async () => {
  await using pty = new Pty().run(`
    console.log(curses.wrapper((_, a, b) => a + b, 2, 3), await curses.wrapper(async () => "later"));
    curses.wrapper((win) => win.addstr(99, 0, "x"));`);
  await pty.exited();
  assertMatch(pty.text(), /^5 later$/m);
  assertStringIncludes(pty.text(), "CursesError: addstr() failed at (99, 0)");
  assertEquals(pty.damage(), []);
});
