/**
 * What widgets have in common: a window, a lifetime, and the loop behind `run`.
 * @module
 */

import { surfaceOf, type Window } from "../../core/api/window.ts";
import { abortSignal, arity, callback, MAX_EXTENT, options } from "../../core/arguments.ts";
import { afterChange } from "../../core/display/update.ts";
import { refuseCurscr } from "../../core/draw/geometry.ts";
import { failure } from "../../core/errors.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { isCovered } from "../../core/panel/stack.ts";
import type { Size } from "../../core/state/screen_size.ts";
import type { TerminalEvent } from "../../core/types.ts";
import { optionalRecord } from "../settings.ts";
import { Canvas } from "./canvas.ts";
import { CANCELED, type Controller, IGNORED, type KeyUse, LateOutcome } from "./controller.ts";
import { Flush } from "./flush.ts";
import type { HighlightWatcher } from "./highlight.ts";
import { cancels, type Input, inputOf, within } from "./input.ts";
import { hosts, type Occupant } from "./occupant.ts";
import type { Run } from "./runs.ts";
import type { Slot } from "./slot.ts";
import type { Outcome, RunOptions } from "./types.ts";

/** An area that no position lies in. */
const NOWHERE = { top: MAX_EXTENT, left: MAX_EXTENT, lines: 0, cols: 0 };

/** The record of a window that can hold a widget or a box. `kind` names that, for messages. */
export function slotFor(name: string, kind: string, window: Window): Slot {
  const surface = surfaceOf(name, window);
  refuseCurscr(name, surface);
  if (surface.memory.isPad) {
    throw failure(name, `a pad has no place on the screen, so it cannot hold a ${kind}`);
  }
  return Flush.of(surface.screen).slotOf(surface);
}

type ResultOf<C> = C extends Controller<infer R> ? R : never;

/** Joins a widget's controller to a window. */
export class WidgetHost<C extends Controller<unknown>> implements Occupant {
  readonly slot: Slot;
  /** Set by a widget that has an `onHighlight`, before it first draws. */
  watcher: HighlightWatcher | null = null;
  /** Set by a widget that has an `onChange`. See `Controller.changes`. */
  onChange: (() => unknown) | null = null;
  isDisposed = false;
  readonly #kind: string;
  /** `null` once it is disposed, so that a program which keeps the widget keeps none of its data. */
  #controller: C | null;
  /** While `run` waits, what ends it. */
  #running: Run & { stop: AbortController } | null = null;

