/**
 * Something drawn by hand that shows itself.
 * @module
 */

import type { Window } from "../../core/types.ts";
import { arity, callback } from "../../core/arguments.ts";
import { blankCells } from "../../core/draw/edit.ts";
import { type Controller, IGNORED } from "../host/controller.ts";
import { WidgetHost } from "../host/host.ts";

/**
 * Something that you draw by hand, and that shows itself as a widget does: a header, a gauge, a status
 * line. It follows a resize, needs no focus, and is no stop for Tab.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Drawing, splitRows } from "@deno-curses/curses/layout";
 *
 * using screen = openScreen();
 * const [header] = splitRows(screen.stdscr, [1, "fill"]);
 * using clock = new Drawing(header, (win) => {
 *   win.drawText(0, 0, new Date().toLocaleTimeString(), { align: "right" });
 * });
 * const timer = setInterval(() => clock.draw(), 1000);
 * await screen.stdscr.nextEvent();
 * clearInterval(timer);
 * ```
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class Drawing implements Disposable {
  readonly #host: WidgetHost<Controller<never>>;

  /**
   * `paint` is given `win`, erased: at first, after each resize, and after {@linkcode draw}. That is when
   * your code next awaits, reads or uses a window, and so never inside this constructor.
   */
  constructor(win: Window, paint: (win: Window) => void) {
    const name = "Drawing";
    arity(name, arguments.length, 2);
    callback(name, paint);
    this.#host = new WidgetHost<Controller<never>>(name, this, win, {
      editing: false,
      showsItself: true,
      // All of its drawing is the program's code, which a controller may call only here.
      layOut: () => this.#paint(paint),
      isLaidOut: () => false,
      draw() {},
      react: () => IGNORED,
    });
    this.#host.slot.claim(this.#host);
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /** Has it painted again, once for any number of calls. */
  draw(): void {
    arity("draw", arguments.length, 0);
    this.#host.use("draw");
    this.#host.slot.claim(this.#host);
  }

  /** Ends it. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#host.dispose();
  }

  #paint(paint: (win: Window) => void): void {
    const { window, slot, slot: { surface, flush } } = this.#host;
    blankCells(surface);
    // Widgets that have since been made in parts of the window stay on top.
    for (const part of flush.slots.values()) {
      if (part !== slot && part.surface.isWithin(surface)) part.mark();
    }
    paint(window);
  }
}
