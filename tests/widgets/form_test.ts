// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Forms on a real ncurses screen, and hostile input for both forms and menus.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { nothingListed } from "../../ffi/curses/window_list.ts";
import "../support/environment.ts";
import { Form } from "../../src/form.ts";
import { Menu } from "../../src/menu.ts";
import { openTestTerminal } from "../../src/testing.ts";

/** `"^w"` is Ctrl-W. */
const key = (name) => {
  const ctrlKey = /^\^./.test(name);
  return { type: "key", key: name.slice(+ctrlKey), ctrlKey, altKey: false, shiftKey: false };
};
const paste = (text) => ({ type: "paste", text });
const FAMILY = "👨‍👩‍👧";

/** A form on its own terminal. `press` feeds it keys, and `lines` refreshes and reads the screen. */
function open(lines, cols, fields, more = {}) {
  const terminal = openTestTerminal({ lines, cols });
  const form = new Form(terminal.stdscr, { fields, ...more });
  return {
    terminal,
    form,
    press: (...keys) => keys.map((name) => form.handle(key(name))).at(-1),
    lines: () => (terminal.stdscr.refresh(), terminal.lines()),
    [Symbol.dispose]: () => terminal.close(),
  };
}

const LOGIN = [
  { name: "user", label: "User", required: true, description: "Who you are" },
  { name: "secret", label: "Secret", type: "password" },
  { name: "port", label: "Port", type: "integer", default: 22, min: 1, max: 65535 },
  { name: "ratio", type: "number" },
  { name: "mode", type: "choice", choices: ["fast", { label: "safe", value: 2 }, "slow"] },
];

