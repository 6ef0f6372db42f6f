// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// wrapText, and the colours of a command's output.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import xterm from "@xterm/headless";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { itWith } from "../support/needs.ts";
import { screenOf } from "../support/screen.ts";

const { textWidth, wrapText } = curses;
const SEED = { seed: 13, numRuns: 300 };
const FAMILY = "👨‍👩‍👧";

describe("wrapText", () => {
  it("breaks between words, and keeps line ends, indents and runs of spaces", () => {
    const cases = [
      ["one two three", 7, ["one two", "three"]],
      ["one   two ", 4, ["one", "two"]],
      ["  a   b\r\n\nc\n", 20, ["  a   b", "", "c", ""]],
      ["", 5, [""]],
      ["a verylongword b", 5, ["a", "veryl", "ongwo", "rd b"]],
      ["a\tb\n漢字\tc\td", 30, ["a       b", "漢字    c       d"]],
      ["10\u00a0kg 20\u00a0kg", 8, ["10\u00a0kg", "20\u00a0kg"]],
      ["a\x07b", 3, ["a\x07", "b"]],
      ["a 漢字漢字", 6, ["a 漢字", "漢字"]],
      ["漢字漢。字「漢」", 6, ["漢字", "漢。字", "「漢」"]],
      ["한국어 문장", 9, ["한국어", "문장"]],
      [`  漢e\u0301${FAMILY}`, 1, ["漢", "e\u0301", FAMILY]],
      ["ab", -3, ["a", "b"]],
    ];
    for (const [text, columns, lines] of cases) assertEquals(wrapText(text, columns), lines);
  });

  it("loses only spaces, splits no character, and overflows only for a single one", () => {
    const unit = fc.constantFrom("a", "bc", " ", "\n", "\t", "漢", "。", "e\u0301", FAMILY, "🇫🇷");
    const clusters = (text) =>
      [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment).filter((c) => c.trim());
    fc.assert(
      fc.property(
        fc.string({ unit, size: "medium" }),
        fc.integer({ min: 1, max: 12 }),
        (text, columns) => {
          const lines = wrapText(text, columns);
          assertEquals(lines.flatMap(clusters), clusters(text));
          for (const line of lines) {
            assert(
              textWidth(line) <= columns || clusters(line)[0] === line,
            );
          }
        },
      ),
      SEED,
    );
  });

  it("takes millions of characters, whatever they are", () => {
    for (
      const [unit, count] of [["a", 10_000], ["漢", 20_000], [" ", 1], ["\t", 1], ["\u0301", 1]]
    ) {
      assertEquals(wrapText(unit.repeat(1_000_000), 100).length, count);
    }
  });

  it("with ansi, gives sequences no room and each line its own colours", () => {
    using t = screenOf(3, 8);
    const lines = wrapText("a \x1b[1;31mbig\tred\x1b[22m one\x1b[m b", 7, { ansi: true });
    lines.forEach((line, y) => t.win.drawText(y, 0, line, { ansi: true }));
    assertEquals(t.show(), ["a big", "red one", "b"]);
    const looks = [[0, 0], [0, 2], [1, 0], [1, 4], [2, 0]].map((at) => t.cell(...at));
    assertEquals(looks.map(({ fg, bold }) => `${fg} ${bold}`), [
      "null false",
      "1 true",
      "1 true",
      "1 false",
      "null false",
    ]);
  });

  it("throws for a wrong type", () => {
    for (const args of [[1, 1], ["a"], ["a", "1"], ["a", 1, true]]) {
      assertThrows(() => wrapText(...args), TypeError, "wrapText()");
    }
  });
});

