// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Input and the event loop, on a real pty.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";

const OPEN =
  `const screen = curses.openScreen({ mouse: true, paste: true, focus: true }), win = screen.stdscr;
  const show = (text) => { win.drawText(0, 0, String(text), { width: 80 }); win.refresh(); };`;

it("a 1 MB paste arrives whole, as one event", async () => {
  const text = "line 漢\x1b[A\r".repeat(90_000);
  await using pty = new Pty().run(`${OPEN} show("ready");
    const { text } = await win.nextEvent();
    show((text === "line 漢\\x1b[A\\r".repeat(90_000)) + " then " + (await win.nextEvent()).key);
    win.getch();`);
  await pty.waitFor("ready");
  pty.type(`\x1b[200~${text}\x1b[201~z`);
  await pty.waitFor("then");
  assertEquals(pty.text(), "true then z");
});

it("a burst of keys survives a mix of reads, aborts and timeouts", async () => {
  const keys = Array.from({ length: 20_000 }, (_, i) => "abcdefg"[i * i % 7]).join("");
  await using pty = new Pty().run(`${OPEN} show("ready");
    const aborted = async () => {
      const controller = new AbortController(), read = win.nextEvent({ signal: controller.signal });
      controller.abort();
      return read.then(({ key }) => key, () => "");
    };
    const reads = [() => win.getkey(), async () => String.fromCharCode(await win.getchAsync()), aborted, async () => (await win.nextEvent({ timeout: 0 }))?.key ?? ""];
    let typed = "";
    for (let i = 0; typed.length < ${keys.length}; i++) typed += await reads[i % 4]();
    show("same: " + (typed === "${keys}"));
    win.getch();`);
  await pty.waitFor("ready");
  pty.type(keys);
  await pty.waitFor("same");
  assertEquals(pty.text(), "same: true");
});

it("a lone Escape does not stall timers, and is then delivered", async () => {
  await using pty = new Pty().run(
    `${OPEN} show("ready");
    let ticks = 0;
    await win.nextEvent();
    setInterval(() => ticks++, 1);
    show((await win.nextEvent()).key + " " + curses.get_escdelay() + " " + (ticks > 0));
    win.getch();`,
    { env: { ESCDELAY: "300" } },
  );
  await pty.waitFor("ready");
  pty.type("a\x1b");
  await pty.waitFor("Escape");
  assertEquals(pty.text(), "Escape 300 true");
});

it("the Escape delay is longer over SSH, unless the user or the program has set one", async () => {
  const ssh = { SSH_CONNECTION: "192.0.2.1 1 192.0.2.2 22" };
  const CASES = [[{}, "", 25], [ssh, "", 300], [{ ...ssh, ESCDELAY: "40" }, "", 40], [
    ssh,
    "curses.set_escdelay(50);",
    50,
  ]];
  for (const [env, preset, expected] of CASES) {
    await using pty = new Pty().run(
      `import { progress } from "${ROOT}src/dialog.ts";
      ${preset}
      const inDialog = await progress("", () => curses.get_escdelay());
      const screen = curses.openScreen(), own = curses.get_escdelay();
      screen.close();
      console.log("Delays", inDialog + " " + own);`,
      { env },
    );
    await pty.exited();
    assertEquals(pty.text(), `Delays ${expected} ${expected}`);
  }
});

it("a sequence that arrives a byte at a time is one key", async () => {
  await using pty = new Pty().run(
    `${OPEN}
    for (let n = 0, event;; n++) if (show("waited " + n), event = await win.nextEvent({ timeout: 1 })) show(event.key), win.getch();`,
    { env: { ESCDELAY: "60000" } },
  );
  for (const byte of "\x1b[1;5A") {
    const before = await pty.waitFor(() => pty.text());
    await pty.type(byte);
    await pty.waitFor(() => pty.text() !== before);
  }
  await pty.waitFor("ArrowUp");
});

for (
  const [name, read] of Object.entries({
    "an asynchronous": "await win.nextEvent()",
    "a blocking": "win.getch()",
  })
) {
  itWith("Linux", `${name} read sleeps in the kernel, with no timeout to poll on`, async () => {
    await using pty = new Pty().run(`${OPEN} show("ready"); ${read};`);
    await pty.waitFor("ready");
    // The arguments of the system call that each thread is in: select's sets, then its timeout.
    const selects = () =>
      [...Deno.readDirSync(`/proc/${pty.pid}/task`)]
        .map(({ name }) =>
          Deno.readTextFileSync(`/proc/${pty.pid}/task/${name}/syscall`).split(" ")
        )
        .filter(([number]) => ["23", "270", "72"].includes(number));
    while (selects().length === 0) await pty.drain();
    assertEquals(selects().map((call) => call[5]), ["0x0"]);
  });
}

