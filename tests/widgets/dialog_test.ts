// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Dialogs over a program's screen, and by themselves on a real terminal.
import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { alert, ask, choose, confirm, progress, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { FakeClock } from "../support/clock.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { find, runScript, screenOf, shows } from "../support/screen.ts";

function fill(win, pattern) {
  const [lines, cols] = win.getmaxyx();
  for (let y = 0; y < lines; y++) win.drawText(y, 0, pattern.repeat(cols), { width: cols });
  win.refresh();
}

const aborted = (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));
const numbered = (count) => Array.from({ length: count }, (_, i) => `line ${i + 1}.`).join("\n");

/** A program's own loop. `seen` gets each key's name, or the type of any other event. */
function listen(t, onEvent = () => {}) {
  const seen = [];
  (async () => {
    for await (const event of t.win.events()) {
      seen.push(curses.keyChord(event) || event.type);
      onEvent(event);
    }
  })();
  return seen;
}

const EACH_KIND = {
  alert: [(options) => alert("Some text", options), undefined],
  confirm: [(options) => confirm("Some text", options), false],
  prompt: [(options) => prompt("Some text", options), null],
  "prompt, multiline": [
    (options) => prompt("Some text", options && { ...options, multiline: true }),
    null,
  ],
  choose: [(options) => choose("Some text", ["a", "漢字"], options), null],
  ask: [(options) => ask("Some text", [{ name: "a" }, { name: "b" }], options), null],
  progress: [(options) =>
    progress("Some text", async ({ update, signal }) => {
      update(0.5, "half");
      await aborted(signal);
      return "stopped";
    }, options), "stopped"],
};

describe("confirm", () => {
  it("floats in the middle, and leaves the picture and the cursor as they were", async () => {
    using t = screenOf(7, 25);
    t.win.move(6, 3);
    fill(t.win, "漢");
    const before = t.cells(), answer = confirm("Restart?", { title: "Web" });
    assertEquals(t.lines(), [
      "漢漢漢漢漢漢漢漢漢漢漢漢",
      "漢 ┌─ Web ───────────┐漢",
      "漢 │ Restart?        │漢",
      "漢 │                 │漢",
      "漢 │ [ Yes ]  [ No ] │漢",
      "漢 └─────────────────┘漢",
      "漢漢漢漢漢漢漢漢漢漢漢漢",
    ]);
    assertEquals([t.cell(4, 5).reverse, t.cell(4, 14).reverse], [false, true]);
    assertEquals(t.cursor().visible, false);
    t.type("y");
    assertEquals(await answer, true);
    assertEquals(t.cells(), before);
    assertEquals(t.cursor(), { y: 6, x: 3, visible: true });
  });

  it("is answered by letters, the buttons and the mouse, and never by a paste", async () => {
    using t = screenOf(7, 40);
    const cases = [
      [() => t.type("Y"), true],
      [() => t.type("xn"), false],
      [() => t.press("Enter"), false],
      [() => t.press("Enter"), true, { default: true }],
      [() => t.type("\t "), true],
      [() => (t.press("ArrowLeft"), t.press("Enter")), true],
      [() => t.click(...find(t, "Yes")), true],
      [() => t.click(...find(t, "Wipe")), true, { buttons: { submit: "Wipe" } }],
      [() => (t.paste("y\r"), t.type("n")), false],
      [() => (t.mouse("release", ...find(t, "Yes")), t.type("n")), false],
      [() => (t.mouse("press", ...find(t, "Yes")), t.mouse("release", 0, 0), t.type("n")), false],
    ];
    for (const [act, expected, options] of cases) {
      const answer = confirm("Sure?", options);
      act();
      assertEquals(await answer, expected, `${act}`);
    }
  });

  it("shows the question and the answer with the focus, however little room there is", async () => {
    using t = screenOf(1, 32);
    const answer = confirm("Restart nginx?", { title: "Web" });
    assertEquals(t.lines(), ["Restart nginx?   [ Yes ]  [ No ]"]);
    for (
      const [lines, cols, expected] of [
        [4, 20, ["Web", "Restart nginx?", "", "[ Yes ]  [ No ]"]],
        [3, 8, ["Restart", "nginx?", "[ No ]"]],
        [1, 1, ["N"]],
      ]
    ) {
      t.resize(lines, cols);
      await t.idle();
      assertEquals(t.lines(), expected);
    }
    t.press("Tab");
    await t.idle();
    assertEquals(t.lines(), ["Y"]);
    t.click(0, 0);
    assertEquals(await answer, true);
  });
});

