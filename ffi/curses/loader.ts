/**
 * Finds the system's ncurses and checks that its ABI is one that these tables describe.
 * @module
 */

import { bind, findSymbol, openSharedObject, type SharedObject } from "../system/binding.ts";
import { CursesError } from "../system/error.ts";
import { CCHAR_T } from "./layout.ts";
import { getEnv } from "../system/libc.ts";
import { localeEncoding } from "../system/locale.ts";
import { readString } from "../system/strings.ts";
import { ATTRIBUTES } from "../symbols/attributes.ts";
import { SCREENS } from "../symbols/screen.ts";

const MACOS = Deno.build.os === "darwin";

/** Where libncursesw is looked for. Debian's unversioned name is a linker script, so is absent. */
const CANDIDATES = MACOS
  ? [
    "/opt/homebrew/opt/ncurses/lib/libncursesw.6.dylib",
    "/usr/local/opt/ncurses/lib/libncursesw.6.dylib",
    "/usr/lib/libncurses.5.4.dylib",
  ]
  : ["libncursesw.so.6", "libncurses.so.6"];

const INSTALL_HINT = MACOS
  ? "brew install ncurses"
  : "apt install libncursesw6, dnf install ncurses-libs, zypper install libncurses6, or pacman -S ncurses";

/** The ncurses library in use. */
export interface LibraryInfo {
  /** The name or path that it was opened by. */
  readonly path: string;
  /** As `curses_version()` gives it: `"ncurses 6.4.20221231"`. */
  readonly version: string;
  /** Whether it has colour pairs past 255, and the functions such as `init_extended_pair`. */
  readonly extendedColors: boolean;
}

interface Ncurses extends SharedObject, LibraryInfo {
  /** The size of `cchar_t`, which can have room for pairs that the library cannot define. */
  readonly cellSize: number;
  /** The date at the end of the version: 20221231. */
  readonly patch: number;
}

let loaded: Ncurses | undefined;

/**
 * From macOS 15, the plain names keep the ABI of 5.4, which ignores a part of each cell. Its
 * `mvw...` functions are still the better ones: those of ABI 6 draw in `stdscr` by mistake.
 */
const inAppleAbi6 = (name: string) => name.startsWith("mvw") ? name : `${name}$NCURSES60`;

/** The version string is the same for every ABI, so this looks at what `setcchar` writes. */
function probe(library: SharedObject): Ncurses | string {
  if (findSymbol(library, inAppleAbi6("setcchar"))) library.preferred = inAppleAbi6;
  const table = { setcchar: ATTRIBUTES.setcchar, curses_version: SCREENS.curses_version };
  if (!findSymbol(library, "curses_version")) return `${library.path} is not ncurses`;
  const c = bind(table, () => library);
  const version = readString(c.curses_version())!;
  const description = `${library.path} (${version})`;
  if (/^ncurses [0-5]\./.test(version)) return `${description} is too old`;
  if (!findSymbol(library, "setcchar")) return `${description} has no wide-character support`;

  const [text, bold, pair, unwritten] = [0x41, 0x200000, 5, -1];
  const cell = new Int32Array(16).fill(unwritten);
  c.setcchar(cell, Int32Array.of(text, 0), bold, pair, null);
  const cellSize = cell.indexOf(unwritten) * 4;
  const hasPair = cellSize === CCHAR_T.size && cell[CCHAR_T.ext_color / 4] === pair;
  const known = cell[CCHAR_T.attr / 4] === (bold | pair << 8) && cell[CCHAR_T.chars / 4] === text &&
    (hasPair || cellSize === CCHAR_T.ext_color);
  if (!known) {
    return `${description} has an unknown ABI: its cchar_t is ${cellSize} bytes, where ncurses 6 has ${CCHAR_T.size}`;
  }
  const extendedColors = hasPair && findSymbol(library, "init_extended_pair") !== null;
  const patch = Number(/\d*$/.exec(version)![0]);
  return { ...library, description, version, extendedColors, cellSize, patch };
}

/** Opens ncurses, once. */
export function ncursesLibrary(): Ncurses {
  if (loaded) return loaded;
  localeEncoding();
  const override = getEnv("CURSES_LIBRARY");
  const reasons: string[] = [];
  for (const path of override ? [override] : CANDIDATES) {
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
