/**
 * Decodes input into events.
 * @module
 */

import { KEY_RESIZE } from "../constants/keys.ts";
import { select } from "../state/current.ts";
import type { InputState } from "../state/input_queue.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { MouseButton, MouseEvent, ResizeEvent, TerminalEvent } from "./event_types.ts";
import { keyEvent, keyOfCharacter, keyOfCode, UNIDENTIFIED } from "./key_names.ts";
import type { Decoder } from "./keys.ts";
import { awaitKey, matchKey } from "./match_key.ts";
import { useOfState } from "./mouse.ts";
import { takePaste } from "./paste.ts";
import { isWheelRelease, matchReport, type MouseUse, takeMouseReport } from "./reports.ts";
import { awaitRest, INCOMPLETE, isByte, takeCharacter } from "./sequences.ts";

/** By X button number. */
export const BUTTONS: readonly MouseButton[] = [
  "none",
  "left",
  "middle",
  "right",
  "wheelUp",
  "wheelDown",
  "wheelLeft",
  "wheelRight",
  "back",
  "forward",
];

function mouseEvent(use: MouseUse): MouseEvent {
  const { y, x, ctrlKey, altKey, shiftKey } = use, button = BUTTONS[use.button] ?? "none";
  const motion = use.button === 0 ? "move" : "drag";
  const action = button.startsWith("wheel")
    ? "wheel"
    : use.action === "motion"
    ? motion
    : use.action;
  return { type: "mouse", y, x, action, button, ctrlKey, altKey, shiftKey };
}

function resizeEvent(screen: ScreenState): ResizeEvent {
  return { type: "resize", lines: screen.usableLines, cols: screen.cols };
}

function takePushed(screen: ScreenState, inputState: InputState): TerminalEvent | undefined {
  const { input } = screen, item = input.peekPushed()!;
  if (isByte(item)) {
    const character = takeCharacter(input, inputState);
    return character === undefined ? undefined : keyOfCharacter(character.codePointAt(0)!);
  }
  input.consumePushed(1);
  if (typeof item === "object") return mouseEvent(useOfState(item));
  select(screen);
  return item === KEY_RESIZE ? resizeEvent(screen) : keyOfCode(item) ?? keyEvent(UNIDENTIFIED);
}

export const decodeEvent: Decoder<TerminalEvent> = ({ screen }, inputState) => {
  const { input } = screen;
  if (input.takeResize()) return resizeEvent(screen);
  if (input.pushedCount > 0) return takePushed(screen, inputState);
  while (input.inPaste || input.length > 0) {
    if (input.inPaste) {
      const text = takePaste(screen, inputState);
      return text === undefined ? undefined : { type: "paste", text };
    }
    const report = matchReport(screen, 0);
    if (report === INCOMPLETE && inputState === "open") return awaitRest(screen);
    if (report === INCOMPLETE || report === null) {
      const key = matchKey(screen, inputState);
      if (key === INCOMPLETE) return awaitKey(screen);
      input.consume(key.length);
      if (key.event) return key.event;
      continue;
    }
    if (report.kind === "mouse") {
      const use = takeMouseReport(input, report);
      if (isWheelRelease(use)) continue;
      return mouseEvent(use);
    }
    input.consume(report.length);
    if (report.kind === "focusIn" || report.kind === "focusOut") {
      return { type: "focus", focused: report.kind === "focusIn" };
    }
    if (report.kind === "pasteStart") input.beginPaste();
  }
  return undefined;
};
