/**
 * A window's attributes, colour pair and background.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { codeWidth } from "../../ffi/system/locale.ts";
import { ncurses } from "../../ffi/curses/ncurses.ts";
import { attributeBits, attributePair } from "./attribute.ts";
import { checkPair } from "../state/pairs.ts";
import { moveTo } from "../errors.ts";
import { characterArgument } from "./characters.ts";
import { afterChange } from "../display/update.ts";
import type { Surface } from "../state/surface.ts";

const cell = new Cell();
const pairArgument = new Int32Array(1);
let pairPointer: Deno.PointerValue = null;

/** Replaces the rendition. A `pair` other than 0 wins over any colour in `attr`. */
export function replaceRendition(
  name: string,
  { memory, terminal }: Surface,
  attr: unknown,
  pair: unknown = 0,
): void {
  memory.setRendition(
    attributeBits(name, attr),
    checkPair(name, terminal, pair) || attributePair(terminal, attr),
  );
}

export function turnOn(name: string, { memory, terminal }: Surface, attr: unknown): void {
  memory.setRendition(
    memory.attrs | attributeBits(name, attr),
    attributePair(terminal, attr) || memory.pair,
  );
}

/** Any colour in `attr` turns the window's colour off. */
export function turnOff(name: string, { memory, terminal }: Surface, attr: unknown): void {
  memory.setRendition(
    memory.attrs & ~attributeBits(name, attr),
    attributePair(terminal, attr) ? 0 : memory.pair,
  );
}

/** `chgat`. `y` is `null` to start at the cursor; a `count` of -1 reaches the end of the row. */
export function changeRendition(
  name: string,
  surface: Surface,
  y: number | null,
  x: number,
  count: number,
  attr: unknown,
): void {
  const { memory, terminal } = surface;
  const attrs = attributeBits(name, attr), pair = pairArgument[0] = attributePair(terminal, attr);
  if (y !== null) moveTo(name, memory, y, x);
  ncurses.wchgat(
    memory.pointer,
    count,
    attrs,
    Math.min(pair, 255),
    pair > 255 ? pairPointer ??= Deno.UnsafePointer.of(pairArgument) : null,
  );
  memory.setChanged(memory.y, 0, memory.cols - 1);
  afterChange(surface);
}

/** Whether a character can fill single cells. ncurses recurses for ever on a wide background. */
export function fitsAsBackground(code: number): boolean {
  return code === 0 || Math.abs(codeWidth(code)) === 1;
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
  if (name === "bkgdset") return ncurses.wbkgrndset(surface.memory.pointer, cell.bytes);
  ncurses.wbkgrnd(surface.memory.pointer, cell.bytes);
  afterChange(surface);
}