describe("one resize gives one report", () => {
  const LISTEN =
    `Deno.addSignalListener("SIGWINCH", () => {}); Deno.addSignalListener("SIGUSR1", () => {});`;
  const READS = {
    getch: "win.getch() === curses.KEY_RESIZE",
    getchAsync: "await win.getchAsync() === curses.KEY_RESIZE",
    nextEvent: `(await win.nextEvent()).type === "resize"`,
  };
  for (const [name, isResize] of Object.entries(READS)) {
    for (
      const [when, start] of Object.entries({
        "no": OPEN,
        "earlier": LISTEN + OPEN,
        "later": OPEN + LISTEN,
      })
    ) {
      it(`to ${name}, with ${when} signal listeners`, async () => {
        await using pty = new Pty().run(`${start}
          for (let log = "";;) {
            show("[" + log + "]");
            log += ${isResize} ? curses.LINES + "x" + curses.COLS + " " : "key ";
          }`);
        let log = "";
        for (const [lines, cols] of [[10, 60], [30, 100]]) {
          await pty.waitFor(`[${log}]`);
          pty.resize(lines, cols);
          await pty.waitFor(`[${log += `${lines}x${cols} `}]`);
          pty.type("k");
          log += "key ";
        }
        await pty.waitFor(`[${log}]`);
      });
    }
  }

  it("each of many times to a blocking read, and to listeners too", async () => {
    await using pty = new Pty().run(`${OPEN}
      let heard = false;
      Deno.addSignalListener("SIGWINCH", () => heard = true);
      for (let n = 0; n < 300; n++) show("round " + n + "."), win.getch();
      while (!heard) await new Promise((resolve) => setTimeout(resolve));`);
    for (let n = 0; n < 300; n++) {
      await pty.waitFor(`round ${n}.`);
      pty.resize(10 + n % 2, 40);
    }
    assertEquals((await pty.exited()).code, 0);
  });

  it("even if it comes between a blocking read's look at the size and its sleep", async () => {
    await using pty = new Pty().run(
      `
      import { current } from "${ROOT}src/core/state/current.ts";
      ${OPEN}
      const { terminal } = current;
      terminal.receive = (...args) => {
        delete terminal.receive;
        new Deno.Command("stty", { args: ["rows", "9"], stdin: "inherit" }).outputSync();
        return terminal.receive(...args);
      };
      Deno.exit(win.getch() === curses.KEY_RESIZE ? curses.LINES : 1);`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    assertEquals((await pty.exited()).code, 9);
  });

  it("and LINES follows it in a program that never reads", async () => {
    await using pty = new Pty().run(
      `${OPEN} for (;; curses.napms(5)) show(curses.LINES + "x" + curses.COLS);`,
    );
    await pty.waitFor("24x80");
    pty.resize(7, 33);
    await pty.waitFor("7x33");
  });
});

describe("a pending read does not keep alive a program that", () => {
  for (
    const [how, source] of Object.entries({
      "closes its screen":
        `${OPEN} win.nextEvent(); win.getchAsync(); win.events().next(); screen.close();`,
      "returns from wrapper":
        `await curses.wrapper(async (win) => { await Promise.race([win.nextEvent(), null]); });`,
      "calls endwin": `curses.initscr().getchAsync(); setTimeout(() => curses.endwin());`,
      "calls endwin between two reads":
        `${OPEN} show("a"); setTimeout(async () => { while (await win.nextEvent()); }); curses.endwin();`,
      "aborts it":
        `${OPEN} await win.nextEvent({ signal: AbortSignal.timeout(1) }).catch(() => {});`,
      "times it out": `${OPEN} await win.nextEvent({ timeout: 1 });`,
    })
  ) {
    it(how, async () => {
      await using pty = new Pty().run(source);
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
    });
  }
});

it("the end of input ends the stream, after everything that was sent", async () => {
  const source =
    `${OPEN} console.error((await Array.fromAsync(win.events(), (event) => event.key ?? event.text)).join(), await win.nextEvent());`;
  assertEquals(
    (await runScript(source, { stdin: "a\x1b[Bé\x1b[200~cut short" })).err,
    "a,ArrowDown,é,cut short null\n",
  );
});

it("a loop of single reads lets timers run after the end of input", async () => {
  for (
    const read of [
      "win.nextEvent({ timeout: 5 })",
      "win.nextEvent()",
      "win.getchAsync()",
      "new curses.textpad.Textbox(win).editAsync()",
      `new Menu(win, { items: ["a"] }).run()`,
    ]
  ) {
    // One read is not always enough: when timers of different delays are both due, Deno may run the
    // later one first. The limit is far below the count at which any reads give timers a turn.
    const source = `import { Menu } from "REPO/src/menu.ts"; ${OPEN} win.timeout(5);
      let fired = false;
      setTimeout(() => fired = true);
      for (let reads = 0; reads < 10 && !fired; reads++) await ${read};
      console.error(fired);`;
    assertEquals((await runScript(source, { stdin: "" })).err, "true\n", read);
  }
});

it("each read that was waiting at endwin reports the end, and only a later one throws", async () => {
  const source = `const win = curses.initscr(), reads = [win.getchAsync(), win.getchAsync()];
    curses.endwin();
    console.log(...await Promise.all(reads), await win.getchAsync().catch((error) => error.name), curses.isendwin());`;
  await using pty = new Pty().run(source, { env: { NO_COLOR: "1" } });
  await pty.exited();
  assertEquals(pty.text(), "-1 -1 CursesError true");
});

describe("after endwin, a changed window is shown again by", () => {
  for (
    const [name, read] of Object.entries({
      getchAsync: "await win.getchAsync() === 10",
      nextEvent: `(await win.nextEvent()).key === "Enter"`,
      events: `(await win.events().next()).value.key === "Enter"`,
      editAsync: `await new curses.textpad.Textbox(win.derwin(1, 5, 0, 0)).editAsync() === "again"`,
      run: `await new Menu(win, { items: ["again"] }).run() === "again"`,
    })
  ) {
    it(name, async () => {
      await using pty = new Pty().run(`import { Menu } from "${ROOT}src/menu.ts";
        ${OPEN} curses.endwin(); win.addstr("again"); Deno.exit(${read} ? 3 : 4);`);
      await pty.waitFor("again");
      pty.type("\r");
      assertEquals([(await pty.exited()).code, pty.damage()], [3, []]);
    });
  }
});

it("input that is dropped just before it is read does not block the event loop", async () => {
  // As a signal key drops it, between the wait and the read.
  await using pty = new Pty().run(`
    import { ncurses } from "${ROOT}ffi/curses/ncurses.ts";
    import { current } from "${ROOT}src/core/state/current.ts";
    ${OPEN} show("ready");
    const { input } = current;
    input.reserve = (count) => {
      delete input.reserve;
      ncurses.flushinp();
      setTimeout(() => show("timer"));
      return input.reserve(count);
    };
    Deno.exit((await win.nextEvent()).key === "b" ? 3 : 4);`);
  await pty.waitFor("ready");
  pty.type("a");
  await pty.waitFor("timer");
  pty.type("b");
  assertEquals((await pty.exited()).code, 3);
});

describe("a paste whose end is lost does not swallow later keys", () => {
  const CAUSES = {
    "once the terminal has been lent": "curses.suspend(() => {});",
    "once it has long been silent": "current.input.commit(0, current.input.arrivedAt - 9_950);",
  };
  const READS = {
    events: [
      `show((await win.nextEvent()).text); show((await win.nextEvent()).key);`,
      "cut",
      "ArrowUp",
    ],
    getch: [
      `win.timeout(20); while (current.input.inPaste) win.getch(); win.timeout(-1); show("over"); show(win.getkey());`,
      "over",
      "KEY_UP",
    ],
  };
  for (const [when, cause] of Object.entries(CAUSES)) {
    for (const [name, [read, first, second]] of Object.entries(READS)) {
      it(`${when}, in ${name}`, async () => {
        await using pty = new Pty().run(`import { current } from "${ROOT}src/core/state/current.ts";
          ${OPEN} show("ready");
          while (current.input.length < 3 || !current.input.inPaste) await win.nextEvent({ timeout: 1 });
          ${cause} ${read} win.getch();`);
        await pty.waitFor("ready");
        pty.type("\x1b[200~cut");
        await pty.waitFor(first);
        pty.type("\x1bOA");
        await pty.waitFor(second);
      });
    }
  }
});

it("a hang-up ends the stream of a program that handles SIGHUP", async () => {
  await using pty = new Pty().run(`
    Deno.addSignalListener("SIGHUP", () => {});
    const { stdscr } = curses.openScreen({ signals: false });
    stdscr.addstr("ready");
    for await (const _ of stdscr.events());
    try { for (;;) stdscr.getch(); } catch (error) { Deno.exit(error instanceof curses.error ? 9 : 1); }`);
  await pty.waitFor("ready");
  await pty.hangUp();
  assertEquals((await pty.exited()).code, 9);
});

it("with tty: true, producer | tool | consumer works", async () => {
  await using pty = new Pty().run(
    `
    const input = await new Response(Deno.stdin.readable).text();
    using screen = curses.openScreen({ tty: true });
    screen.stdscr.addstr("pick from " + input);
    console.log(input.trim() + ":" + (await screen.stdscr.nextEvent()).key);`,
    { shell: `echo abc | "$@" | { read -r line; cat; echo "consumer got $line"; }` },
  );
  await pty.waitFor("pick from abc");
  pty.type("b");
  assertEquals([(await pty.exited()).code, pty.damage(), pty.text()], [
    0,
    [],
    "consumer got abc:b",
  ]);
});

it("keys typed ahead of a program's end are left for the shell", async () => {
  await using pty = new Pty().run(
    `curses.wrapper((win) => { win.addstr("ready"); win.getch(); });`,
    { shell: `"$@"; head -c 4` },
  );
  await pty.waitFor("ready");
  pty.type("qnext\n");
  assert((await pty.exited()).code === 0);
  assertStringIncludes(pty.text(), "next");
});
