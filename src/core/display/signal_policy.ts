/**
 * Decides what each signal does. guard.ts gives that to the watchdog.
 * @module
 */

import { ENDING_SIGNALS } from "../../../ffi/system/signals.ts";
import { isIgnored, programListens } from "../../../ffi/system/watchdog/listeners.ts";
import * as watchdog from "../../../ffi/system/watchdog/mod.ts";
import type { SignalActions, WatchdogConfig } from "../../../ffi/system/watchdog/protocol.ts";
import { hasExitHooks } from "./exits.ts";

/** What each signal does, and how long a busy program may run on after a fatal one. */
export type Policy = Omit<WatchdogConfig, "terminals">;

export const NO_POLICY: Policy = { actions: {}, cpuLimitMs: 0 };

/** The CPU time that a program gets to notice a fatal signal, before the watchdog ends it. */
const CPU_LIMIT_MS = { withCleanUp: 1000, otherwise: 250 };

/** What bears on the policy besides screens and exit hooks. A change takes effect at `updatePolicy`. */
export const demands = {
  /** Whether `catchInterrupt` is on. */
  catchesInterrupt: false,
  /** How many test terminals are open. */
  testTerminals: 0,
};

/** `ownsSignals` is false if any screen was opened with `signals: false`. */
export function decidePolicy(
  { hasScreen, ownsSignals }: { hasScreen: boolean; ownsSignals: boolean },
): Policy {
  const { catchesInterrupt, testTerminals } = demands, hasHooks = hasExitHooks();
  // Under a test terminal, the process is the test runner's, and so are its signals.
  const needsSignals = hasScreen || testTerminals === 0 && (catchesInterrupt || hasHooks);
  if (!needsSignals) return NO_POLICY;
  // `isIgnored` and `programListens` can answer only once Deno's own handler is in place.
  watchdog.prepare();

  const actions: SignalActions = {};
  if (hasScreen) {
    actions.SIGWINCH = "wake";
    actions.SIGCONT = "continue";
    if (!programListens("SIGTSTP")) actions.SIGTSTP = "stop";
  }
  if ((hasScreen || hasHooks) && !isIgnored("SIGQUIT")) {
    actions.SIGQUIT = programListens("SIGQUIT") ? "report" : "end";
  }
  for (const name of ENDING_SIGNALS) {
    if (isIgnored(name)) actions[name] = "ignore";
    else if (catchesInterrupt && name === "SIGINT") actions[name] = "interrupt";
    else if (ownsSignals && (hasScreen || hasHooks && !programListens(name))) {
      actions[name] = "end";
    }
  }
  const cleansUp = hasHooks || ENDING_SIGNALS.some(programListens);
  return { actions, cpuLimitMs: cleansUp ? CPU_LIMIT_MS.withCleanUp : CPU_LIMIT_MS.otherwise };
}