describe("a form", () => {
  it("shows its fields, and gives a value of the right type for each", async () => {
    using t = open(7, 24, LOGIN);
    const result = t.form.run();
    t.terminal.type("漢e\u0301\tp w\t2\t-1.5e2\t ");
    t.terminal.press("PageUp");
    await t.terminal.idle();
    assertEquals(t.terminal.lines(), [
      "User    漢e\u0301",
      "Secret  ***",
      "Port    222",
      "ratio   -1.5e2",
      "mode    < safe >",
      "Who you are",
      "[ OK ]  [ Cancel ]",
    ]);
    assertEquals(t.terminal.cursor(), { y: 0, x: 11, visible: true });
    t.terminal.press("Enter");
    assertEquals(await result, {
      user: "漢e\u0301",
      secret: "p w",
      port: 222,
      ratio: -150,
      mode: 2,
    });
  });

  it("moves round its fields and buttons", () => {
    using t = open(4, 20, [{ name: "a" }, { name: "b" }]);
    const places = ["Tab", "ArrowDown", "ArrowRight", "Tab", "ArrowUp", "ArrowUp"].map((name) => {
      t.press(name);
      return t.terminal.stdscr.getyx().join();
    });
    assertEquals(places, ["1,3", "3,2", "3,10", "0,3", "3,2", "1,3"]);
    assertEquals(t.press("Tab", " "), { status: "submitted", value: { a: "", b: "" } });
    assertEquals(t.press("Tab", "Enter"), { status: "canceled" });
    assertEquals(t.press("F1"), { status: "ignored" });
  });

  it("takes clicks on text, choices and buttons", async () => {
    using t = open(4, 24, [{ name: "text", default: "a漢b" }, LOGIN[4]]);
    const result = t.form.run();
    t.terminal.click(1, 6);
    t.terminal.click(1, 6);
    t.terminal.click(0, 8);
    t.terminal.type("!");
    t.terminal.mouse("press", 3, 10);
    t.terminal.mouse("release", 2, 10);
    t.terminal.click(3, 1);
    assertEquals(await result, { text: "a!漢b", mode: "slow" });
  });

  it("scrolls its fields, and stays usable in the smallest window", () => {
    using t = open(4, 20, LOGIN);
    t.press("Tab", "Tab");
    assertEquals(t.lines(), [
      "Secret             ↑",
      "Port    22         ↓",
      "",
      "[ OK ]  [ Cancel ]",
    ]);
    t.terminal.resize(1, 1);
    t.press("2");
    t.terminal.resize(1, 20);
    t.press("Enter");
    assertEquals(t.lines(), ["User is required"]);
    t.press("x");
    assertEquals(t.lines(), ["User    x          ↓"]);
    assertEquals(t.press("Enter").value.port, 222);
  });

  it("can be changed by the program", () => {
    using t = open(6, 20, LOGIN, { buttons: false });
    t.form.setValue("mode", 2);
    t.form.setValue("port", null);
    t.form.focus("ratio");
    t.press("x");
    t.form.showError("Wrong\x1b[2J", "secret");
    assertEquals(t.lines().slice(2), ["Port", "ratio   x", "mode    < safe >", "Wrong^[[2J"]);
    t.press("y");
    assertEquals(t.form.values, { user: "", secret: "y", port: null, ratio: null, mode: 2 });
  });

  it("refuses bad arguments", () => {
    using t = open(7, 20, LOGIN);
    const make = (...fields) => () => new Form(t.terminal.stdscr, { fields });
    const name = "a";
    for (
      const wrong of [
        make({}),
        make({ name, default: 1 }),
        make({ name, requird: true }),
        make({ name, min: 1 }),
        make({ name, validate: /a/ }),
        make({ name, type: "choice" }),
        () => t.form.setValue("port", "22"),
        () => t.form.showError(),
      ]
    ) assertThrows(wrong, TypeError);
    for (
      const wrong of [
        make(),
        make({ name }, { name }),
        make({ name, type: "date" }),
        make({ name, type: "integer", default: 1.5 }),
        make({ name, type: "number", min: 2, max: 1 }),
        make({ name, type: "choice", choices: ["x"], default: "y" }),
        make(...Array.from({ length: 1001 }, (_, i) => ({ name: `${i}` }))),
        () => t.form.focus("nothing"),
      ]
    ) assertThrows(wrong, RangeError);
  });

  it("types its result from its fields, as a menu does from its items", async () => {
    const path = await Deno.makeTempFile({ suffix: ".ts" });
    const from = (file) => JSON.stringify(new URL(`../../${file}`, import.meta.url));
    await Deno.writeTextFile(
      path,
      `import { Form } from ${from("src/form.ts")};
      import { Menu } from ${from("src/menu.ts")};
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      declare const win: never;
      const one = await new Menu(win, { items: ["a", { label: "b", value: 2 }] }).run();
      const many = await new Menu(win, { items: ["a", "b"], multiple: true }).run();
      const form = await new Form(win, {
        fields: [
          { name: "t", validate: (text) => text.trim() },
          { name: "i", type: "integer", required: true, validate: (n) => n.toFixed() },
          { name: "n", type: "number" },
          { name: "c", type: "choice", choices: ["a", { label: "b", value: 2 }] },
        ],
        validate: ({ i }) => i.toFixed(),
      }).run();
      true satisfies Same<typeof one, "a" | 2 | null>;
      true satisfies Same<typeof many, ("a" | "b")[] | null>;
      true satisfies Same<typeof form, { t: string; i: number; n: number | null; c: "a" | 2 } | null>;`,
    );
    const args = ["check", "--no-config", path];
    const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
    await Deno.remove(path);
    assert(success, new TextDecoder().decode(stderr));
  });
});

describe("a checkbox", () => {
  it("changes with Space or a click on it, and gives a boolean", async () => {
    using t = open(4, 20, [{ name: "a", type: "checkbox", default: true }, {
      name: "b",
      type: "checkbox",
    }]);
    assertEquals(t.lines().slice(0, 2), ["a  [x]", "b  [ ]"]);
    const result = t.form.run();
    t.terminal.type(" x");
    t.terminal.paste(" ");
    t.terminal.click(1, 0);
    t.terminal.click(1, 4);
    t.terminal.click(0, 9);
    t.terminal.press("Enter");
    assertEquals(await result, { a: false, b: true });
    assertThrows(() => t.form.setValue("a", "yes"), TypeError, "a boolean");
  });

  it("must be checked if it is required, and is validated either way if not", () => {
    const validate = (checked) => checked ? null : "Say yes";
    using t = open(4, 20, [{ name: "a", type: "checkbox", required: true }, {
      name: "b",
      type: "checkbox",
      validate,
    }]);
    t.press("Enter");
    assertEquals(t.lines()[2], "a is required");
    t.press(" ", "Enter");
    assertEquals(t.lines()[2], "Say yes");
    assertEquals(t.press(" ", "Enter"), { status: "submitted", value: { a: true, b: true } });
  });
});

