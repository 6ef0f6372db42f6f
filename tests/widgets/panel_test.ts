// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import * as panel from "../../src/panel.ts";
import { screenOf } from "../support/screen.ts";

function filled(letter, lines, cols, y, x) {
  const win = curses.newwin(lines, cols, y, x);
  win.bkgd(letter);
  return win;
}

function show(terminal) {
  panel.update_panels();
  curses.doupdate();
  return terminal.lines();
}

it("panels keep their order and their user's value", () => {
  using t = screenOf(1, 5);
  assertEquals([panel.top_panel(), panel.bottom_panel()], [null, null]);
  const [a, b, c] = ["a", "b", "c"].map((letter, x) => panel.new_panel(filled(letter, 1, 3, 0, x)));
  assertEquals(show(t), ["abccc"]);
  assertStrictEquals(a.above(), b);
  assertStrictEquals(c.below(), b);
  b.hide();
  assertEquals([b.hidden(), b.above(), a.below(), show(t)], [true, null, null, ["aaccc"]]);
  a.top();
  assertStrictEquals(panel.top_panel(), a);
  assertStrictEquals(panel.bottom_panel(), c);
  const replacement = filled("z", 1, 1, 0, 4);
  a.replace(replacement);
  assertStrictEquals(a.window(), replacement);
  assertEquals(show(t), ["  ccz"]);
  assertThrows(() => a.userptr(), panel.error);
  a.set_userptr(t);
  assertStrictEquals(a.userptr(), t);
  assertStrictEquals(panel.error, curses.CursesError);
});

it("a panel leaves the screen when it or its window is disposed", () => {
  using t = screenOf(1, 4);
  const [a, b] = ["a", "b"].map((letter, x) => panel.new_panel(filled(letter, 1, 2, 0, x)));
  const kept = b.window();
  show(t);
  b[Symbol.dispose]();
  b[Symbol.dispose]();
  assertEquals([show(t), kept.getmaxyx()], [["aa"], [1, 2]]);
  a.window().delwin();
  assertEquals([show(t), panel.top_panel()], [[""], null]);
  for (const each of [a, b]) assertThrows(() => each.show(), curses.error);
  assertThrows(() => panel.new_panel(curses.newpad(1, 1)), curses.error, "pad");
  assertThrows(() => panel.new_panel(kept).move(0, 3), curses.error, "do not fit");
});

it("after any changes, the screen shows the panels painted from the bottom up", () => {
  const small = fc.nat(3);
  const step = fc.tuple(
    fc.constantFrom("top", "bottom", "show", "hide", "move", "write", "update"),
    small,
    small,
    small,
  );
  fc.assert(
    fc.property(fc.array(step, { size: "medium" }), (steps) => {
      using t = screenOf(5, 7);
      t.win.bkgd(".");
      const panels = [..."abcd"].map((letter, i) => panel.new_panel(filled(letter, 2, 4, i, i)));
      for (const [action, index, y, x] of steps) {
        if (action === "update") show(t);
        else if (action === "write") {
          [t.win, ...panels.map((p) => p.window())][index].drawText(y % 2, x, `${index}`);
        } else panels[index][action](...action === "move" ? [y, x] : []);
      }
      const shown = show(t), expected = shown.map((_, y) => [...t.win.instr(y, 0)]);
      for (let each = panel.bottom_panel(); each; each = each.above()) {
        const [top, left] = each.window().getbegyx();
        for (const y of [0, 1]) {
          expected[top + y].splice(left, 4, ...each.window().instr(y, 0));
        }
      }
      assertEquals(shown, expected.map((row) => row.join("")));
    }),
    { seed: 3, numRuns: 200 },
  );
});

it("panels come back after a read has refreshed a resized stdscr over them", () => {
  using t = screenOf(3, 8);
  using _ = panel.new_panel(filled("p", 1, 2, 1, 1));
  const show = () => (panel.update_panels(), curses.doupdate(), t.lines());
  show();
  t.resize(2, 5);
  assertEquals(t.win.getch(), curses.KEY_RESIZE);
  assertEquals(show(), ["", " pp"]);
});
