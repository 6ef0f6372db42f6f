// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// `ask` with pages, fields that come and go, and the look of a refusal.
import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { raw } from "../../mod.ts";
import { alert, ask, choose, confirm, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, find, marked, mouse, runScript, screenOf, shows } from "../support/screen.ts";

const FIELDS = [
  { page: "Where is it?", name: "host", required: true },
  { name: "tls", type: "checkbox" },
  { page: "Its certificate", name: "cert", required: true, when: ({ tls }) => tls },
  { page: "What to install", name: "parts", type: "checklist", choices: ["web", "漢字", "db"] },
];

/** A screen whose program always reads, so that it is idle once a dialog has closed too. */
function open() {
  const t = screenOf(24, 70);
  Array.fromAsync(t.win.events());
  return t;
}

/** Presses keys, or types longer text, and waits until the dialog has taken each. */
async function send(t, ...inputs) {
  for (const input of inputs) {
    if (/^[A-Z]/.test(input)) t.press(input);
    else t.type(input);
    await t.idle();
  }
}

async function click(t, text) {
  t.click(...find(t, text));
  await t.idle();
}

describe("a wizard", () => {
  it("keeps what was typed on the way back, and skips a page that has nothing to show", async () => {
    using t = open();
    const answer = ask("Set up", FIELDS, { buttons: { submit: "Install" } });
    assert(shows(t, "1 of 2") && t.cell(...find(t, "Back")).fg === 244 && !shows(t, "parts"));
    const corner = find(t, "┌");
    await send(t, "alpha", "Enter", " ");
    assert(shows(t, "2 of 2") && shows(t, "[ Install ]"));
    await click(t, "Back");
    assert(shows(t, "alpha"));
    await send(t, "Tab", " ", "Enter");
    assert(shows(t, "Its certificate") && shows(t, "2 of 3"));
    assertEquals(find(t, "┌"), corner);
    await send(t, "a.pem");
    await click(t, "Next");
    await click(t, "] db");
    await click(t, "Install");
    assertEquals(await answer, { host: "alpha", tls: true, cert: "a.pem", parts: ["web", "db"] });
  });

  it("stays on a page that is refused, and goes back to the field that `validate` names", async () => {
    using t = open();
    const answer = ask("Set up", FIELDS, {
      validate: ({ host }) => host === "x" ? { name: "host", message: "Too short" } : null,
    });
    await send(t, "Enter");
    assert(shows(t, "host is required") && shows(t, "1 of 2"));
    await send(t, "x", "Enter", "Enter");
    assert(shows(t, "Too short") && shows(t, "1 of 2"));
    await send(t, "y", "Enter", "Enter");
    assertEquals(await answer, { host: "xy", tls: false, cert: null, parts: [] });
  });

  it("keeps each button in its place, so that a click too many on Back does not cancel", async () => {
    using t = open();
    const answer = ask("", FIELDS, { buttons: { submit: "Install it all now" } });
    await send(t, "a", "Enter");
    const [back, cancel] = [find(t, "Back"), find(t, "Cancel")];
    for (let i = 0; i < 2; i++) t.click(...back);
    await t.idle();
    assertEquals([shows(t, "1 of 2"), find(t, "Cancel")], [true, cancel]);
    await send(t, "Escape");
    await answer;
  });

  it("has Back first, under its own label, and Tab reaches Next before it", async () => {
    using t = open();
    const answer = ask("", FIELDS, { buttons: { submit: "Review", back: "Undo" } });
    assert(shows(t, "[ Undo ]  [  Next  ]  [ Cancel ]"));
    await send(t, "a", "Tab", "Tab", "ArrowLeft");
    assertEquals(marked(t, "reverse"), ["[ Cancel ]"]);
    await send(t, "ArrowLeft", "Enter", "Tab", "ArrowLeft");
    assert(shows(t, "[ Undo ]  [ Review ]  [ Cancel ]") && shows(t, "Enter back"));
    await send(t, "Enter");
    assert(shows(t, "1 of 2"));
    await send(t, "Escape");
    await answer;
  });

  it("comes back from a summary that its `validate` shows, with every answer kept", async () => {
    using t = open();
    const validate = async ({ host }) =>
      await confirm(`Install on ${host}?`) ? null : { name: "host", message: "" };
    const answer = ask("", FIELDS, { validate });
    await send(t, "alpa", "Enter", " ", "Enter");
    await t.waitFor("Install on alpa?");
    await send(t, "n");
    await t.waitFor("1 of 2");
    assert(!shows(t, "!"));
    await send(t, "Backspace", "ha", "Enter", "Enter", "y");
    assertEquals(await answer, { host: "alpha", tls: false, cert: null, parts: ["web"] });
  });

  it("shows, and checks, an earlier page that a later answer has brought up", async () => {
    using t = open();
    const answer = ask("", [
      {
        page: "Danger",
        name: "wipe",
        type: "checkbox",
        default: true,
        when: ({ expert }) => expert,
      },
      { page: "Name", name: "host", validate: (host) => host === taken ? "Taken" : null },
      { page: "Mode", name: "expert", type: "checkbox" },
    ], { buttons: false });
    let taken = "";
    assert(shows(t, "Name") && shows(t, "[ Next ]"));
    await send(t, "a", "Enter", " ", "Enter");
    assert(shows(t, "Danger"));
    await send(t, " ", "Enter", "Enter");
    taken = "a";
    await send(t, "Enter");
    assert(shows(t, "Taken"));
    await send(t, "b", "Enter", "Enter");
    assertEquals(await answer, { wipe: false, host: "ab", expert: true });
  });

  it("scrolls a page's long text, and says that there is more", async () => {
    using t = open();
    const page = Array.from({ length: 30 }, (_, i) => `Clause ${i + 1}.`).join("\n");
    const answer = ask("", [{ name: "a" }, { page, name: "agree", type: "checkbox" }]);
    await send(t, "Enter");
    assert(shows(t, "Clause 1.") && shows(t, "PgDn for more"));
    await send(t, "PageDown", "PageDown");
    assert(shows(t, "Clause 30.") && shows(t, "agree") && !shows(t, "for more"));
    await send(t, "Escape");
    await answer;
  });

  it("takes a saved result as its defaults", async () => {
    using t = open();
    const saved = { host: "a", tls: false, cert: null, parts: ["db"] };
    const mode = { name: "mode", type: "choice", choices: ["x", { label: "none", value: null }] };
    const fields = [...FIELDS, mode].map((each) => ({
      ...each,
      default: saved[each.name] ?? null,
    }));
    const answer = ask("", fields);
    await send(t, "Enter", "Enter");
    assertEquals(await answer, { ...saved, mode: null });
  });

  it("works at every size, down to one cell", async () => {
    for (const size of [[1, 1], [2, 9], [4, 16], [6, 30]]) {
      using t = open();
      const answer = ask("Set up", FIELDS);
      t.resize(...size);
      t.paste("hé\x1b[2J");
      await send(t, "Tab", " ", "Enter", "c", "Enter", "ArrowDown", " ", "Enter");
      assertEquals(await answer, { host: "hé[2J", tls: true, cert: "c", parts: ["漢字"] });
    }
  });

  it("has one screen, and a burst of Enters turns one page", async () => {
    // The program's clock stands still, so that a slow machine cannot make the burst a slow one.
    await using pty = new Pty({ lines: 20, cols: 70 }).run(`
      import { ask } from "${ROOT}src/dialog.ts";
      performance.now = () => 1;
      const fields = ["a", "b", "c"].map((name) => ({ name, page: "Page " + name, type: "password" }));
      console.log(JSON.stringify(await ask("Set up", fields)));`);
    await pty.waitFor("Page a");
    pty.type("\r\r\r\r\rZZZ\r\rQQ\r");
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
    assertEquals(JSON.parse(pty.text().split("\n").at(-1)), { a: "", b: "ZZZ", c: "QQ" });
    assertEquals([pty.output.split("\x1b[?1049h").length - 1, pty.output.split("ZZZ").length - 1], [
      1,
      1,
    ]);
  });

  it("with no terminal gives its defaults, or names each that will not do", async () => {
    const run = (port) =>
      runScript(`import { ask } from "REPO/src/dialog.ts";
        const fields = [
          { name: "host", default: ${port} > 0 ? "a" : "", required: true },
          { page: "More", name: "port", type: "integer", default: ${port}, min: 1 },
          { name: "key", required: true, when: () => false },
        ];
        const validate = ({ port }) => port === 23 ? "No telnet" : null;
        console.log(JSON.stringify(await ask("", fields, { validate, unattended: "defaults" })));`);
    assertMatch((await run(23)).err, /will not do:\n {2}No telnet/);
    assertEquals(JSON.parse((await run(22)).out), { host: "a", port: 22, key: null });
    assertMatch(
      (await run(0)).err,
      /will not do:\n {2}host: host is required\n {2}port: port must be/,
    );
  });
});

