// deno task bench [--against=COMMIT] [PART...]
// Needs Linux, a C compiler with ncurses' headers, Python, tmux, whiptail and npm.
// docs/performance.md has the method.
import { DOWNLOAD_SETTINGS } from "../tests/support/environment.ts";
import { benchChart } from "./chart.ts";
import { benchDashboard } from "./dashboard.ts";
import { benchDrawing, benchTmux } from "./drawing.ts";
import { benchKeyUnderFlood } from "./flood.ts";
import { benchLatency } from "./latency.ts";
import { benchScaling } from "./scaling.ts";
import { benchDialogGap, benchStartUp } from "./start_up.ts";
import { benchTable } from "./table.ts";
import { benchText } from "./text.ts";
import { type Bench, here, mustRun } from "./util.ts";

// The tests' pty clears the environment, but npm has to fetch the libraries that are compared.
for (const [name, value] of Object.entries(DOWNLOAD_SETTINGS)) Deno.env.set(name, value);

const PARTS: Record<string, (bench: Bench) => void | Promise<void>> = {
  "drawing": ({ scratch }) => benchDrawing(scratch),
  "tmux": ({ scratch }) => benchTmux(scratch),
  "start-up": benchStartUp,
  "dialogs": benchDialogGap,
  "latency": benchLatency,
  "scaling": benchScaling,
  "dashboard": benchDashboard,
  "chart": benchChart,
  "table": benchTable,
  "text": ({ scratch }) => benchText(scratch),
  "flood": benchKeyUnderFlood,
};

const bench: Bench = {
  scratch: Deno.makeTempDirSync(),
  versions: [{ root: here(".."), suffix: "" }],
};

function addVersion(commit: string): void {
  const root = `${bench.scratch}/version${bench.versions.length}`;
  Deno.mkdirSync(root);
  mustRun("git", ["archive", "--output", `${root}.tar`, commit], { cwd: here("..") });
  mustRun("tar", ["-xf", `${root}.tar`, "-C", root]);
  bench.versions.push({ root, suffix: `, at ${commit}` });
}

try {
  const names = [];
  for (const argument of Deno.args) {
    if (argument.startsWith("--against=")) addVersion(argument.slice("--against=".length));
    else if (Object.hasOwn(PARTS, argument)) names.push(argument);
    else throw new Error(`No part "${argument}"; there are ${Object.keys(PARTS).join(", ")}`);
  }
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name](bench);
} finally {
  Deno.removeSync(bench.scratch, { recursive: true });
}
