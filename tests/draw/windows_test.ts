// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Subwindows, pads, copying, touching, resizing and lifetimes.
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { highPair } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { rowsOf, runScript, screenOf } from "../support/screen.ts";

const INT_MAX = 2 ** 31 - 1;

describe("newwin", () => {
  it("reaches the screen's edge for a size of 0", () => {
    using _t = screenOf(5, 9);
    assertEquals([curses.newwin(0, 0).getmaxyx(), curses.newwin(0, 0, 1, 2).getmaxyx()], [[5, 9], [
      4,
      7,
    ]]);
    assertThrows(() => curses.newwin(0, 0, 5, 0), curses.error);
    assertThrows(() => curses.newwin(1, 1, -1, 0), curses.error, "off the screen");
    assertThrows(() => curses.newwin(1, 1, 1), TypeError, "2 or 4");
    assertThrows(() => new curses.Window(), TypeError);
  });

  it("may lie partly or wholly off the screen", () => {
    using t = screenOf(2, 4);
    for (const [y, x] of [[1, 2], [0, 30000], [30000, 0]]) {
      const win = curses.newwin(3, 9, y, x);
      win.addstr("a漢字");
      win.derwin(0, 6).refresh();
      win.redrawwin();
      win.refresh();
    }
    assertEquals(t.lines(), ["", "  a"]);
  });
});

it("sizes and positions past the limits throw, and the screen stays usable", () => {
  using t = screenOf(2, 6);
  for (const [lines, cols] of [[35000, 1], [1, 32768], [8001, 8000], [INT_MAX, INT_MAX]]) {
    for (
      const make of [
        curses.newwin,
        curses.newpad,
        curses.resizeterm,
        curses.resize_term,
        (...size) => t.win.resize(...size),
      ]
    ) {
      assertThrows(() => make(lines, cols), RangeError, "too large");
    }
  }
  assertThrows(() => curses.newwin(1, 1, 40000, 0), RangeError);
  assertThrows(() => t.win.derwin(1, 1, INT_MAX, 0), curses.error, "do not fit");
  assertThrows(() => t.win.subwin(1, 1, 0, -INT_MAX), curses.error);
  assertThrows(() => t.win.mvwin(INT_MAX, 0), curses.error);
  assertThrows(() => t.win.derwin(1, 1).mvderwin(INT_MAX, 0), curses.error);
  assertEquals(curses.newpad(32767, 1).getmaxyx(), [32767, 1]);
  t.win.addstr("fine");
  assertEquals(t.show(), ["fine", ""]);
});

describe("subwindows", () => {
  it("share their parent's cells, from the parent's origin or the screen's", () => {
    using _t = screenOf(6, 10);
    const parent = curses.newwin(3, 6, 1, 2);
    const [derived, sub] = [parent.derwin(1, 2, 1, 1), parent.subwin(3, 5)];
    derived.addch("d");
    sub.addch("s");
    assertEquals(rowsOf(parent), ["      ", " d    ", "   s  "]);
    assertEquals([sub.getbegyx(), sub.getparyx(), sub.getmaxyx(), parent.getparyx()], [
      [3, 5],
      [2, 3],
      [1, 3],
      [-1, -1],
    ]);
    assertStrictEquals(sub.getparent(), parent);
    assertEquals([
      parent.getparent(),
      parent.is_subwin(),
      sub.is_subwin(),
      parent.subpad(1, 1, 1, 2).is_pad(),
    ], [null, false, true, false]);
  });

  it("follow mvderwin and a parent's resize, to any depth", () => {
    using _t = screenOf(6, 10);
    const parent = curses.newwin(4, 4),
      child = parent.derwin(2, 2, 0, 0),
      grandchild = child.derwin(1, 1);
    parent.addstr("abcdefghijklmno");
    child.mvderwin(1, 1);
    assertEquals([rowsOf(child), rowsOf(grandchild), child.getbegyx()], [["fg", "jk"], ["k"], [
      0,
      0,
    ]]);
    parent.resize(2, 2);
    parent.resize(3, 5);
    grandchild.insch("X");
    assertEquals([rowsOf(parent), child.getmaxyx()], [["ab   ", "eX   ", "     "], [1, 1]]);
    assertThrows(() => child.resize(3, 1), curses.error, "its parent");
    assertThrows(() => parent.mvderwin(0, 0), curses.error, "no parent");
  });

  it("pass changes and the cursor up and down", () => {
    using t = screenOf(3, 6);
    const child = t.win.derwin(1, 1),
      touched = (win) => [...Array(win.getmaxyx()[0]).keys()].map((y) => win.is_linetouched(y));
    const settle = () => [t.win, child].forEach((win) => win.untouchwin());
    settle();
    child.addstr(1, 1, "x");
    assertEquals(touched(t.win), [false, false, false]);
    child.syncup();
    child.cursyncup();
    assertEquals([touched(t.win), t.win.getyx()], [[false, false, true], [2, 3]]);
    settle();
    child.syncok(true);
    child.addch(0, 0, "y");
    assertEquals(touched(t.win), [false, true, false]);
    settle();
    t.win.touchline(2, 1);
    child.syncdown();
    t.win.touchline(2, 1, false);
    assertEquals([touched(child), t.win.is_wintouched()], [[false, true], false]);
    assertThrows(() => child.is_linetouched(2), curses.error);
    assertThrows(() => child.touchline(5, 1), curses.error);
  });
});

