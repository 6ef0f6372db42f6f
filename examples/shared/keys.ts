// Names keys so that a `switch` can tell them apart.
import type { KeyEvent } from "../../mod.ts";

/** `"q"`, `"ArrowUp"`, `"Ctrl-l"` or `"Alt-x"`. */
export function chordOf({ key, ctrlKey, altKey }: KeyEvent): string {
  return `${ctrlKey ? "Ctrl-" : ""}${altKey ? "Alt-" : ""}${key}`;
}
