// deno task bench [drawing] [tmux] [start-up] [latency] [scaling] [table]
// Needs Linux, a C compiler with ncurses' headers, Python, tmux and npm.
// docs/performance.md has the method.
import { benchDrawing, benchTmux } from "./drawing.ts";
import { benchLatency, benchStartUp } from "./process.ts";
import { benchScaling } from "./scaling.ts";
import { benchTable } from "./table.ts";

const PARTS: Record<string, (scratch: string) => void | Promise<void>> = {
  "drawing": benchDrawing,
  "tmux": benchTmux,
  "start-up": benchStartUp,
  "latency": benchLatency,
  "scaling": benchScaling,
  "table": benchTable,
};

const scratch = Deno.makeTempDirSync();
try {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) {
      throw new Error(`No part "${name}"; there are ${Object.keys(PARTS).join(", ")}`);
    }
    await PARTS[name](scratch);
  }
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
