/**
 * Turns mouse reports into the `bstate` bits of curses, clicks included.
 *
 * As in ncurses, presses and releases that follow each other within the click interval are one
 * burst, and give one `KEY_MOUSE`. Unlike there, a burst is of one button in one cell, and nothing
 * that the mask leaves out is delivered.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { readString } from "../../../ffi/system/strings.ts";
import {
  BUTTON1_CLICKED,
  BUTTON1_PRESSED,
  BUTTON1_RELEASED,
  BUTTON_ALT,
  BUTTON_CTRL,
  BUTTON_SHIFT,
  REPORT_MOUSE_POSITION,
} from "../constants/mouse.ts";
import type { InputState, MouseState } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability } from "../terminfo/capabilities.ts";
import {
  isWheelRelease,
  matchReport,
  type MouseReport,
  type MouseUse,
  takeMouseReport,
} from "./reports.ts";
import { awaitRest, INCOMPLETE } from "./sequences.ts";

/** Whether the selected terminal reports the mouse. */
export function hasMouse(): boolean {
  return capability("kmous") !== null || /xterm/.test(readString(ncurses.termname()) ?? "");
}

/** Each button has five bits: released, pressed, and one, two and three clicks. */
const bitFor = (button: number, button1Bit: number) => button1Bit << 5 * (button - 1);
const clickBit = (button: number, clicks: number) => bitFor(button, BUTTON1_CLICKED << clicks - 1);

function bitOf({ button, action }: MouseUse): number {
  if (action === "motion" || button < 1 || button > 5) return REPORT_MOUSE_POSITION;
  return bitFor(button, action === "press" ? BUTTON1_PRESSED : BUTTON1_RELEASED);
}

function stateOf({ y, x, shiftKey, altKey, ctrlKey }: MouseUse, bit: number): MouseState {
  const held = (shiftKey ? BUTTON_SHIFT : 0) | (altKey ? BUTTON_ALT : 0) |
    (ctrlKey ? BUTTON_CTRL : 0);
  return [0, x, y, 0, bit | held];
}

/** What a state from `ungetmouse` stands for. A click is taken as its press. */
export function useOfState([, x, y, , bstate]: MouseState): MouseUse {
  const button = [1, 2, 3, 4, 5].find((n) => bstate & bitFor(n, 0x1f)) ?? 0;
  const released = bstate & bitFor(button, BUTTON1_RELEASED) &&
    !(bstate & bitFor(button, BUTTON1_PRESSED));
  return {
    y,
    x,
    button,
    action: button === 0 ? "motion" : released ? "release" : "press",
    ctrlKey: (bstate & BUTTON_CTRL) !== 0,
    altKey: (bstate & BUTTON_ALT) !== 0,
    shiftKey: (bstate & BUTTON_SHIFT) !== 0,
  };
}

/** What the mask asks to hear of one button. */
interface Wanted {
  press: boolean;
  release: boolean;
  /** The numbers of clicks, highest first. */
  clicks: number[];
}

function wantedOf(mask: number, button: number): Wanted {
  return {
    press: (mask & bitFor(button, BUTTON1_PRESSED)) !== 0,
    release: (mask & bitFor(button, BUTTON1_RELEASED)) !== 0,
    clicks: [3, 2, 1].filter((count) => mask & clickBit(button, count)),
  };
}

/** Someone who never stops clicking is still heard. It is a whole number of double and triple clicks. */
const LONGEST_BURST = 24;

/** How many reports can make a difference to what a press gives. */
function longestBurst({ press, release, clicks }: Wanted, clickInterval: number): number {
  if (clicks.length === 0 && press === release) return 1;
  return clickInterval > 0 ? LONGEST_BURST : press ? 1 : 2;
}

/** The burst that the press at the front of the queue begins; `undefined` if more of it may come. */
function matchBurst(
  screen: ScreenState,
  first: MouseReport,
  wanted: Wanted,
  inputState: InputState,
): MouseReport[] | undefined {
  const { input, reporting: { clickInterval } } = screen;
  const burst = [first], longest = longestBurst(wanted, clickInterval);
  for (let offset = first.length; burst.length < longest; offset += burst.at(-1)!.length) {
    const held = burst.length % 2 === 1;
    if (offset === input.length && inputState === "open") {
      // A press that nobody is to hear of makes a click with its release, however late.
      if (!held || wanted.press) input.setSequenceTimeout(clickInterval);
      return undefined;
    }
    const next = matchReport(screen, offset);
    if (next === INCOMPLETE && inputState === "open") return awaitRest(screen, offset);
    if (next === INCOMPLETE || next?.kind !== "mouse") break;
    const sameButton = next.button === first.button || held && next.button === 0;
    const samePlace = next.y === first.y && next.x === first.x;
    if (!sameButton || !samePlace || next.action !== (held ? "release" : "press")) break;
    burst.push(next);
  }
  return burst;
}

/** Takes a burst, as the most clicks that the mask has, and what is left as presses and releases. */
function takeBurst({ input }: ScreenState, burst: MouseReport[], wanted: Wanted): MouseState[] {
  const states: MouseState[] = [];
  while (burst.length > 0) {
    const clicks = wanted.clicks.find((count) => 2 * count <= burst.length);
    // What is left over gets a read of its own, or it would hide a click, or a release its press.
    if (!clicks && wanted.clicks.length > 0 && states.length > 0) break;
    const last = burst.splice(0, clicks ? 2 * clicks : 1)
      .map((report) => takeMouseReport(input, report)).at(-1)!;
    if (clicks) states.push(stateOf(last, clickBit(last.button, clicks)));
    else if (last.action === "press" ? wanted.press : wanted.release) {
      states.push(stateOf(last, bitOf(last)));
    }
  }
  return states;
}

/**
 * Takes the report at the front of the queue, with the rest of its burst. Gives the events that the
 * mask has, oldest first; `undefined` if it has to wait for more.
 */
export function takeMouseStates(
  screen: ScreenState,
  report: MouseReport,
  inputState: InputState,
): MouseState[] | undefined {
  const { input, reporting: { mouseMask } } = screen;
  if (report.action === "press" && report.button >= 1 && report.button <= 3) {
    const wanted = wantedOf(mouseMask, report.button);
    const burst = matchBurst(screen, report, wanted, inputState);
    return burst && takeBurst(screen, burst, wanted);
  }
  const taken = takeMouseReport(input, report), bit = bitOf(taken);
  return bit & mouseMask && !isWheelRelease(taken) ? [stateOf(taken, bit)] : [];
}
