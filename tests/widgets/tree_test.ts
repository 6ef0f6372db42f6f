// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A table as a tree, and its options for titles, order and colours.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { Table } from "../../src/table.ts";
import { FakeClock } from "../support/clock.ts";
import { feed, marked, screenOf } from "../support/screen.ts";

const DISKS = { sda: ["sda10", "sda2"], sda2: ["root"], loop: ["loop"] };

function open(options) {
  const t = screenOf(7, 22), asked = [];
  const table = new Table(t.win, {
    columns: [{ title: "NAME", value: String, natural: true }],
    rows: ["sdb", "sda"],
    children: (name) => (asked.push(name), DISKS[name]),
    header: false,
    ...options,
  });
  return {
    t,
    table,
    asked,
    rows: () => t.show().filter(Boolean),
    [Symbol.dispose]: () => t.close(),
  };
}
const press = (y, x) => ({ type: "mouse", action: "press", button: "left", y, x });

describe("a tree", () => {
  it("opens and closes with Right and Left, and asks only for the children of open rows", () => {
    using d = open();
    assertEquals(d.asked, []);
    feed(d.table, "j", "ArrowRight", "ArrowRight", "ArrowRight");
    assertEquals(d.rows(), ["  + sdb", "  - sda", ">     sda10", "    + sda2"]);
    assertEquals([...new Set(d.asked)], ["sda", "sda10"]);
    feed(d.table, "ArrowLeft", "ArrowLeft");
    assertEquals(d.rows(), ["  + sdb", "> + sda"]);
  });

  it("sorts siblings, and keeps rows open by key through new rows and a closed parent", () => {
    using d = open();
    d.table.expand("sda2");
    d.table.expand("sda");
    d.table.sortBy(0);
    d.table.rows = ["sdc", "sda"];
    assertEquals([d.table.shown, d.table.rows], [["sda", "sda2", "root", "sda10", "sdc"], [
      "sdc",
      "sda",
    ]]);
    d.table.value = "root";
    d.table.collapse("sda");
    assertEquals([d.table.shown, d.table.value], [["sda", "sdc"], "sda"]);
    d.table.handle(press(0, 6));
    assertEquals(d.table.shown.length, 5);
  });

  it("gives no sign to a row that hasChildren refuses, and never opens it", () => {
    using d = open({ hasChildren: (name) => name === "sda" });
    feed(d.table, "ArrowRight");
    d.table.expand("sdb");
    assertEquals([d.rows(), d.asked], [[">   sdb", "  + sda"], []]);
  });

  it("leaves open a row that a double click opens and chooses", () => {
    using d = open();
    using _clock = new FakeClock();
    const click = [press(1, 6), { ...press(1, 6), action: "release" }];
    const outcome = [...click, ...click].map((event) => d.table.handle(event)).at(-1);
    assertEquals([outcome.value, d.table.shown], ["sda", ["sdb", "sda", "sda10", "sda2"]]);
  });

  it("shows a match with its ancestors", () => {
    using d = open();
    for (const name of ["sda", "sda2"]) d.table.expand(name);
    d.table.filter = "root";
    assertEquals(d.table.shown, ["sda", "sda2", "root"]);
  });

  it("keeps a row open under a later sibling of its namesake, which is no ancestor", () => {
    using d = open({ rows: ["sda2", "sda"] });
    for (const name of ["sda", "sda2"]) d.table.expand(name);
    d.table.rows = ["sda2", "sda"];
    assertEquals(d.table.shown, ["sda2", "root", "sda", "sda10", "sda2", "root"]);
  });

  it("with multiple, opens on a click on the sign, and checks on any other", () => {
    using d = open({ multiple: true });
    d.table.handle(press(1, 6));
    d.table.handle(press(2, 12));
    assertEquals(d.table.value, ["sda10"]);
  });

  it("ends at a row that is its own ancestor, and is unchanged if children throws", () => {
    using d = open({ rows: ["loop", "bad"], children: (name) => name === "bad" ? 7 : DISKS[name] });
    d.table.expand("loop");
    assertThrows(() => d.table.expand("bad"), TypeError, "children");
    d.table.rows = d.table.rows.slice();
    assertEquals(d.table.shown, ["loop", "loop", "bad"]);
  });
});

it("a table that is not sortable leaves its keys and titles alone, and one with no children is no tree", () => {
  using d = open({ sortable: false, header: true, children: undefined });
  const outcomes = [..."<>r"].map((key) => feed(d.table, key)).concat(d.table.handle(press(0, 3)));
  assertEquals([outcomes.map(({ status }) => status), d.table.sort], [
    Array(4).fill("ignored"),
    null,
  ]);
  assertThrows(() => d.table.expand("sda"), curses.error, "no tree");
});

