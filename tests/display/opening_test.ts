// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What opening a screen does to a real terminal, up to the first picture: cursor, palette and modes.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { opening } from "../support/programs.ts";
import { Pty, ROOT } from "../support/pty.ts";

describe("cursor: false", () => {
  for (const [TERM, visible] of Object.entries({ "xterm-256color": false, vt100: true })) {
    it(`${visible ? "is harmless" : "hides the cursor"} on ${TERM}`, async () => {
      await using pty = new Pty().run(`${opening({ cursor: false })} show("ready"); win.getch();`, {
        env: { TERM },
      });
      await pty.waitFor("ready");
      assertEquals(pty.cursor().visible, visible);
      pty.type("k");
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
    });
  }
});

it("a screen leaves the user's palette alone", async () => {
  await using pty = new Pty().run(`${opening()} show("ready");`);
  await pty.exited();
  assertEquals([pty.output.includes("ready"), pty.output.includes("\x1b]104")], [true, false]);
});

it("raw calls can draw on a screen that has only just opened", async () => {
  await using pty = new Pty().run(`import { cString, ncurses } from "${ROOT}ffi/mod.ts";
    curses.initscr(); ncurses.addstr(cString("raw")); ncurses.refresh(); for (;;);`);
  await pty.waitFor("raw");
  pty.type("\x03");
  assertEquals([(await pty.exited()).signal, pty.damage()], [2, []]);
});

it("Deno's progress bar does not erase the picture as the watchdog starts", async () => {
  await using pty = new Pty();
  const path = pty.script(
    `${opening()} win.addstr(5, 0, "kept"); win.move(0, 0); win.refresh(); show("ready"); win.getch();`,
  );
  pty.spawn([Deno.execPath(), "run", "--no-config", "--allow-ffi", path]);
  await pty.waitFor("ready");
  assertEquals(pty.lines()[5], "kept");
});

it("a colour that is redefined before the first refresh is sent with it", async () => {
  await using pty = new Pty().run(
    `${opening()} curses.init_color(208, 0, 1000, 0); show("ready"); for (;;);`,
  );
  await pty.waitFor(() => pty.output.includes("\x1b]4;208;"));
});

it("wrapper has set the modes by the time that it calls its function", async () => {
  await using pty = new Pty().run(
    `Deno.exit(curses.wrapper(() => { console.log("asking"); return Deno.stdin.readSync(new Uint8Array(9)); }));`,
  );
  await pty.waitFor("asking");
  pty.type("x");
  assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
});
