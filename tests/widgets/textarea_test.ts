// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { KeyBar } from "../../src/keybar.ts";
import { TextArea } from "../../src/textarea.ts";
import { ROOT } from "../support/pty.ts";
import { feed, screenOf } from "../support/screen.ts";

/** A text area on its own terminal. */
function open(lines, cols, value) {
  const t = screenOf(lines, cols), area = new TextArea(t.win, { value });
  const cursor = () => (t.show(), [t.cursor().y, t.cursor().x]);
  return { t, area, cursor, [Symbol.dispose]: () => t.close() };
}
const paste = (text) => ({ type: "paste", text });
const mouse = (button, y, x) => ({
  type: "mouse",
  action: button === "left" ? "press" : "wheel",
  button,
  y,
  x,
});

describe("what was not edited comes back as it was", () => {
  const folder = `${ROOT}tests/fixtures/pager/`;
  for (const { name } of Deno.readDirSync(folder)) {
    it(name, () => {
      const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
        Deno.readFileSync(folder + name),
      );
      using a = open(3, 7, text);
      feed(a.area, "#", "PageDown", "ArrowDown", "Ctrl-End", "!");
      // A byte-order mark stays first.
      const value = `${text.replace(/^\ufeff?/, "$&#")}!`;
      assertEquals(feed(a.area, "Ctrl-g"), { status: "submitted", value });
    });
  }
});

describe("onChange", () => {
  it("follows each edit of the user's, and nothing else", () => {
    using t = screenOf(3, 20);
    const seen = [], area = new TextArea(t.win, { onChange: () => seen.push(area.value) });
    area.value = "a";
    feed(area, "Backspace", "End", "b", "ArrowLeft", "Ctrl-_", "Ctrl-g");
    area.handle(paste("cd"));
    assertEquals(seen, ["ab", "a", "acd"]);
  });

  it("throws out of handle(), and its rejection rejects run()", async () => {
    using t = screenOf(3, 20);
    assertThrows(() => new TextArea(t.win, { onChange: 1 }), TypeError, "a function for onChange");
    const area = new TextArea(t.win, { onChange: () => JSON.parse(area.value) });
    assertThrows(() => feed(area, "{"), SyntaxError);
    assertEquals([feed(area, "}").status, area.value], ["handled", "{}"]);

    const onChange = () => Promise.reject(new Error("not saved"));
    const running = new TextArea(t.win, { onChange }).run();
    t.type("a");
    await assertRejects(() => running, Error, "not saved");
  });
});

it("Enter and a paste use the line's own end, and a line end is one character", () => {
  using a = open(6, 20, "a\r\nb\nc");
  feed(a.area, "End", "Enter", "x");
  a.area.handle(paste("1\r\t2"));
  feed(a.area, "Ctrl-End", "Enter", "Ctrl-t");
  assertEquals(a.area.value, "a\r\nx1\r\n\t2\r\nb\nc\n\t");
  feed(a.area, "Ctrl-Home", "End", "Delete");
  assertEquals(a.area.value, "ax1\r\n\t2\r\nb\nc\n\t");
  assertEquals(feed(a.area, "Tab").status, "ignored");
});

it("wraps on the screen, shows tabs and controls, and keeps its column between rows", () => {
  using a = open(5, 10, "one two three\n\n漢\tx\n\x1b[2J");
  assertEquals(a.t.show(), ["one two", "three", "", "漢      x", "^[[2J"]);
  feed(a.area, "ArrowRight", "ArrowRight", "ArrowRight");
  const moves = Array.from({ length: 5 }, () => (feed(a.area, "ArrowDown"), a.cursor().join()));
  assertEquals(moves, ["1,3", "2,0", "3,2", "4,3", "4,3"]);
});

it("scrolls by pages and the wheel, and takes a click", () => {
  using a = open(3, 10, "0\n1\n2\n3\n4\n5\n6\n7漢\n8");
  feed(a.area, "PageDown");
  assertEquals([a.t.show(), a.cursor()], [["3", "4", "5"], [0, 0]]);
  for (const _ of [1, 2]) a.area.handle(mouse("wheelDown", 0, 0));
  a.area.handle(mouse("left", 1, 2));
  feed(a.area, "x");
  assertEquals(a.t.show(), ["6", "7x漢", "8"]);
});

it("run gives the text on Ctrl-G, and null on Escape", async () => {
  using a = open(3, 10, "b");
  a.t.paste("a\r");
  a.t.press("Ctrl-g");
  a.t.press("Escape");
  assertEquals([await a.area.run(), await a.area.run()], ["a\nb", null]);
});

it("every position of a very long line can be reached, and has the cursor on it", () => {
  const line = `${"😀".repeat(700)}x${"😀é".repeat(700)}\r\n${"y".repeat(1023)}\r\nend`;
  using a = open(3, 50, line);
  const clusters = Array.from(new Intl.Segmenter().segment(line), ({ segment }) => segment);
  for (const cluster of clusters) {
    assertEquals(a.t.cell(...a.cursor()).text, cluster === "\r\n" ? " " : cluster);
    feed(a.area, "ArrowRight");
  }
});

it("a very long line is not cut inside a surrogate pair", () => {
  const line = `x${"😀".repeat(1500)}`;
  using a = open(40, 100, line);
  assertEquals(a.t.show().join(""), line);
});

