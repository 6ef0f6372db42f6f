/**
 * Has ncurses make a screen for a type of terminal.
 * @module
 */

import type { WindowLayout } from "../../ffi/curses/layout.ts";
import { hasSymbol, libraryInfo, ncurses, prepareScreen } from "../../ffi/curses/ncurses.ts";
import { probeWindowLayout } from "../../ffi/curses/window_probe.ts";
import { adoptLayout } from "../../ffi/curses/window_struct.ts";
import { getEnv } from "../../ffi/system/libc.ts";
import { keepingSignalHandlers } from "../../ffi/system/signals.ts";
import { cString } from "../../ffi/system/strings.ts";
import { CursesError, failure } from "../errors.ts";
import { select } from "../state/current.ts";
import type { Device } from "../state/device.ts";
import { capability, resolveTermName, unknownTerminal } from "../terminfo/capabilities.ts";

/** What the program has asked of screens that it has yet to open. */
export const preferences: {
  filter: boolean;
  useEnv: boolean;
  escapeDelay?: number;
  tabSize?: number;
} = {
  filter: false,
  useEnv: true,
};

export function envNumber(name: string): number | undefined {
  const value = getEnv(name);
  return value !== null && /^\d+$/.test(value) ? Number(value) : undefined;
}

/**
 * ncurses measures the terminal once, here. The new screen is then told never to look again, since
 * ncurses would resize windows, and free rows that are in use, from inside `doupdate`.
 */
function newterm(term: string, device: Device): Deno.PointerValue {
  select(null);
  if (preferences.filter) ncurses.filter();
  else ncurses.nofilter();
  ncurses.use_env(false);
  prepareScreen();
  // use_tioctl gives a test terminal a first size without reading the environment.
  const byIoctl = device.fd === null && hasSymbol("use_tioctl");
  if (byIoctl) ncurses.use_tioctl(true);
  else ncurses.use_env(preferences.useEnv);
  const pointer = keepingSignalHandlers(() =>
    ncurses.newterm(cString(term), device.stream, device.stream)
  );
  if (byIoctl) ncurses.use_tioctl(false);
  ncurses.use_env(true);
  return pointer;
}

let layout: WindowLayout | undefined;

function checkLayout(name: string): void {
  if (layout) return;
  layout = probeWindowLayout();
  if (layout) return adoptLayout(layout);
  ncurses.endwin();
  ncurses.set_term(null);
  const { path, version } = libraryInfo();
  throw failure(
    name,
    `${path} (${version}) lays out its windows in an unknown way; set CURSES_LIBRARY to libncursesw 6`,
  );
}

/** Makes a screen, which ncurses selects. `term` is `null` for the type that `TERM` names. */
export function createNative(
  name: string,
  term: string | null,
  device: Device,
): Deno.PointerObject {
  const type = resolveTermName(name, term), pointer = newterm(type, device);
  if (pointer === null) throw unknownTerminal(name, type);
  checkLayout(name);
  return pointer;
}

/** Throws unless the selected terminal can put its cursor anywhere. */
export function requireAddressing(name: string, term: string): void {
  if (preferences.filter || capability("cup") !== null) return;
  throw new CursesError(
    `Cannot open terminal "${term}": it cannot move its cursor; set TERM to your terminal's type, such as xterm-256color`,
    { functionName: name },
  );
}
