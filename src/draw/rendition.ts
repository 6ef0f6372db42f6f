/**
 * A window's attributes, colour pair and background.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { changeCells, ncurses } from "../../ffi/curses/ncurses.ts";
import { codeWidth } from "../../ffi/system/locale.ts";
import { checkPair } from "../state/pairs.ts";
import type { Surface } from "../state/surface.ts";
import { attributeBits, attributePair } from "./attribute.ts";
import { characterArgument } from "./characters.ts";
import { goTo, type Place } from "./place.ts";

const cell = new Cell(), former = new Cell(), scratch = new Cell();
const SPACE = 0x20;

/** Replaces the rendition. A `pair` other than 0 wins over any colour in `attr`. */
export function replaceRendition(
  name: string,
  { memory, screen }: Surface,
  attr: unknown,
  pair: unknown = 0,
): void {
  memory.setRendition(
    attributeBits(name, attr),
    checkPair(name, screen, pair) || attributePair(screen, attr),
  );
}

export function turnOn(name: string, { memory, screen }: Surface, attr: unknown): void {
  memory.setRendition(
    memory.attrs | attributeBits(name, attr),
    attributePair(screen, attr) || memory.pair,
  );
}

/** Any colour in `attr` turns the window's colour off. */
export function turnOff(name: string, { memory, screen }: Surface, attr: unknown): void {
  memory.setRendition(
    memory.attrs & ~attributeBits(name, attr),
    attributePair(screen, attr) ? 0 : memory.pair,
  );
}

/** `chgat`. A `count` of -1 reaches the end of the row. */
export function changeRendition(
  name: string,
  surface: Surface,
  place: Place,
  count: number,
  attr: unknown,
): void {
  const { memory, screen } = surface;
  const attrs = attributeBits(name, attr), pair = attributePair(screen, attr);
  goTo(name, memory, place);
  changeCells(memory.pointer, count, attrs, pair);
  memory.setChanged(memory.y, 0, memory.cols - 1);
}

/** Whether a character can fill single cells. ncurses recurses for ever on a wide background. */
export function fitsAsBackground(code: number): boolean {
  return code === 0 || Math.abs(codeWidth(code)) === 1;
}

/**
 * `wbkgrnd`, by the rules of ncurses 6.3 and later. Before 6.2 it strips the text of its attributes
 * and colours, and 6.2 draws no character that is more than one byte.
 */
function applyBackground(surface: Surface, next: Cell): void {
  const { memory, screen } = surface;
  if (next.code === 0) next.set(SPACE, next.attrs, next.pair);
  if (!screen.pairs?.pairCount) next.setRendition(next.attrs, 0);
  if (memory.readBackground(former).equals(next)) return;
  ncurses.wbkgrndset(memory.pointer, next.bytes);
  memory.setRendition(next.attrs, memory.pair);
  for (let y = 0; y < memory.lines; y++) {
    for (let x = 0; x < memory.cols; x++) {
      const { attrs, pair } = memory.read(y, x, scratch);
      const changed = scratch.equals(former) ? next : scratch.setRendition(
        attrs & ~former.attrs | next.attrs,
        pair === 0 || pair === former.pair ? next.pair : pair,
      );
      memory.write(y, x, changed, memory.partAt(y, x));
    }
  }
  surface.touchAll();
}

export function setBackground(
  name: "bkgd" | "bkgdset",
  surface: Surface,
  value: unknown,
  attr: unknown,
): void {
  characterArgument(name, surface, value, attr, cell);
  if (!fitsAsBackground(cell.code)) {
    throw new RangeError(
      `${name}(): a background fills single cells, so its character must be one column wide`,
    );
  }
  if (name === "bkgd") applyBackground(surface, cell);
  else ncurses.wbkgrndset(surface.memory.pointer, cell.bytes);
}
