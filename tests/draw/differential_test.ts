// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Plays the same random calls here and in Python's curses, and compares results, errors and cells.
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { openTestTerminal } from "../../src/testing.ts";
import { itWith, outputOf, PYTHON } from "../support/needs.ts";
import "../support/screen.ts";
import { ROOT } from "../support/pty.ts";

const LINES = 8, COLS = 14;
const RUNS = Number(Deno.env.get("DIFFERENTIAL_RUNS") ?? 400);

const range = (min, max) => fc.integer({ min, max });
const y = range(-1, LINES), x = range(-1, COLS), count = range(-2, COLS + 2);
const attr = fc.tuple(
  fc.subarray([curses.A_BOLD, curses.A_REVERSE, curses.A_UNDERLINE, curses.A_DIM]),
  range(0, 3),
)
  .map(([bits, pair]) => bits.reduce((a, b) => a | b, pair << 8));
const glyph = fc.constantFrom("a", "Z", " ", "#", 0x62, curses.ACS_PLUS, 0x63 | curses.A_BLINK);
const character = fc.oneof(glyph, fc.constantFrom("\n", "\t", "\b", "\r", "\x01", 0x7f));
const stringOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 20 });
const text = stringOf("a", "b", "c", " ", " ", "é", "\n", "\t", "\b", "\r", "\x1b");
const plainText = stringOf("a", "b", " ", "é", "\t", "\x1b");
const flag = fc.boolean();
const other = range(0, 5).map((index) => ({ window: index }));

/** Every form that adding a position before, and an attribute after, gives. */
const forms = (...core) => [core, [...core, attr], [y, x, ...core], [y, x, ...core, attr]];
const noArguments = (names) => Object.fromEntries(names.split(" ").map((name) => [name, [[]]]));

// Left out, because the library differs on purpose: wide characters (kept whole), scrolling regions
// that end above the last line (ncurses leaves the window), and immedok.
const METHODS = {
  addch: forms(character),
  addstr: forms(text),
  addnstr: forms(text, count),
  insch: forms(glyph),
  insstr: forms(plainText),
  insnstr: forms(plainText, count),
  hline: forms(glyph, range(1, COLS + 2)),
  vline: forms(glyph, range(1, LINES + 2)),
  border: [[], [glyph, glyph], Array(8).fill(glyph)],
  box: [[], [glyph, glyph]],
  // The library keeps everywhere to the rules that ncurses has had since this patch.
  bkgd: curses.ncurses_version.patch < 20190817
    ? []
    : [[fc.constantFrom(" ", ".")], [fc.constantFrom(" ", "."), attr]],
  bkgdset: [[fc.constantFrom(" ", "-")], [" ", attr]],
  attron: [[attr]],
  attroff: [[attr]],
  attrset: [[attr]],
  chgat: [[attr], [count, attr], [y, x, attr], [y, x, count, attr]],
  move: [[y, x]],
  delch: [[], [y, x]],
  inch: [[], [y, x]],
  instr: [[], [y, x]],
  insdelln: [[count]],
  scroll: [[], [count]],
  scrollok: [[flag]],
  syncok: [[flag]],
  leaveok: [[flag]],
  touchline: [[y, count], [y, count, flag]],
  redrawln: [[y, count]],
  enclose: [[y, x]],
  mvwin: [[y, x]],
  resize: [[range(0, LINES), range(0, COLS)]],
  derwin: [[y, x], [range(0, 4), range(0, 8), y, x]],
  subwin: [[y, x], [range(0, 4), range(0, 8), y, x]],
  overlay: [[other], [other, 0, 0, y, x, 0, 0]],
  overwrite: [[other]],
  ...noArguments(
    "erase clear clrtoeol clrtobot deleteln insertln standout standend getyx getbegyx getmaxyx getparyx " +
      "touchwin untouchwin is_wintouched syncup cursyncup refresh noutrefresh",
  ),
};

