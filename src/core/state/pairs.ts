/**
 * Who owns which colour pair on a screen.
 *
 * A pair belongs to the program, through `init_pair` or `alloc_pair`, or to `style()`, which takes
 * pairs that the program has not used.
 *
 * An *exact* colour is a `#rrggbb` that is sent as it is, though terminfo lists only 256. ncurses
 * cannot hold one, so it is told that the pair has two numbered colours, its *proxy* colours.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { libraryInfo, ncurses } from "../../../ffi/curses/ncurses.ts";
import { getEnv } from "../../../ffi/system/libc.ts";
import { cString } from "../../../ffi/system/strings.ts";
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
  /** For a pair with exact colours, the key of its proxy colours. */
  proxyKey?: number;
}

/** One number for two colours. A colour, exact or not, is from -1 to 2^25 - 1. */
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
 * Has ncurses allocate its whole table of pairs now, by setting the last one, and returns how many
 * there are. Before patch 20190121 that is at most 32,767, whatever terminfo says.
 *
 * If the table grew on demand, ncurses could keep pointers into the old one after a `realloc`, and
 * 6.1 would read past its end for a pair that was never set.
 */
function reservePairs(described: number): number {
  // A terminal with `initp` keeps the pairs itself, so setting one would write to it.
  if (described < 2 || capability("initp") !== null) return described;
  const sizes = [described, Math.min(described, 32767)];
  return sizes.find((size) => ncurses.init_extended_pair(size - 1, 0, 0) !== ERR) ?? described;
}

/**
 * A gradient of exact colours could use up every pair. So they leave this many free, or half of a
 * smaller table, and past that they are rounded to numbered colours.
 */
