// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Validators that are async. Each test ends their checks itself, in the order that it wants.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ask, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { KeyBar } from "../../src/keybar.ts";
import { splitRows } from "../../src/layout.ts";
import { feed, marked, runScript, screenOf, shows } from "../support/screen.ts";

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** A validator, the values that it has been asked about, and `end` and `fail` for its nth check. */
function slowValidator() {
  const asked = [], checks = [];
  return {
    asked,
    validate(value) {
      asked.push(value);
      checks.push(Promise.withResolvers());
      return checks.at(-1).promise;
    },
    end: (n, verdict) => (checks[n].resolve(verdict), nextTask()),
    fail: (n, error) => (checks[n].reject(error), nextTask()),
  };
}

async function type(t, keys) {
  t.type(keys);
  await t.idle();
}

const answerOf = async (values) => (await values)?.a ?? null;

/** Each asks for one text, with the key that submits it. */
const QUESTIONS = {
  "a prompt": ["\r", (_, validate) => prompt("", { validate })],
  "a multiline prompt": ["\x07", (_, validate) => prompt("", { validate, multiline: true })],
  "a field of ask": ["\r", (_, validate) => answerOf(ask("", [{ name: "a", validate }]))],
  "ask's own validate": [
    "\r",
    (_, validate) => answerOf(ask("", [{ name: "a" }], { validate: ({ a }) => validate(a) })),
  ],
  "a form's run": [
    "\r",
    (t, validate) => answerOf(new Form(t.win, { fields: [{ name: "a", validate }] }).run()),
  ],
};

for (const [name, [submit, show]] of Object.entries(QUESTIONS)) {
  describe(`in ${name}, a slow check`, () => {
    it("is announced, is not started twice, refuses, and then submits", async () => {
      using t = screenOf(24, 80);
      const slow = slowValidator(), answer = show(t, slow.validate);
      await type(t, `x${submit}${submit}`);
      assertEquals([shows(t, "Checking..."), slow.asked], [true, ["x"]]);
      await slow.end(0, "Taken");
      assertEquals([shows(t, "Checking"), shows(t, "Taken")], [false, true]);
      await type(t, submit);
      await slow.end(1);
      assertEquals([await answer, slow.asked], ["x", ["x", "x"]]);
    });

    it("counts for nothing once the value has changed, however it ends", async () => {
      using t = screenOf(24, 80);
      const slow = slowValidator(), answer = show(t, slow.validate);
      await type(t, `1${submit}2${submit}3${submit}4`);
      assert(!shows(t, "Checking"));
      await slow.end(2);
      await type(t, submit);
      await slow.end(1, "Stale");
      await slow.fail(0, new URIError());
      assertEquals([shows(t, "Checking"), shows(t, "Stale")], [true, false]);
      await slow.end(3);
      assertEquals(await answer, "1234");
    });

    it("rejects the question with what it throws", async () => {
      using t = screenOf(24, 80);
      const slow = slowValidator(), answer = show(t, slow.validate);
      const rejection = assertRejects(() => answer, URIError);
      await type(t, `x${submit}`);
      await slow.fail(0, new URIError());
      await rejection;
    });

    it("is not waited for on Escape, and its later error is nobody's", async () => {
      using t = screenOf(24, 80);
      const slow = slowValidator(), answer = show(t, slow.validate);
      await type(t, `x${submit}`);
      t.press("Escape");
      assertEquals(await answer, null);
      await slow.fail(0, new URIError());
      assert(!t.show().join().includes("Checking"));
    });
  });
}

