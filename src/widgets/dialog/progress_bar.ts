/**
 * The body of `progress`: the bar, a line of detail, the log once it is used, and a button.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { wrongType } from "../../core/arguments.ts";
import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { ESCAPE_CANCELS, IGNORED, type KeyUse } from "../host/controller.ts";
import { type Input, within } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { text } from "../settings.ts";
import { Buttons } from "./buttons.ts";
import type { LogPane } from "./progress_log.ts";
import type { DialogSettings } from "./settings.ts";
import type { Body } from "./view.ts";

const BAR_SIZE = { lines: 3, cols: 50 };
/** The log has a blank line above it and below. */
const LOG_SIZE = { lines: 10, cols: 72 };
/** While the fraction is unknown, a block of this many columns moves a column in each step. */
const BLOCK = 4;
export const STEP_MS = 100;

export class Bar implements Body<number> {
  fraction: number | null = null;
  detail = "";
  canceled = false;
  log: LogPane | null = null;
  /** What the task has thrown, once it has. */
  #failure: string | null = null;
  /** Until then, Enter does not press it: that may be left over from a question. */
  #button = new Buttons(["Cancel"], [""], -1, A_NORMAL);
  /** Whether the log had room when it was last drawn. Out of sight, it takes no keys. */
  #showsLog = false;
  readonly #began = performance.now();
  readonly #settings: DialogSettings;

  constructor(settings: DialogSettings) {
    this.#settings = settings;
  }

  get editing(): boolean {
    return this.#showsLog && (this.log?.view?.editing ?? false);
  }

  get takesEscape(): boolean {
    return this.editing;
  }

  get keys(): KeyUse[] {
    const logKeys = this.log?.isUsed ? this.log.view?.keys ?? [] : [];
    return this.#failure === null ? [ESCAPE_CANCELS, ...logKeys] : logKeys;
  }

  sizeWithin(): Size {
    return this.log?.isUsed
      ? { ...LOG_SIZE, lines: BAR_SIZE.lines + LOG_SIZE.lines + 2 }
      : BAR_SIZE;
  }

  /** Checks and stores what the task reports. */
  update(fraction: number | null, detail: string = this.detail): void {
    if (fraction !== null && typeof fraction !== "number") {
      throw wrongType("update", "a fraction or null", fraction);
    }
    this.detail = text("update", "the detail", detail);
    // 0 of 0 is NaN, and no reason to fail a task.
    const isUnknown = fraction === null || Number.isNaN(fraction);
    this.fraction = isUnknown ? null : Math.max(0, Math.min(fraction, 1));
  }

  /** Shows a message in place of the detail, and a button that closes the dialog. */
  fail(message: string): void {
    this.#failure = message;
    this.fraction ??= 0;
    // The keys are now for the button, though a command may still be running.
    this.log?.view?.shareKeysWith(null);
    this.#button = new Buttons(["Close"], ["q"], 0, this.#settings.bodyStyles.current);
  }

  /** `null` if the log is not in use, or has no room. The blank lines around it go first. */
  #logArea({ lines, cols }: Size): Area | null {
    const room = lines - BAR_SIZE.lines, gap = room > 4 ? 1 : 0;
    return this.log?.isUsed && room > 0
      ? { top: 2 + gap, left: 0, lines: room - 2 * gap, cols }
      : null;
  }

  scrollTo(top: number, size: Size): void {
    const area = this.#logArea(size);
    if (area) this.log!.view?.scrollTo(top, area);
  }

  react(input: Input, size: Size): Outcome<number> {
    const area = this.#logArea(size),
      hasButton = size.lines >= BAR_SIZE.lines || this.#failure !== null;
    const isText = this.editing && !("y" in input);
    const outcome = hasButton && !isText ? this.#button.react(input, size) : IGNORED;
    if (outcome.status !== "ignored" || area === null) return outcome;
    const own = within(input, area);
    return own && this.log!.view?.react(own, area) || IGNORED;
  }

  draw(canvas: Canvas): void {
    const { lines, cols } = canvas, failure = this.#failure;
    this.#drawBar(canvas, this.#settings.styles.frame);
    if (failure === null) canvas.text(1, 0, cols, this.detail);
    else canvas.text(Math.min(1, lines - 1), 0, cols, `! ${failure}`, this.#settings.errorStyle);
    if (this.canceled) canvas.text(lines - 1, 0, cols, "Canceling");
    else if (lines >= BAR_SIZE.lines) this.#button.draw(canvas);

    const area = this.#logArea(canvas);
    this.#showsLog = area !== null;
    if (area === null) return;
    const part = canvas.part(area);
    this.log!.fit(area);
    this.log!.view?.draw(part);
    canvas.takeScrollOf(part);
  }

  #drawBar(canvas: Canvas, style: Attribute): void {
    const { fraction } = this, { cols } = canvas;
    const percent = fraction === null ? "" : `${Math.floor(fraction * 100 + 1e-9)}%`.padStart(5);
    const width = Math.max(0, cols - percent.length);
    let start = 0, length = Math.floor((fraction ?? 0) * width + 1e-9);
    if (fraction === null) {
      length = Math.min(BLOCK, width);
      const travel = width - length,
        steps = Math.floor((performance.now() - this.#began) / STEP_MS);
      start = travel && travel - Math.abs(steps % (2 * travel) - travel);
    }
    const [done, rest] = codeWidth(0x2588) === 1 ? "█░" : "#-";
    canvas.text(0, 0, width, rest.repeat(width));
    canvas.text(0, start, length, done.repeat(length), style);
    canvas.text(0, width, cols - width, width > 0 ? percent : percent.trim());
  }
}
