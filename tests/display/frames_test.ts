// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What an update sends, judged by an emulator.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { libraryInfo, ncurses } from "../../ffi/mod.ts";
import * as curses from "../../mod.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";
import { emulated, MEASURES } from "./emulated.ts";

const { style } = curses;
const EXTRA = "the extra terminal descriptions";
const DIRECT = libraryInfo().extendedColors ? EXTRA : "extended colours";
const BEGIN = "\x1b[?2026h", END = "\x1b[?2026l";
const FAMILY = "👨\u200d👩\u200d👧", WARNING = "⚠\ufe0f";
const unwrapped = (sent) => sent.replace(BEGIN, "").replace(END, "");

describe("a frame", () => {
  it("is synchronized, unless it is empty or one keystroke", async () => {
    using t = emulated(3, 30);
    await t.show();
    t.win.addstr("a line that is long enough");
    assertEquals(await t.show(), `${BEGIN}a line that is long enough${END}`);
    assertEquals(await t.show(), "");
    t.win.addstr("!");
    assertEquals(await t.show(), "!");
  });

  itWith(EXTRA, "holds no ANSI sequence for a terminal that would print it", async () => {
    using t = emulated(3, 40, { term: "vt52", colorterm: "truecolor" });
    t.win.addstr(`a line that is long enough ${WARNING} !`, style({ fg: "#123456" }));
    const sent = await t.show();
    assertStringIncludes(sent, `enough ${WARNING} !`);
    assert(!sent.includes("\x1b["), JSON.stringify(sent));
  });

  itWith("Linux", "reaches a terminal in one write, though every row differs", async () => {
    await using pty = new Pty({ lines: 10, cols: 40 }).run(
      `
      const written = () => Deno.readTextFileSync("/proc/thread-self/io").match(/syscw: (\\d+)/)[1];
      const count = curses.wrapper((win) => {
        win.refresh();
        for (let y = 0; y < 10; y++) win.addstr(y, y, "row", curses.style({ fg: y }));
        const before = written();
        win.refresh();
        return written() - before;
      });
      console.log("writes:", count);`,
      { flags: ["-A"], env: { NO_COLOR: "1" } },
    );
    await pty.exited();
    // The other is ncurses' own, into memory.
    assertStringIncludes(pty.text(), "writes: 2");
  });

  it("sets only the colour that changes", async () => {
    using t = emulated(2, 10);
    await t.show();
    const colors = [[1, 4], [2, 4], [2, 200], [2, 200], [-1, 200]];
    for (const [i, [fg, bg]] of colors.entries()) {
      curses.init_pair(i + 1, fg, bg);
      t.win.addstr(`${i}`, curses.color_pair(i + 1));
    }
    assertEquals(
      unwrapped(await t.show()).split("\x1b["),
      ["", "31;44m0", "32m1", "48;5;200m23", "39m4\x1b(B", "m"],
    );
  });

  it("sends no colour for a blank that would look the same without it", async () => {
    using t = emulated(2, 20, { defaults: null });
    t.win.addstr(0, 0, "xxxxxxxxxxx");
    await t.show();
    t.win.move(0, 0);
    for (const fg of ["red", "green", "green", "blue"]) {
      t.win.addstr("ab", style({ fg }));
      t.win.addstr(" ");
    }
    assertStringIncludes(await t.show(), " \x1b[32mab ab \x1b[34mab");
  });

  it("has the colours of a pair that a raw call set", async () => {
    using t = emulated(2, 10);
    t.win.addstr("x", curses.color_pair(1));
    for (const fg of [3, 5]) {
      ncurses.init_pair(1, fg, 4);
      await t.show();
      assertEquals(t.colors(0, 0), [fg, 4]);
    }
  });

  it("is black on black for a pair that was never set", async () => {
    using t = emulated(2, 10);
    t.win.attr_set(0, curses.COLOR_PAIRS - 2);
    t.win.addstr("x");
    await t.show();
    assertEquals(t.colors(0, 0), [0, 0]);
  });

  it("leaves the terminal's description as it was", async () => {
    using t = emulated(2, 10, { term: "screen" });
    const read = () => ["scp", "op", "setaf", "setab", "rmam"].map((each) => curses.tigetstr(each));
    const before = read();
    t.win.addstr(WARNING, style({ fg: "red" }));
    await t.show();
    assertEquals(read(), before);
  });
});