describe("confirmCancel", () => {
  const QUESTION = "Discard your answers?";
  const DIALOGS = {
    ask: (options) => ask("", FIELDS, options),
    prompt: (options) => prompt("", options),
    "a multiline prompt": (options) => prompt("", { ...options, multiline: true }),
  };
  for (const [name, show] of Object.entries(DIALOGS)) {
    it(`of ${name} asks on Escape and on Cancel, once something has changed`, async () => {
      using t = open();
      const untouched = show({ confirmCancel: true });
      await send(t, "Escape");
      assertEquals(await untouched, null);

      const answer = show({ confirmCancel: true });
      await send(t, "alpha", "Escape");
      assert(shows(t, QUESTION));
      await send(t, "Escape");
      assert(!shows(t, QUESTION) && shows(t, "alpha"));
      await click(t, "Cancel");
      await send(t, "Enter");
      assert(!shows(t, QUESTION) && shows(t, "alpha"));
      await send(t, "Escape", "y");
      assertEquals(await answer, null);
    });
  }

  it("closes its question on an abort, and asks none for Ctrl-C", async () => {
    using t = open();
    const stop = new AbortController();
    const aborted = prompt("", { confirmCancel: true, signal: stop.signal });
    await send(t, "a", "Escape");
    stop.abort(new URIError());
    await assertRejects(() => aborted, URIError);
    assertEquals(t.lines().join(""), "");

    raw();
    const interrupted = prompt("", { confirmCancel: true });
    await send(t, "a", "Ctrl-c");
    assertEquals(await interrupted, null);
  });
});

