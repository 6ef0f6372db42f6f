// Times the same drawing in this library and in its peers, taking turns.
import { BATCH_COUNT, BATCHES, COLS, corpus, LINES, type Work } from "./workload.ts";
import { pictureOf } from "./picture.ts";
import { here, installPeers, median, mustRun, python, table } from "./util.ts";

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

/** A command that takes the arguments WORK BATCH BATCHES CORPUS. */
type Contestants = Record<string, string[]>;

const ENV = { TERM: "xterm-256color", LANG: "C.UTF-8", LINES: `${LINES}`, COLUMNS: `${COLS}` };

function prepare(scratch: string): Contestants {
  Deno.writeTextFileSync(`${scratch}/corpus`, corpus());
  mustRun("cc", ["-O2", "-o", `${scratch}/ncurses`, here("contestants/ncurses.c"), "-lncursesw"]);
  installPeers();
  const bun = here("peers/node_modules/.bin/bun");
  const deno = [Deno.execPath(), "run", "--allow-ffi", "--allow-read"];
  return {
    "This library": [...deno, here("contestants/deno.ts")],
    C: [`${scratch}/ncurses`],
    CPython: [python(), here("contestants/cpython.py")],
    // Neither version is the faster at everything.
    "OpenTUI 0.5": [bun, here("peers/opentui_0.5.mjs")],
    "OpenTUI 0.9": [bun, here("peers/opentui_0.9.mjs")],
    blessed: ["node", here("peers/blessed.mjs")],
  };
}

/** A command line that does a piece of work, with nothing else from this process's environment. */
function commandFor(command: string[], work: Work, scratch: string, batches: number): string[] {
  const { PATH, HOME = scratch } = Deno.env.toObject();
  const variables = Object.entries({ ...ENV, PATH, HOME, DENO_NO_UPDATE_CHECK: 1 }).map((entry) =>
    entry.join("=")
  );
  const args = [work, `${BATCHES[work]}`, `${batches}`, `${scratch}/corpus`];
  return ["env", "-i", ...variables, ...command, ...args];
}

function timesIn(path: string): number[] {
  const report = Deno.readTextFileSync(path), times = report.trim().split(" ").map(Number);
  if (times.length >= BATCH_COUNT && times.every((each) => each > 0)) return times;
  throw new Error(`A contestant failed:\n${report}`);
}

interface Run {
  /** The nanoseconds of one step, in each batch. */
  times: number[];
  output: Uint8Array;
  writes: number;
}

function runToFile(command: string[], scratch: string): Run {
  // An idle pipe for stdin, because ncurses would take /dev/null for type-ahead. The shell's count
  // of calls includes those of the child that it has waited for.
  const script = `rm -f idle; mkfifo idle; "$@" <> idle > output 2> times; cat /proc/$$/io`;
  const { stdout } = mustRun("sh", ["-c", script, "sh", ...command], { cwd: scratch });
  const times = timesIn(`${scratch}/times`), output = Deno.readFileSync(`${scratch}/output`);
  const writes = Number(/syscw: (\d+)/.exec(stdout)![1]);
  return { times, output: output.subarray(0, output.lastIndexOf(0)), writes };
}

function runInTmux(command: string[], scratch: string): number[] {
  const tmux = ["-S", `${scratch}/tmux`, "-f", "/dev/null"];
  const script = `"$@" 2> times; tmux ${tmux.join(" ")} wait-for -S done`;
  const session = ["new-session", "-d", "-x", `${COLS}`, "-y", `${LINES}`, "-c", scratch];
  const stay = ["set", "-s", "exit-empty", "off"], wait = ["wait-for", "done"];
  const run = [...session, "sh", "-c", script, "sh", ...command];
  mustRun("tmux", [...tmux, "start-server", ";", ...stay, ";", ...run, ";", ...wait]);
  return timesIn(`${scratch}/times`);
}

/** Runs each contestant several times, taking turns. */
function takeTurns<T>(names: string[], run: (name: string) => T): Map<string, T[]> {
  const results = new Map(names.map((name) => [name, [] as T[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) results.get(name)!.push(run(name));
  }
  return results;
}

const time = (ns: number) =>
  ns < 10_000 ? `${ns.toPrecision(ns < 1000 ? 3 : 4)} ns` : `${(ns / 1000).toFixed(0)} µs`;

/** A row of times against C's, which is the second. */
function timeRow(work: Work, times: (number | undefined)[]): string[] {
  const cell = (ns?: number) => ns ? `${time(ns)} (${(ns / times[1]!).toFixed(2)}x)` : "";
  return [TITLES[work], ...times.map(cell)];
}

async function requireSamePicture(work: Work, runs: Map<string, Run[]>): Promise<void> {
  const expected = await pictureOf(runs.get("C")![0].output);
  for (const [name, [{ output }]] of runs) {
    if (await pictureOf(output) === expected) continue;
    throw new Error(`${name} does not end with C's picture in "${TITLES[work]}"`);
  }
}

export async function benchDrawing(scratch: string): Promise<void> {
  const contestants = prepare(scratch), names = Object.keys(contestants);
  const times: string[][] = [], sizes: string[][] = [];
  for (const work of Object.keys(BATCHES) as Work[]) {
    const hasOutput = WITH_OUTPUT.includes(work), steps = BATCHES[work] * BATCH_COUNT;
    const runs = takeTurns(
      hasOutput ? names : names.slice(0, 3),
      (name) => runToFile(commandFor(contestants[name], work, scratch, BATCH_COUNT), scratch),
    );
    const fastest = (each?: Run[]) => each && Math.min(...each.flatMap(({ times }) => times));
    times.push(timeRow(work, names.map((name) => fastest(runs.get(name)))));
    if (!hasOutput) continue;
    await requireSamePicture(work, runs);
    // The fewest, since a runtime that is filling its caches writes too.
    const size = (each: Run[]) =>
      [each[0].output.length, Math.min(...each.map(({ writes }) => writes))]
        .map((count) => (count / steps).toFixed(0)).join(" in ");
    sizes.push([TITLES[work], ...[...runs.values()].map(size)]);
  }
  table(["To a file (against C)", ...names], times);
  table(["Bytes, in how many writes", ...names], sizes);
}

export function benchTmux(scratch: string): void {
  const contestants = prepare(scratch), names = Object.keys(contestants);
  try {
    const rows = WITH_OUTPUT.map((work) => {
      // The median of a run that is over in a quarter of a second would be one of warming up.
      const batches = work === "frame" ? BATCH_COUNT : 3 * BATCH_COUNT;
      const runs = takeTurns(
        names,
        (name) => runInTmux(commandFor(contestants[name], work, scratch, batches), scratch),
      );
      return timeRow(work, [...runs.values()].map((each) => median(each.flat())));
    });
    table(["Read by tmux (against C)", ...names], rows);
  } finally {
    new Deno.Command("tmux", { args: ["-S", `${scratch}/tmux`, "kill-server"] }).outputSync();
  }
}
