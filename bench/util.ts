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

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints a Markdown table. */
export function table(header: string[], rows: string[][]): void {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  for (const row of [header, widths.map((width) => "-".repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
  }
  console.log();
}
