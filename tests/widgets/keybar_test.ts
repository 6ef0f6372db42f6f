// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { confirm } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { KeyBar } from "../../src/keybar.ts";
import { Box, Drawing, Focus, Layer, splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { FakeClock } from "../support/clock.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import {
  feed,
  find,
  flushed,
  marked,
  mouse,
  runScript,
  screenOf,
  shows,
} from "../support/screen.ts";

const columns = [{ title: "NAME", value: String }];
const tableIn = (win, options) => new Table(win, { columns, rows: ["a", "b", "c"], ...options });

/** A screen with a bar. A key that is given as a string gets a binding that notes it in `ran`. */
function open(keys, cols = 60) {
  const t = screenOf(24, cols), [body, foot] = splitRows(t.win, ["fill", 1]), ran = [];
  const noting = (key) => ({ key, label: "do", run: () => ran.push(key) });
  const bar = new KeyBar(foot, {
    keys: keys.map((each) => typeof each === "string" ? noting(each) : each),
  });
  const line = () => t.lines().at(-1);
  const press = async (...chords) => (chords.forEach((chord) => t.press(chord)), await t.idle());
  return { t, body, bar, ran, line, press, [Symbol.dispose]: () => t.close() };
}

describe("the hints", () => {
  const KEYS = [
    { key: "Enter", label: "open" },
    { key: ["Ctrl-s", "F2"], label: "save" },
    { key: "x", label: "rare", hint: false },
    { key: " ", label: "pause" },
  ];

  it("show themselves, in a dialog's style, and go whole when room is short", async () => {
    using d = open(KEYS);
    await null;
    assertEquals(d.line(), "Enter open  Ctrl-S save  Space pause  ? help");
    assertEquals([0, 6].map((x) => d.t.cell(23, x)).map(({ fg, bold }) => [fg, bold]), [
      [32, true],
      [null, false],
    ]);
    const lines = [];
    for (const cols of [44, 43, 30, 17, 6]) {
      d.t.resize(3, cols);
      lines.push((await flushed(d.t))[2]);
    }
    assertEquals(lines.slice(1), [
      "Enter open  Ctrl-S save  ? help",
      "Enter open  ? help",
      "? help",
      "? help",
    ]);
    assertMatch(lines[0], /pause/);
  });

  it("follow when(), as a timer changes what it looks at, and the first binding of a key counts", async () => {
    using d = open([]);
    const table = tableIn(d.body, { rows: [] });
    d.bar.keys = [
      {
        key: "d",
        label: "delete",
        when: () => table.value !== null,
        run: () => d.ran.push("delete"),
      },
      { key: ["d", "n"], label: "new", run: () => d.ran.push("new") },
    ];
    d.bar.run(table);
    await d.press("d");
    assertEquals(d.line(), "d new  ? help");
    table.rows = ["a"];
    await null;
    assertEquals(d.line(), "d delete  n new  ? help");
    await d.press("d");
    assertEquals(d.ran, ["new", "delete"]);
  });

  it("name a key that works while text is typed, or else are grey", async () => {
    using d = open(["d", { key: ["q", "F10"], label: "quit" }, "Enter"]);
    d.bar.run(tableIn(d.body, { filterable: true }));
    const state = () => [d.line(), marked(d.t, ({ fg }) => fg === 244).join().replace(/ +/g, " ")];
    await d.press("/");
    assertEquals(state(), ["d do  F10 quit  Enter do  F1 help", "d doEnter do"]);
    await d.press("Enter");
    assertEquals([state(), d.ran], [["d do  q quit  Enter do  ? help", ""], []]);
  });

  it("take a click, as their key", async () => {
    using d = open(["d", "Enter", { key: "q", label: "quit" }]);
    const form = new Form(d.body, { fields: [{ name: "user", required: true }] }),
      done = d.bar.run(form);
    for (const text of ["d do", "Enter do"]) d.t.click(...find(d.t, text));
    await d.t.waitFor("required");
    assertEquals([d.ran, form.values.user], [["d"], ""]);
    d.t.type("bob");
    d.t.click(...find(d.t, "Enter do"));
    // A press that is let go elsewhere is no click.
    d.t.mouse("press", ...find(d.t, "d do"));
    d.t.mouse("release", 0, 50);
    d.t.click(...find(d.t, "quit"));
    assertEquals([await done, d.ran], ["q", ["d", "Enter"]]);
  });
});

