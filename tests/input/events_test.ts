// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Events and asynchronous reads, on the test terminal.
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { MAX_PASTE_BYTES } from "../../src/core/input/paste.ts";
import { nameOf, pending } from "./reading.ts";
import { itWith } from "../support/needs.ts";
import { bytes, screenOf } from "../support/screen.ts";

describe("key events", () => {
  const SEQUENCES = {
    "xterm-256color": {
      "a": "a",
      "A": "A",
      "漢": "漢",
      " ": " ",
      "\r": "Enter",
      "\t": "Tab",
      "\x7f": "Backspace",
      "\x01": "C-a",
      "\0": "C- ",
      "\x1b": "Escape",
      "\x1b\x1b": "Escape Escape",
      "\x1bx": "A-x",
      "\x1bé": "A-é",
      "\x1b\x01": "C-A-a",
      "\x1b[": "A-[",
      "\x1bO": "A-O",
      "\x1bOA": "ArrowUp",
      "\x1b[A": "ArrowUp",
      "\x1b\x1b[A": "A-ArrowUp",
      "\x1b[1;5C": "C-ArrowRight",
      "\x1b[1;8D": "C-A-S-ArrowLeft",
      "\x1b[3;2~": "S-Delete",
      "\x1b[1;2P": "S-F1",
      "\x1b[15~": "F5",
      "\x1b[24;5~": "C-F12",
      "\x1b[Z": "S-Tab",
      "\x1b[6~": "PageDown",
      "\x1bOM": "Enter",
      "\x1bOk": "+",
      "\x1b[13;5u": "C-Enter",
      "\x1b[27;3;97~": "A-a",
      "\x1b[99~x": "Unidentified x",
    },
    "linux": { "\x1b[[A": "F1", "\x1b[1~": "Home", "\x1b[4~": "End" },
    "vt100": { "\x1bOP": "F1", "\b": "Backspace" },
    "rxvt-unicode": {
      "\x1bOa": "C-ArrowUp",
      "\x1b[a": "S-ArrowUp",
      "\x1b[3$": "S-Delete",
      "\x1b[5^": "C-PageUp",
    },
  };
  for (const [term, table] of Object.entries(SEQUENCES)) {
    itWith("the extra terminal descriptions", `are named as on the web, on ${term}`, async () => {
      using t = screenOf(2, 8, term);
      for (const [sequence, expected] of Object.entries(table)) {
        t.type(sequence);
        assertEquals(
          (await pending(t.win)).map(nameOf).join(" "),
          expected,
          JSON.stringify(sequence),
        );
      }
    });
  }

  it("have the shape that the design gives", async () => {
    using t = screenOf(2, 8);
    t.press("ArrowUp", { ctrlKey: true });
    assertEquals(await t.win.nextEvent(), {
      type: "key",
      key: "ArrowUp",
      ctrlKey: true,
      altKey: false,
      shiftKey: false,
    });
  });

  it("come from pushed-back keys too", async () => {
    using t = screenOf(2, 8);
    curses.ungetmouse(0, 3, 1, 0, curses.BUTTON3_RELEASED);
    for (const key of [curses.KEY_SLEFT, "é", curses.KEY_RESIZE]) curses.ungetch(key);
    const events = await pending(t.win);
    assertEquals([events.map(nameOf), events[3].button, events[3].action], [
      ["resize", "é", "S-ArrowLeft", "mouse"],
      "right",
      "release",
    ]);
  });
});

