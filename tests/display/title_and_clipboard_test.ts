// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// setTitle and copy.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { opening } from "../support/programs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { screenOf } from "../support/screen.ts";

describe("setTitle", () => {
  for (const [ending, key] of Object.entries({ "a normal end": "k", "Ctrl-C": "\x03" })) {
    it(`sets text as text, and the old title is back after ${ending}`, async () => {
      await using pty = new Pty().run(
        `console.log("\\x1b]2;old\\x07"); ${opening()} screen.setTitle("first"); show("");
        screen.setTitle("漢\\x07\\x1b[2J\\x9c\\n"); show("ready"); win.getch();`,
        { env: { TERM: "tmux-256color" } },
      );
      let title;
      pty.emulator.options.windowOptions = { pushTitle: true, popTitle: true };
      pty.emulator.onTitleChange((text) => title = text);
      await pty.waitFor("ready");
      assertEquals([title, pty.text()], ["漢^G^[[2J�^J", "ready"]);
      pty.type(key);
      await pty.exited();
      assertEquals(title, "old");
    });
  }
});

it("copy sends any text, whole, for the clipboard, after endwin too", async () => {
  const text = "päss\x07\x1b\\\n".repeat(5000), copied = [];
  await using pty = new Pty().run(
    `${opening()} screen.copy(${JSON.stringify(text)}); curses.endwin(); screen.copy("late");`,
  );
  pty.emulator.parser.registerOscHandler(52, (data) => {
    copied.push(
      new TextDecoder().decode(Uint8Array.from(atob(data.slice(2)), (c) => c.charCodeAt(0))),
    );
    return true;
  });
  await pty.exited();
  assertEquals([copied, pty.text()], [[text, "late"], ""]);
});

it("the Linux console is sent no title, clipboard or enhanced keys", async () => {
  await using pty = new Pty().run(
    `${opening({ enhancedKeys: true })} screen.setTitle("a"); screen.copy("b");`,
    { env: { TERM: "linux" } },
  );
  await pty.exited();
  assertEquals(["]2;", "]52;", "[>", "[<"].filter((part) => pty.output.includes(part)), []);
});

it("setTitle and copy check their argument and their screen", () => {
  using _terminal = screenOf(2, 2);
  const screen = curses.openScreen();
  for (const method of ["setTitle", "copy"]) assertThrows(() => screen[method](1), TypeError);
  screen.close();
  for (const method of ["setTitle", "copy"]) {
    assertThrows(() => screen[method]("a"), curses.error, "closed");
  }
});

it("a mode is sent once, whatever titles, dialogs and other modes come and go", async () => {
  await using pty = new Pty().run(
    `import { prompt } from "${ROOT}src/dialog.ts";
    ${opening({ focus: true, enhancedKeys: true })}
    for (const title of ["a", "b", "b"]) screen.setTitle(title);
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    await prompt("Name?");
    curses.mousemask(0);`,
  );
  await pty.waitFor("Name?");
  pty.type("\r");
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  const sequences = [
    "[?1004h",
    "[?1004l",
    "[>5u",
    "[<u",
    "[22;2t",
    "[23;2t",
    "]2;b",
    "[?2004h",
    "[?1000h",
  ];
  assertEquals(sequences.filter((each) => pty.output.split(`\x1b${each}`).length !== 2), []);
});

it("a test terminal gives the last title and the last copy", async () => {
  using t = screenOf(2, 2);
  assertEquals([t.title(), t.clipboard()], [null, null]);
  const screen = curses.openScreen(), text = "\ufeffpäss\x07\x1b]2;x\x07\n";
  const titled = t.waitFor(() => t.title() === "漢^G", { timeout: 2 ** 30 });
  screen.setTitle("first");
  screen.setTitle("漢\x07");
  await titled;
  screen.copy(text);
  assertEquals(t.clipboard(), text);
  curses.endwin();
  screen.copy("late");
  screen.close();
  assertEquals([t.title(), t.clipboard()], ["漢^G", "late"]);
});
