// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// openScreen({ capture: true }).
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Pty } from "../support/pty.ts";

const OPEN = `const screen = curses.openScreen({ capture: true }), win = screen.stdscr;
  const sh = (line) => new Deno.Command("sh", { args: ["-c", line], stdout: "inherit", stderr: "inherit" });`;
const PRINT =
  `console.log("one"); console.warn("two"); sh("echo three >&2; echo four").outputSync();
  win.addstr("ready"); win.refresh();`;
const PRINTED = "one\ntwo\nthree\nfour";
const RUN = { flags: ["--allow-ffi", "--allow-run"], env: { NO_COLOR: "1" } };

describe("what is printed stays off the picture, and comes in order after", () => {
  const ENDINGS = {
    "a normal end": ["win.getch();", "k", 0],
    "closing, before what is printed next": [
      `win.getch(); screen.close(); console.log("five");`,
      "k",
      0,
      /^five$/,
    ],
    "a throw, before its message": [
      `win.getch(); throw new Error("boom");`,
      "k",
      1,
      /^error: .*boom/,
    ],
    "Ctrl-C in a busy loop": ["for (;;);", "\x03", 130],
    "Ctrl-C in a read, before onExit's": [
      `curses.onExit(() => console.log("five")); win.getch();`,
      "\x03",
      130,
      /^five$/,
    ],
    "an error in a Worker, with its message": [
      `win.getch(); new Worker("data:text/javascript,throw new Error('from afar')", { type: "module" }); await win.nextEvent();`,
      "k",
      1,
      /from afar/,
    ],
  };
  for (const [ending, [body, key, status, next = /^$/]] of Object.entries(ENDINGS)) {
    it(ending, async () => {
      await using pty = new Pty({ lines: 50 }).run(OPEN + PRINT + body, RUN);
      await pty.waitFor("ready");
      assertEquals(pty.text(), "ready");
      pty.type(key);
      assertEquals([(await pty.exited()).status, pty.damage()], [status, []]);
      assertEquals(pty.lines().slice(0, 4).join("\n"), PRINTED);
      assertMatch(pty.lines()[4], next);
    });
  }

  it("running out of memory", async () => {
    await using pty = new Pty({ lines: 200 }).run(
      `${OPEN} ${PRINT} for (const all = [];;) all.push(Array(1e5).fill(1));`,
      { flags: [...RUN.flags, "--v8-flags=--max-old-space-size=64"] },
    );
    assert([5, 6].includes((await pty.exited()).signal), JSON.stringify(pty.result));
    assertEquals([pty.damage(), pty.text().startsWith(PRINTED)], [[], true]);
    assertStringIncludes(pty.text(), "out of memory");
  });

  it("Ctrl-Z, and is held again after fg", async () => {
    await using pty = new Pty().runInShell(
      `${OPEN} ${PRINT} win.getch(); console.log("five"); win.addstr(" again"); win.getch();`,
      { flags: RUN.flags.join(" ") },
    );
    await pty.waitFor("ready");
    pty.type("\x1a");
    await pty.waitFor("Stopped");
    assertStringIncludes(pty.text(), PRINTED);
    pty.type("fg\n");
    await pty.waitFor("ready");
    pty.type("k");
    await pty.waitFor("again");
    assertEquals(pty.text(), "ready again");
    pty.type("k");
    await pty.waitFor(/^five$/m);
  });

  it("suspend, whose child has the real terminal", async () => {
    await using pty = new Pty().run(
      `${OPEN} ${PRINT} curses.suspend(() => sh("test -t 1 && echo five").outputSync());
      console.log("six"); win.addstr(" again"); win.getch();`,
      RUN,
    );
    await pty.waitFor("again");
    assertEquals(pty.text(), "ready again");
    pty.type("k");
    await pty.exited();
    assertEquals(pty.text(), `${PRINTED}\nfive\nsix`);
  });
});

it("a flood never blocks the program; its end is kept, and the loss is stated", async () => {
  await using pty = new Pty().run(
    `${OPEN} sh("head -c 50000000 /dev/zero").outputSync(); console.log("last"); win.addstr("ready"); win.getch();`,
    RUN,
  );
  await pty.waitFor("ready");
  pty.type("k");
  await pty.exited();
  assertEquals(
    pty.text(),
    `[${50_000_005 - 4 * 2 ** 20} bytes of earlier output were dropped]\nlast`,
  );
});

it("a child that outlives the screen is still heard", async () => {
  await using pty = new Pty().run(
    `${OPEN} const child = new Deno.Command("cat", { stdin: "piped" }).spawn();
    screen.close(); console.log("closed");
    await ReadableStream.from([new TextEncoder().encode("late\\n")]).pipeTo(child.stdin); await child.status;`,
    RUN,
  );
  assertEquals([(await pty.exited()).code, pty.text()], [0, "closed\nlate"]);
});

it("a stream that goes elsewhere is left alone", async () => {
  await using pty = new Pty().run(
    `const { stdscr } = curses.openScreen({ capture: true, tty: true });
    console.log("piped"); console.error("held"); stdscr.addstr("ready"); stdscr.getch();`,
    { shell: `"$@" | { read -r line; cat; echo "got $line"; }` },
  );
  await pty.waitFor("ready");
  assertEquals(pty.text(), "ready");
  pty.type("k");
  await pty.exited();
  assertEquals(pty.text(), "held\ngot piped");
});

it("a second screen draws on the terminal, not into what is held", async () => {
  await using pty = new Pty().run(
    `${OPEN} ${PRINT}
    { using inner = curses.openScreen({ capture: true }); console.log("five"); inner.stdscr.addstr("inner"); inner.stdscr.getch(); }
    win.addstr(" again"); win.getch();`,
    RUN,
  );
  for (const shown of ["inner", "ready again"]) {
    await pty.waitFor(() => pty.text() === shown);
    pty.type("k");
  }
  await pty.exited();
  assertEquals(pty.text(), `${PRINTED}\nfive`);
});