describe("alert", () => {
  it("scrolls long text with keys and the wheel, and no further than its ends", async () => {
    using t = screenOf(8, 30);
    const closed = alert(numbered(20));
    const after = async (act) => (act(), await t.idle(), /line (\d+)/.exec(t.lines()[1])[1]);
    assert(shows(t, "↓") && !shows(t, "↑"));
    assertEquals([
      await after(() => t.press("ArrowUp")),
      await after(() => t.press("ArrowDown")),
      await after(() => t.press("PageDown")),
      await after(() => t.click(2, 15, { button: "wheelUp" })),
      await after(() => t.press("End")),
      await after(() => t.press("ArrowDown")),
      await after(() => t.press("Home")),
    ], ["1", "2", "7", "4", "16", "16", "1"]);
    t.type("q");
    assertEquals(await closed, undefined);
  });

  it("wraps under a second column, and keeps text as text unless asked for colours", async () => {
    using t = screenOf(9, 24);
    const text = "\x1b[31mq\x1b[m   quit the program at once\n\x1b[2J%s";
    let closed = alert(text, { ansi: true, title: "\x07" });
    assertEquals(t.lines().slice(1, 5), [
      "┌─ ^G ─────────────────┐",
      "│ q   quit the program │",
      "│     at once          │",
      "│ ^[[2J%s              │",
    ]);
    assertEquals([t.cell(2, 2).fg, t.cell(2, 6).fg], [1, null]);
    t.press("Enter");
    await closed;
    closed = alert(text);
    assert(shows(t, "^[[31mq"));
    t.click(...find(t, "OK"));
    await closed;
  });
});

describe("prompt, choose and ask", () => {
  it("prompt edits a line, takes a paste whole, and shows the cursor meanwhile", async () => {
    using t = screenOf(9, 50);
    curses.curs_set(0);
    const answer = prompt("Name?", { default: "漢" });
    t.paste("a\rb");
    await t.idle();
    const [y, x] = find(t, "漢a b");
    assertEquals(t.cursor(), { y, x: x + 5, visible: true });
    t.press("Enter");
    assertEquals([await answer, t.cursor().visible], ["漢a b", false]);
    t.press("Enter");
    assertEquals(await prompt("Name?"), "");
  });

  it("prompt hides a password, and keeps its place while it says why it refuses one", async () => {
    using t = screenOf(9, 70);
    const why = "A password needs at least four characters, as you were told";
    const validate = (text) => text.length < 4 ? why : null;
    const answer = prompt("", { password: true, required: true, validate });
    const frame = () => t.lines().find((line) => line.includes("┌")), before = frame();
    t.press("Enter");
    await t.waitFor("The answer is required");
    t.type("abc\r");
    await t.waitFor(why);
    assert(shows(t, "***") && !shows(t, "abc"));
    assertEquals(frame(), before);
    t.type("d\r");
    assertEquals(await answer, "abcd");
  });

  it("choose gives what a menu gives, and leaves the page keys to text that scrolls", async () => {
    using t = screenOf(10, 30);
    let answer = choose("Which?", ["web", { label: "database", value: 2 }]);
    t.click(...find(t, "database"));
    assertEquals(await answer, 2);
    answer = choose(numbered(9), ["a", "b", "c"], { multiple: true });
    t.press("PageDown");
    await t.waitFor("line 5.");
    t.type(" c \r");
    assertEquals(await answer, ["a", "c"]);
  });

  it("ask gives what a form gives", async () => {
    using t = screenOf(12, 60);
    const fields = [{ name: "port", type: "integer" }, { name: "tls", type: "checkbox" }];
    const answer = ask("Server", fields, { buttons: { submit: "Save" } });
    t.type("80");
    t.click(...find(t, "[ ]"));
    t.click(...find(t, "Save"));
    assertEquals(await answer, { port: 80, tls: true });
  });

  it("close, and reject, when a validator throws", async () => {
    using t = screenOf(9, 50);
    t.type("a\r");
    const validate = () => {
      throw new URIError("mine");
    };
    await assertRejects(() => prompt("Name?", { validate }), URIError, "mine");
    assertEquals(t.lines().join(""), "");
  });
});

