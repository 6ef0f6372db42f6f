// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Tables on a real ncurses screen. menu_test.ts covers the run loop that they share with menus.
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { Table } from "../../src/table.ts";
import { openTestTerminal } from "../../src/testing.ts";
import { FakeClock } from "../support/clock.ts";
import "../support/environment.ts";

const NAME = { title: "NAME", value: (file) => file.name };
const SIZE = { title: "SIZE", value: (file) => file.size, format: (n) => `${n}K`, align: "right" };
const SELF = { title: "V", value: (row) => row };
const files = (sizes) => Object.entries(sizes).map(([name, size]) => ({ name, size }));
const FILES = {
  columns: [NAME, SIZE],
  rows: files({ "b.log": 10, "C.txt": 9, "a.LOG": 200 }),
  key: (file) => file.name,
};
const numbers = (length) => ({ columns: [SELF], rows: Array.from({ length }, (_, i) => i) });
const key = (key) => ({ type: "key", key });

/** A table on its own terminal. `lines` refreshes and reads the screen. */
function open(lines, cols, options) {
  const terminal = openTestTerminal({ lines, cols }), table = new Table(terminal.stdscr, options);
  const mouse = (action, y, x, button = "left") =>
    table.handle({ type: "mouse", action, y, x, button });
  return {
    terminal,
    table,
    mouse,
    click: (y, x) => (mouse("press", y, x), mouse("release", y, x)),
    press: (...keys) => keys.map((name) => table.handle(key(name))).at(-1),
    names: () => table.shown.map((file) => file.name),
    lines: () => (terminal.stdscr.refresh(), terminal.lines()),
    [Symbol.dispose]: () => terminal.close(),
  };
}

describe("a table", () => {
  it("shows titles and cells, and gives the chosen row itself", async () => {
    using t = open(4, 16, FILES);
    const result = t.table.run();
    t.terminal.press("ArrowDown");
    await t.terminal.idle();
    assertEquals(t.terminal.lines(), [
      "  NAME      SIZE",
      "  b.log      10K",
      "> C.txt       9K",
      "  a.LOG     200K",
    ]);
    assertEquals([1, 2].map((y) => t.terminal.cell(y, 10).reverse), [false, true]);
    t.terminal.press("Enter");
    assertStrictEquals(await result, FILES.rows[1]);
  });

  it("says what became of each event", () => {
    using t = open(4, 20, numbers(3));
    assertEquals(t.press("j"), { status: "handled" });
    assertEquals(t.press("Enter"), { status: "submitted", value: 1 });
    assertEquals(t.press("Escape"), { status: "canceled" });
    for (const name of ["F5", "Tab", "q", "/", " "]) assertEquals(t.press(name).status, "ignored");
    assertEquals(t.table.handle({ type: "resize", lines: 4, cols: 20 }).status, "ignored");
  });

  it("scrolls by lines, pages and the wheel, under its header", () => {
    using t = open(4, 8, numbers(20));
    t.press("k", "j", "j", "ArrowDown");
    assertEquals(t.lines(), ["  V", "  1    ↑", "  2", "> 3    ↓"]);
    t.press("PageDown");
    assertEquals(t.lines(), ["  V", "  4    ↑", "  5", "> 6    ↓"]);
    t.mouse("press", 1, 1, "wheelDown");
    assertEquals(t.lines(), ["  V", "> 7    ↑", "  8", "  9    ↓"]);
    t.press("G");
    assertEquals(t.lines(), ["  V", "  17   ↑", "  18", "> 19"]);
    t.press("g", "PageUp");
    assertEquals(t.lines(), ["  V", "> 0", "  1", "  2    ↓"]);
  });

  it("can be empty, and highlights the first row to come", () => {
    using t = open(2, 12, { ...FILES, rows: [], empty: "No files" });
    assertEquals(t.press("End", "PageDown", ">", "Enter").status, "handled");
    assertEquals([t.table.index, t.table.value, t.lines()[1]], [-1, null, "  No files"]);
    t.table.rows = FILES.rows;
    assertEquals(t.table.value.name, "a.LOG");
  });

  it("gives a default text to each kind of value", () => {
    const rows = [1.5, 2n, true, new Date(2024, 0, 2, 3, 4), new Date(NaN), null, undefined];
    using t = open(8, 20, { columns: [SELF], rows, index: -1 });
    assertEquals(
      t.lines().slice(1).map((line) => line.trim()),
      ["1.5", "2", "true", "2024-01-02 03:04", "Invalid Date", "", ""],
    );
  });

  it("keeps text as text, and columns straight beside wide characters", () => {
    const rows = files({ "\x1b[2J\n%s": 1, "東京都港区六本木": 2, "cafe\u0301": 3 });
    using t = open(4, 18, { columns: [{ ...NAME, title: "\x07" }, SIZE], rows });
    assertEquals(t.lines(), [
      "  ^G          SIZE",
      "> ^[[2J^J%s     1K",
      "  東京都港…     2K",
      "  cafe\u0301          3K",
    ]);
  });

  it("styles the header, rows and cells, and the highlight in their place", () => {
    using t = open(4, 16, {
      ...FILES,
      columns: [NAME, { ...SIZE, style: () => curses.A_UNDERLINE }],
      style: (file) => file.size > 9 ? curses.style({ blink: true }) : undefined,
      styles: { header: curses.A_DIM, sorted: curses.A_ITALIC, current: curses.A_BOLD },
    });
    t.table.sortBy(1, { descending: true });
    t.lines();
    const look = (y, x) => {
      const cell = t.terminal.cell(y, x);
      return ["blink", "bold", "dim", "italic", "underline"].filter((name) => cell[name]).join(" ");
    };
    assertEquals([0, 1, 2, 3].map((y) => [look(y, 2), look(y, 14)]), [
      ["dim", "dim italic"],
      ["bold", "bold"],
      ["blink", "blink underline"],
      ["", "underline"],
    ]);
  });

  it("looks only at the rows in sight, whatever the key", () => {
    const seen = new Set(), value = (row) => (seen.add(row), row);
    using t = open(4, 20, { ...numbers(10_000), columns: [{ title: "N", value }], key: value });
    t.press("j", "End", "ArrowRight", "Enter");
    assertEquals([...seen], [0, 1, 2, 9997, 9998, 9999]);
    assertStrictEquals(t.table.shown, t.table.shown);
  });
});

