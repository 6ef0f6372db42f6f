// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Layers and drawings. whole_screen_test.ts has them among everything else.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { confirm } from "../../src/dialog.ts";
import { Box, Drawing, Focus, Layer, splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, flushed, marked, mouse, runScript, screenOf, shows } from "../support/screen.ts";

const areaOf = ({ window }) => [...window.getbegyx(), ...window.getmaxyx()];
const dispose = (thing) => thing[Symbol.dispose]();

function fill(win, letter) {
  for (let y = 0; y < 30; y++) win.drawText(y, 0, letter.repeat(80));
}

describe("a layer's place", () => {
  const CASES = [
    [undefined, [2, 10, 8, 30], [2, 10, 2, 10]],
    [{ lines: 4, cols: "50%" }, [4, 17, 4, 15], [0, 12, 4, 5]],
    [{ lines: 1, cols: 5, y: 1, x: -2 }, [3, 8, 1, 5], [3, 8, 1, 5]],
    [{ lines: 99, cols: 25, y: 50, x: 50 }, [0, 15, 10, 25], [0, 0, 4, 20]],
    [{ lines: "1%", cols: "1%", y: -9, x: 0 }, [0, 10, 1, 1], [0, 10, 1, 1]],
  ];
  for (const [options, before, after] of CASES) {
    it(`with ${JSON.stringify(options)} follows its window, and stays on the screen`, () => {
      using t = screenOf(10, 40);
      const [, pane] = splitColumns(splitRows(t.win, [2, "fill"])[1], [10, "fill"]);
      using layer = new Layer(pane, options);
      const areas = [areaOf(layer)];
      for (const size of [[4, 20], [1, 1], [10, 40]]) {
        t.resize(...size);
        areas.push(areaOf(layer));
      }
      assertEquals(areas, [before, after, [0, 0, 1, 1], before]);
    });
  }

  it("takes its subwindows and the pictures of its pages along", async () => {
    using t = screenOf(5, 12);
    using layer = new Layer(t.win, { lines: 3, cols: 8 });
    new Box(layer.window).inner.addstr("mine");
    const sub = layer.window.derwin(1, 1, 1, 1);
    t.resize(3, 20);
    assertEquals([(await flushed(t))[1], sub.getbegyx()], ["      │mine  │", [1, 7]]);
  });

  it("is that of the box, over a page that is behind", () => {
    using t = screenOf(10, 40);
    const box = new Box(splitRows(t.win, [4, "fill"])[1], { tabs: ["a", "b"] });
    assertEquals(areaOf(new Layer(box.pages[1])), [4, 0, 6, 40]);
  });

  it("is refused if it makes no sense", () => {
    using t = screenOf(5, 20);
    for (const lines of [0, -1, "0%", "101%", "fill", 1.5]) {
      assertThrows(() => new Layer(t.win, { lines }), Error, "Layer()");
    }
    assertThrows(() => new Layer(t.win, { y: "1" }), TypeError);
    assertThrows(() => new Layer(t.win, { width: 1 }), TypeError, "unknown property");
    assertThrows(() => new Layer(curses.newpad(2, 2)), curses.error, "a pad");
    assertEquals(t.show(), ["", "", "", "", ""]);
  });
});