it("a column with ansi shows colours, which take no part in its order, width or filter", () => {
  using d = open({
    columns: [{ title: "", value: String, ansi: true }, { title: "", value: () => "|" }],
    rows: ["\x1b[31mzz\x1b[m z", "\x1b[32ma\x1b[m", "b"],
  });
  d.table.sortBy(0);
  assertEquals(d.rows(), ["> + a    |", "  + b    |", "  + zz z |"]);
  assertEquals(marked(d.t, ({ fg }) => fg !== null), ["a", "zz"]);
  d.table.filter = "31";
  assertEquals(d.table.shown, []);
});

it("textWidth and clipText can leave colours out of the count", () => {
  const text = "\x1b[31m漢字\x1b[0m ok";
  assertEquals([curses.textWidth(text, { ansi: true }), curses.textWidth(text)], [7, 18]);
  assertEquals(curses.clipText(text, 3, { ansi: true }), "\x1b[0;38;5;1m漢\x1b[0m");
});

describe("opening a row", () => {
  it("asks only about that row and its children, however many are open", () => {
    let calls = 0;
    const counted = (result) => (calls++, result);
    const rows = Array.from({ length: 300 }, (_, i) => `${i}`);
    using d = open({
      rows,
      key: counted,
      hasChildren: () => counted(true),
      children: (row) => counted([`${row}/a`, `${row}/b`]),
    });
    for (const row of rows) d.table.expand(row);
    assertEquals(d.table.shown.length, 900);
    for (const row of rows) d.table.collapse(row);
    assert(calls < 20 * rows.length, `${calls} calls`);
  });

  it("is refused early in a graph whose nodes all refer to each other", () => {
    let reads = 0;
    const rows = [..."abcdefghijkl"];
    using d = open({ rows, children: () => rows, hasChildren: () => ++reads });
    assertThrows(() => rows.forEach((row) => d.table.expand(row)), RangeError, "several places");
    assert(reads < 500_000, `${reads} rows`);
  });

  it("gives what a tree made afresh would, whatever was opened, closed, sorted or refused before", () => {
    // Names repeat, and lead back to their ancestors.
    const graph = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 3 }), {
      minLength: 8,
      maxLength: 8,
    });
    const step = fc.tuple(
      fc.constantFrom(..."expand expand expand collapse sort filter check move grow".split(" ")),
      fc.nat(7),
      fc.nat(5).map((n) => n === 0),
    );
    const play = (childrenOf, steps) => {
      let refuses = false;
      const style = () => refuses ? null.x : 0, children = (n) => childrenOf[n];
      using d = open({ rows: [2, 0, 1], children, multiple: true, style });
      const { table } = d, state = () => [table.shown, table.index, table.value, d.rows()];
      const STEPS = {
        expand: (n) => table.expand(n),
        collapse: (n) => table.collapse(n),
        sort: (n) => table.sortBy(n < 6 ? 0 : null),
        filter: (n) => table.filter = n < 4 ? "" : `${n}`,
        check: () => feed(table, " "),
        move: (n) => table.index = Math.min(n, Math.max(0, table.shown.length - 1)),
        grow: (n) => {
          const before = childrenOf[n];
          childrenOf[n] = before.toReversed();
          try {
            table.expand(n);
          } catch (error) {
            childrenOf[n] = before;
            throw error;
          }
        },
      };
      for (const [kind, n, throws] of steps) {
        const before = state();
        refuses = throws;
        try {
          STEPS[kind](n);
        } catch (error) {
          assert(refuses, error.stack);
          refuses = false;
          table.draw();
          assertEquals(state(), before);
        }
        refuses = false;
      }
      const [shown, index, checked] = state();
      table.rows = [2, 0, 1];
      assertEquals([shown, index, checked.toSorted()], [
        table.shown,
        table.index,
        table.value.toSorted(),
      ]);
    };
    fc.assert(fc.property(graph, fc.array(step, { maxLength: 25, size: "max" }), play), {
      seed: 22,
      numRuns: 300,
    });
  });

  it("again reads its children anew, and keeps the highlight and the checks with their keys", () => {
    const childrenOf = { top: ["a", "b"], end: ["z"] };
    using d = open({ rows: ["top", "end"], children: (name) => childrenOf[name], multiple: true });
    for (const name of ["end", "top"]) d.table.expand(name);
    feed(d.table, "End", " ", "k", "k", " ");
    childrenOf.top = ["new", "a", "b"];
    d.table.expand("top");
    assertEquals([d.table.shown[d.table.index], d.table.value], ["b", ["b", "z"]]);
  });
});
