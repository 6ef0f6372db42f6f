// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A focus whose members come and go, the program's own widgets in it, and the mouse on boxes.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { alert, choose } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { Box, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, find, flushed, marked, mouse, screenOf, shows } from "../support/screen.ts";

const columns = [{ title: "NAME", value: String }];

/** Three boxes side by side, titled A, B and C, with an editor in each. */
function threeEditors() {
  const t = screenOf(4, 30);
  const boxes = splitColumns(t.win, ["fill", "fill", "fill"])
    .map((pane, i) => new Box(pane, { title: "ABC"[i] }));
  const editors = boxes.map(({ inner }) => new TextArea(inner)), focus = new Focus(editors);
  const focused = async () => (await null, marked(t, "reverse").join());
  return { t, boxes, editors, focus, focused, [Symbol.dispose]: () => t.close() };
}

describe("Tab", () => {
  function login(options) {
    const t = screenOf(5, 60), [left, right] = splitColumns(t.win, ["fill", "fill"]);
    const validate = (name) => name === "bad" ? "Refused" : null;
    const fields = [{ name: "user", validate }, { name: "password", type: "password", validate }];
    const form = new Form(left, { fields, ...options }), menu = new Menu(right, { items: ["m"] });
    const focus = new Focus([form, menu]);
    const after = async (
      ...keys
    ) => (feed(focus, ...keys), await null, marked(t, "reverse").join());
    return { t, form, focus, after, [Symbol.dispose]: () => t.close() };
  }

  it("goes from a user to a password", async () => {
    using d = login();
    await d.after(..."bob", "Tab", ..."hunter2");
    assertEquals(d.form.values, { user: "bob", password: "hunter2" });
    assert(!shows(d.t, "hunter2"));
  });

  it("goes through a form's stops and then on, and comes in at its first or its last", async () => {
    using d = login();
    const stops = [];
    for (const key of [...Array(5).fill("Tab"), ...Array(3).fill("Shift-Tab")]) {
      stops.push(await d.after(key));
    }
    assertEquals(
      stops.join("|"),
      "password|[ OK ]|[ Cancel ]|> m|user|> m|[ Cancel ]|[ OK ]",
    );
  });

  it("takes the highlighted name of a path, and only then moves on", async () => {
    using t = screenOf(8, 60);
    const [left, right] = splitColumns(t.win, ["fill", "fill"]), folder = `${ROOT}examples/demo/`;
    const fields = [{ name: "file", type: "path", default: folder }];
    const form = new Form(left, { fields, buttons: false });
    using focus = new Focus([form, new Menu(right, { items: ["m"] })]);
    await t.waitFor("worker.sh");
    feed(focus, "ArrowDown", "Tab");
    assertEquals([form.values.file, focus.current === form], [`${folder}web.sh`, true]);
    feed(focus, "Tab");
    assert(focus.current !== form);
  });

  it("checks the field by which it leaves a form", async () => {
    using d = login({ buttons: false });
    assertEquals([await d.after("Tab", ..."bad", "Tab"), shows(d.t, "Refused")], ["> m", true]);
  });
});

describe("a member that is disposed", () => {
  it("is passed over by Tab and by a resize", async () => {
    using d = threeEditors();
    d.editors[1][Symbol.dispose]();
    feed(d.focus, "Tab");
    d.t.resize(5, 33);
    d.focus.handle({ type: "resize" });
    assertEquals([await d.focused(), d.focus.widgets.length], ["C", 2]);
    assertThrows(() => d.focus.current = d.editors[1], RangeError);
  });

  it("hands the focus on by itself, until none is left", async () => {
    using d = threeEditors();
    d.editors[0][Symbol.dispose]();
    assertEquals(await d.focused(), "B");
    d.boxes[1].inner[Symbol.dispose]();
    assertEquals(await d.focused(), "C");
    d.editors[2][Symbol.dispose]();
    assertEquals([feed(d.focus, "Tab", "x").status, await d.focused()], ["ignored", ""]);
  });
});