describe("progress", () => {
  it("shows the latest report, and gives what the task returns", async () => {
    using t = screenOf(9, 24);
    let late;
    const result = await progress("Copying", async ({ update }) => {
      for (let i = 0; i <= 50_000; i++) update(i / 100_000, `file ${i}`);
      await t.waitFor("file 50000");
      assertEquals(t.lines()[4], "│ ███████░░░░░░░░  50% │");
      update(7);
      await t.waitFor(/100% │\n│ file 50000/);
      update(0 / 0);
      await t.waitFor("│ ░████░░░");
      assertThrows(() => update("half"), TypeError, "update()");
      late = update;
      return 42;
    });
    late(1, "too late");
    assertEquals([result, t.lines().join("")], [42, ""]);
  });

  it("draws eight reports in a row, and then the latest every 50 ms", async () => {
    using t = screenOf(9, 24);
    using clock = new FakeClock();
    const shown = () => Number(t.lines().join("\n").match(/file (\d+)/)[1]);
    await progress("Copying", ({ update }) => {
      const seen = Array.from({ length: 10 }, (_, i) => (update(0.1, `file ${i}`), shown()));
      assertEquals(seen, [0, 1, 2, 3, 4, 5, 6, 7, 7, 7]);
      clock.advance(49);
      update(0.3, "file 10");
      assertEquals(shown(), 7);
      clock.advance(1);
      assertEquals(shown(), 10);
      clock.advance(100);
      update(0.4, "file 11");
      update(0.4, "file 12");
      assertEquals(shown(), 12);
    });
  });

  it("is canceled by Escape or its button but not by Enter, and waits for the task", async () => {
    using t = screenOf(9, 40);
    for (const cancel of [() => t.press("Escape"), () => t.click(...find(t, "Cancel"))]) {
      await progress("Copying", async ({ signal }) => {
        t.type("\r ");
        await t.idle();
        assertEquals(signal.aborted, false);
        cancel();
        await aborted(signal);
        await t.idle();
        assert(shows(t, "Canceling"));
        assertEquals(signal.reason.name, "AbortError");
      });
    }
  });

  it("closes when the task throws, at once or later", async () => {
    using t = screenOf(9, 40);
    const fail = () => {
      throw new URIError("mine");
    };
    await assertRejects(() => progress("Copying", fail), URIError);
    await assertRejects(() => progress("Copying", () => t.idle().then(fail)), URIError);
    assertEquals(t.lines().join(""), "");
  });
});

