/**
 * The order of a screen's visible panels, and the staging of them.
 *
 * libpanel would refresh windows past the checks in display/stage.ts, and takes time quadratic in the
 * number of panels, so it is not used.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { UNCHANGED } from "../../../ffi/curses/window_memory.ts";
import { MAX_EXTENT } from "../arguments.ts";
import { stage } from "../display/stage.ts";
import { isPane } from "../draw/panes.ts";
import { select } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** A panel's place in the stack. */
export interface StackEntry<P> {
  readonly panel: P;
  surface: Surface;
  below: StackEntry<P> | null;
  above: StackEntry<P> | null;
  shown: boolean;
}

/** The first damaged column of a line that has no damage: a value past every window. */
const CLEAN = 0x7fffffff;

/** Whether a cell of the screen is in a window. */
export function encloses({ memory }: Surface, y: number, x: number): boolean {
  const top = memory.top + memory.topOffset;
  return y >= top && y < top + memory.lines && x >= memory.left && x < memory.left + memory.cols;
}

/** Whether line `y` of the virtual screen has the text of `panel`, where that overlaps `other`. */
function showsRowOf({ memory, screen }: Surface, other: Surface, y: number): boolean {
  if (y >= screen.lines) return false;
  const { left, cols } = other.memory;
  const end = Math.min(memory.left + memory.cols, left + cols, screen.cols);
  for (let x = Math.max(memory.left, left); x < end; x++) {
    const code = memory.codeAt(y - memory.top - memory.topOffset, x - memory.left);
    if (screen.newscr.memory.codeAt(y, x) !== code) return false;
  }
  return true;
}

export class Stack<P> {
  bottom: StackEntry<P> | null = null;
  top: StackEntry<P> | null = null;
  /** For each line of the screen, the first and last columns that every panel must draw again. */
  readonly #first = new Int32Array(MAX_EXTENT).fill(CLEAN);
  readonly #last = new Int32Array(MAX_EXTENT);
  #resizesSeen = 0;
  /** The windows whose panels `hide` has taken off the stack. */
  readonly hidden: WeakSet<Surface> = new WeakSet();

  constructor(readonly screen: ScreenState) {}

  insert(entry: StackEntry<P>, onTop: boolean): void {
    this.remove(entry);
    entry.below = onTop ? this.top : null;
    entry.above = onTop ? null : this.bottom;
    this.#link(entry.below, entry);
    this.#link(entry, entry.above);
    entry.shown = true;
    entry.surface.touchAll();
  }

  remove(entry: StackEntry<P>): void {
    if (!entry.shown) return;
    this.expose(entry.surface);
    this.#link(entry.below, entry.above);
    entry.below = entry.above = null;
    entry.shown = false;
  }

  #link(lower: StackEntry<P> | null, upper: StackEntry<P> | null): void {
    if (lower) lower.above = upper;
    else this.bottom = upper;
    if (upper) upper.below = lower;
    else this.top = lower;
  }

  /** Has whatever lies under a window's present place drawn again. */
  expose({ memory }: Surface): void {
    const top = memory.top + memory.topOffset,
      end = Math.min(top + memory.lines, this.screen.lines);
    for (let line = top; line < end; line++) {
      this.#addDamage(line, memory.left, memory.left + memory.cols - 1);
    }
    if (!this.screen.stdscr.freed) this.#absorbDamage(this.screen.stdscr, false);
  }

  #addDamage(line: number, first: number, last: number): void {
    this.#first[line] = Math.min(this.#first[line], first);
    this.#last[line] = Math.max(this.#last[line], last);
  }

  /**
   * Touches a window wherever it overlaps the damage, so that staging copies those cells again. With
   * `spread`, the window's own changes are added to the damage, for the panels above it.
   */
  #absorbDamage({ memory }: Surface, spread: boolean): void {
    const { left, cols } = memory, top = memory.top + memory.topOffset;
    for (let y = 0; y < memory.lines && top + y < this.screen.lines; y++) {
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
    if (this.#resizesSeen !== this.screen.size.resizes) {
      this.#resizesSeen = this.screen.size.resizes;
      for (let entry = this.bottom; entry; entry = entry.above) entry.surface.touchAll();
    }
    this.#stage(this.screen.stdscr);
    for (let entry = this.bottom; entry; entry = entry.above) this.#stage(entry.surface);
    this.#first.fill(CLEAN, 0, this.screen.lines);
    this.#last.fill(0, 0, this.screen.lines);
  }

  /** The window, or the nearest of its ancestors, that has a place in the stack. */
  holderOf(surface: Surface): Surface | null {
    for (let holder: Surface | null = surface; holder; holder = holder.parent) {
      if (holder === this.screen.stdscr) return holder;
      for (let entry = this.top; entry; entry = entry.below) {
        if (entry.surface === holder) return holder;
      }
    }
    return null;
  }

  /** Whether the panel that a window lies in has been hidden. */
  isHidden(surface: Surface): boolean {
    const holder = this.holderOf(surface);
    for (let each: Surface | null = surface; each !== holder; each = each!.parent) {
      if (this.hidden.has(each!)) return true;
    }
    return false;
  }

  /** Whether a window's panel is hidden, or another panel lies over the window at a cell of the screen. */
  covers(surface: Surface, y: number, x: number): boolean {
    if (this.isHidden(surface)) return true;
    const holder = this.holderOf(surface);
    for (let entry = this.top; entry && entry.surface !== holder; entry = entry.below) {
      // A window with no place in the stack is above a panel or below it, by which was refreshed last.
      if (encloses(entry.surface, y, x) && (holder || showsRowOf(entry.surface, surface, y))) {
        return true;
      }
    }
    return false;
  }

  #stage(surface: Surface): void {
    surface.syncDown();
    this.#absorbDamage(surface, true);
    stage(surface);
  }
}

