// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { rectangle, Textbox } from "../../src/textpad.ts";
import { rowsOf, screenOf } from "../support/screen.ts";

/** `^X` in `keys` is Ctrl-X. */
const controls = (keys) => keys.replace(/\^([A-Z])/g, (_, letter) => curses.ascii.ctrl(letter));

function edited(lines, cols, keys, settings = {}) {
  using t = screenOf(5, 12);
  const win = curses.newwin(lines, cols), box = Object.assign(new Textbox(win), settings);
  t.type(controls(keys + "^G"));
  return { text: box.edit(), rows: rowsOf(win), cursor: win.getyx() };
}

describe("a Textbox gathers", () => {
  for (
    const [behaviour, lines, cols, keys, expected, settings] of [
      ["every character typed", 1, 9, "aé漢b", "aé漢b"],
      ["its last cell", 1, 4, "abcd", "abcd"],
      ["a wide character and a mark in its last cells", 1, 4, "ab漢\u3099", "ab漢\u3099"],
      ["nothing typed after it is full", 1, 4, "abcdef", "abcd"],
      ["no trailing blank", 1, 9, "hi", "hi"],
      ["every blank without stripspaces", 2, 3, "a", "a  \n   \n", { stripspaces: false }],
      ["lines that are not blank", 3, 4, "a^J^Jb", "a\nb\n"],
      ["a wrapped line", 2, 3, "ab漢c", "ab\n漢c\n"],
      ["after Ctrl-A and Ctrl-E", 1, 9, "abc^AX^EY", "XbcY"],
      ["after Ctrl-E without stripspaces", 1, 4, "a^EY", "a  Y", { stripspaces: 0 }],
      ["after Ctrl-B and Ctrl-F over wide characters", 1, 9, "漢字漢^B^B^B^B^F日", "漢日漢"],
      ["after Ctrl-B and Ctrl-F across lines", 2, 4, "a^J^BX^F^FY", "aX\nY\n"],
      ["after Ctrl-D", 1, 9, "a漢b^A^F^D", "ab"],
      ["after Ctrl-H, by whole characters", 1, 9, "ae\u0301漢^H\x7f", "a"],
      ["after Ctrl-H from the end of a full box", 1, 4, "abcd^HX", "abcX"],
      ["after Ctrl-K", 3, 4, "abc^J^Jd^P^K^P^F^K", "a\nd\n"],
      ["after Ctrl-O", 3, 4, "a^A^Ob", "b\na\n"],
      ["after Ctrl-N and Ctrl-P, which stop at the text's end", 2, 6, "abcd^NX^P^PY", "aYcd\nX\n"],
      [
        "no part of a sequence that terminfo lacks",
        1,
        9,
        "bc\x1b[1~a\x1b[99;9z\x1b[4~d",
        "acd",
      ],
      ["after Ctrl-L and an unbound control", 1, 4, "a^L^Qb", "ab"],
      ["a narrow character typed over a wide one", 1, 6, "漢b^Ax", "x b"],
      ["inserted text", 1, 9, "a漢^Aé字", "é字a漢", { insert_mode: true }],
      ["text pushed onto the next line", 2, 4, "ab漢c^P^AX", "Xab\n漢c\n", { insert_mode: true }],
      ["all of a full box that refused an insertion", 1, 4, "abcd^AX", "abcd", {
        insert_mode: true,
      }],
    ]
  ) it(behaviour, () => assertEquals(edited(lines, cols, keys, settings).text, expected));
});

