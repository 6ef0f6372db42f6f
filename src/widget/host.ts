/**
 * What widgets have in common: a window, a lifetime, and the loop behind `run`.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { surfaceOf, type Window } from "../api/window.ts";
import { abortSignal, callback, options } from "../arguments.ts";
import { afterChange } from "../display/update.ts";
import { refuseCurscr } from "../draw/geometry.ts";
import { isPane } from "../draw/panes.ts";
import { failure } from "../errors.ts";
import { eventRequest } from "../input/reads.ts";
import { readAsync } from "../input/async_reads.ts";
import { refreshAmongPanels } from "../panel/stack.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { Canvas } from "./canvas.ts";
import { cancels, type Input, inputOf, within } from "./input.ts";
import { bracketPastes, claimCursor, releaseCursor } from "./cursor_and_paste.ts";
import type { Outcome, RunOptions } from "./types.ts";

export const HANDLED: Outcome<never> = Object.freeze({ status: "handled" });
export const IGNORED: Outcome<never> = Object.freeze({ status: "ignored" });
export const CANCELED: Outcome<never> = Object.freeze({ status: "canceled" });

/** The behaviour of a widget. */
export interface Controller<R> {
  /** Whether text is being edited, so that the cursor should show. */
  readonly editing: boolean;
  /** A mouse position is relative to the window and, but for a release, inside it. */
  react(input: Input, size: { lines: number; cols: number }): Outcome<R>;
  draw(canvas: Canvas): void;
}

/** On each screen, the widget that has the cursor without running. */
const focusedOn = new WeakMap<ScreenState, WidgetHost>();

export class WidgetHost {
  readonly #kind: string;
  readonly #window: Window;
  readonly #screen: ScreenState;
  #disposed = false;
  /** Ends the pending `run`. */
  #running: AbortController | null = null;

  /** `name` is the class that it serves. */
  constructor(name: string, window: Window) {
    const surface = surfaceOf(name, window);
    this.#kind = name.toLowerCase();
    refuseCurscr(name, surface);
    if (surface.memory.isPad) {
      throw failure(name, `a pad has no place on the screen, so it cannot hold a ${this.#kind}`);
    }
    this.#window = window;
    this.#screen = surface.screen;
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
    if (this.#running || focusedOn.get(this.#screen) === this) {
      this.#placeCursor(surface, controller);
    }
    // While `run` waits, nobody else would show a change that a timer has made.
    const { lifecycle } = surface.screen;
    if (this.#running && (!lifecycle.isEnded || lifecycle.resumesOnRead)) {
      refreshAmongPanels(surface);
    }
  }

  #placeCursor(surface: Surface, controller: Controller<unknown>): void {
    claimCursor(this, surface, controller.editing);
    // A pane is usually shown by refreshing its parent.
    if (isPane(surface)) ncurses.wcursyncup(surface.memory.pointer);
  }

  /** Takes the cursor, or gives it back, for a widget that the program's own loop feeds. */
  setFocused(name: string, controller: Controller<unknown>, focused: boolean): void {
    if (!focused) return this.#blur();
    const surface = this.use(name), previous = focusedOn.get(this.#screen);
    focusedOn.set(this.#screen, this);
    this.#placeCursor(surface, controller);
    if (previous && previous !== this) previous.#blur();
  }

  #blur(): void {
    if (focusedOn.get(this.#screen) === this) focusedOn.delete(this.#screen);
    if (!this.#running) releaseCursor(this, this.#screen);
  }

  handle<R>(name: string, controller: Controller<R>, event: unknown): Outcome<R> {
    const given = inputOf(name, event),
      { lines, cols, top, topOffset, left } = this.use(name).memory;
    const input = within(given, { top: top + topOffset, left, lines, cols });
    if (input === null) return IGNORED;
    const outcome = cancels(input) ? CANCELED : controller.react(input, { lines, cols });
    this.draw(name, controller);
    return outcome;
  }

  /** `afterEvent` is called after each event that leaves the user unfinished. */
  async run<R>(
    controller: Controller<R>,
    settings: RunOptions | undefined,
    afterEvent?: () => void,
  ): Promise<R | null> {
    const name = "run", { signal: given, onResize } = options(name, settings);
    const outer = abortSignal(name, given);
    if (onResize !== undefined) callback(name, onResize);
    const { screen } = this.use(name);
    outer?.throwIfAborted();
    if (this.#running) throw failure(name, `the ${this.#kind} is already running`);

    const stop = this.#running = new AbortController(), { signal } = stop;
    const abort = () => stop.abort(outer!.reason);
    outer?.addEventListener("abort", abort);
    const unbracketPastes = bracketPastes(screen);
    let resized = false;
    try {
      this.draw(name, controller);
      while (!screen.lifecycle.isClosed) {
        const event = await readAsync(eventRequest(name, this.use(name), Infinity, signal));
        if (typeof event === "symbol" || screen.lifecycle.isClosed && !this.#disposed) break;
        if (event.type === "resize") {
          if (onResize) onResize();
          else resized = true;
        }
        const outcome = this.handle(name, controller, event);
        if (outcome.status === "submitted") return outcome.value;
        if (outcome.status === "canceled") break;
        afterEvent?.();
      }
      return null;
    } finally {
      this.#running = null;
      outer?.removeEventListener("abort", abort);
      unbracketPastes();
      this.#blur();
      if (resized) screen.input.requeueResize();
    }
  }

  dispose(): void {
    this.#disposed = true;
    this.#blur();
    this.#running?.abort(failure("run", `the ${this.#kind} has been disposed`));
  }
}