describe("in a plain form", () => {
  it("`when` hides a field, which keeps its text, and the focus passes it", () => {
    using t = screenOf(5, 24);
    using form = new Form(t.win, {
      fields: [
        { name: "proxy", type: "checkbox", default: true },
        { name: "url", when: ({ proxy }) => proxy, validate: () => "Never" },
        { name: "user", when: ({ url }) => url !== null },
        { name: "note" },
      ],
    });
    feed(form, "Tab", "u", "Shift-Tab", " ", "Tab", "n");
    assertEquals(t.show().slice(0, 2), ["proxy  [ ]", "note   n"]);
    assertEquals(feed(form, "Enter").value, { proxy: false, url: null, user: null, note: "n" });
    form.setValue("proxy", true);
    assertEquals(form.values.url, "u");
  });

  it("a checklist scrolls, finds by letter, and can be required", () => {
    using t = screenOf(12, 30);
    const choices = Array.from(
      { length: 20 },
      (_, i) => ({ label: String.fromCharCode(97 + i), value: i }),
    );
    using form = new Form(t.win, {
      fields: [{ name: "n", type: "checklist", choices, required: true, default: [3] }],
    });
    assertEquals(feed(form, "t", " ", "Home", " ", "Enter").value, { n: [0, 3, 19] });
    assertEquals(feed(form, "Ctrl-a", "Ctrl-a", "End", "Enter").status, "handled");
    assertEquals(t.show()[8], "n is required");
    assertMatch(t.lines()[7], /^ {3}\[ \] t/);
    assertThrows(() => form.setValue("n", [20]), RangeError);
  });

  it("a field that is hidden loses the focus and its refusal, and cannot get the focus", () => {
    using t = screenOf(5, 24);
    const fields = [{ name: "a" }, { name: "b", when: ({ a }) => a === "" }, { name: "c" }];
    using form = new Form(t.win, { fields });
    form.showError("Wrong", "b");
    form.setValue("a", "x");
    assert(!t.show().join().includes("Wrong"));
    form.focus("b");
    feed(form, "y");
    assertEquals(form.values, { a: "x", b: null, c: "y" });
  });

  it("a click on a checklist's arrow scrolls it, and one on an item checks that", () => {
    using t = screenOf(12, 30);
    const choices = Array.from({ length: 20 }, (_, i) => `pkg${i}`);
    using form = new Form(t.win, { fields: [{ name: "n", type: "checklist", choices }] });
    const press = (text) => (t.show(), form.handle(mouse("press", find(t, text))));
    for (const text of ["↓", "↓", "pkg14"]) press(text);
    assertEquals(form.values.n, ["pkg14"]);
  });

  it("OK names an empty field, though the user has not been there", () => {
    using t = screenOf(5, 24);
    using form = new Form(t.win, { fields: [{ name: "a" }, { name: "b", required: true }] });
    feed(form, "ArrowUp", "Enter");
    assert(t.show().includes("b is required"));
  });

  it("a page, and a `when` that is no function or is async, are refused", () => {
    using t = screenOf(5, 24);
    for (const extra of [{ page: "One" }, { when: true }, { when: () => Promise.resolve(true) }]) {
      assertThrows(() => new Form(t.win, { fields: [{ name: "a", ...extra }] }), TypeError);
    }
  });
});

