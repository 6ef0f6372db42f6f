/**
 * Decodes input for the editors, `getstr` and `Textbox`, which must not take an escape sequence for
 * typed text even when terminfo does not list it.
 * @module
 */

import {
  KEY_DC,
  KEY_DOWN,
  KEY_END,
  KEY_HOME,
  KEY_LEFT,
  KEY_RESIZE,
  KEY_RIGHT,
  KEY_UP,
} from "../constants/keys.ts";
import { refreshIfChanged, update } from "../display/update.ts";
import type { InputState } from "../state/input_queue.ts";
import type { Surface } from "../state/surface.ts";
import type { KeyEvent } from "./event_types.ts";
import {
  characterOf,
  codeOfSequence,
  controlOf,
  listedSequence,
  plainSequence,
} from "./key_bytes.ts";
import { nameOfCode } from "./key_names.ts";
import { type Decoder, takeUntyped, TEXT } from "./keys.ts";
import { awaitKey, type KeyMatch, matchSequence } from "./match_key.ts";
import { takePaste } from "./paste.ts";
import { ESCAPE, INCOMPLETE, takeCharacter } from "./sequences.ts";

const EDITING_KEYS = new Map(Object.entries({
  ArrowUp: KEY_UP,
  ArrowDown: KEY_DOWN,
  ArrowLeft: KEY_LEFT,
  ArrowRight: KEY_RIGHT,
  Home: KEY_HOME,
  End: KEY_END,
  Delete: KEY_DC,
}));

const PASTE = Symbol("a paste is next");

/** The key code that the selected screen has for the usual form of a key. */
function codeOf(event: KeyEvent): number | undefined {
  const sequence = listedSequence(event) ?? plainSequence(event);
  return sequence ? codeOfSequence(sequence) : undefined;
}

/** What a sequence means to an editor, if anything. */
function keystrokeOf({ event, code }: KeyMatch, keypad: boolean): number | string | undefined {
  if (!event) return undefined;
  const { key, ctrlKey, altKey, shiftKey } = event, character = characterOf(key);
  const isText = character === key && !ctrlKey && !altKey;
  // Terminfo has codes of its own for the keypad's signs, but a program's definition comes first.
  if (isText && (code === undefined || nameOfCode(code) !== "")) return key;
  const known = (keypad ? code ?? codeOf(event) : undefined) ??
    (shiftKey ? undefined : EDITING_KEYS.get(key));
  if (known !== undefined || character === undefined || altKey) return known;
  return ctrlKey && character === key ? controlOf(character) : character;
}

function takeKeystroke(
  surface: Surface,
  inputState: InputState,
  stopAtPaste: boolean,
): number | string | typeof PASTE | undefined {
  const { screen, memory } = surface, { input } = screen;
  const keypad = memory.option("_use_keypad");
  const asTyped = <T>(key: T) => key === "\r" && screen.modes.nl ? "\n" : key;
  for (;;) {
    const untyped = takeUntyped(surface, inputState, stopAtPaste);
    if (untyped === KEY_RESIZE) {
      // The program cannot draw until the editing ends, so show again what it had drawn.
      refreshIfChanged(surface);
      update(screen);
    }
    if (untyped !== TEXT) return untyped;
    if (input.pushedCount > 0) return takeCharacter(input, inputState);
    if (input.inPaste && stopAtPaste) return PASTE;
    const sequence = !input.inPaste && (keypad || input.at(0) === ESCAPE)
      ? matchSequence(screen, 0, inputState)
      : null;
    if (sequence === INCOMPLETE) return awaitKey(screen);
    if (sequence === null) return asTyped(takeCharacter(input, inputState));
    input.consume(sequence.length);
    const keystroke = keystrokeOf(sequence, keypad);
    if (keystroke !== undefined) return asTyped(keystroke);
  }
}

/** A key code or a character, without echo: an editor draws the text itself. */
export const decodeKeystroke: Decoder<number | string> = (surface, inputState) => {
  const keystroke = takeKeystroke(surface, inputState, false);
  return keystroke === PASTE ? undefined : keystroke;
};

/** Part of a bracketed paste. */
export interface PastePiece {
  text: string;
  isLast: boolean;
}

/** A box holds little, so the rest of a huge paste can be dropped as it comes. */
const PIECE_BYTES = 256 * 1024;

/** The same, but a bracketed paste comes as text. */
export const decodeKeystrokeOrPaste: Decoder<number | string | PastePiece> = (
  surface,
  inputState,
) => {
  const keystroke = takeKeystroke(surface, inputState, true);
  if (keystroke !== PASTE) return keystroke;
  const { input } = surface.screen;
  const text = takePaste(surface.screen, inputState, PIECE_BYTES);
  return text === undefined ? undefined : { text, isLast: !input.inPaste };
};
