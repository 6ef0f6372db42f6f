// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Tables of real data: wide, long, coloured, and with gaps.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { Focus } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { FakeClock } from "../support/clock.ts";
import { feed, marked, mouse, screenOf } from "../support/screen.ts";

/** Columns for rows that are arrays. */
const columnsOf = (titles, options = {}) =>
  titles.map((title, i) => ({ title, value: (row) => row[i], ...options[title] }));
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const SELF = { title: "V", value: (row) => row };

function open(lines, cols, options) {
  const t = screenOf(lines, cols), table = new Table(t.win, options);
  const click = (...at) => (table.handle(mouse("press", at)), table.handle(mouse("release", at)));
  const after = (...keys) => (feed(table, ...keys), t.show());
  return { t, table, click, after, [Symbol.dispose]: () => t.close() };
}

describe("more columns than fit", () => {
  const LONG = times(250, (i) => `${i}|`.padStart(4, "w")).join("");
  const WIDE = {
    columns: columnsOf(times(30, (i) => `c${i}`)),
    rows: [times(30, (i) => i === 1 ? LONG : `cell${i}`)],
  };

  it("cut a long cell, go by one at a time, and are marked in the header", () => {
    using d = open(2, 32, WIDE);
    assertEquals(d.after(), [
      "  c0    c1              c2    c→",
      "> cell0 ww0|ww1|ww2|ww… cell2 c…",
    ]);
    assertEquals(d.after("ArrowRight", "ArrowRight"), [
      "← c2    c3    c4    c5    c6   →",
      "> cell2 cell3 cell4 cell5 cell6",
    ]);
    assertEquals(d.after(...Array(40).fill("ArrowRight"))[0], "← c26    c27    c28    c29");
    assertEquals(d.after("ArrowLeft")[0], "← c25    c26    c27    c28    c→");
  });

  it("scroll on a click on either arrow, which does not sort", () => {
    using d = open(2, 32, WIDE);
    for (const x of [31, 31, 31, 0]) d.click(0, x);
    assertEquals([d.after()[0].slice(0, 4), d.table.sort], ["← c2", null]);
  });

  it("let ] and [ show all of a long cell, and leave those keys alone otherwise", () => {
    const wide = times(60, (i) => String.fromCodePoint(0x4e00 + i) + "-".repeat(i % 2)).join("");
    for (const width of [undefined, 6, 100]) {
      const columns = WIDE.columns.with(1, { title: "", value: () => wide, width });
      using d = open(2, 32, { ...WIDE, columns });
      const start = d.after("ArrowRight"), seen = new Set(start[1]);
      for (let i = 0; i < 60; i++) for (const character of d.after("]")[1]) seen.add(character);
      assertEquals([...wide].filter((character) => !seen.has(character)), []);
      assertEquals(d.after(...Array(60).fill("[")), start);
      assertEquals(feed(d.table, "ArrowRight", "]").status, "ignored");
    }
  });

  it("come into sight when a key sorts by them", () => {
    using d = open(2, 32, WIDE);
    assertEquals(d.after("<")[0], "← c26    c27    c28    c29↑");
    assertEquals(d.after(">")[0].slice(0, 5), "  c0↑");
    assertEquals(d.after(">", ">", ">", ">")[0], "← c2    c3    c4↑   c5    c6   →");
    assert(d.after(...Array(9).fill("ArrowRight"), "r")[0].startsWith("← c4↓"));
  });

  it("scroll beside the frozen ones, unless those would leave no room", () => {
    using d = open(2, 32, { ...WIDE, frozen: 2 });
    assertEquals(d.after("ArrowRight", "ArrowRight")[1], "> cell0 ww0|ww1|ww2|ww… cell4 c…");
    d.t.resize(2, 20);
    d.table.draw();
    assertEquals(d.after("ArrowRight", "ArrowRight")[1], "> cell0 cell3 cell4");
  });

  it("never show part of a number, and each cell can be brought into sight", () => {
    const number = fc.integer({ min: 0, max: 2 ** 40 }).map((n) => n * 10 + 7);
    const column = fc.record({
      value: fc.oneof(number, number.map(String), fc.stringMatching(/^[a-z]{1,50}$/)),
      width: fc.constantFrom(undefined, undefined, "fill", 16, 60),
      align: fc.constantFrom("left", "right"),
    });
    const play = (given, cols, frozen) => {
      const columns = given.map((each) => ({ ...each, title: "T", value: () => each.value }));
      using d = open(2, cols, { columns, rows: [0], frozen });
      const screens = [d.after(), ...given.map(() => d.after("ArrowRight"))];
      const words = screens.flatMap(([, row]) => row.split(/ +/));
      const texts = given.map(({ value }) => `${value}`);
      for (const word of words) assert(!/\d/.test(word) || texts.includes(word), word);
      for (const text of texts) {
        const isSeen = (word) =>
          /\d/.test(text) ? word === text : word.startsWith(text.slice(0, 9));
        assert(words.some(isSeen), text);
      }
    };
    const columns = fc.array(column, { minLength: 1, maxLength: 8 });
    const cols = fc.integer({ min: 18, max: 90 });
    fc.assert(fc.property(columns, cols, fc.nat(3), play), { seed: 30, numRuns: 200 });
  });
});

