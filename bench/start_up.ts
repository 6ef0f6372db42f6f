// The time to a program's first picture, and the gap between two dialogs.
import { existsSync } from "node:fs";
import config from "../deno.json" with { type: "json" };
import { Pty } from "../tests/support/pty.ts";
import { serveRegistry } from "../tests/support/registry.ts";
import { buildPackage } from "../tools/package.ts";
import { type Bench, here, installPeers, median, mustRun, python, table } from "./util.ts";

const RUNS = 41;
const GREETING = "Hello";
const LEAVE_SCREEN = "\x1b[?1049l";
const CLACK = "@clack/prompts, on Deno";

/** The two greetings: a function, its entry point, and its argument. */
const USES = [
  ["wrapper", ".", `(win) => { win.addstr("${GREETING}"); win.getch(); }`],
  ["confirm", "./dialog", `"${GREETING}"`],
] as const;

const sourceOf = (name: string, specifier: string, argument: string) =>
  `import { ${name} } from "${specifier}"; await ${name}(${argument});`;

/** Blocks until some text has been written, so that neither the event loop nor the emulator is timed. */
function timeOf(pty: Pty, text: string): number {
  while (!pty.output.includes(text)) {
    if (pty.timeReply("") > 10_000) throw new Error(`No ${text} in ${JSON.stringify(pty.output)}`);
    pty.drain();
  }
  return performance.now();
}

/** Also lets the program end, since Deno stores no code cache for one that is killed at its prompt. */
async function timeFirstPicture(argv: string[], env = {}): Promise<number> {
  await using pty = new Pty({ lines: 50, cols: 200 });
  const start = performance.now();
  // Where CI is set, Ink draws nothing until it ends.
  pty.spawn(argv, { CI: "false", ...env });
  const elapsed = timeOf(pty, GREETING) - start;
  pty.type("\r");
  await pty.exited();
  return elapsed;
}

const denoRun = (...args: string[]) => [Deno.execPath(), "run", "--quiet", "--no-config", ...args];

/** The same greeting from other libraries. */
function peers(): [title: string, argv: string[]][] {
  installPeers();
  const onDeno = (file: string) =>
    denoRun("-A", "--node-modules-dir=manual", here(`peers/${file}`));
  const script = `import curses; curses.wrapper(lambda w: (w.addstr("${GREETING}"), w.getch()))`;
  return [
    [CLACK, onDeno("clack_confirm.mjs")],
    ["Ink, on Deno", onDeno("ink_text.mjs")],
    // Without -S, the time would depend on which packages are installed.
    ["Python's curses", [python(), "-S", "-c", script]],
  ];
}

/** The commands to time, by their titles. */
function writePrograms({ scratch, versions }: Bench): Map<string, string[]> {
  const programs = new Map<string, string[]>();
  const add = (title: string, source: string) => {
    const path = `${scratch}/start${programs.size}.ts`;
    Deno.writeTextFileSync(path, source);
    programs.set(title, denoRun("--allow-ffi", path));
    return path;
  };
  add("Deno prints a line", `console.log("${GREETING}");`);
  for (const { root, suffix } of versions) {
    for (const [name, entryPoint, argument] of USES) {
      const file = `${root}/${config.exports[entryPoint]}`;
      if (!existsSync(file)) continue;
      const path = add(`${name}, from source${suffix}`, sourceOf(name, file, argument));
      mustRun(Deno.execPath(), ["bundle", "--minify", "--output", `${path}.js`, path]);
      programs.set(`${name}, bundled${suffix}`, denoRun("--allow-ffi", `${path}.js`));
    }
  }
  return programs;
}

type Program = [title: string, argv: string[], env?: Record<string, string>];

/**
 * Publishes this checkout's package to a stand-in for JSR, and runs each greeting from there once, with
 * an empty cache. Prints how many requests that took. The programs then need the stand-in no more.
 */
