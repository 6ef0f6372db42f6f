/**
 * An editor for text of many lines, such as a config file. What the user does not change comes back
 * exactly as it was.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { TextArea } from "@deno-curses/curses/textarea";
 *
 * using screen = openScreen({ mouse: true });
 * using editor = new TextArea(screen.stdscr, { value: "port = 80\n" });
 * const text = await editor.run(); // Ctrl-G finishes. Escape gives null.
 * screen.close();
 * console.log(text);
 * ```
 * @module
 */

import { arity, flag, string, wrongType } from "./core/arguments.ts";
import type { Flag, TerminalEvent, Window } from "./core/types.ts";
import { TextAreaController } from "./widgets/textarea/controller.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { directionOf, searchFor } from "./widgets/parts/search.ts";
import { changeListener, optionalRecord, record } from "./widgets/settings.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";

export type * from "./widgets/host/types.ts";

/** What a text area is made from. */
export interface TextAreaOptions {
  /** The text at first. The cursor starts at its start. */
  readonly value?: string;
  /** Numbers the lines from 1. A row that goes on from the one above has no number. */
  readonly lineNumbers?: Flag;
  /** Long lines go on in the next row. With `false`, it scrolls sideways. The default is `true`. */
  readonly wrap?: Flag;
  /** The cursor moves, but keys that would change the text are ignored. */
  readonly readOnly?: Flag;
  /** What to highlight at first. */
  readonly search?: string | RegExp | null;
  /** Called after each key or paste that has changed the text, and not when the program sets `value`. */
  readonly onChange?: () => void;
}

const OPTIONS = ["value", "lineNumbers", "wrap", "readOnly", "search", "onChange"];

/** A line or a column. Any whole number will do, since the cursor stays inside the text. */
function coordinate(what: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType("cursor", `a number for the ${what}`, value);
  if (Math.trunc(value) === value) return value;
  throw new RangeError(`cursor(): the ${what} must be a whole number, got ${value}`);
}

/**
 * Text to edit, which fills a window and follows its size. Long lines wrap on the screen only.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { TextArea } from "@deno-curses/curses/textarea";
 *
 * export async function editAt(win: Window, text: string, line: number): Promise<string> {
 *   using editor = new TextArea(win, { value: text, lineNumbers: true });
 *   editor.cursor = { line, column: 0 };
 *   return await editor.run() ?? text;
 * }
 * ```
 *
 * | Input | Action |
 * | --- | --- |
 * | The keys of a `Form`'s text field | Move in a line, delete, paste what was deleted, undo and redo |
 * | Up, Down, Ctrl-P, Ctrl-N, Page Up, Page Down, a click | Move the cursor |
 * | Ctrl-Home, Ctrl-End | Go to the start or the end of the text |
 * | The wheel | Scroll |
 * | Enter | Split the line, with that line's own end |
 * | Ctrl-T, Tab | Type a tab. In a `Focus` or your own loop, Tab is left for that |
 * | Ctrl-G | Finish |
 * | Escape; Ctrl-C in raw mode | Cancel |
 *
 * It shows each change by itself while `run` waits, and in a `Box`, a `Focus` or a `Layer`. Otherwise
 * a change draws it, and the program refreshes.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class TextArea implements Disposable {
  readonly #host: WidgetHost<TextAreaController>;

  /** Makes a text area and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options?: TextAreaOptions) {
    const name = "TextArea";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, OPTIONS);
    const { value = "", lineNumbers = false, wrap = true, readOnly = false, search = null } = given;
    const controller = new TextAreaController(name, string(name, value));
    controller.view.lineNumbers = flag(name, lineNumbers);
    controller.view.wrap = flag(name, wrap);
    controller.readOnly = flag(name, readOnly);
    controller.search = searchFor(name, search);
    this.#host = new WidgetHost(name, this, win, controller);
    this.#host.onChange = changeListener(name, given.onChange);
    this.#host.draw(name);
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /** The text. Setting it goes to the start, and forgets what could be undone. */
  get value(): string {
    return this.#host.use("value").value;
  }

  set value(value: string) {
    this.#host.change("value", (editor) => editor.setValue("value", string("value", value)));
  }

  /**
   * Where the cursor is, counting from 0. The column is in UTF-16 code units. Setting it scrolls there, and
   * stays inside the text.
   */
  get cursor(): { readonly line: number; readonly column: number } {
    return this.#host.use("cursor").cursor;
  }

  set cursor(cursor: { readonly line: number; readonly column: number }) {
    const { line, column } = record("cursor", "a line and a column", cursor);
    const place = [coordinate("line", line), coordinate("column", column)] as const;
    this.#host.change("cursor", (editor) => editor.jumpTo(...place, this.#host.size));
  }

  /** Whether the lines are numbered. */
  get lineNumbers(): boolean {
    return this.#host.use("lineNumbers").view.lineNumbers;
  }

  set lineNumbers(on: Flag) {
    this.#host.change("lineNumbers", ({ view }) => view.lineNumbers = flag("lineNumbers", on));
  }

  /** Whether long lines go on in the next row. */
  get wrap(): boolean {
    return this.#host.use("wrap").view.wrap;
  }

  set wrap(on: Flag) {
    this.#host.change("wrap", ({ view }) => view.wrap = flag("wrap", on));
  }

  /** Whether the user is kept from changing the text. The program can still set `value`. */
  get readOnly(): boolean {
    return this.#host.use("readOnly").readOnly;
  }

  set readOnly(on: Flag) {
    this.#host.use("readOnly").readOnly = flag("readOnly", on);
  }

  /**
   * What is highlighted, or `null`. Text ignores case unless it has a capital letter. A match lies within
   * one line. Setting this does not move the cursor.
   */
  get search(): string | RegExp | null {
    return this.#host.use("search").search?.query ?? null;
  }

  set search(query: string | RegExp | null) {
    const search = searchFor("search", query);
    this.#host.change("search", (editor) => editor.search = search);
  }

  /** Moves the cursor to the next match or, with -1, to the one before. False if there is none. */
  findNext(direction: 1 | -1 = 1): boolean {
    arity("findNext", arguments.length, 0, 1);
    return this.#host.change(
      "findNext",
      (editor) => editor.findNext(directionOf(direction), this.#host.size),
    );
  }

  /** Draws it again, as after the window has been erased or resized. */
  draw(): void {
    this.#host.drawFor(arguments);
  }

  /**
   * Acts on one event from the program's own loop, and draws. It stays usable whatever the outcome. Open
   * the screen with `paste: true`, or a paste arrives as keys, and its tabs are lost.
   */
  handle(event: TerminalEvent): Outcome<string> {
    arity("handle", arguments.length, 1);
    return this.#host.handle(event);
  }

  /**
   * Shows it and reads events until Ctrl-G, and gives the text. Gives `null` if the user cancels, input
   * ends or the screen closes. Rejects with the signal's reason on an abort, and with `CursesError` if it
   * is disposed meanwhile. It can be run again, and keeps its text.
   */
  async run(options?: RunOptions): Promise<string | null> {
    arity("run", arguments.length, 0, 1);
    return await this.#host.run(options);
  }

  /** Ends it. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#host.dispose();
  }
}
