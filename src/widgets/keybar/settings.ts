/**
 * Checks and copies a key bar's bindings, and the options of its `run`.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { abortSignal, callback, flag, wrongType } from "../../core/arguments.ts";
import { partsOfChord } from "../../core/input/chord.ts";
import { isKeyName } from "../../core/input/key_sequences.ts";
import { list, optionalRecord, record, text } from "../settings.ts";
import type { KeyBarRunOptions, KeyBinding } from "./types.ts";

export interface Binding {
  chords: readonly string[];
  label: string;
  run: (() => unknown) | undefined;
  when: (() => unknown) | undefined;
  hasHint: boolean;
  /** The object that the program gave. */
  given: KeyBinding;
}

const MAX_BINDINGS = 1000, MAX_CHORDS = 100;

/** Why no key gives a chord; `null` if one does. */
function faultOf(chord: string): string | null {
  const { ctrl, alt, shift, key } = partsOfChord(chord);
  if (isKeyName(key)) return null;
  if (!/^[^\p{Cc}\p{Cs}]$/u.test(key)) {
    return 'write it as keyChord() does, such as "q", " ", "Escape", "ArrowUp", "F5" or "Ctrl-Alt-x"';
  }
  const isLetter = key.toLowerCase() !== key.toUpperCase();
  if (ctrl) return isLetter && key !== key.toLowerCase() ? "after Ctrl- a letter is small" : null;
  return shift && (isLetter || !alt) ? "write the character that Shift gives" : null;
}

function chordOf(name: string, value: unknown): string {
  const chord = text(name, "a key", value), fault = faultOf(chord);
  if (fault === null) return chord;
  throw new RangeError(`${name}(): no key gives ${quote(chord)}; ${fault}`);
}

function bindingOf(name: string, entry: unknown, index: number): Binding {
  const what = `binding ${index}`;
  const { key, label, run, when, hint = true } = record(name, `an object for ${what}`, entry, [
    "key",
    "label",
    "run",
    "when",
    "hint",
  ]);
  const method = (member: string, value: unknown) => {
    if (value === undefined) return undefined;
    if (typeof value === "function") return () => value.call(entry);
    throw wrongType(name, `a function for the ${member} of ${what}`, value);
  };
  const keys = Array.isArray(key) ? list(name, `keys in ${what}`, key, 1, MAX_CHORDS) : [key];
  return {
    chords: keys.map((each) => chordOf(name, each)),
    label: text(name, `the label of ${what}`, label),
    run: method("run", run),
    when: method("when", when),
    hasHint: flag(name, hint),
    given: entry as KeyBinding,
  };
}

export function bindingsOf(name: string, value: unknown): Binding[] {
  return list(name, "keys", value, 0, MAX_BINDINGS).map((entry, i) => bindingOf(name, entry, i));
}

export function runOptionsOf(name: string, value: unknown): KeyBarRunOptions {
  const known = ["signal", "onError", "onEvent", "onResize"];
  const { signal, onError, onEvent, onResize } = optionalRecord(name, "the options", value, known);
  for (const listener of [onError, onEvent, onResize]) {
    if (listener !== undefined) callback(name, listener);
  }
  return { signal: abortSignal(name, signal), onError, onEvent, onResize } as KeyBarRunOptions;
}
