/**
 * What menus and forms have in common: a window, a lifetime, and the loop behind `run`.
 * @module
 */

import { surfaceOf, type Window } from "../api/window.ts";
import { abortSignal, callback, options } from "../arguments.ts";
import { setCursor } from "../display/modes.ts";
import { afterChange } from "../display/update.ts";
import { refuseCurscr } from "../draw/geometry.ts";
import { failure } from "../errors.ts";
import { eventRequest } from "../input/reads.ts";
import { readAsync } from "../input/waiting.ts";
import { refreshAmongPanels } from "../panel/stack.ts";
import type { Surface } from "../state/surface.ts";
import { Canvas } from "./canvas.ts";
import { cancels, type Input, inputOf } from "./input.ts";
import { borrowModes } from "./modes.ts";
import type { Outcome, RunOptions } from "./types.ts";

export const HANDLED: Outcome<never> = Object.freeze({ status: "handled" });
export const IGNORED: Outcome<never> = Object.freeze({ status: "ignored" });
export const CANCELED: Outcome<never> = Object.freeze({ status: "canceled" });

/** The behaviour of a menu or form. */
export interface Controller<R> {
  /** Whether text is being edited, so that the cursor should show. */
  readonly editing: boolean;
  /** A mouse position is relative to the window and, but for a release, inside it. */
  react(input: Input, size: { lines: number; cols: number }): Outcome<R>;
  draw(canvas: Canvas): void;
}

export class Host {
  readonly #kind: string;
  readonly #window: Window;
  #disposed = false;
  /** Ends the pending `run`. */
  #running: AbortController | null = null;
  #shownCursor = 1;

  /** `name` is the class that it serves. */
  constructor(name: string, window: Window) {
    const surface = surfaceOf(name, window);
    this.#kind = name.toLowerCase();
    refuseCurscr(name, surface);
    if (surface.memory.isPad) {
      throw failure(name, `a pad has no place on the screen, so it cannot hold a ${this.#kind}`);
    }
    this.#window = window;
  }

  /** Throws unless everything is alive. Call it again after any of the program's code has run. */
  use(name: string): Surface {
    if (this.#disposed) throw failure(name, `the ${this.#kind} has been disposed`);
    return surfaceOf(name, this.#window);
  }

  draw(name: string, controller: Controller<unknown>): void {
    const surface = this.use(name);
    controller.draw(new Canvas(surface));
    afterChange(surface);
    // While `run` waits, nobody else would show a change that a timer has made.
    if (!this.#running) return;
    const { terminal } = surface;
    setCursor(terminal, controller.editing ? this.#shownCursor : 0);
    if (!terminal.life.isEnded || terminal.life.resumesOnRead) refreshAmongPanels(surface);
  }

  handle<R>(name: string, controller: Controller<R>, event: unknown): Outcome<R> {
    const input = inputOf(name, event),
      { lines, cols, top, topOffset, left } = this.use(name).memory;
    if ("y" in input) {
      input.y -= top + topOffset;
      input.x -= left;
      const inside = input.y >= 0 && input.y < lines && input.x >= 0 && input.x < cols;
      if (!inside && input.kind !== "release") return IGNORED;
    }
    const outcome = cancels(input) ? CANCELED : controller.react(input, { lines, cols });
    this.draw(name, controller);
    return outcome;
  }

  async run<R>(controller: Controller<R>, settings: RunOptions | undefined): Promise<R | null> {
    const name = "run", { signal: given, onResize } = options(name, settings);
    const outer = abortSignal(name, given);
    if (onResize !== undefined) callback(name, onResize);
    const { terminal } = this.use(name);
    outer?.throwIfAborted();
    if (this.#running) throw failure(name, `the ${this.#kind} is already running`);

    const stop = this.#running = new AbortController(), { signal } = stop;
    const abort = () => stop.abort(outer!.reason);
    outer?.addEventListener("abort", abort);
    const restoreModes = borrowModes(terminal);
    this.#shownCursor = terminal.modes.cursorVisibility || 1;
    let resized = false;
    try {
      this.draw(name, controller);
      while (!terminal.life.isClosed) {
        const event = await readAsync(eventRequest(name, this.use(name), Infinity, signal));
        if (typeof event === "symbol" || terminal.life.isClosed && !this.#disposed) break;
        if (event.type === "resize") {
          if (onResize) onResize();
          else resized = true;
        }
        const outcome = this.handle(name, controller, event);
        if (outcome.status === "submitted") return outcome.value;
        if (outcome.status === "canceled") break;
      }
      return null;
    } finally {
      this.#running = null;
      outer?.removeEventListener("abort", abort);
      restoreModes();
      terminal.input.resized ||= resized;
    }
  }

  dispose(): void {
    this.#disposed = true;
    this.#running?.abort(failure("run", `the ${this.#kind} has been disposed`));
  }
}
