/**
 * The plain data that a form is made from, and the types of its result.
 * @module
 */

import type { Attribute } from "../../core/types.ts";
import type { RunOptions } from "../host/types.ts";

/** @ignore */
type Verdict = string | null | undefined | void;

/** @ignore */
type Choices<V> =
  | readonly (Choice<V> | V & string)[]
  | { ask(values: Readonly<Record<string, unknown>>): readonly (Choice<V> | V & string)[] }["ask"];

/** @ignore */
type FormVerdict = Verdict | { readonly name: string; readonly message: string };

/** What every kind of field has. `V` is its value. */
export interface BaseField<V> {
  /** The property of the result that holds the value. No two fields may share one. */
  readonly name: string;
  /** Shown before the field. The default is the name. */
  readonly label?: string;
  /** Shown below the fields while this one has the focus. */
  readonly description?: string;
  /** The form cannot be submitted while the field is empty. Its label is bold or, in `ask`, has a `*`. */
  readonly required?: boolean;
  /**
   * Returns a message to refuse the value, or nothing to accept it. It is not called for an empty
   * field. What it throws comes out of `handle` or `run`.
   *
   * It can be `async`. The form then says that it is checking, and goes on taking keys. If the value
   * changes meanwhile, the verdict is dropped, and so is the Enter that was waiting for it.
   */
  validate?(value: V): Verdict | PromiseLike<Verdict>;
  /**
   * Called with all the values whenever one changes. While its result is false, the field is hidden, is not
   * checked, and gives `null`.
   */
  when?(values: Readonly<Record<string, unknown>>): unknown;
  /** In `ask` only: starts a new page with this field, under this text. */
  readonly page?: string;
}

/** One line of text, given back exactly. An empty field gives `""`. */
export interface TextField extends BaseField<string> {
  /** The default is `"text"`. A password shows a `*` for each character. */
  readonly type?: "text" | "password";
  /** The text at first. */
  readonly default?: string | null;
  /**
   * Gives whole values to list under the field, for a text of up to 4,096 code units. It is called when
   * the field gets the focus, and whenever the text changes. Never of a password.
   */
  complete?(text: string): readonly string[] | PromiseLike<readonly string[]>;
  /**
   * Earlier entries, the newest last, for Up and Down. What was typed comes back after the newest. The
   * array is neither copied nor changed, so add each answer to it yourself. Never of a password.
   */
  readonly history?: readonly string[];
}

/** A number in decimal. An empty field gives `null`. */
export interface NumberField extends BaseField<number> {
  /** An integer must be one that a JavaScript number holds exactly. */
  readonly type: "integer" | "number";
  /** The number at first. */
  readonly default?: number | null;
  /** The least that is accepted. */
  readonly min?: number;
  /** The most that is accepted. */
  readonly max?: number;
}

/** One of the values that a {@linkcode ChoiceField} offers. */
export interface Choice<V = unknown> {
  /** What is shown, and what type-ahead searches. */
  readonly label: string;
  /** What the result holds. */
  readonly value: V;
}

/**
 * One value out of several.
 *
 * Typing in a choice of more than ten lists the labels that contain the text, and chooses the
 * highlighted one. With no match, nothing is chosen. Escape undoes the search.
 *
 * Its `validate` gets `unknown`, unless you give the parameter a type.
 */
export interface ChoiceField<V = unknown> extends BaseField<V> {
  /** Tells the fields apart. */
  readonly type: "choice";
  /**
   * From 1 to 32,767 choices. A string is its own label and value.
   *
   * A function is asked as `when` is, while the field shows. If it offers nothing, the field gives `null`.
   * A value that it no longer offers is dropped, as if the field had never had one. While the labels stay the
   * same, it may make the objects that are its values anew.
   */
  readonly choices: Choices<V>;
  /** The value at first. Without it, a required field starts empty and any other at its first choice. */
  readonly default?: V | null;
}

/** Yes or no. Space or a click changes it. If it is `required`, it must be checked. */
export interface CheckboxField extends BaseField<boolean> {
  /** Tells the fields apart. */
  readonly type: "checkbox";
  /** `true` starts it checked. */
  readonly default?: boolean | null;
}

/** Several values out of a list, in its order. If it is `required`, at least one must be checked. */
export interface ChecklistField<V = unknown> extends BaseField<V[]> {
  /** Tells the fields apart. */
  readonly type: "checklist";
  /** As in a {@linkcode ChoiceField}. A value that is no longer offered is unchecked. */
  readonly choices: Choices<V>;
  /** The values that are checked at first. */
  readonly default?: readonly V[] | null;
}

