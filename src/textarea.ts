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

import { arity, string } from "./core/arguments.ts";
import type { TerminalEvent, Window } from "./core/types.ts";
import { TextAreaController } from "./widgets/textarea/controller.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { optionalRecord } from "./widgets/settings.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";

export type * from "./widgets/host/types.ts";

/** What a text area is made from. */
export interface TextAreaOptions {
  /** The text at first. The cursor starts at its start. */
  readonly value?: string;
}

/**
 * Text to edit, which fills a window and follows its size. Long lines wrap on the screen only.
 *
 * | Input | Action |
 * | --- | --- |
 * | The keys of a form's text field | Edit, undo and redo |
 * | Up, Down, Page Up, Page Down, Ctrl-Home, Ctrl-End, a click | Move the cursor |
 * | The wheel | Scroll |
 * | Enter | Split the line, with the text's own line end |
 * | Ctrl-T | Type a tab. Tab itself is left for the focus |
 * | Ctrl-G | Finish |
 * | Escape | Cancel |
 *
 * It shows each change by itself while `run` waits, and in a `Box` or a `Focus`. Otherwise a change
 * draws it, and the program refreshes.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 */
export class TextArea implements Disposable {
  readonly #host: WidgetHost<TextAreaController>;

  /** Makes a text area and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options?: TextAreaOptions) {
    const name = "TextArea";
    arity(name, arguments.length, 1, 2);
    const { value = "" } = optionalRecord(name, "the options", options, ["value"]);
    const controller = new TextAreaController(name, string(name, value));
    this.#host = new WidgetHost(name, this, win, controller);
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
