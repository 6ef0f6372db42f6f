/**
 * The terminal's modes while a menu or form runs.
 * @module
 */

import { CursesError } from "../errors.ts";
import { select, withCurrent } from "../state/current.ts";
import { curs_set } from "../api/modes.ts";
import { setReporting } from "../display/session.ts";
import type { Terminal } from "../state/terminal.ts";

/** What to go back to when the last run on a screen ends. Runs can end in any order. */
const borrowed = new WeakMap<Terminal, { runs: number; paste: boolean; cursor: number }>();

/** Shows or hides the cursor, if the terminal can. */
export function setCursor(terminal: Terminal, visibility: number): void {
  if (terminal.cursorVisibility === visibility) return;
  try {
    withCurrent(terminal, () => curs_set(visibility));
  } catch (error) {
    if (!(error instanceof CursesError)) throw error;
  }
}

function setPaste(terminal: Terminal, paste: boolean): void {
  select(terminal);
  if (terminal.reporting.paste !== paste) setReporting(terminal, { paste });
}

/** Has pastes marked, so that none acts as keys. The result undoes that, and `setCursor`. */
export function borrowModes(terminal: Terminal): () => void {
  const saved = borrowed.get(terminal) ??
    { runs: 0, paste: terminal.reporting.paste, cursor: terminal.cursorVisibility };
  borrowed.set(terminal, saved);
  saved.runs++;
  setPaste(terminal, true);
  return () => {
    if (--saved.runs > 0) return;
    borrowed.delete(terminal);
    if (terminal.state === "closed") return;
    setPaste(terminal, saved.paste);
    setCursor(terminal, saved.cursor);
  };
}
