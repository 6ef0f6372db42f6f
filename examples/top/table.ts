// Which processes are listed, in what order, and where the user is among them.
import { clamp } from "../shared/program.ts";
import { type Column, CPU } from "./columns.ts";
import type { Process } from "./cpu.ts";

export class Table {
  rows: readonly Process[] = [];
  sortColumn = CPU;
  descending = true;
  /** The index of the first row in sight. */
  top = 0;
  /** The index of the selected row. Until there is one, the view stays put as rows change places. */
  selected: number | null = null;
  /** How many columns of each command are scrolled out of sight. */
  commandShift = 0;
  #processes: readonly Process[] = [];
  #filter = "";
  #height = 1;

  get filter(): string {
    return this.#filter;
  }

  get height(): number {
    return this.#height;
  }

  setProcesses(processes: readonly Process[]): void {
    this.#processes = processes;
    this.#arrange();
  }

  /** Keeps the processes whose PID, user or command holds the text, in either case. */
  setFilter(filter: string): void {
    if (filter === this.#filter) return;
    this.#filter = filter;
    this.top = 0;
    this.#arrange();
  }

  setHeight(height: number): void {
    this.#height = Math.max(1, height);
    this.select(this.selected);
  }

  /** Sorting by the same column again reverses the order. */
  sortBy(column: Column): void {
    this.descending = column === this.sortColumn ? !this.descending : column.largestFirst ?? false;
    this.sortColumn = column;
    this.top = 0;
    this.#arrange();
  }

  /** Selects the nearest row to `index`, and scrolls it into sight. */
  select(index: number | null): void {
    const count = this.rows.length;
    this.selected = index === null || count === 0 ? null : clamp(index, 0, count - 1);
    if (this.selected !== null) {
      this.top = clamp(this.top, this.selected - this.#height + 1, this.selected);
    }
    this.top = clamp(this.top, 0, count - this.#height);
  }

  /** Moves the selection. The first move selects the top row in sight. */
  move(rows: number): void {
    this.select(this.selected === null ? this.top : this.selected + rows);
  }

  /** Moves the view, which drags the selection along at its edge. */
  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, this.rows.length - this.#height);
    if (this.selected !== null) {
      this.selected = clamp(this.selected, this.top, this.top + this.#height - 1);
    }
  }

  /** Moves the view and the selection together. */
  page(direction: 1 | -1): void {
    const target = (this.selected ?? this.top) + direction * this.#height;
    this.scroll(direction * this.#height);
    this.select(target);
  }

  #arrange(): void {
    const selectedPid = this.selected === null ? null : this.rows[this.selected].pid;
    const wanted = this.#filter.toLowerCase();
    this.rows = this.#processes
      .filter(({ pid, user, command }) =>
        `${pid} ${user} ${command}`.toLowerCase().includes(wanted)
      )
      .sort((a, b) => (this.descending ? -1 : 1) * this.#compare(a, b));
    // If the selected process has gone, its neighbour takes over.
    const index = this.rows.findIndex(({ pid }) => pid === selectedPid);
    this.select(index >= 0 ? index : this.selected);
  }

  #compare(a: Process, b: Process): number {
    const [first, second] = [this.sortColumn.value(a), this.sortColumn.value(b)];
    if (first !== second) return first < second ? -1 : 1;
    // Percentages are coarse, so many tie.
    const finer = this.sortColumn === CPU ? a.averageCpu - b.averageCpu : 0;
    return finer || a.residentBytes - b.residentBytes || a.pid - b.pid;
  }
}
