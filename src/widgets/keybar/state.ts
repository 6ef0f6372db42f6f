/**
 * The state behind a `KeyBar`: keeping its hints true, its messages, and the loop of its `run`.
 * @module
 */

import { update } from "../../core/display/update.ts";
import { failure } from "../../core/errors.ts";
import { keyChord } from "../../core/input/chord.ts";
import { InputGrab } from "../../core/input/grab.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { TerminalEvent, Window } from "../../core/types.ts";
import { guardAgainstHeldEnter, isRepeat, isSuspect } from "../dialog/repeat_guard.ts";
import { WidgetHost } from "../host/host.ts";
import { Drawing } from "../layout/drawing.ts";
import { KeyBarController } from "./controller.ts";
import { showHelp } from "./help.ts";
import { route } from "./route.ts";
import { type Binding, bindingsOf, runOptionsOf } from "./settings.ts";
import { Target } from "./target.ts";
import type { KeyBarRunOptions } from "./types.ts";

const MESSAGE_MS = 3000;

/** As `promise`, but rejects as soon as `signal` is aborted. */
async function unlessAborted(promise: Promise<unknown>, signal: AbortSignal): Promise<void> {
  const aborted = Promise.withResolvers<never>(), abort = () => aborted.reject(signal.reason);
  signal.addEventListener("abort", abort);
  if (signal.aborted) abort();
  try {
    await Promise.race([promise, aborted.promise]);
  } finally {
    signal.removeEventListener("abort", abort);
  }
}

/** Whether keys are waiting to be read. Those of a test terminal are all meant for what it then shows. */
function hasTypeAhead(screen: ScreenState): boolean {
  const { terminal, input, lifecycle } = screen;
  if (!lifecycle.isActive || terminal.realWait(1) === 0) return false;
  return input.length > 0 || terminal.receive(screen, 0, false) === "data";
}