describe("a hint that cannot work", () => {
  const greyOf = (t) => marked(t, ({ fg }) => fg === 244).join();

  it("is grey, and takes no click, on a form's Cancel button", async () => {
    using d = open(["Enter", "Escape"]);
    d.bar.run(new Form(d.body, { fields: [{ name: "a" }] }));
    await d.press("Shift-Tab");
    d.t.click(...find(d.t, "Enter do"));
    await d.t.idle();
    assertEquals([greyOf(d.t), d.ran], ["Enter do", []]);
  });

  itWith("dash", "is grey, and takes no click, while a command asks for a password", async () => {
    using d = open(["F2", "Escape"]);
    const view = new TextView(d.body);
    await using _child = view.spawn("dash", {
      args: ["-c", `stty -echo; printf P:; read s; echo "[$s]"`],
    });
    d.bar.run(view);
    await d.t.waitFor(() => greyOf(d.t) === "F2 do? help");
    d.t.type("a");
    d.t.click(...find(d.t, "F2 do"));
    d.t.type("b\r");
    await d.t.waitFor("[ab]");
    assertEquals(d.ran, []);
  });
});

describe("a bound key", () => {
  it("does not act if it was typed for an editor that a layer has covered", async () => {
    using d = open(["d", "F5"]);
    const editor = new TextArea(d.body);
    d.bar.run(editor);
    using _notice = new Layer(d.body);
    await d.press("d", "F5");
    assertEquals([d.ran, editor.value], [["F5"], ""]);
  });

  it("does not act while a layer covers the bar, and the target still has its keys", async () => {
    using d = open(["x"]);
    const table = tableIn(d.body);
    d.bar.run(table);
    const toast = new Layer(d.bar.window);
    await d.press("x", "ArrowDown", "Escape");
    toast[Symbol.dispose]();
    await d.press("x");
    assertEquals([d.ran, table.index], [["x"], 1]);
  });

  it("can be Ctrl-L, whatever the target", async () => {
    using d = open(["Ctrl-l"]);
    d.bar.run(new TextArea(d.body));
    await d.press("Ctrl-l");
    assertEquals(d.ran, ["Ctrl-l"]);
  });

  const WIDGETS = {
    "a table": [tableIn, (table) => table.index],
    "a menu": [(win) => new Menu(win, { items: ["a", "j"] }), (menu) => menu.index],
    "a view": [(win) => new TextView(win, { text: "x\n".repeat(50) }), (view) => view.topLine],
  };
  for (const [name, [make, place]] of Object.entries(WIDGETS)) {
    for (const inFocus of [false, true]) {
      it(`goes to its binding, and any other to ${name}${inFocus ? " in a focus" : ""}`, async () => {
        using d = open(["j", "Enter", "Tab"]);
        const widget = make(d.body), done = d.bar.run(inFocus ? new Focus([widget]) : widget);
        await d.press("j", "Enter", "Tab");
        assertEquals([d.ran, place(widget)], [["j", "Enter", "Tab"], 0]);
        await d.press("ArrowDown");
        assertEquals(place(widget), 1);
        d.t.press("Escape");
        assertEquals(await done, null);
      });
    }
  }

  const TAKERS = {
    "an editor": [(win) => new TextArea(win), []],
    "a form": [(win) => new Form(win, { fields: [{ name: "a" }] }), []],
    "a menu's filter": [(win) => new Menu(win, { items: ["x"], filter: true }), []],
    "a table's filter": [(win) => tableIn(win, { filterable: true }), ["/"]],
    "a view's search": [(win) => new TextView(win), ["/"]],
  };
  for (const [name, [make, opening]] of Object.entries(TAKERS)) {
    it(`goes first to ${name}, and to its binding if that has no use for it`, async () => {
      using d = open(["q", "F5"]);
      d.bar.run(make(d.body));
      await d.press(...opening, "q", "?", "F5");
      assertEquals([d.ran, shows(d.t, "q?")], [["F5"], true]);
    });
  }

  it("comes to the bar when an editor submits or cancels on it, and the editor has the cursor", async () => {
    using d = open(["Ctrl-g", "Escape", "Tab"]);
    curses.curs_set(0);
    d.bar.run(new TextArea(new Box(d.body).inner));
    await d.press("a", "Ctrl-g", "Escape", "Tab", "b");
    assertEquals([d.ran, d.t.cursor()], [["Ctrl-g", "Escape", "Tab"], {
      y: 1,
      x: 4,
      visible: true,
    }]);
  });

  it("is Enter for a form's OK, and Escape for its Cancel, however they are pressed", async () => {
    using d = open(["Enter", "Escape"]);
    d.bar.run(new Form(d.body, { fields: [{ name: "a" }] }));
    await d.press("Tab", "Enter", "Space", "Tab", "Enter", "Space");
    for (const label of ["OK", "Cancel"]) d.t.click(...find(d.t, label));
    await d.t.idle();
    assertEquals(d.ran.join(" "), "Enter Enter Escape Escape Enter Escape");
  });

  it("is Enter for a double click on a row", async () => {
    using d = open(["Enter"]);
    using _clock = new FakeClock();
    const table = tableIn(d.body), done = d.bar.run(table);
    for (let i = 0; i < 2; i++) d.t.click(2, 2);
    d.t.press("Escape");
    await done;
    assertEquals([d.ran, table.value], [["Enter"], "b"]);
  });

  it("goes first to a widget of the program's own, which is drawn after it", async () => {
    using d = open(["+", "-"]);
    let count = 0;
    d.bar.run({
      window: d.body,
      handle: (event) =>
        ["+", "Tab"].includes(curses.keyChord(event))
          ? (count++, { status: "handled" })
          : undefined,
      draw: ({ focused }) => d.body.drawText(0, 0, `${count} ${focused}`),
    });
    await d.press("+", "-", "Tab", "Escape");
    assertEquals([d.ran, d.t.lines()[0]], [["-"], "2 true"]);
  });

  it("depends on which widget of a focus has the keys", async () => {
    using d = open(["q"]);
    const [left, right] = splitColumns(d.body, ["fill", "fill"]), editor = new TextArea(right);
    d.bar.run(new Focus([tableIn(left), editor]));
    await d.press("q", "Tab", "q", "q");
    assertEquals([d.ran, editor.value], [["q"], "qq"]);
  });

  it("that no key gives is refused", () => {
    using d = open([]);
    const setKey = (key) => d.bar.keys = [{ key, label: "" }];
    for (
      const key of [
        "",
        "Esc",
        "Space",
        "Up",
        "ctrl-s",
        "Ctrl-S",
        "Alt-Ctrl-x",
        "Shift-a",
        "qq",
        "\r",
        "F64",
      ]
    ) {
      assertThrows(() => setKey(key), RangeError, "no key gives");
    }
    setKey([
      "Q",
      "-",
      "Ctrl--",
      "Ctrl- ",
      "é",
      "漢",
      "Shift-Tab",
      "Ctrl-Alt-Delete",
      "Ctrl-Shift-a",
      "ArrowUp",
      "F12",
    ]);
    assertThrows(() => setKey([]), RangeError);
    assertThrows(() => d.bar.keys = [{ key: "q" }], TypeError, "label");
    assertThrows(
      () => d.bar.keys = [{ key: "q", label: "", action() {} }],
      TypeError,
      "unknown property",
    );
    assertEquals(d.bar.keys[0].key[0], "Q");
  });
});

