// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A dashboard takes random steps. After each, its picture must equal a fresh drawing of what is alive,
// whatever took a key must have been in sight, and no callback's error may have been lost.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { confirm } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { Box, Drawing, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { FakeClock } from "../support/clock.ts";
import { screenOf } from "../support/screen.ts";
import { Layers } from "./random_layers.ts";

const KEYS = "Tab Tab Shift-Tab ArrowDown ArrowDown End Enter Escape Space x y".split(" ");
const pick = (list, n) => list[n % list.length];

/** Every row of a widget has its sign, so that the screen tells whether the widget is in sight. */
const rowsWith = (sign, count) => Array.from({ length: count }, (_, i) => `${sign}${i}`);

/** The user may have scrolled an editor's one sign out of sight. */
const hasSign = (text, sign) => text.includes(sign) || sign === "E" && text.includes("↑");

class Trap extends Error {}

class Dashboard {
  /** Each widget, with its sign, a `change` as a timer would make it, and a `state` that keys alter. */
  parts = new Map();
  disposed = new Set();
  isTrapSet = false;
  sprung = 0;
  caught = 0;
  /** The dialog or the pop-up menu that is open. */
  popUp = null;
  layers = new Layers();

  constructor(t, settle) {
    this.t = t;
    this.settle = settle;
    const [body, strip] = splitRows(t.win, ["fill", { size: 2, minTotal: 11 }]);
    const [left, right] = splitColumns(body, [{ size: 16, minTotal: 36 }, "fill"]);
    const [above, below] = splitRows(right, ["fill", { size: 6, minTotal: 14 }]);
    this.boxes = [new Box(left, { title: "L" }), new Box(above, { tabs: ["a", "b", "c"] })];
    this.boxes.push(new Box(below, { note: "n" }));
    const [{ inner }, { pages }, lower] = this.boxes;
    const add = (widget, sign, change, state) => {
      this.parts.set(widget, { sign, change, state });
      return widget;
    };
    const table = new Table(inner, {
      columns: [{ title: "T", value: (row) => (this.spring(), row) }],
      rows: rowsWith("T", 20),
      multiple: true,
      onHighlight: () => this.spring(),
    });
    add(table, "T", (n) => table.rows = rowsWith("T", 1 + n), () => [table.index, table.value]);
    this.logs = ["V", "W"].map((sign) => {
      const log = new TextView(pages[0], { text: rowsWith(sign, 20).join("\n") });
      const change = (n) => n % 2 ? log.write(`\n${sign}${n}`) : log.follow = true;
      return add(log, sign, change, () => log.topLine);
    });
    const editor = new TextArea(pages[1], { value: "E" });
    add(editor, "E", (n) => editor.value = `E${n}`, () => editor.value);
    const form = new Form(pages[2], { fields: rowsWith("F", 2).map((name) => ({ name })) });
    add(form, "F", (n) => form.setValue("F0", `${n}`), () => form.values);
    const own = {
      window: lower.inner,
      keys: 0,
      handle: ({ type }) => void (own.keys += type === "key" ? 1 : 0),
      draw: ({ focused, scrollBar }) => {
        this.spring();
        own.window.erase();
        own.window.drawText(0, 0, `O${own.keys} ${focused}`);
        scrollBar(own.keys % 5, 2, 7);
      },
    };
    add(own, "O", () => {}, () => own.keys);

    // Outside any box: two lists that share a window, a view, a drawing, and a menu that is in the focus.
    const [shared, middle, clock, end] = splitColumns(strip, ["fill", "fill", "fill", "fill"]);
    const options = { columns: [{ title: "", value: String }], rows: ["P"], header: false };
    this.bareTable = new Table(shared, options);
    this.bareMenu = this.lastBare = new Menu(shared, { items: ["Q"] });
    const view = this.bareView = new TextView(middle, { text: "U", follow: true });
    add(view, "U", (n) => n % 2 ? view.write(`\nU${n}`) : view.text = `U${n}`, () => view.topLine);
    let time = 0;
    this.drawing = new Drawing(clock, (win) => (this.spring(), win.drawText(0, 0, `D${time}`)));
    add(this.drawing, "D", (n) => (time = n, this.drawing.draw()), () => time);
    const menu = new Menu(end, { items: rowsWith("G", 5) });
    add(menu, "G", (n) => menu.items = rowsWith("G", 1 + n), () => menu.index);
    t.win.refresh();

    this.members = [table, this.logs[1], editor, form, own, menu];
    this.focus = new Focus(this.members);
    this.loop = this.#readEvents();
  }

  spring() {
    if (!this.isTrapSet) return;
    this.sprung++;
    throw new Trap();
  }

  catch = (error) => {
    if (error instanceof AggregateError) return error.errors.forEach(this.catch);
    if (!(error instanceof Trap)) throw error;
    this.caught++;
  };