describe("exact colour", () => {
  const drawn = async (options, ...looks) => {
    using t = emulated(2, 10, options);
    for (const look of looks) t.win.addstr("x", style(look));
    await t.show();
    return looks.map((_, x) => t.colors(0, x));
  };
  const LOOKS = [{ fg: "#000001", bg: "#1e1e2e" }, { fg: "red", bg: "#073642" }, { fg: 208 }];

  for (const colorterm of ["truecolor", "24bit"]) {
    it(`is sent under COLORTERM=${colorterm}, beside indexed colours`, async () => {
      assertEquals(await drawn({ colorterm }, ...LOOKS), [
        ["#000001", "#1e1e2e"],
        [1, "#073642"],
        [208, null],
      ]);
    });
  }

  it("is not sent under another COLORTERM, or none", async () => {
    for (const colorterm of ["yes", undefined]) {
      assertEquals(await drawn({ colorterm }, ...LOOKS), [[16, 235], [1, 235], [208, null]]);
    }
  });

  it("is not sent to GNU screen, which inherits COLORTERM", async () => {
    const source = `curses.wrapper((win) => win.echochar("x", curses.style({ fg: "#123456" })));`;
    const env = { TERM: "screen", COLORTERM: "truecolor", NO_COLOR: "", STY: "1.pts-0.host" };
    const { STY: _, ...outside } = env;
    assertStringIncludes((await runScript(source, { env: outside })).out, "38;2;18;52;86");
    assert(!(await runScript(source, { env })).out.includes("38;2"));
  });

  it("leaves the colour functions as they are", async () => {
    using t = emulated(2, 10, { colorterm: "truecolor" });
    const look = style({ fg: "#ff8800" });
    await t.show();
    assertEquals([curses.COLORS, curses.pair_content(curses.pair_number(look))], [256, [208, -1]]);
    curses.init_pair(1, 208, -1);
    curses.init_color(208, 0, 1000, 0);
    t.win.addstr("a", look);
    t.win.addstr("b", curses.color_pair(1));
    assertStringIncludes(await t.show(), "\x1b]4;208;rgb:00/FF/00");
    assertEquals([t.colors(0, 0), t.colors(0, 1)], [["#ff8800", null], [208, null]]);
  });

  it("redraws a cell for a colour that has the same nearest index", async () => {
    using t = emulated(2, 10, { colorterm: "truecolor" });
    const steps = [
      [() => style({ bg: "#1e1e2e" }), "#1e1e2e"],
      [() => style({ bg: "#073642" }), "#073642"],
      [() => style({ bg: "#1e1e2e" }), "#1e1e2e"],
      [() => style({ bg: 235 }), 235],
      [() => style({ bg: "#ff8800" }), "#ff8800"],
      [() => curses.color_pair(curses.alloc_pair(-1, 208)), 208],
      [() => style({ bg: "#0088ff" }), "#0088ff"],
      [() => {
        const pair = curses.pair_number(style({ bg: "#0088ff" }));
        curses.init_pair(pair, -1, 33);
        return curses.color_pair(pair);
      }, 33],
    ];
    for (const [attr, expected] of steps) {
      t.win.addstr(0, 0, "x", attr());
      await t.show();
      assertEquals(t.colors(0, 0)[1], expected);
    }
  });

  it("leaves pairs for named colours, on a terminal that has few", async () => {
    using t = emulated(2, 80, { term: "xterm", colorterm: "truecolor" });
    for (let x = 10; x < 80; x++) t.win.addstr(0, x, "x", style({ bg: `#f000${x}` }));
    t.win.addstr(0, 0, "x", style({ fg: "green", bg: "blue" }));
    await t.show();
    assertEquals([0, 10, 79].map((x) => t.colors(0, x)), [[2, 4], [null, "#f00010"], [null, 5]]);
  });

  it("does not reach a test terminal", async () => {
    const source = `
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal(), looks = ["#1e1e2e", "#073642"].map((bg) => curses.style({ bg }));
      terminal.stdscr.echochar("x", looks[0]);
      console.log(terminal.cell(0, 0).bg + " " + new Set(looks.map((each) => curses.pair_number(each))).size);`;
    const env = { COLORTERM: "truecolor", NO_COLOR: "" };
    assertEquals((await runScript(source, { env })).out, "235 1\n");
  });
});

