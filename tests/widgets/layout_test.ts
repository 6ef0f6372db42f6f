// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Panes, through every kind of resize.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { Form } from "../../src/form.ts";
import { splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { runScript, screenOf } from "../support/screen.ts";

/** Fills each pane with its own letter. */
function letter(panes) {
  panes.forEach((pane, i) => {
    const [lines, cols] = pane.getmaxyx(), text = String.fromCharCode(97 + i).repeat(cols);
    for (let y = 0; y < lines; y++) pane.drawText(y, 0, text);
  });
}

const place = (win) => [...win.getbegyx(), ...win.getmaxyx()];

describe("a split", () => {
  it("shares out cells, percentages and fills", () => {
    const cases = [
      [10, [2, "fill", 1], "aabbbbbbbc"],
      [10, ["fill", "30%"], "aaaaaaabbb"],
      [10, ["fill", "fill", "fill"], "aaaabbbccc"],
      [7, ["50%", "50%"], "aaaabbb"],
      [10, ["33.3%", "33.3%", "33.4%"], "aaabbbbccc"],
      [10, [2, 0, 3], "aaccc"],
      [5, [1, "100%", 1], "abbbc"],
      [3, [2, "fill", 2], "aab"],
      [1, [1, "fill", 1], "b"],
      [6, [{ size: 2, minTotal: 6 }, "fill"], "aabbbb"],
      [5, [{ size: 2, minTotal: 6 }, "fill"], "bbbbb"],
    ];
    for (const [cols, sizes, expected] of cases) {
      using t = screenOf(1, cols);
      letter(splitColumns(t.win, sizes));
      assertEquals(t.show(), [expected]);
    }
  });

  it("has been laid out again when the program hears of a resize", async () => {
    using t = screenOf(24, 80);
    const [header, body, footer] = splitRows(t.win, [1, "fill", 1]);
    const [list, details] = splitColumns(body, ["fill", "30%"]);
    t.resize(1, 1);
    t.resize(10, 100);
    assertEquals((await t.win.nextEvent()).type, "resize");
    assertEquals([header, list, details, footer].map(place), [
      [0, 0, 1, 100],
      [1, 0, 8, 70],
      [1, 70, 8, 30],
      [9, 0, 1, 100],
    ]);
  });

  it("follows a wide screen that becomes tall, which takes no memory for a square", async () => {
    const { out } = await runScript(`
      import { splitRows } from "REPO/src/layout.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      using terminal = openTestTerminal({ lines: 2, cols: 4000 });
      const [, last] = splitRows(terminal.stdscr, ["fill", 1]);
      const usage = new BigInt64Array(32), macOS = Deno.build.os === "darwin";
      const getrusage = { parameters: ["i32", "buffer"], result: "i32" };
      const libc = Deno.dlopen(macOS ? "libSystem.B.dylib" : "libc.so.6", { getrusage }).symbols;
      const peak = () => (libc.getrusage(0, usage), Number(usage[4]) / (macOS ? 1e6 : 1e3));
      const before = peak();
      terminal.resize(4000, 2);
      console.log(JSON.stringify([last.getbegyx(), peak() - before]));`);
    const [corner, megabytes] = JSON.parse(out);
    assertEquals(corner, [3999, 0]);
    // Two windows of 4,000 by 4,000 would take 900.
    assert(megabytes < 100, `${megabytes} MB`);
  });

  it("after any resizes, is what a new one would be", () => {
    const size = fc.oneof(
      fc.nat(4),
      fc.constantFrom("fill", "25%", "60%", { size: 2, minTotal: 7 }),
    );
    const sizes = fc.array(size, { minLength: 1, maxLength: 4 });
    const extent = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 }));
    const play = (rows, columns, [first, ...rest]) => {
      using t = screenOf(...first);
      const panes = splitRows(t.win, rows).flatMap((row) => splitColumns(row, columns));
      for (const next of rest) {
        letter(panes);
        t.resize(...next);
      }
      t.win.erase();
      letter(panes);
      const together = t.show();
      for (const pane of panes) {
        pane.touchwin();
        assertEquals(t.show(pane), together);
      }
      return [together, panes.map((pane) => pane.getmaxyx())];
    };
    fc.assert(
      fc.property(sizes, sizes, fc.array(extent, { minLength: 2 }), (rows, columns, extents) => {
        assertEquals(play(rows, columns, extents), play(rows, columns, extents.slice(-1)));
      }),
      { seed: 13, numRuns: 150 },
    );
  });

  it("follows its window's resize, mvwin and panel, and takes subwindows along", () => {
    using t = screenOf(10, 20);
    const win = curses.newwin(4, 10, 1, 1), [, right] = splitColumns(win, ["fill", "50%"]);
    const inner = right.derwin(1, 2, 1, 1);
    win.resize(5, 16);
    assertEquals(place(right), [1, 9, 5, 8]);
    win.mvwin(2, 2);
    assertEquals(place(right), [2, 10, 5, 8]);
    curses.panel.new_panel(win).move(0, 0);
    inner.drawText(0, 0, "in");
    assertEquals([place(inner), t.show(inner)[1]], [[1, 9, 1, 2], "         in"]);
  });

  it("works in and beside a ripped-off line", () => {
    let strip;
    curses.ripoffline(1, (win) => strip = win);
    using t = screenOf(3, 4);
    const panes = [...splitColumns(strip, ["fill", 1]), ...splitRows(t.win, ["fill", 1])];
    t.resize(4, 6);
    letter(panes);
    strip.noutrefresh();
    assertEquals(t.show(), ["aaaaab", "cccccc", "cccccc", "dddddd"]);
  });

  it("keeps the share of a pane that has been freed", () => {
    using t = screenOf(1, 4);
    const [left, right] = splitColumns(t.win, ["fill", "fill"]);
    left.delwin();
    t.resize(1, 8);
    assertEquals(place(right), [0, 4, 1, 4]);
  });

  it("refuses what is not a size or a window, and makes nothing", () => {
    using _t = screenOf(4, 4);
    const win = curses.newwin(0, 0);
    for (
      const sizes of [[], [1, -1], [0.5], ["101%"], ["%"], ["wide"], [{ size: 1, minTotal: -1 }]]
    ) {
      assertThrows(() => splitRows(win, sizes), RangeError, "splitRows()");
    }
    for (const sizes of ["fill", [null], [{}], [{ size: 1, min: 1 }]]) {
      assertThrows(() => splitColumns(win, sizes), TypeError, "splitColumns()");
    }
    assertThrows(() => splitRows(curses.newpad(2, 2), [1]), curses.error, "pad");
    assertThrows(() => splitRows(curses.curscr, [1]), curses.error, "curscr");
    win.delwin();
  });
});

