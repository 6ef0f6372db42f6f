// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { A_BOLD, CursesError, textWidth } from "../../mod.ts";
import { barText, Gauge, Graph } from "../../src/chart.ts";
import { Box, Layer } from "../../src/layout.ts";
import { flushed, marked, runScript, screenOf } from "../support/screen.ts";

async function pictureOf(Chart, lines, cols, options, term) {
  using terminal = screenOf(lines, cols, term);
  new Chart(terminal.win, options);
  return await flushed(terminal);
}

const noScale = () => "";

describe("barText", () => {
  it("is right to an eighth of a column, and exactly as wide as asked", () => {
    assertEquals(barText(0.45, 10), "████▌     ");
    fc.assert(
      fc.property(fc.double(), fc.double({ min: 0, max: 1 }), fc.nat(40), (wild, tame, width) => {
        for (const fraction of [wild, tame]) {
          const bar = barText(fraction, width);
          const eighths = [...bar].reduce((sum, cell) => sum + " ▏▎▍▌▋▊▉█".indexOf(cell), 0);
          assertEquals(textWidth(bar), width);
          assert(/^█*[^█]? *$/.test(bar), bar);
          assert(Math.abs(eighths - Math.max(0, Math.min(fraction || 0, 1)) * width * 8) <= 0.5);
        }
      }),
      { seed: 1 },
    );
  });

  it("clamps, and is empty for a missing value", () => {
    const bars = [-1, 2, Infinity, -Infinity, NaN, null].map((fraction) => barText(fraction, 2));
    assertEquals(bars, ["  ", "██", "██", "  ", "  ", "  "]);
  });
});

describe("a gauge", () => {
  it("shows a change to each property by itself", async () => {
    using terminal = screenOf(1, 22);
    const gauge = new Gauge(terminal.win, { label: "Disk", value: 0.45 });
    assertEquals(await flushed(terminal), ["Disk [████▌     ]  45%"]);
    for (
      const [name, value, line] of [
        ["value", 1.5, "Disk [██████████] 150%"],
        ["value", -0.2, "Disk [          ] -20%"],
        ["value", NaN, "Disk [          ]    -"],
        ["value", Infinity, "Disk [█████] Infinity%"],
        ["text", "9G", "Disk [████████████] 9G"],
        ["label", "漢\x1b", "漢^[ [████████████] 9G"],
        ["text", "", "漢^[ [███████████████]"],
        ["label", "", "[████████████████████]"],
      ]
    ) {
      gauge[name] = value;
      assertEquals([gauge[name], await flushed(terminal)], [value, [line]]);
    }
    gauge.style = A_BOLD;
    await flushed(terminal);
    assertEquals(marked(terminal, "bold"), ["█".repeat(20)]);
  });

  it("gives up the bar and then the label, and never cuts its figure", async () => {
    const lines = [];
    for (const cols of [15, 14, 8, 3, 2, 1]) {
      lines.push(...await pictureOf(Gauge, 1, cols, { label: "Disk", value: 0.5 }));
    }
    assertEquals(lines, ["Disk [█▌ ]  50%", "Disk       50%", "Di…  50%", "50%", "█", "▌"]);
  });
});