describe("drawText with ansi", () => {
  itWith("extended colours", "colours each cell as a terminal does", async () => {
    const byte = fc.nat(255);
    const parameter = fc.oneof(
      fc.constantFrom(
        "",
        "00",
        "01",
        "4:0",
        "4:3",
        2,
        3,
        4,
        5,
        7,
        8,
        9,
        21,
        22,
        23,
        24,
        25,
        27,
        28,
      ),
      fc.integer({ min: 30, max: 109 }).filter((code) => ![38, 48, 58].includes(code)),
      fc.tuple(fc.constantFrom(38, 48, 58), fc.constantFrom(";", ":"), byte).map((
        [code, separator, index],
      ) => [code, 5, index].join(separator)),
    );
    const runs = fc.array(fc.array(parameter, { maxLength: 4 }), { minLength: 1, maxLength: 9 });
    using t = screenOf(1, 10);
    await fc.assert(
      fc.asyncProperty(runs, async (all) => {
        const text = all.map((parameters) => `\x1b[${parameters.join(";")}mx`).join("");
        const emulator = new xterm.Terminal({ rows: 1, cols: 10, allowProposedApi: true });
        await new Promise((resolve) => emulator.write(text, resolve));
        t.win.drawText(0, 0, text, { ansi: true });
        t.win.refresh();
        for (const x of all.keys()) {
          const theirs = emulator.buffer.active.getLine(0).getCell(x), ours = t.cell(0, x);
          assertEquals(
            [ours.fg ?? -1, ours.bg ?? -1],
            [theirs.getFgColor(), theirs.getBgColor()],
          );
          assertEquals(
            ["bold", "dim", "italic", "underline", "blink", "reverse", "invisible"].map((n) =>
              ours[n]
            ),
            ["Bold", "Dim", "Italic", "Underline", "Blink", "Inverse", "Invisible"].map((n) =>
              !!theirs[`is${n}`]()
            ),
          );
        }
        emulator.dispose();
      }),
      { ...SEED, numRuns: 150 },
    );
  });

  itWith(
    "extended colours",
    "takes exact colours in each spelling, and ignores impossible ones",
    () => {
      using t = screenOf(1, 10, "xterm-direct");
      const colors = [
        "38;2;17;34;51",
        "38:2:17:34:51",
        "38:2::17:34:51",
        "38;5;256",
        "38;2;1",
        "38",
      ];
      t.win.drawText(0, 0, colors.map((color) => `\x1b[0;${color}mx`).join(""), { ansi: true });
      t.win.refresh();
      assertEquals(
        colors.map((_, x) => t.cell(0, x).fg),
        ["#112233", "#112233", "#112233", null, null, null],
      );
    },
  );

  it("drops what grep and tput add to their colours, and shows every other sequence", () => {
    using t = screenOf(2, 40);
    t.win.drawText(0, 0, "\x1b[01;31m\x1b[Ka\x1b[m\x1b[Kb\x1b(B\x1b[mc\x1b[m\x0fd", { ansi: true });
    t.win.drawText(1, 0, "\x1b[2J\x1b]0;x\x07\x1b[>4;2m\x1b[31", { ansi: true });
    assertEquals(t.show(), ["abcd", "^[[2J^[]0;x^G^[[>4;2m^[[31"]);
  });

  it("lays text out as it would without the sequences", () => {
    const unit = fc.constantFrom(
      "a",
      " ",
      "漢",
      "\u0301",
      "\x01",
      "😀",
      "\x1b[32m",
      "\x1b[1m",
      "\x1b[m",
    );
    const options = fc.record({
      width: fc.nat(12),
      align: fc.constantFrom("left", "center", "right"),
      ellipsis: fc.boolean(),
    }, { requiredKeys: [] });
    using t = screenOf(2, 10);
    fc.assert(
      fc.property(
        fc.string({ unit }),
        fc.integer({ min: -4, max: 9 }),
        options,
        (text, x, rest) => {
          t.win.erase();
          assertEquals(
            t.win.drawText(0, x, text, { ...rest, ansi: true }),
            // deno-lint-ignore no-control-regex
            t.win.drawText(1, x, text.replace(/\x1b\[\d*m/g, ""), rest),
          );
          assertEquals(...t.show());
        },
      ),
      SEED,
    );
  });

  it("adds to attr, goes back to it, and pads with it", () => {
    using t = screenOf(1, 4);
    const attr = curses.style({ fg: "white", bg: "blue", underline: true });
    t.win.drawText(0, 0, "\x1b[31ma\x1b[0mb\x1b[42m", { attr, ansi: true, width: 4 });
    t.win.refresh();
    assertEquals(
      t.cells()[0].slice(0, 3).map(({ fg, bg, underline }) => [fg, bg, underline]),
      [[1, 4, true], [7, 4, true], [7, 4, true]],
    );
  });
});
