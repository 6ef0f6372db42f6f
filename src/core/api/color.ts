/**
 * Module functions for colour.
 * @module
 */

import { libraryInfo, ncurses } from "../../../ffi/curses/ncurses.ts";
import { arity, int, intBetween } from "../arguments.ts";
import { updateRestoreSequence } from "../display/restore.ts";
import { whenActive } from "../display/session.ts";
import { type Attribute, attributeBits, attributePair } from "../draw/attribute.ts";
import { check, failure } from "../errors.ts";
import { useCurrent } from "../state/current.ts";
import { checkPair, type PairTable, requireColors } from "../state/pairs.ts";

function useColors(name: string, count: number, expected: number): PairTable {
  return requireColors(name, useCurrent(name, count, expected));
}

function colorNumber(name: string, table: PairTable, value: unknown, lowest: number): number {
  int(name, value);
  if (table.colorCount === 0) {
    throw new RangeError(`${name}(): the terminal has no colours; check has_colors() first`);
  }
  return intBetween(name, "the colour", value, lowest, table.colorCount - 1);
}

/** A colour for a pair, where any negative number means the default. */
function pairColor(name: string, table: PairTable, value: unknown): number {
  return int(name, value) < 0 ? -1 : colorNumber(name, table, value, -1);
}

const NEEDS_DEFAULTS = "colour -1 and pair 0 can be used only after use_default_colors()";

/** Starts colour on the current screen, and sets `COLORS` and `COLOR_PAIRS`. `wrapper` calls it. */
export function start_color(): void {
  useCurrent("start_color", arguments.length, 0).startColors();
}

/** Whether the terminal can show colours. */
export function has_colors(): boolean {
  useCurrent("has_colors", arguments.length, 0);
  return ncurses.has_colors();
}

/** Whether {@linkcode init_color} can redefine the terminal's colours. */
export function can_change_color(): boolean {
  useCurrent("can_change_color", arguments.length, 0);
  return ncurses.can_change_color();
}

/** Whether the ncurses in use has more than 256 colour pairs. */
export function has_extended_color_support(): boolean {
  arity("has_extended_color_support", arguments.length, 0);
  return libraryInfo().extendedColors;
}

function assumeDefaults(name: string, table: PairTable, fg: number, bg: number): void {
  if (!table.assumeDefaults(fg, bg)) {
    throw failure(name, "the terminal cannot go back to its default colours");
  }
}

/** Lets colour -1 stand for the terminal's own foreground or background, and draws pair 0 in them. */
export function use_default_colors(): void {
  assumeDefaults(
    "use_default_colors",
    useColors("use_default_colors", arguments.length, 0),
    -1,
    -1,
  );
}

/** Sets the colours of pair 0, which are also what colour -1 then stands for. */
export function assume_default_colors(fg: number, bg: number): void {
  const name = "assume_default_colors", table = useColors(name, arguments.length, 2);
  assumeDefaults(name, table, pairColor(name, table, fg), pairColor(name, table, bg));
}

/** Sets the colours of a pair, from 1 to `COLOR_PAIRS - 1`. Text drawn with it changes too. */
export function init_pair(pair_number: number, fg: number, bg: number): void {
  const name = "init_pair", screen = useCurrent(name, arguments.length, 3);
  const table = requireColors(name, screen);
  const colors = [pairColor(name, table, fg), pairColor(name, table, bg)] as const;
  if (!table.define(checkPair(name, screen, pair_number), ...colors, name)) {
    throw failure(name, NEEDS_DEFAULTS);
  }
}

/** The colours of a pair. */
export function pair_content(pair_number: number): readonly [fg: number, bg: number] {
  const name = "pair_content", screen = useCurrent(name, arguments.length, 1);
  const table = requireColors(name, screen), pair = checkPair(name, screen, pair_number);
  if (table.pairCount === 0) throw failure(name, "the terminal has no colours");
  return table.content(pair);
}

/**
 * The attribute that selects a colour pair. An attribute has room for pairs up to 255 only, so a
 * higher one throws `RangeError`: use `style` or `Window.attr_set` for those.
 */
export function color_pair(pair_number: number): number {
  useColors("color_pair", arguments.length, 1);
  if (intBetween("color_pair", "the colour pair", pair_number, 0) <= 255) return pair_number << 8;
  throw new RangeError(
    `color_pair(): an attribute holds pairs up to 255, got ${pair_number}; use style(), or attr_set(attr, pair)`,
  );
}

/** The colour pair in an attribute, a chtype or a style. */
export function pair_number(attr: Attribute): number {
  const screen = useCurrent("pair_number", arguments.length, 1);
  requireColors("pair_number", screen);
  attributeBits("pair_number", attr);
  return attributePair(screen, attr);
}

/** Redefines a colour. Each component is from 0 to 1000. `endwin` undoes it. */
export function init_color(color_number: number, r: number, g: number, b: number): void {
  const name = "init_color", screen = useCurrent(name, arguments.length, 4);
  const table = requireColors(name, screen), color = colorNumber(name, table, color_number, 0);
  const [red, green, blue] = [r, g, b].map((each) =>
    intBetween(name, "a component", each, 0, 1000)
  );
  if (!ncurses.can_change_color() || table.palette.isRgb(color)) {
    throw failure(name, "the terminal cannot change its colours; check can_change_color() first");
  }
  const change = table.redefineColor(color, red, green, blue);
  updateRestoreSequence(screen);
  whenActive(screen, `${name} ${color}`, change);
}

/** The red, green and blue of a colour, each from 0 to 1000. */
export function color_content(color_number: number): readonly [r: number, g: number, b: number] {
  const name = "color_content";
  const color = colorNumber(name, useColors(name, arguments.length, 1), color_number, 0);
  const { extendedColors } = libraryInfo();
  const [r, g, b] = [0, 1, 2].map(() => extendedColors ? new Int32Array(1) : new Int16Array(1));
  const result = ncurses[extendedColors ? "extended_color_content" : "color_content"](
    color,
    r,
    g,
    b,
  );
  check(name, result, `the terminal has no colour ${color}`);
  return [r[0], g[0], b[0]];
}

/**
 * Returns a pair with these colours, and sets one up if there is none. When no pair is free, the
 * oldest that this function gave out is used again.
 */
export function alloc_pair(fg: number, bg: number): number {
  const name = "alloc_pair", table = useColors(name, arguments.length, 2);
  const colors = [pairColor(name, table, fg), pairColor(name, table, bg)] as const;
  const known = table.find(...colors);
  if (known >= 0) return known;
  const pair = table.spare();
  if (pair < 0) throw failure(name, `all ${table.pairCount} pairs are in use`);
  if (!table.define(pair, ...colors, name)) throw failure(name, NEEDS_DEFAULTS);
  return pair;
}

/** The pair that `init_pair` or `alloc_pair` gave these colours, or -1. */
export function find_pair(fg: number, bg: number): number {
  const name = "find_pair", table = useColors(name, arguments.length, 2);
  return table.find(pairColor(name, table, fg), pairColor(name, table, bg));
}

/** Frees a pair that `init_pair` or `alloc_pair` set, so that it can be given out again. */
export function free_pair(pair_number: number): void {
  const name = "free_pair", screen = useCurrent(name, arguments.length, 1);
  if (!requireColors(name, screen).release(checkPair(name, screen, pair_number))) {
    throw failure(name, `pair ${pair_number} was not set by init_pair() or alloc_pair()`);
  }
}

/** Frees every pair that `init_pair` or `alloc_pair` set. Styles keep theirs. */
export function reset_color_pairs(): void {
  useColors("reset_color_pairs", arguments.length, 0).releaseAll();
}
