/**
 * `newterm`, for a screen that measures its terminal once and never again: ncurses would resize
 * windows, and free rows that are in use, from inside `doupdate`.
 *
 * A private flag in each `SCREEN` says whether to measure. `use_env(false)` clears it, but only before the
 * screen is made, and some builds then ask the terminal for its size and swallow what was typed. So the
 * screen is made with the flag set, and we clear it in ncurses' memory afterwards.
 * @module
 */

import { bool, SCREEN, void_ } from "../symbols/c_types.ts";
import { bind } from "../system/binding.ts";
import { cString } from "../system/strings.ts";
import { hasSymbol, ncurses } from "./ncurses.ts";
import { lockedLibrary } from "./thread_lock.ts";

const sp = bind(
  {
    new_prescr: [[], SCREEN],
    filter_sp: [[SCREEN], void_],
    nofilter_sp: [[SCREEN], void_],
    use_env_sp: [[SCREEN, bool], void_],
  } as const,
  lockedLibrary,
);

const bytesAt = (screen: Deno.PointerObject, offset: number, length: number) =>
  new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(screen, length, offset));

/** Less than the size of any `SCREEN`, and more than the offset of the flag. */
const SEARCHED = 256;
let flagOffset: number | undefined;

/** The offset of the byte that `use_env` changes in a screen that is yet to be made. */
function findFlag(screen: Deno.PointerObject): number {
  const bytes = bytesAt(screen, 0, SEARCHED);
  sp.use_env_sp(screen, false);
  const before = bytes.slice();
  sp.use_env_sp(screen, true);
  return bytes.findIndex((byte, i) => byte !== before[i]);
}

/** Makes a screen that reads and writes `stream`. With `filter`, it has just one line. */
export function newScreen(
  type: string,
  stream: Deno.PointerObject,
  { filter, useEnv }: { filter: boolean; useEnv: boolean },
): Deno.PointerValue {
  // `new_prescr` gives the `SCREEN` that `newterm` will fill in. It survives a failed `newterm` with the
  // settings that it had then, so they are set again on it directly.
  const unmade = hasSymbol("new_prescr") ? sp.new_prescr() : null;
  const flag = unmade ? flagOffset ??= findFlag(unmade) : -1;
  if (unmade) {
    sp[filter ? "filter_sp" : "nofilter_sp"](unmade);
    sp.use_env_sp(unmade, useEnv && flag >= 0);
  }
  ncurses[filter ? "filter" : "nofilter"]();
  ncurses.use_env(useEnv);
  const screen = ncurses.newterm(cString(type), stream, stream);
  ncurses.use_env(true);
  if (screen && flag >= 0) bytesAt(screen, flag, 1)[0] = 0;
  return screen;
}
