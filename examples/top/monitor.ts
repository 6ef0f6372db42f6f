// The monitor's two loops: one takes events, and the other takes samples.
import * as curses from "../../mod.ts";
import { Help, type HelpEntry } from "../shared/help.ts";
import { chordOf } from "../shared/keys.ts";
import { clamp, showCursor, UserError } from "../shared/program.ts";
import { Prompt } from "../shared/prompt.ts";
import { COLUMNS, placeColumns } from "./columns.ts";
import type { Sample, Sampler } from "./sampler.ts";
import { Table } from "./table.ts";
import { drawFooter, drawSummary, drawTable, layOut } from "./view.ts";

const INTERVAL_MS = 1000;
const WHEEL_ROWS = 3;
const SHIFT_COLUMNS = 16;

const HELP: readonly HelpEntry[] = [
  ["Up Down j k click", "Select a process, and stay with it"],
  ["PgUp PgDn wheel", "Scroll"],
  ["Home End g G", "Go to the first or the last"],
  ["Left Right", "Scroll long commands"],
  ["c a m z t", "Sort by CPU%, AVG%, MEM%, RSS, TIME"],
  ["p u s n", "Sort by PID, USER, state, COMMAND"],
  ["< > click a title", "Sort by another column"],
  ["r", "Reverse, as sorting twice does"],
  ["/", "Filter by PID, user or command"],
  ["Escape", "Clear the filter, then the selection"],
  ["Space", "Pause"],
  ["q", "Quit"],
  ["", ""],
  ["CPU%", "Recent growth of TIME; 100 is one core"],
  ["AVG%", "ps's own figure: on Linux, since the start"],
];

export class Monitor {
  readonly #window: curses.Window;
  readonly #sampler: Sampler;
  readonly #table = new Table();
  readonly #help = new Help(HELP);
  #sample: Sample;
  #prompt: Prompt | null = null;
  #paused = false;
  #failure = "";

  constructor(window: curses.Window, sampler: Sampler, first: Sample) {
    this.#window = window;
    this.#sampler = sampler;
    this.#sample = first;
    this.#table.setProcesses(first.processes);
  }

  /** Resolves when the user quits. */
  async run(): Promise<void> {
    const stop = new AbortController();
    showCursor(false);
    this.#draw();
    try {
      await Promise.race([this.#takeEvents(), this.#takeSamples(stop.signal)]);
    } finally {
      stop.abort();
    }
  }

  /** The wait starts when a sample is done, so samples never overlap however slow ps is. */
  async #takeSamples(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
      try {
        const sample = await this.#sampler.sample(signal);
        this.#failure = "";
        if (this.#paused) continue;
        this.#sample = sample;
        this.#table.setProcesses(sample.processes);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.#failure = error.message;
      }
      if (!signal.aborted) this.#draw();
    }
  }

  async #takeEvents(): Promise<void> {
    for await (const event of this.#window.events()) {
      if (event.type === "key") {
        const key = chordOf(event);
        if (key === "q") return;
        if (this.#help.visible) this.#help.visible = false;
        else if (key === "/") await this.#editFilter();
        else this.#onKey(key);
      } else if (event.type === "mouse") {
        if (!this.#help.visible) this.#onMouse(event);
        else if (event.action === "press") this.#help.visible = false;
      }
      // A resize needs nothing more: every frame is laid out afresh.
      this.#draw();
    }
  }

  #onKey(key: string): void {
    const table = this.#table;
    switch (key) {
      case "ArrowUp":
      case "k":
        return table.move(-1);
      case "ArrowDown":
      case "j":
        return table.move(1);
      case "PageUp":
        return table.page(-1);
      case "PageDown":
        return table.page(1);
      case "Home":
      case "g":
        return table.select(0);
      case "End":
      case "G":
        return table.select(Infinity);
      case "ArrowLeft":
        return this.#shiftCommands(-SHIFT_COLUMNS);
      case "ArrowRight":
        return this.#shiftCommands(SHIFT_COLUMNS);
      case "<":
        return this.#sortByNeighbour(-1);
      case ">":
        return this.#sortByNeighbour(1);
      case "r":
        return table.sortBy(table.sortColumn);
      case "Escape":
        return table.filter ? table.setFilter("") : table.select(null);
      case " ":
        this.#paused = !this.#paused;
        return;
      case "?":
      case "h":
      case "F1":
        this.#help.visible = true;
        return;
      case "Ctrl-l":
        return this.#window.clearok(true);
    }
    const column = COLUMNS.find((column) => column.key === key);
    if (column) table.sortBy(column);
  }

  #onMouse({ y, x, action, button }: curses.MouseEvent): void {
    const table = this.#table;
    if (button === "wheelUp") return table.scroll(-WHEEL_ROWS);
    if (button === "wheelDown") return table.scroll(WHEEL_ROWS);
    if (button !== "left" || action !== "press") return;

    const { headerY, height } = layOut(this.#window);
    const row = y - headerY - 1;
    if (y === headerY) {
      const clicked = placeColumns(curses.COLS).findLast((placement) => placement.x <= x);
      if (clicked) table.sortBy(clicked.column);
    } else if (row >= 0 && row < height && table.top + row < table.rows.length) {
      table.select(table.top + row);
    }
  }

  #sortByNeighbour(step: 1 | -1): void {
    const shown = placeColumns(curses.COLS).map(({ column }) => column);
    const index = shown.indexOf(this.#table.sortColumn) + step;
    this.#table.sortBy(shown.at(index % shown.length)!);
  }

  #shiftCommands(columns: number): void {
    const table = this.#table;
    const widest = table.rows.reduce((max, row) => Math.max(max, curses.textWidth(row.command)), 0);
    table.commandShift = clamp(table.commandShift + columns, 0, widest - 1);
  }

  /** The table follows the text as it is typed, and goes back to the old filter on Escape. */
  async #editFilter(): Promise<void> {
    const before = this.#table.filter;
    using prompt = new Prompt("Filter: ", before);
    this.#prompt = prompt;
    const text = await prompt.edit(() => {
      this.#table.setFilter(prompt.text);
      this.#draw();
    });
    this.#prompt = null;
    this.#table.setFilter(text ?? before);
  }

  #draw(): void {
    const window = this.#window;
    this.#table.setHeight(layOut(window).height);
    window.erase();
    drawSummary(window, this.#sample);
    drawTable(window, this.#table);
    if (this.#prompt) this.#prompt.draw(window);
    else drawFooter(window, this.#table, this.#paused, this.#failure);
    this.#help.draw();
    curses.panel.update_panels();
    curses.doupdate();
  }
}
