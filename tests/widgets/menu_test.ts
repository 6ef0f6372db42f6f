// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Menus on a real ncurses screen, and the lifetime and run loop that forms share with them.
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { Menu } from "../../src/menu.ts";
import { openTestTerminal } from "../../src/testing.ts";
import { FakeClock } from "../support/clock.ts";
import { Pty } from "../support/pty.ts";

const FRUIT = ["apple", "banana", "blueberry", "cherry"];
const numbered = (length) => Array.from({ length }, (_, i) => `item ${i}`);
const key = (key) => ({ type: "key", key, ctrlKey: false, altKey: false, shiftKey: false });

/** A menu on its own terminal. `press` feeds it keys, and `lines` refreshes and reads the screen. */
function open(lines, cols, options) {
  const terminal = openTestTerminal({ lines, cols }), menu = new Menu(terminal.stdscr, options);
  return {
    terminal,
    menu,
    press: (...keys) => keys.map((name) => menu.handle(key(name))).at(-1),
    lines: () => (terminal.stdscr.refresh(), terminal.lines()),
    [Symbol.dispose]: () => terminal.close(),
  };
}

describe("a menu", () => {
  it("shows labels and descriptions, and gives the chosen value itself", async () => {
    const value = { id: 2 };
    using t = open(3, 24, {
      items: [
        { label: "web", value: 1, description: "front end" },
        { label: "東京", value, description: "cafe\u0301" },
        "quit",
      ],
    });
    const result = t.menu.run();
    t.terminal.press("ArrowDown");
    await t.terminal.idle();
    assertEquals(t.terminal.lines(), ["  web   front end", "> 東京  cafe\u0301", "  quit"]);
    assertEquals([0, 1].map((y) => t.terminal.cell(y, 23).reverse), [false, true]);
    t.terminal.press("Enter");
    assertStrictEquals(await result, value);
  });

  it("says what became of each event", () => {
    using t = open(4, 20, { items: FRUIT });
    assertEquals(t.press("ArrowDown"), { status: "handled" });
    assertEquals(t.press("Enter"), { status: "submitted", value: "banana" });
    assertEquals(t.press("Escape"), { status: "canceled" });
    for (const name of ["F5", "Tab", "q", "ArrowLeft"]) {
      assertEquals(t.press(name).status, "ignored");
    }
    assertEquals(t.menu.handle({ type: "resize", lines: 4, cols: 20 }).status, "ignored");
  });

  it("checks several items, and leaves disabled ones as they are", () => {
    using t = open(4, 20, {
      multiple: true,
      items: [
        { label: "base", value: 0, checked: true, disabled: true },
        { label: "docs", value: 1, checked: true },
        { label: "gone", value: 2, disabled: true },
        "src",
      ],
    });
    t.press(" ", "ArrowDown", " ", "End", " ", "Home", " ");
    assertEquals(t.lines(), ["> [x] base", "  [ ] docs", "  [ ] gone", "  [x] src"]);
    assertEquals(t.press("Enter").value, [0, "src"]);
  });

  it("does not choose a disabled item, or start on one", () => {
    using t = open(2, 20, { items: [{ label: "off", value: 0, disabled: true }, "on"] });
    assertEquals(t.menu.value, "on");
    assertEquals([t.press("ArrowUp", "Enter").status, t.menu.value], ["handled", null]);
    t.lines();
    assert(t.terminal.cell(0, 2).dim);
  });

  it("can be empty", () => {
    using t = open(1, 10, { items: [] });
    assertEquals(t.press("End", "PageDown", "a", "Enter").status, "handled");
    assertEquals([t.menu.index, t.menu.value, t.lines()], [-1, null, [""]]);
  });

  it("scrolls by lines and pages", () => {
    using t = open(3, 10, { items: numbered(10) });
    t.press("ArrowUp", "ArrowDown", "ArrowDown", "ArrowDown");
    assertEquals(t.lines(), ["  item 1 ↑", "  item 2", "> item 3 ↓"]);
    t.press("PageDown");
    assertEquals(t.lines(), ["  item 4 ↑", "  item 5", "> item 6 ↓"]);
    t.press("PageDown", "PageDown", "ArrowDown");
    assertEquals(t.lines(), ["  item 7 ↑", "  item 8", "> item 9"]);
    t.menu.index = 0;
    assertEquals(t.lines(), ["> item 0", "  item 1", "  item 2 ↓"]);
  });

  it("moves through columns, and keeps its state when a resize takes them away", () => {
    using t = open(2, 25, { items: [..."abcde"], columns: 3, multiple: true });
    t.press("ArrowRight", "ArrowRight", " ", "ArrowDown");
    assertEquals(t.lines(), ["  [ ] a    [ ] b    [x] c", "  [ ] d  > [ ] e"]);
    t.terminal.resize(1, 1);
    t.menu.draw();
    t.terminal.resize(3, 10);
    t.press("ArrowUp");
    assertEquals(t.lines(), ["  [x] c  ↑", "> [ ] d", "  [ ] e"]);
  });

  it("finds a label from its first letters, whatever their case and accents", () => {
    using t = open(8, 20, { items: [...FRUIT, "Éclair", "漢字", "new york", "new zealand"] });
    const after = (text) => (t.press("Home", ...text), t.menu.value);
    assertEquals(
      ["bl", "bb", "bbb", "ec", "漢", "NEW Z"].map(after),
      ["blueberry", "blueberry", "banana", "Éclair", "漢字", "new zealand"],
    );
    t.press("Home", "b", "l", "Backspace", "a");
    assertEquals(t.lines()[1], "> banana");
    assertEquals([3, 4].map((x) => t.terminal.cell(1, x).underline), [true, false]);
  });

  it("starts a new search with a letter that matches no more, but only after a second", () => {
    using clock = new FakeClock();
    using t = open(4, 20, { items: FRUIT });
    const typeAfter = (ms, letter) => {
      clock.advance(ms);
      t.press(letter);
      return t.menu.value;
    };
    assertEquals(typeAfter(0, "b"), "banana");
    assertEquals(typeAfter(1000, "c"), "banana");
    // The pause counts from the last letter, even one that matched nothing.
    assertEquals(typeAfter(1000, "c"), "banana");
    // A slow typist can still go on with the same search.
    assertEquals(typeAfter(5000, "l"), "blueberry");
    assertEquals(typeAfter(1001, "c"), "cherry");
  });

  it("searches for a paste, and never obeys it", async () => {
    using terminal = openTestTerminal({ lines: 4, cols: 20 });
    using screen = curses.openScreen();
    const result = new Menu(screen.stdscr, { items: FRUIT, multiple: true }).run();
    terminal.paste(" cherry\r");
    terminal.paste("\x1b[A \r\x1b");
    terminal.type(" \r");
    assertEquals(await result, ["cherry"]);
  });

  it("shows control characters, and clips what does not fit", () => {
    using t = open(3, 12, { items: ["\x1b[2J\0\n", "漢字漢字漢字", ""] });
    assertEquals(t.lines(), ["> ^[[2J^@^J", "  漢字漢字…", ""]);
    assertEquals(t.press("Enter").value, "\x1b[2J\0\n");
  });

  it("takes the mouse inside its window, and chooses on the release", async () => {
    using terminal = openTestTerminal({ lines: 6, cols: 20 });
    using menu = new Menu(curses.newwin(3, 12, 2, 4), { items: FRUIT });
    const result = menu.run();
    terminal.click(0, 5);
    terminal.click(3, 16);
    terminal.mouse("press", 4, 5);
    terminal.mouse("release", 3, 5);
    terminal.click(3, 5, { button: "wheelDown" });
    await terminal.idle();
    assertEquals(menu.value, "cherry");
    terminal.click(2, 5);
    assertEquals(await result, "banana");
    assertEquals(await terminal.stdscr.nextEvent({ timeout: 0 }), null);
  });

  it("takes styles", () => {
    using t = open(2, 10, { items: FRUIT, styles: { current: curses.style({ fg: "red" }) } });
    t.lines();
    assertEquals([t.terminal.cell(0, 2).fg, t.terminal.cell(0, 2).reverse], [1, false]);
  });

  it("holds 32,767 items and a very long label", () => {
    const long = "é".repeat(200_000);
    using t = open(2, 14, { items: [...numbered(32766), long] });
    t.press(..."item 32765");
    assertEquals(t.lines(), ["  item 32764 ↑", "> item 32765 ↓"]);
    assert(t.press("End", "Enter").value === long);
  });

  it("refuses bad arguments", () => {
    using t = open(2, 10, { items: FRUIT });
    const make = (options, win = t.terminal.stdscr) => () => new Menu(win, options);
    const items = FRUIT;
    for (
      const wrong of [
        make(undefined),
        make({ items }, {}),
        make({ items: "abc" }),
        make({ items: [1] }),
        make({ items: [{ label: "a" }] }),
        make({ items, colums: 2 }),
        make({ items, styles: { current: "red" } }),
        () => t.menu.handle(),
        () => t.menu.handle({ type: "key", key: 13 }),
      ]
    ) assertThrows(wrong, TypeError);
    for (
      const wrong of [
        make({ items: new Array(32768) }),
        make({ items, columns: 0 }),
        make({ items, columns: 1.5 }),
        make({ items, index: 4 }),
        () => t.menu.index = -1,
        () => t.menu.handle({ type: "scroll" }),
      ]
    ) assertThrows(wrong, RangeError);
    assertThrows(make({ items }, curses.newpad(2, 2)), curses.error, "pad");
    assertThrows(make({ items }, curses.curscr), curses.error, "curscr");
  });
});

