// ./dialog, and the results that it infers.
import type * as dialog from "../../src/dialog.ts";
import { ask, choose, progress } from "../../src/dialog.ts";
import type { Field, FormOptions, FormResult } from "../../src/form.ts";
import type { MenuItem, MenuOptions, MenuResult } from "../../src/menu.ts";
import type { TextView } from "../../src/textview.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Styles } from "./widget.ts";

same<Exports<typeof dialog, Functions>>();
interface Functions {
  alert(text: string, options?: dialog.DialogOptions & dialog.Unattended<boolean>): Promise<void>;
  confirm(text: string, options?: dialog.ConfirmOptions): Promise<boolean>;
  prompt(text: string, options?: dialog.PromptOptions): Promise<string | null>;
  choose<const Item extends string | MenuItem, Multiple extends boolean = false>(
    text: string,
    items: readonly Item[],
    options?:
      & dialog.DialogOptions
      & Omit<MenuOptions<Item, Multiple>, "items" | "onHighlight">
      & Pick<dialog.PromptOptions, "buttons" | "required">
      & dialog.Unattended<NoInfer<MenuResult<Item, Multiple>> | null>,
  ): Promise<MenuResult<Item, Multiple> | null>;
  ask<const Fields extends readonly Field[]>(
    text: string,
    fields: Fields,
    options?:
      & dialog.DialogOptions
      & Omit<FormOptions<Fields>, "fields" | "onChange">
      & Pick<dialog.PromptOptions, "confirmCancel">
      & dialog.Unattended<NoInfer<FormResult<Fields>> | "defaults" | null>,
  ): Promise<FormResult<Fields> | null>;
  progress<T>(
    text: string,
    task: (progress: dialog.Progress) => T,
    options?: dialog.DialogOptions & dialog.Unattended<boolean>,
  ): Promise<Awaited<T>>;
}

type Verdict = string | null | undefined | void;
type Labels = { readonly submit?: string; readonly cancel?: string };
interface Common {
  signal?: AbortSignal;
  readonly title?: string;
  readonly ansi?: boolean | 0 | 1;
  readonly mouse?: boolean | 0 | 1;
  readonly width?: number;
  readonly styles?: dialog.DialogStyles;
  readonly onResize?: () => void;
}
interface Confirm extends Common {
  readonly unattended?: boolean;
  readonly default?: boolean;
  readonly buttons?: Labels;
}
interface Prompt extends Common {
  readonly unattended?: string | null;
  readonly default?: string;
  readonly password?: boolean;
  readonly multiline?: boolean;
  readonly required?: boolean;
  validate?(value: string): Verdict | PromiseLike<Verdict>;
  complete?(text: string): readonly string[] | PromiseLike<readonly string[]>;
  readonly history?: readonly string[];
  readonly confirmCancel?: boolean | 0 | 1;
  readonly buttons?: false | Labels;
}
interface Progress {
  readonly update: (fraction: number | null, detail?: string) => void;
  readonly signal: AbortSignal;
  readonly log: dialog.ProgressLog;
}
same<Members<dialog.ProgressLog, Pick<TextView, "write" | "writable" | "spawn">>>();
same<Members<dialog.DialogOptions, Common>>();
same<Members<dialog.ConfirmOptions, Confirm>>();
same<Members<dialog.PromptOptions, Prompt>>();
same<Members<dialog.Unattended<Date>, { readonly unattended?: Date }>>();
same<Members<dialog.DialogStyles, Styles<"frame" | "title" | "body">>>();
same<Members<dialog.Progress, Progress>>();

const one = await choose("", ["a", { label: "b", value: 2 }], { title: "", columns: 2 });
same<Type<typeof one, "a" | 2 | null>>();
const many = await choose("", ["a", "b"], { multiple: true });
same<Type<typeof many, ("a" | "b")[] | null>>();
const filled = await ask("", [{ name: "host" }, { name: "tls", type: "checkbox" }], {
  validate: ({ host, tls }) => tls && host === "" ? "Which host?" : null,
});
same<Type<typeof filled, { host: string; tls: boolean } | null>>();
const done = await progress("", () => Promise.resolve(new Date()));
same<Type<typeof done, Date>>();
await choose("", ["a"], { styles: { frame: 0, current: 0 } });
