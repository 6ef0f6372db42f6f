/**
 * A dialog from its opening to its closing.
 * @module
 */

import { abortSignal, callback, flag, string } from "../arguments.ts";
import { withoutResizes } from "../input/under_overlay.ts";
import { eventRequest } from "../input/reads.ts";
import { readAsync } from "../input/async_reads.ts";
import { select } from "../state/current.ts";
import { inputOf } from "../widget/input.ts";
import { claimCursor, releaseCursor } from "../widget/cursor_and_paste.ts";
import { record, text } from "../widget/settings.ts";
import { type Body, DialogView } from "./view.ts";
import { showChanges, visitScreen } from "./screen.ts";

export interface DialogSettings {
  name: string;
  text: string;
  title: string;
  ansi: boolean;
  signal: AbortSignal | undefined;
  onResize: (() => void) | undefined;
  /** The options that are this kind of dialog's alone, not yet checked. */
  own: Record<string, unknown>;
}

const COMMON = ["title", "signal", "ansi", "onResize"];

/** `known` names the options that it takes besides those of every dialog. */
export function settingsOf(
  name: string,
  message: unknown,
  given: unknown,
  known: string[],
): DialogSettings {
  const source = record(name, "the options", given === undefined ? {} : given, [
    ...COMMON,
    ...known,
  ]);
  const { title = "", ansi = false, signal, onResize } = source;
  if (onResize !== undefined) callback(name, onResize);
  return {
    name,
    text: string(name, message),
    title: text(name, "the title", title),
    ansi: flag(name, ansi),
    signal: abortSignal(name, signal),
    onResize: onResize as DialogSettings["onResize"],
    own: Object.fromEntries(known.map((key) => [key, source[key]])),
  };
}

export class Modal<R> {
  readonly #settings: DialogSettings;
  readonly #body: Body<R>;
  readonly #view: DialogView<R>;
  readonly #remove: () => void;
  /** Aborted when it closes, or with what `onResize` has thrown. */
  readonly #stop = new AbortController();

  /** Opens it. Nothing is shown until it is drawn. */
  constructor(settings: DialogSettings, body: Body<R>) {
    settings.signal?.throwIfAborted();
    this.#settings = settings;
    this.#body = body;
    const { screen, leave } = visitScreen(settings.name);
    const resized = () => queueMicrotask(() => this.#afterResize());
    try {
      this.#view = new DialogView(settings.name, screen, { ...settings, body }, resized);
      this.#view.draw();
    } catch (error) {
      leave();
      throw error;
    }
    screen.overlays.add(this.#view);
    this.#remove = () => {
      screen.overlays.remove(this.#view);
      screen.input.wake();
      releaseCursor(this, screen);
      this.#view.surface.free();
      leave();
    };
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

  /** Draws and shows it, unless it or its screen has been closed. */
  draw(): void {
    const { surface } = this.#view, { screen } = surface;
    if (surface.freed) return;
    select(screen);
    this.#view.draw();
    claimCursor(this, surface, this.#body.editing);
    showChanges(screen);
  }

  /** Reads until there is an outcome. `"ended"` says that there will be no more input. */
  async next(outer?: AbortSignal): Promise<{ value: R } | "canceled" | "ended"> {
    const { name } = this.#settings, { surface } = this.#view;
    const signal = AbortSignal.any([this.#stop.signal, ...outer ? [outer] : []]);
    for (this.draw(); !surface.freed; this.draw()) {
      const request = eventRequest(name, surface, Infinity, signal);
      const event = await readAsync({ ...request, decode: withoutResizes(request.decode) });
      if (typeof event === "symbol" || surface.freed) break;
      const outcome = this.#view.react(inputOf(name, event));
      if (outcome.status === "submitted") return outcome;
      if (outcome.status === "canceled") return outcome.status;
    }
    return "ended";
  }

  close(): void {
    this.#stop.abort();
    this.#remove();
  }
}

/** Shows a dialog until it is answered. Gives `null` if it is not. */
export async function answer<R>(settings: DialogSettings, body: Body<R>): Promise<R | null> {
  const modal = new Modal(settings, body);
  try {
    const outcome = await modal.next(settings.signal);
    return typeof outcome === "string" ? null : outcome.value;
  } finally {
    modal.close();
  }
}
