/**
 * Draws a table's highlighted row so that its colours survive.
 *
 * No colour can be relied on to be legible on the highlight's background. So coloured text is drawn in its
 * own two colours, swapped: it stays part of the band, and has the contrast that it has in any other row.
 * @module
 */

import { A_COLOR, A_DIM, A_NORMAL, A_REVERSE } from "../../core/constants/attributes.ts";
import { type Attribute, attributeBits } from "../../core/draw/attribute.ts";
import { createStyle, ParsedStyle, parsedStyleOf } from "../../core/draw/style.ts";
import { PLAIN, type StyledText } from "../../core/text/ansi.ts";
import { clusterStart } from "../../core/text/clusters.ts";
import { measure, textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import type { Placement } from "./sideways.ts";

/** Those of some styles that have colours, without their attributes. */
function colorsOf(styles: Attribute[]): Attribute[] {
  return styles.flatMap((style): Attribute[] => {
    if (typeof style === "number") return style & A_COLOR ? [style & A_COLOR] : [];
    const { hasColor, fg, bg } = parsedStyleOf(style)!;
    return hasColor ? [createStyle(new ParsedStyle(A_NORMAL, fg, bg))] : [];
  });
}

/** A numbered colour pair is taken to have one. */
function hasBackground(style: Attribute): boolean {
  return typeof style === "number" ? (style & A_COLOR) !== 0 : parsedStyleOf(style)!.bg >= 0;
}

export class HighlightedRow {
  /** The look of all that has no colour of its own. */
  readonly band: Attribute[];
  /** The highlight's attributes, for text that has. */
  readonly #attrs: number;

  /** The row's own colours give way to a highlight whose colours the program has chosen. */
  constructor(highlight: Attribute, rowStyles: Attribute[]) {
    const rowColors = colorsOf([highlight]).length > 0 ? [] : colorsOf(rowStyles);
    this.#attrs = attributeBits("draw", highlight) | (hasBackground(highlight) ? A_REVERSE : 0);
    this.band = rowColors.length > 0 ? [...rowColors, this.#attrs] : [highlight];
  }

  /** Draws a cell's text, which fits its place. */
  drawCell(
    canvas: Canvas,
    y: number,
    { x, width }: Placement,
    { text, pens }: StyledText,
    style: Attribute,
    isDim: boolean,
  ): void {
    const colors = colorsOf([style]), dim = isDim ? A_DIM : A_NORMAL;
    canvas.text(y, x, width, "", ...this.band);
    // The spaces that align the text belong to the band.
    const first = text.length - text.trimStart().length, runs = pens.length > 0 ? pens : [PLAIN];
    const edge = (index = text.length) =>
      Math.max(first, index >= text.length ? text.length : clusterStart(text, index));
    runs.forEach(({ start, fg, bg }, i) => {
      const run = text.slice(edge(start), edge(runs[i + 1]?.start));
      const hasColor = colors.length > 0 || fg >= 0 || bg >= 0;
      const looks = hasColor ? [...colors, this.#attrs] : this.band;
      const styled = { text: run, pens: [{ ...PLAIN, fg, bg }] };
      canvas.text(y, x + measure(text, edge(start)), textWidth(run), styled, ...looks, dim);
    });
  }
}
