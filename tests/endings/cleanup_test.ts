// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// onExit, catchInterrupt, and the program's own listeners.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { DENO_FOR_TOOLS, DOWNLOAD_SETTINGS } from "../support/environment.ts";
import { runUnderNohup } from "../support/nohup.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript, screenOf } from "../support/screen.ts";

const OPEN = `const screen = curses.openScreen({ mouse: true }), win = screen.stdscr;
  const show = (text) => { win.drawText(0, 0, String(text), { width: 80 }); win.refresh(); };
  show("ready");`;
const FOREVER = "await new Promise((resolve) => setTimeout(resolve, 1e6));";
const HOOKS = `for (const name of ["first", "second"]) curses.onExit(() => console.log(name));
  curses.onExit(() => console.log("removed"))[Symbol.dispose]();`;
const WAITS = {
  "a blocking read": "win.getch();",
  "an asynchronous read": "await win.nextEvent();",
  "napms": "curses.napms(1e6);",
};

describe("onExit runs its functions once, newest first, on the restored terminal, after", () => {
  for (
    const [ending, [body, status]] of Object.entries({
      "a normal end": ["", 0],
      "a closed screen and a normal end": ["screen.close();", 0],
      "Deno.exit": ["Deno.exit(7);", 7],
      "a throw": [`throw "boom";`, 1],
      "a throw in a timer": [`setTimeout(() => { throw "boom"; }); ${FOREVER}`, 1],
      "a rejection": [`Promise.reject("boom"); ${FOREVER}`, 1],
    })
  ) {
    it(ending, async () => {
      await using pty = new Pty().run(HOOKS + OPEN + body);
      assertEquals([(await pty.exited()).code, pty.damage()], [status, []]);
      assertEquals(pty.lines().filter((line) => /^[a-z]+$/.test(line)), ["second", "first"]);
    });
  }

  for (const [wait, body] of Object.entries({ ...WAITS, "an await": FOREVER })) {
    for (const [signal, number] of Object.entries({ SIGINT: 2, SIGTERM: 15, SIGHUP: 1 })) {
      it(`${signal} during ${wait}`, async () => {
        await using pty = new Pty().run(HOOKS + OPEN + body);
        await pty.waitFor("ready");
        pty.kill(signal);
        assertEquals([(await pty.exited()).signal, pty.damage(), pty.text()], [
          number,
          [],
          "second\nfirst",
        ]);
      });
    }
  }

  for (
    const [when, start] of Object.entries({
      "no screen": "",
      "a closed one": `${OPEN} screen.close();`,
    })
  ) {
    it(`a signal with ${when}`, async () => {
      await using pty = new Pty().run(
        `${HOOKS} ${start} console.log("waiting"); ${FOREVER}`,
      );
      await pty.waitFor("waiting");
      pty.kill("SIGTERM");
      assertEquals([(await pty.exited()).signal, pty.text()], [15, "waiting\nsecond\nfirst"]);
    });
  }
});

