/**
 * Finds a screen for a dialog: the program's, or one that lasts as long as any dialog is on it.
 * @module
 */

import { defaultTarget, escapeDelayOn, setUpForEvents, startScreen } from "../../core/api/start.ts";
import { setReporting } from "../../core/display/controls.ts";
import { requireAddressing } from "../../core/display/create.ts";
import { openThenGuard } from "../../core/display/guard.ts";
import { closeScreen } from "../../core/display/open.ts";
import { showChanges } from "../../core/display/update.ts";
import { current, makeCurrent } from "../../core/state/current.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { resolveTermName } from "../../core/terminfo/capabilities.ts";
import type { DialogSettings } from "./settings.ts";

/** For each screen that a dialog has opened, the screen that was current before. */
const previousScreens = new WeakMap<ScreenState, ScreenState | null>();

/** Calls `show`, which draws a dialog and must run none of the program's code, with a screen for it. */
export function showOnScreen(
  { name, mouse }: DialogSettings,
  show: (screen: ScreenState) => void,
): void {
  if (current !== null && !current.lifecycle.isEnded) return show(current);

  const previous = current;
  const target = defaultTarget(name, null, { tty: true, merges: true, captures: true });
  let opened: ScreenState | undefined;
  try {
    openThenGuard(target.terminal, () => {
      const escapeDelay = escapeDelayOn(target.terminal);
      opened = startScreen({ name, ...target, escapeDelay }, (screen) => {
        requireAddressing(name, resolveTermName(name, target.term));
        screen.ownership.assignTo("dialog");
        setUpForEvents(screen, { mouse });
      });
      previousScreens.set(opened, previous);
      show(opened);
    });
  } catch (error) {
    if (opened) closeOwn(opened);
    throw error;
  }
}

function closeOwn(screen: ScreenState): void {
  // Reports that are on their way are waited for while the picture is still up. Otherwise the shell
  // would show for that long between two dialogs.
  if (screen.lifecycle.isActive && screen.reporting.mouse) {
    setReporting(screen, { mouse: false });
    screen.terminal.discardMouseReports(screen);
  }
  const previous = previousScreens.get(screen);
  const wasCurrent = current === screen;
  closeScreen(screen);
  if (wasCurrent && previous && !previous.lifecycle.isClosed) makeCurrent(previous);
}

/** Call this when a dialog has been taken off a screen. */
export function leaveScreen(screen: ScreenState): void {
  if (screen.ownership.owner === "dialog" && !screen.overlays.hasDialog) closeOwn(screen);
  else showChanges(screen);
}
