/**
 * The state behind a `Focus`: its members, which of them has the focus, and where each event goes.
 * @module
 */

import { surfaceOf } from "../../core/api/window.ts";
import { repaint } from "../../core/display/update.ts";
import { hasRoom } from "../../core/draw/panes.ts";
import { failure } from "../../core/errors.ts";
import { encloses, isCovered, isHiddenByPanels } from "../../core/panel/stack.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { TerminalEvent } from "../../core/types.ts";
import { CANCELED, HANDLED, IGNORED } from "../host/controller.ts";
import { Flush } from "../host/flush.ts";
import { cancels, type Input, inputOf } from "../host/input.ts";
import { hosts } from "../host/occupant.ts";
import type { Outcome } from "../host/types.ts";
import { list } from "../settings.ts";
import { boxesAround, type BoxState } from "./box_state.ts";
import { Drawing } from "./drawing.ts";
import { Member } from "./member.ts";
import type { Widget } from "./types.ts";

const MAX_WIDGETS = 1000;
const STEPS = new Map<string, 1 | -1>([["Tab", 1], ["Shift-Tab", -1]]);

/** Checks the widgets of a focus, and passes over disposed ones and drawings. Those among `known` keep their members. */
function membersOf(
  name: string,
  widgets: unknown,
  known: readonly Member[],
): Member[] {
  const given = list(name, "widgets", widgets, 1, MAX_WIDGETS) as Widget[];
  const living = given.filter((widget) =>
    !hosts.get(widget)?.isDisposed && !(widget instanceof Drawing)
  );
  // A focus always has a current member, if only a dead one.
  const members = (living.length > 0 ? living : [given[0]]).map((widget) =>
    known.find((member) => member.widget === widget) ?? new Member(name, widget)
  );
  const surfaces = new Set(members.map(({ window }) => surfaceOf(name, window)));
  if (surfaces.size < members.length) throw failure(name, "two widgets have the same window");
  const { screen } = (known[0] ?? members[0]).slot.surface;
  if ([...surfaces].some((surface) => surface.screen !== screen)) {
    throw failure(name, "the widgets are on different screens");
  }
  return members;
}

/** Whether an event is the user's turning to the widgets, as a resize or the wheel is not. */
const isDeliberate = (event: TerminalEvent) =>
  event.type === "key" || event.type === "paste" ||
  event.type === "mouse" && event.action === "press";

const firstInSight = (members: Member[]) =>
  members.find(({ sight }) => sight !== "hidden") ?? members[0];

/** What became of an event, and the widget that it went to. */
export type RingOutcome = Outcome<unknown> & { readonly widget: Widget };

export class FocusRing implements Disposable {
  readonly #screen: ScreenState;
  readonly #flush: Flush;
  #members: Member[];
  #current: Member;
  /** The member on which a mouse button went down. It gets the drags and the release. */
  #pressed: Member | null = null;
  /** The member that lost the focus by going out of sight. It has it back unless the user acts first. */
  #deprived: Member | null = null;
  /** What ends with the layer that all its members lie in, if they do. */
  #tenants: Set<Disposable> | null = null;
  #disposed = false;

  /** `name` is for messages. Without `takesTab`, Tab is a key like any other, for a lone widget. */
  constructor(name: string, widgets: unknown, readonly takesTab = true) {
    const members = membersOf(name, widgets, []);
    this.#screen = members[0].slot.surface.screen;
    this.#flush = Flush.of(this.#screen);
    this.#members = members;
    this.#current = firstInSight(members);
    this.#showAll();
  }

  get current(): Member {
    return this.#current;
  }

  get living(): Member[] {
    return this.#members.filter(({ isAlive }) => isAlive);
  }

