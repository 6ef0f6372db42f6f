// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Keys in the forms of kitty's protocol and of xterm's modifyOtherKeys.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { Textbox } from "../../src/textpad.ts";
import { bytes, screenOf } from "../support/screen.ts";
import { drain, nameOf, namesOf, pending } from "./reading.ts";

function enhancedScreen() {
  const t = screenOf(2, 20);
  return Object.assign(t, { win: curses.openScreen({ enhancedKeys: true }).stdscr });
}

/** Each event, with what follows CSI for it: from kitty, with its locks, and xterm in both formats. */
const FORMS = {
  "Escape": ["27u", "27;129u"],
  "Enter": ["13;129u", "57414u", "57414;129u"],
  "S-Enter": ["13;2u", "27;2;13~", "13;66u"],
  "S-Tab": ["9;2u", "27;2;9~"],
  "C-S-Tab": ["9;6u", "27;6;9~"],
  "C-Backspace": ["127;5u", "27;5;127~"],
  "C-i": ["105;5u", "27;5;105~"],
  "C-[": ["91;5u", "27;5;91~"],
  "C- ": ["32;5u", "27;5;32~"],
  " ": ["27;2;32~", "32;2u"],
  "C-2": ["50;5u", "27;5;50~"],
  "C-3": ["51;5u"],
  "C-4": ["52;5u"],
  "C-5": ["53;5u"],
  "C-6": ["54;5u"],
  "C-7": ["55;5u"],
  "C-8": ["56;5u"],
  "C-9": ["57;5u"],
  "C-a": ["97;5u", "97;69u", "97;133u", "27;5;65~", "65;5u", "1092::97;5u", "97;5:2u"],
  "C-S-a": ["97;6u", "97:65;6u", "27;6;65~", "65;6u"],
  "A-a": ["97;3u", "27;3;97~", "97;9u", "97;33u", "97;68u", "1092::97;3u"],
  "A-A": ["97;4u", "97;67u", "97:65;4u", "27;4;65~", "65;4u"],
  "A-Ф": ["1092:1060:97;4u"],
  "A-Ö": ["246:214:59;4u"],
  "A-É": ["233;4u"],
  "A-!": ["49:33;4u", "27;4;33~"],
  "A-S-1": ["49;4u"],
  "A": ["27;2;65~", "65;2u"],
  "a": ["27;2;97~"],
  "_": ["27;2;95~", "95;2u"],
  "7": ["57406u", "57406;129u"],
  "+": ["57413u"],
  "Home": ["57423u"],
  "Delete": ["57426u", "3;129~"],
  "Clear": ["E", "57427~"],
  "ArrowUp": ["A", "1;129A", "1;65A", "57419u"],
  "F3": ["R", "1;129R", "13~"],
  "F13": ["57376u"],
  "ContextMenu": ["57363u", "29~"],
  "Unidentified": ["57428u", "55296u", "1114112u"],
  "": ["97;5:3u", "u", "?1u"],
};

it("events are the same from kitty and from xterm", async () => {
  using t = enhancedScreen();
  const expected = Object.fromEntries(
    Object.entries(FORMS).flatMap(([name, forms]) => forms.map((form) => [`\x1b[${form}`, name])),
  );
  assertEquals(await namesOf(t, Object.keys(expected)), expected);
});

