/**
 * Reads the colour and attribute sequences (SGR) in a command's output.
 * @module
 */

import {
  A_BLINK,
  A_BOLD,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_REVERSE,
  A_UNDERLINE,
} from "../constants/attributes.ts";

/** The flag on a colour whose low 24 bits are red, green and blue. */
export const RGB = 0x1000000;

/** How text looks from index `start` on. A colour is -1 for none, an index, or {@linkcode RGB}. */
export interface Pen {
  start: number;
  attrs: number;
  fg: number;
  bg: number;
  /** It stands at the end of a line, and gives its background to the rest of that row. */
  fillsLine?: boolean;
}

/** Text without its sequences, and its pens in order. The first starts at 0. */
export interface StyledText {
  text: string;
  pens: Pen[];
}

export const PLAIN: Readonly<Pen> = Object.freeze({ start: 0, attrs: 0, fg: -1, bg: -1 });
const ON = new Map([
  [1, A_BOLD],
  [2, A_DIM],
  [3, A_ITALIC],
  [4, A_UNDERLINE],
  [5, A_BLINK],
  [6, A_BLINK],
  [7, A_REVERSE],
  [8, A_INVIS],
  [21, A_UNDERLINE],
]);
const OFF = new Map([
  [22, A_BOLD | A_DIM],
  [23, A_ITALIC],
  [24, A_UNDERLINE],
  [25, A_BLINK],
  [27, A_REVERSE],
  [28, A_INVIS],
]);

/**
 * SGR, and what programs send as part of it: grep and gcc add "erase to the end of the line", and
 * terminfo's `sgr0` selects ASCII, by `ESC ( B` or by a shift-in.
 */