describe("onExit", () => {
  it("runs after Ctrl-\\ too, with no screen", async () => {
    await using pty = new Pty().run(`${HOOKS} console.log("waiting"); ${FOREVER}`);
    await pty.waitFor("waiting");
    pty.kill("SIGQUIT");
    assertEquals([(await pty.exited()).signal, pty.text()], [3, "waiting\nsecond\nfirst"]);
  });

  it("goes on past a function that throws, and keeps the status", async () => {
    const { code, out, err } = await runScript(
      `${HOOKS} curses.onExit(() => { throw "boom"; }); Deno.exit(4);`,
    );
    assertEquals([code, out, err], [4, "second\nfirst\n", "An onExit function failed: boom\n"]);
  });

  it("runs when the terminal hangs up in the middle of a line, and that line is not acted on", async () => {
    const log = Deno.makeTempFileSync();
    await using pty = new Pty().run(
      `const note = (text) => Deno.writeTextFileSync("${log}", text, { append: true });
      curses.onExit(() => note("cleaned")); ${OPEN} curses.echo(); note(win.getstr(1, 0));`,
      { flags: ["--allow-ffi", "--allow-write"] },
    );
    await pty.waitFor("ready");
    pty.type("half");
    await pty.waitFor("half");
    await pty.hangUp();
    assertEquals([(await pty.exited()).signal, Deno.readTextFileSync(log)], [1, "cleaned"]);
    Deno.removeSync(log);
  });

  it("runs at the next refresh of a busy program, which gets no further", async () => {
    await using pty = new Pty().run(`${HOOKS} ${OPEN} for (let n = 0;; n++) show("ready " + n);`);
    await pty.waitFor("ready");
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).signal, pty.damage(), pty.text()], [
      15,
      [],
      "second\nfirst",
    ]);
  });

  it("keeps a signal's status for a program that goes on to call Deno.exit", async () => {
    await using pty = new Pty().run(
      `${HOOKS} ${OPEN} Deno.kill(Deno.pid, "SIGTERM"); Deno.exit(0);`,
      { flags: ["-A"] },
    );
    assertEquals([(await pty.exited()).signal, pty.damage(), pty.text()], [
      15,
      [],
      "second\nfirst",
    ]);
  });

  it("does not keep a busy program from being killed", async () => {
    await using pty = new Pty().run(`${HOOKS} ${OPEN} for (;;);`);
    await pty.waitFor("ready");
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).signal, pty.damage()], [15, []]);
  });

  it("lets a further signal end a function that hangs", async () => {
    await using pty = new Pty().run(
      `curses.onExit(() => { console.log("stuck"); for (;;); }); ${OPEN} win.getch();`,
    );
    await pty.waitFor("ready");
    pty.kill("SIGTERM");
    await pty.waitFor("stuck");
    assertEquals((await pty.waitFor(() => pty.result ?? void pty.kill("SIGINT"))).signal, 15);
  });

  it("does not end a program with no screen that listens for the signal", async () => {
    await using pty = new Pty().run(`${HOOKS} let count = 0;
      Deno.addSignalListener("SIGHUP", () => setTimeout(() => console.log("reload", ++count), 1200));
      console.log("waiting"); ${FOREVER}`);
    await pty.waitFor("waiting");
    pty.kill("SIGHUP");
    await pty.waitFor("reload");
    assert(!pty.text().includes("first"));
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).signal, pty.text().endsWith("second\nfirst")], [15, true]);
  });

  it("runs after a signal that comes during a child that is waited for synchronously", async () => {
    await using pty = new Pty().run(
      `${HOOKS} new Deno.Command("sh", { args: ["-c", "echo child; exec sleep 999"], stdout: "inherit" }).outputSync();`,
      { flags: ["-A"] },
    );
    await pty.waitFor("child");
    pty.type("\x03");
    assertEquals([(await pty.exited()).signal, pty.text().endsWith("second\nfirst")], [2, true]);
  });

  for (const early of [true, false]) {
    it(`loses no SIGTERM behind signals for a listener that was added ${early ? "first" : "later"}`, async () => {
      const listen = `Deno.addSignalListener("SIGHUP", () => {});`;
      await using pty = new Pty().run(
        `${early ? listen + HOOKS : HOOKS + listen}
        for (const end = Date.now() + 1500; Date.now() < end;) {
          Deno.kill(Deno.pid, "SIGHUP");
          await new Promise((resolve) => setTimeout(resolve, 20));
        }
        for (const name of ["SIGHUP", "SIGTERM"]) Deno.kill(Deno.pid, name);
        ${FOREVER}`,
        { flags: ["-A"] },
      );
      assertEquals([(await pty.exited()).signal, pty.text()], [15, "second\nfirst"]);
    });
  }

  it("refuses what is not a function", () => {
    assertThrows(() => curses.onExit("rm"), TypeError, "expected a function");
  });
});

describe("the program's own listener is called before the signal ends the process", () => {
  const LISTENERS = {
    Deno: (body) => `Deno.addSignalListener("SIGTERM", () => { ${body} });`,
    Node: (body) => `process.on("SIGTERM", () => { ${body} });`,
  };
  for (const [kind, listen] of Object.entries(LISTENERS)) {
    for (const early of [true, false]) {
      it(`through ${kind}, added ${early ? "before" : "after"} the screen opened`, async () => {
        const listener = listen(`screen.close(); console.log("heard");`);
        await using pty = new Pty().run(
          `${early ? listener + OPEN : OPEN + listener} show("set"); await win.nextEvent();`,
        );
        await pty.waitFor("set");
        pty.kill("SIGTERM");
        assertEquals([(await pty.exited()).signal, pty.damage(), pty.text()], [15, [], "heard"]);
      });
    }
  }

  it("and can choose another status", async () => {
    await using pty = new Pty().run(LISTENERS.Deno("Deno.exit(3);") + OPEN + FOREVER);
    await pty.waitFor("ready");
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).code, pty.damage()], [3, []]);
  });
});

