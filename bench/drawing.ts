// Times the same drawing in this library and in its peers, taking turns.
import { BATCH_COUNT, BATCHES, COLS, corpus, LINES, type Work } from "./workload.ts";
import { here, mustRun, table } from "./util.ts";

const ROUNDS = 5;

const TITLES: Record<Work, string> = {
  addch: "addch(y, x, ch)",
  ascii: "addstr, 60 ASCII",
  cjk: "addstr, 30 CJK",
  row: "Frame, one row differs",
  frame: "Frame, every row differs",
  tail: "Log tail",
};
const WITH_OUTPUT: Work[] = ["row", "frame", "tail"];

interface Result {
  ns: number;
  bytes: number;
}

function runOnce(command: string[], work: Work, scratch: string): Result {
  const output = `${scratch}/output`;
  const env = { TERM: "xterm-256color", LANG: "C.UTF-8", LINES: `${LINES}`, COLUMNS: `${COLS}` };
  const args = [...command, work, `${BATCHES[work]}`, `${BATCH_COUNT}`, `${scratch}/corpus`];
  // An idle pipe for stdin, because ncurses would take /dev/null for type-ahead.
  const { stderr } = mustRun(
    "sh",
    ["-c", `"$@" <> "${scratch}/idle" > "${output}"`, "sh", ...args],
    { env },
  );
  return {
    ns: parseFloat(stderr),
    bytes: Deno.statSync(output).size / BATCHES[work] / BATCH_COUNT,
  };
}

const time = (ns: number) =>
  ns < 10_000 ? `${ns.toPrecision(ns < 1000 ? 3 : 4)} ns` : `${(ns / 1000).toFixed(0)} µs`;

export function benchDrawing(scratch: string): void {
  Deno.writeTextFileSync(`${scratch}/corpus`, corpus());
  mustRun("mkfifo", [`${scratch}/idle`]);
  mustRun("cc", ["-O2", "-o", `${scratch}/ncurses`, here("contestants/ncurses.c"), "-lncursesw"]);
  mustRun("npm", ["install", "--no-package-lock"], { cwd: here("peers") });
  const contestants: Record<string, string[]> = {
    "This library": [
      Deno.execPath(),
      "run",
      "--allow-ffi",
      "--allow-read",
      here("contestants/deno.ts"),
    ],
    C: [`${scratch}/ncurses`],
    CPython: [Deno.env.get("PYTHON") ?? "python3", here("contestants/cpython.py")],
    OpenTUI: [here("peers/node_modules/.bin/bun"), here("peers/opentui.mjs")],
    blessed: ["node", here("peers/blessed.mjs")],
  };
  const names = Object.keys(contestants);
  const times: string[][] = [], sizes: string[][] = [];
  for (const work of Object.keys(BATCHES) as Work[]) {
    const best = new Map<string, Result>();
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of WITH_OUTPUT.includes(work) ? names : names.slice(0, 3)) {
        const result = runOnce(contestants[name], work, scratch);
        if (!(best.get(name)?.ns! < result.ns)) best.set(name, result);
      }
    }
    const results = names.map((name) => best.get(name)), c = best.get("C")!.ns;
    times.push([
      TITLES[work],
      ...results.map((each) => each ? `${time(each.ns)} (${(each.ns / c).toFixed(2)}x)` : ""),
    ]);
    if (WITH_OUTPUT.includes(work)) {
      sizes.push([
        TITLES[work],
        ...results.map((each) => each!.bytes.toFixed(0)),
      ]);
    }
  }
  table(["Time (against C)", ...names], times);
  table(["Bytes written", ...names], sizes);
}