describe("every dialog", () => {
  for (const [name, [open, refusal]] of Object.entries(EACH_KIND)) {
    it(`${name} ends on Escape, an abort, endwin and a closed screen`, async () => {
      using t = screenOf(12, 50);
      t.press("Escape");
      assertEquals(await open(), refusal);

      const stop = new AbortController(), { signal } = stop, stopped = open({ signal });
      stop.abort(new URIError("mine"));
      if (name === "progress") assertEquals(await stopped, refusal);
      else await assertRejects(() => stopped, URIError);
      await assertRejects(() => open({ signal }), URIError);
      assertEquals(t.lines().join(""), "");

      for (const end of [curses.endwin, () => t.close()]) {
        t.win.refresh();
        const answer = open();
        end();
        assertEquals(await answer, refusal);
        if (end === curses.endwin) assert(curses.isendwin());
      }
    });

    it(`${name} closes, and lets a caught Ctrl-C through`, async () => {
      using t = screenOf(12, 50);
      curses.catchInterrupt(true);
      try {
        t.interrupt();
        await assertRejects(open, curses.KeyboardInterrupt);
      } finally {
        curses.catchInterrupt(false);
      }
      assertEquals([t.lines().join(""), t.cursor().visible], ["", true]);
    });

    it(`${name} comes back whole from any size`, async () => {
      using t = screenOf(12, 60);
      const answer = open({ title: "Title" });
      await t.idle();
      const before = t.lines();
      for (const lines of [1, 2, 3, 4, 5, 6, 30]) {
        for (const cols of [1, 2, 3, 7, 8, 15, 16, 17, 200]) {
          t.resize(lines, cols);
          await t.idle();
          if (lines >= 5 && cols >= 16) assertMatch(t.lines().join("\n"), /┌─ Title.*┐[^]*└─+┘/);
        }
      }
      t.resize(12, 60);
      await t.idle();
      assertEquals(t.lines(), before);
      t.press("Escape");
      await answer;
    });

    it(`${name} refuses wrong options, in its own name`, async () => {
      using t = screenOf(12, 50);
      for (const options of [null, { titel: "" }, { title: 1 }, { signal: 1 }, { onResize: 1 }]) {
        await assertRejects(() => open(options), TypeError, `${name.split(",")[0]}()`);
      }
      assertEquals(t.lines().join(""), "");
    });
  }
});