describe("with catchInterrupt, Ctrl-C", () => {
  for (
    const [wait, body] of Object.entries({
      ...WAITS,
      getstr: "win.getstr();",
    })
  ) {
    it(`makes ${wait} throw, each time`, async () => {
      await using pty = new Pty().run(`curses.catchInterrupt(true); ${OPEN}
        for (const n of [1, 2]) try { ${body} } catch (error) { show(error.name + n); }
        curses.catchInterrupt(false); show("off"); ${body}`);
      for (const shown of ["ready", "KeyboardInterrupt1", "off"]) {
        await pty.waitFor(shown);
        pty.type("\x03");
      }
      assertEquals([(await pty.exited()).signal, pty.damage()], [2, []]);
    });
  }

  it("runs finally and onExit, and exits with 130 and no trace, if nothing catches it", async () => {
    await using pty = new Pty().run(
      `curses.catchInterrupt(true); curses.onExit(() => console.log("hook"));
      try { curses.wrapper((win) => { win.addstr("ready"); win.getch(); }); } finally { console.log("finally"); }`,
    );
    await pty.waitFor("ready");
    pty.type("\x03");
    assertEquals([(await pty.exited()).code, pty.damage(), pty.text()], [130, [], "finally\nhook"]);
  });

  it("is kept for the next read, and reaches a program with no screen", async () => {
    await using pty = new Pty().run(`curses.catchInterrupt(true);
      await new Promise((resolve) => { Deno.addSignalListener("SIGINT", resolve); setInterval(() => {}, 1e3); console.log("waiting"); });
      try { curses.napms(1e6); } catch (error) { Deno.exit(error instanceof curses.KeyboardInterrupt ? 3 : 4); }`);
    await pty.waitFor("waiting");
    pty.type("\x03");
    assertEquals((await pty.exited()).code, 3);
  });

  it("ends the process if it comes again before it was thrown", async () => {
    await using pty = new Pty().run(`curses.catchInterrupt(true); ${OPEN} for (;;);`);
    await pty.waitFor("ready");
    assertEquals([
      (await pty.waitFor(() => pty.result ?? void pty.kill("SIGINT"))).signal,
      pty.damage(),
    ], [2, []]);
  });
});

describe("a test terminal's interrupt", () => {
  it("comes after the input before it, in any read and in napms", async () => {
    using t = screenOf(2, 10);
    curses.catchInterrupt(true);
    try {
      t.type("a");
      t.interrupt();
      t.type("b");
      assertEquals(t.win.getkey(), "a");
      assertThrows(() => t.win.getkey(), curses.KeyboardInterrupt);
      assertEquals(t.win.getkey(), "b");
      const waiting = t.win.nextEvent();
      t.press("c", { ctrlKey: true });
      await assertRejects(() => waiting, curses.KeyboardInterrupt);
      t.interrupt();
      assertThrows(() => curses.napms(1e6), curses.KeyboardInterrupt);
      curses.raw();
      t.interrupt();
      assertEquals(t.win.getch(), 3);
    } finally {
      curses.catchInterrupt(false);
    }
  });

  it("says so if it would have ended the program", () => {
    using t = screenOf(2, 10);
    t.interrupt();
    assertThrows(() => t.win.getch(), curses.error, "would end the program");
  });

  it("leaves a user's test with nothing for the sanitizers to find", async () => {
    await using pty = new Pty();
    const path = pty.script(`import { openTestTerminal } from "${ROOT}src/testing.ts";
      Deno.test({ name: "t", sanitizeOps: true, sanitizeResources: true }, async () => {
        using terminal = openTestTerminal();
        curses.catchInterrupt(true); curses.onExit(() => {});
        terminal.interrupt();
        await terminal.stdscr.nextEvent().catch(() => {});
      });`);
    pty.spawn([Deno.execPath(), "test", "--no-config", "--no-check", "--allow-ffi", path]);
    assertEquals((await pty.exited()).code, 0, pty.text());
  });
});