describe("with several fields", () => {
  it("checks run side by side, and nothing is submitted until the last has passed", async () => {
    using t = screenOf(24, 80);
    const slow = slowValidator(), { validate } = slow;
    const answer = ask("", ["a", "b"].map((name) => ({ name, default: name, validate })), {
      validate,
    });
    await type(t, "\r");
    await slow.end(1);
    assertEquals(slow.asked, ["a", "b"]);
    await slow.end(0);
    assertEquals([shows(t, "Checking"), slow.asked[2]], [true, { a: "a", b: "b" }]);
    await slow.end(2);
    assertEquals(await answer, { a: "a", b: "b" });
  });

  it("a field is checked as it is left, and its refusal leaves the focus alone", async () => {
    using t = screenOf(24, 80);
    const slow = slowValidator();
    const answer = ask("", [{ name: "one", validate: slow.validate }, { name: "two" }]);
    await type(t, "x\ty");
    await slow.end(0, "Taken");
    assertEquals([shows(t, "Taken"), marked(t, "reverse")], [true, ["two"]]);
    t.press("Escape");
    await answer;
  });

  it("a pass does not outlast a change to another field, which the validator may read", async () => {
    using t = screenOf(24, 80);
    const slow = slowValidator();
    const answer = ask("", [{ name: "a", validate: slow.validate }, { name: "b" }]);
    await type(t, "x\ty");
    await slow.end(0);
    await type(t, "\r");
    await slow.end(1);
    assertEquals([await answer, slow.asked], [{ a: "x", b: "y" }, ["x", "x"]]);
  });

  it("Back, and the question of confirmCancel, drop the Enter that was waiting", async () => {
    using t = screenOf(24, 80);
    const slow = slowValidator();
    const fields = [{ name: "a" }, { page: "", name: "b", validate: slow.validate }];
    const answer = ask("", fields, { confirmCancel: true });
    await type(t, "\rx\r\t\t\r");
    await slow.end(0);
    assert(shows(t, "1 of 2"));
    await type(t, "\r\r");
    t.press("Escape");
    await t.waitFor("Discard");
    await slow.end(1);
    t.type("y");
    assertEquals(await answer, null);
  });
});

describe("a form that is fed its events", () => {
  it("shows each verdict by itself, and submits on the Enter after a pass", async () => {
    using t = screenOf(4, 40);
    const slow = slowValidator();
    using form = new Form(t.win, { fields: [{ name: "a", validate: slow.validate }] });
    assertEquals(feed(form, "x", "Enter", "Enter").status, "handled");
    await slow.end(0, "Taken");
    assertEquals(t.lines()[1], "Taken");
    feed(form, "Enter");
    await slow.end(1);
    assertEquals(t.lines()[1], "Checked. Enter submits");
    form.setValue("a", "y");
    assertEquals(feed(form, "Enter").status, "handled");
    await slow.end(2);
    assertEquals(feed(form, "Enter").value, { a: "y" });
  });

  it("gives a key bar no Enter for a value that has not passed, and gives it an error", async () => {
    using t = screenOf(6, 40);
    const slow = slowValidator(), saved = [], [body, foot] = splitRows(t.win, ["fill", 1]);
    using form = new Form(body, { fields: [{ name: "a", validate: slow.validate }] });
    const run = () => saved.push(form.values.a);
    using bar = new KeyBar(foot, { keys: [{ key: "Enter", label: "save", run }] });
    const rejection = assertRejects(() => bar.run(form), URIError);
    await type(t, "x\r\r");
    await slow.end(0);
    assertEquals(saved, []);
    await type(t, "\ry\r");
    assertEquals(saved, ["x"]);
    await slow.fail(1, new URIError());
    await rejection;
  });
});

it('`unattended: "defaults"` waits for slow checks, and hears their errors and an abort', async () => {
  const { out, code } = await runScript(`import { ask } from "REPO/src/dialog.ts";
    const after = (ms, verdict) => () => new Promise((resolve) => setTimeout(resolve, ms)).then(verdict);
    const fail = () => Promise.reject(new Error("Offline"));
    const stop = new AbortController();
    for (const [a, b, options] of [
      [after(9), after(1)],
      [after(9, () => "Slow no"), after(1, () => "Quick no")],
      [after(1), after(1), { validate: after(1, () => "Both no") }],
      [after(9, fail), after(1, fail)],
      [after(1, () => (stop.abort(new Error("Stopped")), new Promise(() => {}))), after(9, fail), { signal: stop.signal }],
    ]) {
      const fields = [{ name: "a", default: "1", validate: a }, { name: "b", default: "2", validate: b }];
      const result = await ask("", fields, { ...options, unattended: "defaults" }).catch((error) => error.message);
      console.log(JSON.stringify(result));
    }`);
  const [passed, refused, together, ...errors] = out.trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  assertEquals([code, passed, errors], [0, { a: "1", b: "2" }, ["Offline", "Stopped"]]);
  assertMatch(refused, /\n {2}a: Slow no\n {2}b: Quick no$/);
  assertMatch(together, /\n {2}Both no$/);
});
