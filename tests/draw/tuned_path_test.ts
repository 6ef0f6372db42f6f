// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The tuned path must be indistinguishable from handing each character to ncurses.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { ncurses } from "../../ffi/mod.ts";
import * as curses from "../../mod.ts";
import { attributeBits, attributePair } from "../../src/core/draw/attribute.ts";
import { moveTo } from "../../src/core/errors.ts";
import { endOfCodePoints } from "../../src/core/draw/characters.ts";
import { drawField } from "../../src/core/draw/draw_text.ts";
import { surfaceOf } from "../../src/core/api/window.ts";
import { writeText } from "../../src/core/draw/write.ts";
import { afterChange } from "../../src/core/display/update.ts";
import { highPair } from "../support/needs.ts";
import { screenOf } from "../support/screen.ts";

const RUNS = Number(Deno.env.get("TUNED_RUNS") ?? 600);
const range = (min, max) => fc.integer({ min, max });
const STYLES = [
  curses.style({ fg: 200, bold: true }),
  curses.style({ bg: "#123456" }),
  curses.style({ italic: true }),
];
const attr = fc.constantFrom(
  0,
  curses.A_BOLD,
  curses.A_ITALIC | 0x100,
  0x200,
  curses.A_ALTCHARSET,
  ...STYLES,
);
const SPACING = [..."aaabb   é漢漢字😀\n\t\b\r\x1b"];

function stepsOf(units, options) {
  const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 16, size: "max" });
  const place = [range(0, 4), range(0, 10)],
    maybe = (value) => fc.option(value, { nil: undefined });
  const step = (weight, ...parts) => ({
    weight,
    arbitrary: fc.tuple(
      range(0, 3),
      ...parts.map((p) => typeof p === "string" ? fc.constant(p) : p),
    ),
  });
  return fc.array(
    fc.oneof(
      step(8, "addnstr", ...place, text, fc.constantFrom(-1, -1, 3), maybe(attr)),
      step(3, "addstr", text, maybe(attr)),
      step(3, "addch", ...place, fc.constantFrom("a", " ", "~"), maybe(attr)),
      step(
        2,
        "drawText",
        place[0],
        range(-2, 10),
        text,
        attr,
        maybe(range(0, 12)),
        fc.constantFrom("left", "right"),
      ),
      step(1, fc.constantFrom("bkgd", "bkgdset"), fc.constantFrom(" ", " ", ".", "é"), attr),
      step(1, "attrset", attr),
      step(1, "attr_set", fc.constant(curses.A_DIM), fc.constantFrom(0, highPair())),
      step(1, fc.constantFrom(...options), fc.boolean()),
      step(1, "delch", ...place),
      step(2, "show"),
    ),
    { minLength: 4, maxLength: 30, size: "max" },
  );
}

const renditionOf = ({ memory, screen }, value) =>
  value === undefined
    ? [memory.attrs, memory.pair]
    : [attributeBits("", value), attributePair(screen, value)];

/** The writers, given a function that puts text at the cursor with a rendition. */
function writersOver(put) {
  return {
    addstr: (win, text, attr) =>
      put(
        "addstr",
        surfaceOf("", win),
        text,
        text.length,
        ...renditionOf(surfaceOf("", win), attr),
      ),
    addnstr(win, y, x, text, n, attr) {
      const surface = surfaceOf("", win), rendition = renditionOf(surface, attr);
      moveTo("addnstr", surface.memory, y, x);
      put("addnstr", surface, text, endOfCodePoints(text, n), ...rendition);
    },
    // A complexchar is never taken by addch's short cut.
    addch(win, y, x, ch, attr = 0) {
      win.addch(y, x, curses.complexchar(ch, ...renditionOf(surfaceOf("", win), attr)));
    },
    drawText: (win, y, x, text, attr, width, align) => {
      const drawn = drawField(
        surfaceOf("", win),
        y,
        x,
        text,
        ...renditionOf(surfaceOf("", win), attr),
        width,
        align,
        "",
        false,
      );
      if (drawn > 0) afterChange(surfaceOf("", win));
      return drawn;
    },
  };
}

