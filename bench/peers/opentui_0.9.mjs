// OpenTUI 0.9 on Bun, whose buffer can be drawn in only during a turn of its renderer.
import { createCliRenderer, RGBA } from "opentui-0.9";
import process from "node:process";
import { timedBatches } from "../contestants/harness.mjs";
import { drawingWith } from "./opentui_drawing.mjs";

const { black, draw } = drawingWith(RGBA);
const renderer = await createCliRenderer({
  width: 200,
  height: 50,
  consoleMode: "disabled",
  useMouse: false,
  maxFps: Infinity,
});
let n = 0;
renderer.setBackgroundColor(black);
renderer.addPostProcessFn((buffer) => draw(buffer, n));
await renderer.idle();

for (const [first, end] of timedBatches()) {
  // As its own test renderer does, to have one frame drawn and written now.
  for (n = first; n < end; n++) await renderer.loop(true);
}
process.exit();