  /** Begins a call from the program. */
  use(name: string): this {
    this.#flush.throwError();
    if (this.#disposed) throw failure(name, "the focus has been disposed");
    if (this.#screen.lifecycle.isClosed) throw failure(name, "the screen has been closed");
    this.#settle();
    return this;
  }

  setWidgets(widgets: unknown): void {
    const members = membersOf("widgets", widgets, this.#members);
    this.use("widgets");
    const { slot } = this.#current;
    for (const member of this.#members) if (!members.includes(member)) member.leave();
    if (!members.includes(this.#pressed!)) this.#pressed = null;
    this.#members = members;
    this.#current = members.find((member) => member.slot === slot) ??
      firstInSight(members);
    this.#showAll();
  }

  choose(widget: Widget): void {
    const member = this.living.find((each) => each.widget === widget);
    if (!member) throw new RangeError("current(): the widget is not one of this focus's");
    this.#retake();
    this.#deprived = null;
    this.#moveTo(member);
  }

  /** Shows its widgets, and takes the cursor, as a key bar is about to read for them. */
  resume(): void {
    this.#retake();
    if (this.#current.sight === "displaced") this.#showAll();
    if (this.#current.sight === "visible") this.#flush.cursor.take(this.#current.keyedSlot);
  }

  draw(): void {
    this.#showAll();
    // Widgets that have just come back can take the focus from one that is out of sight.
    this.#settle();
    // One by one, so that what a widget throws comes out of this call.
    for (const member of this.#members) {
      if (member.slot.occupant === member && member.slot.hasPicture) {
        this.#flush.drawOne(member.slot);
      }
    }
    this.#flush.show();
  }

  handle(event: TerminalEvent): RingOutcome {
    const input = inputOf("handle", event, this.#screen);
    // What the event means depends on what is drawn.
    this.#flush.draw();
    this.use("handle");
    this.#retake();
    if (event.type === "resize") {
      for (const member of this.living) {
        if (!member.isDisplaced && !this.#flush.restageAfterResize(member.slot)) {
          member.show();
        }
      }
    }
    if (isDeliberate(event)) this.#deprived = null;
    const isDisplaced = this.#current.sight === "displaced", outcome = this.#route(event, input);
    // Widgets that have been erased or painted over come back when the user turns to them.
    if (isDisplaced && isDeliberate(event) && !this.#disposed) this.#showAll();
    return outcome;
  }

  [Symbol.dispose](): void {
    if (this.#disposed) return;
    this.#flush.draw();
    this.#disposed = true;
    this.#tenants?.delete(this);
    this.#flush.beforeDrawing.delete(this.#settle);
    const seated = this.#members.filter(({ isSeated }) => isSeated);
    for (const member of this.#members) member.leave();
    for (const { slot } of seated) if (slot.seat === null) this.#flush.stageLastPicture(slot);
    this.#flush.throwError();
  }

  /** Takes every widget's window, and has them all drawn. */
  #showAll(): void {
    const [{ slot: { tenants } }] = this.#members;
    this.#tenants?.delete(this);
    this.#tenants = this.#members.every(({ slot }) => slot.tenants === tenants) ? tenants : null;
    this.#tenants?.add(this);
    this.#flush.beforeDrawing.add(this.#settle);
    for (const member of this.living) {
      member.hasFocus = member === this.#current;
      member.slot.join(member);
      member.show();
    }
    if (this.#current.isAlive) this.#flush.cursor.offer(this.#current.keyedSlot);
  }

  /** A focus that the program uses again takes its widgets back from any newer one. */
  #retake(): void {
    if (this.living.some(({ isSeated }) => !isSeated)) this.#showAll();
  }

  /** Lets go of dead members, and moves the focus if its widget is out of sight and another is not. */
  readonly #settle = (): void => {
    for (const member of this.#members) {
      const { slot } = member;
      if (!member.isAlive) member.leave();
      // Some other widget has borrowed the window, and has been disposed.
      else if (member.isSeated && slot.occupant === null && slot.hasPicture) member.show();
    }
    if (!this.#members.some(({ isAlive }) => isAlive)) {
      this.#flush.beforeDrawing.delete(this.#settle);
    }
    if (this.#deprived?.isSeated && this.#deprived.sight === "visible") {
      this.#moveTo(this.#deprived);
      this.#deprived = null;
    }
    const current = this.#current;
    // Under a layer the focus stays, to be as the user left it when that has gone.
    if (current.sight !== "hidden" || current.isAlive && !current.isSeated) return;
    const shown = this.#after(1).filter(({ isSeated, sight }) => isSeated && sight === "visible");
    // The nearest is on another page of the same box.
    const next =
      boxesAround(current.slot).flatMap((box) =>
        shown.filter(({ slot }) => box.holds(slot.surface))
      )[0] ?? shown[0];
    if (!next) return;
    if (!this.#deprived?.isAlive) this.#deprived = current;
    this.#moveTo(next);
  };

  /** The living members in the order of Tab (1) or Shift-Tab (-1), ending with the current one. */
  #after(step: 1 | -1): Member[] {
    const members = step > 0 ? this.#members : this.#members.toReversed();
    const start = members.indexOf(this.#current) + 1;
    return [...members.slice(start), ...members.slice(0, start)].filter(({ isAlive }) => isAlive);
  }

  #route(event: TerminalEvent, input: Input): RingOutcome {
    if (this.#actsOn(input)) return { ...HANDLED, widget: this.#current.widget };
    const member = event.type === "mouse" ? this.#mouseTarget(event) : this.#current;
    // A widget that cannot be seen takes no key, since nobody could know what that would do.
    if (member?.sight !== "visible") {
      const isCanceled = cancels(input) && member?.isAlive && member.sight === "hidden";
      return { ...isCanceled ? CANCELED : IGNORED, widget: this.#current.widget };
    }
    if (event.type === "mouse" && event.action === "press") this.#moveTo(member);
    if (member === this.#current) {
      if (isDeliberate(event)) this.#flush.cursor.take(member.keyedSlot);
      else this.#flush.cursor.offer(member.keyedSlot);
    }
    return { ...member.handle(event), widget: member.widget };
  }

  /** Acts on what is meant for the focus itself, or for a box. False for anything else. */
  #actsOn(input: Input): boolean {
    if ("y" in input) return this.#useBoxes(input);
    if (input.kind !== "command") return false;
    const step = this.takesTab ? STEPS.get(input.chord) : undefined;
    if (step !== undefined) this.#tab(step);
    if (input.chord === "Ctrl-l") repaint(this.#screen);
    return step !== undefined || input.chord === "Ctrl-l";
  }

  /** Goes to the widget's next stop or, from its last, to the next widget that can be shown. */
  #tab(step: 1 | -1): void {
    const current = this.#current;
    if (current.sight === "visible" && current.keyedSlot.occupant!.nextStop?.(step)) {
      return current.slot.change();
    }
    this.use("handle");
    for (const next of this.#after(step)) {
      const { slot } = next;
      if (!hasRoom(slot.surface) || isHiddenByPanels(slot.surface)) continue;
      if (slot.picture === "replaced") continue;
      if (slot.withBoxes.some(({ sight }) => sight === "covered")) continue;
      this.#moveTo(next);
      // Only now that its pages are in front does it show whether it is on the screen.
      if (slot.sight !== "visible") continue;
      this.#flush.draw();
      if (next.sight === "visible") next.keyedSlot.occupant!.enter?.(step);
      return;
    }
  }

  #memberAt(y: number, x: number): Member | undefined {
    return this.#members.find(({ sight, slot: { surface } }) =>
      sight === "visible" && encloses(surface, y, x) && !isCovered(surface, y, x)
    );
  }

  #mouseTarget({ action, y, x }: { action: string; y: number; x: number }): Member | null {
    const pressed = this.#pressed;
    if (action === "release") this.#pressed = null;
    if (action === "release" || action === "drag") return pressed;
    const member = this.#memberAt(y, x) ?? null;
    if (action === "press") this.#pressed = member;
    return member;
  }

  /** The mouse on a box's border works its tabs and its scroll bar. A click also focuses what is inside. */
  #useBoxes(input: Input & { y: number; x: number }): boolean {
    const { y, x } = input;
    const boxes = [...new Set(this.living.flatMap(({ slot }) => boxesAround(slot)))]
      .sort((a, b) => b.slot.surface.depth - a.slot.surface.depth);
    if (input.kind !== "press") return boxes.some((box) => box.useScrollBar(input));
    const box = this.#memberAt(y, x) ? undefined : boxes.find((each) => each.isAt(y, x));
    if (!box) return false;
    this.#pressed = null;
    const isUsed = box.clickTab(y, x) || box.useScrollBar(input);
    const member = this.#visibleIn(box);
    if (member) this.#moveTo(member);
    return isUsed || member !== undefined;
  }

  #visibleIn(box: BoxState): Member | undefined {
    return [this.#current, ...this.#members].find(({ sight, slot }) =>
      sight === "visible" && box.holds(slot.surface)
    );
  }

  #moveTo(member: Member): void {
    const previous = this.#current;
    if (member !== previous) {
      this.#current = member;
      previous.hasFocus = false;
      member.hasFocus = true;
      previous.slot.markBoxes();
      if (previous.slot.tenants !== member.slot.tenants) this.#flush.cursor.release(previous.slot);
      if (previous.isAlive && previous.isOccupant && previous.slot.hasPicture) previous.show();
    }
    if (member !== previous || member.sight !== "visible") member.show();
    for (const page of member.slot.pages) page.bringToFront();
    this.#flush.cursor.offer(member.keyedSlot);
  }
}