describe("run", () => {
  it("ends with a binding's first chord, with null at the end of input, and can run again", async () => {
    using d = open([{ key: ["q", "Escape"], label: "quit" }]);
    for (const target of [undefined, new Drawing(d.body, () => {}), tableIn(d.body)]) {
      d.t.press("Escape");
      assertEquals(await d.bar.run(target), "q");
    }
    const done = d.bar.run();
    await assertRejects(() => d.bar.run(), curses.error, "already running");
    d.t.close();
    assertEquals(await done, null);
  });

  it("awaits a binding, which can ask a question, and keeps the keys typed meanwhile in order", async () => {
    const slow = Promise.withResolvers();
    using d = open([
      { key: "d", label: "delete", run: async () => d.ran.push(await confirm("Sure?")) },
      { key: "s", label: "slow", run: async () => d.ran.push(await slow.promise) },
      "y",
    ]);
    d.bar.run(tableIn(d.body));
    await d.press("d", "y", "y");
    d.t.type("ssy");
    await new Promise((resolve) => setTimeout(resolve));
    assertEquals(d.ran, [true, "y"]);
    slow.resolve("slow");
    await d.t.idle();
    assertEquals(d.ran, [true, "y", "slow", "slow", "y"]);
  });

  it("rejects with what a binding throws, unless onError takes that", async () => {
    using d = open([
      { key: "x", label: "", run: () => Promise.reject(new Error("on purpose")) },
      "y",
    ]);
    d.t.type("x");
    await assertRejects(() => d.bar.run(), Error, "on purpose");
    d.bar.run(null, { onError: (error) => d.bar.say(error.message, { error: true }) });
    await d.press("x");
    assertEquals([d.line(), d.t.cell(23, 0).fg], ["on purpose", 160]);
    await d.press("y");
    assertEquals([d.ran, d.line()], [["y"], "x   y do  ? help"]);
  });

  it("calls onEvent after the target or a binding has acted", async () => {
    using d = open([]);
    const table = tableIn(d.body), seen = [];
    d.bar.keys = [{ key: "x", label: "", run: async () => table.index = await 2 }];
    d.bar.run(table, { onEvent: () => seen.push(table.value) });
    await d.press("ArrowDown", "x");
    assertEquals(seen, ["b", "c"]);
  });

  it("can be followed by the disposal of what when() looks at", async () => {
    using d = open([]);
    using table = tableIn(d.body);
    d.bar.keys = [{ key: "q", label: "quit", when: () => table.value }];
    d.t.type("q");
    assertEquals(await d.bar.run(table), "q");
  });

  it("rejects with what when() throws", async () => {
    using d = open([{ key: "x", label: "", when: () => assert(false, "on purpose") }]);
    await assertRejects(() => d.bar.run(), Error, "on purpose");
  });

  for (
    const [name, keys] of Object.entries({
      "as it reads": "",
      "in a binding": "w",
      "in the help": "?",
    })
  ) {
    it(`rejects on an abort, and when the bar is disposed, ${name}`, async () => {
      using d = open([{ key: "w", label: "", run: () => new Promise(() => {}) }]);
      const stop = new AbortController();
      const ENDINGS = {
        "on purpose": () => stop.abort(new Error("on purpose")),
        "disposed": () => d.bar[Symbol.dispose](),
      };
      for (const [reason, end] of Object.entries(ENDINGS)) {
        const done = d.bar.run(null, { signal: stop.signal.aborted ? undefined : stop.signal });
        d.t.type(keys);
        await new Promise((resolve) => setTimeout(resolve));
        end();
        await assertRejects(() => done, Error, reason);
        await d.t.waitFor(() => !shows(d.t, "Help"));
      }
    });
  }

  it("follows a resize, and leaves the event to the program unless it has onResize", async () => {
    using d = open([{ key: "q", label: "quit" }]);
    const table = tableIn(d.body);
    for (const onResize of [() => d.t.win.erase(), undefined]) {
      const done = d.bar.run(table, { onResize });
      d.t.resize(onResize ? 4 : 3, 20);
      await d.t.idle();
      assertEquals([d.t.lines()[1].slice(0, 3), d.line()], ["> a", "q quit  ? help"]);
      d.t.type("qx");
      await done;
      assertEquals((await d.t.win.nextEvent()).type, onResize ? "key" : "resize");
    }
  });
});

