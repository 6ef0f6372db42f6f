/**
 * What the core tells the widgets on a screen. It imports none of them: the first widget installs an
 * object with this interface as `screen.widgets`. That object is in widgets/host/flush.ts.
 * @module
 */

import type { Surface } from "./surface.ts";

export interface WidgetHooks {
  // These three can run the program's callbacks, which may delete any window or close the screen.

  /** Draws the widgets that have changed. Call it before the program uses a window. */
  draw(): void;
  /** As {@linkcode draw}, with text that is waiting for its frame. Then {@linkcode throwError}. */
  beforeRefresh(): void;
  /** As {@linkcode beforeRefresh}, and shows it all too. */
  beforeRead(): void;

  // The rest call none of the program's code.

  /** Whether {@linkcode draw} has anything to do. */
  readonly hasChanges: boolean;
  /** Throws what a callback threw while no call was there to receive it. */
  throwError(): void;
  /** The program has staged a window. */
  afterStage(surface: Surface): void;
  /** The program has erased a window. */
  afterErase(surface: Surface): void;
  /** The screen is about to be resized. Every page is behind, with its picture. */
  beforeResize(): void;
  /** The program has asked `curs_set` for a visible cursor. */
  yieldCursor(): void;
}
