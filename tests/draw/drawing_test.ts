// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Writing, inserting, lines, erasing, attributes and reading back, in every argument form.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { itWith } from "../support/needs.ts";
import { bytes, rowsOf, screenOf } from "../support/screen.ts";

const { A_BOLD, A_DIM, A_ITALIC, A_REVERSE, complexchar, complexstr } = curses;

describe("each writer takes an optional position and an optional attribute", () => {
  const WRITERS = {
    addch: [["é"], "é123", "0é23"],
    addstr: [["ab"], "ab23", "0ab3"],
    addnstr: [["abc", 2], "ab23", "0ab3"],
    insch: [["é"], "é012", "0é12"],
    insstr: [["ab"], "ab01", "0ab1"],
    insnstr: [["abc", 2], "ab01", "0ab1"],
    hline: [["─", 2], "──23", "0──3"],
    vline: [["│", 2], "│123", "0│23"],
  };
  for (const [name, [core, atCursor, atColumn1]] of Object.entries(WRITERS)) {
    it(name, () => {
      using t = screenOf(3, 4);
      for (const position of [[], [0, 1]]) {
        for (const attr of [[], [A_BOLD], [curses.style({ bold: true, fg: 2 })], [undefined]]) {
          t.win.addstr(0, 0, "0123");
          t.win.move(0, 0);
          t.win[name](...position, ...core, ...attr);
          assertEquals(t.show()[0], position.length ? atColumn1 : atCursor);
          const { bold, fg } = t.cell(0, position[1] ?? 0);
          assertEquals([bold, fg], [attr[0] !== undefined, typeof attr[0] === "object" ? 2 : null]);
        }
      }
      assertThrows(() => t.win[name](), TypeError, "arguments, got 0");
      assertThrows(() => t.win[name](0, 0, ...core, 0, 0), TypeError, "arguments");
      assertThrows(() => t.win[name]("0", 0, ...core), TypeError, "expected an integer");
      assertThrows(() => t.win[name](0.5, 0, ...core), RangeError, "not an integer");
      assertThrows(() => t.win[name](NaN, 0, ...core), RangeError);
      assertThrows(() => t.win[name](0, 0, ...core, "bold"), TypeError, "attribute");
      assertEquals(
        assertThrows(() => t.win[name](3, 0, ...core), curses.error, "outside").functionName,
        name,
      );
    });
  }
});

describe("a character argument", () => {
  it("is a chtype, a string, a byte or a complexchar", () => {
    using t = screenOf(2, 12);
    for (
      const ch of [
        0x61 | A_BOLD,
        "b",
        Uint8Array.of(0x63),
        complexchar("d", A_DIM),
        "😀",
        "e\u0301",
        curses.ACS_PLUS,
        curses.WACS_D_PLUS,
      ]
    ) t.win.addch(ch);
    assertEquals(t.show()[0], "abcd😀e\u0301┼╬");
    assertEquals([t.cell(0, 0).bold, t.cell(0, 3).dim], [true, true]);
  });

  it("is exactly one character", () => {
    using t = screenOf(2, 8);
    for (const ch of ["", "ab", bytes("ab"), null, {}]) {
      assertThrows(() => t.win.addch(ch), TypeError);
    }
    assertThrows(() => t.win.addch("e" + "\u0301".repeat(5)), RangeError, "combining marks");
    assertThrows(() => t.win.addch(2 ** 32), RangeError, "32 bits");
    assertThrows(() => t.win.addch(complexchar("a"), A_BOLD), TypeError, "its own attributes");
  });

  it("can be a character's bytes one at a time, as getch gives them", () => {
    using t = screenOf(2, 8);
    for (const byte of [...bytes("é漢"), 0xff]) t.win.addch(byte);
    assertEquals(t.show()[0], "é漢�");
  });

  it("can be non-ASCII in box, border, hline, insch and bkgd", () => {
    using t = screenOf(4, 8);
    t.win.bkgd("·");
    t.win.box("┃", "━");
    t.win.hline(1, 1, "漢", 2);
    t.win.insch(2, 1, "€");
    assertEquals(t.show(), ["┌━━━━━━┐", "┃漢漢··┃", "┃€······", "└━━━━━━┘"]);
    t.win.erase();
    t.win.border("左", "右", "上", "下", 0, 0, "A", "字");
    assertEquals(t.show(), ["┌上上上┐", "左····右", "左····右", "A下下 字"]);
    assertThrows(() => t.win.bkgd("漢"), RangeError, "one column wide");
  });
});