describe("the cursor, in a program's own loop", () => {
  it("shows in a text field alone, and is put back when the user has finished", () => {
    for (const own of [0, 1]) {
      using t = open(4, 20, [{ name: "a" }]);
      const after = (name) => (t.press(name), t.terminal.cursor().visible);
      curses.curs_set(own);
      assertEquals(
        ["x", "Tab", "Enter", "ArrowUp", "Escape"].map(after),
        [true, false, own === 1, true, own === 1],
      );
    }
  });

  it("comes with focus(), passes from form to form, and goes with dispose", () => {
    using t = open(4, 20, [{ name: "a" }]);
    curses.curs_set(0);
    const other = new Form(curses.newwin(2, 20), { fields: [{ name: "b" }] });
    const after = (act) => (act(), t.terminal.cursor().visible);
    assertEquals([
      after(() => t.form.draw()),
      after(() => t.form.focus("a")),
      after(() => other.handle(key("Tab"))),
      after(() => t.form.draw()),
      after(() => other.focus("b")),
      after(() => other[Symbol.dispose]()),
    ], [false, true, false, false, true, false]);
  });

  it("stays as the program has set it since", () => {
    using t = open(4, 20, [{ name: "a" }]);
    t.press("x");
    curses.curs_set(0);
    t.form[Symbol.dispose]();
    assertEquals(t.terminal.cursor().visible, false);
  });
});

it("run calls onChange for each change that the user makes", async () => {
  using t = open(1, 20, [{ name: "a" }], { buttons: false });
  const seen = [], result = t.form.run({ onChange: ({ a }) => seen.push(a) });
  t.terminal.type("x\x01y\x7f\x7f\r");
  await result;
  assertEquals(seen, ["x", "yx", "x"]);
  await assertRejects(() => t.form.run({ onChange: 1 }), TypeError, "run()");
});

it("Ctrl-H, Ctrl-I and Ctrl-M do the same where a terminal tells them from their keys", () => {
  using t = open(4, 20, [{ name: "a" }, { name: "b" }]);
  assertEquals(t.press("x", "y", "^h", "^i", "z", "^m").value, { a: "x", b: "z" });
});

it("a narrow form shows whichever button has the focus", () => {
  using t = open(3, 12, [{ name: "a" }]);
  t.press("Tab", "Tab");
  assertEquals(t.lines()[2], "[ Cancel ]");
});

describe("a text field", () => {
  it("gives back exactly what it was given", () => {
    const texts = ["  a  ", "漢字", "a" + "\u0301".repeat(500), FAMILY, "\0\x1b\n", "\ud800", " "];
    using t = open(9, 6, texts.map((text, i) => ({ name: `${i}`, default: text })));
    assertEquals(Object.values(t.press(...texts.map(() => "Tab"), "Enter").value), texts);
  });

  it("edits by whole characters and words", () => {
    using t = open(3, 30, [{ name: "a" }]);
    const after = (
      text,
      ...keys
    ) => (t.form.setValue("a", text), t.press(...keys), t.form.values.a);
    assertEquals(after(`a${FAMILY}`, "Backspace"), "a");
    assertEquals(after("🇯🇵🇫🇷", "ArrowLeft", "x"), "🇯🇵x🇫🇷");
    assertEquals(after("e\u0301漢b", "Home", "Delete", "ArrowRight", "x"), "漢xb");
    assertEquals(after("one two  ", "^w"), "one ");
    assertEquals(after("one two", "^ArrowLeft", "^u"), "two");
    assertEquals(after("one two", "^a", "^ArrowRight", "^k"), "one");
  });

  it("scrolls sideways without splitting a wide character", () => {
    using t = open(3, 9, [{ name: "a", default: "12漢字漢字" }, { name: "b" }], { buttons: false });
    const view = () => [t.lines()[0], t.terminal.cursor().x];
    assertEquals(view(), ["a  漢字", 7]);
    t.press("Backspace", "Backspace", "Backspace");
    assertEquals(view(), ["a  12漢", 7]);
    t.press(..."abcd", "Home");
    assertEquals(view(), ["a  12漢ab", 3]);
    t.press("Tab");
    assertEquals(t.lines()[0], "a  12漢a…");
  });

  it("takes a paste as text, even if the screen did not ask for pastes", async () => {
    using terminal = openTestTerminal();
    using screen = curses.openScreen();
    const result = new Form(screen.stdscr, { fields: [{ name: "a" }, { name: "b" }] }).run();
    terminal.paste(" a\tb\r\nc\x1b[A\x15\x7f\u009b \r");
    terminal.type("!\r");
    assertEquals(await result, { a: " a b c[A !", b: "" });
  });

  it("holds millions of characters, and refuses a paste that is too long whole", () => {
    using t = open(3, 30, [{ name: "a" }]);
    const long = `é漢${FAMILY} `.repeat(400_000);
    t.form.handle(paste(long));
    t.press("Home", ..."x".repeat(2000));
    t.form.handle(paste("y".repeat(2 ** 24)));
    assertEquals(t.lines()[1], "a cannot hold that much");
    assert(t.press("Enter").value.a === "x".repeat(2000) + long);
  });

  it("shows nothing of a password but its length", () => {
    using t = open(3, 20, [{ name: "a", type: "password", default: `漢 ${FAMILY}x` }]);
    t.press("^ArrowLeft");
    assertEquals([t.lines()[0], t.terminal.cursor().x], ["a  ****", 3]);
    assert(!Deno.inspect(t.form, { depth: 9 }).includes("漢"));
  });
});

