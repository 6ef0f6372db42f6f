/**
 * The sequences that turn a terminal's reports on and off, and that undo all that curses did to it.
 * @module
 */

import { bytesOf } from "../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { Reporting } from "../state/modes.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability, cursorAddress } from "../terminfo/capabilities.ts";

/** xterm's private modes. Terminfo has no names for these on most terminals that obey them. */
export function reportingSequence({ mouse, paste, focus }: Reporting, on: boolean): string {
  if (!mouse && !paste && !focus || !capability("cup")?.startsWith("\x1b[")) return "";
  const tracking = !on ? [1003, 1002, 1000] : mouse === "drags" ? [1000, 1002] : [1000];
  const modes = [
    ...mouse ? [...tracking, 1006] : [],
    ...paste ? [2004] : [],
    ...focus ? [1004] : [],
  ];
  return modes.map((mode) => `\x1b[?${mode}${on ? "h" : "l"}`).join("");
}

/** Prepares what a signal handler must send in place of `endwin`. Call it when that changes. */
export function armRestorer(terminal: Terminal): void {
  if (!terminal.life.isActive || !terminal.restorer) return;
  select(terminal);
  const sequence = [
    reportingSequence(terminal.reporting, false),
    capability("sgr0"),
    capability("op"),
    terminal.pairs?.paletteChanged ? capability("oc") : "",
    cursorAddress(terminal.lines - 1),
    capability("cnorm"),
    capability("rmcup"),
    "\r",
  ];
  terminal.restorer.arm(bytesOf(sequence.join("")));
}