const stacks = new WeakMap<ScreenState, Stack<unknown>>();

export function stackOf<P>(screen: ScreenState): Stack<P> {
  if (!stacks.has(screen)) stacks.set(screen, new Stack(screen));
  return stacks.get(screen) as Stack<P>;
}

/** The panels that can lie over a window. None does over a layer. */
function panelsOver(surface: Surface): Stack<unknown> | undefined {
  const { screen } = surface;
  return screen.overlays.levelOf(surface) < 0 ? stacks.get(screen) : undefined;
}

/**
 * Whether something hides a window at a cell of the screen: a panel, a layer, or any dialog, which has
 * the mouse.
 */
export function isCovered(surface: Surface, y: number, x: number): boolean {
  const { overlays } = surface.screen;
  return overlays.isUnderDialog(surface) || overlays.layerOver(surface, y, x) !== null ||
    (panelsOver(surface)?.covers(surface, y, x) ?? false);
}

/** Stages a window, with any panes beside it, and leaves it under the panels that are above it. */
function stageAmongPanels(surface: Surface): void {
  const stack = stacks.get(surface.screen), holder = stack?.top && stack.holderOf(surface);
  if (holder) {
    select(surface.screen);
    // Move the changes up to the holder, which `update` stages in its proper order. Left in this
    // window, they would be copied over the higher panels by its next refresh.
    if (surface !== holder) ncurses.wsyncup(surface.memory.pointer);
    for (let inner = surface; inner !== holder; inner = inner.parent!) inner.untouchAll();
    stack.update();
  } else {
    let whole = surface;
    while (isPane(whole)) whole = whole.parent!;
    stage(whole);
  }
}

/** Whether a window's panel is hidden, or other panels cover all of the window that is on the screen. */
export function isHiddenByPanels(surface: Surface): boolean {
  const { screen, memory } = surface, stack = panelsOver(surface);
  if (!stack) return false;
  if (stack.isHidden(surface)) return true;
  const top = memory.top + memory.topOffset, bottom = Math.min(top + memory.lines, screen.lines);
  const right = Math.min(memory.left + memory.cols, screen.cols);
  for (let y = top; y < bottom; y++) {
    for (let x = memory.left; x < right; x++) if (!stack.covers(surface, y, x)) return false;
  }
  return top < bottom;
}

/** Whether the virtual screen has all of a window's text, so that nothing has been staged over it. */
export function isOnVirtualScreen(surface: Surface): boolean {
  const { memory, screen } = surface, top = memory.top + memory.topOffset;
  for (let y = top; y < Math.min(top + memory.lines, screen.lines); y++) {
    if (!showsRowOf(surface, surface, y)) return false;
  }
  return true;
}

/** Stages a window that has changed by itself. The cursor stays, and a hidden panel stays hidden. */
export function stageQuietly(surface: Surface): void {
  const { screen } = surface, { memory } = screen.newscr, { y, x } = memory;
  if (stacks.get(screen)?.isHidden(surface)) return;
  stageAmongPanels(surface);
  memory.move(y, x);
}
