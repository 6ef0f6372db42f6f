// Draws the monitor. drawText clips whatever falls outside, so any size of terminal will do.
import { style, type Window } from "../../mod.ts";
import { COMMAND, heat, placeColumns } from "./columns.ts";
import type { Process } from "./cpu.ts";
import type { Gauge } from "./gauges.ts";
import type { Sample } from "./sampler.ts";
import type { Table } from "./table.ts";

// Reverse video, unlike a background colour, also shows on a terminal with no colours.
const HEADER = style({ fg: "green", reverse: true });
const SORTED = style({ fg: "yellow", reverse: true });
const SELECTED = style({ fg: "cyan", reverse: true });
const LABEL = style({ fg: "cyan", bold: true });
const NOTICE = style({ fg: "yellow", bold: true });
const FAILURE = style({ fg: "red", reverse: true });

const SUMMARY_LINES = 5;
const CAPTION_WIDTH = 19;
const HINTS = [["?", "help"], ["/", "filter"], ["< >", "sort"], ["Space", "pause"], ["q", "quit"]];

/** The line of the column titles, and the number of rows under it. A low terminal has no summary. */
export function layOut(window: Window): { headerY: number; height: number } {
  const [lines] = window.getmaxyx();
  const headerY = lines >= 12 ? SUMMARY_LINES : 0;
  return { headerY, height: Math.max(0, lines - headerY - 2) };
}

function drawGauge(window: Window, y: number, { label, fraction, caption }: Gauge): void {
  const [, cols] = window.getmaxyx();
  const width = Math.max(4, cols - CAPTION_WIDTH - 8);
  window.drawText(y, 0, label, { attr: LABEL });
  window.drawText(y, 5, `[${" ".repeat(width)}] ${caption}`);
  for (let i = 0; i < Math.round(Math.min(1, fraction) * width); i++) {
    window.drawText(y, 6 + i, "|", { attr: heat(i / width) });
  }
}

export function drawSummary(window: Window, { processes, gauges, basis, takenAt }: Sample): void {
  if (layOut(window).headerY === 0) return;
  const count = (wanted: string) => processes.filter(({ state }) => state === wanted).length;
  const time = takenAt.toTimeString().slice(0, 8);
  const tasks = `${processes.length} tasks, ${count("T")} stopped, ${count("Z")} zombie`;
  window.drawText(0, 0, time, { attr: LABEL });
  window.drawText(0, 10, `${tasks}  CPU%: ${basis}`, { ellipsis: true });
  gauges.forEach((gauge, index) => drawGauge(window, 1 + index, gauge));
}

function drawHeader(window: Window, y: number, table: Table): void {
  const [, cols] = window.getmaxyx();
  window.drawText(y, 0, "", { attr: HEADER, width: cols });
  for (const { column, x, width } of placeColumns(cols)) {
    const sorted = column === table.sortColumn;
    const title = column.title + (!sorted ? "" : table.descending ? "↓" : "↑");
    window.drawText(y, x, title, { attr: sorted ? SORTED : HEADER, width, align: column.align });
  }
}

function drawRow(window: Window, y: number, process: Process, shift: number, selected: boolean) {
  const [, cols] = window.getmaxyx();
  const base = selected ? SELECTED : undefined;
  // From right to left, so that the other columns cover the part of the command that is scrolled.
  for (const { column, x, width } of placeColumns(cols).reverse()) {
    const text = column.text?.(process) ?? String(column.value(process));
    const attr = base ?? column.look?.(process);
    const hidden = column === COMMAND ? shift : 0;
    const { align } = column;
    window.drawText(y, x - hidden, text, { attr, width: width + hidden, align, ellipsis: true });
    window.drawText(y, x + width, " ", { attr: base });
  }
}

export function drawTable(window: Window, table: Table): void {
  const { headerY, height } = layOut(window);
  drawHeader(window, headerY, table);
  table.rows.slice(table.top, table.top + height).forEach((process, row) => {
    const selected = table.top + row === table.selected;
    drawRow(window, headerY + 1 + row, process, table.commandShift, selected);
  });
  if (table.rows.length === 0) window.drawText(headerY + 1, 2, "No process matches the filter.");
}

export function drawFooter(window: Window, table: Table, paused: boolean, failure: string): void {
  const [lines, cols] = window.getmaxyx();
  const y = lines - 1;
  if (y === 0) return;
  if (failure) {
    window.drawText(y, 0, `Not up to date: ${failure}`, { attr: FAILURE, width: cols });
    return;
  }
  let x = 0;
  if (paused) x += window.drawText(y, x, "Paused  ", { attr: NOTICE });
  if (table.filter) x += window.drawText(y, x, `Showing "${table.filter}"  `, { attr: NOTICE });
  for (const [key, action] of HINTS) {
    x += window.drawText(y, x, key, { attr: LABEL });
    x += window.drawText(y, x, ` ${action}  `);
  }
  const position = `${Math.min((table.selected ?? table.top) + 1, table.rows.length)}`;
  window.drawText(y, x, `${position}/${table.rows.length}`, { align: "right" });
}