describe("pads", () => {
  it("show the part that refresh names", () => {
    using t = screenOf(3, 6);
    const pad = curses.newpad(100, 100), part = pad.subpad(5, 5, 50, 50);
    assertInstanceOf(part, curses.Pad);
    assertInstanceOf(pad.derwin(1, 1), curses.Pad);
    part.addstr("a漢b");
    pad.refresh(50, 50, 1, 1, 2, 5);
    part.noutrefresh(0, 2, 0, 0, 0, 5);
    curses.doupdate();
    assertEquals(t.lines(), [" b", " a漢b", ""]);
    pad.move(51, 50);
    pad.echochar("e");
    assertEquals(t.lines()[2], " e");
  });

  it("need their six arguments, where windows take none", () => {
    using t = screenOf(3, 6);
    const pad = curses.newpad(9, 9);
    assertThrows(() => pad.refresh(), TypeError, "6 arguments");
    assertThrows(() => t.win.refresh(0, 0, 0, 0, 1, 1), TypeError, "0 arguments");
    assertThrows(() => pad.refresh(0, 0, 0, 0, 3, 5), curses.error, "does not fit");
    assertThrows(() => pad.refresh(INT_MAX, 0, 0, 0, INT_MAX, 5), curses.error);
    assertThrows(() => pad.mvwin(0, 0), curses.error);
    assertThrows(() => curses.newpad(0, 1), curses.error);
  });
});

describe("copying", () => {
  const pair = () => {
    const [source, target] = [curses.newwin(1, 4, 0, 1), curses.newwin(1, 6)];
    source.insstr("a bc");
    target.insstr("......");
    return [source, target];
  };
  for (
    const [name, args, expected] of [
      ["overlay", [], ".a.bc."],
      ["overwrite", [], ".a bc."],
      ["overlay", [0, 0, 0, 3, 0, 5], "...a.b"],
      ["overwrite", [0, 0, 0, 3, 0, 5], "...a b"],
      ["copywin", [0, 1, 0, 0, 0, 1, true], ".b...."],
      ["copywin", [0, 1, 0, 0, 0, 1, false], " b...."],
    ]
  ) {
    it(`${name}(dest${args.map((a) => `, ${a}`).join("")})`, () => {
      using _t = screenOf(2, 6);
      const [source, target] = pair();
      source[name](target, ...args);
      assertEquals(rowsOf(target), [expected]);
    });
  }

  it("refuses a rectangle that overruns the source by even one cell", () => {
    using _t = screenOf(2, 6);
    const [source, target] = pair();
    assertThrows(() => source.overwrite(target, 0, 0, 0, 0, 0, 4), curses.error, "does not fit");
    assertThrows(() => source.overwrite(target, 1, 0, 0, 0, 0, 1), curses.error);
    assertThrows(() => source.overlay(curses.newwin(1, 1, 1, 0)), curses.error, "do not overlap");
    assertThrows(() => source.overlay({}), TypeError, "a Window");
  });

  it("dupwin gives an independent copy with the same settings", () => {
    using t = screenOf(2, 6);
    const original = t.win.derwin(1, 1);
    original.addstr("ab");
    original.attr_set(curses.A_BOLD, highPair());
    original.syncok(true);
    const copy = original.dupwin();
    original.erase();
    assertEquals([rowsOf(copy), copy.getyx(), copy.attr_get(), copy.is_syncok(), copy.getparyx()], [
      ["ab   "],
      [0, 2],
      [curses.A_BOLD, highPair()],
      true,
      [-1, -1],
    ]);
  });
});

