// What working out a graph's picture adds to the cost of drawing it.
import { Graph } from "../src/chart.ts";
import { splitColumns, splitRows } from "../src/layout.ts";
import { openTestTerminal } from "../src/testing.ts";
import { race, table } from "./util.ts";

const SCREEN = { lines: 50, cols: 200 }, FRAMES = 200, ROUNDS = 15;

export function benchChart(): void {
  using terminal = openTestTerminal(SCREEN);
  const { stdscr } = terminal;
  const panes = splitRows(stdscr, ["fill", "fill"])
    .flatMap((half) => splitColumns(half, ["fill", "fill"]));
  const graphs = panes.map((pane) => new Graph(pane, { max: 100 }));
  // The values repeat after `FRAMES`, so that every round draws the same pictures.
  const push = (frame: number) =>
    graphs.forEach((graph, i) =>
      graph.push(75 + 25 * Math.sin(frame * (i + 1) * 2 * Math.PI / 50))
    );
  const frames = Array.from({ length: FRAMES }, (_, frame) => frame);
  frames.forEach(push);
  const pictures = frames.map((frame) => {
    push(frame);
    return panes.map((pane) =>
      Array.from({ length: SCREEN.lines / 2 }, (_, y) => pane.instr(y, 0))
    );
  });

  const fromStrings = (frame: number) =>
    panes.forEach((pane, i) => pictures[frame][i].forEach((row, y) => pane.drawText(y, 0, row)));
  const [strings, drawn] = race(
    ROUNDS,
    [fromStrings, push].map((draw) => () => {
      for (const frame of frames) {
        draw(frame);
        stdscr.refresh();
      }
    }),
  ).map((time) => time / FRAMES);
  table(["A frame at 200x50", "From strings", "As graphs", "Ratio"], [[
    "Four full graphs",
    `${strings.toFixed(2)} ms`,
    `${drawn.toFixed(2)} ms`,
    (drawn / strings).toFixed(2),
  ]]);
}
