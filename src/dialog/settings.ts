/**
 * Checks and copies the options that every dialog has.
 * @module
 */

import { abortSignal, callback, flag, string } from "../arguments.ts";
import { record, text } from "../widget/settings.ts";

export interface DialogSettings {
  name: string;
  text: string;
  title: string;
  ansi: boolean;
  signal: AbortSignal | undefined;
  onResize: (() => void) | undefined;
  /** What to give if there is no terminal; `undefined` to reject. */
  unattended: unknown;
  /** The options that are this kind of dialog's alone, not yet checked. */
  own: Record<string, unknown>;
}

/** Checks the `unattended` option, if that is given, and returns what it stands for. */
type UnattendedCheck = (value: unknown) => unknown;

const COMMON = ["title", "signal", "ansi", "onResize", "unattended"];

/** For a dialog that gives no answer, `true` means to go on and `false` to reject. */
export function permission(name: string): UnattendedCheck {
  return (value) => flag(name, value) || undefined;
}

/** `known` names the options that it takes besides those of every dialog. */
export function settingsOf(
  name: string,
  message: unknown,
  given: unknown,
  known: string[],
  checkUnattended: UnattendedCheck,
): DialogSettings {
  const source = record(name, "the options", given === undefined ? {} : given, [
    ...COMMON,
    ...known,
  ]);
  const { title = "", ansi = false, signal, onResize, unattended } = source;
  if (onResize !== undefined) callback(name, onResize);
  return {
    name,
    text: string(name, message),
    title: text(name, "the title", title),
    ansi: flag(name, ansi),
    signal: abortSignal(name, signal),
    onResize: onResize as DialogSettings["onResize"],
    unattended: unattended === undefined ? undefined : checkUnattended(unattended),
    own: Object.fromEntries(known.map((key) => [key, source[key]])),
  };
}
