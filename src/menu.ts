/**
 * Pick lists, with single or multiple choice, columns, scrolling, type-ahead and the mouse.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Menu } from "@deno-curses/curses/menu";
 *
 * using screen = openScreen({ mouse: true });
 * using menu = new Menu(screen.stdscr, { items: ["start", "stop", "restart"] });
 * const action = await menu.run(); // "start" | "stop" | "restart" | null
 * screen.close();
 * console.log(action);
 * ```
 *
 * libmenu is not used: it refuses some labels, measures others wrongly, searches by the byte and
 * cannot follow a resize.
 * @module
 */

import { arity } from "./core/arguments.ts";
import type { TerminalEvent, Window } from "./core/types.ts";
import { MenuController } from "./widgets/menu/controller.ts";
import { itemIndex, itemList, menuSettings } from "./widgets/menu/settings.ts";
import type { ItemValue, MenuItem, MenuOptions, MenuResult } from "./widgets/menu/types.ts";
import { HighlightWatcher } from "./widgets/host/highlight.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";
import { list, MAX_ITEMS } from "./widgets/settings.ts";

export type * from "./widgets/menu/types.ts";
export type * from "./widgets/host/types.ts";

/**
 * A list to pick from, which fills a window and follows its size.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { Menu } from "@deno-curses/curses/menu";
 *
 * export async function pickPort(win: Window): Promise<number | null> {
 *   using menu = new Menu(win, {
 *     items: [
 *       { label: "https", value: 443, description: "Encrypted" },
 *       { label: "http", value: 80 },
 *     ],
 *   });
 *   return await menu.run();
 * }
 * ```
 *
 * | Input | Action |
 * | --- | --- |
 * | Arrows, Ctrl-P, Ctrl-N, Page Up, Page Down, Home, End, the wheel | Move the highlight |
 * | Letters, a paste | Go to the label that starts so, ignoring case and accents |
 * | The same letter again | Go to the next such label |
 * | Backspace | Take a letter back |
 * | Space | With `multiple`, check or uncheck; otherwise a letter |
 * | Ctrl-A | With `multiple`, check or uncheck all that are shown |
 * | Enter | Choose |
 * | Click | Choose or, with `multiple`, check or uncheck |
 * | Escape; Ctrl-C in raw mode | Cancel |
 *
 * The letters matched so far are underlined. Moving the highlight starts a new search, as does a
 * letter that matches nothing after a pause of a second. With `filter`, letters narrow the list
 * instead. A clipped label is shown whole below the list, in `choose`, or if another looks the
 * same.
 *
 * It shows each change by itself while `run` waits, and in a `Box`, a `Focus` or a `Layer`. Otherwise
 * a change draws it, and the program refreshes.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 *
 * @typeParam Item The items as written, from which the type of the result follows.
 * @typeParam Multiple Whether the result is an array.
 */
export class Menu<
  const Item extends string | MenuItem = string | MenuItem,
  Multiple extends boolean = false,
> implements Disposable {
  readonly #host: WidgetHost<MenuController>;

  /** Makes a menu and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options: MenuOptions<Item, Multiple>) {
    arity("Menu", arguments.length, 2);
    const settings = menuSettings("Menu", options);
    this.#host = new WidgetHost("Menu", this, win, new MenuController(settings));
    const { onHighlight } = settings;
    this.#host.watcher = onHighlight && new HighlightWatcher(this.#host.slot, onHighlight);
    this.#host.draw("Menu");
  }

  /**
   * The items, as they were given. Set it to replace them. The highlight and the checks stay with their
   * values. If the highlighted item has gone, the one now in its place takes over.
   */
  get items(): readonly Item[] {
    return Object.freeze(this.#host.use("items").settings.items.map(({ given }) => given as Item));
  }

  set items(items: readonly Item[]) {
    this.#host.change("items", (controller) => controller.setItems(itemList("items", items)));
  }

  /**
   * The position of the highlighted item in `items`, or -1. Setting it clears the filter.
   */
  get index(): number {
    return this.#host.use("index").index;
  }

  set index(index: number) {
    this.#host.change("index", (controller) => {
      controller.index = itemIndex("index", index, controller.settings.items.length);
    });
  }

  /**
   * What Enter would give now; `null` if it would do nothing, as on a disabled item. Set it to highlight
   * the item that has that value, which clears the filter, or with `multiple` to check those that have
   * them. A value that no item has selects nothing.
   */
  get value(): MenuResult<Item, Multiple> | (Multiple extends true ? never : null) {
    return this.#host.use("value").value as MenuResult<Item, Multiple>;
  }

  set value(value: Multiple extends true ? readonly ItemValue<Item>[] : ItemValue<Item> | null) {
    this.#host.change("value", (controller) => {
      if (controller.settings.multiple) {
        controller.check(list("value", "values", value, 0, MAX_ITEMS));
      } else controller.highlightValue(value);
    });
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /** Draws the menu again, as after the window has been erased or resized. */
  draw(): void {
    this.#host.drawFor(arguments);
  }

  /**
   * Acts on one event from the program's own loop, and draws the menu. The menu
   * stays usable whatever the outcome.
   */
  handle(event: TerminalEvent): Outcome<MenuResult<Item, Multiple>> {
    arity("handle", arguments.length, 1);
    const outcome = this.#host.handle(event);
    return outcome as Outcome<MenuResult<Item, Multiple>>;
  }

  /**
   * Shows the menu and reads events until the user chooses. Gives `null` if the user cancels, input
   * ends or the screen closes. Rejects with the signal's reason on an abort, and with `CursesError` if
   * the menu is disposed meanwhile. It can be run again, and goes on from where it was.
   */
  async run(options?: RunOptions): Promise<MenuResult<Item, Multiple> | null> {
    arity("run", arguments.length, 0, 1);
    return await this.#host.run(options) as MenuResult<Item, Multiple> | null;
  }

  /** Ends the menu. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#host.dispose();
  }
}
