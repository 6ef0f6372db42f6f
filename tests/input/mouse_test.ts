// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Curses' mouse interface.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { screenOf } from "../support/screen.ts";
import { pending } from "./reading.ts";

describe("the mouse", () => {
  const states = (win) => {
    const all = [];
    for (win.nodelay(true); win.getch() === curses.KEY_MOUSE;) all.push(curses.getmouse());
    return all;
  };
  const CLICK = "\x1b[<0;1;1M\x1b[<0;1;1m";

  it("reports clicks, the wheel and modifiers, past column 223", () => {
    using t = screenOf(5, 300);
    t.click(3, 250, { ctrlKey: true });
    t.click(1, 2, { button: "wheelDown" });
    t.click(1, 2, { button: "right" });
    assertEquals(states(t.win), [[0, 250, 3, 0, curses.BUTTON1_CLICKED | curses.BUTTON_CTRL], [
      0,
      2,
      1,
      0,
      curses.BUTTON5_PRESSED,
    ], [0, 2, 1, 0, curses.BUTTON3_CLICKED]]);
    assertThrows(() => curses.getmouse(), curses.error, "KEY_MOUSE");
  });

  it("combines presses as the mask and the interval ask", () => {
    using t = screenOf(5, 9);
    const after = (input) => (t.type(input), states(t.win).map((state) => state[4]));
    assertEquals([after(CLICK.repeat(2)), after(CLICK.repeat(4))], [
      [curses.BUTTON1_DOUBLE_CLICKED],
      [curses.BUTTON1_CLICKED],
    ]);
    assertEquals(curses.getmouse()[4], curses.BUTTON1_TRIPLE_CLICKED);
    assertEquals(after("\x1b[M !!\x1b[M#!!"), [curses.BUTTON1_CLICKED]);
    assertEquals(after("\x1b[<0;1;1M\x1b[<0;5;1m"), [
      curses.BUTTON1_PRESSED,
      curses.BUTTON1_RELEASED,
    ]);
    assertEquals(curses.mouseinterval(0), 166);
    assertEquals(after(CLICK), [curses.BUTTON1_PRESSED, curses.BUTTON1_RELEASED]);
    assertEquals(curses.mousemask(curses.BUTTON1_RELEASED | curses.REPORT_MOUSE_POSITION), [
      0x10000001,
      curses.ALL_MOUSE_EVENTS,
    ]);
    assertEquals(after(CLICK + "\x1b[<32;2;2M"), [
      curses.BUTTON1_RELEASED,
      curses.REPORT_MOUSE_POSITION,
    ]);
  });

  it("makes a click however slow, if the mask has no presses", () => {
    for (const interval of [0, 166]) {
      using t = screenOf(5, 9);
      curses.mousemask(curses.BUTTON1_CLICKED);
      curses.mouseinterval(interval);
      for (const report of ["1;1M", "1;1m", "1;1M", "5;1m", "1;1m"]) t.type(`\x1b[<0;${report}`);
      assertEquals(states(t.win), [[0, 0, 0, 0, curses.BUTTON1_CLICKED]]);
    }
  });

  it("takes events back, and is absent on a vt100", () => {
    using t = screenOf(5, 9);
    curses.ungetmouse(1, 2, 3, 4, curses.BUTTON2_PRESSED);
    assertEquals([curses.has_mouse(), states(t.win)], [true, [[
      1,
      2,
      3,
      4,
      curses.BUTTON2_PRESSED,
    ]]]);
    using _plain = screenOf(5, 9, "vt100");
    assertEquals([curses.has_mouse(), curses.mousemask(curses.ALL_MOUSE_EVENTS)], [false, [0, 0]]);
  });
});