describe("an open layer", () => {
  it("is blank, with its window's background, and nothing beneath paints through", async () => {
    using t = screenOf(1, 8);
    t.win.bkgd(" ", curses.style({ bg: "blue" }));
    const panel = curses.panel.new_panel(curses.newwin(1, 3));
    const layer = new Layer(t.win, { cols: 4 });
    fill(t.win, "a");
    fill(panel.window(), "漢");
    curses.panel.update_panels();
    curses.doupdate();
    assertEquals([t.lines(), t.cell(0, 3).bg], [["漢    aa"], 4]);
    new Menu(layer.window, { items: ["x"] }).items = ["y"];
    assertEquals(await flushed(t), ["漢> y aa"]);
    dispose(layer);
    assertEquals(t.lines(), ["漢 aaaaa"]);
  });

  it("lies over older layers and under a dialog, and can end in any order", async () => {
    using t = screenOf(1, 30);
    const open = (letter, x) => {
      const layer = new Layer(t.win, { cols: 4, x });
      fill(layer.window, letter);
      return layer;
    };
    const [a, b] = [open("a", 0), open("b", 2)];
    assertEquals(await flushed(t), ["aabbbb"]);
    const answer = confirm("?"), asking = t.lines(), c = open("c", 4);
    assertEquals(await flushed(t), asking);
    t.type("y");
    assertEquals([await answer, t.lines()], [true, ["aabbcccc"]]);
    dispose(b);
    assertEquals(t.lines(), ["aaaacccc"]);
    dispose(a);
    c.window.delwin();
    assertEquals(await flushed(t), [""]);
  });

  it("has the cursor when the program refreshes it, and gives that back", () => {
    using t = screenOf(5, 20);
    t.win.move(4, 1);
    t.show();
    const layer = new Layer(t.win, { lines: 1, cols: 10 });
    layer.window.addstr("ab");
    layer.window.refresh();
    assertEquals([t.lines()[2], t.cursor()], ["     ab", { y: 2, x: 7, visible: true }]);
    dispose(layer);
    assertEquals([t.lines()[2], t.cursor()], ["", { y: 4, x: 1, visible: true }]);
  });

  it("can be resized past the screen's edge", () => {
    using t = screenOf(2, 6);
    using layer = new Layer(t.win, { lines: 1, cols: 2, y: 1, x: 3 });
    layer.window.resize(9, 9);
    fill(layer.window, "a");
    assertEquals(t.show(layer.window), ["", "   aaa"]);
  });

  it("takes clicks in a panel's place", async () => {
    using t = screenOf(2, 10);
    const panel = curses.panel.new_panel(curses.newwin(0, 0));
    curses.panel.update_panels();
    using layer = new Layer(t.win);
    const item = new Menu(layer.window, { items: ["a", "b"] }).run();
    t.click(1, 2);
    assertEquals([await item, panel.hidden()], ["b", false]);
  });
});

describe("beneath a layer", () => {
  function twoEditors() {
    const t = screenOf(3, 20);
    const editors = splitColumns(t.win, ["fill", "fill"])
      .map((pane, i) => new TextArea(new Box(pane, { title: "AB"[i] }).inner));
    return { t, editors, focus: new Focus(editors), [Symbol.dispose]: () => t.close() };
  }

  it("a widget that is wholly covered takes no key and no click, and keeps the focus", async () => {
    using d = twoEditors();
    feed(d.focus, "a");
    await null;
    const before = [d.t.cells(), d.t.cursor()];
    // Two layers cover it between them.
    const layers = [0, 5].map((x) => new Layer(d.t.win, { cols: 5, x }));
    const statuses = [feed(d.focus, "b"), feed(d.focus, "Escape"), feed(d.editors[0], "c")];
    statuses.push(d.focus.handle(mouse("press", [1, 1])));
    await null;
    assertEquals(statuses.map(({ status }) => status), Array(4).fill("ignored"));
    assertEquals([d.t.cursor().visible, marked(d.t, "reverse")], [false, []]);
    layers.forEach(dispose);
    assertEquals([d.t.cells(), d.t.cursor()], before);
  });

  it("one that is partly covered takes keys, and clicks where it shows", async () => {
    using d = twoEditors();
    using _layer = new Layer(d.t.win, { cols: 3, x: 12 });
    const after = (
      x,
    ) => (d.focus.handle(mouse("press", [1, x])), d.editors.indexOf(d.focus.current));
    assertEquals([after(13), after(11)], [0, 1]);
    const cursorAfter = async (text) => (feed(d.focus, ...text), await null, d.t.cursor().visible);
    assertEquals([await cursorAfter("a"), await cursorAfter("bcd")], [false, true]);
  });

  it("Tab passes over a widget that is covered", () => {
    using d = twoEditors();
    using _layer = new Layer(d.t.win, { cols: 10, x: 10 });
    feed(d.focus, "Tab");
    assert(d.focus.current === d.editors[0]);
  });

  it("Tab turns no page of a box that is covered", () => {
    using t = screenOf(3, 20);
    const [left, right] = splitColumns(t.win, ["fill", "fill"]);
    const box = new Box(left, { tabs: ["a", "b"] });
    using focus = new Focus([...box.pages, right].map((win) => new TextArea(win)));
    using _layer = new Layer(left);
    feed(focus, "Tab");
    assertEquals([box.tab, focus.current.window === right], [0, true]);
  });

  it("a focus that the program moves leaves the cursor to the layer, until it has gone", async () => {
    using d = twoEditors();
    const layer = new Layer(d.t.win, { lines: 1, cols: 4, y: 0, x: 0 });
    feed(new Focus([new TextArea(layer.window)]), "x");
    d.focus.current = d.editors[1];
    await null;
    assertEquals(d.t.cursor(), { y: 0, x: 1, visible: true });
    dispose(layer);
    assertEquals(d.t.cursor(), { y: 1, x: 11, visible: true });
  });

  it("an editor that is typed in has the cursor, though a list in the layer has had a key", async () => {
    using d = twoEditors();
    using layer = new Layer(d.t.win, { cols: 5, x: 15 });
    feed(new Menu(layer.window, { items: ["a", "b"] }), "ArrowDown");
    feed(d.focus, "x");
    await null;
    assertEquals(d.t.cursor(), { y: 1, x: 2, visible: true });
  });

  it("a run drops its keys, and lets the layer's run or read have them", async () => {
    using t = screenOf(2, 20);
    const layer = new Layer(t.win), item = new Menu(layer.window, { items: ["a", "b"] }).run();
    const editor = new TextArea(t.win), text = editor.run();
    t.type("b\r");
    assertEquals(await item, "b");
    t.type("lost\x07");
    await t.idle();
    const event = layer.window.nextEvent();
    t.type("x");
    assertEquals((await event).key, "x");
    dispose(layer);
    t.type("seen\x07");
    assertEquals(await text, "seen");
  });
});

