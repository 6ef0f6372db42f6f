// The frames and the log tail through OpenTUI's buffer API, with no component tree.
import { fieldOf, lineOf, work } from "../contestants/harness.mjs";

/** Gives the background, and a function that draws step `n`, for one version's `RGBA`. */
export function drawingWith(RGBA) {
  const colors = [1, 2, 3, 4, 5, 6, 7, 8].map((pair) => RGBA.fromIndex(pair % 7 + 1));
  const black = RGBA.fromIndex(0), white = RGBA.fromIndex(7);
  const tail = (buffer, n) => {
    for (let y = 0; y < 50; y++) buffer.drawText(lineOf(n, y), 0, y, white, black);
  };
  const frame = (buffer, n) => {
    for (let y = 0; y < 50; y++) {
      for (let column = 0; column < 8; column++) {
        buffer.drawText(fieldOf(n, y, column), column * 25, y, colors[column], black);
      }
    }
  };
  return { black, draw: work === "tail" ? tail : frame };
}
