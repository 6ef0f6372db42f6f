/**
 * Decides which fields count, and whether a form's values can be submitted.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { failure } from "../../core/errors.ts";
import { text } from "../settings.ts";
import { fieldNamed, type FormSettings, type LiveField } from "./settings.ts";

/** Why a form cannot be submitted. `field` is the one at fault, if one is. */
export interface Refusal {
  message: string;
  field?: LiveField;
  /** Whether the fault is only that the field has not been filled in. */
  isForEmpty?: boolean;
}

const NAME = "validate";

/** Throws for what an async function has returned. Its own rejection must not end the program. */
function refusePromise(verdict: unknown, message: string): void {
  if (!(verdict instanceof Promise)) return;
  verdict.catch(() => {});
  throw new TypeError(message);
}

/**
 * The message that a validator returned, or `null` if it accepts the value. A boolean or a promise
 * throws, because it is a mistake that would otherwise accept, or refuse, every value.
 */
function messageOf(verdict: unknown): string | null {
  if (verdict === undefined || verdict === null || verdict === "") return null;
  if (typeof verdict === "string") return verdict;
  refusePromise(verdict, `${NAME}() cannot be async; check after run(), and call showError()`);
  throw wrongType(NAME, "it to return a message, or nothing", verdict);
}

/** What a message calls a field. */
export function subject(label: string): string {
  return label.replace(/:$/, "") || "The answer";
}

export function valuesOf({ fields }: FormSettings): Record<string, unknown> {
  return Object.fromEntries(
    fields.map(({ name, isHidden, read }) => [name, isHidden ? null : read().value]),
  );
}

/** Asks each field's `when`, in order. So a field that one has hidden is `null` for those after it. */
export function updateHidden({ fields }: FormSettings): void {
  if (!fields.some(({ when }) => when)) return;
  const values = Object.fromEntries(fields.map(({ name, read }) => [name, read().value]));
  const hidden = fields.map(({ name, when }) => {
    const verdict = when ? when({ ...values }) : true;
    refusePromise(verdict, "when() cannot be async");
    if (!verdict) values[name] = null;
    return !verdict;
  });
  // Last, so that a `when` that throws changes nothing.
  fields.forEach((field, i) => field.isHidden = hidden[i]);
}

export function checkField(field: LiveField): Refusal | null {
  if (field.isHidden) return null;
  const { label, required, validate, read } = field, { value, empty, problem } = read();
  if (empty && required) {
    return { message: `${subject(label)} is required`, field, isForEmpty: true };
  }
  if (problem) return { message: `${subject(label)} ${problem}`, field };
  const message = empty ? null : messageOf(validate?.(value));
  return message === null ? null : { message, field };
}

/** The form's own `validate`, which compares the fields with each other. */
export function checkTogether(settings: FormSettings): Refusal | null {
  const { validate } = settings, verdict = validate?.(valuesOf(settings));
  const named = typeof verdict === "object" && verdict !== null && "name" in verdict;
  const field = named ? fieldNamed(NAME, settings, verdict.name) : undefined;
  const message = named
    ? text(NAME, "the message", (verdict as { message?: unknown }).message)
    : messageOf(verdict);
  return message === null ? null : { message, field };
}

/**
 * The values of a form that nobody can be asked to fill in. Throws if any would be refused, and
 * names each.
 */
export function checkedDefaults(name: string, settings: FormSettings): Record<string, unknown> {
  const refusals = settings.fields.flatMap((field) => checkField(field) ?? []);
  if (refusals.length === 0) {
    const refusal = checkTogether(settings);
    if (refusal === null) return valuesOf(settings);
    refusals.push(refusal);
  }
  const lines = refusals.map(({ field, message }) =>
    `\n  ${field ? `${field.name}: ` : ""}${message}`
  );
  throw failure(name, `there is no terminal, and the defaults will not do:${lines.join("")}`);
}