describe("run()", () => {
  it("gives null on Escape, on endwin and when the screen closes", async () => {
    using t = open(2, 10, { items: FRUIT });
    t.terminal.press("Escape");
    assertEquals(await t.menu.run(), null);
    const pending = t.menu.run();
    curses.endwin();
    assertEquals(await pending, null);
    t.terminal.stdscr.refresh();
    const result = t.menu.run();
    t.terminal.close();
    assertEquals(await result, null);
    await assertRejects(() => t.menu.run(), curses.error);
  });

  it("rejects with an abort's reason, puts the cursor back, and can run again", async () => {
    using t = open(2, 10, { items: FRUIT });
    const stop = new AbortController(), reason = new Error("stop"), { signal } = stop;
    const result = t.menu.run({ signal });
    await assertRejects(() => t.menu.run(), curses.error, "already running");
    assertEquals(t.terminal.cursor().visible, false);
    stop.abort(reason);
    assertStrictEquals(await assertRejects(() => result), reason);
    assertStrictEquals(await assertRejects(() => t.menu.run({ signal })), reason);
    assertEquals(t.terminal.cursor().visible, true);
    t.terminal.press("Enter");
    assertEquals(await t.menu.run(), "apple");
  });

  it("leaves pastes unmarked again afterwards", async () => {
    using terminal = openTestTerminal();
    using screen = curses.openScreen();
    terminal.press("Enter");
    await new Menu(screen.stdscr, { items: FRUIT }).run();
    terminal.paste("x");
    assertEquals((await screen.stdscr.nextEvent()).type, "key");
  });

  it("tells onResize of a resize or, without one, the next read", async () => {
    using terminal = openTestTerminal({ lines: 4, cols: 12 });
    const win = curses.newwin(1, 9, 0, 0), menu = new Menu(win, { items: FRUIT });
    terminal.resize(2, 12);
    terminal.press("Enter");
    await menu.run({ onResize: () => win.resize(2, 12) });
    assertEquals(terminal.lines(), ["> apple", "  banana   ↓"]);
    assertEquals(await win.nextEvent({ timeout: 0 }), null);
    terminal.resize(3, 12);
    terminal.press("Enter");
    await menu.run();
    assertEquals(await win.nextEvent({ timeout: 0 }), { type: "resize", lines: 3, cols: 12 });
  });
});

