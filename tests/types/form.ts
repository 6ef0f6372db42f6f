// ./form, and the results that it infers from its fields.
import type { Window } from "../../mod.ts";
import type * as form from "../../src/form.ts";
import { Form, type FormOptions } from "../../src/form.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Styles, Widget } from "./widget.ts";

type Fields = readonly [{ name: "user" }, { name: "port"; type: "integer"; required: true }];
type Values = { user: string; port: number };
type Verdict = string | null | undefined | void;
type MaybeLater<T> = T | PromiseLike<T>;

same<Exports<typeof form, { Form: typeof Form }>>();
same<Type<ConstructorParameters<typeof Form<Fields>>, [Window, FormOptions<Fields>]>>();
same<Members<Form<Fields>, FormMembers>>();
interface FormMembers extends Widget<Values> {
  run(options?: form.FormRunOptions<FormMembers["values"]>): Promise<Values | null>;
  readonly values: { user: string | null; port: number | null };
  setValue<Name extends keyof Values>(
    name: Name,
    value: form.FormResult<Fields>[Name] | null,
  ): void;
  focus(name: keyof Values): void;
  showError(message: string, name?: keyof Values): void;
}

same<Members<FormOptions<Fields>, Options>>();
interface Options {
  readonly fields: Fields;
  validate?(
    values: Values,
  ): MaybeLater<Verdict | { readonly name: string; readonly message: string }>;
  readonly buttons?: false | {
    readonly submit?: string;
    readonly cancel?: string;
    readonly back?: string;
  };
  readonly onChange?: () => void;
  readonly styles?: form.FormStyles;
}

type Field<Value, Own> = Readonly<Own> & {
  readonly name: string;
  readonly label?: string;
  readonly description?: string;
  readonly required?: boolean;
  validate?(value: Value): MaybeLater<Verdict>;
  when?(values: Readonly<Record<string, unknown>>): unknown;
  readonly page?: string;
};
type Numeric = { type: "integer" | "number"; default?: number | null; min?: number; max?: number };
type Offered = readonly (form.Choice<"a"> | "a")[];
type Choices = {
  type: "choice";
  choices: Offered | ((values: Readonly<Record<string, unknown>>) => Offered);
  default?: "a" | null;
};
same<Members<form.BaseField<Date>, Field<Date, unknown>>>();
type Text = { type?: "text" | "password"; default?: string | null; history?: readonly string[] };
type Completes = { complete?(text: string): MaybeLater<readonly string[]> };
same<Members<form.TextField, Field<string, Text> & Completes>>();
same<Members<form.NumberField, Field<number, Numeric>>>();
same<Members<form.ChoiceField<"a">, Field<"a", Choices>>>();
same<Members<form.CheckboxField, Field<boolean, { type: "checkbox"; default?: boolean | null }>>>();
type Checklist = {
  type: "checklist";
  choices: Choices["choices"];
  default?: readonly "a"[] | null;
};
same<Members<form.ChecklistField<"a">, Field<"a"[], Checklist>>>();
same<Members<form.PathField, Field<string, { type: "path"; default?: string | null }>>>();
same<Members<form.FormRunOptions<Date>, form.RunOptions & { onChange?: (values: Date) => void }>>();
same<Members<form.Choice<Date>, { readonly label: string; readonly value: Date }>>();
same<
  Type<
    form.Field,
    | form.TextField
    | form.NumberField
    | form.ChoiceField<unknown>
    | form.CheckboxField
    | form.ChecklistField<unknown>
    | form.PathField
  >
>();
same<Members<form.FormStyles, Styles<"label" | "field" | "current" | "description" | "error">>>();
same<Type<form.FieldValue<Fields[1]>, number>>();
same<Type<form.FormResult<Fields>, Values>>();

declare const win: Window;
const filled = await new Form(win, {
  fields: [
    { name: "secret", type: "password" },
    { name: "ratio", type: "number" },
    { name: "size", type: "choice", choices: ["small", { label: "large", value: 9 }] },
  ],
}).run();
same<Type<typeof filled, { secret: string; ratio: number | null; size: "small" | 9 } | null>>();
const varied = await new Form(win, {
  fields: [
    { name: "file", type: "path" },
    { name: "parts", type: "checklist", choices: ["web", { label: "db", value: 9 }] },
    { name: "key", when: ({ file }) => file !== "" },
  ],
}).run();
same<Type<typeof varied, { file: string; parts: ("web" | 9)[]; key: string | null } | null>>();
const CITIES: Record<string, string[]> = {};
const dependent = await new Form(win, {
  fields: [
    {
      name: "user",
      history: ["root"],
      complete: (text) => [text],
      validate: (name) => Promise.resolve(name.trim()),
    },
    { name: "city", type: "choice", choices: ({ user }) => CITIES[user as string] },
    {
      name: "size",
      type: "choice",
      required: true,
      choices: ({ city }) => [{ label: "", value: city ? 1 as const : 2 as const }],
    },
    { name: "parts", type: "checklist", choices: ({ size }) => size ? ["web" as const] : [] },
  ],
  validate: ({ size }) => Promise.resolve(size.toFixed()),
}).run();
same<
  Type<typeof dependent, { user: string; city: string | null; size: 1 | 2; parts: "web"[] } | null>
>();