describe("addstr", () => {
  it("wraps, obeys motion, and shows other controls", () => {
    using t = screenOf(4, 10);
    t.win.addstr("123456789漢\nab\bc\td\r>");
    t.win.addstr(3, 0, "\x1b[2J\x7f");
    assertEquals(t.show(), ["123456789", "漢", ">c      d", "^[[2J^?"]);
  });

  it("says whether it reached the last cell or was outside the window", () => {
    using t = screenOf(2, 3);
    assertMatch(
      assertThrows(() => t.win.addstr(1, 1, "abc"), curses.error).message,
      /^addstr\(\) failed at \(1, 2\): .* 2 lines and 3 columns.* last cell/,
    );
    assertEquals(t.show(), ["", " ab"]);
    assertMatch(
      assertThrows(() => t.win.addstr(2, 0, "a"), curses.error).message,
      /^addstr\(\) failed at \(2, 0\): .* 2 lines and 3 columns.* outside/,
    );
    assertThrows(() => t.win.addstr(1, 0, "\n"), curses.error, "scrollok");
    assertThrows(() => curses.newwin(2, 1).addstr("漢"), curses.error, "wide character");
  });

  it("draws nothing of text with a NUL, and keeps the window's attributes after an error", () => {
    using t = screenOf(1, 4);
    t.win.attrset(A_DIM);
    assertThrows(() => t.win.addstr("ab\0"), RangeError, "NUL at index 2");
    assertEquals(t.show(), [""]);
    assertThrows(() => t.win.addstr("abcde", A_BOLD), curses.error);
    assertEquals([t.win.getattrs(), t.win.inch(0, 0)], [A_DIM, 0x61 | A_BOLD]);
  });

  it("keeps marks on wide characters, and those that come after a refresh", () => {
    using t = screenOf(1, 8);
    t.win.addstr("か\u3099e");
    t.win.refresh();
    t.win.addstr("\u0301\ud800");
    assertEquals(t.show(), ["か\u3099e\u0301�"]);
  });

  it("puts every mark on both halves of a wide character, after a wrap too", () => {
    using t = screenOf(2, 4);
    t.win.addstr("か\u3099\u0301は");
    t.win.refresh();
    t.win.addch("\u309a");
    const texts = [0, 1, 2, 3].map((x) => t.win.in_wch(0, x).text);
    assertEquals(texts, ["か\u3099\u0301", "か\u3099\u0301", "は\u309a", "は\u309a"]);
    assertEquals(t.show(), ["か\u3099\u0301は\u309a", ""]);
  });

  it("shows no half of a wide character that it has overwritten", () => {
    using t = screenOf(1, 8);
    t.win.addstr("漢字漢");
    t.win.addstr(0, 1, "xy");
    assertEquals(t.show(), [" xy 漢"]);
  });

  it("reads bytes in the window's encoding, which subwindows inherit", () => {
    using t = screenOf(2, 10);
    assertEquals(t.win.encoding, "UTF-8");
    t.win.addstr(bytes("é"));
    assertThrows(() => t.win.addstr(Uint8Array.of(0xe9)), RangeError, "not valid UTF-8");
    t.win.encoding = "ISO-8859-1";
    t.win.addstr(Uint8Array.of(0xe9));
    t.win.addch(Uint8Array.of(0xfc));
    t.win.encoding = "EUC-JP";
    t.win.derwin(1, 0).addstr(Uint8Array.of(0xb4, 0xc1));
    assertEquals(t.show(), ["ééü", "漢"]);
    assertThrows(() => t.win.encoding = "klingon", RangeError, "Unknown encoding");
  });

  it("stays in the window below its scrolling region", () => {
    using t = screenOf(4, 4);
    t.win.setscrreg(0, 1);
    t.win.scrollok(true);
    for (const text of ["a\n\n\nb", "abc漢漢漢", "abcdefgh"]) {
      assertThrows(() => t.win.addstr(3, 0, text), curses.error);
    }
    assertEquals([t.win.getyx(), t.win.getscrreg(), t.win.is_scrollok()], [[3, 3], [0, 1], true]);
  });

  it("counts code points in addnstr", () => {
    using t = screenOf(3, 8);
    t.win.addnstr(0, 0, "😀😀😀", 2);
    t.win.addnstr(1, 0, "all", -1);
    t.win.addnstr(2, 0, "none", 0);
    assertEquals(t.show(), ["😀😀", "all", ""]);
  });
});

