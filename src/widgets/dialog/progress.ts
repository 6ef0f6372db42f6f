/**
 * A bar that follows a task.
 * @module
 */

import { codeWidth } from "../../../ffi/system/locale.ts";
import { wrongType } from "../../core/arguments.ts";
import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import { IGNORED } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import { text } from "../settings.ts";
import { Throttle } from "../host/throttle.ts";
import type { Outcome } from "../host/types.ts";
import { Buttons } from "./buttons.ts";
import type { Body } from "./view.ts";
import { Modal } from "./modal.ts";
import type { DialogSettings } from "./settings.ts";
import type { Progress } from "./types.ts";

/** However often the task reports, the bar is drawn this often at most, after a burst of `BURST` frames. */
const FRAME_MS = 50, BURST = 8;
const BAR_SIZE = { lines: 3, cols: 50 };
/** While the fraction is unknown, a block of this many columns moves a column in each step. */
const BLOCK = 4, STEP_MS = 100;

/** The bar, a line of detail, and a button. Enter does not press it: it may be left over from a question. */
class Bar implements Body<number> {
  readonly editing = false;
  fraction: number | null = null;
  detail = "";
  canceled = false;
  readonly #button = new Buttons(["Esc: Cancel"], [""], -1, A_NORMAL);
  readonly #began = performance.now();

  constructor(readonly style: Attribute) {}

  sizeWithin(): Size {
    return BAR_SIZE;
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

  react(input: Input, size: Size): Outcome<number> {
    return size.lines < BAR_SIZE.lines ? IGNORED : this.#button.react(input, size);
  }

  draw(canvas: Canvas): void {
    const { fraction } = this, { lines, cols } = canvas;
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
    canvas.text(0, start, length, done.repeat(length), this.style);
    canvas.text(0, width, cols - width, width > 0 ? percent : percent.trim());
    canvas.text(1, 0, cols, this.detail);
    if (this.canceled) canvas.text(lines - 1, 0, cols, "Canceling");
    else if (lines === BAR_SIZE.lines) this.#button.draw(canvas);
  }
}

export async function follow<T>(
  settings: DialogSettings,
  task: (progress: Progress) => T,
): Promise<Awaited<T>> {
  const bar = new Bar(settings.styles.frame);
  using modal = Modal.open(settings, bar, "shared");
  if (modal !== null) return await runUnder(modal, bar, settings.signal, task);
  const signal = settings.signal ?? new AbortController().signal;
  return await task({ update: (fraction, detail) => bar.update(fraction, detail), signal });
}

async function runUnder<T>(
  modal: Modal<number>,
  bar: Bar,
  outer: AbortSignal | undefined,
  task: (progress: Progress) => T,
): Promise<Awaited<T>> {
  const stop = new AbortController();
  // A task often reports a few times in a row and then blocks, so that no timer can draw the last report.
  const throttle = new Throttle(() => modal.draw(), FRAME_MS, BURST);
  const animation = setInterval(() => {
    if (bar.fraction === null) modal.draw();
  }, STEP_MS);
  const cancel = (reason?: unknown) => {
    bar.canceled = true;
    modal.draw();
    stop.abort(reason);
  };
  const abort = () => cancel(outer!.reason);
  outer?.addEventListener("abort", abort);
  const update = (fraction: number | null, detail?: string) => {
    bar.update(fraction, detail);
    throttle.request();
  };

  const result = Promise.withResolvers<Awaited<T>>();
  let finished = false;
  const watchKeys = async () => {
    while (!finished) {
      const outcome = await modal.next();
      if (!finished) cancel();
      if (outcome === "ended") break;
    }
  };
  try {
    // A read that throws, as for Ctrl-C, cannot wait for a task that may never look at its signal.
    watchKeys().catch((error) => {
      if (finished) return;
      result.reject(error);
      stop.abort(error);
    });
    Promise.resolve(task({ update, signal: stop.signal })).then(result.resolve, result.reject);
    return await result.promise;
  } finally {
    finished = true;
    result.promise.catch(() => {});
    outer?.removeEventListener("abort", abort);
    clearInterval(animation);
    throttle.stop();
  }
}
