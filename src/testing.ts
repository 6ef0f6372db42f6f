/**
 * A terminal for tests. It is a real ncurses screen, attached to nothing, that a test can type
 * into and read back.
 *
 * ```ts
 * import { wrapper } from "@deno-curses/curses";
 * import { openTestTerminal } from "@deno-curses/curses/testing";
 *
 * Deno.test("echoes a key", () => {
 *   using terminal = openTestTerminal({ lines: 2, cols: 20 });
 *   terminal.press("ArrowUp");
 *   wrapper((stdscr) => {
 *     stdscr.addstr(0, 0, stdscr.getkey());
 *     stdscr.refresh();
 *   });
 *   if (terminal.lines()[0] !== "KEY_UP") throw new Error(terminal.lines().join("\n"));
 * });
 * ```
 * @module
 */

import { partsOfChord } from "./core/input/chord.ts";
import { sequenceOf } from "../ffi/system/strings.ts";
import { publicObjectsOf } from "./core/api/screen.ts";
import { setUpForEvents, startScreen, type TestTarget, testTargets } from "./core/api/start.ts";
import {
  arity,
  checkSize,
  flag,
  intBetween,
  options,
  string,
  stringWithoutNul,
  wrongType,
} from "./core/arguments.ts";
import type { Flag, MouseButton, Window } from "./core/types.ts";
import { isCatchingInterrupt } from "./core/display/interrupts.ts";
import { closeScreen } from "./core/display/open.ts";
import { followTerminalSize } from "./core/display/resize.ts";
import { failure } from "./core/errors.ts";
import { current, makeCurrent, openScreens } from "./core/state/current.ts";
import type { ScreenState } from "./core/state/screen_state.ts";
import { encoded, type HeldKeys, keyPress, mouseReport } from "./core/testing/actions.ts";
import { INTERRUPT, ScriptedTerminal } from "./core/testing/scripted_terminal.ts";
import {
  cellReader,
  fitCells,
  readCells,
  readCursor,
  type TestCell,
  type TestCursor,
} from "./core/testing/picture.ts";

export type { HeldKeys } from "./core/testing/actions.ts";
export type { CellColor, TestCell, TestCursor } from "./core/testing/picture.ts";

/** Options for {@linkcode openTestTerminal}. */
export interface TestTerminalOptions {
  /** The default is 24. */
  lines?: number;
  /** The default is 80. */
  cols?: number;
  /** The terminal's type. The default is `"xterm-256color"`. */
  term?: string;
}

/** Options for a mouse action. */
export interface MouseOptions extends HeldKeys {
  /** The default is `"left"`. */
  button?: MouseButton;
}

function checkedSize(name: string, lines: unknown, cols: unknown): [number, number] {
  const size: [number, number] = [
    intBetween(name, "lines", lines, 1),
    intBetween(name, "cols", cols, 1),
  ];
  checkSize(name, ...size);
  return size;
}

let creating: { lines: number; cols: number; term: string } | undefined;

/**
 * A stand-in for the user's terminal, from {@linkcode openTestTerminal}. While it is open,
 * `initscr`, `wrapper` and `openScreen` use it.
 *
 * Input is queued: give it before a blocking read, which throws if there is none. A read with a
 * timeout does not wait.
 *
 * ```ts
 * import { confirm } from "@deno-curses/curses/dialog";
 * import { openTestTerminal } from "@deno-curses/curses/testing";
 *
 * using terminal = openTestTerminal();
 * const answer = confirm("Restart nginx?");
 * await terminal.waitFor("Restart nginx?");
 * terminal.press("y");
 * console.log(await answer); // true
 * ```
 */
export class TestTerminal implements Disposable {
  readonly #terminal: ScriptedTerminal;
  readonly #testTarget: TestTarget;
  readonly #previous = current;
  /** The screen that drew last or, once ncurses has overwritten its `curscr`, a copy of what it drew. */
  #shown!: ScreenState | { cells: TestCell[][]; cursor: TestCursor };
  readonly #listeners = new Set<() => void>();
  #closed = false;
  /** A test that fails may never close its terminal, and the next file would wait for its turn. */
  readonly #onUnload = (): void => this.close();

