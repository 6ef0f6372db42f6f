/**
 * What lies over everything that the program refreshes, as a dialog does.
 *
 * Covers are part of the virtual screen, so any update shows them, whenever it is sent. They are
 * lifted while the program's picture changes, and that picture is kept, so nothing has to be drawn
 * again when they go.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { duplicate } from "../draw/geometry.ts";
import { select } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";

export interface Overlay {
  /** A pad that fits on the screen, with its corner at `(top, left)`. */
  readonly surface: Surface;
  readonly top: number;
  readonly left: number;
  /** Fits it to the screen again. It runs inside a resize, so it must call none of the program's code. */
  onResize(): void;
}

interface OverlayStack {
  /** From the lowest up. */
  overlays: Overlay[];
  /** The virtual screen without them; `null` while they are lifted. */
  beneath: Surface | null;
}

const piles = new WeakMap<ScreenState, OverlayStack>();

export function overlaysOf(screen: ScreenState): readonly Overlay[] {
  return piles.get(screen)?.overlays ?? [];
}

/** Whether a cover other than this window has the keys to itself. */
export function isUnderOverlay(surface: Surface): boolean {
  const top = piles.get(surface.screen)?.overlays.at(-1);
  return top !== undefined && top.surface !== surface;
}

/** Copies a window to the virtual screen, with its cursor. */
function show({ memory, screen }: Surface, top: number, left: number): void {
  const newscr = screen.newscr.memory;
  const [bottom, right] = [top + memory.lines - 1, left + memory.cols - 1];
  ncurses.copywin(memory.pointer, newscr.pointer, 0, 0, top, left, bottom, right, 0);
  newscr.move(top + memory.y, left + memory.x);
  newscr.setOption("_leaveok", memory.option("_leaveok"));
}

function lay(screen: ScreenState, pile: OverlayStack): void {
  if (pile.overlays.length === 0) return void piles.delete(screen);
  select(screen);
  pile.beneath = duplicate("refresh", screen.newscr);
  for (const { surface, top, left } of pile.overlays) show(surface, top, left);
}

/** Calls `change` while the virtual screen holds the program's picture alone. */
export function beneathOverlays<A, R>(screen: ScreenState, change: (arg: A) => R, arg?: A): R {
  const pile = piles.get(screen);
  if (!pile?.beneath || screen.lifecycle.isClosed) return change(arg!);
  show(pile.beneath, 0, 0);
  pile.beneath.free();
  pile.beneath = null;
  try {
    return change(arg!);
  } finally {
    lay(screen, pile);
  }
}

/** Puts a cover over all others, until the result is called. Neither updates the terminal. */
export function addOverlay(overlay: Overlay): () => void {
  const { screen } = overlay.surface, pile = piles.get(screen) ?? { overlays: [], beneath: null };
  piles.set(screen, pile);
  beneathOverlays(screen, () => pile.overlays.push(overlay));
  if (!pile.beneath) lay(screen, pile);
  return () => {
    beneathOverlays(screen, () => pile.overlays.splice(pile.overlays.indexOf(overlay), 1));
    screen.input.wake();
  };
}
