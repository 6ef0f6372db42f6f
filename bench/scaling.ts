// How time and memory grow with ten times the work, and what a frame costs.
//   As a program, measures one case in a fresh process: scaling.ts CASE [SIZE]
import * as curses from "../mod.ts";
import { alert } from "../src/dialog.ts";
import { Layer } from "../src/layout.ts";
import { openTestTerminal, type TestTerminal } from "../src/testing.ts";
import { median, mustRun, table } from "./util.ts";

type Case = [
  size: number,
  run: (size: number, terminal: TestTerminal) => Promise<unknown> | unknown,
];

/** The resident size when a case holds the most. */
let peak = 0;
const markPeak = () => peak = Deno.memoryUsage().rss;

const CASES: Record<string, Case> = {
  "Cells, drawn and refreshed": [200_000, (size, { stdscr: win }) => {
    curses.resize_term(size / 1000, 1000);
    for (let y = 0; y < size / 1000; y++) win.drawText(y, 0, `${y} `.repeat(500));
    win.refresh();
    markPeak();
  }],
  "Characters in one addstr": [500_000, (size) => {
    curses.newpad(size / 500, 1000).addstr("漢字 text ".repeat(size / 8));
    markPeak();
  }],
  "Windows with panels, freed oldest first": [5000, (size) => {
    const windows = Array.from({ length: size }, (_, i) => curses.newwin(3, 10, i % 40, i % 150));
    windows.forEach((win) => curses.panel.new_panel(win));
    curses.panel.update_panels();
    markPeak();
    for (const win of windows) win.delwin();
  }],
  "Textbox cells, typed and gathered": [20_000, (size) => {
    const box = new curses.textpad.Textbox(curses.newpad(size / 200, 200), { insert_mode: true });
    for (let i = 0; i < size; i++) box.do_command(0x61 + i % 26);
    box.gather();
    markPeak();
  }],
  "Textbox cells, pasted in front of text": [20_000, (size, terminal) => {
    const pad = curses.newpad(size / 200, 200);
    pad.addstr("x".repeat(size / 2));
    pad.move(0, 0);
    terminal.paste("y".repeat(size / 4));
    terminal.press("g", { ctrlKey: true });
    new curses.textpad.Textbox(pad, { insert_mode: true }).edit();
    markPeak();
  }],
  "Bytes in one paste": [1_000_000, async (size, terminal) => {
    const piece = new TextEncoder().encode("x".repeat(4000));
    terminal.type("\x1b[200~");
    for (let i = 0; i < size / 4000; i++) terminal.type(piece);
    terminal.type("\x1b[201~");
    await terminal.stdscr.nextEvent();
    markPeak();
  }],
};

/** What one frame costs once the code is warm: microseconds, and bytes on the JavaScript heap. */
function costOf(drawFrame: (n: number) => void): [micros: number, bytes: number] {
  const COUNT = 500;
  for (let n = 0; n < 20_000; n++) drawFrame(n);
  const samples = Array.from({ length: 9 }, () => {
    const [before, start] = [Deno.memoryUsage().heapUsed, performance.now()];
    for (let n = 0; n < COUNT; n++) drawFrame(n);
    const micros = (performance.now() - start) * 1000 / COUNT;
    return { micros, bytes: (Deno.memoryUsage().heapUsed - before) / COUNT };
  });
  // A sample in which the collector ran has lost memory.
  const allocations = samples.map(({ bytes }) => bytes).filter((bytes) => bytes >= 0);
  return [median(samples.map(({ micros }) => micros)), Math.min(...allocations)];
}

function manyCalls(win: curses.Window): (n: number) => void {
  const fields = ["a field", "a 👍🏽 field"];
  const look = curses.style({ fg: "red" });
  const options = { attr: look, width: 30 };
  return (n) => {
    win.erase();
    win.box();
    for (let y = 1; y < 49; y++) {
      win.addch(y, 1, "x", curses.A_BOLD);
      win.addstr(y, 2, "plain text and 漢字", look);
      win.drawText(y, 40, fields[y % 8 === n % 8 ? 1 : 0], options);
    }
    win.refresh();
  };
}

function manyWindows(): (n: number) => void {
  const windows = Array.from({ length: 50 }, (_, y) => curses.newwin(1, 200, y, 0));
  return (n) => {
    for (const win of windows) {
      win.addstr(0, 0, n % 2 === 0 ? "even" : "odd ");
      win.noutrefresh();
    }
    curses.doupdate();
  };
}

/** Each sets a screen up, and gives what draws one frame on it. */
const FRAMES: Record<string, (win: curses.Window) => (n: number) => void> = {
  "146 drawing calls and a refresh": manyCalls,
  "50 windows and one update": manyWindows,
  "The same, under a dialog"() {
    alert("Over everything");
    return manyWindows();
  },
  "The same, under a layer"(win) {
    new Layer(win, { lines: "60%", cols: "60%" }).window.box();
    return manyWindows();
  },
};

export function benchScaling(): void {
  const child = (...args: string[]): number[] =>
    JSON.parse(
      mustRun(Deno.execPath(), ["run", "--allow-ffi", import.meta.filename!, ...args]).stdout,
    );
  const rows = Object.entries(CASES).map(([name, [size]]) => {
    const [small, large] = [size, size * 10].map((each) =>
      [0, 1, 2].map(() => child(name, `${each}`)).sort(([a], [b]) => a - b)[0]
    );
    const growth = (i: number, unit: string) =>
      `${small[i].toFixed(1)} → ${large[i].toFixed(1)} ${unit} (${
        (large[i] / small[i]).toFixed(1)
      }x)`;
    return [`${name}, from ${size.toLocaleString("en")}`, growth(0, "ms"), growth(1, "MiB")];
  });
  table(["Ten times the work", "Time", "Memory"], rows);
  table(
    ["One frame", "Time", "Allocated"],
    Object.keys(FRAMES).map((name) => {
      const [micros, bytes] = child(name);
      return [name, `${micros.toFixed(0)} µs`, `${bytes.toFixed(1)} bytes`];
    }),
  );
}

if (import.meta.main) {
  const [name, size] = Deno.args;
  if (name in FRAMES) {
    // Not a test terminal, so that each frame is written.
    using screen = curses.newterm("xterm-256color", "/dev/null", "/dev/null");
    curses.resizeterm(50, 200);
    console.log(JSON.stringify(costOf(FRAMES[name](screen.stdscr))));
  } else {
    using terminal = openTestTerminal({ lines: 50, cols: 200 });
    const [rss, start] = [Deno.memoryUsage().rss, performance.now()];
    await CASES[name][1](Number(size), terminal);
    console.log(JSON.stringify([performance.now() - start, (peak - rss) / 2 ** 20]));
  }
}
