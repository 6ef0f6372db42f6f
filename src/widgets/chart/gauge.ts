/**
 * A label, a bar and a figure, on one line.
 * @module
 */

import { A_NORMAL, textWidth } from "../../../mod.ts";
import type { Attribute, Window } from "../../core/types.ts";
import { barText } from "./bar.ts";
import { arity, attribute, optionalRecord, reading, string } from "./checks.ts";
import { Drawing } from "./drawing.ts";

/** What a gauge is made from. */
export interface GaugeOptions {
  /** Shown before the bar. */
  readonly label?: string;
  /** How full the bar is, from 0 to 1. The default is 0. `null` and `NaN` say that it is not known. */
  readonly value?: number | null;
  /** Shown after the bar. The default, `null`, is the percentage. */
  readonly text?: string | null;
  /** The look of the bar. */
  readonly style?: Attribute;
}

type Settings = { -readonly [Name in keyof GaugeOptions]-?: GaugeOptions[Name] };

/** Two brackets, and a bar of three columns. */
const LEAST_BAR = 5;

function textOrNull(name: string, text: unknown): string | null {
  return text === null ? null : string(name, "the text", text);
}

function percentage(value: number | null): string {
  return value === null || Number.isNaN(value) ? "-" : `${Math.round(value * 100)}%`;
}

function paint(win: Window, { label, value, text, style }: Settings): void {
  const cols = win.getmaxyx()[1], figure = text ?? percentage(value);
  const drawBar = (x: number, width: number) =>
    win.drawText(0, x, barText(value, width), { attr: style });
  // A figure that is cut would pass for another.
  if (textWidth(figure) > cols) return void drawBar(0, cols);
  win.drawText(0, 0, figure, { align: "right" });

  // With room for "100%", the bar keeps its length as the percentage changes.
  const figureCols = Math.max(textWidth(figure), text === null ? 4 : 0);
  const end = figure === "" ? cols : cols - figureCols - 1;
  const start = label === "" ? 0 : textWidth(label) + 1;
  win.drawText(0, 0, label, { width: end, ellipsis: true });
  if (end - start < LEAST_BAR) return;
  win.drawText(0, start, "[");
  drawBar(start + 1, end - start - 2);
  win.drawText(0, end - 1, "]");
}

/**
 * A label, a bar and a text, on the first line of a window. It shows each change by itself. When room is
 * short the bar goes, and then the label. The text is shown whole, or else gives way to the bar.
 *
 * ```ts
 * import { openScreen, style } from "@deno-curses/curses";
 * import { Gauge } from "@deno-curses/curses/chart";
 *
 * using screen = openScreen();
 * using disk = new Gauge(screen.stdscr, { label: "Disk", style: style({ fg: "green" }) });
 * disk.value = 0.45; // Disk [████▌     ]  45%
 * await screen.stdscr.nextEvent();
 * ```
 *
 * A change after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class Gauge extends Drawing {
  readonly #settings: Settings;

  /** Makes a gauge in `win`, which cannot be a pad. */
  constructor(win: Window, options?: GaugeOptions) {
    const name = "Gauge";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, ["label", "value", "text", "style"]);
    const { label = "", value = 0, text = null, style = A_NORMAL } = given;
    const settings = {
      label: string(name, "the label", label),
      value: reading(name, "the value", value),
      text: textOrNull(name, text),
      style: attribute(name, style),
    };
    super(win, () => paint(win, settings));
    this.#settings = settings;
  }

  /** Shown before the bar. */
  get label(): string {
    return this.#settings.label;
  }

  set label(label: string) {
    this.#settings.label = string("label", "the label", label);
    this.draw();
  }

  /** How full the bar is. Beyond 0 and 1 the bar stops, but the percentage goes on. */
  get value(): number | null {
    return this.#settings.value;
  }

  set value(value: number | null) {
    this.#settings.value = reading("value", "the value", value);
    this.draw();
  }

  /** Shown after the bar; `null` for the percentage. */
  get text(): string | null {
    return this.#settings.text;
  }

  set text(text: string | null) {
    this.#settings.text = textOrNull("text", text);
    this.draw();
  }

  /** The look of the bar. */
  get style(): Attribute {
    return this.#settings.style;
  }

  set style(style: Attribute) {
    this.#settings.style = attribute("style", style);
    this.draw();
  }
}
