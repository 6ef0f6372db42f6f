/**
 * Finds the colour pair for a command's colours.
 * @module
 */

import { TRUE_COLOR } from "../state/palette.ts";
import type { Surface } from "../state/surface.ts";
import { type Pen, RGB } from "../text/ansi.ts";

/** A colour that the pen leaves alone is that of `pair` or, failing that, of the background. */
export function pairOfPen({ screen, memory }: Surface, { fg, bg }: Pen, pair: number): number {
  if (fg < 0 && bg < 0) return pair;
  const table = screen.startColors(), base = pair || memory.backgroundPair;
  if (table.plainStyles || table.pairCount === 0) return pair;
  const [baseFg, baseBg] = base === 0 ? [-1, -1] : table.colorsOf(base);
  const resolve = (color: number, otherwise: number) =>
    color < 0 ? otherwise : table.palette.resolve(color < RGB ? color : color - RGB | TRUE_COLOR);
  return table.forStyle(resolve(fg, baseFg), resolve(bg, baseBg));
}
