/**
 * The border of a box or a dialog, and the scroll bar on its right edge.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import {
  ACS_CKBOARD,
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "../../core/constants/acs.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { textWidth } from "../../core/text/width.ts";
import type { Canvas, Scroll } from "../host/canvas.ts";

/** The columns at each end of an edge that no label covers: the corner and one of line. */
export const CORNER_COLS = 2;

/** Draws along the edges of a canvas of at least 2 by 2. */
export function drawEdges(canvas: Canvas, style: Attribute): void {
  const bottom = canvas.lines - 1, right = canvas.cols - 1;
  const drawRow = (y: number, first: number, last: number) => {
    canvas.line(y, 0, 1, first, style);
    canvas.line(y, right, 1, last, style);
  };
  drawRow(0, ACS_ULCORNER, ACS_URCORNER);
  for (let y = 1; y < bottom; y++) drawRow(y, ACS_VLINE, ACS_VLINE);
  drawRow(bottom, ACS_LLCORNER, ACS_LRCORNER);
  for (const y of [0, bottom]) canvas.line(y, 1, right - 1, ACS_HLINE, style);
}

/** Writes text, with a space on each side, into an edge from column `x`. Returns the column after it. */
export function drawLabel(
  canvas: Canvas,
  y: number,
  x: number,
  text: string,
  style: Attribute,
): number {
  const width = Math.min(textWidth(text) + 2, canvas.cols - CORNER_COLS - x);
  if (text === "" || width < 3) return x;
  canvas.text(y, x, width, "", style);
  canvas.text(y, x + 1, width - 2, text, style);
  return x + width;
}

/**
 * Draws a scroll bar in the right edge, beside `lines` lines from line `y`, unless everything is in
 * view. An arrow at an end says that there is more that way.
 */
export function drawScrollBar(
  canvas: Canvas,
  y: number,
  lines: number,
  scroll: Scroll | null,
  style: Attribute,
): void {
  if (scroll === null || lines < 1) return;
  const { top, shown, total } = scroll, x = canvas.cols - 1;
  const [hasAbove, hasBelow] = [top > 0, top + shown < total];
  if (!hasAbove && !hasBelow) return;
  const track = lines - 2;
  const length = Math.min(track, Math.max(1, Math.round(track * shown / total)));
  const start = hasBelow ? Math.round((track - length) * top / (total - shown)) : track - length;
  for (let i = start; i < start + length; i++) {
    if (codeWidth(0x2588) === 1) canvas.text(y + 1 + i, x, 1, "█", style);
    else canvas.line(y + 1 + i, x, 1, ACS_CKBOARD, style);
  }
  if (hasAbove) canvas.text(y, x, 1, "↑", style);
  if (hasBelow) canvas.text(y + lines - 1, x, 1, "↓", style);
}
