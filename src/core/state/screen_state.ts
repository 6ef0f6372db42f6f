/**
 * The state behind a `Screen`.
 * @module
 */

import { ncurses, pointerVariable } from "../../../ffi/curses/ncurses.ts";
import { Spool } from "../../../ffi/curses/spool.ts";
import { cString } from "../../../ffi/system/strings.ts";
import { capability } from "../terminfo/capabilities.ts";
import { publish, select } from "./current.ts";
import type { Terminal } from "./terminal.ts";
import type { ScreenSize } from "./screen_size.ts";
import { GrabStack } from "./grabs.ts";
import { Lifecycle } from "./lifecycle.ts";
import { Modes, Reporting } from "./modes.ts";
import { OverlayStack } from "./overlays.ts";
import type { Ownership } from "./ownership.ts";
import { PairTable } from "./pairs.ts";
import { PendingOutput } from "./pending_output.ts";
import { Presets } from "./presets.ts";
import { InputQueue } from "./input_queue.ts";
import { Surface } from "./surface.ts";
import type { WidgetHooks } from "./widget_hooks.ts";

/** One ncurses `SCREEN`, and the parts that keep what this library knows of it. */
export class ScreenState {
  readonly lifecycle: Lifecycle = new Lifecycle();
  readonly modes: Modes = new Modes();
  readonly reporting: Reporting = new Reporting();
  readonly input: InputQueue = new InputQueue();
  readonly pending: PendingOutput = new PendingOutput();
  readonly presets: Presets = new Presets();
  /** Every live window but `curscr` and `newscr`, parents before their children. */
  readonly surfaces: Set<Surface> = new Set();
  // Only the newest window can be taken off ncurses' list, so these three must stay in this order.
  readonly stdscr: Surface = new Surface(this, pointerVariable("stdscr")!, null);
  /** What the terminal shows. */
  readonly curscr: Surface = new Surface(this, pointerVariable("curscr")!, null);
  /** What the next update will make it show. */
  readonly newscr: Surface = new Surface(this, pointerVariable("newscr")!, null);
  readonly overlays: OverlayStack = new OverlayStack(this.newscr.memory);
  readonly grabs: GrabStack = new GrabStack(this.overlays);
  /** Whether ncurses can draw the last cell only with the help of the cell before it. */
  readonly lastCellNeedsNeighbor: boolean = ncurses.tigetflag(cString("am")) > 0 &&
    capability("rmam") === null;
  readonly spool: Spool;
  /** `null` until the screen has its first widget or box. */
  widgets: WidgetHooks | null = null;
  #pairs: PairTable | null = null;

  /** Takes over the screen that ncurses made last. */
  constructor(
    readonly pointer: Deno.PointerObject,
    readonly terminal: Terminal,
    readonly size: ScreenSize,
    readonly ownership: Ownership,
    spoolFile: number,
  ) {
    this.surfaces.delete(this.curscr);
    this.surfaces.delete(this.newscr);
    this.spool = new Spool(spoolFile, pointer, terminal.stream, terminal.fd);
  }

  /** The whole screen's lines, ripped-off ones included. */
  get lines(): number {
    return this.newscr.memory.lines;
  }

  /** The lines that are left for windows: `LINES`. */
  get usableLines(): number {
    return this.lines - this.size.ripped("inAll");
  }

  get cols(): number {
    return this.newscr.memory.cols;
  }

  /** `null` until colour is started. */
  get pairs(): PairTable | null {
    return this.#pairs;
  }

  /** Starts colour, once. A terminal without colour gets a table with no room. */
  startColors(): PairTable {
    if (this.#pairs) return this.#pairs;
    select(this);
    ncurses.start_color();
    this.#pairs = new PairTable(this);
    publish();
    return this.#pairs;
  }
}
