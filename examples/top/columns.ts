// The table's columns: what each shows, and how it sorts.
import { type Style, style } from "../../mod.ts";
import type { TableColumn } from "../../src/table.ts";
import { BLUE, GREEN, ORANGE, RED } from "../shared/colors.ts";
import { formatBytes, formatDuration } from "../shared/format.ts";
import type { Process } from "./cpu.ts";

const GOOD = style({ fg: GREEN });
const HIGH = style({ fg: ORANGE });
const BAD = style({ fg: RED, bold: true });
const STATES: Record<string, Style> = { R: GOOD, T: HIGH, D: BAD, U: BAD, Z: BAD };
const ID = style({ fg: BLUE });
const AMOUNT = { align: "right", descending: true } as const;

/** Green, orange or red, for how much of something is in use. */
export function heat(fraction: number): Style {
  return fraction >= 0.85 ? BAD : fraction >= 0.5 ? HIGH : GOOD;
}

function percentage(title: string, of: (process: Process) => number) {
  return {
    ...AMOUNT,
    title,
    width: 6,
    value: of,
    format: (_: number, p: Process) => of(p).toFixed(of(p) < 1000 ? 1 : 0),
    style: (p: Process) => of(p) >= 1 ? heat(of(p) / 100) : undefined,
  };
}

/** By the key that sorts by each. */
export const COLUMNS: Record<string, TableColumn<Process>> = {
  p: { title: "PID", width: 7, align: "right", value: (p) => p.pid, style: () => ID },
  u: { title: "USER", width: 9, minCols: 56, value: (p) => p.user },
  s: { title: "S", width: 2, minCols: 60, value: (p) => p.state, style: (p) => STATES[p.state] },
  c: percentage("CPU%", (p) => p.cpu),
  // Most percentages round to nothing, so it sorts by the finer figure.
  m: { ...percentage("MEM%", (p) => p.memoryPercent), minCols: 36, value: (p) => p.residentBytes },
  z: {
    ...AMOUNT,
    title: "RSS",
    width: 5,
    minCols: 46,
    value: (p) => p.residentBytes,
    format: formatBytes,
  },
  t: {
    ...AMOUNT,
    title: "TIME",
    width: 8,
    minCols: 70,
    value: (p) => p.cpuSeconds,
    format: formatDuration,
  },
  n: { title: "COMMAND", width: "fill", value: (p) => p.command },
};
