// Works out present CPU use from the growth of each process's CPU time.
//
// Linux's ps gives as %CPU the average over a process's whole life, which hides a daemon that has
// just begun to spin. It also counts CPU time in whole seconds, so differences need a window of
// several seconds to mean anything. macOS counts hundredths, and one interval is enough.
import type { PsRow } from "./ps.ts";

export interface Process extends PsRow {
  /** Present use, as a percentage of one core. */
  readonly cpu: number;
}

export interface Measurement {
  readonly processes: readonly Process[];
  /** How `cpu` was found, in words for the user. */
  readonly basis: string;
}

interface Reading {
  readonly at: number;
  readonly cpuSeconds: ReadonlyMap<number, number>;
}

/** In seconds: the step of ps's clock, and the least and the preferred time to measure over. */
const COARSE = { step: 1, shortest: 3, window: 10 };
const FINE = { step: 0.01, shortest: 0.5, window: 1 };

export class CpuMeter {
  readonly #history: Reading[] = [];

  /** Takes the rows that ps gave at time `now`, in seconds. */
  measure(rows: readonly PsRow[], now: number): Measurement {
    const clock = rows.every((row) => Number.isInteger(row.cpuSeconds)) ? COARSE : FINE;
    const history = this.#history;
    history.push({ at: now, cpuSeconds: new Map(rows.map((row) => [row.pid, row.cpuSeconds])) });
    while (history.length > 1 && now - history[1].at >= clock.window) history.shift();

    const span = now - history[0].at;
    if (span < clock.shortest) {
      return {
        processes: rows.map((row) => ({ ...row, cpu: row.averageCpu })),
        basis: "ps's average so far",
      };
    }
    const processes = rows.map((row) => {
      const before = history[0].cpuSeconds.get(row.pid);
      // For a process younger than the window, perhaps with a reused PID, the average is recent.
      const isNew = before === undefined || row.ageSeconds < span - 1 || row.cpuSeconds < before;
      return { ...row, cpu: isNew ? row.averageCpu : 100 * (row.cpuSeconds - before) / span };
    });
    const error = Math.ceil(100 * clock.step / span);
    return { processes, basis: `last ${Math.round(span)} s (±${error})` };
  }
}
