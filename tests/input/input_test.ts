// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Blocking reads, line editing, key definitions and curses' mouse interface.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { confirm } from "../../src/dialog.ts";
import { bytes, runScript, screenOf } from "../support/screen.ts";
import { drain } from "./reading.ts";

describe("getch, get_wch and getkey", () => {
  const EXPECTED = {
    getch: [0x61, 0xe6, 0xbc, 0xa2, curses.KEY_UP, curses.KEY_F5, 10, 27],
    get_wch: ["a", "漢", curses.KEY_UP, curses.KEY_F5, "\n", "\x1b"],
    getkey: ["a", "漢", "KEY_UP", "KEY_F(5)", "\n", "\x1b"],
  };
  for (const [read, expected] of Object.entries(EXPECTED)) {
    it(`${read} gives each key in its own form`, () => {
      using t = screenOf(2, 8);
      for (const key of ["a", "漢", "ArrowUp", "F5", "Enter", "Escape"]) t.press(key);
      assertEquals(expected.map(() => t.win[read](1, 2)), expected);
      assertEquals(t.cursor(), { y: 1, x: 2, visible: true });
      assertThrows(() => t.win[read](1), TypeError, "0 or 2");
    });
  }

  it("report no input as -1, or by throwing", () => {
    using t = screenOf(2, 8);
    t.win.timeout(50);
    assertEquals(t.win.getch(), -1);
    t.win.timeout(-1);
    curses.halfdelay(1);
    assertThrows(() => t.win.get_wch(), curses.error, "no input");
    assertThrows(() => t.win.getkey(), curses.error, "no input");
    assertThrows(() => curses.halfdelay(0), curses.error);
    assertThrows(() => curses.halfdelay(256), RangeError);
  });

  it("give raw bytes with the keypad off, and obey nonl and meta", () => {
    using t = screenOf(2, 8);
    t.win.keypad(false);
    curses.nonl();
    curses.meta(false);
    t.type(Uint8Array.of(0x1b, 0x4f, 0x41, 0x0d, 0xe1));
    assertEquals(drain(t.win), [0x1b, 0x4f, 0x41, 0x0d, 0x61]);
  });

  it("lose nothing after an invalid byte", () => {
    using t = screenOf(2, 8);
    t.type(Uint8Array.of(0xff, 0x61, 0xe6, 0xbc, 0x62));
    assertEquals(drain(t.win, "get_wch").join(""), "�a��b");
  });

  it("show what is typed while echo is on", () => {
    using t = screenOf(1, 8);
    curses.echo();
    t.type("aé漢");
    [t.win.getch(), t.win.getch(), t.win.getch(), t.win.get_wch()];
    assertEquals(t.lines(), ["aé漢"]);
  });

  it("wait for a whole edited line outside cbreak mode", () => {
    using t = screenOf(2, 8);
    curses.nocbreak();
    t.type("ax\x7fé\r");
    assertEquals([t.win.get_wch(), t.win.get_wch(), t.win.getch(), curses.is_cbreak()], [
      "a",
      "é",
      10,
      false,
    ]);
  });

  it("deliver a paste as plain characters, and skip focus reports", () => {
    using t = screenOf(2, 8);
    t.focus(true);
    t.paste("a\x1bOA");
    t.press("ArrowUp");
    assertEquals(drain(t.win), [...bytes("a\x1bOA"), curses.KEY_UP]);
  });
});

it("ungetch and unget_wch push keys back, and flushinp drops them all", () => {
  using t = screenOf(2, 8);
  t.type("z");
  curses.ungetch(curses.KEY_LEFT);
  curses.ungetch("é");
  curses.unget_wch(0x6f22);
  curses.unget_wch("😀");
  curses.ungetch(Uint8Array.of(27));
  assertEquals(drain(t.win, "get_wch"), ["\x1b", "😀", "漢", "é", curses.KEY_LEFT, "z"]);
  t.type("typed");
  curses.ungetch(1);
  curses.flushinp();
  assertEquals(drain(t.win), []);
  assertThrows(() => curses.unget_wch(0xd800), RangeError);
  assertThrows(() => curses.ungetch("ab"), TypeError);
});

it("a resize takes its turn among the keys that are pushed back", () => {
  using t = screenOf(2, 8);
  curses.unget_wch("é");
  curses.resizeterm(3, 9);
  curses.unget_wch("a");
  assertEquals(drain(t.win, "get_wch"), ["a", curses.KEY_RESIZE, "é"]);
  curses.ungetch("x");
  curses.resizeterm(4, 9);
  curses.flushinp();
  curses.ungetch("b");
  assertEquals(drain(t.win), [0x62, curses.KEY_RESIZE]);
});

