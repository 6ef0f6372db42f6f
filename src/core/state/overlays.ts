/**
 * What lies over everything that the program refreshes, which is a `Layer` or a dialog.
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
  /** A window with cells of its own, whose corner is at `(top, left)` on the screen. */
  readonly surface: Surface;
  readonly top: number;
  readonly left: number;
  /** A dialog lies over every layer, and has the keys and the mouse to itself. */
  readonly isDialog: boolean;
  /** For a dialog: the colour pair of the text that lies behind it, which is dimmed too. */
  readonly backdropPair?: number;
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
  /** The window that the program staged last, if that is in a layer. */
  #cursorWindow: Surface | null = null;

  constructor(newscr: WindowMemory) {
    this.#newscr = newscr;
  }

  /** From the lowest up. */
  get all(): readonly Overlay[] {
    return this.#overlays;
  }

  get hasDialog(): boolean {
    return this.#topDialog !== null;
  }

  get #topDialog(): Overlay | null {
    const top = this.#overlays.at(-1);
    return top?.isDialog ? top : null;
  }

  /** The place in the stack of the overlay that a window is part of, from 0; -1 for any other window. */
  levelOf({ root }: Surface): number {
    let level = this.#overlays.length - 1;
    while (level >= 0 && this.#overlays[level].surface !== root) level--;
    return level;
  }

  isDialog(surface: Surface): boolean {
    return this.#overlays.some((overlay) => overlay.isDialog && overlay.surface === surface);
  }

  /** Whether a dialog other than this window is on top, and so has the keys to itself. */
  isUnderDialog(surface: Surface): boolean {
    const top = this.#topDialog;
    return top !== null && top.surface !== surface;
  }

  /** Whether any layer is higher than a window, wherever that layer lies. */
  hasLayerOver(surface: Surface): boolean {
    const level = this.levelOf(surface) + 1;
    return level < this.#overlays.length && !this.#overlays[level].isDialog;
  }

  /** A layer that lies over a window at a cell of the screen, if there is one. */
  layerOver(surface: Surface, y: number, x: number): Overlay | null {
    for (let level = this.levelOf(surface) + 1; level < this.#overlays.length; level++) {
      const overlay = this.#overlays[level], { top, left, surface: { memory } } = overlay;
      const isAt = y >= top && y < top + memory.lines && x >= left && x < left + memory.cols;
      if (isAt && !overlay.isDialog) return overlay;
    }
    return null;
  }

  /** Whether layers cover all of a window that is on the screen. */
  isUnderLayers(surface: Surface): boolean {
    if (!this.hasLayerOver(surface)) return false;
    const { memory } = surface, top = memory.top + memory.topOffset;
    const bottom = Math.min(top + memory.lines, this.#newscr.lines);
    const right = Math.min(memory.left + memory.cols, this.#newscr.cols);
    for (let y = top; y < bottom; y++) {
      for (let x = memory.left; x < right;) {
        const layer = this.layerOver(surface, y, x);
        if (layer === null) return false;
        x = layer.left + layer.surface.memory.cols;
      }
    }
    return top < bottom && memory.left < right;
  }

  /** As in any refresh, the window that the program stages last has the cursor. */
  afterStage(surface: Surface): void {
    this.#cursorWindow = this.levelOf(surface) < 0 ? null : surface;
  }

  /** Puts a dialog over everything, or a layer over all but the dialogs. The next update shows it. */
  add(overlay: Overlay): void {
    const below = this.#overlays.findLastIndex(({ isDialog }) => overlay.isDialog || !isDialog);
    this.#overlays.splice(below + 1, 0, overlay);
    this.#touch(0, this.#newscr.lines);
  }

  remove(overlay: Overlay): void {
    this.#overlays.splice(this.#overlays.indexOf(overlay), 1);
    if (this.#cursorWindow?.root === overlay.surface) this.#cursorWindow = null;
    this.#touch(0, this.#newscr.lines);
  }

  /** Has the next update compare some lines with what the terminal shows. */
  #touch(top: number, lines: number): void {
    const bottom = Math.min(top + lines, this.#newscr.lines);
    for (let y = top; y < bottom; y++) this.#newscr.touch(y, 0, this.#newscr.cols - 1);
  }

  /**
   * Copies the overlays onto the virtual screen. All that is under the top dialog is dimmed, and that
   * dialog gets the cursor.
   */
  composite(): void {
    if (this.#overlays.length === 0) return;
    this.#save();
    const newscr = this.#newscr, dialog = this.#topDialog;
    for (const overlay of this.#overlays) {
      const { surface: { memory }, top, left } = overlay;
      if (overlay === dialog) {
        for (let y = 0; y < newscr.lines; y++) {
          newscr.restyleRow(y, A_ALTCHARSET | A_INVIS, A_DIM, overlay.backdropPair ?? 0);
        }
      }
      // The program can resize a layer's window, so that it reaches past the screen's edge.
      const bottom = Math.min(top + memory.lines, newscr.lines) - 1;
      const right = Math.min(left + memory.cols, newscr.cols) - 1;
      ncurses.copywin(memory.pointer, newscr.pointer, 0, 0, top, left, bottom, right, 0);
    }
    if (dialog) this.#takeCursor(dialog.surface.memory, dialog.top, dialog.left);
    else if (this.#cursorWindow?.freed === false) {
      const { memory } = this.#cursorWindow;
      this.#takeCursor(memory, memory.top + memory.topOffset, memory.left);
    }
  }

  #takeCursor(memory: WindowMemory, top: number, left: number): void {
    this.#newscr.move(top + memory.y, left + memory.x);
    this.#newscr.setOption("_leaveok", memory.option("_leaveok"));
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
