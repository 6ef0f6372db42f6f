/**
 * Has ncurses make a screen for a type of terminal.
 * @module
 */

import type { WindowLayout } from "../../../ffi/curses/layout.ts";
import { libraryInfo, ncurses } from "../../../ffi/curses/ncurses.ts";
import { newScreen } from "../../../ffi/curses/new_screen.ts";
import { probeWindowLayout } from "../../../ffi/curses/window_probe.ts";
import { adoptLayout } from "../../../ffi/curses/window_struct.ts";
import { withEnvironment } from "../../../ffi/system/environment.ts";
import { getEnv } from "../../../ffi/system/libc.ts";
import { keepingSignalHandlers } from "../../../ffi/system/signals.ts";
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

/** What ncurses is to find in the environment while it makes a screen. `null` removes a variable. */
function environmentFor(terminal: Terminal): Record<string, string | null> {
  const changes: Record<string, string | null> = {};
  // With this, in a UTF-8 locale, ncurses draws lines with Unicode characters. Otherwise it uses the
  // VT100's alternate character set, which PuTTY and others show as "lqqk".
  if (getEnv("NCURSES_NO_UTF8_ACS") === null) changes.NCURSES_NO_UTF8_ACS = "1";
  if (!terminal.followsEnvironment) {
    changes.LINES = null;
    changes.COLUMNS = null;
  }
  return changes;
}

let layout: WindowLayout | undefined;

/** Finds out, on the first screen, how this ncurses lays out a `WINDOW`. Throws if that is unknown. */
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
export function createNcursesScreen(
  name: string,
  term: string | null,
  terminal: Terminal,
): Deno.PointerObject {
  select(null);
  // Some descriptions give no size. With `use_env` every ncurses then assumes one; without, some fail.
  const settings = {
    filter: preferences.filter,
    useEnv: preferences.useEnv || !terminal.followsEnvironment,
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
