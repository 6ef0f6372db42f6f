// A process monitor. Press ? for its keys.
//
//   deno run --allow-ffi --allow-run=ps examples/top.ts
//
// With --allow-sys as well, it shows the kernel's load average and memory figures.
import { openScreen } from "../mod.ts";
import { runProgram, UserError } from "./shared/program.ts";
import { monitor } from "./top/monitor.ts";
import { Sampler } from "./top/sampler.ts";

await runProgram("top", async () => {
  if (!Deno.stdin.isTerminal() || !Deno.stdout.isTerminal()) {
    throw new UserError("stdin and stdout must be a terminal; in a script, use ps");
  }
  const sampler = new Sampler();
  const first = await sampler.sample();

  using screen = openScreen({ mouse: true, paste: true, cursor: false });
  await monitor(screen.stdscr, sampler, first);
});
