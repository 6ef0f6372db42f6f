/**
 * One list of keys gives a screen its actions, its line of hints and its help.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { KeyBar } from "@deno-curses/curses/keybar";
 * import { splitRows } from "@deno-curses/curses/layout";
 * import { Menu } from "@deno-curses/curses/menu";
 *
 * using screen = openScreen({ mouse: true });
 * const [body, foot] = splitRows(screen.stdscr, ["fill", 1]);
 * const hosts = new Menu(body, { items: ["web", "db"] });
 * const bar = new KeyBar(foot, {
 *   keys: [
 *     { key: "y", label: "copy", run: () => (screen.copy(hosts.value!), bar.say("Copied")) },
 *     { key: ["q", "Escape"], label: "quit" },
 *   ],
 * });
 * await bar.run(hosts);
 * ```
 * @module
 */

import { arity, flag, string } from "./core/arguments.ts";
import type { Flag, TerminalEvent, Window } from "./core/types.ts";
import { IGNORED } from "./widgets/host/controller.ts";
import type { Outcome } from "./widgets/host/types.ts";
import { route } from "./widgets/keybar/route.ts";
import { bindingsOf } from "./widgets/keybar/settings.ts";
import { KeyBarState } from "./widgets/keybar/state.ts";
import type { KeyBarOptions, KeyBarRunOptions, KeyBinding } from "./widgets/keybar/types.ts";
import type { Drawing, Focus, Widget } from "./widgets/keybar/widget_types.ts";
import { optionalRecord, record } from "./widgets/settings.ts";

export type * from "./widgets/keybar/types.ts";
export type * from "./widgets/host/types.ts";

/**
 * A line of hints, and the keys behind them. It shows itself. When room is short whole hints go, from the
 * last, and the one for help stays. A click on a hint is its key. Unless they are bound, `?` and F1 list
 * every binding, and the keys of the widget that has the focus.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { KeyBar } from "@deno-curses/curses/keybar";
 * import { Layer, splitRows } from "@deno-curses/curses/layout";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * export async function showText(stdscr: Window, text: string): Promise<void> {
 *   using layer = new Layer(stdscr);
 *   const [body, foot] = splitRows(layer.window, ["fill", 1]);
 *   await new KeyBar(foot, { keys: [{ key: "q", label: "back" }] }).run(new TextView(body, { text }));
 * }
 * ```
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class KeyBar implements Disposable {
  readonly #state: KeyBarState;

  /** Makes a bar on the first line of `win`, which cannot be a pad. */
  constructor(win: Window, options: KeyBarOptions) {
    const name = "KeyBar";
    arity(name, arguments.length, 2);
    const { keys } = record(name, "the options", options, ["keys"]);
    this.#state = new KeyBarState(name, this, win, bindingsOf(name, keys));
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#state.host.window;
  }

  /** The bindings, as they were given. Set it to replace them, even while it runs. */
  get keys(): readonly KeyBinding[] {
    return Object.freeze(this.#state.host.use("keys").bindings.map(({ given }) => given));
  }

  set keys(keys: readonly KeyBinding[]) {
    const bindings = bindingsOf("keys", keys);
    this.#state.host.change("keys", (controller) => controller.bindings = bindings);
  }

  /**
   * Gives events to a widget or a `Focus`, if there is one, and runs the bindings. It awaits each, and
   * holds no keyboard meanwhile, so that a binding can open a dialog or a layer.
   *
   * A bound key goes to its binding, even if the target has a use for it. But a target that is taking text
   * goes first, as does a widget of your own. What that ignores, submits on or cancels on then comes to the
   * bar, and a hint whose key it would keep is grey. A click that submits is Enter, and a Cancel button is
   * Escape.
   *
   * A binding with no `run` ends it, and its first chord is the result. An unbound Escape that cancels the
   * target gives `null`, as does the end of input. It rejects with what a binding throws, unless `onError`
   * takes that; with the signal's reason on an abort; and with `CursesError` if the bar is disposed.
   */
  async run(
    target?: Widget | Focus | Drawing | null,
    options?: KeyBarRunOptions,
  ): Promise<string | null> {
    arity("run", arguments.length, 0, 2);
    return await this.#state.run(target, options);
  }

  /**
   * For your own loop. For a bound key, or a click on a hint, it gives `"submitted"` with the binding as
   * `value`, and runs nothing. The help is a binding too, so end with `await outcome.value.run?.()`.
   */
  handle(event: TerminalEvent): Outcome<KeyBinding> {
    arity("handle", arguments.length, 1);
    const { host } = this.#state, outcome = route("handle", host, null, event);
    // The program may go on to change what a `when` looks at.
    host.slot.flush.schedule();
    if (outcome.status === "submitted") return { status: "submitted", value: outcome.value.given };
    return outcome.status === "handled" ? outcome : IGNORED;
  }

  /**
   * Shows a message in place of the hints, for a few seconds. It keeps no program alive. An `error` stays
   * until a key is pressed, and that key still acts. `""` takes a message away.
   */
  say(text: string, options?: { readonly error?: Flag }): void {
    const name = "say";
    arity(name, arguments.length, 1, 2);
    const { error = false } = optionalRecord(name, "the options", options, ["error"]);
    this.#state.say(string(name, text), flag(name, error));
  }

  /** Draws the bar again, as after its window has been erased, or to have each `when` asked again. */
  draw(): void {
    arity("draw", arguments.length, 0);
    const { host } = this.#state;
    host.use("draw");
    host.slot.claim(host);
  }

  /** Ends the bar. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#state.dispose();
  }
}
