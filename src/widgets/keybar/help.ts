/**
 * The dialog that lists a key bar's bindings, and the keys of the widget that has the focus.
 * @module
 */

import { withCurrent } from "../../core/state/current.ts";
import type { Surface } from "../../core/state/surface.ts";
import { textWidth } from "../../core/text/width.ts";
import { Buttons } from "../dialog/buttons.ts";
import { answer } from "../dialog/modal.ts";
import { settingsOf } from "../dialog/settings.ts";
import type { KeyUse } from "../host/controller.ts";
import { keysAsAnsi, nameOfChord } from "../parts/hints.ts";

/** The help is text with colours, so a label's own control characters must be spelled out first. */
function asText(label: string): string {
  return label.replace(
    /\p{Cc}/gu,
    (control) =>
      control < "\x80" ? `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}` : "\ufffd",
  );
}

/** Each group of keys is a paragraph. `surface` is a window on the screen that is to show it. */
export function showHelp(
  surface: Surface,
  groups: KeyUse[][],
  signal?: AbortSignal,
): Promise<unknown> {
  const namesOf = ({ chords }: KeyUse) => chords.map(nameOfChord).join(" ");
  const width = Math.max(...groups.flat().map((keys) => textWidth(namesOf(keys))));
  const lineOf = (keys: KeyUse) => {
    const names = namesOf(keys), gap = " ".repeat(width - textWidth(names) + 2);
    return keysAsAnsi(surface, names) + gap + asText(keys.label);
  };
  const text = groups.filter(({ length }) => length > 0).map((group) =>
    group.map(lineOf).join("\n")
  ).join("\n\n");
  const settings = settingsOf(
    "help",
    text,
    { title: "Help", ansi: true, signal },
    [],
    () => undefined,
  );
  const button = new Buttons(["OK"], ["q"], 0, settings.bodyStyles.current);
  return withCurrent(surface.screen, () => answer(settings, button));
}
