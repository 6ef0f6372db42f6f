/**
 * libncursesw and libtinfo, as the library itself uses them.
 * @module
 */

import { ATTRIBUTES } from "../symbols/attributes.ts";
import { type Functions, SCREEN, TERMINAL } from "../symbols/c_types.ts";
import { INPUT } from "../symbols/input.ts";
import { OUTPUT } from "../symbols/output.ts";
import { SCREENS } from "../symbols/screen.ts";
import { TERMINFO } from "../symbols/terminfo.ts";
import type { NCURSES_VARIABLES } from "../symbols/variables.ts";
import { WINDOWS } from "../symbols/windows.ts";
import { bind, bindOnDemand, findSymbol, requireSymbol } from "../system/binding.ts";
import { cString, readBytes } from "../system/strings.ts";
import { type LibraryInfo, ncursesLibrary } from "./loader.ts";

type Core =
  & typeof ATTRIBUTES
  & typeof INPUT
  & typeof OUTPUT
  & typeof SCREENS
  & typeof TERMINFO
  & typeof WINDOWS;

/** All but the `_sp` family, whose large table the library itself need not load. */
export const ncurses: Functions<Core> = bindOnDemand<Core>([
  ATTRIBUTES,
  INPUT,
  OUTPUT,
  SCREENS,
  TERMINFO,
  WINDOWS,
], ncursesLibrary);

const sp = bind(
  { new_prescr: [[], SCREEN], set_curterm_sp: [[SCREEN, TERMINAL], TERMINAL] } as const,
  ncursesLibrary,
);

/** `set_term(NULL)`, which by itself makes ncurses forget the terminal of the screen before. */
export function selectNoScreen(): void {
  const description = pointerVariable("cur_term"), screen = ncurses.set_term(null);
  if (screen !== null && hasSymbol("set_curterm_sp")) sp.set_curterm_sp(screen, description);
}

/** Has the next screen copy the present `use_env` setting now, where the library can do that. */
export function prepareScreen(): void {
  if (hasSymbol("new_prescr")) sp.new_prescr();
}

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

/** What `tigetstr` returns for a name that is not a string capability: `(char *) -1`. */
const NOT_A_STRING = 0xffffffffffffffffn;

export function capabilityBytes(name: string): Uint8Array | null {
  const pointer = ncurses.tigetstr(cString(name));
  if (pointer === null || BigInt.asUintN(64, Deno.UnsafePointer.value(pointer)) === NOT_A_STRING) {
    return null;
  }
  return readBytes(pointer);
}

const pairArgument = new Int32Array(1);
let pairPointer: Deno.PointerValue = null;

/** `wchgat`, for any pair. */
export function changeCells(
  win: Deno.PointerObject,
  count: number,
  attrs: number,
  pair: number,
): void {
  pairArgument[0] = pair;
  const extended = pair > 255 ? pairPointer ??= Deno.UnsafePointer.of(pairArgument) : null;
  ncurses.wchgat(win, count, attrs, Math.min(pair, 255), extended);
}
