// The frames and the log tail through OpenTUI's buffer API, on Bun, with no component tree.
import { resolveRenderLib, RGBA } from "@opentui/core";
import { fieldOf, log, measure, work } from "../contestants/harness.mjs";

const lib = resolveRenderLib();
const renderer = lib.createRenderer(200, 50);
// Otherwise the writing would be done on another thread, after the clock has stopped.
lib.setUseThread(renderer, false);
const buffer = lib.getNextBuffer(renderer);
const colors = [
  "#00cd00",
  "#cdcd00",
  "#0000ee",
  "#cd00cd",
  "#00cdcd",
  "#e5e5e5",
  "#cd0000",
  "#00cd00",
].map((hex) => RGBA.fromHex(hex));
const black = RGBA.fromHex("#000000");

measure((first, end) => {
  for (let n = first; n < end; n++) {
    for (let y = 0; y < 50; y++) {
      if (work === "tail") buffer.drawText(log[(n + y) % 1000], 0, y, colors[5], black);
      else {for (let column = 0; column < 8; column++) {
          buffer.drawText(fieldOf(n, y, column), column * 25, y, colors[column], black);
        }}
    }
    lib.render(renderer, false);
  }
});
