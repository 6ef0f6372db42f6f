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
  const { surface, surface: { memory, screen }, cursor } = slot;
  if (surface.freed) return;
  const [y, x] = [memory.top + memory.topOffset + cursor.y, memory.left + cursor.x];
  const isSeen = occupant !== null && occupant === slot.occupant && slot.sight === "visible" &&
    screen.overlays.layerOver(surface, y, x) === null;
  grab.holdCursor(isSeen && occupant.showsCursor, cursor);
}

const levelOf = ({ surface }: Slot) => surface.screen.overlays.levelOf(surface);

export class Cursor {
  readonly #runs: Runs;
  /**
   * The window that was last fed in each layer, and outside them, from the lowest up. The last has the
   * cursor, and the others get it back as their layers are uncovered.
   */
  #fed: Slot[] = [];
  #grab: InputGrab | null = null;

  constructor(runs: Runs) {
    this.#runs = runs;
  }

  get fed(): Slot | null {
    return this.#fed.at(-1) ?? null;
  }

  /** Makes a window the one that is fed in its layer. It has the cursor unless one in a higher layer does. */
  offer(slot: Slot): void {
    const others = this.#fed.filter((each) => levelOf(each) !== levelOf(slot));
    this.#setFed([...others, slot].sort((a, b) => levelOf(a) - levelOf(b)));
  }

  /** Gives the cursor to a window that the user is typing in, even under a layer. */
  take(slot: Slot): void {
    if (slot === this.fed) return;
    this.#setFed([...this.#fed.filter((each) => levelOf(each) < levelOf(slot)), slot]);
  }

  /** If `slot` has the cursor, that goes back to the layer beneath, or to the program. */
  release(slot: Slot): void {
    this.#setFed(this.#fed.filter((each) => each !== slot));
  }

  #setFed(slots: Slot[]): void {
    const before = this.fed, grab = this.#grab;
    this.#fed = slots.filter(({ surface }) => !surface.freed && !surface.screen.lifecycle.isClosed);
    const { fed } = this;
    if (fed === before) return;
    this.#grab = fed && new InputGrab("fed", fed.surface);
    if (fed) hold(fed, fed.occupant, this.#grab!);
    grab?.[Symbol.dispose]();
  }

  /** Puts the cursor where each widget left it. It is hidden while that widget cannot be seen. */
  update(): void {
    const { fed } = this;
    if (fed) hold(fed, fed.occupant, this.#grab!);
    for (const { slot, occupant, grab } of this.#runs.all) hold(slot, occupant, grab);
  }

  afterPaint(slot: Slot): void {
    if (this.fed === null && slot.seat?.hasFocus) this.offer(slot);
    if (slot !== this.fed && !this.#runs.isIn(slot)) return;
    this.update();
    // Copy a pane's cursor to its parents. The program usually refreshes a parent, which would
    // otherwise move the cursor away once the grab has ended.
    if (isPane(slot.surface)) ncurses.wcursyncup(slot.surface.memory.pointer);
  }
}
