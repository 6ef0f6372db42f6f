/**
 * Panels: windows with a depth, which overlap without your having to refresh them in order.
 *
 * ```ts
 * import { doupdate, newwin, wrapper } from "@deno-curses/curses";
 * import { new_panel, update_panels } from "@deno-curses/curses/panel";
 *
 * wrapper((stdscr) => {
 *   using dialog = newwin(5, 20, 2, 4);
 *   dialog.box();
 *   new_panel(dialog);
 *   update_panels();
 *   doupdate();
 *   stdscr.getch();
 * });
 * ```
 * @module
 */

import { arity, int } from "./core/arguments.ts";
import type { Window } from "./core/types.ts";
import { failure } from "./core/errors.ts";
import { type Stack, type StackEntry, stackOf } from "./core/panel/stack.ts";
import { useCurrent } from "./core/state/current.ts";
import { moveWindow, refuseCurscr } from "./core/draw/geometry.ts";
import { layOutPanes } from "./core/draw/panes.ts";
import type { Surface } from "./core/state/surface.ts";
import { surfaceOf } from "./core/api/window.ts";

export { CursesError as error } from "../ffi/system/error.ts";

/** The version that Python's `curses.panel.version` reports. */
export const version = "1.0";

function panelSurface(name: string, window: Window): Surface {
  const surface = surfaceOf(name, window);
  refuseCurscr(name, surface);
  if (surface.memory.isPad) {
    throw failure(name, "a pad has no place on the screen, so it cannot be a panel");
  }
  return surface;
}

let creating: Window | undefined;

/**
 * A window's place in its screen's stack, from {@linkcode new_panel}. A visible panel stays until it
 * is hidden or disposed, or its window is, even if nothing else refers to it.
 *
 * ```ts
 * import { doupdate, newwin, panel, wrapper } from "@deno-curses/curses";
 *
 * wrapper((stdscr) => {
 *   using note = panel.new_panel(newwin(3, 20, 2, 4));
 *   note.window().box();
 *   for (let x = 4; x < 8; x++) {
 *     note.move(2, x);
 *     panel.update_panels();
 *     doupdate();
 *     stdscr.getch();
 *   }
 * });
 * ```
 */
export class Panel implements Disposable {
  readonly #entry: StackEntry<Panel>;
  readonly #stack: Stack<Panel>;
  #window: Window;
  #disposed = false;
  #user: { value: unknown } | null = null;
  /** Registered with the window only while the panel is shown, so that a hidden one can be collected. */
  readonly #leaveStack = (): void => {
    this.#entry.surface.offFree(this.#leaveStack);
    this.#stack.remove(this.#entry);
  };

  private constructor() {
    if (!creating) throw new TypeError("Use new_panel() to create a Panel");
    this.#window = creating;
    creating = undefined;
    const surface = panelSurface("new_panel", this.#window);
    this.#entry = { panel: this, surface, below: null, above: null, shown: false };
    this.#stack = stackOf(surface.screen);
    this.#show(true);
  }

  #use(name: string, count: number, expected: number): StackEntry<Panel> {
    arity(name, count, expected);
    if (this.#disposed) throw failure(name, "the panel has been disposed");
    surfaceOf(name, this.#window);
    return this.#entry;
  }

  #show(onTop: boolean): void {
    this.#stack.hidden.delete(this.#entry.surface);
    this.#stack.insert(this.#entry, onTop);
    this.#entry.surface.onFree(this.#leaveStack);
  }

  /** The panel just above this one; `null` if this is the top one, or hidden. */
  above(): Panel | null {
    return this.#use("above", arguments.length, 0).above?.panel ?? null;
  }

  /** The panel just below this one; `null` if this is the bottom one, or hidden. */
  below(): Panel | null {
    return this.#use("below", arguments.length, 0).below?.panel ?? null;
  }

  /** Puts the panel above all others, and shows it if it was hidden. */
  top(): void {
    this.#use("top", arguments.length, 0);
    this.#show(true);
  }

  /** Puts the panel below all others, and shows it if it was hidden. */
  bottom(): void {
    this.#use("bottom", arguments.length, 0);
    this.#show(false);
  }

  /** Shows the panel, above all others. */
  show(): void {
    this.#use("show", arguments.length, 0);
    this.#show(true);
  }

  /** Takes the panel off the stack. Its window keeps its content. */
  hide(): void {
    this.#stack.hidden.add(this.#use("hide", arguments.length, 0).surface);
    this.#leaveStack();
  }

  /** Whether the panel is hidden. */
  hidden(): boolean {
    return !this.#use("hidden", arguments.length, 0).shown;
  }

  /** Moves the panel's window. Use this, not `mvwin`, so that what it covered is drawn again. */
  move(y: number, x: number): void {
    const { surface, shown } = this.#use("move", arguments.length, 2);
    const [line, column] = [int("move", y), int("move", x)];
    if (shown) this.#stack.expose(surface);
    moveWindow("move", surface, line, column);
    layOutPanes("move", surface);
  }

  /** Gives the panel another window of the same screen, and keeps its depth. */
  replace(win: Window): void {
    const entry = this.#use("replace", arguments.length, 1), surface = panelSurface("replace", win);
    if (surface.screen !== entry.surface.screen) {
      throw failure("replace", "the window is on another screen");
    }
    if (entry.shown) {
      this.#stack.expose(entry.surface);
      entry.surface.offFree(this.#leaveStack);
      surface.onFree(this.#leaveStack);
      surface.touchAll();
    }
    if (this.#stack.hidden.delete(entry.surface)) this.#stack.hidden.add(surface);
    entry.surface = surface;
    this.#window = win;
  }

  /** The panel's window. */
  window(): Window {
    this.#use("window", arguments.length, 0);
    return this.#window;
  }

  /** Keeps any value with the panel. */
  set_userptr(obj: unknown): void {
    this.#use("set_userptr", arguments.length, 1);
    this.#user = { value: obj };
  }

  /** What {@linkcode set_userptr} was given. Throws `CursesError` if it has not been called. */
  userptr(): unknown {
    this.#use("userptr", arguments.length, 0);
    if (this.#user === null) {
      throw failure("userptr", "none has been set; call set_userptr() first");
    }
    return this.#user.value;
  }

  /** Takes the panel off the stack for good. Its window stays usable. */
  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#stack.hidden.delete(this.#entry.surface);
    this.#leaveStack();
  }
}

/** Makes a panel of a window, above all others. */
export function new_panel(win: Window): Panel {
  arity("new_panel", arguments.length, 1);
  panelSurface("new_panel", win);
  creating = win;
  return Reflect.construct(Panel, []);
}

/** The current screen's highest panel, or `null`. */
export function top_panel(): Panel | null {
  return stackOf<Panel>(useCurrent("top_panel", arguments.length, 0)).top?.panel ?? null;
}

/** The current screen's lowest panel, or `null`. */
export function bottom_panel(): Panel | null {
  return stackOf<Panel>(useCurrent("bottom_panel", arguments.length, 0)).bottom?.panel ?? null;
}

/** Stages `stdscr` and every visible panel, in order. Call `doupdate` next. */
export function update_panels(): void {
  useCurrent("update_panels", arguments.length, 0).widgets?.beforeRefresh();
  // Looked up again, since a widget's callback may have closed the screen.
  stackOf<Panel>(useCurrent("update_panels", 0, 0)).update();
}
