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
  const value = bar.check(name).bindingFor(chord);
  return value ? { status: "submitted", value } : null;
}

/** Gives an event to the target. What that ignores, submits on or cancels on comes to the bar. */
function offer(name: string, bar: Bar, target: Target, event: TerminalEvent): Outcome<Binding> {
  const { status } = target.ring.handle(event), chord = keyChord(event);
  if (status === "handled" || bar.controller === null) return { status: "handled" };
  if (status === "ignored") return bound(name, bar, chord) ?? IGNORED;
  // A button or a row may have been clicked, or a button pressed with Space or Enter.
  if (status === "submitted") {
    return bound(name, bar, chord === "" || chord === " " ? "Enter" : chord) ?? IGNORED;
  }
  const isButton = chord === "" || chord === " " || chord === "Enter";
  return (isButton ? null : bound(name, bar, chord)) ?? bound(name, bar, "Escape") ?? CANCELED;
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
  if (slot.sight === "covered" && event.type !== "resize") return IGNORED;
  if (event.type === "mouse") {
    const click = bar.react(name, input);
    if (click.status === "handled") return click;
    if (click.status === "submitted") {
      // A letter that is clicked is not meant as text, and neither is a key that the target would keep.
      const isKey = !typesText(click.value) && !target?.keeps(click.value);
      return isKey
        ? route(name, bar, target, eventOf(click.value))
        : bound(name, bar, click.value) ?? IGNORED;
    }
  }
  const isPressed = event.type === "key" || input.kind === "press" || input.kind === "pasted";
  if (isPressed && bar.check(name).message?.isError) {
    bar.change(name, (controller) => controller.message = null);
  }
  if (target === null) return bound(name, bar, chord) ?? (cancels(input) ? CANCELED : IGNORED);
  target.ring.use(name);
  return (target.goesFirst ? null : bound(name, bar, chord)) ?? offer(name, bar, target, event);
}
