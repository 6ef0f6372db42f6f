/**
 * All of libncursesw and libtinfo, for `./ffi`.
 * @module
 */

import { bind } from "../system/binding.ts";
import type { Functions } from "../symbols/c_types.ts";
import { ncursesLibrary } from "./loader.ts";
import { ATTRIBUTES } from "../symbols/attributes.ts";
import { INPUT } from "../symbols/input.ts";
import { OUTPUT } from "../symbols/output.ts";
import { SCREENS } from "../symbols/screen.ts";
import { SCREEN_POINTER } from "../symbols/sp.ts";
import { TERMINFO } from "../symbols/terminfo.ts";
import { WINDOWS } from "../symbols/windows.ts";

/** Every function of libncursesw and libtinfo. */
export const NCURSES_FUNCTIONS:
  & typeof ATTRIBUTES
  & typeof INPUT
  & typeof OUTPUT
  & typeof SCREENS
  & typeof SCREEN_POINTER
  & typeof TERMINFO
  & typeof WINDOWS = {
    ...ATTRIBUTES,
    ...INPUT,
    ...OUTPUT,
    ...SCREENS,
    ...SCREEN_POINTER,
    ...TERMINFO,
    ...WINDOWS,
  };

/**
 * The functions of libncursesw and libtinfo. Each binds when it is first called, and throws
 * `CursesError` then if the installed library lacks it.
 */
export const ncurses: Functions<typeof NCURSES_FUNCTIONS> = bind(NCURSES_FUNCTIONS, ncursesLibrary);
