/**
 * A bar, as text.
 * @module
 */

import { arity, intBetween, MAX_EXTENT, reading } from "./checks.ts";
import { availableGlyphs } from "./glyphs.ts";

/**
 * A bar of exactly `width` columns, for a table's cell or for `drawText`. It is right to an eighth of a
 * column where the locale and the current screen's terminal have the blocks for that. `fraction` is
 * clamped to between 0 and 1, and `NaN` and `null` are empty.
 *
 * ```ts
 * import { barText } from "@deno-curses/curses/chart";
 *
 * console.log(`[${barText(0.45, 10)}]`); // [████▌     ]
 * ```
 */
export function barText(fraction: number | null, width: number): string {
  const name = "barText";
  arity(name, arguments.length, 2);
  const share = Math.max(0, Math.min(reading(name, "the fraction", fraction) || 0, 1));
  intBetween(name, "the width", width, 0, MAX_EXTENT);
  const { bar } = availableGlyphs(), perCell = bar.length - 1;
  const steps = Math.round(share * width * perCell), rest = steps % perCell;
  return (bar[perCell].repeat(steps / perCell) + (rest > 0 ? bar[rest] : "")).padEnd(width);
}
