/**
 * Turns mouse reports into the `bstate` bits of curses, clicks included.
 * @module
 */

import { ncurses } from "../../ffi/curses/ncurses.ts";
import { readString } from "../../ffi/system/strings.ts";
import {
  BUTTON1_CLICKED,
  BUTTON1_PRESSED,
  BUTTON1_RELEASED,
  BUTTON_ALT,
  BUTTON_CTRL,
  BUTTON_SHIFT,
  REPORT_MOUSE_POSITION,
} from "../constants/mouse.ts";
import type { Terminal } from "../state/terminal.ts";
import { capability } from "../terminfo/capabilities.ts";
import type { MouseState, Urgency } from "../state/queue.ts";
import { matchReport, type MouseReport, PARTIAL } from "./sequences.ts";

/** Bits of a report's code. */
export const SHIFT = 4, ALT = 8, CONTROL = 16, MOTION = 32;

/** Whether the selected terminal reports the mouse. */
export function hasMouse(): boolean {
  return capability("kmous") !== null || /xterm/.test(readString(ncurses.termname()) ?? "");
}

/** The X button of a report: 1 to 3, 4 to 7 for the wheel, 8 and up for extra ones; 0 for none. */
export function buttonOf({ code }: MouseReport): number {
  const low = code & 3;
  return code & 128 ? 8 + low : code & 64 ? 4 + low : (low + 1) % 4;
}

/** Each button has five bits: released, pressed, and one, two and three clicks. */
const bitFor = (button: number, button1Bit: number) => button1Bit << 5 * (button - 1);

/**
 * The lengths of the presses and releases of one button, in one place, that alternate from the front of the queue,
 * up to `most` of them; `undefined` if another may be about to come.
 */
function alternations(
  terminal: Terminal,
  first: MouseReport,
  most: number,
  urgency: Urgency,
): number[] | undefined {
  const lengths: number[] = [];
  for (let offset = 0; lengths.length < most; offset += lengths.at(-1)!) {
    const report = offset < terminal.input.length ? matchReport(terminal, offset) : PARTIAL;
    if (report === PARTIAL && urgency === "open") return undefined;
    if (report === PARTIAL || report?.kind !== "mouse" || report.code & MOTION) break;
    if (report.y !== first.y || report.x !== first.x) break;
    if (buttonOf(report) !== buttonOf(first) || report.released !== (lengths.length % 2 === 1)) {
      break;
    }
    lengths.push(report.length);
  }
  return lengths;
}

/**
 * Takes the report at the front of the queue, with any that make a click of it. `null` if the mouse
 * mask leaves it out; `undefined` if it has to wait to see whether a click follows.
 */
export function takeMouseState(
  terminal: Terminal,
  report: MouseReport,
  urgency: Urgency,
): MouseState | null | undefined {
  const { input, reporting: { mouseMask, clickInterval } } = terminal;
  const button = buttonOf(report);
  let { length } = report;
  let event = report.code & MOTION || button < 1 || button > 5
    ? REPORT_MOUSE_POSITION
    : bitFor(button, report.released ? BUTTON1_RELEASED : BUTTON1_PRESSED);

  if (button <= 3 && event === bitFor(button, BUTTON1_PRESSED) && clickInterval > 0) {
    const clickBit = (count: number) => bitFor(button, BUTTON1_CLICKED << count - 1);
    const wanted = [3, 2, 1].filter((count) => mouseMask & clickBit(count));
    const lengths = alternations(terminal, report, 2 * (wanted[0] ?? 0), urgency);
    if (lengths === undefined) {
      input.patience = clickInterval;
      return undefined;
    }
    const clicks = wanted.find((count) => 2 * count <= lengths.length);
    if (clicks !== undefined) {
      event = clickBit(clicks);
      length = lengths.slice(0, 2 * clicks).reduce((sum, each) => sum + each);
    }
  }
  input.consume(length);
  // As in ncurses, a press that nobody hears of makes a click with its release, however late.
  const { y, x } = report, press = input.unreportedPress;
  if (
    press?.button === button && press.y === y && press.x === x &&
    event === bitFor(button, BUTTON1_RELEASED) && mouseMask & bitFor(button, BUTTON1_CLICKED)
  ) event = bitFor(button, BUTTON1_CLICKED);
  const unreported = button <= 3 && event === bitFor(button, BUTTON1_PRESSED) &&
    !(event & mouseMask);
  input.unreportedPress = unreported ? { button, y, x } : null;
  if ((event & mouseMask) === 0) return null;
  const modifiers = (report.code & SHIFT && BUTTON_SHIFT) | (report.code & ALT && BUTTON_ALT) |
    (report.code & CONTROL && BUTTON_CTRL);
  return [0, x, y, 0, event | modifiers];
}
