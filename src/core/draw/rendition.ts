/**
 * Sets a window's background, and its rendition: the attributes and colour pair of new text.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { changeCells, ncurses } from "../../../ffi/curses/ncurses.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { checkPair } from "../state/pairs.ts";
import type { Surface } from "../state/surface.ts";
import { attributeBits, attributePair } from "./attribute.ts";
import { characterArgument } from "./characters.ts";
import { goTo, type Place } from "./place.ts";

const cell = new Cell(), former = new Cell(), scratch = new Cell();
const SPACE = 0x20;

/** `attrset` and `attr_set`. A `pair` other than 0 overrides any colour in `attr`. */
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

/** `attron`. Any colour in `attr` replaces the window's colour. */
export function turnOn(name: string, { memory, screen }: Surface, attr: unknown): void {
  memory.setRendition(
    memory.attrs | attributeBits(name, attr),
    attributePair(screen, attr) || memory.pair,
  );
}

/** `attroff`. Any colour in `attr` turns the window's colour off. */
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

/** Whether a character fits in one column. With a wide background, ncurses would recurse for ever. */
export function fitsAsBackground(code: number): boolean {
  return code === 0 || Math.abs(codeWidth(code)) === 1;
}

/**
 * `wbkgrnd`, by the rules of ncurses 6.3 and later. Before 6.2, that function strips the window's text
 * of its attributes and colours. In 6.2, it does not draw a multibyte background character.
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
      let changed = next;
      if (!scratch.equals(former)) {
        // This cell has text. It exchanges the old background's attributes for the new ones, and
        // keeps its colour pair unless it had none or the old background's.
        const inheritsPair = pair === 0 || pair === former.pair;
        changed = scratch.setRendition(
          attrs & ~former.attrs | next.attrs,
          inheritsPair ? next.pair : pair,
        );
      }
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
