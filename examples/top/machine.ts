// The state of the whole machine: from the kernel where Deno may ask it, else from the processes.
import { formatBytes } from "../shared/format.ts";
import { isGranted } from "../shared/program.ts";
import type { Process } from "./cpu.ts";
import { type CoreTimes, coreTimes } from "./proc.ts";

/** How much of something is in use. */
export interface Usage {
  /** 1 is all of it. */
  readonly fraction: number;
  /** The same, in words. */
  readonly text: string;
  /** Something more that is known about it. */
  readonly note: string;
}

export interface Machine {
  readonly cpu: Usage;
  readonly memory: Usage;
  /** How busy each core is, from 0 to 1. It is empty if that is not known. */
  readonly cores: readonly number[];
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

function cpuUsage(processes: readonly Process[], cores: readonly number[]): Usage {
  const count = cores.length || navigator.hardwareConcurrency;
  const busy = sum(cores.length > 0 ? cores : processes.map(({ cpu }) => cpu / 100));
  const fraction = Math.min(1, busy / count), percent = (100 * fraction).toFixed(0).padStart(3);
  const note = isGranted({ name: "sys", kind: "loadavg" })
    ? `load ${Deno.loadavg().map((average) => average.toFixed(2)).join(" ")}`
    : `${processes.filter(({ state }) => state === "R").length} runnable`;
  return { fraction, text: `${percent}% of ${count} core${count === 1 ? "" : "s"}`, note };
}

function memoryUsage(processes: readonly Process[]): Usage {
  if (isGranted({ name: "sys", kind: "systemMemoryInfo" })) {
    const { total, available, swapTotal, swapFree } = Deno.systemMemoryInfo();
    const used = (all: number, free: number) => `${formatBytes(all - free)} of ${formatBytes(all)}`;
    const note = swapTotal > 0 ? `swap ${used(swapTotal, swapFree)}` : "no swap";
    return { fraction: 1 - available / total, text: used(total, available), note };
  }
  // Most processes have a %MEM that rounds to nothing, so the largest one gives the scale.
  const largest = processes.reduce((a, b) => a.residentBytes > b.residentBytes ? a : b);
  const resident = sum(processes.map(({ residentBytes }) => residentBytes));
  const fraction = resident / (largest.residentBytes || 1) * largest.memoryPercent / 100;
  return { fraction, text: formatBytes(resident), note: "the sum of RSS" };
}

export class MachineMeter {
  #times: CoreTimes[] = [];

  measure(processes: readonly Process[]): Machine {
    const before = this.#times, now = this.#times = coreTimes();
    const cores = before.length !== now.length ? [] : now.map((times, i) => {
      const busy = times.busy - before[i].busy, idle = times.idle - before[i].idle;
      return busy / (busy + idle) || 0;
    });
    return { cpu: cpuUsage(processes, cores), memory: memoryUsage(processes), cores };
  }
}