it("mouse, focus and resize events arrive in order, and Escape before one is Escape", async () => {
  using t = screenOf(5, 300);
  t.mouse("press", 1, 250, { shiftKey: true });
  t.mouse("drag", 2, 251);
  t.mouse("release", 2, 251);
  t.click(0, 0, { button: "wheelUp" });
  t.type("\x1b\x1b[<35;4;5M");
  t.focus(false);
  t.resize(6, 20);
  const mouse = (action, button, y, x, shiftKey = false) => ({
    type: "mouse",
    y,
    x,
    action,
    button,
    ctrlKey: false,
    altKey: false,
    shiftKey,
  });
  assertEquals(await pending(t.win), [
    mouse("press", "left", 1, 250, true),
    mouse("drag", "left", 2, 251),
    mouse("release", "left", 2, 251),
    mouse("wheel", "wheelUp", 0, 0),
    { type: "key", key: "Escape", ctrlKey: false, altKey: false, shiftKey: false },
    mouse("move", "none", 4, 3),
    { type: "focus", focused: false },
    { type: "resize", lines: 6, cols: 20 },
  ]);
});

describe("a paste", () => {
  it("is one event whatever it holds and however it is split", async () => {
    using t = screenOf(2, 8);
    const unit = fc.constantFrom(
      "a",
      "漢",
      "😀",
      "\r",
      "\n",
      "\0",
      "\x1b",
      "\x1b[A",
      "\x1b[200~",
      "\x1b[201",
      "\x1b[<0;1;1M",
      "\ufeff",
    );
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit }),
        fc.array(fc.integer({ min: 1, max: 5 })),
        async (text, cuts) => {
          let rest = bytes(`${text}\x1b[201~z`);
          t.type("\x1b[200~");
          for (const cut of cuts) {
            t.type(rest.subarray(0, cut));
            rest = rest.subarray(cut);
          }
          t.type(rest);
          const [paste, ...others] = await pending(t.win);
          assertEquals([paste, others.map(nameOf)], [{ type: "paste", text }, ["z"]]);
        },
      ),
      { seed: 11, numRuns: 150 },
    );
  });

  it("past the limit comes in pieces that lose nothing", async () => {
    using t = screenOf(2, 8);
    const piece = "漢".repeat(1 << 20), count = Math.ceil(MAX_PASTE_BYTES / (3 << 20));
    const encoded = bytes(piece);
    t.type("\x1b[200~");
    for (let i = 0; i < count; i++) t.type(encoded);
    t.type("\x1b[201~");
    const texts = (await pending(t.win)).map(({ text }) => text);
    assert(texts.length === 2 && texts.join("") === piece.repeat(count));
  });
});

