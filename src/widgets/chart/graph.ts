/**
 * A history of values, with its scale.
 * @module
 */

import { A_DIM, A_NORMAL, textWidth } from "../../../mod.ts";
import type { Attribute, Window } from "../../core/types.ts";
import {
  arity,
  attribute,
  callback,
  MAX_EXTENT,
  optionalRecord,
  reading,
  string,
  wrongType,
} from "./checks.ts";
import { Drawing } from "./drawing.ts";
import { availableGlyphs } from "./glyphs.ts";
import { plot, type Range, rangeOf } from "./plot.ts";

/** What a graph is made from. */
export interface GraphOptions {
  /** The history so far, oldest first. `null` and `NaN` leave a gap. The array is copied. */
  readonly values?: readonly (number | null)[];
  /** The top of the scale, above 0. Without it, that is the largest value in sight. */
  readonly max?: number;
  /** Writes each end of the scale. If it gives `""`, the scale takes no room. */
  readonly format?: (value: number) => string;
  /** The look of the dots. */
  readonly style?: Attribute;
}

interface Settings {
  /** `NaN` for a gap. */
  readonly history: number[];
  readonly max: number | undefined;
  readonly format: (value: number) => unknown;
  readonly style: Attribute;
}

const NAME = "Graph";
/** As many values as the widest window can show. */
const KEPT = 2 * MAX_EXTENT;

function historyOf(values: unknown): number[] {
  if (!Array.isArray(values)) throw wrongType(NAME, "an array of values", values);
  return Array.from(values, (value, i) => reading(NAME, `value ${i}`, value) ?? NaN).slice(-KEPT);
}

function maxOf(max: unknown): number | undefined {
  if (max === undefined) return undefined;
  if (typeof max !== "number") throw wrongType(NAME, "a number for max", max);
  if (max > 0 && max < Infinity) return max;
  throw new RangeError(`${NAME}(): max must be finite and above 0, got ${max}`);
}

/** `0.333`, `12.5`, `123457`, `1.23e+12`. */
function shortNumber(value: number): string {
  if (Math.abs(value) >= 1e9) return value.toExponential(2);
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** The text for the top line and, if there is another, for the bottom line. */
function labelsOf({ low, high }: Range, lines: number, { format }: Settings): string[] {
  const [top, bottom] = [high, low].map((end) => string(NAME, "what format gives", format(end)));
  return lines > 1 ? [top, bottom] : [low < 0 && top !== "" ? `${bottom}..${top}` : top];
}

function paint(win: Window, settings: Settings): void {
  const [lines, cols] = win.getmaxyx(), glyphs = availableGlyphs();
  const viewBeside = (margin: number) => {
    const values = settings.history.slice(-(cols - margin) * glyphs.across);
    const range = rangeOf(values, settings.max), labels = labelsOf(range, lines, settings);
    return {
      margin,
      values,
      range,
      labels,
      labelCols: Math.max(...labels.map((label) => textWidth(label))),
    };
  };
  // The scale takes room, which puts values out of sight, which may change the scale.
  let view = viewBeside(0);
  while (view.labelCols > 0 && view.labelCols >= view.margin && view.labelCols < cols >> 1) {
    view = viewBeside(view.labelCols + 1);
  }
  // A scale that would take over half of the window is left out.
  if (view.labelCols >= view.margin) view = { ...viewBeside(0), labels: [] };

  const { margin, values, range, labels } = view, look = { attr: settings.style };
  labels.forEach((label, i) =>
    win.drawText(i * (lines - 1), 0, label, { attr: A_DIM, width: margin - 1, align: "right" })
  );
  plot(values, range, lines, cols - margin, glyphs)
    .forEach((row, y) => win.drawText(y, margin, row, look));
}

/**
 * A history that fills a window, with the newest value at the right and the scale at the left. It shows
 * each change by itself.
 *
 * Each value is a column of dots that rises or falls from zero. None is averaged away, and only zero is
 * flat, so one spike always shows. A value beyond the scale, or an infinite one, reaches the edge.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Graph } from "@deno-curses/curses/chart";
 *
 * using screen = openScreen();
 * using latency = new Graph(screen.stdscr, { values: [12, 15, null, 11], format: (ms) => `${ms} ms` });
 * latency.push(240);
 * await screen.stdscr.nextEvent();
 * ```
 *
 * A change after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class Graph extends Drawing {
  readonly #history: number[];

  /** Makes a graph in `win`, which cannot be a pad. */
  constructor(win: Window, options?: GraphOptions) {
    arity(NAME, arguments.length, 1, 2);
    const given = optionalRecord(NAME, "the options", options, [
      "values",
      "max",
      "format",
      "style",
    ]);
    const { values = [], max, format = shortNumber, style = A_NORMAL } = given;
    callback(NAME, format);
    const settings = {
      history: historyOf(values),
      max: maxOf(max),
      format: format as Settings["format"],
      style: attribute(NAME, style),
    };
    super(win, () => paint(win, settings));
    this.#history = settings.history;
  }

  /** Adds the newest value. Those that no window could still show are forgotten. */
  push(value: number | null): void {
    arity("push", arguments.length, 1);
    const length = this.#history.push(reading("push", "the value", value) ?? NaN);
    // Forgetting many at once keeps the cost of each push small.
    if (length >= 2 * KEPT) this.#history.splice(0, KEPT);
    this.draw();
  }
}
