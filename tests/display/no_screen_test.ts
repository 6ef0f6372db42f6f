// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// In a file of its own, since a description that another test has loaded stays loaded.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import "../support/environment.ts";

it("with no screen, every function that needs one throws", () => {
  const WITHOUT_SCREEN =
    /^(initscr|newterm|openScreen|new_prescr|slk_init|(no)?filter|setupterm|get_(escdelay|tabsize)|has_extended_color_support|style|error|CursesError)$/;
  const names = Object.keys(curses).filter((name) =>
    typeof curses[name] === "function" && !WITHOUT_SCREEN.test(name)
  );
  assert(names.length > 100);
  for (const name of names) {
    const error = assertThrows(() => curses[name]());
    assert(
      error instanceof TypeError || error instanceof curses.error && error.functionName === name,
      `${name}: ${error}`,
    );
  }
  assertThrows(() => curses.newwin(1, 1), curses.error, "call initscr()");
  assertThrows(() => curses.tigetnum("cols"), curses.error, "setupterm()");
  assertEquals([curses.LINES, curses.COLS, curses.napms(1)], [0, 0, curses.OK]);
});