describe("validation", () => {
  it("says why a number will not do", () => {
    using t = open(3, 40, [{ name: "n", type: "integer", min: -5 }]);
    const verdict = (text) => {
      t.press("^u", ...text);
      const { status, value } = t.press("Enter");
      return status === "submitted" ? value.n : t.lines()[1];
    };
    assertEquals(["", " +7 ", "-0", "１２"].map(verdict), [null, 7, 0, 12]);
    for (const text of ["1.0", "1e3", "0x10", "1,000", "2²", "-"]) {
      assertEquals(verdict(text), "n must be a whole number");
    }
    assertEquals(verdict("-6"), "n must be at least -5");
    assertEquals(verdict("9007199254740993"), "n has too many digits");
  });

  it("checks a changed field as it is left, and every field on Enter", () => {
    const validate = (text) => text === "ok" ? null : `No ${text}`;
    using t = open(4, 20, [{ name: "a", validate }, { name: "b", validate, default: "z" }]);
    t.press("x", "Tab");
    assertEquals([t.lines()[2], t.terminal.cursor().y], ["No x", 1]);
    t.press("Enter");
    assertEquals([t.lines()[2], t.terminal.cursor().y], ["No x", 0]);
    t.press("Backspace", "Enter");
    assertEquals([t.lines()[2], t.terminal.cursor().y], ["No z", 1]);
    assertEquals(t.press("^u", "o", "k", "Enter").value, { a: "", b: "ok" });
  });

  it("has a required choice picked, and compares fields", () => {
    const choice = (name) => ({ name, type: "choice", choices: ["x", "y"], required: true });
    using t = open(4, 20, [choice("a"), choice("b")], {
      validate: ({ a, b }) => a === b ? { name: "a", message: "The same" } : null,
    });
    t.press("y", "Enter");
    assertEquals(t.lines().slice(0, 3), ["a  < y >", "b  <  >", ""]);
    t.press("Enter");
    assertEquals(t.lines()[2], "b is required");
    t.press("ArrowLeft", "Enter");
    assertEquals(t.lines()[2], "The same");
    assertEquals(t.press("ArrowRight", "Enter").value, { a: "x", b: "y" });
  });

  it("passes on a validator's error, and refuses a boolean", async () => {
    const cases = [[() => JSON.parse("{"), SyntaxError], [() => false, TypeError], [
      () => Promise.resolve(false),
      TypeError,
    ]];
    for (const [validate, type] of cases) {
      using t = open(3, 20, [{ name: "a", default: "x", validate }]);
      t.terminal.press("Enter");
      await assertRejects(() => t.form.run(), type);
    }
  });

  it("survives a validator that disposes of the form or closes the screen", () => {
    for (const victim of ["form", "terminal"]) {
      for (const name of ["Tab", "Enter"]) {
        using t = open(3, 20, [{ name: "a", validate: () => t[victim][Symbol.dispose]() }]);
        assertThrows(() => t.press("x", name), curses.error);
      }
    }
  });
});

// WIDGET_RUNS=20000 WIDGET_SEED=2 runs these at length.
const SEARCH = {
  numRuns: Number(Deno.env.get("WIDGET_RUNS") ?? 150),
  seed: Number(Deno.env.get("WIDGET_SEED") ?? 1),
};

