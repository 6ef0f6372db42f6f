/**
 * Forms of labelled text, password, integer, number, path, choice, checklist and checkbox fields,
 * with validation.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Form } from "@deno-curses/curses/form";
 *
 * using screen = openScreen({ mouse: true });
 * using form = new Form(screen.stdscr, {
 *   fields: [
 *     { name: "host", label: "Host", required: true },
 *     { name: "port", label: "Port", type: "integer", default: 22, min: 1, max: 65535 },
 *   ],
 * });
 * const server = await form.run(); // { host: string; port: number | null } | null
 * screen.close();
 * console.log(server);
 * ```
 *
 * libform is not used: it loses trailing spaces and combining marks, edits by the cell, gives no
 * reason for a refusal and cannot follow a resize.
 * @module
 */

import { arity, callback, options as optionsOf } from "./core/arguments.ts";
import type { TerminalEvent, Window } from "./core/types.ts";
import { FormController } from "./widgets/form/controller.ts";
import { fieldNamed, formSettings } from "./widgets/form/settings.ts";
import type { Field, FormOptions, FormResult, FormRunOptions } from "./widgets/form/types.ts";
import { valuesOf } from "./widgets/form/validation.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { changeListener, text } from "./widgets/settings.ts";
import type { Outcome } from "./widgets/host/types.ts";

export type * from "./widgets/form/types.ts";
export type * from "./widgets/host/types.ts";

/**
 * Fields to fill in, above a line for messages and two buttons. It fills a window and follows its
 * size. Long values scroll sideways, and many fields up and down.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { Form } from "@deno-curses/curses/form";
 *
 * export async function logIn(win: Window, accepts: (password: string) => Promise<boolean>) {
 *   using form = new Form(win, { fields: [{ name: "password", type: "password" }] });
 *   while (true) {
 *     const login = await form.run();
 *     if (login === null) return false;
 *     if (await accepts(login.password)) return true;
 *     form.showError("Wrong password", "password");
 *   }
 * }
 * ```
 *
 * | Input | Action |
 * | --- | --- |
 * | Tab, Shift-Tab, Up, Down, Ctrl-P, Ctrl-N, Page Up, Page Down, the wheel | Move the focus |
 * | Left, Right, Ctrl-B, Ctrl-F | Move by a character |
 * | Ctrl-Left, Ctrl-Right, Alt-Left, Alt-Right, Alt-B, Alt-F | Move by a word |
 * | Home, End, Ctrl-A, Ctrl-E | Go to the start or the end |
 * | Backspace, Delete, Ctrl-D | Delete a character |
 * | Ctrl-W | Delete back to a space |
 * | Alt-Backspace, Ctrl-Backspace; Alt-D, Ctrl-Delete | Delete the word before the cursor, or after it. A `/` ends a word |
 * | Ctrl-U, Ctrl-K | Delete to the start or the end |
 * | Ctrl-Y | Paste what those three rows of keys last deleted, which is never a password |
 * | `Ctrl-_`, Ctrl-/; Ctrl-R | Undo, a word at a time; redo |
 * | Down; Tab; Up | Go into a text's list; complete from it; recall from `history` |
 * | Left, Right, Space, letters | Change a choice, or find one |
 * | Space | Check or uncheck a box. In a checklist, Ctrl-A does all, and letters search |
 * | Click | Move the focus and the cursor, change a box or the focused choice, or press a button |
 * | Enter | Submit from any field, or show what is wrong |
 * | Escape; Ctrl-C in raw mode | Cancel |
 *
 * Most terminals send Ctrl-Backspace as a byte that others send for Backspace, so it deletes a word
 * only with `enhancedKeys`.
 *
 * It shows each change by itself while `run` waits, and in a `Box`, a `Focus` or a `Layer`. Otherwise
 * a change draws it, and the program refreshes.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`.
 *
 * @typeParam Fields The fields as written, from which the type of the result follows.
 */