describe("nested bars", () => {
  function screens(options) {
    const d = open([]), table = tableIn(d.body);
    async function visit(name) {
      using layer = new Layer(d.t.win, options);
      const [body, foot] = splitRows(layer.window, ["fill", 1]);
      const keys = [{ key: "Enter", label: "deeper", run: () => visit(`${name}!`) }, {
        key: "q",
        label: "back",
      }];
      await new KeyBar(foot, { keys }).run(new TextView(body, { text: `about ${name}` }));
    }
    d.bar.keys = [{ key: "Enter", label: "open", run: () => visit(table.value) }, {
      key: "x",
      label: "delete",
      run: () => d.ran.push("x"),
    }];
    d.bar.run(table);
    return d;
  }

  it("have the keys in turn, and each screen comes back as it was left", async () => {
    using d = screens();
    await d.press("ArrowDown");
    const before = d.t.cells();
    await d.press("Enter", "Enter", "x");
    assertEquals([d.t.lines()[0], d.line()], ["about b!", "Enter deeper  q back  ? help"]);
    d.t.resize(1, 1);
    await d.press("q");
    d.t.resize(24, 60);
    await d.t.waitFor(() => d.t.lines()[0] === "about b");
    await d.press("Escape");
    assertEquals([d.t.cells(), d.ran], [before, []]);
  });

  it("show, around a pop-up, that the outer keys do not work", async () => {
    using d = screens({ lines: 4, cols: 30 });
    await d.press("Enter");
    d.t.click(...find(d.t, "x delete"));
    await d.t.idle();
    assertEquals([d.t.cell(23, 0).fg, d.ran], [244, []]);
    await d.press("q");
    assertEquals(d.t.cell(23, 0).fg, 32);
  });

  it("take no key under a layer that a timer has opened", async () => {
    using d = screens();
    const layer = new Layer(d.t.win);
    await d.press("x", "Escape");
    layer[Symbol.dispose]();
    await d.press("x");
    assertEquals(d.ran, ["x"]);
  });
});

