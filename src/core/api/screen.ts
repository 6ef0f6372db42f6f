/**
 * The public face of a screen.
 * @module
 */

import { arity, callback, string, wrongType } from "../arguments.ts";
import { copyToClipboard, setTitle } from "../display/controls.ts";
import { closeScreen } from "../display/open.ts";
import { failure } from "../errors.ts";
import { withCurrent } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { type Window, wrapSurface } from "./window.ts";

let creating: { state: ScreenState | null } | undefined;
let wrapScreen: <S extends Window | null>(state: ScreenState | null) => Screen<S>;
let screenStateOf: (name: string, screen: unknown) => ScreenState;

/**
 * One terminal under curses' control, from `openScreen` or `newterm`. Closing it, or leaving the
 * scope of its `using`, restores the terminal and frees every window on it.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 *
 * using screen = openScreen();
 * screen.setTitle("Backups");
 * screen.stdscr.addstr(0, 0, "Press a key");
 * const key = screen.stdscr.getkey();
 * screen.close();
 * console.log(key);
 * ```
 *
 * @typeParam S `null` for the screen that `new_prescr` returns, which has no terminal.
 */
export class Screen<S extends Window | null = Window> implements Disposable {
  readonly #state: ScreenState | null;

  static {
    wrapScreen = (state) => {
      creating = { state };
      return new Screen();
    };
    screenStateOf = (name, screen) => {
      if (typeof screen !== "object" || screen === null || !(#state in screen)) {
        throw wrongType(name, "a Screen", screen);
      }
      if (screen.#state === null) {
        throw failure(name, "a screen from new_prescr() has no terminal");
      }
      if (screen.#state.lifecycle.isClosed) throw failure(name, "the screen has been closed");
      return screen.#state;
    };
  }

  private constructor() {
    if (!creating) throw new TypeError("Use openScreen() or newterm() to create a Screen");
    this.#state = creating.state;
    creating = undefined;
  }

  /** The window that covers the screen. Throws `CursesError` once the screen is closed. */
  get stdscr(): S {
    return (this.#state && publicObjectsOf(screenStateOf("stdscr", this)).stdscr) as S;
  }

  /**
   * Calls `fn(screen, ...args)` with this as the current screen, and returns what it returns. The
   * previous screen is current again as soon as `fn` returns, so `fn` should not be `async`.
   */
  use<A extends unknown[], R>(fn: (screen: this, ...args: A) => R, ...args: A): R {
    callback("use", fn);
    if (this.#state === null) return fn(this, ...args);
    return withCurrent(screenStateOf("use", this), () => fn(this, ...args));
  }

  /**
   * Sets the title of the terminal's window. The old one is put back with the terminal, where that
   * keeps a stack of titles. Control characters show as `^X`.
   */
  setTitle(text: string): void {
    arity("setTitle", arguments.length, 1);
    setTitle(screenStateOf("setTitle", this), string("setTitle", text));
  }

  /**
   * Puts text on the clipboard of the machine that the terminal runs on, so it works over SSH. A
   * terminal may refuse, and does not say so. tmux needs `set-clipboard on`, and xterm
   * `allowWindowOps`.
   */
  copy(text: string): void {
    arity("copy", arguments.length, 1);
    copyToClipboard(screenStateOf("copy", this), string("copy", text));
  }

  /**
   * Restores the terminal, ends pending reads and frees the screen's windows. The newest screen that
   * is still open becomes the current one. Closing twice is harmless.
   */
  close(): void {
    arity("close", arguments.length, 0);
    if (this.#state === null) return;
    closeScreen(this.#state);
    this.#state.widgets?.throwError();
  }

  /** The same as {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

export { screenStateOf, wrapScreen };

/** The public objects for a screen. */
interface PublicObjects {
  screen: Screen;
  stdscr: Window;
  curscr: Window;
}

const publicObjects = new WeakMap<ScreenState, PublicObjects>();

export function publicObjectsOf(state: ScreenState): PublicObjects {
  if (!publicObjects.has(state)) {
    publicObjects.set(state, {
      screen: wrapScreen(state),
      stdscr: wrapSurface(state.stdscr),
      curscr: wrapSurface(state.curscr),
    });
  }
  return publicObjects.get(state)!;
}