it("nor is it without wrap, where a click could put the cursor inside the pair", () => {
  // With the cursor this far along, each line is shown from its 1,024th code unit on.
  using a = open(3, 1100, `${"y".repeat(3000)}\nx${"😀".repeat(1500)}`);
  a.area.wrap = false;
  a.area.cursor = { line: 0, column: 2048 };
  a.area.handle(mouse("left", 1, 0));
  assertEquals(a.area.cursor, { line: 1, column: 1023 });
});

describe("under random edits", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab 漢😀\t\n\x01"), maxLength: 12 });
  const KEYS =
    "ArrowLeft ArrowRight Home End Backspace Delete Enter Ctrl-k Ctrl-u Ctrl-Home Ctrl-End x 漢";
  const step = fc.oneof(
    fc.constantFrom(...KEYS.split(" ")),
    fc.constantFrom("Enter", "x"),
    text.map(paste),
    fc.record({ cursor: fc.record({ line: fc.nat(4), column: fc.nat(8) }) }),
    fc.record({
      wrap: fc.boolean(),
      lineNumbers: fc.boolean(),
      search: fc.constantFrom("a", null),
    }),
    fc.record({ findB: fc.constantFrom(1, -1) }),
    fc.record({ whileReadOnly: fc.constantFrom("x", "Backspace", "Enter", "Ctrl-k", "Ctrl-_") }),
  );
  const size = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 12 }));

  /** The text before the cursor and after it, as arrays of characters, after one step. */
  function modelAfter([before, after], step) {
    const start = before.lastIndexOf("\n") + 1, end = [...after, "\n"].indexOf("\n");
    const insert = (text) => [[...before, ...text], after];
    const moveTo = (
      index,
    ) => [[...before, ...after].slice(0, index), [...before, ...after].slice(index)];
    if (step.cursor) {
      const lines = [...before, ...after].join("").split("\n");
      const line = Math.min(step.cursor.line, lines.length - 1);
      const head = lines[line].slice(0, step.cursor.column).replace(/\p{Surrogate}$/u, "");
      return moveTo([...[...lines.slice(0, line), head].join("\n")].length);
    }
    if (step.findB < 0) {
      return moveTo(before.includes("b") ? before.lastIndexOf("b") : before.length);
    }
    if (step.findB) return moveTo(before.length + Math.max(0, after.indexOf("b")));
    if (typeof step !== "string") return insert(step.text ?? "");
    return {
      "ArrowLeft": moveTo(Math.max(0, before.length - 1)),
      "ArrowRight": moveTo(before.length + 1),
      "Home": moveTo(start),
      "End": moveTo(before.length + end),
      "Ctrl-Home": moveTo(0),
      "Ctrl-End": moveTo(Infinity),
      "Backspace": [before.slice(0, -1), after],
      "Delete": [before, after.slice(1)],
      "Enter": insert("\n"),
      "Ctrl-k": [before, after.slice(end || 1)],
      "Ctrl-u": [before.slice(0, start), after],
    }[step] ?? insert(step);
  }

  for (const lineEnd of ["\n", "\r\n"]) {
    it(`it equals a plain string with ${JSON.stringify(lineEnd)}, and undo and redo retrace its states`, () => {
      const property = fc.property(
        text,
        fc.array(step, { maxLength: 25, size: "max" }),
        size,
        (first, steps, size) => {
          let model = [[], [...first]];
          const valueOf = () => model.flat().join("").replaceAll("\n", lineEnd);
          using a = open(...size, valueOf());
          const states = [valueOf()];
          for (const step of steps) {
            // A text with no line end left has no kind of its own, and gets line feeds.
            if (lineEnd !== "\n" && !valueOf().includes("\n")) break;
            if (typeof step === "string") feed(a.area, step);
            else if (step.type) a.area.handle(step);
            else if (step.findB) Object.assign(a.area, { search: "b" }).findNext(step.findB);
            else if (step.whileReadOnly) {
              feed(Object.assign(a.area, { readOnly: true }), step.whileReadOnly);
              a.area.readOnly = false;
            } else Object.assign(a.area, step);
            model = modelAfter(model, step);
            assertEquals(a.area.value, valueOf());
            const above = model[0].join("").split("\n");
            assertEquals(a.area.cursor, { line: above.length - 1, column: above.at(-1).length });
            states.push(valueOf());
          }
          const undone = [a.area.value];
          for (let at = states.length; feed(a.area, "Ctrl-_").status === "handled";) {
            at = states.lastIndexOf(a.area.value, at);
            assert(at >= 0, "undo led to a text that there never was");
            undone.push(a.area.value);
          }
          assertEquals(undone.pop(), states[0]);
          for (const expected of undone.reverse()) {
            feed(a.area, "Ctrl-r");
            assertEquals(a.area.value, expected);
          }
        },
      );
      fc.assert(property, { seed: 19, numRuns: 200 });
    });
  }
});

it("types a tab for Tab while it runs alone, by itself or under a key bar", async () => {
  using t = screenOf(6, 30);
  using area = new TextArea(t.win.derwin(5, 30, 0, 0));
  using bar = new KeyBar(t.win.derwin(1, 30, 5, 0), { keys: [{ key: "Ctrl-g", label: "done" }] });
  for (const run of [() => area.run(), () => bar.run(area)]) {
    area.value = "";
    t.type("all:\r\tcc a.c\x07");
    await run();
    assertEquals([area.value, feed(area, "Tab").status], ["all:\n\tcc a.c", "ignored"]);
  }
});
