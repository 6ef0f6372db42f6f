/**
 * The kinds of field: how each turns a value into what is edited, and back.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import type { FieldEditor } from "../editing/field_editor.ts";
import { LineEditor, MAX_TEXT_LENGTH } from "../editing/line_editor.ts";
import { list, text, whenKnown } from "../settings.ts";
import { CheckboxEditor } from "./checkbox_editor.ts";
import { checklistField, choiceField } from "./choices.ts";
import { expandHome, PathCompleter } from "./folder.ts";
import { type Completer, SuggestingEditor } from "./suggesting_editor.ts";
import type { Field } from "./types.ts";

/** What a field holds now. `problem` continues a sentence that starts with its label. */
export interface Reading {
  value: unknown;
  empty?: boolean;
  problem?: string;
}

export interface FieldModel {
  readonly editor: FieldEditor;
  /** Only for `choices` that are a function. `take` checks its result, and says if the value has changed. */
  readonly offer?: {
    ask(values: Record<string, unknown>): unknown;
    take(choices: unknown): boolean;
  };
  read(): Reading;
  /** Checks a value that the program gave, and puts it in the field. `null` empties it. `name` is for messages. */
  write(name: string, value: unknown): void;
}

interface Kind {
  /** The properties that only this kind has. */
  properties: readonly string[];
  /** In messages, `caller` names the function and `what` the field. */
  create(
    caller: string,
    what: string,
    source: Record<string, unknown>,
    required: boolean,
  ): FieldModel;
}

function textField(
  what: string,
  editor: LineEditor,
  convert = (typed: string) => typed,
): FieldModel {
  return {
    editor,
    read() {
      const value = convert(editor.text);
      if (editor.isGarbled) return { value, problem: "has an unreadable character" };
      return { value, empty: value === "" };
    },
    write(name, value) {
      const given = value === null ? "" : text(name, what, value);
      if (given.length > MAX_TEXT_LENGTH) {
        throw new RangeError(`${name}(): ${what} holds at most ${MAX_TEXT_LENGTH} code units`);
      }
      editor.text = given;
    },
  };
}

/** The most entries in a history, and values from `complete`. */
const MAX_SUGGESTIONS = 1_000_000;

/** A text field, with whichever it has of `complete` and `history`. */
function plainTextField(caller: string, what: string, source: Record<string, unknown>): FieldModel {
  const { complete, history } = source;
  if (complete === undefined && history === undefined) {
    return textField(what, new LineEditor(false));
  }
  const strings = (name: string, part: string, given: unknown) =>
    list(name, `strings in ${part}`, given, 0, MAX_SUGGESTIONS).map((entry) =>
      text(name, `each of ${part}`, entry)
    );
  if (history !== undefined) strings(caller, `the history of ${what}`, history);
  let completer: Completer | null = null;
  if (typeof complete === "function") {
    const check = (values: unknown) => strings("complete", "its result", values);
    completer = { valuesFor: (typed) => whenKnown(complete(typed), check) };
  } else if (complete !== undefined) {
    throw wrongType(caller, `a function to complete ${what}`, complete);
  }
  return textField(what, new SuggestingEditor(completer, history as string[] | undefined));
}

function limit(caller: string, what: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType(caller, `a number for ${what}`, value);
  if (Number.isNaN(value)) throw new RangeError(`${caller}(): ${what} is NaN`);
  return value;
}

/** An input method for Chinese or Japanese types digits and signs in their full-width forms. */
function narrow(digits: string): string {
  return digits.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
}

const INTEGER = /^[+-]?\d+$/, DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Longer than any number needs to be, and short enough to search quickly. */
const MAX_NUMBER_LENGTH = 4096;

function describeRange(min: number, max: number): string {
  if (min === -Infinity) return `at most ${max}`;
  if (max === Infinity) return `at least ${min}`;
  return `from ${min} to ${max}`;
}

function numberField(
  caller: string,
  what: string,
  source: Record<string, unknown>,
  whole: boolean,
): FieldModel {
  const { min: least = -Infinity, max: most = Infinity } = source;
  const min = limit(caller, `the min of ${what}`, least),
    max = limit(caller, `the max of ${what}`, most);
  if (min > max) {
    throw new RangeError(`${caller}(): ${what} has a min of ${min}, above its max of ${max}`);
  }
  const range = describeRange(min, max);
  const isExact = whole ? Number.isSafeInteger : Number.isFinite;
  const editor = new LineEditor(false);
  return {
    editor,
    read() {
      const typed = editor.text.trim();
      if (typed === "") return { value: null, empty: true };
      if (typed.length > MAX_NUMBER_LENGTH) return { value: null, problem: "is too long" };
      const digits = narrow(typed);
      if (!(whole ? INTEGER : DECIMAL).test(digits)) {
        return {
          value: null,
          problem: `must be ${whole ? "a whole number" : "a number, as in 1.5"}`,
        };
      }
      const number = Number(digits) || 0, value = isExact(number) ? number : null;
      if (number < min || number > max) return { value, problem: `must be ${range}` };
      return value === null ? { value, problem: "has too many digits" } : { value };
    },
    write(name, value) {
      if (value !== null && typeof value !== "number") {
        throw wrongType(name, `a number or null for ${what}`, value);
      }
      if (value !== null && !isExact(value)) {
        const needed = whole ? "a safe integer" : "a finite number";
        throw new RangeError(`${name}(): ${what} needs ${needed}, got ${value}`);
      }
      editor.text = `${value ?? ""}`;
    },
  };
}

function checkboxField(
  _caller: string,
  what: string,
  _source: unknown,
  required: boolean,
): FieldModel {
  const editor = new CheckboxEditor();
  return {
    editor,
    read: () => ({ value: editor.checked, empty: required && !editor.checked }),
    write(name, value) {
      if (value !== null && typeof value !== "boolean") {
        throw wrongType(name, `a boolean for ${what}`, value);
      }
      editor.checked = value ?? false;
    },
  };
}

export const KINDS: Readonly<Record<NonNullable<Field["type"]>, Kind>> = {
  text: { properties: ["complete", "history"], create: plainTextField },
  password: { properties: [], create: (_, what) => textField(what, new LineEditor(true)) },
  path: {
    properties: [],
    create: (_, what) => textField(what, new SuggestingEditor(new PathCompleter()), expandHome),
  },
  integer: {
    properties: ["min", "max"],
    create: (caller, what, source) => numberField(caller, what, source, true),
  },
  number: {
    properties: ["min", "max"],
    create: (caller, what, source) => numberField(caller, what, source, false),
  },
  choice: { properties: ["choices"], create: choiceField },
  checklist: { properties: ["choices"], create: checklistField },
  checkbox: { properties: [], create: checkboxField },
};