describe("a menu's lifetime", () => {
  const ENDS = {
    "it is disposed": (menu) => [1, 2].forEach(() => menu[Symbol.dispose]()),
    "its window is deleted": (_, win) => win.delwin(),
  };
  for (const [how, end] of Object.entries(ENDS)) {
    it(`ends when ${how}, even during a run`, async () => {
      using _terminal = openTestTerminal();
      const win = curses.newwin(4, 20, 0, 0), menu = new Menu(win, { items: FRUIT });
      const result = menu.run();
      end(menu, win);
      await assertRejects(() => result, curses.error);
      for (const use of [() => menu.draw(), () => menu.value, () => menu.handle(key("a"))]) {
        assertThrows(use, curses.error);
      }
    });
  }

  it("outlasts another screen", () => {
    using t = open(2, 12, { items: FRUIT });
    open(5, 5, { items: FRUIT })[Symbol.dispose]();
    t.press("End");
    assertEquals(t.lines(), ["  blueberry↑", "> cherry"]);
  });

  it("ends when it is unreachable, as a form's does", async () => {
    const from = (path) => JSON.stringify(new URL(`../../${path}`, import.meta.url));
    await using pty = new Pty().run(
      `import { Menu } from ${from("src/menu.ts")};
      import { Form } from ${from("src/form.ts")};
      const win = curses.initscr();
      const widgets = (() => [
        new Menu(win, { items: ["a"] }),
        new Form(win, { fields: [{ name: "a", validate() {} }] }),
      ].map((widget) => new WeakRef(widget)))();
      const gone = () => widgets.every((widget) => !widget.deref()), before = gone();
      const turn = () => new Promise((resolve) => setTimeout(resolve));
      while (!gone()) await turn(), gc();
      curses.endwin();
      console.log("gone before:", before);`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals((await pty.exited()).code, 0);
    assertEquals(pty.text().trim(), "gone before: false");
  });
});

it("a running menu stays under the panels above it", async () => {
  for (const place of [(win) => win, (win) => win.derwin(2, 8, 0, 0), (_, t) => t.stdscr]) {
    using t = openTestTerminal({ lines: 2, cols: 8 });
    const lower = curses.newwin(2, 8), toast = curses.newwin(1, 2, 0, 5), win = place(lower, t);
    if (win !== t.stdscr) curses.panel.new_panel(lower);
    toast.insstr("ok");
    curses.panel.new_panel(toast);
    using menu = new Menu(win, { items: ["a", "b"] });
    const picked = menu.run();
    assertEquals(t.lines(), ["> a  ok", "  b"]);
    menu.index = 1;
    assertEquals(t.lines(), ["  a  ok", "> b"]);
    t.press("Home");
    t.press("Enter");
    assertEquals([await picked, t.lines()], ["a", ["> a  ok", "  b"]]);
  }
});
