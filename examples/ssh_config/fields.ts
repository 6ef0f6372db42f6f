/**
 * The form for one host.
 * @module
 */

import type { Field } from "../../src/form.ts";
import { type Host, problemWith } from "./config.ts";
import type { Override } from "./precedence.ts";

function textField(name: string, value: string, description: string): Field {
  // What the file already holds must not stand in the way of another change.
  const validate = (text: string) => text === value ? null : problemWith(name, text.trim());
  return { name, description, default: value, required: name === "Host", validate };
}

/** A value that is not a number in range, such as `Port ssh`, is edited as text. */
function integerField(min: number, max: number): typeof textField {
  return (name, value, description) =>
    value === "" || /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max
      ? { name, description, type: "integer", min, max, default: value ? Number(value) : null }
      : textField(name, value, description);
}

function yesNoField(name: string, value: string, description: string): Field {
  const choices = [...new Set(["", "yes", "no", value])].map((value) => ({
    label: value || "not set",
    value,
  }));
  return { name, description, type: "choice", choices, default: value };
}

const SETTINGS = [
  ["Host", textField, "The names or patterns that these settings are for"],
  ["HostName", textField, "The real name or address"],
  ["User", textField, "Who to log in as"],
  ["Port", integerField(1, 65535), "22 if empty"],
  ["IdentityFile", textField, "The private key; of several, the first"],
  ["ProxyJump", textField, "Hosts to go through, as in user@bastion:2222"],
  ["ForwardAgent", yesNoField, "Whether the host may use your keys"],
  ["ServerAliveInterval", integerField(0, 0x7fffffff), "Seconds between keep-alive messages"],
] as const;

/** The usual spelling of a keyword that is in lower case. */
export function keywordOf(key: string): string {
  return SETTINGS.find(([keyword]) => keyword.toLowerCase() === key)![0];
}

/** A field for each setting that can be edited, named by its keyword. */
export function fieldsFor({ settings }: Host, overrides: Override[]): Field[] {
  return SETTINGS.map(([keyword, field, description]) => {
    const override = overrides.find(({ key }) => key === keyword.toLowerCase());
    const note = override ? `For ${override.name}, ${override.reason}` : description;
    return field(keyword, settings.get(keyword.toLowerCase()) ?? "", note);
  });
}

/** The settings that differ between two sets of a form's values, as text. */
export function changesBetween(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
): Record<string, string> {
  const changed = Object.entries(after).filter(([keyword, value]) => value !== before[keyword]);
  return Object.fromEntries(changed.map(([keyword, value]) => [keyword, `${value ?? ""}`.trim()]));
}