async function programsFromJsr({ scratch }: Bench): Promise<Program[]> {
  buildPackage(`${scratch}/package`);
  Deno.mkdirSync(`${scratch}/registry`);
  await using registry = serveRegistry(`${scratch}/registry`);
  await registry.publish(`${scratch}/package`);
  const programs: Program[] = [], rows = [];
  for (const [name, entryPoint, argument] of USES) {
    const path = `${scratch}/${name}.ts`, specifier = `jsr:${config.name}${entryPoint.slice(1)}`;
    Deno.writeTextFileSync(path, sourceOf(name, specifier, argument));
    const argv = denoRun("--allow-ffi", path);
    const env = { JSR_URL: registry.url, DENO_DIR: `${path}.cache` };
    registry.requests.length = 0;
    await using pty = new Pty().spawn(argv, env);
    await pty.waitFor(GREETING);
    pty.type("\r");
    await pty.exited();
    rows.push([name, String(registry.requests.length)]);
    programs.push([`${name}, from JSR`, argv, env]);
  }
  table(["A first run from JSR", "Requests"], rows);
  return programs;
}

export async function benchStartUp(bench: Bench): Promise<void> {
  const programs: Program[] = [
    ...await programsFromJsr(bench),
    ...writePrograms(bench),
    ...peers(),
  ];
  const times = programs.map((): number[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, [, argv, env]] of programs.entries()) {
      times[i].push(await timeFirstPicture(argv, env));
    }
  }
  const medians = times.map(median);
  const clack = medians[programs.findIndex(([title]) => title === CLACK)];
  table(
    ["To the first picture", "Median", "Fastest", "Against clack"],
    programs.map(([title], i) => [
      title,
      `${medians[i].toFixed(0)} ms`,
      `${Math.min(...times[i]).toFixed(0)} ms`,
      `${(medians[i] / clack).toFixed(2)}x`,
    ]),
  );
}

/** Answers the first of two dialogs, once it has had time to settle, and then runs `measure`. */
async function betweenDialogs(argv: string[], measure: (pty: Pty) => number): Promise<number> {
  await using pty = new Pty().spawn(argv);
  await pty.waitFor("First");
  await new Promise((resolve) => setTimeout(resolve, 300));
  pty.typeNow("\r");
  return measure(pty);
}

/** From leaving the alternate screen until the next picture. */
function timeShellShown(pty: Pty): number {
  const left = timeOf(pty, LEAVE_SCREEN);
  return timeOf(pty, "Second") - left;
}

function timeEchoOn(pty: Pty): number {
  let total = 0;
  for (let last = performance.now(); !pty.output.includes("Second"); pty.drain()) {
    const now = performance.now();
    if (pty.echoes) total += now - last;
    last = now;
  }
  return total;
}

export async function benchDialogGap({ scratch, versions }: Bench): Promise<void> {
  const programs = new Map([
    ["whiptail", ["bash", "-c", "whiptail --msgbox First 8 40; whiptail --msgbox Second 8 40"]],
  ]);
  for (const { root, suffix } of versions) {
    if (!existsSync(`${root}/src/dialog.ts`)) continue;
    const path = `${scratch}/gap${programs.size}.ts`;
    Deno.writeTextFileSync(
      path,
      `import { alert } from "${root}/src/dialog.ts"; await alert("First"); await alert("Second");`,
    );
    programs.set(`alert${suffix}`, [Deno.execPath(), "run", "--no-config", "--allow-ffi", path]);
  }
  const rows = [];
  for (const [title, argv] of programs) {
    const row = [title];
    for (const measure of [timeShellShown, timeEchoOn]) {
      const times = [];
      for (let run = 0; run < 15; run++) times.push(await betweenDialogs(argv, measure));
      row.push(`${median(times).toFixed(1)} ms`);
    }
    rows.push(row);
  }
  table(["Between two dialogs", "The shell shows", "Echo is on"], rows);
}
