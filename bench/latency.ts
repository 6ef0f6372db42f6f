// Key-to-screen latency, and CPU use when idle.
import { Pty } from "../tests/support/pty.ts";
import { type Bench, median, table } from "./util.ts";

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

const LOOPS = {
  "Blocking getch": `for (let n = 0;; win.getch()) win.addstr(0, 0, "key " + n++);`,
  "events()":
    `let n = 0; win.addstr("key 0"); for await (const _ of win.events()) win.addstr(0, 0, "key " + ++n);`,
};

export async function benchLatency({ scratch, versions }: Bench): Promise<void> {
  await using ptys = new AsyncDisposableStack();
  const programs = [];
  for (const [name, loop] of Object.entries(LOOPS)) {
    for (const { root, suffix } of versions) {
      const path: string = `${scratch}/latency${programs.length}.ts`;
      Deno.writeTextFileSync(
        path,
        `import { openScreen } from "${root}/mod.ts"; const win = openScreen().stdscr; ${loop}`,
      );
      const pty = ptys.use(new Pty({ lines: 50, cols: 200 }).runFile(path));
      await pty.waitFor("key 0");
      programs.push({ title: name + suffix, pty, times: [] as number[] });
    }
  }
  // The programs take turns, so that whatever else the machine does slows them all alike.
  for (let n = 1; n <= 301; n++) {
    for (const { pty, times } of programs) {
      times.push(pty.timeReply("x"));
      await pty.waitFor(`key ${n}`);
    }
  }
  // V8 tidies its heap once, about eight seconds after a program goes quiet.
  await sleep(15_000);
  const before = programs.map(({ pty }) => cpuTime(pty.pid));
  await sleep(5000);
  table(
    ["Input", "Key to screen, median", "CPU in 5 idle seconds"],
    programs.map(({ title, pty, times }, i) => [
      title,
      `${(median(times) * 1000).toFixed(0)} µs`,
      `${((cpuTime(pty.pid) - before[i]) / 1e6).toFixed(1)} ms`,
    ]),
  );
}
