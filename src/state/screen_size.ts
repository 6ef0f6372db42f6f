/**
 * What decides the size of a screen: its device, the environment, and ripped-off lines.
 * @module
 */

import type { Surface } from "./surface.ts";

export interface Size {
  lines: number;
  cols: number;
}

/** Lines taken from the top or the bottom of the screen. */
export interface RippedLine {
  surface: Surface;
  atTop: boolean;
  onResize?: () => void;
}

export interface RipRequest {
  atTop: boolean;
  lines: number;
  init(rippedLine: RippedLine): void;
}

export class ScreenSize {
  readonly #rippedLines: RippedLine[] = [];
  #seen: number;
  #resizes = 0;

  /** `pinned` holds whatever size the device has: `LINES` and `COLUMNS`, or `filter`'s one line. */
  constructor(terminalSize: number, readonly pinned: Partial<Size>) {
    this.#seen = terminalSize;
  }

  /** The device's size when it was last looked at, as `Terminal.size` gives it. */
  get terminalSize(): number {
    return this.#seen;
  }
  /** The size that the screen takes on that device. */
  get wanted(): Size {
    const { lines = this.#seen >> 16, cols = this.#seen & 0xffff } = this.pinned;
    return { lines, cols };
  }
  /** Records the device's size, and returns whether it has a new one. */
  see(terminalSize: number): boolean {
    return this.#seen !== (this.#seen = terminalSize) && terminalSize !== 0;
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
