/**
 * Places a table's columns in its window, and scrolls sideways: by whole columns, and inside the cells
 * whose text is cut.
 * @module
 */

import type { Field } from "./cells.ts";
import { type Extent, GAP, shareWidth, spanOf } from "./widths.ts";

/** How far Left and Right scroll text. */
const TEXT_STEP = 8;
/** What a cell cannot show of scrolled text: two ellipses, and half of a wide character. */
const LOST_AT_EDGES = 3;

/** A column that the window does not leave out, though it may be scrolled out of sight. */
export interface Track {
  /** Its place in the table's `columns`. */
  position: number;
  extent: Extent;
  /** The width of its widest cell, numbers aside, in the rows in sight. */
  textWidth: number;
}

/** A column in sight. Its `width` ends at the window's edge. */
export interface Placement extends Field {
  /** Its place among the tracks. */
  track: number;
  x: number;
  /** How far its text can scroll. */
  cut: number;
}

export interface SidewaysScroll {
  /** The position of the first column in sight, after any that are frozen. */
  readonly column: number;
  /** How far cut text is scrolled. */
  readonly shift: number;
  /** The position of a column that the next layout must bring into sight. */
  readonly reveal?: number;
}

export const UNSCROLLED: SidewaysScroll = { column: 0, shift: 0 };

/** The columns as they lie at one width, and one scroll. */
export class ColumnLayout {
  readonly placements: Placement[] = [];
  /** The scroll that was asked for, brought within what is possible. */
  readonly scroll: SidewaysScroll;
  /** Whether there are columns to scroll to. */
  readonly hasMoreLeft: boolean;
  readonly hasMoreRight: boolean;
  readonly #tracks: Track[];
  /** The first track in sight, after any that are frozen. */
  readonly #first: number;

  /** The columns lie from `left` to before `right`. Those at positions under `frozen` stay. */
  constructor(tracks: Track[], left: number, right: number, frozen: number, asked: SidewaysScroll) {
    const { widths, staying } = shareWidth(
      tracks.map(({ extent }) => extent),
      right - left,
      tracks.filter(({ position }) => position < frozen).length,
    );
    const room = right - left - spanOf(widths.slice(0, staying)) - GAP, last = tracks.length - 1;
    /** The least scroll that shows all of a track, with room after it for the header's arrow. */
    const firstToShow = (track: number) => {
      let first = track, free = room - widths[track] - (track < last ? 1 : 0);
      while (first > staying && (free -= widths[first - 1] + GAP) >= 0) first--;
      return first;
    };
    let first = tracks.filter(({ position }) => position < asked.column).length;
    const revealed = tracks.findIndex(({ position }) => position === asked.reveal);
    if (revealed >= staying) first = Math.max(firstToShow(revealed), Math.min(first, revealed));
    first = Math.max(staying, Math.min(first, firstToShow(last)));

    for (let track = 0, x = left; track <= last && x < right; track++) {
      if (track >= staying && track < first) continue;
      const { extent, textWidth } = tracks[track];
      // No column follows the last, so that need not be cut before the window's edge.
      const full = track === last ? Math.max(widths[track], extent.wanted) : widths[track];
      const width = Math.min(full, right - x);
      // A column that is only partly in sight is read by scrolling to it.
      const cut = width < widths[track] && track > first ? 0 : Math.max(0, textWidth - width);
      const { alignsRight } = extent.column, shift = Math.min(asked.shift, cut);
      this.placements.push({ track, x, width, alignsRight, cut, shift });
      x += width + GAP;
    }
    this.#tracks = tracks;
    this.#first = first;
    this.hasMoreLeft = first > staying;
    this.hasMoreRight = first < firstToShow(last);
    this.scroll = {
      column: this.hasMoreLeft ? tracks[first].position : 0,
      shift: Math.max(0, ...this.placements.map(({ shift }) => shift)),
    };
  }

  get hasCutText(): boolean {
    return this.placements.some(({ cut }) => cut > 0);
  }

  /** The scroll after Left or Right: by a column or, beyond the last column, through the text. */
  byColumn(direction: 1 | -1): SidewaysScroll {
    const isInText = !this.hasMoreRight && (direction > 0 || this.scroll.shift > 0);
    if (isInText) return this.byText(direction, TEXT_STEP);
    return { column: this.#tracks[this.#first + direction]?.position ?? 0, shift: 0 };
  }

  /** The scroll after moving cut text by up to `most`, and never so far that some of it goes unseen. */
  byText(direction: 1 | -1, most = Infinity): SidewaysScroll {
    const { column, shift } = this.scroll;
    const moving = this.placements.filter(({ cut }) => cut >= Math.max(1, shift + direction));
    const step = Math.min(most, ...moving.map(({ width }) => Math.max(1, width - LOST_AT_EDGES)));
    return { column, shift: Math.max(0, shift + direction * step) };
  }
}
