/**
 * Who owns which colour pair on a screen.
 * @module
 */

import { Cell } from "../../ffi/curses/cell.ts";
import { libraryInfo, ncurses } from "../../ffi/curses/ncurses.ts";
import { getEnv } from "../../ffi/system/libc.ts";
import { cString } from "../../ffi/system/strings.ts";
import { intBetween } from "../arguments.ts";
import { ERR } from "../constants/attributes.ts";
import { failure } from "../errors.ts";
import { capability } from "../terminfo/capabilities.ts";
import { ColorCodes } from "./color_codes.ts";
import { select } from "./current.ts";
import { Palette, TRUE_COLOR } from "./palette.ts";
import type { ScreenState } from "./screen_state.ts";

interface Entry {
  fg: number;
  bg: number;
  owner: "init_pair" | "alloc_pair" | "style";
  /** If it has exact colours, the key of those that ncurses is told it has. */
  proxyKey?: number;
}

/** Colours, exact ones included, are from -1 to 2^25 - 1. */
const keyOf = (fg: number, bg: number) => (fg + 1) * 0x4000000 + bg + 1;

const isExact = (entry?: Entry): boolean =>
  entry !== undefined && (entry.fg >= TRUE_COLOR || entry.bg >= TRUE_COLOR);

/** GNU screen passes on the `COLORTERM` of the terminal around it, but garbles such colours. */
function hasTrueColor(): boolean {
  const inScreen = getEnv("STY") !== null && getEnv("TMUX") === null &&
    getEnv("TERM")?.startsWith("screen");
  return /^(truecolor|24bit)$/.test(getEnv("COLORTERM") ?? "") && !inScreen;
}

/**
 * Has ncurses make its whole table of pairs, and returns how many there are: before patch 20190121,
 * no more than 32,767. Left to grow, the table can keep pointers into an old one, and 6.1 reads past
 * its end for a pair that was never set.
 */
function reservePairs(described: number): number {
  // Such a terminal keeps the pairs itself, and would be told.
  if (described < 2 || capability("initp") !== null) return described;
  const sizes = [described, Math.min(described, 32767)];
  return sizes.find((size) => ncurses.init_extended_pair(size - 1, 0, 0) !== ERR) ?? described;
}

/** Exact colours, which are endless, leave this many pairs for others, or half of a smaller table. */
const RESERVE = 1024;

// Arguments for `pair_content`, as bytes, which is the form that Deno passes to C fastest.
const contents = new ArrayBuffer(8);
const FG_OUT = new Uint8Array(contents, 0, 4), BG_OUT = new Uint8Array(contents, 4, 4);
const INTS = new Int32Array(contents), SHORTS = new Int16Array(contents);

/**
 * The pairs of one screen. ncurses' own allocator recycles the oldest pair when it runs out, whoever
 * set it and whatever is drawn with it, so it is not used.
 */
export class PairTable {
  readonly colorCount: number;
  readonly pairCount: number;
  readonly palette: Palette;
  /** `null` where ncurses sets the colours itself. */
  readonly codes: ColorCodes | null;
  /** Whether `NO_COLOR` asks styles to leave colour out. */
  readonly plainStyles: boolean = !!getEnv("NO_COLOR");
  /** Whether -1 may be used for the terminal's own colours. */
  hasDefaults = false;
  /** Whether `init_color` has been used, so that the terminal's colours must be put back. */
  paletteChanged = false;
  /** Changes whenever the pair of a style does. */
  generation = 0;

  readonly #screen: ScreenState;
  readonly #extended = libraryInfo().extendedColors;
  /** In the order in which they were last set. */
  readonly #entries = new Map<number, Entry>();
  readonly #programPairs = new Map<number, Set<number>>();
  readonly #stylePairs = new Map<number, number>();
  readonly #pairsByShade = new Map<number, number[]>();
  /** The pairs with exact colours, by the colours that ncurses is told they have. */
  readonly #proxies = new Map<number, number>();
  #nextProxy = 0;
  #stylesTried = 0;
  #lowestFree = 1;
  /** The colours that pair 0 is drawn in, once it has been given any. */
  #assumed: Int32Array | null = null;