  private constructor() {
    if (!creating) throw new TypeError("Use openTestTerminal() to create a TestTerminal");
    const { lines, cols, term } = creating;
    creating = undefined;
    const terminal = new ScriptedTerminal(lines, cols);
    this.#terminal = terminal;
    try {
      this.#shown = startScreen({
        name: "openTestTerminal",
        term,
        terminal,
        escapeDelay: 25,
      }, (screen) => setUpForEvents(screen, { mouse: true, paste: true, focus: true }));
      this.#shown.ownership.assignTo("testTerminal");
      this.#testTarget = { terminal, term };
      testTargets.push(this.#testTarget);
    } catch (error) {
      terminal.dispose();
      throw error;
    }
    addEventListener("unload", this.#onUnload);
    terminal.onChange = () => this.#notify();
    terminal.observe = (screen, event) => {
      if (event === "left") terminal.takeBack(screen.input);
      else if (event === "updated") this.#shown = screen;
      else if (event === "forgetting" && this.#shown === screen) {
        this.#shown = { cells: readCells(screen), cursor: readCursor(screen) };
      }
      this.#notify();
    };
  }

  #notify(): void {
    for (const listener of this.#listeners) queueMicrotask(listener);
  }

  #use(name: string, count: number, min: number, max: number = min): void {
    arity(name, count, min, max);
    if (this.#closed) throw failure(name, "the test terminal has been closed");
  }

  #screens(): ScreenState[] {
    return [...openScreens].filter(({ terminal }) => terminal === this.#terminal);
  }

  /**
   * The main window: that of the program running in the terminal or, with none, of a screen set up
   * as by `openScreen({ mouse: true, paste: true, focus: true })`.
   */
  get stdscr(): Window {
    this.#use("stdscr", 0, 0);
    const screen = this.#screens().at(-1);
    if (!screen) throw failure("stdscr", "every screen on the test terminal has been closed");
    return publicObjectsOf(screen).stdscr;
  }

  /** Types text, or sends bytes exactly as they are. */
  type(text: string | Uint8Array): void {
    this.#use("type", arguments.length, 1);
    const sequence = text instanceof Uint8Array
      ? sequenceOf(text)
      : encoded("type", string("type", text));
    this.#terminal.enqueue(() => sequence);
  }

