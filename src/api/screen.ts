/**
 * The public face of a screen.
 * @module
 */

import { arity, callback, string, wrongType } from "../arguments.ts";
import { copyToClipboard, setTitle } from "../display/modes.ts";
import { closeTerminal, type Opening, openTerminal } from "../display/open.ts";
import { ripOffPending } from "../display/strips.ts";
import { failure } from "../errors.ts";
import { makeCurrent, withCurrent } from "../state/current.ts";
import type { Terminal } from "../state/terminal.ts";
import { type Window, wrapSurface } from "./window.ts";

let creating: { terminal: Terminal | null } | undefined;
let createScreen: <S extends Window | null>(terminal: Terminal | null) => Screen<S>;
let terminalOf: (name: string, screen: unknown) => Terminal;

/**
 * One terminal under curses' control, from `openScreen` or `newterm`. Closing it, or leaving the
 * scope of its `using`, restores the terminal and frees every window on it.
 *
 * @typeParam S `null` for the screen that `new_prescr` returns, which has no terminal.
 */
export class Screen<S extends Window | null = Window> implements Disposable {
  readonly #terminal: Terminal | null;

  static {
    createScreen = (terminal) => {
      creating = { terminal };
      return new Screen();
    };
    terminalOf = (name, screen) => {
      if (typeof screen !== "object" || screen === null || !(#terminal in screen)) {
        throw wrongType(name, "a Screen", screen);
      }
      if (screen.#terminal === null) {
        throw failure(name, "a screen from new_prescr() has no terminal");
      }
      if (screen.#terminal.life.isClosed) throw failure(name, "the screen has been closed");
      return screen.#terminal;
    };
  }

  private constructor() {
    if (!creating) throw new TypeError("Use openScreen() or newterm() to create a Screen");
    this.#terminal = creating.terminal;
    creating = undefined;
  }

  /** The window that covers the screen. Throws `CursesError` once the screen is closed. */
  get stdscr(): S {
    return (this.#terminal && facadeOf(terminalOf("stdscr", this)).stdscr) as S;
  }

  /**
   * Calls `fn(screen, ...args)` with this as the current screen, and returns what it returns. The
   * previous screen is current again as soon as `fn` returns, so `fn` should not be `async`.
   */
  use<A extends unknown[], R>(fn: (screen: this, ...args: A) => R, ...args: A): R {
    callback("use", fn);
    if (this.#terminal === null) return fn(this, ...args);
    return withCurrent(terminalOf("use", this), () => fn(this, ...args));
  }

  /**
   * Sets the title of the terminal's window. The old one is put back with the terminal, where that
   * keeps a stack of titles. Control characters show as `^X`.
   */
  setTitle(text: string): void {
    arity("setTitle", arguments.length, 1);
    setTitle(terminalOf("setTitle", this), string("setTitle", text));
  }

  /**
   * Puts text on the clipboard of the machine that the terminal runs on, so it works over SSH. A
   * terminal may refuse, and does not say so.
   */
  copy(text: string): void {
    arity("copy", arguments.length, 1);
    copyToClipboard(terminalOf("copy", this), string("copy", text));
  }

  /**
   * Restores the terminal, ends pending reads and frees the screen's windows. The newest screen that
   * is still open becomes the current one. Closing twice is harmless.
   */
  close(): void {
    arity("close", arguments.length, 0);
    if (this.#terminal === null) return;
    closeTerminal(this.#terminal);
  }

  /** The same as {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

export { createScreen, terminalOf };

/** The public objects for a screen. */
interface Facade {
  screen: Screen;
  stdscr: Window;
  curscr: Window;
}

const facades = new WeakMap<Terminal, Facade>();

export function facadeOf(terminal: Terminal): Facade {
  return facades.get(terminal)!;
}

/** Opens a screen, makes it current and runs `setUp`. If anything fails, nothing is left open. */
export function startScreen(opening: Opening, setUp?: (terminal: Terminal) => void): Terminal {
  const terminal = openTerminal(opening);
  facades.set(terminal, {
    screen: createScreen(terminal),
    stdscr: wrapSurface(terminal.stdscr),
    curscr: wrapSurface(terminal.curscr),
  });
  makeCurrent(terminal);
  try {
    setUp?.(terminal);
    ripOffPending(terminal, opening.name);
  } catch (error) {
    closeTerminal(terminal);
    throw error;
  }
  return terminal;
}