describe("a graph", () => {
  it("has its newest value at the right, a gap for a missing one, and a scale", async () => {
    const values = [0, 1, 2, 3, 4, 5, 6, 7, null, NaN, 7, 0];
    assertEquals(await pictureOf(Graph, 2, 14, { values, format: (ms) => `${ms} ms` }), [
      "7 ms      ⣠⣾ ⡇",
      "0 ms    ⣠⣾⣿⣿ ⣇",
    ]);
  });

  it("fits what is in sight, as values leave and as its window grows", async () => {
    using terminal = screenOf(1, 10);
    const graph = new Graph(terminal.win, { values: [900, 3] });
    assertEquals(await flushed(terminal), ["900      ⣧"]);
    for (let i = 0; i < 19; i++) graph.push(3);
    assertEquals(await flushed(terminal), ["3 ⣿⣿⣿⣿⣿⣿⣿⣿"]);
    terminal.resize(1, 15);
    await terminal.win.nextEvent();
    assertEquals(await flushed(terminal), ["900 ⢸⣤⣤⣤⣤⣤⣤⣤⣤⣤⣤"]);
  });

  it("draws something true of odd values", async () => {
    for (
      const [lines, cols, options, expected] of [
        [2, 6, {}, ["1", "0"]],
        [2, 6, { values: [1 / 3] }, ["     ⢸", "     ⢸"]],
        [2, 6, { values: [-4, 3] }, [" 3   ⣸", "-4   ⡇"]],
        [2, 6, { values: [-Infinity, 3] }, [" 3   ⢸", "-3   ⡏"]],
        [2, 6, { values: [Infinity, 0] }, ["1    ⡇", "0    ⣇"]],
        [2, 6, { values: [9, 1e-9], max: 5 }, ["5    ⡇", "0    ⣧"]],
        [1, 12, { values: [-2, 1] }, ["-2..1      ⡞"]],
        [1, 1, { values: [0, 5] }, ["⣸"]],
      ]
    ) assertEquals(await pictureOf(Graph, lines, cols, options), expected, Deno.inspect(options));
  });

  it("takes a million values, and forgets those that cannot be shown", async () => {
    const { out, err } = await runScript(
      `import { Graph } from "REPO/src/chart.ts";
      import { openTestTerminal } from "REPO/src/testing.ts";
      const terminal = openTestTerminal({ lines: 1, cols: 18 });
      const memory = () => (gc(), Deno.memoryUsage().heapUsed), before = memory();
      const graph = new Graph(terminal.stdscr, { values: new Array(1e6).fill(0.5) });
      for (let i = 1; i <= 1e6; i++) graph.push(i);
      await null;
      console.log(terminal.lines()[0], memory() - before < 4e6);`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals(out + err, `1000000 ${"⣿".repeat(10)} true\n`);
  });

  /** The rows of dots, counted from the bottom, that are set in each column of dots. */
  function dotsOf(rows, cols) {
    const BITS = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];
    return Array.from({ length: 2 * cols }, (_, x) =>
      rows.toReversed().flatMap((row, y) => {
        const code = (row[x >> 1] ?? " ") === " " ? 0 : row.charCodeAt(x >> 1) - 0x2800;
        return BITS[x % 2].flatMap((bit, i) => code & bit ? [4 * y + i] : []);
      }));
  }

  it("has, for any values, dots that say what the values and its scale say", async () => {
    const value = fc.oneof(
      { weight: 8, arbitrary: fc.integer({ min: -20, max: 100 }) },
      { weight: 1, arbitrary: fc.constantFrom(0, null, NaN, Infinity, -Infinity, 1e-9, -1e-9) },
    );
    const size = (max) => fc.integer({ min: 1, max });
    const max = fc.option(size(200), { nil: undefined });
    const check = async (given, max, lines, cols, unit) => {
      const scale = [], format = (end) => (scale.push(end / unit), "");
      const values = given.map((each) => each && each * unit);
      const rows = await pictureOf(Graph, lines, cols, { values, max: max && max * unit, format });
      const [high, low] = scale.slice(-2), top = 4 * lines - 1;
      const inSight = [...new Array(2 * cols).fill(null), ...given].slice(-2 * cols);
      const finite = inSight.filter(Number.isFinite);
      if (max || Math.max(...finite) > 0) assertEquals(high, max ?? Math.max(...finite));
      if (Math.min(...finite) < 0) assertEquals(low, Math.min(...finite));

      const rowFor = (value) => Math.max(0, Math.min((value - low) / (high - low), 1)) * top;
      const zeros = new Set();
      dotsOf(rows, cols).forEach((dots, x) => {
        const value = inSight[x];
        if (value === null || Number.isNaN(value)) return assertEquals(dots, []);
        const [zero, tip] = value < 0 ? [dots.at(-1), dots[0]] : [dots[0], dots.at(-1)];
        assertEquals(dots.length, Math.abs(tip - zero) + 1);
        assertEquals(Math.sign(tip - zero), Math.sign(value));
        assert(Math.abs(zero - rowFor(0)) <= 1);
        // Only a value next to zero may be drawn larger than it is.
        assert(Math.abs(tip - rowFor(value)) <= (dots.length <= 2 ? 2 : 0.500001));
        zeros.add(zero);
      });
      assert(zeros.size <= 1);
    };
    const values = fc.array(value, { maxLength: 40, size: "max" });
    const unit = fc.constantFrom(1, 2 ** -900, 2 ** 1016);
    await fc.assert(fc.asyncProperty(values, max, size(6), size(16), unit, check), {
      seed: 1,
      numRuns: 300,
    });
  });

  it("goes on beneath a layer, and ends with the layer that it is in", async () => {
    using terminal = screenOf(3, 6);
    const beneath = new Graph(new Box(terminal.win).inner, { format: noScale });
    const layer = new Layer(terminal.win), gauge = new Gauge(layer.window);
    beneath.push(1);
    assertEquals(await flushed(terminal), ["    0%", "", ""]);
    layer[Symbol.dispose]();
    assertEquals(await flushed(terminal), ["┌────┐", "│   ⢸│", "└────┘"]);
    assertThrows(() => gauge.value = 1, CursesError, "disposed");
  });
});

describe("charts", () => {
  const steps = { values: [0, 1, 2, 4, null, 5], format: noScale };

  it("keep to what the Linux console's fonts have", async () => {
    assertEquals(await pictureOf(Graph, 2, 6, steps, "linux"), ["   ▒ █", "_▒██ █"]);
    assertEquals(await pictureOf(Gauge, 1, 10, { value: 0.5 }, "linux"), ["[█▒ ]  50%"]);
  });

  it("keep to ASCII on a VT100, and under LC_ALL=C", async () => {
    assertEquals(await pictureOf(Graph, 2, 6, steps, "vt100"), ["   . :", "_.:: :"]);
    const { out, err } = await runScript(
      `import { barText } from "REPO/src/chart.ts"; console.log(barText(0.5, 4) + "|");`,
      { env: { LC_ALL: "C" } },
    );
    assertEquals(out + err, "##  |\n");
  });

  it("refuse what is no number, and keep what they had", async () => {
    using terminal = screenOf(1, 4);
    const { win } = terminal, gauge = new Gauge(win), graph = new Graph(win, { values: [1] });
    for (
      const [call, type, message] of [
        [() => barText("1", 2), TypeError, "barText(): expected a number or null for the fraction"],
        [() => barText(1, -1), RangeError, "the width must be from 0"],
        [() => gauge.value = "1", TypeError, "a number or null for the value, got string"],
        [() => gauge.style = "red", TypeError, "an attribute or a Style"],
        [() => graph.push(undefined), TypeError, "push(): expected a number or null"],
        [() => new Graph(win, { values: [1, 2n] }), TypeError, "for value 1, got bigint"],
        [() => new Graph(win, { max: 0 }), RangeError, "max must be finite and above 0"],
        [() => new Gauge(win, { lable: "" }), TypeError, 'unknown property "lable"'],
      ]
    ) assertThrows(call, type, message);
    assertEquals([gauge.value, await flushed(terminal)], [0, ["1  ⢸"]]);
  });
});
