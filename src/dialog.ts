/**
 * Messages, questions and progress bars, one line each.
 *
 * ```ts
 * import { alert, confirm } from "@deno-curses/curses/dialog";
 *
 * if (await confirm("Restart nginx?")) await alert("Restarted");
 * ```
 *
 * With a screen open, a dialog floats in its middle, has the keys to itself, and stays on top of
 * whatever the program refreshes. With none, it opens its own on the controlling terminal and closes
 * it again. If there is no terminal, it gives its `unattended` option, or else rejects with `CursesError`.
 * @module
 */

import { arity, callback, flag } from "./core/arguments.ts";
import { MultilinePrompt } from "./widgets/dialog/multiline.ts";
import type {
  Field,
  FormOptions,
  FormResult,
  MenuItem,
  MenuOptions,
  MenuResult,
} from "./widgets/dialog/widget_types.ts";
import { Buttons } from "./widgets/dialog/buttons.ts";
import { answer } from "./widgets/dialog/modal.ts";
import { follow } from "./widgets/dialog/progress.ts";
import { type DialogSettings, permission, settingsOf } from "./widgets/dialog/settings.ts";
import type {
  ConfirmOptions,
  DialogOptions,
  Progress,
  PromptOptions,
  Unattended,
} from "./widgets/dialog/types.ts";
import type { Body } from "./widgets/dialog/view.ts";
import { WithButtons } from "./widgets/dialog/with_buttons.ts";
import { checkedDefaults } from "./widgets/form/validation.ts";
import { FormController } from "./widgets/form/controller.ts";
import { FORM_OPTIONS, formSettings } from "./widgets/form/settings.ts";
import { MenuController } from "./widgets/menu/controller.ts";
import { MENU_OPTIONS, menuSettings } from "./widgets/menu/settings.ts";
import { buttonLabels, OK_AND_CANCEL } from "./widgets/parts/buttons.ts";
import { record, text as checkText } from "./widgets/settings.ts";

export type * from "./widgets/dialog/types.ts";

/** The styles of a menu and of a form, besides `current`. */
const MENU_STYLES = ["disabled", "description"];
const FORM_STYLES = ["label", "field", "description", "error"];

/** The options of `prompt` that are those of its one field. */
const PROMPT_FIELD_OPTIONS = ["default", "required", "validate", "complete", "history"];

const formStylesOf = ({ bodyStyles, errorStyle }: DialogSettings) => ({
  ...bodyStyles,
  error: errorStyle,
});

/** Gives the body of a `prompt` or an `ask` the question that its `confirmCancel` option calls for. */
function guardCancel<R>(body: Body<R>, settings: DialogSettings): Body<R> {
  const { confirmCancel = false } = settings.own;
  if (!flag(settings.name, confirmCancel)) return body;
  body.mayCancel = async (signal) => {
    if (!body.changes) return true;
    // It has the look of the dialog beneath, which already sees to `onResize`.
    const own = { text: "Discard your answers?", width: null, onResize: undefined, signal };
    const buttons = new Buttons(
      ["Discard", "Keep editing"],
      ["y", "n"],
      1,
      settings.bodyStyles.current,
    );
    return await answer({ ...settings, ...own }, buttons, (button) => button === 0);
  };
  return body;
}

/**
 * Shows a message until Enter, Space, Escape or `q`. Long text scrolls.
 *
 * ```ts
 * import { alert } from "@deno-curses/curses/dialog";
 *
 * await alert("The backup is complete.", { title: "Done" });
 * ```
 */
export async function alert(
  text: string,
  options?: DialogOptions & Unattended<boolean>,
): Promise<void> {
  arity("alert", arguments.length, 1, 2);
  const settings = settingsOf("alert", text, options, [], permission("alert"));
  await answer(settings, new Buttons(["OK"], ["q"], 0, settings.bodyStyles.current));
}

/**
 * Asks a question, which `y` and `n` answer. The focus starts on No, and Escape gives `false`.
 *
 * ```ts
 * import { confirm } from "@deno-curses/curses/dialog";
 *
 * const buttons = { submit: "Delete", cancel: "Keep" };
 * if (await confirm("Delete old.log?", { buttons, unattended: false })) Deno.removeSync("old.log");
 * ```
 */
export async function confirm(text: string, options?: ConfirmOptions): Promise<boolean> {
  const name = "confirm";
  arity(name, arguments.length, 1, 2);
  const settings = settingsOf(
    name,
    text,
    options,
    ["default", "buttons"],
    (value) => flag(name, value),
  );
  const { default: yes = false, buttons } = settings.own;
  const { submit, cancel } = buttonLabels(name, buttons, { submit: "Yes", cancel: "No" });
  const body = new Buttons(
    [submit, cancel],
    ["y", "n"],
    flag(name, yes) ? 0 : 1,
    settings.bodyStyles.current,
  );
  return await answer(settings, body, (button) => button === 0);
}

/**
 * Asks for a line of text or, with `multiline`, for several. Escape gives `null`.
 *
 * ```ts
 * import { prompt } from "@deno-curses/curses/dialog";
 *
 * const name = await prompt("New user", {
 *   required: true,
 *   validate: (name) => /^[a-z]+$/.test(name) ? null : "Use only a to z",
 * });
 * ```
 */
