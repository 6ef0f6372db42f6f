/**
 * The scroll bar in the right edge of a box or a dialog: an arrow at each end that has more beyond it,
 * and a thumb on the track between the two.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { ACS_CKBOARD } from "../../core/constants/acs.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Canvas, Scroll } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";

/** The thumb's place on a track of some length. */
function thumbOf({ top, shown, total }: Scroll, track: number): { start: number; length: number } {
  const length = Math.min(track, Math.max(1, Math.round(track * shown / total)));
  const share = top + shown < total ? top / (total - shown) : 1;
  return { start: Math.round((track - length) * share), length };
}

export class ScrollBar {
  /** The bar as it was last drawn, from line `y` of its canvas; `null` if all was in view. */
  #drawn: { y: number; x: number; lines: number; scroll: Scroll } | null = null;
  /** While the button is down: its last line on the track and, unless it is on an arrow, in the thumb. */
  #drag: { at: number; inThumb: number | null } | null = null;

  /** Draws it beside `lines` lines from line `y`, unless everything is in view. */
  draw(
    canvas: Canvas,
    y: number,
    lines: number,
    scroll: Scroll | null,
    ...styles: Attribute[]
  ): void {
    this.#drawn = null;
    if (scroll === null || lines < 1) return;
    const { top, shown, total } = scroll, x = canvas.cols - 1;
    const [hasAbove, hasBelow] = [top > 0, top + shown < total];
    if (!hasAbove && !hasBelow) return;
    this.#drawn = { y, x, lines, scroll };
    const { start, length } = thumbOf(scroll, lines - 2);
    for (let i = start; i < start + length; i++) {
      if (codeWidth(0x2588) === 1) canvas.text(y + 1 + i, x, 1, "█", ...styles);
      else canvas.line(y + 1 + i, x, 1, ACS_CKBOARD, ...styles);
    }
    if (hasAbove) canvas.text(y, x, 1, "↑", ...styles);
    if (hasBelow) canvas.text(y + lines - 1, x, 1, "↓", ...styles);
  }

  hide(): void {
    this.#drawn = null;
  }

  /**
   * Acts on the mouse, whose position is relative to the canvas. A click on an arrow scrolls by a page,
   * and one on the track brings the thumb there. False if the input is not meant for the bar.
   */
  react(input: Input, scrollTo: (top: number) => void): boolean {
    if (!("y" in input)) return false;
    const drag = this.#drag, drawn = this.#drawn;
    if (input.kind === "release" || input.kind === "press") this.#drag = null;
    if (input.kind === "release") return drag !== null;
    if (drawn === null) return false;

    const { scroll, scroll: { top, shown, total } } = drawn;
    const track = drawn.lines - 2, at = input.y - drawn.y - 1, thumb = thumbOf(scroll, track);
    const go = (to: number) => scrollTo(Math.max(0, Math.min(Math.round(to), total - shown)));
    const moveThumb = (start: number) =>
      go((total - shown) * start / Math.max(1, track - thumb.length));
    if (input.kind === "drag" && drag) {
      if (drag.inThumb !== null && at !== drag.at) moveThumb(at - drag.inThumb);
      drag.at = at;
      return true;
    }
    if (input.kind !== "press" || input.x !== drawn.x || at < -1 || at > track) return false;
    if (at === track || at === -1) {
      this.#drag = { at, inThumb: null };
      // On one line both arrows have the same place, and the lower is drawn over the upper.
      const goesDown = at === track && (track >= 0 || top + shown < total);
      go(top + (goesDown ? shown : -shown));
    } else if (at >= thumb.start && at < thumb.start + thumb.length) {
      this.#drag = { at, inThumb: at - thumb.start };
    } else {
      this.#drag = { at, inThumb: thumb.length >> 1 };
      moveThumb(at - (thumb.length >> 1));
    }
    return true;
  }
}
