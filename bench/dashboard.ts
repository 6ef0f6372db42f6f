// What a frame of a dashboard costs on a real pty, in time and in bytes.
import { existsSync } from "node:fs";
import { Pty } from "../tests/support/pty.ts";
import { type Bench, table } from "./util.ts";

const FRAMES = 500, ROUNDS = 5;

/** A program that draws its frames after a key, and then prints how long each took. */
function programFor(root: string, changes: boolean): string {
  return `import { openScreen } from "${root}/mod.ts";
    import { Box, Focus, splitColumns } from "${root}/src/layout.ts";
    import { Table } from "${root}/src/table.ts";
    import { TextView } from "${root}/src/textview.ts";
    const { stdscr } = openScreen({ mouse: true });
    const [left, right] = splitColumns(stdscr, ["fill", "fill"]).map((pane) => new Box(pane));
    const table = new Table(left.inner, { columns: [{ title: "NAME", value: String }], rows: [] });
    const view = new TextView(right.inner);
    new Focus([table, view]);
    async function frame(n) {
      table.rows = Array.from({ length: 100 }, (_, i) => "row " + (i + n));
      view.text = table.rows.join("\\n");
      left.title = right.note = "frame " + n;
      await null;
    }
    await frame(0);
    await stdscr.nextEvent();
    const start = performance.now();
    for (let n = 1; n <= ${FRAMES}; n++) await frame(${changes} ? n : 0);
    console.log("TOOK " + (performance.now() - start) / ${FRAMES} + " ms");
    await stdscr.nextEvent();`;
}

async function measure(path: string): Promise<{ ms: number; bytes: number }> {
  await using pty = new Pty({ lines: 50, cols: 200 }).runFile(path);
  // Until the end of that frame, which is marked as synchronized output.
  await pty.waitFor(() => /frame 0/.test(pty.text()) && pty.output.endsWith("\x1b[?2026l"));
  const start = pty.output.length;
  pty.type("x");
  const { 1: ms, index } = await pty.waitFor(() =>
    /TOOK (\S+) ms/.exec(pty.output)
  ) as RegExpExecArray;
  return { ms: Number(ms), bytes: (index - start) / FRAMES };
}

export async function benchDashboard({ scratch, versions }: Bench): Promise<void> {
  const cases = versions.filter(({ root }) => existsSync(`${root}/src/textview.ts`))
    .flatMap(({ root, suffix }, i) =>
      [false, true].map((changes) => {
        const path = `${scratch}/dashboard${i}${changes}.ts`;
        Deno.writeTextFileSync(path, programFor(root, changes));
        const title = `${changes ? "Every row" : "Nothing"} changes${suffix}`;
        return { path, title, ms: Infinity, bytes: 0 };
      })
    );
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of cases) {
      const { ms, bytes } = await measure(each.path);
      if (ms < each.ms) Object.assign(each, { ms, bytes });
    }
  }
  table(
    ["A dashboard's frame", "Time", "Bytes sent"],
    cases.map(({ title, ms, bytes }) => [title, `${ms.toFixed(2)} ms`, bytes.toFixed(0)]),
  );
}
