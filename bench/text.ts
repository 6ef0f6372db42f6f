// The text view beside a plain array and blessed's log, and the cost of a key in a long text.
//   As a program, measures memory under an endless stream in a fresh process: text.ts SEPARATOR
import type { TerminalEvent } from "../mod.ts";
import { openTestTerminal, type TestTerminal } from "../src/testing.ts";
import { TextArea } from "../src/textarea.ts";
import { TextView } from "../src/textview.ts";
import { here, inFreshProcess, installPeers, median, memoryInUse, mustRun, table } from "./util.ts";

const MILLION = 1_000_000;
const CHUNK_BYTES = 65536;
/** blessed's log lays all its lines out again for each new one, so it gets only this many. */
const BLESSED_LINES = 2000;
/** Memory is measured when a stream has brought this many megabytes. */
const STREAM_MEGABYTES = [100, 300, 1000];

/** Colours are turned off by a reset, as `ls` and `grep` do it, or one by one, as chalk does. */
const ENDINGS = { "a reset": "\x1b[0m", "SGR 39": "\x1b[39m" };

function logOf(count: number, off: string): string {
  return Array.from(
    { length: count },
    (_, i) =>
      `2026-01-31 12:00:00 \x1b[3${1 + i % 6}mworker-${i % 8}${off} request ${i} took ${
        i % 97
      } ms\n`,
  ).join("");
}

function chunksOf(text: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(text);
  return Array.from(
    { length: Math.ceil(bytes.length / CHUNK_BYTES) },
    (_, i) => bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
  );
}

function intoArray(chunks: Uint8Array[]): number {
  const decoder = new TextDecoder(), lines: string[] = [];
  let rest = "";
  for (const chunk of chunks) {
    const parts = (rest + decoder.decode(chunk, { stream: true })).split("\n");
    rest = parts.pop()!;
    for (const part of parts) lines.push(part);
  }
  return lines.length;
}

async function intoView({ stdscr }: TestTerminal, chunks: Uint8Array[]): Promise<number> {
  using view = new TextView(stdscr, { ansi: true, follow: true, maxLines: MILLION });
  await ReadableStream.from(chunks).pipeTo(view.writable());
  view.draw();
  stdscr.refresh();
  return view.lineCount;
}

async function benchWriting(terminal: TestTerminal): Promise<void> {
  const rows = [];
  const logs = [
    { name: "Colours end with a reset", log: () => logOf(MILLION, ENDINGS["a reset"]) },
    { name: "Colours end with SGR 39", log: () => logOf(MILLION, ENDINGS["SGR 39"]) },
    {
      name: "One line in 500 is drawn again",
      log: () => `${logOf(499, ENDINGS["a reset"])}\x1b[A\x1b[Kagain\n\n`.repeat(MILLION / 500),
      redrawn: MILLION / 500,
    },
  ];
  for (const { name, log, redrawn = 0 } of logs) {
    const chunks = chunksOf(log()), times: number[][] = [[], []];
    // The array keeps both states of a line that is drawn again.
    const expected = [MILLION + redrawn, MILLION];
    for (let round = 0; round < 5; round++) {
      for (const [i, take] of [intoArray, intoView.bind(null, terminal)].entries()) {
        const start = performance.now();
        if (await take(chunks) !== expected[i]) throw new Error("Lines were lost");
        times[i].push(performance.now() - start);
      }
    }
    const [array, view] = times.map(median);
    rows.push([
      name,
      `${array.toFixed(0)} ms`,
      `${view.toFixed(0)} ms`,
      (view / array).toFixed(2),
    ]);
  }
  table(["A million lines", "Into an array", "Into a TextView", "Ratio"], rows);
}

function benchBlessed(scratch: string): void {
  installPeers();
  Deno.writeTextFileSync(`${scratch}/log`, logOf(BLESSED_LINES, ENDINGS["a reset"]));
  const ms = Number(mustRun("node", [here("peers/blessed_log.mjs"), `${scratch}/log`]).stdout);
  console.log(`blessed's log takes ${ms.toFixed(0)} ms for ${BLESSED_LINES} such lines.\n`);
}

/** The MiB that a view holds at each of `STREAM_MEGABYTES`, with `separator` between the entries. */
async function memoryUnderStream({ stdscr }: TestTerminal, separator: string): Promise<number[]> {
  const chunk = new TextEncoder().encode(
    logOf(1000, ENDINGS["a reset"]).replaceAll("\n", separator),
  );
  const before = memoryInUse();
  using view = new TextView(stdscr, { ansi: true, follow: true });
  const writer = view.writable().getWriter();
  const held = [];
  let written = 0;
  for (const megabytes of STREAM_MEGABYTES) {
    for (; written < megabytes * MILLION; written += chunk.length) await writer.write(chunk);
    view.draw();
    held.push(memoryInUse() - before);
  }
  return held;
}

