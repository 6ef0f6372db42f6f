// The processes, as a list and as a tree.
import { style, type Window } from "../../mod.ts";
import { Table, type TableOptions } from "../../src/table.ts";
import { GREEN, ORANGE } from "../shared/colors.ts";
import { COLUMNS } from "./columns.ts";
import type { Process } from "./cpu.ts";

const OPTIONS: Omit<TableOptions<Process>, "columns"> = {
  rows: [],
  key: ({ pid }) => pid,
  // With no highlight, the view stays at the top while processes change places.
  index: -1,
  filterable: true,
  empty: "No process matches the filter.",
  styles: { header: style({ fg: GREEN, bold: true }), sorted: style({ fg: ORANGE }) },
};

/** Sorts by the column that a key stands for, or reverses that sort. */
export function sortByKey(table: Table<Process>, key: string): void {
  table.sortBy(table.columns.indexOf(COLUMNS[key]));
}

export function processList(win: Window): Table<Process> {
  const table = new Table(win, { ...OPTIONS, columns: Object.values(COLUMNS) });
  sortByKey(table, "c");
  return table;
}

export class ProcessTree {
  readonly table: Table<Process>;
  /** By the parent's PID, or under `null` for the processes whose parent is not listed. */
  #children = new Map<number | null, Process[]>();

  constructor(win: Window) {
    // A tree's first column is the one that is indented.
    const { n: command, ...others } = COLUMNS;
    this.table = new Table(win, {
      ...OPTIONS,
      columns: [command, ...Object.values(others)],
      children: ({ pid }) => this.#children.get(pid),
      hasChildren: ({ pid }) => this.#children.has(pid),
    });
    sortByKey(this.table, "p");
  }

  /** A process opens when it gets children. After that it stays as the user leaves it. */
  show(processes: readonly Process[]): void {
    const before = this.#children, pids = new Set(processes.map(({ pid }) => pid));
    // macOS's process 0 is its own parent.
    this.#children = Map.groupBy(
      processes,
      ({ pid, parentPid }) => parentPid !== pid && pids.has(parentPid) ? parentPid : null,
    );
    this.table.rows = this.#children.get(null) ?? [];
    for (const process of processes) {
      if (this.#children.has(process.pid) && !before.has(process.pid)) this.table.expand(process);
    }
  }
}
