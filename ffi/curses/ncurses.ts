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
import { cString, readBytes, readString } from "../system/strings.ts";
import { type LibraryInfo, ncursesLibrary } from "./loader.ts";
import { lockedLibrary } from "./thread_lock.ts";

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
], lockedLibrary);

const sp = bind({ set_curterm_sp: [[SCREEN, TERMINAL], TERMINAL] } as const, lockedLibrary);

/** `set_term(NULL)`, which by itself makes ncurses forget the terminal of the screen before. */
export function selectNoScreen(): void {
  const description = pointerVariable("cur_term"), screen = ncurses.set_term(null);
  if (screen !== null && hasSymbol("set_curterm_sp")) sp.set_curterm_sp(screen, description);
}

/** From this patch, some builds measure a terminal by asking where its cursor is, with `u7`. */
const ASKS_FOR_CURSOR = 20231001;

/**
 * Calls `fn`, which makes the first `doupdate` after an `endwin`. There ncurses would measure the
 * terminal again, forget the tab size, and resize the screen under rows that are in use.
 */
export function resuming(fn: () => void): void {
  const tabs = tabSize();
  const query = ncursesLibrary().patch >= ASKS_FOR_CURSOR ? capabilityPointer("u7") : null;
  // The query is hidden by cutting it to an empty string, in place.
  const start = new Uint8Array(
    query ? Deno.UnsafePointerView.getArrayBuffer(query, 1) : new ArrayBuffer(0),
  );
  const [first] = start;
  start.fill(0);
  // For a library such as Apple's, in which this is not a setting of each screen.
  ncurses.use_env(false);
  try {
    fn();
  } finally {
    ncurses.use_env(true);
    start.fill(first);
    ncurses.set_tabsize(tabs);
  }
}

/**
 * Loads ncurses and says which library that was. Throws `CursesError` if there is none to use.
 *
 * ```ts
 * import { libraryInfo } from "@deno-curses/curses/ffi";
 *
 * const { path, version } = libraryInfo();
 * console.log(`${version}, from ${path}`);
 * ```
 */
export function libraryInfo(): LibraryInfo {
  const { path, version, extendedColors } = ncursesLibrary();
  return { path, version, extendedColors };
}

/**
 * Whether the installed ncurses exports a function or variable.
 *
 * ```ts
 * import { hasSymbol } from "@deno-curses/curses/ffi";
 *
 * if (!hasSymbol("init_extended_pair")) console.log("This ncurses has no extended colours");
 * ```
 */
export function hasSymbol(name: string): boolean {
  return findSymbol(ncursesLibrary(), name) !== null;
}

/**
 * The address of a variable such as `LINES` or `stdscr`. Read it with `Deno.UnsafePointerView`, which
 * always gives the present value. A reentrant build, such as openSUSE's, has few of them, and this
 * throws `CursesError` for the rest.
 *
 * ```ts
 * import { ncursesVariable } from "@deno-curses/curses/ffi";
 *
 * const tabSize = new Deno.UnsafePointerView(ncursesVariable("TABSIZE")).getInt32();
 * ```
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

function capabilityPointer(name: string): Deno.PointerValue {
  const pointer = ncurses.tigetstr(cString(name));
  return BigInt.asUintN(64, Deno.UnsafePointer.value(pointer)) === NOT_A_STRING ? null : pointer;
}

export function capabilityBytes(name: string): Uint8Array | null {
  const pointer = capabilityPointer(name);
  return pointer && readBytes(pointer);
}

/**
 * The first line of the selected description, which is its first field. `longname` reads a copy
 * that all screens share, and that a reentrant build leaves empty.
 */
export function terminalNames(): string {
  return readString(new Deno.UnsafePointerView(pointerVariable("cur_term")!).getPointer())!;
}

/** The standard capabilities of one kind, in the order in which a compiled description has them. */
export function capabilityNames(kind: "bool" | "num" | "str"): string[] {
  const name = `${kind}names`, names: string[] = [];
  const list = findSymbol(ncursesLibrary(), name) ?? callAccessor(name, "pointer");
  const view = new Deno.UnsafePointerView(list as Deno.PointerObject);
  // The list ends with a null pointer.
  while (true) {
    const each = readString(view.getPointer(8 * names.length));
    if (each === null) return names;
    names.push(each);
  }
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
