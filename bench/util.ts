export const here = (path: string): string => `${import.meta.dirname}/${path}`;

/** What each part of the benchmark is given. */
export interface Bench {
  /** A folder for its files. */
  scratch: string;
  /** This checkout, and then any commit to compare it with. `suffix` goes after a row's title. */
  versions: { root: string; suffix: string }[];
}

export function mustRun(
  command: string,
  args: string[],
  options: Deno.CommandOptions = {},
): { stdout: string; stderr: string } {
  const result = new Deno.Command(command, { args, ...options }).outputSync();
  const [stdout, stderr] = [result.stdout, result.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  if (!result.success) throw new Error(`${[command, ...args].join(" ")} failed:\n${stderr}`);
  return { stdout, stderr };
}

/** Runs a script in a Deno where {@linkcode memoryInUse} works. Returns the JSON that it prints. */
export function inFreshProcess<T>(script: string, argument: string): T {
  const flags = ["--allow-ffi", "--v8-flags=--expose-gc"];
  return JSON.parse(mustRun(Deno.execPath(), ["run", ...flags, script, argument]).stdout);
}

/** The MiB in use, once garbage is gone. */
export function memoryInUse(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each job. They take turns, so that a busy machine slows all alike. */
export function race(rounds: number, jobs: ((round: number) => unknown)[]): number[] {
  const times = jobs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, i) => {
      const start = performance.now();
      job(round);
      times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
}

/** Prints a Markdown table. */
export function table(header: string[], rows: string[][]): void {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  for (const row of [header, widths.map((width) => "-".repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
  }
  console.log();
}

/** Installs the libraries that this one is compared with into `bench/peers/`. */
export function installPeers(): void {
  mustRun("npm", ["install", "--no-package-lock"], { cwd: here("peers") });
}

/** The path of Python's own executable. `python3` may be a script that is slow to start, as pyenv's is. */
export function python(): string {
  const command = Deno.env.get("PYTHON") ?? "python3";
  return mustRun(command, ["-c", "import sys; print(sys.executable)"]).stdout.trim();
}
