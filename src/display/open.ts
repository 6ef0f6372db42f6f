/**
 * Creates and frees ncurses screens.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { nothingListed } from "../../ffi/curses/window_list.ts";
import { releaseTrampolines } from "../../ffi/system/binding.ts";
import { holdSignals } from "../../ffi/system/signals.ts";
import { awaitForeground } from "../../ffi/system/tty.ts";
import { checkSize } from "../arguments.ts";
import { current, makeCurrent, register, select, terminals } from "../state/current.ts";
import { DescriptorDevice } from "../state/descriptor_device.ts";
import type { Device } from "../state/device.ts";
import { Extent, type Size } from "../state/extent.ts";
import { Tenancy } from "../state/tenancy.ts";
import { Terminal } from "../state/terminal.ts";
import { createNative, envNumber, preferences } from "./create.ts";
import { resizeWindows } from "./resize.ts";
import { enter, greet, leave, undoOpening, vacate } from "./session.ts";
import { requeueStrips } from "./strips.ts";

export interface Opening {
  /** The public function, for messages. */
  name: string;
  term: string | null;
  device: Device;
  handlesSignals?: boolean;
  /** Used if neither `ESCDELAY` nor `set_escdelay` gives one. */
  escapeDelay?: number;
}

function giveBackTo(displaced: Terminal | null): void {
  if (!displaced?.life.isEnded) return;
  // A placeholder would paint over the program's last picture, so it waits to be used.
  if (displaced.tenancy.owner === "placeholder") displaced.life.on("offer");
  else enter(displaced);
}

/** Opens a screen, which then owns the device. It is not yet the current one. */
export function openTerminal(
  { name, term, device, handlesSignals = true, escapeDelay = 1000 }: Opening,
): Terminal {
  const isReal = device.fd !== null;
  const pinned: Partial<Size> = isReal && preferences.useEnv
    ? { lines: envNumber("LINES") || undefined, cols: envNumber("COLUMNS") || undefined }
    : {};
  const extent = new Extent(device.size(), pinned);
  const inherited = current?.tenancy.owner === "placeholder" && current.device === device
    ? current.tenancy.presets
    : null;
  let terminal: Terminal,
    greeting: string,
    displaced: Terminal | null = null,
    releaseSignals = () => {};
  try {
    checkSize(name, extent.wanted.lines || 24, extent.wanted.cols || 80);
    displaced = vacate(device);
    if (device instanceof DescriptorDevice) {
      awaitForeground(device.control);
      // ncurses sets the terminal's modes as it starts, and nothing guards them yet.
      releaseSignals = holdSignals();
      device.saveShellModes();
    }
    const pointer = createNative(name, term, device);
    register(
      terminal = new Terminal(pointer, device, extent, new Tenancy(displaced, handlesSignals)),
    );
    greeting = undoOpening(terminal);
  } catch (error) {
    device.closeInput();
    device.closeOutput();
    giveBackTo(displaced);
    throw error;
  } finally {
    releaseSignals();
  }

  if (preferences.filter) pinned.lines = 1;
  if (isReal && !preferences.useEnv) {
    Object.assign(pinned, { lines: terminal.lines, cols: terminal.cols });
  }
  // ncurses may have another idea: it stops at 512 from 6.5, and under --watch an earlier run misleads it.
  resizeWindows(
    terminal,
    name,
    extent.wanted.lines || terminal.lines,
    extent.wanted.cols || terminal.cols,
  );
  terminal.modes.set({
    escapeDelay: envNumber("ESCDELAY") ?? inherited?.escapeDelay ?? preferences.escapeDelay ??
      escapeDelay,
  });
  const tabSize = inherited?.tabSize ?? preferences.tabSize;
  if (tabSize !== undefined) ncurses.set_tabsize(tabSize);
  requeueStrips(inherited?.strips.splice(0) ?? []);
  // ncurses would poll for type-ahead several times in each update, and then ignore the answer.
  ncurses.typeahead(-1);
  try {
    greet(terminal, greeting);
  } catch (error) {
    closeTerminal(terminal);
    throw error;
  }
  return terminal;
}

/** Closed screens that `delscreen` cannot be given yet. */
const unfreed: Terminal[] = [];

/** Gives the terminal back and frees the screen with all its windows. */
export function closeTerminal(terminal: Terminal): void {
  if (terminal.life.isClosed) return;
  leave(terminal, "end");
  terminal.life.on("close");
  terminal.restorer?.close();
  terminal.spool.close();
  terminal.device.closeInput();
  select(terminal);
  for (const surface of [...terminal.surfaces, terminal.curscr, terminal.newscr]) surface.free();
  terminals.delete(terminal);
  const survivor = [...terminals].at(-1) ?? null;
  if (current === terminal) makeCurrent(survivor);
  giveBackTo(terminal.tenancy.displaced);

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
