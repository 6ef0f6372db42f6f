// deno task test [PATH...] [FLAG...]: runs each test file in a process of its own, several at a time.
//
// `deno test --parallel` cannot do this: it uses threads, and ncurses has one state for a process.
// Flags go to `deno test`. Write their values as `--flag=value`; `--filter NAME` works too.
// `--ignore` takes files and folders, separated by commas. DENO_JOBS is how many files run at once.
// A file that is still running after TEST_FILE_SECONDS, ten minutes by default, is ended and fails.
// However the run ends, every process that it started ends with it.
import { constants } from "node:os";
import { relative, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { startSweeper } from "../tests/support/sweeper.ts";

const ROOT = resolve(import.meta.dirname!, "..");
const IMPORT_MAP = `${ROOT}/tests/support/offline/import_map.json`;
const FILE_SECONDS = Number(Deno.env.get("TEST_FILE_SECONDS")) || 600;
/** How long a file that has been killed gets for its sweeper to end its children. */
const SWEEP_SECONDS = 10;

/** These start first, in this order, so that the run does not end with one long file on one core. */
const SLOWEST = [
  "tests/endings/restore_test.ts",
  "tests/examples/top_test.ts",
  "tests/examples/pager_test.ts",
  "tests/display/frames_test.ts",
  "tests/endings/",
  "tests/draw/tuned_path_test.ts",
  "tests/input/event_loop_test.ts",
  "tests/input/events_test.ts",
  "tests/package/",
  "tests/examples/",
  "tests/display/",
];

interface Result {
  passed: number;
  skipped: number;
  /** A line for each test that failed, or one for the file if it crashed. */
  failures: string[];
}

function parseArguments(args: string[]) {
  const paths: string[] = [], ignored: string[] = [], flags: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg === "--filter") flags.push(arg, args[++i] ?? "");
    else if (arg.startsWith("--ignore=")) ignored.push(...arg.slice("--ignore=".length).split(","));
    else if (arg.startsWith("-")) flags.push(arg);
    else paths.push(arg);
  }
  return { paths: paths.length > 0 ? paths : [`${ROOT}/tests`], ignored, flags };
}

/** The file itself, or every `*_test.ts` under a folder. A path that does not exist ends the run. */
function testFilesAt(path: string): string[] {
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(path);
  } catch {
    console.error(`There is no file or folder "${path}". Write a flag's value as --flag=value.`);
    Deno.exit(2);
  }
  if (!info.isDirectory) return [resolve(path)];
  return [...Deno.readDirSync(path)]
    .filter(({ name, isDirectory }) => isDirectory || name.endsWith("_test.ts"))
    .flatMap(({ name }) => testFilesAt(`${path}/${name}`));
}

function startOrder(file: string): number {
  const index = SLOWEST.findIndex((prefix) => file.startsWith(`${ROOT}/${prefix}`));
  return index < 0 ? SLOWEST.length : index;
}

/** All that a stream gives until it ends, or `signal` is aborted. */
async function textOf(stream: ReadableStream<Uint8Array>, signal: AbortSignal): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  const sink = new WritableStream<Uint8Array>({
    write: (chunk) => void (text += decoder.decode(chunk, { stream: true })),
  });
  await stream.pipeTo(sink, { signal }).catch(() => {});
  return text;
}

/** Runs one file, and prints all of its output once it has ended. */
async function runFile(file: string, flags: string[]): Promise<Result> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--no-check", "--import-map", IMPORT_MAP, file, ...flags],
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const reading = new AbortController();
  let timedOut = false;
  let timer = setTimeout(() => {
    timedOut = true;
    timer = setTimeout(() => reading.abort(), SWEEP_SECONDS * 1000);
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended, and something that it started still holds its output.
    }
  }, FILE_SECONDS * 1000);
  const [out, err] = await Promise.all(
    [child.stdout, child.stderr].map((stream) => textOf(stream, reading.signal)),
  );
  const { success, code, signal } = await child.status;
  clearTimeout(timer);
  const output = (out + err).trim() + "\n";
  console.log(Deno.stdout.isTerminal() ? output : stripVTControlCharacters(output));

  // The report ends with a line such as "FAILED | 7 passed | 1 failed | 2 ignored (3s)".
  const report = stripVTControlCharacters(out);
  const summary = report.match(/^(ok|FAILED) \| \d+ passed.*/gm)?.at(-1);
  const count = (word: string) => Number(summary?.match(`(\\d+) ${word}`)?.[1] ?? 0);

  // Above that line, a heading is followed by a line "NAME => PLACE" for each failure.
  const listed = success ? "" : report.split(/^ FAILURES $/m).slice(1).at(-1) ?? "";
  const name = relative(".", file);
  const failures = [...listed.matchAll(/^(.*) => /gm)].map(([, test]) => `${name}: ${test}`);
  if (timedOut) {
    failures.push(`${name}: still running after ${FILE_SECONDS} seconds`);
  } else if (failures.length === 0 && (!success || summary === undefined)) {
    failures.push(`${name}: ended early, with ${signal ?? `status ${code}`}`);
  }
  return { passed: count("passed"), skipped: count("ignored"), failures };
}

const { paths, ignored, flags } = parseArguments(Deno.args);
const leftOut = new Set(ignored.flatMap(testFilesAt));
const queue = [...new Set(paths.flatMap(testFilesAt))]
  .filter((file) => !leftOut.has(file))
  .sort((a, b) => startOrder(a) - startOrder(b) || a.localeCompare(b));

// A test spends part of its time waiting, so it takes more files than cores to keep them busy.
const jobs = Number(Deno.env.get("DENO_JOBS")) || navigator.hardwareConcurrency + 2;
const stopsAtFailure = flags.some((flag) => flag.startsWith("--fail-fast"));
const total: Result = { passed: 0, skipped: 0, failures: [] };

const sweep = startSweeper();
let stoppedBy: keyof typeof constants.signals | undefined;
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => {
    stoppedBy = signal;
    queue.length = 0;
    sweep();
  });
}

await Promise.all(Array.from({ length: jobs }, async () => {
  while (queue.length > 0) {
    const { passed, skipped, failures } = await runFile(queue.shift()!, flags);
    total.passed += passed;
    total.skipped += skipped;
    total.failures.push(...failures);
    if (stopsAtFailure && failures.length > 0) queue.length = 0;
  }
}));
await sweep();
if (stoppedBy) {
  console.log(`Stopped by ${stoppedBy}.`);
  Deno.exit(128 + constants.signals[stoppedBy]);
}

const { passed, skipped, failures } = total;
const noneRan = passed + failures.length === 0;
for (const failure of failures) console.log(`FAILED ${failure}`);
if (noneRan) console.log("No test ran.");
console.log(`${passed} passed, ${failures.length} failed${skipped ? `, ${skipped} skipped` : ""}`);
Deno.exitCode = noneRan || failures.length > 0 ? 1 : 0;
