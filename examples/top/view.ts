// The panes above and below the table. drawText clips whatever falls outside, so any size will do.
import { style, type Window } from "../../mod.ts";
import type { Table } from "../../src/table.ts";
import { BLUE, ORANGE, RED } from "../shared/colors.ts";
import { heat } from "./columns.ts";
import type { Process } from "./cpu.ts";
import type { Gauge } from "./gauges.ts";
import type { Sample } from "./sampler.ts";

const LABEL = style({ fg: BLUE, bold: true });
const NOTICE = style({ fg: ORANGE, bold: true });
const FAILURE = style({ fg: RED, reverse: true });

const CAPTION_WIDTH = 19;
const HINTS = [["?", "help"], ["/", "filter"], ["< >", "sort"], ["Space", "pause"], ["q", "quit"]];

export interface Status {
  paused: boolean;
  filter: string;
  /** Why the last sample could not be taken, or empty. */
  failure: string;
}

function drawGauge(pane: Window, y: number, { label, fraction, caption }: Gauge): void {
  const width = Math.max(4, pane.getmaxyx()[1] - CAPTION_WIDTH - 8);
  pane.drawText(y, 0, label, { attr: LABEL });
  pane.drawText(y, 5, `[${" ".repeat(width)}] ${caption}`);
  for (let i = 0; i < Math.round(Math.min(1, fraction) * width); i++) {
    pane.drawText(y, 6 + i, "|", { attr: heat(i / width) });
  }
}

export function drawSummary(pane: Window, { processes, gauges, basis, takenAt }: Sample): void {
  const count = (wanted: string) => processes.filter(({ state }) => state === wanted).length;
  const tasks = `${processes.length} tasks, ${count("T")} stopped, ${count("Z")} zombie`;
  pane.erase();
  pane.drawText(0, 0, takenAt.toTimeString().slice(0, 8), { attr: LABEL });
  pane.drawText(0, 10, `${tasks}  CPU%: ${basis}`, { ellipsis: true });
  gauges.forEach((gauge, index) => drawGauge(pane, 1 + index, gauge));
}

export function drawFooter(pane: Window, table: Table<Process>, status: Status): void {
  const { paused, filter, failure } = status;
  pane.erase();
  if (failure) {
    pane.drawText(0, 0, `Not up to date: ${failure}`, { attr: FAILURE, width: Infinity });
    return;
  }
  let x = 0;
  if (paused) x += pane.drawText(0, x, "Paused  ", { attr: NOTICE });
  if (filter) x += pane.drawText(0, x, `Showing "${filter}"  `, { attr: NOTICE });
  for (const [key, action] of HINTS) {
    x += pane.drawText(0, x, key, { attr: LABEL });
    x += pane.drawText(0, x, ` ${action}  `);
  }
  pane.drawText(0, x, `${table.index + 1 || "-"}/${table.shown.length}`, { align: "right" });
}
