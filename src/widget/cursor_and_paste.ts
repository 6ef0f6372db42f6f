/**
 * The terminal's modes while widgets and dialogs have the keys. They can end in any order.
 * @module
 */

import { setCursor, setReporting } from "../display/controls.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";

interface Claims {
  /** Whether each widget wants the cursor shown. The newest that is not under a dialog decides. */
  wishes: Map<object, { surface: Surface; shown: boolean }>;
  /** The program's own visibility, and the one that was set in its place. */
  own: number;
  set: number;
}

const cursors = new WeakMap<ScreenState, Claims>();

function settle(screen: ScreenState, claims: Claims): void {
  if (screen.lifecycle.isClosed) return;
  const { modes } = screen;
  if (modes.cursorVisibility !== claims.set) claims.own = modes.cursorVisibility;
  const wish = [...claims.wishes.values()].findLast(({ surface }) =>
    !surface.screen.overlays.covers(surface)
  );
  setCursor(screen, !wish ? claims.own : wish.shown ? claims.own || 1 : 0);
  claims.set = modes.cursorVisibility;
}

/** Shows or hides the cursor for `owner`, which draws in `surface`, until {@linkcode releaseCursor}. */
export function claimCursor(owner: object, surface: Surface, shown: boolean): void {
  const { screen } = surface, own = screen.modes.cursorVisibility;
  const claims = cursors.get(screen) ?? { wishes: new Map(), own, set: own };
  cursors.set(screen, claims);
  claims.wishes.set(owner, { surface, shown });
  settle(screen, claims);
}

export function releaseCursor(owner: object, screen: ScreenState): void {
  const claims = cursors.get(screen);
  if (!claims?.wishes.delete(owner)) return;
  settle(screen, claims);
  if (claims.wishes.size === 0) cursors.delete(screen);
}

const pastes = new WeakMap<ScreenState, { users: number; own: boolean }>();

function setPaste(screen: ScreenState, paste: boolean): void {
  if (screen.reporting.paste !== paste) setReporting(screen, { paste });
}

/** Has pastes marked, so that none acts as keys, until the result is called. */
export function bracketPastes(screen: ScreenState): () => void {
  const saved = pastes.get(screen) ?? { users: 0, own: screen.reporting.paste };
  pastes.set(screen, saved);
  saved.users++;
  setPaste(screen, true);
  return () => {
    if (--saved.users > 0) return;
    pastes.delete(screen);
    if (!screen.lifecycle.isClosed) setPaste(screen, saved.own);
  };
}
