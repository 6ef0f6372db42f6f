/**
 * A dialog from its opening to its closing.
 * @module
 */

import { NoTerminal } from "../../core/api/start.ts";
import { showChanges } from "../../core/display/update.ts";
import { CursesError, failure } from "../../core/errors.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { expectLateEnter } from "../../core/input/late_enter.ts";
import { select } from "../../core/state/current.ts";
import type { GrabKind } from "../../core/state/grabs.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import { inputOf } from "../host/input.ts";
import { guardAgainstRepeats, isRepeat, isSuspect } from "./repeat_guard.ts";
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
  /** Aborted when it closes, or with what `onResize` has thrown. */
  readonly #stop = new AbortController();

  /** Opens and shows a dialog. Gives `null` if there is no terminal, and `unattended` allows that. */
  static open<R>(settings: DialogSettings, body: Body<R>, kind: GrabKind): Modal<R> | null {
    settings.signal?.throwIfAborted();
    const modal = new Modal(settings, body);
    const calledAt = performance.now();
    try {
      showOnScreen(settings.name, (screen) => modal.#show(screen, kind, calledAt));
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
    body.onUpdate = () => this.draw();
    this.#view.draw();
    screen.overlays.add(this.#view);
    this.#grab = new InputGrab(kind, this.#view.surface);
    // Discard type-ahead just as the dialog appears: any earlier would let a stray key answer it, and
    // any later could drop the answer. The batch holds the picture back until then.
    screen.terminal.batch(() => {
      this.#present();
      settleTypedAhead(screen, body.takesText ?? false, calledAt);
    });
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
    const { name } = this.#settings;
    const { screen } = this.#view.surface;
    const signal = outer ? AbortSignal.any([this.#stop.signal, outer]) : this.#stop.signal;
    while (true) {
      const event = await this.#grab.nextEvent(name, signal);
      if (event === null) return "ended";
      if (isSuspect(screen.terminal, event) && await isRepeat(name, event, this.#grab)) continue;
      if (this.#view.surface.freed) return "ended";
      const { turns } = this.#body, outcome = this.#view.react(inputOf(name, event, screen));
      if (this.#body.turns !== turns) guardAgainstRepeats(screen.terminal, event);
      if (outcome.status === "canceled") return outcome.status;
      if (outcome.status === "submitted") {
        this.#wasAnswered = true;
        return outcome;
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
  using modal = Modal.open(settings, body, "modal");
  if (modal === null) return unattended();
  const outcome = await modal.next(settings.signal);
  return convert(typeof outcome === "string" ? null : outcome.value);
}
