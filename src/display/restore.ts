/**
 * The sequences that turn on the modes that ncurses does not know, and that undo all of curses' work.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { bytesOf, cString, readString } from "../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability, cursorAddress } from "../terminfo/capabilities.ts";
import { setRestoreSequence } from "./guard.ts";

/** Whether the selected terminal speaks ECMA-48, and so skips a private mode that it lacks. */
function isAnsi(): boolean {
  return capability("cup")?.startsWith("\x1b[") ?? false;
}

/** Whether it also skips the newer forms of sequence. A console or a real VT may show or misread them. */
export function isEmulator(): boolean {
  return isAnsi() &&
    !/^(linux|vt\d|(pc)?ansi|cons\d|sun)/.test(readString(ncurses.termname()) ?? "");
}

/** What turns the modes on that the program has asked for, and what turns them off. */
function modeSequences({ reporting, modes: { title } }: ScreenState): [on: string, off: string] {
  const { mouse, paste, focus, enhancedKeys } = reporting;
  const tracking = mouse === "drags" ? [1000, 1002] : [1000];
  const others = [mouse && 1006, paste && 2004, focus && 1004].filter(Boolean);
  const set = (numbers: unknown[], final: string) =>
    isAnsi() ? numbers.map((mode) => `\x1b[?${mode}${final}`).join("") : "";
  let on = set([...mouse ? tracking : [], ...others], "h");
  let off = set([...mouse ? [1003, 1002, 1000] : [], ...others], "l");
  if (enhancedKeys && isEmulator()) {
    // kitty's flags for unambiguous codes and for the keys' Latin names; then xterm's modifyOtherKeys.
    on += "\x1b[>5u\x1b[>4;2m";
    off += "\x1b[<u\x1b[>4m";
  }
  if (title !== null && isEmulator()) {
    on += `\x1b[22;2t\x1b]2;${title}\x07`;
    off += "\x1b[23;2t";
  }
  return [on, off];
}

/** Tells the terminal of the modes that the program wants now. The terminal must be selected. */
export function announceModes(screen: ScreenState): void {
  const { tenancy, terminal } = screen, [on, off] = modeSequences(screen);
  terminal.write(tenancy.undo + on);
  tenancy.setUndo(off);
}

/**
 * What gives the terminal back as `endwin` would, from any point in any frame. The same bytes serve an
 * orderly end, a signal and a crash.
 */
export function restoreSequence(screen: ScreenState): string {
  select(screen);
  const { modes, pairs, tenancy } = screen;
  return [
    // A frame that was cut short may have left synchronized output on, a scrolling region, or no wrapping.
    isEmulator() ? "\x1b[?2026l" : "",
    isAnsi() ? "\x1b[r" : "",
    isAnsi() && ncurses.tigetflag(cString("am")) > 0 ? "\x1b[?7h" : capability("smam"),
    capability("rmir"),
    tenancy.undo,
    capability("sgr0"),
    capability("op"),
    pairs?.paletteChanged ? capability("oc") : "",
    cursorAddress(screen.lines - 1),
    // The prompt's line must not keep a background that curses gave it.
    pairs?.colorCount && !pairs.hasDefaults ? capability("el") : "",
    modes.cursorChanged ? capability("cnorm") : "",
    capability("rmcup"),
    "\r",
    capability("rmkx"),
  ].join("");
}

/** Renews what is sent if the process ends or stops. Call it when that changes. */
export function armRestorer(screen: ScreenState): void {
  if (!screen.lifecycle.isActive || !screen.restorer) return;
  const bytes = bytesOf(restoreSequence(screen));
  screen.restorer.arm(bytes);
  setRestoreSequence(screen, bytes);
}
