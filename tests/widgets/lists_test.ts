// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Finding, reading and checking the items of menus and tables.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { choose } from "../../src/dialog.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { feed, screenOf, shows } from "../support/screen.ts";

describe("a menu's filter", () => {
  it("is on in a long choose, and finds text inside a label", async () => {
    using t = screenOf(14, 50);
    const packages = [...Array.from({ length: 298 }, (_, i) => `lib${i}`), "gnupg", "libgnutls30"];
    t.type("gnutls\r");
    assertEquals(await choose("Package?", packages), "libgnutls30");
    t.type("gnutls\r");
    assertEquals(await choose("Package?", packages, { filter: false }), "gnupg");
  });

  it("ignores case and accents, puts starts first, and shows the text and a count", () => {
    using t = screenOf(4, 24);
    using menu = new Menu(t.win, { items: ["Chloë Zoe", "Ada", "Zoë B"], filter: true });
    feed(menu, ..."ZOE");
    assertEquals(t.show(), ["Filter: ZOE          2/3", "> Zoë B", "  Chloë Zoe", ""]);
    assertEquals([menu.index, menu.value], [2, "Zoë B"]);
  });

  it("chooses nothing while nothing matches", () => {
    using t = screenOf(4, 24);
    using menu = new Menu(t.win, { items: ["a", "b"], filter: true });
    assertEquals([feed(menu, "b", "z", "Enter").status, t.show()[1]], ["handled", "  No match"]);
    assertEquals(feed(menu, "Backspace", "Enter").value, "b");
  });

  it("keeps checks, and Ctrl-A checks or unchecks just what is shown", () => {
    using t = screenOf(6, 24);
    const items = ["a1", "a2", "b1", { label: "a3", value: "a3", disabled: true }];
    using menu = new Menu(t.win, { items, filter: true, multiple: true });
    feed(menu, "b", " ", "Ctrl-u", "a", "Ctrl-a");
    assertEquals(menu.value, ["a1", "a2", "b1"]);
    assertEquals(feed(menu, "Ctrl-a", "Enter").value, ["b1"]);
  });
});

it("setting a menu's value highlights that item, or checks those", () => {
  using t = screenOf(4, 24);
  const items = ["a", "b", { label: "c", value: NaN }];
  using one = new Menu(t.win, { items, filter: true });
  feed(one, "a");
  one.value = NaN;
  assertEquals(t.show().slice(1), ["  a", "  b", "> c"]);
  one.value = "gone";
  assertEquals([one.index, one.value, feed(one, "Enter").status], [-1, null, "handled"]);
  assertEquals(feed(one, "ArrowDown", "Enter").value, "a");

  using many = new Menu(t.win, { items, multiple: true });
  feed(many, " ");
  many.value = [NaN, "b", "gone"];
  assertEquals([many.value, t.show()[1]], [["b", NaN], "  [x] b"]);
  assertThrows(() => many.value = "a", TypeError, "an array");
});

it("the highlighted one of labels that differ only at the end can be read whole", async () => {
  using t = screenOf(14, 40);
  const items = [1, 2].map((n) => `/dev/disk/by-id/ata-Samsung_SSD_860_EVO_1TB_S3Z9-part${n}`);
  const text = () => t.lines().map((line) => line.replace(/[│ ]/g, "")).join("");
  const answer = choose("Wipe which?", items);
  t.press("ArrowDown");
  await t.idle();
  assert(text().includes(items[1]) && !shows(t, "part1"), text());
  t.press("Enter");
  await answer;
  using menu = new Menu(t.win, { items });
  t.show();
  assert(text().includes(menu.value), text());
});

describe("a table", () => {
  const columns = [{ title: "NAME", value: (row) => row.toLowerCase() }];

  it("keeps its rows if the new ones cannot be shown", () => {
    using t = screenOf(3, 12);
    using table = new Table(t.win, { columns, rows: ["a", "b"] });
    assertThrows(() => table.rows = ["c", 7], TypeError, "toLowerCase");
    feed(table, "ArrowDown");
    assertEquals([table.rows, t.show()], [["a", "b"], ["  NAME", "  a", "> b"]]);
  });

  it("gives the highlight back to a row that a filter hid, unless the user has moved it", () => {
    using t = screenOf(5, 12);
    using table = new Table(t.win, { columns, rows: ["a", "z1", "b", "z2"], index: 2 });
    table.filter = "z";
    table.filter = "";
    assertEquals(table.value, "b");
    table.filter = "z";
    feed(table, "ArrowDown");
    table.filter = "";
    assertEquals(table.value, "z2");
  });

  it("checks or unchecks all that it shows on Ctrl-A", () => {
    using t = screenOf(5, 20);
    using table = new Table(t.win, { columns, rows: ["a", "z1", "z2"], multiple: true });
    feed(table, "Ctrl-a");
    assertEquals(table.value, ["a", "z1", "z2"]);
    table.filter = "z";
    feed(table, "Ctrl-a");
    assertEquals(table.value, ["a"]);
  });
});
