/**
 * Recognises what a terminal reports of the mouse, a paste and the focus.
 * @module
 */

import type { InputQueue } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Modifiers } from "./event_types.ts";
import { ESCAPE, INCOMPLETE, type Incomplete } from "./sequences.ts";

/** Bits of a mouse report's code, besides those of the button. */
export const SHIFT = 4, ALT = 8, CONTROL = 16, MOTION = 32;

/** What was done with the mouse. */
export interface MouseUse extends Modifiers {
  y: number;
  x: number;
  /** The X button: 1 to 3, 4 to 7 for the wheel, 8 and up for extra ones; 0 if none is named. */
  button: number;
  action: "press" | "release" | "motion";
}

export interface MouseReport extends MouseUse {
  kind: "mouse";
  length: number;
}

export type Report = MouseReport | {
  kind: "pasteStart" | "pasteEnd" | "focusIn" | "focusOut";
  length: number;
};

function mouseReport(
  { code, column, line, released }: {
    code: number;
    column: number;
    line: number;
    released: boolean;
  },
  length: number,
): MouseReport {
  const low = code & 3;
  return {
    kind: "mouse",
    length,
    y: line - 1,
    x: column - 1,
    button: code & 128 ? 8 + low : code & 64 ? 4 + low : (low + 1) % 4,
    action: code & MOTION ? "motion" : released ? "release" : "press",
    ctrlKey: (code & CONTROL) !== 0,
    altKey: (code & ALT) !== 0,
    shiftKey: (code & SHIFT) !== 0,
  };
}

const REPORT = /^\[(?:<(\d{1,5};\d{1,5};\d{1,5})([Mm])|M([^]{3})|20([01])~|([IO]))/;
const REPORT_START = /^(?:\[(?:<[\d;]{0,17}|M[^]{0,2}|2(?:0[01]?)?)?)?$/;

/** The mouse, paste or focus report at `offset`. */
export function matchReport(
  { input, reporting }: ScreenState,
  offset: number,
): Report | Incomplete | null {
  if (input.at(offset) !== ESCAPE) return null;
  const text = input.peek(offset + 1, 24);
  // With these reports off, the same bytes are keys on some terminals.
  if (
    text[1] === "M" && !reporting.mouse || (text[1] === "I" || text[1] === "O") && !reporting.focus
  ) return null;
  const match = REPORT.exec(text);
  if (match === null) return REPORT_START.test(text) ? INCOMPLETE : null;
  const [whole, numbers, final, legacy, paste, focus] = match;
  const length = whole.length + 1;
  if (paste) return { kind: paste === "0" ? "pasteStart" : "pasteEnd", length };
  if (focus) return { kind: focus === "I" ? "focusIn" : "focusOut", length };
  const [code, column, line] = legacy
    ? Array.from(legacy, (byte) => byte.charCodeAt(0) - 32 & 0xff)
    : numbers.split(";").map(Number);
  const released = legacy ? (code & 0xe3) === 3 : final === "m";
  return mouseReport({ code, column, line, released }, length);
}

/**
 * Takes the mouse report at the front of the queue. The oldest protocol does not say which button
 * was released, so that is the one that was last pressed.
 */
export function takeMouseReport(input: InputQueue, report: MouseReport): MouseReport {
  input.consume(report.length);
  const { action, button } = report;
  input.noteMouseReport(action, button);
  return action === "release" && button === 0 ? { ...report, button: input.lastButton } : report;
}

/** A turn of the wheel is one event, but xterm follows a sideways one with a release. */
export function isWheelRelease({ action, button }: MouseUse): boolean {
  return action === "release" && button >= 4 && button <= 7;
}
