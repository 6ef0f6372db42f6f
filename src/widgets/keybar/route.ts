/**
 * Decides whether an event is for a key bar's target, or for one of its bindings.
 * @module
 */

import { keyChord, partsOfChord } from "../../core/input/chord.ts";
import type { TerminalEvent } from "../../core/types.ts";
import { CANCELED, IGNORED } from "../host/controller.ts";
import type { WidgetHost } from "../host/host.ts";
import { cancels, inputOf } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { typesText } from "../parts/hints.ts";
import type { KeyBarController } from "./controller.ts";
import type { Binding } from "./settings.ts";
import type { Target } from "./target.ts";

type Bar = WidgetHost<KeyBarController>;

function eventOf(chord: string): TerminalEvent {
  const { ctrl, alt, shift, key } = partsOfChord(chord);
  return { type: "key", key, ctrlKey: ctrl, altKey: alt, shiftKey: shift };
}

function bound(name: string, bar: Bar, chord: string): Outcome<Binding> | null {
  const value = bar.slot.sight === "covered" ? undefined : bar.check(name).bindingFor(chord);
  return value ? { status: "submitted", value } : null;
}

/** Gives an event to the target. What that ignores, submits on or cancels on comes to the bar. */
function offer(name: string, bar: Bar, target: Target, event: TerminalEvent): Outcome<Binding> {
  const { status } = target.ring.handle(event), chord = keyChord(event);
  if (status === "handled" || bar.controller === null) return { status: "handled" };
  if (status === "ignored") {
    // Out of sight a widget takes no key, but what is typed for it must not turn into commands.
    const isLost = target.ring.current.sight !== "visible" && target.keeps(chord);
    return (isLost ? null : bound(name, bar, chord)) ?? IGNORED;
  }
  // A button or a row may have been clicked, or a button pressed with Space or Enter.
  if (status === "submitted") {
    return bound(name, bar, chord === "" || chord === " " ? "Enter" : chord) ?? IGNORED;
  }
  const isButton = chord === "" || chord === " " || chord === "Enter";
  return (isButton ? null : bound(name, bar, chord)) ?? cancel(name, bar);
}

/** A binding for Escape may ask before anything is lost, so no way of backing out gets round it. */
function cancel(name: string, bar: Bar): Outcome<Binding> {
  if (bar.slot.sight === "covered") return IGNORED;
  return bound(name, bar, "Escape") ?? CANCELED;
}

/** A hint that is clicked is its key, but a letter is not meant as text. Any other grey hint does nothing. */
function click(name: string, bar: Bar, target: Target | null, chord: string): Outcome<Binding> {
  if (typesText(chord)) return bound(name, bar, chord) ?? IGNORED;
  return target?.keeps(chord) ? IGNORED : route(name, bar, target, eventOf(chord));
}

/**
 * Gives the binding that an event stands for, as `"submitted"`. With a `target`, that has had the event
 * if it should, and `"canceled"` says that the user has backed out of it.
 */
export function route(
  name: string,
  bar: Bar,
  target: Target | null,
  event: TerminalEvent,
): Outcome<Binding> {
  const { slot } = bar, input = inputOf(name, event, slot.surface.screen), chord = keyChord(event);
  bar.use(name);
  if (event.type === "mouse") {
    const outcome = bar.react(name, input);
    if (outcome.status === "handled") return outcome;
    if (outcome.status === "submitted") return click(name, bar, target, outcome.value);
  }
  const isPressed = event.type === "key" || input.kind === "press" || input.kind === "pasted";
  const { message } = bar.check(name);
  if (isPressed && message?.isError && message.isSeen && slot.sight !== "covered") {
    bar.change(name, (controller) => controller.message = null);
  }
  if (target === null) {
    return bound(name, bar, chord) ?? (cancels(input) ? cancel(name, bar) : IGNORED);
  }
  target.ring.use(name);
  const isTargetFirst = target.goesFirst && chord !== "Ctrl-l";
  return (isTargetFirst ? null : bound(name, bar, chord)) ?? offer(name, bar, target, event);
}
