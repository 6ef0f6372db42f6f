/**
 * libncursesw and libtinfo, bound.
 * @module
 */

import { bind, findSymbol, requireSymbol } from "./binding.ts";
import type { Functions } from "./c_types.ts";
import { type LibraryInfo, ncursesLibrary } from "./loader.ts";
import { ATTRIBUTES } from "./symbols/attributes.ts";
import { INPUT } from "./symbols/input.ts";
import { OUTPUT } from "./symbols/output.ts";
import { SCREENS } from "./symbols/screen.ts";
import { SCREEN_POINTER } from "./symbols/sp.ts";
import { TERMINFO } from "./symbols/terminfo.ts";
import type { NCURSES_VARIABLES } from "./symbols/variables.ts";
import { WINDOWS } from "./symbols/windows.ts";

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

/** Loads ncurses and says which library that was. Throws `CursesError` if there is none to use. */
export function libraryInfo(): LibraryInfo {
  const { path, version, extendedColors } = ncursesLibrary();
  return { path, version, extendedColors };
}

/** Whether the installed ncurses exports a function or variable. */
export function hasSymbol(name: string): boolean {
  return findSymbol(ncursesLibrary(), name) !== null;
}

/**
 * The address of a variable such as `LINES` or `stdscr`. Read it with `Deno.UnsafePointerView`, which
 * always gives the present value.
 */
export function ncursesVariable(name: keyof typeof NCURSES_VARIABLES): Deno.PointerObject {
  return requireSymbol(ncursesLibrary(), name);
}

// A reentrant build, such as openSUSE's, has a function in place of each variable.
function callAccessor(name: string, result: "pointer" | "i32"): unknown {
  const accessor = requireSymbol(ncursesLibrary(), `_nc_${name}`) as never;
  return new Deno.UnsafeFnPointer(accessor, { parameters: [], result }).call();
}

export function pointerVariable(
  name: "stdscr" | "curscr" | "newscr" | "cur_term",
): Deno.PointerValue {
  const address = findSymbol(ncursesLibrary(), name);
  if (address) return new Deno.UnsafePointerView(address).getPointer();
  return callAccessor(name, "pointer") as Deno.PointerValue;
}

/** The value of `TABSIZE`. */
export function tabSize(): number {
  const address = findSymbol(ncursesLibrary(), "TABSIZE");
  if (address) return new Deno.UnsafePointerView(address).getInt32();
  return callAccessor("TABSIZE", "i32") as number;
}