  /** `name` is the class of `widget`. */
  constructor(name: string, readonly widget: Disposable, readonly window: Window, controller: C) {
    this.#kind = name.replace(/\B[A-Z]/g, " $&").toLowerCase();
    this.slot = slotFor(name, this.#kind, window);
    this.#controller = controller;
    hosts.set(widget, this);
    this.slot.tenants?.add(widget);
    controller.isTabFree = () => this.#running !== null || this.slot.seat?.isTabFree?.() === true;
    controller.actLater = (step) => this.#actLater(step);
  }

  /** The controller, or `null` if the widget has been disposed or its window deleted. */
  get controller(): C | null {
    return this.slot.surface.freed ? null : this.#controller;
  }

  /** It follows the window, which a callback may resize. */
  get size(): Size {
    return this.slot.area;
  }

  get isOccupant(): boolean {
    return this.slot.occupant === this;
  }

  /** Throws unless everything is alive. Call it again after any of the program's code has run. */
  check(name: string): C {
    if (this.#controller === null) throw failure(name, `the ${this.#kind} has been disposed`);
    surfaceOf(name, this.window);
    return this.#controller;
  }

  /** Begins a call from the program, which also hears of any error that a flush has kept. */
  use(name: string): C {
    this.slot.flush.throwError();
    return this.check(name);
  }

  // As an occupant

  get showsItself(): boolean {
    return this.#running !== null || this.#controller?.showsItself === true;
  }

  get showsCursor(): boolean {
    return this.#controller?.editing ?? false;
  }

  get keys(): readonly KeyUse[] {
    return this.#controller?.keys ?? [];
  }

  get takesText(): boolean {
    return this.showsCursor || this.#controller?.takesText === true;
  }

  get takesAnyKey(): boolean {
    return this.#controller?.takesAnyKey === true;
  }

  paint(): void {
    const controller = this.check("draw");
    // A callback that uses a window sets off a flush. The change that it is part of marks the widget again.
    if (controller.isBusy) return;
    if (controller.isLaidOut?.(this.size) === false) controller.layOut!(this.size);
    this.check("draw");
    const { slot } = this;
    const canvas = new Canvas(slot.surface, {
      area: { ...slot.area },
      hasFocus: !this.isDisposed && (this.#running !== null || (slot.seat?.hasFocus ?? true)),
      hasScrollBar: slot.page?.hasBorder,
      hasAccent: slot.seat !== null,
    });
    controller.draw(canvas);
    afterChange(slot.surface);
    slot.scroll = canvas.scroll;
  }

  scrollTo(top: number): void {
    this.change("handle", (controller) => controller.scrollTo?.(top, this.size));
  }

  nextStop(step: 1 | -1): boolean {
    if (!this.#controller?.nextStop) return false;
    return this.forUser(() => this.change("handle", (controller) => controller.nextStop!(step)));
  }

  enter(step: 1 | -1): void {
    if (this.#controller?.enter) this.change("handle", (controller) => controller.enter!(step));
  }

  // For the widget's class

  /** Claims the window, and draws the widget now. */
  draw(name: string): void {
    this.check(name).layOut?.(this.size);
    this.check(name);
    this.slot.claim(this);
    this.slot.flush.drawOne(this.slot);
    this.#afterChange();
  }

  /** The widget's `draw` method. A focus passes it the same argument as it does to any widget. */
  drawFor(args: IArguments): void {
    arity("draw", args.length, 0, 1);
    optionalRecord("draw", "an object", args[0], ["focused", "scrollBar"]);
    this.use("draw");
    this.draw("draw");
  }

  #afterChange(): void {
    const { slot, slot: { flush } } = this;
    // A program may change a running widget and then block. Outside a box or a focus, that still shows.
    if (this.#running && !slot.isManaged) flush.show();
    // The cursor's visibility needs no refresh, so it cannot wait for the program's.
    else if (slot === flush.cursor.fed && !slot.showsItself) flush.cursor.update();
    if (this.controller) this.watcher?.note(this.controller.highlight ?? null);
  }

  /** Makes a change, as a setter does, and marks the widget. */
  change<T>(name: string, work: (controller: C) => T): T {
    const { slot } = this;
    let result: T;
    try {
      result = work(this.use(name));
    } finally {
      // Even after an error, since a flush during the work may have painted half of it.
      if (this.isOccupant) slot.mark();
    }
    if (this.check(name).showsItself || slot.isManaged) slot.change(this);
    else if (this.isOccupant || !slot.flush.runs.isIn(slot)) {
      // The program shows such a widget itself, so every change claims the window, but from a running one.
      slot.claim(this);
    }
    this.#afterChange();
    return result;
  }

  /** Does something for the user, and then calls `onChange` if that has changed what the widget holds. */
  forUser<T>(work: () => T): T {
    const before = this.#controller?.changes, result = work();
    const { onChange, controller, slot: { flush, surface } } = this;
    if (onChange && controller && controller.changes !== before) {
      Promise.resolve(onChange()).catch((error) => flush.errors.report(this, surface, error));
    }
    return result;
  }

  #actLater(step: () => Outcome<unknown>): void {
    if (this.controller === null) return;
    try {
      const outcome = step();
      if (outcome.status === "submitted") this.#running?.stop.abort(new LateOutcome(outcome.value));
    } catch (error) {
      this.slot.flush.errors.report(this, this.slot.surface, error);
    }
    if (this.controller && this.isOccupant) this.slot.mark();
  }

  /** Takes the cursor from any other widget that the program feeds, unless a focus decides that. */
  takeCursor(): void {
    if (this.isOccupant && this.slot.seat === null) this.slot.flush.cursor.take(this.slot);
  }

  /** Acts on an input, and claims the window. */
  react(name: string, given: Input): Outcome<ResultOf<C>> {
    // What an input means can depend on what was last painted.
    if (this.slot.picture === "stale" && this.isOccupant) this.slot.flush.drawOne(this.slot);
    this.use(name);
    if (!("y" in given) && given.kind !== "other" && this.slot.sight === "covered") return IGNORED;
    const { surface } = this.slot, { top, topOffset, left, lines, cols } = surface.memory;
    const isHidden = "y" in given && isCovered(surface, given.y, given.x);
    const input = within(given, isHidden ? NOWHERE : { top: top + topOffset, left, lines, cols });
    if (input === null) return IGNORED;
    return this.change(name, (controller) => {
      const isCanceled = cancels(input) && !controller.takesEscape;
      const outcome = isCanceled ? CANCELED : controller.react(input, this.size);
      this.check(name);
      // Whatever the program has changed in place shows after any event.
      if (isCanceled) controller.layOut?.(this.size);
      if (outcome === CANCELED) controller.stop?.();
      this.slot.claim(this);
      return outcome as Outcome<ResultOf<C>>;
    });
  }

  /** Acts on an event from the program's own loop. The widget has the cursor until the user finishes. */
  handle(event: unknown): Outcome<ResultOf<C>> {
    return this.forUser(() => this.#handle(event));
  }

  #handle(event: unknown): Outcome<ResultOf<C>> {
    const { slot } = this, input = inputOf("handle", event, slot.surface.screen);
    const isResize = (event as TerminalEvent).type === "resize";
    this.use("handle");
    const isDone = isResize && this.isOccupant && slot.flush.restageAfterResize(slot);
    const outcome = isDone ? IGNORED : this.react("handle", input);
    if (slot.seat !== null || slot.sight === "covered") return outcome;
    // A program may offer each event to several widgets. The cursor is for the one that uses it.
    const isMeant = outcome.status === "handled" || this.showsCursor || !slot.flush.cursor.fed;
    if (outcome.status === "submitted" || outcome.status === "canceled") {
      slot.flush.stageLastPicture(slot);
      slot.flush.cursor.release(slot);
    } else if (isMeant) this.takeCursor();
    return outcome;
  }

  /** `afterEvent` is called after each event that leaves the user unfinished. */
  async run(settings?: RunOptions, afterEvent?: () => void): Promise<ResultOf<C> | null> {
    const name = "run", { slot, slot: { flush, surface } } = this;
    const { signal: given, onResize } = options(name, settings);
    const outer = abortSignal(name, given);
    if (onResize !== undefined) callback(name, onResize);
    this.use(name);
    outer?.throwIfAborted();
    if (this.#running) throw failure(name, `the ${this.#kind} is already running`);

    using grab = new InputGrab("modal", surface);
    const stop = new AbortController(), run = { slot, occupant: this, grab, stop };
    const abort = () => stop.abort(outer!.reason);
    outer?.addEventListener("abort", abort);
    this.#running = run;
    this.#controller!.isRunning = true;
    flush.runs.start(run);
    try {
      for (const page of slot.pages) page.bringToFront();
      this.draw(name);
      while (true) {
        const event = await grab.nextEvent(name, stop.signal);
        if (event === null) return null;
        this.use(name);
        if (event.type === "resize") {
          if (onResize) this.callBack(onResize);
          else grab.passOnResize();
          continue;
        }
        const outcome = this.forUser(() => this.#reactIfSeen(inputOf(name, event, surface.screen)));
        if (outcome.status === "submitted") return outcome.value;
        if (outcome.status === "canceled") return null;
        afterEvent?.();
      }
    } catch (error) {
      if (error instanceof LateOutcome) return error.value as ResultOf<C>;
      throw error;
    } finally {
      outer?.removeEventListener("abort", abort);
      this.#running = null;
      if (this.#controller) this.#controller.isRunning = false;
      this.#controller?.stop?.();
      flush.runs.end(run);
      if (this.isOccupant) {
        // In a focus, it has had the highlight only while it ran.
        if (slot.seat) slot.mark();
        else flush.cursor.release(slot);
        slot.updateReference();
      }
      flush.show();
    }
  }

  /**
   * Calls the program during `run`. It may erase and draw the whole screen, so the widget is drawn
   * after it.
   */
  callBack(call: () => void): void {
    const wasOccupant = this.isOccupant;
    call();
    if (wasOccupant) this.draw("run");
  }

  #reactIfSeen(input: Input): Outcome<ResultOf<C>> {
    const { slot } = this;
    if (slot.sight === "covered") return IGNORED;
    if (!this.isOccupant || slot.sight === "hidden") return cancels(input) ? CANCELED : IGNORED;
    return slot.page?.useScrollBar(input) ? IGNORED : this.react("run", input);
  }

  dispose(): void {
    const { slot, slot: { flush } } = this;
    flush.draw();
    this.isDisposed = true;
    slot.tenants?.delete(this.widget);
    const controller = this.controller;
    if (controller && this.isOccupant && slot.isManaged && slot.hasPicture) {
      // The picture stays, without the highlight. This must not depend on the program's callbacks.
      slot.mark();
      if (controller.isLaidOut?.(this.size) !== false) flush.drawOne(slot);
    }
    this.#controller?.stop?.();
    this.#controller = null;
    const wasOccupant = this.isOccupant;
    slot.release(this);
    flush.streams.remove(slot, this);
    flush.schedule();
    if (this.#running) flush.runs.end(this.#running);
    this.#running?.stop.abort(failure("run", `the ${this.#kind} has been disposed`));
    this.watcher?.end();
    this.watcher = this.onChange = null;
    if (wasOccupant) flush.stageLastPicture(slot);
    flush.throwError();
  }
}
