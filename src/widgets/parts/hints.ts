/**
 * How a key and what it does are written, wherever they show: in a dialog, a key bar or the help.
 * @module
 */

import { A_BOLD } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";

export interface Hint {
  /** A chord, as `keyChord` gives it. */
  readonly chord: string;
  readonly label: string;
}

/** The blank between two hints on a line. */
export const HINT_GAP = 2;

/** The names that are printed on keys, where `keyChord` has others. */
const KEY_NAMES = new Map([
  [" ", "Space"],
  ["Escape", "Esc"],
  ["PageUp", "PgUp"],
  ["PageDown", "PgDn"],
]);

/** `"Ctrl-G"` for `"Ctrl-g"`, `"Up"` for `"ArrowUp"`, and so on. */
export function nameOfChord(chord: string): string {
  const [, modifiers, key] = /^((?:(?:Ctrl|Alt|Shift)-)*)(.*)$/s.exec(chord)!;
  const isControlLetter = modifiers.startsWith("Ctrl") && key.length === 1;
  return modifiers +
    (KEY_NAMES.get(key) ?? (isControlLetter ? key.toUpperCase() : key.replace(/^Arrow/, "")));
}

/** Whether a chord types a character, and so would go into any text that is being typed. */
export function typesText(chord: string): boolean {
  return !/.[ -~]/su.test(chord);
}

/** The hints among a widget's keys. */
export function hintsOf(keys: readonly KeyUse[] = []): Hint[] {
  return keys.flatMap(({ chords: [chord], hint }) => hint ? [{ chord, label: hint }] : []);
}

/** The columns that hints take on one line. */
export function widthOfHints(hints: readonly Hint[]): number {
  const widths = hints.map(({ chord, label }) => textWidth(`${nameOfChord(chord)} ${label}`));
  return Math.max(0, widths.reduce((total, width) => total + width + HINT_GAP, -HINT_GAP));
}

/** Draws the names of keys in bold and in `color`, which sets them off from their label. */
export function drawKeys(
  canvas: Canvas,
  y: number,
  x: number,
  names: string,
  color: Attribute,
): void {
  canvas.text(y, x, textWidth(names), names, A_BOLD, color);
}

/** Draws one hint, and returns the column at which the next one starts. */
export function drawHint(
  canvas: Canvas,
  y: number,
  x: number,
  hint: Hint,
  keyColor: Attribute,
  ...labelStyles: Attribute[]
): number {
  const name = nameOfChord(hint.chord), label = ` ${hint.label}`;
  drawKeys(canvas, y, x, name, keyColor);
  canvas.text(y, x + textWidth(name), textWidth(label), label, ...labelStyles);
  return x + widthOfHints([hint]) + HINT_GAP;
}