export class KeyBarState {
  readonly host: WidgetHost<KeyBarController>;
  /** While `run` has not ended, what ends it. */
  #stop: AbortController | null = null;
  /** Whether `run` is awaiting a binding. */
  #isInBinding = false;
  #messageTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(name: string, widget: Disposable, window: Window, bindings: Binding[]) {
    const run = () =>
      showHelp(this.host.slot.surface, this.host.use("help").allKeys, this.#stop?.signal);
    const [help] = bindingsOf(name, [Object.freeze({ key: ["?", "F1"], label: "help", run })]);
    const isAway = (): boolean => {
      const { surface } = this.host.slot;
      return this.#isInBinding && surface.screen.overlays.hasLayerOver(surface);
    };
    const host = this.host = new WidgetHost(
      name,
      widget,
      window,
      new KeyBarController(bindings, help, isAway),
    );
    host.slot.surface.onFree(this.#end);
    host.slot.flush.beforeDrawing.add(this.#updateHints);
    host.slot.claim(host);
  }

  /** Any change to any widget may change what a `when` gives. */
  readonly #updateHints = (): void => {
    const { controller, isOccupant, slot } = this.host;
    if (!isOccupant || slot.picture !== "painted") return;
    try {
      if (controller?.layOut()) slot.mark();
    } catch {
      // Painting asks again, and reports the error. With no run, the program may be disposing of what
      // `when` looks at, and any real fault comes out of the next `handle`.
      if (this.#stop) slot.mark();
    }
  };

  say(text: string, isError: boolean): void {
    const message = text === "" ? null : { text, isError, isSeen: !this.#isInBinding };
    this.host.change("say", (controller) => controller.message = message);
    this.#cancelMessageTimer();
    if (message === null || isError) return;
    this.#messageTimer = setTimeout(() => {
      const { controller, slot, isOccupant } = this.host;
      if (controller) controller.message = null;
      if (isOccupant) slot.mark();
    }, MESSAGE_MS);
    Deno.unrefTimer(this.#messageTimer);
  }

  #cancelMessageTimer(): void {
    if (this.#messageTimer !== undefined) clearTimeout(this.#messageTimer);
    this.#messageTimer = undefined;
  }

  async run(given: unknown, options: unknown): Promise<string | null> {
    const name = "run", { host, host: { slot: { flush, surface } } } = this;
    const { signal: outer, ...listeners } = runOptionsOf(name, options);
    const controller = host.use(name);
    outer?.throwIfAborted();
    if (this.#stop) throw failure(name, "the key bar is already running");

    const takesEvents = given !== undefined && given !== null && !(given instanceof Drawing);
    const isTabFree = () => !controller.bindingFor("Tab");
    using target = takesEvents ? new Target(name, given, isTabFree) : null;
    if (target && target.ring.current.slot.flush !== flush) {
      throw failure(name, "the key bar and its target are on different screens");
    }
    const stop = this.#stop = new AbortController(), abort = () => stop.abort(outer!.reason);
    outer?.addEventListener("abort", abort);
    controller.target = target;
    // The hints depend on where the target's focus has settled, so they are worked out after that.
    flush.beforeDrawing.delete(this.#updateHints);
    flush.beforeDrawing.add(this.#updateHints);
    try {
      while (!surface.screen.lifecycle.isClosed) {
        const next = await this.#nextBinding(target, stop.signal, listeners);
        if (next === null) break;
        const { binding: { run, chords }, event } = next;
        if (run === undefined) return chords[0];
        using _guard = guardAgainstHeldEnter(surface.screen.terminal, event);
        this.#isInBinding = true;
        await unlessAborted(this.#call(run, stop.signal, listeners.onError), stop.signal);
        this.#isInBinding = false;
        if (host.controller) listeners.onEvent?.();
      }
      return null;
    } finally {
      outer?.removeEventListener("abort", abort);
      this.#stop = controller.target = null;
      this.#isInBinding = false;
      if (controller.message) controller.message.isSeen = true;
      flush.schedule();
    }
  }

  async #call(
    run: () => unknown,
    signal: AbortSignal,
    onError?: (error: unknown) => unknown,
  ): Promise<void> {
    try {
      await run();
    } catch (error) {
      if (signal.aborted) {
        // `run` has rejected already, so any other error has to be heard in another way.
        const { flush, surface } = this.host.slot;
        if (error !== signal.reason && this.host.controller) {
          flush.errors.report(this, surface, error);
        }
      } else if (onError) await onError(error);
      else throw error;
    }
  }

  /** Reads until an event is for a binding. `null` if the user cancels, or input ends. */
  async #nextBinding(
    target: Target | null,
    signal: AbortSignal,
    { onResize, onEvent }: KeyBarRunOptions,
  ): Promise<{ binding: Binding; event: TerminalEvent } | null> {
    const name = "run", { host, host: { slot, slot: { surface: { root, screen } } } } = this;
    const showAll = () => {
      host.use(name);
      slot.claim(host);
      target?.ring.use(name).resume();
    };
    // Reading from the outermost window also shows what the program has drawn there by hand.
    using grab = new InputGrab("relay", root);
    if (target === null) grab.holdCursor(false);
    showAll();
    // After `endwin`, a bar that runs takes the terminal again, as any widget does.
    if (screen.lifecycle.resumesOnRead) update(screen);
    while (true) {
      const { message } = host.check(name);
      if (message) message.isSeen ||= !hasTypeAhead(screen);
      const event = await grab.nextEvent(name, signal);
      if (event === null) return null;
      const isHeld = isSuspect(screen.terminal, event) && await isRepeat(name, event, grab);
      if (isHeld || keyChord(event) === "Ctrl-l" && !host.use(name).bindingFor("Ctrl-l")) continue;
      if (event.type === "resize" && onResize) {
        onResize();
        showAll();
      } else if (event.type === "resize") grab.passOnResize();
      const outcome = route(name, host, target, event);
      if (outcome.status === "submitted") return { binding: outcome.value, event };
      if (outcome.status === "canceled") return null;
      onEvent?.();
    }
  }

  readonly #end = (): void => {
    const { flush, surface } = this.host.slot, stop = this.#stop;
    surface.offFree(this.#end);
    flush.beforeDrawing.delete(this.#updateHints);
    this.#cancelMessageTimer();
    if (surface.screen.lifecycle.isClosed) return;
    // An abort runs the program's listeners, which must not happen while a window is being freed.
    queueMicrotask(() => stop?.abort(failure("run", "the key bar has been disposed")));
  };

  dispose(): void {
    try {
      this.host.dispose();
    } finally {
      this.#end();
    }
  }
}