describe("with hostile input", () => {
  const mostly = (usual, rare) =>
    fc.oneof({ arbitrary: usual, weight: 40 }, { arbitrary: rare, weight: 1 });
  const pieces = [..."a1 .漢\u0301\u200b\u202e\x1b\0\n\u009b🇯", FAMILY, "\ud800", "x".repeat(300)];
  const string = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
  const junk = fc.oneof(fc.anything(), fc.constantFrom(NaN, -1, 0.5, 2 ** 31, 32768, 1e300));
  const text = mostly(string, junk);
  const small = (max) => mostly(fc.integer({ min: 1, max }), junk);
  const size = fc.tuple(fc.constantFrom(1, 2, 3, 5, 12), fc.constantFrom(1, 2, 3, 8, 21, 70));
  const NAMES = "Enter Tab Escape Backspace Delete Home End PageUp PageDown ArrowUp ArrowDown " +
    "ArrowLeft ArrowRight ^ArrowLeft ^ArrowRight ^w ^u ^k";
  const event = fc.oneof(
    { arbitrary: fc.constantFrom(...NAMES.split(" "), ...pieces).map(key), weight: 4 },
    { arbitrary: mostly(text.map(paste), junk), weight: 1 },
    {
      arbitrary: fc.record({
        type: fc.constant("mouse"),
        action: fc.constantFrom("press", "release", "drag", "wheel"),
        button: fc.constantFrom("left", "left", "none", "wheelUp", "wheelDown"),
        y: mostly(fc.nat(6), junk),
        x: mostly(fc.nat(24), junk),
      }),
      weight: 2,
    },
  );
  const action = (arbitrary, act) =>
    arbitrary.map((value) =>
      Object.assign((world) => act(world, value), {
        [fc.toStringMethod]: () => `${act} with ${fc.stringify(value)}`,
      })
    );
  const mishap = fc.oneof(
    action(size, ({ terminal }, size) => terminal.resize(...size)),
    action(size, ({ win }, size) => win.resize(...size)),
    action(fc.nat(), ({ widget }) => widget[Symbol.dispose]()),
    action(fc.nat(), ({ win }) => win[Symbol.dispose]()),
    action(fc.nat(), ({ terminal }) => terminal.close()),
    action(fc.nat(), () => curses.endwin()),
    action(fc.nat(), () => openTestTerminal().close()),
    action(event, ({ widget }, event) => widget.handle(event)),
  );
  const step = mostly(
    fc.oneof(
      { arbitrary: action(event, ({ widget }, event) => widget.handle(event)), weight: 12 },
      action(size, ({ terminal, widget }, size) => (terminal.resize(...size), widget.draw())),
      action(fc.tuple(fc.constantFrom("0", "1"), text), ({ widget }, [name, text]) => {
        if (widget instanceof Menu) widget.index = text?.length;
        else (widget.showError(text, name), widget.setValue(name, text));
      }),
      action(string, ({ terminal, widget, runs }, text) => {
        runs.push(widget.run().catch(expected));
        terminal.type(`${text}\r`);
      }),
    ),
    mishap,
  );
  const item = fc.record({
    label: string,
    value: junk,
    description: string,
    disabled: fc.boolean(),
    checked: fc.boolean(),
  });
  const menu = action(
    fc.record({
      items: fc.array(mostly(item, text), { maxLength: 30, size: "max" }),
      columns: small(5),
      multiple: fc.boolean(),
    }),
    ({ win }, options) => new Menu(win, options),
  );
  const strings = fc.array(string, { maxLength: 20, size: "max" });
  const field = fc.tuple(
    fc.record({ label: text, required: fc.boolean() }),
    fc.oneof(
      fc.record({ type: fc.constantFrom("text", "password"), default: text }),
      fc.record({ type: fc.constantFrom("integer", "number"), default: small(9), max: small(99) }),
      fc.record({
        type: fc.constantFrom("choice", "checklist"),
        choices: fc.oneof(
          fc.array(text, { minLength: 1 }),
          strings.map((all) => (values) => all.slice(`${values[0]}`.length)),
        ),
      }),
      fc.record({ complete: strings.map((all) => () => all), history: strings }),
    ),
    fc.oneof(action(text, (_, verdict) => verdict), action(fc.nat(), () => null), mishap),
  );
  const form = action(
    fc.array(field, { minLength: 1, maxLength: 6 }),
    (world, fields) =>
      new Form(world.win, {
        fields: fields.map(([common, own, verdict], i) => {
          let busy = false;
          const validate = () => {
            if (busy) return;
            busy = true;
            const result = verdict(world);
            busy = false;
            return result;
          };
          return { name: `${i}`, ...common, ...own, validate };
        }),
      }),
  );

  /** Ours name the function. One from the engine, such as for reading `undefined`, is a bug. */
  function expected(error) {
    const known = [TypeError, RangeError, curses.error].some((type) => error instanceof type);
    if (!known || !/^\w+\(\)/.test(error.message)) throw error;
  }

  it("menus and forms throw only their own errors, show no controls, and free everything", async () => {
    const steps = fc.array(step, { maxLength: 60, size: "max" });
    const property = async (make, [lines, cols], actions) => {
      const terminal = openTestTerminal({ lines, cols });
      const world = { terminal, win: terminal.stdscr.derwin(0, 0), runs: [] };
      try {
        for (const act of [() => world.widget = make(world), ...actions]) {
          try {
            act(world);
            world.win.refresh();
            assert(!/\p{Cc}/u.test(terminal.lines().join("")));
          } catch (error) {
            expected(error);
          }
          if (!world.widget) break;
          await null;
        }
      } finally {
        terminal.close();
      }
      await Promise.all(world.runs);
      using _next = openTestTerminal();
      assert(nothingListed(), "a window is still listed");
    };
    await fc.assert(fc.asyncProperty(fc.oneof(menu, form), size, steps, property), SEARCH);
  });

  it("a text field agrees with a list of characters", () => {
    const letters = ["a", " ", "漢", "e\u0301", FAMILY, "🇯🇵", "\u200b"];
    const keys = ["ArrowLeft", "ArrowRight", "Home", "End", "Backspace", "Delete"];
    const presses = fc.array(fc.constantFrom(...letters, ...keys), { maxLength: 80, size: "max" });
    const property = (size, presses) => {
      using t = open(...size, [{ name: "a" }]);
      const before = [], after = [];
      const model = {
        ArrowLeft: () => after.unshift(...before.splice(-1)),
        ArrowRight: () => before.push(...after.splice(0, 1)),
        Home: () => after.unshift(...before.splice(0)),
        End: () => before.push(...after.splice(0)),
        Backspace: () => before.pop(),
        Delete: () => after.shift(),
      };
      for (const name of presses) {
        if (name in model) (model[name](), t.press(name));
        else (before.push(name), t.press(...name));
      }
      assertEquals(t.form.values.a, [...before, ...after].join(""));
    };
    fc.assert(fc.property(size, presses, property), SEARCH);
  });
});