describe("a table's order", () => {
  const sorted = (rows, descending) => {
    using t = open(2, 20, { columns: [SELF], rows });
    t.table.sortBy(0, { descending });
    return t.table.shown;
  };

  it("is by value, with text in either case and blanks last", () => {
    const rows = ["f", null, 10, "É", NaN, "b", Infinity, 9n, "A"];
    assertEquals(sorted(rows, false), [9n, 10, Infinity, "A", "b", "É", "f", null, NaN]);
    assertEquals(sorted(rows, true), ["f", "É", "b", "A", Infinity, 10, 9n, null, NaN]);
    const big = 2n ** 60n;
    assertEquals(sorted([big + 1n, 2 ** 60, big - 1n], false), [big - 1n, 2 ** 60, big + 1n]);
    assertEquals(sorted([new Date(10), new Date(9)], false), [new Date(9), new Date(10)]);
    assertEquals(sorted(["a", "A", "b"], true), ["b", "a", "A"]);
  });

  it("follows keys and clicks, each column starting in its own direction", () => {
    using t = open(4, 16, { ...FILES, columns: [NAME, { ...SIZE, descending: true }] });
    t.press(">");
    assertEquals([t.lines()[0], t.names()], ["  NAME↑     SIZE", ["a.LOG", "b.log", "C.txt"]]);
    t.click(0, 14);
    assertEquals([t.lines()[0], t.names()], ["  NAME     SIZE↓", ["a.LOG", "b.log", "C.txt"]]);
    t.click(0, 14);
    assertEquals(t.table.sort, { column: 1, descending: false });
    t.press("<", "r");
    assertEquals(t.table.sort, { column: 0, descending: true });
    t.table.sortBy(null);
    assertEquals([t.table.sort, t.table.shown], [null, FILES.rows]);
  });

  it("takes the highlight along once that has been moved", () => {
    using t = open(4, 16, FILES);
    t.table.sortBy(1);
    assertEquals(t.table.index, 0);
    t.press("j", "k", "r");
    assertEquals([t.table.index, t.table.value.name], [2, "C.txt"]);
  });
});

