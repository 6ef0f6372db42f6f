// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Each window has one owner, and each screen one flush. The groups are the rules in docs/architecture.md.
import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { surfaceOf } from "../../src/core/api/window.ts";
import { alert } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { Box, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { FakeClock } from "../support/clock.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, flushed, marked, rowsOf, runScript, screenOf, shows } from "../support/screen.ts";

const columns = [{ title: "NAME", value: String }];
const dispose = (...things) => things.forEach((thing) => thing[Symbol.dispose]());

describe("a claim", () => {
  it("is made by a constructor, draw, handle or run, and not by a setter or write", async () => {
    using t = screenOf(1, 12);
    const [first, second] = ["first", "second"].map((text) => new TextView(t.win, { text }));
    first.follow = true;
    first.text = "one";
    first.write("!");
    assertEquals(t.show(), ["second"]);
    feed(first, "j");
    assertEquals(t.show(), ["one!"]);
    const done = second.run();
    assertEquals(t.lines(), ["second"]);
    t.press("Escape");
    await done;
    first.draw();
    assertEquals(await flushed(t), ["one!"]);
  });

  it("is given up only by its owner", async () => {
    using t = screenOf(3, 12);
    const [first, second] = ["first", "second"].map((title) => new Box(t.win, { title }));
    first.title = "old";
    dispose(first);
    assertEquals((await flushed(t))[0], "┌─ second ─┐");
    second.title = "new";
    assertEquals((await flushed(t))[0], "┌─ new ────┐");
    assertThrows(() => first.title, curses.error, "the box has been disposed");
  });

  it("outside a box or a focus is made by any change of a list, unless another widget runs there", async () => {
    using t = screenOf(1, 12);
    const table = new Table(t.win, { columns, rows: ["a"] });
    const menu = new Menu(t.win, { items: ["item"] });
    table.rows = ["b"];
    assertEquals([await flushed(t), rowsOf(t.win)[0].trim()], [[""], "> b"]);
    const item = menu.run();
    table.rows = ["c"];
    assertEquals(await flushed(t), ["> item"]);
    t.press("Enter");
    assertEquals(await item, "item");
  });
});

describe("a change", () => {
  it("is drawn once, however many there are", async () => {
    using t = screenOf(3, 20);
    let draws = 0;
    const own = { window: t.win, handle() {}, draw: () => draws++ };
    using focus = new Focus([own]);
    for (let i = 0; i < 5; i++) focus.widgets = [own];
    await null;
    assertEquals(draws, 1);
  });

  it("is in the cells as soon as the program uses a window, or refreshes", () => {
    using t = screenOf(2, 12);
    using view = new TextView(t.win);
    view.text = "set\n";
    t.win.drawText(0, 6, "over");
    assertEquals(t.show(), ["set   over", ""]);
    view.write("written");
    assertEquals(t.show(), ["set", "written"]);
  });

  it("of several windows is one frame, and sends nothing if they look the same", async () => {
    await using pty = new Pty({ lines: 8, cols: 40 }).run(`
      import { Box, Focus } from "${ROOT}src/layout.ts";
      import { Table } from "${ROOT}src/table.ts";
      import { TextView } from "${ROOT}src/textview.ts";
      const { stdscr } = curses.openScreen({ mouse: true });
      const [left, right] = [0, 20].map((x) => new Box(curses.newwin(8, 20, 0, x)));
      const table = new Table(left.inner, { columns: [{ title: "", value: String }], rows: [] });
      const view = new TextView(right.inner, { text: "ready" });
      const focus = new Focus([table, view, { window: curses.newwin(1, 1), handle() {}, draw() {} }]);
      stdscr.refresh();
      for await (const event of stdscr.events()) {
        focus.handle(event);
        table.rows = [right.title = view.text = "the same text"];
        if (event.key === "x") focus.draw();
        if (event.key === "z") console.log("END");
      }`);
    await pty.waitFor("ready");
    const framesSince = (start) => pty.output.slice(start).split("\x1b[?2026h").length - 1;
    const start = pty.output.length;
    pty.type("a");
    await pty.waitFor(/(same text[^]*){3}/);
    assertEquals(framesSince(start), 1);
    const end = pty.output.length;
    pty.type("axz");
    await pty.waitFor("END");
    assertMatch(pty.output.slice(end), /^END\s*$/);
  });
});

describe("what has the keyboard stays on top", () => {
  const PLACES = {
    "a window of its own": () => curses.newwin(2, 8, 2, 4),
    "a subwindow": (t) => t.win.derwin(2, 8, 2, 4),
  };
  for (const [name, place] of Object.entries(PLACES)) {
    it(`in ${name}, over a log that gets a line`, async () => {
      using t = screenOf(6, 20);
      using clock = new FakeClock();
      using log = new TextView(new Box(t.win).inner, { follow: true });
      const item = new Menu(place(t), { items: ["stop", "start"] }).run();
      log.write("a line of the log\n".repeat(4));
      clock.advance(100);
      const picture = await flushed(t);
      assertEquals(picture.slice(1, 3), ["│ a line of the    ↑", "│ lo> stop         │"]);
      t.press("Enter");
      assertEquals(await item, "stop");
    });
  }

  it("when the program refreshes stdscr, but not under a notice", async () => {
    using t = screenOf(2, 12);
    const item = new Menu(curses.newwin(1, 8, 0, 0), { items: ["stop"] }).run();
    t.win.addstr(0, 0, "############");
    assertEquals(t.show()[0], "> stop  ####");
    const notice = curses.newwin(1, 2, 0, 6);
    notice.addstr("!");
    assertEquals(t.show(notice)[0], "> stop! ####");
    t.press("Escape");
    await item;
  });

  it("when it is fed, until the program hides it", async () => {
    using t = screenOf(1, 12);
    using view = new TextView(t.win);
    t.show();
    const popUp = curses.newwin(1, 6, 0, 0), menu = new Menu(popUp, { items: ["stop"] });
    feed(menu, "Home");
    popUp.refresh();
    view.text = "abcdefghijkl";
    assertEquals(await flushed(t), ["> stopghijkl"]);
    t.win.touchwin();
    t.show();
    view.text = "ABCDEFGHIJKL";
    assertEquals(await flushed(t), ["ABCDEFGHIJKL"]);
  });

  it("when a timer erases the screen", async () => {
    using t = screenOf(1, 12);
    const item = new Menu(t.win, { items: ["stop"] }).run();
    t.win.erase();
    t.show();
    assertEquals(await flushed(t), ["> stop"]);
    t.press("Enter");
    assertEquals(await item, "stop");
  });
});

describe("disposing", () => {
  it("keeps the picture with its last change, and takes away the highlight, the bar and the cursor", async () => {
    using t = screenOf(5, 12);
    curses.curs_set(0);
    const box = new Box(t.win, { title: "T" }), editor = new TextArea(box.inner);
    using _focus = new Focus([editor]);
    await null;
    assertEquals([marked(t, "reverse"), t.cursor().visible], [["T"], true]);
    editor.value = "a\nb\nc\nd\ne";
    dispose(editor);
    assertEquals((await flushed(t)).slice(1, 4), ["│a         │", "│b         │", "│c         │"]);
    assertEquals([marked(t, "reverse"), t.cursor().visible], [[], false]);
  });

  it("takes the highlight from a list in a box, and from a box", async () => {
    using t = screenOf(4, 24);
    const boxes = splitColumns(t.win, ["fill", "fill"]).map((pane) =>
      new Box(pane, { title: "T" })
    );
    const [first, second] = boxes.map(({ inner }) => new Menu(inner, { items: [..."abc"] }));
    using _focus = new Focus([second]);
    dispose(first, boxes[1]);
    assertEquals((await flushed(t))[2], "│  b       ││  b       │");
    assertEquals(marked(t, "reverse"), ["> a"]);
  });

  const ENDINGS = {
    "a widget": ({ menu }) => dispose(menu),
    "a box": ({ box }) => dispose(box),
    "a focus": ({ focus }) => dispose(focus),
    "all three": ({ focus, menu, box }) => dispose(focus, menu, box),
    "nothing, after the user's Enter": ({ menu }) => feed(menu, "Enter"),
  };
  for (const [name, end] of Object.entries(ENDINGS)) {
    it(`${name} paints no pop-up over what the program refreshes next`, async () => {
      using t = screenOf(3, 12);
      const box = new Box(curses.newwin(3, 9)), menu = new Menu(box.inner, { items: ["stop"] });
      const focus = name.startsWith("nothing") ? null : new Focus([menu]);
      await null;
      end({ box, menu, focus });
      t.win.addstr(1, 0, "next page");
      t.win.touchwin();
      t.win.refresh();
      assertEquals(await flushed(t), ["", "next page", ""]);
    });
  }

  it("leaves a box's border to the program, through a resize too", async () => {
    using t = screenOf(3, 12);
    dispose(new Box(t.win));
    t.win.addstr(0, 0, "mine");
    t.resize(3, 14);
    await null;
    assertMatch(t.show()[0], /^mine/);
  });

  it("frees a widget's data though the program keeps it, and lets go of the widget", async () => {
    const { out, err } = await runScript(
      `import { Form } from "REPO/src/form.ts";
      import { Box, Focus } from "REPO/src/layout.ts";
      import { Menu } from "REPO/src/menu.ts";
      import { Table } from "REPO/src/table.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      import { TextArea } from "REPO/src/textarea.ts";
      import { TextView } from "REPO/src/textview.ts";
      const { stdscr } = openTestTerminal(), onHighlight = () => {};
      const MAKERS = [
        (win, text) => new TextView(win, { text }),
        (win, value) => new TextArea(win, { value }),
        (win, text) => new Form(win, { fields: [{ name: "a", default: text }] }),
        (win, value) => new Menu(win, { items: [{ label: "a", value }], onHighlight }),
        (win, row) => new Table(win, { columns: [{ title: "", value: () => 1 }], rows: [row], onHighlight }),
      ];
      const kept = [], references = [];
      function show(make) {
        const text = new TextDecoder().decode(new Uint8Array(5e6).fill(120));
        using box = new Box(stdscr);
        using widget = make(box.inner, text);
        using focus = new Focus([widget]);
        focus.draw();
        kept.push(widget);
        references.push(...[box, widget, focus].map((each) => new WeakRef(each)));
      }
      async function collect() {
        await new Promise((resolve) => setTimeout(resolve));
        gc();
        gc();
        const { heapUsed, external } = Deno.memoryUsage();
        return heapUsed + external;
      }
      const before = await collect();
      for (const make of MAKERS) for (let i = 0; i < 4; i++) show(make);
      console.log(await collect() - before < 15e6);
      kept.length = 0;
      // One that shows nothing by itself need not even be disposed.
      (() => references.push(new WeakRef(new Menu(stdscr, { items: [] }))))();
      await collect();
      console.log(references.filter((each) => each.deref()).length);`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals([out, err], ["true\n0\n", ""]);
  });
});

describe("a stale picture", () => {
  /** A page of two boxes, with a view in each. */
  function oldPage(t) {
    const boxes = splitColumns(t.win, ["fill", "fill"]).map((pane) =>
      new Box(pane, { title: "O" })
    );
    return { boxes, views: boxes.map(({ inner }) => new TextView(inner, { text: "OLD" })) };
  }
  const ENDINGS = {
    "disposed and erased": (t, { boxes, views }) => (dispose(...views, ...boxes), t.win.erase()),
    "erased and disposed": (t, { boxes, views }) => (t.win.erase(), dispose(...boxes, ...views)),
    "erased": (t) => t.win.erase(),
    "cleared": (t) => t.win.clear(),
  };
  for (const [name, end] of Object.entries(ENDINGS)) {
    it(`that was ${name} does not come back in a resize`, async () => {
      using t = screenOf(4, 20);
      end(t, oldPage(t));
      t.win.addstr(1, 12, "new");
      t.show();
      t.resize(5, 30);
      await null;
      assertEquals(t.show(), ["", "            new", "", "", ""]);
    });
  }

  it("does not come back on a change while another widget has its place, but does afterwards", async () => {
    using t = screenOf(6, 20);
    const { boxes, views } = oldPage(t);
    t.win.erase();
    const [, pane] = splitRows(t.win, [2, 1, "fill"]), newer = new TextView(pane, { text: "new" });
    views[0].text = "CHANGED";
    boxes[1].title = "P";
    assertEquals(await flushed(t), ["", "", "new", "", "", ""]);
    dispose(newer);
    views[0].text = "AGAIN";
    assertEquals((await flushed(t)).slice(0, 2), ["┌─ O ────┐", "│AGAIN   │"]);
  });

  it("does not come back from under a widget that has filled the screen without erasing", async () => {
    using t = screenOf(3, 20);
    const { views } = oldPage(t);
    using _newer = new TextView(t.win, { text: "new" });
    views[0].text = "CHANGED";
    t.resize(3, 22);
    assertEquals(await flushed(t), ["new", "", ""]);
  });

  it("comes back for text that streams in only where the program has drawn nothing", () => {
    using t = screenOf(3, 20);
    const { views } = oldPage(t);
    t.win.erase();
    t.win.addstr(1, 2, "help");
    for (const view of views) view.write("!");
    assertEquals(t.show()[1], "  help    │OLD!    │");
  });

  it("of a box does not return with a change of its tab", async () => {
    using t = screenOf(3, 20);
    const box = new Box(t.win, { tabs: ["a", "b"] });
    box.pages[1].addstr("OLD");
    using _newer = new TextView(t.win, { text: "new\nnew" });
    box.tab = 1;
    assertEquals(await flushed(t), ["new", "new", ""]);
    box.draw();
    assert((await flushed(t))[1].includes("OLD"));
  });
});

describe("an error in a flush", () => {
  /** A boxed table whose third row throws. A resize to six lines brings that into sight. */
  function trapped() {
    const t = screenOf(4, 20), error = new Error("on purpose");
    const value = (row) => {
      if (row === "bad") throw error;
      return row;
    };
    const options = { columns: [{ title: "", value }], rows: ["a", "b", "bad"], header: false };
    const table = new Table(new Box(t.win).inner, options);
    return { t, table, spring: () => t.resize(6, 20), [Symbol.dispose]: () => t.close() };
  }
  const WAITERS = {
    "run": ({ table }) => table.run(),
    "another widget's run": () => new Menu(curses.newwin(1, 5), { items: ["a"] }).run(),
    "a read": ({ t }) => t.win.nextEvent(),
    "a dialog": () => alert("Hi"),
  };
  for (const [name, wait] of Object.entries(WAITERS)) {
    it(`rejects ${name}, and is heard only once`, async () => {
      using d = trapped();
      const waiting = wait(d);
      d.spring();
      await assertRejects(() => waiting, Error, "on purpose");
      dispose(d.table);
    });
  }

  const CALLS = {
    "a widget's call": ({ table }) => table.index,
    "a refresh": ({ t }) => t.win.refresh(),
    "a blocking read": ({ t }) => t.win.getch(),
    "disposing": ({ table }) => dispose(table),
    "closing": ({ t }) => t.close(),
  };
  for (const [name, call] of Object.entries(CALLS)) {
    it(`comes out of ${name}, if nothing was waiting`, async () => {
      using d = trapped();
      d.spring();
      await null;
      assertThrows(() => call(d), Error, "on purpose");
    });
  }

  it("is printed as the program ends, if it makes no further call", async () => {
    await using pty = new Pty().run(`import { Menu } from "${ROOT}src/menu.ts";
      new Menu(curses.initscr(), { items: [], onHighlight() { throw new Error("on " + "purpose"); } });
      await null;`);
    assertEquals([(await pty.exited()).status, pty.damage()], [1, []]);
    assertMatch(pty.text(), /on purpose/);
  });
});

describe("a running widget that cannot be seen takes no key but Escape", () => {
  /** Each makes a window, and gives a function that hides it. */
  const HIDINGS = {
    "on a page that is behind": (t) => {
      const box = new Box(t.win, { tabs: ["a", "b"] });
      return [box.pages[0], () => box.tab = 1];
    },
    "in a pane with no room": (t) => [
      splitRows(t.win, [{ size: 2, minTotal: 5 }, "fill"])[0],
      () => t.resize(4, 20),
    ],
    "in a hidden panel": () => {
      const win = curses.newwin(2, 9), panel = curses.panel.new_panel(win);
      return [win, () => panel.hide()];
    },
    "under a panel": (t) => [t.win, () => curses.panel.new_panel(curses.newwin(0, 0))],
    "in a window that another has claimed": (t) => [t.win, () => new TextView(t.win)],
    "off the right edge": (t) => [curses.newwin(2, 5, 0, 15), () => t.resize(5, 10)],
  };
  for (const [name, make] of Object.entries(HIDINGS)) {
    it(name, async () => {
      using t = screenOf(5, 20);
      const [win, hide] = make(t), editor = new TextArea(win), text = editor.run();
      t.type("a");
      await t.idle();
      hide();
      t.type("b\x07");
      t.press("Escape");
      assertEquals([await text, editor.value], [null, "a"]);
    });
  }

  it("and has no cursor until its page is back", async () => {
    using t = screenOf(5, 20);
    const box = new Box(t.win, { tabs: ["a", "b"] }), text = new TextArea(box.pages[1]).run();
    assertEquals(box.tab, 1);
    const cursorOn = async (tab) => (box.tab = tab, await null, t.cursor().visible);
    assertEquals([await cursorOn(0), await cursorOn(1)], [false, true]);
    t.type("b\x07");
    assertEquals(await text, "b");
  });
});

it("a widget in a window that a shrink has cut keeps its highlight on the screen", async () => {
  using t = screenOf(10, 20);
  const item = new Menu(curses.newwin(5, 10, 4, 0), { items: [..."abcd", "wipe"] }).run();
  t.resize(6, 20);
  t.press("End");
  await t.waitFor("> wipe");
  t.press("Enter");
  assertEquals(await item, "wipe");
});

describe("the newest run has the keys to itself", () => {
  it("while the program's own read waits", async () => {
    using t = screenOf(2, 20);
    const event = t.win.nextEvent(), item = new Menu(t.win, { items: ["a", "b"] }).run();
    t.type("b\rx");
    assertEquals([await item, (await event).key], ["b", "x"]);
  });

  it("and then gives the window back to the run that it interrupted", async () => {
    using t = screenOf(2, 20);
    const outer = new Menu(t.win, { items: ["a", "b"] }).run();
    const inner = new Menu(t.win, { items: ["c", "d"] }).run();
    t.type("d\r");
    assertEquals([await inner, shows(t, "> a")], ["d", true]);
    t.type("\r");
    assertEquals(await outer, "a");
  });
});

it("a fed list gives the cursor to a program that asks for one, until its next event", () => {
  using t = screenOf(3, 20);
  using menu = new Menu(t.win, { items: ["a", "b"] });
  const form = new Form(curses.newwin(1, 20, 2, 0), { fields: [{ name: "a" }] });
  feed(menu, "ArrowDown");
  curses.curs_set(1);
  menu.index = 0;
  t.show();
  assertEquals(t.cursor().visible, true);
  feed(menu, "ArrowDown");
  t.show();
  assertEquals(t.cursor(), { y: 1, x: 0, visible: false });
  form.focus("a");
  curses.curs_set(1);
  t.show();
  assertEquals(t.cursor(), { y: 2, x: 3, visible: true });
});

describe("a view comes back", () => {
  const WAYS = {
    "write": (view) => view.write("connected"),
    "text": (view) => view.text = "connected",
    "a stream": (view) => view.writable().getWriter().write("connected"),
  };
  const PLACES = {
    "stdscr": (t) => t.win,
    "a pane": (t) => splitRows(t.win, [1, "fill"])[1],
    "a box": (t) => new Box(t.win).inner,
  };
  for (const [way, send] of Object.entries(WAYS)) {
    for (const [name, place] of Object.entries(PLACES)) {
      it(`by ${way}, in ${name}, over a placeholder`, async () => {
        using t = screenOf(3, 20);
        const view = new TextView(place(t));
        view.window.erase();
        view.window.addstr(0, 0, "Connecting...");
        t.show();
        await null;
        await send(view);
        await t.waitFor("connected");
        assert(!shows(t, "..."));
      });

      it(`by ${way}, in ${name}, after a menu that has been disposed`, async () => {
        using t = screenOf(3, 20);
        const view = new TextView(place(t)),
          menu = new Menu(view.window, { items: ["a dead menu"] });
        t.press("Enter");
        await menu.run();
        dispose(menu);
        await send(view);
        await t.waitFor("connected");
        assert(!shows(t, "menu"));
      });
    }
  }

  it("but not into a window that was given up, once another widget has its place", async () => {
    using t = screenOf(2, 20);
    const [pane] = splitRows(t.win, [1, 1]), view = new TextView(pane);
    dispose(new Menu(pane, { items: ["item"] }));
    using _newer = new TextView(t.win, { text: "new" });
    view.text = "old";
    assertEquals(await flushed(t), ["new", ""]);
  });
});

describe("a list outside a box", () => {
  it("is in the cells of its parent when its subwindow is disposed", () => {
    using t = screenOf(1, 12);
    const sub = t.win.derwin(1, 8, 0, 0), menu = new Menu(sub, { items: ["old"] });
    menu.items = ["new"];
    dispose(sub);
    assertEquals(t.show(), ["> new"]);
  });

  it("lies under a widget that is made after its change", () => {
    using t = screenOf(1, 12);
    const menu = new Menu(t.win, { items: ["old"] }), sub = t.win.derwin(1, 4, 0, 4);
    menu.items = ["0123456789"];
    new Menu(sub, { items: ["m"] });
    assertEquals(t.show(), ["> 01> m 6789"]);
  });

  it("shows a change at once while it runs", async () => {
    using t = screenOf(1, 12);
    const menu = new Menu(t.win, { items: ["old"] }), done = menu.run();
    menu.items = ["new"];
    assertEquals(t.lines(), ["> new"]);
    t.press("Escape");
    await done;
  });
});

it("a change that fails is painted, though a flush came in the middle of it", async () => {
  using t = screenOf(3, 12);
  const value = (row) => {
    if (row !== "bad") return row;
    t.win.getyx();
    throw new Error("on purpose");
  };
  const table = new Table(new Box(t.win).inner, { columns: [{ title: "", value }], rows: ["a"] });
  table.rows = ["b"];
  assertThrows(() => table.rows = ["bad"], Error, "on purpose");
  assertEquals((await flushed(t))[1], "│> b       │");
});

it("a read does not bring back a running widget that a panel hides", async () => {
  using t = screenOf(1, 12);
  const win = curses.newwin(1, 8), panel = curses.panel.new_panel(win);
  const menu = new Menu(win, { items: ["old"] }), done = menu.run();
  panel.hide();
  curses.panel.update_panels();
  curses.doupdate();
  menu.items = ["new"];
  t.type("x");
  await t.idle();
  assertEquals(t.lines(), [""]);
  t.press("Escape");
  await done;
});

describe("a resize", () => {
  /** Counts how often each window is painted from now on: every painting ends with `afterChange`. */
  function countPaintings(windows) {
    const counts = windows.map(() => 0);
    windows.forEach((win, i) => {
      const surface = surfaceOf("test", win);
      Object.defineProperty(surface, "immediate", { get: () => (counts[i]++, false) });
    });
    return counts;
  }

  for (const current of [0, 1, 2]) {
    it(`paints each widget and box once, with the focus on widget ${current}`, async () => {
      using t = screenOf(6, 30);
      const panes = splitColumns(t.win, ["fill", "fill", "fill"]);
      const [a, b, c] = panes.map((pane) => new Box(pane).inner), rows = [..."abcdefghijkl"];
      const own = { window: c, handle() {}, draw: () => c.drawText(0, 0, "own") };
      const widgets = [
        new Table(a, { columns, rows }),
        new TextView(b, { text: "x\n".repeat(20) }),
        own,
      ];
      using focus = new Focus(widgets);
      focus.current = widgets[current];
      await null;
      const counts = countPaintings([...panes, a, b, c]);
      t.resize(9, 36);
      focus.handle(await t.win.nextEvent());
      await null;
      assertEquals(counts, [1, 1, 1, 1, 1, 1]);
    });
  }

  it("gives the cursor to the editor that it is passed to", async () => {
    using t = screenOf(4, 20);
    const editor = new TextArea(new Box(t.win).inner);
    t.resize(5, 22);
    editor.handle(await t.win.nextEvent());
    await null;
    assertEquals(t.cursor(), { y: 1, x: 2, visible: true });
  });

  const ANSWERS = {
    "resized its window": (win) => win.resize(1, 6),
    "erased its window": (win) => win.erase(),
    "refreshed stdscr over it": (_, t) => (t.win.touchwin(), t.show()),
    "drawn over it": (win) => win.addstr(0, 0, "###"),
  };
  for (const [name, answer] of Object.entries(ANSWERS)) {
    it(`shows every widget if the program has ${name}`, async () => {
      using t = screenOf(1, 30);
      const menus = [10, 0].map((x) => new Menu(curses.newwin(1, 4, 0, x), { items: ["abcd"] }));
      using focus = new Focus(menus);
      t.resize(1, 20);
      const event = await t.win.nextEvent();
      answer(menus[1].window, t);
      if (name.startsWith("resized")) menus[1].window.refresh();
      focus.handle(event);
      const first = name.startsWith("resized") ? "> abcd" : "> a…  ";
      assertEquals(await flushed(t), [`${first}    > a…`]);
    });
  }
});
