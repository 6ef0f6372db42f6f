/**
 * Who gets Ctrl-C: the program, as `KeyboardInterrupt`, or a child that has the terminal.
 * @module
 */

import { ignoreInterrupts, raise } from "../../../ffi/system/signals.ts";
import * as watchdog from "../../../ffi/system/watchdog/mod.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { isGuarded, updatePolicy } from "./guard.ts";
import { demands } from "./signal_policy.ts";

/** `catchInterrupt`. */
export function setCatchesInterrupt(on: boolean): void {
  demands.catchesInterrupt = on;
  updatePolicy();
  // A Ctrl-C that no read has thrown yet must not be lost, so it has its usual effect after all.
  if (!on && watchdog.takeInterrupt()) raise("SIGINT");
}

export function isCatchingInterrupt(): boolean {
  return demands.catchesInterrupt;
}

/** How many `suspend` calls are leaving Ctrl-C to a child, and what ends that after the last. */
let childrenWithTerminal = 0;
let stopIgnoringInterrupts: () => void;

/** Has Ctrl-C and Ctrl-\ reach only a child that has the terminal, until the result is called. */
export function leaveInterruptsToChild(screen: ScreenState): () => void {
  const interruptIsOurs = screen.ownership.handlesSignals || demands.catchesInterrupt;
  if (!isGuarded(screen) || !interruptIsOurs) return () => {};
  if (childrenWithTerminal === 0) stopIgnoringInterrupts = ignoreInterrupts();
  childrenWithTerminal++;
  return () => {
    childrenWithTerminal--;
    if (childrenWithTerminal === 0) stopIgnoringInterrupts();
  };
}