it("under a dialog, a read gets the resize and leaves a pushed key to the dialog", async () => {
  using t = screenOf(9, 30);
  const answer = confirm("Sure?");
  await t.waitFor("Sure?");
  curses.resizeterm(10, 30);
  curses.ungetch("y");
  assertEquals([drain(t.win), await answer], [[curses.KEY_RESIZE], true]);
});

describe("getstr", () => {
  it("erases whole characters, and echoes across a wrap", () => {
    using t = screenOf(3, 4);
    curses.echo();
    t.type("gone\x15aé\x7fe\u0301漢字\bb\r");
    assertEquals([t.win.getstr(), t.lines(), t.win.getyx()], ["ae\u0301漢b", [
      "ae\u0301漢",
      "b",
      "",
    ], [2, 0]]);
  });

  it("counts characters for its limit, in every form", () => {
    using t = screenOf(3, 9);
    for (const read of ["getstr", "get_wstr"]) {
      const results = [[], [2], [1, 1], [1, 1, 1]].map((
        args,
      ) => (t.type("漢字x\r"), t.win[read](...args)));
      assertEquals(results, ["漢字x", "漢字", "漢字x", "漢"]);
    }
    assertEquals(t.lines(), ["", "", ""]);
  });

  it("takes a line of any length, even in a window too small to show it", () => {
    using t = screenOf(1, 5);
    curses.echo();
    t.type("é".repeat(3000) + "\x7f\r");
    assertEquals(t.win.getstr(), "é".repeat(2999));
  });

  it("is not cut short by halfdelay", () => {
    using t = screenOf(3, 9);
    curses.halfdelay(1);
    t.type("a");
    assertThrows(() => t.win.getstr(), curses.error, "would wait for ever");
  });

  it("goes on through a resize, which the next read reports", () => {
    using t = screenOf(3, 9);
    t.type("ab");
    t.resize(4, 10);
    t.type("cd\r");
    assertEquals([t.win.getstr(), drain(t.win)], ["abcd", [curses.KEY_RESIZE]]);
  });
});

it("keys can be named, defined and switched off", () => {
  using t = screenOf(2, 8);
  assertEquals(
    [curses.has_key(curses.KEY_UP), curses.has_key(curses.KEY_SAVE), curses.has_key(-1)],
    [true, false, false],
  );
  assertEquals([
    curses.unctrl("\x03"),
    curses.unctrl(0xe1 | curses.A_BOLD),
    curses.unctrl("漢"),
    curses.wunctrl(0x6f22),
    curses.wunctrl("\x9b"),
  ], ["^C", "M-a", "漢", "漢", "~["]);
  assertEquals([curses.erasechar(), curses.killchar(), curses.erasewchar(), curses.killwchar()], [
    "\x7f",
    "\x15",
    "\x7f",
    "\x15",
  ]);
  curses.define_key("\x1b[99~", 1000);
  assertEquals(["\x1b[99~", "\x1b[99", "zz"].map((sequence) => curses.key_defined(sequence)), [
    1000,
    -1,
    0,
  ]);
  curses.keyok(curses.KEY_UP, false);
  t.type("\x1b[99~\x1bOA");
  assertEquals(drain(t.win), [1000, 0x1b, 0x4f, 0x41]);
  curses.keyok(curses.KEY_UP, true);
  curses.define_key(null, 1000);
  assertEquals([curses.key_defined(bytes("\x1bOA")), curses.has_key(1000)], [curses.KEY_UP, false]);
  assertThrows(() => curses.keyok(curses.KEY_SAVE, false), curses.error);
  assertThrows(() => curses.define_key("", 5), RangeError);
});

it("at the end of input getch gives -1 once, and then throws rather than spin", async () => {
  const { code, err } = await runScript(
    `curses.wrapper((win) => { for (;;) console.error(win.getch()); });`,
    { stdin: "a" },
  );
  assert(err.startsWith("97\n-1\nerror: Uncaught") && err.includes("end of input"), err);
  assertEquals(code, 1);
});

it("echo moves the cursor back for Backspace", () => {
  using t = screenOf(1, 8);
  curses.echo();
  t.type("ab");
  t.press("Backspace");
  assertEquals([t.win.getch(), t.win.get_wch(), t.win.getch(), t.win.getyx()], [
    97,
    "b",
    curses.KEY_BACKSPACE,
    [0, 1],
  ]);
});
