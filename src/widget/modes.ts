/**
 * The terminal's modes while a menu or form runs.
 * @module
 */

import { setCursor, setReporting } from "../display/modes.ts";
import type { Terminal } from "../state/terminal.ts";

/** What to go back to when the last run on a screen ends. Runs can end in any order. */
const borrowed = new WeakMap<Terminal, { runs: number; paste: boolean; cursor: number }>();

function setPaste(terminal: Terminal, paste: boolean): void {
  if (terminal.reporting.paste !== paste) setReporting(terminal, { paste });
}

/** Has pastes marked, so that none acts as keys. The result undoes that, and `setCursor`. */
export function borrowModes(terminal: Terminal): () => void {
  const saved = borrowed.get(terminal) ??
    { runs: 0, paste: terminal.reporting.paste, cursor: terminal.modes.cursorVisibility };
  borrowed.set(terminal, saved);
  saved.runs++;
  setPaste(terminal, true);
  return () => {
    if (--saved.runs > 0) return;
    borrowed.delete(terminal);
    if (terminal.life.isClosed) return;
    setPaste(terminal, saved.paste);
    setCursor(terminal, saved.cursor);
  };
}
