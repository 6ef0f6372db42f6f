// ./form, and the results that it infers from its fields.
import type { Window } from "../../mod.ts";
import type * as form from "../../src/form.ts";
import { Form, type FormOptions } from "../../src/form.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Styles, Widget } from "./widget.ts";

type Fields = readonly [{ name: "user" }, { name: "port"; type: "integer"; required: true }];
type Values = { user: string; port: number };
type Verdict = string | null | undefined | void;

same<Exports<typeof form, { Form: typeof Form }>>();
same<Type<ConstructorParameters<typeof Form<Fields>>, [Window, FormOptions<Fields>]>>();
same<Members<Form<Fields>, FormMembers>>();
interface FormMembers extends Widget<Values> {
  run(options?: form.FormRunOptions<FormMembers["values"]>): Promise<Values | null>;
  readonly values: { user: string | null; port: number | null };
  setValue<Name extends keyof Values>(name: Name, value: form.FormResult<Fields>[Name]): void;
  focus(name: keyof Values): void;
  showError(message: string, name?: keyof Values): void;
}

same<Members<FormOptions<Fields>, Options>>();
interface Options {
  readonly fields: Fields;
  validate?(values: Values): Verdict | { readonly name: string; readonly message: string };
  readonly buttons?: false | { readonly submit?: string; readonly cancel?: string };
  readonly styles?: form.FormStyles;
}

type Field<Value, Own> = Readonly<Own> & {
  readonly name: string;
  readonly label?: string;
  readonly description?: string;
  readonly required?: boolean;
  validate?(value: Value): Verdict;
  when?(values: Readonly<Record<string, unknown>>): unknown;
  readonly page?: string;
};
type Numeric = { type: "integer" | "number"; default?: number | null; min?: number; max?: number };
type Choices = {
  type: "choice";
  choices: readonly (form.Choice<"a"> | "a")[];
  default?: "a" | null;
};
same<Members<form.BaseField<Date>, Field<Date, unknown>>>();
same<
  Members<form.TextField, Field<string, { type?: "text" | "password"; default?: string | null }>>
>();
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
