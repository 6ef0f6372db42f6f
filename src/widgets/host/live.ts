/**
 * Live windows: those that are shown when they change, and drawn again after a resize, without the
 * program's help. They hold a box, a text view, or a widget that is in a box or has joined a focus.
 * @module
 */

import { showChanges } from "../../core/display/update.ts";
import { stageQuietly } from "../../core/panel/stack.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";

/** Whatever has drawn in a live window. Where several share one, it is the last. */
export interface Occupant {
  redraw(): void;
}

const occupants = new WeakMap<Surface, Occupant>();
/** The windows that have changed, and are to be shown when the present task ends. */
const changed = new WeakMap<ScreenState, Set<Surface>>();

function changedOn(screen: ScreenState): Set<Surface> {
  if (!changed.has(screen)) {
    changed.set(screen, new Set());
    screen.size.addListener(() => queueMicrotask(() => redrawAll(screen)));
  }
  return changed.get(screen)!;
}

function redrawAll(screen: ScreenState): void {
  for (const surface of [...screen.surfaces]) {
    const occupant = occupants.get(surface);
    if (!occupant || surface.freed) continue;
    occupant.redraw();
    showSoon(surface);
  }
}

export function occupy(surface: Surface, occupant: Occupant): void {
  occupants.set(surface, occupant);
  showSoon(surface);
}

export function occupantOf(surface: Surface): Occupant | undefined {
  return occupants.get(surface);
}

/** With an `occupant`, only if that still has the window. */
export function vacate(surface: Surface, occupant = occupants.get(surface)): void {
  if (occupants.get(surface) === occupant) occupants.delete(surface);
}

/** Shows a window once the program has finished what it is doing, so that many changes make one frame. */
export function showSoon(surface: Surface): void {
  const { screen } = surface, surfaces = changedOn(screen);
  if (surfaces.size === 0) queueMicrotask(() => showNow(screen));
  surfaces.add(surface);
}

/** Shows what {@linkcode showSoon} has been asked to. */
export function showNow(screen: ScreenState): void {
  const surfaces = [...changedOn(screen)].filter(({ freed }) => !freed);
  changedOn(screen).clear();
  if (surfaces.length === 0) return;
  for (const surface of surfaces) stageQuietly(surface);
  showChanges(screen);
}
