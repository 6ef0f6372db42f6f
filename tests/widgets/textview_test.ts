// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { TextView } from "../../src/textview.ts";
import { MAX_LINE_LENGTH } from "../../src/widgets/textview/writer.ts";
import { FakeClock } from "../support/clock.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { bytes, feed, marked, runScript, screenOf } from "../support/screen.ts";

const numbered = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, i) => `line ${from + i}\n`).join("");

/** A view on its own terminal. `rows()` draws it and reads the screen. */
function open(lines, cols, options) {
  const t = screenOf(lines, cols), view = new TextView(t.win, options);
  return { t, view, rows: () => (view.draw(), t.show()), [Symbol.dispose]: () => t.close() };
}

describe("text", () => {
  it("wraps at words, expands tabs, and shows controls as text", () => {
    using v = open(5, 12, { text: "one two three\na\tb\r\n\x1b[31m\0%s" });
    assertEquals(v.rows(), ["one two", "three", "a       b", "^[[31m^@%s", ""]);
    assertEquals(v.view.text, "one two three\na\tb\n\x1b[31m\0%s");
  });

  it("starts a line again at a carriage return, once text follows it", () => {
    using v = open(2, 12, { ansi: true });
    v.view.write("10% of much\r");
    assertEquals(v.rows()[0], "10% of much");
    v.view.write("\x1b[K90%\r\x1b[0m\nnext");
    assertEquals(v.rows(), ["90%", "next"]);
  });

  it("obeys colours across lines, drops other sequences, and keeps a link's text", () => {
    const text =
      "\x1b[31ma\x1b[2J\x1b]0;title\x07\nb\x1b[39m\x1b]8;;http://x\x1b\\link\x1b]8;;\x1b\\\n\x1b[0m";
    using v = open(3, 12, { text, ansi: true });
    assertEquals([v.rows(), v.view.lineCount], [["a", "blink", ""], 2]);
    assertEquals(marked(v.t, ({ fg }) => fg === 1), ["a", "b"]);
  });

  it("looks the same however any bytes are split", async () => {
    const piece = fc.constantFrom(
      ...[
        "a",
        "漢",
        "\n",
        "\r",
        "\t",
        "\0",
        "\x1b",
        "[",
        "m",
        "\x1b[31m",
        "\x1b[1;44m",
        "\x1b[0m",
        "\x1b]8;;x\x07",
      ].map(bytes),
      Uint8Array.of(0xff),
      Uint8Array.of(0xe6),
    );
    const show = async (chunks) => {
      using v = open(12, 10, { ansi: true });
      await ReadableStream.from(chunks).pipeTo(v.view.writable());
      v.rows();
      return [v.view.text, v.t.cells()];
    };
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 30, size: "max" }), async (pieces) => {
        const all = pieces.flatMap((each) => [...each]);
        assertEquals(
          await show(all.map((byte) => Uint8Array.of(byte))),
          await show([Uint8Array.from(all)]),
        );
      }),
      { seed: 19, numRuns: 150 },
    );
  });

  it("drops the oldest lines, and keeps their colour", () => {
    using v = open(2, 12, { ansi: true, maxLines: 2, text: `\x1b[32m${numbered(1, 5000)}` });
    assertEquals([v.view.text, v.rows()], [numbered(4999, 5000), ["line 4999", "line 5000"]]);
    assertEquals(v.t.cell(0, 0).fg, 2);
  });

  it("breaks a line that is too long, and loses none of it", () => {
    const text = `x${"😀".repeat(MAX_LINE_LENGTH)}\n`;
    using v = open(2, 12, { text });
    assertEquals([v.view.lineCount, v.view.text === text], [3, true]);
    v.view.search = /\p{Cs}/u;
    assertEquals(v.view.findNext(), false, "a surrogate pair was cut in two");
  });

  it("keeps memory flat under an endless stream, with line ends, returns or neither", async () => {
    const { out } = await runScript(
      `import { openTestTerminal } from "REPO/src/testing.ts";
      import { TextView } from "REPO/src/textview.ts";
      const { stdscr } = openTestTerminal();
      for (const end of ["\\n", "\\r", " "]) {
        using view = new TextView(stdscr, { ansi: true, follow: true });
        const writer = view.writable().getWriter();
        const chunk = new TextEncoder().encode(("x".repeat(99) + end).repeat(10_000));
        for (let megabytes = 0; megabytes < 150; megabytes++) await writer.write(chunk);
        gc();
        const { heapUsed, external } = Deno.memoryUsage();
        console.log(heapUsed + external < 60e6);
      }`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals(out, "true\ntrue\ntrue\n");
  });
});

