// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Boxes, and the focus among the widgets in them.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { alert } from "../../src/dialog.ts";
import { Box, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { feed, find, marked, mouse, runScript, screenOf, shows } from "../support/screen.ts";

function dashboard() {
  const t = screenOf(7, 44);
  const [left, right] = splitColumns(t.win, [18, "fill"]);
  const services = new Table(new Box(left, { title: "Services" }).inner, {
    columns: [{ title: "NAME", value: String }],
    rows: ["web", "db"],
  });
  const details = new Box(right, { tabs: ["Log", "Config"], note: "q quits" });
  const log = new TextView(details.pages[0], { follow: true, text: "started\n" });
  const config = new TextArea(details.pages[1], { value: "port = 80" });
  const focus = new Focus([services, log, config]);
  focus.draw();
  return { t, services, details, log, config, focus, [Symbol.dispose]: () => t.close() };
}

describe("a box", () => {
  it("frames a pane, and shows a new title and note by itself", async () => {
    using t = screenOf(4, 18);
    const box = new Box(t.win, { title: "A very long title indeed" });
    box.inner.drawText(0, 0, "inside");
    box.note = "\x07";
    await t.waitFor("^G");
    assertEquals(t.lines(), [
      "┌─ …itle indeed ─┐",
      "│ inside         │",
      "│                │",
      "└─────────── ^G ─┘",
    ]);
  });

  it("keeps what is drawn on a page that is behind, through resizes too", async () => {
    using t = screenOf(5, 20);
    const box = new Box(t.win, { tabs: ["a", "b"] }),
      [, lower] = splitRows(box.pages[1], [1, "fill"]);
    box.pages[0].addstr("first");
    lower.addstr("漢 second");
    lower.refresh();
    await t.waitFor("first");
    assert(!shows(t, "second"));
    t.resize(6, 24);
    assertEquals(box.handle(mouse("press", [0, 3])).status, "handled");
    box.tab = 1;
    await t.waitFor("second");
    assertEquals(t.lines().slice(1, 3), ["│                      │", "│ 漢 second            │"]);
    box.tab = 0;
    await t.waitFor("│ first                │");
    assertThrows(() => box.tab = 2, RangeError);
  });

  it("keeps the cells of a page that is behind, or has no room, until the page is freed", async () => {
    // glibc then fills freed memory with junk.
    const env = { MALLOC_PERTURB_: "165", GLIBC_TUNABLES: "glibc.malloc.tcache_count=0" };
    const { out, code } = await runScript(
      `import { Box, splitRows } from "REPO/src/layout.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal();
      const [[_, noRoom]] = [1, 2].map(() => splitRows(curses.newwin(1, 9), [1, 1])).reverse();
      const behind = new Box(curses.newwin(3, 9), { tabs: ["a", "b"] }).pages[1];
      const texts = [noRoom, behind].map((pane) => {
        pane.drawText(0, 0, "x");
        return new curses.textpad.Textbox(pane).editAsync();
      });
      terminal.close();
      console.log(...await Promise.all(texts));`,
      { env },
    );
    assertEquals([out, code], ["x x\n", 0]);
  });

  it("shows a scroll bar for the widget inside", async () => {
    using t = screenOf(8, 20);
    using view = new TextView(new Box(t.win).inner, { text: "x\n".repeat(24) });
    const edge = async () => (await null, t.lines().map((line) => line.at(-1)).join(""));
    assertEquals(await edge(), "┐│█│││↓┘");
    feed(view, "End");
    assertEquals(await edge(), "┐↑│││█│┘");
    view.text = "short";
    assertEquals(await edge(), "┐││││││┘");
  });
});

describe("a focus", () => {
  it("shows a whole dashboard, and its changes with no more code", async () => {
    using d = dashboard();
    d.services.rows = ["web", "cache"];
    d.log.write("GET /\n");
    await d.t.waitFor("GET /");
    assertEquals(d.t.lines(), [
      "┌─ Services ─────┐┌─ Log  Config ──────────┐",
      "│   NAME         ││ started                │",
      "│ > web          ││ GET /                  │",
      "│   cache        ││                        │",
      "│                ││                        │",
      "│                ││                        │",
      "└────────────────┘└────────────── q quits ─┘",
    ]);
  });

  it("moves on Tab, brings a page to the front, and takes the highlight and the cursor along", async () => {
    using d = dashboard();
    const after = async (key) => {
      feed(d.focus, key);
      await null;
      return [marked(d.t, "reverse").join(), d.details.tab, d.t.cursor().visible];
    };
    assertEquals(await after("Tab"), ["Log", 0, false]);
    assertEquals(await after("Tab"), ["Config", 1, true]);
    assertEquals(Object.values(d.t.cursor()).slice(0, 2), find(d.t, "port"));
    assertEquals(await after("Tab"), ["Services,> web", 1, false]);
    assertEquals(await after("Shift-Tab"), ["Config", 1, true]);
  });

  it("gives the outcome of the widget that has it, with that widget", () => {
    using d = dashboard();
    const { widget, ...outcome } = feed(d.focus, "j", "Enter");
    assertEquals([outcome, widget === d.services], [{ status: "submitted", value: "db" }, true]);
    d.focus.current = d.log;
    assertEquals(feed(d.focus, "q").status, "ignored");
    d.focus.current = d.config;
    assertEquals([feed(d.focus, "q").status, d.config.value], ["handled", "qport = 80"]);
  });

  it("follows a click and a change of tab, but not the wheel", async () => {
    using d = dashboard();
    const inLog = find(d.t, "started");
    assert(d.focus.handle(mouse("wheel", inLog, "wheelUp")).widget === d.log);
    assert(d.focus.current === d.services);
    d.focus.handle(mouse("press", inLog));
    assert(d.focus.current === d.log);
    d.details.tab = 1;
    assert(d.focus.current === d.config);
    for (const [label, widget] of [["Services", d.services], ["Log", d.log]]) {
      await null;
      d.focus.handle(mouse("press", find(d.t, label)));
      assert(d.focus.current === widget, label);
    }
  });

  it("takes a program's own widget on equal terms", async () => {
    using t = screenOf(5, 30);
    const [left, right] = splitColumns(t.win, ["fill", "fill"]);
    const counter = {
      window: new Box(right, { title: "Own" }).inner,
      count: 0,
      handle() {
        this.count++;
        return { status: "handled" };
      },
      draw() {
        this.window.drawText(0, 0, `${this.count} in ${this.window.getmaxyx()[1]}`);
        this.window.move(1, 1);
      },
    };
    using focus = new Focus([new TextArea(left), counter]);
    assert(feed(focus, "Tab", "x").widget === counter);
    await t.waitFor("1 in 13");
    assertEquals([marked(t, "reverse"), t.cursor()], [["Own"], { y: 2, x: 17, visible: true }]);
    t.resize(5, 20);
    await t.waitFor("1 in 8");
  });

  it("leaves a widget that has no room, and Tab passes it by", () => {
    using t = screenOf(3, 20);
    const areas = splitColumns(t.win, [{ size: 5, minTotal: 20 }, "fill"]).map((pane) =>
      new TextArea(pane)
    );
    using focus = new Focus(areas);
    t.resize(3, 10);
    assert(feed(focus, "a").widget === areas[1]);
    feed(focus, "Tab", "Tab", "b");
    assertEquals(areas.map(({ value }) => value), ["", "ab"]);
  });

  it("follows any resize under a dialog, with no onResize", async () => {
    using d = dashboard();
    const before = d.t.lines(), closed = alert("Hi");
    for (const size of [[1, 1], [2, 3], [3, 20], [20, 90]]) {
      d.t.resize(...size);
      await d.t.idle();
    }
    assertEquals(d.t.lines()[19], `└${"─".repeat(16)}┘└${"─".repeat(60)} q quits ─┘`);
    d.t.resize(7, 44);
    d.t.press("Enter");
    await closed;
    assertEquals(d.t.lines(), before);
  });

  it("refuses what is no widget, and ends when it is disposed", () => {
    using d = dashboard();
    assertThrows(() => new Focus([{ window: d.t.win }]), TypeError);
    assertThrows(() => new Focus([d.log, d.log]), curses.error, "the same window");
    assertThrows(() => d.focus.current = {}, RangeError);
    d.focus[Symbol.dispose]();
    assertThrows(() => d.focus.draw(), curses.error, "disposed");
  });
});
