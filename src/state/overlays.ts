/**
 * What lies over everything that the program refreshes, as a dialog does.
 *
 * The virtual screen holds the program's picture alone, so staging a window needs to know nothing of
 * overlays. They are copied onto it just before each update, and taken off just after. So every
 * update shows them, and the program has nothing to draw again when they go.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../ffi/curses/window_memory.ts";
import type { Surface } from "./surface.ts";

export interface Overlay {
  /** A pad that fits on the screen, with its corner at `(top, left)`. */
  readonly surface: Surface;
  readonly top: number;
  readonly left: number;
  /** Fits it to the screen again. It runs inside a resize, so it must call none of the program's code. */
  onResize(): void;
}

export class OverlayStack {
  readonly #newscr: WindowMemory;
  /** From the lowest up. */
  readonly #overlays: Overlay[] = [];
  /** Copies of the virtual screen's rows from `#firstSaved` to before `#endSaved`. They are reused. */
  readonly #savedRows: Int32Array[] = [];
  #firstSaved = 0;
  #endSaved = 0;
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
  }

  remove(overlay: Overlay): void {
    this.#overlays.splice(this.#overlays.indexOf(overlay), 1);
  }

  /** Copies the overlays onto the virtual screen, and gives it the cursor of the top one. */
  composite(): void {
    if (this.#overlays.length === 0) return;
    this.#save();
    const newscr = this.#newscr;
    for (const { surface: { memory }, top, left } of this.#overlays) {
      const bottom = top + memory.lines - 1;
      const right = left + memory.cols - 1;
      ncurses.copywin(memory.pointer, newscr.pointer, 0, 0, top, left, bottom, right, 0);
      newscr.move(top + memory.y, left + memory.x);
      newscr.setOption("_leaveok", memory.option("_leaveok"));
    }
  }

  /** Saves whole rows, since an update blanks a wide character that an overlay's edge cuts in two. */
  #save(): void {
    const newscr = this.#newscr;
    this.#firstSaved = newscr.lines;
    this.#endSaved = 0;
    for (const { surface, top } of this.#overlays) {
      this.#firstSaved = Math.min(this.#firstSaved, top);
      this.#endSaved = Math.max(this.#endSaved, top + surface.memory.lines);
    }
    for (let y = this.#firstSaved; y < this.#endSaved; y++) {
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
    for (let y = this.#firstSaved; y < this.#endSaved; y++) {
      newscr.row(y).set(this.#savedRows[y]);
      // The row now differs from what the terminal shows, so the next update must compare it.
      newscr.touch(y, 0, newscr.cols - 1);
    }
    newscr.move(this.#savedCursor.y, this.#savedCursor.x);
    newscr.setOption("_leaveok", this.#savedCursor.leaveok);
  }
}