describe("a signal that the parent ignores", () => {
  it("stays ignored, by the program and its children", async () => {
    await using pty = await runUnderNohup(
      `${OPEN} win.getch();
      show("child " + new Deno.Command("sh", { args: ["-c", "kill -HUP $$"] }).outputSync().code);
      win.getch(); screen.close(); console.log("closed"); ${FOREVER}`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    for (const shown of ["ready", "child 0", "closed"]) {
      await pty.waitFor(shown);
      pty.kill("SIGHUP");
      await pty.type("k");
    }
    pty.kill("SIGTERM");
    assertEquals((await pty.exited()).signal, 15);
  });

  it("stays ignored by the children of a dialog that opened its own screen", async () => {
    await using pty = await runUnderNohup(
      `import { progress } from "${ROOT}src/dialog.ts";
      const child = new Deno.Command("sh", { args: ["-c", "kill -HUP $$"] });
      console.log("child", await progress("Working", () => child.outputSync().code));`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.exited();
    assertEquals(pty.text().trim(), "child 0");
  });

  // A script's shell ignores SIGQUIT for a command that ends in "&", such as one that starts a terminal.
  for (const [name, key] of [["QUIT", "\x1c"], ["TSTP", "\x1a"]]) {
    it(`leaves a dialog alone, if it is SIG${name}`, async () => {
      await using pty = new Pty().run(
        `import { prompt } from "${ROOT}src/dialog.ts"; console.log("got", await prompt("Name?"));`,
        { shell: `trap '' ${name}; exec "$@"` },
      );
      await pty.waitFor("Name?");
      await pty.type(key);
      await pty.type("b\r");
      assertEquals([(await pty.exited()).code, pty.text().trim()], [0, "got b"]);
    });
  }

  it("still reaches a listener that is added once the screen has closed", async () => {
    await using pty = await runUnderNohup(
      `${OPEN} screen.close(); Deno.addSignalListener("SIGHUP", () => Deno.exit(3)); console.log("closed"); ${FOREVER}`,
    );
    await pty.waitFor("closed");
    pty.kill("SIGHUP");
    assertEquals((await pty.exited()).code, 3);
  });

  it("still reaches a listener with signals: false", async () => {
    await using pty = await runUnderNohup(
      `const { stdscr } = curses.openScreen({ signals: false }); stdscr.refresh();
      Deno.addSignalListener("SIGHUP", () => Deno.exit(3));
      stdscr.addstr("ready"); await stdscr.nextEvent();`,
    );
    await pty.waitFor("ready");
    pty.kill("SIGHUP");
    assertEquals([(await pty.exited()).code, pty.damage()], [3, []]);
  });
});

describe("the terminal is restored", () => {
  it("after a signal that Deno acts on only once a dialog is being painted", async () => {
    // A dialog calls `tcflush` just before it sends its picture. SIGURG has Deno's own handler.
    await using pty = new Pty().run(`import { alert } from "${ROOT}src/dialog.ts";
      import { libc } from "${ROOT}ffi/system/libc.ts";
      import { getAction, numberOf, raise, swapAction } from "${ROOT}ffi/system/signals.ts";
      libc.tcflush = () => {
        const held = swapAction(numberOf("SIGTERM"), getAction(numberOf("SIGURG")));
        raise("SIGTERM");
        swapAction(numberOf("SIGTERM"), held);
      };
      await alert("ready");`);
    assertEquals([(await pty.exited()).status, pty.damage()], [143, []]);
  });

  it("after a signal that comes before the first refresh", async () => {
    await using pty = new Pty().run(
      `curses.wrapper(() => { console.log("scanning"); for (;;); });`,
    );
    await pty.waitFor("scanning");
    assert(pty.damage().includes("tty modes"));
    pty.type("\x03");
    assertEquals([(await pty.exited()).signal, pty.damage()], [2, []]);
  });

  it("in a bundle that is minified and keeps its functions' names", async () => {
    await using pty = new Pty();
    const path = pty.script(`${OPEN} for (;;);`), bundle = pty.script("");
    const args = ["bundle", "--no-config", "--minify", "--keep-names", "--output", bundle, path];
    // Deno downloads esbuild for this.
    assert(new Deno.Command(DENO_FOR_TOOLS, { args, env: DOWNLOAD_SETTINGS }).outputSync().success);
    await pty.runFile(bundle).waitFor("ready");
    pty.type("\x03");
    assertEquals([(await pty.exited()).signal, pty.damage()], [2, []]);
  });

  it("after an exit that fires no event", async () => {
    await using pty = new Pty().run(
      `${OPEN} addEventListener("error", () => { throw 2; }); setTimeout(() => { throw 1; }); ${FOREVER}`,
    );
    assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
  });

  it("from the modes of a child of suspend, if the program is killed meanwhile", async () => {
    await using pty = new Pty().run(
      `${OPEN} const child = new Deno.Command("sh", { args: ["-c", "stty raw -echo; echo child; exec sleep 999"] });
      await curses.suspend(() => child.spawn().status);`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.waitFor("child");
    pty.kill("SIGTERM");
    assertEquals([(await pty.exited()).signal, pty.damage()], [15, []]);
  });
});
