// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// setTitle and copy.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { opening } from "../support/programs.ts";
import { Pty } from "../support/pty.ts";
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