describe("the width of columns", () => {
  it("is taken from text before numbers", () => {
    const rows = [["/dev/mapper/vg-root", 1234567890123, "/var/lib/containers"]];
    using d = open(2, 40, { columns: columnsOf(["DEVICE", "SIZE", "MOUNT"]), rows });
    assertEquals(d.after()[1], "> /dev/mappe… 1234567890123 /var/lib/co…");
  });

  it("shows none of a number that is too wide, but cuts words that a number stands for", () => {
    const columns = [String, (n) => `${n} MB`, (n) => `rank ${n}`]
      .map((format) => ({ ...SELF, format, width: 5, align: "right" }));
    using d = open(3, 20, { columns, rows: [123456, 12] });
    assertEquals(d.after().slice(1), [">     …     … rank…", "     12 12 MB rank…"]);
  });

  it("stands still in up to 1,000 rows, also after new rows, a filter or an opened row", () => {
    const names = (count) => times(count, (i) => "n".repeat(1 + i % 28));
    const columns = [SELF, { title: "|", value: () => "" }];
    using d = open(3, 40, { columns, rows: names(1000) });
    const place = (...keys) => d.after(...keys)[0].indexOf("|");
    assertEquals(times(30, () => place("j")), Array(30).fill(31));
    d.table.rows = [...names(20), ...Array(2000).fill("m")];
    d.table.filter = "n";
    assertEquals(place("Home"), 23);

    using tree = open(3, 40, { columns, rows: ["a"], children: () => names(20) });
    assertEquals(tree.after("ArrowRight")[0].indexOf("|"), 27);
  });

  it("is measured once, and a row that throws does so only in sight", () => {
    let calls = 0;
    const value = (row) => (calls++, row === 50 ? null.x : row);
    using d = open(3, 20, { columns: [{ title: "", value }], rows: times(100, Number) });
    calls = 0;
    feed(d.table, "j");
    assertEquals(calls, 2);
    assertThrows(() => d.table.index = 50, TypeError);
  });

  it('gives a "fill" the room to spare, and cuts it first', () => {
    const FILL = { width: "fill" }, rows = [["a".repeat(14), "b".repeat(14), "c"]];
    const rowAt = (cols, options) => {
      using d = open(2, cols, { columns: columnsOf(["A", "B", "C"], options), rows });
      return d.after()[1];
    };
    assertEquals(rowAt(40, { A: FILL }), "> aaaaaaaaaaaaaa       bbbbbbbbbbbbbb c");
    assertEquals(rowAt(40, { A: FILL, B: FILL }), "> aaaaaaaaaaaaaa    bbbbbbbbbbbbbb    c");
    assertEquals(rowAt(30, { A: FILL }), "> aaaaaaaaa… bbbbbbbbbbbbbb c");
  });
});

