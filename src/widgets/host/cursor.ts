/**
 * Keeps a screen's cursor where the widget that has the keyboard left it. That is a running widget or,
 * with none, the one that is *fed*: given events through `handle`, by the program or by a focus.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { isPane } from "../../core/draw/panes.ts";
import { InputGrab } from "../../core/input/grab.ts";
import type { Occupant } from "./occupant.ts";
import type { Runs } from "./runs.ts";
import type { Slot } from "./slot.ts";

function hold(slot: Slot, occupant: Occupant | null, grab: InputGrab): void {
  if (slot.surface.freed) return;
  const isSeen = occupant !== null && occupant === slot.occupant && slot.isInSight;
  grab.holdCursor(isSeen && occupant.showsCursor, slot.cursor);
}

export class Cursor {
  readonly #runs: Runs;
  #fed: { slot: Slot; grab: InputGrab } | null = null;

  constructor(runs: Runs) {
    this.#runs = runs;
  }

  get fed(): Slot | null {
    return this.#fed?.slot ?? null;
  }

  /** Gives a window the cursor, which any other that is fed loses. */
  feed(slot: Slot): void {
    if (slot === this.fed) return;
    const previous = this.#fed;
    this.#fed = { slot, grab: new InputGrab("fed", slot.surface) };
    this.update();
    previous?.grab[Symbol.dispose]();
  }

  /** Gives the cursor back to the program, if `slot` has it. */
  release(slot: Slot): void {
    if (slot !== this.fed) return;
    this.#fed!.grab[Symbol.dispose]();
    this.#fed = null;
  }

  /** Puts the cursor where each widget left it. It is hidden while that widget cannot be seen. */
  update(): void {
    if (this.#fed) hold(this.#fed.slot, this.#fed.slot.occupant, this.#fed.grab);
    for (const { slot, occupant, grab } of this.#runs.all) hold(slot, occupant, grab);
  }

  afterPaint(slot: Slot): void {
    if (this.#fed === null && slot.seat?.hasFocus) this.feed(slot);
    if (slot !== this.fed && !this.#runs.isIn(slot)) return;
    this.update();
    // Copy a pane's cursor to its parents. The program usually refreshes a parent, which would
    // otherwise move the cursor away once the grab has ended.
    if (isPane(slot.surface)) ncurses.wcursyncup(slot.surface.memory.pointer);
  }
}
