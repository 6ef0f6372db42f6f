// One process, in a layer: its figures, its whole command, and its use of the CPU from now on.
import { style, type Window } from "../../mod.ts";
import { Graph } from "../../src/chart.ts";
import { KeyBar } from "../../src/keybar.ts";
import { Box, Layer, splitRows } from "../../src/layout.ts";
import { TextView } from "../../src/textview.ts";
import { BLUE } from "../shared/colors.ts";
import { formatBytes, formatDuration } from "../shared/format.ts";
import { sayErrorsIn } from "../shared/program.ts";
import type { Process } from "./cpu.ts";
import { isSameProcess } from "./ps.ts";
import type { Sampler } from "./sampler.ts";
import { sendSignal } from "./signal.ts";

const STATES: Record<string, string> = {
  R: "running",
  S: "sleeping",
  I: "idle",
  D: "waiting for a device",
  U: "waiting for a device",
  T: "stopped",
  Z: "a zombie",
};

function describe(process: Process, all: readonly Process[]): string {
  const { pid, parentPid, cpu, cpuSeconds, residentBytes, memoryPercent } = process;
  const age = Math.max(0, Date.now() / 1000 - process.startedAt);
  const used = formatDuration(cpuSeconds), parent = all.find((each) => each.pid === parentPid);
  return Object.entries({
    User: process.user,
    State: STATES[process.state] ?? process.state,
    CPU: `${cpu.toFixed(1)}% now; ${used} in a life of ${formatDuration(age)}`,
    Memory: `${formatBytes(residentBytes)} resident, ${memoryPercent.toFixed(1)}%`,
    Parent: `${parentPid} ${parent?.command.split(" ")[0] ?? ""}`,
    Children: all.filter((each) => each.parentPid === pid && each.pid !== pid).length,
    Command: process.command,
  }).map(([name, value]) => name.padEnd(10) + value).join("\n");
}

export async function showDetails(over: Window, sampler: Sampler, process: Process): Promise<void> {
  using layer = new Layer(over, { lines: 20, cols: "80%" });
  const box = new Box(layer.window, { title: `Process ${process.pid}` });
  const [top, middle, foot] = splitRows(box.inner, ["fill", { size: 7, minTotal: 14 }, 1]);
  const facts = new TextView(top);
  const graph = new Graph(new Box(middle, { title: "CPU" }).inner, {
    format: (percent) => `${percent.toFixed(1)}%`,
    style: style({ fg: BLUE }),
  });
  using _watch = sampler.watch(({ processes }) => {
    const now = processes.find((each) => isSameProcess(process, each));
    box.note = now ? "" : "It has ended";
    graph.push(now?.cpu ?? null);
    if (!now) return;
    const { topLine } = facts;
    Object.assign(facts, { text: describe(now, processes), topLine });
  });
  const bar = new KeyBar(foot, {
    keys: [
      { key: ["q", "Escape", "Enter"], label: "back" },
      { key: ["x", "F9"], label: "signal", run: async () => bar.say(await sendSignal(process)) },
    ],
  });
  await bar.run(facts, { onError: sayErrorsIn(bar) });
}