describe("a table's filter", () => {
  it("finds the text of any one column, in either case, or asks a function", () => {
    using t = open(4, 16, FILES);
    const passing = (filter) => (t.table.filter = filter, t.names());
    assertEquals(passing("Log"), ["b.log", "a.LOG"]);
    assertEquals(passing("9k"), ["C.txt"]);
    assertEquals([passing("log1"), passing(".*")], [[], []]);
    assertEquals(passing((file) => file.size < 100), ["b.log", "C.txt"]);
    assertEquals(passing("").length, 3);
  });

  it("finds accents however they are written, and a sigma wherever it stands", () => {
    using t = open(4, 16, { columns: [SELF], rows: ["Café", "CAFE\u0301", "ΟΣΑ"] });
    const passing = (filter) => (t.table.filter = filter, t.table.shown);
    assertEquals([passing("fé"), passing("fe\u0301")], Array(2).fill(["Café", "CAFE\u0301"]));
    assertEquals(passing("ΟΣ"), ["ΟΣΑ"]);
  });

  it("ignores accents, composed or not, as sorting and type-ahead do", () => {
    const zoes = ["Zoë", "Zoe\u0308", "ZOE", `${"x".repeat(5000)}Zoë`];
    using t = open(4, 16, { columns: [SELF], rows: [...zoes, "Zoo", "Straße"] });
    const passing = (filter) => (t.table.filter = filter, t.table.shown);
    assertEquals([passing("zoe"), passing("zoë")], [zoes, zoes]);
    assertEquals(passing("strasse"), ["Straße"]);
  });
});

describe("a table's rows", () => {
  it("can be replaced under the highlight, whose neighbour takes over if it goes", async () => {
    using t = open(4, 16, FILES);
    t.table.sortBy(1);
    t.press("j");
    const result = t.table.run();
    t.table.rows = files({ "b.log": 300, "C.txt": 9, "a.LOG": 200 });
    assertEquals(t.terminal.lines()[3], "> b.log     300K");
    t.table.rows = files({ "C.txt": 9, "a.LOG": 200 });
    t.terminal.press("Enter");
    assertEquals((await result).name, "a.LOG");
  });

  it("change places under a still view when there is no highlight", () => {
    using t = open(3, 8, { ...numbers(9), index: -1 });
    t.table.rows = t.table.rows.toReversed();
    t.mouse("press", 1, 1, "wheelDown");
    assertEquals([t.lines(), t.press("Enter").status], [
      ["  V", "  5    ↑", "  4    ↓"],
      "handled",
    ]);
    t.press("ArrowUp");
    assertEquals(t.table.value, 5);
  });

  it("are copied, and cannot be changed behind the table's back", () => {
    const rows = [2, 1];
    using t = open(3, 8, { columns: [SELF], rows });
    rows.length = 0;
    t.table.sortBy(0);
    assertEquals([t.table.rows, t.table.shown], [[2, 1], [1, 2]]);
    assertThrows(() => t.table.rows.push(3), TypeError);
    assertThrows(() => t.table.shown.reverse(), TypeError);
  });

  it("are found by setting the value, or by a paste, which never acts as keys", () => {
    using t = open(4, 16, FILES);
    t.table.value = { name: "a.LOG" };
    assertEquals(t.table.index, 2);
    assertEquals(t.table.handle({ type: "paste", text: "c.TXT\n" }).status, "handled");
    assertEquals(t.table.handle({ type: "paste", text: "r>j" }).status, "ignored");
    assertEquals([t.table.index, t.table.sort], [1, null]);
    t.table.value = { name: "gone" };
    assertEquals(t.table.index, -1);
  });

  it("are highlighted by a click, and chosen by the end of a double click", () => {
    using _clock = new FakeClock();
    using t = open(5, 16, FILES);
    assertEquals([t.click(4, 3).status, t.click(1, 3).status], ["ignored", "ignored"]);
    t.click(2, 3);
    assertEquals([t.table.index, t.mouse("press", 2, 3).status], [1, "handled"]);
    assertEquals(t.mouse("release", 2, 3), { status: "submitted", value: FILES.rows[1] });
  });

  it("are chosen by a second click only if it comes within 400 ms", () => {
    using clock = new FakeClock();
    using t = open(5, 16, FILES);
    t.click(2, 3);
    clock.advance(400);
    assertEquals(t.click(2, 3).status, "ignored");
    clock.advance(399);
    assertEquals(t.click(2, 3), { status: "submitted", value: FILES.rows[1] });
  });

  it("keep their marks through a sort, a filter and new rows", () => {
    using t = open(4, 20, { ...FILES, multiple: true });
    t.press(" ");
    t.click(3, 9);
    t.table.sortBy(0);
    assertEquals(t.lines().slice(1), [
      "> [x] a.LOG     200K",
      "  [x] b.log      10K",
      "  [ ] C.txt       9K",
    ]);
    t.table.filter = "txt";
    t.table.rows = files({ "a.LOG": 1, "C.txt": 2 });
    assertEquals(t.press("Enter").value, files({ "a.LOG": 1 }));
    t.table.value = t.table.shown;
    assertEquals(t.table.value, files({ "C.txt": 2 }));
  });

  it("gain no marks by sharing a key", () => {
    using t = open(4, 20, { columns: [SELF], rows: ["x", "x", "x"], multiple: true });
    t.press("j", " ");
    t.table.rows = ["x", "x", "x"];
    assertEquals([t.table.index, t.table.value], [1, ["x"]]);
  });
});