describe("inserting and deleting", () => {
  it("keeps wide characters and marks whole", () => {
    using t = screenOf(3, 6);
    t.win.addstr(0, 0, "ab漢字");
    t.win.insstr(0, 0, "e\u0301");
    t.win.insch(1, 5, "漢");
    t.win.addstr(2, 0, "a漢b");
    t.win.delch(2, 2);
    assertEquals(t.show(), ["e\u0301ab漢", "", "ab"]);
    t.win.insstr(2, 1, "字");
    t.win.delch();
    t.win.insstr(1, 0, "123456\nxy");
    assertEquals(t.show(), ["e\u0301ab漢", "123456", "xyab"]);
  });

  it("moves lines, and scrolls a region", () => {
    using t = screenOf(4, 3);
    t.win.addstr("a\nb\nc\nd");
    assertThrows(() => t.win.scroll(), curses.error, "scrollok");
    t.win.scrollok(true);
    t.win.setscrreg(1, 2);
    t.win.scroll();
    assertEquals(t.show(), ["a", "c", "", "d"]);
    t.win.scroll(-1);
    t.win.move(0, 0);
    t.win.deleteln();
    t.win.insertln();
    t.win.insdelln(-2);
    assertEquals(t.show(), ["c", "d", "", ""]);
    t.win.insdelln(2 ** 31 - 1);
    assertEquals(t.show(), ["", "", "", ""]);
    assertThrows(() => t.win.setscrreg(2, 4), curses.error, "not a region");
  });
});

describe("attributes", () => {
  it("are signed, and may be given unsigned", () => {
    using t = screenOf(1, 4);
    t.win.addch("a", (A_ITALIC | A_BOLD) >>> 0);
    assertEquals(t.win.inch(0, 0) & A_ITALIC, A_ITALIC);
    assertEquals(t.win.inch(0, 0), 0x61 | A_BOLD | A_ITALIC);
  });

  itWith("extended colours", "are set and read with the pair apart", () => {
    using t = screenOf(1, 4);
    curses.init_pair(300, 5, 6);
    t.win.attr_set(curses.WA_BOLD, 300);
    t.win.attr_on(A_DIM);
    t.win.attr_off(A_BOLD);
    t.win.addstr(0, 1, "b", A_BOLD);
    assertEquals([t.win.attr_get(), t.win.getattrs()], [
      [A_DIM, 300],
      A_DIM,
    ]);
    t.win.addstr(0, 0, "a");
    t.win.refresh();
    assertEquals([t.cell(0, 0).fg, t.cell(0, 0).bg, t.win.in_wch(0, 0).pair], [5, 6, 300]);
    t.win.color_set(2);
    assertEquals(t.win.attr_get(), [A_DIM, 2]);
    assertThrows(() => t.win.color_set(curses.COLOR_PAIRS), RangeError);
    assertThrows(() => t.win.attr_set(0, -1), RangeError);
  });

  it("come from a style in attron, attroff, attrset, chgat and bkgd", () => {
    using t = screenOf(1, 6);
    const look = curses.style({ fg: 100, bg: 200, underline: true });
    t.win.attron(look);
    t.win.addch("a");
    t.win.attroff(look);
    t.win.addstr("bc");
    t.win.chgat(0, 2, 1, look);
    t.win.attrset(look);
    t.win.addch(0, 3, "d");
    t.win.refresh();
    assertEquals(t.cells()[0].map(({ bg, underline }) => underline && bg), [
      200,
      false,
      200,
      200,
      false,
      false,
    ]);
    t.win.bkgd(" ", look);
    t.win.refresh();
    assertEquals(t.cells()[0].map(({ fg }) => fg), Array(6).fill(100));
    assertEquals(t.win.getbkgrnd().pair, curses.pair_number(look));
  });

  it("include the background's, which bkgdset applies to later text only", () => {
    using t = screenOf(1, 4);
    t.win.addstr("a");
    t.win.bkgdset("-", A_REVERSE);
    t.win.addstr("b ");
    assertEquals([t.show(), t.cells()[0].map((cell) => cell.reverse)], [["ab-"], [
      false,
      true,
      true,
      false,
    ]]);
    assertEquals(t.win.getbkgd(), 0x2d | A_REVERSE);
  });
});

