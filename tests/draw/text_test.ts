// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// textWidth, clipText and drawText.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { ncurses } from "../../ffi/mod.ts";
import * as curses from "../../mod.ts";
import { rowsOf, screenOf } from "../support/screen.ts";

const { clipText, textWidth } = curses;
const CLUSTERS = [
  "a",
  " ",
  "é",
  "e\u0301",
  "漢",
  "か\u3099",
  "한",
  "\u1112\u1161\u11ab",
  "😀",
  "👍🏽",
  "👨‍👩‍👧",
  "❤️",
  "🇫🇷",
  "1️⃣",
  "ก็",
];
const SEED = { seed: 7, numRuns: 500 };

it("textWidth agrees with where ncurses leaves the cursor", () => {
  using _t = screenOf(1, 1);
  const pad = ncurses.newpad(1, 400);
  const unit = fc.oneof(
    fc.constantFrom(...CLUSTERS, "\x1b", "\x7f", "\x9b", "\u200b", "\u00ad"),
    fc.integer({ min: 0x20, max: 0x2ffff }).map((code) => String.fromCodePoint(code)),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
      ncurses.mvwaddwstr(
        pad,
        0,
        0,
        Int32Array.from([...text + "\0"], (each) => each.codePointAt(0)),
      );
      assertEquals(textWidth(text), ncurses.getcurx(pad));
    }),
    SEED,
  );
  ncurses.delwin(pad);
});

it("clipText gives the most whole clusters that fit", () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...CLUSTERS)),
      fc.integer({ min: -1, max: 20 }),
      (clusters, columns) => {
        const starts = clusters.map((_, i) => clusters.slice(0, i + 1).join(""));
        assertEquals(
          clipText(clusters.join(""), columns),
          starts.findLast((start) => textWidth(start) <= columns) ?? "",
        );
      },
    ),
    SEED,
  );
  assertThrows(() => clipText("a", 1.5), RangeError);
  assertThrows(() => textWidth(5), TypeError);
});

describe("drawText", () => {
  it("clips to the window, last cell included, and leaves the cursor", () => {
    using t = screenOf(3, 5);
    t.win.scrollok(true);
    assertEquals([
      t.win.drawText(2, 1, "abcdef"),
      t.win.drawText(0, 2, "漢字"),
      t.win.drawText(1, -3, "a漢字b"),
    ], [4, 2, 3]);
    assertEquals([t.win.getyx(), t.show()], [[0, 0], ["  漢", "字b", " abcd"]]);
    t.win.drawText(1, -1, "漢x");
    assertEquals(t.show()[1], " xb");
  });

  it("makes controls and lone surrogates visible", () => {
    using t = screenOf(1, 30);
    const text = "\0\x1b[2J\n\t\x7f\x9b\ud800\u202ex";
    assertEquals([t.win.drawText(0, 0, text), t.show()], [textWidth(text), ["^@^[[2J^J^I^?��x"]]);
  });

  it("aligns and pads in a field, and marks clipping", () => {
    using t = screenOf(7, 8);
    t.win.bkgd(".");
    t.win.bkgdset(" ");
    const drawn = [
      ["ab", { width: 5 }],
      ["ab", { width: 5, align: "right" }],
      ["ab", { width: 5, align: "center" }],
      ["ab", { align: "right" }],
      ["漢字漢字", { width: 6, ellipsis: true }],
      ["abcdefghij", { ellipsis: ">>" }],
      ["abcde", { width: 5, ellipsis: true }],
    ].map(([text, options], y) => t.win.drawText(y, 1, text, options));
    assertEquals(t.show(), [
      ".ab   ..",
      ".   ab..",
      ". ab  ..",
      "......ab",
      ".漢字… .",
      ".abcde>>",
      ".abcde..",
    ]);
    assertEquals(drawn, [5, 5, 5, 2, 6, 7, 5]);
  });

  it("colours the padding too, and keeps wide neighbours whole", () => {
    using t = screenOf(1, 8);
    t.win.drawText(0, 0, "漢字漢字");
    t.win.drawText(0, 1, "e\u0301", { width: 4, attr: curses.style({ bg: "blue" }) });
    assertEquals([rowsOf(t.win), t.show()], [[" e\u0301    字"], [" e\u0301    字"]]);
    assertEquals(t.cells()[0].map(({ bg }) => bg), [null, 4, 4, 4, 4, null, null, null]);
  });

  it("never throws for position or content, on the smallest windows", () => {
    using _t = screenOf(3, 4);
    const place = fc.oneof(fc.integer({ min: -3, max: 4 }), fc.double());
    const options = fc.record({
      width: place,
      align: fc.constantFrom("left", "center", "right"),
      ellipsis: fc.oneof(fc.boolean(), fc.string({ unit: "binary" })),
    }, { requiredKeys: [] });
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3 }),
        place,
        place,
        fc.string({ unit: "binary" }),
        options,
        (cols, y, x, text, options) => {
          using win = curses.newwin(1, cols);
          const drawn = win.drawText(y, x, text, options);
          win.refresh();
          assert(Number.isInteger(drawn) && drawn >= 0 && drawn <= cols, `${drawn}`);
        },
      ),
      { seed: 7, numRuns: 3000 },
    );
  });

  it("throws for a wrong type", () => {
    using t = screenOf(1, 4);
    assertThrows(() => t.win.drawText("0", 0, "x"), TypeError);
    assertThrows(() => t.win.drawText(0, 0, 5), TypeError);
    assertThrows(() => t.win.drawText(0, 0, "x", curses.A_BOLD), TypeError, "options");
    assertThrows(() => t.win.drawText(0, 0, "x", { align: "middle" }), RangeError);
  });
});