it("each option reads back", () => {
  using _t = screenOf(2, 6);
  const win = curses.newwin(1, 1);
  for (
    const name of [
      "clearok",
      "idcok",
      "idlok",
      "immedok",
      "keypad",
      "leaveok",
      "nodelay",
      "notimeout",
      "scrollok",
      "syncok",
    ]
  ) {
    for (const on of [true, false, 1, 0]) {
      win[name](on);
      assertEquals(win[name === "clearok" ? "is_cleared" : `is_${name}`](), Boolean(on), name);
    }
    assertThrows(() => win[name]("yes"), TypeError);
  }
  win.timeout(40);
  assertEquals(win.getdelay(), 40);
});

it("enclose and mouse_trafo relate the screen to a window", () => {
  using _t = screenOf(6, 10);
  const win = curses.newwin(2, 3, 0, 0);
  win.mvwin(1, 4);
  assertEquals([win.enclose(2, 6), win.enclose(2, 7)], [true, false]);
  assertEquals([
    win.mouse_trafo(2, 6, false),
    win.mouse_trafo(1, 2, true),
    win.mouse_trafo(0, 0, false),
  ], [[1, 2], [2, 6], null]);
});

it("a refresh places the cursor, unless leaveok or setsyx says otherwise", () => {
  using t = screenOf(4, 6);
  t.win.move(2, 3);
  t.win.noutrefresh();
  assertEquals(curses.getsyx(), [2, 3]);
  curses.setsyx(1, 1);
  curses.doupdate();
  assertEquals(t.cursor(), { y: 1, x: 1, visible: true });
  curses.setsyx(-1, -1);
  assertEquals(curses.getsyx(), [-1, -1]);
  assertThrows(() => curses.setsyx(9, 9), curses.error);
});

describe("resizing the screen", () => {
  it("resizes what spanned it, and shrinks what no longer fits", () => {
    using t = screenOf(6, 10);
    const [bar, small, pad] = [
      curses.newwin(1, 10, 5, 0),
      curses.newwin(4, 4),
      curses.newpad(6, 10),
    ];
    const stuck = small.derwin(1, 1),
      sizes = () => [t.win, bar, small, stuck, pad].map((win) => win.getmaxyx().join("x"));
    assertEquals([curses.is_term_resized(6, 10), curses.is_term_resized(8, 20)], [false, true]);
    curses.resize_term(8, 20);
    assertEquals([curses.LINES, curses.COLS, sizes()], [8, 20, [
      "8x20",
      "1x20",
      "4x4",
      "3x3",
      "6x10",
    ]]);
    curses.resizeterm(3, 3);
    curses.resizeterm(3, 3);
    assertEquals(sizes(), ["3x3", "1x3", "3x3", "2x2", "6x10"]);
    t.win.nodelay(true);
    assertEquals([t.win.getch(), t.win.getch()], [curses.KEY_RESIZE, -1]);
    assertThrows(() => curses.resizeterm(0, 5), curses.error);
  });

  it("completes even when a subwindow cannot grow with it", () => {
    using t = screenOf(4, 4);
    const tall = curses.newwin(6, 3).derwin(4, 3, 2, 0);
    curses.resizeterm(20, 20);
    t.win.addstr(19, 0, "end");
    assertEquals([t.show()[19], tall.getmaxyx()], ["end", [4, 3]]);
  });
});