  constructor(screen: ScreenState) {
    this.#screen = screen;
    const count = (name: string) =>
      ncurses.has_colors() ? Math.max(0, ncurses.tigetnum(cString(name))) : 0;
    this.colorCount = count("colors");
    this.pairCount = this.#extended ? reservePairs(count("pairs")) : Math.min(count("pairs"), 256);
    this.codes = ColorCodes.find(this.colorCount);
    const exact = this.codes !== null && screen.terminal.fd !== null && hasTrueColor();
    const direct = ncurses.tigetflag(cString("RGB")) > 0 || this.colorCount === 0x1000000;
    this.palette = new Palette(this.colorCount, direct ? Math.max(8, count("CO")) : null, exact);
  }

  assumeDefaults(fg: number, bg: number): boolean {
    this.#screen.terminal.observe?.(this.#screen, "forgetting");
    if (ncurses.assume_default_colors(fg, bg) === ERR) return false;
    this.#assumed = Int32Array.of(fg, bg);
    this.#evictProxy(fg, bg);
    this.generation++;
    return this.hasDefaults = true;
  }

  /** Returns what makes the change, for when curses has the terminal. */
  redefineColor(color: number, red: number, green: number, blue: number): () => void {
    this.paletteChanged = true;
    return () => ncurses.init_color(color, red, green, blue);
  }

  /** A pair's colours, which may be exact ones. */
  colorsOf(pair: number): [fg: number, bg: number] {
    const entry = pair === 0 ? undefined : this.#entries.get(pair);
    if (entry) return [entry.fg, entry.bg];
    const colors = pair === 0 ? this.#ask(0) : [0, 0];
    return [colors[0], colors[1]];
  }

  /** `pair_content`, which has the nearest number for an exact colour. */
  content(pair: number): [fg: number, bg: number] {
    const [fg, bg] = this.colorsOf(pair);
    return [this.palette.numberOf(fg), this.palette.numberOf(bg)];
  }

  /** The two colours that ncurses has for a pair, valid until the next call. */
  #ask(pair: number): Int32Array {
    INTS[0] = INTS[1] = 0;
    if (this.#extended) ncurses.extended_pair_content(pair, FG_OUT, BG_OUT);
    else {
      ncurses.pair_content(pair, FG_OUT, BG_OUT);
      INTS[0] = SHORTS[0];
      INTS[1] = SHORTS[2];
    }
    return INTS;
  }

  /** The colours that pair 0 is drawn in, and that -1 stands for. */
  #plain(): Int32Array {
    if (this.#assumed) return this.#assumed;
    const colors = this.#ask(0);
    // On a direct-colour terminal ncurses leaves pair 0 unset, though it draws white on black.
    if (colors[0] === 0 && colors[1] === 0) colors[0] = 7;
    return colors;
  }

  /**
   * Stores at `at` the two colours that a pair is drawn in. ncurses is asked, since a raw call may
   * have set the pair.
   */
  readShown(pair: number, colors: Int32Array, at: number): void {
    const entry = this.#entries.get(pair);
    let fg = -1, bg = -1;
    if (isExact(entry)) ({ fg, bg } = entry!);
    else if (pair !== 0) {
      const held = this.#ask(pair);
      fg = held[0];
      bg = held[1];
    }
    colors[at] = fg < 0 ? this.#plain()[0] : fg;
    colors[at + 1] = bg < 0 ? this.#plain()[1] : bg;
  }

