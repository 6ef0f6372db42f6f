/**
 * What lies over everything that the program refreshes, as a dialog does.
 *
 * The virtual screen holds the program's picture alone, so staging a window needs to know nothing of
 * overlays. They are copied onto it just before each update, and taken off just after. So every
 * update shows them, and the program has nothing to draw again when they go.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { A_ALTCHARSET, A_DIM, A_INVIS } from "../constants/attributes.ts";
import type { Surface } from "./surface.ts";

export interface Overlay {
  /** A pad that fits on the screen, with its corner at `(top, left)`. */
  readonly surface: Surface;
  readonly top: number;
  readonly left: number;
  /** The colour pair of the text that lies behind it, which is dimmed too. */
  readonly backdropPair: number;
  /** Fits it to the screen again. It runs inside a resize, so it must call none of the program's code. */
  onResize(): void;
}

export class OverlayStack {
  readonly #newscr: WindowMemory;
  /** From the lowest up. */
  readonly #overlays: Overlay[] = [];
  /** Copies of the virtual screen's rows. They are reused. */
  readonly #savedRows: Int32Array[] = [];
  readonly #savedCursor = { y: 0, x: 0, leaveok: false };

  constructor(newscr: WindowMemory) {
    this.#newscr = newscr;
  }

  /** From the lowest up. */
  get all(): readonly Overlay[] {
    return this.#overlays;
  }

  /** Whether an overlay other than this window is on top, and so has the keys to itself. */
  covers(surface: Surface): boolean {
    const top = this.#overlays.at(-1);
    return top !== undefined && top.surface !== surface;
  }

  /** Puts an overlay over all others. The next update shows it. */
  add(overlay: Overlay): void {
    this.#overlays.push(overlay);
    this.#touch(0, this.#newscr.lines);
  }

  remove(overlay: Overlay): void {
    this.#overlays.splice(this.#overlays.indexOf(overlay), 1);
    this.#touch(0, this.#newscr.lines);
  }

  /** Has the next update compare some lines with what the terminal shows. */
  #touch(top: number, lines: number): void {
    for (let y = top; y < top + lines; y++) this.#newscr.touch(y, 0, this.#newscr.cols - 1);
  }

  /**
   * Copies the overlays onto the virtual screen, and dims all that is under the top one, which gets
   * the cursor.
   */
  composite(): void {
    if (this.#overlays.length === 0) return;
    this.#save();
    const newscr = this.#newscr;
    for (const overlay of this.#overlays) {
      const { surface: { memory }, top, left } = overlay;
      if (overlay === this.#overlays.at(-1)) {
        for (let y = 0; y < newscr.lines; y++) {
          newscr.restyleRow(y, A_ALTCHARSET | A_INVIS, A_DIM, overlay.backdropPair);
        }
      }
      const bottom = top + memory.lines - 1;
      const right = left + memory.cols - 1;
      ncurses.copywin(memory.pointer, newscr.pointer, 0, 0, top, left, bottom, right, 0);
      newscr.move(top + memory.y, left + memory.x);
      newscr.setOption("_leaveok", memory.option("_leaveok"));
    }
  }

  #save(): void {
    const newscr = this.#newscr;
    for (let y = 0; y < newscr.lines; y++) {
      const row = newscr.row(y);
      if (this.#savedRows[y]?.length === row.length) this.#savedRows[y].set(row);
      else this.#savedRows[y] = row.slice();
    }
    this.#savedCursor.y = newscr.y;
    this.#savedCursor.x = newscr.x;
    this.#savedCursor.leaveok = newscr.option("_leaveok");
  }

  /** Undoes {@linkcode composite}. */
  restore(): void {
    if (this.#overlays.length === 0) return;
    const newscr = this.#newscr;
    for (let y = 0; y < newscr.lines; y++) newscr.row(y).set(this.#savedRows[y]);
    // An overlay may be smaller by the next update.
    for (const { surface, top } of this.#overlays) this.#touch(top, surface.memory.lines);
    newscr.move(this.#savedCursor.y, this.#savedCursor.x);
    newscr.setOption("_leaveok", this.#savedCursor.leaveok);
  }
}
