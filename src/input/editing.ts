/**
 * Decodes input for the editors, `getstr` and `Textbox`, which must not take an escape sequence for
 * typed text even when terminfo does not list it.
 * @module
 */

import {
  KEY_DC,
  KEY_DOWN,
  KEY_END,
  KEY_ENTER,
  KEY_HOME,
  KEY_LEFT,
  KEY_RIGHT,
  KEY_UP,
} from "../constants/keys.ts";
import type { Surface } from "../state/surface.ts";
import { matchSequence } from "./events.ts";
import { type Decoder, takeCharacter, takeKeyCode } from "./keys.ts";
import { takePaste } from "./paste.ts";
import type { Urgency } from "../state/queue.ts";
import { awaitRest, ESCAPE, PARTIAL } from "./sequences.ts";

const EDITING_KEYS = new Map(Object.entries({
  ArrowUp: KEY_UP,
  ArrowDown: KEY_DOWN,
  ArrowLeft: KEY_LEFT,
  ArrowRight: KEY_RIGHT,
  Home: KEY_HOME,
  End: KEY_END,
  Delete: KEY_DC,
  Enter: KEY_ENTER,
}));

/** A key code or a character; `null` if a paste is next and `stopAtPaste` is set. */
function takeKeystroke(
  surface: Surface,
  urgency: Urgency,
  stopAtPaste: boolean,
): number | string | null | undefined {
  const { terminal } = surface, { input } = terminal;
  for (;;) {
    const code = takeKeyCode(surface, urgency, stopAtPaste);
    if (code !== null) return code;
    const typed = input.pushed.length === 0;
    if (typed && input.inPaste && stopAtPaste) return null;
    const sequence = typed && !input.inPaste && input.at(0) === ESCAPE
      ? matchSequence(terminal, 0)
      : null;
    if (sequence === PARTIAL && urgency === "open") return awaitRest(terminal);
    if (sequence === PARTIAL || sequence === null) {
      const character = takeCharacter(input, urgency);
      return character === "\r" && typed && terminal.modes.nl ? "\n" : character;
    }
    input.consume(sequence.length);
    const { key, ctrlKey, altKey } = sequence.event;
    const known = EDITING_KEYS.get(key) ??
      (key.length === 1 && !ctrlKey && !altKey ? key : undefined);
    if (known !== undefined) return known;
  }
}

/** A key code or a character, without echo: an editor draws the text itself. */
export const decodeKeystroke: Decoder<number | string> = (surface, urgency) =>
  takeKeystroke(surface, urgency, false) ?? undefined;

/** The same, but a bracketed paste comes whole. */
export const decodeKeystrokeOrPaste: Decoder<number | string | { paste: string }> = (
  surface,
  urgency,
) => {
  const keystroke = takeKeystroke(surface, urgency, true);
  if (keystroke !== null) return keystroke;
  const paste = takePaste(surface.terminal.input, urgency);
  return paste === undefined ? undefined : { paste };
};
