// The monitor's two loops: one takes events, and the other takes samples.
import { keyChord, style, type Window } from "../../mod.ts";
import { splitRows } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { BLUE, GREEN, ORANGE } from "../shared/colors.ts";
import { showHelp } from "../shared/help.ts";
import { UserError } from "../shared/program.ts";
import { type Prompt, promptIn } from "../shared/prompt.ts";
import { COLUMNS } from "./columns.ts";
import type { Sample, Sampler } from "./sampler.ts";
import { drawFooter, drawSummary } from "./view.ts";

const INTERVAL_MS = 1000;
const SORT_KEYS = Object.keys(COLUMNS);

const HELP = `Up Down j k click  Select a process, and stay with it
PgUp PgDn wheel    Scroll
Home End g G       Go to the first or the last
Left Right         Scroll long commands
c a m z t          Sort by CPU%, AVG%, MEM%, RSS, TIME
p u s n            Sort by PID, USER, state, COMMAND
< > click a title  Sort by another column
r                  Reverse, as sorting twice does
/                  Filter by PID, user or command
Escape             Clear the filter, then the selection
Space              Pause
q                  Quit

CPU%               Recent growth of TIME; 100 is one core
AVG%               ps's own figure: on Linux, since the start`;

// Reverse video, unlike a background colour, also shows on a terminal with no colours.
const STYLES = {
  header: style({ fg: GREEN, reverse: true }),
  sorted: style({ fg: ORANGE }),
  current: style({ fg: BLUE, reverse: true }),
};

/** Starts by showing `sample`, and resolves when the user quits. */
export async function monitor(stdscr: Window, sampler: Sampler, sample: Sample): Promise<void> {
  const [summary, list, footer] = splitRows(stdscr, [{ size: 5, minTotal: 12 }, "fill", 1]);
  using table = new Table(list, {
    columns: Object.values(COLUMNS),
    rows: sample.processes,
    key: ({ pid }) => pid,
    index: -1,
    empty: "No process matches the filter.",
    styles: STYLES,
  });
  const status = { paused: false, filter: "", failure: "" };
  let prompt: Prompt | null = null;

  function draw(): void {
    drawSummary(summary, sample);
    table.draw();
    if (prompt) return prompt.draw();
    drawFooter(footer, table, status);
    stdscr.refresh();
  }

  function setFilter(text: string): void {
    status.filter = text;
    table.filter = ({ pid, user, command }) =>
      `${pid} ${user} ${command}`.toLowerCase().includes(text.toLowerCase());
  }

  /** The table follows the text as it is typed, and goes back to the old filter on Escape. */
  async function editFilter(): Promise<void> {
    const before = status.filter;
    using form = prompt = promptIn(footer, "Filter:", before);
    const values = await form.run({ onChange: ({ text }) => setFilter(text!), onResize: draw });
    prompt = null;
    if (!values) setFilter(before);
  }

  async function takeEvents(): Promise<void> {
    for await (const event of stdscr.events()) {
      const key = keyChord(event);
      if (key === "q") return;
      else if (key === "/") await editFilter();
      else if (["?", "h", "F1"].includes(key)) await showHelp(HELP, draw);
      else if (key === " ") status.paused = !status.paused;
      else if (key === "Escape" && status.filter) setFilter("");
      else if (key === "Escape") table.index = -1;
      else if (key === "Ctrl-l") stdscr.clearok(true);
      else if (SORT_KEYS.includes(key)) table.sortBy(SORT_KEYS.indexOf(key));
      else table.handle(event);
      draw();
    }
  }

  /** The wait starts when a sample is done, so samples never overlap however slow ps is. */
  async function takeSamples(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
      try {
        const latest = await sampler.sample(signal);
        status.failure = "";
        if (status.paused) continue;
        sample = latest;
        table.rows = sample.processes;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        status.failure = error.message;
      }
      if (!signal.aborted) draw();
    }
  }

  const stop = new AbortController();
  table.sortBy(SORT_KEYS.indexOf("c"));
  draw();
  await Promise.race([takeEvents(), takeSamples(stop.signal)]).finally(() => stop.abort());
}
