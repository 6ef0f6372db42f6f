// Start-up time, key-to-screen latency, and CPU use when idle.
import { Pty } from "../tests/support/pty.ts";
import { here, median, mustRun, table } from "./util.ts";

const GREETING = "Hello";

/** The milliseconds from starting a script on a pty until its greeting comes, and until it ends. */
async function timeScript(path: string): Promise<[shown: number, ended: number]> {
  await using pty = new Pty({ lines: 50, cols: 200 });
  const start = performance.now();
  pty.runFile(path);
  // Blocking, so that neither the event loop nor the emulator is timed.
  const drained = [];
  while (!pty.output.includes(GREETING)) {
    if (pty.timeReply("") > 10_000) throw new Error(`${path} printed only ${pty.output}`);
    drained.push(pty.drain());
  }
  const shown = performance.now() - start;
  await pty.exited();
  const ended = performance.now() - start;
  await Promise.all(drained);
  return [shown, ended];
}

export async function benchStartUp(scratch: string): Promise<void> {
  const files = {
    "line.ts": "Deno prints a line",
    "curses.ts": "Import, wrapper, one refresh",
    "bundled.js": "The same, after deno bundle --minify",
  };
  Deno.writeTextFileSync(`${scratch}/line.ts`, `console.log("${GREETING}");`);
  Deno.writeTextFileSync(
    `${scratch}/curses.ts`,
    `import { wrapper } from "${here("../mod.ts")}";
    wrapper((win) => (win.addstr("${GREETING}"), win.refresh()));`,
  );
  mustRun(Deno.execPath(), ["bundle", "--minify", "--output", "bundled.js", "curses.ts"], {
    cwd: scratch,
  });
  const runs = Object.keys(files).map((): number[][] => []);
  for (let run = 0; run < 61; run++) {
    for (const [i, file] of Object.keys(files).entries()) {
      runs[i].push(await timeScript(`${scratch}/${file}`));
    }
  }
  const medians = runs.map((each) => [0, 1].map((at) => median(each.map((times) => times[at]))));
  const against = (ms: number, at: number) =>
    `${ms.toFixed(1)} ms (${(ms / medians[0][at]).toFixed(2)}x)`;
  table(
    ["Start-up", "To the first picture", "To the end"],
    Object.values(files).map((title, i) => [title, ...medians[i].map(against)]),
  );
}

/** Nanoseconds of CPU that all of a process's threads have used. */
function cpuTime(pid: number): number {
  return [...Deno.readDirSync(`/proc/${pid}/task`)]
    .reduce(
      (sum, { name }) =>
        sum + parseInt(Deno.readTextFileSync(`/proc/${pid}/task/${name}/schedstat`)),
      0,
    );
}

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export async function benchLatency(): Promise<void> {
  const loops = {
    "Blocking getch": `for (let n = 0;; win.getch()) win.addstr(0, 0, "key " + n++);`,
    "events()":
      `let n = 0; win.addstr("key 0"); for await (const _ of win.events()) win.addstr(0, 0, "key " + ++n);`,
  };
  const rows = [];
  for (const [name, loop] of Object.entries(loops)) {
    await using pty = new Pty({ lines: 50, cols: 200 }).run(
      `const win = curses.openScreen().stdscr; ${loop}`,
    );
    await pty.waitFor("key 0");
    const times = [];
    for (let n = 1; n <= 301; n++) {
      times.push(pty.timeReply("x"));
      await pty.waitFor(`key ${n}`);
    }
    // V8 tidies its heap once, about eight seconds after a program goes quiet.
    await sleep(15_000);
    const before = cpuTime(pty.pid);
    await sleep(5000);
    rows.push([
      name,
      `${(median(times) * 1000).toFixed(0)} µs`,
      `${((cpuTime(pty.pid) - before) / 1e6).toFixed(1)} ms`,
    ]);
  }
  table(["Input", "Key to screen, median", "CPU in 5 idle seconds"], rows);
}
