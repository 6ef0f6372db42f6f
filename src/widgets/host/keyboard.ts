/**
 * Which widgets of a screen have the keyboard: they hold the cursor, and nothing paints over them.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { stage } from "../../core/display/stage.ts";
import { isPane } from "../../core/draw/panes.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { isOnVirtualScreen, stageQuietly } from "../../core/panel/stack.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { Occupant, Slot } from "./slot.ts";

/** A widget whose `run` is waiting. */
export interface Runner {
  readonly slot: Slot;
  readonly occupant: Occupant;
  readonly grab: InputGrab;
}

function stageAll(surface: Surface): void {
  surface.touchAll();
  ncurses.wsyncup(surface.memory.pointer);
  stageQuietly(surface);
}

export class Keyboard {
  readonly #screen: ScreenState;
  /** Oldest first. The last has the keys. */
  readonly #runners: Runner[] = [];
  /** The window whose widget the program feeds through `handle`, by itself or through a focus. */
  #fed: { slot: Slot; grab: InputGrab } | null = null;

  constructor(screen: ScreenState) {
    this.#screen = screen;
  }

  get runners(): readonly Runner[] {
    return this.#runners;
  }

  get fed(): Slot | null {
    return this.#fed?.slot ?? null;
  }

  startRun(runner: Runner): void {
    this.#runners.push(runner);
  }

  /** A run that this one has interrupted gets its window back. Repeating it is harmless. */
  endRun(runner: Runner): void {
    if (!this.#runners.includes(runner)) return;
    this.#runners.splice(this.#runners.indexOf(runner), 1);
    const earlier = this.#runners.findLast(({ slot }) => slot === runner.slot);
    if (earlier && !earlier.slot.surface.freed) earlier.slot.claim(earlier.occupant);
  }

  /** Gives a window the cursor, which any other that is fed loses. `null` gives it to the program. */
  feed(slot: Slot | null): void {
    if (slot === this.fed) return;
    const previous = this.#fed;
    this.#fed = slot && { slot, grab: new InputGrab("fed", slot.surface) };
    this.holdCursor();
    previous?.grab[Symbol.dispose]();
  }

  /** Keeps the cursor where each widget left it. It is hidden while that widget cannot be seen. */
  holdCursor(): void {
    if (this.#fed) this.#hold(this.#fed.slot, this.#fed.slot.occupant, this.#fed.grab);
    for (const { slot, occupant, grab } of this.#runners) this.#hold(slot, occupant, grab);
  }

  #hold(slot: Slot, occupant: Occupant | null, grab: InputGrab): void {
    if (slot.surface.freed) return;
    const isSeen = occupant !== null && occupant === slot.occupant && slot.isInSight;
    grab.holdCursor(isSeen && occupant.showsCursor, slot.cursor);
  }

  /** Call this when a window has been drawn. */
  afterDraw(slot: Slot): void {
    if (this.#fed === null && slot.seat?.hasFocus) this.feed(slot);
    if (slot === this.fed || this.#runners.some((runner) => runner.slot === slot)) {
      this.holdCursor();
      // Copy a pane's cursor to its parents. The program usually refreshes a parent, which would
      // otherwise move the cursor away once the grab has ended.
      if (isPane(slot.surface)) ncurses.wcursyncup(slot.surface.memory.pointer);
    }
    // A subwindow has no cells of its own, so a widget that runs in one may just have been painted over.
    for (let i = this.#runners.length - 1; i >= 0 && this.#runners[i].slot !== slot; i--) {
      const above = this.#runners[i].slot;
      if (above.surface.freed || slot.occupant?.holds?.(above.surface)) continue;
      if (above.sharesCellsWith(slot)) above.mark();
    }
  }

  /** Has a running widget drawn again if its picture has been erased, or its window given up. */
  restorePictures(): void {
    const top = this.#runners.at(-1);
    for (const runner of this.#runners.toReversed()) {
      const { slot, occupant } = runner;
      if (slot.surface.freed || slot.occupant !== null && slot.occupant !== occupant) continue;
      const isMissing = slot.occupant === null || !slot.hasPicture;
      if (isMissing && (runner === top || !slot.isCovered)) slot.claim(occupant);
    }
  }

  /** Stages some windows, and then whatever has the keyboard, so that it stays on top of them. */
  stageUnder(surfaces: readonly Surface[]): void {
    const roots = new Set(surfaces.map(({ root }) => root));
    // A program may hide a widget that it has fed, by refreshing what lies under it. That one stays hidden.
    const fedRoot = this.fed?.surface.root;
    const raisesFed = fedRoot && fedRoot !== this.#screen.stdscr &&
      (roots.has(fedRoot) ? roots.size > 1 : isOnVirtualScreen(fedRoot));
    for (const surface of surfaces) stageQuietly(surface);
    if (raisesFed) {
      stageAll(fedRoot);
      roots.add(fedRoot);
    }
    this.stageReadersOver(roots);
    // Otherwise the next read would find these windows changed, and update the terminal once more.
    for (const { slot } of this.#runners.slice(-1)) {
      if (slot.isInSight) stage(slot.surface);
      else if (!slot.surface.freed) slot.surface.untouchAll();
    }
  }

  /** Stages the windows of running widgets and text boxes again, if other `roots` were staged. */
  stageReadersOver(roots: Set<Surface>): void {
    for (const { surface, surface: { root } } of this.#screen.grabs.readers) {
      if (root.memory.isPad || roots.size === (roots.has(root) ? 1 : 0)) continue;
      stageAll(root === this.#screen.stdscr ? surface : root);
      roots.add(root);
    }
  }
}
