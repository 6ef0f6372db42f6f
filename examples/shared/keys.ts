// Hints for keys that are a widget's own.
import type { TerminalEvent } from "../../mod.ts";

/** The event for a key with no modifiers, for a binding to pass on to a widget. */
export function pressOf(key: string): TerminalEvent {
  return { type: "key", key, ctrlKey: false, altKey: false, shiftKey: false };
}