describe("a cluster whose width is disputed", () => {
  for (const measure of Object.keys(MEASURES)) {
    it(`leaves its neighbours in their columns, on a terminal that measures ${measure}`, async () => {
      using t = emulated(2, 30, { measure });
      for (const name of [`${WARNING} warn`, "👍🏽", "🇯🇵 1\ufe0f\u20e3", "⌚\ufe0e", "क्षि", "🥺"]) {
        for (const count of ["1000", "1007"]) {
          t.win.drawText(0, 0, name + ".".repeat(14), { width: 14 });
          t.win.addstr(0, 14, `|${count}|`);
          await t.show();
          assertEquals([name, t.text(0, 14), t.text(1, 0)], [name, `|${count}|`, ""]);
        }
      }
      for (const name of ["report-2024.txt", `${FAMILY}.jpg`, "a.txt"]) {
        t.win.drawText(0, 0, name, { width: 20 });
        await t.show();
      }
      assertEquals(t.text(0, 0), "a.txt");
    });
  }

  it("is sent whole, after the blank that it spreads into", async () => {
    using t = emulated(2, 30, { measure: "by clusters" });
    t.win.addstr(0, 0, WARNING, style({ fg: "yellow" }));
    t.win.addstr(` a ${FAMILY}`);
    await t.show();
    assertEquals([0, 2, 4].map((x) => t.cell(0, x).getChars()), [WARNING, "a", FAMILY]);
    assertEquals([t.cell(0, 0).getWidth(), t.colors(0, 0)], [2, [3, null]]);
  });

  it("is shown as text where an emoji would have no room", async () => {
    using t = emulated(2, 4, { measure: "by clusters" });
    t.win.drawText(0, 0, `${WARNING}ab1\ufe0f\u20e3`);
    await t.show();
    assertEquals([t.text(0, 0), t.text(1, 0)], ["⚠ab1", ""]);
  });

  it("stays in the cells as it was drawn", async () => {
    using t = emulated(2, 20);
    t.win.addstr(`${WARNING} ${FAMILY} e\u0301\u0302\u0303\u0304`);
    await t.show();
    for (let x = 0; x < 20; x++) assert(curses.curscr.in_wch(0, x).equals(t.win.in_wch(0, x)));
  });

  it("costs other rows nothing, and is not sent again when it scrolls", async () => {
    using t = emulated(8, 40);
    t.win.scrollok(true);
    t.win.idlok(true);
    for (let y = 0; y < 7; y++) t.win.addstr(y, 0, `line ${y} ${FAMILY}`);
    t.win.addstr(7, 0, "é漢😀\ue000 e\u0301 1000");
    await t.show();
    t.win.addstr(7, 12, "7");
    assertEquals(await t.show(), "\x1b[13G7");
    t.win.addstr("\nnext");
    assertMatch(unwrapped(await t.show()), /^[^👨]{1,20}$/u);
    assertEquals([t.text(0, 0), t.text(7, 0)], [`line 1 ${FAMILY}`, "next"]);
  });
});

const RUNS = Number(Deno.env.get("FRAME_RUNS") ?? 15);
const range = (min, max) => fc.integer({ min, max });
const PLAIN = [..."aab    ", "             ", "é", "漢", "😀", "\ue000", "\u{10fffd}", "e\u0301"];
const DISPUTED = [
  ...[WARNING, `${WARNING} `, FAMILY, "👍🏽", "🇯🇵", "🇯", "#\ufe0f\u20e3", "⌚\ufe0e", "🥺"],
  ...["🏳\ufe0f\u200d🌈", "👨\u200d", "क्षि", "o\u0301\u0302\u0303\u0304"],
];
const IS_DISPUTED = /[\ufe0e\ufe0f\u200d\u094d🥺\p{Emoji_Modifier}\p{RI}\p{Mc}]/u;
const COLORS = ["default", "red", "blue", "#1e1e2e", "#073642"];

