// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Lists that change under the user: onHighlight, new items, a typed filter, and clicks.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { FakeClock } from "../support/clock.ts";
import { feed, mouse, screenOf } from "../support/screen.ts";

const columns = [{ title: "NAME", value: String }];
const LISTS = {
  "a table": [
    (win, rows, more) => new Table(win, { columns, rows, header: false, ...more }),
    "rows",
  ],
  "a menu": [(win, items, more) => new Menu(win, { items, ...more }), "items"],
};

for (const [name, [make, property]] of Object.entries(LISTS)) {
  describe(name, () => {
    it("calls onHighlight afterwards, for the first row and for each other", async () => {
      using t = screenOf(4, 20);
      const calls = [];
      using list = make(t.win, [..."abc"], { onHighlight: (row) => calls.push(row) });
      const STEPS = [
        [() => {}, ["a"]],
        [() => feed(list, "ArrowDown"), ["b"]],
        [() => list[property] = [..."xbc"], []],
        [() => list[property] = [..."xc"], ["c"]],
        [() => list.index = 0, ["x"]],
        [() => feed(list, "ArrowUp"), []],
        [() => list[property] = [], [null]],
      ];
      for (const [step, expected] of STEPS) {
        step();
        assertEquals(calls, []);
        await null;
        assertEquals(calls.splice(0), expected, `${step}`);
      }
    });

    it("aborts its signal at the next move and on dispose, and then drops a rejection", async () => {
      using t = screenOf(4, 20);
      const signals = [];
      const onHighlight = (_, signal) => {
        signals.push(signal);
        return new Promise((_, reject) => signal.onabort = () => reject(signal.reason));
      };
      const list = make(t.win, [..."ab"], { onHighlight });
      await null;
      list.index = 1;
      await null;
      assertEquals(signals.map(({ aborted }) => aborted), [true, false]);
      list[Symbol.dispose]();
      assertEquals([signals[1].aborted, await t.win.nextEvent({ timeout: 0 })], [true, null]);
    });

    it("rejects run with what onHighlight throws or rejects with", async () => {
      using t = screenOf(4, 20);
      for (const onHighlight of [() => null.x, async () => (await null).x]) {
        using list = make(t.win, ["a"], { onHighlight });
        await assertRejects(() => list.run(), TypeError, "null");
      }
      assertThrows(() => make(t.win, [], { onHighlight: 1 }), TypeError, "onHighlight");
    });

    it("chooses nothing if the clicked row goes before the release", () => {
      using t = screenOf(4, 20);
      using _clock = new FakeClock();
      const outcomeWith = (rows) => {
        using list = make(t.win, [..."abc"]);
        const click = ["press", "release"].map((action) => mouse(action, [1, 2]));
        if (name === "a table") click.forEach((event) => list.handle(event));
        list.handle(click[0]);
        list[property] = rows;
        return list.handle(click[1]).value;
      };
      assertEquals([outcomeWith([..."ac"]), outcomeWith([..."xb"])], [undefined, "b"]);
    });
  });
}

it("two clicks on different rows in one place are no double click", () => {
  using t = screenOf(4, 20);
  using _clock = new FakeClock();
  using table = new Table(t.win, { columns, rows: [..."abc"], header: false });
  const click = () => ["press", "release"].map((action) => table.handle(mouse(action, [1, 2])))[1];
  click();
  table.rows = [..."ac"];
  assertEquals([click().status, click().value], ["ignored", "c"]);
});

it("a check that a callback refuses is neither shown nor given", () => {
  using t = screenOf(1, 20);
  let refuses = false;
  const style = () => refuses ? null.x : 0;
  using table = new Table(t.win, { columns, rows: ["sda"], multiple: true, style });
  refuses = true;
  assertThrows(() => feed(table, " "), TypeError);
  assertThrows(() => table.handle(mouse("press", [0, 7])), TypeError);
  assertThrows(() => feed(table, " "), TypeError);
  refuses = false;
  assertEquals([t.show(), feed(table, "Enter").value], [["> [ ] sda"], []]);
});

describe("a menu's new items", () => {
  it("keep the highlight and the checks with their values", () => {
    using t = screenOf(4, 20);
    using menu = new Menu(t.win, { items: [..."abc"], multiple: true });
    feed(menu, " ", "ArrowDown", " ");
    const items = [
      { label: "new", value: "n", checked: true },
      { label: "C", value: "c", checked: true },
      { label: "B", value: "b" },
      { label: "A", value: "a", disabled: true },
    ];
    menu.items = items;
    assertEquals(t.show(), ["  [x] new", "  [ ] C", "> [x] B", "  [ ] A"]);
    assertEquals([menu.items, menu.value], [items, ["n", "b"]]);
    assertThrows(() => menu.items = [7], TypeError, "items()");
  });

  it("keep the filter, and are searched by their own labels", () => {
    using t = screenOf(3, 20);
    using menu = new Menu(t.win, { items: [], filter: true });
    feed(menu, "b");
    menu.items = ["a", "ab", "b"];
    assertEquals(t.show(), ["Filter: b        2/3", "> b", "  ab"]);
  });
});

describe("a filterable table", () => {
  function open(lines, options) {
    const t = screenOf(lines, 12), rows = ["web1", "db", "web2"];
    const table = new Table(t.win, { columns, rows, header: false, filterable: true, ...options });
    return { t, table, [Symbol.dispose]: () => t.close() };
  }

  it("filters as the user types, while the arrows and the mouse work, and Enter keeps it", () => {
    using d = open(4);
    feed(d.table, "/", ..."web", "ArrowDown");
    assertEquals(d.t.show(), ["  web1", "> web2", "", "/web"]);
    assertEquals(d.t.cursor(), { y: 3, x: 4, visible: true });
    d.table.handle(mouse("press", [0, 2]));
    assertEquals([feed(d.table, "Enter").status, d.table.filter], ["handled", "web"]);
    assertEquals([d.t.show()[3], d.t.cursor().visible], ["/web", false]);
    assertEquals(feed(d.table, "Enter").value, "web1");
  });

  it("opens with the present filter, which Escape clears", () => {
    using d = open(4);
    d.table.filter = "we";
    feed(d.table, "/", "b");
    d.table.filter = "d";
    assertEquals([feed(d.table, "b").status, d.table.filter], ["handled", "db"]);
    assertEquals([feed(d.table, "Escape").status, d.t.show()[3]], ["handled", ""]);
    assertEquals([d.table.filter, feed(d.table, "Escape").status], ["", "canceled"]);
  });

  it("takes no click for a row on the filter's line, and works on one line", () => {
    using d = open(2);
    feed(d.table, "/");
    d.table.handle(mouse("press", [1, 2]));
    d.t.resize(1, 12);
    feed(d.table, "w");
    assertEquals([d.table.index, d.t.show()], [0, ["/w"]]);
    feed(d.table, "Enter");
    assertEquals(d.t.show(), ["> web1     ↓"]);
  });

  it("takes back a letter that a callback refuses, and leaves / alone without the option", () => {
    using d = open(1, { columns: [{ title: "", value: (row) => row === "db" ? null.x : row }] });
    assertThrows(() => feed(d.table, "/", "x"), TypeError);
    d.table.draw();
    assertEquals([d.table.filter, d.t.show()], ["", ["/"]]);
    assertEquals(feed(new Table(d.t.win, { columns, rows: [] }), "/").status, "ignored");
  });
});