function benchMemory(): void {
  table(
    ["Memory under a stream", ...STREAM_MEGABYTES.map((megabytes) => `After ${megabytes} MB`)],
    Object.entries({ "Lines": "\n", "No line end": " ", "Lines drawn again": "\n\x1b[A" }).map((
      [name, separator],
    ) => [
      name,
      ...inFreshProcess<number[]>(import.meta.filename!, separator)
        .map((held) => `${held.toFixed(1)} MiB`),
    ]),
  );
}

const key = (key: string): TerminalEvent => ({
  type: "key",
  key,
  ctrlKey: false,
  altKey: false,
  shiftKey: false,
});

/** A row for each action: its time, with a refresh, on each of the widgets. They take turns. */
function compare<W>(
  { stdscr }: TestTerminal,
  widgets: W[],
  actions: Record<string, (widget: W, n: number) => void>,
): string[][] {
  return Object.entries(actions).map(([name, act]) => {
    const times = widgets.map((): number[] => []);
    for (let round = 0; round < 30; round++) {
      for (const [i, widget] of widgets.entries()) {
        const start = performance.now();
        for (let n = 0; n < 20; n++) {
          act(widget, n);
          stdscr.refresh();
        }
        times[i].push((performance.now() - start) / 20);
      }
    }
    return [name, ...times.map((each) => `${median(each).toFixed(2)} ms`)];
  });
}

/** The first jump into a fresh text, beside finding that line in a string. */
function benchJump(area: TextArea): void {
  const { value } = area, line = 150_000, times: number[][] = [[], []];
  const ways = [
    () => {
      for (let at = 0, count = 0; count < line; count++) at = value.indexOf("\n", at) + 1;
    },
    () => area.cursor = { line, column: 0 },
  ];
  for (let round = 0; round < 15; round++) {
    area.value = value;
    for (const [i, jump] of ways.entries()) {
      const start = performance.now();
      jump();
      times[i].push(performance.now() - start);
    }
  }
  table(["Line 150,000 of 10 MB", "In a string", "Setting the cursor"], [
    ["", ...times.map((each) => `${median(each).toFixed(2)} ms`)],
  ]);
}

const SCRIPTS = {
  ASCII: "the service starts again ",
  Hindi: "सेवा फिर से शुरू होती है ",
  Thai: "บริการเริ่มทำงานอีกครั้ง ",
  Arabic: "تَبْدَأُ الخدمة من جديد ",
};

/** A key in a screen that is full of each script. */
function benchScripts(terminal: TestTerminal): void {
  terminal.resize(50, 200);
  const areas = Object.values(SCRIPTS).map((words) =>
    new TextArea(terminal.stdscr, { value: `${words.repeat(40)}\n`.repeat(50) })
  );
  table(
    ["TextArea at 200x50", ...Object.keys(SCRIPTS)],
    compare(terminal, areas, {
      "A letter, Backspace": (area, n) => area.handle(key(n % 2 ? "Backspace" : "x")),
    }),
  );
}

export async function benchText(scratch: string): Promise<void> {
  using terminal = openTestTerminal({ lines: 50, cols: 120 });
  await benchWriting(terminal);
  benchBlessed(scratch);
  benchMemory();

  const views = [100, MILLION].map((count) => {
    const text = logOf(count, ENDINGS["SGR 39"]);
    const view = new TextView(terminal.stdscr, { text, ansi: true, maxLines: MILLION });
    view.topLine = count / 4;
    return view;
  });
  table(
    ["TextView", "100 lines", "1,000,000 lines"],
    compare(terminal, views, {
      "Down, Up": (view, n) => view.handle(key(n % 2 ? "ArrowUp" : "ArrowDown")),
      "End, Home": (view, n) => view.handle(key(n % 2 ? "Home" : "End")),
      "A change of wrap": (view) => {
        view.wrap = !view.wrap;
        view.draw();
      },
      "A resize": (view, n) => {
        terminal.resize(50, n % 2 ? 120 : 40);
        view.draw();
      },
    }),
  );
  for (const view of views) view[Symbol.dispose]();

  // Ten lines fill this window, so that the short text is as much to draw as the long ones.
  terminal.resize(10, 60);
  const line = `${"option = value ".repeat(4).slice(0, 49)}\n`;
  const areas = [line.repeat(10), line.repeat(200_000), line.replace("\n", " ").repeat(200_000)]
    .map((value) => new TextArea(terminal.stdscr, { value }));
  table(
    ["TextArea", "10 lines", "10 MB", "10 MB in one line"],
    compare(terminal, areas, {
      "A letter, Backspace": (area, n) => area.handle(key(n % 2 ? "Backspace" : "x")),
      "Down, Up": (area, n) => area.handle(key(n % 2 ? "ArrowUp" : "ArrowDown")),
      "A letter, then reading the cursor": (area, n) => {
        area.handle(key(n % 2 ? "Backspace" : "x"));
        return area.cursor;
      },
    }),
  );
  benchJump(areas[1]);
  for (const area of areas) area[Symbol.dispose]();
  benchScripts(terminal);
}

if (import.meta.main) {
  using terminal = openTestTerminal();
  console.log(JSON.stringify(await memoryUnderStream(terminal, Deno.args[0])));
}