  /**
   * Presses a key, named as in a key event or by `keyChord`: `press("Enter")`, `press("Shift-Tab")`,
   * `press("c", { ctrlKey: true })`.
   */
  press(key: string, modifiers?: HeldKeys): void {
    this.#use("press", arguments.length, 1, 2);
    const { ctrl, alt, shift, key: name } = partsOfChord(string("press", key));
    const { ctrlKey = ctrl, altKey = alt, shiftKey = shift } = options("press", modifiers);
    const action = keyPress(name, { ctrlKey, altKey, shiftKey });
    const interrupts = name === "c" && ctrlKey && !altKey && !shiftKey;
    this.#terminal.enqueue((reader) =>
      (interrupts && isCatchingInterrupt() ? INTERRUPT : action)(reader)
    );
  }

  /**
   * Interrupts the program, as Ctrl-C does, once it has read the input queued so far. The read, or
   * `napms`, throws `KeyboardInterrupt` if `catchInterrupt` is on, and otherwise a `CursesError` that
   * says that the program would have ended. In raw mode it is a key.
   */
  interrupt(): void {
    this.#use("interrupt", arguments.length, 0);
    this.#terminal.enqueue(INTERRUPT);
  }

  /** Presses and releases a mouse button or, with `button: "wheelUp"` and the like, turns the wheel. */
  click(y: number, x: number, settings?: MouseOptions): void {
    this.#use("click", arguments.length, 2, 3);
    this.#mouse("click", "click", y, x, settings);
  }

  /** Sends one step of a drag. A program that has not turned the mouse on gets nothing. */
  mouse(action: "press" | "drag" | "release", y: number, x: number, settings?: MouseOptions): void {
    this.#use("mouse", arguments.length, 3, 4);
    this.#mouse("mouse", string("mouse", action), y, x, settings);
  }

  #mouse(
    name: string,
    action: string,
    y: number,
    x: number,
    settings: MouseOptions | undefined,
  ): void {
    const { button = "left", ...keys } = options(name, settings);
    const [line, column] = [
      intBetween(name, "y", y, 0, this.#terminal.lines - 1),
      intBetween(name, "x", x, 0, this.#terminal.cols - 1),
    ];
    this.#terminal.enqueue(mouseReport(name, { action, y: line, x: column, button, keys }));
  }

  /** Pastes text: as one event if the program has asked for that, and otherwise as keys. */
  paste(text: string): void {
    this.#use("paste", arguments.length, 1);
    const sequence = encoded("paste", string("paste", text));
    this.#terminal.enqueue(({ reporting }) =>
      reporting.paste ? `\x1b[200~${sequence}\x1b[201~` : sequence
    );
  }

  /** Gives the terminal the focus, or takes it away. */
  focus(focused: Flag): void {
    this.#use("focus", arguments.length, 1);
    const sequence = flag("focus", focused) ? "\x1b[I" : "\x1b[O";
    this.#terminal.enqueue(({ reporting }) => reporting.focus ? sequence : "");
  }

  /** Resizes the terminal at once. The program hears of it after the input queued so far. */
  resize(lines: number, cols: number): void {
    this.#use("resize", arguments.length, 2);
    const before = this.#terminal.size();
    [this.#terminal.lines, this.#terminal.cols] = checkedSize("resize", lines, cols);
    if (this.#terminal.size() === before) return;
    if ("cells" in this.#shown) this.#shown.cells = fitCells(this.#shown.cells, lines, cols);
    const screens = this.#screens();
    // The windows follow now, but the resize is reported only when the action below is reached.
    for (const screen of screens) screen.input.ignoringResizes(() => followTerminalSize(screen));
    this.#terminal.enqueue((reader) => {
      for (const { input } of [reader, ...screens]) input.queueResize();
      return "";
    });
  }

  /** What has been refreshed, as rows of text without trailing spaces. It stays after `endwin`. */
  lines(): string[] {
    this.#use("lines", arguments.length, 0);
    return this.cells().map((row) => row.map(({ text }) => text).join("").replace(/(?<! ) +$/, ""));
  }

  /** What has been refreshed, as rows of cells with their style. */
  cells(): TestCell[][] {
    this.#use("cells", arguments.length, 0);
    return "cells" in this.#shown
      ? this.#shown.cells.map((row) => [...row])
      : readCells(this.#shown);
  }

  /** One of the {@linkcode cells}. */
  cell(y: number, x: number): TestCell {
    this.#use("cell", arguments.length, 2);
    const shown = this.#shown;
    const [lines, cols] = "cells" in shown
      ? [shown.cells.length, shown.cells[0].length]
      : [shown.lines, shown.cols];
    const [line, column] = [
      intBetween("cell", "y", y, 0, lines - 1),
      intBetween("cell", "x", x, 0, cols - 1),
    ];
    return "cells" in shown ? shown.cells[line][column] : cellReader(shown)(line, column);
  }

  /** Where the last refresh left the cursor. */
  cursor(): TestCursor {
    this.#use("cursor", arguments.length, 0);
    return "cursor" in this.#shown ? this.#shown.cursor : readCursor(this.#shown);
  }

  /** The last title that `setTitle` sent, or `null`. Like the picture, it stays after the program ends. */
  title(): string | null {
    this.#use("title", arguments.length, 0);
    return this.#terminal.title;
  }

  /** The last text that `copy` sent, or `null`. */
  clipboard(): string | null {
    this.#use("clipboard", arguments.length, 0);
    return this.#terminal.clipboard;
  }

  /**
   * Waits until the screen shows some text, or a function returns true. After `timeout` milliseconds
   * (5,000 by default) it rejects, with the screen in its message.
   */
  waitFor(
    wanted: string | RegExp | (() => boolean),
    settings?: { timeout?: number },
  ): Promise<void> {
    const name = "waitFor";
    this.#use(name, arguments.length, 1, 2);
    const timeout = intBetween(name, "the timeout", options(name, settings).timeout ?? 5000, 0);
    if (typeof wanted === "function") return this.#until(name, "the condition", wanted, timeout);
    if (typeof wanted !== "string" && !(wanted instanceof RegExp)) {
      throw wrongType(name, "a string, RegExp or function", wanted);
    }
    const screen = () => this.lines().join("\n");
    const shows = () =>
      typeof wanted === "string" ? screen().includes(wanted) : screen().search(wanted) >= 0;
    return this.#until(
      name,
      typeof wanted === "string" ? JSON.stringify(wanted) : `${wanted}`,
      shows,
      timeout,
    );
  }

  /**
   * Waits until the program has taken all its input and waits for more, or has given the terminal back,
   * as a program with no screen of its own does when its dialog is answered.
   */
  idle(): Promise<void> {
    this.#use("idle", arguments.length, 0);
    return this.#untilIdle();
  }

  async #untilIdle(): Promise<void> {
    const hasEnded = ({ lifecycle }: ScreenState) => lifecycle.isEnded;
    const isIdle = () => this.#terminal.idle || this.#screens().every(hasEnded);
    // A dialog that would open a screen on a real terminal uses this one's own, which stays open.
    const dialogsAreOver = () =>
      this.#screens().every((screen) =>
        screen.ownership.owner === "testTerminal" && !screen.overlays.hasDialog &&
        this.#terminal.dialogsTookAllInput(screen)
      );
    do {
      await this.#until(
        "idle",
        "the program to wait for input",
        () => isIdle() || dialogsAreOver(),
        5000,
      );
      if (isIdle()) return;
      // The program may be about to ask its next question.
      await new Promise((resolve) => setTimeout(resolve));
    } while (!dialogsAreOver());
  }

  #until(name: string, what: string, condition: () => boolean, timeout: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const look = (lastChance = false) => {
        if (!this.#listeners.has(listener)) return;
        try {
          this.#use(name, 0, 0);
          if (condition()) {
            resolve();
          } else if (lastChance) {
            const picture = this.lines().join("\n");
            throw failure(name, `waited ${timeout} ms for ${what}. The screen shows:\n${picture}`);
          } else {
            return;
          }
        } catch (error) {
          reject(error);
        }
        this.#listeners.delete(listener);
        clearTimeout(timer);
      };
      const listener = () => look();
      const timer = setTimeout(() => look(true), timeout);
      this.#listeners.add(listener);
      look();
    });
  }

  /** Closes every screen on the terminal, and ends their pending reads. Closing twice is harmless. */
  close(): void {
    arity("close", arguments.length, 0);
    if (this.#closed) return;
    this.#closed = true;
    removeEventListener("unload", this.#onUnload);
    this.#terminal.observe = () => {};
    testTargets.splice(testTargets.indexOf(this.#testTarget), 1);
    const wasCurrent = current?.terminal === this.#terminal;
    const screens = this.#screens().reverse();
    for (const screen of screens) closeScreen(screen);
    if (wasCurrent && this.#previous && !this.#previous.lifecycle.isClosed) {
      makeCurrent(this.#previous);
    }
    this.#terminal.dispose();
    this.#notify();
    for (const { widgets } of screens) widgets?.throwError();
  }

  /** The same as {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/**
 * Opens a test terminal, and makes its screen the current one. It needs only `--allow-ffi`.
 *
 * ```ts
 * import { openTestTerminal } from "@deno-curses/curses/testing";
 *
 * using terminal = openTestTerminal({ lines: 3, cols: 5 });
 * terminal.stdscr.box();
 * terminal.stdscr.refresh();
 * console.log(terminal.lines()); // ["┌───┐", "│   │", "└───┘"]
 * ```
 */
export function openTestTerminal(settings?: TestTerminalOptions): TestTerminal {
  const name = "openTestTerminal";
  arity(name, arguments.length, 0, 1);
  const { lines = 24, cols = 80, term = "xterm-256color" } = options(name, settings);
  checkedSize(name, lines, cols);
  creating = { lines, cols, term: stringWithoutNul(name, term) };
  return Reflect.construct(TestTerminal, []);
}