describe("disposing of a layer", () => {
  it("ends all that was made in it, and nothing else", async () => {
    using t = screenOf(6, 20);
    const outside = new TextView(t.win), layer = new Layer(t.win), ended = [];
    const [above, below] = splitRows(layer.window, [3, 3]), box = new Box(above);
    const [aside, menu] = [new TextView(box.inner), new Menu(box.inner, { items: ["a"] })];
    const own = {
      window: below,
      handle() {},
      draw() {},
      [Symbol.dispose]: () => ended.push("own"),
    };
    const focus = new Focus([menu, own]), running = menu.run();
    dispose(layer);
    dispose(layer);
    await assertRejects(() => running, curses.error, "the menu has been disposed");
    for (const use of [() => aside.text, () => box.title, () => focus.current]) {
      assertThrows(use, curses.error, "has been disposed");
    }
    assertThrows(() => layer.window.erase(), curses.error, "deleted");
    outside.text = "here";
    assertEquals([ended, (await flushed(t))[0]], [["own"], "here"]);
  });

  it("takes it away though a widget's own disposal throws", () => {
    using t = screenOf(1, 10);
    t.win.addstr("beneath");
    t.show();
    const layer = new Layer(t.win), fail = () => assert(false, "on purpose");
    new Focus([{ window: layer.window, handle() {}, draw() {}, [Symbol.dispose]: fail }]);
    assertThrows(() => dispose(layer), Error, "on purpose");
    assertEquals(t.lines(), ["beneath"]);
  });

  it("is harmless once the screen has closed", () => {
    const t = screenOf(1, 10), layer = new Layer(t.win), view = new TextView(layer.window);
    t.close();
    dispose(layer);
    assertThrows(() => view.text, curses.error);
  });

  it("leaves no memory, a thousand times over", async () => {
    const { out, err } = await runScript(
      `import { KeyBar } from "REPO/src/keybar.ts";
      import { Box, Drawing, Focus, Layer, splitRows } from "REPO/src/layout.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      import { TextView } from "REPO/src/textview.ts";
      import { surfaceOf } from "REPO/src/core/api/window.ts";
      const terminal = openTestTerminal({ lines: 8, cols: 30 }), { stdscr } = terminal;
      async function visit() {
        using layer = new Layer(stdscr);
        const [head, body, foot] = splitRows(layer.window, [1, "fill", 1]);
        new Drawing(head, (win) => win.drawText(0, 0, "title"));
        const view = new TextView(new Box(body).inner), bar = new KeyBar(foot, { keys: [{ key: "q", label: "back" }] });
        view.write("text");
        bar.say("hello");
        terminal.type("q");
        await bar.run(new Focus([view]));
      }
      async function heapAfter(count) {
        for (let i = 0; i < count; i++) await visit();
        // What a finalizer holds goes a turn after its object.
        for (let i = 0; i < 3; i++) {
          await new Promise((resolve) => setTimeout(resolve));
          gc();
        }
        return Deno.memoryUsage().heapUsed;
      }
      const before = await heapAfter(1000);
      // The terminal keeps what was typed, and V8 what it has compiled. One widget a visit would take more.
      console.log(await heapAfter(1000) - before < 600_000, surfaceOf("test", stdscr).screen.surfaces.size);`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals([out, err], ["true 1\n", ""]);
  });
});

it("a layer that fills a real terminal comes and goes without clearing it", async () => {
  await using pty = new Pty().run(`import { Layer } from "${ROOT}src/layout.ts";
    const { stdscr } = curses.openScreen();
    stdscr.addstr("beneath");
    await stdscr.nextEvent();
    {
      using layer = new Layer(stdscr);
      layer.window.addstr(1, 0, "above");
      layer.window.getch();
    }
    await stdscr.nextEvent();`);
  await pty.waitFor("beneath");
  const start = pty.output.length;
  for (const expected of ["\nabove", "beneath"]) {
    pty.type("x");
    await pty.waitFor(() => pty.text().trim() === expected.trim());
  }
  assert(!pty.output.slice(start).includes("\x1b[2J"));
});

describe("a drawing", () => {
  it("gets an erased window at first, once for many calls of draw, and after a resize", async () => {
    using t = screenOf(1, 12);
    t.win.addstr("old picture");
    let count = 0;
    using drawing = new Drawing(
      t.win,
      (win) => win.addstr(`${++count} in ${drawing.window.getmaxyx()[1]}`),
    );
    assertEquals(await flushed(t), ["1 in 12"]);
    for (let i = 0; i < 5; i++) drawing.draw();
    assertEquals(await flushed(t), ["2 in 12"]);
    t.resize(1, 9);
    assertEquals(await flushed(t), ["3 in 9"]);
  });

  it("stays under a widget that is made in a part of its window", async () => {
    using t = screenOf(2, 8);
    using drawing = new Drawing(t.win, (win) => fill(win, "."));
    using _view = new TextView(splitRows(t.win, [1, 1])[1], { text: "view" });
    drawing.draw();
    assertEquals(await flushed(t), ["........", "view"]);
  });

  it("is no stop for Tab", () => {
    using t = screenOf(1, 30);
    const [a, b, c] = splitColumns(t.win, ["fill", "fill", "fill"]), last = new TextArea(c);
    using focus = new Focus([new TextArea(a), new Drawing(b, () => {}), last]);
    feed(focus, "Tab");
    assert(focus.current === last);
  });

  it("that throws rejects the read that waits, and can be drawn again", async () => {
    using t = screenOf(1, 12);
    let text = "fine";
    const drawing = new Drawing(t.win, (win) => win.addstr(text)), read = t.win.nextEvent();
    text = null;
    drawing.draw();
    await assertRejects(() => read, TypeError);
    text = "again";
    drawing.draw();
    await t.waitFor("again");
    dispose(drawing);
    assert(shows(t, "again"));
    assertThrows(() => drawing.draw(), curses.error, "the drawing has been disposed");
    assertThrows(() => new Drawing(t.win, "paint"), TypeError);
  });
});

it("a drawing that takes a running widget's window is painted once, under its parts", async () => {
  using t = screenOf(2, 8);
  const running = new Menu(t.stdscr, { items: ["menu"] }).run();
  let paintings = 0;
  new Drawing(t.stdscr, (win) => {
    // An endless flush would never give the test its turn, so this stops one.
    if (++paintings > 9) throw new Error("painted for ever");
    win.drawText(0, 0, "whole");
  });
  const [, pane] = splitRows(t.stdscr, [1, 1]);
  new Drawing(pane, (win) => win.drawText(0, 0, "part"));
  await t.idle();
  assertEquals([t.lines(), paintings], [["whole", "part"], 1]);
  t.press("Escape");
  assertEquals(await running, null);
});
