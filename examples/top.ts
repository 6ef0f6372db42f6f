// A process monitor. Press ? for its keys.
//
//   deno run -A examples/top.ts
//
// It needs only --allow-ffi --allow-run=ps. With --allow-sys it has the kernel's load average and memory
// figures, with --allow-run it can send signals, and with -A it reads finer CPU times from Linux's /proc.
import { openScreen } from "../mod.ts";
import { runProgram, UserError } from "./shared/program.ts";
import { monitor } from "./top/monitor.ts";
import { Sampler } from "./top/sampler.ts";

await runProgram("top", async () => {
  if (!Deno.stdin.isTerminal() || !Deno.stdout.isTerminal()) {
    throw new UserError("stdin and stdout must be a terminal; in a script, use ps");
  }
  using sampler = await Sampler.start();
  using screen = openScreen({ mouse: true, paste: true, cursor: false });
  await Promise.race([monitor(screen.stdscr, sampler), sampler.run()]);
});
