// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A shell's editing keys in a form's fields, and what a field does when things go wrong.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Form } from "../../src/form.ts";
import { feed, screenOf } from "../support/screen.ts";

describe("editing keys", () => {
  const CASES = [
    [["Alt-Backspace"], "cd /etc/"],
    [["Ctrl-w"], "cd "],
    [["Home", "Alt-d"], " /etc/nginx"],
    [["Home", "Ctrl-Delete", "Ctrl-Delete"], "/nginx"],
    [["Alt-Backspace", "Alt-Backspace", "Home", "Ctrl-y"], "etc/nginxcd /"],
    [["Ctrl-u", "a", "b", "Ctrl-_"], ""],
    [["Ctrl-u", "a", "b", "Ctrl-_", "Ctrl-_"], "cd /etc/nginx"],
    [["Backspace", "Backspace", "Ctrl-_", "Ctrl-r"], "cd /etc/ngi"],
    [["Backspace", "Ctrl-_", "!", "Ctrl-r"], "cd /etc/nginx!"],
  ];
  for (const [keys, expected] of CASES) {
    it(`${keys.join(", ")} leaves "${expected}"`, () => {
      using t = screenOf(4, 40);
      using form = new Form(t.win, { fields: [{ name: "a", default: "cd /etc/nginx" }] });
      feed(form, ...keys);
      assertEquals(form.values.a, expected);
    });
  }

  it("Ctrl-Y pastes into another field, but never a password", () => {
    using t = screenOf(6, 40);
    const fields = [
      { name: "a", default: "web" },
      { name: "b", type: "password", default: "secret" },
      { name: "c" },
    ];
    using form = new Form(t.win, { fields });
    feed(form, "Ctrl-u", "Tab", "Ctrl-u", "Tab", "Ctrl-y");
    assertEquals(form.values, { a: "", b: "", c: "web" });
  });
});

it("the focus stays in a password whose validator throws", () => {
  using t = screenOf(6, 40);
  const validate = () => {
    throw new URIError("mine");
  };
  const fields = [{ name: "a", type: "password", validate }, { name: "b" }];
  using form = new Form(t.win, { fields });
  assertThrows(() => feed(form, "x", "Tab"), URIError);
  feed(form, "y");
  assertEquals(form.values, { a: "xy", b: "" });
});

it("setValue takes away the refusal of that field", () => {
  using t = screenOf(6, 40);
  using form = new Form(t.win, { fields: [{ name: "a", required: true }] });
  feed(form, "Enter");
  assert(t.show().includes("a is required"));
  form.setValue("a", "web");
  assert(!t.show().includes("a is required"));
});

it("onChange hears no key that leaves a choice as it was", async () => {
  using t = screenOf(6, 40);
  using form = new Form(t.win, { fields: [{ name: "a", type: "choice", choices: ["sh", "zsh"] }] });
  const heard = [];
  t.type("sh");
  t.press("ArrowRight");
  t.press("Enter");
  await form.run({ onChange: ({ a }) => heard.push(a) });
  assertEquals(heard, ["zsh"]);
});