/**
 * The name of a file or a folder, which need not exist. Where the program may read, the names that
 * match are listed under it, but for those that are not UTF-8. A leading `~` gives the user's home folder.
 */
export interface PathField extends BaseField<string> {
  /** Tells the fields apart. */
  readonly type: "path";
  /** The text at first. */
  readonly default?: string | null;
}

/** Any field of a form. */
export type Field =
  | TextField
  | NumberField
  | ChoiceField
  | CheckboxField
  | ChecklistField
  | PathField;

/** The value that a field gives. */
export type FieldValue<F extends Field> = F extends { readonly when: unknown }
  ? ShownValue<F> | null
  : ShownValue<F>;

/** @ignore */
type ChoiceValue<C> = C extends Choice<infer V> ? V : C;

/** @ignore */
type OfferedValue<F> = F extends
  { readonly choices: readonly (infer C)[] | ((values: never) => readonly (infer C)[]) }
  ? ChoiceValue<C>
  : never;

/** @ignore */
type NullUnlessRequired<F> = F extends { readonly required: true } ? never : null;

// `ShownValue` does not compile unless every `type` of a field is here.
/** @ignore */
interface ValueByType<F> {
  text: string;
  password: string;
  path: string;
  integer: number | NullUnlessRequired<F>;
  number: number | NullUnlessRequired<F>;
  checkbox: boolean;
  choice:
    | OfferedValue<F>
    | (F extends { readonly choices: readonly unknown[] } ? never : NullUnlessRequired<F>);
  checklist: OfferedValue<F>[];
}

/** @ignore */
type ShownValue<F> = F extends { readonly type: infer Type extends NonNullable<Field["type"]> }
  ? ValueByType<F>[Type]
  : string;

/** What a form gives: a property for each field. */
export type FormResult<Fields extends readonly Field[]> = {
  -readonly [F in Fields[number] as F["name"]]: FieldValue<F>;
};

/** How a form looks. Each adds to the window's own attributes and colours. */
export interface FormStyles {
  /** Labels. The default is `A_NORMAL`. */
  readonly label?: Attribute;
  /** Values. The default is `A_UNDERLINE` for those that are typed, and `A_NORMAL` for the rest. */
  readonly field?: Attribute;
  /** The label or button that has the focus. The default is `A_REVERSE`, with the accent in a focus. */
  readonly current?: Attribute;
  /** Descriptions. The default is `A_DIM`. */
  readonly description?: Attribute;
  /** A refusal, and the label of its field. The default is bold and red. */
  readonly error?: Attribute;
}

/** What a form is made from. */
export interface FormOptions<Fields extends readonly Field[]> {
  /** From 1 to 1,000 fields. The array is copied. */
  readonly fields: Fields;
  /**
   * Checks the fields against each other, once each has passed by itself. Returns nothing to accept
   * them, or a message, which can name a field to take the focus. With a name, an empty message only goes
   * back to that field. It can be `async`, as a field's can.
   */
  validate?(values: FormResult<Fields>): FormVerdict | PromiseLike<FormVerdict>;
  /**
   * The labels of the buttons, `"OK"` and `"Cancel"` by default; or `false` for no buttons. `back` is for
   * the pages of `ask` only.
   */
  readonly buttons?:
    | false
    | { readonly submit?: string; readonly cancel?: string; readonly back?: string };
  /** Called after each key, paste or click that has changed a value, and not for `setValue`. */
  readonly onChange?: () => void;
  /** Attributes and colours. */
  readonly styles?: FormStyles;
}

/**
 * Options for a form's `run`.
 *
 * A form of one field and no buttons fits in one line, which makes a filter line. `onChange` and
 * `onResize` can erase and draw the whole screen, since the form is drawn again after them.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { Form } from "@deno-curses/curses/form";
 *
 * export async function editFilter(footer: Window, show: (filter: string) => void) {
 *   using form = new Form(footer, { fields: [{ name: "text", label: "Filter:" }], buttons: false });
 *   if (await form.run({ onChange: ({ text }) => show(text ?? "") }) === null) show("");
 * }
 * ```
 */
export interface FormRunOptions<Values> extends RunOptions {
  /** Called with the values so far, not validated, whenever the user changes one. */
  onChange?: (values: Values) => void;
}