describe("over a running program", () => {
  it("a dialog has the keys, and the program's loop the resizes", async () => {
    using t = screenOf(9, 30);
    const seen = listen(t, () => fill(t.win, "."));
    const outer = confirm("Outer?"), inner = alert("Inner");
    t.type("x");
    t.resize(11, 40);
    await t.waitFor(".".repeat(40));
    assertEquals([seen, find(t, "Inner")], [["resize"], [4, 17]]);
    t.type("qyz");
    assertEquals([await inner, await outer], [undefined, true]);
    await t.idle();
    assertEquals(seen, ["resize", "z"]);
    assertEquals(t.lines(), Array(11).fill(".".repeat(40)));
  });

  it("what is typed ahead goes to the next dialog, not to the loop", async () => {
    using t = screenOf(9, 50);
    const seen = listen(t);
    t.type("yweb\r");
    assertEquals([await confirm("Add?"), await prompt("Name?"), seen], [true, "web", []]);
  });

  it("a program with no read waiting gets onResize, and the event afterwards", async () => {
    using t = screenOf(9, 30);
    const closed = alert("Hello", { onResize: () => fill(t.win, ".") });
    t.resize(9, 40);
    await t.waitFor(".".repeat(40));
    t.press("Enter");
    await closed;
    assertEquals(await t.win.nextEvent(), { type: "resize", lines: 9, cols: 40 });

    const failed = alert("Hello", { onResize: () => t.win.move(99, 0) });
    t.resize(9, 30);
    await assertRejects(() => failed, curses.error, "move()");
    assert(!shows(t, "Hello"));
  });

  it("reads with a timeout still time out", async () => {
    using t = screenOf(9, 30);
    const answer = confirm("Sure?"), read = t.win.nextEvent({ timeout: 1 });
    t.type("x");
    assertEquals(await read, null);
    t.type("y");
    assertEquals(await answer, true);
  });

  it("a blocking read gets a resize but no key, and does not wait for ever", async () => {
    using t = screenOf(9, 30);
    const answer = confirm("Sure?");
    t.type("y");
    assertThrows(() => t.win.getch(), curses.error, "a dialog has the keys");
    t.win.nodelay(true);
    curses.resizeterm(9, 29);
    assertEquals([t.win.getch(), t.win.getch()], [curses.KEY_RESIZE, -1]);
    t.win.timeout(1e9);
    assertEquals(t.win.getch(), -1);
    assertThrows(() => new curses.textpad.Textbox(t.win).edit(), curses.error, "a dialog has");
    assertEquals(await answer, true);
  });

  it("a dump of the screen holds no dialog, and is restored under one", async () => {
    using t = screenOf(9, 30);
    const path = Deno.makeTempFileSync();
    fill(t.win, ".");
    const closed = alert("Hello");
    curses.scr_dump(path);
    fill(t.win, "x");
    curses.scr_restore(path);
    Deno.removeSync(path);
    curses.doupdate();
    assert(shows(t, ".│ Hello  │."));
    t.press("Enter");
    await closed;
    assertEquals(t.lines(), Array(9).fill(".".repeat(30)));
  });

  it("a form under a dialog goes on drawing, and gets the cursor back", async () => {
    using t = screenOf(9, 30);
    curses.curs_set(0);
    using form = new Form(t.win, { fields: [{ name: "a" }] });
    const filled = form.run(), closed = alert("Hello");
    form.setValue("a", "new");
    assert(shows(t, "new") && shows(t, "Hello") && !t.cursor().visible);
    t.press("Enter");
    await closed;
    assertEquals(t.cursor(), { y: 0, x: 6, visible: true });
    t.press("Enter");
    assertEquals([await filled, t.cursor().visible], [{ a: "new" }, false]);
  });

  it("dialogs close in any order", async () => {
    using t = screenOf(12, 60);
    const work = Promise.withResolvers();
    const done = progress("Working", () => work.promise), answer = confirm("Overwrite?");
    work.resolve();
    await done;
    assert(shows(t, "Overwrite?") && !shows(t, "Working"));
    t.type("y");
    assertEquals([await answer, t.lines().join("")], [true, ""]);
  });

  it("whatever is refreshed stays under it, and is there when it closes", async () => {
    const number = fc.nat(40);
    const step = fc.tuple(
      fc.nat(6),
      number,
      number,
      fc.constantFrom("ab", "漢字漢字", "x漢e\u0301"),
    );
    const play = async (steps, withDialog) => {
      using t = screenOf(9, 24);
      const pad = curses.newpad(9, 24), win = curses.newwin(3, 7, 3, 4);
      const closed = withDialog && alert("Hello");
      curses.panel.new_panel(win);
      for (const [kind, a, b, text] of steps) {
        const [lines, cols] = t.win.getmaxyx(), [y, x] = [a % lines, b % cols];
        [
          () => (t.win.drawText(y, x, text), t.win.move(y, x), t.win.refresh()),
          () => fill(t.win, text),
          () => (fill(win, text), curses.panel.update_panels()),
          () => (pad.drawText(0, 0, text),
            pad.noutrefresh(0, 0, y, x, y, Math.min(x + 5, cols - 1))),
          () => (t.win.clear(), t.win.noutrefresh()),
          () => t.resize(7 + a % 3, 20 + b % 5),
          () => curses.suspend(() => {}),
        ][kind]();
        curses.doupdate();
        assertEquals(shows(t, "│ Hello  │"), withDialog);
      }
      t.press("Enter");
      await closed;
      return t.lines();
    };
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 1 }), async (steps) => {
        assertEquals(await play(steps, true), await play(steps, false));
      }),
      { seed: 13, numRuns: 150 },
    );
  });
});

