/**
 * Has ncurses make a screen for a type of terminal.
 * @module
 */

import type { WindowLayout } from "../../ffi/curses/layout.ts";
import { libraryInfo, ncurses } from "../../ffi/curses/ncurses.ts";
import { newScreen } from "../../ffi/curses/new_screen.ts";
import { probeWindowLayout } from "../../ffi/curses/window_probe.ts";
import { adoptLayout } from "../../ffi/curses/window_struct.ts";
import { withEnvironment } from "../../ffi/system/environment.ts";
import { getEnv } from "../../ffi/system/libc.ts";
import { keepingSignalHandlers } from "../../ffi/system/signals.ts";
import { CursesError, failure } from "../errors.ts";
import { select } from "../state/current.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import { loadDescription } from "../terminfo/lookup.ts";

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

/** What ncurses is to find in the environment while it makes a screen. */
function environmentFor(terminal: Terminal): Record<string, string | null> {
  return {
    // In a UTF-8 locale it then sends lines as Unicode. PuTTY and others show the VT100's as "lqqk".
    ...getEnv("NCURSES_NO_UTF8_ACS") === null && { NCURSES_NO_UTF8_ACS: "1" },
    ...terminal.fd === null && { LINES: null, COLUMNS: null },
  };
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
  terminal: Terminal,
): Deno.PointerObject {
  select(null);
  // Only with `use_env` does every ncurses assume a size, where the description gives none.
  const settings = {
    filter: preferences.filter,
    useEnv: preferences.useEnv || terminal.fd === null,
  };
  const need = settings.useEnv ? undefined : "that gives a size, as use_env(false) needs";
  const load = (type: string) =>
    keepingSignalHandlers(() => newScreen(type, terminal.stream, settings));
  const pointer = withEnvironment(
    environmentFor(terminal),
    () => loadDescription(name, term, load, need),
  );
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
