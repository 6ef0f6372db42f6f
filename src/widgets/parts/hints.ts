/**
 * How a key and what it does are written, wherever they show: in a dialog, a key bar or the help.
 * @module
 */

import { A_BOLD } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { chord as chordOf, partsOfChord } from "../../core/input/chord.ts";
import type { Surface } from "../../core/state/surface.ts";
import { textWidth } from "../../core/text/width.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";
import { colorOf } from "../host/rendition.ts";
import { ACCENT } from "./accent.ts";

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
  const { ctrl, alt, shift, key } = partsOfChord(chord);
  const name = ctrl && key.length === 1 ? key.toUpperCase() : key.replace(/^Arrow/, "");
  return chordOf(KEY_NAMES.get(key) ?? name, ctrl, alt, shift);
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

/** The names of keys as {@linkcode drawHint} shows them, for a dialog's text on the screen of `surface`. */
export function keysAsAnsi(surface: Surface, names: string): string {
  const color = colorOf(ACCENT, surface);
  return `\x1b[1${color < 0 ? "" : `;38;5;${color}`}m${names}\x1b[m`;
}

/** Draws one hint, with its key in bold and in colour. Returns the column at which the next one starts. */
export function drawHint(
  canvas: Canvas,
  y: number,
  x: number,
  hint: Hint,
  keyColor: Attribute,
  ...labelStyles: Attribute[]
): number {
  const name = nameOfChord(hint.chord), label = ` ${hint.label}`;
  canvas.text(y, x, textWidth(name), name, A_BOLD, keyColor);
  canvas.text(y, x + textWidth(name), textWidth(label), label, ...labelStyles);
  return x + widthOfHints([hint]) + HINT_GAP;
}