function stepsOf(units) {
  const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 8, size: "max" });
  const color = fc.constantFrom(...COLORS), place = [range(0, 7), range(0, 23)];
  const look = fc.record({ fg: color, bg: color, bold: fc.boolean(), reverse: fc.boolean() }, {
    requiredKeys: [],
  });
  const step = (weight, name, ...parts) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(name), ...parts),
  });
  return fc.array(
    fc.oneof(
      step(12, "text", ...place, text, look),
      step(2, "insert", ...place),
      step(2, "delete", ...place),
      step(1, "clearLine", ...place),
      step(2, "move", ...place),
      step(3, "scroll", range(-2, 2)),
      step(1, "box"),
      step(1, "redraw", range(0, 7)),
      step(1, "clear"),
      step(1, "resize", range(6, 8), range(16, 24)),
      step(12, "show"),
    ),
    { maxLength: 80, size: "max" },
  );
}

function act({ win, resize }, pairs, [name, y, x, text, look]) {
  if (["text", "insert", "delete", "clearLine", "move"].includes(name)) {
    win.move(y %= curses.LINES, x %= curses.COLS);
  }
  if (name === "text") {
    win.drawText(y, x, text, { attr: style(look) });
    pairs.set(curses.pair_number(style(look)), look);
  } else if (name === "insert") win.insch("i");
  else if (name === "delete") win.delch();
  else if (name === "clearLine") win.clrtoeol();
  else if (name === "scroll") win.scroll(y);
  else if (name === "box") win.box();
  else if (name === "redraw") win.redrawln(y % curses.LINES, 1);
  else if (name === "clear") win.clearok(true);
  else if (name === "resize") resize(y, x);
}

/** The characters of a row of `curscr`, each with its column and whether a dispute may reach it. */
function charactersOf(y) {
  const row = [];
  for (let x = 0; x < curses.COLS; x += curses.textWidth(row.at(-1).text)) {
    const cell = curses.curscr.in_wch(y, x), line = cell.attr & curses.A_ALTCHARSET;
    row.push({ x, cell, text: line ? "─" : `${cell}`, line });
  }
  const clusters = new Intl.Segmenter().segment(row.map(({ text }) => text).join(""));
  let index = 0, room = 0;
  for (const each of row) {
    each.isDisputed = IS_DISPUTED.test(clusters.containing(index).segment) &&
      !/^[ -~]$/.test(each.text);
    each.isLoose = each.isDisputed || each.text === " " && room > 0;
    room = each.isDisputed ? 2 : each.text === " " ? room - 1 : 0;
    index += each.text.length;
  }
  return row;
}