describe("a focus", () => {
  it("moves by itself when a shrink hides its widget", async () => {
    using t = screenOf(3, 20);
    const menus = splitColumns(t.win, [{ size: 8, minTotal: 20 }, "fill"])
      .map((pane, i) => new Menu(pane, { items: [`menu ${i}`] }));
    using _focus = new Focus(menus);
    t.resize(3, 10);
    await null;
    assertEquals(marked(t, "reverse"), ["> menu 1"]);
  });

  describe("whose widget loses its room for a moment", () => {
    function login() {
      const t = screenOf(3, 40),
        [left, right] = splitColumns(t.win, [{ size: 20, minTotal: 40 }, "fill"]);
      const form = new Form(left, { fields: [{ name: "pw", type: "password" }], buttons: false });
      const notes = new TextArea(right), focus = new Focus([form, notes]);
      const resize = async (cols) => (t.resize(3, cols), focus.handle(await t.win.nextEvent()));
      return { form, notes, focus, resize, [Symbol.dispose]: () => t.close() };
    }

    it("goes back to it", async () => {
      using d = login();
      feed(d.focus, ..."hun");
      await d.resize(30);
      assert(d.focus.current === d.notes);
      await d.resize(40);
      feed(d.focus, ..."ter2");
      assertEquals([d.form.values.pw, d.notes.value], ["hunter2", ""]);
    });

    const CHOICES = {
      "a key": (d) => feed(d.focus, "x"),
      "the program": (d) => d.focus.current = d.notes,
    };
    for (const [name, choose] of Object.entries(CHOICES)) {
      it(`stays where ${name} has had it meanwhile`, async () => {
        using d = login();
        await d.resize(30);
        choose(d);
        await d.resize(40);
        assert(d.focus.current === d.notes);
      });
    }
  });

  const INTERRUPTIONS = {
    "its widget has left": ({ focus, widgets }) => focus.widgets = [widgets[1]],
    "a box has had the next press": ({ focus }) => focus.handle(mouse("press", [0, 10])),
  };
  for (const [name, interrupt] of Object.entries(INTERRUPTIONS)) {
    it(`sends no release for a press, once ${name}`, () => {
      using t = screenOf(3, 20);
      const heard = [], handle = ({ action }) => void heard.push(action);
      const widgets = splitColumns(t.win, ["fill", "fill"])
        .map((pane) => ({ window: new Box(pane).inner, handle, draw() {} }));
      using focus = new Focus(widgets);
      focus.handle(mouse("press", [1, 1]));
      interrupt({ focus, widgets });
      // So that the first widget can be seen again, and could take the release.
      focus.widgets = widgets;
      focus.handle(mouse("release", [1, 1]));
      assertEquals(heard, ["press"]);
    });
  }

  it("that is disposed leaves no box highlighted, and its replacement untouched", async () => {
    using d = threeEditors();
    const newer = new Focus(d.editors.toReversed());
    d.focus[Symbol.dispose]();
    assertEquals(await d.focused(), "C");
    feed(newer, "Tab");
    assertEquals(await d.focused(), "B");
    newer[Symbol.dispose]();
    assertEquals(await d.focused(), "");
  });

  it("keeps showing a widget outside a box when an older focus is disposed, and no longer", async () => {
    using t = screenOf(1, 10);
    const table = new Table(t.win, { columns, rows: ["a"] });
    const [older, newer] = [1, 2].map(() => new Focus([table]));
    const shownAfter = async (focus, row) => {
      focus[Symbol.dispose]();
      await null;
      table.rows = [row];
      return (await flushed(t))[0];
    };
    assertEquals([await shownAfter(older, "b"), await shownAfter(newer, "c")], ["> b", "> b"]);
  });

  it("has its widgets back when a newer one is disposed, or when it is used again", async () => {
    using d = threeEditors();
    new Focus(d.editors.toReversed())[Symbol.dispose]();
    assertEquals(await d.focused(), "A");
    new Focus(d.editors.toReversed());
    feed(d.focus, "Tab");
    assertEquals(await d.focused(), "B");
  });

  it("takes new widgets, and stays with its widget or in its window", async () => {
    using d = threeEditors();
    const [a, b, c] = d.editors, other = new TextView(b.window, { text: "other" });
    d.focus.current = b;
    d.focus.widgets = [c, b];
    assert(d.focus.current === b && !shows(d.t, "other"));
    d.focus.widgets = [a, other];
    assert(d.focus.current === other);
    assertEquals([await d.focused(), shows(d.t, "other")], ["B", true]);
    d.focus.widgets = [c];
    assertEquals([await d.focused(), d.focus.widgets[0] === c], ["C", true]);
    assertThrows(() => d.focus.widgets = [b, other], curses.error, "the same window");
    assertThrows(() => d.focus.widgets = [], RangeError);
  });

  it("passes over a disposed widget among its new ones", () => {
    using d = threeEditors();
    const [a, b] = d.editors, successor = new TextArea(b.window);
    b[Symbol.dispose]();
    d.focus.widgets = [a, b, successor];
    assert(d.focus.widgets.length === 2 && d.focus.widgets[1] === successor);
  });

  it("has a window back when the widget that borrowed it is disposed", async () => {
    using d = threeEditors();
    const [editor] = d.editors;
    new Menu(editor.window, { items: ["item"] })[Symbol.dispose]();
    await null;
    assertEquals([shows(d.t, "item"), feed(d.focus, "b").status], [false, "handled"]);
  });

  for (const place of ["a member's window", "stdscr"]) {
    it(`leaves a menu that runs in ${place} on top, and comes back at the next key after it`, async () => {
      using d = threeEditors();
      const [editor] = d.editors;
      const item = new Menu(place === "stdscr" ? d.t.win : editor.window, { items: ["p", "q"] })
        .run();
      d.focus.draw();
      d.focus.current = editor;
      d.t.type("q\r");
      d.t.press("Escape");
      assertEquals(await item, "q");
      assertEquals([feed(d.focus, "a").status, feed(d.focus, "b").status], ["ignored", "handled"]);
      assertEquals([editor.value, await d.focused(), shows(d.t, "q")], ["b", "A", false]);
    });
  }

  it("that has been erased comes back whole for Tab, and not for a resize", async () => {
    using d = threeEditors();
    d.t.win.erase();
    d.t.win.addstr("other page");
    d.t.show();
    await null;
    d.focus.handle({ type: "resize" });
    assertEquals((await flushed(d.t))[0], "other page");
    feed(d.focus, "Tab");
    assertEquals((await flushed(d.t))[0], "┌─ A ────┐┌─ B ────┐┌─ C ────┐");
  });

  it("passes, either way, over a window that is off the screen, and takes only Escape there", () => {
    using t = screenOf(3, 30);
    const menus = [0, 20, 5].map((x) => new Menu(curses.newwin(1, 5, 0, x), { items: ["m"] }));
    using focus = new Focus(menus);
    t.resize(3, 12);
    const after = (key) => (feed(focus, key), menus.indexOf(focus.current));
    assertEquals(["Tab", "Shift-Tab", "Shift-Tab"].map(after), [2, 0, 2]);
    focus.widgets = [menus[1]];
    assertEquals(["Enter", "Escape"].map((key) => feed(focus, key).status), [
      "ignored",
      "canceled",
    ]);
  });

  it("gives a key to a member that was erased just now, but not once the user has seen it gone", async () => {
    using d = threeEditors();
    d.t.win.erase();
    feed(d.focus, "a");
    d.t.win.erase();
    await null;
    feed(d.focus, "b");
    assertEquals([d.editors[0].value, await d.focused()], ["a", "A"]);
  });

  it("repaints on Ctrl-L", async () => {
    await using pty = new Pty().run(`import { Focus } from "${ROOT}src/layout.ts";
      import { TextView } from "${ROOT}src/textview.ts";
      const { stdscr } = curses.openScreen();
      const focus = new Focus([new TextView(stdscr, { text: "ready" })]);
      for await (const event of stdscr.events()) focus.handle(event);`);
    await pty.waitFor("ready");
    Deno.writeTextFileSync(pty.path, "\r\nBroadcast");
    await pty.waitFor("Broadcast");
    pty.type("\x0c");
    await pty.waitFor(() => pty.text() === "ready");
  });

  it("sends a drag and its release to where the button went down, and no click through a panel", () => {
    using t = screenOf(2, 20);
    const heard = [];
    const widgets = splitColumns(t.win, ["fill", "fill"]).map((window, i) => ({
      window,
      handle: ({ action }) => void heard.push(`${action} ${i}`),
      draw() {},
    }));
    using focus = new Focus(widgets);
    for (const [action, x] of [["press", 1], ["drag", 15], ["release", 15], ["drag", 15]]) {
      focus.handle(mouse(action, [0, x]));
    }
    curses.panel.new_panel(curses.newwin(1, 10, 0, 10));
    focus.handle(mouse("press", [0, 15]));
    assertEquals(heard, ["press 0", "drag 0", "release 0"]);
    assert(focus.current === widgets[0]);
  });
});

