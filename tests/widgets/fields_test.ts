// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A shell's editing keys in a form's fields, and what a field does when things go wrong.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Form } from "../../src/form.ts";
import { Focus } from "../../src/layout.ts";
import { feed, mouse, screenOf } from "../support/screen.ts";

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

it("a field that is left by a click on another is checked", () => {
  using t = screenOf(6, 40);
  const fields = [{ name: "a", validate: () => "Wrong" }, { name: "b", type: "checkbox" }];
  using form = new Form(t.win, { fields });
  feed(form, "x");
  form.handle(mouse("press", [1, 4]));
  assertEquals(t.show().slice(1, 3), ["b  [x]", "Wrong"]);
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

it("the onChange option hears the user, in a loop and in a focus, and not the program", () => {
  using t = screenOf(8, 40);
  const heard = [], onChange = () => heard.push(form.values.a);
  using form = new Form(t.win, { fields: [{ name: "a", complete: () => ["xyz"] }], onChange });
  form.setValue("a", "");
  feed(form, "x", "Home");
  using focus = new Focus([form]);
  feed(focus, "Tab");
  assertEquals(heard, ["x", "xyz"]);
  assertThrows(
    () => new Form(t.win, { fields: [{ name: "a" }], onChange: 1 }),
    TypeError,
    "onChange",
  );
});

it("null empties a field of any kind, so that `values` can be written back", () => {
  using t = screenOf(16, 40);
  const choices = ["x", "y"], when = ({ more }) => more;
  const fields = [
    { name: "more", type: "checkbox" },
    ...["text", "password", "path"].map((type) => ({ name: type, type, default: "z", when })),
    { name: "box", type: "checkbox", default: true, when },
    { name: "list", type: "checklist", choices, default: ["y"], when },
    { name: "one", type: "choice", choices, default: "y", when },
    { name: "must", type: "choice", choices, default: "y", required: true, when },
  ];
  using form = new Form(t.win, { fields });
  for (const [name, value] of Object.entries(form.values)) form.setValue(name, value);
  form.setValue("more", true);
  assertEquals(Object.values(form.values), [true, "", "", "", false, [], "x", null]);
});
