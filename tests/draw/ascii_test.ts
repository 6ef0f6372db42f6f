// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// ./ascii, given cells. differential_test.ts compares its answers for codes and strings with Python's.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { A_BOLD, ascii, complexchar, complexstr } from "../../mod.ts";
import { runScript, screenOf } from "../support/screen.ts";

const FUNCTIONS = Object.entries(ascii).filter(([, value]) => typeof value === "function");

it("every function takes a cell as its text, whatever its attributes", () => {
  using terminal = screenOf(1, 10);
  assert(FUNCTIONS.length > 15);
  terminal.win.addstr("a", A_BOLD);
  assertEquals(ascii.isalpha(terminal.win.in_wch(0, 0)), true);
  for (const text of "aZ7 !\t\x01\x7fé漢😀") {
    for (const [name, fn] of FUNCTIONS) {
      assertEquals(fn(complexchar(text, A_BOLD, 3)), fn(text), `${name} of ${text}`);
    }
  }
});

it("a cell with a combining mark is in no class, and no conversion changes it", () => {
  for (const [name, fn] of FUNCTIONS) {
    assertEquals(fn(complexchar("e\u0301")), name.startsWith("is") ? false : "e\u0301", name);
  }
});

it("anything that only resembles a cell is refused", () => {
  for (const value of [{ text: "a", attr: 0, pair: 0 }, complexstr("a"), "e\u0301"]) {
    assertThrows(() => ascii.isalpha(value), TypeError);
  }
});

it("it needs no permission", async () => {
  const source = `import { isalpha } from "REPO/src/ascii.ts"; console.log(isalpha("a"));`;
  assertEquals((await runScript(source, { flags: [] })).out, "true\n");
});