describe("a widget of the program's own", () => {
  it("is told whether it has the focus, and can ask too", async () => {
    using t = screenOf(1, 40);
    const widgets = splitColumns(t.win, ["fill", "fill"]).map((window) => ({
      window,
      handle() {},
      draw({ focused }) {
        window.erase();
        window.drawText(0, 0, `${focused} ${focus.current === this}`);
      },
    }));
    using focus = new Focus(widgets);
    assertEquals(await flushed(t), ["true true           false false"]);
    feed(focus, "Tab");
    assertEquals(await flushed(t), ["false false         true true"]);
  });

  it("can stand for one of ours, as programs did before a focus took new widgets", async () => {
    using t = screenOf(1, 20);
    const editors = [1, 2].map(() => new TextArea(t.win));
    let chosen = editors[0];
    const proxy = { window: t.win, handle: (e) => chosen.handle(e), draw: () => chosen.draw() };
    using focus = new Focus([proxy]);
    feed(focus, "a");
    chosen = editors[1];
    chosen.draw();
    feed(focus, "b");
    assertEquals([editors.map(({ value }) => value), await flushed(t)], [["a", "b"], ["b"]]);
  });

  it("can hold a form under a heading, which then has Tab and the cursor", async () => {
    using t = screenOf(4, 40);
    curses.curs_set(0);
    const [left, right] = splitColumns(t.win, ["fill", "fill"]);
    const [, first, body] = splitRows(left, [1, 1, "fill"]);
    const fields = [{ name: "user" }, { name: "pw", type: "password" }];
    const [unused, form] = [first, body].map((pane) => new Form(pane, { fields, buttons: false }));
    const own = { window: left, handle: (e) => form.handle(e), draw: () => form.draw() };
    using focus = new Focus([own, new Menu(right, { items: ["m"] })]);
    await null;
    feed(focus, ..."bob", "Tab", ..."hunter2", "Tab", "Shift-Tab");
    await null;
    assertEquals([form.values, unused.values.user], [{ user: "bob", pw: "hunter2" }, ""]);
    assertEquals(t.cursor(), { y: 2, x: 13, visible: true });
  });

  it("has the cursor as curs_set says, and its bad scroll bar is refused", () => {
    using t = screenOf(2, 20);
    let numbers = [0, 1, 1];
    const draw = ({ scrollBar }) => (scrollBar(...numbers), t.win.move(1, 3));
    using focus = new Focus([{ window: t.win, handle() {}, draw }]);
    focus.draw();
    assertEquals(t.cursor(), { y: 1, x: 3, visible: true });
    curses.curs_set(0);
    t.show();
    assertEquals(t.cursor().visible, false);
    numbers = [0, NaN, 1];
    assertThrows(() => focus.draw(), RangeError, "scrollBar()");
  });
});

