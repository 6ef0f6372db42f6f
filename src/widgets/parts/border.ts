/**
 * The border of a box or a dialog.
 * @module
 */

import {
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "../../core/constants/acs.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { tailOf, textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";

/** The columns at each end of an edge that no label covers: the corner and one of line. */
export const CORNER_COLS = 2;

/** Draws along the edges of a canvas of at least 2 by 2. */
export function drawEdges(canvas: Canvas, ...styles: Attribute[]): void {
  const bottom = canvas.lines - 1, right = canvas.cols - 1;
  const drawRow = (y: number, first: number, last: number) => {
    canvas.line(y, 0, 1, first, ...styles);
    canvas.line(y, right, 1, last, ...styles);
  };
  drawRow(0, ACS_ULCORNER, ACS_URCORNER);
  for (let y = 1; y < bottom; y++) drawRow(y, ACS_VLINE, ACS_VLINE);
  drawRow(bottom, ACS_LLCORNER, ACS_LRCORNER);
  for (const y of [0, bottom]) canvas.line(y, 1, right - 1, ACS_HLINE, ...styles);
}

/** A title that is too long for the top edge loses its start, since its end is where a file's name is. */
export function fitTitle({ cols }: Size, title: string): string {
  return tailOf(title, cols - 2 * CORNER_COLS - 2);
}

/** Writes text, with a space on each side, into an edge from column `x`. Returns the column after it. */
export function drawLabel(
  canvas: Canvas,
  y: number,
  x: number,
  text: string,
  ...styles: Attribute[]
): number {
  const width = Math.min(textWidth(text) + 2, canvas.cols - CORNER_COLS - x);
  if (text === "" || width < 3) return x;
  canvas.text(y, x, width, "", ...styles);
  canvas.text(y, x + 1, width - 2, text, ...styles);
  return x + width;
}
