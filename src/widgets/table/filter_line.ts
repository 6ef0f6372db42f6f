/**
 * The last line of a table, on which its filter is typed and then shown.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import { PromptLine } from "../editing/prompt_line.ts";
import type { Canvas } from "../host/canvas.ts";
import { HANDLED, IGNORED } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import type { Deferral } from "./deferral.ts";
import type { TableModel } from "./model.ts";
import { FEW_ROWS } from "./settings.ts";

export class FilterLine {
  /** Set once the table has a window. */
  deferral: Deferral | null = null;
  readonly #model: TableModel;
  readonly #isFilterable: boolean;
  readonly #setFilter: (text: string) => void;
  /** `null` unless the user is typing. */
  #prompt: PromptLine | null = null;
  /** What has been typed, while that waits to be applied along with the next letter. */
  #typed: string | null = null;

  constructor(model: TableModel, isFilterable: boolean, setFilter: (text: string) => void) {
    this.#model = model;
    this.#isFilterable = isFilterable;
    this.#setFilter = setFilter;
  }

  get isOpen(): boolean {
    return this.#prompt !== null;
  }

  /** The filter's text; `""` if it is a function. */
  get #text(): string {
    return typeof this.#model.filter === "string" ? this.#model.filter : "";
  }

  /**
   * The size that is left for the titles and the rows. The line stays while rows are hidden, so that the
   * user knows. In a window of one line, it covers them while it is typed.
   */
  sizeAbove({ lines, cols }: Size): Size {
    const shows = this.isOpen || this.#isFilterable && this.#text !== "";
    return { lines: shows && lines > 1 ? lines - 1 : lines, cols };
  }

  open(): void {
    this.#prompt = new PromptLine(this.#text);
  }

  /** It must be open. */
  react(input: Input): Outcome<never> {
    const prompt = this.#prompt!, result = prompt.react(input);
    if (result === "submitted" || result === "canceled") this.#prompt = null;
    this.#typed = result === "canceled" ? "" : prompt.text;
    const waits = this.isOpen && this.#model.total > FEW_ROWS && this.deferral?.waitForMore();
    if (!waits) this.applyTyped();
    return result === "ignored" ? IGNORED : HANDLED;
  }

  applyTyped(): void {
    const text = this.#typed;
    this.forgetTyped();
    // A function that the program has set stays until the user types something.
    if (text !== null && text !== this.#text) this.#setFilter(text);
  }

  forgetTyped(): void {
    this.#typed = null;
  }

  /** Runs a change of the table. If that throws, the line is open or closed as it was before. */
  atomically<T>(change: () => T): T {
    const prompt = this.#prompt;
    try {
      return change();
    } catch (error) {
      this.#prompt = prompt;
      this.forgetTyped();
      throw error;
    } finally {
      // The program may have set the filter, or a callback may have refused what was typed.
      if (this.#prompt && this.#prompt.text !== (this.#typed ?? this.#text)) this.open();
    }
  }

  /** `canvas` is the whole table's. */
  draw(canvas: Canvas): void {
    const { lines, cols } = this.sizeAbove(canvas);
    if (this.#prompt) this.#prompt.draw(canvas);
    else if (lines < canvas.lines) canvas.text(lines, 0, cols, `/${this.#text}`);
  }
}