it("a change made while run waits is shown at once, in a menu and in a form", async () => {
  using terminal = openTestTerminal({ lines: 3, cols: 12 });
  using menu = new Menu(terminal.stdscr, { items: ["a", "b"] });
  const picked = menu.run();
  menu.index = 1;
  assertEquals(terminal.lines(), ["  a", "> b", ""]);
  terminal.press("Enter");
  assertEquals(await picked, "b");

  using form = new Form(terminal.stdscr, { fields: [{ name: "n" }], buttons: false });
  const filled = form.run();
  form.setValue("n", "late");
  form.showError("refused");
  assertEquals(terminal.lines().join(" ").split(/ +/).filter(Boolean), ["n", "late", "refused"]);
  terminal.press("Enter");
  assertEquals(await filled, { n: "late" });
});

it("no error's message passes on a control character from its caller", () => {
  const text = "x\x1b[?1000h\x07\x9b\x7f";
  using t = open(3, 20, [{ name: "a" }]);
  const win = t.terminal.stdscr;
  for (
    const call of [
      () => new Form(win, { fields: [{ name: text }, { name: text }] }),
      () => new Form(win, { fields: [{ name: text, type: "integer", min: 2, max: 1 }] }),
      () => new Menu(win, { items: [], [text]: 1 }),
      () => t.form.focus(text),
      () => t.terminal.press(text),
      () => curses.style({ [text]: true }),
      () => curses.style({ fg: text }),
      () => curses.scr_restore(`/absent/${text}`),
      () => curses.newterm(text),
      () => curses.newterm("xterm", `/absent/${text}`),
      () => win.drawText(0, 0, "", { align: text }),
      () => win.encoding = text,
    ]
  ) {
    const { message, cause } = assertThrows(call);
    assert(message.includes("\\u009b") && !/\p{Cc}/u.test(message + cause), `${call}`);
  }
});