export class Form<const Fields extends readonly Field[] = readonly Field[]> implements Disposable {
  readonly #host: WidgetHost<FormController>;

  /** Makes a form and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options: FormOptions<Fields>) {
    arity("Form", arguments.length, 2);
    const settings = formSettings("Form", options);
    const controller = new FormController(settings, () => this.#host.check("handle"));
    this.#host = new WidgetHost("Form", this, win, controller);
    this.#host.onChange = changeListener("Form", options.onChange);
    controller.lookUp();
    this.#host.draw("Form");
  }

  /** A copy of the values so far, not validated. What is not yet a number or a choice is `null`. */
  get values(): { [Name in keyof FormResult<Fields>]: FormResult<Fields>[Name] | null } {
    return valuesOf(this.#host.use("values").settings) as this["values"];
  }

  /**
   * Replaces a field's value, clears any refusal of it, and draws the form. It is validated on
   * submission. `null` makes the field as it would be with no `default`, so `values` can be written back.
   */
  setValue<Name extends keyof FormResult<Fields>>(
    name: Name,
    value: FormResult<Fields>[Name] | null,
  ): void {
    arity("setValue", arguments.length, 2);
    this.#host.change("setValue", (form) => {
      form.setValue(fieldNamed("setValue", form.settings, name), value);
    });
  }

  /** Gives a field the focus, and draws the form, which takes the cursor as in {@linkcode handle}. */
  focus(name: keyof FormResult<Fields>): void {
    arity("focus", arguments.length, 1);
    this.#host.change("focus", (form) => form.focus(fieldNamed("focus", form.settings, name)));
    this.#host.takeCursor();
  }

  /**
   * Shows a message until the next key, as a validator would, and gives the focus to the named field.
   * It is for what goes wrong after a submission, such as a refused login: show it, and run again.
   */
  showError(message: string, name?: keyof FormResult<Fields>): void {
    arity("showError", arguments.length, 1, 2);
    this.#host.change("showError", (form) =>
      form.refuse({
        message: text("showError", "the message", message),
        field: name === undefined ? undefined : fieldNamed("showError", form.settings, name),
      }));
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /** Draws the form again, as after the window has been erased or resized. */
  draw(): void {
    this.#host.drawFor(arguments);
  }

  /**
   * Acts on one event from the program's own loop, and draws the form. The form
   * stays usable whatever the outcome. Open the screen with `paste: true`, or a paste arrives as keys.
   *
   * The cursor shows only in a text field, and is put back when the user submits or cancels, or the
   * form is disposed.
   *
   * An Enter that starts an async `validate` is only `"handled"`. The form shows the verdict by itself and,
   * if all has passed, the next Enter submits.
   */
  handle(event: TerminalEvent): Outcome<FormResult<Fields>> {
    arity("handle", arguments.length, 1);
    const outcome = this.#host.handle(event);
    return outcome as Outcome<FormResult<Fields>>;
  }

  /**
   * Shows the form and reads events until the user submits valid values. Gives `null` if the user
   * cancels, input ends or the screen closes. Rejects with the signal's reason on an abort, and with
   * `CursesError` if the form is disposed meanwhile. It can be run again, and keeps its values.
   */
  async run(options?: FormRunOptions<this["values"]>): Promise<FormResult<Fields> | null> {
    arity("run", arguments.length, 0, 1);
    const { onChange } = optionsOf("run", options), controller = this.#host.use("run");
    if (onChange !== undefined) callback("run", onChange);
    let seen = controller.changes;
    const afterEvent = () => {
      if (!onChange || seen === controller.changes) return;
      seen = controller.changes;
      this.#host.callBack(() => onChange(this.values));
    };
    controller.lookUp();
    return await this.#host.run(options, afterEvent) as FormResult<Fields> | null;
  }

  /** Ends the form. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#host.dispose();
  }
}