describe("a Textbox", () => {
  it("takes the arrows and other special keys, and ends on Enter if it has one line", () => {
    using t = screenOf(5, 12);
    const box = new Textbox(curses.newwin(2, 6), { insert_mode: true });
    for (
      const key of [
        "a",
        "b",
        "ArrowLeft",
        "c",
        "ArrowDown",
        "d",
        "ArrowUp",
        "ArrowRight",
        "Backspace",
        "Home",
        "Delete",
        "End",
        "e",
      ]
    ) t.press(key);
    t.press("g", { ctrlKey: true });
    assertEquals([box.edit(), t.lines().slice(0, 2), box.lastcmd], ["be\nd\n", ["be", "d"], 7]);
    const line = new Textbox(curses.newwin(1, 6));
    assertEquals(
      [line.do_command("漢"), line.do_command(0x61), line.do_command(10), line.gather()],
      [1, 1, 0, "漢a"],
    );
    assertThrows(() => line.do_command("ab"), TypeError);
  });

  it("gives its validator numbers for ASCII and key codes, and strings otherwise", () => {
    using t = screenOf(5, 12);
    const seen = [];
    for (const key of ["a", "é", "ArrowLeft", "x", "Tab"]) t.press(key);
    const text = new Textbox(curses.newwin(2, 6)).edit((
      ch,
    ) => (seen.push(ch), { 0x61: "漢", 0x78: 0, 9: 7 }[ch] ?? ch));
    assertEquals([seen, text], [[0x61, "é", curses.KEY_LEFT, 0x78, 9], "漢é\n"]);
  });

  it("edits what the window already holds, on any background", () => {
    using t = screenOf(1, 8);
    t.win.bkgd("_");
    t.win.addstr("old");
    t.type("\x7fder\r");
    assertEquals(new Textbox(t.win).edit(), "older");
  });

  it("inserts a paste as text, through the validator, in editAsync", async () => {
    using t = screenOf(5, 12);
    const editing = new Textbox(curses.newwin(3, 4)).editAsync((ch) =>
      ch === 0x31 ? null : ch === 10 ? 7 : ch
    );
    t.paste("a1\x07\x1bb\tc\r\n漢");
    t.press("Enter");
    assertEquals(await editing, "ab c\n漢\n");
    t.paste("x\ny");
    t.press("Enter");
    assertEquals(await new Textbox(curses.newwin(1, 6)).editAsync(), "x y");
  });

  it("keeps its text through an abort, a resize and the closing of its screen", async () => {
    using t = screenOf(5, 12);
    const box = new Textbox(curses.newwin(1, 6)), controller = new AbortController();
    const editing = box.editAsync(undefined, { signal: controller.signal });
    t.type("a");
    t.resize(4, 10);
    t.type("b");
    await t.idle();
    controller.abort(new Error("stop"));
    await assertRejects(() => editing, Error, "stop");
    assertEquals([box.gather(), t.win.getch()], ["ab", curses.KEY_RESIZE]);
    const again = box.editAsync();
    t.close();
    assertEquals(await again, "ab");
  });
});

it("rectangle may reach the last cell", () => {
  using t = screenOf(3, 5);
  rectangle(t.win, 0, 1, 2, 4);
  assertEquals(t.show(), [" ┌──┐", " │  │", " └──┘"]);
  assertThrows(() => rectangle(t.win, 0, 0, 3, 4), curses.error, "outside");
});

it("a paste in insert mode pushes text along, and stops where the box is full", () => {
  using t = screenOf(2, 4);
  t.win.addstr("end");
  t.win.move(0, 0);
  t.paste("e\u0301漢123456");
  t.type("\x07");
  assertEquals(new Textbox(t.win, { insert_mode: true }).edit(), "e\u0301漢1\n2end\n");
});

it("a full box that the program has erased takes text again", () => {
  using t = screenOf(2, 4);
  const win = curses.newwin(1, 1), box = new Textbox(win);
  t.type("y\nn\n");
  assertEquals([box.edit(), win.erase(), box.edit()], ["y", undefined, "n"]);
});

it("maxy and maxx follow the window's size", () => {
  using _ = screenOf(5, 12);
  const win = curses.newwin(1, 1), box = new Textbox(win);
  win.resize(2, 7);
  assertEquals([box.maxy, box.maxx], [1, 6]);
});

it("a Textbox looks at no more of a paste than it can hold", async () => {
  using t = screenOf(3, 20);
  let looked = 0;
  t.paste("x".repeat(1_000_000));
  t.press("Ctrl-g");
  const text = await new curses.textpad.Textbox(t.win).editAsync((key) => (looked++, key));
  assertEquals([text.startsWith("x".repeat(20)), looked < 200], [true, true]);
});