  async #readEvents() {
    while (true) {
      try {
        for await (const event of this.t.win.events()) this.focus.handle(event);
        return;
      } catch (error) {
        this.catch(error);
      }
    }
  }

  shows = (widget, text) => hasSign(text, this.parts.get(widget).sign);

  alive = (things) => [...things].filter((thing) => !this.disposed.has(thing));

  /** As a program would, it erases what it has disposed. */
  dispose(thing, window) {
    thing[Symbol.dispose]?.();
    this.disposed.add(thing);
    window?.erase();
    window?.refresh();
  }

  open(promise, close = () => {}) {
    this.popUp = promise.catch(this.catch).finally(() => {
      this.popUp = null;
      close();
    }).catch(this.catch);
  }

  STEPS = {
    key: (a) => this.t.press(pick(KEYS, a)),
    click: (a, b) => this.t.click(a % curses.LINES, b % curses.COLS),
    bar: (a) => this.t.click(a % curses.LINES, curses.COLS - 1),
    wheel: (a, b) =>
      this.t.mouse("press", a % curses.LINES, b % curses.COLS, { button: "wheelDown" }),
    drag: (a, b) => {
      const places = { press: a, drag: b, release: b };
      for (const [action, y] of Object.entries(places)) {
        this.t.mouse(action, y % curses.LINES, curses.COLS - 1);
      }
    },
    resize: (a, b, size = [9 + a % 14, 28 + b % 20]) => {
      // A list that does not show itself is the program's to take away, and to draw again.
      this.lastBare.window.erase();
      this.t.resize(...size);
      this.lastBare.draw();
      this.lastBare.window.refresh();
    },
    // A list outside a box or a focus draws in its window at each change, and the program shows that.
    bareList: async (a, b) => {
      const before = this.t.lines();
      for (const n of [a, b]) {
        const list = this.lastBare = n % 2 ? this.bareTable : this.bareMenu;
        if (n % 3 === 0) list.index = 0;
        else if (n % 2) list.rows = rowsWith("P", 1 + n);
        else list.items = rowsWith("Q", 1 + n);
      }
      if (a % 4 < 2) await this.settle();
      assertEquals(this.t.lines(), before);
      if (curses.LINES >= 11) assert(this.lastBare.window.instr(0, 0).includes(b % 2 ? "P" : "Q"));
      this.t.win.refresh();
    },
    shrink: async (a, b) => {
      // ncurses would cut a pop-up's own window for good.
      if (this.popUp || this.isTrapSet) return;
      this.STEPS.resize(a, b, [1 + a % 3, 1 + b % 3]);
      await this.settle();
      this.layers.check(this.t);
      this.STEPS.resize(a, b);
    },
    openLayer: (a, b) => this.layers.add(b % 4 < 3 ? this.t.win : this.boxes[2].inner, a, b),
    changeLayer: (a) => this.layers.change(a),
    closeLayer: (a) => this.layers.close(a),
    timer: (a, b) => this.parts.get(pick(this.alive(this.parts.keys()), a))?.change(b),
    tab: (a) => this.alive([this.boxes[1]]).forEach((box) => box.tab = a % 3),
    title: (a, b) => this.alive([pick(this.boxes, a)]).forEach((box) => box.title = `${b}`),
    swapLog: (a) => {
      if (this.disposed.has(pick(this.logs, a))) return;
      this.members[1] = pick(this.logs, a);
      this.focus.widgets = this.members;
    },
    newFocus: (a) => {
      using old = this.focus;
      if (a % 2) old[Symbol.dispose]();
      this.focus = new Focus(this.members);
    },
    disposeWidget: (a) => {
      const widget = pick([...this.parts.keys()].slice(0, 5), a);
      this.dispose(widget, this.members.includes(widget) ? widget.window : null);
    },
    disposeBox: (a) => {
      const box = pick(this.boxes.slice(0, 2), a);
      const inside = [...this.parts.keys()].filter(({ window }) => box.pages.includes(window));
      for (const thing of a % 4 < 2 ? [box, ...inside] : [...inside, box]) this.dispose(thing);
      box.inner.getparent().erase();
      this.t.win.refresh();
    },
    dialog: () => void (this.popUp ?? this.open(confirm("?"))),
    menu: () => {
      if (this.popUp) return;
      const window = curses.newwin(4, 7, 0, 20), box = new Box(window);
      const menu = new Menu(box.inner, { items: ["M0", "M1"] });
      this.open(menu.run(), () => {
        for (const thing of [menu, box]) thing[Symbol.dispose]();
        this.t.win.touchwin();
        this.t.win.refresh();
      });
      this.hasMenu = this.popUp;
    },
    // A menu runs in a member's window, which a later step may hide.
    borrow: (a) => {
      const [member] = this.alive([pick(this.members, a)]);
      if (this.popUp || !member) return;
      const menu = new Menu(member.window, { items: ["B0", "B1"] }), stop = new AbortController();
      this.parts.set(menu, { sign: "B", change() {}, state: () => menu.index });
      this.endLoan = () => stop.abort(new Trap());
      this.open(menu.run({ signal: stop.signal }), () => {
        this.parts.delete(menu);
        menu[Symbol.dispose]();
      });
      this.hasLoan = this.popUp;
    },
    // The program goes to a page of its own, through a resize, and comes back.
    otherPage: async (a, b) => {
      if (this.popUp || this.isTrapSet || this.layers.open.length > 0) return;
      this.t.win.erase();
      this.t.win.addstr(0, 0, "other page");
      this.t.win.refresh();
      await this.settle();
      this.t.resize(9 + a % 14, 28 + b % 20);
      await this.settle();
      assertEquals(this.t.lines().join(""), "other page");
      this.drawAfresh();
    },
  };

  /** Draws all that is alive on an erased screen. The focus draws the occupant of each window. */
  drawAfresh() {
    this.t.win.erase();
    for (const box of this.alive(this.boxes)) box.draw();
    this.lastBare.draw();
    this.bareView.draw();
    this.drawing.draw();
    this.focus.draw();
    this.t.win.refresh();
  }

  states = () =>
    new Map(
      this.alive(this.parts.keys()).map((widget) => {
        const { sign, state } = this.parts.get(widget);
        return [sign, JSON.stringify(state())];
      }),
    );
}