// deno-lint-ignore no-control-regex
const SEQUENCE = /\x1b(?:\[([\d;:]{0,256})m\x0f?|\[0?K|\(B)/g;

/** Finds whatever does more than add text or set its colours, and so needs output_reader.ts. */
// deno-lint-ignore no-control-regex
export const REWRITES: RegExp = /[\b\r]|\x1b(?:\[(?:\d*[@-GK-MPSXZbsu]|0*J|4h)|[78DEM]|[()]0)/;

/** The colour that follows 38 or 48: `5, index` or `2, red, green, blue`. */
function extendedColor([mode, ...values]: number[]): number | undefined {
  if (values.some((value) => value > 255)) return undefined;
  if (mode === 5) return values[0];
  if (mode !== 2 || values.length < 3) return undefined;
  // With colons, a colour space may come first.
  const [red, green, blue] = values.slice(values.length > 3 ? 1 : 0);
  return RGB | red << 16 | green << 8 | blue;
}

/** Changes a pen as the parameters of one SGR sequence ask. */
function applySgr(pen: Pen, sequence: string): void {
  const parameters = sequence.split(";");
  for (let i = 0; i < parameters.length; i++) {
    const [code, ...details] = parameters[i].split(":").map(Number);
    const side = code < 40 || code >= 90 && code < 100 ? "fg" : "bg";
    if (code === 38 || code === 48 || code === 58) {
      if (details.length === 0) {
        const count = Number(parameters[i + 1]) === 2 ? 4 : 2;
        details.push(...parameters.slice(i + 1, i + 1 + count).map((n) => parseInt(n) || 0));
        i += count;
      }
      // 58 colours the underline, which a cell cannot hold.
      if (code !== 58) pen[side] = extendedColor(details) ?? pen[side];
    } else if (code === 0) Object.assign(pen, PLAIN, { start: pen.start });
    else if (code === 4 && details[0] === 0) pen.attrs &= ~A_UNDERLINE;
    else if (code >= 30 && code <= 49) pen[side] = code % 10 === 9 ? -1 : code % 10;
    else if (code >= 90 && code <= 107 && code % 10 < 8) pen[side] = code % 10 + 8;
    else pen.attrs = pen.attrs & ~(OFF.get(code) ?? 0) | (ON.get(code) ?? 0);
  }
}

/**
 * Takes the colours out of text, which starts in the pen `first`. Any other sequence stays in it, as
 * text. output_reader.ts obeys more.
 */
export function readAnsi(source: string, first: Pen = PLAIN): StyledText {
  const pens: Pen[] = [{ ...first, start: 0 }];
  let text = "", from = 0, erased = PLAIN;
  for (const match of source.matchAll(SEQUENCE)) {
    text += source.slice(from, match.index);
    from = match.index + match[0].length;
    if (match[0].endsWith("K")) erased = { ...PLAIN, start: text.length, bg: pens.at(-1)!.bg };
    if (match[1] === undefined) continue;
    if (pens.at(-1)!.start < text.length) pens.push({ ...pens.at(-1)!, start: text.length });
    applySgr(pens.at(-1)!, match[1]);
  }
  text += source.slice(from);
  if (erased.bg >= 0 && erased.start === text.length) pens.push({ ...erased, fillsLine: true });
  return { text, pens };
}

/** What one SGR sequence does to any pen. A colour of `KEPT` stays as it was. */
interface Effect {
  on: number;
  kept: number;
  fg: number;
  bg: number;
}

const KEPT = -2;
/** By the sequence's parameters. A command sends the same few over and over. */
const effects = new Map<string | number, Effect>();
const MAX_EFFECTS = 1024, MAX_PARAMETERS = 256;
/** This many characters of parameters fit in a small integer, at four bits each. */
const MAX_PACKED_LENGTH = 7;

function remember(key: string | number, effect: Effect): void {
  if (effects.size === MAX_EFFECTS) effects.clear();
  effects.set(key, effect);
}

/** `null` if the text is not the parameters of SGR. */
function effectOf(parameters: string): Effect | null {
  let effect = effects.get(parameters);
  if (effect !== undefined) return effect;
  if (parameters.length > MAX_PARAMETERS || !/^[\d;:]*$/.test(parameters)) return null;
  const [none, all] = [0, -1].map((attrs) => ({ start: 0, attrs, fg: KEPT, bg: KEPT }));
  applySgr(none, parameters);
  applySgr(all, parameters);
  effect = { on: none.attrs, kept: all.attrs, fg: none.fg, bg: none.bg };
  // A copy, since a slice would keep all of its text in memory.
  remember([...parameters].join(""), effect);
  return effect;
}

/** A pen after one SGR sequence; `null` if the text is not the parameters of one. */
export function withSgr(first: Pen, parameters: string): Pen | null {
  const effect = effectOf(parameters);
  return effect && applyEffect({ ...first }, effect);
}

function applyEffect(pen: Pen, { on, kept, fg, bg }: Effect): Pen {
  pen.attrs = pen.attrs & kept | on;
  if (fg !== KEPT) pen.fg = fg;
  if (bg !== KEPT) pen.bg = bg;
  return pen;
}

export function isSamePen(a: Pen, b: Pen): boolean {
  return a.attrs === b.attrs && a.fg === b.fg && a.bg === b.bg;
}

/** The pen that is in force after `source`. It is several times as quick as {@linkcode readAnsi}. */
export function penAfter(source: string, first: Pen): Pen {
  const pen = { ...first };
  // Nothing before the last reset matters.
  let at = source.indexOf("\x1b[", source.lastIndexOf("\x1b[0m"));
  for (; at >= 0; at = source.indexOf("\x1b[", at + 2)) {
    let end = at + 2, digits = 1;
    // Digits, `:` and `;` are among the characters from 0x30 to 0x3f.
    for (let code; (code = source.charCodeAt(end)) >> 4 === 3; end++) {
      digits = digits << 4 | code & 15;
    }
    if (source[end] !== "m") continue;
    // Short parameters are looked up as a number, which saves making a string of them.
    const known = end - at - 2 <= MAX_PACKED_LENGTH ? effects.get(digits) : undefined;
    const effect = known ?? effectOf(source.slice(at + 2, end));
    if (effect === null) continue;
    if (!known && end - at - 2 <= MAX_PACKED_LENGTH) remember(digits, effect);
    applyEffect(pen, effect);
  }
  return pen;
}

/** The text from `start` to before `end`, with its pens. */
export function sliceStyled({ text, pens }: StyledText, start: number, end: number): StyledText {
  const inside = pens.filter((pen, i) =>
    pen.fillsLine ? pen.start <= end : pen.start < end && !(pens[i + 1]?.start <= start)
  );
  return {
    text: text.slice(start, end),
    pens: inside.map((pen) => ({ ...pen, start: Math.max(0, pen.start - start) })),
  };
}

function colorParameters(code: number, color: number): number[] {
  if (color < 0) return [];
  return color < RGB
    ? [code, 5, color]
    : [code, 2, color >> 16 & 255, color >> 8 & 255, color & 255];
}

/** A sequence that selects a pen, whatever came before. */
function sequenceFor({ attrs, fg, bg }: Omit<Pen, "start"> = PLAIN): string {
  const codes = [1, 2, 3, 4, 5, 7, 8].filter((code) => attrs & ON.get(code)!);
  return `\x1b[${[0, ...codes, ...colorParameters(38, fg), ...colorParameters(48, bg)].join(";")}m`;
}

/**
 * Makes a function that slices the text, and puts back the colour sequences that each slice needs.
 * The slices must be asked for from left to right.
 */
export function coloredSlicer({ text, pens }: StyledText): (start: number, end: number) => string {
  const reset = sequenceFor();
  let index = 0;
  return (start, end) => {
    let part = "", last = reset;
    while (start < end) {
      while (pens[index + 1]?.start <= start) index++;
      const stop = Math.min(end, pens[index + 1]?.start ?? end), wanted = sequenceFor(pens[index]);
      part += (wanted === last ? "" : wanted) + text.slice(start, stop);
      start = stop;
      last = wanted;
    }
    let next = index;
    while (pens[next]?.start <= end && !(pens[next].fillsLine && pens[next].start === end)) next++;
    if (pens[next]?.start === end) {
      last = sequenceFor(pens[next]);
      part += `${last}\x1b[K`;
    }
    return last === reset ? part : part + reset;
  };
}