describe("asynchronous reads", () => {
  it("reject with the signal's reason, and lose no key by it", async () => {
    using t = screenOf(2, 8);
    for (const read of ["getchAsync", "nextEvent"]) {
      const controller = new AbortController(), reason = new Error("stop");
      const promise = t.win[read]({ signal: controller.signal });
      t.type("k");
      controller.abort(reason);
      assertStrictEquals(await assertRejects(() => promise), reason);
      await assertRejects(() => t.win[read]({ signal: controller.signal }), Error, "stop");
      assertEquals(await t.win.getchAsync(), 0x6b);
    }
  });

  it("keep half a character and half a paste through a timeout", async () => {
    using t = screenOf(2, 8);
    for (const half of [Uint8Array.of(0xe6), Uint8Array.of(0xbc)]) {
      t.type(half);
      assertEquals(await t.win.nextEvent({ timeout: 1 }), null);
    }
    t.type(Uint8Array.of(0xa2, ...bytes("\x1b[200~ab")));
    assertEquals((await pending(t.win)).map(nameOf), ["漢"]);
    t.type("c\x1b[201~");
    assertEquals(await t.win.nextEvent(), { type: "paste", text: "abc" });
  });

  it("are served in order, and mix with blocking ones", async () => {
    using t = screenOf(2, 8);
    const reads = [t.win.getchAsync(), t.win.nextEvent(), t.win.getchAsync()];
    t.type("abcd");
    assertEquals(t.win.getkey(), "a");
    assertEquals((await Promise.all(reads)).map((result) => result.key ?? result), [
      0x62,
      "c",
      0x64,
    ]);
  });

  it("honour timeout and nodelay, and let timers run meanwhile", async () => {
    using t = screenOf(2, 8);
    t.win.timeout(1);
    assertEquals(await t.win.getchAsync(), -1);
    t.win.nodelay(true);
    setTimeout(() => t.type("x"));
    while (await t.win.getchAsync() === -1);
    await assertRejects(() => t.win.nextEvent({ timeout: -1 }), RangeError);
    await assertRejects(() => t.win.nextEvent({ signal: {} }), TypeError, "AbortSignal");
    assertThrows(() => t.win.events(5), TypeError);
  });

  it("let timers run during a burst", async () => {
    using t = screenOf(2, 8);
    let count = 0, countAtTimer = Infinity;
    t.type("x".repeat(5000) + "q");
    setTimeout(() => countAtTimer = count);
    for await (const { key } of t.win.events()) {
      if (key === "x") count++;
      else break;
    }
    assert(count === 5000 && countAtTimer < 5000);
  });

  it("end with endwin or the screen, and fail with their window", async () => {
    using t = screenOf(2, 8);
    const win = curses.newwin(1, 1), orphan = win.nextEvent();
    win.delwin();
    await assertRejects(() => orphan, curses.error, "deleted");
    const reads = [t.win.nextEvent(), t.win.getchAsync(), Array.fromAsync(t.win.events())];
    curses.endwin();
    assertEquals(await Promise.all(reads), [null, -1, []]);
    t.win.refresh();
    const last = t.win.nextEvent();
    t.close();
    assertEquals(await last, null);
  });

  it("end events() on an abort or a return, with the next key still there", async () => {
    using t = screenOf(2, 8);
    const controller = new AbortController(),
      all = Array.fromAsync(t.win.events({ signal: controller.signal }));
    t.type("a");
    await t.idle();
    controller.abort();
    assertEquals((await all).map(nameOf), ["a"]);
    const stream = t.win.events(), next = stream.next();
    await stream.return();
    t.type("b");
    assertEquals([(await next).done, t.win.getkey()], [true, "b"]);
  });
});

it("suspend holds reads and refreshes, returns its result, and resumes after a throw", async () => {
  using t = screenOf(1, 8);
  const read = t.win.nextEvent();
  const result = await curses.suspend(async () => {
    t.type("k");
    t.win.addstr("held");
    assertThrows(() => t.win.getch(), curses.error, "suspended");
    return [curses.isendwin(), t.show(), await t.win.nextEvent({ timeout: 1 })];
  });
  assertEquals([result, t.lines(), (await read).key], [[true, [""], null], ["held"], "k"]);
  assertThrows(() => curses.suspend(() => JSON.parse("")), SyntaxError);
  assertEquals(curses.isendwin(), false);
});

it("a read that starts during suspend shows its window on resuming", async () => {
  using t = screenOf(1, 8);
  const suspended = curses.suspend(() => Promise.resolve());
  t.win.addstr("drawn");
  const read = t.win.nextEvent();
  await suspended;
  await t.waitFor("drawn");
  t.type("k");
  assertEquals((await read).key, "k");
});

it("timed reads after endwin has ended one let timers run, and can be aborted", async () => {
  using t = screenOf(1, 8);
  t.win.timeout(60_000);
  const pending = t.win.getchAsync();
  curses.endwin();
  assertEquals(await pending, -1);
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error("stop")));
  await assertRejects(() => t.win.getchAsync({ signal: controller.signal }), Error, "stop");
});

it("an outer screen goes on after an inner openScreen or wrapper", async () => {
  using t = screenOf(1, 8);
  using outer = curses.openScreen();
  outer.stdscr.echochar("o");
  curses.openScreen().close();
  curses.wrapper((win) => assertStrictEquals(win, outer.stdscr));
  t.type("k");
  assertEquals([
    (await outer.stdscr.nextEvent()).key,
    t.lines(),
    curses.is_cbreak(),
    curses.is_echo(),
  ], ["k", ["o"], true, false]);
});