describe("clicks", () => {
  /** In the order of their bits: released, pressed, and a single, double and triple click. */
  const LETTERS = [..."RPCDT"];
  const maskOf = (letters) => [...letters].reduce((mask, c) => mask | 1 << LETTERS.indexOf(c), 0);
  /** A digit is that many clicks; "v" presses and "^" releases, and a space is a pause. */
  const REPORTS = { "v": "\x1b[<0;1;1M", "^": "\x1b[<0;1;1m", ">": "\x1b[<0;5;1m", "a": "a" };

  function heard(mask, gesture, interval = 166) {
    using t = screenOf(5, 9);
    curses.mousemask(maskOf(mask));
    curses.mouseinterval(interval);
    for (const burst of gesture.replace(/\d+/g, (count) => "v^".repeat(count)).split(" ")) {
      t.type(Array.from(burst, (step) => REPORTS[step]).join(""));
    }
    let all = "";
    t.win.nodelay(true);
    for (let key; (key = t.win.getch()) !== -1;) {
      all += key === curses.KEY_MOUSE ? LETTERS[Math.log2(curses.getmouse()[4])] : "a";
    }
    return all;
  }
  const check = (rows, interval) =>
    assertEquals(
      rows.map(([mask, gesture]) => [mask, gesture, heard(mask, gesture, interval)]),
      rows,
    );

  it("are grouped as ncurses 6.4 groups the same bytes", () =>
    check([
      ["C", "2", "C"],
      ["C", "5", "C"],
      ["C", "1 1", "CC"],
      ["C", "1v ^", "C"],
      ["P", "2", "P"],
      ["R", "3", "R"],
      ["RP", "v ^", "PR"],
      ["RC", "v ^", "C"],
      ["RC", "v>", "R"],
      ["RPC", "2", "C"],
      ["RPC", "v ^", "PR"],
      ["D", "2", "D"],
      ["D", "4", "D"],
      ["D", "1v ^", "D"],
      ["CD", "3", "C"],
      ["T", "3", "T"],
      ["CT", "4", "C"],
      ["DT", "2", "D"],
    ]));

  it("give nothing that the mask leaves out, and lose no press or click to a later one", () =>
    check([
      ["C", "v>", ""],
      ["C", "1a", "Ca"],
      ["D", "1", ""],
      ["D", "1 1", ""],
      ["D", "3", "D"],
      ["CT", "2", "C"],
      ["PC", "v ^", "P"],
      ["RP", "2", "PRPR"],
      ["RPD", "1", "PR"],
      ["RD", "3", "DR"],
      ["RPC", "v>", "PR"],
      ["RPC", "1v ^", "CPR"],
    ]));

  it("are not grouped with an interval of 0", () =>
    check([["RPCDT", "2", "PRPR"], ["P", "2", "PP"], ["CD", "2", "CC"], ["C", "v ^", "C"]], 0));

  it("stay within every mask", () => {
    for (let bits = 1; bits < 32; bits++) {
      const mask = LETTERS.filter((_, i) => bits >> i & 1).join("");
      const all = heard(mask, "1 2 3 4 5 v ^ v> 1v ^ 30");
      assertEquals([...new Set(all)].filter((letter) => !mask.includes(letter)), [], mask);
      assertEquals(all === "", false, mask);
    }
  });

  it("of two buttons or in two places are both heard", () => {
    using t = screenOf(5, 9);
    t.type('\x1b[M !!\x1b[M#!!\x1b[M"!!\x1b[M#!!\x1b[M"%!\x1b[M#%!');
    const next = () => (t.win.getch(), curses.getmouse());
    assertEquals([next(), next(), next()], [
      [0, 0, 0, 0, curses.BUTTON1_CLICKED],
      [0, 0, 0, 0, curses.BUTTON3_CLICKED],
      [0, 4, 0, 0, curses.BUTTON3_CLICKED],
    ]);
  });

  it("that getch has not finished are still there for events", async () => {
    using t = screenOf(5, 9);
    curses.mousemask(curses.BUTTON1_CLICKED);
    t.win.nodelay(true);
    t.mouse("press", 1, 1);
    assertEquals([t.win.getch(), (await pending(t.win)).map(({ action }) => action)], [-1, [
      "press",
    ]]);
  });
});

it("a sideways tilt of the wheel is one event, though xterm sends a release too", async () => {
  using t = screenOf(4, 20);
  const tilt = "\x1b[<66;2;2M\x1b[<66;2;2mx";
  t.type(tilt);
  const events = [await t.win.nextEvent(), await t.win.nextEvent()];
  assertEquals(events.map((event) => event.button ?? event.key), ["wheelLeft", "x"]);
  curses.mousemask(curses.REPORT_MOUSE_POSITION);
  t.type(tilt);
  assertEquals([t.win.getch(), t.win.getch()], [curses.KEY_MOUSE, 0x78]);
});