function assertShown(t, pairs, { term, measure, colorterm, defaults }) {
  const colorsOf = (pair) => {
    if (!curses.has_colors()) return [null, null];
    const plain = defaults?.map((color) => color < 0 ? null : color) ?? [7, 0];
    if (pair === 0) return plain;
    return curses.pair_content(pair).map((color, i) => {
      const wanted = pairs.get(pair)[["fg", "bg"][i]];
      const isExact = wanted?.[0] === "#" && (colorterm || term === "xterm-direct");
      return isExact ? wanted : color < 0 ? plain[i] : color;
    });
  };
  const visible = (text) => text.replace(/[\ufe0f\u20e3\u200d]/g, "") || " ";
  for (let y = 0; y < curses.LINES; y++) {
    for (const { x, cell, text, line, isLoose } of charactersOf(y)) {
      const shown = t.cell(y, x), where = `at (${y}, ${x}) of "${t.text(y, 0)}"`;
      if (isLoose && measure !== "as curses does") {
        const columns = t.text(y, x, x + curses.textWidth(text));
        assertMatch(columns, /^[^abié漢]*$/, `stale text ${where}`);
        continue;
      }
      if (line) assertMatch(shown.getChars(), /^[─│┌┐└┘]/, where);
      else assertEquals(visible(shown.getChars()), visible(text), where);
      const reverse = !!(cell.attr & curses.A_REVERSE), [fg, bg] = colorsOf(cell.pair);
      // A cluster is drawn as its first cell is.
      if (isLoose && text !== " ") continue;
      assertEquals([t.colors(y, x)[1], !!shown.isInverse()], [bg, reverse], where);
      if (text === " " && !reverse) continue;
      assertEquals(
        [t.colors(y, x)[0], !!shown.isBold()],
        [fg, !!(cell.attr & curses.A_BOLD)],
        where,
      );
    }
  }
  const { cursorY, cursorX } = t.emulator.buffer.active;
  // It counts a cursor that is waiting to wrap as past the edge.
  assertEquals([cursorY, Math.min(cursorX, curses.COLS - 1)], [...t.win.getyx()]);
  assert(t.emulator.modes.wraparoundMode);
}

function checkRandomDrawing(units, options) {
  const settings = fc.record({
    colorterm: fc.constantFrom(undefined, "truecolor"),
    defaults: fc.constantFrom(null, [-1, -1], [3, 4]),
  });
  return fc.assert(
    fc.asyncProperty(settings, stepsOf(units), async (chosen, steps) => {
      using t = emulated(8, 24, { ...options, ...chosen });
      const pairs = new Map();
      t.win.scrollok(true);
      t.win.idlok(true);
      for (const step of steps) {
        act(t, pairs, step);
        if (step[0] !== "show") continue;
        await t.show();
        assertShown(t, pairs, { ...options, ...chosen });
      }
    }),
    { seed: 2026, numRuns: RUNS },
  );
}

for (
  const term of ["xterm-256color", "tmux-256color", "screen", "linux", "vt100", "xterm-direct"]
) {
  // A library without extended colours cannot read the descriptions of these.
  const need = /tmux|direct/.test(term) ? DIRECT : EXTRA;
  describe(`random drawing on ${term}`, () => {
    itWith(
      need,
      "shows each cell in its colours",
      () => checkRandomDrawing(PLAIN, { term, measure: "as curses does" }),
    );
    for (const measure of Object.keys(MEASURES)) {
      itWith(
        need,
        `keeps its columns around emoji, if the terminal measures ${measure}`,
        () => checkRandomDrawing([...PLAIN, ...DISPUTED], { term, measure }),
      );
    }
  });
}

itWith("tmux", "a real tmux keeps each column, and nothing stale, around emoji", async () => {
  await using pty = new Pty({ lines: 6, cols: 30 });
  const script = pty.script(`curses.wrapper((win) => {
    for (const [name, count] of [["report-2024.txt", 999], ["${FAMILY}.jpg", 1000], ["a.txt", 1007]]) {
      for (const [y, text] of [name, "${FAMILY}.jpg"].entries()) {
        win.drawText(y, 0, text, { width: 16 });
        win.addstr(y, 16, "|" + count);
      }
      win.refresh();
    }
    win.echochar("!");
    win.getch();
  });`);
  const directory = Deno.makeTempDirSync(), tmux = ["-S", `${directory}/socket`];
  const program = [Deno.execPath(), "run", "--no-config", "--allow-ffi", script];
  try {
    pty.spawn(["tmux", ...tmux, "-u", "-f", "/dev/null", "new-session", ...program]);
    await pty.waitFor("!");
    const rows = outputOf("tmux", [...tmux, "capture-pane", "-p"]).split("\n");
    assertEquals(rows[0], "a.txt           |1007");
    // It takes the family for two columns, or in old versions for six.
    assertMatch(rows[1].replaceAll("\u200d", ""), /^👨👩👧( {4})?\.jpg {6}\|1007!$/);
  } finally {
    outputOf("tmux", [...tmux, "kill-server"]);
    Deno.removeSync(directory, { recursive: true });
  }
});
