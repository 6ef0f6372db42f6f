/**
 * Finds a screen for a dialog: the program's, or one that lasts as long as any dialog is on it.
 * @module
 */

import { SystemError } from "../../ffi/system/descriptors.ts";
import { openScreen } from "../api/lifecycle.ts";
import { terminalOf } from "../api/screen.ts";
import { setLineMode } from "../display/modes.ts";
import { closeTerminal } from "../display/open.ts";
import { update } from "../display/update.ts";
import { CursesError, failure } from "../errors.ts";
import { current, makeCurrent } from "../state/current.ts";
import type { Terminal } from "../state/terminal.ts";
import { markPastes } from "../widget/modes.ts";

/** How many dialogs are on each screen, and what to do when the last has gone. */
const visits = new WeakMap<Terminal, { dialogs: number; end(): void }>();

function openOwn(name: string): Terminal {
  const previous = current;
  let terminal: Terminal;
  try {
    terminal = terminalOf(name, openScreen({ tty: true, mouse: true, paste: true, capture: true }));
  } catch (error) {
    // Any other failure, such as a missing permission, speaks for itself.
    if (!(error instanceof CursesError && error.cause instanceof SystemError)) throw error;
    const reason = error.message.replace(/^openScreen\(\) failed: /, "");
    throw failure(name, `there is no terminal to show a dialog on: ${reason}`, error);
  }
  const end = () => {
    const wasCurrent = current === terminal;
    closeTerminal(terminal);
    if (wasCurrent && previous && !previous.life.isClosed) makeCurrent(previous);
  };
  visits.set(terminal, { dialogs: 0, end });
  return terminal;
}

/** Has the program's screen deliver each key as it is typed, and pastes whole. */
function borrow(terminal: Terminal): Terminal {
  const { cbreak } = terminal.modes, unmarkPastes = markPastes(terminal);
  if (!cbreak) setLineMode(terminal, "cbreak");
  const end = () => {
    unmarkPastes();
    if (terminal.life.isClosed) return;
    if (!cbreak) setLineMode(terminal, "nocbreak");
    showChanges(terminal);
  };
  visits.set(terminal, { dialogs: 0, end });
  return terminal;
}

/** The screen for a dialog, and what to call when that has gone. */
export function visitScreen(name: string): { terminal: Terminal; leave(): void } {
  const terminal = current === null || current.life.isEnded
    ? openOwn(name)
    : visits.has(current)
    ? current
    : borrow(current);
  const visit = visits.get(terminal)!;
  visit.dialogs++;
  return {
    terminal,
    leave() {
      if (--visit.dialogs > 0) return showChanges(terminal);
      visits.delete(terminal);
      visit.end();
    },
  };
}

/** Updates the terminal, unless that would take it again after the program has given it back. */
export function showChanges(terminal: Terminal): void {
  if (!terminal.life.isEnded && !terminal.life.isClosed) update(terminal);
}
