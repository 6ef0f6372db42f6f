// The monitor's main screen.
import type { Window } from "../../mod.ts";
import { KeyBar } from "../../src/keybar.ts";
import { Box, Focus, splitRows } from "../../src/layout.ts";
import { pressOf } from "../shared/keys.ts";
import { sayErrorsIn } from "../shared/program.ts";
import { COLUMNS } from "./columns.ts";
import type { Process } from "./cpu.ts";
import { showDetails } from "./details.ts";
import type { Sampler } from "./sampler.ts";
import { sendSignal } from "./signal.ts";
import { summaryIn } from "./summary.ts";
import { processList, ProcessTree, sortByKey } from "./tables.ts";

function census(processes: readonly Process[]): string {
  const count = (wanted: string) => processes.filter(({ state }) => state === wanted).length;
  return `${processes.length} processes, ${count("T")} stopped, ${count("Z")} zombie`;
}

/** Resolves when the user quits. */
export async function monitor(stdscr: Window, sampler: Sampler): Promise<void> {
  const [top, body, foot] = splitRows(stdscr, [{ size: "30%", minTotal: 18 }, "fill", 1]);
  const showSummary = summaryIn(top), box = new Box(body, { tabs: ["List", "Tree"] });
  const list = processList(box.pages[0]), tree = new ProcessTree(box.pages[1]);
  const focus = new Focus([list, tree.table]);
  using _watch = sampler.watch((sample) => {
    showSummary(sample);
    list.rows = sample.processes;
    tree.show(sample.processes);
    box.note = census(sample.processes);
  });

  const chosen = () => focus.current.value!, hasChosen = () => focus.current.value !== null;

  function switchView(): void {
    const { value, filter } = focus.current, other = focus.current === list ? tree.table : list;
    focus.current = Object.assign(other, { filter, value });
  }

  function togglePause(): void {
    sampler.isPaused = !sampler.isPaused;
    box.title = sampler.isPaused ? "Paused" : "";
  }

  function clear(): void {
    if (focus.current.filter) focus.current.filter = "";
    else focus.current.index = -1;
  }

  const bar = new KeyBar(foot, {
    keys: [
      { key: "q", label: "quit" },
      {
        key: "Enter",
        label: "details",
        when: hasChosen,
        run: () => showDetails(stdscr, sampler, chosen()),
      },
      {
        key: ["x", "F9"],
        label: "signal",
        when: hasChosen,
        run: async () => bar.say(await sendSignal(chosen())),
      },
      { key: ["Tab", "F5"], label: "list/tree", run: switchView },
      { key: "/", label: "filter", run: () => focus.handle(pressOf("/")) },
      { key: " ", label: "pause", run: togglePause },
      { key: "Escape", label: "clear the filter, then the highlight", hint: false, run: clear },
      ...Object.entries(COLUMNS).map(([key, { title }]) => (
        { key, label: `sort by ${title}`, hint: false, run: () => sortByKey(focus.current, key) }
      )),
    ],
  });
  sampler.onTrouble = (reason) => bar.say(reason && `Not up to date: ${reason}`, { error: true });
  await bar.run(focus, { onError: sayErrorsIn(bar) });
}