describe("the highlight", () => {
  const RED = curses.style({ fg: "red", underline: true });
  const looks = ({ fg, bg, reverse, underline }) => [fg, bg, reverse, underline];
  const STATES = {
    columns: columnsOf(["UNIT", "STATE", "NOTE"], {
      STATE: { style: () => RED },
      NOTE: { ansi: true },
    }),
    rows: [["web", "failed", "\x1b[32mup\x1b[m ok"], ["db", "restarting", ""]],
  };

  it("keeps the colours of cells, and has its own between them", () => {
    using d = open(3, 30, STATES);
    using _focus = new Focus([d.table]);
    curses.start_color();
    assertEquals(d.after("k")[1], "> web   failed     up ok");
    assertEquals(
      [2, 8, 15, 19, 22].map((x) => looks(d.t.cell(1, x))),
      [32, 1, 32, 2, 32].map((fg) => [fg, null, true, false]),
    );
  });

  it("does not put a cell's colour on its own background", () => {
    const current = curses.style({ fg: "white", bg: "red" });
    using d = open(3, 30, { ...STATES, style: () => RED, styles: { current } });
    d.after();
    assertEquals([2, 8].map((x) => looks(d.t.cell(1, x))), [
      [7, 1, false, false],
      [1, null, true, false],
    ]);
  });

  it("keeps the colour of a row, and of a checked one", () => {
    const styles = { checked: curses.style({ fg: "cyan" }) };
    using d = open(3, 12, {
      columns: [SELF],
      rows: [1, 2],
      multiple: true,
      style: () => RED,
      styles,
    });
    d.after();
    assertEquals(looks(d.t.cell(1, 6)), [1, null, true, false]);
    d.after(" ", "j", " ");
    assertEquals([1, 2].map((y) => looks(d.t.cell(y, 6))), [
      [6, null, false, true],
      [6, null, true, false],
    ]);
  });

  it("leaves a bar as it is, full or empty, with a gap on each side", () => {
    for (const width of [0, 4]) {
      const format = (n) => "█".repeat(n).padEnd(width);
      using d = open(3, 14, { columns: [SELF, { ...SELF, format }, SELF], rows: [4, 0] });
      for (const y of [1, 2]) {
        d.after(y === 1 ? "k" : "j");
        const band = d.t.cells()[y].map(({ reverse }) => reverse ? "#" : ".").join("");
        assertEquals(band, "####......####");
      }
    }
  });
});

describe("a filter of many rows", () => {
  function counted(options) {
    const calls = { value: 0, onChange: 0 }, rows = times(5000, (i) => `row${i}`);
    const columns = [{ title: "", value: (row) => (calls.value++, row) }];
    const onChange = () => calls.onChange++;
    return { ...open(3, 20, { columns, rows, filterable: true, onChange, ...options }), calls };
  }

  it("looks only at the rows that have passed, when its text grows", () => {
    using d = counted();
    d.table.filter = "ÓW1";
    d.calls.value = 0;
    d.table.filter = "row1x";
    assertEquals(d.calls.value, 1111);
    d.table.filter = "row1xy";
    assertEquals(d.calls.value, 1111);
    d.table.filter = "w2";
    assertEquals(d.table.shown.length, 1111);
  });

  it("is applied once for letters that were typed together, and before any other key", async () => {
    using d = counted();
    const result = d.table.run();
    d.t.type("/row499");
    for (const key of ["ArrowDown", "Enter", "Enter"]) d.t.press(key);
    assertEquals([await result, d.calls.onChange], ["row4990", 1]);
    assert(d.calls.value < 5100, `${d.calls.value} calls`);
  });

  it("is applied when the program takes the next key, or keeps a letter for itself", async () => {
    using d = counted();
    const pass = async () => d.table.handle(await d.t.win.nextEvent());
    d.t.type("/77\x18");
    for (let i = 0; i < 3; i++) await pass();
    assertEquals(d.table.value, "row77");

    await d.t.win.nextEvent();
    d.t.type("7q");
    await pass();
    assertEquals([d.table.filter, d.t.show()[2]], ["77", "/777"]);
    while (d.calls.onChange < 2) await new Promise((resolve) => setTimeout(resolve));
    assertEquals(d.table.value, "row777");
  });

  it("rejects a waiting read if a callback then throws", async () => {
    using d = counted({ onChange: () => null.x });
    d.t.type("/7q");
    for (let i = 0; i < 2; i++) d.table.handle(await d.t.win.nextEvent());
    await d.t.win.nextEvent();
    await assertRejects(() => d.t.win.nextEvent(), TypeError);
  });
});