const TUNED = {
  drawText: (win, y, x, text, attr, width, align) =>
    win.drawText(y, x, text, { attr, width, align }),
};
const PLAIN = writersOver((name, surface, ...rest) => {
  const failure = writeText(name, surface, ...rest, false);
  afterChange(surface);
  if (failure) throw failure;
});
/** What a C program does: one call to waddnwstr. */
const IN_C = writersOver((_name, { memory, syncs }, text, end, attrs, pair) => {
  const own = [memory.attrs, memory.pair];
  memory.setRendition(attrs, pair);
  ncurses.syncok(memory.pointer, syncs);
  const result = ncurses.waddnwstr(
    memory.pointer,
    Int32Array.from([...text.slice(0, end) + "\0"], (each) => each.codePointAt(0)),
    -1,
  );
  ncurses.syncok(memory.pointer, false);
  memory.setRendition(...own);
  if (result === curses.ERR) throw new curses.error();
});

/** Room for one `cchar_t`. It is shared, since making a buffer for each cell takes most of a run. */
const cell = new Int32Array(7), cellBytes = new Uint8Array(cell.buffer);

/** A window's cursor, flags and rendition, and each row's touched range and cells. */
function stateOf(win) {
  const { memory } = surfaceOf("", win), [y, x] = win.getyx(), rows = [];
  for (let row = 0; row < memory.lines; row++) {
    const numbers = [memory.firstChanged(row), memory.lastChanged(row)];
    for (let column = 0; column < memory.cols; column++) {
      memory.y = row;
      memory.x = column;
      cell.fill(0);
      ncurses.win_wch(memory.pointer, cellBytes);
      for (let i = 0; i < cell.length; i++) numbers.push(cell[i]);
    }
    rows.push(numbers);
  }
  [memory.y, memory.x] = [y, x];
  return [y, x, memory.flags, win.attr_get(), rows];
}

/** Plays the steps on a fresh screen. Gives all that can be seen after each, and the bytes sent. */
function play(steps, writers, describeError) {
  const path = Deno.makeTempFileSync();
  try {
    using screen = curses.newterm("xterm-256color", path, "/dev/null");
    curses.resize_term(5, 12);
    curses.start_color();
    for (const pair of [1, 2, highPair()]) curses.init_pair(pair, pair % 7, 3);
    const pad = curses.newpad(5, 11),
      windows = [screen.stdscr, screen.stdscr.derwin(3, 7, 1, 3), pad, pad.subpad(2, 6, 1, 1)];
    const trace = steps.map(([index, name, ...args]) => {
      const win = windows[index];
      let result;
      try {
        if (name === "show") win.refresh(...win.is_pad() ? [0, 0, 0, 0, 4, 11] : []);
        else result = writers[name] ? writers[name](win, ...args) : win[name](...args);
      } catch (error) {
        if (!(error instanceof curses.error)) throw error;
        result = describeError(error);
      }
      return JSON.stringify([name, result, windows.map(stateOf)]);
    });
    curses.doupdate();
    return [...trace, Deno.readTextFileSync(path)];
  } finally {
    Deno.removeSync(path);
  }
}

function assertSame(arbitrary, writers, describeError) {
  fc.assert(
    fc.property(arbitrary, (steps) => {
      const [tuned, expected] = [TUNED, writers].map((each) => play(steps, each, describeError));
      assertEquals(tuned.findIndex((state, i) => state !== expected[i]), -1);
    }),
    { seed: 5, numRuns: RUNS },
  );
}

it("leaves the cells, cursor, touched ranges, errors and output of the plain path", () => {
  assertSame(
    stepsOf([...SPACING, "\u0301", "\ud800", "\x9b"], ["scrollok", "syncok", "immedok"]),
    PLAIN,
    (error) => error.message,
  );
});

it("leaves those of ncurses' own waddnwstr", () => {
  assertSame(stepsOf(SPACING, ["scrollok", "syncok"]), IN_C, () => "error");
});

it("is not switched off by a wide character, a mark or a background colour", () => {
  using t = screenOf(3, 40);
  t.win.bkgd(" ", curses.style({ bg: "blue" }));
  t.win.addstr(0, 0, "漢字e\u0301 and more");
  const { memory } = surfaceOf("", t.win);
  for (const text of ["plain text over all that", "漢字 over that"]) {
    t.win.move(0, 0);
    assert(memory.putText(text, 0, text.length, 39, 0, 0) === text.length);
  }
});