describe("a dialog", () => {
  it("goes on to an unvisited field with no scolding, and then shows a refusal in red under it", async () => {
    using t = open();
    const fields = ["Password", "Again", "Hint"].map((name) => ({
      name,
      required: name !== "Hint",
    }));
    const answer = ask("", fields);
    await send(t, "pw", "Enter");
    assertEquals([shows(t, "required"), t.cursor().y], [false, find(t, "Again")[0]]);
    await send(t, "Enter");
    const [y, x] = find(t, "! Again is required");
    assertEquals([y, y + 1], [find(t, "Again ")[0] + 1, find(t, "Hint")[0]]);
    assertEquals(marked(t, ({ fg }) => fg === t.cell(y, x).fg), ["Again *", "! Again is required"]);
    await send(t, "Escape");
    await answer;
  });

  it("of check boxes can be finished, or canceled, by the mouse alone", async () => {
    using t = open();
    for (const [button, expected] of [["Stop", ["db"]], ["Cancel", null]]) {
      const answer = choose("Which?", ["web", "db"], {
        multiple: true,
        buttons: { submit: "Stop" },
      });
      await click(t, "db");
      await click(t, button);
      assertEquals(await answer, expected);
    }
  });

  it("of check boxes that is required says so, and does not grow for that", async () => {
    using t = open();
    for (const buttons of [undefined, false]) {
      const answer = choose("Which?", ["web", "db"], { multiple: true, required: true, buttons });
      const corner = find(t, "┘");
      await send(t, "Enter");
      assertEquals([find(t, "! Check at least one")[0], find(t, "┘")], [
        find(t, "db")[0] + 1,
        corner,
      ]);
      await send(t, " ");
      assert(!shows(t, "at least"));
      await send(t, "Enter");
      assertEquals(await answer, ["web"]);
    }
  });

  it("leaves the mouse to the terminal if it is told to", async () => {
    for (const mouse of [true, false]) {
      await using pty = new Pty().run(`import { alert } from "${ROOT}src/dialog.ts";
        await alert("The token", { mouse: ${mouse} });`);
      await pty.waitFor("The token");
      // deno-lint-ignore no-control-regex
      assertEquals(/\x1b\[\?[\d;]*100[026][\d;]*h/.test(pty.output), mouse);
    }
  });

  it("is wide enough for a checklist's labels, and keeps the end of a long title", async () => {
    using t = open();
    const choices = [`${"postgresql-".repeat(4)}one`], title = `${"/folder".repeat(20)}/name`;
    for (const [options, expected] of [[{}, choices[0]], [{ title }, "/name ─┐"]]) {
      const answer = ask("", [{ name: "a", type: "checklist", choices }], options);
      assert(shows(t, expected));
      await send(t, "Escape");
      await answer;
    }
  });

  it("has the width that it is given, as far as the screen allows", async () => {
    using t = open();
    for (const [width, expected] of [[20, 20], [60, 60], [500, 68]]) {
      const closed = alert("Some words that need more than one line of twenty", { width });
      assertEquals(find(t, "┐")[1] - find(t, "┌")[1] + 1, expected);
      await send(t, "Enter");
      await closed;
    }
    await assertRejects(() => alert("", { width: 0 }), RangeError);
    await assertRejects(() => alert("", { width: "wide" }), TypeError);
  });
});