const RESERVED_PAIRS = 1024;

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
  #hasDefaults = false;
  #paletteChanged = false;
  #generation = 0;

  readonly #screen: ScreenState;
  readonly #extended = libraryInfo().extendedColors;
  /** By pair, in the order in which they were last set. */
  readonly #entries = new Map<number, Entry>();
  /** These two are by the key of the colours. */
  readonly #programPairs = new Map<number, Set<number>>();
  readonly #stylePairs = new Map<number, number>();
  /** Styles' pairs, grouped by similar colours. See `#nearest`. */
  readonly #pairsByShade = new Map<number, number[]>();
  /** The pairs with exact colours, by the key of their proxy colours. */
  readonly #proxies = new Map<number, number>();
  #nextProxy = 0;
  /** How far `#freeForStyle` has got in its order. */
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
    const exact = this.codes !== null && screen.terminal.followsEnvironment && hasTrueColor();
    const direct = ncurses.tigetflag(cString("RGB")) > 0 || this.colorCount === 0x1000000;
    this.palette = new Palette(this.colorCount, direct ? Math.max(8, count("CO")) : null, exact);
  }

  /** Whether -1 may be used for the terminal's own colours. */
  get hasDefaults(): boolean {
    return this.#hasDefaults;
  }

  /** Whether `init_color` has been used, so that the terminal's colours must be put back. */
  get paletteChanged(): boolean {
    return this.#paletteChanged;
  }

  /** Goes up whenever a style's pair may have changed, so that styles look theirs up again. */
  get generation(): number {
    return this.#generation;
  }

  assumeDefaults(fg: number, bg: number): boolean {
    this.#screen.terminal.observe(this.#screen, "forgetting");
    if (ncurses.assume_default_colors(fg, bg) === ERR) return false;
    this.#assumed = Int32Array.of(fg, bg);
    this.#evictProxy(fg, bg);
    this.#generation++;
    this.#hasDefaults = true;
    return true;
  }

  /** `init_color`. That writes to the terminal, so this returns the call, for `whenActive` to make. */
  redefineColor(color: number, red: number, green: number, blue: number): () => void {
    this.#paletteChanged = true;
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
   * Stores in `colors`, from index `at`, the two colours that a pair is drawn in. Unless they are exact
   * they come from ncurses, since the program may have set the pair through `./ffi`.
   */
  readShown(pair: number, colors: Int32Array, at: number): void {
    const entry = this.#entries.get(pair);
    let fg = -1;
    let bg = -1;
    if (isExact(entry)) {
      fg = entry!.fg;
      bg = entry!.bg;
    } else if (pair !== 0) {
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
    // If the new colours equal the pair's proxy colours, ncurses would see no change and redraw nothing.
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
    const entry: Entry = { fg, bg, owner: "style" };
    const { palette, pairCount } = this;
    if (
      isExact(entry) && this.#entries.size >= pairCount - Math.min(pairCount / 2, RESERVED_PAIRS)
    ) {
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
    const similar = this.#pairsByShade.get(shade);
    if (similar) similar.push(pair);
    else this.#pairsByShade.set(shade, [pair]);
    return pair;
  }

  /**
   * ncurses does not redraw a cell whose new pair has the same colour numbers as its old one. So a
   * pair with exact colours needs proxy colours that no other pair has. It gets the nearest numbered
   * colours if those are free, and otherwise any that are.
   */
  #assignProxy(pair: number, entry: Entry): boolean {
    const side = Math.min(this.colorCount, 256);
    // Black on black is what a pair that is not set has.
    const taken = [keyOf(0, 0), keyOf(...this.content(0))];
    const isFree = (key: number) =>
      !taken.includes(key) && !this.#proxies.has(key) && !this.#stylePairs.has(key) &&
      !this.#programPairs.has(key);
    let fg = this.palette.numberOf(entry.fg);
    let bg = this.palette.numberOf(entry.bg);
    for (let tries = side * side; tries > 0 && !isFree(keyOf(fg, bg)); tries--) {
      const next = this.#nextProxy++ % (side * side);
      fg = next % side;
      bg = Math.floor(next / side);
    }
    if (!this.#initialize(pair, fg, bg)) return false;
    entry.proxyKey = keyOf(fg, bg);
    this.#proxies.set(entry.proxyKey, pair);
    return true;
  }

  /** Call this when a pair has taken these colours. Any pair that had them as its proxy gets new ones. */
  #evictProxy(fg: number, bg: number): void {
    const pair = this.#proxies.get(keyOf(fg, bg));
    if (pair === undefined) return;
    this.#proxies.delete(keyOf(fg, bg));
    this.#assignProxy(pair, this.#entries.get(pair)!);
  }

  /**
   * A free pair for a style, or 0. Programs number their own pairs from 1 up, so styles keep away from
   * the low numbers. They take, in this order:
   *
   * 1. Pairs 255 down to 128. These fit in a chtype, so `attrset(getattrs())` keeps their colours.
   * 2. Pairs from 256 up.
   * 3. Pairs 127 down to 1.
   *
   * In a table of fewer than 256 pairs, they simply count down from the last.
   */
  #freeForStyle(): number {
    const highestInChtype = Math.min(this.pairCount - 1, 255);
    const firstGroup = Math.min(highestInChtype, 128);
    const secondGroup = this.pairCount - 1 - highestInChtype;
    const pairAt = (n: number) => {
      if (n < firstGroup) return highestInChtype - n;
      if (n < firstGroup + secondGroup) return 256 + n - firstGroup;
      return highestInChtype - (n - secondGroup);
    };
    for (; this.#stylesTried < this.pairCount - 1; this.#stylesTried++) {
      const pair = pairAt(this.#stylesTried);
      if (!this.#entries.has(pair)) return pair;
    }
    return 0;
  }

  /** With no pair left to make, the style's pair, or pair 0, that looks most like these colours. */
  #nearest(fg: number, bg: number): number {
    const { palette } = this;
    const distanceTo = (otherFg: number, otherBg: number) =>
      palette.distance(fg, otherFg, "fg") + palette.distance(bg, otherBg, "bg");
    // Searching tens of thousands of pairs for each cell would take seconds. So in a large table, only
    // the pairs of the same shade are searched, if there are any.
    const shade = this.#shadeOf(fg, bg);
    const similar = this.#entries.size > 256 ? this.#pairsByShade.get(shade) : undefined;
    let best = 0;
    let lowest = distanceTo(...this.content(0));
    for (const pair of similar ?? this.#stylePairs.values()) {
      const entry = this.#entries.get(pair);
      const distance = entry?.owner === "style" ? distanceTo(entry.fg, entry.bg) : Infinity;
      if (distance < lowest) {
        best = pair;
        lowest = distance;
      }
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
    // When a pair changes, ncurses zeroes its cells in `curscr`, so that the next update redraws them.
    if (this.#entries.has(pair) || pair === 0) {
      this.#screen.terminal.observe(this.#screen, "forgetting");
    }
    select(this.#screen);
    const result = this.#extended
      ? ncurses.init_extended_pair(pair, fg, bg)
      : ncurses.init_pair(pair, fg, bg);
    return result !== ERR;
  }

  /** Moves everything that is drawn in one pair, in every window, to another. */
  #recolor(from: number, to: number): void {
    this.#generation++;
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
