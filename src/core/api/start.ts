/**
 * Finds the terminal for a new screen, opens the screen and sets it up. It knows no public class, so
 * that a dialog need not load those.
 * @module
 */

import { uncaptured } from "../../../ffi/system/capture.ts";
import {
  closeDescriptor,
  openPath,
  STDERR,
  STDIN,
  STDOUT,
} from "../../../ffi/system/descriptors.ts";
import { hasControllingTerminal, terminalName } from "../../../ffi/system/tty.ts";
import { ALL_MOUSE_EVENTS } from "../constants/mouse.ts";
import { setKeypad, setLineMode, setReporting } from "../display/controls.ts";
import { closeScreen, createScreen, type Opening } from "../display/open.ts";
import { ripOffPending } from "../display/ripped_lines.ts";
import { failure, withSystem } from "../errors.ts";
import { hasMouse } from "../input/mouse.ts";
import { makeCurrent, select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { RealTerminal, type TerminalOptions } from "../terminal/real_terminal.ts";
import type { Terminal } from "../state/terminal.ts";

/** A test terminal, which screens are opened on in place of the user's. */
export interface TestTarget {
  terminal: Terminal;
  term: string;
}

/** The test terminals that are open, newest last. */
export const testTargets: TestTarget[] = [];

export function openTerminal(
  name: string,
  output: number | string,
  input: number | string,
  wanted: TerminalOptions = {},
): Terminal {
  const opened: number[] = [];
  const descriptor = (file: number | string, mode: "write" | "read") => {
    if (typeof file === "number") return file;
    opened.push(withSystem(name, `cannot open ${file}`, () => openPath(file, mode)));
    return opened.at(-1)!;
  };
  try {
    const fds = [descriptor(output, "write"), descriptor(input, "read")] as const;
    return withSystem(
      name,
      `cannot write to ${output} and read from ${input}`,
      () => new RealTerminal(...fds, wanted),
    );
  } finally {
    opened.forEach(closeDescriptor);
  }
}

/** The cause of a `CursesError` when the process has no terminal at all, as under cron. */
export class NoTerminal extends Error {}

/** The controlling terminal or, if there is none, the one on stdout or stderr. */
function openUsersTerminal(name: string, wanted: TerminalOptions): Terminal {
  if (withSystem(name, "cannot open /dev/tty", hasControllingTerminal)) {
    return openTerminal(name, "/dev/tty", "/dev/tty", wanted);
  }
  const fd = [STDOUT, STDERR].map(uncaptured).find((each) => terminalName(each) !== null);
  if (fd === undefined) {
    const reason = "cannot open /dev/tty, and neither stdout nor stderr is a terminal";
    throw failure(name, reason, new NoTerminal());
  }
  return openTerminal(name, fd, terminalName(STDIN) === terminalName(fd) ? STDIN : fd, wanted);
}

/** The user's terminal, or the newest test terminal if one is open. */
export function defaultTarget(
  name: string,
  term: string | null,
  { tty, ...wanted }: TerminalOptions & { tty?: boolean } = {},
): { term: string | null; terminal: Terminal } {
  const testTarget = testTargets.at(-1);
  if (testTarget) return { term: term ?? testTarget.term, terminal: testTarget.terminal };
  const terminal = tty
    ? openUsersTerminal(name, wanted)
    : openTerminal(name, STDOUT, STDIN, wanted);
  return { term, terminal };
}

const SHORT_ESCAPE_DELAY_MS = 25, REMOTE_ESCAPE_DELAY_MS = 300;

/**
 * The Escape delay of `openScreen` and of dialogs. Where the bytes of an arrow key can come apart, the
 * first must not be taken for Escape, which would cancel a question.
 */
export function escapeDelayOn({ isRemote }: Terminal): number {
  return isRemote ? REMOTE_ESCAPE_DELAY_MS : SHORT_ESCAPE_DELAY_MS;
}

/** The set-up that `wrapper` and `openScreen` share. */
export function setUp(screen: ScreenState): void {
  select(screen);
  screen.modes.set({ echo: false });
  setLineMode(screen, "cbreak");
  screen.stdscr.memory.setOption("_use_keypad", true);
  setKeypad(screen, true);
  screen.startColors();
}

export function setUpForEvents(
  screen: ScreenState,
  wanted: Partial<Record<"mouse" | "paste" | "focus" | "enhancedKeys", boolean>>,
): void {
  setUp(screen);
  screen.pairs!.assumeDefaults(-1, -1);
  const mouse = wanted.mouse && hasMouse();
  if (mouse) screen.reporting.set({ mouseMask: ALL_MOUSE_EVENTS });
  setReporting(screen, { ...wanted, mouse: mouse ? "drags" : false });
}

/** Opens a screen, makes it current and runs `prepare`. If anything fails, nothing is left open. */
export function startScreen(
  opening: Opening,
  prepare?: (screen: ScreenState) => void,
): ScreenState {
  const screen = createScreen(opening);
  makeCurrent(screen);
  try {
    prepare?.(screen);
    // Those lines are for the program's own next screen.
    if (screen.ownership.owner !== "dialog") ripOffPending(screen, opening.name);
  } catch (error) {
    closeScreen(screen);
    throw error;
  }
  return screen;
}
