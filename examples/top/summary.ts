// The boxes above the processes: the CPU, each of its cores, and memory.
import { style, type Window } from "../../mod.ts";
import { barText, Gauge, Graph } from "../../src/chart.ts";
import { Box, Drawing, splitColumns, splitRows } from "../../src/layout.ts";
import { BLUE, PURPLE } from "../shared/colors.ts";
import { heat } from "./columns.ts";
import type { Machine, Usage } from "./machine.ts";
import { HAS_PROC } from "./proc.ts";

/** A gauge over its history. Returns the function that adds to it. */
function usageBox(pane: Window, title: string, fg: number): (usage: Usage) => void {
  const box = new Box(pane, { title }), [top, rest] = splitRows(box.inner, [1, "fill"]);
  const gauge = new Gauge(top);
  const graph = new Graph(rest, { max: 1, format: (end) => `${100 * end}%`, style: style({ fg }) });
  return ({ fraction, text, note }) => {
    Object.assign(gauge, { value: fraction, text, style: heat(fraction) });
    graph.push(fraction);
    box.note = note;
  };
}

/** A bar for each core, in as many columns as it takes. Narrow columns have only the bars. */
function drawCores(win: Window, cores: readonly number[]): void {
  const [lines, cols] = win.getmaxyx();
  const width = Math.max(2, Math.floor((cols + 1) / Math.ceil(cores.length / lines)));
  cores.forEach((busy, i) => {
    const label = width < 14 ? "" : `${i}`.padEnd(3) + `${Math.round(100 * busy)}% `.padStart(5);
    const y = i % lines, x = Math.floor(i / lines) * width;
    win.drawText(y, x, label);
    win.drawText(y, x + label.length, barText(busy, width - label.length - 1), {
      attr: heat(busy),
    });
  });
}

/** Fills `pane`, and returns the function that shows a new sample there. */
export function summaryIn(pane: Window): (machine: Machine) => void {
  const [left, middle, right] = splitColumns(pane, [
    "fill",
    { size: HAS_PROC ? "24%" : 0, minTotal: 100 },
    "fill",
  ]);
  const showCpu = usageBox(left, "CPU", BLUE), showMemory = usageBox(right, "Memory", PURPLE);
  let cores: readonly number[] = [];
  const bars = new Drawing(
    new Box(middle, { title: "Cores" }).inner,
    (win) => drawCores(win, cores),
  );
  return (machine) => {
    showCpu(machine.cpu);
    showMemory(machine.memory);
    cores = machine.cores;
    bars.draw();
  };
}
