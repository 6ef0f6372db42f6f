/**
 * The public face of a focus.
 * @module
 */

import { arity } from "../../core/arguments.ts";
import type { TerminalEvent } from "../../core/types.ts";
import { FocusRing } from "./focus_ring.ts";
import type { FocusOutcome, Widget } from "./types.ts";

/** The state behind a focus; `null` for anything else. */
let ringOf: (value: unknown) => FocusRing | null;

/**
 * Sends keys and pastes to one of several widgets, and the mouse to the one under it. Tab and Shift-Tab
 * go through a form's fields and then move the focus, bringing a page to the front if need be. So does
 * a click. Ctrl-L repaints.
 *
 * A click on a widget's box gives it the focus too, but the wheel does not. A list without the
 * focus shows its highlight in bold.
 *
 * ```ts
 * import { keyChord, openScreen } from "@deno-curses/curses";
 * import { Focus, splitColumns } from "@deno-curses/curses/layout";
 * import { Menu } from "@deno-curses/curses/menu";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * using screen = openScreen({ mouse: true, paste: true });
 * const [left, right] = splitColumns(screen.stdscr, [20, "fill"]);
 * using menu = new Menu(left, { items: ["start", "stop"] });
 * using log = new TextView(right);
 * using focus = new Focus([menu, log]);
 * for await (const event of screen.stdscr.events()) {
 *   const { status, widget } = focus.handle(event);
 *   if (status === "submitted" && widget === menu) log.write(`${menu.value}\n`);
 *   if (status === "ignored" && keyChord(event) === "F10") break;
 * }
 * ```
 *
 * If the widget that has the focus goes out of sight or is disposed, the focus moves to one that shows.
 * It returns if the widget shows again before the next key or click.
 *
 * @typeParam W The types of its widgets.
 */
export class Focus<W extends Widget = Widget> implements Disposable {
  readonly #ring: FocusRing;

  static {
    ringOf = (value) =>
      typeof value === "object" && value !== null && #ring in value ? value.#ring : null;
  }

  /** Takes from 1 to 1,000 widgets, each with a window of its own, in the order that Tab visits them. */
  constructor(widgets: readonly W[]) {
    arity("Focus", arguments.length, 1);
    this.#ring = new FocusRing("Focus", widgets);
  }

  /**
   * Its widgets, but for any that have been disposed. Set it to replace them. The focus stays with its
   * widget or, failing that, in its window.
   */
  get widgets(): readonly W[] {
    return Object.freeze(this.#ring.use("widgets").living.map(({ widget }) => widget as W));
  }

  set widgets(widgets: readonly W[]) {
    this.#ring.setWidgets(widgets);
  }

  /** The widget that gets keys and pastes. Setting it brings its page to the front. */
  get current(): W {
    return this.#ring.use("current").current.widget as W;
  }

  set current(widget: W) {
    this.#ring.use("current").choose(widget);
  }

  /** Draws every widget and the boxes around them, and shows them. */
  draw(): void {
    arity("draw", arguments.length, 0);
    this.#ring.use("draw").draw();
  }

  /**
   * Acts on one event from the program's loop, and gives the outcome of the widget that it went to.
   * The type of its `value` is that of any of the widgets, so read the widget's own `value`
   * instead.
   */
  handle(event: TerminalEvent): FocusOutcome<W> {
    arity("handle", arguments.length, 1);
    return this.#ring.handle(event) as FocusOutcome<W>;
  }

  /** Ends the focus. Its widgets stay usable. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#ring[Symbol.dispose]();
  }
}

export { ringOf };
