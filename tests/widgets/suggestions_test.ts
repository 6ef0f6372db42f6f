// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A text field's `complete` and `history`. A path has the same list.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ask, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { feed, marked, screenOf, shows } from "../support/screen.ts";

const HOSTS = ["web-01", "web-02", "db"];
const complete = (text) => HOSTS.filter((host) => host.startsWith(text));

/** A form whose first field has these properties. `after` presses keys and gives that field's text. */
function open(properties) {
  const t = screenOf(10, 30);
  const form = new Form(t.win, { fields: [{ name: "a", ...properties }, { name: "b" }] });
  const after = (...keys) => (feed(form, ...keys), form.values.a);
  return { t, form, after, [Symbol.dispose]: () => t.close() };
}

describe("complete", () => {
  it("lists whole values, and Enter in the list only takes one", () => {
    using f = open({ complete });
    f.after("w");
    assertEquals(f.t.show().slice(0, 4), ["a  w", "   web-01", "   web-02", "b"]);
    assertEquals(feed(f.form, "ArrowDown", "ArrowDown", "Enter").status, "handled");
    assertEquals(f.t.show().slice(0, 2), ["a  web-02", "b"]);
    assertEquals(feed(f.form, "Enter").value.a, "web-02");
  });

  for (
    const [name, properties, keys, expected] of [
      ["adds what the values share", { complete }, ["w", "Tab"], ["web-0!", ""]],
      ["takes the only value", { complete: () => ["Oslo"] }, ["x", "Tab"], ["Oslo!", ""]],
      ["moves on with nothing to add", { complete }, ["w", "Tab", "Tab"], ["web-0", "!"]],
      ["moves on if nothing was typed", { complete, default: "d" }, ["Tab"], ["d", "!"]],
      ["loses nothing that was typed", { complete: () => ["web-1a", "web-2a"] }, ["a", "Tab"], [
        "a",
        "!",
      ]],
    ]
  ) {
    it(`on Tab ${name}`, () => {
      using f = open(properties);
      f.after(...keys, "!");
      assertEquals(Object.values(f.form.values), expected);
    });
  }

  it("has a list that Escape only leaves, once the user has gone into it", async () => {
    using t = screenOf(24, 80);
    const answer = prompt("", { complete });
    t.type("w");
    await t.waitFor("Down list  Tab complete  Enter submit  Esc cancel");
    t.press("ArrowDown");
    await t.waitFor("Enter pick  Esc leave");
    t.press("Escape");
    await t.idle();
    assertEquals([shows(t, "web-02"), marked(t, "reverse")], [true, []]);
    t.press("Escape");
    assertEquals(await answer, null);
  });

  it("can be async, and an answer for an older text is dropped", async () => {
    using t = screenOf(24, 80);
    const pending = new Map();
    const answer = prompt("", {
      complete: (text) => pending.set(text, Promise.withResolvers()).get(text).promise,
    });
    t.type("ab");
    await t.idle();
    pending.get("ab").resolve(["about"]);
    pending.get("a").resolve(["aardvark"]);
    pending.get("").reject(new RangeError());
    await t.waitFor("about");
    assert(shows(t, "Down list"));
    t.type("\t");
    await t.idle();
    pending.get("about").reject(new URIError());
    await assertRejects(() => answer, URIError);
  });
});

describe("history", () => {
  it("goes back and forth, and gives back what was typed and what was edited", () => {
    const history = Object.freeze(["one", "two"]);
    using f = open({ history });
    const keys = ["x", "ArrowUp", "!", "ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown"];
    assertEquals(keys.map((key) => f.after(key)), ["x", "two", "two!", "one", "one", "two!", "x"]);
    f.after("ArrowDown", "y");
    assertEquals(f.form.values, { a: "x", b: "y" });
  });

  it("follows the program's array, beside a list", () => {
    const history = [];
    using f = open({ history, complete });
    history.push("w");
    assertEquals([f.after("ArrowUp"), f.after("ArrowDown")], ["w", ""]);
    assertEquals(f.after("ArrowDown", "ArrowDown", "ArrowUp", "Enter"), "web-01");
    f.after("ArrowUp");
    history.push("db");
    f.form.setValue("a", "");
    assertEquals(f.after("ArrowUp"), "db");
  });

  it("is a prompt's too", async () => {
    using t = screenOf(24, 80);
    for (const key of ["ArrowUp", "Enter"]) t.press(key);
    assertEquals(await prompt("", { history: ["select 1", "select 2"] }), "select 2");
  });
});

it("neither is for a password, and each is checked", async () => {
  using t = screenOf(24, 80);
  for (const given of [{ complete }, { history: [] }]) {
    await assertRejects(() => prompt("", { ...given, password: true }), TypeError, "password");
    await assertRejects(
      () => prompt("", { ...given, multiline: true }),
      TypeError,
      "several lines",
    );
    await assertRejects(() => ask("", [{ name: "a", type: "password", ...given }]), TypeError);
  }
  for (
    const wrong of [{ complete: [] }, { complete: () => "a" }, { complete: () => [1] }, {
      history: "a",
    }, { history: [1] }]
  ) {
    const { message } = assertThrows(
      () => new Form(t.win, { fields: [{ name: "a", ...wrong }] }),
      TypeError,
    );
    assert(message.includes(Object.keys(wrong)[0]), message);
  }
});
