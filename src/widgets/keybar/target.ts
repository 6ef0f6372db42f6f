/**
 * What a key bar gives events to while it runs. A lone widget is put in a focus of its own, so that it
 * shows itself, has the cursor and takes the mouse on its box, as it would among others.
 * @module
 */

import type { KeyUse } from "../host/controller.ts";
import { hosts, type Occupant } from "../host/occupant.ts";
import { ringOf } from "../layout/focus.ts";
import { FocusRing } from "../layout/focus_ring.ts";
import { typesText } from "../parts/hints.ts";

const TAB: KeyUse = { chords: ["Tab", "Shift-Tab"], label: "go to the next or the previous pane" };

export class Target implements Disposable {
  readonly ring: FocusRing;
  readonly #ownsRing: boolean;

  /** `given` is a widget or a `Focus`. `isTabFree` says whether the bar leaves Tab unbound. */
  constructor(name: string, given: unknown, isTabFree: () => boolean) {
    const ring = ringOf(given);
    this.ring = ring?.use(name) ?? new FocusRing(name, [given], false);
    this.#ownsRing = ring === null;
    if (this.#ownsRing) this.ring.current.isTabFree = isTabFree;
  }

  /** The widget of ours that has the keys, be that through a widget of the program's own. */
  get #keyed(): Occupant | null {
    const { current } = this.ring;
    if (!current.isAlive) return null;
    return hosts.get(current.widget) ?? current.keyedSlot.occupant;
  }

  /** Whether it has a key before the bar does: while it takes text, or if it is the program's own. */
  get goesFirst(): boolean {
    return !hosts.has(this.ring.current.widget) || !!this.#keyed?.takesText;
  }

  /** The keys of the widget that has the focus, and of the focus itself. */
  get keys(): KeyUse[] {
    const keys = this.#keyed?.keys ?? [];
    const tabMovesOn = this.ring.living.length > 1 &&
      !keys.some(({ chords }) => chords.includes("Tab"));
    return tabMovesOn ? [...keys, TAB] : [...keys];
  }

  /** Whether it is known to use a key up, so that no binding would get it. */
  keeps(chord: string): boolean {
    const keyed = this.#keyed;
    if (!keyed?.takesText || chord === "Ctrl-l") return false;
    if (keyed.takesAnyKey) return chord !== "Escape" && !TAB.chords.includes(chord);
    return typesText(chord) ||
      this.keys.some(({ chords, finishes }) => !finishes && chords.includes(chord));
  }

  [Symbol.dispose](): void {
    if (this.#ownsRing) this.ring[Symbol.dispose]();
  }
}