describe("a table's width", () => {
  const PROCESS = {
    columns: [
      { title: "PID", value: () => 42, width: 4, align: "right" },
      { title: "USER", value: () => "root", minCols: 24 },
      { title: "COMMAND", value: (command) => command },
    ],
    rows: ["sh", "deno run 日本語 server.ts"],
  };

  it("scrolls text that is cut, and leaves the other columns where they are", () => {
    using t = open(3, 24, PROCESS);
    assertEquals(t.lines()[2], "    42 root  deno run …");
    t.press("ArrowRight");
    assertEquals(t.lines().slice(1), [">   42 root  sh", "    42 root  …日本語 se…"]);
    t.press("ArrowRight", "ArrowRight");
    assertEquals(t.lines()[2], "    42 root  … server.ts");
    t.press("ArrowLeft", "ArrowLeft");
    assertEquals(t.lines()[2], "    42 root  deno run …");
  });

  it("scrolls the columns when they cannot all fit", () => {
    const columns = [..."abc"].map((title) => ({ title, value: () => title.repeat(6), width: 6 }));
    using t = open(2, 14, { columns, rows: [0] });
    assertEquals(t.lines(), ["  a      b   →", "> aaaaaa bbbb…"]);
    t.press("ArrowRight", "ArrowRight");
    assertEquals(t.lines(), ["← c", "> cccccc"]);
    t.click(0, 7);
    assertEquals(t.table.sort.column, 2);
    t.terminal.resize(2, 13);
    t.table.draw();
    assertEquals(t.lines()[1], "> aaaaaa bbb…");
  });

  it("leaves a column out of a narrow window, and of the keys that sort", () => {
    using t = open(3, 23, PROCESS);
    t.press(">", ">");
    assertEquals(t.lines()[0], "   PID COMMAND↑");
  });

  it("stands still while the rows scroll", () => {
    const columns = [NAME, { ...SIZE, align: "left" }];
    using t = open(2, 20, { columns, rows: files({ "long name": 1, x: 2 }) });
    t.press("j");
    assertEquals(t.lines()[1], "> x         2K     ↑");
  });

  it("shrinks a column for new rows only if it was wider than 24", () => {
    const columns = [NAME, { ...SIZE, align: "left" }];
    const rowAfterNameOf = (length) => {
      using t = open(2, 40, { columns, rows: files({ ["n".repeat(length)]: 1 }) });
      t.table.rows = files({ x: 2 });
      t.table.draw();
      return t.lines()[1];
    };
    assertEquals(rowAfterNameOf(24), "> x                        2K");
    assertEquals(rowAfterNameOf(25), "> x     2K");
  });

  it("follows resizes, down to one cell and back", async () => {
    using t = open(4, 16, FILES);
    const result = t.table.run(), before = t.terminal.lines();
    for (const [lines, cols, expected] of [[1, 1, [">"]], [1, 6, ["> b.l…"]], [4, 16, before]]) {
      t.terminal.resize(lines, cols);
      await t.terminal.idle();
      assertEquals(t.terminal.lines(), expected);
    }
    t.terminal.press("Escape");
    assertEquals(await result, null);
  });
});

