/**
 * What widgets have in common: a window, a lifetime, and the loop behind `run`.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { surfaceOf, type Window } from "../../core/api/window.ts";
import { abortSignal, callback, MAX_EXTENT, options } from "../../core/arguments.ts";
import { afterChange } from "../../core/display/update.ts";
import { refuseCurscr } from "../../core/draw/geometry.ts";
import { isPane } from "../../core/draw/panes.ts";
import { failure } from "../../core/errors.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { isCovered, refreshAmongPanels } from "../../core/panel/stack.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { Canvas } from "./canvas.ts";
import { CANCELED, type Controller, IGNORED } from "./controller.ts";
import { cancels, inputOf, within } from "./input.ts";
import { type Occupant, occupantOf, occupy, vacate } from "./live.ts";
import { focusStates, pages, pagesAround } from "./surroundings.ts";
import type { Outcome, RunOptions } from "./types.ts";

/** An area that no position lies in. */
const NOWHERE = { top: MAX_EXTENT, left: MAX_EXTENT, lines: 0, cols: 0 };

export class WidgetHost implements Occupant {
  readonly #kind: string;
  readonly window: Window;
  readonly #surface: Surface;
  readonly #isAlwaysLive: boolean;
  /** What it last drew. */
  #controller: Controller<unknown> | null = null;
  readonly #screen: ScreenState;
  #disposed = false;
  /** While `run` waits: its grab, and what ends it. */
  #running: { grab: InputGrab; stop: AbortController } | null = null;
  /** What gives it the cursor while the program feeds it through `handle`. */
  #fed: InputGrab | null = null;

  /** `name` is the class that it serves. With `isAlwaysLive`, it needs no box or focus to show itself. */
  constructor(name: string, window: Window, isAlwaysLive = false) {
    const surface = surfaceOf(name, window);
    this.#kind = name.replace(/\B[A-Z]/g, " $&").toLowerCase();
    refuseCurscr(name, surface);
    if (surface.memory.isPad) {
      throw failure(name, `a pad has no place on the screen, so it cannot hold a ${this.#kind}`);
    }
    this.window = window;
    this.#surface = surface;
    this.#screen = surface.screen;
    this.#isAlwaysLive = isAlwaysLive;
  }

  /** Throws unless everything is alive. Call it again after any of the program's code has run. */
  use(name: string): Surface {
    if (this.#disposed) throw failure(name, `the ${this.#kind} has been disposed`);
    return surfaceOf(name, this.window);
  }

  draw(name: string, controller: Controller<unknown>): void {
    const surface = this.use(name);
    const page = pages.get(surface), focusState = focusStates.get(surface);
    const hasFocus = this.#running !== null || focusState !== false;
    const canvas = new Canvas(surface, { hasFocus, hasScrollBar: page?.hasBorder });
    controller.draw(canvas);
    afterChange(surface);
    page?.showScroll(canvas.scroll);

    this.#controller = controller;
    const isLive = this.#isAlwaysLive || focusState !== undefined ||
      pagesAround(surface).length > 0;
    if (isLive) occupy(surface, this);
    else vacate(surface);

    if (focusState === false) this.#releaseCursor();
    if (focusState === true) this.takeCursor(name, controller);
    else this.#holdCursor(controller);
    // While `run` waits, nobody else would show a change that a timer has made.
    const { lifecycle } = surface.screen;
    if (this.#running && !surface.freed && (!lifecycle.isEnded || lifecycle.resumesOnRead)) {
      refreshAmongPanels(surface);
    }
  }

  /** Whether it is alive, and no other widget has drawn in its window since it did. */
  get isOccupant(): boolean {
    return !this.#surface.freed && occupantOf(this.#surface) === this;
  }

  redraw(): void {
    this.draw("draw", this.#controller!);
  }

  #holdCursor({ editing }: Controller<unknown>): void {
    const grab = this.#running?.grab ?? this.#fed;
    if (!grab || grab.surface.freed) return;
    grab.holdCursor(editing);
    // So that the cursor stays near when the grab ends. A pane is usually shown by refreshing its parent.
    if (isPane(grab.surface)) ncurses.wcursyncup(grab.surface.memory.pointer);
  }

  /** Takes the cursor, from any other widget that the program feeds. Draw the widget first. */
  takeCursor(name: string, controller: Controller<unknown>): void {
    const surface = this.use(name);
    if (!this.#fed || this.#fed !== this.#screen.grabs.fed) {
      const displaced = this.#fed;
      this.#fed = new InputGrab("fed", surface);
      displaced?.[Symbol.dispose]();
    }
    this.#holdCursor(controller);
  }

  #releaseCursor(): void {
    this.#fed?.[Symbol.dispose]();
    this.#fed = null;
  }

  /** Acts on an event, and draws the widget. */
  #react<R>(name: string, controller: Controller<R>, event: unknown): Outcome<R> {
    const given = inputOf(name, event, this.#screen);
    const surface = this.use(name);
    const { lines, cols, top, topOffset, left } = surface.memory;
    const isHidden = "y" in given && isCovered(surface, given.y, given.x);
    const input = within(given, isHidden ? NOWHERE : { top: top + topOffset, left, lines, cols });
    if (input === null) return IGNORED;
    const isCanceled = cancels(input) && !controller.takesEscape;
    const outcome = isCanceled ? CANCELED : controller.react(input, { lines, cols });
    this.draw(name, controller);
    return outcome;
  }

  /** Acts on an event from the program's own loop. The widget has the cursor until the user finishes. */
  handle<R>(name: string, controller: Controller<R>, event: unknown): Outcome<R> {
    const outcome = this.#react(name, controller, event);
    // A focus decides that for its own widgets.
    if (focusStates.has(this.#surface)) return outcome;
    // A program may offer each event to several widgets. The cursor is for the one that uses it.
    const isMeant = outcome.status === "handled" || controller.editing || !this.#screen.grabs.fed;
    if (outcome.status === "submitted" || outcome.status === "canceled") this.#releaseCursor();
    else if (isMeant) this.takeCursor(name, controller);
    return outcome;
  }

  /** `afterEvent` is called after each event that leaves the user unfinished. */
  async run<R>(
    controller: Controller<R>,
    settings: RunOptions | undefined,
    afterEvent?: () => void,
  ): Promise<R | null> {
    const name = "run";
    const { signal: given, onResize } = options(name, settings);
    const outer = abortSignal(name, given);
    if (onResize !== undefined) callback(name, onResize);
    const surface = this.use(name);
    outer?.throwIfAborted();
    if (this.#running) throw failure(name, `the ${this.#kind} is already running`);

    using grab = new InputGrab("modal", surface);
    const stop = new AbortController();
    const abort = () => stop.abort(outer!.reason);
    outer?.addEventListener("abort", abort);
    this.#running = { grab, stop };
    try {
      for (const page of pagesAround(surface)) page.bringToFront();
      this.draw(name, controller);
      while (true) {
        const event = await grab.nextEvent(name, stop.signal);
        if (event === null) return null;
        if (event.type === "resize") {
          if (onResize) onResize();
          else grab.passOnResize();
        }
        const outcome = this.#react(name, controller, event);
        if (outcome.status === "submitted") return outcome.value;
        if (outcome.status === "canceled") return null;
        afterEvent?.();
      }
    } finally {
      this.#running = null;
      outer?.removeEventListener("abort", abort);
      this.#releaseCursor();
    }
  }

  dispose(): void {
    this.#disposed = true;
    vacate(this.#surface, this);
    this.#releaseCursor();
    this.#running?.stop.abort(failure("run", `the ${this.#kind} has been disposed`));
  }
}