  /** Sets a pair for the program. A style that had it moves to another, with all that it drew. */
  define(pair: number, fg: number, bg: number, owner: "init_pair" | "alloc_pair"): boolean {
    if (!this.hasDefaults && (pair === 0 || fg < 0 || bg < 0)) return false;
    const previous = this.#entries.get(pair);
    // The new colours may be those of the stand-in, and ncurses must still see a change.
    if (isExact(previous)) this.#initialize(pair, 0, 0);
    if (!this.#initialize(pair, fg, bg)) return false;
    this.#forget(pair);
    this.#entries.set(pair, { fg, bg, owner });
    const key = keyOf(fg, bg);
    this.#programPairs.set(key, (this.#programPairs.get(key) ?? new Set<number>()).add(pair));
    this.#evictProxy(fg, bg);
    if (previous?.owner === "style") this.#recolor(pair, this.forStyle(previous.fg, previous.bg));
    return true;
  }

  /** A pair of the program's with these colours, or -1. */
  find(fg: number, bg: number): number {
    return this.#programPairs.get(keyOf(fg, bg))?.values().next().value ?? -1;
  }

  /** A pair for `alloc_pair`: a free one, or else the oldest that it gave out; -1 if there is none. */
  spare(): number {
    while (this.#entries.has(this.#lowestFree)) this.#lowestFree++;
    if (this.#lowestFree < this.pairCount) return this.#lowestFree;
    for (const [pair, { owner }] of this.#entries) if (owner === "alloc_pair") return pair;
    return -1;
  }

  /** Makes a pair of the program's free again. False if it is not one. */
  release(pair: number): boolean {
    if (pair === 0 || (this.#entries.get(pair)?.owner ?? "style") === "style") return false;
    this.#initialize(pair, 0, 0);
    this.#forget(pair);
    this.#lowestFree = Math.min(this.#lowestFree, pair);
    this.#stylesTried = 0;
    return true;
  }

  releaseAll(): void {
    for (const pair of [...this.#entries.keys()]) this.release(pair);
  }

  /** The pair that shows these colours, or the nearest one if no more can be made. */
  forStyle(fg: number, bg: number): number {
    if (!this.hasDefaults) {
      const [plainFg, plainBg] = this.#plain();
      if (fg < 0) fg = plainFg < 0 ? 7 : plainFg;
      if (bg < 0) bg = Math.max(plainBg, 0);
    }
    const known = this.#stylePairs.get(keyOf(fg, bg));
    if (known !== undefined) return known;
    const entry: Entry = { fg, bg, owner: "style" }, { palette, pairCount } = this;
    if (isExact(entry) && this.#entries.size >= pairCount - Math.min(pairCount / 2, RESERVE)) {
      return this.forStyle(palette.numberOf(fg), palette.numberOf(bg));
    }
    const pair = this.#freeForStyle();
    const isMade = pair !== 0 &&
      (isExact(entry) ? this.#assignProxy(pair, entry) : this.#initialize(pair, fg, bg));
    if (!isMade) return this.#nearest(fg, bg);
    this.#entries.set(pair, entry);
    this.#stylePairs.set(keyOf(fg, bg), pair);
    this.#evictProxy(fg, bg);
    const shade = this.#shadeOf(fg, bg);
    if (!this.#pairsByShade.get(shade)?.push(pair)) this.#pairsByShade.set(shade, [pair]);
    return pair;
  }

  /**
   * ncurses does not redraw a cell whose new pair has the same colour numbers as its old one. So a
   * pair with exact colours must have numbers that no other has: the nearest, if they are free.
   */
  #assignProxy(pair: number, entry: Entry): boolean {
    const side = Math.min(this.colorCount, 256);
    // Black on black is what a pair that is not set has.
    const taken = [keyOf(0, 0), keyOf(...this.content(0))];
    const isFree = (key: number) =>
      !taken.includes(key) && !this.#proxies.has(key) && !this.#stylePairs.has(key) &&
      !this.#programPairs.has(key);
    let fg = this.palette.numberOf(entry.fg), bg = this.palette.numberOf(entry.bg);
    for (let tries = side * side; tries > 0 && !isFree(keyOf(fg, bg)); tries--) {
      const next = this.#nextProxy++ % (side * side);
      [fg, bg] = [next % side, Math.floor(next / side)];
    }
    if (!this.#initialize(pair, fg, bg)) return false;
    this.#proxies.set(entry.proxyKey = keyOf(fg, bg), pair);
    return true;
  }

  /** Finds other numbers for the pair whose stand-in has those that another pair has just taken. */
  #evictProxy(fg: number, bg: number): void {
    const pair = this.#proxies.get(keyOf(fg, bg));
    if (pair === undefined) return;
    this.#proxies.delete(keyOf(fg, bg));
    this.#assignProxy(pair, this.#entries.get(pair)!);
  }

  /**
   * Programs number their pairs from 1 up, so styles go down. They start with pairs that fit in a
   * chtype, so that `attrset(getattrs())` keeps their colours, and take the lowest ones last.
   */
  #freeForStyle(): number {
    const fitting = Math.min(this.pairCount - 1, 255),
      early = Math.min(fitting, 128),
      high = this.pairCount - 1 - fitting;
    for (; this.#stylesTried < this.pairCount - 1; this.#stylesTried++) {
      const n = this.#stylesTried;
      const pair = n < early
        ? fitting - n
        : n < early + high
        ? 256 + n - early
        : fitting - (n - high);
      if (!this.#entries.has(pair)) return pair;
    }
    return 0;
  }

  #nearest(fg: number, bg: number): number {
    const { palette } = this;
    const cost = (otherFg: number, otherBg: number) =>
      palette.distance(fg, otherFg, "fg") + palette.distance(bg, otherBg, "bg");
    // Searching tens of thousands of pairs for each cell would take seconds, so like colours are tried first.
    const shade = this.#shadeOf(fg, bg),
      alike = this.#entries.size > 256 ? this.#pairsByShade.get(shade) : undefined;
    let best = 0, lowest = cost(...this.content(0));
    for (const pair of alike ?? this.#stylePairs.values()) {
      const entry = this.#entries.get(pair);
      const candidate = entry?.owner === "style" ? cost(entry.fg, entry.bg) : Infinity;
      if (candidate < lowest) [best, lowest] = [pair, candidate];
    }
    if (!this.#pairsByShade.has(shade)) this.#pairsByShade.set(shade, [best]);
    return best;
  }

  #shadeOf(fg: number, bg: number): number {
    return this.palette.shade(fg, "fg") << 12 | this.palette.shade(bg, "bg");
  }

  #forget(pair: number): void {
    const entry = this.#entries.get(pair);
    if (!entry) return;
    const key = keyOf(entry.fg, entry.bg);
    this.#entries.delete(pair);
    if (entry.proxyKey !== undefined) this.#proxies.delete(entry.proxyKey);
    if (entry.owner === "style") this.#stylePairs.delete(key);
    else if (this.#programPairs.get(key)!.size === 1) this.#programPairs.delete(key);
    else this.#programPairs.get(key)!.delete(pair);
  }

  #initialize(pair: number, fg: number, bg: number): boolean {
    // So that it draws them again, ncurses zeroes the cells of a pair that changes.
    if (this.#entries.has(pair) || pair === 0) {
      this.#screen.terminal.observe?.(this.#screen, "forgetting");
    }
    select(this.#screen);
    return ncurses[this.#extended ? "init_extended_pair" : "init_pair"](pair, fg, bg) !== ERR;
  }

  #recolor(from: number, to: number): void {
    this.generation++;
    const cell = new Cell();
    for (const { memory } of [...this.#screen.surfaces, this.#screen.newscr]) {
      if (memory.pair === from) memory.setRendition(memory.attrs, to);
      if (memory.backgroundPair === from) {
        memory.writeBackground(memory.readBackground(cell).setRendition(cell.attrs, to));
      }
      for (let y = 0; y < memory.lines; y++) {
        for (let x = 0; x < memory.cols; x++) {
          if (memory.read(y, x, cell).pair !== from) continue;
          memory.write(y, x, cell.setRendition(cell.attrs, to), memory.partAt(y, x));
        }
      }
    }
  }
}

export function requireColors(name: string, screen: ScreenState): PairTable {
  if (screen.pairs === null) {
    throw failure(name, "colour has not been started; call start_color() first");
  }
  return screen.pairs;
}

/** A pair's number. 0 is one on every terminal. */
export function checkPair(name: string, screen: ScreenState, value: unknown): number {
  if (intBetween(name, "the colour pair", value, 0) === 0) return 0;
  const { pairCount } = requireColors(name, screen);
  return intBetween(name, "the colour pair", value, 0, Math.max(0, pairCount - 1));
}
