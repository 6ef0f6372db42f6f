/**
 * Finds the colour pair for colours that are laid over others, as those of SGR sequences are.
 * @module
 */

import { TRUE_COLOR } from "../state/palette.ts";
import type { Surface } from "../state/surface.ts";
import { type Pen, RGB } from "../text/ansi.ts";

/**
 * The pair for two colours, as a style has them. One that is -1 comes from `pair` or, if `pair` is 0, from
 * the window's background.
 */
export function pairOver(
  { screen, memory }: Surface,
  fg: number,
  bg: number,
  pair: number,
): number {
  if (fg < 0 && bg < 0) return pair;
  const table = screen.startColors(), base = pair || memory.backgroundPair;
  if (table.plainStyles || table.pairCount === 0) return pair;
  const [baseFg, baseBg] = base === 0 ? [-1, -1] : table.colorsOf(base);
  const { palette } = table, background = bg < 0 ? baseBg : bg;
  return table.forStyle(
    fg < 0 && baseFg >= 0 ? baseFg : palette.resolveText(fg, background),
    bg < 0 ? baseBg : palette.resolve(background),
  );
}

const styleColorOf = (color: number) => color < RGB ? color : (color - RGB) | TRUE_COLOR;

/** The colour pair to draw a pen's text with, over `pair`. */
export function pairOfPen(surface: Surface, { fg, bg }: Pen, pair: number): number {
  return pairOver(surface, styleColorOf(fg), styleColorOf(bg), pair);
}
