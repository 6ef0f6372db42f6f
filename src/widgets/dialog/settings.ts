/**
 * Checks and copies the options that every dialog has.
 * @module
 */

import { abortSignal, callback, flag, intBetween, string } from "../../core/arguments.ts";
import { A_BOLD, A_NORMAL, A_REVERSE } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { ACCENT, ERROR, REVERSE_ACCENT } from "../parts/accent.ts";
import { givenStyles, optionalRecord, text } from "../settings.ts";
import type { DialogStyles } from "./types.ts";

export interface DialogSettings {
  name: string;
  text: string;
  title: string;
  ansi: boolean;
  /** Whether a screen that it opens takes the mouse. */
  mouse: boolean;
  /** With its border; `null` to fit what it shows. */
  width: number | null;
  styles: Required<DialogStyles>;
  /** The styles for its menu or form, or for its buttons. */
  bodyStyles: { current: Attribute };
  errorStyle: Attribute;
  signal: AbortSignal | undefined;
  onResize: (() => void) | undefined;
  /** What to give if there is no terminal; `undefined` to reject. */
  unattended: unknown;
  /** The options that are this kind of dialog's alone, not yet checked. */
  own: Record<string, unknown>;
}

/** Checks the `unattended` option, if that is given, and returns what it stands for. */
type UnattendedCheck = (value: unknown) => unknown;

const COMMON = ["title", "signal", "ansi", "onResize", "unattended", "styles", "width", "mouse"];

/** For a dialog that gives no answer, `true` means to go on and `false` to reject. */
export function permission(name: string): UnattendedCheck {
  return (value) => flag(name, value) || undefined;
}

/** `more` names the styles of the menu or form inside, besides `current`. */
function stylesOf(
  name: string,
  given: unknown,
  more: readonly string[],
): Pick<DialogSettings, "styles" | "bodyStyles" | "errorStyle"> {
  const chosen = givenStyles(name, given, ["frame", "title", "body", "current", ...more]);
  // The accent is chosen to be legible on the terminal's own background, and may not be on another.
  const hasAccent = chosen.body === undefined;
  const { frame = hasAccent ? ACCENT : A_NORMAL, title = A_BOLD, body = A_NORMAL, ...rest } =
    chosen;
  const current = rest.current ?? (hasAccent ? REVERSE_ACCENT : A_REVERSE);
  const errorStyle = rest.error ?? (hasAccent ? ERROR : A_BOLD);
  return { styles: { frame, title, body }, bodyStyles: { ...rest, current }, errorStyle };
}

/** `known` names the options that it takes besides those of every dialog, and `knownStyles` the styles. */
export function settingsOf(
  name: string,
  message: unknown,
  given: unknown,
  known: string[],
  checkUnattended: UnattendedCheck,
  knownStyles: readonly string[] = [],
): DialogSettings {
  const source = optionalRecord(name, "the options", given, [
    ...COMMON,
    ...known.filter((key) => !COMMON.includes(key)),
  ]);
  const { title = "", ansi = false, mouse = true, signal, onResize, unattended, width } = source;
  if (onResize !== undefined) callback(name, onResize);
  return {
    name,
    text: string(name, message),
    title: text(name, "the title", title),
    ansi: flag(name, ansi),
    mouse: flag(name, mouse),
    width: width === undefined ? null : intBetween(name, "the width", width, 1),
    ...stylesOf(name, source.styles, knownStyles),
    signal: abortSignal(name, signal),
    onResize: onResize as DialogSettings["onResize"],
    unattended: unattended === undefined ? undefined : checkUnattended(unattended),
    own: Object.fromEntries(known.map((key) => [key, source[key]])),
  };
}
