/**
 * Decodes input into events.
 * @module
 */

import { KEY_RESIZE } from "../constants/keys.ts";
import {
  BUTTON1_PRESSED,
  BUTTON1_RELEASED,
  BUTTON_ALT,
  BUTTON_CTRL,
  BUTTON_SHIFT,
} from "../constants/mouse.ts";
import { select } from "../state/current.ts";
import type { Terminal } from "../state/terminal.ts";
import type {
  KeyEvent,
  MouseButton,
  MouseEvent,
  ResizeEvent,
  TerminalEvent,
} from "./event_types.ts";
import { keyEvent, keyOfCharacter, keyOfCode, keyOfSequence } from "./key_names.ts";
import { type Decoder, takeCharacter } from "./keys.ts";
import { ALT, buttonOf, CONTROL, MOTION, SHIFT } from "./mouse.ts";
import { takePaste } from "./paste.ts";
import type { MouseState, Urgency } from "../state/queue.ts";
import {
  awaitRest,
  ESCAPE,
  matchCharacter,
  matchKey,
  matchReport,
  type MouseReport,
  PARTIAL,
  type Partial,
  peek,
} from "./sequences.ts";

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

function mouseEvent(
  y: number,
  x: number,
  number: number,
  action: MouseEvent["action"],
  ctrl: number,
  alt: number,
  shift: number,
): MouseEvent {
  const button = BUTTONS[number] ?? "none";
  if (button.startsWith("wheel")) action = "wheel";
  return {
    type: "mouse",
    y,
    x,
    action,
    button,
    ctrlKey: ctrl !== 0,
    altKey: alt !== 0,
    shiftKey: shift !== 0,
  };
}

function eventOfReport(report: MouseReport): MouseEvent {
  const { code, y, x, released } = report, button = buttonOf(report);
  const action = code & MOTION ? button === 0 ? "move" : "drag" : released ? "release" : "press";
  return mouseEvent(y, x, button, action, code & CONTROL, code & ALT, code & SHIFT);
}

/** For `ungetmouse`. A click is delivered as its press. */
function eventOfState([, x, y, , bstate]: MouseState): MouseEvent {
  const button = [1, 2, 3, 4, 5].find((n) => bstate >> 5 * (n - 1) & 0x1f) ?? 0;
  const released =
    (bstate >> 5 * (button - 1) & (BUTTON1_RELEASED | BUTTON1_PRESSED)) === BUTTON1_RELEASED;
  const action = button === 0 ? "move" : released ? "release" : "press";
  return mouseEvent(
    y,
    x,
    button,
    action,
    bstate & BUTTON_CTRL,
    bstate & BUTTON_ALT,
    bstate & BUTTON_SHIFT,
  );
}

function resizeEvent(terminal: Terminal): ResizeEvent {
  return { type: "resize", lines: terminal.usableLines, cols: terminal.cols };
}

interface KeyMatch {
  event: KeyEvent;
  length: number;
}

const CONTROL_SEQUENCE = /^(?:(\[)([0-?]{0,48})[ -/]{0,4}|(O)([\d;]{0,8}))(?:([@-~])|$)/;

/** The key whose escape sequence is at `offset`. */
export function matchSequence(terminal: Terminal, offset: number): KeyMatch | Partial | null {
  const syntax = terminal.input.at(offset) === ESCAPE
    ? CONTROL_SEQUENCE.exec(peek(terminal.input, offset + 1, 64))
    : null;
  const parameters = syntax?.[2] ?? syntax?.[4] ?? "";
  const guessed = syntax?.[5] ? keyOfSequence(syntax[1] ?? syntax[3], parameters, syntax[5]) : null;
  const generic = syntax?.[5]
    ? { event: guessed ?? keyEvent("Unidentified"), length: syntax[0].length + 1 }
    : null;
  // Terminfo calls Shift-F1 "F13", so where the sequence spells out its modifiers, that wins.
  if (guessed && parameters.includes(";")) return generic;
  const known = matchKey(terminal, offset);
  if (known === PARTIAL) return known;
  if (known) {
    return {
      event: keyOfCode(known.code) ?? guessed ?? keyEvent("Unidentified"),
      length: known.length,
    };
  }
  return generic ?? (syntax && PARTIAL);
}

/** The key at `offset`, with an Escape before it taken as Alt. */
function matchAnyKey(terminal: Terminal, offset: number, urgency: Urgency): KeyMatch | Partial {
  const { input } = terminal;
  const sequence = matchSequence(terminal, offset);
  if (sequence === PARTIAL ? urgency === "open" : sequence) return sequence!;
  if (input.at(offset) === ESCAPE && offset === 0) {
    const report = input.length > 1 ? matchReport(terminal, 1) : PARTIAL;
    if (report === PARTIAL && urgency === "open") return PARTIAL;
    const next = input.length === 1 || report && report !== PARTIAL
      ? null
      : matchAnyKey(terminal, 1, urgency);
    if (next === PARTIAL && urgency === "open") return PARTIAL;
    // Two Escapes are two presses, not Alt-Escape.
    if (next && next !== PARTIAL && next.event.key !== "Escape") {
      return { event: { ...next.event, altKey: true }, length: next.length + 1 };
    }
  }
  const character = matchCharacter(input.bytes, input.start + offset, input.end, urgency);
  return character === PARTIAL
    ? character
    : { event: keyOfCharacter(character.code), length: character.length };
}

function takePushed(terminal: Terminal, urgency: Urgency): TerminalEvent | undefined {
  const { input } = terminal, item = input.pushed.at(-1)!;
  if (typeof item === "number" && item <= 0xff) {
    const character = takeCharacter(input, urgency);
    return character === undefined ? undefined : keyOfCharacter(character.codePointAt(0)!);
  }
  input.pushed.pop();
  if (typeof item === "object") return eventOfState(item);
  select(terminal);
  return item === KEY_RESIZE ? resizeEvent(terminal) : keyOfCode(item) ?? keyEvent("Unidentified");
}

export const decodeEvent: Decoder<TerminalEvent> = ({ terminal }, urgency) => {
  const { input } = terminal;
  if (input.resized) {
    input.resized = false;
    return resizeEvent(terminal);
  }
  if (input.pushed.length > 0) return takePushed(terminal, urgency);
  while (input.inPaste || input.length > 0) {
    if (input.inPaste) {
      const text = takePaste(input, urgency);
      return text === undefined ? undefined : { type: "paste", text };
    }
    const report = matchReport(terminal, 0);
    if (report === PARTIAL && urgency === "open") return awaitRest(terminal);
    if (report === PARTIAL || report === null) {
      const key = matchAnyKey(terminal, 0, urgency);
      // Half a character waits for as long as it takes: the next byte settles it.
      if (key === PARTIAL) return input.at(0) >= 0x80 ? undefined : awaitRest(terminal);
      input.consume(key.length);
      return key.event;
    }
    input.consume(report.length);
    if (report.kind === "mouse") return eventOfReport(report);
    if (report.kind === "focusIn" || report.kind === "focusOut") {
      return { type: "focus", focused: report.kind === "focusIn" };
    }
    input.setPasting(report.kind === "pasteStart");
  }
  return undefined;
};
