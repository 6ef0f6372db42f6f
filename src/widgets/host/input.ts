/**
 * Turns an event into what a widget acts on.
 * @module
 */

import { flag, int } from "../../core/arguments.ts";
import { chord } from "../../core/input/chord.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { type KillBuffer, killBufferOf } from "./kill_buffer.ts";
import { record, text } from "../settings.ts";

export type Input =
  /** A key that types nothing, named as in `"Enter"`, `"Shift-Tab"` and `"Ctrl-a"`. */
  | { kind: "command"; chord: string; killBuffer: KillBuffer }
  | { kind: "typed"; text: string }
  /** `text` is on one line, with no control characters. `raw` is what the terminal sent. */
  | { kind: "pasted"; text: string; raw: string }
  /** The left button, or the wheel. */
  | { kind: "press" | "drag" | "release" | "wheelUp" | "wheelDown"; y: number; x: number }
  | { kind: "other" };

/**
 * `replace` for a paste. V8 ends the process when one call has too many matches. No CR LF is cut in
 * two.
 */
export function replaceInPieces(text: string, pattern: RegExp, replacement: string): string {
  let result = "";
  for (let start = 0, stop; start < text.length; start = stop) {
    stop = start + 0x10000;
    if (text[stop] === "\n") stop++;
    result += text.slice(start, stop).replace(pattern, replacement);
  }
  return result;
}

/** Line ends at the end are dropped, other line ends and tabs become spaces, other controls go. */
export function oneLine(pasted: string): string {
  let end = pasted.length;
  while (end > 0 && (pasted[end - 1] === "\r" || pasted[end - 1] === "\n")) end--;
  const spaced = replaceInPieces(pasted.slice(0, end), /\r\n?|[\n\t]/g, " ");
  return replaceInPieces(spaced, /\p{Cc}/gu, "");
}

/**
 * Most terminals send the same byte for Ctrl-H as for Backspace, and so on. Widgets treat these pairs
 * alike on terminals that can tell them apart, too.
 */
const CONTROL_KEYS = new Map(
  Object.entries({ h: "Backspace", i: "Tab", j: "Enter", m: "Enter", "[": "Escape" }),
);

function keyInput(name: string, event: Record<string, unknown>, screen: ScreenState): Input {
  const key = text(name, "the event's key", event.key);
  const [ctrl, alt, shift] = [event.ctrlKey, event.altKey, event.shiftKey].map((held = false) =>
    flag(name, held)
  );
  // A name such as "Enter" has ASCII after its first character. A typed cluster never does.
  const types = key !== "" && !/\p{Cc}|.[ -~]/su.test(key);
  if (types && !ctrl && !alt) return { kind: "typed", text: key };
  const same = ctrl && CONTROL_KEYS.get(key);
  return {
    kind: "command",
    chord: chord(same || key, ctrl && !same, alt, shift && key === "Tab"),
    killBuffer: killBufferOf(screen),
  };
}

function mouseInput(name: string, event: Record<string, unknown>): Input {
  const [y, x] = [int(name, event.y), int(name, event.x)];
  const action = text(name, "the event's action", event.action);
  const button = text(name, "the event's button", event.button);
  if (button === "wheelUp" || button === "wheelDown") return { kind: button, y, x };
  if ((action === "press" || action === "drag") && button === "left") return { kind: action, y, x };
  // The oldest mouse protocol does not say which button was released.
  const released = action === "release" && (button === "left" || button === "none");
  return released ? { kind: "release", y, x } : { kind: "other" };
}

/** Checks and copies an event, so that none of the caller's code runs later. */
export function inputOf(name: string, value: unknown, screen: ScreenState): Input {
  const event = record(name, "an event", value), type = text(name, "the event's type", event.type);
  if (type === "key") return keyInput(name, event, screen);
  if (type === "mouse") return mouseInput(name, event);
  if (type === "paste") {
    const raw = text(name, "the event's text", event.text);
    return { kind: "pasted", text: oneLine(raw), raw };
  }
  if (type === "resize" || type === "focus") return { kind: "other" };
  throw new RangeError(
    `${name}(): an event's type must be "key", "mouse", "paste", "resize" or "focus"`,
  );
}

/**
 * Makes a mouse position relative to an area. Gives `null` if it lies outside, except for a release,
 * which has to end a click that began inside. A drag gives `null` too: only a scroll bar takes one.
 */
export function within(input: Input, { top, left, lines, cols }: Area): Input | null {
  if (!("y" in input)) return input;
  if (input.kind === "drag") return null;
  const y = input.y - top, x = input.x - left, inside = y >= 0 && y < lines && x >= 0 && x < cols;
  return inside || input.kind === "release" ? { kind: input.kind, y, x } : null;
}

/** Whether an input backs out. Ctrl-C arrives as a key only in raw mode. */
export function cancels(input: Input): boolean {
  return input.kind === "command" && (input.chord === "Escape" || input.chord === "Ctrl-c");
}