describe("streams", () => {
  it("mix only between lines, each with its own colours", async () => {
    using v = open(4, 12, { ansi: true });
    const [out, err] = [0, 1].map(() => v.view.writable().getWriter());
    await out.write(bytes("\x1b[31mab漢").subarray(0, -1));
    await err.write("oops\nhalf");
    await out.write(Uint8Array.of(0xa2, 0x0a));
    await err.close();
    v.view.write("still open");
    assertEquals(v.rows(), ["oops", "ab漢", "half", "still open"]);
    assertEquals(marked(v.t, ({ fg }) => fg === 1), ["ab漢"]);
  });

  it("end their line and their last character when they are aborted", async () => {
    using v = open(3, 12);
    const writer = v.view.writable().getWriter();
    await writer.write(bytes("cut 漢").subarray(0, -1));
    await writer.abort();
    v.view.write("next\n");
    assertEquals(v.view.text, "cut \ufffd\nnext\n");
  });

  it("drop what comes after the view has ended, where write throws", async () => {
    using v = open(2, 12);
    const writer = v.view.writable().getWriter();
    v.view[Symbol.dispose]();
    await writer.write("late");
    assertThrows(() => v.view.write("late"), curses.error, "the text view has been disposed");
  });

  it("show themselves 30 times a second, and leave the cursor alone", async () => {
    using t = screenOf(3, 12);
    using clock = new FakeClock();
    using view = new TextView(curses.newwin(2, 12, 0, 0));
    t.win.move(2, 5);
    t.show();
    const after = async (
      text,
      ms,
    ) => (view.write(text), clock.advance(ms), await null, t.lines()[0]);
    assertEquals([await after("a", 0), await after("b", 32), await after("c", 1)], [
      "a",
      "a",
      "abc",
    ]);
    assertEquals(t.cursor(), { y: 2, x: 5, visible: true });
  });

  it("of views that share a window show only in the one last drawn", async () => {
    using t = screenOf(1, 12);
    using first = new TextView(t.win);
    using second = new TextView(t.win);
    first.write("first");
    second.write("second");
    await t.waitFor("second");
    first.draw();
    await t.waitFor("first");
  });

  for (
    const [name, source] of Object.entries({
      "a child": `new Deno.Command("yes", { stdout: "piped" }).spawn().stdout`,
      "a source that never waits": `new ReadableStream({ pull: (to) => to.enqueue("y\\n") })`,
    })
  ) {
    it(`from ${name} do not starve the keyboard`, async () => {
      await using pty = new Pty().run(
        `import { TextView } from "${ROOT}src/textview.ts";
        const view = new TextView(curses.openScreen().stdscr, { follow: true });
        ${source}.pipeTo(view.writable());
        await view.run();
        Deno.exit(7);`,
        { flags: ["-A"] },
      );
      await pty.waitFor("y\ny");
      pty.type("q");
      assertEquals([(await pty.exited()).status, pty.damage()], [7, []]);
    });
  }
});

