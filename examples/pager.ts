// A pager for a file or a live pipe. Press ? for its keys.
//
//   deno run --allow-ffi --allow-read examples/pager.ts [--encoding NAME] FILE
//   ping localhost | deno run --allow-ffi examples/pager.ts
//   MANPAGER="deno run --allow-ffi $PWD/examples/pager.ts" man ls
//
// With --allow-run and --allow-env as well, v opens the file in $EDITOR.
import { openScreen } from "../mod.ts";
import { parseArguments, USAGE } from "./pager/arguments.ts";
import { page } from "./pager/pager.ts";
import { openSource } from "./pager/source.ts";
import { runProgram } from "./shared/program.ts";

await runProgram("pager", async () => {
  const { path, encoding, help } = parseArguments(Deno.args);
  if (help) return console.log(USAGE);
  const source = await openSource(path);

  // Keys come from the terminal itself, which leaves stdin free for the text.
  using screen = openScreen({ tty: true, paste: true, cursor: false });
  await page(screen.stdscr, source, encoding);
});