describe("lifetimes", () => {
  it("delwin refuses while a child lives; disposal frees children first, and may be repeated", () => {
    using t = screenOf(3, 6);
    const parent = curses.newwin(2, 2),
      child = parent.derwin(0, 0),
      grandchild = child.derwin(0, 0);
    assertThrows(() => parent.delwin(), curses.error, "subwindows");
    grandchild.delwin();
    parent[Symbol.dispose]();
    parent[Symbol.dispose]();
    for (
      const use of [
        () => child.addstr("x"),
        () => parent.encoding,
        () => grandchild.delwin(),
        () => t.win.overlay(parent),
      ]
    ) {
      assertThrows(use, curses.error, "deleted");
    }
    assertThrows(() => t.win.delwin(), curses.error, "with its screen");
    t.win[Symbol.dispose]();
    assertEquals(t.win.getmaxyx(), [3, 6]);
  });

  it("closing a screen ends its windows", () => {
    let win;
    {
      using _t = screenOf(3, 6);
      win = curses.newwin(1, 1);
    }
    assertThrows(() => win.refresh(), curses.error, "screen closed");
    assertThrows(() => curses.curscr.refresh(), curses.error, "no screen");
  });

  it("collection frees unreachable windows, but not a child's parent or a shown panel", async () => {
    const { out, err } = await runScript(
      `
      import { current } from "REPO/src/core/state/current.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal({ lines: 2, cols: 8 });
      const child = (() => {
        for (let i = 0; i < 100; i++) curses.panel.new_panel(curses.newwin(1, 1)).hide();
        curses.panel.new_panel(curses.newwin(1, 6, 1, 0)).window().addstr("panel");
        return curses.newwin(1, 6).derwin(0, 0);
      })();
      while (current.surfaces.size > 4) await new Promise((resolve) => setTimeout(resolve, 0, gc()));
      child.addstr("child");
      curses.panel.update_panels();
      curses.doupdate();
      child.getparent().refresh();
      console.log(current.surfaces.size, terminal.lines().join());`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals(out, "4 child,panel\n", err);
  });

  it("100,000 windows and panels leave memory flat, without ever yielding", async () => {
    const { out, err } = await runScript(
      `
      import { openTestTerminal } from "REPO/src/testing.ts";
      openTestTerminal();
      const churn = (count) => {
        for (let i = 0; i < count; i++) {
          using win = curses.newwin(20, 60);
          using panel = curses.panel.new_panel(win);
          win.addstr(1, 1, "text");
        }
        gc();
        return Deno.memoryUsage().rss;
      };
      const before = churn(30_000);
      console.log(Math.round((churn(100_000) - before) / 2 ** 20));`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc,--max-semi-space-size=2"] },
    );
    // The young heap is kept small, or its growing to full size would look like a leak.
    // Leaking their cells would take 3,200 MiB, and leaking 300 bytes of each would take 29.
    assert(out !== "" && Number(out) < 25, `grew by ${out} MiB ${err}`);
  });
});

it("subwindows nest 32,767 deep and no further", () => {
  using t = screenOf(1, 3);
  let win = t.win;
  for (let depth = 0; depth < 32767; depth++) win = win.derwin(0, 0);
  assertThrows(() => win.derwin(0, 0), RangeError, "nested");
  win.addstr("ok");
  assertEquals(t.show(win), ["ok"]);
});

it("the deepest subwindow needs no more of the C stack than any other", async () => {
  await using pty = new Pty().run(
    `curses.wrapper((win) => {
      for (let depth = 0; depth < 32767; depth++) win = win.derwin(1, 3, 0, 0);
      win.syncok(true);
      win.addstr("ok");
      win.syncdown();
      win.cursyncup();
      const panel = curses.panel.new_panel(win);
      curses.panel.update_panels();
      curses.doupdate();
      win.getch();
    });`,
    // Less than recursion takes, however ncurses was compiled: 16 bytes for each ancestor.
    { shell: `ulimit -s 500 && exec "$@"`, flags: ["--allow-ffi", "--v8-flags=--stack-size=300"] },
  );
  await pty.waitFor("ok");
  pty.type("q");
  assertEquals((await pty.exited()).code, 0);
});

it("a copy into a window under immedok is shown at once", () => {
  using t = screenOf(1, 4);
  const source = curses.newwin(1, 4);
  source.addstr("ab");
  t.win.immedok(true);
  source.overwrite(t.win);
  assertEquals(t.lines(), ["ab"]);
});