describe("the help", () => {
  const helpOf = (t) =>
    t.lines().map((line) => /│ +(.*?) *│/.exec(line)?.[1].replace(/ {2,}/, ": ")).filter(Boolean);

  it("lists the bindings, and the keys that those leave to the widget that has the focus", async () => {
    using d = open(["r", { key: ["j", "F2"], label: "rare", hint: false }, {
      key: "z",
      label: "off",
      when: () => false,
    }], 70);
    const [left, right] = splitColumns(d.body, ["fill", "fill"]);
    d.bar.run(new Focus([tableIn(left), new TextView(right)]));
    await d.press("?");
    const help = helpOf(d.t);
    assertEquals(help.slice(0, 4), ["r: do", "j F2: rare", "? F1: help", "Up Down k: move"]);
    assert(
      help.some((line) => line.startsWith("Tab")) && !help.some((line) => line.includes("reverse")),
    );
    assertEquals([d.t.cell(...find(d.t, "j F2")).fg, d.t.cell(...find(d.t, "rare")).fg], [
      32,
      null,
    ]);
    await d.press("q", "Tab", "F1");
    assert(shows(d.t, "scroll by a line"));
  });

  it("keeps the key that the program has left it", async () => {
    using d = open(["?"]);
    d.bar.run();
    await d.press("?");
    assertEquals([d.ran, d.line()], [["?"], "? do  F1 help"]);
  });
});

it("labels and messages stay text, on a real terminal", async () => {
  await using pty = new Pty().run(`import { KeyBar } from "${ROOT}src/keybar.ts";
    const text = "\\x1b]0;title\\x07\\x1b[31m\\x9b2J\\n%s";
    const bar = new KeyBar(curses.openScreen().stdscr, { keys: [{ key: "s", label: text, run: () => bar.say("!" + text) }] });
    await bar.run();`);
  const SHOWN = "^[]0;title^G^[[31m\ufffd2J^J%s";
  await pty.waitFor(`s ${SHOWN}`);
  pty.type("s");
  await pty.waitFor(`!${SHOWN}`);
  pty.type("?");
  await pty.waitFor(`  ${SHOWN}`);
  assert(!pty.output.includes("\x1b]0;title"));
});

describe("a message", () => {
  it("goes after a few seconds, and an error only at a key", async () => {
    using d = open(["x"]);
    using clock = new FakeClock();
    const after = async (ms) => (clock.advance(ms), await null, d.line());
    d.bar.say("First");
    clock.advance(2000);
    d.bar.say("Copied");
    assertEquals([await after(2000), await after(2000)], ["Copied", "x do  ? help"]);
    d.bar.say("Copied");
    d.bar.say("Failed", { error: true });
    d.bar.handle({ type: "resize" });
    assertEquals(await after(60_000), "Failed");
    assertEquals([feed(d.bar, "x").status, await after(0)], ["submitted", "x do  ? help"]);
  });

  it("keeps no program alive", async () => {
    const { out } = await runScript(`import { KeyBar } from "REPO/src/keybar.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal();
      new KeyBar(terminal.stdscr, { keys: [] }).say("Still here");
      addEventListener("beforeunload", () => console.log(terminal.lines()[0]));`);
    assertEquals(out, "Still here\n");
  });
});

