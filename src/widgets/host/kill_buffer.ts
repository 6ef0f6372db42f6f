/**
 * What Ctrl-Y pastes: the text that a key such as Ctrl-W or Ctrl-K last deleted.
 * @module
 */

import type { ScreenState } from "../../core/state/screen_state.ts";

export interface KillBuffer {
  text: string;
}

/** One for each screen, since two screens may be two people's. */
const killBuffers = new WeakMap<ScreenState, KillBuffer>();

export function killBufferOf(screen: ScreenState): KillBuffer {
  if (!killBuffers.has(screen)) killBuffers.set(screen, { text: "" });
  return killBuffers.get(screen)!;
}
