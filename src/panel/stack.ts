/**
 * The order of a screen's visible panels, and the staging of them.
 *
 * libpanel would refresh windows past the checks in display/stage.ts, and takes time quadratic in the
 * number of panels, so it is not used.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { UNCHANGED } from "../../ffi/curses/window_memory.ts";
import { MAX_EXTENT } from "../arguments.ts";
import { beneathCovers } from "../display/covers.ts";
import { stage } from "../display/stage.ts";
import { refresh } from "../display/update.ts";
import { isPane } from "../draw/panes.ts";
import { select } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";
import type { Terminal } from "../state/terminal.ts";

/** A panel's place in the stack. */
export interface Layer<P> {
  readonly panel: P;
  surface: Surface;
  below: Layer<P> | null;
  above: Layer<P> | null;
  shown: boolean;
}

/** A first damaged column that is past every window. */
const CLEAN = 0x7fffffff;

export class Stack<P> {
  bottom: Layer<P> | null = null;
  top: Layer<P> | null = null;
  /** For each line of the screen, the first and last columns that every panel must draw again. */
  readonly #first = new Int32Array(MAX_EXTENT).fill(CLEAN);
  readonly #last = new Int32Array(MAX_EXTENT);
  #resizesSeen = 0;

  constructor(readonly terminal: Terminal) {}

  insert(layer: Layer<P>, onTop: boolean): void {
    this.remove(layer);
    layer.below = onTop ? this.top : null;
    layer.above = onTop ? null : this.bottom;
    this.#link(layer.below, layer);
    this.#link(layer, layer.above);
    layer.shown = true;
    layer.surface.touchAll();
  }

  remove(layer: Layer<P>): void {
    if (!layer.shown) return;
    this.expose(layer.surface);
    this.#link(layer.below, layer.above);
    layer.below = layer.above = null;
    layer.shown = false;
  }

  #link(lower: Layer<P> | null, upper: Layer<P> | null): void {
    if (lower) lower.above = upper;
    else this.bottom = upper;
    if (upper) upper.below = lower;
    else this.top = lower;
  }

  /** Has whatever lies under a window's present place drawn again. */
  expose({ memory }: Surface): void {
    const top = memory.top + memory.topOffset,
      end = Math.min(top + memory.lines, this.terminal.lines);
    for (let line = top; line < end; line++) {
      this.#addDamage(line, memory.left, memory.left + memory.cols - 1);
    }
    if (!this.terminal.stdscr.freed) this.#absorbDamage(this.terminal.stdscr, false);
  }

  #addDamage(line: number, first: number, last: number): void {
    this.#first[line] = Math.min(this.#first[line], first);
    this.#last[line] = Math.max(this.#last[line], last);
  }

  /** Touches a window where it is damaged. With `spread`, its own changes damage those above. */
  #absorbDamage({ memory }: Surface, spread: boolean): void {
    const { left, cols } = memory, top = memory.top + memory.topOffset;
    for (let y = 0; y < memory.lines && top + y < this.terminal.lines; y++) {
      const first = this.#first[top + y], last = this.#last[top + y];
      if (first < left + cols && last >= left) {
        memory.touch(y, Math.max(first - left, 0), Math.min(last - left, cols - 1));
      }
      // A change to half of a wide character also changes the column beside it.
      if (spread && memory.firstChanged(y) !== UNCHANGED) {
        this.#addDamage(top + y, left + memory.firstChanged(y) - 1, left + cols);
      }
    }
  }

  /** Stages `stdscr` and then each panel, from the bottom up. */
  update(): void {
    // A resize touches stdscr, so any read since then has refreshed it over the panels.
    if (this.#resizesSeen !== this.terminal.extent.resizes) {
      this.#resizesSeen = this.terminal.extent.resizes;
      for (let layer = this.bottom; layer; layer = layer.above) layer.surface.touchAll();
    }
    beneathCovers(this.terminal, () => {
      this.#stage(this.terminal.stdscr);
      for (let layer = this.bottom; layer; layer = layer.above) this.#stage(layer.surface);
    });
    this.#first.fill(CLEAN, 0, this.terminal.lines);
    this.#last.fill(0, 0, this.terminal.lines);
  }

  /** The window, or the nearest of its ancestors, that has a place in the stack. */
  holderOf(surface: Surface): Surface | null {
    for (let holder: Surface | null = surface; holder; holder = holder.parent) {
      if (holder === this.terminal.stdscr) return holder;
      for (let layer = this.top; layer; layer = layer.below) {
        if (layer.surface === holder) return holder;
      }
    }
    return null;
  }

  #stage(surface: Surface): void {
    surface.syncDown();
    this.#absorbDamage(surface, true);
    stage(surface);
  }
}

const stacks = new WeakMap<Terminal, Stack<unknown>>();

export function stackOf<P>(terminal: Terminal): Stack<P> {
  if (!stacks.has(terminal)) stacks.set(terminal, new Stack(terminal));
  return stacks.get(terminal) as Stack<P>;
}

/** Refreshes a window, with any panes beside it, and leaves it under the panels that are above it. */
export function refreshAmongPanels(surface: Surface): void {
  const stack = stacks.get(surface.terminal), holder = stack?.top && stack.holderOf(surface);
  if (holder) {
    select(surface.terminal);
    // The holder takes over the changes, or the refresh below would put them on top.
    if (surface !== holder) ncurses.wsyncup(surface.memory.pointer);
    for (let inner = surface; inner !== holder; inner = inner.parent!) inner.untouchAll();
    stack.update();
  } else if (isPane(surface)) {
    let whole = surface;
    while (isPane(whole)) whole = whole.parent!;
    stage(whole);
  }
  refresh(surface);
}