it("handle gives a binding, and runs nothing", async () => {
  using d = open(["x"]);
  await null;
  assert(feed(d.bar, "x").value === d.bar.keys[0]);
  const outcomes = [
    feed(d.bar, "y"),
    feed(d.bar, "Escape"),
    ...["press", "release"].map((action) => d.bar.handle(mouse(action, [23, 0]))),
  ];
  assertEquals([outcomes.map(({ status }) => status), d.ran], [[
    "ignored",
    "ignored",
    "handled",
    "submitted",
  ], []]);
  const help = feed(d.bar, "?").value.run();
  assert(shows(d.t, "Help"));
  d.t.press("Enter");
  await help;
});

describe("on a real terminal", () => {
  const start = (run) =>
    new Pty().run(`import { confirm } from "${ROOT}src/dialog.ts";
      import { KeyBar } from "${ROOT}src/keybar.ts";
      import { Layer } from "${ROOT}src/layout.ts";
      const { stdscr } = curses.openScreen();
      const keys = [{ key: "Enter", label: "go", run: async () => bar.say("got " + await (${run})()) }];
      const bar = new KeyBar(stdscr, { keys });
      await bar.run();`);
  const QUESTIONS = {
    "a question": `() => confirm("Sure?", { default: true })`,
    "a screen": `async () => {
      using layer = new Layer(stdscr);
      const keys = [{ key: "Enter", label: "Sure?" }, { key: "n", label: "no" }];
      return await new KeyBar(layer.window, { keys }).run() === "Enter";
    }`,
  };
  for (const [name, run] of Object.entries(QUESTIONS)) {
    it(`a held Enter does not answer ${name} that it has brought up, and a second press does`, async () => {
      await using pty = start(run);
      await pty.waitFor("Enter go");
      pty.type("\r\r\r\rn");
      await pty.waitFor("got false");
      // The first Enter after a dialog's letter would be taken for part of that answer.
      pty.type("z\r");
      await pty.waitFor("Sure?");
      pty.type("\r");
      await pty.waitFor("got true");
    });
  }

  it("an error outlasts the keys that were typed before it", async () => {
    await using pty = new Pty().run(`import { KeyBar } from "${ROOT}src/keybar.ts";
      const { stdscr } = curses.openScreen(), [body, foot] = [0, 1].map((y) => stdscr.derwin(1, 40, y, 0));
      let count = 0;
      const bar = new KeyBar(foot, {
        keys: [
          { key: "s", label: "save", run: () => bar.say("Failed", { error: true }) },
          { key: "x", label: "count", run: () => (body.drawText(0, 0, "count " + ++count), body.refresh()) },
        ],
      });
      await bar.run();`);
    await pty.waitFor("s save");
    pty.type("sxx");
    await pty.waitFor("count 2\nFailed");
    pty.type("x");
    await pty.waitFor("count 3\ns save");
  });

  it("goes on after a binding has called endwin", async () => {
    await using pty = start(
      `() => (curses.endwin(), globalThis.count = (globalThis.count ?? 0) + 1)`,
    );
    await pty.waitFor("Enter go");
    for (const count of [1, 2]) {
      pty.type("\r");
      await pty.waitFor(`got ${count}`);
    }
  });

  it("each repeat of a held key runs its binding, and Ctrl-L repaints", async () => {
    await using pty = start(`() => globalThis.count = (globalThis.count ?? 0) + 1`);
    await pty.waitFor("Enter go");
    pty.type("\r".repeat(200));
    await pty.waitFor("got 200");
    Deno.writeTextFileSync(pty.path, "\r\nBroadcast");
    await pty.waitFor("Broadcast");
    pty.type("\x0c");
    await pty.waitFor(() => !pty.text().includes("Broadcast"));
  });
});
