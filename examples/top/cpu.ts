// Works out present CPU use from the growth of each process's CPU time.
//
// Linux's ps gives as %CPU the average over a process's whole life, which hides a daemon that has
// just begun to spin. It also counts CPU time in whole seconds, so that a steady 15% is a step every
// seven seconds and nothing in between. macOS's ps and Linux's /proc count hundredths.
import { isSameProcess, type PsRow } from "./ps.ts";

export interface Process extends PsRow {
  /** Present use, as a percentage of one core. */
  readonly cpu: number;
}

/** A process's CPU time at some moment, both in seconds. */
interface Reading {
  readonly at: number;
  readonly used: number;
}

/** How many seconds to look back, where CPU time is in hundredths and in whole seconds. */
const FINE_WINDOW = 2, COARSE_WINDOW = 60;

/** The share of a core between the oldest reading and the newest, which comes first. */
function fineRate(readings: Reading[]): number {
  const now = readings[0], oldest = readings.at(-1)!;
  return (now.used - oldest.used) / (now.at - oldest.at);
}

/** Whether the count of whole seconds has stood still for much longer than it did before. */
function hasStopped(readings: Reading[]): boolean {
  const [last, previous] = readings.filter(({ used }, i) => used > readings[i + 1]?.used);
  const now = readings[0].at;
  if (!last) return now - readings.at(-1)!.at >= COARSE_WINDOW;
  return previous !== undefined && now - last.at > 2 * (last.at - previous.at) + 1;
}

/**
 * Growth in whole seconds is wrong by less than one, so each earlier reading sets limits on the rate. Within
 * them, ps's `average` is the finest figure, and the one last `shown` is the steadiest.
 */
function coarseRate(readings: Reading[], average: number, shown: number): number {
  if (hasStopped(readings)) return 0;
  const [now, ...earlier] = readings;
  let least = 0, most = Infinity;
  for (const { at, used } of earlier) {
    const [low, high] = [-1, 1].map((error) => (now.used - used + error) / (now.at - at));
    // No steady rate fits this reading too, so it is from before the load changed.
    if (low > most || high < least) break;
    least = Math.max(least, low);
    most = Math.min(most, high);
  }
  if (average >= least && average <= most) return average;
  // A small miss is corrected by as little as will do. A large one means that the load has changed.
  const nearest = Math.max(least, Math.min(shown, most));
  return Math.abs(nearest - shown) <= shown / 5 ? nearest : (least + most) / 2;
}

export class CpuMeter {
  /** By PID. The readings are newest first. */
  #known = new Map<number, { process: Process; readings: Reading[] }>();

  /** Takes the rows that ps gave at time `now`, in seconds. */
  measure(rows: readonly PsRow[], now: number): Process[] {
    const isCoarse = rows.every((row) => Number.isInteger(row.cpuSeconds));
    const window = isCoarse ? COARSE_WINDOW : FINE_WINDOW;
    const entries = rows.map((row) => {
      const before = this.#known.get(row.pid), reading = { at: now, used: row.cpuSeconds };
      if (!before || !isSameProcess(before.process, row)) {
        return { process: { ...row, cpu: row.averageCpu }, readings: [reading] };
      }
      const readings = [reading, ...before.readings];
      while (now - readings.at(-2)!.at >= window) readings.pop();
      const rate = isCoarse
        ? coarseRate(readings, row.averageCpu / 100, before.process.cpu / 100)
        : fineRate(readings);
      return { process: { ...row, cpu: 100 * rate }, readings };
    });
    this.#known = new Map(entries.map((entry) => [entry.process.pid, entry]));
    return entries.map(({ process }) => process);
  }
}
