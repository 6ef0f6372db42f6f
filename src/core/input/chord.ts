/**
 * Names a key press in one string.
 * @module
 */

import { arity, flag, string, wrongType } from "../arguments.ts";
import type { TerminalEvent } from "./event_types.ts";

export function chord(key: string, ctrl: boolean, alt: boolean, shift: boolean): string {
  return `${ctrl ? "Ctrl-" : ""}${alt ? "Alt-" : ""}${shift ? "Shift-" : ""}${key}`;
}

/** Takes apart what {@linkcode chord} has put together. */
export function partsOfChord(
  text: string,
): { ctrl: boolean; alt: boolean; shift: boolean; key: string } {
  const [, ctrl, alt, shift, key] = /^(Ctrl-)?(Alt-)?(Shift-)?(.*)$/s.exec(text)!;
  return { ctrl: !!ctrl, alt: !!alt, shift: !!shift, key };
}

/**
 * A key event as one string, to compare or to `switch` on: its `key`, after `Ctrl-`, `Alt-` and
 * `Shift-` in that order. So `"q"`, `"Q"`, `"Ctrl-l"`, `"ArrowUp"` and `"Shift-Tab"`. Any other
 * event, and `null`, gives `""`.
 *
 * ```ts
 * import { keyChord, openScreen } from "@deno-curses/curses";
 *
 * using screen = openScreen();
 * for await (const event of screen.stdscr.events()) {
 *   if (keyChord(event) === "q") break;
 *   if (keyChord(event) === "Ctrl-l") screen.stdscr.redrawwin();
 * }
 * ```
 */
export function keyChord(event: TerminalEvent | null): string {
  const name = "keyChord";
  arity(name, arguments.length, 1);
  if (typeof event !== "object") throw wrongType(name, "an event", event);
  if (event?.type !== "key") return "";
  const { key, ctrlKey = false, altKey = false, shiftKey = false } = event;
  return chord(string(name, key), flag(name, ctrlKey), flag(name, altKey), flag(name, shiftKey));
}
