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
import type { Terminal } from "../state/terminal.ts";

export interface Cover {
  /** A pad that fits on the screen, with its corner at `(top, left)`. */
  readonly surface: Surface;
  readonly top: number;
  readonly left: number;
  /** Fits it to the screen again. It runs inside a resize, so it must call none of the program's code. */
  onResize(): void;
}

interface Pile {
  /** From the lowest up. */
  covers: Cover[];
  /** The virtual screen without them; `null` while they are lifted. */
  beneath: Surface | null;
}

const piles = new WeakMap<Terminal, Pile>();

export function coversOf(terminal: Terminal): readonly Cover[] {
  return piles.get(terminal)?.covers ?? [];
}

/** Whether a cover other than this window has the keys to itself. */
export function isCovered(surface: Surface): boolean {
  const top = piles.get(surface.terminal)?.covers.at(-1);
  return top !== undefined && top.surface !== surface;
}

/** Copies a window to the virtual screen, with its cursor. */
function show({ memory, terminal }: Surface, top: number, left: number): void {
  const screen = terminal.newscr.memory;
  const [bottom, right] = [top + memory.lines - 1, left + memory.cols - 1];
  ncurses.copywin(memory.pointer, screen.pointer, 0, 0, top, left, bottom, right, 0);
  screen.move(top + memory.y, left + memory.x);
  screen.setOption("_leaveok", memory.option("_leaveok"));
}

function lay(terminal: Terminal, pile: Pile): void {
  if (pile.covers.length === 0) return void piles.delete(terminal);
  select(terminal);
  pile.beneath = duplicate("refresh", terminal.newscr);
  for (const { surface, top, left } of pile.covers) show(surface, top, left);
}

/** Calls `change` while the virtual screen holds the program's picture alone. */
export function beneathCovers<A, R>(terminal: Terminal, change: (arg: A) => R, arg?: A): R {
  const pile = piles.get(terminal);
  if (!pile?.beneath || terminal.life.isClosed) return change(arg!);
  show(pile.beneath, 0, 0);
  pile.beneath.free();
  pile.beneath = null;
  try {
    return change(arg!);
  } finally {
    lay(terminal, pile);
  }
}

/** Puts a cover over all others, until the result is called. Neither updates the terminal. */
export function addCover(cover: Cover): () => void {
  const { terminal } = cover.surface, pile = piles.get(terminal) ?? { covers: [], beneath: null };
  piles.set(terminal, pile);
  beneathCovers(terminal, () => pile.covers.push(cover));
  if (!pile.beneath) lay(terminal, pile);
  return () => {
    beneathCovers(terminal, () => pile.covers.splice(pile.covers.indexOf(cover), 1));
    terminal.input.wake();
  };
}
