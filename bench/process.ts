// Start-up time, key-to-screen latency, and CPU use when idle.
import { Pty } from "../tests/support/pty.ts";
import { here, median, mustRun, table } from "./util.ts";

export function benchStartUp(scratch: string): void {
  const scripts = {
    empty: "",
    curses: `import { wrapper } from "${here("../mod.ts")}"; wrapper((win) => win.refresh());`,
  };
  const files = ["empty.ts", "curses.ts", "bundled.js"], times = files.map((): number[] => []);
  for (const [name, source] of Object.entries(scripts)) {
    Deno.writeTextFileSync(`${scratch}/${name}.ts`, source);
  }
  mustRun(Deno.execPath(), ["bundle", "--minify", "--output", "bundled.js", "curses.ts"], {
    cwd: scratch,
  });
  const env = { TERM: "xterm-256color", LINES: "50", COLUMNS: "200" };
  for (let run = 0; run < 61; run++) {
    for (const [i, file] of files.entries()) {
      const start = performance.now();
      mustRun(Deno.execPath(), ["run", "--allow-ffi", file], { cwd: scratch, env });
      times[i].push(performance.now() - start);
    }
  }
  const [empty, curses, bundled] = times.map(median);
  const against = (ms: number) => `${ms.toFixed(1)} ms (${(ms / empty).toFixed(2)}x)`;
  table(["Start-up", "Median"], [
    ["An empty Deno script", `${empty.toFixed(1)} ms`],
    [
      "Import, wrapper, one refresh, exit",
      against(curses),
    ],
    ["The same, after deno bundle --minify", against(bundled)],
  ]);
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
