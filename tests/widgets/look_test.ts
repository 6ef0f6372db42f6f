// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// How dialogs and boxes look, their long text, and a prompt of several lines.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as colors from "../../examples/shared/colors.ts";
import * as curses from "../../mod.ts";
import { alert, ask, choose, confirm, progress, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { Box, Focus, splitColumns } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { find, marked, screenOf, shows } from "../support/screen.ts";

/** WCAG's contrast of a colour of xterm's cube, on black and on white. */
function contrasts(index) {
  const [red, green, blue] = [36, 6, 1].map((step) => {
    const level = Math.floor((index - 16) / step) % 6;
    return level && (((55 + 40 * level) / 255 + 0.055) / 1.055) ** 2.4;
  });
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return [(luminance + 0.05) / 0.05, 1.05 / (luminance + 0.05)];
}

describe("a dialog", () => {
  it("has room around its text, hints, and a quieter background that comes back", async () => {
    using t = screenOf(18, 60);
    for (let y = 0; y < 18; y++) {
      t.win.drawText(y, 0, "x".repeat(60), { attr: curses.style({ fg: "red", reverse: true }) });
    }
    t.show();
    const before = t.cells(),
      answer = choose("Which?", ["web", "db"], { title: "Stop", multiple: true });
    assertEquals(t.lines().slice(2, 15).map((line) => line.slice(1, 58)), [
      "x                                                       x",
      "x ┌─ Stop ────────────────────────────────────────────┐ x",
      "x │                                                   │ x",
      "x │  Which?                                           │ x",
      "x │                                                   │ x",
      "x │  > [ ] web                                        │ x",
      "x │    [ ] db                                         │ x",
      "x │                                                   │ x",
      "x │  [ OK ]  [ Cancel ]                               │ x",
      "x │                                                   │ x",
      "x │  Space check  Enter done  Esc cancel  Ctrl-A all  │ x",
      "x └───────────────────────────────────────────────────┘ x",
      "x                                                       x",
    ]);
    assertEquals([t.cell(0, 0).dim, t.cell(0, 0).reverse, t.cell(0, 0).fg], [true, false, 247]);
    for (const color of [t.cell(...find(t, "┌")).fg, ...Object.values(colors)]) {
      assert(Math.min(...contrasts(color)) >= 3, `colour ${color}`);
    }
    t.press("Escape");
    await answer;
    assertEquals(t.cells(), before);
  });

  for (const [term, accent] of [["linux", 5], ["vt100", null]]) {
    it(`shows its focus in reverse video under ${term}`, async () => {
      using t = screenOf(24, 80, term);
      const answer = confirm("Sure?");
      assertEquals([marked(t, "reverse"), t.cell(...find(t, "┌")).fg], [["[ No ]"], accent]);
      t.type("n");
      await answer;
    });
  }

  it("starts no colours for a program that has none", async () => {
    using t = screenOf(24, 80);
    curses.initscr();
    const closed = alert("Hi");
    assertEquals(marked(t, ({ fg }) => fg !== null), []);
    t.type("q");
    await closed;
  });

  it("takes styles for its frame, title and body, beside a menu's", async () => {
    using t = screenOf(24, 80);
    const [frame, title, current] = [1, 2, 3].map((fg) => curses.style({ fg, bg: "blue" }));
    const styles = { frame, title, current, body: curses.style({ fg: "white", bg: "blue" }) };
    const answer = choose("Text", ["item"], { title: "Name", styles });
    const looks = ["┌", "Name", "item", "Text"].map((text) => t.cell(...find(t, text)));
    assertEquals(looks.map(({ fg, bg }) => `${fg} ${bg}`), ["1 4", "2 4", "3 4", "7 4"]);
    t.press("Escape");
    await answer;
    await assertRejects(() => alert("", { styles: { label: 0 } }), TypeError, "label");
  });

  it("searches long text, where no letter of the search answers", async () => {
    using t = screenOf(18, 50);
    const answer = confirm(`${"filler\n".repeat(99)}yonder\rhidden`);
    assert(shows(t, "/ search"));
    t.type("/yon\r");
    await t.waitFor("yonder^Mhidden");
    t.type("n");
    assertEquals(await answer, false);
  });
});

describe("a multiline prompt", () => {
  it("edits lines, checks them, and ends by Ctrl-G or its buttons", async () => {
    using t = screenOf(24, 80);
    const validate = (text) => text.includes("\n") ? null : "Add a second line";
    const answer = prompt("Message?", { multiline: true, default: "one", validate });
    t.press("Ctrl-g");
    await t.waitFor("Add a second line");
    t.type("\rtwo\t\r");
    assertEquals(await answer, "one\ntwo");

    t.type("all:\r\tcc\x07");
    assertEquals(await prompt("", { multiline: true, buttons: false }), "all:\n\tcc");

    const canceled = prompt("Message?", { multiline: true });
    t.click(...find(t, "[ Cancel"));
    assertEquals(await canceled, null);
    await assertRejects(() => prompt("", { multiline: true, password: true }), TypeError);
  });
});

describe("a form", () => {
  const fields = [
    { name: "host", default: "web", required: true, validate: () => "Taken" },
    { name: "os", type: "choice", choices: ["Debian"] },
    { name: "tls", type: "checkbox" },
  ];

  it("underlines only text, and marks what is required and what Enter presses", async () => {
    using t = screenOf(24, 80);
    const answer = ask("", fields);
    assertEquals([marked(t, "underline"), shows(t, "host *  web")], [["web"], true]);
    assert(marked(t, "bold").includes("[ OK ]"));
    t.press("Enter");
    await t.waitFor("Taken");
    assertEquals([marked(t, "reverse"), t.cell(...find(t, "host")).fg], [[], 160]);
    t.press("Shift-Tab");
    await t.idle();
    assert(!marked(t, "bold").includes("[ OK ]"));
    t.press("Escape");
    await answer;
  });

  it("that is plain marks them with no change to its text", () => {
    using t = screenOf(5, 30);
    using _form = new Form(t.win, { fields });
    assertEquals([t.show()[0], marked(t, "bold")], ["host  web", ["host", "[ OK ]"]]);
  });
});

describe("hints", () => {
  const hintsOn = (t) => t.lines()[find(t, "└")[0] - 1].replaceAll("│", "").trim();

  it("are those of the field that has the focus, in a dialog that keeps its size", async () => {
    using t = screenOf(24, 80);
    const answer = ask("", [
      { name: "a" },
      { name: "b", type: "choice", choices: ["x"] },
      { name: "c", type: "choice", choices: [..."abcdefghijk"] },
      { name: "d", type: "checklist", choices: ["x"] },
      { name: "e", history: ["x"] },
    ]);
    const corner = find(t, "┘"), seen = [];
    for (let i = 0; i < 7; i++) {
      seen.push(hintsOn(t));
      t.press("Tab");
      await t.idle();
      assertEquals(find(t, "┘"), corner);
    }
    const usual = "Tab next  Enter submit  Esc cancel";
    assertEquals(seen, [
      usual,
      ...["Space change", "Type to find", "Space check", "Up earlier"].map((own) =>
        `${own}  ${usual}`
      ),
      usual,
      "Tab next  Enter cancel  Esc cancel",
    ]);
    t.press("Escape");
    await answer;
  });

  it("name Enter and Escape in a prompt and a choose, and on a button", async () => {
    using t = screenOf(24, 80);
    for (
      const [show, keys, expected] of [
        [() => prompt(""), "", "Enter submit  Esc cancel"],
        [() => choose("", ["a"]), "", "Enter choose  Esc cancel"],
        [() => choose("", ["a"], { multiple: true }), "\t", "Tab next  Enter press  Esc cancel"],
      ]
    ) {
      const answer = show(), corner = find(t, "┘");
      t.type(keys);
      await t.idle();
      assertEquals([hintsOn(t), find(t, "┘")], [expected, corner]);
      t.press("Escape");
      await answer;
    }
  });

  it("have a bold key in the accent, and a plain verb", async () => {
    using t = screenOf(24, 80);
    const answer = prompt("Message?", { multiline: true });
    assert(shows(t, "Ctrl-G done  Ctrl-T tab  Esc cancel"));
    const looks = ["Ctrl-G", "done"].map((text) => t.cell(...find(t, text)));
    assertEquals(looks.map(({ fg, bold }) => [fg, bold]), [[32, true], [null, false]]);
    t.press("Escape");
    await answer;
  });

  it("are written alike under a progress bar", async () => {
    using t = screenOf(24, 80);
    await progress("Work", () => assert(shows(t, "[ Cancel ]") && shows(t, "Esc cancel")));
  });
});

describe("a screen of boxes", () => {
  async function twoTables(t, styles) {
    const tables = splitColumns(t.win, ["fill", "fill"]).map((pane) =>
      new Table(new Box(pane).inner, {
        columns: [{ title: "NAME", value: String }],
        rows: [..."abcdefgh"],
        styles,
      })
    );
    new Focus(tables);
    await null;
    return {
      focused: t.cell(0, 0),
      highlight: t.cell(2, 1),
      frame: t.cell(0, 15),
      bar: t.cell(2, 29),
    };
  }

  const LOOKS = { "xterm-256color": [32, 244, false], linux: [5, null, true], vt100: [null, null] };
  for (const [term, [accent, grey, dim]] of Object.entries(LOOKS)) {
    it(`has the accent where the focus is, and is quiet elsewhere, under ${term}`, async () => {
      using t = screenOf(6, 30, term);
      const { focused, highlight, frame, bar } = await twoTables(t);
      assertEquals([focused.fg, focused.bold, highlight.fg, highlight.reverse], [
        accent,
        true,
        accent,
        true,
      ]);
      assertEquals([frame.fg, bar.fg, frame.bold], [grey, grey, false]);
      if (dim !== undefined) assertEquals([frame.dim, bar.dim], [dim, dim]);
    });
  }

  it("keeps a window's background under any style that has none of its own", async () => {
    using t = screenOf(6, 30);
    t.win.bkgd(" ", curses.style({ fg: "white", bg: "blue" }));
    const { focused, highlight, frame } = await twoTables(t, {
      header: curses.style({ fg: "yellow" }),
    });
    assertEquals(marked(t, ({ bg }) => bg !== 4), []);
    assertEquals([focused.fg, t.cell(...find(t, "NAME")).fg], [32, 3]);
    // Neither grey nor the accent's reverse could be relied on to be legible there.
    assertEquals([frame.fg, frame.dim, highlight.fg, highlight.reverse], [7, true, 7, true]);
  });
});
