// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What makes an editor of a text area: its cursor, numbers, search, and keys for words.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Form } from "../../src/form.ts";
import { TextArea } from "../../src/textarea.ts";
import { feed, find, marked, mouse, screenOf } from "../support/screen.ts";

const placeOf = ({ cursor }) => [cursor.line, cursor.column];

it("the cursor scrolls to where it is set, and stays inside the text and between characters", () => {
  using t = screenOf(5, 20);
  const value = Array.from({ length: 3000 }, (_, i) => `😀 line ${i}`).join("\r\n");
  using area = new TextArea(t.win, { value });
  area.cursor = { line: 2000, column: 3 };
  assertEquals([t.show()[t.cursor().y], t.cursor().x], ["😀 line 2000", 3]);
  feed(area, "Enter", "x");
  assertEquals(placeOf(area), [2001, 1]);
  const cases = [[5, 1, 5, 0], [5, 99, 5, 9], [-1, -1, 0, 0], [Infinity, Infinity, 3000, 12]];
  for (const [line, column, ...expected] of cases) {
    area.cursor = { line, column };
    assertEquals(placeOf(area), expected);
  }
  assertThrows(() => area.cursor = { line: 1 }, TypeError);
  assertThrows(() => area.cursor = { line: NaN, column: 0 }, RangeError);
});

it("a wrapped row has no number, and without `wrap` the view follows the cursor sideways", () => {
  using t = screenOf(3, 14);
  using area = new TextArea(t.win, { value: "# never use Root yes\nPort 22", lineNumbers: true });
  assertEquals(t.show(), ["1 # never use", "  Root yes", "2 Port 22"]);
  area.handle(mouse("press", [1, 4]));
  assertEquals(placeOf(area), [0, 14]);
  area.wrap = false;
  feed(area, "End");
  assertEquals(t.show(), ["1 …t yes", "2 …", ""]);
  feed(area, "ArrowDown", "Home");
  assertEquals(t.show()[1], "2 Port 22");
});

it("`readOnly` moves the cursor, and leaves every other key to the program", () => {
  using t = screenOf(3, 14);
  using area = new TextArea(t.win, { value: "a\nb" });
  feed(area, "x");
  area.readOnly = true;
  for (const key of ["q", "Enter", "Backspace", "Ctrl-k", "Ctrl-_"]) {
    assertEquals(feed(area, key).status, "ignored");
  }
  area.handle({ type: "paste", text: "p" });
  feed(area, "ArrowDown", "End");
  assertEquals([area.value, placeOf(area)], ["xa\nb", [1, 1]]);
});

it("takes each setting as an option too, and keeps it for a new value", () => {
  using t = screenOf(2, 14);
  using area = new TextArea(t.win, { readOnly: true, wrap: false, lineNumbers: true });
  area.value = "0123456789abcdefghij";
  assertEquals([feed(area, "x").status, t.show()], ["ignored", ["1 0123456789a…", ""]]);
  feed(area, "End");
  t.show();
  area.handle(mouse("press", find(t, "h")));
  assertEquals(placeOf(area), [0, 17]);
  t.resize(2, 5);
  feed(area, "Home");
  assertEquals(t.show()[0], "0123…");
});

it("a jump out of sight puts its line in the middle, and a search goes on from there", () => {
  using t = screenOf(5, 10);
  using area = new TextArea(t.win, { value: "x x\n".repeat(100), search: "x" });
  area.findNext();
  area.cursor = { line: 50, column: 0 };
  t.show();
  assertEquals([t.cursor().y, area.findNext(), placeOf(area)], [2, true, [50, 0]]);
});

it("a password is undone whole, so that undo does not show where its spaces are", () => {
  using t = screenOf(3, 20);
  using form = new Form(t.win, { fields: [{ name: "a", type: "password" }] });
  feed(form, ..."one two", "Ctrl-_");
  assertEquals(form.values.a, "");
});

it("an edit after an undo leaves nothing to redo", () => {
  using t = screenOf(3, 20);
  using area = new TextArea(t.win);
  assertEquals([feed(area, "a", "Ctrl-_", "b", "Ctrl-r").status, area.value], ["ignored", "b"]);
});

it("`search` marks its matches, and `findNext` goes through them either way", () => {
  using t = screenOf(3, 20);
  using area = new TextArea(t.win, { value: "a\n\tPort 22\n漢 port port", search: "port" });
  t.show();
  assertEquals(marked(t, (cell) => cell.reverse || cell.underline), ["Port", "portport"]);
  const places = [1, 1, 1, 1, -1].map((direction) => area.findNext(direction) && placeOf(area));
  assertEquals(places, [[1, 1], [2, 2], [2, 7], false, [2, 2]]);
  area.search = /\d{3}/;
  assertEquals([area.findNext(), placeOf(area)], [false, [2, 2]]);
});

describe("by the word", () => {
  const EDITORS = {
    "a field": (win) => [new Form(win, { fields: [{ name: "a" }] }), (form) => form.values.a],
    "a text area": (win) => [new TextArea(win), (area) => area.value],
  };
  for (const [name, open] of Object.entries(EDITORS)) {
    it(`${name} undoes, moves and deletes`, () => {
      using t = screenOf(4, 30);
      const [widget, read] = open(t.win),
        after = (...keys) => (feed(widget, ...keys), read(widget));
      feed(widget, ..."one two three");
      assertEquals([after("Ctrl-_"), after("Ctrl-_")].map((text) => text.trim()), [
        "one two",
        "one",
      ]);
      feed(widget, "Ctrl-r", "Ctrl-r");
      assertEquals(
        after("Alt-ArrowLeft", "Alt-ArrowLeft", "<", "Alt-ArrowRight", ">"),
        "one <two> three",
      );
      assertEquals(after("End", "Ctrl-Backspace"), "one <two> ");
    });
  }
});
