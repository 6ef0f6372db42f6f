/**
 * What decides the size of a screen: its terminal, the environment, and ripped-off lines.
 * @module
 */

import type { Surface } from "./surface.ts";

export interface Size {
  lines: number;
  cols: number;
}

/** A rectangle in a window, or on the screen. */
export interface Area extends Size {
  top: number;
  left: number;
}

/** A window that `ripoffline` or `slk_init` has taken from the top or the bottom of the screen. */
export interface RippedLine {
  surface: Surface;
  atTop: boolean;
  onResize?: () => void;
}

/** Lines to be ripped off the next screen that opens. */
export interface RipRequest {
  atTop: boolean;
  lines: number;
  init(rippedLine: RippedLine): void;
}

export class ScreenSize {
  readonly #rippedLines: RippedLine[] = [];
  /** What holds whatever size the terminal has. */
  #pinned: Partial<Size> = {};
  /** The terminal's size when it was last looked at, as `Terminal.size` gives it. */
  #terminalSize: number;
  #resizes = 0;

  constructor(terminalSize: number) {
    this.#terminalSize = terminalSize;
  }

  /** Fixes the height, the width or both, as `LINES`, `COLUMNS`, `filter` and `use_env(false)` do. */
  pin(size: Partial<Size>): void {
    this.#pinned = { ...this.#pinned, ...size };
  }

  /** The size that the screen should have. A side that the terminal does not tell is 0. */
  get wanted(): Size {
    const { lines = this.#terminalSize >> 16, cols = this.#terminalSize & 0xffff } = this.#pinned;
    return { lines, cols };
  }

  /** Records the terminal's size, and returns whether it has a new one. */
  noteTerminalSize(terminalSize: number): boolean {
    const changed = terminalSize !== this.#terminalSize;
    this.#terminalSize = terminalSize;
    return changed && terminalSize !== 0;
  }

  /** How many times the screen has changed size. */
  get resizes(): number {
    return this.#resizes;
  }

  countResize(): void {
    this.#resizes++;
  }

  get rippedLines(): readonly RippedLine[] {
    return this.#rippedLines;
  }

  addRippedLine(rippedLine: RippedLine): void {
    this.#rippedLines.push(rippedLine);
  }

  /** How many lines are ripped off. */
  ripped(where: "atTop" | "inAll"): number {
    const counted = this.#rippedLines.filter(({ atTop }) => atTop || where === "inAll");
    return counted.reduce((sum, { surface }) => sum + surface.memory.lines, 0);
  }
}
