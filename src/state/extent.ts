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
export interface Strip {
  surface: Surface;
  atTop: boolean;
  onResize?: () => void;
}

export interface StripRequest {
  atTop: boolean;
  lines: number;
  init(strip: Strip): void;
}

export class Extent {
  readonly #strips: Strip[] = [];
  #seen: number;
  #resizes = 0;

  /** `pinned` holds whatever size the device has: `LINES` and `COLUMNS`, or `filter`'s one line. */
  constructor(deviceSize: number, readonly pinned: Partial<Size>) {
    this.#seen = deviceSize;
  }

  /** The device's size when it was last looked at, as `Device.size` gives it. */
  get deviceSize(): number {
    return this.#seen;
  }
  /** The size that the screen takes on that device. */
  get wanted(): Size {
    const { lines = this.#seen >> 16, cols = this.#seen & 0xffff } = this.pinned;
    return { lines, cols };
  }
  /** Records the device's size, and returns whether it has a new one. */
  see(deviceSize: number): boolean {
    return this.#seen !== (this.#seen = deviceSize) && deviceSize !== 0;
  }

  /** How many times the screen has changed size. */
  get resizes(): number {
    return this.#resizes;
  }
  countResize(): void {
    this.#resizes++;
  }

  get strips(): readonly Strip[] {
    return this.#strips;
  }
  addStrip(strip: Strip): void {
    this.#strips.push(strip);
  }
  /** How many lines are ripped off. */
  ripped(where: "atTop" | "inAll"): number {
    const counted = this.#strips.filter(({ atTop }) => atTop || where === "inAll");
    return counted.reduce((sum, { surface }) => sum + surface.memory.lines, 0);
  }
}