export async function prompt(text: string, options?: PromptOptions): Promise<string | null> {
  const name = "prompt";
  arity(name, arguments.length, 1, 2);
  const settings = settingsOf(
    name,
    text,
    options,
    [...PROMPT_FIELD_OPTIONS, "password", "multiline", "buttons", "confirmCancel"],
    (value) => value === null ? null : checkText(name, "unattended", value),
  );
  const { own } = settings, { password = false, multiline = false, buttons } = own;
  const [isPassword, isMultiline] = [flag(name, password), flag(name, multiline)];
  if (isPassword && isMultiline) throw new TypeError(`${name}(): a password cannot be multiline`);
  if ((isPassword || isMultiline) && (own.complete !== undefined || own.history !== undefined)) {
    throw new TypeError(
      `${name}(): complete and history are not for a password, or for several lines`,
    );
  }
  const field: Record<string, unknown> = {
    name: "answer",
    label: "",
    type: isPassword ? "password" : "text",
  };
  for (const key of PROMPT_FIELD_OPTIONS) if (own[key] !== undefined) field[key] = own[key];
  const form = formSettings(
    name,
    { fields: [field], buttons, styles: formStylesOf(settings) },
    true,
  );
  if (isMultiline) {
    const editor = new MultilinePrompt(form), { current } = form.styles;
    const body = form.buttons ? new WithButtons(editor, form.buttons, current, 0) : editor;
    return await answer(settings, guardCancel(body, settings));
  }
  return await answer(
    settings,
    guardCancel(new FormController(form), settings),
    (values) => (values as { answer: string } | null)?.answer ?? null,
  );
}

/**
 * Shows a menu, and gives what it gives. Escape gives `null`. It takes a `Menu`'s options too. With
 * `multiple` it has `buttons` unless that is `false`, so that the mouse can finish it, and `required`
 * refuses to finish with nothing checked.
 *
 * ```ts
 * import { choose } from "@deno-curses/curses/dialog";
 *
 * const services = await choose("Restart which?", ["nginx", "sshd"], { multiple: true });
 * console.log(services); // ("nginx" | "sshd")[] | null
 * ```
 */
export async function choose<
  const Item extends string | MenuItem,
  Multiple extends boolean = false,
>(
  text: string,
  items: readonly Item[],
  options?:
    & DialogOptions
    & Omit<MenuOptions<Item, Multiple>, "items" | "onHighlight">
    & Pick<PromptOptions, "buttons" | "required">
    & Unattended<NoInfer<MenuResult<Item, Multiple>> | null>,
): Promise<MenuResult<Item, Multiple> | null> {
  arity("choose", arguments.length, 2, 3);
  const known = [...MENU_OPTIONS, "buttons", "required"];
  const settings = settingsOf("choose", text, options, known, (value) => value, MENU_STYLES);
  const { buttons, required = false, ...own } = settings.own, styles = settings.bodyStyles;
  const menu = new MenuController(menuSettings("choose", { ...own, items, styles }, true));
  const refuses = flag("choose", required) && menu.settings.multiple;
  if (refuses) menu.settings.refusalStyle = settings.errorStyle;
  if (buttons === false || buttons === undefined && !menu.settings.multiple) {
    return await answer(settings, menu);
  }
  const labels = buttonLabels("choose", buttons, OK_AND_CANCEL);
  // The line that is kept for a refusal sets the buttons off as well.
  return await answer(settings, new WithButtons(menu, labels, styles.current, refuses ? 0 : 1));
}

/**
 * Shows a form, and gives what it gives. Escape gives `null`. It takes a `Form`'s options too.
 *
 * A field with a `page` starts a new one, which makes it a wizard with Back and Next. With
 * `unattended: "defaults"` and no terminal, it gives the defaults, or rejects and names each that
 * is refused.
 *
 * ```ts
 * import { ask } from "@deno-curses/curses/dialog";
 *
 * const login = await ask("Log in", [
 *   { name: "user", required: true },
 *   { name: "password", type: "password" },
 * ]);
 * console.log(login?.user);
 * ```
 */
export async function ask<const Fields extends readonly Field[]>(
  text: string,
  fields: Fields,
  options?:
    & DialogOptions
    & Omit<FormOptions<Fields>, "fields" | "onChange">
    & Pick<PromptOptions, "confirmCancel">
    & Unattended<NoInfer<FormResult<Fields>> | "defaults" | null>,
): Promise<FormResult<Fields> | null> {
  arity("ask", arguments.length, 2, 3);
  const settings = settingsOf(
    "ask",
    text,
    options,
    [...FORM_OPTIONS, "confirmCancel"],
    (value) =>
      value === null || value === "defaults"
        ? value
        : record("ask", 'an object or "defaults" for unattended', value),
    FORM_STYLES,
  );
  const { own: { validate, buttons }, unattended, signal } = settings;
  const form = formSettings(
    "ask",
    { fields, validate, buttons, styles: formStylesOf(settings) },
    true,
  );
  return await answer(
    settings,
    guardCancel(new FormController(form), settings),
    undefined,
    () => unattended === "defaults" ? checkedDefaults("ask", form, signal) : unattended,
  ) as FormResult<Fields> | null;
}

/**
 * Shows a bar while `task` runs, and gives what that returns or throws. Escape, the end of input and
 * the `signal` option abort the task's own signal; the dialog stays until the task has stopped.
 *
 * ```ts
 * import { progress } from "@deno-curses/curses/dialog";
 *
 * const hosts = ["web", "db"];
 * await progress("Checking", async ({ update, signal }) => {
 *   for (const [i, host] of hosts.entries()) {
 *     if (signal.aborted) return;
 *     update(i / hosts.length, host);
 *     await new Promise((resolve) => setTimeout(resolve, 500));
 *   }
 * });
 * ```
 */
export async function progress<T>(
  text: string,
  task: (progress: Progress) => T,
  options?: DialogOptions & Unattended<boolean>,
): Promise<Awaited<T>> {
  arity("progress", arguments.length, 2, 3);
  callback("progress", task);
  return await follow(settingsOf("progress", text, options, [], permission("progress")), task);
}