describe("getch and get_wch", () => {
  const USUAL = {
    "Escape": [27],
    "Enter": [10],
    "S-Enter": [10],
    "S-Tab": [curses.KEY_BTAB],
    "C-2": [0],
    "C-4": [28],
    "C-5": [29],
    "C-6": [30],
    "C-7": [31],
    "C-9": [0x39],
    "C-i": [9],
    "C- ": [0],
    "C-a": [1],
    "C-S-a": [1],
    "A-A": [27, 65],
    "A": [65],
    "7": [0x37],
    "Home": [curses.KEY_HOME],
    "Delete": [curses.KEY_DC],
    "ArrowUp": [curses.KEY_UP],
    "F3": [curses.KEY_F3],
  };

  it("give what they give without enhanced keys", () => {
    using t = enhancedScreen();
    for (const [name, codes] of Object.entries(USUAL)) {
      for (const form of FORMS[name]) {
        t.type(`\x1b[${form}OA`);
        assertEquals(drain(t.win), [...codes, ...bytes("OA")], form);
      }
    }
    // One of ^H and DEL is the description's Backspace.
    for (const [name, usual] of [["C-3", "\x1b"], ["C-8", "\x7f"], ["C-Backspace", "\b"]]) {
      t.type(`${usual}x`);
      const expected = drain(t.win);
      t.type(`\x1b[${FORMS[name][0]}x`);
      assertEquals(drain(t.win), expected, name);
    }
    // Older descriptions do not list the keypad's middle key by this name.
    t.type("\x1b[E");
    assertEquals(
      drain(t.win),
      curses.has_key(curses.KEY_BEG) ? [curses.KEY_BEG] : [...bytes("\x1b[E")],
    );
    t.type("\x1b[233;3u\x1b[1;130D");
    assertEquals(drain(t.win, "get_wch"), ["\x1b", "é", curses.KEY_SLEFT]);
    t.win.keypad(false);
    t.type("\x1b[27u\x1b[1;129A\x1b[97;5u");
    assertEquals(drain(t.win), [27, ...bytes("\x1b[A"), 1]);
  });

  it("give the bytes, as in Python, while enhanced keys are off", () => {
    using t = screenOf(2, 8);
    t.type("\x1b[97;5u");
    assertEquals(drain(t.win), [...bytes("\x1b[97;5u")]);
  });
});

it("the editors keep their commands, and type no chord as text", () => {
  using t = enhancedScreen();
  const type = (...forms) => t.type(forms.map((form) => `\x1b[${form}`).join(""));
  type("57400u", "97;5u", "27;2;65~", "120;3u", "49;5u", "27u", "9;2u", "1;129P", "13;129u");
  const seen = [], box = new Textbox(curses.newwin(1, 9), { insert_mode: true });
  assertEquals(box.edit((key) => (seen.push(key), key)), "A1");
  assertEquals(seen, [0x31, 1, 0x41, 27, curses.KEY_BTAB, curses.KEY_F1, 10]);
  type("57400u", "117;5u", "65;2u", "66;2u", "127;129u", "57414u");
  assertEquals(t.win.getstr(), "A");
});

it("press tells keys apart only where the program has asked for that", async () => {
  const PRESSES = [
    ["Enter", { shiftKey: true }, "Enter", "S-Enter"],
    ["i", { ctrlKey: true }, "Tab", "C-i"],
    ["[", { ctrlKey: true }, "Escape", "C-["],
    ["a", { ctrlKey: true, shiftKey: true }, "C-a", "C-S-a"],
    ["Escape", { altKey: true }, "Escape Escape", "A-Escape"],
    ["Escape", {}, "Escape", "Escape"],
    ["a", { shiftKey: true }, "A", "A"],
    ["a", { altKey: true, shiftKey: true }, "A-A", "A-A"],
    ["Space", { ctrlKey: true }, "C- ", "C- "],
    ["Tab", { shiftKey: true }, "S-Tab", "S-Tab"],
    ["Enter", { ctrlKey: true }, "C-Enter", "C-Enter"],
    ["Home", { ctrlKey: true }, "C-Home", "C-Home"],
  ];
  for (const [column, open] of [[2, () => screenOf(2, 8)], [3, enhancedScreen]]) {
    using t = open();
    for (const row of PRESSES) {
      t.press(row[0], row[1]);
      assertEquals((await pending(t.win)).map(nameOf).join(" "), row[column]);
    }
  }
});

it("a paste comes as it was copied, though tmux 3.5 spells out its control characters", async () => {
  using t = screenOf(2, 20);
  const win = curses.openScreen({ enhancedKeys: true, paste: true }).stdscr;
  const sent = "\x1b[200~one\x1b[27;5;106~two\x1b[106;5u\x1b[27;3;97~\x1b[1m" +
    "\x1b[27;3;233~\x1b[28450;3u\x1b[233;5u\x1b[9999999;3u\x1b[201~";
  const text = "one\ntwo\n\x1ba\x1b[1m\x1bé\x1b漢\x1b[233;5u\x1b[9999999;3u";
  t.type(sent);
  assertEquals(await win.nextEvent(), { type: "paste", text });
  t.type(sent);
  assertEquals(drain(win), [...bytes(text)]);
  t.type("\x1b[200~\x1b[27;5");
  t.type(";106~\x1b[201~");
  assertEquals(drain(win), [0x0a]);
});

it("without enhanced keys, such a sequence in a paste is its text", async () => {
  using t = screenOf(2, 20);
  t.paste("\x1b[27;5;106~");
  assertEquals((await t.win.nextEvent()).text, "\x1b[27;5;106~");
});
