/**
 * Checks and copies a form's options.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { flag, wrongType } from "../../core/arguments.ts";
import { A_DIM, A_NORMAL, A_UNDERLINE } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { ERROR, REVERSE_ACCENT } from "../parts/accent.ts";
import { buttonLabels, OK_AND_CANCEL } from "../parts/buttons.ts";
import { givenStyles, list, record, text } from "../settings.ts";
import { type FieldModel, KINDS } from "./kinds.ts";
import type { FormStyles } from "./types.ts";

export type Validator = (value: unknown) => unknown;

export interface LiveField extends FieldModel {
  name: string;
  label: string;
  description: string;
  required: boolean;
  /** The text of the page that it starts, if it starts one. */
  page: string | undefined;
  when: ((values: Record<string, unknown>) => unknown) | undefined;
  /** Whether `when` was false when it was last asked. */
  isHidden: boolean;
  validate: Validator | undefined;
}

export interface FormSettings {
  fields: LiveField[];
  validate: Validator | undefined;
  /** The labels of the buttons, or `null` for none. */
  buttons: { submit: string; cancel: string; back: string } | null;
  /** `choice` is for a value that is not typed, and so has no line to be typed on. */
  styles: Required<FormStyles> & { choice: Attribute };
  isDialog: boolean;
}

const MAX_FIELDS = 1000;
/** The options that `ask` takes too. */
export const FORM_OPTIONS = ["validate", "buttons", "styles"];
const PROPERTIES = [
  "name",
  "type",
  "label",
  "description",
  "default",
  "required",
  "validate",
  "page",
  "when",
];

function optionalFunction(caller: string, purpose: string, value: unknown): Validator | undefined {
  if (value === undefined || typeof value === "function") return value as Validator | undefined;
  throw wrongType(caller, `a function ${purpose}`, value);
}

function fieldOf(caller: string, entry: unknown, index: number): LiveField {
  const source = record(caller, `an object for field ${index}`, entry);
  const name = text(caller, `the name of field ${index}`, source.name);
  const what = `field ${quote(name.slice(0, 100))}`;
  const { type = "text", label = name, description = "", default: initial, page } = source;
  if (!Object.hasOwn(KINDS, text(caller, `the type of ${what}`, type))) {
    throw new RangeError(
      `${caller}(): the type of ${what} must be ${Object.keys(KINDS).join(", ")}`,
    );
  }
  const kind = KINDS[type as keyof typeof KINDS];
  record(caller, what, source, [...PROPERTIES, ...kind.properties]);
  const { required: needed = false } = source, required = flag(caller, needed);
  const when = optionalFunction(caller, `for the when of ${what}`, source.when);
  const model = kind.create(caller, what, source, required);
  if (initial !== undefined) model.write(caller, initial);
  return {
    ...model,
    name,
    label: text(caller, `the label of ${what}`, label),
    description: text(caller, `the description of ${what}`, description),
    required,
    page: page === undefined ? page : text(caller, `the page of ${what}`, page),
    when,
    isHidden: false,
    validate: optionalFunction(caller, `to validate ${what}`, source.validate),
  };
}

function buttonsOf(caller: string, given: unknown, hasPages: boolean): FormSettings["buttons"] {
  // Without its buttons, nobody could go back a page.
  if (given === false && !hasPages) return null;
  const back = { back: "Back" },
    defaults = caller === "ask" ? { ...OK_AND_CANCEL, ...back } : OK_AND_CANCEL;
  return { ...back, ...buttonLabels(caller, given === false ? undefined : given, defaults) };
}

function stylesOf(caller: string, given: unknown): FormSettings["styles"] {
  const defaults = {
    label: A_NORMAL,
    field: A_UNDERLINE,
    current: REVERSE_ACCENT,
    description: A_DIM,
    error: ERROR,
  };
  const chosen = givenStyles(caller, given, Object.keys(defaults));
  return { ...defaults, ...chosen, choice: chosen.field ?? A_NORMAL };
}

export function formSettings(caller: string, value: unknown, isDialog = false): FormSettings {
  const source = record(caller, "the options", value, ["fields", "onChange", ...FORM_OPTIONS]);
  const fields = list(caller, "fields", source.fields, 1, MAX_FIELDS).map((entry, i) =>
    fieldOf(caller, entry, i)
  );
  const { buttons } = source, names = new Set<string>();
  for (const { name } of fields) {
    if (names.has(name)) throw new RangeError(`${caller}(): two fields are named ${quote(name)}`);
    names.add(name);
  }
  const hasPages = fields.some(({ page }) => page !== undefined);
  if (hasPages && !isDialog) {
    throw new TypeError(`${caller}(): a form has no pages; use ask() for those`);
  }
  return {
    fields,
    isDialog,
    validate: optionalFunction(caller, "to validate the form", source.validate),
    buttons: buttonsOf(caller, buttons, hasPages),
    styles: stylesOf(caller, source.styles),
  };
}

export function fieldNamed(name: string, { fields }: FormSettings, value: unknown): LiveField {
  const wanted = text(name, "a field's name", value);
  const field = fields.find((each) => each.name === wanted);
  if (!field) throw new RangeError(`${name}(): the form has no field named ${quote(wanted)}`);
  return field;
}
