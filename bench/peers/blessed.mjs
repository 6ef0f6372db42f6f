// The frames and the log tail through blessed, on Node.
import blessed from "blessed";
import { writeSync } from "node:fs";
import process from "node:process";
import { Writable } from "node:stream";
import { fieldOf, log, timedBatches, work } from "../contestants/harness.mjs";

const output = Object.assign(new Writable(), {
  columns: 200,
  rows: 50,
  write: (text) => writeSync(1, text),
});
const screen = blessed.screen({
  output,
  terminal: "xterm-256color",
  smartCSR: true,
  fullUnicode: true,
});
const style = { fg: "white", bg: "black" };
const widget = work === "tail" ? blessed.log({ parent: screen, scrollback: 100, style }) : null;
// The gaps between fields are white on black, as curses has them.
if (!widget) screen.fillRegion(7 << 9, " ", 0, 200, 0, 50);

// A frame is written straight into the screen's cells, which is far faster than through widgets.
function drawFrame(n) {
  for (let y = 0; y < 50; y++) {
    const line = screen.lines[y];
    for (let column = 0; column < 8; column++) {
      const text = fieldOf(n, y, column), attr = (column + 1) % 7 + 1 << 9;
      for (let i = 0; i < text.length; i++) {
        const cell = line[column * 25 + i];
        cell[0] = attr;
        cell[1] = text[i];
      }
    }
    line.dirty = true;
  }
  screen.draw(0, 49);
}

for (const [first, end] of timedBatches()) {
  for (let n = first; n < end; n++) {
    if (widget) {
      widget.pushLine(log[n % 1000]);
      if (n >= 100) widget.shiftLine(0, 1);
      widget.setScrollPerc(100);
      screen.render();
    } else drawFrame(n);
    screen.program.flush();
  }
}
screen.destroy();
process.exit();
