// How soon a key is answered while a command floods a text view.
import { Pty, ROOT } from "../tests/support/pty.ts";
import { median, table } from "./util.ts";

/** From a key's being typed until the picture that answers it, while `yes` floods the view. */
export async function benchKeyUnderFlood(): Promise<void> {
  await using pty = new Pty({ lines: 50, cols: 200 }).run(
    `import { splitRows } from "${ROOT}src/layout.ts";
    import { TextView } from "${ROOT}src/textview.ts";
    const { stdscr } = curses.openScreen(), [body, footer] = splitRows(stdscr, ["fill", 1]);
    new TextView(body, { ansi: true, follow: true }).spawn("yes");
    for await (const { key } of stdscr.events()) footer.drawText(0, 0, key.repeat(3));`,
    { flags: ["--allow-ffi", "--allow-run"] },
  );
  await pty.waitFor("y\ny");
  const times = [];
  for (let i = 0; i < 101; i++) {
    const letter = "AB"[i % 2], from = pty.output.length, start = performance.now();
    pty.typeNow(letter);
    await pty.waitFor(() => pty.output.includes(letter.repeat(3), from));
    times.push(performance.now() - start);
  }
  table(["A key, under yes", "Median", "Slowest"], [[
    "To its picture",
    ...[median(times), Math.max(...times)].map((time) => `${time.toFixed(1)} ms`),
  ]]);
}
