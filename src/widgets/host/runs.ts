/**
 * The widgets of a screen whose `run` is waiting. Each keeps its picture, whatever else is drawn.
 * @module
 */

import type { InputGrab } from "../../core/input/grab.ts";
import type { Surface } from "../../core/state/surface.ts";
import { sharesCells } from "./cells.ts";
import type { Occupant } from "./occupant.ts";
import type { Slot } from "./slot.ts";

export interface Run {
  readonly slot: Slot;
  readonly occupant: Occupant;
  readonly grab: InputGrab;
}

export class Runs {
  readonly #runs: Run[] = [];

  /** Oldest first. The last has the keys. */
  get all(): readonly Run[] {
    return this.#runs;
  }

  isIn(slot: Slot): boolean {
    return this.#runs.some((run) => run.slot === slot);
  }

  /** Whether a widget other than `widget` runs in a window, or in one that it is part of. */
  isOver(surface: Surface, widget: object): boolean {
    return this.#runs.some(({ slot, occupant }) =>
      surface.isWithin(slot.surface) && occupant.widget !== widget
    );
  }

  start(run: Run): void {
    this.#runs.push(run);
  }

  /** A run that this one has interrupted gets its window back. Repeating it is harmless. */
  end(run: Run): void {
    if (!this.#runs.includes(run)) return;
    this.#runs.splice(this.#runs.indexOf(run), 1);
    const earlier = this.#runs.findLast(({ slot }) => slot === run.slot);
    if (earlier && !earlier.slot.surface.freed) earlier.slot.claim(earlier.occupant);
  }

  /** A subwindow has no cells of its own, so a widget that runs in one may just have been painted over. */
  afterPaint(slot: Slot): void {
    for (let i = this.#runs.length - 1; i >= 0 && this.#runs[i].slot !== slot; i--) {
      const { slot: above, occupant } = this.#runs[i];
      // What has taken a run's window is not kept on top. A drawing there keeps its parts on top of
      // itself, so the two would paint each other for ever.
      if (above.surface.freed || above.occupant !== occupant) continue;
      if (slot.occupant?.holds?.(above.surface)) continue;
      if (sharesCells(slot.surface, above.surface, "some")) above.mark();
    }
  }

  /** Has a running widget painted again if its picture has been erased, or its window given up. */
  restorePictures(): void {
    const top = this.#runs.at(-1);
    for (const run of this.#runs.toReversed()) {
      const { slot, occupant } = run;
      if (slot.surface.freed || slot.occupant !== null && slot.occupant !== occupant) continue;
      const isMissing = slot.occupant === null || !slot.hasPicture;
      if (isMissing && (run === top || slot.picture !== "replaced")) slot.claim(occupant);
    }
  }
}
