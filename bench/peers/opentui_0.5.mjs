// OpenTUI 0.5 on Bun, whose native renderer can be called directly.
import { resolveRenderLib, RGBA } from "opentui-0.5";
import process from "node:process";
import { timedBatches } from "../contestants/harness.mjs";
import { drawingWith } from "./opentui_drawing.mjs";

const { black, draw } = drawingWith(RGBA), lib = resolveRenderLib();
const renderer = lib.createRenderer(200, 50), buffer = lib.getNextBuffer(renderer);
// Otherwise the writing would be done on another thread, after the clock has stopped.
lib.setUseThread(renderer, false);
// Otherwise it would send each colour by value, which is longer.
lib.setTerminalEnvVar(renderer, "TERM", process.env.TERM);
lib.setupTerminal(renderer, true);
lib.setBackgroundColor(renderer, black);
buffer.clear(black);

for (const [first, end] of timedBatches()) {
  for (let n = first; n < end; n++) {
    draw(buffer, n);
    lib.render(renderer, false);
  }
}
