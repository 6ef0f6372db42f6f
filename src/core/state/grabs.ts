/**
 * Who has the keyboard. Whatever reads for the user, be it a dialog, a widget or `getstr`, first puts a
 * grab on its screen's stack. input/grab.ts sets the terminal's modes from the top one.
 * @module
 */

import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import type { OverlayStack } from "./overlays.ts";
import type { Surface } from "./surface.ts";

/**
 * - `modal`: a dialog, a widget's `run` or `editAsync`. Keys arrive as they are typed, and pastes whole.
 * - `relay`: a key bar's `run`. It is modal too, but hands keys on, so the `fed` grab keeps the cursor.
 * - `shared`: `progress`, whose task may start a child that reads the terminal too.
 * - `plain`: `getstr` and `Textbox.edit`. As in Python, they need only keys as they are typed.
 * - `fed`: a widget that the program feeds through `handle`. It has the cursor, and sets no mode.
 */
export type GrabKind = "modal" | "relay" | "shared" | "plain" | "fed";

/**
 * A place in the grab's window, and whether the cursor is to show there. `null` leaves that to
 * `curs_set`.
 */
export interface GrabCursor {
  readonly y: number;
  readonly x: number;
  readonly shown: boolean | null;
}

export interface Grab {
  readonly kind: GrabKind;
  readonly surface: Surface;
  /** `null` leaves the cursor to the program. */
  readonly cursor: GrabCursor | null;
}

export function isModal(grab: Grab | null): boolean {
  return grab?.kind === "modal" || grab?.kind === "relay";
}

export class GrabStack {
  readonly #overlays: OverlayStack;
  /** The grabs that read input, oldest first. They can end in any order. */
  readonly #readers: Grab[] = [];
  /** The one `fed` grab. It lies under all the others. */
  #fed: Grab | null = null;

  constructor(overlays: OverlayStack) {
    this.#overlays = overlays;
  }

  /** The newest grab that is not under a dialog. One that layers cover comes after the other readers. */
  get top(): Grab | null {
    const overlays = this.#overlays;
    let covered: Grab | null = null;
    for (let i = this.#readers.length - 1; i >= 0; i--) {
      const grab = this.#readers[i];
      if (overlays.isUnderDialog(grab.surface)) continue;
      if (!this.isCovered(grab)) return grab;
      covered ??= grab;
    }
    return covered ?? (overlays.hasDialog ? null : this.#fed);
  }

  /** A grab that layers cover takes no key. It reads only what nobody else does, and drops that. */
  isCovered(grab: Grab | undefined): boolean {
    return grab !== undefined && this.#overlays.isUnderLayers(grab.surface);
  }

  get #cursorOwner(): Grab | null {
    const { top } = this;
    const hasNone = top !== null && (top.kind === "relay" && !top.cursor || this.isCovered(top));
    return hasNone ? this.#fed ?? top : top;
  }

  get hasReader(): boolean {
    return this.#readers.length > 0;
  }

  /**
   * Whether a dialog waits for an answer. Keys that were typed while it could not be seen must not
   * give one.
   */
  get isAsking(): boolean {
    return this.#overlays.hasDialog && this.top?.kind === "modal";
  }

  /** The grabs that read input, oldest first. */
  get readers(): readonly Grab[] {
    return this.#readers;
  }

  /** Whether a read of a window must wait for a dialog or a running widget. `grab` is the read's own. */
  blocks(surface: Surface, grab: Grab | undefined): boolean {
    const { top } = this;
    if (this.#overlays.isUnderDialog(surface)) return true;
    return isModal(top) && top !== grab && !this.isCovered(top!);
  }

  /** A `fed` grab takes the place of the one before. */
  add(grab: Grab): void {
    if (grab.kind === "fed") this.#fed = grab;
    else this.#readers.push(grab);
  }

  remove(grab: Grab): void {
    if (grab === this.#fed) this.#fed = null;
    const index = this.#readers.indexOf(grab);
    if (index >= 0) this.#readers.splice(index, 1);
  }

  /** The visibility that the cursor should have, as `curs_set` counts, given the program's own. */
  cursorVisibility(programs: number): number {
    const cursor = this.#cursorOwner?.cursor;
    if (!cursor || cursor.shown === null) return programs;
    return cursor.shown ? programs || 1 : 0;
  }

  /** Puts the virtual screen's cursor where the top grab has it, whichever window was staged last. */
  placeCursor(newscr: WindowMemory): void {
    const grab = this.#cursorOwner;
    // A pad has no place of its own. A dialog's gets the cursor as it is composited.
    if (!grab?.cursor || grab.surface.memory.isPad) return;
    const { top, topOffset, left } = grab.surface.memory;
    if (newscr.move(top + topOffset + grab.cursor.y, left + grab.cursor.x)) {
      newscr.setOption("_leaveok", false);
    }
  }
}
