// Runs the process monitor on a pty and writes its screen to docs/top.svg.
//
//   deno run -A tools/screenshot.ts
//
// The monitor runs in a PID namespace with a few ordinary jobs, so the picture shows nothing else
// of the computer that made it. That needs Linux and util-linux's unshare.
import { Pty, ROOT } from "../tests/support/pty.ts";

const LINES = 18, COLS = 110;
const CELL = { width: 9, height: 19, baseline: 14 };
const MARGIN = 14;
const BACKGROUND = "#1b1e24", FOREGROUND = "#d7dae0";
/** The monitor uses only the eight basic colours. */
const PALETTE = "#1b1e24 #ef6b73 #8fc97a #e8c170 #6cb0f0 #c792ea #5fc4d0 #d7dae0".split(" ");

const JOBS = `
  head -c 50G /dev/urandom | gzip -9 | sha256sum &
  nice xz -9 </dev/urandom &
  dd if=/dev/zero bs=400M | sleep 600 &
  tail -f /dev/null | grep --line-buffered error &
  sleep 3600 &`;
/** Each name that may appear. The monitor is process 1, so the jobs end with it. */
const EXPECTED = /^(head|gzip|sha256sum|xz|dd|sleep|tail|grep|deno)( |$)/;
const MONITOR = "run --allow-ffi --allow-run=ps examples/top.ts";

interface Run {
  x: number;
  text: string;
  fg: string;
  bg: string;
  bold: boolean;
}

/** A row of the screen, as stretches of cells that look alike. */
function runsOf(pty: Pty, y: number): Run[] {
  const runs: Run[] = [];
  for (let x = 0; x < COLS; x++) {
    const cell = pty.cell(y, x)!;
    const colors = [
      cell.isFgDefault() ? FOREGROUND : PALETTE[cell.getFgColor()],
      cell.isBgDefault() ? BACKGROUND : PALETTE[cell.getBgColor()],
    ];
    const [fg, bg] = cell.isInverse() ? colors.reverse() : colors;
    const bold = Boolean(cell.isBold()), text = cell.getChars() || " ", last = runs.at(-1);
    if (last?.fg === fg && last.bg === bg && last.bold === bold) last.text += text;
    else runs.push({ x, text, fg, bg, bold });
  }
  return runs;
}

/** Each word has its own position and width, so the columns line up in any font. */
function drawRun({ x, text, fg, bg, bold }: Run, y: number): string[] {
  const left = (column: number) => MARGIN + column * CELL.width, top = MARGIN + y * CELL.height;
  const box = `<rect x="${left(x)}" y="${top}" width="${text.length * CELL.width}" ` +
    `height="${CELL.height}" fill="${bg}" shape-rendering="crispEdges"/>`;
  const words = [...text.matchAll(/\S+/g)].map(({ 0: word, index }) =>
    `<text x="${left(x + index)}" y="${top + CELL.baseline}" textLength="${
      word.length * CELL.width
    }" fill="${fg}"` +
    `${bold ? ' font-weight="bold"' : ""}>${
      word.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`)
    }</text>`
  );
  return [...bg === BACKGROUND ? [] : [box], ...words];
}

function toSvg(pty: Pty): string {
  const width = COLS * CELL.width + 2 * MARGIN, height = LINES * CELL.height + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" role="img" font-size="15" ` +
    `font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace">`,
    "<title>The process monitor, examples/top.ts</title>",
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    ...pty.lines().flatMap((_, y) => runsOf(pty, y).flatMap((run) => drawRun(run, y))),
    "</svg>\n",
  ].join("\n");
}

function checkCommands(lines: string[]): void {
  const header = lines.findIndex((line) => line.includes("COMMAND"));
  for (const line of lines.slice(header + 1, -1).filter(Boolean)) {
    const command = line.slice(lines[header].indexOf("COMMAND"));
    if (!EXPECTED.test(command)) throw new Error(`The picture would show a stranger: ${command}`);
  }
}

Deno.chdir(ROOT);
await using pty = new Pty({ lines: LINES, cols: COLS }).spawn([
  ..."unshare --map-root-user --pid --kill-child --mount-proc bash -c".split(" "),
  `{ ${JOBS}\n } >/dev/null; exec -a deno "$0" ${MONITOR}`,
  Deno.execPath(),
]);
await pty.waitFor(/CPU%: last 1\d s/);
pty.type("jjj");
await pty.waitFor(/ 3\/\d+$/);
checkCommands(pty.lines());
await Deno.writeTextFile("docs/top.svg", toSvg(pty));
await new Deno.Command(Deno.execPath(), { args: ["fmt", "docs/top.svg"] }).output();
console.log("Wrote docs/top.svg");
