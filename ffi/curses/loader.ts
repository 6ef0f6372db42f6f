/**
 * Finds the system's ncurses and checks that its ABI is one that these tables describe.
 * @module
 */

import { bind, findSymbol, openSharedObject, type SharedObject } from "../system/binding.ts";
import { CursesError } from "../system/error.ts";
import { CCHAR_T } from "./layout.ts";
import { getEnv } from "../system/libc.ts";
import { localeEncoding } from "../system/locale.ts";
import { INSTALL_HINT, NCURSES_CANDIDATES } from "../system/platform.ts";
import { readString } from "../system/strings.ts";
import { ATTRIBUTES } from "../symbols/attributes.ts";
import { SCREENS } from "../symbols/screen.ts";

/** The ncurses library in use. */
export interface LibraryInfo {
  /** The name or path that it was opened by. */
  readonly path: string;
  /** As `curses_version()` gives it: `"ncurses 6.4.20221231"`. */
  readonly version: string;
  /** Whether cells hold colour pairs past 255. */
  readonly extendedColors: boolean;
}

let loaded: SharedObject & LibraryInfo | undefined;

/** The version string is the same for every ABI, so this looks at what `setcchar` writes. */
function probe(library: SharedObject): SharedObject & LibraryInfo | string {
  const table = { setcchar: ATTRIBUTES.setcchar, curses_version: SCREENS.curses_version };
  if (!findSymbol(library, "curses_version")) return `${library.path} is not ncurses`;
  const c = bind(table, () => library);
  const version = readString(c.curses_version())!;
  const description = `${library.path} (${version})`;
  if (!findSymbol(library, "setcchar")) return `${description} has no wide-character support`;

  const [text, bold, pair, unwritten] = [0x41, 0x200000, 5, -1];
  const cell = new Int32Array(16).fill(unwritten);
  c.setcchar(cell, Int32Array.of(text, 0), bold, pair, null);
  const size = cell.indexOf(unwritten) * 4;
  const extendedColors = size === CCHAR_T.size && cell[CCHAR_T.ext_color / 4] === pair;
  const known = cell[CCHAR_T.attr / 4] === (bold | pair << 8) && cell[CCHAR_T.chars / 4] === text &&
    (extendedColors || size === CCHAR_T.ext_color);
  if (!known) {
    return `${description} has an unknown ABI: its cchar_t is ${size} bytes, where ncurses 6 has ${CCHAR_T.size}`;
  }
  return { ...library, description, version, extendedColors };
}

/** Opens ncurses, once. */
export function ncursesLibrary(): SharedObject & LibraryInfo {
  if (loaded) return loaded;
  localeEncoding();
  const override = getEnv("CURSES_LIBRARY");
  const reasons: string[] = [];
  for (const path of override ? [override] : NCURSES_CANDIDATES) {
    const opened = openSharedObject(path);
    const result = typeof opened === "string" ? opened : probe(opened);
    if (typeof result !== "string") return loaded = result;
    reasons.push(result);
  }
  const advice = override
    ? "Point CURSES_LIBRARY at libncursesw 6, or unset it"
    : "Set CURSES_LIBRARY to the path of libncursesw 6";
  throw new CursesError(
    `Cannot load ncurses: ${reasons.join("; ")}. ${advice}; to install it: ${INSTALL_HINT}`,
  );
}

/** A function that opens the panel, menu or form library that belongs with the ncurses in use. */
export function companionLibrary(name: "panel" | "menu" | "form"): () => SharedObject {
  let companion: SharedObject | undefined;
  return () => {
    if (companion) return companion;
    const { path, version } = ncursesLibrary();
    const opened = openSharedObject(path.replace(/n?curses(?=[^/]*$)/, name));
    if (typeof opened === "string") {
      throw new CursesError(
        `Cannot load the ${name} library: ${opened}. To install it: ${INSTALL_HINT}`,
      );
    }
    opened.description = `${opened.path} (${version})`;
    return companion = opened;
  };
}