describe("a box", () => {
  it("takes styles for its frame and title, whose colours outrank the focus's", async () => {
    using t = screenOf(3, 12);
    const box = new Box(t.win, { title: "T", styles: { frame: curses.style({ fg: "red" }) } });
    using _focus = new Focus([new TextView(box.inner)]);
    await null;
    assertEquals([t.cell(0, 0).fg, t.cell(0, 0).bold, t.cell(0, 3).reverse], [1, true, true]);
    box.styles = { title: curses.A_UNDERLINE };
    await null;
    assertEquals([t.cell(0, 0).fg, marked(t, "underline")], [32, ["T"]]);
    assertEquals({ ...box.styles }, { title: curses.A_UNDERLINE });
    assertThrows(() => box.styles = { body: 0 }, TypeError, "unknown property");
  });

  it("takes no click on a tab that lies under a panel", () => {
    using t = screenOf(3, 20);
    const box = new Box(t.win, { tabs: ["first", "second"] });
    t.show();
    const place = find(t, "second");
    curses.panel.new_panel(curses.newwin(1, 20));
    assertEquals([box.handle(mouse("press", place)).status, box.tab], ["ignored", 0]);
  });

  it("leaves out the first of too many tabs, and takes at most 100", async () => {
    using t = screenOf(3, 20);
    const box = new Box(t.win, { tabs: ["first", "second", "third", "fourth"] });
    box.tab = 3;
    assertEquals((await flushed(t))[0], "┌─ third  fourth ──┐");
    box.handle(mouse("press", find(t, "third")));
    assertEquals(box.tab, 2);
    assertThrows(() => new Box(t.win, { tabs: Array(101).fill("") }), RangeError, "1 to 100");
  });
});

