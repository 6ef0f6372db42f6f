// The state of the whole machine: from the kernel where Deno may ask it, else from the processes.
import { isGranted } from "../shared/program.ts";
import type { Process } from "./cpu.ts";
import { formatBytes } from "../shared/format.ts";

export interface Gauge {
  readonly label: string;
  /** How full the bar is. 1 is full. */
  readonly fraction: number;
  readonly caption: string;
}

const CORES = navigator.hardwareConcurrency;
const OF_CORES = CORES === 1 ? "1 core" : `${CORES} cores`;

function cpuGauge(processes: readonly Process[]): Gauge {
  const percent = Math.min(100, processes.reduce((sum, { cpu }) => sum + cpu, 0) / CORES);
  return {
    label: "CPU",
    fraction: percent / 100,
    caption: `${percent.toFixed(0)}% of ${OF_CORES}`,
  };
}

function memoryGauge(processes: readonly Process[]): Gauge {
  if (isGranted({ name: "sys", kind: "systemMemoryInfo" })) {
    const { total, available } = Deno.systemMemoryInfo();
    const caption = `${formatBytes(total - available)} of ${formatBytes(total)}`;
    return { label: "Mem", fraction: 1 - available / total, caption };
  }
  // Most processes have a %MEM that rounds to nothing, so the largest one gives the scale.
  const largest = processes.reduce((a, b) => a.residentBytes > b.residentBytes ? a : b);
  const resident = processes.reduce((sum, { residentBytes }) => sum + residentBytes, 0);
  const fraction = resident / (largest.residentBytes || 1) * largest.memoryPercent / 100;
  return { label: "Mem", fraction, caption: `${formatBytes(resident)} summed RSS` };
}

function loadGauge(processes: readonly Process[]): Gauge {
  if (isGranted({ name: "sys", kind: "loadavg" })) {
    const averages = Deno.loadavg();
    const caption = averages.map((average) => average.toFixed(2)).join(" ");
    return { label: "Load", fraction: averages[0] / CORES, caption };
  }
  const runnable = processes.filter(({ state }) => state === "R").length;
  return { label: "Load", fraction: runnable / CORES, caption: `${runnable} runnable now` };
}

export function readGauges(processes: readonly Process[]): Gauge[] {
  return [cpuGauge(processes), memoryGauge(processes), loadGauge(processes)];
}