async function play(steps) {
  using t = screenOf(18, 40);
  using clock = new FakeClock();
  curses.curs_set(0);
  const settle = async () => {
    for (let i = 0; i < 3; i++) {
      for (let turn = 0; turn < 30; turn++) await null;
      clock.advance(50);
    }
    await t.idle();
  };
  const d = new Dashboard(t, settle);
  await settle();
  for (const { kind, a, b, throws } of steps) {
    // A program would not take a window apart under a menu that runs there.
    if (kind.startsWith("dispose") && d.popUp && d.popUp === d.hasLoan) {
      d.endLoan();
      await settle();
    }
    const before = { text: t.lines().join("\n"), states: d.states(), popUp: d.popUp };
    const hadLayers = d.layers.open.length > 0;
    const covered = d.alive(d.parts.keys()).filter(({ window }) => d.layers.coverAll(window))
      .map((widget) => d.parts.get(widget).sign);
    d.isTrapSet = throws;
    try {
      await d.STEPS[kind](a, b);
    } catch (error) {
      d.catch(error);
    }
    await settle();
    d.isTrapSet = false;
    if (d.sprung > 0) {
      assert(d.caught > 0, "an error was lost");
      d.sprung = d.caught = 0;
      d.drawing.draw();
      d.focus.draw();
    }

    for (const [sign, state] of kind === "key" ? d.states() : []) {
      if (state === before.states.get(sign)) continue;
      // A layer can hide the signs of a widget that still shows in part.
      const wasInSight = hadLayers ? !covered.includes(sign) : hasSign(before.text, sign);
      assert(
        wasInSight && (!before.popUp || sign === "B"),
        `${sign} took a key under\n${before.text}`,
      );
    }
    const text = t.lines().join("\n");
    const isBare = d.layers.open.length === 0;
    if (!d.popUp || d.popUp === d.hasMenu || d.popUp === d.hasLoan) d.layers.check(t);
    if (isBare && d.popUp && d.popUp === d.hasMenu) assert(t.lines()[1].includes("M0"), text);
    if (isBare && !d.popUp && d.alive(d.members).some((member) => d.shows(member, text))) {
      assert(d.shows(d.focus.current, text), `the focus is out of sight in\n${text}`);
    }
    const [lines, cells, cursor] = [t.lines(), t.cells(), t.cursor()];
    d.drawAfresh();
    await settle();
    assertEquals(lines, t.lines());
    assertEquals(cells, t.cells());
    if (cursor.visible || t.cursor().visible) assertEquals(cursor, t.cursor());
  }
  while (d.layers.open.length > 0) d.layers.close(0);
  if (d.popUp) t.press("Escape");
  await settle();
  t.close();
  await Promise.all([d.loop, d.popUp]);
}

const KINDS = [
  ...Array(8).fill("key"),
  ..."click bar wheel drag resize resize timer timer timer tab title swapLog newFocus".split(" "),
  ..."disposeWidget disposeBox dialog menu borrow otherPage bareList bareList".split(" "),
  ..."openLayer changeLayer closeLayer closeLayer shrink".split(" "),
];
const step = fc.record({
  kind: fc.constantFrom(...KINDS),
  a: fc.nat(99),
  b: fc.nat(99),
  throws: fc.nat(7).map((n) => n === 7),
});

it("a whole screen equals a fresh drawing of what is alive, and only what shows takes keys", async () => {
  const steps = fc.array(step, { maxLength: 30, size: "max" });
  await fc.assert(fc.asyncProperty(steps, play), { seed: 22, numRuns: 100 });
});
