/**
 * The raw C functions of libncursesw, libtinfo, libpanelw, libmenuw and libformw.
 *
 * Nothing here is checked: a wrong argument can crash the process, and nothing restores the
 * terminal. Handles are `Deno.PointerValue`s, memory that C reads or fills is a typed array, and
 * `chtype` and `attr_t` are signed 32-bit numbers.
 *
 * ```ts
 * import { cString, ncurses, readString } from "@deno-curses/curses/ffi";
 *
 * const status = new Int32Array(1);
 * if (ncurses.setupterm(cString("vt100"), 1, status) === 0) {
 *   console.log(readString(ncurses.longname()));
 * }
 * ```
 * @module
 */

export type { ArgumentList, Arguments, Functions, Signature, Variadic } from "./symbols/c_types.ts";
export { form, formVariable, menu, panel } from "./curses/companions.ts";
export { CCHAR_T, MEVENT, WINDOW_STRUCT } from "./curses/layout.ts";
export type { LibraryInfo } from "./curses/loader.ts";
export { hasSymbol, libraryInfo, ncursesVariable } from "./curses/ncurses.ts";
export { ncurses, NCURSES_FUNCTIONS } from "./curses/raw.ts";
export { cString, readString } from "./system/strings.ts";
export { ATTRIBUTES } from "./symbols/attributes.ts";
export { FORM_FUNCTIONS } from "./symbols/form.ts";
export { INPUT } from "./symbols/input.ts";
export { MENU_FUNCTIONS } from "./symbols/menu.ts";
export { OUTPUT } from "./symbols/output.ts";
export { PANEL_FUNCTIONS } from "./symbols/panel.ts";
export { SCREENS } from "./symbols/screen.ts";
export { SCREEN_POINTER } from "./symbols/sp.ts";
export { TERMINFO } from "./symbols/terminfo.ts";
export { FORM_VARIABLES, NCURSES_VARIABLES } from "./symbols/variables.ts";
export { WINDOWS } from "./symbols/windows.ts";