describe("a table's columns, when they are set", () => {
  const [A, B, C] = columnsOf(["A", "B", "C"]), rows = [[1, 9, "x"], [2, 8, "y"]];

  it("keep the sort by the same object, title or value", () => {
    using d = open(3, 20, { columns: [A, B], rows });
    const sortAfter = (columns) => (d.table.columns = columns, d.table.sort?.column);
    d.table.sortBy(1);
    assertEquals(sortAfter([{ ...C, title: "B" }, A, B]), 2);
    assertEquals(sortAfter([{ title: "B", value: (row) => row[1] }, A]), 0);
    assertEquals(sortAfter([A, { ...d.table.columns[0], title: "B!" }]), 1);
    assertEquals([sortAfter([A, C]), d.table.shown], [undefined, rows]);
  });

  it("stay scrolled to a column that is still there", () => {
    const columns = columnsOf(times(9, (i) => `title${i}`));
    using d = open(2, 17, { columns, rows: [] });
    d.after("ArrowRight", "ArrowRight");
    d.table.columns = columns.slice(1);
    assertEquals(d.after()[0], "← title2  title3→");
    d.table.columns = columns.slice(4);
    assertEquals(d.after()[0], "  title4  title5→");
  });

  it("change nothing if they are refused, or throw", () => {
    using d = open(3, 20, { columns: [A, B], rows });
    const before = d.after(">");
    assertThrows(() => d.table.columns = [], RangeError, "columns(): there must be from 1");
    assertThrows(() => d.table.columns = [{ ...C, value: () => null.x }], TypeError);
    assertThrows(() => d.table.columns.pop(), TypeError);
    assertEquals([d.after("F1"), d.table.columns], [before, [A, B]]);
  });
});

it("a blank is dimmed, under the highlight too, and so differs from the same text", () => {
  using d = open(5, 12, {
    columns: [{ ...SELF, blank: "NULL" }],
    rows: [null, "NULL", "", undefined],
  });
  assertEquals(d.after().slice(1), ["> NULL", "  NULL", "", "  NULL"]);
  assertEquals([1, 2, 4].map((y) => d.t.cell(y, 2).dim), [true, false, true]);
  assertEquals(marked(d.t, "reverse"), ["> NULL"]);
});

it("groups come first among a tree's siblings, in any order", () => {
  const children = (name) => name === "c/" ? ["x", "y/"] : [];
  const group = (name) => name.endsWith("/") ? -0 : Infinity;
  using d = open(9, 12, { columns: [SELF], rows: ["b", "c/", "d", "a/"], children, group });
  d.table.expand("c/");
  assertEquals(d.table.shown, ["c/", "y/", "x", "a/", "b", "d"]);
  d.table.sortBy(0);
  assertEquals(d.table.shown, ["a/", "c/", "y/", "x", "b", "d"]);
  d.table.sortBy(null);
  d.table.rows = ["b", "c/"];
  assertEquals(d.table.shown, ["c/", "y/", "x", "b"]);
});

it("with checkOnClick false, a click on the box checks, and a double click elsewhere submits", () => {
  using _clock = new FakeClock();
  using d = open(4, 12, { columns: [SELF], rows: [..."abc"], multiple: true, checkOnClick: false });
  d.click(2, 5);
  assertEquals([d.table.index, d.table.value], [1, []]);
  assertEquals([2, 3, 4].map((x) => d.click(2, x).status), Array(3).fill("ignored"));
  assertEquals(d.click(2, 6).status, "ignored");
  assertEquals(d.click(2, 6), { status: "submitted", value: ["b"] });
});

it("a table refuses bad values of these options, and says which", () => {
  using t = screenOf(4, 16);
  for (
    const [options, type, message] of [
      [{ frozen: -1 }, RangeError, "frozen must be from 0"],
      [{ group: () => true }, TypeError, "a number from group, got boolean"],
      [{ group: () => NaN }, RangeError, "group must give a number"],
      [{ onChange: "save" }, TypeError, "a function for onChange"],
      [{ columns: [{ ...SELF, width: "50%" }] }, TypeError, 'a number or "fill" for the width'],
      [{ columns: [{ ...SELF, blank: null }] }, TypeError, "a string for the blank of column 0"],
    ]
  ) assertThrows(() => new Table(t.win, { columns: [SELF], rows: [1], ...options }), type, message);
});
