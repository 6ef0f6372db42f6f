/**
 * Takes the windows that show themselves to the terminal. What has the keyboard is staged last, so that
 * it stays on top.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { stage } from "../../core/display/stage.ts";
import { showChanges, update } from "../../core/display/update.ts";
import { isOnVirtualScreen, stageQuietly } from "../../core/panel/stack.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { Cursor } from "./cursor.ts";
import type { Runs } from "./runs.ts";
import type { Slot } from "./slot.ts";

function touchWhole(surface: Surface): void {
  surface.touchAll();
  ncurses.wsyncup(surface.memory.pointer);
}

function stageWhole(surface: Surface): void {
  touchWhole(surface);
  stageQuietly(surface);
}

export class Staging {
  /** The windows that have changed since they were last staged. */
  readonly waiting: Set<Slot> = new Set();
  readonly #screen: ScreenState;
  readonly #cursor: Cursor;
  readonly #runs: Runs;
  /** Whether windows have been staged since the terminal was last updated. */
  #owesUpdate = false;

  constructor(screen: ScreenState, cursor: Cursor, runs: Runs) {
    this.#screen = screen;
    this.#cursor = cursor;
    this.#runs = runs;
  }

  /** Has the terminal updated though no window has changed, as when a layer has come or gone. */
  oweUpdate(): void {
    this.#owesUpdate = true;
  }

  /** Has a window that has not changed staged again, over whatever the program has refreshed since. */
  addAgain(slot: Slot): void {
    const { surface } = slot, { stdscr, overlays } = this.#screen;
    // No refresh of `stdscr` hides a part of that, or a layer.
    if (surface.root !== stdscr && overlays.levelOf(surface) < 0) touchWhole(surface);
    this.waiting.add(slot);
  }

  /** Stages every window that is waiting, and updates the terminal. */
  show(): void {
    const screen = this.#screen;
    this.stage([...this.waiting]);
    if (!this.#owesUpdate) return;
    this.#owesUpdate = false;
    // After `endwin`, only a widget that runs takes the terminal again.
    if (screen.lifecycle.resumesOnRead && this.#runs.all.length > 0) update(screen);
    else showChanges(screen);
  }

  /** Stages those of `slots` that are waiting, and then whatever has the keyboard. */
  stage(slots: readonly Slot[]): void {
    const surfaces = slots.filter((slot) => this.waiting.delete(slot)).map(({ surface }) =>
      surface
    );
    if (surfaces.length === 0) return;
    this.#owesUpdate = true;
    const roots = new Set(surfaces.map(({ root }) => root));
    // A program may hide a widget that it has fed, by refreshing what lies under it. That one stays hidden.
    const fedRoot = this.#cursor.fed?.surface.root;
    const raisesFed = fedRoot && fedRoot !== this.#screen.stdscr &&
      (roots.has(fedRoot) ? roots.size > 1 : isOnVirtualScreen(fedRoot));
    for (const surface of surfaces) stageQuietly(surface);
    if (raisesFed) {
      stageWhole(fedRoot);
      roots.add(fedRoot);
    }
    this.raiseReaders(roots);
    // Otherwise the next read would find this window changed, and stage it over whatever hides it.
    const running = this.#runs.all.at(-1)?.slot;
    if (running && running.sight !== "hidden") stage(running.surface);
    else if (running?.surface.freed === false) running.surface.untouchAll();
  }

  /** Stages the windows of running widgets and text boxes again, if other `roots` were staged. */
  raiseReaders(roots: Set<Surface>): void {
    for (const { kind, surface, surface: { root } } of this.#screen.grabs.readers) {
      if (kind === "relay" || root.memory.isPad || roots.size === (roots.has(root) ? 1 : 0)) {
        continue;
      }
      stageWhole(root === this.#screen.stdscr ? surface : root);
      roots.add(root);
    }
  }
}
