/**
 * Finds the colour pair for colours that SGR sequences set, for `drawText`'s `ansi` option.
 * @module
 */

import { TRUE_COLOR } from "../state/palette.ts";
import type { Surface } from "../state/surface.ts";
import { type Pen, RGB } from "../text/ansi.ts";

/**
 * The colour pair to draw a pen's text with. A colour that the pen does not set comes from `pair` or,
 * if `pair` is 0, from the window's background.
 */
export function pairOfPen({ screen, memory }: Surface, { fg, bg }: Pen, pair: number): number {
  if (fg < 0 && bg < 0) return pair;
  const table = screen.startColors(), base = pair || memory.backgroundPair;
  if (table.plainStyles || table.pairCount === 0) return pair;
  const [baseFg, baseBg] = base === 0 ? [-1, -1] : table.colorsOf(base);
  const wanted = (color: number) => color < RGB ? color : (color - RGB) | TRUE_COLOR;
  const { palette } = table, background = bg < 0 ? baseBg : wanted(bg);
  return table.forStyle(
    fg < 0 && baseFg >= 0 ? baseFg : palette.resolveText(wanted(fg), background),
    bg < 0 ? baseBg : palette.resolve(background),
  );
}