describe("a scroll bar", () => {
  const ROWS = Array.from({ length: 100 }, (_, i) => `row${String(i).padStart(2, "0")}`);
  const MAKERS = {
    "a table": (win) => new Table(win, { columns, rows: ROWS, header: false }),
    "a menu": (win) => new Menu(win, { items: ROWS }),
    "a view": (win) => new TextView(win, { text: ROWS.join("\n") }),
    "an editor": (win) => new TextArea(win, { value: ROWS.join("\n") }),
    "a form": (win) => new Form(win, { fields: ROWS.map((name) => ({ name })), buttons: false }),
    "the program's own widget": (window) => ({
      window,
      top: 0,
      handle({ button }) {
        const step = { wheelUp: -1, wheelDown: 1 }[button] ?? 0;
        this.top = Math.max(0, Math.min(this.top + step, 90));
      },
      draw({ scrollBar }) {
        ROWS.slice(this.top, this.top + 10).forEach((row, y) => window.drawText(y, 0, row));
        scrollBar(this.top, 10, 100);
      },
    }),
  };
  const topRow = (t) => Number(/row(\d+)/.exec(t.lines().join())[1]);

  for (const [name, make] of Object.entries(MAKERS)) {
    it(`of ${name} takes a click on an arrow or the track, and a drag`, async () => {
      using t = screenOf(12, 20);
      using focus = new Focus([make(new Box(t.win).inner)]);
      const after = async (action, y, x = 19) => {
        assertEquals(focus.handle(mouse(action, [y, x])).status, "handled");
        await null;
        return topRow(t);
      };
      const page = name === "a form" ? 9 : 10;
      assertEquals([await after("press", 10), await after("release", 10)], [page, page]);
      assertEquals([await after("press", 1), await after("release", 1)], [0, 0]);
      assert(Math.abs(await after("press", 6) - 51) <= 1);
      assertEquals(t.lines()[6].at(-1), "█");
      assertEquals([await after("drag", 11, 3), await after("drag", 0, 3)], [100 - page, 0]);
      await after("release", 0, 3);
      assertEquals(focus.handle(mouse("drag", [6, 19])).status, "ignored");
    });
  }

  it("works through a box's handle, in run, and in dialogs", async () => {
    using t = screenOf(12, 20);
    const box = new Box(t.win), menu = MAKERS["a menu"](box.inner);
    box.handle(mouse("press", [10, 19]));
    assertEquals(menu.index, 10);
    const starters = [() => menu.run(), () => choose("", ROWS), () => alert(ROWS.join("\n"))];
    for (const start of starters) {
      const done = start(), [y, x] = find(t, "█");
      t.mouse("press", y, x);
      t.mouse("drag", 11, x);
      t.mouse("release", 11, x);
      await t.waitFor("row99");
      t.press("Escape");
      await done;
      t.win.erase();
      t.show();
    }
  });
});
