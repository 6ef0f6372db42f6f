/**
 * Finds a screen for a dialog: the program's, or one that lasts as long as any dialog is on it.
 * @module
 */

import { SystemError } from "../../ffi/system/descriptors.ts";
import { openScreen } from "../api/init.ts";
import { screenStateOf } from "../api/screen.ts";
import { setLineMode } from "../display/controls.ts";
import { closeScreen } from "../display/open.ts";
import { update } from "../display/update.ts";
import { CursesError, failure } from "../errors.ts";
import { current, makeCurrent } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { bracketPastes } from "../widget/cursor_and_paste.ts";

/** How many dialogs are on each screen, and what to do when the last has gone. */
const visits = new WeakMap<ScreenState, { dialogs: number; end(): void }>();

function openOwn(name: string): ScreenState {
  const previous = current;
  let screen: ScreenState;
  try {
    screen = screenStateOf(
      name,
      openScreen({ tty: true, mouse: true, paste: true, capture: true }),
    );
  } catch (error) {
    // Any other failure, such as a missing permission, speaks for itself.
    if (!(error instanceof CursesError && error.cause instanceof SystemError)) throw error;
    const reason = error.message.replace(/^openScreen\(\) failed: /, "");
    throw failure(name, `there is no terminal to show a dialog on: ${reason}`, error);
  }
  const end = () => {
    const wasCurrent = current === screen;
    closeScreen(screen);
    if (wasCurrent && previous && !previous.lifecycle.isClosed) makeCurrent(previous);
  };
  visits.set(screen, { dialogs: 0, end });
  return screen;
}

/** Has the program's screen deliver each key as it is typed, and pastes whole. */
function borrow(screen: ScreenState): ScreenState {
  const { cbreak } = screen.modes, unbracketPastes = bracketPastes(screen);
  if (!cbreak) setLineMode(screen, "cbreak");
  const end = () => {
    unbracketPastes();
    if (screen.lifecycle.isClosed) return;
    if (!cbreak) setLineMode(screen, "nocbreak");
    showChanges(screen);
  };
  visits.set(screen, { dialogs: 0, end });
  return screen;
}

/** The screen for a dialog, and what to call when that has gone. */
export function visitScreen(name: string): { screen: ScreenState; leave(): void } {
  const screen = current === null || current.lifecycle.isEnded
    ? openOwn(name)
    : visits.has(current)
    ? current
    : borrow(current);
  const visit = visits.get(screen)!;
  visit.dialogs++;
  return {
    screen,
    leave() {
      if (--visit.dialogs > 0) return showChanges(screen);
      visits.delete(screen);
      visit.end();
    },
  };
}

/** Updates the terminal, unless that would take it again after the program has given it back. */
export function showChanges(screen: ScreenState): void {
  if (!screen.lifecycle.isEnded && !screen.lifecycle.isClosed) update(screen);
}
