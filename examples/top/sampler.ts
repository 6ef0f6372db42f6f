// Takes a picture of the machine every second, and gives it to whoever is watching.
import { UserError } from "../shared/program.ts";
import { CpuMeter, type Process } from "./cpu.ts";
import { type Machine, MachineMeter } from "./machine.ts";
import { withFineTimes } from "./proc.ts";
import { listProcesses, type PsRow } from "./ps.ts";

const INTERVAL_MS = 1000;

export interface Sample extends Machine {
  readonly processes: readonly Process[];
}

export class Sampler implements Disposable {
  isPaused = false;
  /** Called with the reason whenever ps fails, and with `""` once it works again. */
  onTrouble: (reason: string) => void = () => {};
  readonly #cpuMeter = new CpuMeter();
  readonly #machineMeter = new MachineMeter();
  readonly #watchers = new Set<(sample: Sample) => void>();
  readonly #stop = new AbortController();
  #shown: Sample;

  /** Takes the first sample. Rejects with a `UserError` if ps fails. */
  static async start(): Promise<Sampler> {
    return new Sampler(await listProcesses());
  }

  private constructor(rows: PsRow[]) {
    this.#shown = this.#measure(rows);
  }

  /** Calls `watcher` now, and with each new sample until the result is disposed. */
  watch(watcher: (sample: Sample) => void): Disposable {
    watcher(this.#shown);
    this.#watchers.add(watcher);
    return { [Symbol.dispose]: () => void this.#watchers.delete(watcher) };
  }

  /** Each wait starts when a sample is done, so samples never overlap however slow ps is. */
  async run(): Promise<void> {
    const { signal } = this.#stop;
    for (let hasFailed = false; !signal.aborted;) {
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
      try {
        const sample = this.#measure(await listProcesses(signal));
        if (hasFailed) this.onTrouble("");
        hasFailed = false;
        if (this.isPaused) continue;
        this.#shown = sample;
        for (const watcher of this.#watchers) watcher(sample);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        hasFailed = true;
        if (!signal.aborted) this.onTrouble(error.message);
      }
    }
  }

  /** Ends `run`, and any ps that it is waiting for. */
  [Symbol.dispose](): void {
    this.#stop.abort();
  }

  #measure(rows: PsRow[]): Sample {
    // The table keeps this order among ties, of which idle processes give many.
    rows.sort((a, b) => b.averageCpu - a.averageCpu || b.residentBytes - a.residentBytes);
    const processes = this.#cpuMeter.measure(withFineTimes(rows), performance.now() / 1000);
    return { ...this.#machineMeter.measure(processes), processes };
  }
}