const call = fc.oneof(
  ...Object.entries(METHODS).flatMap(([name, list]) =>
    list.map((form) =>
      fc.tuple(
        range(0, 5),
        fc.constant(name),
        fc.tuple(...form.map((a) => a instanceof fc.Arbitrary ? a : fc.constant(a))),
      )
    )
  ),
);

/** Overlaid on a coloured background, a cell has two pairs. Python reads the one that is not shown. */
function comparable(calls) {
  const colored = calls.some(([, name, args]) =>
    name.startsWith("bkgd") && args[1] & curses.A_COLOR
  );
  return colored ? calls.filter(([, name]) => name !== "overlay") : calls;
}

function play(calls) {
  const windows = [
    curses.newwin(LINES, COLS),
    curses.newwin(4, 9, 1, 2),
    curses.newwin(3, 5, 3, 6),
  ];
  const pick = (index) => windows[index % windows.length];
  const results = calls.map(([index, name, args]) => {
    try {
      const result = pick(index)[name](
        ...args.map((a) => a.window === undefined ? a : pick(a.window)),
      );
      // ncurses' bkgd leaves the window's pair half reset, and Python then resets it by accident.
      if (name === "bkgd") pick(index).attrset(0);
      return result instanceof curses.Window ? windows.push(result) && "window" : result ?? null;
    } catch (error) {
      if (error instanceof curses.error) return "error";
      throw error;
    }
  });
  const states = windows.map((win) => {
    const [lines, cols] = win.getmaxyx(), rows = [...Array(lines).keys()];
    const cursor = win.getyx(), touched = rows.map((row) => win.is_linetouched(row));
    return {
      cursor,
      touched,
      cells: rows.map((row) => [...Array(cols).keys()].map((column) => win.inch(row, column))),
    };
  });
  for (const win of windows) win[Symbol.dispose]();
  return { results, states };
}

function askPython(script, input) {
  const [request, reply] = [Deno.makeTempFileSync(), Deno.makeTempFileSync()];
  try {
    Deno.writeTextFileSync(request, JSON.stringify(input));
    const env = {
      TERM: "xterm-256color",
      LINES: `${LINES}`,
      COLUMNS: `${COLS}`,
      LC_ALL: "C.UTF-8",
    };
    outputOf(PYTHON, [`${ROOT}tests/support/oracle.py`, script, request, reply], {
      env,
      stderr: "inherit",
    });
    return JSON.parse(Deno.readTextFileSync(reply));
  } finally {
    for (const path of [request, reply]) Deno.removeSync(path);
  }
}

function firstDisagreement(sequences) {
  const answers = askPython("play", sequences);
  assert(
    answers.length < 50 || answers.filter(Boolean).length > 0.9 * answers.length,
    "Python crashed too often",
  );
  return sequences.values()
    .map((calls, i) => ({ calls, actual: play(calls), expected: answers[i] }))
    .find(({ actual, expected }) =>
      expected && JSON.stringify(actual) !== JSON.stringify(expected)
    );
}

itWith(
  "Python",
  "random calls give the results, errors and cells that Python's curses gives",
  () => {
    const sequences = fc.sample(fc.array(call, { minLength: 5, maxLength: 40, size: "max" }), {
      seed: 20261220,
      numRuns: RUNS,
    });
    using _terminal = openTestTerminal({ lines: LINES, cols: COLS });
    let smallest = firstDisagreement(sequences.map(comparable));
    // Shrink it: drop one call at a time for as long as the two still disagree.
    for (
      let next = smallest;
      next;
      next = firstDisagreement(next.calls.map((_, i) => next.calls.toSpliced(i, 1)))
    ) smallest = next;
    assertEquals(smallest?.actual, smallest?.expected, JSON.stringify(smallest?.calls));
  },
);