describe("reading cells", () => {
  it("gives true attributes for any character, and the text through in_wch", () => {
    using t = screenOf(1, 6);
    t.win.addstr("€漢é", A_BOLD);
    assertEquals([0, 1, 2, 3].map((x) => t.win.inch(0, x)), [
      A_BOLD,
      A_BOLD,
      A_BOLD,
      0xe9 | A_BOLD,
    ]);
    assert(t.win.in_wch(0, 0).equals(complexchar("€", A_BOLD)));
    assertEquals([t.win.in_wch(0, 2).text, t.win.in_wch().text], ["漢", "漢"]);
  });

  it("counts characters, in every form", () => {
    using t = screenOf(1, 8);
    t.win.addstr("a漢e\u0301b");
    for (const read of ["instr", "in_wstr", "in_wchstr"]) {
      t.win.move(0, 0);
      assertEquals([[], [3], [0, 1], [0, 1, 1]].map((args) => `${t.win[read](...args)}`), [
        "a漢e\u0301b   ",
        "a漢e\u0301",
        "漢e\u0301b   ",
        "漢",
      ]);
      assertThrows(() => t.win[read](-1), RangeError);
    }
  });

  it("has no hidden cap", () => {
    using _t = screenOf(1, 1);
    const pad = curses.newpad(2, 6000);
    pad.addstr("漢".repeat(3000));
    assertEquals(pad.instr(0, 0), "漢".repeat(3000));
  });

  it("outside the window answers as Python does, or throws in the newer methods", () => {
    using t = screenOf(1, 2);
    assertEquals([t.win.inch(5, 5), t.win.instr(5, 5), t.win.getch(5, 5), t.win.getstr(5, 5)], [
      -1,
      "",
      -1,
      "",
    ]);
    for (
      const name of [
        "in_wch",
        "in_wstr",
        "in_wchstr",
        "get_wch",
        "getkey",
        "get_wstr",
        "delch",
        "move",
      ]
    ) {
      assertThrows(() => t.win[name](5, 5), curses.error, "outside");
    }
  });
});

describe("complexchar and complexstr", () => {
  it("are immutable values, made with or without new", () => {
    const cell = new complexchar("e\u0301", A_BOLD, 300);
    assertEquals([cell.text, cell.attr, cell.pair, `${cell}`, cell instanceof complexchar], [
      "e\u0301",
      A_BOLD,
      300,
      "e\u0301",
      true,
    ]);
    assertEquals(complexchar("a", A_DIM | 0x500).pair, 5);
    assertThrows(() => cell.pair = 1, TypeError);
    assertThrows(() => complexchar("ab"), TypeError);
    assertThrows(() => complexchar("a", 0, -1), RangeError);

    const run = complexstr("a漢e\u0301", A_BOLD, 300);
    assertEquals([run.length, run[1].text, run.text, run instanceof complexstr], [
      3,
      "漢",
      "a漢e\u0301",
      true,
    ]);
    assert(run.at(-1).equals(cell));
    assert(
      run.slice(0, 1).concat(run.slice(1)).equals(run) && !run.equals(complexstr("a漢e\u0301")),
    );
    assertEquals([...new complexstr([cell, "x"])].map(({ attr }) => attr), [A_BOLD, 0]);
    assertThrows(() => complexstr([cell], A_DIM), TypeError);
    assertThrows(() => complexstr(5), TypeError);
  });

  it("carry a run of cells from one place to another", () => {
    using t = screenOf(5, 6);
    t.win.addstr("a漢", A_BOLD);
    t.win.addstr("b", curses.style({ fg: "red" }));
    const run = t.win.in_wchstr(0, 0, 3);
    t.win.addstr(1, 0, run);
    t.win.insstr(2, 0, run);
    t.win.addnstr(3, 0, run, 2);
    t.win.insnstr(4, 0, run, 1);
    assertEquals(rowsOf(t.win), ["a漢b  ", "a漢b  ", "a漢b  ", "a漢   ", "a     "]);
    for (const y of [1, 2]) assert(t.win.in_wchstr(y, 0, 3).equals(run));
    assertThrows(() => t.win.addstr(run, A_BOLD), TypeError);
  });
});

