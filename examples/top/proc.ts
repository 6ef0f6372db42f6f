// Finer CPU times than Linux's ps gives, and those of each core. Deno reads /proc only with -A.
import { isGranted } from "../shared/program.ts";
import type { PsRow } from "./ps.ts";

/** USER_HZ, on every processor that Deno runs on. */
const TICKS_PER_SECOND = 100;

function read(path: string): string | null {
  try {
    return Deno.readTextFileSync(`/proc/${path}`);
  } catch {
    return null;
  }
}

export const HAS_PROC = isGranted({ name: "read" }) && read("stat") !== null;

/** The rows with the kernel's CPU times if those can be read, less any process that has since ended. */
export function withFineTimes(rows: PsRow[]): PsRow[] {
  if (!HAS_PROC) return rows;
  return rows.flatMap((row) => {
    const stat = read(`${row.pid}/stat`);
    if (stat === null) return [];
    // The second field is a name, which may hold anything. utime and stime are the 14th and 15th.
    const [user, system] = stat.slice(stat.lastIndexOf(")") + 2).split(" ").slice(11, 13);
    return { ...row, cpuSeconds: (Number(user) + Number(system)) / TICKS_PER_SECOND };
  });
}

/** In ticks, since the machine started. */
export interface CoreTimes {
  readonly busy: number;
  readonly idle: number;
}

/** Empty if they cannot be read. */
export function coreTimes(): CoreTimes[] {
  const lines = HAS_PROC && read("stat")?.match(/^cpu\d+ .*/gm) || [];
  return lines.map((line) => {
    const [, user, nice, system, idle, iowait, irq, softirq, steal] = line.split(" ").map(Number);
    return { busy: user + nice + system + irq + softirq + steal, idle: idle + iowait };
  });
}