itWith("Python", "every constant and every name of Python's curses is here, with its value", () => {
  const { constants, functions, methods, panelNames, asciiNames } = askPython("names", null);
  using _terminal = openTestTerminal({ lines: LINES, cols: COLS });
  // Python counts the terminal's pairs, even where ncurses cannot define so many.
  if (!curses.has_extended_color_support()) constants.COLOR_PAIRS = 256;
  else if (curses.ncurses_version.patch < 20190121) constants.COLOR_PAIRS = 32767;
  const signed = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, value | 0]),
  );
  assertEquals(
    Object.fromEntries(Object.keys(constants).map((name) => [name, curses[name]])),
    signed,
  );
  assertEquals(functions.filter((name) => typeof curses[name] !== "function"), []);
  assertEquals(methods.filter((name) => !(name in curses.Window.prototype)), []);
  assertEquals(panelNames.filter((name) => !(name in curses.panel.Panel.prototype)), []);
  assertEquals(asciiNames.filter((name) => !(name in curses.ascii)), []);
});

itWith("Python", "ascii, keyname and unctrl answer as Python's do for every code", () => {
  const expected = askPython("characters", null);
  using _terminal = openTestTerminal();
  for (const [name, answers] of Object.entries(expected.ascii)) {
    assertEquals(
      answers.map((
        _,
        code,
      ) => [curses.ascii[name](code), curses.ascii[name](String.fromCharCode(code))]),
      answers,
      name,
    );
  }
  assertEquals(curses.ascii.controlnames, expected.controlnames);
  assertEquals(expected.keyname.map((_, code) => curses.keyname(code)), expected.keyname);
  assertEquals(expected.unctrl.map((_, code) => curses.unctrl(code)), expected.unctrl);
});

itWith(
  "Python",
  "tparm expands every numeric capability of several terminals as ncurses does",
  () => {
    const formats = new Set([
      "%p1%03d|%p2%:-4d|%p1%#x|%p2%o|%p1%5.3X",
      "%d;%d",
      "%p1%p2%/%d%p1%p2%m%d%p1%Pa%ga%ga%*%d%p1%!%~%d",
    ]);
    for (
      const term of ["xterm-256color", "linux", "vt100", "vt52", "ansi", "screen", "rxvt-unicode"]
    ) {
      using _terminal = outputOf("infocmp", [term]) === null ? null : openTestTerminal({ term });
      for (
        const [, name] of (outputOf("infocmp", ["-1x", term]) ?? "").matchAll(/^\t(\w+)=.*%p/gm)
      ) {
        const format = new TextDecoder().decode(curses.tigetstr(name));
        if (!/%[:\d.]*[sl]/.test(format)) formats.add(format);
      }
    }
    const parameters = fc.sample(
      fc.array(fc.oneof(range(0, 1), range(0, 300)), { minLength: 9, maxLength: 9 }),
      { seed: 5, numRuns: 25 },
    );
    const cases = [...formats].flatMap((format) => parameters.map((list) => [format, list]));
    const expected = askPython("tparm", cases);
    using _terminal = openTestTerminal();
    cases.forEach(([format, list], i) =>
      assertEquals([...curses.tparm(format, ...list)], expected[i], JSON.stringify([format, list]))
    );
  },
);

itWith("Python", "dumps pass to Python and back", () => {
  using terminal = openTestTerminal({ lines: LINES, cols: COLS });
  using win = curses.newwin(2, 6, 1, 2);
  win.addstr("a}\\", curses.A_BOLD | curses.color_pair(2));
  win.addstr("é", curses.A_DIM);
  win.addstr(1, 0, "漢 z");
  const reply = askPython("dump", [...win.putwin()]);
  assertEquals(reply.text, ["a}\\é  ", "漢 z  "]);
  assertEquals(reply.cells, [0, 3, 4].map((column) => win.inch(0, column)));

  using theirs = curses.getwin(Uint8Array.from(reply.dump));
  assertEquals([theirs.getbegyx(), theirs.getyx()], [[2, 1], [1, 3]]);
  assertEquals([theirs.inch(0, 0), theirs.inch(0, 1)], [
    0x69 | curses.A_ITALIC,
    0x75 | curses.A_INVIS | curses.color_pair(3),
  ]);
  theirs.refresh();
  assertEquals(terminal.lines().slice(2, 4), [" iu{}", " 字e\u0301"]);
});
