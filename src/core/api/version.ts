/**
 * Versions.
 * @module
 */

import { libraryInfo } from "../../../ffi/curses/ncurses.ts";

/** The version that Python's `curses.version` reports. */
export const version = "2.2";

/** The version of the ncurses library. It can be read by name, by index, or by destructuring. */
export interface NcursesVersion extends Iterable<number> {
  /** 6 in 6.4.20221231. */
  readonly major: number;
  /** 4 in 6.4.20221231. */
  readonly minor: number;
  /** 20221231 in 6.4.20221231. */
  readonly patch: number;
  /** The three numbers in that order. */
  readonly [index: number]: number;
}

function parts(): number[] {
  return /(\d+)\.(\d+)\.(\d+)/.exec(libraryInfo().version)?.slice(1).map(Number) ?? [0, 0, 0];
}

/** The version of the ncurses in use. Reading it loads the library. */
export const ncurses_version: NcursesVersion = Object.freeze({
  get major() {
    return parts()[0];
  },
  get minor() {
    return parts()[1];
  },
  get patch() {
    return parts()[2];
  },
  get 0() {
    return parts()[0];
  },
  get 1() {
    return parts()[1];
  },
  get 2() {
    return parts()[2];
  },
  [Symbol.iterator]: () => parts().values(),
});