describe("a pane", () => {
  it("with no room shows nothing, changes nothing and takes no click", () => {
    using t = screenOf(2, 5);
    const [gone, body] = splitRows(t.win, [0, "fill"]), inner = gone.derwin(0, 0);
    t.resize(2, 6);
    body.drawText(0, 0, "body");
    for (const win of [gone, inner]) {
      win.erase();
      win.drawText(0, 0, "x");
      win.refresh();
      assert(!win.enclose(0, 0));
    }
    assertEquals([t.show(), gone.getmaxyx()], [["body", ""], [1, 1]]);
  });

  it("keeps the cursor when its parent is read next", async () => {
    using t = screenOf(3, 20);
    const [body, footer] = splitRows(t.win, ["fill", 1]);
    footer.addstr(0, 0, "abc");
    footer.refresh();
    await t.win.nextEvent({ timeout: 0 });
    assertEquals(t.cursor(), { y: 2, x: 3, visible: true });

    using form = new Form(footer, { fields: [{ name: "/" }], buttons: false });
    form.handle({ type: "paste", text: "log" });
    body.erase();
    assertEquals([t.show()[2], t.cursor()], ["/  log", { y: 2, x: 6, visible: true }]);
  });

  it("with a running menu shows the panes beside it, through a resize", async () => {
    using t = screenOf(3, 10);
    const [body, footer] = splitRows(t.win, ["fill", 1]);
    const drawFooter = () => footer.drawText(0, 0, "Pick", { width: 99 });
    using menu = new Menu(body, { items: ["a", "b"] });
    drawFooter();
    const chosen = menu.run({ onResize: drawFooter });
    assertEquals(t.lines(), ["> a", "  b", "Pick"]);
    t.resize(4, 10);
    await t.idle();
    assertEquals(t.lines(), ["> a", "  b", "", "Pick"]);
    t.click(1, 2);
    assertEquals(await chosen, "b");
  });
});