describe("with no screen", () => {
  const IMPORT = `import * as dialog from "${ROOT}src/dialog.ts";`;

  it("it opens one on the test terminal after wrapper, and leaves that screen current", async () => {
    using t = screenOf(9, 30);
    const win = curses.wrapper((stdscr) => (fill(stdscr, "."), stdscr));
    const answer = confirm("Sure?");
    assert(shows(t, "Sure?") && !shows(t, "."));
    t.type("y");
    assertEquals([await answer, curses.isendwin()], [true, true]);
    assert(curses.initscr() === win);
  });

  it("it uses the terminal though stdin and stdout are pipes, and restores it", async () => {
    await using pty = new Pty({ lines: 12, cols: 60 });
    pty.run(
      `${IMPORT}
      const name = await dialog.progress("Working", () => dialog.prompt("Name?"));
      console.log(name, await dialog.confirm("Sure?"));`,
      { shell: `echo n | "$@" | tr a-z A-Z` },
    );
    await pty.waitFor("Name?");
    pty.type("\x1b[200~web\r\x1b[201~1\r");
    await pty.waitFor("Sure?");
    pty.type("y");
    assertEquals((await pty.exited()).status, 0);
    assertEquals([pty.text(), pty.damage()], ["WEB1 TRUE", []]);
  });

  it("what a task prints comes afterwards, and Ctrl-C restores the terminal", async () => {
    await using pty = new Pty({ lines: 12, cols: 60 });
    pty.run(`${IMPORT}
      await dialog.progress("Working", ({ update }) => {
        console.log("printed");
        update(0.5);
        return new Promise(() => {});
      });`);
    await pty.waitFor("50%");
    assert(!pty.output.includes("printed"));
    pty.type("\x03");
    assertEquals((await pty.exited()).status, 130);
    assertMatch(pty.text(), /^printed/);
    assertEquals(pty.damage(), []);
  });

  it("it reads single keys on a screen that waits for lines", async () => {
    await using pty = new Pty({ lines: 12, cols: 60 });
    pty.run(`${IMPORT}
      curses.initscr();
      curses.nocbreak();
      const answer = await dialog.confirm("Sure?"), cbreak = curses.is_cbreak();
      curses.endwin();
      console.log(answer, cbreak);`);
    await pty.waitFor("Sure?");
    pty.type("y");
    await pty.exited();
    assertEquals([pty.text(), pty.damage()], ["true false", []]);
  });

  it("without permission it says that, and not that there is no terminal", async () => {
    const source = `${IMPORT} await dialog.alert("").catch(({ message }) => console.log(message));`;
    const { out } = await runScript(source, { flags: [] });
    assert(out.includes("--allow-ffi") && !out.includes("no terminal"), out);
  });

  // A new session has no controlling terminal, as under cron.
  const AS_UNDER_CRON = `${IMPORT}
    const libc = Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6";
    Deno.dlopen(libc, { setsid: { parameters: [], result: "i32" } }).symbols.setsid();`;

  it("with no terminal it gives `unattended`", async () => {
    const { out } = await runScript(`${AS_UNDER_CRON}
      console.log(JSON.stringify([
        await dialog.alert("", { unattended: true }),
        await dialog.alert("", { unattended: false }).catch((error) => error.name),
        await dialog.confirm("", { unattended: false }),
        await dialog.prompt("", { unattended: "" }),
        await dialog.choose("", ["a", "b"], { unattended: "b" }),
        await dialog.ask("", [{ name: "a" }], { unattended: null }),
        await dialog.progress("", ({ update }) => (update(0.5), 7), { unattended: true }),
      ]));`);
    assertEquals(JSON.parse(out), [null, "CursesError", false, "", "b", null, 7]);
  });

  it("`unattended` does not answer for a user who is there, or hide another fault", async () => {
    const source = `${IMPORT}
      console.log(await dialog.confirm("Sure?", { unattended: true }).catch((error) => error.name));`;
    await using pty = new Pty().run(source);
    await using unknown = new Pty().run(source, { env: { TERM: "none" } });
    await pty.waitFor("Sure?");
    pty.type("n");
    await Promise.all([pty.exited(), unknown.exited()]);
    assertEquals([pty.text(), unknown.text()], ["false", "CursesError"]);
  });

  it("with no terminal it otherwise rejects, and starts no task", async () => {
    const { code, out } = await runScript(`${AS_UNDER_CRON}
      const report = (error) => console.log(error instanceof curses.error, error.message);
      await dialog.confirm("Sure?").catch(report);
      await dialog.progress("Working", () => console.log("started")).catch(report);`);
    assertEquals(code, 0);
    assertMatch(out, /^true confirm\(\) failed: there is no terminal.*\ntrue progress\(\).*\n$/);
  });
});
