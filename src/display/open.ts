/**
 * Creates and frees ncurses screens.
 * @module
 */

import { releaseTrampolines } from "../../ffi/system/binding.ts";
import { getEnv } from "../../ffi/system/libc.ts";
import {
  hasSymbol,
  libraryInfo,
  ncurses,
  pointerVariable,
  prepareScreen,
} from "../../ffi/curses/ncurses.ts";
import { keepingSignalHandlers } from "../../ffi/system/signals.ts";
import { cString } from "../../ffi/system/strings.ts";
import { nothingListed } from "../../ffi/curses/window_list.ts";
import { windowLayoutIsKnown } from "../../ffi/curses/window_probe.ts";
import { checkSize } from "../arguments.ts";
import { CursesError, failure } from "../errors.ts";
import { capability, resolveTermName, unknownTerminal } from "../terminfo/capabilities.ts";
import { current, makeCurrent, register, select, terminals } from "../state/current.ts";
import type { Device } from "../state/device.ts";
import { guard } from "./guard.ts";
import { resizeWindows, sizeFor } from "./resize.ts";
import { requeueStrips } from "../api/ripoff.ts";
import { enter, leave, vacate } from "./session.ts";
import { type Size, Terminal } from "../state/terminal.ts";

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

export interface Opening {
  /** The public function, for messages. */
  name: string;
  term: string | null;
  device: Device;
  handlesSignals?: boolean;
  /** Used if neither `ESCDELAY` nor `set_escdelay` gives one. */
  escapeDelay?: number;
}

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

let layoutChecked = false;

function checkLayout(name: string): void {
  layoutChecked ||= windowLayoutIsKnown();
  if (layoutChecked) return;
  ncurses.endwin();
  ncurses.set_term(null);
  const { path, version } = libraryInfo();
  throw failure(
    name,
    `${path} (${version}) lays out its windows in an unknown way; set CURSES_LIBRARY to libncursesw 6`,
  );
}

function giveBackTo(displaced: Terminal | null): void {
  if (displaced?.state !== "ended") return;
  // A placeholder would paint over the program's last picture, so it waits to be used.
  if (displaced.owner === "placeholder") displaced.resumesOnRead = true;
  else enter(displaced);
}

/** Opens a screen, which then owns the device. It is not yet the current one. */
export function openTerminal(
  { name, term, device, handlesSignals, escapeDelay }: Opening,
): Terminal {
  const pinned: Partial<Size> = device.fd !== null && preferences.useEnv
    ? { lines: envNumber("LINES") || undefined, cols: envNumber("COLUMNS") || undefined }
    : {};
  const inherited = current?.owner === "placeholder" && current.device === device
    ? current.presets
    : null;
  let pointer: Deno.PointerValue, displaced: Terminal | null = null;
  try {
    const size = sizeFor(device.size(), pinned);
    checkSize(name, size.lines || 24, size.cols || 80);
    term = resolveTermName(name, term);
    displaced = vacate(device);
    pointer = newterm(term, device);
    if (pointer === null) throw unknownTerminal(name, term);
    checkLayout(name);
  } catch (error) {
    device.closeInput();
    device.closeOutput();
    giveBackTo(displaced);
    throw error;
  }

  // Newest first, the order in which they can be taken off ncurses' list.
  const windows = (["stdscr", "curscr", "newscr"] as const).map((name) => pointerVariable(name)!);
  const terminal = new Terminal(pointer, device, windows);
  register(terminal);
  terminal.displaced = displaced;
  terminal.handlesSignals = handlesSignals ?? true;
  guard(terminal);
  if (preferences.filter) pinned.lines = 1;
  terminal.pinned = preferences.useEnv || device.fd === null
    ? pinned
    : { lines: terminal.lines, cols: terminal.cols };
  terminal.escapeDelay = envNumber("ESCDELAY") ?? inherited?.escapeDelay ??
    preferences.escapeDelay ?? escapeDelay ?? 1000;
  terminal.lastCellNeedsNeighbor = ncurses.tigetflag(cString("am")) > 0 &&
    capability("rmam") === null;
  if (device.fd === null) {
    const { lines, cols } = sizeFor(terminal.deviceSize, pinned);
    resizeWindows(terminal, name, lines, cols);
  }
  const tabSize = inherited?.tabSize ?? preferences.tabSize;
  if (tabSize !== undefined) ncurses.set_tabsize(tabSize);
  requeueStrips(inherited?.strips.splice(0) ?? []);
  // ncurses would poll for type-ahead several times in each update, and then ignore the answer.
  ncurses.typeahead(-1);
  return terminal;
}

/** Closed screens that `delscreen` cannot be given yet. */
const unfreed: Terminal[] = [];

/** Gives the terminal back and frees the screen with all its windows. */
export function closeTerminal(terminal: Terminal): void {
  if (terminal.state === "closed") return;
  leave(terminal, "ended");
  terminal.state = "closed";
  terminal.restorer?.close();
  terminal.device.closeInput();
  select(terminal);
  for (const surface of [...terminal.surfaces, terminal.curscr, terminal.newscr]) surface.free();
  terminals.delete(terminal);
  const survivor = [...terminals].at(-1) ?? null;
  if (current === terminal) makeCurrent(survivor);
  giveBackTo(terminal.displaced);
  terminal.displaced = null;

  // delscreen frees the listed windows of every screen, and, if it is given the selected screen,
  // the line-drawing table that they all share.
  select(survivor);
  unfreed.push(terminal);
  if (survivor !== null && !nothingListed()) return;
  for (const { pointer, device } of unfreed.splice(0)) {
    // As the last screen it does free that table, so the next one builds it for its own terminal.
    if (survivor === null) ncurses.set_term(pointer);
    ncurses.delscreen(pointer);
    device.closeOutput();
  }
  if (survivor === null) releaseTrampolines();
}

/** Throws unless the selected terminal can put its cursor anywhere. */
export function requireAddressing(name: string, term: string): void {
  if (preferences.filter || capability("cup") !== null) return;
  throw new CursesError(
    `Cannot open terminal "${term}": it cannot move its cursor; set TERM to your terminal's type, such as xterm-256color`,
    { functionName: name },
  );
}
