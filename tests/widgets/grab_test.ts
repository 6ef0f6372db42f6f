// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Whatever reads for the user owns the modes, the cursor and the mouse, and puts them back.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { choose, confirm, prompt } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { splitColumns, splitRows } from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { current } from "../../src/core/state/current.ts";
import { Table } from "../../src/table.ts";
import { feed, find, screenOf } from "../support/screen.ts";

const COLUMNS = [{ title: "NAME", value: String }];

describe("the cursor", () => {
  const ASKERS = {
    "a form": (pane) => new Form(pane, { fields: [{ name: "a" }] }).run(),
    "a prompt": () => prompt("Name?"),
  };
  for (const [name, ask] of Object.entries(ASKERS)) {
    it(`stays in ${name} while the program refreshes another pane and hides it`, async () => {
      using t = screenOf(14, 60);
      const [clock, body] = splitRows(t.win, [1, "fill"]);
      const answer = ask(body);
      t.type("web");
      await t.idle();
      const [y, x] = find(t, "web");
      clock.addstr(0, 0, "12:00");
      clock.refresh();
      curses.curs_set(0);
      assertEquals(t.cursor(), { y, x: x + 3, visible: true });
      t.press("Enter");
      await answer;
      assertEquals(t.cursor().visible, false);
    });
  }

  it("rests on the highlight of a table in a pane that is fed by handle", () => {
    using t = screenOf(6, 40);
    const [, pane] = splitColumns(t.win, [10, "fill"]);
    using table = new Table(pane, { columns: COLUMNS, rows: ["a", "b"] });
    feed(table, "ArrowDown");
    t.win.drawText(5, 0, "status");
    t.show();
    assertEquals(t.cursor(), { y: 2, x: 10, visible: false });
  });
});

it("a click on a panel does not choose the item under it", async () => {
  using t = screenOf(6, 30);
  const cover = curses.newwin(1, 30, 1, 0), panel = curses.panel.new_panel(cover);
  cover.addstr("A notice");
  const item = new Menu(t.win, { items: ["a", "b", "c"] }).run();
  t.click(1, 2);
  t.click(2, 2);
  assertEquals([await item, panel.hidden()], ["c", false]);
});

describe("under any mix of keys, clicks, resizes, timers and panels", () => {
  const ITEMS = [..."abcdefghijklmn"].map((letter, i) => `${letter}${i % 3}x`);
  const PANEL_LEFT = 12;
  /** Each gives the label of what was submitted, or null. */
  const ASKERS = [
    () => choose("Which?", ITEMS),
    () => choose("Which?", ITEMS.slice(0, 4)),
    async () => await confirm("Sure?") ? "Yes" : null,
    (pane) => new Menu(pane, { items: ITEMS }).run(),
    (pane) => new Menu(pane, { items: ITEMS, filter: true }).run(),
    (pane) => new Table(pane, { columns: COLUMNS, rows: ITEMS }).run(),
  ];
  const KEYS = "ArrowDown ArrowUp PageDown End Tab Backspace Ctrl-l Ctrl-u Enter b 1 x r".split(
    " ",
  );
  const step = fc.record({
    kind: fc.constantFrom("key", "key", "key", "click", "wheel", "resize", "timer", "panel"),
    a: fc.nat(99),
    b: fc.nat(99),
  });

  /** The text of a row, with `_` for each cell that is not highlighted. */
  const highlightedIn = (row) => row.map(({ text, reverse }) => reverse ? text : "_").join("");
  const modesOf = (t) => [curses.is_cbreak(), current.reporting.paste, t.cursor().visible];

  async function play(ask, steps, startsInLineMode) {
    using t = screenOf(12, 40);
    if (startsInLineMode) curses.nocbreak();
    else curses.curs_set(0);
    const [clock, body] = splitRows(t.win, [1, "fill"]);
    const cover = curses.newwin(3, 8, 1, PANEL_LEFT), panel = curses.panel.new_panel(cover);
    cover.bkgd("#");
    t.win.refresh();
    const modes = modesOf(t);

    let result;
    const asked = ask(body).then((label) => result = { label });
    for (const { kind, a, b } of steps) {
      const [lines, cols] = t.win.getmaxyx(), [y, x] = [a % lines, b % cols];
      const cells = t.cells(), rows = t.lines();
      if (kind === "key") t.press(KEYS[a % KEYS.length]);
      if (kind === "click") t.click(y, x);
      if (kind === "wheel") t.click(y, x, { button: "wheelDown" });
      if (kind === "resize") t.resize(4 + a % 12, 24 + b % 20);
      if (kind === "timer") {
        clock.drawText(0, 0, `${a}`);
        clock.refresh();
      }
      if (kind === "panel") {
        panel.move(a % (lines - 2), PANEL_LEFT);
        curses.panel.update_panels();
        curses.doupdate();
      }
      await Promise.race([asked, t.idle()]);
      if (!result) continue;
      if (result.label === null) break;
      const picture = `${result.label} from\n${rows.join("\n")}`;
      if (kind === "click") {
        assert(rows[y].includes(result.label) && cells[y][x].text !== "#", picture);
      } else assert(cells.some((row) => highlightedIn(row).includes(result.label)), picture);
      break;
    }
    if (!result) t.press("Escape");
    await asked;
    assertEquals(modesOf(t), modes);
  }

  it("what is submitted was visible and highlighted, and the modes end as they began", async () => {
    const steps = fc.array(step, { minLength: 5, maxLength: 25 });
    await fc.assert(fc.asyncProperty(fc.constantFrom(...ASKERS), steps, fc.boolean(), play), {
      seed: 17,
      numRuns: 200,
    });
  });
});
