/**
 * Decides whether a form's values can be submitted.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { text } from "../settings.ts";
import { fieldIndex, type FormSettings } from "./settings.ts";

/** Why a form cannot be submitted. `index` is the field at fault, if one is. */
export interface Refusal {
  message: string;
  index?: number;
}

const NAME = "validate";

/**
 * The message that a validator returned, or `null` if it accepts the value. A boolean or a promise
 * throws, because it is a mistake that would otherwise accept, or refuse, every value.
 */
function messageOf(verdict: unknown): string | null {
  if (verdict === undefined || verdict === null || verdict === "") return null;
  if (typeof verdict === "string") return verdict;
  if (verdict instanceof Promise) {
    verdict.catch(() => {});
    throw new TypeError(`${NAME}() cannot be async; check after run(), and call showError()`);
  }
  throw wrongType(NAME, "it to return a message, or nothing", verdict);
}

/** What a message calls a field. */
export function subject(label: string): string {
  return label.replace(/:$/, "") || "The answer";
}

export function valuesOf({ fields }: FormSettings): Record<string, unknown> {
  return Object.fromEntries(fields.map((field) => [field.name, field.read().value]));
}

export function checkField({ fields }: FormSettings, index: number): Refusal | null {
  const { label, required, validate, read } = fields[index], { value, empty, problem } = read();
  const fault = empty && required ? "is required" : problem;
  if (fault) return { message: `${subject(label)} ${fault}`, index };
  const message = empty ? null : messageOf(validate?.(value));
  return message === null ? null : { message, index };
}

/** `ensureAlive` is called after each validator, which may have disposed of anything. */
export function checkForm(settings: FormSettings, ensureAlive: () => void): Refusal | null {
  for (const index of settings.fields.keys()) {
    const refusal = checkField(settings, index);
    ensureAlive();
    if (refusal) return refusal;
  }
  const { validate } = settings, verdict = validate?.(valuesOf(settings));
  const named = typeof verdict === "object" && verdict !== null && "name" in verdict;
  const index = named ? fieldIndex(NAME, settings, verdict.name) : undefined;
  const message = named
    ? text(NAME, "the message", (verdict as { message?: unknown }).message)
    : messageOf(verdict);
  ensureAlive();
  return message === null ? null : { message, index };
}
