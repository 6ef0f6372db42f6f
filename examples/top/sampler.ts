// Takes one complete picture of the machine.
import { CpuMeter, type Measurement } from "./cpu.ts";
import { type Gauge, readGauges } from "./gauges.ts";
import { listProcesses } from "./ps.ts";

export interface Sample extends Measurement {
  readonly gauges: readonly Gauge[];
  readonly takenAt: Date;
}

export class Sampler {
  readonly #meter = new CpuMeter();

  /** Rejects with a `UserError` if ps fails. An abort ends ps. */
  async sample(signal?: AbortSignal): Promise<Sample> {
    const rows = await listProcesses(signal);
    // The table keeps this order among ties, of which coarse percentages give many.
    rows.sort((a, b) => b.averageCpu - a.averageCpu || b.residentBytes - a.residentBytes);
    const measurement = this.#meter.measure(rows, performance.now() / 1000);
    return { ...measurement, gauges: readGauges(measurement.processes), takenAt: new Date() };
  }
}
