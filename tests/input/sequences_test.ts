// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Where escape sequences end, and what they mean to events and to each editor.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { surfaceOf } from "../../src/core/api/window.ts";
import { Form } from "../../src/form.ts";
import { decodeKeystroke } from "../../src/core/input/keystrokes.ts";
import { decodeEvent } from "../../src/core/input/events.ts";
import { MAX_SEQUENCE_BYTES } from "../../src/core/input/escape_syntax.ts";
import { decodeByte } from "../../src/core/input/keys.ts";
import { Textbox } from "../../src/textpad.ts";
import { itWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { bytes, screenOf } from "../support/screen.ts";
import { drain, nameOf, namesOf } from "./reading.ts";

const TERMS = ["xterm-256color", "putty-256color", "vt100", "vt220", "linux", "rxvt", "screen"];
const itOnEach = (name, fn) =>
  itWith("the extra terminal descriptions", name, async () => {
    for (const term of TERMS) {
      using t = screenOf(2, 40, term);
      await fn(t, term);
    }
  });

const KEYS = {
  "\x1b[A": "ArrowUp",
  "\x1bOD": "ArrowLeft",
  "\x1b[H": "Home",
  "\x1b[1~": "Home",
  "\x1b[4~": "End",
  "\x1b[3~": "Delete",
  "\x1b[15~": "F5",
  "\x1b[1;5C": "C-ArrowRight",
  "\x1b[1;2R": "S-F3",
  "\x1bO2P": "S-F1",
  "\x1bO1;5Q": "C-F2",
  "\x1bO5C": "C-ArrowRight",
  "\x1b[[A": "F1",
  "\x1b[[E": "F5",
  "\x1b[7$": "S-Home",
  "\x1b[8^": "C-End",
  "\x1b[3@": "C-S-Delete",
  "\x1b[11^": "C-F1",
  "\x1b[d": "S-ArrowLeft",
  "\x1bOc": "C-ArrowRight",
  "\x1b\x1b[3~": "A-Delete",
  "\x1bOu": "5",
  "\x1bOM": "Enter",
  "\x1b[13;2u": "S-Enter",
  "\x1b[27;5;105~": "C-i",
  "\x1b[99~": "Unidentified",
};

/** PuTTY and rxvt send an arrow's other form for the arrow with modifiers, and may say so. */
function keysOf(term) {
  const keys = { ...KEYS };
  if (term.startsWith("putty") && curses.key_defined("\x1b[A") === curses.KEY_SR) {
    keys["\x1b[A"] = "S-ArrowUp";
  }
  if (term === "rxvt" && curses.key_defined("\x1bOD") > 0) keys["\x1bOD"] = "C-S-ArrowLeft";
  return keys;
}

const REPLIES = [
  "\x1b]11;rgb:1c1c/1e1e/2626\x1b\\",
  "\x1b]10;rgb:0/0/0\x07",
  "\x1b]l題 title\x1b\\",
  "\x1bP>|XTerm(379)\x1b\\",
  "\x1bP1$r0m\x1b\\",
  "\x1bPanything\x1b\\",
  "\x1b_Gi=1;OK\x1b\\",
  "\x1b[12;40R",
  "\x1b[1;1R",
  "\x1b[1;80R",
  "\x1b[?64;1;2;6;9;15;16;17;18;21;22;28;29;30;31;32;33;34;35;36c",
  "\x1b[>41;379;0c",
  "\x1b[?2026;2$y",
  "\x1b[4;2$y",
  "\x1b[8;24;80t",
  "\x1b[0n",
  "\x1b[1;2c",
  "\x1b[?1u",
  "\x1b[<0;-1;5M",
];

describe("whatever TERM says", () => {
  itOnEach("the common keys have their names", async (t, term) => {
    assertEquals(await namesOf(t, Object.keys(KEYS)), keysOf(term), term);
  });

  itOnEach("a reply is no key, and takes none with it", async (t, term) => {
    const names = await namesOf(t, REPLIES.map((reply) => `a${reply}b\x1b${reply}`));
    assertEquals(Object.entries(names).filter(([, name]) => name !== "a b Escape"), [], term);
  });

  const EDITORS = {
    Form: async (win) => {
      using form = new Form(win, { fields: [{ name: "text", label: "" }] });
      return (await form.run()).text;
    },
    Textbox: () => new Textbox(curses.newwin(1, 30)).edit(),
    editAsync: () => new Textbox(curses.newwin(1, 30)).editAsync(),
    getstr: (win) => win.getstr(),
    "getstr without the keypad": () => curses.newwin(1, 30).getstr(),
  };
  for (const [editor, edit] of Object.entries(EDITORS)) {
    itOnEach(`${editor} takes the keypad as text, and no other sequence`, async (t, term) => {
      const edited = (typed) => (t.type(typed + "\r"), edit(t.win));
      const putty = term.startsWith("putty");
      const keypad = Array.from(putty ? "pqrstuvwxynQRSl" : "pqrstuvwxynojmk", (c) => `\x1bO${c}`);
      assertEquals(await edited(keypad.join("")), "0123456789./*-+", term);
      for (const sequence of [...REPLIES, "\x1b[[A", "\x1bO2P", "\x1b[23$", "\x1b[2^"]) {
        assertEquals(await edited(`a${sequence}bc`), "abc", `${term} ${JSON.stringify(sequence)}`);
      }
      assertEquals([...await edited("a\x1b[7$bc")].sort(), [..."abc"], term);
      if (!editor.startsWith("getstr")) {
        const text = await edited("bc\x1b[1~a\x1b[4~d");
        assertEquals(text, editor === "Form" ? "abcd" : "acd", term);
      }
    });
  }
});

itWith(
  "the extra terminal descriptions",
  "getch keeps terminfo's codes, and a reply's bytes",
  () => {
    using t = screenOf(2, 8, "vt100");
    t.type("\x1bOq\x1bOu\x1b[0n");
    assertEquals(drain(t.win), [curses.KEY_A1, curses.KEY_F6, ...bytes("\x1b[0n")]);
  },
);

it("a key that the program has defined reaches a validator", () => {
  using t = screenOf(2, 8, "screen");
  const seen = [];
  curses.define_key("\x1bOq", 1000);
  curses.define_key("\x1b]1", 1001);
  t.type("\x1bOq\x1b]1\x1bOP\r");
  new Textbox(curses.newwin(1, 8)).edit((key) => (seen.push(key), key));
  assertEquals(seen, [1000, 1001, curses.KEY_F1, 10]);
});

describe("a sequence that is never finished", () => {
  it("was Alt with a key, and what followed was typed", async () => {
    using t = screenOf(2, 8);
    const expected = {
      "\x1b]": "A-]",
      "\x1bP": "A-P",
      "\x1b_": "A-_",
      "\x1b]\x1b]": "A-] A-]",
      "\x1b]ab\x07": "A-] a b C-g",
      "\x1b]12": "A-] 1 2",
      "\x1bPab\r": "A-P a b Enter",
      "\x1bPa\x1bOA": "A-P a ArrowUp",
      "\x1b_a\x1b": "A-_ a Escape",
      "\x1b[1": "A-[ 1",
      "\x1b[[x": "A-[ [ x",
      "\x1b\x1bP": "Escape A-P",
    };
    assertEquals(await namesOf(t, Object.keys(expected)), expected);
  });

  it("is dropped if only a terminal would begin so", async () => {
    using t = screenOf(2, 8);
    const expected = {
      "\x1b]11;rgb:1c": "",
      "\x1b]11;rgb:1c\rx": "Enter x",
      "\x1bP>|kit\x1bOA": "ArrowUp",
      "\x1b[12;4": "",
      "\x1b[<0;1\x1b[B": "ArrowDown",
    };
    assertEquals(await namesOf(t, Object.keys(expected)), expected);
  });

  it("holds no more than the limit", () => {
    using t = screenOf(2, 8);
    const surface = surfaceOf("test", t.win), { input } = surface.screen;
    const feed = (text) => (input.append(bytes(text)), decodeEvent(surface, "open"));
    for (const [start, end] of [["\x1b]52;c;", "\\"], ["\x1b[?1", "[A"]]) {
      feed(start);
      for (let i = 0; i < 100; i++) assertEquals(feed("1".repeat(1000)), undefined);
      assert(input.length < MAX_SEQUENCE_BYTES + 8);
      assertEquals([feed("\x1b"), feed(end + "x").key], [
        undefined,
        end === "\\" ? "x" : "ArrowUp",
      ]);
      input.clear();
    }
    assertEquals(feed("\x1bP" + "a".repeat(MAX_SEQUENCE_BYTES - 2)), undefined);
    assertEquals([nameOf(feed("a")), input.length], ["A-P", MAX_SEQUENCE_BYTES - 1]);
  });
});

describe("however input is split into reads", () => {
  /** Decodes bytes that arrive in pieces of these sizes, and then stop. */
  function decodeAll(win, decode, stream, sizes) {
    const surface = surfaceOf("test", win), results = [];
    const take = (inputState) => {
      for (let result; (result = decode(surface, inputState)) !== undefined;) results.push(result);
    };
    for (let at = 0, i = 0; at < stream.length; i++) {
      surface.screen.input.append(stream.subarray(at, at += sizes[i % sizes.length]));
      take("open");
    }
    take("end");
    return results;
  }
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

  itOnEach("keys, text and replies give their own events", (t, term) => {
    const known = Object.entries({
      ...keysOf(term),
      ...Object.fromEntries(Array.from("aAOP[]\\$;1~é漢😀", (text) => [text, text])),
      "\r": "Enter",
      "\x1bx": "A-x",
      "\x1bé": "A-é",
      "\x1b]x": "A-] x",
      "\x1bP\r": "A-P Enter",
      "\x1b[<0;3;4M": "mouse",
      "\x1b[200~\x1b]1;\x1b[201~": "paste",
      ...Object.fromEntries(REPLIES.map((reply) => [reply, ""])),
    });
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...known)), sizes, (items, sizes) => {
        const stream = bytes(items.map(([sequence]) => sequence).join(""));
        assertEquals(
          decodeAll(t.win, decodeEvent, stream, sizes).map(nameOf),
          items.flatMap(([, names]) => names ? names.split(" ") : []),
        );
      }),
      { seed: 12, numRuns: 150 },
    );
  });

  it("any bytes at all give the same, to every kind of read", () => {
    using t = screenOf(2, 8);
    const { input, reporting } = surfaceOf("test", t.win).screen;
    reporting.set({ enhancedKeys: true });
    const unit = fc.constantFrom(
      ..."\x1b\x1b\x1b[]OP_\\\x07\r01259;:<?$^~uAMRqG=é\0",
      ...["\x1b[", "\x1b[", "\x1b[1;", "\x1b]1;", "\x1b[27", "\x1b[57414", "\x1b[55296"],
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 30, size: "max" }), sizes, (text, sizes) => {
        for (const decode of [decodeEvent, decodeKeystroke, decodeByte]) {
          const [split, whole] = [sizes, [1000]].map((each) => {
            input.noteMouseReport("press", 1);
            return decodeAll(t.win, decode, bytes(text), each);
          });
          assertEquals([split, input.length], [whole, 0]);
        }
      }),
      { seed: 12, numRuns: 600 },
    );
  });
});

