/**
 * A dialog from its opening to its closing.
 * @module
 */

import { NoTerminal } from "../../core/api/start.ts";
import { showChanges } from "../../core/display/update.ts";
import { CursesError, failure } from "../../core/errors.ts";
import { keyChord } from "../../core/input/chord.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { expectLateEnter } from "../../core/input/late_enter.ts";
import { select } from "../../core/state/current.ts";
import type { GrabKind } from "../../core/state/grabs.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { LateOutcome } from "../host/controller.ts";
import { inputOf } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import {
  guardAgainstRepeats,
  guardNextQuestion,
  isRepeat,
  isSuspect,
  renewGuard,
} from "./repeat_guard.ts";
import { leaveScreen, showOnScreen } from "./screen.ts";
import type { DialogSettings } from "./settings.ts";
import { rewritesItself, withFinalText } from "./text.ts";
import { noteClosing, settleTypedAhead } from "./typed_ahead.ts";
import { type Body, DialogView } from "./view.ts";

export class Modal<R> implements Disposable {
  readonly #settings: DialogSettings;
  readonly #body: Body<R>;
  #view!: DialogView<R>;
  #grab!: InputGrab;
  #wasAnswered = false;
  /** Aborted when it closes, with what a callback has thrown, or with an outcome that no event has caused. */
  readonly #stop = new AbortController();

  /** Opens and shows a dialog. Gives `null` if there is no terminal, and `unattended` allows that. */
  static open<R>(settings: DialogSettings, body: Body<R>, kind: GrabKind): Modal<R> | null {
    settings.signal?.throwIfAborted();
    const modal = new Modal(settings, body);
    const calledAt = performance.now();
    try {
      showOnScreen(settings, (screen) => modal.#show(screen, kind, calledAt));
      return modal;
    } catch (error) {
      const hasNoTerminal = error instanceof CursesError && error.cause instanceof NoTerminal;
      if (!hasNoTerminal) throw error;
      if (settings.unattended !== undefined) return null;
      const reason = "there is no terminal; pass `unattended` to go on without one";
      throw failure(settings.name, reason, error);
    }
  }

  private constructor(settings: DialogSettings, body: Body<R>) {
    this.#settings = settings;
    this.#body = body;
  }

  #show(screen: ScreenState, kind: GrabKind, calledAt: number): void {
    const settings = this.#settings;
    const body = this.#body;
    const resized = () => queueMicrotask(() => this.#afterResize());
    this.#view = new DialogView(screen, settings, body, resized);
    body.isRunning = true;
    body.actLater = (step) => this.#actLater(step);
    this.#view.draw();
    screen.overlays.add(this.#view);
    this.#grab = new InputGrab(kind, this.#view.surface);
    // Discard type-ahead just as the dialog appears: any earlier would let a stray key answer it, and
    // any later could drop the answer. The batch holds the picture back until then.
    screen.terminal.batch(() => {
      this.#present();
      settleTypedAhead(screen, body.takesText ?? false, calledAt);
    });
    if (kind === "modal") renewGuard(screen.terminal);
  }

  #actLater(step: () => Outcome<R>): void {
    const { surface, surface: { screen: { terminal } } } = this.#view, { turns } = this.#body;
    if (surface.freed) return;
    try {
      const outcome = step();
      if (outcome.status === "submitted") {
        guardNextQuestion(terminal);
        return this.#stop.abort(new LateOutcome(outcome.value));
      }
      if (this.#body.turns !== turns) guardAgainstRepeats(terminal);
      this.draw();
    } catch (error) {
      this.#stop.abort(error);
    }
  }

  #afterResize(): void {
    if (this.#stop.signal.aborted) return;
    try {
      this.#settings.onResize?.call(undefined);
      this.draw();
    } catch (error) {
      this.#stop.abort(error);
    }
  }

  #present(): void {
    this.#grab.holdCursor(this.#view.editing);
    showChanges(this.#view.surface.screen);
  }

  /** Draws and shows it, unless it or its screen has been closed. */
  draw(): void {
    const { surface } = this.#view;
    if (surface.freed) return;
    select(surface.screen);
    this.#view.draw();
    this.#present();
  }

  /** Draws it with something new to answer. Keys that were typed before that must not answer it. */
  showAfresh(): void {
    const { surface, surface: { screen } } = this.#view;
    if (surface.freed) return;
    if (!screen.overlays.isUnderDialog(surface)) screen.terminal.discardTypeAhead(screen);
    guardAgainstRepeats(screen.terminal);
    this.draw();
  }

  /** Reads until there is an outcome. `"ended"` says that there will be no more input. */
  async next(outer?: AbortSignal): Promise<{ value: R } | "canceled" | "ended"> {
    const signal = outer ? AbortSignal.any([this.#stop.signal, outer]) : this.#stop.signal;
    const outcome = await this.#read(signal).catch((error) => {
      if (error instanceof LateOutcome) return { value: error.value as R };
      throw error;
    });
    if (typeof outcome === "object") this.#wasAnswered = true;
    return outcome;
  }

  async #read(signal: AbortSignal): Promise<{ value: R } | "canceled" | "ended"> {
    const { name } = this.#settings, body = this.#body;
    const { screen, screen: { terminal } } = this.#view.surface;
    while (true) {
      const event = await this.#grab.nextEvent(name, signal);
      if (event === null) return "ended";
      if (isSuspect(terminal, event) && await isRepeat(name, event, this.#grab)) continue;
      if (this.#view.surface.freed) return "ended";
      const { turns } = body, outcome = this.#view.react(inputOf(name, event, screen));
      if (outcome.status === "submitted") {
        if (body.turns !== turns) guardNextQuestion(terminal, event);
        return outcome;
      }
      if (body.turns !== turns) guardAgainstRepeats(terminal, event);
      if (outcome.status === "canceled") {
        if (!body.mayCancel || keyChord(event) === "Ctrl-c") return "canceled";
        // A check that passed during the question would submit what the user is backing out of.
        body.stop?.();
        this.draw();
        if (await body.mayCancel(signal)) return "canceled";
        body.lookUp?.();
      }
      this.draw();
    }
  }

  [Symbol.dispose](): void {
    const { surface } = this.#view;
    const { screen } = surface;
    this.#stop.abort();
    const wasOnTop = !screen.overlays.isUnderDialog(surface);
    screen.overlays.remove(this.#view);
    this.#grab[Symbol.dispose]();
    surface.free();
    if (wasOnTop && screen.grabs.isAsking) screen.terminal.discardTypeAhead(screen);
    leaveScreen(screen);
    noteClosing(screen, this.#wasAnswered);
    if (this.#body.answeredByLetter) expectLateEnter(screen.terminal);
  }
}

/**
 * Shows a dialog until it is answered, and gives what `convert` makes of the body's value, which is
 * `null` if the user cancels. With no terminal, it gives what `unattended` returns.
 */
export async function answer<R, T>(
  settings: DialogSettings,
  body: Body<R>,
  convert: (value: R | null) => T = (value) => value as T,
  unattended: () => T = () => settings.unattended as T,
): Promise<T> {
  if (rewritesItself(settings)) settings = await withFinalText(settings);
  using _work = { [Symbol.dispose]: () => body.stop?.() };
  body.lookUp?.();
  using modal = Modal.open(settings, body, "modal");
  if (modal === null) return unattended();
  const outcome = await modal.next(settings.signal);
  return convert(typeof outcome === "string" ? null : outcome.value);
}