it("erase, clear, clrtoeol and clrtobot blank what they should", () => {
  using t = screenOf(3, 4);
  const fill = () => t.win.addstr(0, 0, "abcdefghijk");
  for (
    const [name, rows] of Object.entries({
      clrtoeol: ["abcd", "e", "ijk"],
      clrtobot: ["abcd", "e", ""],
      erase: ["", "", ""],
      clear: ["", "", ""],
    })
  ) {
    fill();
    t.win.refresh();
    t.win.move(1, 1);
    t.win[name]();
    assertEquals([t.win.is_cleared(), t.show()], [name === "clear", rows]);
  }
});

it("echochar and immedok refresh by themselves", () => {
  using t = screenOf(1, 5);
  t.win.echochar("a", A_BOLD);
  assertEquals(t.lines(), ["a"]);
  t.win.immedok(true);
  t.win.addstr("bc");
  t.win.delch(0, 0);
  assertEquals(t.lines(), ["bc"]);
});

it("a write that a scrolling region stops says so", () => {
  using t = screenOf(4, 4);
  t.win.setscrreg(0, 1);
  assertThrows(
    () => t.win.addstr(1, 0, "abcde"),
    curses.error,
    "wrapping on the last line of its scrolling region",
  );
  assertThrows(
    () => t.win.addstr(1, 0, "\n"),
    curses.error,
    "a newline on the last line of its scrolling region",
  );
  t.win.scrollok(true);
  assertThrows(() => t.win.addstr(3, 0, "a\n"), curses.error, "below the scrolling region");
});

it("a window's encoding can be named as in Python", () => {
  using t = screenOf(1, 8);
  for (
    const [encoding, data] of [["iso8859_15", [0xa4]], ["koi8_r", [0xd1]], ["elot_928", [0xe1]], [
      "shift_jis",
      [
        0x82,
        0xa0,
      ],
    ]]
  ) {
    t.win.encoding = encoding;
    t.win.addstr(Uint8Array.from(data));
  }
  assertEquals(t.show(), ["€яαあ"]);
});

it("a mark by itself never has a cell to itself", () => {
  using t = screenOf(3, 5);
  for (const y of [0, 1]) t.win.addstr(y, 0, "a漢");
  t.win.insstr(0, 3, "\u0301x");
  t.win.insch(1, 0, "\u0301");
  t.win.hline(2, 0, "\u0301", 2);
  assertEquals(t.show(), ["a漢\u0301x", " \u0301a漢", " \u0301 \u0301"]);
});

it("bkgd replaces any background with any other, and leaves the text its own looks", () => {
  using t = screenOf(1, 5);
  t.win.addstr("a", curses.A_BOLD | curses.color_pair(2));
  t.win.addstr("漢");
  const looks = () =>
    [0, 1, 4].map((x) => t.win.in_wch(0, x)).map(({ attr, pair }) => [attr, pair]);
  for (const [text, attr] of [["░", 0], ["░", A_DIM], ["e\u0301", 0], ["▒", A_DIM], [".", 0]]) {
    t.win.bkgd(text, attr | curses.color_pair(1));
    assertEquals([t.show(), looks()], [
      [`a漢${text}${text}`],
      [[A_BOLD | attr, 2], [attr, 1], [attr, 1]],
    ]);
  }
});

it("scrolling or deleting more lines than there are spares those outside", () => {
  using t = screenOf(4, 2);
  for (const count of [3, -3, 30000, -30000]) {
    for (const [y, text] of [..."abcd"].entries()) t.win.addstr(y, 0, text);
    t.win.scrollok(true);
    t.win.setscrreg(1, 2);
    t.win.scroll(count);
    assertEquals(t.show(), ["a", "", "", "d"]);
    t.win.move(3, 0);
    t.win.insdelln(count);
    assertEquals(t.show(), ["a", "", "", ""]);
  }
});
