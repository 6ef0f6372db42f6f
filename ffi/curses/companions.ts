/**
 * libpanelw, libmenuw and libformw, bound. Each is opened by the first call into it.
 * @module
 */

import { bind, requireSymbol } from "../system/binding.ts";
import type { Functions } from "../symbols/c_types.ts";
import { companionLibrary } from "./loader.ts";
import { FORM_FUNCTIONS } from "../symbols/form.ts";
import { MENU_FUNCTIONS } from "../symbols/menu.ts";
import { PANEL_FUNCTIONS } from "../symbols/panel.ts";
import type { FORM_VARIABLES } from "../symbols/variables.ts";

const formLibrary = companionLibrary("form");

/** The functions of libpanelw. */
export const panel: Functions<typeof PANEL_FUNCTIONS> = bind(
  PANEL_FUNCTIONS,
  companionLibrary("panel"),
);

/** The functions of libmenuw. */
export const menu: Functions<typeof MENU_FUNCTIONS> = bind(
  MENU_FUNCTIONS,
  companionLibrary("menu"),
);

/** The functions of libformw. */
export const form: Functions<typeof FORM_FUNCTIONS> = bind(FORM_FUNCTIONS, formLibrary);

/**
 * The address of one of libformw's variables, such as `TYPE_INTEGER`.
 *
 * ```ts
 * import { formVariable } from "@deno-curses/curses/ffi";
 *
 * const integerType = new Deno.UnsafePointerView(formVariable("TYPE_INTEGER")).getPointer();
 * ```
 */
export function formVariable(name: keyof typeof FORM_VARIABLES): Deno.PointerObject {
  return requireSymbol(formLibrary(), name);
}