describe("the reader's place", () => {
  it("moves by less's keys and the wheel, no further than the ends", () => {
    using v = open(4, 12, { text: numbered(1, 20) });
    const keys = ["k", "j", " ", "d", "u", "b", "G", "ArrowUp", "g"];
    assertEquals(keys.map((key) => (feed(v.view, key), v.view.topLine)), [
      0,
      1,
      5,
      7,
      5,
      1,
      16,
      15,
      0,
    ]);
    v.view.handle({ type: "mouse", action: "wheel", button: "wheelDown", y: 0, x: 0 });
    assertEquals([v.rows()[0], feed(v.view, "q").status], ["line 4", "ignored"]);
  });

  it("follows until the user scrolls up, and again after End", () => {
    using v = open(2, 12, { follow: true, maxLines: 10, text: numbered(1, 8) });
    feed(v.view, "k");
    v.view.write(numbered(9, 14));
    assertEquals([v.view.follow, v.rows()], [false, ["line 6", "line 7"]]);
    v.view.write(numbered(15, 30));
    assertEquals(v.rows()[0], "line 21");
    feed(v.view, "End");
    v.view.write("more");
    assertEquals([v.view.follow, v.rows()], [true, ["line 30", "more"]]);
  });

  it("holds through resizes and a change of wrap", () => {
    using v = open(2, 10, { text: `first\naaaa bbbb cccc dddd eeee ffff\n${numbered(1, 9)}` });
    feed(v.view, "j", "j");
    const before = v.rows();
    assertEquals(before[0], "cccc dddd");
    for (const size of [[1, 1], [5, 80], [2, 10]]) v.t.resize(...size), v.rows();
    v.view.wrap = false;
    assertEquals(v.rows()[0], "aaaa bbbb…");
    v.view.wrap = true;
    assertEquals(v.rows(), before);
  });

  it("scrolls sideways through wide characters, and no further than the text", () => {
    using v = open(1, 8, { wrap: false, text: "x漢漢漢漢end" });
    feed(v.view, "ArrowRight", "ArrowRight", "ArrowRight");
    assertEquals(v.rows(), [" 漢漢end"]);
  });
});

describe("search", () => {
  const highlights = (v) => (v.rows(), marked(v.t, "reverse"));

  it("highlights across colours, tabs and wrapped rows", () => {
    using v = open(4, 6, { ansi: true, text: "abcd\x1b[31mefgh\x1b[mij\nk\tl" });
    v.view.search = "DEFGHI".toLowerCase();
    assertEquals([highlights(v), v.t.cell(0, 4).fg], [["def", "ghi"], 1]);
    v.view.search = /k\tl|z*/y;
    assertEquals(highlights(v), ["k", "l"]);
    v.view.search = "Abc";
    assertEquals(highlights(v), []);
  });

  it("steps through matches with findNext, and stops at the ends", () => {
    using v = open(3, 12, { text: numbered(1, 30), search: /[12]0/ });
    const steps = [1, 1, 1, -1, -1].map((direction) => {
      const found = v.view.findNext(direction);
      v.rows();
      return [found, ...marked(v.t, "underline")].join();
    });
    assertEquals(steps, ["true,10", "true,20", "false,20", "true,10", "false,10"]);
    assertThrows(() => v.view.findNext(0), RangeError);
  });

  it("leaves the program its function keys while one is typed", () => {
    using v = open(4, 20);
    assertEquals(["/", "q", "F2"].map((key) => feed(v.view, key).status), [
      "handled",
      "handled",
      "ignored",
    ]);
  });

  it("is typed after /, looks above in a log, and is dropped by Escape", async () => {
    using v = open(4, 20, { text: numbered(1, 30), follow: true });
    const done = v.view.run();
    v.t.type("/q");
    await v.t.waitFor("/q");
    assertEquals(v.t.cursor(), { y: 3, x: 2, visible: true });
    v.t.press("Escape");
    v.t.type("/ne 7\rn");
    await v.t.waitFor("No match below");
    assertEquals([v.view.search, v.view.follow, marked(v.t, "underline")], ["ne 7", false, [
      "ne 7",
    ]]);
    v.t.type("q");
    assertEquals(await done, undefined);
  });
});
