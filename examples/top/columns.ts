// The table's columns: what each shows, how it sorts, and where it goes.
import { type Style, style } from "../../mod.ts";
import type { Process } from "./cpu.ts";
import { formatBytes, formatDuration } from "./format.ts";

export interface Column {
  readonly title: string;
  /** The key that sorts by it. */
  readonly key: string;
  /** The last column also takes whatever is left. */
  readonly width: number;
  readonly align: "left" | "right";
  /** A narrower terminal leaves it out. */
  readonly minCols?: number;
  readonly largestFirst?: boolean;
  value(process: Process): number | string;
  /** The default is the value. */
  text?(process: Process): string;
  look?(process: Process): Style | undefined;
}

const GOOD = style({ fg: "green" });
const HIGH = style({ fg: "yellow" });
const BAD = style({ fg: "red", bold: true });
const STATES: Record<string, Style> = { R: GOOD, T: HIGH, D: BAD, U: BAD, Z: BAD };
const ID = style({ fg: "cyan" });

/** Green, yellow or red, for how much of something is in use. */
export function heat(fraction: number): Style {
  return fraction >= 0.85 ? BAD : fraction >= 0.5 ? HIGH : GOOD;
}

function percentage(title: string, key: string, value: (process: Process) => number): Column {
  return {
    title,
    key,
    width: 6,
    align: "right",
    largestFirst: true,
    value,
    text: (process) => value(process).toFixed(value(process) < 1000 ? 1 : 0),
    look: (process) => value(process) >= 1 ? heat(value(process) / 100) : undefined,
  };
}

export const CPU = percentage("CPU%", "c", (p) => p.cpu);

export const COMMAND: Column = {
  title: "COMMAND",
  key: "n",
  width: 8,
  align: "left",
  value: (p) => p.command,
};

export const COLUMNS: readonly Column[] = [
  { title: "PID", key: "p", width: 7, align: "right", value: (p) => p.pid, look: () => ID },
  { title: "USER", key: "u", width: 9, align: "left", minCols: 56, value: (p) => p.user },
  {
    title: "S",
    key: "s",
    width: 2,
    align: "left",
    minCols: 60,
    value: (p) => p.state,
    look: (p) => STATES[p.state],
  },
  CPU,
  { ...percentage("AVG%", "a", (p) => p.averageCpu), minCols: 80 },
  { ...percentage("MEM%", "m", (p) => p.memoryPercent), minCols: 36 },
  {
    title: "RSS",
    key: "z",
    width: 5,
    align: "right",
    minCols: 46,
    largestFirst: true,
    value: (p) => p.residentBytes,
    text: (p) => formatBytes(p.residentBytes),
  },
  {
    title: "TIME",
    key: "t",
    width: 8,
    align: "right",
    minCols: 70,
    largestFirst: true,
    value: (p) => p.cpuSeconds,
    text: (p) => formatDuration(p.cpuSeconds),
  },
  COMMAND,
];

export interface Placement {
  readonly column: Column;
  readonly x: number;
  readonly width: number;
}

/** The columns for a terminal `cols` wide, with a space after each. */
export function placeColumns(cols: number): Placement[] {
  let next = 0;
  return COLUMNS.filter(({ minCols = 0 }) => cols >= minCols).map((column) => {
    const x = next;
    next += column.width + 1;
    return { column, x, width: column === COMMAND ? Math.max(0, cols - x) : column.width };
  });
}