it("on a real terminal, Alt-] is a key, and keys are heard after a reply that never ends", async () => {
  await using pty = new Pty({ lines: 4, cols: 40 });
  pty.run(`
    using screen = curses.openScreen();
    screen.stdscr.addstr("keys:");
    for await (const { key, altKey } of screen.stdscr.events()) {
      screen.stdscr.addstr((altKey ? " Alt-" : " ") + key);
    }`);
  await pty.waitFor("keys:");
  pty.type("\x1b]");
  await pty.waitFor("Alt-]");
  // The Escape at the end is delivered only once the reply has been given up.
  pty.type(`\x1b]52;c;${"QUJD".repeat(100_000)}\x1b\\a\x1b]11;rgb:1c\x1b`);
  await pty.waitFor("Escape");
  pty.type("b");
  await pty.waitFor(/ b$/);
  assertEquals(pty.text(), "keys: Alt-] a Escape b");
});

for (
  const read of ["new Textbox(win).edit()", "await new Textbox(win).editAsync()", "win.getstr()"]
) {
  it(`${read} repaints after a resize, with no key`, async () => {
    await using pty = new Pty({ lines: 4, cols: 40 });
    pty.run(`
      import { Textbox } from "${new URL("../../src/textpad.ts", import.meta.url)}";
      using screen = curses.openScreen();
      screen.stdscr.addstr("Name:");
      screen.stdscr.refresh();
      curses.echo();
      const win = curses.newwin(1, 10, 1, 0);
      ${read};`);
    await pty.waitFor("Name:");
    pty.type("bob");
    await pty.waitFor("bob");
    await new Promise((resolve) => pty.emulator.write("\x1b[2J", resolve));
    pty.resize(6, 30);
    await pty.waitFor("Name:\nbob");
    await pty.waitFor(() => pty.cursor().y === 1 && pty.cursor().x === 3);
  });
}
