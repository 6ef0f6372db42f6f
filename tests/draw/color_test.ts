// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Python's colour functions, and styles.
import { assert, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { libraryInfo } from "../../ffi/mod.ts";
import * as curses from "../../mod.ts";
import { itWith } from "../support/needs.ts";
import { runScript, screenOf } from "../support/screen.ts";

const { style } = curses;
const EXTRA = "the extra terminal descriptions";
const DIRECT = libraryInfo().extendedColors ? EXTRA : "extended colours";

/** How many pairs the library has room for. */
function pairLimit() {
  const { extendedColors, version } = libraryInfo();
  return !extendedColors ? 256 : version < "ncurses 6.1.20190121" ? 32767 : 65536;
}

describe("colour functions", () => {
  it("need start_color, and -1 needs use_default_colors", () => {
    using _t = screenOf(2, 4);
    curses.newterm();
    for (
      const call of [
        () => curses.color_pair(1),
        () => curses.init_pair(1, 1, 1),
        () => curses.pair_content(0),
        () => curses.use_default_colors(),
      ]
    ) {
      assertThrows(call, curses.error, "start_color()");
    }
    assertEquals(curses.COLORS, 0);
    curses.start_color();
    assertEquals([
      curses.COLORS,
      curses.COLOR_PAIRS,
      curses.has_colors(),
      curses.has_extended_color_support(),
    ], [256, pairLimit(), true, libraryInfo().extendedColors]);
    assertThrows(
      () => curses.init_pair(1, curses.COLOR_RED, -1),
      curses.error,
      "use_default_colors",
    );
    curses.use_default_colors();
    curses.init_pair(1, curses.COLOR_RED, -1);
    assertEquals([curses.pair_content(1), curses.pair_content(0), curses.pair_content(9)], [
      [1, -1],
      [-1, -1],
      [0, 0],
    ]);
    curses.assume_default_colors(3, 4);
    assertEquals(curses.pair_content(0), [3, 4]);
  });

  it("check their ranges, and do not wrap pair 300 to 44", () => {
    using _t = screenOf(2, 4);
    assertEquals(curses.pair_number(curses.color_pair(255) | curses.A_ITALIC), 255);
    assertThrows(() => curses.color_pair(300), RangeError, "style(), or attr_set");
    for (const args of [[-1, 0, 0], [65536, 0, 0], [1, 256, 0], [1, 0, 0.5]]) {
      assertThrows(() => curses.init_pair(...args), RangeError);
    }
    assertThrows(() => curses.init_color(1, 1001, 0, 0), RangeError);
    assertThrows(() => curses.color_content(256), RangeError);
  });

  it("recolour what a redefined pair drew, and redefine colours", () => {
    using t = screenOf(1, 4);
    curses.init_pair(1, 1, 2);
    t.win.addstr("a", curses.color_pair(1));
    t.win.refresh();
    curses.init_pair(1, 3, 4);
    assertEquals([t.show(), t.cell(0, 0).fg], [["a"], 3]);
    assert(curses.can_change_color());
    curses.init_color(200, 10, 500, 1000);
    assertEquals(curses.color_content(200), [10, 500, 1000]);
  });

  it("allocate, find and free pairs", () => {
    using _t = screenOf(1, 4, "xterm");
    curses.init_pair(1, 7, 7);
    const pair = curses.alloc_pair(1, 2);
    assertEquals([
      pair,
      curses.alloc_pair(1, 2),
      curses.find_pair(1, 2),
      curses.find_pair(7, 7),
      curses.find_pair(2, 1),
    ], [2, 2, 2, 1, -1]);
    curses.free_pair(pair);
    assertEquals(curses.find_pair(1, 2), -1);
    assertThrows(() => curses.free_pair(pair), curses.error);
    for (let i = 0; i < 81; i++) {
      assertEquals(curses.pair_content(curses.alloc_pair(i % 9 - 1, Math.floor(i / 9) - 1)), [
        i % 9 - 1,
        Math.floor(i / 9) - 1,
      ]);
    }
    assertEquals(curses.pair_content(1), [7, 7]);
    curses.reset_color_pairs();
    assertEquals([curses.find_pair(7, 7), curses.pair_content(1)], [-1, [0, 0]]);
  });

  it("say so on a terminal without colour", () => {
    using _t = screenOf(1, 4, "vt100");
    assertEquals([curses.has_colors(), curses.can_change_color(), curses.COLORS], [
      false,
      false,
      0,
    ]);
    assertThrows(() => curses.init_pair(1, 1, 1), RangeError, "has_colors()");
    assertThrows(() => curses.use_default_colors(), curses.error);
  });
});

describe("style", () => {
  const WANTED = ["red", "brightBlue", "gray", 208, "#ff8800", "#08f", "default"];
  const SHOWN = {
    "xterm-direct": [1, "#5c5cff", "#7f7f7f", "#ff8700", "#ff8800", "#0088ff", null],
    "xterm-256color": [1, 12, 8, 208, 208, 33, null],
    "xterm-16color": [1, 12, 8, 3, 3, 6, null],
    "xterm": [1, 4, null, 3, 3, 6, null],
    "vt100": Array(7).fill(null),
  };
  for (const [term, expected] of Object.entries(SHOWN)) {
    itWith(
      term === "xterm-direct" ? DIRECT : EXTRA,
      `gives the exact or the nearest colour on ${term}`,
      () => {
        using t = screenOf(1, 8, term);
        for (const fg of WANTED) t.win.addstr("x", style({ fg, bold: true }));
        t.win.refresh();
        assertEquals(
          t.cells()[0].slice(0, 7).map(({ fg, bg, bold }) => bold && bg === null && fg),
          expected,
        );
      },
    );
  }

  itWith(
    DIRECT,
    "keeps the darkest colours dark on a direct-colour terminal, where 1 is red",
    () => {
      using t = screenOf(1, 2, "xterm-direct");
      t.win.addstr("x", style({ fg: "#000001", bg: "#000000" }));
      t.win.refresh();
      assertEquals([t.cell(0, 0).fg, t.cell(0, 0).bg], ["#000101", "#000100"]);
    },
  );

  it("sets every attribute, and refuses what it does not know", () => {
    using t = screenOf(1, 2);
    for (
      const name of [
        "bold",
        "dim",
        "italic",
        "underline",
        "blink",
        "reverse",
        "standout",
        "invisible",
      ]
    ) {
      t.win.addch(0, 0, "x", style({ [name]: true, attr: curses.A_PROTECT }));
      t.win.refresh();
      assertEquals(Object.keys(t.cell(0, 0)).filter((key) => t.cell(0, 0)[key] === true), [name]);
      assert(t.cell(0, 0).attr & curses.A_PROTECT);
    }
    for (const fg of ["mauve", "#12", 256, 1.5, "constructor"]) {
      assertThrows(() => style({ fg }), RangeError);
    }
    assertThrows(() => style({ color: "red" }), TypeError, "unknown option");
    assertThrows(() => style({ fg: "red" }) | curses.A_BOLD, TypeError, "cannot be combined");
  });

  itWith("extended colours", "shows thousands of styles at once", () => {
    using t = screenOf(41, 200);
    const colors = (i) => [i % 256, i >> 8];
    for (let i = 0; i < 8000; i++) t.win.addch("x", style({ fg: colors(i)[0], bg: colors(i)[1] }));
    t.win.refresh();
    assertEquals(
      t.cells().flat().slice(0, 8000).map(({ fg, bg }) => [fg, bg]),
      Array.from({ length: 8000 }, (_, i) => colors(i)),
    );
  });

  it("takes the nearest pair when they run out, and recolours nothing", () => {
    using t = screenOf(2, 70, "xterm");
    for (let pair = 1; pair <= 61; pair++) curses.init_pair(pair, 7, 7);
    for (const fg of ["red", "blue", "magenta"]) t.win.addch("x", style({ fg, bg: "white" }));
    t.win.refresh();
    assertEquals(t.cells()[0].slice(0, 3).map(({ fg, bg }) => [fg, bg]), [[1, 7], [4, 7], [1, 7]]);
    assertEquals(curses.pair_content(61), [7, 7]);
  });

  it("moves out of the way when the program later sets its pair", () => {
    using t = screenOf(1, 4, "xterm");
    const look = style({ fg: "green" }), taken = curses.pair_number(look);
    t.win.addstr("a", look);
    t.win.refresh();
    curses.init_pair(taken, 1, 1);
    t.win.addstr("b", look);
    t.win.addstr("c", curses.color_pair(taken));
    t.win.refresh();
    assertNotEquals(curses.pair_number(look), taken);
    assertEquals(t.cells()[0].map(({ fg }) => fg), [2, 2, 1, null]);
  });

  it("belongs to no screen, and starts colour itself", () => {
    const look = style({ fg: 208 });
    for (const [term, expected] of [["xterm-256color", [208, 0]], ["xterm", [3, 0]]]) {
      using t = screenOf(1, 2, term);
      const win = curses.newterm().stdscr;
      win.addstr("x", look);
      win.refresh();
      assertEquals([t.cell(0, 0).fg, t.cell(0, 0).bg], expected);
    }
  });

  it("leaves colour out under NO_COLOR, unless that is empty", async () => {
    const source = `
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal();
      terminal.stdscr.echochar("x", curses.style({ fg: "red", bold: true }));
      console.log(JSON.stringify([terminal.cell(0, 0).fg, terminal.cell(0, 0).bold]));`;
    assertEquals((await runScript(source, { env: { NO_COLOR: "1" } })).out, "[null,true]\n");
    assertEquals((await runScript(source, { env: { NO_COLOR: "" } })).out, "[1,true]\n");
  });
});

it("a style's colours survive a trip through a chtype", () => {
  using t = screenOf(1, 4);
  t.win.attrset(style({ fg: "green" }));
  t.win.addstr("a");
  const saved = t.win.getattrs();
  t.win.attrset(0);
  t.win.addch(0, 1, t.win.inch(0, 0));
  t.win.addstr("b", saved);
  t.win.refresh();
  assertEquals(t.cells()[0].map(({ fg }) => fg), [2, 2, 2, null]);
});

itWith(
  DIRECT,
  "styles use every pair of a direct-colour terminal once, and then a near one",
  () => {
    using _t = screenOf(1, 4, "xterm-direct");
    const pairOf = (rgb) =>
      curses.pair_number(style({ fg: `#${rgb.toString(16).padStart(6, "0")}` }));
    const pairs = new Set(Array.from({ length: pairLimit() - 1 }, (_, i) => pairOf(i << 8 | 0x80)));
    assertEquals([pairs.size, pairs.has(0), curses.COLOR_PAIRS], [
      pairLimit() - 1,
      false,
      pairLimit(),
    ]);
    assertEquals([0x123483, 0x123400].map((rgb) => curses.pair_content(pairOf(rgb))[0]), [
      0x123480,
      0x123480,
    ]);
  },
);

it("among eight colours, grey text can be read on any background", () => {
  using t = screenOf(1, 12, "xterm");
  const greys = ["#333333", "#777777", "#808080", "gray", 243, 244, "#eeeeee"];
  const styles = [...greys.map((fg) => ({ fg })), { fg: "gray", bg: "white" }, {
    fg: "gray",
    bg: "blue",
  }];
  for (const each of styles) t.win.echochar("x", style(each));
  assertEquals(styles.map((_, x) => t.cell(0, x).fg), [0, null, null, null, null, null, 7, 0, 7]);
  t.win.drawText(0, 10, "\x1b[90mx", { ansi: true });
  t.show();
  assertEquals([t.cell(0, 10).text, t.cell(0, 10).fg], ["x", null]);
});

it("among eight colours, text can be read on a grey background", () => {
  using t = screenOf(1, 12, "xterm");
  for (const fg of [undefined, "white", "red"]) t.win.addstr("x", style({ fg, bg: "gray" }));
  t.win.drawText(0, 3, "\x1b[100mx", { ansi: true });
  t.show();
  assertEquals([0, 1, 2, 3].map((x) => `${t.cell(0, x).fg}/${t.cell(0, x).bg}`), [
    "0/7",
    "0/7",
    "1/7",
    "0/7",
  ]);
});

it("cells take a style, even before there is a screen, and keep it on every screen", () => {
  const red = style({ fg: "red", bold: true });
  const star = curses.complexchar("*", red), word = curses.complexstr("ab", red);
  assertEquals([star.attr, star.pair], [curses.A_BOLD, 0]);
  assert(star.equals(curses.complexchar("*", red)));
  assert(!star.equals(curses.complexchar("*", style({ fg: "blue", bold: true }))));
  assertThrows(() => curses.complexstr([star], style({ fg: "blue" })), TypeError);

  using first = screenOf(1, 8);
  first.win.addstr(0, 6, "x", style({ fg: "green" }));
  using second = screenOf(1, 8);
  for (const t of [first, second]) {
    t.win.addch(0, 0, star);
    t.win.addstr(word);
    t.win.insstr(word);
    t.show();
    assertEquals(
      t.cells()[0].slice(0, 5).map(({ fg, bold }) => [fg, bold]),
      Array(5).fill([1, true]),
    );
  }
  assert(second.win.in_wch(0, 0).equals(star));
});
