// Lists processes with `ps`, using only options that Linux and macOS share.
import { isGranted, reasonOf, UserError } from "../shared/program.ts";

export interface PsRow {
  readonly pid: number;
  readonly parentPid: number;
  readonly user: string;
  /** R for running, S for sleeping, T for stopped, Z for a zombie, and so on. */
  readonly state: string;
  /** ps's own %CPU. On Linux that is the average since the process started. */
  readonly averageCpu: number;
  readonly memoryPercent: number;
  readonly residentBytes: number;
  readonly cpuSeconds: number;
  /** When it started, to about a second, in seconds since 1970. */
  readonly startedAt: number;
  readonly command: string;
}

// The long heading widens its column, or ps would cut user names at eight characters.
const FIELDS = ["pid", "ppid", "state", "pcpu", "pmem", "rss", "time", "etime"]
  .map((field) => `${field}=`)
  .concat(`user=${"U".repeat(32)}`, "args=");
const ROW =
  /^ *(\d+) +(\d+) +(\S+) +([\d.]+) +([\d.]+) +(\d+) +([\d:.-]+) +([\d:-]+) +(\S+) *(.*)$/s;

/** In seconds: ps rounds ages down, and takes a while to run. */
const START_ERROR = 3;

/** Reads `[[days-]hours:]minutes:seconds[.fraction]`. */
function parseDuration(text: string): number {
  const [seconds, minutes = 0, hours = 0, days = 0] = text.split(/[-:]/).map(Number).reverse();
  return ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
}

/** Reads what ps printed at time `now`, and skips any line that is not a process. */
export function parsePs(output: string, now: number): PsRow[] {
  return output.split("\n").flatMap((line) => {
    const match = ROW.exec(line);
    if (!match) return [];
    const [, pid, parent, state, cpu, memory, kilobytes, time, age, user, command] = match;
    return {
      pid: Number(pid),
      parentPid: Number(parent),
      user,
      state: state[0],
      averageCpu: Number(cpu),
      memoryPercent: Number(memory),
      residentBytes: Number(kilobytes) * 1024,
      cpuSeconds: parseDuration(time),
      startedAt: now - parseDuration(age),
      command,
    };
  });
}

/** Whether a later row is of the same process, and not of another that has been given its PID. */
export function isSameProcess(earlier: PsRow, later: PsRow): boolean {
  return earlier.pid === later.pid && later.cpuSeconds >= earlier.cpuSeconds &&
    later.startedAt - earlier.startedAt < START_ERROR;
}

function startPs(signal?: AbortSignal): Deno.ChildProcess {
  // Deno grants nothing for a command that it could not find when it started.
  if (!isGranted({ name: "run", command: "ps" })) {
    throw new UserError("cannot run ps; check that it is on the PATH, and pass --allow-run=ps");
  }
  try {
    return new Deno.Command("ps", {
      args: ["-A", "-ww", ...FIELDS.flatMap((field) => ["-o", field])],
      // The user's variables could bring decimal commas or a narrow COLUMNS, and Deno refuses to
      // pass LD_* ones to a command under --allow-run=ps.
      clearEnv: true,
      env: { LC_CTYPE: Deno.build.os === "darwin" ? "UTF-8" : "C.UTF-8" },
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      signal,
    }).spawn();
  } catch (cause) {
    throw new UserError(`cannot run ps: ${reasonOf(cause)}`, { cause });
  }
}

/** Every process but that `ps` itself. */
export async function listProcesses(signal?: AbortSignal): Promise<PsRow[]> {
  const ps = startPs(signal);
  const { success, code, stdout, stderr } = await ps.output();
  const decoder = new TextDecoder();
  if (!success) {
    throw new UserError(
      `ps failed: ${reasonOf(decoder.decode(stderr).trim()) || `status ${code}`}`,
    );
  }
  const rows = parsePs(decoder.decode(stdout), Date.now() / 1000).filter(({ pid }) =>
    pid !== ps.pid
  );
  if (rows.length === 0) throw new UserError("ps listed no process in a form that can be read");
  return rows;
}
