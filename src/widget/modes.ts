/**
 * The terminal's modes while widgets and dialogs have the keys. They can end in any order.
 * @module
 */

import { isCovered } from "../display/covers.ts";
import { setCursor, setReporting } from "../display/modes.ts";
import type { Surface } from "../state/surface.ts";
import type { Terminal } from "../state/terminal.ts";

interface Claims {
  /** Whether each widget wants the cursor shown. The newest that is not under a dialog decides. */
  wishes: Map<object, { surface: Surface; shown: boolean }>;
  /** The program's own visibility, and the one that was set in its place. */
  own: number;
  set: number;
}

const cursors = new WeakMap<Terminal, Claims>();

function settle(terminal: Terminal, claims: Claims): void {
  if (terminal.life.isClosed) return;
  const { modes } = terminal;
  if (modes.cursorVisibility !== claims.set) claims.own = modes.cursorVisibility;
  const wish = [...claims.wishes.values()].findLast(({ surface }) => !isCovered(surface));
  setCursor(terminal, !wish ? claims.own : wish.shown ? claims.own || 1 : 0);
  claims.set = modes.cursorVisibility;
}

/** Shows or hides the cursor for `owner`, which draws in `surface`, until {@linkcode releaseCursor}. */
export function claimCursor(owner: object, surface: Surface, shown: boolean): void {
  const { terminal } = surface, own = terminal.modes.cursorVisibility;
  const claims = cursors.get(terminal) ?? { wishes: new Map(), own, set: own };
  cursors.set(terminal, claims);
  claims.wishes.set(owner, { surface, shown });
  settle(terminal, claims);
}

export function releaseCursor(owner: object, terminal: Terminal): void {
  const claims = cursors.get(terminal);
  if (!claims?.wishes.delete(owner)) return;
  settle(terminal, claims);
  if (claims.wishes.size === 0) cursors.delete(terminal);
}

const pastes = new WeakMap<Terminal, { users: number; own: boolean }>();

function setPaste(terminal: Terminal, paste: boolean): void {
  if (terminal.reporting.paste !== paste) setReporting(terminal, { paste });
}

/** Has pastes marked, so that none acts as keys, until the result is called. */
export function markPastes(terminal: Terminal): () => void {
  const saved = pastes.get(terminal) ?? { users: 0, own: terminal.reporting.paste };
  pastes.set(terminal, saved);
  saved.users++;
  setPaste(terminal, true);
  return () => {
    if (--saved.users > 0) return;
    pastes.delete(terminal);
    if (!terminal.life.isClosed) setPaste(terminal, saved.own);
  };
}
