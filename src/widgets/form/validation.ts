/**
 * Decides which fields count, and whether a form's values can be submitted.
 * @module
 */

import { wrongType } from "../../core/arguments.ts";
import { failure } from "../../core/errors.ts";
import { text, whenKnown } from "../settings.ts";
import { fieldNamed, type FormSettings, type LiveField } from "./settings.ts";

/** Why a form cannot be submitted. `field` is the one at fault, if one is. */
export interface Refusal {
  message: string;
  field?: LiveField;
  /** Whether the fault is only that the field has not been filled in. */
  isForEmpty?: boolean;
}

/** `null` accepts. It is a promise if the validator is async. */
export type Verdict = Refusal | null | Promise<Refusal | null>;

const NAME = "validate";

/** Throws for what an async function has returned. Its own rejection must not end the program. */
function refusePromise(result: unknown, name: string): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new TypeError(`${name}() cannot be async`);
}

/**
 * The message that a validator returned, or `null` if it accepts the value. A boolean throws, because it
 * is a mistake that would otherwise accept, or refuse, every value.
 */
function messageOf(result: unknown): string | null {
  if (result === undefined || result === null || result === "") return null;
  if (typeof result === "string") return result;
  throw wrongType(NAME, "it to return a message, or nothing", result);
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

/**
 * Asks each field's `when` and `choices`, in order. So a field that one has hidden or emptied is `null`
 * for those after it. Returns the fields that this has hidden, or given another value.
 */
export function updateFields({ fields }: FormSettings): LiveField[] {
  if (!fields.some(({ when, offer }) => when || offer)) return [];
  const values = Object.fromEntries(fields.map(({ name, read }) => [name, read().value]));
  const changed = new Set<LiveField>();
  const hidden = fields.map((field) => {
    const { name, when, offer } = field, shows = when ? when({ ...values }) : true;
    refusePromise(shows, "when");
    if (!shows) values[name] = null;
    if (!shows && !field.isHidden) changed.add(field);
    if (shows && offer) {
      const choices = offer.ask({ ...values });
      refusePromise(choices, "choices");
      if (offer.take(choices)) changed.add(field);
      values[name] = field.read().value;
    }
    return !shows;
  });
  // Last, so that a `when` that throws hides nothing.
  fields.forEach((field, i) => field.isHidden = hidden[i]);
  return [...changed];
}

export function checkField(field: LiveField): Verdict {
  if (field.isHidden) return null;
  const { label, required, validate, read } = field, { value, empty, problem } = read();
  if (empty && required) {
    return { message: `${subject(label)} is required`, field, isForEmpty: true };
  }
  if (problem) return { message: `${subject(label)} ${problem}`, field };
  return empty ? null : whenKnown(validate?.(value), (result) => {
    const message = messageOf(result);
    return message === null ? null : { message, field };
  });
}

/** The form's own `validate`, which compares the fields with each other. */
export function checkTogether(settings: FormSettings): Verdict {
  const { validate } = settings;
  return whenKnown(validate?.(valuesOf(settings)), (result) => {
    const named = typeof result === "object" && result !== null && "name" in result;
    const field = named ? fieldNamed(NAME, settings, result.name) : undefined;
    const message = named
      ? text(NAME, "the message", (result as { message?: unknown }).message)
      : messageOf(result);
    return message === null ? null : { message, field };
  });
}

async function allRefusals(settings: FormSettings): Promise<Refusal[]> {
  const verdicts = await Promise.all(settings.fields.map(async (field) => await checkField(field)));
  const refusals = verdicts.filter((verdict) => verdict !== null);
  if (refusals.length > 0) return refusals;
  const refusal = await checkTogether(settings);
  return refusal ? [refusal] : [];
}

/**
 * The values of a form that nobody can be asked to fill in. Throws if any would be refused, and
 * names each.
 */
export async function checkedDefaults(
  name: string,
  settings: FormSettings,
  signal: AbortSignal | undefined,
): Promise<Record<string, unknown>> {
  const aborted = Promise.withResolvers<never>(), abort = () => aborted.reject(signal!.reason);
  signal?.addEventListener("abort", abort);
  const refusals = await Promise.race([allRefusals(settings), aborted.promise])
    .finally(() => signal?.removeEventListener("abort", abort));
  if (refusals.length === 0) return valuesOf(settings);
  const lines = refusals.map(({ field, message }) =>
    `\n  ${field ? `${field.name}: ` : ""}${message}`
  );
  throw failure(name, `there is no terminal, and the defaults will not do:${lines.join("")}`);
}
