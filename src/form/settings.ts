/**
 * Checks and copies a form's options.
 * @module
 */

import { quote } from "../../ffi/system/error.ts";
import { flag, wrongType } from "../arguments.ts";
import { A_BOLD, A_DIM, A_NORMAL, A_REVERSE, A_UNDERLINE } from "../constants/attributes.ts";
import { list, record, styles, text } from "../widget/settings.ts";
import { type Content, KINDS } from "./kinds.ts";
import type { FormStyles } from "./types.ts";

export type Validator = (value: unknown) => unknown;

export interface LiveField extends Content {
  name: string;
  label: string;
  description: string;
  required: boolean;
  validate: Validator | undefined;
}

export interface FormSettings {
  fields: LiveField[];
  validate: Validator | undefined;
  /** The labels for submitting and cancelling, or none. The focus reaches them after the fields. */
  buttons: string[];
  styles: Required<FormStyles>;
}

const NAME = "Form";
const MAX_FIELDS = 1000;
const OPTIONS = ["fields", "validate", "buttons", "styles"];
const PROPERTIES = ["name", "type", "label", "description", "default", "required", "validate"];

function validator(what: string, value: unknown): Validator | undefined {
  if (value === undefined || typeof value === "function") return value as Validator | undefined;
  throw wrongType(NAME, `a function to validate ${what}`, value);
}

function fieldOf(entry: unknown, index: number): LiveField {
  const source = record(NAME, `an object for field ${index}`, entry);
  const name = text(NAME, `the name of field ${index}`, source.name);
  const what = `field ${quote(name.slice(0, 100))}`;
  const { type = "text", label = name, description = "", default: initial } = source;
  const kind = KINDS.get(text(NAME, `the type of ${what}`, type));
  if (!kind) {
    throw new RangeError(`${NAME}(): the type of ${what} must be ${[...KINDS.keys()].join(", ")}`);
  }
  record(NAME, what, source, [...PROPERTIES, ...kind.properties]);
  const { required: needed = false } = source, required = flag(NAME, needed);
  const content = kind.create(what, source, required);
  if (initial !== undefined) content.write(NAME, initial);
  return {
    ...content,
    name,
    label: text(NAME, `the label of ${what}`, label),
    description: text(NAME, `the description of ${what}`, description),
    required,
    validate: validator(what, source.validate),
  };
}

function buttonsOf(value: unknown = {}): string[] {
  if (value === false) return [];
  const { submit = "OK", cancel = "Cancel" } = record(NAME, "the buttons", value, [
    "submit",
    "cancel",
  ]);
  return [submit, cancel].map((label) => `[ ${text(NAME, "a button", label)} ]`);
}

export function formSettings(value: unknown): FormSettings {
  const source = record(NAME, "the options", value, OPTIONS);
  const fields = list(NAME, "fields", source.fields, 1, MAX_FIELDS).map(fieldOf);
  const names = new Set<string>();
  for (const { name } of fields) {
    if (names.has(name)) throw new RangeError(`${NAME}(): two fields are named ${quote(name)}`);
    names.add(name);
  }
  return {
    fields,
    validate: validator("the form", source.validate),
    buttons: buttonsOf(source.buttons),
    styles: styles(NAME, source.styles, {
      label: A_NORMAL,
      field: A_UNDERLINE,
      current: A_REVERSE,
      description: A_DIM,
      error: A_BOLD,
    }),
  };
}

export function fieldIndex(name: string, { fields }: FormSettings, value: unknown): number {
  const wanted = text(name, "a field's name", value);
  const index = fields.findIndex((field) => field.name === wanted);
  if (index < 0) throw new RangeError(`${name}(): the form has no field named ${quote(wanted)}`);
  return index;
}
