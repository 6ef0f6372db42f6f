/**
 * The state behind a `Screen`.
 * @module
 */

import { Restorer } from "../../ffi/system/signals.ts";
import type { PairTable } from "./pairs.ts";
import { InputQueue } from "./queue.ts";
import { Surface } from "./surface.ts";
import type { Device } from "./device.ts";
import type { Screen } from "../api/screen.ts";
import type { Window } from "../api/window.ts";

/** What the terminal has been asked to report besides keys. */
export interface Reporting {
  mouse: false | "buttons" | "drags";
  paste: boolean;
  focus: boolean;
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

export interface Size {
  lines: number;
  cols: number;
}

/** One ncurses `SCREEN`, and everything that this library keeps about it. */
export class Terminal {
  /** `"ended"` after `endwin`, until a refresh; `"suspended"` inside `suspend`. */
  state: "active" | "ended" | "suspended" | "closed" = "active";
  /**
   * Whether an asynchronous read of a changed window takes the terminal again. `endwin` sets it, and
   * it holds until a read has reported the end of input.
   */
  resumesOnRead = false;

  /** Every live window but `curscr` and `newscr`, parents before their children. */
  readonly surfaces: Set<Surface> = new Set();
  readonly stdscr: Surface;
  /** What the terminal shows. */
  readonly curscr: Surface;
  /** What the next update will make it show. */
  readonly newscr: Surface;
  readonly strips: Strip[] = [];
  /** The public objects for this screen. */
  facade!: { screen: Screen; stdscr: Window; curscr: Window };

  /** The device's size when it was last looked at, as `Device.size` gives it. */
  deviceSize: number;
  /** How many times the screen has changed size. */
  resizes = 0;
  /** What holds whatever the device's size is: `LINES` and `COLUMNS`, or `filter`'s one line. */
  pinned: Partial<Size> = {};
  /** Whether ncurses can draw the last cell only with the help of the cell before it. */
  lastCellNeedsNeighbor = false;

  readonly input: InputQueue = new InputQueue();
  cbreak = true;
  raw = false;
  echo = true;
  nl = true;
  meta = true;
  /** The `halfdelay` timeout in milliseconds, or 0. */
  halfDelay = 0;
  escapeDelay = 1000;
  /** Whether the terminal has been told to send its keypad's sequences. */
  keypad = false;
  cursorVisibility = 1;
  readonly reporting: Reporting = { mouse: false, paste: false, focus: false };
  mouseMask = 0;
  clickInterval = 166;

  pairs: PairTable | null = null;
  paletteChanged = false;

  /** Who set the screen up and will give the terminal back. A test terminal's own screen is a placeholder. */
  owner: "wrapper" | "openScreen" | "placeholder" | null = null;
  /**
   * What the program has asked of this screen that it could have asked before there was one. A
   * placeholder hands that on to the program's own screen.
   */
  readonly presets: { escapeDelay?: number; tabSize?: number; strips: StripRequest[] } = {
    strips: [],
  };
  /** The screen that had the terminal before this one opened, and gets it back when this one closes. */
  displaced: Terminal | null = null;
  readonly restorer: Restorer | null;
  /** Whether SIGINT, SIGTERM and SIGHUP are this library's to handle. */
  handlesSignals = true;
  /** Changes to the terminal that were asked for while it was given back, by kind. */
  readonly deferred: Map<string, () => void> = new Map();
  /** Set while asynchronous reads wait: tells them that the input or the state has changed. */
  wake: (() => void) | null = null;

  constructor(
    readonly pointer: Deno.PointerObject,
    readonly device: Device,
    [stdscr, curscr, newscr]: Deno.PointerObject[],
  ) {
    this.stdscr = new Surface(this, stdscr, null);
    this.curscr = new Surface(this, curscr, null);
    this.newscr = new Surface(this, newscr, null);
    this.surfaces.delete(this.curscr);
    this.surfaces.delete(this.newscr);
    this.deviceSize = device.size();
    this.restorer = device.fd === null ? null : new Restorer(pointer, device.fd);
  }

  /** The whole screen's lines, ripped-off ones included. */
  get lines(): number {
    return this.newscr.memory.lines;
  }

  /** The lines that are left for windows: `LINES`. */
  get usableLines(): number {
    return this.lines - this.rippedLines();
  }

  get cols(): number {
    return this.newscr.memory.cols;
  }

  /** How many lines are ripped off: at the top, or (by default) in all. */
  rippedLines(topOnly = false): number {
    let count = 0;
    for (const strip of this.strips) {
      if (strip.atTop || !topOnly) count += strip.surface.memory.lines;
    }
    return count;
  }
}