describe("a table's callbacks", () => {
  /** Every callback does what `trap` holds for its name. */
  function trapped() {
    const trap = {}, via = (name, result) => (row) => (trap[name]?.(), result(row));
    const t = open(6, 16, {
      columns: [{
        title: "N",
        value: via("value", (n) => n),
        format: via("format", String),
        style: via("cell", () => undefined),
      }],
      rows: [3, 1, 2],
      key: via("key", (n) => n),
      style: via("row", () => undefined),
    });
    return { ...t, trap };
  }
  const CALLS = [
    ["value", (table) => table.sortBy(0)],
    ["value", (table) => table.handle(key(">"))],
    ["format", (table) => table.filter = "1"],
    ["key", (table) => table.rows = [7]],
    ["key", (table) => table.value = 2],
    ["cell", (table) => table.draw()],
    ["row", (table) => table.draw()],
  ];

  it("may throw, which changes nothing", () => {
    for (const [name, call] of CALLS) {
      using t = trapped();
      const state = () => [t.lines(), t.table.shown, t.table.sort, t.table.filter, t.table.index];
      const before = state();
      t.trap[name] = () => assert(false, "trapped");
      assertThrows(() => call(t.table), Error, "trapped");
      delete t.trap[name];
      t.table.draw();
      assertEquals(state(), before);
    }
  });

  it("may end the table, its window or the screen", () => {
    for (const [name, call] of CALLS) {
      for (const end of [(t) => t.table[Symbol.dispose](), (t) => t.terminal.close()]) {
        using t = trapped();
        t.trap[name] = () => end(t);
        assertThrows(() => call(t.table), curses.CursesError);
      }
    }
    using _terminal = openTestTerminal();
    const win = curses.newwin(3, 9, 0, 0), style = () => win.delwin();
    assertThrows(() => new Table(win, { ...numbers(1), style }), curses.CursesError);
  });

  it("may shrink the window", () => {
    using t = trapped();
    t.press("End");
    t.trap.row = () => t.terminal.stdscr.resize(2, 3);
    t.table.draw();
    assertEquals(t.terminal.stdscr.getyx(), [0, 0]);
  });

  it("may read the table, but not change it", () => {
    for (const [name, call] of CALLS) {
      using t = trapped();
      t.trap[name] = () => t.table.rows = t.table.shown.slice(1);
      assertThrows(() => call(t.table), curses.CursesError, "own callbacks cannot change");
      assertEquals(t.table.rows, [3, 1, 2]);
    }
  });

  it("make a waiting run reject with their error", async () => {
    using t = trapped();
    const result = t.table.run();
    t.trap.format = () => assert(false, "trapped");
    t.terminal.press("j");
    await assertRejects(() => result, Error, "trapped");
  });
});

it("a table refuses bad arguments, and says which", () => {
  using t = open(4, 16, FILES);
  const make = (options) => () => new Table(t.terminal.stdscr, { ...FILES, ...options });
  const column = (options) => make({ columns: [NAME, { ...SIZE, ...options }] });
  for (
    const [call, type, message] of [
      [make({ columns: [] }), RangeError, "from 1 to 1000 columns"],
      [make({ rows: new Array(2 ** 32 - 1) }), RangeError, "to 10000000 rows"],
      [make({ row: [] }), TypeError, 'unknown property "row"'],
      [make({ key: "name" }), TypeError, "a function for the key"],
      [make({ index: 3 }), RangeError, "from -1 to 2"],
      [make({ style: () => "red" }), TypeError, "an attribute or a Style"],
      [column({ width: 0 }), RangeError, "the width of column 1"],
      [column({ align: "middle" }), RangeError, 'column 1 must align "left" or "right"'],
      [column({ value: (file) => file }), TypeError, "or Date from column 1, got object"],
      [column({ format: (n) => n }), TypeError, "the format of column 1, got number"],
      [() => t.table.rows = "abc", TypeError, "an array of rows"],
      [() => t.table.filter = /log/, TypeError, "a string or a function"],
      [() => t.table.sortBy(2), RangeError, "from 0 to 1"],
      [() => t.table.sortBy(0, { desc: true }), TypeError, 'unknown property "desc"'],
    ]
  ) assertThrows(call, type, message);
});
